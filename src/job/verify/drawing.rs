//! Whether a map draws the flights that its figures state. People fly what they see.

use barrier_cover_checker::{self as checker, Plan};
use barrier_cover_maps::read::StatedPlan;
use barrier_cover_maps::{Position, barrier};

use crate::Problem;
use crate::formats::verify::in_floats;
use crate::job::Failure;

/// The metres by which a drawing may be off: enough for coordinates that were rounded to six decimals.
const TOLERANCE: f64 = 0.25;

/// Checks the drawings of a `plan` that holds.
pub fn check(problem: &Problem, plan: &Plan, stated: &StatedPlan) -> Result<(), Failure> {
    let check = |what: &dyn Fn() -> String,
                 track: Option<&[Vec<Position>]>,
                 way: &dyn Fn() -> Vec<Position>| {
        let Some(track) = track else { return Ok(()) };
        if !problem.is_on_earth() {
            return Err(Failure::at(
                "--plan",
                "is a map, and the instance is in the plane; give the plan in JSON or CSV",
            ));
        }
        let flaw = barrier::departure(track, &way(), TOLERANCE);
        flaw.map_or(Ok(()), |flaw| {
            Err(Failure::BadPlan(format!("{} is not drawn as its figures say: {flaw}", what())))
        })
    };
    let vertices = |own: &checker::Stretch| problem.vertices(&in_floats(own));
    for (index, (tour, flight)) in plan.flights.iter().zip(&stated.flights).enumerate() {
        let way = || {
            let home = tour.depot.map(|depot| problem.depots()[depot]).map(|at| [at.x, at.y]);
            let covered = tour.stretches.iter().flat_map(vertices);
            home.into_iter().chain(covered).chain(home).collect()
        };
        let name = || format!("tour {}", index + 1);
        check(&name, flight.track.as_deref(), &way)?;
        let parts =
            Vec::from_iter(flight.parts.iter().filter_map(|part| part.track.clone()).flatten());
        check(&name, Some(&parts[..]).filter(|parts| !parts.is_empty()), &way)?;
        for (part, own) in
            flight.parts.iter().filter(|part| part.place.is_some()).zip(&tour.stretches)
        {
            check(&|| format!("a stretch of {}", name()), part.track.as_deref(), &|| {
                vertices(own)
            })?;
        }
    }
    let mut uncovered = stated.uncovered.iter().zip(&plan.uncovered);
    uncovered.try_for_each(|(part, own)| {
        check(&|| "what is not covered".into(), part.track.as_deref(), &|| vertices(own))
    })
}
