use barrier_cover_checker::number::Real;

use super::reach::Base;
use super::*;
use crate::precision::enclose;
use crate::{Enclosure, Optimum, Rational, parse_number};

fn number(text: &str) -> Rational {
    parse_number(text).unwrap()
}

fn paper() -> Instance {
    Instance::new("156", "140", [("18", "10"), ("78", "10*sqrt(35)"), ("138", "10")]).unwrap()
}

fn best(instance: &Instance, step: &str, up_to: usize) -> Optimum {
    solve_grid(instance, step, up_to).unwrap().optimum.unwrap()
}

/// Asserts that `total` is 1e-31 wide at most, and holds `whole` + 2 Σ √`squares`.
#[track_caller]
fn assert_encloses(total: &Enclosure, whole: i64, squares: [i64; 2]) {
    let [a, b] = squares.map(|square| Real::integer(4 * square).sqrt());
    let truth = enclose(&(&(&a + &b) + &Real::integer(whole)), 300).unwrap();
    assert!(total.contains(&truth.lower) && total.contains(&truth.upper), "{total:.35}");
    assert!(total.width() < number("1e-31"), "{total:.35}");
}

#[test]
fn the_papers_example_is_enclosed_to_thirty_digits() {
    let free = solve_grid(&paper(), "1", 6).unwrap();
    assert_eq!((free.fewest_drones, free.searched_up_to, free.complete), (Some(3), 6, true));
    let free = free.optimum.unwrap();
    assert_encloses(&free.total, 196, [424, 3700]);
    assert_eq!(free.depots, [0, 0, 2, 2]);

    let limited = best(&paper().with_max_drones(Some(3)), "1", 6);
    assert_encloses(&limited.total, 276, [424, 2600]);
    assert_eq!(limited.hand_overs, ["0", "68", "88", "156"].map(|t| number(t).into()));
}

#[test]
fn the_knife_edge_is_decided_by_algebra() {
    let far = [("18", "10"), ("78", &*format!("sqrt(3500.{:0>300})", 1)), ("138", "10")];
    let instance = Instance::new("156", "140", far).unwrap();
    assert_eq!(solve_grid(&instance, "4", 6).unwrap().fewest_drones, Some(4));
    assert_eq!(solve_grid(&paper(), "4", 6).unwrap().fewest_drones, Some(3));
}

#[test]
fn an_answer_is_complete_only_if_more_drones_cannot_help() {
    let summary = |instance: &Instance, up_to| {
        let answer = solve_grid(instance, "2", up_to).unwrap();
        (answer.optimum.is_some(), answer.complete)
    };
    let by_cap = [0, 2, 3, 4].map(|up_to| summary(&paper(), up_to));
    assert_eq!(by_cap, [(false, false), (false, false), (true, false), (true, true)]);
    assert_eq!(summary(&paper().with_max_drones(Some(2)), 9), (false, true));
    // The barrier's ends are at the very edge of the reach: served from the line, and only from it.
    assert_eq!(summary(&Instance::new("8", "10", [("4", "3")]).unwrap(), 9), (false, true));
    assert_eq!(summary(&Instance::new("8", "8", [("4", "0")]).unwrap(), 9), (true, true));
}

#[test]
fn a_free_drone_is_left_at_home() {
    let optimum = best(&Instance::new("8", "100", [("4", "0")]).unwrap(), "1", 5);
    assert!(optimum.total.contains(&number("16")));
    assert_eq!(optimum.depots, [0]);
}

#[test]
fn depots_change_on_the_grid_alone() {
    let instance = Instance::new("9", "9.2", [("0", "0"), ("9", "0")]).unwrap();
    assert_eq!(solve_grid(&instance, "1", 5).unwrap().optimum, None);
    assert!(best(&instance, "1/2", 5).total.contains(&number("18")));
}

#[test]
fn scale_changes_nothing() {
    for exponent in [-40, 0, 40] {
        let [length, range, x, y] = [8, 18, 4, 3].map(|value| format!("{value}e{exponent}"));
        let total = best(&Instance::new(&length, &range, [(&x, &y)]).unwrap(), &y, 3).total;
        assert!(total.contains(&number(&range)));
        assert!(total.width() < number(&range) * number("1e-32"));
    }
}

#[test]
fn the_witness_check_refuses_a_bad_plan() {
    let base = Base::new(number("9"), number("18")).unwrap();
    let check = |places: [&str; 2]| {
        witness::checked_length(&base, &places.map(|t| number(t).into())).is_ok()
    };
    assert!(check(["-4", "4"]));
    assert!(!check(["-4", &format!("4.{:0>90}", 1)]));
    assert!(!check(["1", "0"]));
}

/// Tours that end on a lattice 24 times finer than the grid, searched in floats: an upper bound
/// that knows no chains.
fn lattice(length: usize, range: f64, depots: &[(f64, f64)], most: usize) -> f64 {
    let points = 24 * length + 1;
    // The least total by point and by the depot that arrives there.
    let mut totals = vec![vec![f64::INFINITY; depots.len()]; points];
    totals[0].fill(0.0);
    for _ in 0..most {
        for to in (1..points).rev() {
            for (from, (depot, (x, y))) in
                (0..to).flat_map(|from| depots.iter().enumerate().map(move |depot| (from, depot)))
            {
                let a = from as f64 / 24.0;
                let b = to as f64 / 24.0;
                let tour = ((a - x).powi(2) + y * y).sqrt() + (b - a) + (b - x).hypot(*y);
                let any = totals[from].iter().copied().fold(f64::INFINITY, f64::min);
                let before = if from % 24 == 0 { any } else { totals[from][depot] };
                if tour <= range - 1e-9 {
                    totals[to][depot] = totals[to][depot].min(before + tour);
                }
            }
        }
    }
    totals[points - 1].iter().copied().fold(f64::INFINITY, f64::min)
}

#[test]
fn no_plan_on_a_fine_lattice_beats_the_lower_bound() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut compared = 0;
    let mut off_grid = 0;
    for _ in 0..300 {
        let length = random.usize(2..7);
        let range = f64::from(random.u8(28..80)) / 8.0;
        let depots: Vec<(f64, f64)> = (0..random.usize(1..4))
            .map(|_| (f64::from(random.i8(-2..14)) / 2.0, f64::from(random.u8(0..6)) / 2.0))
            .collect();
        let texts = depots.iter().map(|(x, y)| (x.to_string(), y.to_string()));
        let instance = Instance::new(&length.to_string(), &range.to_string(), texts).unwrap();
        let upper = lattice(length, range, &depots, 5);
        let Some(optimum) = solve_grid(&instance, "1", 5).unwrap().optimum else {
            assert!(upper.is_infinite(), "{instance:?}");
            continue;
        };
        assert!(optimum.total.to_f64() <= upper + 1e-9, "{instance:?}");
        compared += usize::from(upper.is_finite());
        off_grid += usize::from(optimum.hand_overs.iter().any(|at| at.lower != at.upper));
    }
    assert!(compared > 100 && off_grid > 10, "{compared} compared, {off_grid} off the grid");
}

#[test]
fn too_large_a_search_is_refused() {
    let refusal = |step, up_to| solve_grid(&paper(), step, up_to).unwrap_err().to_string();
    assert!(refusal("1e-900", 3).ends_with("at most 2000 grid points"));
    assert!(refusal("1", usize::MAX).ends_with("at most 64 drones"));
    assert!(refusal("0.1", 64).contains("at most 500000000 steps"));
    assert_eq!(refusal("0", 3), "step must be positive, not 0");
}
