//! The search for the case on which a heuristic is furthest from the best.

use std::collections::HashSet;
use std::fmt;

use fastrand::Rng;

use super::case::Case;
use super::judge::{Answer, Judge, Measure};
use super::run::{Failure, Run};
use super::verdict::{Stop, Tally, Verdict};
use crate::{Depot, Instance};

/// The search climbs from this many of the worst cases that were drawn.
const STARTS: usize = 4;

/// A simpler case takes the place of the worst if its ratio is lower by at most this share.
const NEAR_ENOUGH: f64 = 1e-3;

/// The worst case that [`Run::worst`] found. There may be worse ones.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Worst {
    /// The case.
    pub case: Case,
    /// The solver's total, divided by that of the best cover found, which was checked exactly. For another
    /// objective, the same of what that makes least. It is infinite if a cover costs nothing, and the plan does.
    pub ratio: f64,
    /// The counts of all cases tried. One held if it gave a ratio, and did not apply if the solver gave no
    /// plan.
    pub tally: Tally,
    /// How often the solver gave no plan, though a cover exists.
    pub missed_covers: usize,
}

impl Run {
    /// Searches for the case on which the `solver` is furthest above the best, by the `judge`'s objective.
    /// It draws the cases, makes as many small changes to the worst of them, and then simplifies the worst
    /// of all. With [instances of your own](Self::with_instances), it only picks the worst of those.
    ///
    /// # Errors
    /// If a plan is invalid, the solver panics, or no case gives a ratio.
    pub fn worst(
        &self,
        judge: &Judge,
        solver: impl Fn(&Instance) -> Answer,
    ) -> Result<Worst, Failure> {
        let mut measure = |case: &Case| judge.measure(case, judge.ask(case, &solver)?.as_ref());
        self.worst_by(judge, |case| case, &mut measure)
    }

    /// The same, for cases in the `form` that a solver needs.
    pub(crate) fn worst_by(
        &self,
        judge: &Judge,
        form: fn(Case) -> Case,
        measure: &mut dyn FnMut(&Case) -> Verdict<Measure>,
    ) -> Result<Worst, Failure> {
        judge.check_objective().map_err(Failure::Refused)?;
        let run = self.sized_for(judge);
        run.prepare()?;
        let tally = Tally::default();
        let mut search =
            Search { run: &run, measure, tally, missed_covers: 0, tried: HashSet::new() };
        let fitted = |case| form(judge.fitted(case));
        let mut draw = run.drawer(&fitted);
        let mut ranked = Vec::new();
        for index in 0..run.size() {
            let case = run.case(index, &mut draw);
            if let Some(ratio) = search.ratio(&case)? {
                ranked.push((ratio, case));
                ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
                ranked.truncate(STARTS);
            }
        }
        if run.instances.is_none() {
            let mut rng = Rng::with_seed(run.seed);
            let steps = run.cases / STARTS;
            for start in &mut ranked {
                search.simplify(start, steps / 2)?;
                search.climb(start, steps, &mut rng)?;
                search.simplify(start, steps / 2)?;
            }
            ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        }
        let Search { tally, missed_covers, .. } = search;
        let (ratio, case) = ranked.into_iter().next().ok_or(Failure::TooFewDecided(tally))?;
        Ok(Worst { case, ratio, tally, missed_covers })
    }
}

/// A case, after its ratio.
type Ranked = (f64, Case);

struct Search<'a> {
    run: &'a Run,
    measure: &'a mut dyn FnMut(&Case) -> Verdict<Measure>,
    tally: Tally,
    missed_covers: usize,
    tried: HashSet<String>,
}

impl Search<'_> {
    /// The ratio of a case, if it is new and has one.
    fn ratio(&mut self, case: &Case) -> Result<Option<f64>, Failure> {
        if !self.run.admits(case) || !self.tried.insert(case.to_string()) {
            return Ok(None);
        }
        let ratio = (self.measure)(case).and_then(|measure| match measure {
            Measure::Ratio(ratio) => Ok(ratio),
            Measure::NoCover => Err(Stop::DoesNotApply),
            Measure::MissedCover => {
                self.missed_covers += 1;
                Err(Stop::DoesNotApply)
            }
        });
        self.run.count(&mut self.tally, case, &ratio.clone().map(drop))?;
        match ratio {
            Err(Stop::Fails(fault)) => {
                Err(Failure::Refuted { case: case.clone().into(), fault, tally: self.tally })
            }
            ratio => Ok(ratio.ok()),
        }
    }

    /// Tries so many small changes, and keeps each that raises the ratio.
    fn climb(&mut self, worst: &mut Ranked, steps: usize, rng: &mut Rng) -> Result<(), Failure> {
        for _ in 0..steps {
            let Some(case) = nudged(&worst.1, rng) else { continue };
            if let Some(ratio) = self.ratio(&case)?.filter(|ratio| *ratio > worst.0) {
                *worst = (ratio, case);
            }
        }
        Ok(())
    }

    /// Tries so many simpler relatives, and keeps each that is about as bad, or worse.
    fn simplify(&mut self, worst: &mut Ranked, steps: usize) -> Result<(), Failure> {
        let mut floor = worst.0 * (1.0 - NEAR_ENOUGH);
        let mut relatives = worst.1.simpler();
        for _ in 0..steps {
            let Some(case) = relatives.next() else { break };
            if let Some(ratio) = self.ratio(&case)?.filter(|ratio| *ratio >= floor) {
                floor = floor.max(ratio * (1.0 - NEAR_ENOUGH));
                relatives = case.simpler();
                *worst = (ratio, case);
            }
        }
        Ok(())
    }
}

/// The case with one number moved, by from a thousandth to a half of the range. `None` if that is no case.
fn nudged(case: &Case, rng: &mut Rng) -> Option<Case> {
    let instance = case.instance();
    let mut length = instance.length();
    let mut range = instance.range();
    let mut depots = instance.depots().to_vec();
    let shift = range.min(2.0 * length) * (rng.f64() - 0.5) / f64::from(1 << rng.u8(..8));
    let moved = |value: f64| format!("{:.5e}", value + shift).parse().ok();
    let index = rng.usize(..depots.len());
    let Depot { x, y, .. } = depots[index];
    match rng.u8(..6) {
        0 => length = moved(length)?,
        1 => range = moved(range)?,
        2 | 3 => depots[index] = Depot::new(moved(x)?, y),
        _ => depots[index] = Depot::new(x, moved(y)?),
    }
    let mut moved = Case::from_instance(&Instance::new(length, range, depots).ok()?)?;
    for (site, old) in moved.sites.iter_mut().zip(&case.sites) {
        site.offer = old.offer;
    }
    moved.max_drones = case.max_drones;
    moved.max_depots = case.max_depots;
    moved.length_cost = case.length_cost;
    moved.valid_instance().map(|_| moved)
}

impl fmt::Display for Worst {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the worst ratio found is {:.6}\n{}", self.ratio, self.case)
    }
}
