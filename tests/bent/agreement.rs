//! The solver against the search: every objective, every fleet, and the curve.

use barrier_cover::{NoCover, Objective, Options, Outcome, Plan, fleet, solve};

use crate::case::{Case, claim, has_separate_stretches};
use crate::generate;
use crate::search::Search;

const CASES: u64 = 500;
const GAP: f64 = 1e-4;
/// The search's own rounding, as a share of a total.
const ROUNDING: f64 = 1e-13;

type Check<T = ()> = Result<T, String>;

macro_rules! ensure {
    ($condition:expr, $($complaint:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($complaint)+));
        }
    };
}

#[derive(Debug, Default)]
struct Tally {
    /// Totals checked, those for which the search has a cover too, and those outside the gap.
    totals: usize,
    compared: usize,
    missed_gaps: usize,
    /// Instances of each kind.
    out_of_reach: usize,
    barely_coverable: usize,
    separate_stretches: usize,
    binding_fleets: usize,
}

/// A case, the search's results for it, and the counts.
struct Trial<'a> {
    case: &'a Case,
    search: Search,
    tally: &'a mut Tally,
}

impl Trial<'_> {
    fn run(&mut self) -> Check {
        let Some(free) = self.plan(Objective::Total, None)? else {
            self.tally.out_of_reach += 1;
            return Ok(());
        };
        self.compare(None, free.total_length(), free.lower_bound())?;

        let least = self.plan(Objective::Drones, None)?.ok_or("no plan with the fewest drones")?;
        let fewest = least.drones();
        let bound = self.search.fewest().unwrap_or(usize::MAX).min(free.drones());
        ensure!(fewest <= bound, "{fewest} drones are called the fewest, and {bound} will do");
        self.compare(Some(fewest), least.total_length(), least.lower_bound())?;
        if fewest > 1 {
            let outcome = self.solve(Objective::Total, Some(fewest - 1))?;
            let Outcome::NoCover(NoCover::TooFewDrones { needed, .. }) = outcome else {
                return Err(format!("fewer than the fewest, {fewest}, give {outcome:?}"));
            };
            ensure!(needed == fewest, "{needed} drones are needed, and the fewest are {fewest}");
        }
        for most in fewest..=free.drones() {
            let plan = self.plan(Objective::Total, Some(most))?.ok_or("a fleet has no plan")?;
            self.compare(Some(most), plan.total_length(), plan.lower_bound())?;
        }
        self.longest(fewest + self.case.path.len() % 3)?;
        self.curve(fewest)?;

        let is_barely = self.case.range < 1.04 * generate::least_range(self.case);
        self.tally.barely_coverable += usize::from(is_barely);
        self.tally.separate_stretches += usize::from(has_separate_stretches(&free));
        self.tally.binding_fleets += usize::from(least.lower_bound() > Some(free.total_length()));
        Ok(())
    }

    fn solve(&self, objective: Objective, most: Option<usize>) -> Check<Outcome> {
        solve(&self.case.instance(most), &Options::new().with_gap(GAP).with_objective(objective))
            .map_err(|error| format!("{objective:?}, fleet {most:?}: {error}"))
    }

    /// The solver's plan, verified exactly. It may have none only if the search has none.
    fn plan(&self, objective: Objective, most: Option<usize>) -> Check<Option<Plan>> {
        let question = format!("{objective:?}, fleet {most:?}");
        let Outcome::Cover(plan) = self.solve(objective, most)? else {
            ensure!(self.search.total(most).is_infinite(), "{question}: the search has a cover");
            return Ok(None);
        };
        self.case.verify(most, &claim(&plan)).map_err(|fault| format!("{question}: {fault}"))?;
        Ok(Some(plan))
    }

    fn compare(&mut self, most: Option<usize>, total: f64, lower: Option<f64>) -> Check {
        let searched = self.search.total(most);
        let lower = lower.ok_or("there is no lower bound")?;
        let values = format!("fleet {most:?}: total {total}, bound {lower}, search {searched}");
        ensure!(lower <= total.min(searched * (1.0 + ROUNDING)), "the bound is too high; {values}");
        ensure!(total <= searched * (1.0 + GAP), "the total is too high; {values}");
        self.tally.totals += 1;
        self.tally.compared += usize::from(searched.is_finite());
        if total - lower > GAP * total {
            println!("the gap is missed; {values}\n{}", self.case);
            self.tally.missed_gaps += 1;
        }
        Ok(())
    }

    fn longest(&mut self, most: usize) -> Check {
        let plan = self.plan(Objective::Longest, Some(most))?.ok_or("no least longest tour")?;
        let range = plan.longest_tour();
        let searched = self.search.longest(most);
        ensure!(
            range <= searched * (1.0 + 1e-9),
            "fleet {most}: longest {range}, search {searched}"
        );
        // The total is the least among the plans with no longer a tour.
        let case = &Case { range, ..self.case.clone() };
        let mut narrowed = Trial { case, search: Search::new(case), tally: self.tally };
        narrowed.compare(Some(most), plan.total_length(), plan.lower_bound())
    }

    fn curve(&mut self, fewest: usize) -> Check {
        let outcome = fleet(&self.case.instance(None), &Options::new().with_gap(GAP));
        let Ok(Outcome::Cover(curve)) = outcome else { return Err(format!("curve: {outcome:?}")) };
        let mut previous = f64::INFINITY;
        for (most, point) in (fewest..).zip(curve.points()) {
            ensure!(point.drones == most && point.total_length <= previous, "{curve:?}");
            self.compare(Some(most), point.total_length, point.lower_bound)?;
            previous = point.total_length;
        }
        ensure!(previous <= self.search.total(None) * (1.0 + GAP), "it ends early: {curve:?}");
        Ok(())
    }
}

