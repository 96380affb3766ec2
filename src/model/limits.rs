//! The largest input that is accepted. Anything past a limit is refused with
//! [`Error::TooLarge`](crate::Error::TooLarge). A later release may raise a limit.

/// The most depots in an instance.
pub const MAX_DEPOTS: usize = 5_000_000;

/// The most drones that the smallest cover may need.
pub const MAX_DRONES: usize = 10_000_000;

/// The largest magnitude of a length, a range or a coordinate.
pub const MAX_MAGNITUDE: f64 = 1e50;

/// The smallest length, range or step.
pub const MIN_LENGTH: f64 = 1e-50;

/// The longest barrier, in ranges. Past this, an `f64` cannot place a hand-over
/// within [`TOLERANCE`](crate::TOLERANCE) of the range.
pub const MAX_LENGTH_IN_RANGES: f64 = 1e6;

/// The most work for a [`fleet`](crate::fleet) curve: its points, times the depots that
/// matter and the drones of its largest plan.
pub const MAX_CURVE_WORK: f64 = 2e8;

/// The largest fleet for [`Objective::Longest`](crate::Objective::Longest). With more, the
/// tours could be so short that the barrier passes [`MAX_LENGTH_IN_RANGES`] of them.
pub const MAX_DRONES_FOR_LONGEST: usize = 1_000_000;

/// The most vertices of a path.
pub const MAX_VERTICES: usize = 5_000_000;

/// The longest path, in ranges. It is also the largest coordinate of a path in the plane, unless
/// a depot is that near the path and no coordinate has more than 15 significant digits.
pub const MAX_PATH_IN_RANGES: f64 = 1e5;

/// The most drones that the smallest cover of a path may need. A network, or a problem with any other rule, is
/// refused if its depots have so little range to spare that it surely needs more flights.
pub const MAX_DRONES_ON_PATH: usize = 1_000_000;

/// The most values that a search on a path keeps: distances from its points to the depots
/// in reach, or costs at its points for each number of drones. A search that would pass
/// this stops short of the gap, and is refused only if it cannot start.
pub const MAX_PATH_VALUES: usize = 20_000_000;

/// Where depots differ, the most states that a search keeps at one point of the barrier. Past that it gives up some
/// of its bound, and may miss the best plan. Its gap says how much.
pub const MAX_STATES_AT_A_POINT: usize = 8192;

/// The most values that such a search keeps for all states and points. At this or the next limit it stops with its
/// best plan and bound, or with [`Error::Undecided`](crate::Error::Undecided).
pub const MAX_DEPOT_STATES: usize = 12_000_000;

/// The most steps of such a search, beside [`MAX_STEPS_PER_DEPOT`]. A step tries one tour from one state.
pub const MAX_DEPOT_STEPS: u64 = 150_000_000;

/// The further steps that it may take for each depot.
pub const MAX_STEPS_PER_DEPOT: u64 = 200_000;

/// The most work for a [`fleet`](crate::fleet) curve where depots differ: its points, times its depots or drones.
pub const MAX_DEPOT_CURVE_WORK: f64 = 2e5;

/// The most points of a [`fleet`](crate::Problem::fleet) curve where a flight may take several stretches. Each takes a search.
pub const MAX_CURVE_POINTS_ON_NETWORK: usize = 100;

/// The most points of a curve of a patrol's times. It also keeps to [`MAX_DEPOT_CURVE_WORK`]. A longer one is cut short.
pub const MAX_TIME_CURVE_POINTS: usize = 100;

/// The same where a flight may take several stretches.
pub const MAX_TIME_CURVE_POINTS_ON_NETWORK: usize = 20;

/// The smallest gap.
pub const MIN_GAP: f64 = 1e-8;

/// The most values B(k, j) that the [FPTAS](crate::Method::Fptas) keeps. Each takes 8 bytes, and there
/// are about 2n²/ε of them for n drones.
pub const MAX_FPTAS_VALUES: f64 = 1e8;

/// The most steps of the FPTAS for one guess: its values, times the depots that matter.
pub const MAX_FPTAS_STEPS: f64 = 2e10;

/// The most lines in a [network](crate::network). Together they may have [`MAX_VERTICES`] vertices.
pub const MAX_LINES: usize = 10_000;

/// The length of all lines of a network, in ranges. A single line may be longer, but its plan then takes one
/// stretch for each flight.
pub const MAX_NETWORK_IN_RANGES: f64 = 2000.0;

/// The most [zones](crate::Zone).
pub const MAX_ZONES: usize = 100_000;

/// The most vertices of all zones together.
pub const MAX_ZONE_VERTICES: usize = 1_000_000;

/// The most zones within about 0.6 ranges of one depot. The ways round them take a time that grows with the
/// square of their number.
pub const MAX_ZONES_NEAR_DEPOT: usize = 500;

/// The most vertices that those zones may have.
pub const MAX_VERTICES_NEAR_DEPOT: usize = 20_000;
