//! Certificates for depots that differ, written out in full. Each number that is accepted has a
//! neighbour that is refused.

mod files;
mod frontiers;
mod ledgers;
mod limits;
mod rings;
mod steps;
mod terms;

use crate::certificate::differing::*;
use crate::certificate::potential::ORIGIN;
use crate::certificate::{Certificate, Objective, Proved, check};
use crate::number::Rational;
use crate::problem::{DepotTerms, Problem};
use crate::verify::tests::{line, number, path};

const OK: &str = "accepted";
const FOR_EVER: i128 = 1 << 90;
const ANY: Scope = Scope { range: 1 << 60, max_drones: None, max_depots: None };

/// An instance, and a certificate whose offers are its terms. The unit is 0.001, and that of costs 10.
#[derive(Clone)]
struct Case {
    problem: Problem,
    certificate: Certificate,
}

/// A depot's place, limit, range and cost, all in units.
type Site = ([i128; 2], Option<usize>, i128, i128);

fn length(units: i128) -> Rational {
    number(&format!("{units}e-3"))
}

fn places(points: impl Iterator<Item = [i128; 2]>) -> String {
    Vec::from_iter(points.map(|[x, y]| format!("{x}e-3 {y}e-3"))).join(",")
}

impl Case {
    fn on_line(end: i128, sites: &[Site]) -> Self {
        Self::new(line(&format!("{end}e-3"), "1e-3", &places(sites.iter().map(|own| own.0))), sites)
    }

    fn new(mut problem: Problem, sites: &[Site]) -> Self {
        let mut offers = Vec::new();
        for &(_, max_drones, range, cost) in sites {
            offers.push(Offer { max_drones, range, cost });
            let cost = number(&format!("{cost}0"));
            problem.terms.depots.push(DepotTerms { max_drones, range: Some(length(range)), cost });
        }
        let mut certificate = Certificate::new(Objective::Total, length(1));
        certificate.differing =
            Some(Differing { cost_unit: number("10"), offers, frontier: None, ledger: None });
        Self { problem, certificate }
    }

    fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    fn about(self, objective: Objective) -> Self {
        self.with(|own| own.certificate.objective = objective)
    }

    fn reaching(self, runs: &[&[Reach]]) -> Self {
        let until = vec![FOR_EVER; self.problem.depots().len()];
        let run =
            |reaches: &&[Reach]| FrontierRun { until: until.clone(), reaches: reaches.to_vec() };
        let frontier =
            Frontier { scope: ANY, below_cost: None, runs: runs.iter().map(run).collect() };
        self.with(|own| own.differing().frontier = Some(frontier))
    }

    /// With a ledger that claims a bound of −10⁹. State k has sent k drones from the first depot.
    fn labelled(self, cells: &[Cell]) -> Self {
        let usage = |sent| Vec::from_iter((sent > 0).then_some((0, sent)));
        let run = LedgerRun {
            until: vec![FOR_EVER; self.problem.depots().len()],
            start: vec![ORIGIN],
            states: (0..3)
                .map(|sent| State { drones: None, depots: None, usage: usage(sent) })
                .collect(),
            cells: cells.to_vec(),
        };
        let ledger = Ledger {
            scope: ANY,
            cost_weight: number("0"),
            drone_price: 0,
            depot_price: 0,
            bound: -1_000_000_000,
            runs: vec![run],
        };
        self.with(|own| own.differing().ledger = Some(ledger))
    }

    fn claiming(self, bound: i128) -> Self {
        self.with(|own| own.ledger().bound = bound)
    }

    fn differing(&mut self) -> &mut Differing {
        self.certificate.differing.as_mut().unwrap()
    }

    fn frontier(&mut self) -> &mut Frontier {
        self.differing().frontier.as_mut().unwrap()
    }

    fn ledger(&mut self) -> &mut Ledger {
        self.differing().ledger.as_mut().unwrap()
    }

    fn run(&mut self) -> &mut LedgerRun {
        &mut self.ledger().runs[0]
    }

    fn verdict(&self) -> String {
        check(&self.problem, &self.certificate).map_or_else(|flaw| flaw.to_string(), |_| OK.into())
    }

    fn proved(&self) -> Proved {
        check(&self.problem, &self.certificate).unwrap()
    }
}

fn reach(point: i128, [drones, depots, cost]: [i128; 3], usage: &[(usize, usize)]) -> Reach {
    Reach { point, drones, depots, cost, usage: usage.into() }
}

/// A reach that counts nothing but the drones of single depots.
fn at(point: i128, usage: &[(usize, usize)]) -> Reach {
    reach(point, [0; 3], usage)
}

/// A cell whose tangents touch at 0, with each label's state and pieces.
fn cell(from: i128, to: i128, labels: &[(usize, &[[i128; 3]])]) -> Cell {
    let labels = labels.iter().map(|&(state, pieces)| Label { state, pieces: pieces.into() });
    Cell { from, to, touch: 0, labels: labels.collect() }
}

/// Asserts that a case is accepted with the number `good`, and gives the verdict with its neighbour `bad`.
#[track_caller]
fn edge(good: i128, bad: i128, case: impl Fn(i128) -> Case) -> String {
    assert_eq!((good - bad).abs(), 1);
    assert_eq!(case(good).verdict(), OK);
    case(bad).verdict()
}

/// Two depots on a line of 1000. A tour counts as twice the width of its stretch and depot, less 16. So the
/// first depot is blocked from 0 at 401, and from anywhere at 701. The second is blocked from 401 at 902.
fn pair(limit: Option<usize>) -> Case {
    Case::on_line(1000, &[([300, 0], limit, 784, 3), ([800, 0], limit, 984, 5)])
}

/// With one drone each, those two have no cover.
fn run_out() -> Case {
    pair(Some(1)).reaching(&[&[at(0, &[]), at(401, &[(0, 1)]), at(902, &[(1, 1)])]])
}

/// One depot above the start of the line. Its legs all count as 100, so a tour counts as 200 more than its
/// stretch, which is at most 500. The other depot reaches nothing, and has a longer range.
fn above(end: i128, limit: Option<usize>) -> Case {
    Case::on_line(end, &[([0, 109], limit, 700, 100), ([0, 5000], None, 2000, 0)])
}

/// One tour of that depot, which shows 300.
fn one_tour() -> Case {
    above(100, Some(1)).labelled(&[cell(0, 100, &[(1, &[[100, 200, 300]])])]).claiming(300)
}
