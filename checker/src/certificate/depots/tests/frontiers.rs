//! The steps of a frontier on a line.

use super::*;

fn missing(depot: usize, reach: usize) -> String {
    let place = format!("differing.frontier.runs[0].reaches[{reach}]");
    format!("missing reach: none stands for a tour of depot {depot} from {place}")
}

fn off(reach: usize) -> String {
    let place = format!("differing.frontier.runs[0].reaches[{reach}]");
    format!("off the barrier: {place} lies outside it, or out of order")
}

fn moved(index: usize, point: i128) -> Case {
    run_out().with(|own| own.frontier().runs[0].reaches[index].point = point)
}

#[test]
fn depots_that_run_out_of_drones_have_no_cover() {
    assert_eq!(run_out().proved(), Proved { no_cover: true, ..Proved::default() });
}

#[test]
fn a_reach_lies_where_the_depot_is_blocked_at_its_own_range() {
    assert_eq!(edge(401, 400, |point| moved(1, point)), missing(1, 0));
    assert_eq!(edge(902, 901, |point| moved(2, point)), missing(2, 1));
}

#[test]
fn the_reaches_rise_from_0_and_stop_short_of_the_end() {
    assert_eq!(edge(0, -1, |point| moved(0, point)), off(0));
    assert_eq!(edge(999, 1000, |point| moved(2, point)), off(2));
    let followed =
        |point| run_out().with(|own| own.frontier().runs[0].reaches.push(at(point, &[(1, 1)])));
    assert_eq!(edge(902, 901, followed), off(3));
}

#[test]
fn a_depot_needs_no_step_only_where_it_is_blocked_on_the_spot() {
    let alone = Case::on_line(1000, &[([300, 0], None, 784, 0)]);
    let last = |point| alone.clone().reaching(&[&[at(0, &[]), at(point, &[])]]);
    assert_eq!(edge(701, 700, last), missing(1, 1));
}

#[test]
fn a_stretch_wider_than_the_range_is_blocked() {
    // The bound from the legs is 16 short of twice the width, and so is no use below a width of 16.
    let alone = Case::on_line(1000, &[([0, 0], Some(1), 10, 0)]);
    let last = |point| alone.clone().reaching(&[&[at(0, &[]), at(point, &[(0, 1)])]]);
    assert_eq!(edge(11, 10, last), missing(1, 0));
}

#[test]
fn a_reach_has_sent_no_more_drones_than_the_step() {
    let with_usage = |usage: &[_]| {
        run_out().with(|own| own.frontier().runs[0].reaches[1].usage = usage.into()).verdict()
    };
    assert_eq!(with_usage(&[(0, 2)]), missing(1, 0));
    assert_eq!(with_usage(&[(0, 1), (1, 1)]), missing(1, 0));
    // It may forget a drone, which may then fly again.
    assert_eq!(with_usage(&[]), missing(1, 1));
}

#[test]
fn a_reach_may_list_a_depot_that_has_not_flown_only_if_its_offer_has_no_limit() {
    let listing = |limit| {
        let reaches = [at(0, &[]), reach(401, [1, 0, 0], &[(1, 1)]), reach(902, [2, 0, 0], &[])];
        let case = pair(None).reaching(&[&reaches]).about(Objective::Drones);
        case.with(|own| {
            own.frontier().scope.max_drones = Some(2);
            own.differing().offers[1].max_drones = limit;
            own.problem.terms.depots[1].max_drones = Some(5);
        })
    };
    assert_eq!(listing(None).verdict(), OK);
    assert_eq!(listing(Some(5)).verdict(), missing(1, 0));
}

#[test]
fn a_depot_that_a_reach_lists_is_not_charged_again() {
    // Listing the second depot early only makes it free, and so lets more tours through.
    let listing = |usage| first_alone(Objective::Cost, reach(701, [9, 9, 3], usage));
    assert_eq!(listing(&[(0, 1)]).verdict(), OK);
    assert_eq!(listing(&[(0, 1), (1, 1)]).verdict(), missing(2, 2));
}

#[test]
fn a_depot_flies_until_its_limit_is_met() {
    let limited =
        |most| run_out().with(|own| own.differing().offers[1].max_drones = Some(most as usize));
    assert_eq!(edge(1, 2, limited), missing(2, 2));
    let unlimited = run_out().with(|own| own.differing().offers[1].max_drones = None);
    assert_eq!(unlimited.verdict(), missing(2, 2));
}

#[test]
fn the_reach_for_a_step_may_lie_behind_others() {
    let spent = |point| at(point, &[(0, 1), (1, 1)]);
    let first = [at(0, &[]), spent(100), spent(390), spent(401), at(402, &[(0, 1)])];
    let last = [spent(903), spent(990), spent(991), spent(992)];
    assert_eq!(pair(Some(1)).reaching(&[&[&first[..], &last].concat()]).verdict(), OK);
}

