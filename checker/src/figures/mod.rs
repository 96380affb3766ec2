//! Checks what a plan states besides its flights. A figure is true, false or unchecked.

mod depots;
mod patrol;

use std::cmp::Ordering;

use num_traits::Signed;

use crate::certificate::{Objective, Proved, Standing};
use crate::ground::Ground;
use crate::number::{Interval, Rational, nearest};
use crate::read::{Figure, Owner, PlanFile, number};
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

    /// A plan that is an exact cover refutes any bound above its `own` figure.
    fn refute_bound(&self, bound: &Rational, own: &Interval) -> Truth {
        let is_false = self.audit.feasible.as_ref()?.is_exact_cover()
            && self.audit.compare(bound, own).is_gt();
        is_false
            .then(|| Err(format!("its own tours achieve {}", rounded(own.enclosure().to_f64()))))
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
