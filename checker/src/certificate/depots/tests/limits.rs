//! Numbers that are too large, and lists of the wrong shape.

use super::super::walk::MAX_STARTS;
use super::*;
use crate::certificate::{Chain, Way};

const HUGE: i128 = 1 << 100;

type Change = fn(&mut Case);

#[track_caller]
fn assert_refused(case: &Case, changes: &[(Change, &str)]) {
    for (change, complaint) in changes {
        let verdict = case.clone().with(change).verdict();
        assert!(verdict.starts_with(&format!("differing{complaint}")), "{complaint}: {verdict}");
    }
}

fn reach_of(case: &mut Case, index: usize) -> &mut Reach {
    &mut case.frontier().runs[0].reaches[index]
}

fn label_of(case: &mut Case) -> &mut Label {
    &mut case.run().cells[0].labels[0]
}

#[test]
fn malformed_offers_are_refused() {
    let chain: Change =
        |own| own.certificate.chain = Some(Chain { range: 1, way: Way::Forward, points: vec![0] });
    assert_refused(
        &run_out(),
        &[
            (chain, ": takes the place of"),
            (|own| own.differing().cost_unit = number("0"), ".cost_unit: must be above 0"),
            (|own| own.differing().offers[1].range = -1, ".offers[1]: must have a range"),
            (
                |own| own.differing().offers[1].range = (1 << 60) + 1,
                ".offers[1]: must have a range",
            ),
            (|own| own.differing().offers[1].cost = -1, ".offers[1]: must have a cost"),
            (|own| own.differing().offers[1].cost = HUGE + 1, ".offers[1]: must have a cost"),
        ],
    );
}

#[test]
fn a_malformed_frontier_is_refused() {
    let fresh = ".frontier.runs[0].reaches[0]: must be there, and have used nothing";
    let usage = ".frontier.runs[0].reaches[1]: must name depots";
    let large = ".frontier.runs[0].reaches[1]: has a number past";
    assert_refused(
        &run_out(),
        &[
            (|own| own.frontier().scope.range = 0, ".frontier.range: must be from 1"),
            (|own| own.frontier().scope.range += 1, ".frontier.range: must be from 1"),
            (|own| own.frontier().below_cost = Some(1), ".frontier.below_cost: is only for"),
            (|own| own.frontier().runs.clear(), ".frontier: must have a run"),
            (|own| own.frontier().runs.extend_from_within(..), ".frontier: must have a run"),
            (
                |own| own.frontier().runs[0].until.truncate(1),
                ".frontier.runs[0]: must have one point",
            ),
            (|own| own.frontier().runs[0].reaches.clear(), fresh),
            (|own| reach_of(own, 0).drones = 1, fresh),
            (|own| reach_of(own, 0).depots = 1, fresh),
            (|own| reach_of(own, 0).cost = 1, fresh),
            (|own| reach_of(own, 0).usage = vec![(0, 1)], fresh),
            (|own| reach_of(own, 1).drones = HUGE + 1, large),
            (|own| reach_of(own, 1).depots = -HUGE - 1, large),
            (|own| reach_of(own, 1).cost = i128::MAX, large),
            (|own| reach_of(own, 1).usage = vec![(0, 0)], usage),
            (|own| reach_of(own, 1).usage = vec![(2, 1)], usage),
            (|own| reach_of(own, 1).usage = vec![(0, 1), (0, 1)], usage),
            (|own| reach_of(own, 1).usage = vec![(1, 1), (0, 1)], usage),
        ],
    );
}

