//! The method of Erzin and Shadrina (arXiv 2502.16844), under the paper's own names.
//!
//! The barrier is cut into *segments* at the points of a grid, and each segment goes to
//! one depot. Inside a segment, that depot's drones may hand over anywhere. The best
//! such cover is never shorter than the continuous optimum that [`solve`](crate::solve)
//! finds by default.
//!
//! | Paper | Here |
//! |---|---|
//! | \[Aᵢ, Bᵢ\], section 3 | [`reach`] |
//! | A_MinNum, section 3 | [`min_num`] |
//! | A₁, section 3.1 | [`a1`] |
//! | S(l), section 3.1 | [`s`] |
//! | A₂, section 3.2 | [`a2`] |
//! | nᵢ(a, b) and fᵢ(a, b), section 4 | [`n_i`] and [`f_i`] |
//!
//! Depots are named by their index in [`Instance::depots`], from 0. No function here
//! reads [`Instance::max_drones`]; [`Method::Paper`](crate::Method::Paper) does, and
//! runs A₂ only if A₁ uses too many drones.
//!
//! ```
//! use barrier_cover::{Depot, Instance, paper};
//!
//! // The paper's example, section 4.1.
//! let depots = vec![
//!     Depot::new(18.0, 10.0),
//!     Depot::new(78.0, 10.0 * 35f64.sqrt()),
//!     Depot::new(138.0, 10.0),
//! ];
//! let instance = Instance::new(156.0, 140.0, depots)?;
//! assert_eq!(paper::min_num(&instance)?, Some(3));
//!
//! let free = paper::a1(&instance, 1.0)?.expect("there is a cover");
//! assert_eq!(free.drones(), 4);
//! assert!((free.total_length() - 358.837_771_169_9).abs() < 1e-9);
//!
//! let limited = paper::a2(&instance, 1.0, 3)?.expect("three drones will do");
//! assert!((limited.total_length() - 419.162_910_835_8).abs() < 1e-9);
//! # Ok::<(), barrier_cover::Error>(())
//! ```

pub use crate::reference::paper::limits;

use super::Instance;
use crate::model::{Error, Plan, Stretch};
use crate::planner::straight_for_paper;
use crate::reference::paper;

/// \[Aᵢ, Bᵢ\]: the part of the barrier that a drone from depot `i` can visit, if any.
///
/// Tours from a depot off the line near the very edge of its reach and never arrive, so
/// [`n_i`] has no value for a segment that ends exactly there.
///
/// # Errors
/// If there is no depot `i`.
///
/// ```
/// use barrier_cover::{Depot, Instance, paper};
///
/// let instance = Instance::new(20.0, 10.0, vec![Depot::new(1.0, 3.0)])?;
/// let reach = paper::reach(&instance, 0)?.expect("the depot is near the barrier");
/// assert_eq!((reach.from, reach.to), (0.0, 5.0));
/// # Ok::<(), barrier_cover::Error>(())
/// ```
pub fn reach(instance: &Instance, i: usize) -> Result<Option<Stretch>, Error> {
    paper::reach(&straight_for_paper(&instance.0)?, i)
}

/// A_MinNum: n_min, the fewest drones that cover the barrier, or `None` if no fleet does.
///
/// Each drone starts where the last one stopped, from the depot that gets it furthest.
/// There is no grid here, so a cover on a grid may take more. Each drone costs one step
/// for each depot near its start.
///
/// # Errors
/// If the count is past [`MAX_DRONES`](crate::limits::MAX_DRONES), or the steps are past [`MAX_TIGHT_TOURS`](limits::MAX_TIGHT_TOURS).
///
/// ```
/// use barrier_cover::{Depot, Instance, paper};
///
/// let depots = vec![Depot::new(4.0, 3.0)];
/// assert_eq!(paper::min_num(&Instance::new(8.0, 18.0, depots.clone())?)?, Some(1));
/// assert_eq!(paper::min_num(&Instance::new(8.0, 12.0, depots.clone())?)?, Some(2));
/// assert_eq!(paper::min_num(&Instance::new(8.0, 10.0, depots)?)?, None);
/// # Ok::<(), barrier_cover::Error>(())
/// ```
pub fn min_num(instance: &Instance) -> Result<Option<usize>, Error> {
    paper::min_num(&straight_for_paper(&instance.0)?)
}

