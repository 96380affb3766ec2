//! Algorithm A₁: the best partition for an unlimited fleet.

use super::partition::{ChosenSegment, LastSegment, Partitioning};
use super::table::Segment;
use crate::model::{Error, Listener, Plan};
use crate::reference::Instance;

/// A₁: the least total with any number of drones, where depots change only at multiples
/// of `step`. `None` if there is no cover on that grid.
///
/// Of plans that tie, one with the fewest drones is returned. With w grid points in a
/// depot's reach, it takes O(mw²) time.
pub fn a1(instance: &Instance, step: f64) -> Result<Option<Plan>, Error> {
    let problem = Partitioning::new(instance, step)?;
    cheapest(&problem, &mut |_| Ok(()))?.map(|parts| problem.plan(&parts)).transpose()
}

/// The partition of least total, from right to left.
pub(super) fn cheapest(
    problem: &Partitioning,
    listener: Listener,
) -> Result<Option<Vec<ChosenSegment>>, Error> {
    let (s, choices) = forward(problem, "A1", listener, |segment| problem.priced(segment))?;
    Ok(s[problem.grid.last].is_finite().then(|| backward(&choices)))
}

/// For each point l, the fewest drones that cover \[0, l\] on the grid, or ∞: the same
/// recursion, with nᵢ in place of fᵢ.
pub(super) fn fewest_to(problem: &Partitioning, listener: Listener) -> Result<Vec<f64>, Error> {
    let (fewest, _) = forward(problem, "fewest drones", listener, |segment| segment.drones.into())?;
    Ok(fewest)
}

/// The forward recursion (3): S(l) = min over z of f(z, l) + S(z), with f = minᵢ fᵢ.
/// Gives S(l) and z(l) for every l.
pub(super) fn forward(
    problem: &Partitioning,
    stage: &'static str,
    listener: Listener,
    f: impl Fn(Segment) -> f64,
) -> Result<(Vec<f64>, Vec<LastSegment>), Error> {
    let mut s = vec![f64::INFINITY; problem.grid.last + 1];
    let mut choices = vec![LastSegment::default(); s.len()];
    s[0] = 0.0;
    problem.forward(stage, listener, |ending| {
        let mut least = s[ending.l];
        let mut best = choices[ending.l];
        for (choice, segment) in ending.segments() {
            let total = f(segment) + s[choice.z as usize];
            if total < least {
                least = total;
                best = choice;
            }
        }
        s[ending.l] = least;
        choices[ending.l] = best;
    })?;
    Ok((s, choices))
}

/// The backward recursion. Each step sets l = z(l), where the paper prints z(L).
fn backward(choices: &[LastSegment]) -> Vec<ChosenSegment> {
    let mut parts = Vec::new();
    let mut l = choices.len() - 1;
    while l > 0 {
        parts.push((l, choices[l]));
        l = choices[l].z as usize;
    }
    parts
}
