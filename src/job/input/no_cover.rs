//! "No cover" in the user's terms: their unit, and a range from which to take their reserve.

use barrier_cover_maps::shared::text::describe_position;

use super::options::Input;
use super::range::round_up;
use crate::formats::{counted, listed, number};
use crate::job::Failure;
use crate::model::decimal;
use crate::{NoCover, Problem, Stretch};

impl Input {
    /// Says why a `problem` has no solution, what would cure it, and under which rules that holds. `grid` is
    /// the step of the paper's method. A cause that is not sure is undecided.
    pub(crate) fn no_cover(
        &self,
        problem: &Problem,
        cause: &NoCover,
        grid: Option<f64>,
    ) -> Failure {
        let message = match cause {
            NoCover::NotReached { stretches, sufficient_range, is_sure, .. } => {
                self.not_reached(problem, stretches, *sufficient_range, *is_sure)
            }
            NoCover::NotFound { allowed, at_least, found: None } => {
                let what = if self.is_partial { " for all that can be reached" } else { "" };
                format!(
                    "at least {at_least} drones are needed{what}, and the fleet has {allowed}. Allow \
                     more, or raise the range"
                )
            }
            NoCover::NotFound { allowed, found: Some(found), .. } => format!(
                "no plan with {} was found, and none is ruled out; one with {found} was found. Allow \
                 {found}, raise the range, or search longer with --time-limit",
                counted(*allowed, "drone")
            ),
            _ => self.cause_and_cure(problem, cause.clone()),
        };
        let message = message + &problem.caveat_of(cause, grid);
        if cause.is_sure() { Failure::NoCover(message) } else { Failure::Undecided(message) }
    }

    fn cause_and_cure(&self, problem: &Problem, mut cause: NoCover) -> String {
        let NoCover::OutOfReach { stretches, sufficient_range, is_sure, .. } = &mut cause else {
            return cause.to_string();
        };
        *sufficient_range = self.range_to_give(*sufficient_range);
        let mut message = if problem.is_on_earth() {
            let stretches = listed(stretches, " stretches", |own| around_middle(problem, own));
            let doubt = if *is_sure { "" } else { ". This is not sure: rounding decides it" };
            format!(
                "no depot reaches {stretches}. A range of {sufficient_range} {} would do, or a depot \
                 nearer by{doubt}",
                self.unit_on_earth()
            )
        } else {
            cause.to_string()
        };
        if let Some(reserve) = &self.reserve {
            message += &format!(" (that range includes the reserve of {})", reserve.text);
        }
        message
    }

    fn not_reached(
        &self,
        problem: &Problem,
        stretches: &[Stretch],
        sufficient_range: f64,
        is_sure: bool,
    ) -> String {
        let what = match (self.is_partial, is_sure) {
            (true, _) => {
                "nothing can be covered: no depot reaches, with 0.1% of the range to spare,"
            }
            (false, true) => "no depot reaches",
            (false, false) => "no flights were found, at the very edge of a reach, for",
        };
        let list = listed(stretches, " stretches", |own| with_line(problem, own));
        let mut range = self.range_to_give(sufficient_range).to_string();
        if problem.is_on_earth() {
            range += &format!(" {}", self.unit_on_earth());
        }
        let effect = match problem.max_drones() {
            _ if problem.depots_differ() => "at every open depot would reach it",
            Some(_) => "would do for a fleet of any size",
            None => "would do",
        };
        let partial = if self.is_partial { "" } else { "; or add --partial to cover the rest" };
        format!("{what} {list}. A range of {range} {effect}, or a depot nearer by{partial}")
    }

    fn unit_on_earth(&self) -> &str {
        self.range.as_ref().and_then(|range| range.unit).unwrap_or("m")
    }

    /// The `--range` that leaves at least `usable` to fly.
    fn range_to_give(&self, usable: f64) -> f64 {
        let exact = number::exact(&format!("{usable:e}"));
        exact.map_or(usable, |usable| round_up(&(usable / self.after_reserve(self.range_scale()))))
    }
}

fn around_middle(problem: &Problem, &Stretch { line, from, to }: &Stretch) -> String {
    let middle = describe_position(problem.point_at(&problem.lines()[line], from.midpoint(to)));
    format!("the stretch from {from:.1} m to {to:.1} m around {middle}")
}

fn with_line(problem: &Problem, &Stretch { line, from, to }: &Stretch) -> String {
    let number = line + 1;
    if problem.is_on_earth() {
        let start = describe_position(problem.lines()[line].point_at(from));
        format!("line {number} from {from:.1} m to {to:.1} m, which starts at {start}")
    } else {
        format!("line {number} from {} to {}", decimal::rounded(from, 7), decimal::rounded(to, 7))
    }
}
