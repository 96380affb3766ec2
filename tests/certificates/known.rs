//! Answers that are known by hand, on which rounding can go wrong. Each is certified too.

use barrier_cover::exact::Exact;
use barrier_cover::testkit::internals::{TRIANGLES, decimal, lattice};
use barrier_cover::{
    Depot, Instance, NoCover, Objective, Options, Outcome, Plan, fleet as curve, solve,
};

use crate::common::{Family, fleet, instance, on_grid, paper_example};
use crate::generate::Case;
use crate::judge::{Finding, float, judge};

#[track_caller]
fn certified(instance: &Instance, objective: Objective) -> Outcome {
    let case = Case { instance: instance.clone(), objective };
    assert_eq!(judge(&case), Ok(Finding::Closed), "{}", case.text());
    solve(instance, &case.options()).unwrap()
}

#[track_caller]
fn best(instance: &Instance, objective: Objective) -> Plan {
    certified(instance, objective).plan().expect("a cover").clone()
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() <= 1e-9, "{found} is not {expected}");
}

fn as_path(straight: &Instance, [x, y]: [f64; 2]) -> Instance {
    let moved = |own: f64, by: f64| decimal(format!("{:.6}", own + by), 0);
    let depots = straight.depots().iter().map(|d| Depot::new(moved(d.x, x), moved(d.y, y)));
    let path = vec![[x, y], [moved(straight.length(), x), y]];
    let path = Instance::on_path(path, straight.range(), depots.collect()).unwrap();
    straight.max_drones().map_or(path.clone(), |most| fleet(&path, most))
}

fn mirrored(original: &Instance) -> Instance {
    let depots: Vec<_> =
        original.depots().iter().map(|d| (original.length() - d.x, -d.y)).collect();
    instance(original.length(), original.range(), &depots)
}

#[test]
fn both_fleets_of_the_papers_example_are_certified() {
    assert_near(best(&paper_example(), Objective::Total).total_length(), 358.837_771_169_9);
    // The float of 10√35 is not the root, so the middle depot is a hair nearer here.
    let nearer = instance(156.0, 140.0, &[(18.0, 10.0), (78.0, 59.160_797_830_996), (138.0, 10.0)]);
    assert_near(best(&fleet(&nearer, 3), Objective::Total).total_length(), 419.162_910_835_8);
}

#[test]
fn the_benchmark_family_is_certified() {
    let free = Family::Benchmark.instance(300, 1).unwrap();
    let drones = best(&free, Objective::Total).drones();
    assert_eq!(best(&fleet(&free, drones - 5), Objective::Total).drones(), drones - 5);
}

/// Where a tour from a depot's foot ends further from it than the foot is, the next tour from a
/// hair beyond gets more than a hair further. Along a lattice that could pay for whole drones.
#[test]
fn rounding_buys_no_drone_on_a_lattice() {
    for (index, triangle) in TRIANGLES.into_iter().enumerate() {
        for (exponent, is_mirrored) in [(0, false), (0, true), (-1, false), (-2, true), (3, false)]
        {
            let cells = [200, 77, 120][index % 3];
            let lattice = lattice(cells, triangle, exponent, is_mirrored);
            let plan = best(&lattice, Objective::Drones);
            // A wide triangle leaves room: the depot ahead does better, and needs no more drones.
            if triangle.0 < triangle.1 {
                assert_eq!(plan.drones(), cells, "{triangle:?}");
                assert_near(plan.total_length(), cells as f64 * lattice.range());
            }
            let exact = best(&fleet(&lattice, plan.drones()), Objective::Total);
            assert_near(exact.total_length(), plan.total_length());
            let short = certified(&fleet(&lattice, plan.drones() - 1), Objective::Total);
            let Outcome::NoCover(NoCover::TooFewDrones { needed, .. }) = short else { panic!() };
            assert_eq!(needed, plan.drones());
        }
    }
}

#[test]
fn the_curve_of_a_lattice_starts_with_its_only_plan() {
    let Outcome::Cover(curve) = curve(&lattice(200, (6, 8), 0, false), &Options::new()).unwrap()
    else {
        panic!("no cover");
    };
    assert_eq!((curve.points()[0].drones, curve.points()[0].total_length), (200, 4800.0));
}

