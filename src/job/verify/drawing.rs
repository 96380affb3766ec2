//! Whether a map draws the flights that its figures state, since a pilot goes by the drawing.

use barrier_cover_checker::number::Enclosure;
use barrier_cover_checker::read::PlanFile;
use barrier_cover_checker::{self as checker, Inspection, Plan, Turns};
use barrier_cover_maps::read::StatedPlan;
use barrier_cover_maps::{Position, barrier};

use super::plan::GivenPlan;
use crate::Problem;
use crate::exact::numbers::decimal;
use crate::formats::made_with::MadeWith;
use crate::formats::{NamedProblem, excerpt, verify_routes};
use crate::job::Failure;

/// The metres by which a drawing may be off: enough for coordinates that were rounded to six decimals.
const TOLERANCE: f64 = 0.25;

/// Where there are zones, or the plan was made with some, a flight that is not drawn straight has its drawing for its route.
pub fn take_routes(
    named: &NamedProblem,
    lengths: &[Enclosure],
    given: &GivenPlan,
    file: &mut PlanFile,
) {
    let problem = named.problem();
    let recorded = MadeWith::read(file).and_then(|own| own.zones).unwrap_or_default();
    let has_zones = !problem.zones().is_empty() || !recorded.is_empty();
    let Some(stated) = given.stated().filter(|_| has_zones && problem.is_on_earth()) else {
        return;
    };
    for (own, drawn) in file.plan.flights.iter_mut().zip(&stated.flights) {
        let straight = verify_routes::flight(problem, lengths, own, &[]);
        let Some((track, straight)) = drawn.track.as_ref().zip(straight) else { continue };
        // A plan that was made with zones is drawn as it flies, however little it turns.
        let turns = !recorded.is_empty()
            || barrier::departure(track, &problem.route(&straight), TOLERANCE).is_some();
        if turns && own.route.is_none() && !track.is_empty() {
            own.route = Some(track.iter().flatten().map(|at| at.map(decimal)).collect());
        }
    }
}

/// Adds to the `inspection` each wrong drawing in the file that is `given`, and lists those that it cannot check.
pub fn check(
    named: &NamedProblem,
    lengths: &[Enclosure],
    given: &GivenPlan,
    inspection: &mut Inspection,
) -> Result<(), Failure> {
    let Some(stated) = given.stated() else { return Ok(()) };
    let problem = named.problem();
    if let Some(measured) = inspection.measured().filter(|_| inspection.is_cover()) {
        for (tour, complaint) in faults(problem, lengths, measured, stated)? {
            inspection.refute(tour, || complaint);
        }
    } else if stated.flights.iter().any(|flight| flight.track.is_some()) {
        inspection.leave_unchecked("geometry");
    }
    for (mark, depots) in given.marks(&named.names) {
        let is_depot = problem.is_on_earth() && !depots.is_empty();
        if !is_depot || mark.has_lines || mark.points.is_empty() {
            inspection.leave_unchecked("depot.geometry");
            continue;
        }
        let is_at = |point: Position, depot: usize| {
            let home = problem.depots()[depot];
            barrier::departure(&[vec![point]], &[[home.x, home.y]], TOLERANCE).is_none()
        };
        let is_astray = |point: &&Position| !depots.iter().any(|&depot| is_at(**point, depot));
        if let Some([longitude, latitude]) = mark.points.iter().find(is_astray) {
            let name = excerpt(&mark.name);
            let place = format!("longitude {longitude}, latitude {latitude}");
            inspection.refute(None, || {
                format!("wrong place: depot {name} is not at {place}, where it is drawn")
            });
        }
    }
    Ok(())
}

/// The complaint at each wrong drawing of a `plan` that is a cover, with the index of its tour if it has one.
fn faults(
    problem: &Problem,
    lengths: &[Enclosure],
    (plan, turns): (&Plan, &[Turns]),
    stated: &StatedPlan,
) -> Result<Vec<(Option<usize>, String)>, Failure> {
    let vertices = |own: &checker::Stretch| {
        let stretch = verify_routes::stretch(problem, lengths, own);
        stretch.map(|stretch| problem.vertices(&stretch)).unwrap_or_default()
    };
    let mut faults = Vec::new();
    for (index, (tour, flight)) in plan.flights.iter().zip(&stated.flights).enumerate() {
        let way = || {
            let flight = verify_routes::flight(problem, lengths, tour, &turns[index]);
            flight.map(|flight| problem.route(&flight)).unwrap_or_default()
        };
        let name = format!("tour {}", index + 1);
        let mut flaws = vec![compare(problem, &name, flight.track.as_deref(), way)?];
        let parts = flight.parts.iter().filter_map(|part| part.track.clone());
        let parts = Vec::from_iter(parts.flatten());
        flaws.push(compare(
            problem,
            &name,
            Some(&parts[..]).filter(|parts| !parts.is_empty()),
            way,
        )?);
        let name = format!("a stretch of {name}");
        let stretches = flight.parts.iter().filter(|part| part.place.is_some());
        for (part, own) in stretches.zip(&tour.stretches) {
            flaws.push(compare(problem, &name, part.track.as_deref(), || vertices(own))?);
        }
        // A tour is drawn whole and in parts, so one wrong place may show several times.
        faults.extend(flaws.into_iter().flatten().next().map(|flaw| (Some(index), flaw)));
    }
    for (part, own) in stated.uncovered.iter().zip(&plan.uncovered) {
        let flaw =
            compare(problem, "what is not covered", part.track.as_deref(), || vertices(own))?;
        faults.extend(flaw.map(|flaw| (None, flaw)));
    }
    Ok(faults)
}

/// The complaint if a `track` is drawn for `what`, and does not follow its `way`.
fn compare(
    problem: &Problem,
    what: &str,
    track: Option<&[Vec<Position>]>,
    way: impl Fn() -> Vec<Position>,
) -> Result<Option<String>, Failure> {
    let Some(track) = track else { return Ok(None) };
    if !problem.is_on_earth() {
        let cause = "is a map, and the instance is in the plane; give the plan in JSON or CSV";
        return Err(Failure::at("--plan", cause));
    }
    let flaw = barrier::departure(track, &way(), TOLERANCE);
    Ok(flaw.map(|flaw| format!("{what} is not drawn as its figures say: {flaw}")))
}