#[test]
fn a_malformed_ledger_is_refused() {
    let outside = ".ledger.runs[0].cells[0][3][0]: has a piece out of order, or outside";
    assert_refused(
        &one_tour(),
        &[
            (|own| own.ledger().scope.range = 0, ".ledger.range: must be from 1"),
            (|own| own.ledger().cost_weight = number("-1"), ".ledger.cost_weight: must not be"),
            (|own| own.ledger().cost_weight = number("1"), ".ledger.cost_weight: is only for"),
            (|own| own.ledger().drone_price = -1, ".ledger.drone_price: must be from 0"),
            (|own| own.ledger().depot_price = -1, ".ledger.depot_price: must be from 0"),
            (|own| own.ledger().depot_price = HUGE + 1, ".ledger.depot_price: must be from 0"),
            (|own| own.ledger().runs.clear(), ".ledger: must have a run"),
            (|own| own.run().until.push(0), ".ledger.runs[0]: must have one point"),
            (|own| own.run().start.clear(), ".ledger.runs[0].start[0]: is missing"),
            (
                |own| own.run().start[0].values = [1; 2],
                ".ledger.runs[0].start[0]: must be all zeros",
            ),
            (
                |own| own.run().states[1].usage = vec![(2, 1)],
                ".ledger.runs[0].states[1]: must name",
            ),
            (|own| own.run().cells.clear(), ".ledger.runs[0].cells[0]: is missing"),
            (|own| own.run().cells[0].to = 0, ".ledger.runs[0].cells[0]: has no width"),
            (
                |own| own.run().cells[0].touch = 2001,
                ".ledger.runs[0].cells[0]: has an end more than",
            ),
            (|own| label_of(own).state = 3, ".ledger.runs[0].cells[0][3][0]: names no state"),
            (|own| label_of(own).pieces.clear(), ".ledger.runs[0].cells[0][3][0]: has no piece"),
            (
                |own| label_of(own).pieces[0][2] = -HUGE - 1,
                ".ledger.runs[0].cells[0][3][0]: has a number",
            ),
            (|own| label_of(own).pieces[0][0] = 101, outside),
            (|own| label_of(own).pieces[0][0] = -1, outside),
            (|own| label_of(own).pieces.push([99, 0, 0]), outside),
        ],
    );
    let ring = one_tour().with(|own| {
        own.problem = path("0 0, 1 0, 0 0", "1", "0 1");
        own.problem.terms.is_ring = true;
        own.certificate.is_ring = true;
    });
    assert_refused(&ring, &[(|own| own.ledger().runs.clear(), ".ledger: must have a run")]);
}

#[test]
fn a_price_times_its_limit_is_limited() {
    let priced = |price| {
        above(100, Some(0)).labelled(&[cell(0, 100, &[])]).about(Objective::Drones).with(|own| {
            own.ledger().scope.max_drones = Some(4);
            own.ledger().drone_price = price;
        })
    };
    let complaint = "differing.ledger.drone_price: must be from 0 to 2^100, also times its limit";
    assert_eq!(edge(HUGE / 4, HUGE / 4 + 1, priced), complaint);
}

#[test]
fn the_largest_numbers_do_not_overflow() {
    let range = 1 << 60;
    let most = Some(usize::MAX);
    let scope = Scope { range, max_drones: most, max_depots: most };
    let pieces: &[_] = &[[range - 1, -HUGE, HUGE], [2 * range, HUGE, -HUGE]];
    let wide = Cell { touch: range, ..cell(0, 2 * range, &[(0, pieces), (1, pieces)]) };
    let case = Case::on_line(4 * range, &[([range / 3, 5], most, range, HUGE)])
        .about(Objective::Cost)
        .with(|own| {
            own.problem.terms.max_drones = most;
            own.problem.terms.max_depots = most;
        });
    let ledger = case.clone().labelled(&[wide]).with(|own| {
        own.run().states[1] = State { drones: most, depots: most, usage: vec![(0, usize::MAX)] };
        *own.ledger() = Ledger {
            scope,
            cost_weight: number("1e30"),
            drone_price: 1 << 36,
            depot_price: 1 << 36,
            ..own.ledger().clone()
        };
    });
    assert!(ledger.verdict().starts_with("cheaper tour"));
    let far = reach(3 * range, [-HUGE, -HUGE, -HUGE], &[]);
    let frontier = case.reaching(&[&[at(0, &[]), reach(1, [HUGE; 3], &[(0, usize::MAX)]), far]]);
    for below_cost in [i128::MIN, i128::MAX] {
        let case = frontier.clone().with(|own| {
            own.frontier().scope = scope;
            own.frontier().below_cost = Some(below_cost);
        });
        assert_eq!(case.verdict(), OK);
    }
}

#[test]
fn the_starts_that_are_kept_are_limited() {
    // The start of the run is one more.
    let with_labels = |count| {
        let label: (_, &[_]) = (0, &[[100, 0, 0]]);
        above(100, None).labelled(&[cell(0, 100, &vec![label; count as usize])])
    };
    let most = MAX_STARTS as i128;
    let complaint =
        "differing.ledger: needs more than the limit of 5 million starts at once to check";
    assert_eq!(edge(most - 1, most, with_labels), complaint);
}
