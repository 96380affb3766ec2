//! What a result says of depots that differ: what each one gives, the cost, and what is not proved.

use std::collections::{BTreeMap, BTreeSet};

use super::{Bracket, Report};
use crate::model::sum;
use crate::{Objective, Problem};

/// What one depot that is used gives to a plan.
#[derive(Debug, Clone, Copy, Default)]
pub struct DepotShare {
    pub depot: usize,
    /// Its aircraft.
    pub drones: usize,
    pub flights: usize,
    /// The sum of its drones' flights.
    pub length: f64,
    /// When the last of them lands, or 0 if there is no speed.
    pub last_landing: f64,
}

impl DepotShare {
    /// The time that its drones spend in the air and in turnarounds, all added up.
    pub fn busy_time(&self, problem: &Problem) -> Option<f64> {
        let turnarounds = (self.flights - self.drones) as f64 * problem.turnaround().unwrap_or(0.0);
        Some(problem.time_of(self.length)? + turnarounds)
    }
}

/// The shortest and the longest range of an open depot.
pub fn ranges(problem: &Problem) -> [f64; 2] {
    let ranges = problem.open_depots().map(|depot| problem.range_of(depot));
    [f64::min, f64::max].map(|pick| ranges.clone().reduce(pick).unwrap_or(problem.range()))
}

/// Those two ranges, each as `show` puts it, or the one range if they are equal.
pub fn range_text(problem: &Problem, show: impl Fn(f64) -> String) -> String {
    match ranges(problem) {
        [shortest, longest] if shortest == longest => show(longest),
        [shortest, longest] => format!("{} to {}", show(shortest), show(longest)),
    }
}

/// Whether an open depot has a range of its own.
pub fn has_own_ranges(problem: &Problem) -> bool {
    problem.depot_terms.iter().any(|own| own.is_open() && own.range.is_some())
}

/// Whether any depot costs something.
pub fn has_depot_costs(problem: &Problem) -> bool {
    problem.depot_terms.iter().any(|own| own.cost > 0.0)
}

/// What these `depots` cost together.
pub fn cost_of_depots(problem: &Problem, depots: &[usize]) -> f64 {
    sum(depots.iter().map(|&depot| problem.depot_terms(depot).cost))
}

impl Report {
    /// Whether the problem or the question is one of depots. Other plans say nothing of them but their number.
    pub fn is_about_depots(&self) -> bool {
        self.problem().depots_differ()
            || self.question == Objective::Depots
            || self.cost().is_some()
    }

    /// The plan's cost, if anything has one or the least was asked for.
    pub fn cost(&self) -> Option<f64> {
        let problem = self.problem();
        let has_costs = problem.length_cost() > 0.0 || has_depot_costs(problem);
        (has_costs || self.question == Objective::Cost).then(|| problem.cost_of(&self.solution))
    }

    /// The plan's cost, and the bound on the least one.
    pub fn cost_bound(&self) -> Option<Bracket> {
        let lower = self.solution.cost_lower_bound()?;
        Some(Bracket { total: self.cost()?, lower, asked: self.gap })
    }

    /// Whether the gap that was sought is that of the cost alone, which has the total in it.
    pub fn seeks_only_cost(&self) -> bool {
        self.question == Objective::Cost && self.problem().length_cost() > 0.0
    }

    /// Whether the search was to bring the total within the gap of its bound.
    pub fn seeks_total(&self) -> bool {
        let seeks_length =
            self.question == Objective::Covered && !self.solution.uncovered().is_empty();
        !self.seeks_only_cost() && self.question != Objective::Time && !seeks_length
    }

    /// Each depot that is used, in the order of its first flight.
    pub fn shares(&self) -> Vec<DepotShare> {
        let mut shares = Vec::new();
        let mut places = BTreeMap::new();
        let mut scheduled = BTreeSet::new();
        for (index, flight) in self.flights().iter().enumerate() {
            let place = *places.entry(flight.depot).or_insert_with(|| {
                shares.push(DepotShare { depot: flight.depot, ..DepotShare::default() });
                shares.len() - 1
            });
            let share = &mut shares[place];
            let is_new_drone = self.slot(index).is_none_or(|slot| scheduled.insert(slot.drone));
            share.drones += usize::from(is_new_drone);
            share.flights += 1;
            share.length += flight.length;
            let landing = self.times_of(index).map_or(0.0, |[_, end]| end);
            share.last_landing = share.last_landing.max(landing);
        }
        shares
    }

