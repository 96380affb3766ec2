//! The choice of depots: the fewest, or the cheapest. Each choice is a search for the least total.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::error::limit;
use crate::{Answer, Enclosure, Error, Instance, Model, Optimum, Rational, Search};

/// The most open depots that have a cost. Every set of them is tried.
const MAX_PRICED: usize = 12;

/// The outcome of [`Model::least_cost`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cheapest {
    /// Holds the least cost, and that of the answer's plan. It is one number if length costs nothing, and
    /// else at most 1e-10 of it wide. `None` if the answer has no plan.
    pub cost: Option<Enclosure>,
    /// A cheapest plan. If length costs nothing, its total is the least of all that are as cheap. Otherwise
    /// it is the least for the plan's depots.
    pub answer: Answer,
}

impl Model<'_> {
    /// The least total with the fewest depots, among the plans of at most `up_to` drones. The answer is
    /// complete if more drones save neither a depot nor length.
    ///
    /// # Errors
    /// On a grid, and as [`Self::least_total`].
    pub fn least_depots(self, instance: &Instance, up_to: usize) -> Result<Answer, Error> {
        self.check_continuous("the fewest depots")?;
        let whole = self.least_total(instance, up_to)?;
        let Some(shortest) = &whole.optimum else { return Ok(whole) };
        let mut complete = true;
        for most in 1..=used(shortest).len() {
            let fewer = instance.changed(|terms| terms.max_depots = Some(most));
            let answer = self.least_total(&fewer, up_to)?;
            complete &= answer.complete;
            if answer.optimum.is_some() {
                return Ok(Answer { optimum: answer.optimum, complete, ..whole });
            }
        }
        unreachable!("the shortest plan keeps to the last limit")
    }

    /// The least cost, and then the least total, among the plans of at most `up_to` drones. The answer is
    /// complete if more drones save neither.
    ///
    /// # Errors
    /// On a grid, if over 12 open depots have a cost, and as [`Self::least_total`].
    pub fn least_cost(self, instance: &Instance, up_to: usize) -> Result<Cheapest, Error> {
        self.check_continuous("the least cost")?;
        let terms = &instance.problem().terms;
        let is_priced =
            |&depot: &usize| terms.limit_of(depot) != Some(0) && terms.cost_of(depot).is_positive();
        let priced = Vec::from_iter((0..instance.depots().len()).filter(is_priced));
        limit(priced.len(), MAX_PRICED, "open depots that have a cost")?;
        let whole = Search::new(instance)?.solve(up_to)?;
        let Some(shortest) = &whole.optimum else {
            return Ok(Cheapest { cost: None, answer: whole });
        };
        // No cover is shorter than twice the barrier.
        let least_total = match whole.complete {
            true => shortest.total.lower.clone(),
            false => instance.length() * BigInt::from(2),
        };

        let mut complete = true;
        let mut best = Choice::default();
        for (price, closed) in choices(instance, &priced) {
            if best.is_below(&(&price + &terms.length_cost * &least_total)) {
                break;
            }
            let fewer = instance.changed(|terms| {
                closed.iter().for_each(|&depot| terms.depots[depot].max_drones = Some(0));
            });
            let answer = Search::new(&fewer)?.solve(up_to)?;
            complete &= answer.complete;
            if let Some(optimum) = answer.optimum {
                best.enter(&price, &terms.length_cost, optimum);
            }
        }
        let (cost, optimum) = best.0.unzip();
        Ok(Cheapest { cost, answer: Answer { optimum, complete, ..whole } })
    }

    fn check_continuous(self, question: &str) -> Result<(), Error> {
        match self {
            Self::Continuous => Ok(()),
            Self::Grid(_) => Err(Error::Invalid(format!(
                "the paper's model does not ask for {question}; use the continuous method"
            ))),
        }
    }
}

/// The depots that send a drone.
fn used(optimum: &Optimum) -> Vec<usize> {
    let mut depots = optimum.depots.clone();
    depots.sort_unstable();
    depots.dedup();
    depots
}

/// Each way to close some of the `priced` depots: the price of the others, and those that are closed. The
/// cheapest come first.
fn choices(instance: &Instance, priced: &[usize]) -> Vec<(Rational, Vec<usize>)> {
    let mut choices = vec![(Rational::zero(), Vec::new())];
    for &depot in priced {
        let cost = instance.problem().terms.cost_of(depot);
        let opened = choices.iter().map(|(price, closed)| (price + &cost, closed.clone()));
        let opened = Vec::from_iter(opened);
        choices.iter_mut().for_each(|(_, closed)| closed.push(depot));
        choices.extend(opened);
    }
    choices.sort();
    choices
}

/// The best plan so far, after an enclosure of the least cost so far.
#[derive(Default)]
struct Choice(Option<(Enclosure, Optimum)>);

impl Choice {
    fn is_below(&self, cost: &Rational) -> bool {
        self.0.as_ref().is_some_and(|(own, _)| own.upper < *cost)
    }

    /// Takes in the `optimum` of depots that cost this `price` together.
    fn enter(&mut self, price: &Rational, length_cost: &Rational, mut optimum: Optimum) {
        let Enclosure { lower, upper } = &optimum.total;
        let mut cost =
            Enclosure { lower: price + length_cost * lower, upper: price + length_cost * upper };
        if let Some((mut other_cost, mut other)) = self.0.take() {
            if (&other_cost.upper, &other.total.upper) <= (&cost.upper, upper) {
                std::mem::swap(&mut cost, &mut other_cost);
                std::mem::swap(&mut optimum, &mut other);
            }
            if length_cost.is_zero() && other_cost == cost {
                optimum.total.lower = optimum.total.lower.min(other.total.lower);
            }
            cost.lower = cost.lower.min(other_cost.lower);
        }
        self.0 = Some((cost, optimum));
    }
}