#[test]
fn a_lattice_that_is_a_hair_short_says_that_it_is_not_sure() {
    let short = fleet(&lattice(20, (6, 8), 0, false), 20).with_range(24f64.next_down()).unwrap();
    let outcome = solve(&short, &Options::new()).unwrap();
    let exact = Exact::new(&short).unwrap();
    assert!(outcome.plan().is_none_or(|plan| exact.confirm(plan.clone()).needs_tolerance()));
    assert!(!exact.certify(&Options::new(), &outcome).unwrap().settles_doubt());
}

#[test]
fn a_twin_never_hides_the_cheaper_depot() {
    for apart in (6..=14).map(|digits| 10f64.powi(-digits)) {
        for (across, y) in [(0.0, 0.0), (1.0, 0.0), (-1.0, 1.0), (0.0, 3.0)] {
            let pair = |x: f64| [(x, y), (x + apart, y + across * apart)];
            let twins = instance(70.0, 50.0, &[pair(10.0), pair(35.0), pair(60.0)].concat());
            let single = instance(70.0, 50.0, &[(10.0, y), (35.0, y), (60.0, y)]);
            let alone = best(&single, Objective::Total).total_length();
            for twins in [mirrored(&twins), twins] {
                // Beside a twin that floats can hardly tell apart, a tight tour may be over the range by a rounding
                // error, and the plan then has no gap.
                let outcome = solve(&twins, &Options::new()).unwrap();
                let total = outcome.plan().expect("a cover").total_length();
                let certified = Exact::new(&twins).unwrap().certify(&Options::new(), &outcome);
                let certified = certified.unwrap();
                assert!(certified.is_reached || apart < 1e-11, "{twins:?}");
                assert_near(float(&certified.proved.total.expect("a bound")), total);
                assert!(total <= alone * (1.0 + 1e-9) && total >= alone - 20.0 * apart - 1e-9);
            }
        }
    }
}

#[test]
fn every_cure_works_under_the_same_flags() {
    let short = paper_example().with_range(100.0).unwrap();
    let beside = instance(9.0, 4.0, &[(0.0, 0.0), (9.0, 0.0)]);
    for (instance, options) in [
        (fleet(&short, 3), Options::new()),
        (fleet(&short, 3), on_grid(1.0)),
        (fleet(&as_path(&short, [0.0; 2]), 4), Options::new()),
        (beside.clone(), on_grid(1.0)),
        (beside, on_grid(4.0)),
    ] {
        let outcome = solve(&instance, &options).unwrap();
        let Outcome::NoCover(NoCover::OutOfReach { sufficient_range, .. }) = outcome else {
            panic!("{outcome:?}");
        };
        let cured = solve(&instance.with_range(sufficient_range).unwrap(), &options).unwrap();
        assert!(cured.plan().is_some(), "{sufficient_range}");
    }
}

#[test]
fn the_edge_of_a_reach_is_no_cover_on_a_line_or_a_path() {
    for (half, y, range) in [(4.0, 3.0, 10.0), (0.5, 1.2, 2.6), (15.0, 8.0, 34.0)] {
        let edge = instance(2.0 * half, range, &[(half, y)]);
        for edge in [as_path(&edge, [0.0; 2]), as_path(&edge, [5e5, -4e6]), edge] {
            let outcome = certified(&edge, Objective::Total);
            assert!(matches!(outcome, Outcome::NoCover(NoCover::OutOfReach { .. })), "{outcome:?}");
        }
    }
}

#[test]
fn a_range_that_the_greedy_chain_cannot_leave_is_too_short() {
    let sliver = fleet(&instance(30.0, 25.0, &[(0.0, 0.0), (20.0, 1e-9)]), 3);
    let outcome = solve(&sliver, &Options::new().with_objective(Objective::Longest)).unwrap();
    assert_near(outcome.plan().expect("a cover").longest_tour(), 20.0);
}

