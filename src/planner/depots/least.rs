//! Whether there is a cover, and the fewest drones, the fewest depots or the least cost of one.
//!
//! The inner side of the range finds covers, and the outer side rules out better ones. Both start cheaply, and
//! try harder only while they disagree.

use super::cover::{Cover, Limits, Resource};
use super::effort::{Effort, Halt};
use super::frontier::{Frontier, Manner, Run};
use super::scene::Scene;
use crate::model::Side;
use crate::model::limits::MAX_STATES_AT_A_POINT;

/// The widths that are tried in turn. The first is [quick](Manner::is_quick).
const WIDTHS: [usize; 4] = [64, 128, 1024, MAX_STATES_AT_A_POINT];

/// The most cuts of a ring that are tried in one go.
const MOST_CUTS: usize = 5000;

/// More than any cover uses.
const ENDLESS: i128 = i128::MAX;

/// The proof that no cover is within some limits.
#[derive(Debug, Clone)]
pub(crate) struct Refutation {
    pub limits: Limits,
    /// For each depot, the point from which on it is not charged.
    pub until: Vec<f64>,
    /// One on a path. On a ring, they rule out the cuts from the end of the window down to 0.
    pub runs: Vec<Run>,
}

/// What is known of the least use of a resource.
#[derive(Debug, Clone)]
pub(super) struct Least {
    /// The best cover found.
    pub cover: Option<Cover>,
    /// No cover uses less.
    pub bound: i128,
    pub refutation: Option<Refutation>,
    /// Whether every way of using the depots was tried, so that only rounding can part the two.
    pub is_complete: bool,
}

impl Least {
    pub fn rules_out_any_cover(&self) -> bool {
        self.bound == ENDLESS
    }
}

/// The search for the least use of the resource `measure` within the `limits`, or with `None` for any cover.
#[derive(Clone, Copy)]
pub(super) struct LeastSearch<'a> {
    pub scene: &'a Scene<'a>,
    pub limits: Limits,
    pub measure: Option<Resource>,
}

/// What the runs of one manner showed.
struct Sweep {
    /// The least that an arrival used, or the figure to beat if none did better.
    least: i128,
    best: Option<Run>,
    /// The runs that did not arrive.
    runs: Vec<Run>,
    /// Whether they rule out anything better.
    is_complete: bool,
}

