//! "No cover" in the user's terms: their unit, and a range from which to take their reserve.

use crate::{Instance, NoCover, Stretch};

use super::options::Input;
use super::range::round_up;
use crate::formats::{counted, number};
use crate::job::Failure;
use crate::model::decimal;
use crate::network::{self, Network};
use barrier_cover_maps::shared::text::describe_position;

/// The most stretches that a message lists.
const LISTED: usize = 8;

impl Input {
    /// Says why `instance` has no cover, and what would cure it.
    pub(crate) fn no_cover(&self, instance: &Instance, cause: &NoCover) -> Failure {
        let mut cause = cause.clone();
        let NoCover::OutOfReach { stretches, sufficient_range, is_sure, .. } = &mut cause else {
            return Failure::NoCover(cause.to_string());
        };
        *sufficient_range = self.range_to_give(*sufficient_range);
        let mut message = if instance.is_on_earth() {
            let unit = self.range.as_ref().and_then(|range| range.unit).unwrap_or("m");
            let stretches = on_earth(instance, stretches);
            let doubt = if *is_sure { "" } else { ". This is not sure: rounding decides it" };
            format!(
                "no depot reaches {stretches}. \
                 A range of {sufficient_range} {unit} would do, or a depot nearer by{doubt}"
            )
        } else {
            cause.to_string()
        };
        if let Some(reserve) = &self.reserve {
            message += &format!(" (that range includes the reserve of {})", reserve.text);
        }
        Failure::NoCover(message)
    }

    /// The same for a `network`. It says "no cover" only where that is proved.
    pub(crate) fn no_plan(&self, network: &Network, cause: &network::NoCover) -> Failure {
        let message = match cause {
            network::NoCover::OutOfReach { stretches, sufficient_range, is_proved } => {
                let unit = self.range.as_ref().and_then(|range| range.unit).unwrap_or("m");
                let unit = if network.is_on_earth() { format!(" {unit}") } else { String::new() };
                let (list, range) = (
                    listed(stretches, |own| on_network(network, own)),
                    self.range_to_give(*sufficient_range),
                );
                let fleet =
                    if network.max_drones().is_some() { " for a fleet of any size" } else { "" };
                let partial =
                    if network.is_partial() { "" } else { "; or add --partial to cover the rest" };
                let what = if network.is_partial() {
                    "nothing can be covered: no depot reaches, with 0.1% of the range to spare,"
                } else if *is_proved {
                    "no depot reaches"
                } else {
                    "no flights were found, at the very edge of a reach, for"
                };
                format!(
                    "{what} {list}. A range of {range}{unit} would do{fleet}, or a depot nearer by{partial}"
                )
            }
            network::NoCover::TooFewDrones { allowed, at_least, found: None } => {
                let what = if network.is_partial() { " for all that can be reached" } else { "" };
                format!(
                    "at least {at_least} drones are needed{what}, and the fleet has {allowed}. Allow more, or raise the range"
                )
            }
            network::NoCover::TooFewDrones { allowed, found: Some(found), .. } => format!(
                "no plan with {} was found, and none is ruled out; one with {found} was found. Allow {found}, raise the range, or search longer with --time-limit",
                counted(*allowed, "drone")
            ),
        };
        if cause.is_proved() { Failure::NoCover(message) } else { Failure::Undecided(message) }
    }

    /// The `--range` that leaves at least `usable` to fly.
    fn range_to_give(&self, usable: f64) -> f64 {
        let exact = number::exact(&format!("{usable:e}"));
        exact.map_or(usable, |usable| round_up(&(usable / self.after_reserve(self.range_scale()))))
    }
}

fn on_earth(instance: &Instance, stretches: &[Stretch]) -> String {
    let describe = |&Stretch { from, to, .. }: &Stretch| {
        let middle = describe_position(instance.point_at(from.midpoint(to)));
        format!("the stretch from {from:.1} m to {to:.1} m around {middle}")
    };
    listed(stretches, describe)
}

fn on_network(network: &Network, stretch: &network::Stretch) -> String {
    let (line, network::Stretch { from, to, .. }) = (stretch.line + 1, *stretch);
    if network.is_on_earth() {
        format!(
            "line {line} from {from:.1} m to {to:.1} m, which starts at {}",
            describe_position(network.vertices(stretch)[0])
        )
    } else {
        format!("line {line} from {} to {}", decimal::rounded(from, 7), decimal::rounded(to, 7))
    }
}

fn listed<T>(stretches: &[T], describe: impl Fn(&T) -> String) -> String {
    let mut listed: Vec<String> = stretches.iter().take(LISTED).map(describe).collect();
    if stretches.len() > LISTED {
        listed.push(format!("and {} more stretches", stretches.len() - LISTED));
    }
    listed.join(", ")
}
