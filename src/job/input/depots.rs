//! The flags that change what the depots offer. They apply to an instance and to a map alike.

use super::options::{DepotOptions, Input};
use super::range::whole;
use crate::formats::{NamedProblem, excerpt, number};
use crate::job::observer::tell;
use crate::job::{Failure, Observer};
use crate::{DepotTerms, Error};

impl Input {
    /// Applies those flags, and the reserve, to the depots as their files give them.
    pub(super) fn change_depots(&self, mut named: NamedProblem) -> Result<NamedProblem, Failure> {
        let DepotOptions { drones_per_depot, max_depots, length_cost, without } = &self.depots;
        let blame = |error| self.blame(&error);
        named.stated_terms = named.problem.depot_terms.clone();
        if !without.is_empty() {
            named = named.without(without).map_err(blame)?;
        }
        if let Some(drones) = *drones_per_depot {
            named = named.with_drones_per_depot(drones).map_err(blame)?;
        }
        if let Some(most) = *max_depots {
            named = named.with_max_depots(most).map_err(blame)?;
        }
        if let Some(reserve) = &self.reserve {
            named.reserve = number::nearest(&(whole(1) - &reserve.usable));
            named = named.with_usable_share(reserve.usable.clone()).map_err(blame)?;
        }
        let Some(cost) = length_cost else { return Ok(named) };
        let flag = format!("--length-cost {}", cost.text);
        if cost.has_unit && !named.problem.is_on_earth() {
            let cure = "give a bare number, for each unit of its coordinates";
            return Err(Failure::at(flag, format!("{} has no unit; {cure}", self.source())));
        }
        named.with_exact_length_cost(cost.value.clone()).map_err(|error| match error {
            Error::TooLarge { problem, .. } => Failure::at(flag, problem),
            other => blame(other),
        })
    }

    /// Tells of each flag that does less than it seems to, for the depots as their files give them.
    pub(super) fn note_idle_flags(&self, named: &NamedProblem, observer: &mut dyn Observer) {
        let stated = &named.problem.depot_terms;
        let is_everywhere = |has: fn(&DepotTerms) -> bool| {
            !stated.is_empty() && stated.iter().filter(|own| own.is_open()).all(has)
        };
        if self.range.is_some() && is_everywhere(|own| own.range.is_some()) {
            tell(observer, "--range", &["was not used: each depot has a range of its own"]);
        }
        if self.depots.drones_per_depot.is_some() && is_everywhere(|own| own.max_drones.is_some()) {
            let note = "was not used: each depot has a limit of its own";
            tell(observer, "--drones-per-depot", &[note]);
        }
        if self.depots.without.is_empty() {
            return;
        }
        let known = named.names.indices();
        for name in &self.depots.without {
            let second = format!("{name} (2)");
            if known.contains_key(second.as_str()) && !self.depots.without.contains(&second) {
                let note = format!(
                    "closes only the first depot of that name, and not {}",
                    excerpt(&second)
                );
                tell(observer, format!("--without {}", excerpt(name)), &[note]);
            }
        }
    }
}
