//! A network to cover, validated.

use super::plan::Stretch;
use crate::model::limits::{
    MAX_LINES, MAX_NETWORK_IN_RANGES, MAX_PATH_IN_RANGES, MAX_VERTICES, MIN_LENGTH,
};
use crate::model::{Path, Surface, check_depots, check_length, check_point, extent, sum};
use crate::{Depot, Error, Instance};

/// Lines, their depots, the drones' range and, optionally, the size of the fleet.
#[derive(Debug, PartialEq)]
pub struct Network {
    pub(super) surface: Surface,
    pub(super) lines: Vec<Path>,
    length: f64,
    range: f64,
    depots: Vec<Depot>,
    max_drones: Option<usize>,
    pub(super) is_partial: bool,
}

impl Network {
    /// Lines of straight edges in the plane, each given by its vertices, with an unlimited fleet.
    ///
    /// # Errors
    /// If a number is not finite, the range is not positive, there is no line or no depot, a line has no
    /// length, or one of the [`limits`](crate::limits) is passed.
    pub fn in_plane(
        lines: Vec<Vec<[f64; 2]>>,
        range: f64,
        depots: Vec<Depot>,
    ) -> Result<Self, Error> {
        Self::on(Surface::Plane, lines, range, depots)
    }

    /// The same on WGS 84, as [`Instance::on_earth`] has it.
    ///
    /// # Errors
    /// As for [`Self::in_plane`], and if a latitude is past ±90 or a longitude past ±360.
    pub fn on_earth(
        lines: Vec<Vec<[f64; 2]>>,
        range: f64,
        depots: Vec<Depot>,
    ) -> Result<Self, Error> {
        Self::on(Surface::Earth, lines, range, depots)
    }

    /// The network whose one line is the barrier of an `instance`, with the same fleet.
    ///
    /// # Errors
    /// If it is past the [`limits`](crate::limits) of a network.
    pub fn of(instance: &Instance) -> Result<Self, Error> {
        let line = instance.path().map_or(vec![[0.0; 2], [instance.length(), 0.0]], <[_]>::to_vec);
        let surface = if instance.is_on_earth() { Surface::Earth } else { Surface::Plane };
        let network = Self::on(surface, vec![line], instance.range(), instance.depots().to_vec())?;
        Ok(Self { max_drones: instance.max_drones(), ..network })
    }

    fn on(
        surface: Surface,
        lines: Vec<Vec<[f64; 2]>>,
        range: f64,
        depots: Vec<Depot>,
    ) -> Result<Self, Error> {
        check_lines(&lines, surface)?;
        check_length("range", range)?;
        check_depots(&depots, surface)?;
        let lines = Vec::from_iter(lines.into_iter().map(|line| Path::new(surface, line, &[])));
        if let Some(index) = lines.iter().position(|line| line.length() < MIN_LENGTH) {
            return Err(no_length(index));
        }
        let length = sum(lines.iter().map(Path::length));
        let network =
            Self { surface, lines, length, range, depots, max_drones: None, is_partial: false };
        if length > MAX_NETWORK_IN_RANGES * range {
            let problem = format!(
                "the lines are {:.3e} ranges long, and the limit is {MAX_NETWORK_IN_RANGES}; check the range's unit, or split the network",
                length / range
            );
            return Err(Error::too_large("range", problem));
        }
        if surface == Surface::Plane && network.extent() > MAX_PATH_IN_RANGES * range {
            let problem = format!(
                "lie more than {MAX_PATH_IN_RANGES:e} ranges from the origin, the limit; move the origin to them"
            );
            return Err(Error::too_large("lines", problem));
        }
        Ok(network)
    }

    /// Limits the fleet.
    ///
    /// # Errors
    /// If `max_drones` is 0.
    pub fn with_max_drones(self, max_drones: usize) -> Result<Self, Error> {
        Ok(Self { max_drones: Some(crate::model::check_fleet(max_drones)?), ..self })
    }

    /// Lets a plan leave out what no depot reaches, and list it as [uncovered](super::Plan::uncovered).
    #[must_use]
    pub fn partial(self) -> Self {
        Self { is_partial: true, ..self }
    }

    /// Whether a plan may be [partial](Self::partial).
    pub fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// The vertices of each line, as given. A [`Stretch`] names a line by its index here.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = &[[f64; 2]]> {
        self.lines.iter().map(Path::vertices)
    }

    /// The length of all lines.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The longest tour that a drone can fly.
    pub fn range(&self) -> f64 {
        self.range
    }

    /// The depots, in the order given.
    pub fn depots(&self) -> &[Depot] {
        &self.depots
    }

    /// The most drones that a plan may use, if there is a limit.
    pub fn max_drones(&self) -> Option<usize> {
        self.max_drones
    }

    /// Whether points are longitudes and latitudes, and lengths metres.
    pub fn is_on_earth(&self) -> bool {
        self.surface == Surface::Earth
    }

    /// The two ends of a stretch and the vertices between them, in the order flown.
    ///
    /// # Panics
    /// If it is on a line that this network does not have.
    pub fn vertices(&self, stretch: &Stretch) -> Vec<[f64; 2]> {
        let (line, [low, high]) = (&self.lines[stretch.line], stretch.span());
        let between = &line.vertices()[line.between(low, high)];
        let mut points = [&[line.point_at(low)], between, &[line.point_at(high)]].concat();
        if stretch.from > stretch.to {
            points.reverse();
        }
        points
    }

    /// The lengths of the straight flights of a tour: before each of its stretches, and home.
    pub(crate) fn transits(&self, depot: usize, stretches: &[Stretch]) -> Vec<f64> {
        let home = [[self.depots[depot].x, self.depots[depot].y]];
        let ends = stretches
            .iter()
            .flat_map(|own| [own.from, own.to].map(|t| self.lines[own.line].point_at(t)));
        let points = Vec::from_iter(home.into_iter().chain(ends).chain(home));
        points.chunks(2).map(|leg| self.surface.distance(leg[0], leg[1])).collect()
    }

    /// The length of each line.
    pub(crate) fn lengths(&self) -> impl Iterator<Item = f64> {
        self.lines.iter().map(Path::length)
    }

    /// The largest coordinate of a vertex.
    pub(super) fn extent(&self) -> f64 {
        self.lines().map(extent).fold(0.0, f64::max)
    }
}

fn check_lines(lines: &[Vec<[f64; 2]>], surface: Surface) -> Result<(), Error> {
    let (count, vertices) = (lines.len(), lines.iter().map(Vec::len).sum::<usize>());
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
            return Err(no_length(line));
        }
        for (index, &vertex) in vertices.iter().enumerate() {
            check_point(|_| format!("lines[{line}][{index}]"), vertex, surface)?;
        }
    }
    Ok(())
}

fn no_length(line: usize) -> Error {
    Error::invalid(format!("lines[{line}]"), "has no length; give at least two different points")
}
