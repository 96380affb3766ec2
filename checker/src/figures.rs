//! Checks what a plan states besides its flights. A figure is true, false or unchecked.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

use num_traits::{Signed, Zero};
use serde_json::Value;

use crate::certificate::{Objective, Proved, Standing};
use crate::ground::Ground;
use crate::number::{Enclosure, Interval, Rational, nearest};
use crate::plan::Flight;
use crate::read::{Figure, Owner, PlanFile, number};
use crate::text::{counted, excerpt};
use crate::verify::Audit;
use crate::wording::rounded;

/// `None` if a figure is unchecked. If it is false, the error says what is so.
type Truth = Option<Result<(), String>>;

/// What the figures of one plan are held against.
pub(crate) struct Facts<'a> {
    ground: Ground<'a>,
    file: &'a PlanFile,
    audit: &'a Audit,
    /// The user's speed, and the plan's own.
    speeds: [Option<Rational>; 2],
    lower_bound: Option<Rational>,
    total: Option<Interval>,
    longest: Option<Interval>,
    /// When the last drone lands, as the length that could be flown by then.
    patrol: Option<Interval>,
}

impl<'a> Facts<'a> {
    pub fn new(
        ground: Ground<'a>,
        file: &'a PlanFile,
        audit: &'a Audit,
        speed: Option<Rational>,
    ) -> Self {
        let stated = |key| number::exact(file.stated(key)?).ok();
        let speeds = [speed, stated("speed")].map(|speed| speed.filter(Signed::is_positive));
        let lower_bound = stated("lower_bound");
        let mut facts = Self {
            ground,
            file,
            audit,
            speeds,
            lower_bound,
            total: audit.total(),
            longest: audit.longest(),
            patrol: None,
        };
        facts.patrol = facts.last_landing(0..file.plan.flights.len());
        facts
    }

    /// The plan's own speed, or else the user's.
    fn speed(&self) -> Option<&Rational> {
        self.speeds.iter().flatten().next_back()
    }

    /// When a `tour` lands, as the length that could be flown by then.
    fn landing(&self, tour: usize) -> Option<Interval> {
        let start = self.file.plan.flights[tour].start.as_ref()? * self.speed()?;
        Some(self.audit.lengths[tour].as_ref()?.add(&Interval::new(&start, self.audit.bits)))
    }

    fn last_landing(&self, mut tours: impl Iterator<Item = usize>) -> Option<Interval> {
        let zero = Interval::zero(self.audit.bits);
        tours.try_fold(zero, |last, tour| Some(last.max(&self.landing(tour)?)))
    }

    /// When the last drone lands, if each flight has a start and there is a speed.
    pub fn patrol_time(&self) -> Option<f64> {
        Some(self.patrol.as_ref()?.enclosure().to_f64() / nearest(self.speed()?))
    }

    /// The length of the lines, but for the parts that no flight covers.
    pub fn covered(&self) -> Interval {
        let bits = self.audit.bits;
        let lines = self.ground.lengths().iter().map(|line| Interval::around(line, bits));
        let whole = lines.fold(Interval::zero(bits), |sum, line| sum.add(&line));
        let parts =
            self.audit.left_out.iter().map(|own| Interval::new(&(&own.to - &own.from), bits));
        parts.fold(whole, |rest, part| rest.sub(&part))
    }

    /// How far the table's rounding can put the `value` of a figure from the truth, both as lengths.
    fn rounding(&self, owner: Owner, key: &str, value: &Rational) -> Option<Rational> {
        let table = self.audit.table;
        let play = owner
            .tour()
            .map_or_else(|| self.audit.total_play(), |tour| self.audit.play[tour].clone());
        let flights = &self.file.plan.flights;
        let of_start = |flight: &Flight| Some(table.of_moment(flight.start.as_ref()?));
        let in_time = match key {
            "barrier_length" | "lines.length" => return Some(table.of_length(value)),
            "longest_tour" | "covered_length" => return Some(table.of_length(value) + play),
            "time" | "total_time" => table.of_duration(value),
            "end" => table.of_moment(value) + of_start(&flights[owner.tour()?])?,
            "patrol_time" => {
                table.of_duration(value) + flights.iter().filter_map(of_start).max()?
            }
            _ => return None,
        };
        Some(in_time * self.speed()? + play)
    }

