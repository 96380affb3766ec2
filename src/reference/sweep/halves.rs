//! One sweep on two cores. The first goes from 0 to just past the middle, and the second from L back to the
//! middle, on the barrier's mirror image. Every cover hands over where both have been, so the best cover
//! hands over where the sum of their two costs is least.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use super::barrier::PreparedBarrier;
use super::pass::SweepPass;
use super::piece::CostPiece;
use crate::model::{Clock, Error, Listener, Progress, both, root};
use crate::reference::{Site, SiteTour, VoronoiCell};

/// With fewer depots, a thread costs more than it saves.
const MANY_SITES: usize = 400;

/// There are two sweeps only if at most one in this many depots is a hair off the line.
const FEW_ON_LINE: usize = 1000;

/// The first sweep's share of the depots. It is over half, since the second has its mirror image to prepare.
const FIRST_SHARE: f64 = 0.53;

/// While the first sweep waits for the second, it reports this often.
const REPORT_EVERY: Duration = Duration::from_millis(10);

/// Says that a thread has ended, even if it panics.
struct EndSignal<'a>(&'a Sender<()>);

impl Drop for EndSignal<'_> {
    fn drop(&mut self) {
        let _ = self.0.send(());
    }
}

/// The cover of the whole barrier that minimises its length plus `price` for each drone.
pub(super) fn cheapest(
    barrier: &PreparedBarrier,
    price: f64,
    listener: Listener,
) -> Result<Vec<SiteTour>, Error> {
    listener(Progress::new("sweeping", 0.0))?;
    // Beside a depot a hair off the line many covers tie. Two halves would break such ties in opposite directions, and
    // leave tight tours that cannot be moved within range.
    let is_nearly_on_line = |cell: &&VoronoiCell| barrier.range.is_nearly_on_line(cell.site.y);
    let on_line = barrier.cells.iter().filter(is_nearly_on_line).count();
    if barrier.sites.len() >= MANY_SITES && on_line * FEW_ON_LINE <= barrier.sites.len() {
        let cut = (FIRST_SHARE * barrier.cells.len() as f64) as usize;
        if let Some(tours) = from_both_ends(barrier, cut, price, listener)? {
            return Ok(tours);
        }
    }
    SweepPass::new(barrier, (0.0, barrier.length), price).finish(listener)
}

/// The same, where the two sweeps meet just past the start of the cell `cut`. `None` if one tour gets from
/// there to L, so that a cover need not hand over on the way.
fn from_both_ends(
    barrier: &PreparedBarrier,
    cut: usize,
    price: f64,
    listener: Listener,
) -> Result<Option<Vec<SiteTour>>, Error> {
    let from = barrier.cells[cut].from;
    let to = barrier.furthest_end(from) + barrier.range.drift();
    if to >= barrier.length {
        return Ok(None);
    }
    let mirrored = Vec::from_iter(barrier.cells[cut..].iter().rev().map(mirrored_cell));
    // The second sweep prepares the mirror image, which must outlive its thread.
    let mirror = OnceLock::new();
    let is_stopped = AtomicBool::new(false);
    let (ended, has_ended) = channel();
    let mut sweep_and_wait = || {
        let half = Half::swept(barrier, price, (from, to), listener)?;
        // Where there are no threads the second sweep has ended already, and no clock is read.
        while has_ended.try_recv().is_err() && has_ended.recv_timeout(REPORT_EVERY).is_err() {
            listener(Progress::new("sweeping", 1.0))?;
        }
        Ok(half)
    };
    let sweep_back = || {
        let _signal = EndSignal(&ended);
        let clock = Clock::new(None, Some(&is_stopped));
        let prepared = PreparedBarrier::new(&mirrored, barrier.range, clock)?;
        let mirror = mirror.get_or_init(|| prepared);
        Half::swept(mirror, price, (-to, -from), &mut |_| clock.check())
    };
    let stop = |_: &Error| is_stopped.store(true, Ordering::Relaxed);
    let (ahead, back) = both(|| sweep_and_wait().inspect_err(stop), sweep_back);
    let ahead = ahead?;
    // Rounding can stall a sweep at the very edge of a reach in one direction alone.
    let Ok(back) = back else { return Ok(None) };
    let Some(best) = cheapest_meeting(&ahead, &back) else { return Ok(None) };
    let mut tours = ahead.pass.history().tours(best.ahead.link, best.t);
    let rest = back.pass.history().tours(best.back.link, -best.t);
    tours.extend(rest.iter().rev().map(mirrored_tour));
    Ok(Some(tours))
}

/// The same cell, with t turned into −t.
fn mirrored_cell(cell: &VoronoiCell) -> VoronoiCell {
    VoronoiCell { site: Site { x: -cell.site.x, ..cell.site }, from: -cell.to, to: -cell.from }
}

fn mirrored_tour(tour: &SiteTour) -> SiteTour {
    SiteTour { site: Site { x: -tour.site.x, ..tour.site }, from: -tour.to, to: -tour.from }
}

