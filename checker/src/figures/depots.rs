//! What a plan states about its costs and its depots.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

use num_traits::{Signed, Zero};
use serde_json::Value;

use super::{Facts, Truth};
use crate::number::{Enclosure, Interval, Rational, nearest};
use crate::read::number;
use crate::text::{counted, excerpt};
use crate::wording::rounded;

impl Facts<'_> {
    /// Costs that the check was not given cannot be judged, for the plan may have been made with them.
    pub(super) fn judge_cost(&self, key: &str, value: &Rational) -> Truth {
        let terms = self.ground.parts().1;
        let stated_rate = self.file.stated("length_cost").and_then(|own| number::exact(own).ok());
        if terms.length_cost.is_zero() && stated_rate.is_some_and(|rate| !rate.is_zero()) {
            return None;
        }
        let feasible = self.audit.feasible.as_ref()?;
        let rate = terms.length_cost.clone().into();
        let truth = if key == "length_cost" { &rate } else { &feasible.cost };
        let mut order = compare_cost(value, truth);
        if order.is_ne() && key != "length_cost" && terms.length_cost.is_positive() {
            // A cost may also be off by as much as the total in it may.
            let implied = &feasible.total.lower + (value - &truth.lower) / &terms.length_cost;
            order = self.audit.compare(&implied, self.total.as_ref()?);
        }
        let figure = rounded(truth.to_f64());
        match (key, order) {
            ("cost_lower_bound", Ordering::Greater) if terms.has_costs() => {
                feasible.is_exact_cover().then(|| Err(format!("its own tours achieve {figure}")))
            }
            ("cost_lower_bound", _) => None,
            (_, Ordering::Equal) => Some(Ok(())),
            _ => terms.has_costs().then(|| Err(format!("it is {figure}"))),
        }
    }

    /// Checks a list of the depots used, if it is as `solve` writes it: each with its name, drones and cost, and
    /// perhaps the figures of its day.
    pub(super) fn judge_depots(&self, text: &str) -> Truth {
        self.audit.feasible.as_ref()?;
        let terms = self.ground.parts().1;
        let has_costs = terms.depots.iter().any(|own| own.cost.is_positive());
        let by_name = self.audit.usage.0.iter().map(|(&depot, tours)| {
            (self.file.depots[tours[0]].as_str(), (tours.len(), terms.cost_of(depot)))
        });
        let mut unlisted = HashMap::<_, _>::from_iter(by_name);
        let mut is_open = false;
        let mut tours = HashMap::<_, Vec<_>>::new();
        for (tour, name) in self.file.depots.iter().enumerate() {
            tours.entry(name.as_str()).or_default().push(tour);
        }
        for entry in serde_json::from_str::<Vec<BTreeMap<String, Value>>>(text).ok()? {
            let name = entry.get("name")?.as_str()?;
            let stated_drones = entry.get("drones")?.as_u64().filter(|&drones| drones > 0)?;
            let stated_cost = Rational::from_float(entry.get("cost")?.as_f64()?)?;
            let Some((drones, cost)) = unlisted.remove(name) else {
                return Some(Err(format!("depot {} is listed twice, or not used", excerpt(name))));
            };
            if stated_drones != drones as u64 {
                let drones = counted(drones, "drone");
                return Some(Err(format!("depot {} sends {drones}", excerpt(name))));
            }
            for (key, value) in
                entry.iter().filter(|(key, _)| !["name", "drones", "cost"].contains(&key.as_str()))
            {
                let value = value.as_f64().and_then(Rational::from_float);
                match value.and_then(|value| self.is_true_of_day(key, &value, &tours[name], drones))
                {
                    Some(true) => {}
                    // The plan may have been made with another turnaround.
                    Some(false) if key != "busy_time" || tours[name].len() == drones => {
                        return Some(Err(format!("depot {} has another {key}", excerpt(name))));
                    }
                    _ => is_open = true,
                }
            }
            if compare_cost(&stated_cost, &cost.clone().into()).is_ne() {
                let cost = rounded(nearest(&cost));
                return has_costs.then(|| Err(format!("depot {} costs {cost}", excerpt(name))));
            }
        }
        (unlisted.is_empty() && !is_open).then_some(Ok(()))
    }

    /// Whether a depot whose `drones` fly these `tours` has this `value` for the figure with this `key`.
    fn is_true_of_day(
        &self,
        key: &str,
        value: &Rational,
        tours: &[usize],
        drones: usize,
    ) -> Option<bool> {
        let bits = self.audit.bits;
        let turnaround = self.ground.parts().1.turnaround.clone().unwrap_or_default();
        let whole = |count: usize| Rational::from_integer(count.into());
        let truth = match key {
            "flights" => return Some(*value == whole(tours.len())),
            "last_landing" => self.last_landing(tours.iter().copied())?,
            "busy_time" => {
                let idle = turnaround * whole(tours.len().checked_sub(drones)?) * self.speed()?;
                let lengths = tours.iter().filter_map(|&tour| self.audit.lengths[tour].as_ref());
                lengths.fold(Interval::new(&idle, bits), |sum, length| sum.add(length))
            }
            _ => return None,
        };
        Some(self.audit.agrees(&(value * self.speed()?), &truth, || self.audit.total_play()))
    }
}

/// Compares a `stated` cost with the true one. They count as equal if they differ by at most 1e-9 of it.
fn compare_cost(stated: &Rational, cost: &Enclosure) -> Ordering {
    let allowed = &cost.upper / Rational::from_integer(1_000_000_000.into());
    let is_near = &cost.lower - &allowed <= *stated && *stated <= &cost.upper + &allowed;
    if is_near { Ordering::Equal } else { stated.cmp(&cost.lower) }
}
