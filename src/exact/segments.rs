//! nᵢ(a, b) and fᵢ(a, b) in exact arithmetic, for the entries of the paper's tables that rounding leaves open.

use barrier_cover_checker::number::Rational;
use barrier_cover_oracle::{Instance, solve_grid};

use crate::reference::paper::written_out::{Entry, Segment};

/// The oracle is asked to search this many drones, and then as many as it can.
const SEARCHES: [usize; 2] = [4, 64];

/// The true value of an `entry`, which is `None` for +∞, if the oracle finds it. The grid has so many
/// `points`, a `step` apart.
pub(crate) fn segment(
    numbers: &Instance,
    step: &Rational,
    points: usize,
    entry: Entry,
) -> Option<Option<Segment>> {
    let place = |point: usize| {
        let multiple = step * Rational::from_integer(point.into());
        if point + 1 == points { numbers.length().clone() } else { multiple }
    };
    let from = place(entry.a);
    let length = (place(entry.b) - &from).to_string();
    let depot = &numbers.depots()[entry.depot];
    let site = ((&depot.x - &from).to_string(), format!("sqrt({})", depot.y_squared));
    let alone = Instance::new(&length, &numbers.range().to_string(), [site]).ok()?;

    let mut answers = SEARCHES.iter().filter_map(|&most| solve_grid(&alone, &length, most).ok());
    // By Lemma 3, more drones than the fewest cannot lower the total.
    let answer = answers.find(|answer| answer.complete || answer.optimum.is_some())?;
    let best = answer.fewest_drones.zip(answer.optimum);
    Some(best.map(|(drones, best)| Segment { drones: drones as u32, length: best.total.to_f64() }))
}
