//! Several lines in one plan: a heuristic, with a proved lower bound.
//!
//! A [`Network`] is a set of lines that may branch, cross or lie apart. A drone flies several stretches, of any
//! lines and in either direction, and flies straight between them. That is arc routing with several depots and a
//! range, which is NP-hard, so a [`Plan`] is not known to be the best unless it meets its
//! [lower bound](Plan::lower_bound).
//!
//! It is a [`Problem`] under the rule [`Stretches::Many`], which can also be read, verified and written.
//!
//! ```
//! use barrier_cover::network::{self, Network, Outcome};
//! use barrier_cover::{Depot, Options};
//!
//! let lines = vec![vec![[0.0, 0.0], [8.0, 0.0]], vec![[0.0, 1.0], [8.0, 1.0]]];
//! let rails = Network::in_plane(lines, 20.0, vec![Depot::new(0.0, 0.0)])?;
//! let Outcome::Cover(plan) = network::solve(&rails, &Options::new())? else { panic!("no plan") };
//! assert_eq!((plan.total_length(), plan.tours().len()), (18.0, 1));
//! assert!(plan.lower_bound() > 17.999);
//! # Ok::<(), barrier_cover::Error>(())
//! ```

use super::Instance;
use crate::model::{self, Depot, Error, Progress};
use crate::planner::Options;
use crate::planner::gate::{THIS_FUNCTION, check_objective};
use crate::problem::{Flight, Line, Problem, Rules, Solution, Stretches};

const RULES: Rules = Rules { stretches: Stretches::Many, is_partial: false, is_ring: false };

/// Lines, their depots, the drones' range and, optionally, the size of the fleet.
#[derive(Debug, PartialEq)]
pub struct Network(pub(crate) Problem);

impl From<Network> for Problem {
    fn from(network: Network) -> Self {
        network.0
    }
}

impl Network {
    /// Lines of straight edges in the plane, each given by its vertices, with an unlimited fleet.
    ///
    /// # Errors
    /// If a number is not finite, the range is not positive, there is no line or no depot, a line has no
    /// length, or one of the [`limits`](crate::limits) is passed.
    pub fn in_plane(
        lines: Vec<Vec<[f64; 2]>>,
        range: f64,
        depots: Vec<Depot>,
    ) -> Result<Self, Error> {
        Problem::in_plane(lines, range, depots, RULES).map(Self)
    }

    /// The same on WGS 84, as [`Instance::on_earth`] has it.
    ///
    /// # Errors
    /// As for [`Self::in_plane`], and if a latitude is past ±90 or a longitude past ±360.
    pub fn on_earth(
        lines: Vec<Vec<[f64; 2]>>,
        range: f64,
        depots: Vec<Depot>,
    ) -> Result<Self, Error> {
        Problem::on_earth(lines, range, depots, RULES).map(Self)
    }

    /// The network whose one line is the barrier of an `instance`, with the same fleet.
    ///
    /// # Errors
    /// If it is past the [`limits`](crate::limits) of a network.
    pub fn of(instance: &Instance) -> Result<Self, Error> {
        instance.0.clone().with_rules(RULES).map(Self)
    }

    /// Limits the fleet.
    ///
    /// # Errors
    /// If `max_drones` is 0.
    pub fn with_max_drones(self, max_drones: usize) -> Result<Self, Error> {
        self.0.with_max_drones(max_drones).map(Self)
    }

    /// Lets a plan leave out what no depot reaches, and list it as [uncovered](Plan::uncovered).
    #[must_use]
    pub fn partial(self) -> Self {
        Self(Problem { rules: RULES.with_partial(true), ..self.0 })
    }

    /// Whether a plan may be [partial](Self::partial).
    pub fn is_partial(&self) -> bool {
        self.0.rules.is_partial
    }

    /// The vertices of each line, as given. A [`Stretch`] names a line by its index here.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = &[[f64; 2]]> {
        self.0.lines.iter().map(Line::vertices)
    }

    /// The length of all lines.
    pub fn length(&self) -> f64 {
        self.0.length()
    }

    /// The longest tour that a drone can fly.
    pub fn range(&self) -> f64 {
        self.0.range()
    }

    /// The depots, in the order given.
    pub fn depots(&self) -> &[Depot] {
        self.0.depots()
    }

    /// The most drones that a plan may use, if there is a limit.
    pub fn max_drones(&self) -> Option<usize> {
        self.0.max_drones()
    }

    /// Whether points are longitudes and latitudes, and lengths metres.
    pub fn is_on_earth(&self) -> bool {
        self.0.is_on_earth()
    }

    /// The two ends of a stretch and the vertices between them, in the order flown.
    ///
    /// # Panics
    /// If it is on a line that this network does not have.
    pub fn vertices(&self, stretch: &Stretch) -> Vec<[f64; 2]> {
        let Stretch { line, from, to } = *stretch;
        self.0.vertices(&model::Stretch { line, from, to })
    }
}

/// A part of one line, by distances along it. It is flown backward if `from` is above `to`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// The line's index, from 0.
    pub line: usize,
    /// Where it starts.
    pub from: f64,
    /// Where it ends.
    pub to: f64,
}

impl Stretch {
    /// Its length.
    pub fn length(&self) -> f64 {
        (self.to - self.from).abs()
    }
}

