//! Two lemmas of the straight barrier, refuted on bent paths. Each search must find nothing on a
//! straight path.

use barrier_cover::{Options, solve};
use barrier_cover_oracle::{ClaimedPlan, ClaimedTour};
use fastrand::Rng;

use crate::case::{Case, exact, has_separate_stretches};
use crate::generate::lattice;
use crate::search::Search;

/// Up to three edges on the lattice, or the same pulled straight, with two depots at its points.
fn small_case(seed: u64, is_bent: bool) -> Case {
    let rng = &mut Rng::with_seed(seed);
    let mut case = Case { path: lattice(rng), depots: Vec::new(), range: 0.0 };
    case.path.truncate(4);
    if !is_bent {
        case.path = case.marks().into_iter().map(|mark| [mark, 0.0]).collect();
    }
    let depots = [(); 2].map(|()| case.point(f64::from(rng.u8(..=case.length() as u8))));
    let depots = depots.map(|depot| depot.map(|value| value.round()));
    Case { depots: depots.into(), range: f64::from(rng.u8(4..=30)), ..case }
}

/// A lower bound on every cover in which each of the two depots serves one connected stretch.
///
/// Moving a hand-over to the middle of its cell changes a tour by at most a cell's width at each
/// end, and a tour within one cell costs at least nothing.
fn connected_bound(case: &Case, cells: usize) -> f64 {
    let width = case.length() / cells as f64;
    let legs: Vec<_> = (0..cells).map(|cell| case.legs((cell as f64 + 0.5) * width)).collect();
    let in_order = |order: [usize; 2]| {
        let mut best = vec![f64::INFINITY; cells];
        best[0] = 0.0;
        for depot in order {
            for to in 1..cells {
                for from in 0..to {
                    let stretch = (to - from) as f64 * width;
                    let tour = legs[from][depot] + stretch + legs[to][depot] - 2.000001 * width;
                    if tour <= case.range {
                        best[to] = best[to].min(best[from] + tour);
                    }
                }
            }
        }
        best[cells - 1]
    };
    in_order([0, 1]).min(in_order([1, 0]))
}

/// Whether connected covers exist, and some other cover is shorter than all of them.
fn refutes_opc(case: &Case) -> bool {
    let alone = |&depot| Search::new(&Case { depots: vec![depot], ..case.clone() }).fewest();
    let bound = connected_bound(case, 200);
    bound.is_finite()
        && Search::new(case).total(None) < bound
        && case.depots.iter().any(|depot| alone(depot).is_some())
}

/// c(a, b), c(a′, b′), c(a, b′) and c(a′, b) for the four vertices a, a′, b, b′, each by its best depot.
fn monge_terms(case: &Case) -> [f64; 4] {
    let marks = case.marks();
    [(0, 2), (1, 3), (0, 3), (1, 2)].map(|(from, to)| {
        let both = case.legs(marks[from]).into_iter().zip(case.legs(marks[to])).map(|(a, b)| a + b);
        both.fold(f64::INFINITY, f64::min) + marks[to] - marks[from]
    })
}

fn refutes_monge(case: &Case) -> bool {
    let [first, second, outer, inner] = monge_terms(case);
    first + second > outer + inner + 1e-9
}

/// The first bent case that `refutes` holds for. No straight one before it may.
fn first_counterexample(refutes: impl Fn(&Case) -> bool) -> Case {
    let found = (0..10_000).filter(|&seed| small_case(seed, true).path.len() == 4).find(|&seed| {
        let straight = small_case(seed, false);
        assert!(!refutes(&straight), "refuted on a straight path: {straight}");
        refutes(&small_case(seed, true))
    });
    small_case(found.expect("a counterexample"), true)
}

/// Out for 10, across for 3 and back for 9. The first depot is too far from both ends.
pub fn hairpin() -> Case {
    let path = vec![[0.0, 0.0], [10.0, 0.0], [10.0, 3.0], [1.0, 3.0]];
    Case { path, depots: vec![[9.0, 0.0], [3.0, 3.0]], range: 16.0 }
}

#[test]
fn a_seeded_search_refutes_opc() {
    assert_eq!(first_counterexample(refutes_opc), hairpin());
}

#[test]
fn every_best_cover_of_a_hairpin_gives_a_depot_separate_stretches() {
    // The tours are √18 + 5 + √13, then 4 + 9 + 3, then 6 + 8 + 2: 44.85 in all.
    let case = hairpin();
    let tours = [(1, 0.0, 5.0), (0, 5.0, 14.0), (1, 14.0, 22.0)];
    let tours = tours.map(|(depot, from, to)| ClaimedTour::new(depot, exact(from), exact(to)));
    let cover = case.verify(None, &ClaimedPlan::new(tours.into())).unwrap();
    assert!(cover.only_within_tolerance.is_empty() && cover.too_close_to_call.is_empty());
    assert!((44.84..44.85).contains(&cover.total.to_f64()));

    // The second depot must serve both ends, so in a connected cover it serves everything.
    let connected = connected_bound(&case, 1000);
    let alone = Search::new(&Case { depots: vec![case.depots[1]], ..case.clone() }).total(None);
    assert!(64.6 < connected && connected <= alone && alone < 66.1, "{alone}");

    let outcome = solve(&case.instance(None), &Options::new()).unwrap();
    let best = outcome.plan().unwrap();
    assert!(has_separate_stretches(best) && (42.0..42.15).contains(&best.total_length()));
}

#[test]
fn a_seeded_search_refutes_monge() {
    let is_whole = |case: &Case| monge_terms(case).iter().all(|term| term.fract() == 0.0);
    let found = first_counterexample(|case| refutes_monge(case) && is_whole(case));
    assert_eq!((found.path, found.depots), (hook().path, hook().depots));
}

/// Out for 5, across for 3 and back for 8.
fn hook() -> Case {
    let path = vec![[0.0, 0.0], [5.0, 0.0], [5.0, -3.0], [-3.0, -3.0]];
    Case { path, depots: vec![[5.0, -1.0], [1.0, 0.0]], range: 22.0 }
}

#[test]
fn monge_fails_on_a_hook() {
    // The vertices are at 0, 5, 8 and 16. The second depot flies 1 + 8 + 5, 4 + 11 + 5 and
    // 1 + 16 + 5, and the first 1 + 3 + 2. The inequality would need 14 + 20 ≤ 22 + 6.
    assert_eq!(monge_terms(&hook()), [14.0, 20.0, 22.0, 6.0]);
    assert!(refutes_monge(&hook()));
}
