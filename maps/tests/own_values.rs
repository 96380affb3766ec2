//! Values that a program made, and that no reader would give, are refused.
#![cfg(feature = "files")]

use barrier_cover_maps::write::{Depot, Flight, Flights, Mission, MissionSettings};
use barrier_cover_maps::{Line, barrier};

#[test]
fn a_line_must_be_in_degrees() {
    let choose = |first: [f64; 2], widest| {
        let mut line = Line::default();
        line.pieces = vec![vec![first, [2.0, 2.0]], vec![[2.0, 2.0], [3.0, 3.0]]];
        barrier::choose(&[line], &[], widest, &mut Vec::new())
            .map(|line| line.strands[0].vertices.len())
    };
    assert_eq!(choose([1.0, 1.0], 1.0), Ok(3));
    assert!(choose([f64::NAN, 1.0], 1.0).is_err() && choose([5e5, 5e6], 1.0).is_err());
    assert!(choose([1.0, 1.0], f64::NAN).is_err());
    assert!(barrier::check_swapped(&[[[f64::NAN, 1.0]]], &[], 1.0).is_err());
}

#[test]
fn a_mission_flies_above_its_depot() {
    let flight = Flight::new(0, [0.0, 1.0], vec![[8.0, 48.0], [8.1, 48.0]], 5.0);
    let flights = Flights::new(vec![Depot::new("dock", [8.0, 48.0])], vec![flight], 5.0).unwrap();
    let mission = |altitude| Mission::all(&flights, MissionSettings::new(altitude)).next().unwrap();
    let is_written = |altitude| mission(altitude).write(&mut Vec::new()).is_ok();
    assert_eq!([60.0, 1e-300, -50.0, f64::NAN].map(is_written), [true, false, false, false]);
}
