//! The bound from prices on the cells, such that no tour collects more than its length: claims 7 to 9 in
//! `proofs.md`.
//!
//! Some rounds of searching for walks and moving the prices come near the best ones. Then each home in turn lowers
//! its prices until a sure search finds no walk that gains, and only that is needed for the proof.

use super::super::mesh::EdgeMesh;
use super::super::terms::Ranges;
use super::graph::Graph;
use super::pool::Pool;
use super::region::Region;
use super::walks::{self, Effort, Walk};
use super::work::Work;
use super::{cells, transits};
use crate::model::Clock;
use crate::model::range::network::BOUND_MARGIN;

/// The number of cells, at their longest, in the median range, and the fewest in all lines.
const CELLS: f64 = 22.0;
const FEWEST_CELLS: f64 = 8.0;

/// Where the depots are far off, so many cells fit into the range that is left at the line, but at most
/// `MOST_CELLS` into the range.
const CELLS_IN_SPARE: f64 = 10.0;
const MOST_CELLS: f64 = 80.0;

/// The most work for each longest cell that the lines would hold, and for each depot up to as many.
const WORK: f64 = 1.5e6;

/// Nothing is tried if the lines fall into more than this many times the fewest cells.
const MOST_CROWDED: f64 = 3.0;

/// No first price is more than this many times the length of its cell.
const MOST_RATE: f64 = 20.0;

/// The size of the prices' steps in each round with quick searches, and then in each with sure ones.
const QUICK_ROUNDS: [f64; 6] = [0.2, 0.2, 0.15, 0.1, 0.07, 0.05];
const SURE_ROUNDS: [f64; 2] = [0.03, 0.02];

/// The prices are still on their way up if a round raises their sum by this factor.
const RISING: f64 = 1.03;

/// The sure searches, each with the part of a home's share of the work that it may take. If it takes more, the home
/// goes on to the next.
const EFFORTS: [(Effort, f64); 4] = [
    (Effort::Sure { memory: 32, rise: 0.03 }, 0.15),
    (Effort::Sure { memory: 24, rise: 0.06 }, 0.5),
    (Effort::Sure { memory: 24, rise: 0.15 }, 0.5),
    (Effort::Sure { memory: 14, rise: 0.3 }, 0.7),
];

/// In each attempt to prove a home's prices, those of a walk that gains are cut to this share of its length.
const CUTS: [f64; 5] = [0.996, 0.99, 0.98, 0.95, 0.9];

/// A total that no plan for the open edges of a `mesh` is below. It gives up once it is unlikely to beat a `known`
/// one.
pub fn total(mesh: &EdgeMesh, known: f64, clock: &Clock) -> Option<f64> {
    within(mesh, known, WORK, clock)
}

/// The same with this much `work` in place of [`WORK`].
pub fn within(mesh: &EdgeMesh, known: f64, work: f64, clock: &Clock) -> Option<f64> {
    let longest = longest_cell(mesh)?;
    let fewest = mesh.places.problem.length() / longest;
    let fewest = fewest.max(CELLS);
    let budget = (work * (fewest + fewest.min(mesh.sites.all.len() as f64))) as usize;
    let work = &mut Work::new(clock, budget);
    let cells = cells::of(mesh, longest, work)?;
    if cells.len() as f64 > MOST_CROWDED * fewest {
        return None;
    }
    let cells = transits::apart(cells, work)?;
    let graph = Graph::new(mesh, &cells, longest, work)?;
    let mut homes = Vec::new();
    for home in &graph.homes {
        homes
            .push(Searched { region: Region::new(&graph, &cells, home, work)?, efforts: &EFFORTS });
    }
    // Rounding may leave a little at each end of a cell's chord that no tour has to pass.
    let noise = 2.0 * mesh.metric.noise;
    let sum = |prices: &[f64]| {
        let parts = cells.iter().zip(&graph.along).zip(prices).map(|((cell, along), price)| {
            let own = price + (cell.chord - along);
            own * (1.0 - noise / cell.chord) + cell.excess - noise
        });
        parts.sum::<f64>() * (1.0 - BOUND_MARGIN)
    };
    let share = budget / homes.len().max(8);
    let most_homes = (fewest / 3.0).max(16.0) as usize;

    let mut prices = first_prices(&graph, &homes);
    let mut pool = Pool::new(prices.clone());
    for (round, size) in QUICK_ROUNDS.into_iter().enumerate() {
        for home in some(&mut homes, round, most_homes) {
            pool.add(walks::gaining(&home.region, &prices, Effort::Quick, work)?);
        }
        let before = sum(&prices);
        pool.raise(&mut prices, size, work)?;
        let is_rising = sum(&prices) > RISING * before;
        if round >= 2 && !is_rising && sum(&prices) <= known {
            return None;
        }
    }
    for (round, size) in SURE_ROUNDS.into_iter().enumerate() {
        // The proof needs the rest.
        if work.spent() > budget / 3 || clock.spent() > 0.5 {
            break;
        }
        for home in some(&mut homes, round, most_homes) {
            pool.add(home.gaining(&prices, share, work).unwrap_or_default());
        }
        pool.raise(&mut prices, size, work)?;
        if sum(&prices) <= known {
            return None;
        }
    }

    // From here on no price rises, so what is proved for one home stays true.
    prices.iter_mut().for_each(|price| *price = price.max(0.0));
    for home in &mut homes {
        if home.prove(&mut prices, share, work).is_none() {
            // No walk gains from a cell whose price is the step along it.
            for &cell in &home.region.cells {
                prices[cell] = prices[cell].min(graph.along[cell]);
            }
        }
    }
    Some(sum(&prices))
}

