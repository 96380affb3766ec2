use super::*;

fn run(rows: &[Row]) -> String {
    verdict(&example(), &priced(12_000, rows))
}

/// Checks that `most` is the greatest value that the piece with this index may have.
#[track_caller]
fn assert_most(most: i128, index: usize, verdict: impl Fn(i128) -> String) {
    assert_eq!(verdict(most), OK);
    assert_eq!(verdict(most + 1), cheaper(&format!("pieces[{index}]"), 1));
}

#[test]
fn no_value_may_be_raised() {
    assert_most(7982, 0, |value| run(&[[0, 8000, 4000, value, 15_000]]));
    assert_most(15_982, 0, |value| run(&[[0, 8000, 4000, 7982, value]]));
    assert_most(23_964, 1, |value| run(&[WHOLE, [8000, 8000, 8000, 23_964, value]]));
    assert_most(23_964, 1, |value| run(&[WHOLE, [8000, 8000, 8000, value, 23_964]]));
}

#[test]
fn the_bound_may_not_be_raised() {
    let raised = priced(12_000, &[WHOLE, FINISH]).claiming(23_965);
    assert_eq!(verdict(&example(), &raised), "bound too high: the potential shows only 23.964");
}

#[test]
fn pieces_join_from_zero_and_stay_on_the_barrier() {
    let missing = |index| {
        format!(
            "missing piece: total.pieces[{index}] does not start where the potential so far ends"
        )
    };
    assert_eq!(run(&[FINISH]), missing(0));
    assert_eq!(run(&[[0, 7999, 4000, 0, 0], FINISH]), missing(1));
    assert_eq!(run(&[WHOLE, [7999, 8000, 8000, 0, 0]]), missing(1));
    assert_eq!(run(&[[0, 8000, 0, 0, 0]]), OK);
    for row in [[0, 8001, 0, 0, 0], [0, 8000, -1, 0, 0], [0, 8000, 8001, 0, 0]] {
        assert_eq!(run(&[row]), off("total.pieces[0]"));
    }
}

#[test]
fn a_potential_may_stop_short_of_the_end() {
    assert_most(9982, 0, |value| run(&[[0, 0, 0, value, value]]));
}

#[test]
fn a_depot_added_or_moved_nearer_is_noticed() {
    let run = |depots| verdict(&line("8", "12", depots), &priced(12_000, &[WHOLE, FINISH]));
    assert_eq!(run("4 2.999"), cheaper("pieces[0]", 1));
    assert_eq!(run("4 3, 8 1"), cheaper("pieces[1]", 2));
    assert_eq!(run("4 3, 4 -3, 4 4, 1e999 0, 4 -1e999"), OK);
}

#[test]
fn a_further_depot_is_named_only_where_the_certificate_fails() {
    let certificate = Certificate { depots: Some(1), ..priced(12_000, &[WHOLE, FINISH]) };
    let run = |depots| verdict(&line("8", "12", depots), &certificate);
    let further = "further depot: the instance has more than the 1 that it was made for";
    assert_eq!(run("4 3, 8 1"), format!("{further} ({})", cheaper("pieces[1]", 2)));
    assert_eq!((run("4 2.999"), run("4 3, 4 4")), (cheaper("pieces[0]", 1), OK.into()));
}

#[test]
fn a_tour_counts_from_exactly_the_range_on() {
    // The one tour over everything counts as 4,991 + 8,000 + 4,991.
    let run = |range| verdict(&example(), &priced(range, &[WHOLE, FINISH]));
    assert_eq!(run(17_981), OK);
    assert_eq!(run(17_982), cheaper("pieces[1]", 1));
}

#[test]
fn the_range_cuts_either_side_of_a_pair() {
    // Tours from the origin end by 4,018, where this line meets their cost.
    assert_most(17_973, 0, |value| run(&[[0, 8000, 4000, 5973, value]]));
    // Tours to the end start from 3,982 on, where the potential is 5,973.
    assert_most(17_973, 1, |value| run(&[[0, 8000, 4000, 0, 12_000], end_at(value)]));
}

