//! Whether a map draws the flights that its figures state. People fly what they see.

use barrier_cover_maps::barrier;
use barrier_cover_maps::read::StatedFlight;
use barrier_cover_oracle::ClaimedPlan;

use crate::Instance;
use crate::formats::number::nearest;
use crate::job::Failure;

/// The metres by which a drawing may be off: enough for coordinates that were rounded to six decimals.
const TOLERANCE: f64 = 0.25;

/// Checks the drawings of a `plan` that holds.
pub fn check(
    instance: &Instance,
    plan: &ClaimedPlan,
    flights: &[StatedFlight],
) -> Result<(), Failure> {
    for (index, (tour, flight)) in plan.tours.iter().zip(flights).enumerate() {
        let Some(track) = &flight.track else { continue };
        if !instance.is_on_earth() {
            return Err(Failure::at(
                "--plan",
                "is a map, and the instance is in the plane; give the plan in JSON or CSV",
            ));
        }
        let (depot, [from, to]) =
            (&instance.depots()[tour.depot], [&tour.from, &tour.to].map(nearest));
        let home = [[depot.x, depot.y]];
        let way = [&home[..], &instance.stretch(from.min(to), from.max(to)), &home].concat();
        if let Some(flaw) = barrier::departure(track, &way, TOLERANCE) {
            return Err(Failure::BadPlan(format!(
                "tour {} is not drawn as its figures say: {flaw}",
                index + 1
            )));
        }
    }
    Ok(())
}
