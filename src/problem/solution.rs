//! The answer to any problem: who flies what.

use smallvec::{SmallVec, smallvec};

use super::Slot;
use crate::model::{Doubt, Outcome, Plan, Stretch, Tour, sum};

/// One flight: from its depot over its stretches, by the shortest way from each to the next, and back.
/// [`Problem::transits`](crate::Problem::transits) gives the lengths of those ways, and
/// [`Problem::route`](crate::Problem::route) all that is flown.
#[derive(Debug, Clone, PartialEq)]
pub struct Flight {
    pub(crate) depot: usize,
    /// Most flights have one, and a solution may have millions of flights.
    pub(crate) stretches: SmallVec<[Stretch; 1]>,
    pub(crate) length: f64,
    /// `None` unless the problem has zones.
    pub(crate) detours: Option<Box<Detours>>,
}

/// How a flight goes round the zones.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Detours {
    /// The polyline of each transit, with both of its ends.
    pub transits: Vec<Vec<[f64; 2]>>,
    /// The same for each stretch, or none if they have just the lines' own vertices.
    pub stretches: Vec<Vec<[f64; 2]>>,
}

impl Flight {
    /// The depot's index in [`Problem::depots`](crate::Problem::depots).
    pub fn depot(&self) -> usize {
        self.depot
    }

    /// Its stretches, in the order flown. There is at least one.
    pub fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    /// The length of the whole flight.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The flight whose transits are straight.
    pub(crate) fn new(depot: usize, stretches: SmallVec<[Stretch; 1]>, length: f64) -> Self {
        Self { depot, stretches, length, detours: None }
    }

    /// The flight of a `tour` of the first line.
    pub(crate) fn of_tour(tour: &Tour) -> Self {
        let stretches = smallvec![Stretch::new(tour.from, tour.to)];
        Self::new(tour.depot, stretches, tour.length)
    }
}

/// Flights that cover a problem's lines, each within range up to [`TOLERANCE`](crate::TOLERANCE).
#[derive(Debug, Clone, PartialEq)]
pub struct Solution {
    pub(crate) flights: Vec<Flight>,
    pub(crate) uncovered: Vec<Stretch>,
    pub(crate) lower_bound: Option<f64>,
    /// A bound that is stated only while there is doubt.
    pub(crate) bound_if_in_doubt: Option<f64>,
    pub(crate) longest_lower_bound: Option<f64>,
    pub(crate) drones_lower_bound: Option<usize>,
    pub(crate) depots_lower_bound: Option<usize>,
    pub(crate) cost_lower_bound: Option<f64>,
    /// One for each flight, or none.
    pub(crate) slots: Vec<Slot>,
    pub(crate) time_lower_bound: Option<f64>,
    pub(crate) covered_upper_bound: Option<f64>,
    pub(crate) bound_knows_zones: bool,
    pub(crate) doubt: Doubt,
    pub(crate) was_stopped: bool,
    pub(crate) is_heuristic: bool,
}

impl Solution {
    /// These `flights`, with nothing left out, no bound and no doubt.
    pub(crate) fn new(flights: Vec<Flight>) -> Self {
        Self {
            flights,
            uncovered: Vec::new(),
            lower_bound: None,
            bound_if_in_doubt: None,
            longest_lower_bound: None,
            drones_lower_bound: None,
            depots_lower_bound: None,
            cost_lower_bound: None,
            slots: Vec::new(),
            time_lower_bound: None,
            covered_upper_bound: None,
            bound_knows_zones: false,
            doubt: Doubt::None,
            was_stopped: false,
            is_heuristic: false,
        }
    }

    /// The flights: one for each drone, unless drones [fly again](crate::Problem::with_turnaround). They are in the order of the barrier if each takes
    /// [one stretch](crate::Stretches::One), and else in that of their depots.
    pub fn flights(&self) -> &[Flight] {
        &self.flights
    }

    /// The drone and the times of each flight, in the order of [`Self::flights`]. There is a schedule if drones
    /// may [fly again](crate::Problem::with_turnaround), and for [the least time](crate::Objective::Time).
    pub fn schedule(&self) -> Option<&[Slot]> {
        (!self.slots.is_empty()).then_some(&self.slots)
    }

    /// The number of aircraft. Without a [schedule](Self::schedule), that is the number of flights.
    pub fn drones(&self) -> usize {
        self.slots.iter().map(|slot| slot.drone + 1).max().unwrap_or(self.flights.len())
    }

    /// When the last drone lands, if there is a [schedule](Self::schedule).
    pub fn patrol_time(&self) -> Option<f64> {
        self.slots.iter().map(|slot| slot.end).reduce(f64::max)
    }

    /// For [the least time](crate::Objective::Time), a time before which no patrol ends.
    pub fn time_lower_bound(&self) -> Option<f64> {
        self.time_lower_bound
    }

    /// For [the most line](crate::Objective::Covered), a length of line that no solution covers more than.
    pub fn covered_upper_bound(&self) -> Option<f64> {
        self.covered_upper_bound
    }

