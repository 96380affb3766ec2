//! Algorithm A₁: the best partition for an unlimited fleet.

use super::problem::{Choice, Part, Problem};
use super::table::Segment;
use crate::model::Listener;
use crate::{Error, Instance, Plan};

/// A₁: the least total with any number of drones, where depots change only at multiples
/// of `step`. `None` if there is no cover on that grid.
///
/// Of plans that tie, one with the fewest drones is returned. With w grid points in a
/// depot's reach, it takes O(mw²) time.
///
/// # Errors
/// If `step` is not a positive number, or the work is past the [`limits`](super::limits).
///
/// ```
/// use barrier_cover::{Depot, Instance, paper};
///
/// // The reaches overlap from about 4.4 to 5.6, where no multiple of 2 lies.
/// let depots = vec![Depot::new(1.0, 3.0), Depot::new(9.0, 3.0)];
/// let instance = Instance::new(10.0, 11.0, depots)?;
/// assert!(paper::a1(&instance, 1.0)?.is_some());
/// assert!(paper::a1(&instance, 2.0)?.is_none());
/// # Ok::<(), barrier_cover::Error>(())
/// ```
pub fn a1(instance: &Instance, step: f64) -> Result<Option<Plan>, Error> {
    let problem = Problem::new(instance, step)?;
    cheapest(&problem, &mut |_| Ok(()))?.map(|parts| problem.plan(&parts)).transpose()
}

/// The partition of least total, from right to left.
pub(super) fn cheapest(problem: &Problem, listener: Listener) -> Result<Option<Vec<Part>>, Error> {
    let (s, choices) = forward(problem, "A1", listener, |segment| problem.priced(segment))?;
    Ok(s[problem.grid.last].is_finite().then(|| backward(&choices)))
}

/// For each point l, the fewest drones that cover \[0, l\] on the grid, or ∞: the same
/// recursion, with nᵢ in place of fᵢ.
pub(super) fn fewest_to(problem: &Problem, listener: Listener) -> Result<Vec<f64>, Error> {
    let (fewest, _) = forward(problem, "fewest drones", listener, |segment| segment.drones.into())?;
    Ok(fewest)
}

/// The forward recursion (3): S(l) = min over z of f(z, l) + S(z), with f = minᵢ fᵢ.
/// Gives S(l) and z(l) for every l.
fn forward(
    problem: &Problem,
    stage: &'static str,
    listener: Listener,
    f: impl Fn(Segment) -> f64,
) -> Result<(Vec<f64>, Vec<Choice>), Error> {
    let mut s = vec![f64::INFINITY; problem.grid.last + 1];
    let mut choices = vec![Choice::default(); s.len()];
    s[0] = 0.0;
    problem.forward(stage, listener, |ending| {
        let (mut least, mut best) = (s[ending.l], choices[ending.l]);
        for (choice, segment) in ending.segments() {
            let total = f(segment) + s[choice.z as usize];
            if total < least {
                (least, best) = (total, choice);
            }
        }
        (s[ending.l], choices[ending.l]) = (least, best);
    })?;
    Ok((s, choices))
}

/// The backward recursion. Each step sets l = z(l), where the paper prints z(L).
fn backward(choices: &[Choice]) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut l = choices.len() - 1;
    while l > 0 {
        parts.push((l, choices[l]));
        l = choices[l].z as usize;
    }
    parts
}
