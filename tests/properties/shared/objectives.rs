//! The fewest drones, the least longest tour and the fleet's curve, against the oracle.

use barrier_cover::testkit::internals::{Choices, Rational};
use barrier_cover::testkit::{Case, Stop, Verdict};
use barrier_cover::{Objective, Outcome, Plan, TOLERANCE, Tour, fleet, solve};
use barrier_cover_oracle::{self as oracle, Rational as Exact};

use super::agreement::{
    self, Agreed, Claim, ROUNDING, is_a_best_cover, is_a_cover, is_the_best, is_the_fewest,
    is_the_least, judge, owned_up,
};
use super::exact::{DRONES, big};
use super::solver::{MODELS, Model, ask};
use super::verdict::{ensure, refuted};

/// What the solver is asked for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Question {
    Total,
    Drones,
    Longest,
    Curve,
}

/// The property: either method agrees with its oracle, whatever it is asked. So does the solver for depots that
/// differ, which gets the inputs whose first byte is in its upper half.
pub fn any_answer_agrees(bytes: &[u8]) -> Verdict {
    use Question::{Curve, Drones, Longest, Total};
    if let [128..=255, rest @ ..] = bytes {
        return super::differing::solver_agrees(rest);
    }
    let mut choices = Choices::new(bytes);
    let question = choices.pick(&[Total, Drones, Longest, Curve]);
    let model = choices.pick(&MODELS);
    question.compare(&question.case(&mut choices), model).map(drop)
}

impl Question {
    /// A case of which this can be asked.
    pub fn case(self, choices: &mut Choices) -> Case {
        let case = choices.case();
        match case.max_drones {
            None if self == Self::Longest => case.with_fleet(Some(choices.count(2..=5))),
            _ => case,
        }
    }

    pub fn compare(self, case: &Case, model: Model) -> Verdict<Agreed> {
        let verdict = match self {
            Self::Total => agreement::compare(case, model),
            Self::Drones => judge_drones(case, model, &claim(case, model, Objective::Drones)?),
            Self::Longest => judge_longest(case, model, &claim(case, model, Objective::Longest)?),
            Self::Curve => match curve(case, model)? {
                Outcome::Cover(points) => judge_curve(case, model, &points),
                Outcome::NoCover(reason) => judge(case, model, &Claim::NoCover(reason)),
            },
        };
        let verdict = verdict.and_then(|agreed| {
            owned_up(
                case,
                agreed,
                agreed == Agreed::WithinTolerance && self.is_flagged(case, model)?,
            )
        });
        verdict.map_err(|stop| match stop {
            Stop::Fails(fault) => Stop::Fails(format!("{self:?}, {model:?}: {fault}")),
            other => other,
        })
    }

    /// Whether the solver says that it is not sure of its plan, or of a point of its curve.
    fn is_flagged(self, case: &Case, model: Model) -> Verdict<bool> {
        let objective = match self {
            Self::Total => Objective::Total,
            Self::Drones => Objective::Drones,
            Self::Longest => Objective::Longest,
            Self::Curve => {
                let answer = ask(case, model, |instance, options| fleet(instance, &options))?;
                let Outcome::Cover(curve) = answer else { return Ok(true) };
                return Ok(curve.points().iter().any(|point| point.needs_tolerance));
            }
        };
        let answer = ask(case, model, |i, options| solve(i, &options.with_objective(objective)))?;
        Ok(answer.plan().is_none_or(Plan::needs_tolerance))
    }
}

pub fn claim(case: &Case, model: Model, objective: Objective) -> Verdict<Claim> {
    ask(case, model, |instance, options| solve(instance, &options.with_objective(objective)))
        .map(Claim::from)
}

/// Each point's drones and total.
pub fn curve(case: &Case, model: Model) -> Verdict<Outcome<Vec<(usize, f64)>>> {
    Ok(match ask(case, model, |instance, options| fleet(instance, &options))? {
        Outcome::Cover(curve) => {
            Outcome::Cover(curve.points().iter().map(|p| (p.drones, p.total_length)).collect())
        }
        Outcome::NoCover(reason) => Outcome::NoCover(reason),
    })
}

