//! An answer against its certificate.

use std::collections::BTreeMap;
use std::fmt;

use barrier_cover::exact::oracle::{Enclosure, Rational};
use barrier_cover::exact::{Certified, Exact};
use barrier_cover::{NoCover, Objective, Outcome, solve};

use crate::generate::{Case, Kind};

/// How an answer that does not contradict its certificate stands to it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Finding {
    Closed,
    /// The certificate falls short by this gap, and the answer says that it is not sure.
    OpenAndFlagged(f64),
    Open(f64),
}

pub fn float(value: &Rational) -> f64 {
    Enclosure::from(value.clone()).to_f64()
}

pub fn judge(case: &Case) -> Result<Finding, String> {
    let options = case.options();
    let exact = Exact::new(&case.instance).unwrap();
    let outcome = solve(&case.instance, &options).map_err(|error| error.to_string())?;
    let certified = exact.certify(&options, &outcome).map_err(|error| error.to_string())?;
    compare(case, &outcome, &certified)
}

pub fn compare(case: &Case, outcome: &Outcome, certified: &Certified) -> Result<Finding, String> {
    let ensure = |holds: bool, fault: &str| if holds { Ok(()) } else { Err(fault.to_owned()) };
    let exact = Exact::new(&case.instance).unwrap();
    let plan = match outcome {
        Outcome::Cover(plan) => plan,
        Outcome::NoCover(cause) => {
            let Ok(proved) = exact.verify_no_cover(&certified.certificate) else {
                let is_flagged = !cause.is_sure();
                return Ok(if is_flagged {
                    Finding::OpenAndFlagged(1.0)
                } else {
                    Finding::Open(1.0)
                });
            };
            if let NoCover::TooFewDrones { needed, .. } = cause {
                ensure(proved.drones.is_some_and(|n| n <= *needed), "the cure has too few drones")?;
            }
            return Ok(Finding::Closed);
        }
    };
    let verdict = exact.verify_for(case.objective, plan, &certified.certificate);
    let verdict = verdict.map_err(|no| no.to_string())?;
    let gap = verdict.gap().unwrap_or(1.0);
    let longest_gap = verdict.standing.longest_gap.as_ref().map(float);
    ensure(!verdict.proved.no_cover, "there is no cover")?;
    ensure(plan.drones() >= verdict.proved.drones.unwrap_or(1), "too few drones")?;
    ensure(gap >= 0.0, "the total is below the bound")?;
    ensure(longest_gap.is_none_or(|gap| gap > 0.0), "the longest tour is below its bound")?;
    let open = match case.objective {
        Objective::Drones if !verdict.standing.has_fewest_drones => 1.0,
        Objective::Longest => gap.abs().max(longest_gap.unwrap_or(1.0)),
        _ => gap.abs(),
    };
    ensure(certified.is_reached == (open <= certified.aim), "the report is not the verdict")?;
    // The flag never excuses the longest tour itself.
    let is_longest_open = longest_gap.unwrap_or(1.0) > certified.aim;
    Ok(match plan.needs_tolerance() && !(case.objective == Objective::Longest && is_longest_open) {
        _ if certified.is_reached => Finding::Closed,
        true => Finding::OpenAndFlagged(open),
        false => Finding::Open(open),
    })
}

/// The most open cases that a tally lists.
const LISTED: usize = 20;

/// The findings for each kind and objective, with the seeds of those that did not close.
#[derive(Default)]
pub struct Tally {
    rows: BTreeMap<(Kind, String), [usize; 3]>,
    pub open: Vec<(u64, Kind, Objective, Finding)>,
}

impl Tally {
    /// Panics at a contradiction.
    pub fn add(&mut self, kind: Kind, seed: u64, case: &Case, finding: Result<Finding, String>) {
        let finding =
            finding.unwrap_or_else(|fault| panic!("seed {seed}: {fault}\n{}", case.text()));
        let column = match finding {
            Finding::Closed => 0,
            Finding::OpenAndFlagged(_) => 1,
            Finding::Open(_) => 2,
        };
        self.rows.entry((kind, format!("{:?}", case.objective))).or_default()[column] += 1;
        self.open.extend((column > 0).then_some((seed, kind, case.objective, finding)));
    }

    /// The cases that closed, those that are open and flagged, and the other open ones.
    pub fn totals(&self) -> [usize; 3] {
        [0, 1, 2].map(|column| self.rows.values().map(|row| row[column]).sum())
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut worst = self.open.clone();
        // Those that are not flagged come first, and those of the longest tour last.
        worst.sort_by(|a, b| {
            let rank =
                |&(seed, _, objective, finding): &(u64, Kind, Objective, Finding)| match finding {
                    Finding::OpenAndFlagged(gap) => {
                        (1 + u8::from(objective == Objective::Longest), -gap, seed)
                    }
                    _ => (0, 0.0, seed),
                };
            rank(a).partial_cmp(&rank(b)).expect("a gap is a number")
        });
        for (seed, kind, objective, finding) in worst.iter().take(LISTED) {
            writeln!(f, "seed {seed}, {kind:?}, {objective:?}: {finding:?}")?;
        }
        writeln!(f, "{:20} {:>8} {:>8} {:>8}", "", "closed", "flagged", "open")?;
        let named = self.rows.iter().map(|((kind, aim), row)| (format!("{kind:?}, {aim}"), *row));
        for (name, [closed, flagged, open]) in named.chain([("All".into(), self.totals())]) {
            writeln!(f, "{name:20} {closed:8} {flagged:8} {open:8}")?;
        }
        Ok(())
    }
}
