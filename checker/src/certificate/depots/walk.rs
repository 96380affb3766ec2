//! Goes through the cells of a ledger's run, and finds a label for every tour that ends in each.

use std::collections::BTreeMap;

use super::step::{Step, Tariff};
use super::usage::work;
use crate::certificate::claim::require;
use crate::certificate::differing::{Cell, LedgerRun, State};
use crate::certificate::flaw::{Flaw, Place};
use crate::certificate::frame::Frame;
use crate::certificate::piece::Piece;
use crate::certificate::potential::last;
use crate::certificate::starts::{End, Queue};

/// The most starts kept at once. Each may have a queue of its own. The tests make do with less memory.
pub(super) const MAX_STARTS: usize = if cfg!(test) { 1000 } else { 5_000_000 };

/// Before its first tour, a cover has used nothing.
static FRESH: State = State { drones: Some(0), depots: Some(0), usage: Vec::new() };

/// A depot, and the index of the state that its tours start in. `None` is the state of the run's start.
type Source = (usize, Option<usize>);

/// The tours of one source that start in the cells so far.
#[derive(Default)]
struct Tours {
    queue: Queue,
    /// The furthest point at which any of them starts, and a lower bound on u there.
    furthest: Option<(i128, i128)>,
    /// The states that last stood for a tour from an earlier cell, and for one within a cell. The next
    /// search begins there, which only saves time.
    hints: [usize; 2],
}

/// A label, laid out on its cell.
struct Laid {
    index: usize,
    state: usize,
    pieces: Vec<Piece>,
    is_full: bool,
    least: i128,
    most: i128,
}

/// How a label does for some tours, where its state stands for their step.
enum Fit {
    Holds,
    TooShort,
    TooHigh,
}

/// One cell of a run, with its labels in the order of their states.
pub(super) struct Walk<'a> {
    frame: &'a Frame<'a>,
    tariff: Tariff<'a>,
    states: &'a [State],
    run: usize,
    index: usize,
    cell: &'a Cell,
    labels: Vec<Laid>,
}

/// The tours of every source, and no fewer than the number of their starts.
#[derive(Default)]
struct Sources {
    tours: BTreeMap<Source, Tours>,
    starts: usize,
}

impl Sources {
    fn add(
        &mut self,
        frame: &Frame,
        source: Source,
        piece: &Piece,
        legs: [i128; 2],
    ) -> Result<(), Flaw> {
        let tours = self.tours.entry(source).or_default();
        tours.furthest = tours.furthest.max(Some((piece.to, legs[1] - piece.to)));
        tours.queue.add(frame, piece, legs)?;
        frame.spend(1)?;
        self.starts += 1;
        let problem = "needs more than the limit of 5 million starts at once to check";
        require(self.starts <= MAX_STARTS, Place::Key("differing.ledger"), problem)
    }
}

impl<'a> Walk<'a> {
    /// Checks every tour of the `run` with this index.
    pub fn check(
        frame: &'a Frame,
        tariff: Tariff<'a>,
        own: &'a LedgerRun,
        run: usize,
    ) -> Result<(), Flaw> {
        let mut sources = Sources::default();
        for piece in &own.start {
            for (depot, legs) in frame.tangents(piece)? {
                sources.add(frame, (depot, None), piece, legs)?;
            }
        }
        for (index, cell) in own.cells.iter().enumerate() {
            let tariff = Tariff { point: cell.from, ..tariff };
            let labels = laid_out(cell);
            let walk = Self { frame, tariff, states: &own.states, run, index, cell, labels };
            let tangents = BTreeMap::from_iter(frame.tangents(&cell.span())?);
            walk.check_arrivals(&mut sources, &tangents)?;
            for (&depot, &legs) in &tangents {
                walk.check_departures(&mut sources, depot, legs)?;
            }
        }
        Ok(())
    }

