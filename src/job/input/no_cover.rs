//! "No cover" in the user's terms: their unit, and a range from which to take their reserve.

use crate::{Instance, NoCover, Stretch};

use super::options::Input;
use super::range::round_up;
use crate::formats::number;
use crate::job::Failure;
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
    let mut listed: Vec<String> = stretches.iter().take(LISTED).map(describe).collect();
    if stretches.len() > LISTED {
        listed.push(format!("and {} more stretches", stretches.len() - LISTED));
    }
    listed.join(", ")
}
