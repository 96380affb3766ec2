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
//! | A₂, section 3.2 | [`a2`] |
//! | nᵢ(a, b) and fᵢ(a, b), section 4 | [`n_i`] and [`f_i`] |
//!
//! Depots are named by their index in [`Instance::depots`](crate::Instance::depots), from 0. No function here
//! reads [`Instance::max_drones`](crate::Instance::max_drones); [`Method::Paper`](crate::Method::Paper) does, and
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

pub mod limits;

mod a1;
mod a2;
mod depot;
mod grid;
mod method;
mod min_num;
mod problem;
mod table;
#[cfg(feature = "cli")]
pub(crate) mod written_out;

pub use a1::a1;
pub use a2::a2;
pub use depot::{f_i, n_i, reach};
pub use min_num::min_num;

pub(crate) use method::{OnGrid, check_step};