    /// Checks the tours that start before this cell and end in it.
    fn check_arrivals(
        &self,
        sources: &mut Sources,
        tangents: &BTreeMap<usize, [i128; 2]>,
    ) -> Result<(), Flaw> {
        self.frame.spend(sources.tours.len())?;
        sources.tours.retain(|(depot, _), tours| {
            // No tour of a depot that does not reach the cell ends in it, or passes over it.
            let Some(legs) = tangents.get(depot) else { return false };
            tours.queue.advance(self.cell.from, legs[0], self.frame.range_of(*depot));
            tours.queue.len() > 0
        });
        sources.starts = sources.tours.values().map(|tours| tours.queue.len()).sum();
        for (&source, Tours { queue, furthest, hints }) in &mut sources.tours {
            let Some(step) = self.step(source) else { continue };
            let legs = tangents[&source.0];
            let range = self.frame.range_of(source.0);
            let (_, least_u) = furthest.expect("the queue has a start");
            self.find_label(source, &step, &mut hints[0], |label, price| {
                let end = last(&label.pieces).to;
                if !label.is_full && least_u + self.leg_at(legs, end) + end <= range {
                    return Ok(Fit::TooShort);
                }
                for piece in &label.pieces {
                    self.frame.spend(1)?;
                    let finish = End::finish(piece, self.legs_on(legs, piece), price);
                    if !queue.allows(self.frame, &finish, range)? {
                        return Ok(Fit::TooHigh);
                    }
                }
                Ok(Fit::Holds)
            })?;
        }
        Ok(())
    }

    /// Checks a depot's tours that start and end in this cell, and keeps their starts for the later cells.
    fn check_departures(
        &self,
        sources: &mut Sources,
        depot: usize,
        legs: [i128; 2],
    ) -> Result<(), Flaw> {
        let least_tour = 2 * legs[0].min(legs[1]).max(0);
        for start in &self.labels {
            let source = (depot, Some(start.state));
            self.frame.spend(1)?;
            if !self.tariff.has_drone(&self.states[start.state], depot) {
                continue;
            }
            for piece in &start.pieces {
                sources.add(self.frame, source, piece, self.legs_on(legs, piece))?;
            }
            let Some(step) = self.step(source) else { continue };
            let hints = &mut sources.tours.get_mut(&source).expect("a label has a piece").hints;
            self.find_label(source, &step, &mut hints[1], |label, price| {
                Ok(match label.is_full {
                    false => Fit::TooShort,
                    true if label.most > start.least + least_tour + price => Fit::TooHigh,
                    true => Fit::Holds,
                })
            })?;
        }
        Ok(())
    }

    fn step(&self, (depot, state): Source) -> Option<Step<'a>> {
        self.tariff.step(state.map_or(&FRESH, |state| &self.states[state]), depot)
    }

    /// Finds a label that stands for a `step`, and that holds at the price of its charge less the credit.
    fn find_label(
        &self,
        (depot, state): Source,
        step: &Step,
        hint: &mut usize,
        fit: impl Fn(&Laid, i128) -> Result<Fit, Flaw>,
    ) -> Result<(), Flaw> {
        let place = Place::InLedger { run: self.run, list: "cells", index: self.index };
        let mut flaw = Flaw::MissingLabel { place, depot, state };
        let (before, after) =
            self.labels.split_at(self.labels.partition_point(|own| own.state < *hint));
        for label in after.iter().chain(before) {
            let state = &self.states[label.state];
            self.frame.spend(work(&step.state.usage, &state.usage))?;
            let Some(credit) = self.tariff.credit(step, state) else {
                continue;
            };
            let place = Place::Label { run: self.run, cell: self.index, label: label.index };
            flaw = match fit(label, step.charge - credit)? {
                Fit::TooShort => Flaw::LongerStretch { place, depot },
                Fit::TooHigh => Flaw::CheaperTour { place, depot },
                Fit::Holds => {
                    *hint = label.state;
                    return Ok(());
                }
            };
        }
        Err(flaw)
    }

    /// The leg at the point `t`, on the line between the `legs` at the cell's ends, rounded down.
    fn leg_at(&self, legs: [i128; 2], t: i128) -> i128 {
        let Cell { from, to, .. } = *self.cell;
        legs[0] + ((legs[1] - legs[0]) * (t - from)).div_euclid(to - from)
    }

    fn legs_on(&self, legs: [i128; 2], piece: &Piece) -> [i128; 2] {
        [piece.from, piece.to].map(|t| self.leg_at(legs, t))
    }
}

fn laid_out(cell: &Cell) -> Vec<Laid> {
    let mut labels = Vec::with_capacity(cell.labels.len());
    for (index, label) in cell.labels.iter().enumerate() {
        let pieces = Vec::from_iter(cell.pieces(label));
        let values = || pieces.iter().flat_map(|piece| piece.values);
        let (least, most) = values().min().zip(values().max()).expect("a label has a piece");
        let is_full = last(&pieces).to == cell.to;
        labels.push(Laid { index, state: label.state, pieces, is_full, least, most });
    }
    labels.sort_by_key(|label| label.state);
    labels
}