    pub fn judge(&self, figure: &Figure) -> Truth {
        let Figure { owner, key, text } = figure;
        let is_true = match (owner, key.as_str()) {
            (Owner::Plan, "objective") => {
                self.file.objective().is_some_and(|own| own.name() == text)
            }
            (Owner::Plan, "rules.stretches") => text == self.ground.parts().1.rule.name(),
            (Owner::Plan, "rules.ring") => text.parse() == Ok(self.ground.parts().1.is_ring),
            (Owner::Plan, "edges") => !self.ground.is_exact(),
            (Owner::Plan, "unit") => !self.ground.is_exact() && text == "m",
            // This is about the range that the plan was made for, which may have been another.
            (Owner::Plan, "needs_tolerance") => match (text.parse(), self.audit.feasible.as_ref()?)
            {
                (Ok(true), feasible) => !feasible.only_within_tolerance.is_empty(),
                (stated, feasible) => stated.is_ok() && feasible.is_within_range(),
            },
            (Owner::Plan, "depots") => return self.judge_depots(text),
            (_, "end" | "patrol_time") => {
                return self.judge_number(*owner, key, &number::time(text).ok()?);
            }
            _ => return self.judge_number(*owner, key, &number::exact(text).ok()?),
        };
        is_true.then_some(Ok(()))
    }

    fn judge_number(&self, owner: Owner, key: &str, value: &Rational) -> Truth {
        let lines = self.ground.parts().0.lengths();
        let bits = self.audit.bits;
        let line = |index: usize| lines.get(index).map(|own| Interval::around(own, bits));
        let given_speed = self.speeds[0].as_ref();
        let speed = self.speed();
        let one = &Rational::from_integer(1.into());
        // The value times the factor must be the length.
        let (length, factor) = match (owner, key) {
            (Owner::Plan, "total_length") => (self.total.clone()?, one),
            (Owner::Plan, "longest_tour") => (self.longest.clone()?, one),
            (Owner::Plan, "barrier_length") => {
                ((0..lines.len()).filter_map(line).reduce(|a, b| a.add(&b))?, one)
            }
            (Owner::Line(index), "lines.length") => (line(index)?, one),
            (Owner::Plan, "speed") => (Interval::new(given_speed?, bits), one),
            (Owner::Plan, "total_time") => (self.total.clone()?, speed?),
            (Owner::Tour(index), "time") => (self.audit.lengths.get(index)?.clone()?, speed?),
            (Owner::Tour(index), "end") => (self.landing(index)?, speed?),
            (Owner::Plan, "patrol_time") => (self.patrol.clone()?, speed?),
            (Owner::Plan, "covered_length") => {
                (self.audit.feasible.as_ref().map(|_| self.covered())?, one)
            }
            (Owner::Plan, "flights") => {
                return self.judge_count(key, value, self.file.plan.flights.len());
            }
            (Owner::Plan, "time_lower_bound") => return self.refute_time_bound(value),
            (Owner::Plan, "covered_upper_bound") => return self.refute_covered_bound(value),
            (Owner::Plan, "lines") if *value == Rational::from_integer(lines.len().into()) => {
                return Some(Ok(()));
            }
            (Owner::Plan, "lines") => {
                return Some(Err(format!("the instance has {}", lines.len())));
            }
            (Owner::Plan, "lower_bound") => return self.refute_bound(value, self.total.as_ref()?),
            (Owner::Plan, "longest_lower_bound") => {
                return self.refute_bound(value, self.longest.as_ref()?);
            }
            (Owner::Plan, "gap") => return self.refute_gap(value),
            (Owner::Plan, "depots_used" | "depots_lower_bound") => {
                return self.judge_count(key, value, self.audit.usage.0.len());
            }
            (Owner::Plan, "drones_lower_bound") => {
                return self.judge_count(key, value, self.audit.drones);
            }
            (Owner::Plan, "cost" | "cost_lower_bound" | "length_cost") => {
                return self.judge_cost(key, value);
            }
            _ => return None,
        };
        let truth = || format!("it is {}", rounded(length.enclosure().to_f64() / nearest(factor)));
        let rounding = || self.rounding(owner, key, value).unwrap_or_default();
        Some(if self.audit.agrees(&(value * factor), &length, rounding) {
            Ok(())
        } else {
            Err(truth())
        })
    }