pub fn judge_drones(case: &Case, model: Model, claim: &Claim) -> Verdict<Agreed> {
    let Claim::Cover { tours, total } = claim else { return judge(case, model, claim) };
    is_a_cover(case, model, tours, *total)?;
    is_the_fewest(case, model, tours.len())?;
    is_a_best_cover(&case.with_fleet(Some(tours.len())), model, tours, *total)
}

pub fn judge_curve(case: &Case, model: Model, points: &[(usize, f64)]) -> Verdict<Agreed> {
    let (Some(&(first, _)), Some(&(last, least))) = (points.first(), points.last()) else {
        return Err(refuted(case, "the curve is empty"));
    };
    ensure!(points.iter().map(|p| p.0).eq(first..=last), case, "{points:?} skips a fleet");
    ensure!(last <= case.max_drones.unwrap_or(usize::MAX), case, "too many drones");
    let mut agreed = is_the_fewest(case, model, first)?;
    for &(drones, total) in points {
        ensure!(total.is_finite(), case, "{points:?} is not all numbers");
        if is_the_least(&case.with_fleet(Some(drones)), model, total)? != Agreed::AtTheRange {
            agreed = Agreed::WithinTolerance;
        }
    }
    // The curve ends neither before the total has stopped falling, nor after.
    match is_the_best(case, model, last, least) {
        Err(Stop::BeyondSearch) if last <= DRONES => {
            is_the_best(&case.with_fleet(Some(DRONES)), model, last, least)?;
            Ok(Agreed::AmongSmallFleets)
        }
        Ok(Agreed::AtTheRange) => Ok(agreed),
        verdict => verdict,
    }
}

/// The total can fall steeply, or jump, just above the least range. So it is held between the
/// optimum at the top of the oracle's enclosure and that for the plan's longest tour plus 1e-9.
pub fn judge_longest(case: &Case, model: Model, claim: &Claim) -> Verdict<Agreed> {
    let Claim::Cover { tours, total } = claim else { return judge(case, model, claim) };
    is_a_cover(case, model, tours, *total)?;
    let step = case.step.to_string();
    let search = match model {
        Model::Continuous => oracle::Model::Continuous,
        Model::Grid => oracle::Model::Grid(&step),
    };
    let longest = longest_tour(case, tours)?;
    let times = |billionths| &longest * big(Rational::new(billionths, 1_000_000_000) + 1);
    let with_range = |range| case.numbers().with_range(range);
    // Any range with a cover will do to start from, and a close one saves most of the steps.
    let close = &longest * exact(1.0 + 256.0 * f64::EPSILON);
    let least = match search.least_longest(&with_range(close)?)? {
        None => search.least_longest(&with_range(times(1))?)?,
        least => least,
    };
    let least = least.ok_or_else(|| refuted(case, "the longest tour is below the least"))?;
    let enclosure = &least.tour;
    let best = &least.optimum.total;
    ensure!(times(-1) <= enclosure.lower, case, "the longest tour is above {enclosure}");

    let allowed = exact(total / (1.0 + TOLERANCE));
    ensure!(allowed <= best.upper, case, "the total {total} is above the optimum {best}");
    if allowed > best.lower {
        return Err(Stop::Undecided);
    }
    let wide = search.least_total(&with_range(times(1))?, usize::MAX)?.optimum;
    let is_possible = wide.is_some_and(|wide| wide.total.lower <= exact(total * (1.0 + ROUNDING)));
    ensure!(is_possible, case, "the total {total} is below the optimum for the tolerance");
    Ok(if enclosure.lower < big(case.range) { Agreed::AtTheRange } else { Agreed::WithinTolerance })
}

/// Measured from the tours' ends, not taken from the solver.
fn longest_tour(case: &Case, tours: &[Tour]) -> Verdict<Exact> {
    let instance = case.numbers();
    tours.iter().try_fold(Exact::default(), |longest, tour| {
        let length = instance.tour_length(tour.depot, &exact(tour.from), &exact(tour.to));
        Ok(longest.max(exact(length?.to_f64())))
    })
}

fn exact(value: f64) -> Exact {
    Exact::from_float(value).expect("a number that was measured")
}