#[test]
fn each_side_of_a_pair_can_decide_alone() {
    // Stretches of up to 6,018 are in range. The steeper piece picks the end of that cut.
    let row =
        |from, to, lift, slope| [from, to, 4000, from + lift, from + lift + slope * (to - from)];
    for (from, slopes, most) in
        [(7000, [2, 3], 6446), (7000, [3, 2], 6946), (6036, [2, 3], 5000), (6036, [3, 2], 5500)]
    {
        assert_most(most, 3, |lift| {
            let start = row(500, 1000, 0, slopes[0]);
            let finish = row(from, from + 500, lift, slopes[1]);
            run(&[row(0, 500, 3000, 1), start, row(1000, from, 3000, 1), finish])
        });
    }
}

#[test]
fn a_tour_within_one_piece_counts() {
    assert_most(2 * 2991 + 8000, 0, |value| run(&[[0, 8000, 4000, 0, value]]));
    // A tangent that falls below 0 leaves only the stretch.
    assert_most(8000, 0, |value| run(&[[0, 8000, 8000, 0, value]]));
    // From a depot at 0 the tangent is 0 at 9, −1 at 8, and 91 at 100.
    for (from, rise) in [(9, 91 + 91), (8, 92)] {
        assert_most(rise, 1, |rise| {
            let rows = [[0, from, 0, -99, -99], [from, 100, 100, -999, rise - 999]];
            verdict(&line("1", "1", "0 0"), &priced(1000, &rows))
        });
    }
}

#[test]
fn the_cheapest_start_within_range_decides() {
    // The first piece is the cheapest start, and does not reach the end.
    let run = |[left, right]: [i128; 2], third: i128, value| {
        let middle = [2000, 6000, 4000, 2000 + left, 6000 + right];
        let third = [6000, 8000, 4000, 6000 + third, 8000 + third];
        run(&[[0, 2000, 4000, -100, 1900], middle, third, end_at(value)])
    };
    assert_most(15_982 + 5000, 3, |value| run([5000, 5000], 5001, value));
    assert_most(15_982 + 5000, 3, |value| run([5001, 5001], 5000, value));
    // The second is cheaper than the third only where it is out of range.
    assert_most(15_982 + 2000, 3, |value| run([0, 5000], 2000, value));
}

#[test]
fn a_price_is_earned_by_each_tour_and_paid_for_the_whole_fleet() {
    let run = |drones, bound, rows: &[Row]| {
        let certificate = priced(12_000, rows).at_price(100).for_fleet(Some(drones));
        verdict(&example().with_max_drones(Some(drones)), &certificate.claiming(bound))
    };
    let first = [0, 8000, 4000, 8082, 16_082];
    assert_most(24_164, 1, |value| run(2, 23_964, &[first, end_at(value)]));
    assert_most(14_082, 0, |value| run(2, 0, &[[0, 8000, 4000, 0, value]]));
    assert_eq!(
        run(3, 23_865, &[first, end_at(24_164)]),
        "bound too high: the potential shows only 23.864"
    );
}

#[test]
fn a_path_is_measured_round_its_corner() {
    // One tour flies 0 + 7 + 5. Repeated vertices and an edge far below a unit change nothing.
    for vertices in ["0 0, 3 0, 3 4", "0 0, 0 0, 3 0, 3 0, 3 1e-70, 3 4"] {
        let rows = |value| [[0, 7000, 0, -9000, -2000], [7000, 7000, 7000, value, value]];
        let bent = path(vertices, "12", "0 0").with_max_drones(Some(1));
        assert_eq!(verdict(&bent, &priced(12_000, &rows(-9000))), OK);
        let one = |value| layered(12_000, value, &[&rows(value)[1..]]);
        assert_eq!(verdict(&bent, &one(11_980)), OK);
        assert_eq!(verdict(&bent, &one(11_984)), cheaper("layers[0][0]", 1));
    }
}
