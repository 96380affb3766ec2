//! The most work that the paper's method takes on, beside the crate's own
//! [`limits`](crate::limits). More is refused with
//! [`Error::TooLarge`](crate::Error::TooLarge). A later release may raise a limit.

/// The most points in the grid. Each takes 20 bytes.
pub const MAX_POINTS: usize = 100_000_000;

/// The most segments that a recursion may try: the pairs of grid points within one
/// depot's reach, summed over the depots. In A₂ each counts once for every number of
/// drones from the fewest to n.
pub const MAX_SEGMENTS: u64 = 200_000_000_000;

/// The most values S(l, N) that A₂ may keep. Each takes 20 bytes.
pub const MAX_STATES: usize = 100_000_000;

/// The most hand-overs in one depot's table. Each takes 16 bytes. Only a depot that
/// barely reaches the barrier has more than a few for each grid point. It also limits the
/// entries of a table that is written out in full.
pub const MAX_TABLE: usize = 30_000_000;

/// The most tours of full length that one pass over the depots may compute.
pub const MAX_TIGHT_TOURS: u64 = 2_000_000_000;