    /// Holds a stated count, or a bound on the least one, against the plan's `own`.
    fn judge_count(&self, key: &str, value: &Rational, own: usize) -> Truth {
        let is_exact_cover = self.audit.feasible.as_ref()?.is_exact_cover();
        match (key.ends_with("bound"), value.cmp(&Rational::from_integer(own.into()))) {
            (false, Ordering::Equal) => Some(Ok(())),
            (false, _) => Some(Err(format!("it is {own}"))),
            (true, Ordering::Greater) if is_exact_cover => {
                Some(Err(format!("its own tours achieve {own}")))
            }
            (true, _) => None,
        }
    }

    /// Costs that the check was not given cannot be judged, for the plan may have been made with them.
    fn judge_cost(&self, key: &str, value: &Rational) -> Truth {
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
    fn judge_depots(&self, text: &str) -> Truth {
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

    /// A plan that is an exact cover refutes any bound above its `own` figure.
    fn refute_bound(&self, bound: &Rational, own: &Interval) -> Truth {
        let is_false = self.audit.feasible.as_ref()?.is_exact_cover()
            && self.audit.compare(bound, own).is_gt();
        is_false
            .then(|| Err(format!("its own tours achieve {}", rounded(own.enclosure().to_f64()))))
    }

    /// The same for the time.
    fn refute_time_bound(&self, bound: &Rational) -> Truth {
        let own = rounded(self.patrol_time()?);
        let is_false = self.refute_bound(&(bound * self.speed()?), self.patrol.as_ref()?);
        is_false.map(|_| Err(format!("its own tours achieve {own}")))
    }

    /// A plan that is within range refutes any bound below what it covers.
    fn refute_covered_bound(&self, bound: &Rational) -> Truth {
        let own = self.covered();
        let is_false = self.audit.feasible.as_ref()?.is_within_range()
            && self.audit.compare(bound, &own).is_lt();
        is_false.then(|| Err(format!("its own tours cover {}", rounded(own.enclosure().to_f64()))))
    }

    /// A gap must reach down to the plan's own bound. If it states none, the gap implies one.
    fn refute_gap(&self, gap: &Rational) -> Truth {
        let total = self.total.as_ref()?;
        let length = total.enclosure().upper;
        let Some(bound) = &self.lower_bound else {
            return self.refute_bound(&(&length - gap * &length), total);
        };
        let is_false =
            length.is_positive() && self.audit.compare(&(bound + gap * &length), total).is_lt();
        let least = || rounded(1.0 - nearest(bound) / nearest(&length));
        is_false.then(|| Err(format!("its lower_bound leaves {}", least())))
    }
}

/// Compares a `stated` cost with the true one. They count as equal if they differ by at most 1e-9 of it.
fn compare_cost(stated: &Rational, cost: &Enclosure) -> Ordering {
    let allowed = &cost.upper / Rational::from_integer(1_000_000_000.into());
    let is_near = &cost.lower - &allowed <= *stated && *stated <= &cost.upper + &allowed;
    if is_near { Ordering::Equal } else { stated.cmp(&cost.lower) }
}

/// Whether a certificate proves at least as much as a `figure` of the plan in this `file` claims.
pub(crate) fn is_proved(
    figure: &Figure,
    file: &PlanFile,
    proved: &Proved,
    standing: &Standing,
) -> bool {
    let Ok(value) = number::exact(&figure.text) else { return false };
    let is_same_question = file.objective().unwrap_or(Objective::Total) == standing.question;
    let is_at_least = |bound: &Option<Rational>| bound.as_ref().is_some_and(|own| *own >= value);
    // Every cover has a drone and a depot.
    let whole = |count: Option<usize>| Some(Rational::from_integer(count.unwrap_or(1).into()));
    match (figure.owner, figure.key.as_str()) {
        (Owner::Plan, "lower_bound") => is_same_question && is_at_least(&standing.lower_bound),
        (Owner::Plan, "gap") => {
            is_same_question && standing.gap.as_ref().is_some_and(|gap| *gap <= value)
        }
        (Owner::Plan, "longest_lower_bound") => is_at_least(&proved.longest),
        (Owner::Plan, "drones_lower_bound") => is_at_least(&whole(proved.drones)),
        (Owner::Plan, "depots_lower_bound") => is_at_least(&whole(proved.depots)),
        (Owner::Plan, "cost_lower_bound") => is_at_least(&proved.cost),
        _ => false,
    }
}
