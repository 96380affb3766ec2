//! The steps of the bound from prices, each against plain enumeration.

use fastrand::Rng;

use super::super::mesh::EdgeMesh;
use super::super::metric::chord;
use super::super::places::Xyz;
use super::cells::{self, Cell, dot, minus};
use super::graph::Graph;
use super::region::Region;
use super::transits;
use super::walks::{self, Effort};
use super::work::Work;
use crate::model::Clock;
use crate::{Depot, Problem, Rules, Stretches};

/// Three crooked lines of so many edges, which may meet or cross, and one depot. The range reaches them all.
fn crooked(rng: &mut Rng, edges: usize) -> EdgeMesh {
    let line = |_| {
        let mut at = [rng.u8(..3), rng.u8(..3)].map(f64::from);
        let mut heading = 7.0 * rng.f64();
        let mut vertices = vec![at];
        for _ in 0..edges {
            heading += 2.0 * rng.f64() - 1.0;
            at = [at[0] + 0.4 * heading.cos(), at[1] + 0.4 * heading.sin()];
            vertices.push(at);
        }
        vertices
    };
    let lines = (0..3).map(line).collect();
    let depots = vec![Depot::new(2.0 * rng.f64(), 2.0 * rng.f64())];
    let rules = Rules::new().with_stretches(Stretches::Many);
    EdgeMesh::new(&Problem::in_plane(lines, 20.0, depots, rules).unwrap(), &Clock::ENDLESS).unwrap()
}

/// Points of a cell, each with the weights that the cell's two ends have there.
fn samples(cell: &Cell) -> Vec<(Xyz, [f64; 2])> {
    let on_piece = |piece: &[Xyz]| {
        [0.0, 0.3, 0.7, 1.0].map(|share| {
            let point = [0, 1, 2].map(|k| piece[0][k] + share * (piece[1][k] - piece[0][k]));
            let advance = dot(&minus(&point, &cell.points[0]), &cell.direction) / cell.chord;
            (point, [1.0 - advance, advance])
        })
    };
    cell.points.windows(2).flat_map(on_piece).collect()
}

#[test]
fn no_transit_is_shorter_than_its_linear_bound() {
    let mut rng = Rng::with_seed(1);
    let work = &mut Work::new(&Clock::ENDLESS, usize::MAX);
    let mut bounds = 0.0;
    let mut distances = 0.0;
    for _ in 0..30 {
        let mesh = crooked(&mut rng, 8);
        let cells = cells::of(&mesh, 1.3, work).unwrap();
        let depot = mesh.sites.cloud.points[0];
        for (index, one) in cells.iter().enumerate() {
            let values = transits::from_depot(&depot, one);
            for (point, [first, last]) in samples(one) {
                assert!(first * values[0] + last * values[1] <= chord(&point, &depot));
            }
            for other in &cells[..index] {
                let [[a, b], [c, d]] = transits::between(one, other);
                assert!(a.min(b).min(c).min(d) >= 0.0 && (a + d - b - c).abs() < 1e-12);
                for (from, [_, s]) in samples(one) {
                    for (to, [_, t]) in samples(other) {
                        let bound = a + s * (c - a) + t * (b - a);
                        assert!(bound <= chord(&from, &to));
                        bounds += bound;
                        distances += chord(&from, &to);
                    }
                }
            }
        }
    }
    assert!(bounds > 0.9 * distances, "{}", bounds / distances);
}

/// For each set of a region's cells, the shortest closed walk that collects just those.
fn shortest_walks(region: &Region) -> Vec<f64> {
    let home = Vec::from_iter(region.knots.iter().map(|knot| knot.way));
    let mut open = vec![vec![f64::INFINITY; home.len()]; 1 << region.cells.len()];
    open[0].clone_from(&home);
    for set in 0..open.len() {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (from, knot) in region.knots.iter().enumerate() {
                let hops = knot.hops.iter().map(|step| (set, step));
                let cells = knot.cells.iter().map(|(cell, step)| (set | 1 << cell, step));
                for (after, step) in hops.chain(cells) {
                    let length = open[set][from] + step.length;
                    if length < open[after][step.to as usize] {
                        open[after][step.to as usize] = length;
                        has_changed = true;
                    }
                }
            }
        }
    }
    let closed = |own: &Vec<f64>| own.iter().zip(&home).map(|(a, b)| a + b).reduce(f64::min);
    open.iter().filter_map(closed).collect()
}

/// The prices are scaled until the best walk only just gains.
#[test]
fn a_sure_search_misses_no_walk_that_gains_and_a_quick_one_does() {
    let mut rng = Rng::with_seed(2);
    let work = &mut Work::new(&Clock::ENDLESS, usize::MAX);
    let mut compared = 0;
    let mut missed_by_quick = 0;
    for _ in 0..150 {
        let mesh = crooked(&mut rng, 4);
        let cells = cells::of(&mesh, 0.7, work).unwrap();
        let mut graph = Graph::new(&mesh, &cells, 0.7, work).unwrap();
        graph.homes[0].range = 3.0 + 6.0 * rng.f64();
        let region = Region::new(&graph, &cells, &graph.homes[0], work).unwrap();
        if !(4..=11).contains(&region.cells.len()) {
            continue;
        }
        compared += 1;
        let prices = Vec::from_iter(graph.along.iter().map(|along| along * (1.0 + rng.f64())));
        let price = |set: usize| {
            let own = region.cells.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1);
            own.map(|(_, &cell)| prices[cell]).sum::<f64>()
        };
        let walks = shortest_walks(&region).into_iter().enumerate().skip(1);
        let walks = walks.filter(|&(_, length)| length <= region.limit);
        let even = walks.map(|(set, length)| length / price(set)).fold(f64::INFINITY, f64::min);
        let mut finds = |factor: f64, effort: Effort| {
            let prices = Vec::from_iter(prices.iter().map(|price| price * even * factor));
            !walks::gaining(&region, &prices, effort, work).unwrap().is_empty()
        };
        for (memory, rise) in [(32, 0.0), (32, 0.1), (5, 0.0), (3, 0.3)] {
            assert!(finds(1.0 + 1e-9, Effort::Sure { memory, rise }), "{memory} {rise}");
        }
        missed_by_quick += usize::from(!finds(1.0 + 1e-9, Effort::Quick));
    }
    assert!(compared >= 80 && missed_by_quick > 0, "{compared} of 150, {missed_by_quick}");
}

/// Work that runs out at any moment leaves a bound that holds. The two lines make a straight one with a depot at
/// every sixth unit, so the optimum flies it twice.
#[test]
fn prices_that_are_cut_short_still_give_a_bound() {
    let lines = vec![vec![[0.0, 0.0], [17.0, 0.0]], vec![[17.0, 0.0], [36.0, 0.0]]];
    let depots = (0..=6).map(|step| Depot::new(6.0 * f64::from(step), 0.0)).collect();
    let rules = Rules::new().with_stretches(Stretches::Many);
    let mesh =
        EdgeMesh::new(&Problem::in_plane(lines, 8.0, depots, rules).unwrap(), &Clock::ENDLESS)
            .unwrap();
    let budgets = (0..120).map(|step| 10.0 * 1.07_f64.powi(step));
    let within = |budget| super::prices::within(&mesh, 0.0, budget, &Clock::ENDLESS);
    let bounds = Vec::from_iter(budgets.filter_map(within));
    assert!(bounds.iter().all(|&bound| bound <= 72.0), "{bounds:?}");
    assert!(bounds[0] < 60.0 && bounds[bounds.len() - 1] > 70.0, "{bounds:?}");
}