/// A sweep from one end, and the pieces of its F where the two sweeps overlap.
struct Half<'a> {
    pass: SweepPass<'a>,
    pieces: Vec<CostPiece>,
}

impl<'a> Half<'a> {
    fn swept(
        barrier: &'a PreparedBarrier<'a>,
        price: f64,
        overlap: (f64, f64),
        listener: Listener,
    ) -> Result<Self, Error> {
        let mut pass = SweepPass::new(barrier, (barrier.cells[0].from, barrier.length), price);
        let pieces = pass.pieces_within(overlap, listener)?;
        Ok(Self { pass, pieces })
    }
}

/// A cover that is one piece's up to the point `t`, and the other's from there on.
struct Meeting<'a> {
    ahead: &'a CostPiece,
    back: &'a CostPiece,
    t: f64,
    length: f64,
    slope: f64,
}

impl Meeting<'_> {
    fn cost(&self) -> (f64, u32) {
        (self.length, self.ahead.drones + self.back.drones)
    }
}

/// The cheapest over all pairs of pieces that share a point.
fn cheapest_meeting<'a>(ahead: &'a Half, back: &'a Half) -> Option<Meeting<'a>> {
    let mut best: Option<Meeting> = None;
    for first in &ahead.pieces {
        let earliest = back.pieces.partition_point(|second| second.hi.t < -first.hi.t);
        let shares_a_point = |second: &&CostPiece| second.lo.t <= -first.lo.t;
        for second in back.pieces[earliest..].iter().take_while(shares_a_point) {
            let found = least_sum((ahead, first), (back, second));
            let is_beaten = |best: &Meeting| ahead.pass.excess(found.cost(), best.cost()) < 0.0;
            if best.as_ref().is_none_or(is_beaten) {
                best = Some(found);
            }
        }
    }
    best
}

/// Where the sum of two pieces is least. It is convex, as both are.
fn least_sum<'a>(
    (ahead, first): (&Half, &'a CostPiece),
    (back, second): (&Half, &'a CostPiece),
) -> Meeting<'a> {
    let at = |t: f64| {
        let before = ahead.pass.sample_up_to(first, t);
        let after = back.pass.sample_up_to(second, -t);
        let length = before.length + after.length;
        Meeting { ahead: first, back: second, t, length, slope: before.slope - after.slope }
    };
    let early = at(first.lo.t.max(-second.hi.t));
    if early.slope >= 0.0 {
        return early;
    }
    let late = at(first.hi.t.min(-second.lo.t));
    if late.slope <= 0.0 {
        return late;
    }
    let is_close = |slope: f64, width: f64| ahead.pass.is_near_least(slope, width);
    at(root::find((early.t, early.slope), (late.t, late.slope), |t| at(t).slope, is_close))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Depot;
    use crate::reference::{cells, out_of_reach, total_length};

    /// The depots are on the line, a hair off it, or far off. Half of the rows are on whole numbers, which tie.
    #[test]
    fn meeting_at_any_cell_costs_what_one_sweep_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut compared = 0;
        for case in 0..600 {
            let off = [0.0, 1e-7, 0.01, 5.0, 30.0, 60.0][case % 6];
            let spacing = f64::from(rng.u8(5..70));
            let is_whole = rng.bool();
            let mut depot = |i: u8| {
                let x = spacing * (f64::from(i) + 0.3 + 0.4 * rng.f64());
                let y = off * (0.5 + 0.5 * rng.f64());
                if is_whole { Depot::new(x.round(), y.round()) } else { Depot::new(x, y) }
            };
            let depots = (0..30).map(&mut depot).collect();
            let instance = crate::reference::tests::instance(30.0 * spacing, 140.0, depots);
            let cells = cells(&instance);
            if !out_of_reach(&cells, instance.working_range()).is_empty() {
                continue;
            }
            let barrier =
                PreparedBarrier::new(&cells, instance.working_range(), Clock::ENDLESS).unwrap();
            let price = [0.0, 1.0, 500.0][rng.usize(..3)];
            let cost = |tours: &[SiteTour]| total_length(tours) + price * tours.len() as f64;
            let whole = cheapest(&barrier, price, &mut |_| Ok(())).unwrap();
            let cut = rng.usize(..cells.len());
            let Some(met) = from_both_ends(&barrier, cut, price, &mut |_| Ok(())).unwrap() else {
                continue;
            };
            let is_chain = met.windows(2).all(|pair| pair[0].to == pair[1].from);
            assert!(is_chain && met[0].from == 0.0 && met[met.len() - 1].to == barrier.length);
            assert!(met.iter().all(|tour| tour.length() <= 140.0 + 1e-9), "case {case}");
            assert!((cost(&met) / cost(&whole) - 1.0).abs() <= 1e-10, "case {case}");
            compared += 1;
        }
        assert!(compared >= 500, "only {compared} of 600 cases were compared");
    }
}
