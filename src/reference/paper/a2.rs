//! Algorithm A₂: the best partition for a fleet of at most n drones.
//!
//! The paper keeps S(l, N) for every N up to n. Here N is counted from the fewest drones
//! that cover \[0, l\], and the excess is called *spare*. A cover's spare count never
//! falls as l grows, and ends at no more than n − n_min: no other N can matter.

use super::a1;
use super::limits::{MAX_SEGMENTS, MAX_STATES};
use super::partition::{ChosenSegment, LastSegment, Partitioning, drones};
use crate::model::{Error, Listener, Plan};
use crate::reference::Instance;

/// A₂: the least total with at most `n` drones, where depots change only at multiples of
/// `step`. `None` if `n` drones have no cover on that grid.
///
/// With w grid points in a depot's reach, it takes O(mw²(n − n_min + 1)) time. An `n`
/// above the n* of A₁ costs no more than n* does.
pub fn a2(instance: &Instance, step: f64, n: usize) -> Result<Option<Plan>, Error> {
    let problem = Partitioning::new(instance, step)?;
    let Some(free) = a1::cheapest(&problem, &mut |_| Ok(()))? else { return Ok(None) };
    cheapest(&problem, n.min(drones(&free)), &mut |_| Ok(()))
}

/// The cover of least total with at most `n` drones.
pub(super) fn cheapest(
    problem: &Partitioning,
    n: usize,
    listener: Listener,
) -> Result<Option<Plan>, Error> {
    let Some(band) = DroneCounts::new(problem, n, listener)? else { return Ok(None) };
    let choices = forward(problem, &band, listener)?;
    problem.plan(&backward(&band, &choices, band.width - 1)).map(Some)
}

/// Gives `point` each N up to `n` with its best plan. One forward recursion serves them all.
pub(super) fn curve<T>(
    problem: &Partitioning,
    n: usize,
    point: fn(usize, &Plan) -> T,
    listener: Listener,
) -> Result<Vec<T>, Error> {
    let Some(band) = DroneCounts::new(problem, n, listener)? else { return Ok(Vec::new()) };
    let choices = forward(problem, &band, listener)?;
    let with_spare = |spare: usize| {
        let plan = problem.plan(&backward(&band, &choices, spare))?;
        Ok(point(n + 1 - band.width + spare, &plan))
    };
    (0..band.width).map(with_spare).collect()
}

/// The values of N that are kept: at the point l, `width` of them from `fewest[l]` up.
struct DroneCounts {
    fewest: Vec<f64>,
    width: usize,
}

impl DroneCounts {
    /// `None` if `n` drones have no cover.
    fn new(problem: &Partitioning, n: usize, listener: Listener) -> Result<Option<Self>, Error> {
        let fewest = a1::fewest_to(problem, listener)?;
        if fewest[problem.grid.last] > n as f64 {
            return Ok(None);
        }
        let n_min = fewest[problem.grid.last] as usize;
        let width = n - n_min + 1;
        check_size(problem, width, n_min)?;
        Ok(Some(Self { fewest, width }))
    }

    /// How many spare drones a segment that ends at `l` uses up. Both of its ends must
    /// have a cover.
    fn spent(&self, choice: LastSegment, l: usize) -> usize {
        (self.fewest[choice.z as usize] + f64::from(choice.drones) - self.fewest[l]) as usize
    }
}

/// The forward recursion (4)–(5): Sᵢ(l, N) = min over z of fᵢ(z, l) + Sᵢ₋₁(z, N − nᵢ(z, l)).
/// Gives z(l, N), a row for each l.
fn forward(
    problem: &Partitioning,
    band: &DroneCounts,
    listener: Listener,
) -> Result<Vec<LastSegment>, Error> {
    let width = band.width;
    let mut s = vec![f64::INFINITY; band.fewest.len() * width];
    let mut choices = vec![LastSegment::default(); s.len()];
    s[..width].fill(0.0);
    problem.forward("A2", listener, |ending| {
        let l = ending.l;
        let (earlier, row) = s.split_at_mut(l * width);
        let row = &mut row[..width];
        let row_choices = &mut choices[l * width..][..width];
        for (choice, segment) in ending.segments() {
            let before = &earlier[choice.z as usize * width..][..width];
            // The values fall as the drones rise, so if the last one is ∞, they all are.
            if before[width - 1].is_infinite() {
                continue;
            }
            let f = problem.priced(segment);
            let spent = band.spent(choice, l).min(width);
            let targets = row[spent..].iter_mut().zip(&mut row_choices[spent..]);
            for ((least, best), before) in targets.zip(before) {
                if f + before < *least {
                    *least = f + before;
                    *best = choice;
                }
            }
        }
    })?;
    Ok(choices)
}

/// The backward recursion, from l = L and N = n_min + `spare`.
fn backward(band: &DroneCounts, choices: &[LastSegment], mut spare: usize) -> Vec<ChosenSegment> {
    let mut parts = Vec::new();
    let mut l = band.fewest.len() - 1;
    while l > 0 {
        let choice = choices[l * band.width + spare];
        parts.push((l, choice));
        spare -= band.spent(choice, l);
        l = choice.z as usize;
    }
    parts
}

fn check_size(problem: &Partitioning, width: usize, n_min: usize) -> Result<(), Error> {
    let states = (problem.grid.last + 1) as f64 * width as f64;
    let segments = problem.segments as f64 * width as f64;
    if states <= MAX_STATES as f64 && segments <= MAX_SEGMENTS as f64 {
        return Ok(());
    }
    let problem = format!(
        "A2 would keep {states:.3e} values and try {segments:.3e} segments, and the limits are \
         {MAX_STATES:e} and {MAX_SEGMENTS:e}; use a larger step, a fleet nearer the fewest \
         ({n_min}), or the continuous method"
    );
    Err(Error::too_large("max_drones", problem))
}
