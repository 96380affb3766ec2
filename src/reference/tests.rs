//! How tours that rounding leaves over the range are settled.

use super::*;
use crate::model::{Depot, Doubt, Range, Rounding, SHORT_RUN, TOLERANCE};

/// An instance with an unlimited fleet.
pub fn instance(length: f64, range: f64, depots: Vec<Depot>) -> Instance<'static> {
    Instance { length, range, depots: depots.into(), max_drones: None, error: None }
}

#[test]
fn exact_ties_are_kept_beside_a_tight_tour_that_ends_at_no_round_point() {
    let range = Range::new(54.0, Rounding { length: 100.0, path: None });
    let site = |x: f64, y: f64| Site { index: 0, x, y };
    let on_line = site(27.0, 0.0);
    let beside = site(76.0, 1.0);
    let second = on_line.forward(27.0, range.outer());
    let third = beside.forward(second, range.outer());
    let tours = [(on_line, 0.0, 27.0), (on_line, 27.0, second), (beside, second, third)];
    let tours = tours.into_iter().chain([(site(95.0, 1.0), third, 100.0)]);
    let mut tours: Vec<SiteTour> =
        tours.map(|(site, from, to)| SiteTour { site, from, to }).collect();
    assert_eq!(settle(&mut tours, range, |_, _| false), RangeFit::RoundTies);
    assert!(
        second > 54.0 && tours[1].to == 54.0 && tours[2].length() <= range.inner(),
        "{tours:?}"
    );
}

#[test]
fn a_settled_plan_is_in_doubt_once_it_costs_half_the_tolerance_more() {
    let tours = [SiteTour { site: Site { index: 0, x: 0.0, y: 0.0 }, from: 0.0, to: 500.0 }];
    let doubt = |fit: RangeFit, share: f64| fit.doubt(&tours, 1000.0 * (1.0 - share * TOLERANCE));
    assert_eq!(
        (doubt(RangeFit::Within, 0.4), doubt(RangeFit::Within, 0.6)),
        (Doubt::None, Doubt::Sensitive)
    );
    assert_eq!(doubt(RangeFit::RoundTies, 0.4), Doubt::Ties);
}

#[test]
fn only_a_short_run_without_room_is_taken_for_a_tie() {
    let fit = |tours: usize| {
        // Each tour is of a depot at its start, and a rounding too long.
        let q = std::f64::consts::PI;
        let half = std::f64::consts::FRAC_PI_2;
        let range = Range::new(q, Rounding { length: 100.0, path: None });
        let at = |index: usize| index as f64 * (half + 0.45 * range.slack);
        let tour =
            |i| SiteTour { site: Site { index: 0, x: at(i), y: 0.0 }, from: at(i), to: at(i + 1) };
        settle(&mut Vec::from_iter((0..tours).map(tour)), range, |_, _| false)
    };
    assert_eq!(
        [1, SHORT_RUN, SHORT_RUN + 1].map(fit),
        [RangeFit::ShortTies, RangeFit::ShortTies, RangeFit::Over]
    );
}

#[test]
fn a_range_is_cut_down_only_to_twice_the_single_tour_of_the_nearest_depot() {
    let far = vec![Depot::new(-30.0, 40.0), Depot::new(99.0, 0.0)];
    assert_eq!(instance(2.0, 1e9, far).working_range().q, 4.0 * 52.0);
}

#[test]
fn a_run_whose_depots_face_each_other_on_the_line_is_pushed_apart() {
    let range = Range::new(20.0, Rounding { length: 30.0, path: None });
    let tour =
        |x: f64, from: f64, to: f64| SiteTour { site: Site { index: 0, x, y: 0.0 }, from, to };
    let mut tours = [
        tour(2.0, 0.0, 5.0),
        tour(15.0, 5.0, 15.0),
        tour(15.0, 15.0, 25.0),
        tour(28.0, 25.0, 30.0),
    ];
    assert_eq!(settle(&mut tours, range, |_, _| false), RangeFit::Within);
    assert!((total_length(&tours) - 60.0).abs() < 1e-12, "{tours:?}");
}
