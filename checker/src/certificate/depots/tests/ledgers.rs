//! The cells of a ledger on a line.

use super::*;

fn cheaper(cell: usize, label: usize) -> String {
    let place = format!("differing.ledger.runs[0].cells[{cell}][3][{label}]");
    format!("cheaper tour: {place} is higher than a tour of depot 1 allows")
}

fn longer(cell: usize, label: usize) -> String {
    let place = format!("differing.ledger.runs[0].cells[{cell}][3][{label}]");
    format!("longer stretch: a tour of depot 1 may get past {place}")
}

fn missing(cell: usize, from: &str) -> String {
    let place = format!("differing.ledger.runs[0].cells[{cell}]");
    format!("missing label: none in {place} stands for a tour of depot 1 from {from}")
}

#[test]
fn every_piece_is_held_to_the_tours_that_end_in_it() {
    assert_eq!(one_tour().proved(), Proved { total: Some(length(300)), ..Proved::default() });
    let highest = [[40, 200, 240], [40, 240, 240], [100, 240, 300]];
    for (piece, end) in [(0, 1), (0, 2), (1, 1), (1, 2), (2, 1), (2, 2)] {
        let with_value = |value| {
            let mut pieces = highest;
            pieces[piece][end] = value;
            above(100, Some(1)).labelled(&[cell(0, 100, &[(1, &pieces)])])
        };
        let value = highest[piece][end];
        assert_eq!(edge(value, value + 1, with_value), cheaper(0, 0));
    }
}

#[test]
fn the_bound_is_the_least_end_of_the_last_cells_full_labels() {
    let labels: [(_, &[_]); 4] = [
        (1, &[[100, 200, 300]]),
        (2, &[[50, 0, 0], [100, 0, 250]]),
        (2, &[[99, 0, 0]]),
        (2, &[[100, 900, 900]]),
    ];
    let case = above(100, Some(1)).labelled(&[cell(0, 100, &labels)]);
    let verdict = edge(250, 251, |bound| case.clone().claiming(bound));
    assert_eq!(verdict, "bound too high: the potential shows only 0.25");
}

#[test]
fn a_label_ends_only_where_its_tours_are_out_of_range() {
    let ending = |end| above(1000, Some(1)).labelled(&[cell(0, 1000, &[(1, &[[end, 200, 200]])])]);
    assert_eq!(edge(501, 500, ending), longer(0, 0));
    // No tour gets to the end, so there is no cover to contradict any bound.
    assert_eq!(ending(501).claiming(1 << 100).verdict(), OK);
}

#[test]
fn a_tour_is_held_to_its_depots_own_range() {
    let rising = |value| {
        above(1000, Some(1)).labelled(&[cell(
            0,
            1000,
            &[(1, &[[500, 200, value], [1000, 700, 1200]])],
        )])
    };
    assert_eq!(edge(700, 701, rising), cheaper(0, 0));
    let past = |end| {
        above(1000, Some(1)).labelled(&[cell(0, 1000, &[(1, &[[end, 0, 0], [1000, 9000, 9000]])])])
    };
    assert_eq!(edge(501, 500, past), cheaper(0, 0));
}

#[test]
fn a_cell_needs_a_label_while_a_start_reaches_it() {
    let cut = |end| {
        above(1000, Some(1)).labelled(&[cell(0, end, &[(1, &[[end, 0, 0]])]), cell(end, 1000, &[])])
    };
    assert_eq!(edge(501, 500, cut), missing(1, "the start"));
    let within = |range| {
        let sites = [([0, 109], None, range, 0), ([0, 5000], None, 2000, 0)];
        Case::on_line(100, &sites).labelled(&[cell(0, 100, &[])])
    };
    assert_eq!(edge(199, 200, within), missing(0, "the start"));
}

#[test]
fn a_label_that_has_sent_more_drones_stands_for_a_tour_only_if_they_have_no_limit() {
    let case = |limit| above(100, limit).labelled(&[cell(0, 100, &[(2, &[[100, 0, 0]])])]);
    assert_eq!(case(Some(2)).verdict(), missing(0, "the start"));
    assert_eq!(case(None).verdict(), OK);
}

#[test]
fn any_one_label_that_holds_will_do() {
    let labels: [(_, &[_]); 3] = [(1, &[[100, 900, 900]]), (1, &[[50, 0, 0]]), (1, &[[100, 0, 0]])];
    assert_eq!(above(100, Some(1)).labelled(&[cell(0, 100, &labels)]).verdict(), OK);
    assert_eq!(above(100, Some(1)).labelled(&[cell(0, 100, &labels[..2])]).verdict(), longer(0, 1));
}

