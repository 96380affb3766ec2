//! Whether there is a cover, and the fewest drones, the fewest depots or the least cost of one.
//!
//! The inner side of the range finds covers, and the outer side rules out better ones. A narrow search comes first.
//! If that is not shown to be the best, both sides search in full, and heed only the limits that turn out to bind.

use super::cover::{Cover, Limits, Relay, Resource};
use super::effort::{Effort, Halt};
use super::frontier::{Frontier, Run};
use super::scene::Scene;
use super::watch::Watch;
use crate::model::Side;
use crate::model::limits::MAX_STATES_AT_A_POINT;

/// The widths of the searches that drop reaches: those that come first, and one for when the full search has too many.
const NARROW: [usize; 2] = [32, 256];
const WIDE: usize = 2048;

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

/// Whether a search dropped no reach, and the tours of its best arrival.
type Searched = (bool, Option<Relay>);

/// What the runs from all cuts showed.
struct Sweep {
    /// The least that an arrival used, or the figure to beat if none did better.
    least: i128,
    best: Option<Run>,
    /// The runs that did not arrive.
    runs: Vec<Run>,
    /// Whether they rule out anything better.
    is_complete: bool,
}

impl<'a> LeastSearch<'a> {
    /// Tries to do better than a `known` cover. If the search is halted, what it has found stands.
    pub fn search(&self, known: Option<Cover>, effort: &mut Effort) -> Least {
        let mut least = Least { cover: known, bound: 0, refutation: None, is_complete: false };
        let is_exhausted = self.try_all(&mut least, effort).unwrap_or(false);
        least.is_complete = is_exhausted || self.is_settled(&least);
        least
    }

    /// Returns whether every way of using the depots was tried.
    fn try_all(&self, least: &mut Least, effort: &mut Effort) -> Result<bool, Halt> {
        let all = Watch::all(self.scene);
        let narrow = Frontier { is_forgetful: true, ..self.frontier(Side::Inner, &all) };
        for width in NARROW {
            let (is_complete, _) = self.find(Frontier { width, ..narrow }, least, effort)?;
            if is_complete {
                break;
            }
        }
        if self.search_in_full(least, effort)? {
            return Ok(true);
        }
        self.find(Frontier { width: WIDE, ..narrow }, least, effort)?;
        Ok(false)
    }

