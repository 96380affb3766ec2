//! Whether the line, by the heights in its own files, rises above the missions.

use std::collections::HashSet;

use barrier_cover_maps::barrier::Heights;
use barrier_cover_maps::shared::units::FOOT;
use barrier_cover_maps::{Height, HeightUnit, Reference};

use super::input::Terrain;
use crate::formats::{Report, counted};
use crate::{Flight, Line, Problem, Stretch};

/// The most metres between the sea and the ellipsoid, which they reach south of India.
const SEA_TO_ELLIPSOID: f64 = 107.0;

/// What was guessed or left out in reading the heights, and so may have kept back the [`warning`].
pub fn doubts(terrain: &Terrain) -> Vec<String> {
    let of_line = terrain.vertices.iter().map(|(_, height)| height);
    let mut all = of_line.chain(terrain.depots.iter().flatten());
    let are_mixed = all.clone().any(|height| height.is_in_feet)
        && all.any(|height| height.unit == HeightUnit::AssumedMetre);
    let mut doubts = terrain.notes.clone();
    if are_mixed {
        doubts.push(
            "some heights are in feet, and others have no unit and may be in metres; put the unit in their title, \
             as in \"elevation (ft)\""
                .into(),
        );
    }
    doubts
}

/// The warning, if a stretch rises over `altitude` metres above the depot that it is flown from, or may do so.
pub fn warning(report: &Report, terrain: &Terrain, altitude: f64) -> Option<String> {
    let profiles = Profile::all(report.problem(), terrain);
    let highest = |(index, flight): (usize, &Flight)| {
        let depot = terrain.depots[flight.depot];
        let tops = profiles.iter().filter_map(|profile| profile.top(report, flight, depot));
        let too_high = tops.filter(|top| top.metres + top.doubt > altitude);
        Some((index, too_high.max_by(|a, b| a.metres.total_cmp(&b.metres))?))
    };
    let tops = Vec::from_iter(report.flights().iter().enumerate().filter_map(highest));
    let (flight, top) = tops.iter().max_by(|a, b| a.1.metres.total_cmp(&b.1.metres))?;
    let drone = report.drone_of(*flight);
    let rise = top.metres - altitude;
    let finding = if rise > 0.0 {
        let missions =
            counted(tops.iter().filter(|own| own.1.metres > altitude).count(), "mission");
        let metres = rise.round().max(1.0);
        format!("rises above the flight in {missions}: by {metres} m for drone {drone}")
    } else {
        let missions = counted(tops.len(), "mission");
        let metres = rise.abs().floor();
        format!("may rise above the flight in {missions}: it is {metres} m below drone {drone}")
    };
    let conditions = match top.assumptions.join(", and if ") {
        all if all.is_empty() => all,
        all => format!(", if {all}"),
    };
    let doubt = if top.doubt > 0.0 {
        format!(
            " Some heights are above the sea and some above the ellipsoid, which are up to {SEA_TO_ELLIPSOID} m apart."
        )
    } else {
        String::new()
    };
    Some(format!(
        "by the heights in its file, the line {finding}{conditions}.{doubt} \
         Missions keep one height above their depot; raise --altitude, or have the ground station follow the terrain"
    ))
}

/// The highest point of the line that one flight covers.
struct Top {
    /// Above the flight's depot.
    metres: f64,
    /// By how many metres that may be off, because the references are known to differ.
    doubt: f64,
    /// What the figure takes for granted, each as a clause after "if".
    assumptions: Vec<&'static str>,
}

/// Those heights of the barrier that can be compared with each other.
struct Profile {
    /// The ground or a take-off point, or `None` for absolute heights.
    relative_to: Option<Reference>,
    /// For each line.
    heights: Vec<Heights>,
    /// The units and references among them, each pair once.
    kinds: Vec<(HeightUnit, Reference)>,
    /// Whether some of them were given in feet.
    has_feet: bool,
}

impl Profile {
    fn all(problem: &Problem, terrain: &Terrain) -> Vec<Self> {
        if terrain.vertices.is_empty() {
            return Vec::new();
        }
        let lines = || problem.lines().iter().map(Line::vertices);
        // The files may have other lines too.
        let flown = HashSet::<_>::from_iter(lines().flatten().map(|at| at.map(f64::to_bits)));
        let profile = |relative_to: Option<Reference>| {
            let mut kinds = Vec::new();
            let mut metres = Vec::new();
            let mut has_feet = false;
            for &(at, height) in &terrain.vertices {
                let own = height.absolute().is_none().then_some(height.reference);
                if own == relative_to && flown.contains(&at.map(f64::to_bits)) {
                    metres.push((at, height.metres));
                    has_feet |= height.is_in_feet;
                    let kind = (height.unit, height.reference);
                    kinds.extend(Some(kind).filter(|kind| !kinds.contains(kind)));
                }
            }
            Self { relative_to, heights: Heights::of(lines(), &metres), kinds, has_feet }
        };
        [None, Some(Reference::Ground), Some(Reference::TakeOff)].map(profile).into()
    }