#[test]
fn a_later_cell_may_use_an_earlier_state() {
    let cells = [cell(0, 50, &[(1, &[[50, 0, 0]])]), cell(50, 100, &[(0, &[[100, 0, 0]])])];
    assert_eq!(above(100, Some(1)).labelled(&cells).verdict(), OK);
}

/// The first of two drones has these labels up to 501, where it is out of range. The second has those `after`.
fn second_tour(first: &[&[[i128; 3]]], after: &[Cell]) -> Case {
    let mut labels = Vec::from_iter(first.iter().map(|&pieces| (1, pieces)));
    labels.push((2, &[[501, -9000, -9000]]));
    above(1100, Some(2)).labelled(&[&[cell(0, 501, &labels)], after].concat())
}

#[test]
fn a_tour_starts_from_each_piece_of_an_earlier_label() {
    let after = |value| [cell(501, 600, &[(2, &[[600, value, value]])])];
    // From 300 the tour counts as 401, and from 501 as 200.
    let from_first = |value| second_tour(&[&[[300, 0, -500], [501, 0, 0]]], &after(value));
    assert_eq!(edge(-99, -98, from_first), cheaper(1, 0));
    let from_last = |value| second_tour(&[&[[300, 0, 0], [501, 0, -50]]], &after(value));
    assert_eq!(edge(150, 151, from_last), cheaper(1, 0));
    assert_eq!(
        second_tour(&[&[[501, 0, 0]]], &[cell(501, 600, &[])]).verdict(),
        missing(1, "states[1]")
    );
}

#[test]
fn a_cheap_short_label_does_not_hide_a_longer_one_of_its_state() {
    let [short, cheap, dear]: [&[_]; 3] =
        [&[[10, -1000, -1000]], &[[501, 150, 150]], &[[501, 200, 200]]];
    for first in
        [[cheap, dear, short], [dear, cheap, short], [short, dear, cheap], [cheap, short, dear]]
    {
        let case = |near, end, far| {
            let after = [
                cell(501, 600, &[(2, &[[600, near, near]])]),
                cell(600, 1100, &[(2, &[[end, far, far]])]),
            ];
            second_tour(&first, &after)
        };
        assert_eq!(edge(-309, -308, |near| case(near, 1002, 0)), cheaper(1, 0));
        assert_eq!(edge(449, 450, |far| case(-309, 1002, far)), cheaper(2, 0));
        assert_eq!(edge(1002, 1001, |end| case(-309, end, 0)), longer(2, 0));
    }
}

#[test]
fn a_tour_within_a_cell_needs_a_full_label_that_is_low_enough() {
    let case = |end, value| {
        let first: &[_] = &[[30, 0, 0], [60, 0, -400], [100, 0, 0]];
        let second: &[_] = &[[30, -900, value], [end, -900, -900]];
        above(100, Some(2)).labelled(&[cell(0, 100, &[(1, first), (2, second)])])
    };
    assert_eq!(edge(-200, -199, |value| case(100, value)), cheaper(0, 1));
    assert_eq!(edge(100, 99, |end| case(end, -200)), longer(0, 1));
}

#[test]
fn a_tour_within_a_cell_counts_as_twice_its_least_leg_and_never_below_0() {
    let rising = |depot, value| {
        let case = Case::on_line(100, &[(depot, None, 9000, 0)]);
        case.labelled(&[cell(0, 100, &[(0, &[[100, -5000, value]])])])
    };
    // The legs are 991 at 0, and 1090 or 891 at 100.
    assert_eq!(edge(-3018, -3017, |value| rising([-1000, 0], value)), cheaper(0, 0));
    assert_eq!(edge(-3218, -3217, |value| rising([1000, 0], value)), cheaper(0, 0));
    assert_eq!(edge(-5000, -4999, |value| rising([0, 0], value)), cheaper(0, 0));
}