    /// Goes through the three sides. Whenever the best arrival passes a limit that was not heeded, it starts again.
    fn search_in_full(&self, least: &mut Least, effort: &mut Effort) -> Result<bool, Halt> {
        let mut watch = Watch::none(self.scene);
        let mut heeded = Limits::default();
        'again: while !self.is_settled(least) {
            for side in [Side::Outer, Side::Inner, Side::Tie] {
                let frontier = Frontier { limits: heeded, ..self.frontier(side, &watch) };
                let (is_complete, arrival) = match side {
                    Side::Outer => self.refute(frontier, least, effort)?,
                    _ => self.find(frontier, least, effort)?,
                };
                if let Some(relay) = arrival
                    && (watch.learn_from(self.scene, &relay) | self.heed(&relay, &mut heeded))
                {
                    continue 'again;
                }
                if !is_complete {
                    return Ok(false);
                }
            }
            break;
        }
        Ok(true)
    }

    /// Adds the limits that a `relay` passes to those that are `heeded`. Returns whether any is new.
    fn heed(&self, relay: &Relay, heeded: &mut Limits) -> bool {
        let before = *heeded;
        let used = relay.used(self.scene);
        for resource in Resource::ALL.into_iter().filter(|&own| self.limits.excess(&used, own) > 0)
        {
            heeded[resource] = self.limits[resource];
        }
        *heeded != before
    }

    /// Looks for a better cover. Returns whether no reach was dropped, and the best arrival.
    fn find(
        &self,
        frontier: Frontier,
        least: &mut Least,
        effort: &mut Effort,
    ) -> Result<Searched, Halt> {
        if self.is_settled(least) {
            return Ok((true, None));
        }
        let sweep = self.sweep(frontier, self.figure(least.cover.as_ref()), effort)?;
        let relay = sweep.best.and_then(|run| run.relay(self.scene, frontier.side));
        let cover = relay.as_ref().and_then(|relay| Cover::of_relay(self.scene, relay));
        let is_better =
            |cover: &Cover| self.figure(Some(cover)) < self.figure(least.cover.as_ref());
        if let Some(cover) =
            cover.filter(|cover| self.limits.allow(&cover.used) && is_better(cover))
        {
            least.cover = Some(cover);
        }
        Ok((sweep.is_complete, relay))
    }

    /// Tries to raise the bound, and returns the same.
    fn refute(
        &self,
        frontier: Frontier,
        least: &mut Least,
        effort: &mut Effort,
    ) -> Result<Searched, Halt> {
        let sweep = self.sweep(frontier, self.figure(least.cover.as_ref()), effort)?;
        if sweep.is_complete && sweep.least > least.bound {
            least.bound = sweep.least;
            let limits = self.limits_below(frontier.limits, sweep.least);
            let until = self.scene.until.clone();
            least.refutation = Some(Refutation { limits, until, runs: sweep.runs });
        }
        Ok((sweep.is_complete, sweep.best.and_then(|run| run.relay(self.scene, Side::Outer))))
    }

    fn frontier<'b>(&self, side: Side, watch: &'b Watch) -> Frontier<'b>
    where
        'a: 'b,
    {
        let Self { scene, limits, measure } = *self;
        Frontier {
            scene,
            limits,
            measure,
            side,
            watch,
            width: MAX_STATES_AT_A_POINT / 4,
            is_forgetful: false,
        }
    }

    fn is_settled(&self, least: &Least) -> bool {
        least.bound >= self.figure(least.cover.as_ref())
    }

    /// Runs from every cut that matters, for an arrival that uses less than `to_beat`.
    ///
    /// Tours that start earlier get no further. So if those from one cut of a ring get to a point, then no cut
    /// between it and a lap before that point has a cover.
    fn sweep(&self, frontier: Frontier, to_beat: i128, effort: &mut Effort) -> Result<Sweep, Halt> {
        let scene = self.scene;
        let mut sweep = Sweep { least: to_beat, best: None, runs: Vec::new(), is_complete: true };
        let mut cut = scene.window;
        for turn in 0..MOST_CUTS {
            let run = self.run_and_note(frontier, cut, &mut sweep, effort)?;
            let Some(run) = run else {
                // Only the outer side needs a run that fails, as its proof.
                let is_done = frontier.side != Side::Outer && !scene.course.is_ring;
                if is_done || sweep.least == 0 {
                    return Ok(sweep);
                }
                continue;
            };
            let next = run.furthest().point - scene.course.lap + scene.hair / 2.0;
            if frontier.side == Side::Outer {
                sweep.runs.push(run);
            }
            let gives_up = frontier.side == Side::Outer && !sweep.is_complete;
            if next < 0.0 || gives_up {
                return Ok(sweep);
            }
            // The cuts may close in on one that has a cover, and never get there. So one further down is tried too.
            let stride = (cut - next).max(scene.hair) * 2f64.powi((turn % 24) as i32);
            let probe = match frontier.side {
                Side::Tie => scene.longest.round_point(next).unwrap_or(next - stride),
                _ => next - stride,
            };
            self.run_and_note(frontier, probe.max(0.0), &mut sweep, effort)?;
            if sweep.least == 0 || (next >= cut && turn >= 24) {
                sweep.is_complete &= sweep.least == 0 || frontier.side != Side::Outer;
                return Ok(sweep);
            }
            cut = next.min(cut);
        }
        Ok(Sweep { is_complete: false, ..sweep })
    }

    /// Runs from one `cut`. An arrival is noted in the `sweep`, and any other run is returned.
    fn run_and_note(
        &self,
        frontier: Frontier,
        cut: f64,
        sweep: &mut Sweep,
        effort: &mut Effort,
    ) -> Result<Option<Run>, Halt> {
        let limits = self.limits_below(frontier.limits, sweep.least);
        let run = Frontier { limits, ..frontier }.run(cut, effort)?;
        sweep.is_complete &= run.is_complete;
        let Some(arrival) = &run.arrival else { return Ok(Some(run)) };
        sweep.least = self.measure.map_or(0, |measure| arrival.used[measure]);
        sweep.best = Some(run);
        Ok(None)
    }

    fn limits_below(&self, limits: Limits, figure: i128) -> Limits {
        match self.measure {
            Some(measure) if figure < ENDLESS => limits.with(measure, Some(figure - 1)),
            _ => limits,
        }
    }

    /// What a cover uses of the measure.
    fn figure(&self, cover: Option<&Cover>) -> i128 {
        cover.map_or(ENDLESS, |cover| self.measure.map_or(0, |measure| cover.used[measure]))
    }
}