    /// Whether the figure that comes before the total is proved: a count to be the least, and a length or a cost
    /// to be within the gap. Without a bound, a solver of one line has found the least.
    pub fn is_first_figure_proved(&self) -> bool {
        let solution = &self.solution;
        let is_exact = !solution.is_heuristic();
        match self.question {
            Objective::Total => true,
            Objective::Drones => {
                let drones = solution.drones();
                match solution.drones_lower_bound() {
                    Some(bound) => bound >= drones,
                    None if self.problem().turnaround().is_some() => drones == 1,
                    None => is_exact || !self.may_be_covered_by(drones - 1),
                }
            }
            Objective::Depots => {
                let used = solution.depots_used().len();
                solution.depots_lower_bound().map_or(is_exact || used == 1, |bound| bound >= used)
            }
            Objective::Longest => self.longest_bound().map_or(is_exact, |own| own.is_reached()),
            Objective::Time => self.time_bound().is_some_and(|own| own.is_reached()),
            Objective::Covered => {
                solution.uncovered().is_empty()
                    || self.covered_bound().is_some_and(|own| own.is_reached())
            }
            Objective::Cost => match self.cost_bound() {
                Some(bound) => bound.is_reached(),
                None => is_exact || self.cost() == Some(0.0),
            },
        }
    }

    /// The plan's longest tour, and the bound on the least one.
    pub fn longest_bound(&self) -> Option<Bracket> {
        let lower = self.solution.longest_lower_bound()?;
        Some(Bracket { total: self.solution.longest_flight(), lower, asked: self.gap })
    }

    /// Whether the ranges of so many `drones` add up to the length that the plan covers.
    fn may_be_covered_by(&self, drones: usize) -> bool {
        let [_, longest] = ranges(self.problem());
        drones as f64 * longest >= self.problem().length() - self.uncovered_length()
    }

    /// The figures that were to be made least and are not proved so, as `--objective` spells them.
    pub fn not_proved(&self) -> Vec<&'static str> {
        let first = (!self.is_first_figure_proved()).then_some(self.objective);
        let is_missed = self.is_given() || self.bound.is_some_and(|bound| !bound.is_reached());
        let total = (is_missed && self.seeks_total()).then_some("total");
        first.into_iter().chain(total).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::{Format, Report, read_problem};
    use crate::{Flight, Objective, Options, Solution, Tour};

    const PAIR: &str = r#"{"length": 8, "range": 13,
        "depots": [{"x": 4, "y": 3, "cost": 30}, {"x": 4, "y": -3, "cost": 20}]}"#;

    #[test]
    fn what_a_search_leaves_open_is_in_the_table_and_in_json() {
        let half =
            |depot, from| Flight::of_tour(&Tour { depot, from, to: from + 4.0, length: 12.0 });
        let plan = Solution::new(vec![half(0, 0.0), half(1, 4.0)]);
        for (objective, solution, row, not_proved) in [
            (
                Objective::Drones,
                Solution { drones_lower_bound: Some(1), ..plan.clone() },
                "Drones bound  1 (2 is NOT proved to be the fewest)",
                r#"["drones"]"#,
            ),
            (
                Objective::Depots,
                Solution { depots_lower_bound: Some(1), lower_bound: Some(12.0), ..plan.clone() },
                "Depots bound  1 (2 is NOT proved to be the fewest)",
                r#"["depots","total"]"#,
            ),
            (
                Objective::Cost,
                Solution { cost_lower_bound: Some(25.0), ..plan.clone() },
                "Cost bound    25\n              so the best possible plan is at most 50% cheaper (the aim of 0.01% was NOT reached)",
                r#"["cost"]"#,
            ),
            (
                Objective::Cost,
                Solution { cost_lower_bound: Some(50.0), ..plan.clone() },
                "Cost bound    50\n              so no plan is cheaper\n",
                "[]",
            ),
        ] {
            let options = Options::new().with_objective(objective);
            let report = Report::new(&read_problem(PAIR).unwrap(), &options, solution);
            let [table, json] = [Format::Table, Format::Json].map(|format| {
                let mut out = Vec::new();
                format.plan(&mut out, &report).unwrap();
                String::from_utf8(out).unwrap()
            });
            assert!(table.contains(row), "{table}");
            assert!(json.contains(&format!("\"not_proved\": {not_proved},")), "{json}");
        }
    }
}