/// One drone's flight: from its depot over its stretches, straight from each to the next, and back.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Tour {
    /// The depot's index.
    pub depot: usize,
    /// In the order flown.
    pub stretches: Vec<Stretch>,
    /// The length of the whole flight.
    pub length: f64,
}

/// Tours that fly every point of every line once, each within range up to [`TOLERANCE`](crate::TOLERANCE).
#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    tours: Vec<Tour>,
    uncovered: Vec<Stretch>,
    lower_bound: f64,
    needs_tolerance: bool,
    was_stopped: bool,
}

impl Plan {
    /// The tours, in the order of their depots.
    pub fn tours(&self) -> &[Tour] {
        &self.tours
    }

    /// What the plan of a [partial](Network::partial) network leaves out, in order.
    pub fn uncovered(&self) -> &[Stretch] {
        &self.uncovered
    }

    /// The sum of the tours' lengths.
    pub fn total_length(&self) -> f64 {
        model::sum(self.tours.iter().map(|tour| tour.length))
    }

    /// A total that no plan which covers as much is below.
    pub fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// Whether a tour is so near the range that it may be over it, within the tolerance.
    pub fn needs_tolerance(&self) -> bool {
        self.needs_tolerance
    }

    /// Whether an interrupt ended the search, or a time limit left it less than its default work.
    pub fn was_stopped(&self) -> bool {
        self.was_stopped
    }
}

/// The result of solving a valid network.
#[derive(Debug, Clone, PartialEq)]
pub enum Outcome {
    /// The best plan that was found.
    Cover(Plan),
    /// No plan was found. The cause says whether that [is proved](NoCover::is_proved).
    NoCover(NoCover),
}

/// Why no plan was found.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum NoCover {
    /// Parts of the lines are beyond every depot's reach, or at its edge.
    #[non_exhaustive]
    OutOfReach {
        /// Those parts.
        stretches: Vec<Stretch>,
        /// A range with which an unlimited fleet has a cover.
        sufficient_range: f64,
        /// Whether some point is surely more than half the range from every depot.
        is_proved: bool,
    },
    /// The search found no plan within the fleet.
    #[non_exhaustive]
    TooFewDrones {
        /// The size of the fleet.
        allowed: usize,
        /// No plan has fewer drones than this.
        at_least: usize,
        /// The fewest drones in a plan that was found, if there was a search.
        found: Option<usize>,
    },
}

impl NoCover {
    /// Whether no plan exists. If this is false, one may.
    pub fn is_proved(&self) -> bool {
        match *self {
            Self::OutOfReach { is_proved, .. } => is_proved,
            Self::TooFewDrones { allowed, at_least, .. } => at_least > allowed,
        }
    }
}

/// Finds a short plan for a network, and a total that no plan is below.
///
/// The search does a fixed amount of work, so the same input and [seed](Options::with_seed) give the same
/// plan. With a [time limit](Options::with_time_limit) it does that work if there is time, and then goes on until the
/// time is up, unless the objective is the fewest drones or the least longest tour. Either way it ends once the plan is within the [gap](Options::with_gap) of the bound.
///
/// # Errors
/// If the options name another method than the default, a gap past its limits, the least time or the most line,
/// or the least longest tour with no limit on the fleet. On the Earth also if a flight of over 9,000 km is needed.
pub fn solve(network: &Network, options: &Options) -> Result<Outcome, Error> {
    solve_with_progress(network, options, |_| {})
}

/// As [`solve`], and tells `listener` how far it has come.
///
/// # Errors
/// As for [`solve`].
pub fn solve_with_progress(
    network: &Network,
    options: &Options,
    listener: impl FnMut(Progress),
) -> Result<Outcome, Error> {
    check_objective(options.objective, THIS_FUNCTION)?;
    let cause = match network.0.solve_with_progress(options, listener)? {
        model::Outcome::Cover(solution) => return Ok(Outcome::Cover(plan_of(&solution))),
        model::Outcome::NoCover(cause) => cause,
    };
    Ok(Outcome::NoCover(match cause {
        model::NoCover::NotReached { stretches, sufficient_range, is_sure, .. } => {
            let stretches = stretches_of(&stretches);
            NoCover::OutOfReach { stretches, sufficient_range, is_proved: is_sure }
        }
        model::NoCover::NotFound { allowed, at_least, found } => {
            NoCover::TooFewDrones { allowed, at_least, found }
        }
        other => return Err(Error::internal(format!("the heuristic says that {other}"))),
    }))
}

fn plan_of(solution: &Solution) -> Plan {
    let tour = |flight: &Flight| Tour {
        depot: flight.depot,
        stretches: stretches_of(&flight.stretches),
        length: flight.length,
    };
    Plan {
        tours: solution.flights.iter().map(tour).collect(),
        uncovered: stretches_of(&solution.uncovered),
        lower_bound: solution.lower_bound.expect("the heuristic gives a bound"),
        needs_tolerance: solution.needs_tolerance(),
        was_stopped: solution.was_stopped,
    }
}

fn stretches_of(stretches: &[model::Stretch]) -> Vec<Stretch> {
    stretches.iter().map(|&model::Stretch { line, from, to }| Stretch { line, from, to }).collect()
}
