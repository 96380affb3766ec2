use super::*;

pub(super) fn verdict(instance: &Problem, tours: &str) -> String {
    match verify(instance, &plan(tours)) {
        Ok(feasible) if !feasible.too_close_to_call.is_empty() => "too close".into(),
        Ok(feasible) if !feasible.only_within_tolerance.is_empty() => "tolerance".into(),
        Ok(_) => "range".into(),
        Err(fault) => fault.to_string(),
    }
}

/// `whole` less 1e-200.
pub(super) fn just_under(whole: u32) -> String {
    format!("{}.{}", whole - 1, "9".repeat(200))
}

#[test]
fn a_tour_follows_the_bend_and_cuts_the_corner_home() {
    // A 3-4-5 triangle in tenths, which no binary fraction holds.
    let triangle = |range: &str| path("0 0, 0.3 0, 0.3 0, 0.3 0.4", range, "0 0");
    assert_eq!(verdict(&triangle("1.2"), "0 0 0.7"), "range");
    assert_eq!(verdict(&triangle(&format!("{}e-1", just_under(12))), "0 0 0.7"), "tolerance");
    assert_eq!(
        verdict(&triangle("1.19"), "0 0 0.7"),
        "tour 1 is over the range: its length is 1.2"
    );
    assert!(!verify(&triangle("2"), &plan("0 0 0.7")).unwrap().end_rounded);
}

#[test]
fn a_depots_side_counts() {
    let total = |y: &str| {
        let instance = path("0 1, 8 1", "99", &format!("0 {y}"));
        verify(&instance, &plan("0 0 8")).unwrap().total.to_f64()
    };
    for above in ["7", "-7/-1", "sqrt(49)", "7/2*sqrt(4)"] {
        assert_eq!(total(above), 24.0, "{above}");
    }
    for below in ["-5", "5/-1", "-sqrt(25)", "-5/2 * sqrt(4)"] {
        assert_eq!(total(below), 24.0, "{below}");
    }
}

#[test]
fn ties_past_irrational_edges_are_decided_by_algebra() {
    // The second depot lies on its stretch, so its tour is twice that: 2 × 10.
    let vertices = "0 0, 1 1, 2 3, 14 3";
    let tours = "0 0 4, 1 4 14, 2 14 15.650281539872885";
    assert_eq!(verdict(&path(vertices, "20", "0 0, 7 3, 14 3"), tours), "range");
    assert_eq!(verdict(&path(vertices, &just_under(20), "0 0, 7 3, 14 3"), tours), "tolerance");
}

#[test]
fn a_tie_beyond_the_algebra_is_not_guessed() {
    // Thirty unrelated roots lead to the last edge, on which the second tour is exactly 2 × 1000.
    let zigzag: String = (0..=30).map(|i| format!("{i} {}, ", i % 2 * i)).collect();
    let vertices = format!("{zigzag}1500 0");
    let instance = |range: &str| path(&vertices, range, "0 0, 600 0, 1500 0");
    let tours = format!("0 0 600, 1 600 1600, 2 1600 {}", instance("1").lengths()[0].lower);
    assert_eq!(verdict(&instance("2000"), &tours), "too close");
    assert_eq!(verdict(&instance("2000.0000000000000000001"), &tours), "range");
    assert_eq!(verdict(&instance(&just_under(2000)), &tours), "tolerance");
    let at_the_tolerance = verdict(&instance("2000/1.000000001"), &tours);
    assert_eq!(at_the_tolerance, "tour 2 is too close to the edge of the tolerance to decide");
}

#[test]
fn an_end_close_to_the_length_means_the_end() {
    let diagonal = path("0 0, 1 1", "9", "0 0");
    for end in ["1.4142135623730951", "1.414213562372", "1.414213562374"] {
        let feasible = verify(&diagonal, &plan(&format!("0 0 {end}"))).unwrap();
        assert!(feasible.end_rounded && feasible.total.to_f64() == 8_f64.sqrt());
    }
    assert!(verdict(&diagonal, "0 0 1.414213562371").starts_with("no tour covers"));
    assert_eq!(verdict(&diagonal, "0 0 1.414213562375"), "tour 1 leaves the barrier");

    // Large coordinates widen the margin, but never past 1e-9 of the range.
    let far = |range| path("1000000 0, 1000001 1", range, "1000000 0");
    assert_eq!(verdict(&far("9"), "0 0 1.41421356"), "range");
    assert!(verdict(&far("9"), "0 0 1.41421355").starts_with("no tour covers"));
    assert!(verdict(&far("9e9"), "0 0 1.41421").starts_with("no tour covers"));
}

#[test]
fn the_margin_never_swallows_a_line() {
    let far = path("2e13 0, 2e13 3", "5e10", "2e13 0");
    for end in ["0", "1.5", "2.9"] {
        assert!(verdict(&far, &format!("0 0 {end}")).starts_with("no tour covers"), "{end}");
    }
    assert_eq!(verdict(&far, "0 0 2.996"), "range");
    assert!(verdict(&path("2e20 0, 2e20 3", "5e20", "0 0"), "0 0 1").starts_with("no tour"));
}

#[test]
fn enclosures_hold_at_every_scale_and_beside_tiny_edges() {
    for unit in ["e-40", "", "e40"] {
        let vertices = format!("0 0, 1e-300 0, 3{unit} 0, 3{unit} 1e-300, 3{unit} 4{unit}");
        let instance = path(&vertices, &format!("12{unit}"), "0 0");
        let tours = format!("0 0 3{unit}, 0 3{unit} 7{unit}");
        let feasible = verify(&instance, &plan(&tours)).unwrap();
        assert!(feasible.total.contains(&number(&format!("18{unit}"))));
        assert!(feasible.total.width() * number("1e25") < feasible.total.lower);
        assert_eq!(verdict(&instance, &tours), "range");
    }
}
