//! Holding one claim against the oracle's search, which looks at no certificate.

use std::collections::HashMap;

use barrier_cover::testkit::internals::Rational as Small;
use barrier_cover::testkit::{Stop, Verdict};
use barrier_cover_oracle::certificate::Objective;
use barrier_cover_oracle::{Answer, Enclosure, Instance, Model, Rational, Search};

use super::super::exact::{DRONES, big};
use super::claims::{Claim, Scope};
use super::files::{Files, Tour};

/// The searches made so far for one barrier and its depots, by fleet and range.
#[derive(Default)]
pub struct Oracle(HashMap<(Option<usize>, Rational), Verdict<Answer>>);

/// A plan that covers the barrier within the fleet, measured afresh.
struct Measured {
    drones: usize,
    total: Enclosure,
    longest: Enclosure,
    is_exact: bool,
}

impl Oracle {
    /// `Ok` if the claim is true, and a failure that says what is true instead if it is false.
    pub fn confirm(&mut self, files: &Files, claim: &Claim) -> Verdict {
        match claim {
            Claim::Refusal => Ok(()),
            Claim::IsCover => {
                let plan = measure(files)?;
                require(plan.is_exact || !files.exact_range_flag, "it needs the tolerance")
            }
            Claim::NoCover { scope } => self.has_no_cover(files, scope),
            Claim::NoneShorter { scope, bound } => self.has_none_shorter(files, scope, bound),
            Claim::Bound(bound) => self.bounds_the_optimum(files, bound),
            Claim::Gap(gap) => {
                let plan = measure(files)?;
                self.bounds_the_optimum(files, &implied_bound(&plan, &plan.total, gap)?)?;
                if files.question() != Objective::Drones {
                    return Ok(());
                }
                self.has_no_cover(files, &Scope { fleet: Some(plan.drones - 1), range: None })
            }
            Claim::LongestGap(gap) => {
                require(files.question() == Objective::Longest, "that is not the question")?;
                let plan = measure(files)?;
                let bound = implied_bound(&plan, &plan.longest, gap)?;
                let range = Some(shortened(&bound, Rational::floor));
                self.has_no_cover(files, &Scope { fleet: None, range })
            }
        }
    }

    fn bounds_the_optimum(&mut self, files: &Files, bound: &Rational) -> Verdict {
        let all = Scope::default();
        match files.question() {
            Objective::Drones => {
                let fleet = self.search(files, &all)?.fewest_drones;
                self.has_none_shorter(files, &Scope { fleet, range: None }, bound)
            }
            Objective::Longest => self.bounds_the_least_longest(files, bound),
            _ => self.has_none_shorter(files, &all, bound),
        }
    }

    /// The total at the least longest tour can jump with the range, so the oracle only bounds it from
    /// below. Any range that has a cover gives such a bound, and the cheap ones are tried first.
    fn bounds_the_least_longest(&mut self, files: &Files, bound: &Rational) -> Verdict {
        require(files.case.max_drones.is_some(), "with no fleet there is no least longest tour")?;
        if self.has_none_shorter(files, &Scope::default(), bound).is_ok() {
            return Ok(());
        }
        let range = Some(shortened(&measure(files)?.longest.upper, Rational::ceil));
        match self.has_none_shorter(files, &Scope { fleet: None, range }, bound) {
            Err(Stop::Fails(_)) => {}
            verdict => return verdict,
        }
        let least = Model::Continuous.least_longest(&files.case.numbers())?;
        least.map_or(Ok(()), |least| is_at_most(bound, &least.optimum.total))
    }

    fn has_none_shorter(&mut self, files: &Files, scope: &Scope, bound: &Rational) -> Verdict {
        if is_empty(scope) {
            return Ok(());
        }
        let answer = self.search(files, scope)?;
        answer.optimum.iter().try_for_each(|best| is_at_most(bound, &best.total))?;
        if answer.complete { Ok(()) } else { Err(Stop::BeyondSearch) }
    }