#[test]
fn a_pieces_legs_lie_on_the_cells_tangent_and_are_rounded_down() {
    let case = |x, range, pieces: &[_]| {
        let cells = [cell(0, 10, &[(1, &[[10, 0, 0]])]), cell(10, 310, &[(1, pieces)])];
        Case::on_line(310, &[([x, 500], Some(1), range, 0)]).labelled(&cells)
    };
    // The legs are 1291 at the start. With x = −1200 they are 1300 at 10, 1576 at 310, and so 1355.2 at 70.
    let rising = |value| case(-1200, 9000, &[[70, 0, value], [310, 0, 0]]);
    assert_eq!(edge(2716, 2717, rising), cheaper(1, 0));
    assert_eq!(edge(2715, 2716, |range| case(-1200, range, &[[70, 0, 0]])), longer(1, 0));
    // With x = 1200 they are 1281, 1005 and 1225.8.
    let falling = |value| case(1200, 9000, &[[70, 0, value], [310, 0, 0]]);
    assert_eq!(edge(2586, 2587, falling), cheaper(1, 0));
}

/// The depot's cost of 100 units is worth 33.3 units of length.
fn weighted(case: Case) -> Case {
    case.about(Objective::Cost).with(|own| own.ledger().cost_weight = number("1/30000"))
}

#[test]
fn a_depots_cost_is_charged_at_its_weight_rounded_down_and_refunded_if_it_may_fly_again() {
    let flat = |limit, state, value| {
        weighted(above(100, Some(limit)).labelled(&[cell(
            0,
            100,
            &[(state, &[[100, value, value]])],
        )]))
    };
    assert_eq!(edge(233, 234, |value| flat(2, 1, value)), cheaper(0, 0));
    assert_eq!(edge(200, 201, |value| flat(2, 0, value)), cheaper(0, 0));
    assert_eq!(edge(233, 234, |value| flat(1, 0, value)), cheaper(0, 0));
}

#[test]
fn a_depot_is_live_if_it_is_so_at_the_start_of_the_cell_where_its_tour_ends() {
    let cells = [cell(0, 50, &[(1, &[[50, 0, 0]])]), cell(50, 100, &[(1, &[[100, 283, 283]])])];
    let until = |point| {
        weighted(above(100, Some(1)).labelled(&cells)).with(|own| own.run().until[0] = point)
    };
    assert_eq!(edge(51, 50, until), cheaper(1, 0));
}

/// The fleet is 5, and a drone's price is 7.
fn priced(pieces: &[[i128; 3]]) -> Case {
    above(100, None).labelled(&[cell(0, 100, &[(0, pieces)])]).about(Objective::Drones).with(
        |own| {
            own.ledger().scope.max_drones = Some(5);
            own.ledger().drone_price = 7;
        },
    )
}

#[test]
fn a_priced_state_has_the_rest_of_the_fleet_taken_off_and_pays_for_each_drone() {
    assert_eq!(edge(172, 173, |value| priced(&[[100, value, value]])), cheaper(0, 0));
    assert_eq!(edge(207, 208, |value| priced(&[[100, 0, value]])), cheaper(0, 0));
}

#[test]
fn a_counted_state_takes_no_step_past_the_fleet() {
    let within = |most| {
        priced(&[[100, 200, 300]]).with(|own| {
            own.run().states[0].drones = Some(1);
            own.ledger().scope.max_drones = Some(most as usize);
            own.run().cells[0].labels[0].pieces = vec![[100, -1, 300]];
        })
    };
    assert_eq!(edge(1, 2, within), cheaper(0, 0));
}

#[test]
fn a_step_that_a_limit_forbids_in_one_cell_is_checked_again_in_the_next() {
    let cells = [cell(0, 50, &[]), cell(50, 100, &[])];
    let until = |point| {
        above(100, None).labelled(&cells).about(Objective::Depots).with(|own| {
            own.ledger().scope.max_depots = Some(0);
            own.run().until[0] = point;
        })
    };
    assert_eq!(edge(51, 50, until), missing(1, "the start"));
}

#[test]
fn the_cells_follow_one_another_on_the_barrier() {
    let flat = |from, to| cell(from, to, &[(1, &[[to, 0, 0]])]);
    let case =
        |first, second, end| above(100, Some(1)).labelled(&[flat(first, 50), flat(second, end)]);
    let gap = |index| {
        format!(
            "missing piece: differing.ledger.runs[0].cells[{index}] does not start where the potential so far ends"
        )
    };
    assert_eq!(edge(0, 1, |from| case(from, 50, 100)), gap(0));
    assert_eq!(edge(50, 51, |from| case(0, from, 100)), gap(1));
    let off = "off the barrier: differing.ledger.runs[0].cells[1] lies outside it, or out of order";
    assert_eq!(edge(100, 101, |end| case(0, 50, end)), off);
}
