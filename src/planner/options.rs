//! How to solve an instance.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::model::limits::MIN_GAP;
use crate::model::{Clock, Deadline, Error};

/// Where one drone may hand the barrier over to the next.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[non_exhaustive]
pub enum Method {
    /// Anywhere: the true optimum on a straight barrier, and within the gap on a path.
    #[default]
    Continuous,
    /// The paper's algorithms A1 and A2, on a grid.
    Paper {
        /// Depots change only at multiples of this distance, the paper's δ.
        step: f64,
    },
    /// Anywhere, by an approximation scheme for a straight barrier. The total is at most 1 + ε times
    /// the least, where ε is the [gap](Options::with_gap). It is slower than the default, and its time
    /// has a proved bound: O(mn² log n / ε) for m depots and n drones.
    Fptas,
}

/// What to make least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Objective {
    /// The total length: the paper's MinSum problem.
    #[default]
    Total,
    /// The number of drones (MinNum), and then the total.
    Drones,
    /// The longest tour (MinMax), and then the total. It needs a limit on the fleet:
    /// without one, ever more drones fly ever shorter tours, and no plan is best.
    Longest,
    /// The number of depots that send drones, and then the total.
    Depots,
    /// The [cost](crate::Problem::cost_of), and then the total.
    Cost,
    /// The time until the last drone lands. It needs a [speed](crate::Problem::with_speed) and a limit on the
    /// drones.
    Time,
    /// The length of line that is left out, and then the total. So the fleet covers as much as it can.
    Covered,
}

/// The settings of a solve. The default finds the true least total length.
///
/// ```
/// use barrier_cover::{Method, Options};
///
/// let on_a_grid = Options::new().with_method(Method::Paper { step: 0.5 });
/// assert_ne!(on_a_grid, Options::new());
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) objective: Objective,
    pub(crate) gap: f64,
    pub(crate) seed: u64,
    /// The share of its usual work that the heuristic for networks does. It is below 1 only in a quick trial.
    pub(crate) network_work: f64,
    /// Whether that heuristic goes on after its usual work, until the time limit. It does not if other searches follow.
    pub(crate) spends_spare_time: bool,
    time_limit: Option<Duration>,
    /// An end for all calls together, where the time limit is for each.
    deadline: Option<Deadline>,
    interrupt: Option<Interrupt>,
}

/// A flag, which equals only itself.
#[derive(Debug, Clone)]
struct Interrupt(Arc<AtomicBool>);

impl PartialEq for Interrupt {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            objective: Objective::default(),
            gap: 1e-4,
            seed: 0,
            network_work: 1.0,
            spends_spare_time: true,
            time_limit: None,
            deadline: None,
            interrupt: None,
        }
    }
}

impl Options {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// On a path or with the FPTAS, stops once total − lower bound ≤ `gap` · total. The default is 1e-4, and it
    /// may be from [`MIN_GAP`](crate::limits::MIN_GAP) to 1.
    #[must_use]
    pub fn with_gap(mut self, gap: f64) -> Self {
        self.gap = gap;
        self
    }

    /// Chooses the objective.
    #[must_use]
    pub fn with_objective(mut self, objective: Objective) -> Self {
        self.objective = objective;
        self
    }

    /// Chooses the random numbers of the search on a [network](crate::network). The default is 0.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Ends each call after about this long. It then gives its best plan so far, which
    /// [says that it was stopped](crate::Plan::was_stopped), or else [`Error::Stopped`].
    #[must_use]
    pub fn with_time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Ends a call as the time limit does, once another thread or a listener has set this `flag`.
    #[must_use]
    pub fn with_interrupt(mut self, flag: Arc<AtomicBool>) -> Self {
        self.interrupt = Some(Interrupt(flag));
        self
    }

    /// The clock of a call that starts now.
    pub(crate) fn clock(&self) -> Clock<'_> {
        let end = self.time_limit.and_then(Deadline::after).or(self.deadline);
        Clock::new(end, self.interrupt.as_ref().map(|flag| &*flag.0))
    }

    /// The same settings, with the time limit counted from now. Every way in starts with this, so that all
    /// searches of one call share one limit.
    pub(crate) fn started(&self) -> Self {
        self.ending_at(self.clock().end)
    }

    /// The same settings, for a call that is to end then.
    pub(crate) fn ending_at(&self, deadline: Option<Deadline>) -> Self {
        Self { time_limit: None, deadline, ..self.clone() }
    }

    /// The same settings, for one of several searches that share the time limit.
    pub(crate) fn one_of_several(&self) -> Self {
        Self { spends_spare_time: false, ..self.clone() }
    }

    pub(crate) fn check_gap(&self) -> Result<(), Error> {
        if !(MIN_GAP..=1.0).contains(&self.gap) {
            let problem = format!("is {:?}; give a share from {MIN_GAP:e} to 1", self.gap);
            return Err(Error::invalid("gap", problem));
        }
        Ok(())
    }
}