/// A₁: the least total with any number of drones, where depots change only at multiples
/// of `step`. `None` if there is no cover on that grid.
///
/// Of plans that tie, one with the fewest drones is returned. With w grid points in a
/// depot's reach, it takes O(mw²) time.
///
/// # Errors
/// If `step` is not a positive number, or the work is past the [`limits`](limits).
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
    paper::a1(&straight_for_paper(&instance.0)?, step)
}

/// S(l), the table of [`a1`](a1()): each point l of the grid from 0 to L, with the least total that covers
/// \[0, l\]. `None` is the paper's +∞.
///
/// # Errors
/// As for [`a1`](a1()).
///
/// ```
/// use barrier_cover::{Depot, Instance, paper};
///
/// // The depot does not reach 12. The tour over [0, 4] has the sides 5, 4 and 3.
/// let instance = Instance::new(12.0, 13.0, vec![Depot::new(4.0, 3.0)])?;
/// let table = paper::s(&instance, 4.0)?;
/// assert_eq!(table, [(0.0, Some(0.0)), (4.0, Some(12.0)), (8.0, Some(24.0)), (12.0, None)]);
/// # Ok::<(), barrier_cover::Error>(())
/// ```
pub fn s(instance: &Instance, step: f64) -> Result<Vec<(f64, Option<f64>)>, Error> {
    paper::s(&straight_for_paper(&instance.0)?, step)
}

/// A₂: the least total with at most `n` drones, where depots change only at multiples of
/// `step`. `None` if `n` drones have no cover on that grid.
///
/// With w grid points in a depot's reach, it takes O(mw²(n − n_min + 1)) time. An `n`
/// above the n* of [`a1`](a1()) costs no more than n* does.
///
/// # Errors
/// If `step` is not a positive number, or the work is past the [`limits`](limits).
///
/// ```
/// use barrier_cover::{Depot, Instance, paper};
///
/// let depots = vec![Depot::new(0.0, 1.0), Depot::new(5.0, 4.0), Depot::new(10.0, 1.0)];
/// let instance = Instance::new(10.0, 23.0, depots)?;
/// let plan = paper::a2(&instance, 1.0, 1)?.expect("one drone will do");
/// assert_eq!(plan.drones(), 1);
/// assert!(paper::a2(&instance, 1.0, 0)?.is_none());
/// # Ok::<(), barrier_cover::Error>(())
/// ```
pub fn a2(instance: &Instance, step: f64, n: usize) -> Result<Option<Plan>, Error> {
    paper::a2(&straight_for_paper(&instance.0)?, step, n)
}

/// nᵢ(a, b): the fewest drones from depot `i` that cover \[`a`, `b`\].
///
/// `None` is the paper's +∞, and an empty segment takes no drones. The ends may lie
/// anywhere on the barrier. Takes time linear in the answer.
///
/// # Errors
/// If there is no depot `i`, if 0 ≤ `a` ≤ `b` ≤ L does not hold, or if the tours from one
/// end are more than [`MAX_DRONES`](crate::limits::MAX_DRONES).
///
/// ```
/// use barrier_cover::{Depot, Instance, paper};
///
/// let instance = Instance::new(156.0, 140.0, vec![Depot::new(18.0, 10.0)])?;
/// assert_eq!(paper::n_i(&instance, 0, 0.0, 68.0)?, Some(1));
/// assert_eq!(paper::n_i(&instance, 0, 0.0, 69.0)?, Some(2));
/// assert_eq!(paper::n_i(&instance, 0, 0.0, 88.0)?, None);
/// # Ok::<(), barrier_cover::Error>(())
/// ```
pub fn n_i(instance: &Instance, i: usize, a: f64, b: f64) -> Result<Option<usize>, Error> {
    paper::n_i(&straight_for_paper(&instance.0)?, i, a, b)
}

/// fᵢ(a, b): the least total length with which drones from depot `i` cover \[`a`, `b`\].
///
/// It is flown by [`n_i`] drones, and is `None` where that is.
///
/// # Errors
/// As for [`n_i`].
///
/// ```
/// use barrier_cover::{Depot, Instance, paper};
///
/// // Two triangles with sides 3, 4 and 5.
/// let instance = Instance::new(8.0, 13.0, vec![Depot::new(4.0, 3.0)])?;
/// assert_eq!(paper::f_i(&instance, 0, 0.0, 8.0)?, Some(24.0));
/// # Ok::<(), barrier_cover::Error>(())
/// ```
pub fn f_i(instance: &Instance, i: usize, a: f64, b: f64) -> Result<Option<f64>, Error> {
    paper::f_i(&straight_for_paper(&instance.0)?, i, a, b)
}
