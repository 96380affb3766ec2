//! What an instance's values must satisfy.

use super::limits::{MAX_DEPOTS, MAX_MAGNITUDE, MAX_PATH_IN_RANGES, MAX_VERTICES, MIN_LENGTH};
use super::path::extent;
use super::{Depot, Error, Path, Surface};

/// Checks a value that must be a positive distance.
pub(crate) fn check_length(place: &str, value: f64) -> Result<(), Error> {
    check_number(|| place.to_owned(), value)?;
    if value <= 0.0 {
        return Err(Error::invalid(place, format!("is {value:?}; give a number above 0")));
    }
    if value < MIN_LENGTH {
        let problem =
            format!("is {value:e}, below the limit of {MIN_LENGTH:e}; use a smaller unit");
        return Err(Error::too_large(place, problem));
    }
    Ok(())
}

fn check_number(place: impl Fn() -> String, value: f64) -> Result<(), Error> {
    if !value.is_finite() {
        return Err(Error::invalid(place(), format!("is {value}; give a finite number")));
    }
    if value.abs() > MAX_MAGNITUDE {
        let problem =
            format!("is {value:e}, past the limit of {MAX_MAGNITUDE:e}; use a larger unit");
        return Err(Error::too_large(place(), problem));
    }
    Ok(())
}

pub(crate) fn check_fleet(max_drones: usize) -> Result<usize, Error> {
    if max_drones == 0 {
        let problem = "must be at least 1; leave it out for an unlimited fleet";
        return Err(Error::invalid("max_drones", problem));
    }
    Ok(max_drones)
}

pub(crate) fn check_depots(depots: &[Depot], surface: Surface) -> Result<(), Error> {
    if depots.is_empty() {
        return Err(Error::invalid("depots", "there are none; give at least one"));
    }
    if depots.len() > MAX_DEPOTS {
        let count = depots.len();
        let problem =
            format!("there are {count}, and the limit is {MAX_DEPOTS}; split the barrier");
        return Err(Error::too_large("depots", problem));
    }
    for (index, depot) in depots.iter().enumerate() {
        check_point(
            |axis| format!("depots[{index}].{}", ["x", "y"][axis]),
            [depot.x, depot.y],
            surface,
        )?;
    }
    Ok(())
}

pub(super) fn check_vertices(vertices: &[[f64; 2]], surface: Surface) -> Result<(), Error> {
    if vertices.len() > MAX_VERTICES {
        let problem = format!(
            "has {} vertices, and the limit is {MAX_VERTICES}; thin it, or split it",
            vertices.len()
        );
        return Err(Error::too_large("path", problem));
    }
    let check = |(index, &vertex): (usize, &[f64; 2])| {
        check_point(|_| format!("path[{index}]"), vertex, surface)
    };
    vertices.iter().enumerate().try_for_each(check)
}

/// Checks that a path has a length, and that an `f64` can place a hand-over on it.
pub(super) fn check_extent(path: &Path, range: f64, depots: &[Depot]) -> Result<(), Error> {
    if path.length() < MIN_LENGTH {
        return Err(Error::invalid("path", "has no length; give at least two different points"));
    }
    if path.length() > MAX_PATH_IN_RANGES * range {
        let problem = format!(
            "the path is {:.3e} ranges long, and the limit is {MAX_PATH_IN_RANGES:e}; check the \
             range's unit, or split the path",
            path.length() / range
        );
        return Err(Error::too_large("range", problem));
    }
    let limit = MAX_PATH_IN_RANGES * range;
    if path.surface == Surface::Earth || extent(path.vertices()) <= limit {
        return Ok(());
    }
    let is_near = |depot: &Depot| extent(&[path.local([depot.x, depot.y])]) <= limit;
    let rest = if !depots.iter().any(is_near) {
        "and from every depot; give both in one system of coordinates"
    } else if path.rounded_extent(depots) > limit {
        "with coordinates of more than 15 digits; round them, or move the origin to it"
    } else {
        return Ok(());
    };
    let problem = format!("lies more than {MAX_PATH_IN_RANGES:e} ranges from the origin, {rest}");
    Err(Error::too_large("path", problem))
}

pub(crate) fn check_point(
    place: impl Fn(usize) -> String,
    point: [f64; 2],
    surface: Surface,
) -> Result<(), Error> {
    for (axis, (name, most)) in [("longitude", 360.0), ("latitude", 90.0)].into_iter().enumerate() {
        let value = point[axis];
        check_number(|| place(axis), value)?;
        if surface == Surface::Earth && value.abs() > most {
            let problem =
                format!("the {name} {value} is past ±{most}; give degrees, longitude first");
            return Err(Error::invalid(place(axis), problem));
        }
    }
    Ok(())
}