#[test]
fn the_solver_agrees_with_the_search() {
    let mut tally = Tally::default();
    let mut faults = Vec::new();
    for seed in 0..CASES {
        let case = &generate::case(seed);
        if let Err(fault) = (Trial { case, search: Search::new(case), tally: &mut tally }).run() {
            faults.push(format!("seed {seed}: {fault}\n{case}"));
        }
    }
    println!("{tally:?}");
    assert!(faults.is_empty(), "{} disagreements:\n{}", faults.len(), faults.join("\n"));
    assert!(tally.missed_gaps * 100 <= tally.totals && tally.compared * 4 >= tally.totals * 3);
    assert!(tally.separate_stretches >= 100 && tally.binding_fleets >= 30);
    assert!(tally.barely_coverable >= 50 && tally.out_of_reach >= 20);
}

#[test]
fn wrong_answers_are_caught() {
    let case = &crate::controls::hairpin();
    let tally = &mut Tally::default();
    let mut trial = Trial { case, search: Search::new(case), tally };
    assert_eq!(trial.run(), Ok(()));

    let best = trial.search.total(None);
    let mut complaint = |total, lower| trial.compare(None, best * total, Some(best * lower));
    assert!(complaint(1.0002, 1.0).unwrap_err().starts_with("the total is too high"));
    assert!(complaint(1.00001, 1.000001).unwrap_err().starts_with("the bound is too high"));
    assert_eq!((complaint(1.0, 0.9998), trial.tally.missed_gaps), (Ok(()), 1));

    // A solver that gives up part of its range is worse than the search, or finds no cover.
    let short = Case { range: case.range * 0.5, ..case.clone() };
    let mut doctored = Trial { case: &short, search: Search::new(case), tally: trial.tally };
    assert!(doctored.run().unwrap_err().ends_with("the search has a cover"));
    let plan = solve(&case.instance(None), &Options::new()).unwrap();
    assert!(short.verify(None, &claim(plan.plan().unwrap())).is_err());
}
