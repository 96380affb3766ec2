//! Answers that floats could not be sure of, and the warning that goes with them.

use crate::exact::{Exact, oracle};
use crate::{
    Error, FleetPoint, Instance, NoCover, Objective, Options, Outcome, Plan, TOLERANCE, solve,
};

use crate::formats::{Unit, counted};

/// The shares by which the range is cut, until its answer is sure.
const CUTS: [f64; 3] = [2.0 * TOLERANCE, 1e-6, 1e-3];

/// The most sizes of fleet that a warning lists.
const LISTED: usize = 8;

const OUT_OF_TIME: &str = "The search was stopped before a shorter range was tried";

const HANGS: &str = "hangs on tours of just the range, where rounding decides (needs_tolerance)";

pub fn of_plan(instance: &Instance, options: &Options, plan: &Plan) -> String {
    let longest = plan.longest_tour();
    if options.objective == Objective::Longest && longest < instance.range() * (1.0 - CUTS[0]) {
        return format!(
            "the longest tour is the least to 1e-9, but the total changes steeply with it \
             (needs_tolerance): it is for tours of up to {longest}, and may be higher at the \
             very least range. With a range that is safely shorter, this fleet has no cover"
        );
    }
    format!("this answer {HANGS}. {}", safely_shorter(instance, options, plan.total_length()))
}

/// Lifts the doubt from those of the first few points whose plans are exactly within range.
pub fn confirm(
    instance: &Instance,
    numbers: &oracle::Instance,
    options: &Options,
    points: &mut [FleetPoint],
) {
    let is_sure = |point: &FleetPoint| -> Result<bool, Error> {
        let instance = instance.clone().with_max_drones(point.drones)?;
        let numbers = numbers.clone().with_max_drones(Some(point.drones));
        let Outcome::Cover(plan) = solve(&instance, options)? else { return Ok(false) };
        let is_same = !plan.was_stopped()
            && (plan.total_length() / point.total_length - 1.0).abs() <= 1e-3 * TOLERANCE;
        Ok(is_same && !Exact::with_numbers(&instance, &numbers)?.confirm(plan).needs_tolerance())
    };
    for point in points.iter_mut().filter(|point| point.needs_tolerance).take(LISTED) {
        point.needs_tolerance = is_sure(point) != Ok(true);
    }
}

/// `None` unless some of these points are in doubt.
pub fn of_curve(instance: &Instance, options: &Options, points: &[FleetPoint]) -> Option<String> {
    let doubted = points.iter().filter(|point| point.needs_tolerance);
    let FleetPoint { drones: first, total_length, .. } = *doubted.clone().next()?;
    let mut sizes: Vec<_> = doubted.map(|point| point.drones.to_string()).collect();
    if sizes.len() > LISTED {
        let more = sizes.split_off(LISTED).len();
        sizes.push(format!("and {more} more"));
    }
    let shorter =
        instance.clone().with_max_drones(first).map(|i| safely_shorter(&i, options, total_length));
    let (sizes, shorter) = (sizes.join(", "), shorter.unwrap_or_default());
    Some(format!("the total for a fleet of {sizes} {HANGS}. Take a fleet of {first}. {shorter}"))
}

/// What a shorter range gives, where the true one gives `total`.
fn safely_shorter(instance: &Instance, options: &Options, total: f64) -> String {
    let unit = Unit::of(instance.is_on_earth());
    for cut in CUTS {
        let range = instance.range() * (1.0 - cut);
        let range: f64 = format!("{range:.10e}").parse().unwrap_or(range);
        let answer = match instance.clone().with_range(range).and_then(|i| solve(&i, options)) {
            Ok(Outcome::Cover(plan)) if plan.was_stopped() => return OUT_OF_TIME.into(),
            Err(Error::Stopped) => return OUT_OF_TIME.into(),
            Ok(Outcome::Cover(plan)) if !plan.needs_tolerance() => {
                let total = unit.named(plan.total_length());
                format!("the total is {total}, with {}", counted(plan.drones(), "drone"))
            }
            // It is within the true range, and where rounding matters so little it may at every range.
            Ok(Outcome::Cover(plan)) if (plan.total_length() / total - 1.0).abs() <= CUTS[1] => {
                let total = unit.named(plan.total_length());
                format!("there is a plan of {total}, with {}", counted(plan.drones(), "drone"))
            }
            Ok(Outcome::NoCover(NoCover::TooFewDrones { needed, is_sure: true, .. })) => {
                format!("this fleet has no cover, and {needed} drones are needed")
            }
            Ok(Outcome::Cover(_) | Outcome::NoCover(NoCover::TooFewDrones { .. })) | Err(_) => {
                continue;
            }
            Ok(Outcome::NoCover(_)) => "there is no cover".into(),
        };
        let metres = if instance.is_on_earth() { " m" } else { "" };
        return format!("With a range of {range}{metres}, which is safely shorter, {answer}");
    }
    "No slightly shorter range gave a sure answer either".into()
}