    fn has_no_cover(&mut self, files: &Files, scope: &Scope) -> Verdict {
        if is_empty(scope) {
            return Ok(());
        }
        let answer = self.search(files, scope)?;
        if let Some(best) = answer.optimum {
            return Err(Stop::Fails(format!("a cover has {} drones", best.depots.len())));
        }
        if answer.complete { Ok(()) } else { Err(Stop::BeyondSearch) }
    }

    fn search(&mut self, files: &Files, scope: &Scope) -> Verdict<Answer> {
        let fleet = scope.fleet.or(files.case.max_drones);
        let range = scope.range.clone().unwrap_or_else(|| big(files.case.range));
        let search = |(fleet, range): &(Option<usize>, Rational)| {
            let numbers = files.case.numbers().with_max_drones(*fleet).with_range(range.clone())?;
            Ok(Search::new(&numbers)?.solve(DRONES)?)
        };
        self.0.entry((fleet, range)).or_insert_with_key(search).clone()
    }
}

/// With no drone or no range there is no cover, and the oracle takes no such instance.
fn is_empty(scope: &Scope) -> bool {
    scope.fleet == Some(0) || scope.range.as_ref().is_some_and(|range| *range <= ratio(0, 1))
}

/// The bound that a gap stands for. Only a plan that is exactly a cover can have one.
fn implied_bound(plan: &Measured, figure: &Enclosure, gap: &Rational) -> Verdict<Rational> {
    require(plan.is_exact, "the plan is not exactly within range")?;
    require(*gap >= ratio(0, 1), "no gap is negative")?;
    Ok(&figure.lower * (ratio(1, 1) - gap))
}

fn measure(files: &Files) -> Verdict<Measured> {
    let tours = files.plan.as_deref().ok_or_else(|| Stop::Fails("there is no plan".into()))?;
    let numbers = files.case.numbers();
    require(covers(&numbers, tours), "the plan leaves a gap")?;
    require(files.case.max_drones.is_none_or(|most| tours.len() <= most), "it is over the fleet")?;

    let zero = Enclosure::from(ratio(0, 1));
    let mut plan =
        Measured { drones: tours.len(), total: zero.clone(), longest: zero, is_exact: true };
    for Tour { depot, from, to } in tours {
        let length = numbers.tour_length(*depot, from, to)?;
        plan.is_exact &= numbers.within_range(*depot, from, to)?;
        plan.total.lower += &length.lower;
        plan.total.upper += &length.upper;
        plan.longest.lower = length.lower.max(plan.longest.lower);
        plan.longest.upper = length.upper.max(plan.longest.upper);
    }
    let allowed = numbers.range() * ratio(1_000_000_001, 1_000_000_000);
    require(plan.longest.lower <= allowed, "a tour is over the range and its tolerance")?;
    Ok(plan)
}

fn covers(numbers: &Instance, tours: &[Tour]) -> bool {
    let mut in_order = Vec::from_iter(tours);
    in_order.sort_by_key(|tour| &tour.from);
    let mut covered = ratio(0, 1);
    for tour in in_order {
        if tour.from <= covered {
            covered = covered.max(tour.to.clone());
        }
    }
    covered == *numbers.length()
}

/// The nearest multiple of 2⁻⁸⁰ that way. The search is slow on longer numbers.
fn shortened(length: &Rational, round: fn(&Rational) -> Rational) -> Rational {
    let scale = ratio(1 << 80, 1);
    round(&(length * &scale)) / scale
}

fn is_at_most(bound: &Rational, optimum: &Enclosure) -> Verdict {
    require(*bound <= optimum.upper, &format!("the optimum is {}", optimum.to_f64()))
}

fn require(holds: bool, otherwise: &str) -> Verdict {
    if holds { Ok(()) } else { Err(Stop::Fails(otherwise.into())) }
}

fn ratio(numerator: i128, denominator: i128) -> Rational {
    big(Small::new(numerator, denominator))
}