/// `None` if no edge is open.
fn longest_cell(mesh: &EdgeMesh) -> Option<f64> {
    let open = mesh.nodes.iter().filter(|node| node.is_open);
    let mut spare = Vec::from_iter(open.map(|node| node.range - 2.0 * node.distance));
    let quartile = spare.len().checked_sub(1)? * 3 / 4;
    let usual = *spare.select_nth_unstable_by(quartile, f64::total_cmp).1;
    let range = Ranges::of(&mesh.places.problem).median;
    let by_range = (usual / CELLS_IN_SPARE).clamp(range / MOST_CELLS, range / CELLS);
    Some(by_range.min(mesh.places.problem.length() / FEWEST_CELLS))
}

/// The homes that are searched in a `round`: all, or if there are more than `most`, each in its turn.
fn some(homes: &mut [Searched], round: usize, most: usize) -> impl Iterator<Item = &mut Searched> {
    let turns = homes.len().div_ceil(most).max(1);
    homes.iter_mut().skip(round % turns).step_by(turns)
}

/// What each cell would cost if a flight from its best home flew only line between the way there and back.
fn first_prices(graph: &Graph, homes: &[Searched]) -> Vec<f64> {
    let mut rates = vec![f64::INFINITY; graph.along.len()];
    for Searched { region, .. } in homes {
        for knot in &region.knots {
            for (cell, step) in &knot.cells {
                let spare = region.limit - knot.way - region.knots[step.to as usize].way;
                let rate = &mut rates[region.cells[*cell as usize]];
                *rate = rate.min(region.limit / spare);
            }
        }
    }
    let price = |(rate, along): (f64, &f64)| along * rate.min(MOST_RATE);
    rates.into_iter().zip(&graph.along).map(price).collect()
}

/// A home, with the sure searches that have not yet taken it too much work.
struct Searched {
    region: Region,
    efforts: &'static [(Effort, f64)],
}

impl Searched {
    /// The walks of the first sure search that ends within a `share` of the work.
    fn gaining(&mut self, prices: &[f64], share: usize, work: &mut Work) -> Option<Vec<Walk>> {
        while let [(effort, part), rest @ ..] = self.efforts {
            work.spend(0)?;
            let search = |work: &mut Work| walks::gaining(&self.region, prices, *effort, work);
            if let Some(walks) = work.within((part * share as f64) as usize, search) {
                return Some(walks);
            }
            self.efforts = rest;
        }
        None
    }

    /// Lowers the `prices` until no walk from this home gains. `None` if that was not reached.
    fn prove(&mut self, prices: &mut [f64], share: usize, work: &mut Work) -> Option<()> {
        for cut in CUTS {
            let mut walks = self.gaining(prices, share, work)?;
            if walks.is_empty() {
                return Some(());
            }
            let fit = |walk: &Walk, prices: &[f64]| walk.length / walk.price(prices);
            walks.sort_by(|a, b| fit(a, prices).total_cmp(&fit(b, prices)));
            for walk in walks {
                let factor = cut * fit(&walk, prices);
                if factor < 1.0 {
                    walk.cells.iter().for_each(|&cell| prices[cell as usize] *= factor.max(0.5));
                }
            }
        }
        None
    }
}
