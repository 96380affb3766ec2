//! What a problem's values must satisfy. The limits on its size depend on its rules, since the solvers do.

use super::line::{are_short, extent, rounded_extent};
use super::{Line, Rules, Stretches, Surface};
use crate::model::limits::{
    MAX_DEPOTS, MAX_LENGTH_IN_RANGES, MAX_LINES, MAX_NETWORK_IN_RANGES, MAX_PATH_IN_RANGES,
    MAX_VERTICES, MIN_LENGTH,
};
use crate::model::{Depot, Error, check_number, sum};

/// The farthest that a line may lie from the first, in ranges. The search then still knows each distance to a
/// few millionths of the range.
const MAX_APART_IN_RANGES: f64 = 1e9;

const NO_LENGTH: &str = "has no length; give at least two different points";

pub(super) fn check_depots(depots: &[Depot], surface: Surface) -> Result<(), Error> {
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
        let place = |axis: usize| format!("depots[{index}].{}", ["x", "y"][axis]);
        check_point(place, [depot.x, depot.y], surface)?;
    }
    Ok(())
}

/// Checks the lines as given. Past this check, one stretch for each flight means one line.
pub(super) fn check_vertices(
    lines: &[Vec<[f64; 2]>],
    surface: Surface,
    rules: Rules,
) -> Result<(), Error> {
    match (rules.stretches, lines) {
        (Stretches::One, [path]) => check_path(path, surface),
        (Stretches::One, [_, _, ..]) => {
            let problem = "no solver plans several lines with one stretch for each flight; allow many \
                           stretches, or solve each line alone";
            Err(Error::invalid("rules", problem))
        }
        _ => check_lines(lines, surface),
    }
}

/// Checks that a ring is one closed line.
pub(super) fn check_ring(lines: &[Line]) -> Result<(), Error> {
    let problem = match lines {
        [line] if line.is_closed() => return Ok(()),
        [_] => "the line does not end where it starts; repeat its first vertex at its end, or",
        _ => "there are several lines, and a flight may already cross any of their vertices;",
    };
    Err(Error::invalid("ring", format!("{problem} leave this rule out")))
}

/// Checks that each line has a length, and that a solver can work at this scale.
pub(super) fn check_size(
    lines: &[Line],
    range: f64,
    depots: &[Depot],
    rules: Rules,
) -> Result<(), Error> {
    match (rules.stretches, lines) {
        (Stretches::One, [line]) if line.is_axis => check_axis_size(line.length(), range),
        (Stretches::One, [path]) => check_path_size(path, range, depots),
        (_, [line]) if line.length() >= MIN_LENGTH => check_single_size(line, range, depots),
        _ => check_network_size(lines, range, depots),
    }
}

/// With many stretches, a single line may be all that it may be with one.
fn check_single_size(line: &Line, range: f64, depots: &[Depot]) -> Result<(), Error> {
    if line.is_along_axis() {
        return check_axis_size(line.length(), range);
    }
    check_path_size(line, range, depots)
}

impl Line {
    /// Whether it is the paper's barrier, from (0, 0) to (its length, 0), however it was given.
    pub(crate) fn is_along_axis(&self) -> bool {
        self.surface == Surface::Plane && self.vertices() == [[0.0, 0.0], [self.length(), 0.0]]
    }
}

fn check_axis_size(length: f64, range: f64) -> Result<(), Error> {
    if length > MAX_LENGTH_IN_RANGES * range {
        let problem = format!(
            "the barrier is {:.3e} ranges long, and needs more drones than that; the limit is \
             {MAX_LENGTH_IN_RANGES:e} ranges. Give the length and the range in one unit, or \
             split the barrier",
            length / range
        );
        return Err(Error::too_large("range", problem));
    }
    Ok(())
}

fn check_path(vertices: &[[f64; 2]], surface: Surface) -> Result<(), Error> {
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

fn check_path_size(path: &Line, range: f64, depots: &[Depot]) -> Result<(), Error> {
    if path.length() < MIN_LENGTH {
        return Err(Error::invalid("path", NO_LENGTH));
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
    } else if rounded_extent(path.vertices(), are_short(depots)) > limit {
        "with coordinates of more than 15 digits; round them, or move the origin to it"
    } else {
        return Ok(());
    };
    let problem = format!("lies more than {MAX_PATH_IN_RANGES:e} ranges from the origin, {rest}");
    Err(Error::too_large("path", problem))
}

fn check_lines(lines: &[Vec<[f64; 2]>], surface: Surface) -> Result<(), Error> {
    let count = lines.len();
    let vertices: usize = lines.iter().map(Vec::len).sum();
    if count == 0 {
        return Err(Error::invalid("lines", "there are none; give at least one"));
    }
    if count > MAX_LINES || vertices > MAX_VERTICES {
        let problem = format!(
            "there are {count}, with {vertices} vertices, and the limits are {MAX_LINES} and {MAX_VERTICES}; split the network"
        );
        return Err(Error::too_large("lines", problem));
    }
    for (line, vertices) in lines.iter().enumerate() {
        if vertices.len() < 2 {
            return Err(Error::invalid(format!("lines[{line}]"), NO_LENGTH));
        }
        for (index, &vertex) in vertices.iter().enumerate() {
            check_point(|_| format!("lines[{line}][{index}]"), vertex, surface)?;
        }
    }
    Ok(())
}

fn check_network_size(lines: &[Line], range: f64, depots: &[Depot]) -> Result<(), Error> {
    if let Some(index) = lines.iter().position(|line| line.length() < MIN_LENGTH) {
        return Err(Error::invalid(format!("lines[{index}]"), NO_LENGTH));
    }
    let length = sum(lines.iter().map(Line::length));
    if length > MAX_NETWORK_IN_RANGES * range {
        let problem = format!(
            "the lines are {:.3e} ranges long, and the limit is {MAX_NETWORK_IN_RANGES}; check the \
             range's unit, or split the network",
            length / range
        );
        return Err(Error::too_large("range", problem));
    }
    if lines[0].surface == Surface::Earth {
        return Ok(());
    }
    check_network_place(lines, range, depots)
}

/// Checks that `f64` can tell where lines in the plane lie, from the first vertex of the first.
fn check_network_place(lines: &[Line], range: f64, depots: &[Depot]) -> Result<(), Error> {
    let are_depots_short = are_short(depots);
    for (index, line) in lines.iter().enumerate() {
        let apart = extent(&[lines[0].local(line.vertices()[0])]);
        let problem = if apart > MAX_APART_IN_RANGES * range {
            format!("{MAX_APART_IN_RANGES:e} ranges from the first line; split the network")
        } else if rounded_extent(line.vertices(), are_depots_short) > MAX_PATH_IN_RANGES * range {
            format!(
                "{MAX_PATH_IN_RANGES:e} ranges from the origin, with coordinates of more than 15 \
                 digits; round them, or move the origin to it"
            )
        } else {
            continue;
        };
        return Err(Error::too_large(
            format!("lines[{index}]"),
            format!("lies more than {problem}"),
        ));
    }
    Ok(())
}

pub(super) fn check_point(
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

/// Checks a value that may be 0, and not negative.
pub(super) fn check_from_zero(place: impl Fn() -> String, value: f64) -> Result<(), Error> {
    check_number(&place, value)?;
    if value < 0.0 {
        return Err(Error::invalid(place(), format!("is {value:?}; give 0 or more")));
    }
    Ok(())
}
