//! "No cover" in the user's terms: their unit, and a range from which to take their reserve.

use barrier_cover_maps::shared::text::describe_position;

use super::grounded::relation_to_zone;
use super::options::Input;
use super::out_of_scale::{FAR_BEYOND, is_out_of_scale};
use super::range::{round_up, whole};
use super::runs_out::with_more_depots;
use crate::formats::depots::has_own_ranges;
use crate::formats::{NamedProblem, counted, listed, number};
use crate::job::Failure;
use crate::model::decimal;
use crate::{NoCover, Problem, Stretch, Stretches, TOLERANCE};

const NOT_SURE: &str =
    ". This is not sure: tours of exactly their range, or a longer search, may give a cover";

const IN_MARGIN: &str =
    ". This is not sure: rounding decides, or the small margin that is kept round the zones";

const STAYS: &str = "each may fly again, but only from its own depot";

const EVERY_DEPOT: &str = ". --range does not raise a depot's own range";

impl Input {
    /// Says why a problem has no solution, what would cure it, and under which rules that holds. `grid` is
    /// the step of the paper's method. A cause that is not sure is undecided. `can_fly_rest` tells whether the
    /// drones suffice for what is in reach.
    pub(crate) fn no_cover(
        &self,
        named: &NamedProblem,
        cause: &NoCover,
        grid: Option<f64>,
        can_fly_rest: impl Fn() -> bool,
    ) -> Failure {
        let problem = named.problem();
        let unsure = if problem.has_margin() { IN_MARGIN } else { NOT_SURE };
        let doubt = if cause.is_sure() { "" } else { unsure };
        let flies_again = problem.turnaround().is_some();
        let mut message = match cause {
            NoCover::RunsOut { stretch, is_out_of_reach, cure, .. } => {
                let what =
                    if *is_out_of_reach { "no open depot reaches" } else { "no drone is left for" };
                let stretch = describe(named, stretch);
                format!("{what} {stretch}. {}{doubt}", self.advice(named, cure))
            }
            NoCover::LimitsNotMet { stretch, cure, is_sure } => {
                let what = if problem.open_depots().next().is_none() {
                    "every depot is closed"
                } else if *is_sure {
                    "the open depots have too few drones"
                } else {
                    "no plan within the depots' limits was found, and none is ruled out"
                };
                let stretch = describe(named, stretch);
                let advice = self.advice(named, cure);
                format!("{what}; the search had no drone left for {stretch}. {advice}")
            }
            NoCover::DepotsNotFound { allowed, at_least, found: None, .. } => format!(
                "at least {at_least} depots are needed, and {allowed} may be used. Raise --max-depots, \
                 or the range"
            ),
            NoCover::DepotsNotFound { allowed, found: Some(found), drones, .. } => {
                let verdict = if cause.is_sure() { "none exists" } else { "none is ruled out" };
                let allowed = counted(*allowed, "depot");
                let cure = with_more_depots(*found, *drones);
                format!("no plan with {allowed} was found, and {verdict}. {cure}")
            }
            NoCover::TooFewDepots { allowed, needed, drones, .. } => {
                let allowed = counted(*allowed, "depot");
                let fleet = if drones.is_some() { ", and so is the fleet" } else { "" };
                let cure = with_more_depots(*needed, *drones);
                format!("the limit of {allowed} is too low{fleet}. {cure}{doubt}")
            }
            NoCover::NotReached { stretches, sufficient_range, is_sure, .. } => {
                self.not_reached(named, stretches, *sufficient_range, *is_sure, can_fly_rest)
            }
            NoCover::InZones { parts, is_sure } => {
                in_zones(named, parts) + if *is_sure { "" } else { IN_MARGIN }
            }
            NoCover::BeyondZones { stretches, sufficient_range, is_sure } => {
                let doubt = if *is_sure { "" } else { IN_MARGIN };
                self.beyond_zones(named, stretches, *sufficient_range) + doubt
            }
            NoCover::TooFewDrones { allowed, needed, .. } if flies_again => format!(
                "{needed} aircraft are needed, and the fleet has {allowed}: {STAYS}. Allow {needed}, or \
                 raise the range{doubt}"
            ),
            NoCover::TooFewDrones { allowed, needed, .. } if problem.has_margin() => format!(
                "{needed} drones are needed, and the fleet has {allowed}. Allow {needed}, or raise the \
                 range{doubt}"
            ),
            NoCover::NotFound { allowed, found: Some(found), .. } if flies_again => {
                let verdict = if cause.is_sure() { "none exists" } else { "none is ruled out" };
                format!(
                    "no plan with {allowed} aircraft was found, and {verdict}: {STAYS}. One with {found} \
                     was found. Allow {found}, or raise the range"
                )
            }
            NoCover::NotFound { allowed, at_least, found: None } if flies_again => format!(
                "at least {at_least} aircraft are needed, and the fleet has {allowed}: {STAYS}. Allow \
                 more, or raise the range"
            ),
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
        let has_range = match *cause {
            NoCover::OutOfReach { sufficient_range: range, .. }
            | NoCover::NotReached { sufficient_range: range, .. }
            | NoCover::BeyondZones { sufficient_range: Some(range), .. } => {
                !is_out_of_scale(problem, range)
            }
            _ => false,
        };
        if has_range && has_own_ranges(problem) {
            message += EVERY_DEPOT;
        }
        message += &problem.caveat_of(cause, grid);
        if cause.is_sure() { Failure::NoCover(message) } else { Failure::Undecided(message) }
    }

    fn cause_and_cure(&self, problem: &Problem, mut cause: NoCover) -> String {
        let NoCover::OutOfReach { stretches, sufficient_range, is_sure, .. } = &mut cause else {
            return cause.to_string();
        };
        let is_far = is_out_of_scale(problem, *sufficient_range);
        *sufficient_range = self.range_to_give(*sufficient_range);
        let mut message = if problem.is_on_earth() {
            let stretches = listed(stretches, " stretches", |own| around_middle(problem, own));
            let doubt = if *is_sure { "" } else { ". This is not sure: rounding decides it" };
            if is_far {
                return format!("no depot reaches {stretches}. {FAR_BEYOND}{doubt}");
            }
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
        named: &NamedProblem,
        stretches: &[Stretch],
        sufficient_range: f64,
        is_sure: bool,
        can_fly_rest: impl Fn() -> bool,
    ) -> String {
        let problem = named.problem();
        let what = match (self.is_partial, is_sure) {
            (true, _) => {
                "nothing can be covered: no depot reaches, with 0.1% of the range to spare,"
            }
            (false, true) => "no depot reaches",
            (false, false) => "no flights were found, at the very edge of a reach, for",
        };
        let list = listed(stretches, " stretches", |own| with_line(named, own));
        let mut range = self.range_to_give(sufficient_range).to_string();
        if problem.is_on_earth() {
            range += &format!(" {}", self.unit_on_earth());
        }
        let effect = match problem.max_drones() {
            _ if problem.depots_differ() => "at every open depot would reach it",
            Some(_) => "would do for a fleet of any size",
            None => "would do",
        };
        let missed: f64 = stretches.iter().map(|own| (own.to - own.from).abs()).sum();
        let has_rest = missed < (1.0 - TOLERANCE) * problem.length();
        let may_leave_out = has_rest && !self.is_partial && can_fly_rest();
        let partial = if may_leave_out { "; or add --partial to cover the rest" } else { "" };
        if is_out_of_scale(problem, sufficient_range) {
            return format!("{what} {list}. {FAR_BEYOND}{partial}");
        }
        format!("{what} {list}. A range of {range} {effect}, or a depot nearer by{partial}")
    }

    fn beyond_zones(
        &self,
        named: &NamedProblem,
        stretches: &[Stretch],
        range: Option<f64>,
    ) -> String {
        let problem = named.problem();
        let list = listed(stretches, " stretches", |own| describe(named, own));
        let cause = format!("no depot reaches {list} by any way round the zones");
        let Some(range) = range else {
            return format!("{cause}. Add a depot that is nearer by, and on that side of them");
        };
        if is_out_of_scale(problem, range) {
            return format!("{cause}. {FAR_BEYOND}");
        }
        let mut range = self.range_to_give(range).to_string();
        if problem.is_on_earth() {
            range += &format!(" {}", self.unit_on_earth());
        }
        if let Some(reserve) = &self.reserve {
            range += &format!(", which includes the reserve of {},", reserve.text);
        }
        format!("{cause}. A range of {range} would do, or a depot nearer by")
    }

    pub(super) fn unit_on_earth(&self) -> &str {
        self.range.as_ref().and_then(|range| range.unit).unwrap_or("m")
    }

    /// The `--range` that leaves at least `usable` to fly.
    pub(super) fn range_to_give(&self, usable: f64) -> f64 {
        let exact = number::exact(&format!("{usable:e}"));
        exact.map_or(usable, |usable| round_up(&(usable / self.after_reserve(self.range_scale()))))
    }

    /// The same range in the unit of results, which on a map is the metre.
    pub(super) fn range_before_reserve(&self, usable: f64) -> f64 {
        let exact = number::exact(&format!("{usable:e}"));
        exact.map_or(usable, |usable| round_up(&(usable / self.after_reserve(whole(1)))))
    }
}

/// The `parts` of the lines that lie in zones, each with the index of its zone.
fn in_zones(named: &NamedProblem, parts: &[(Stretch, usize)]) -> String {
    let problem = named.problem();
    let relation = relation_to_zone(problem);
    let part = |(stretch, zone): &(Stretch, usize)| {
        format!("{} is {relation} {}", describe(named, stretch), named.zone_label(*zone))
    };
    format!("{}, where no drone may fly", listed(parts, " stretches", part))
}

/// A `stretch` of any barrier.
fn describe(named: &NamedProblem, stretch: &Stretch) -> String {
    let problem = named.problem();
    if problem.rules().stretches == Stretches::Many {
        return with_line(named, stretch);
    }
    if problem.is_on_earth() {
        return around_middle(problem, stretch);
    }
    match [stretch.from, stretch.to].map(|along| decimal::rounded(along, 10)) {
        [from, to] if from == to => format!("the point {from}"),
        [from, to] => format!("the stretch from {from} to {to}"),
    }
}

fn around_middle(problem: &Problem, &Stretch { line, from, to }: &Stretch) -> String {
    let middle = describe_position(problem.point_at(&problem.lines()[line], from.midpoint(to)));
    format!("the stretch from {from:.1} m to {to:.1} m around {middle}")
}

fn with_line(named: &NamedProblem, &Stretch { line, from, to }: &Stretch) -> String {
    let problem = named.problem();
    let label = named.line_label(line);
    if problem.is_on_earth() {
        let start = describe_position(problem.lines()[line].point_at(from));
        format!("{label} from {from:.1} m to {to:.1} m, which starts at {start}")
    } else {
        format!("{label} from {} to {}", decimal::rounded(from, 7), decimal::rounded(to, 7))
    }
}