impl LeastSearch<'_> {
    /// Tries to do better than a `known` cover. If the search is halted, what it has found stands.
    pub fn search(&self, known: Option<Cover>, effort: &mut Effort) -> Least {
        let mut least = Least { cover: known, bound: 0, refutation: None, is_complete: false };
        for (level, width) in WIDTHS.into_iter().enumerate() {
            let manner = Manner { side: Side::Inner, width, is_quick: level == 0 };
            if self.try_both_sides(manner, &mut least, effort).is_err() || least.is_complete {
                break;
            }
        }
        least
    }

    /// A cover within the limits, if a search of modest width finds one. It rules nothing out.
    pub fn quick_cover(&self, effort: &mut Effort) -> Result<Option<Cover>, Halt> {
        let mut least = Least { cover: None, bound: 0, refutation: None, is_complete: false };
        let manner = Manner { side: Side::Inner, width: WIDTHS[1], is_quick: false };
        self.find(manner, &mut least, effort)?;
        Ok(least.cover)
    }

    fn try_both_sides(
        &self,
        manner: Manner,
        least: &mut Least,
        effort: &mut Effort,
    ) -> Result<(), Halt> {
        let is_inner_complete = self.find(manner, least, effort)?;
        let is_outer_complete =
            self.refute(Manner { side: Side::Outer, ..manner }, least, effort)?;
        let is_exhausted = is_inner_complete && is_outer_complete && !manner.is_quick;
        if is_exhausted {
            self.find(Manner { side: Side::Tie, ..manner }, least, effort)?;
        }
        least.is_complete = is_exhausted || least.bound >= self.figure(least.cover.as_ref());
        Ok(())
    }

    /// Looks for a better cover. Returns whether there is no better one yet on that side of the range.
    fn find(&self, manner: Manner, least: &mut Least, effort: &mut Effort) -> Result<bool, Halt> {
        let to_beat = self.figure(least.cover.as_ref());
        if least.bound >= to_beat {
            return Ok(true);
        }
        let sweep = self.sweep(manner, to_beat, effort)?;
        let cover = sweep.best.and_then(|run| run.cover(self.scene, manner.side));
        if let Some(cover) = cover.filter(|cover| self.limits.allow(&cover.used)) {
            least.cover = Some(cover);
        }
        Ok(sweep.is_complete)
    }

    /// Tries to raise the bound. Returns whether the runs had room enough.
    fn refute(&self, manner: Manner, least: &mut Least, effort: &mut Effort) -> Result<bool, Halt> {
        let to_beat = self.figure(least.cover.as_ref());
        if least.bound >= to_beat {
            return Ok(true);
        }
        // Where depots are measured, far fewer reaches wait if the drones are not counted as well.
        let mut search = *self;
        if manner.is_quick && matches!(self.measure, Some(Resource::Depots | Resource::Cost)) {
            search.limits[Resource::Drones] = None;
        }
        let sweep = search.sweep(manner, to_beat, effort)?;
        if sweep.is_complete && sweep.least > least.bound {
            least.bound = sweep.least;
            let limits = search.limits_below(sweep.least);
            least.refutation =
                Some(Refutation { limits, until: self.scene.until.clone(), runs: sweep.runs });
        }
        Ok(sweep.is_complete)
    }

    /// Runs from every cut that matters, for an arrival that uses less than `to_beat`.
    ///
    /// Tours that start earlier get no further. So if those from one cut of a ring get to a point, then no cut
    /// between it and a lap before that point has a cover.
    fn sweep(&self, manner: Manner, to_beat: i128, effort: &mut Effort) -> Result<Sweep, Halt> {
        let scene = self.scene;
        let mut sweep = Sweep { least: to_beat, best: None, runs: Vec::new(), is_complete: true };
        let mut cut = scene.window;
        for turn in 0..MOST_CUTS {
            let run = self.run_and_note(manner, cut, &mut sweep, effort)?;
            let Some(run) = run else {
                // Only the outer side needs a run that fails, as its proof.
                let is_done = manner.side != Side::Outer && !scene.course.is_ring;
                if is_done || sweep.least == 0 {
                    return Ok(sweep);
                }
                continue;
            };
            let next = run.furthest().point - scene.course.lap + scene.hair / 2.0;
            if manner.side == Side::Outer {
                sweep.runs.push(run);
            }
            let gives_up = manner.side == Side::Outer && !sweep.is_complete;
            if next < 0.0 || gives_up {
                return Ok(sweep);
            }
            // The cuts may close in on one that has a cover, and never get there. So one further down is tried too.
            let stride = (cut - next).max(scene.hair) * 2f64.powi((turn % 24) as i32);
            let probe = match manner.side {
                Side::Tie => scene.longest.round_point(next).unwrap_or(next - stride),
                _ => next - stride,
            };
            self.run_and_note(manner, probe.max(0.0), &mut sweep, effort)?;
            if sweep.least == 0 || (next >= cut && turn >= 24) {
                sweep.is_complete &= sweep.least == 0 || manner.side != Side::Outer;
                return Ok(sweep);
            }
            cut = next.min(cut);
        }
        Ok(Sweep { is_complete: false, ..sweep })
    }

    /// Runs from one `cut`. An arrival is noted in the `sweep`, and any other run is returned.
    fn run_and_note(
        &self,
        manner: Manner,
        cut: f64,
        sweep: &mut Sweep,
        effort: &mut Effort,
    ) -> Result<Option<Run>, Halt> {
        let limits = self.limits_below(sweep.least);
        let frontier = Frontier { scene: self.scene, limits, measure: self.measure, manner };
        let run = frontier.run(cut, effort)?;
        sweep.is_complete &= run.is_complete;
        let Some(arrival) = &run.arrival else { return Ok(Some(run)) };
        sweep.least = self.measure.map_or(0, |measure| arrival.used[measure]);
        sweep.best = Some(run);
        Ok(None)
    }

    fn limits_below(&self, figure: i128) -> Limits {
        match self.measure {
            Some(measure) if figure < ENDLESS => self.limits.with(measure, Some(figure - 1)),
            _ => self.limits,
        }
    }

    /// What a cover uses of the measure.
    fn figure(&self, cover: Option<&Cover>) -> i128 {
        cover.map_or(ENDLESS, |cover| self.measure.map_or(0, |measure| cover.used[measure]))
    }
}