#[test]
fn where_the_origin_lies_does_not_matter() {
    let near = fleet(&instance(4.3, 9.0, &[(1.1, 0.7), (3.9, -1.3)]), 3);
    let one_tour = instance(2.5, 5.0, &[(0.0, 0.0)]);
    for origin in [[0.0; 2], [512_345.67, 5_432_109.87], [-7e8, 0.1]] {
        for objective in [Objective::Total, Objective::Drones, Objective::Longest] {
            let here = best(&near, objective);
            let far = best(&as_path(&near, origin), objective);
            assert_eq!(far, best(&as_path(&near, [0.0; 2]), objective));
            assert!((far.total_length() / here.total_length() - 1.0).abs() <= 1e-2);
        }
        assert_eq!(best(&as_path(&one_tour, origin), Objective::Total).drones(), 1);
    }
}

#[test]
fn no_cover_within_a_rounding_of_a_reach_is_not_sure() {
    let is_sure = |instance: &Instance| {
        let Ok(Outcome::NoCover(cause)) = solve(instance, &Options::new()) else { panic!() };
        (cause.is_sure(), Exact::new(instance).unwrap().confirm_no_cover(cause).is_sure())
    };
    // With the last range there is a cover, of 33 drones.
    for (range, expected) in
        [(9.999_999, (true, true)), (10.0, (false, true)), (10.000_000_000_000_01, (false, false))]
    {
        let edge = instance(8.0, range, &[(4.0, 3.0)]);
        assert_eq!((is_sure(&edge), is_sure(&as_path(&edge, [0.0; 2]))), (expected, expected));
    }
}

#[test]
fn a_lattice_costs_the_same_as_a_path() {
    for (cells, triangle, is_mirrored) in
        [(10, (9, 12), true), (12, (6, 8), false), (20, (6, 8), false)]
    {
        let straight = lattice(cells, triangle, 0, is_mirrored);
        let [line, path] =
            [&straight, &as_path(&straight, [0.0; 2])].map(|i| best(i, Objective::Total));
        assert!((path.total_length() / line.total_length() - 1.0).abs() <= 1e-4, "{path:?}");
    }
}

/// Here a tie's three roundings fall so that it computes to over half a slack from the range.
#[test]
fn a_tie_with_the_worst_roundings_is_still_followed() {
    assert_near(best(&lattice(194, (12, 5), -3, true), Objective::Drones).total_length(), 5.82);
}

/// At a range of a few metres, a tour that is aimed at a tie can measure more than the tolerance allows.
#[test]
fn a_short_range_on_the_earth_still_gets_its_plan() {
    let line = [
        47.999_998_807_605_955,
        47.999_997_186_070_51,
        48.000_002_193_163_425,
        47.999_999_836_494_53,
    ];
    let line = [8.0, 8.000_02, 8.000_04, 8.000_06].into_iter().zip(line).map(<[f64; 2]>::from);
    let depots = [
        (8.000_002_188_239_241, 48.000_007_080_482_76),
        (8.000_022_141_294_835, 48.000_005_712_662_514),
        (8.000_038_949_634_04, 48.000_009_998_616_05),
        (8.000_059_446_210_56, 48.000_008_450_014_86),
    ];
    let depots = depots.map(|(x, y)| Depot::new(x, y));
    let short = Instance::on_earth(line.collect(), 2.6, depots.into()).unwrap();
    let options = Options::new().with_objective(Objective::Drones).with_gap(1e-8);
    let outcome = solve(&short, &options).unwrap();
    let plan = outcome.plan().expect("a cover");
    let tolerance = if plan.needs_tolerance() { 1e-9 } else { 0.0 };
    assert!(plan.longest_tour() <= 2.6 * (1.0 + tolerance), "{plan:?}");
}

#[test]
fn at_the_least_longest_tour_every_tour_is_tight() {
    let roomy = lattice(200, (6, 8), 0, false).with_range(30.0).unwrap();
    for (instance, drones, least) in [(roomy, 200, 24.0), (paper_example(), 4, 122.026_164_463_3)] {
        let plan = best(&fleet(&instance, drones), Objective::Longest);
        assert_eq!(plan.drones(), drones);
        plan.tours().iter().for_each(|tour| assert_near(tour.length, least));
    }
}