/// Two drones get no further than 902. The reaches count these drones.
fn two_drones(most: i128, counts: [i128; 2]) -> Case {
    let reaches =
        [at(0, &[]), reach(401, [counts[0], 9, 9], &[]), reach(902, [counts[1], 9, 9], &[])];
    let case = pair(None).reaching(&[&reaches]).about(Objective::Drones);
    case.with(|own| own.frontier().scope.max_drones = Some(most as usize))
}

#[test]
fn drones_are_counted_up_to_the_fleet() {
    assert_eq!(two_drones(2, [1, 2]).proved(), Proved { drones: Some(3), ..Proved::default() });
    assert_eq!(edge(2, 3, |most| two_drones(most, [1, 2])), missing(2, 2));
    assert_eq!(edge(1, 2, |count| two_drones(2, [count, 2])), missing(1, 0));
    assert_eq!(edge(2, 3, |count| two_drones(2, [1, count])), missing(1, 1));
    let none = pair(None).reaching(&[&[at(0, &[])]]).about(Objective::Drones);
    let none = none.with(|own| own.frontier().scope.max_drones = Some(0));
    assert_eq!(none.proved().drones, Some(1));
}

/// The first depot alone gets no further than 701.
fn first_alone(objective: Objective, last: Reach) -> Case {
    let case = pair(None).reaching(&[&[at(0, &[]), reach(401, [9, 1, 3], &[(0, 1)]), last]]);
    case.about(objective).with(|own| match objective {
        Objective::Depots => own.frontier().scope.max_depots = Some(1),
        _ => own.frontier().below_cost = Some(8),
    })
}

#[test]
fn a_depot_is_counted_once_and_up_to_the_limit() {
    let counting = |count| first_alone(Objective::Depots, reach(701, [9, count, 9], &[(0, 1)]));
    assert_eq!(counting(1).proved(), Proved { depots: Some(2), ..Proved::default() });
    assert_eq!(edge(1, 2, counting), missing(1, 1));
    let within =
        |most| counting(1).with(|own| own.frontier().scope.max_depots = Some(most as usize));
    assert_eq!(edge(1, 2, within), missing(2, 1));
}

#[test]
fn a_depot_is_paid_for_once_and_below_the_cost() {
    let paying = |cost| first_alone(Objective::Cost, reach(701, [9, 9, cost], &[(0, 1)]));
    assert_eq!(paying(3).proved(), Proved { cost: Some(number("80")), ..Proved::default() });
    assert_eq!(edge(3, 4, paying), missing(1, 1));
    let below = |cost| paying(3).with(|own| own.frontier().below_cost = Some(cost));
    assert_eq!(edge(8, 9, below), missing(2, 1));
}

#[test]
fn a_depot_is_charged_only_while_it_is_live() {
    for objective in [Objective::Depots, Objective::Cost] {
        let case = first_alone(objective, reach(701, [9, 1, 3], &[(0, 1)]));
        let until = |point| case.clone().with(|own| own.frontier().runs[0].until[1] = point);
        assert_eq!(edge(702, 701, until), missing(2, 2));
    }
}

#[test]
fn a_depot_that_is_forgotten_while_it_is_live_is_refunded() {
    for objective in [Objective::Depots, Objective::Cost] {
        let case = first_alone(objective, reach(701, [9, 1, 3], &[]));
        let until = |point| case.clone().with(|own| own.frontier().runs[0].until[0] = point);
        assert_eq!(edge(701, 702, until), missing(1, 1));
        // With the refund that step holds, and the second depot is then within the limit.
        assert_eq!(first_alone(objective, at(701, &[])).verdict(), missing(2, 2));
    }
}

#[test]
fn a_depot_that_has_no_drone_left_is_left_out_with_no_refund() {
    for objective in [Objective::Depots, Objective::Cost] {
        let limited = |most| {
            first_alone(objective, reach(701, [9, 1, 3], &[])).with(|own| {
                own.differing().offers[0].max_drones = Some(most as usize);
                own.problem.terms.depots[0].max_drones = Some(2);
            })
        };
        assert_eq!(edge(2, 3, limited), missing(1, 1));
    }
}

#[test]
fn the_scope_shortens_every_range() {
    let within = |range| {
        let case = pair(None).reaching(&[&[at(0, &[])]]).about(Objective::Longest);
        case.with(|own| own.frontier().scope.range = range)
    };
    assert_eq!(within(583).proved(), Proved { longest: Some(length(583)), ..Proved::default() });
    assert_eq!(edge(583, 584, within), missing(1, 0));
}

#[test]
fn a_depot_that_the_instance_closes_takes_no_part() {
    let case = pair(None).reaching(&[&[at(0, &[])]]);
    assert_eq!(case.verdict(), missing(1, 0));
    assert_eq!(case.with(|own| own.problem.terms.depots[0].max_drones = Some(0)).verdict(), OK);
}
