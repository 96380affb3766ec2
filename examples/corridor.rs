//! Reads a route and its depots from map files, solves, and writes the flights as GeoJSON.

use barrier_cover::{Depot, Instance, Options, solve};
use barrier_cover_maps::barrier;
use barrier_cover_maps::read::{Context, Format};
use barrier_cover_maps::write::{self, Flight, Flights};

const RANGE: f64 = 12_000.0;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let route = Format::Kml.read(std::fs::read("examples/corridor.kml")?, &Context::default())?;
    let docks = Format::Csv.read(std::fs::read("examples/docks.csv")?, &Context::default())?;
    let mut notes = [route.notes, docks.notes].concat();
    let mut lines = barrier::choose(&route.lines, &[], 1.0, &mut notes)?.strands;
    let line = lines.pop().filter(|_| lines.is_empty()).ok_or("the route is a network")?.vertices;
    barrier::check_swapped(&[&line], &docks.points, RANGE)?;
    notes.iter().for_each(|note| eprintln!("note: {note}"));

    let depots = docks.points.iter().map(|point| Depot::new(point.at[0], point.at[1]));
    let instance = Instance::on_earth(line, RANGE, depots.collect())?;
    let outcome = solve(&instance, &Options::new())?;
    let plan = outcome.plan().ok_or("there is no cover")?;

    let depots =
        docks.points.into_iter().map(|p| write::Depot::new(p.name.unwrap_or_default(), p.at));
    let flights = plan.tours().iter().map(|tour| {
        Flight::new(
            tour.depot,
            [tour.from, tour.to],
            instance.stretch(tour.from, tour.to),
            tour.length,
        )
    });
    let flights = Flights::new(depots.collect(), flights.collect(), plan.total_length())?;
    Ok(write::geojson(&mut std::io::stdout(), &flights.with_lower_bound(plan.lower_bound()))?)
}