    /// The top of a `flight`'s stretches, if they have heights. `depot` is the height of its depot.
    fn top(&self, report: &Report, flight: &Flight, depot: Option<Height>) -> Option<Top> {
        let parts = flight.stretches.iter().flat_map(|own| within_one_lap(report.problem(), own));
        let spans = parts.map(|own| (&self.heights[own.line], own.span()));
        let tops = spans.clone().filter_map(|(line, [from, to])| line.highest(from, to));
        let highest = tops.reduce(f64::max)?;
        let home = report.depot_at(flight.depot);
        let beside = spans.filter_map(|(line, [from, to])| line.beside(home, from, to));
        let beside = beside.reduce(f64::min)?;
        let in_feet = depot.and_then(|depot| self.in_feet(depot, beside));
        let base = self.base(in_feet.or(depot), beside);

        let mut assumptions = base.assumptions;
        assumptions.extend(in_feet.map(|_| "its depot's height is in feet, like the line's"));
        let mut kinds = self.kinds.clone();
        kinds.extend(base.depot.map(|depot| (depot.unit, depot.reference)));
        let has_reference = |reference| kinds.iter().any(|kind| kind.1 == reference);
        let has_unit = |unit| kinds.iter().any(|kind| kind.0 == unit);
        let differ = has_reference(Reference::Sea) && has_reference(Reference::Ellipsoid);
        if differ || (has_reference(Reference::Unstated) && kinds.len() > 1) {
            assumptions.push("all heights are measured from the same level");
        }
        if has_unit(HeightUnit::AssumedMetre) {
            assumptions.push("heights with no unit are in metres");
        }
        if has_unit(HeightUnit::AssumedHorizontal) {
            assumptions.push("heights with no unit are in that of their eastings");
        }
        let doubt = if differ { SEA_TO_ELLIPSOID } else { 0.0 };
        Some(Top { metres: highest - base.metres, doubt, assumptions })
    }

    /// A `depot`'s height with no unit as feet, if the line has feet and that brings it nearer to the line `beside` it.
    fn in_feet(&self, mut depot: Height, beside: f64) -> Option<Height> {
        let is_open = depot.unit == HeightUnit::AssumedMetre && depot.absolute().is_some();
        let is_nearer = (depot.metres * FOOT - beside).abs() < (depot.metres - beside).abs();
        depot.metres *= FOOT;
        depot.unit = HeightUnit::Stated;
        (self.has_feet && self.relative_to.is_none() && is_open && is_nearer).then_some(depot)
    }

    /// How high a depot is on this profile's scale, from its own height and that of the line `beside` it.
    fn base(&self, depot: Option<Height>, beside: f64) -> Base {
        const LEVEL_GROUND: &str = "the ground under the line is as high as at its depot";
        const SAME_TAKE_OFF: &str = "its depot is as high as the take-off point of the line's file";
        const BESIDE: &str = "its depot is as high as the line beside it";
        const TRUE_ZERO: &str = "the height of 0 there does not stand for none";
        const TRUE_ZERO_OF_DEPOT: &str = "its depot's height of 0 does not stand for none";
        let assumed = |metres, all: &[_]| Base { metres, depot: None, assumptions: all.to_vec() };
        let stated =
            |depot: Height, all: &[_]| Base { depot: Some(depot), ..assumed(depot.metres, all) };
        let on_roof = depot.filter(|own| own.reference == Reference::Ground);
        let absolute = depot.filter(|own| own.absolute().is_some());
        match (self.relative_to, on_roof, absolute) {
            (Some(Reference::Ground), Some(depot), _) => stated(depot, &[LEVEL_GROUND]),
            (Some(Reference::Ground), None, _) => assumed(0.0, &[LEVEL_GROUND]),
            (Some(_), ..) => assumed(0.0, &[SAME_TAKE_OFF]),
            (None, _, Some(depot)) if depot.metres != 0.0 => stated(depot, &[]),
            // A 0 may be sea level or a filler, so the reading that puts the depot lower is taken.
            (None, _, Some(depot)) if beside >= 0.0 => stated(depot, &[TRUE_ZERO_OF_DEPOT]),
            _ if beside == 0.0 => assumed(beside, &[BESIDE, TRUE_ZERO]),
            _ => assumed(beside, &[BESIDE]),
        }
    }
}

/// The height from which a mission takes off.
struct Base {
    metres: f64,
    /// The depot's own height, if that is what was taken.
    depot: Option<Height>,
    assumptions: Vec<&'static str>,
}

/// A `stretch`, or its two parts if it crosses the first vertex of a ring.
fn within_one_lap(problem: &Problem, &stretch: &Stretch) -> Vec<Stretch> {
    let length = problem.lines()[stretch.line].length();
    if stretch.to <= length {
        return vec![stretch];
    }
    vec![
        Stretch { to: length, ..stretch },
        Stretch { from: 0.0, to: stretch.to - length, ..stretch },
    ]
}
