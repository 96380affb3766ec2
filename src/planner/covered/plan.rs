//! The search for the sorties that cover the most: a pass on a coarse grid, and one on a fine grid.

use super::grid::{Density, Grid};
use super::limits::Limits;
use super::pass::Pass;
use super::prices::Prices;
use super::reach::joined_round;
use super::slide::slide;
use super::track::{Sortie, Span, Track, covered_by, length_of};
use crate::model::{Distances, Error, Listener, Side, TOLERANCE};

const COARSE: Density = Density { per_scale: 48.0, least: 500.0 };
const FINE: Density = Density { per_scale: 192.0, least: 5000.0 };

/// The work of the passes on each grid.
const COARSE_WORK: f64 = 3e6;
const FINE_WORK: f64 = 1e7;

/// What a drone counts for between equal covers, in scales.
const TIE_BREAK: f64 = 1e-9;

/// A ring that is all within reach is cut at up to `CUTS` points, or fewer if that comes to more than `CUT_SCALES`
/// scales of line.
const CUTS: f64 = 12.0;
const CUT_SCALES: f64 = 400.0;

pub(super) struct Search<'a> {
    track: &'a Track<'a>,
    limits: &'a Limits,
    /// The runs to cover. On a ring the last may end in a second lap.
    runs: Vec<Span>,
    /// The best so far, in order. On a ring they lie within one lap from a start in the first.
    pub sorties: Vec<Sortie>,
    /// The most that hops of a grid have covered, before they slid.
    on_grid: f64,
}

impl<'a> Search<'a> {
    pub fn new(track: &'a Track, limits: &'a Limits, wanted: &[Span]) -> Self {
        let is_ring = track.problem.rules.is_ring;
        let runs = if is_ring { joined_round(wanted, track.length()) } else { wanted.to_vec() };
        Self { track, limits, runs, sorties: Vec::new(), on_grid: 0.0 }
    }

    /// Finds the sorties, and gives the prices that guided it. It keeps its best if the `listener` stops it.
    pub fn run(&mut self, listener: Listener) -> Result<Prices, Error> {
        let coarse = Grid::new(self.track, &self.runs, COARSE, Side::Inner, listener)?;
        let prices = Prices::find(&coarse, self.limits, listener)?;
        self.try_grid(&coarse, &self.runs.clone(), &prices, COARSE_WORK, listener)?;
        if self.is_whole_ring() {
            self.try_cuts(&prices, listener)?;
        } else if !self.covers_all() {
            self.try_runs(&self.runs.clone(), FINE, &prices, FINE_WORK, listener)?;
        }
        Ok(prices)
    }

    /// Whether the sorties cover all the runs.
    pub fn covers_all(&self) -> bool {
        covered_by(&self.sorties) >= length_of(&self.runs) * (1.0 - TOLERANCE)
    }

    fn is_whole_ring(&self) -> bool {
        self.track.problem.rules.is_ring && self.runs == [[0.0, self.track.length()]]
    }

    /// Every plan on a ring has an end of a stretch, or a gap, within one range of the first vertex. This cuts the
    /// ring at points there, and at last in the widest gap of the best plan.
    fn try_cuts(&mut self, prices: &Prices, listener: Listener) -> Result<(), Error> {
        let length = self.track.length();
        let cuts = (CUT_SCALES * self.track.scale / length).clamp(1.0, CUTS).floor();
        let window = self.track.longest_range.min(length);
        for cut in 1..cuts as usize {
            let lap = lap_from(window * cut as f64 / cuts, length);
            self.try_runs(&[lap], FINE, prices, FINE_WORK / cuts, listener)?;
        }
        let lap = turn_to_widest_gap(&mut self.sorties.clone(), length);
        self.try_runs(&[lap], FINE, prices, FINE_WORK, listener)
    }

    fn try_runs(
        &mut self,
        runs: &[Span],
        density: Density,
        prices: &Prices,
        work: f64,
        listener: Listener,
    ) -> Result<(), Error> {
        let grid = Grid::new(self.track, runs, density, Side::Inner, listener)?;
        self.try_grid(&grid, runs, prices, work, listener)
    }

    fn try_grid(
        &mut self,
        grid: &Grid,
        runs: &[Span],
        prices: &Prices,
        work: f64,
        listener: Listener,
    ) -> Result<(), Error> {
        let tie_break = TIE_BREAK * self.track.scale;
        // A cut that is a little off costs a plan something that sliding gives back.
        let floor = if self.is_whole_ring() { 0.9 } else { 0.999 } * self.on_grid;
        let pass = Pass { grid, limits: self.limits, prices, floor, tie_break, work };
        let mut sorties = pass.run(listener)?.sorties;
        self.on_grid = self.on_grid.max(covered_by(&sorties));
        let mut slid = slide(self.track, runs, &mut sorties, listener);
        if slid.is_ok() && self.is_whole_ring() {
            let lap = turn_to_widest_gap(&mut sorties, self.track.length());
            slid = slide(self.track, &[lap], &mut sorties, listener);
        }
        if covered_by(&sorties) > covered_by(&self.sorties) + tie_break {
            self.sorties = sorties;
        }
        slid
    }
}

/// The lap of a ring that starts at about `start`. Its ends are exactly one `length` apart.
fn lap_from(start: f64, length: f64) -> Span {
    let end = start + length;
    [end - length, end]
}

/// Moves the `sorties` of a ring by whole laps, into the lap that starts in the middle of their widest gap.
fn turn_to_widest_gap(sorties: &mut [Sortie], length: f64) -> Span {
    let gap_after = |index: usize| {
        let next = sorties.get(index + 1).map_or(sorties[0].from + length, |next| next.from);
        next - sorties[index].to
    };
    let widest = (0..sorties.len()).max_by(|&a, &b| gap_after(a).total_cmp(&gap_after(b)));
    let Some(last) = widest else { return [0.0, length] };
    let cut = sorties[last].to + gap_after(last) / 2.0;
    let back = (cut / length).floor() * length;
    for (index, sortie) in sorties.iter_mut().enumerate() {
        let shift = if index <= last { length - back } else { -back };
        sortie.from += shift;
        sortie.to += shift;
    }
    sorties.rotate_left(last + 1);
    lap_from(cut - back, length)
}