    /// Whether its bounds allow for the ways round the [zones](crate::Problem::zones). If not they still hold,
    /// and may be far from the best that is possible.
    pub fn bound_knows_zones(&self) -> bool {
        self.bound_knows_zones
    }

    /// What a [partial](crate::Rules::is_partial) solution leaves out, or one for
    /// [the most line](crate::Objective::Covered), in order.
    pub fn uncovered(&self) -> &[Stretch] {
        &self.uncovered
    }

    /// The sum of the flights' lengths.
    pub fn total_length(&self) -> f64 {
        total_length(&self.flights)
    }

    /// The length of the longest flight.
    pub fn longest_flight(&self) -> f64 {
        self.flights.iter().map(Flight::length).fold(0.0, f64::max)
    }

    /// A total that no solution under the same rules and objective, which covers as much, is below.
    /// `None` if this is the optimum of its method. For [the least cost](crate::Objective::Cost), it is about the
    /// solutions whose depots cost no more than this one's.
    pub fn lower_bound(&self) -> Option<f64> {
        self.lower_bound.or(self.bound_if_in_doubt.filter(|_| self.needs_tolerance()))
    }

    /// For the least longest flight on a [ring](crate::Rules::is_ring), or on a bent line or a network with
    /// [many stretches](crate::Stretches::Many), or where depots differ, a length that the longest flight of no
    /// solution within the fleet is below. It is also given where a very short range on the Earth keeps that
    /// flight from being the least to 1e-9. Otherwise `None`.
    pub fn longest_lower_bound(&self) -> Option<f64> {
        self.longest_lower_bound
    }

    /// For the fewest drones where [depots differ](crate::Problem::depots_differ) or with many stretches, a number of
    /// drones that no solution is below. With one stretch it is this solution's, unless the search was cut short or
    /// rounding decides.
    pub fn drones_lower_bound(&self) -> Option<usize> {
        self.drones_lower_bound
    }

    /// The same for [the fewest depots](crate::Objective::Depots).
    pub fn depots_lower_bound(&self) -> Option<usize> {
        self.depots_lower_bound
    }

    /// For [the least cost](crate::Objective::Cost), a [cost](crate::Problem::cost_of) that no solution is below.
    pub fn cost_lower_bound(&self) -> Option<f64> {
        self.cost_lower_bound
    }

    /// The indices of the depots that send a drone, in rising order.
    pub fn depots_used(&self) -> Vec<usize> {
        let mut depots = Vec::from_iter(self.flights.iter().map(Flight::depot));
        depots.sort_unstable();
        depots.dedup();
        depots
    }

    /// Whether the answer hangs on flights of just the range, where rounding decides. See
    /// [`Plan::needs_tolerance`].
    pub fn needs_tolerance(&self) -> bool {
        self.doubt != Doubt::None
    }

    /// Whether a time limit or an interrupt cut the search short.
    pub fn was_stopped(&self) -> bool {
        self.was_stopped
    }

    /// Whether it is from the heuristic, which does not promise to come near its lower bound.
    pub fn is_heuristic(&self) -> bool {
        self.is_heuristic
    }

    /// The solution that a solver's `plan` for one line stands for.
    pub(crate) fn of_plan(plan: &Plan) -> Self {
        let Plan {
            ref tours,
            total_length: _,
            lower_bound,
            bound_if_in_doubt,
            longest_lower_bound,
            doubt,
            was_stopped,
        } = *plan;
        let flights = tours.iter().map(Flight::of_tour).collect();
        Self {
            lower_bound,
            bound_if_in_doubt,
            longest_lower_bound,
            doubt,
            was_stopped,
            ..Self::new(flights)
        }
    }

    /// The reverse of [`Self::of_plan`]. Each flight must take one stretch of the first line.
    pub(crate) fn to_plan(&self) -> Plan {
        let Self {
            lower_bound, bound_if_in_doubt, longest_lower_bound, doubt, was_stopped, ..
        } = *self;
        let tour = |flight: &Flight| {
            let Stretch { from, to, .. } = flight.stretches[0];
            Tour { depot: flight.depot, from, to, length: flight.length }
        };
        let tours = self.flights.iter().map(tour).collect();
        Plan {
            lower_bound,
            bound_if_in_doubt,
            longest_lower_bound,
            doubt,
            was_stopped,
            ..Plan::unchecked(tours)
        }
    }
}

impl Outcome<Solution> {
    /// The solution, if there is one.
    pub fn solution(&self) -> Option<&Solution> {
        match self {
            Self::Cover(solution) => Some(solution),
            Self::NoCover(_) => None,
        }
    }

    /// Whether floats leave no doubt about it.
    #[cfg(feature = "job")]
    pub(crate) fn is_sure(&self) -> bool {
        match self {
            Self::Cover(solution) => !solution.needs_tolerance(),
            Self::NoCover(cause) => cause.is_sure(),
        }
    }
}

/// The sum of the `flights`' lengths.
pub(crate) fn total_length(flights: &[Flight]) -> f64 {
    sum(flights.iter().map(Flight::length))
}
