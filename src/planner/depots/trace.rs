//! Reading a pass: its value, and the tours that have it.

use rustc_hash::FxHashMap;

use super::accounts::StateId;
use super::cover::{Relay, Turn};
use super::effort::{Effort, Halt};
use super::pass::Pass;
use crate::planner::bound::Linear;

/// A point of one entry of the table, and the value there.
#[derive(Debug, Clone, Copy)]
pub(super) struct Place {
    row: usize,
    entry: usize,
    state: StateId,
    t: f64,
    pub value: f64,
}

impl Pass<'_> {
    /// The least by which the potential rises in a lap, and where. The first is among all states, and the second
    /// among those that still count.
    pub fn finishes(&self) -> [Option<Place>; 2] {
        let lap = self.scene.course.lap;
        // A ring's lap is not quite the same in a certificate's units.
        let blur = if self.start.from < self.start.to { self.scene.hair } else { 0.0 };
        let first = self.start.from + lap - blur;
        let mut best: [Option<Place>; 2] = [None; 2];
        let rows = self.table.start_rows..self.table.rows.len();
        for row in rows.rev().take_while(|&row| self.table.rows[row].to >= first) {
            for (entry, (own, pieces)) in self.table.entries(row).enumerate() {
                let kinds = 1 + usize::from(self.accounts.is_counting(own.state));
                for piece in pieces.iter().filter(|piece| piece.to >= first) {
                    for t in [piece.from.max(first), piece.to] {
                        let value = piece.at(t) - self.start.potential(t - lap);
                        let place = Place { row, entry, state: own.state, t, value };
                        best[..kinds].iter_mut().for_each(|best| keep_least(best, place));
                    }
                }
            }
        }
        best
    }

    /// How fast the least value of all states rises at the point `t`.
    pub fn slope_at(&self, t: f64) -> Option<f64> {
        let rows = &self.table.rows;
        let row = rows.partition_point(|row| row.to < t).min(rows.len() - 1);
        let entries = self.table.entries(row).filter(|(entry, _)| entry.within.is_none());
        let pieces = entries.flat_map(|(_, pieces)| pieces);
        let holding = pieces.filter(|piece| (piece.from..piece.to).contains(&t));
        let least = holding.min_by(|a, b| a.at(t).total_cmp(&b.at(t)))?;
        Some((least.values[1] - least.values[0]) / (least.to - least.from))
    }

    /// The tours that lead to a `finish`, found by going back from it. `None` if rounding hides one of them.
    pub fn relay(&mut self, finish: Place, effort: &mut Effort) -> Result<Option<Relay>, Halt> {
        let mut turns = Vec::new();
        let mut place = finish;
        while place.row >= self.table.start_rows {
            let Some((depot, before)) = self.before(place, effort)? else { return Ok(None) };
            turns.push(Turn { depot, to: place.t });
            place = before;
        }
        turns.reverse();
        Ok(Some(Relay { from: place.t, turns }))
    }

    /// The depot and the start of the best tour that ends at a `place`.
    fn before(&mut self, place: Place, effort: &mut Effort) -> Result<Option<(u32, Place)>, Halt> {
        let row = self.table.rows[place.row];
        let entry = |index| self.table.entries(place.row).nth(index).map(|(entry, _)| *entry);
        if let Some((index, depot)) = entry(place.entry).and_then(|entry| entry.within) {
            let start = |state| Place { entry: index as usize, state, t: row.from, ..place };
            return Ok(entry(index as usize).map(|entry| (depot, start(entry.state))));
        }
        let cell = &self.mesh.cells[row.cell as usize];
        let mut best: Option<(u32, Place)> = None;
        for legs in &cell.legs {
            let v = cell.line(legs, self.settings.side).at(place.t) + place.t;
            let start = self.best_start(place, legs.depot, v, effort)?;
            if let Some(start) =
                start.filter(|own| best.is_none_or(|best| own.value < best.1.value))
            {
                best = Some((legs.depot, start));
            }
        }
        Ok(best)
    }

    /// The best start for a depot's tour that has this `v` at its `end`, and leads to the state there. Its value
    /// is that at the end.
    fn best_start(
        &mut self,
        end: Place,
        depot: u32,
        v: f64,
        effort: &mut Effort,
    ) -> Result<Option<Place>, Halt> {
        let ends_in = self.table.rows[end.row].from;
        let most_u = self.range(depot) + self.scene.hair - v;
        let mut charges: FxHashMap<StateId, Option<f64>> = FxHashMap::default();
        let mut best = None;
        for row in (0..end.row).rev() {
            let own = self.table.rows[row];
            let cell = &self.mesh.cells[own.cell as usize];
            let Some(legs) = cell.legs_of(depot) else { break };
            let leg = cell.line(legs, self.settings.side);
            let u = Linear { values: [leg.values[0] - leg.from, leg.values[1] - leg.to], ..leg };
            let Some(earliest) = first_at_most(&u, most_u) else {
                // The lines of neighbouring cells need not meet, so an earlier cell may yet seem to be in range.
                if u.values[1] - most_u > self.mesh.tour / 16.0 { break } else { continue }
            };
            for (entry, (own, pieces)) in self.table.entries(row).enumerate() {
                effort.spend(1)?;
                let charge = charges.entry(own.state).or_insert_with(|| {
                    let usage = &self.accounts.state(own.state).usage;
                    usage.has_room(self.scene, depot).then_some(())?;
                    let step = self.accounts.step(own.state, depot, ends_in)?;
                    (step.state == end.state).then_some(step.charge)
                });
                let Some(charge) = *charge else { continue };
                for piece in pieces.iter().filter(|piece| piece.to >= earliest) {
                    for t in [piece.from.max(earliest), piece.to] {
                        let value = piece.at(t) + u.at(t) + v + charge;
                        keep_least(&mut best, Place { row, entry, state: own.state, t, value });
                    }
                }
            }
        }
        Ok(best)
    }
}

fn keep_least(best: &mut Option<Place>, place: Place) {
    if best.is_none_or(|best| place.value < best.value) {
        *best = Some(place);
    }
}

/// The first point at which a falling `line` is at most `most`.
fn first_at_most(line: &Linear, most: f64) -> Option<f64> {
    let [first, last] = line.values;
    let crossing = || line.from + (line.to - line.from) * ((first - most) / (first - last));
    match () {
        _ if first <= most => Some(line.from),
        _ if last <= most => Some(crossing().min(line.to)),
        _ => None,
    }
}
