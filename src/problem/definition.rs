//! The problem to solve, validated.

use std::sync::Arc;

use super::airspace::Airspace;
use super::validate::{check_depots, check_ring, check_size, check_vertices};
use super::{DepotTerms, Line, Rules, Stretches, Surface, Zone};
use crate::model::{Depot, Error, Stretch, check_length, sum};

/// The lines to cover, the depots, the drones' range, the size of the fleet, and the rules.
///
/// It is cheap to clone. [`Problem::solve`] has an example.
#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    pub(crate) lines: Arc<[Line]>,
    pub(crate) surface: Surface,
    pub(crate) range: f64,
    pub(crate) depots: Arc<Vec<Depot>>,
    /// One for each depot, or none if all have the default.
    pub(crate) depot_terms: Arc<[DepotTerms]>,
    pub(crate) max_drones: Option<usize>,
    pub(crate) max_depots: Option<usize>,
    pub(crate) length_cost: f64,
    pub(crate) rules: Rules,
    pub(crate) speed: Option<f64>,
    pub(crate) turnaround: Option<f64>,
    pub(crate) zones: Arc<[Zone]>,
    pub(crate) clearance: f64,
    /// Only the problem that a solver is given has this, and only if it has zones.
    pub(crate) airspace: Option<Airspace>,
}

impl Problem {
    /// The paper's problem: a straight barrier from (0, 0) to (`length`, 0), with an unlimited fleet.
    /// Depots may come in any order, and lie anywhere.
    ///
    /// # Errors
    /// If a number is not finite, the length or the range is not positive, there is no depot, or one of
    /// the [`limits`](crate::limits) is passed.
    pub fn straight(length: f64, range: f64, depots: Vec<Depot>) -> Result<Self, Error> {
        check_length("length", length)?;
        check_length("range", range)?;
        check_depots(&depots, Surface::Plane)?;
        let lines = [Line::axis(length)].into();
        Self::plain(lines, Surface::Plane, range, depots, Rules::new())
    }

    /// Lines of straight edges in the plane, each given by its vertices, with an unlimited fleet. A closed
    /// line is cut at its first vertex, unless the rules make it a [ring](Rules::is_ring). Vertices may repeat.
    ///
    /// # Errors
    /// As for [`Self::straight`], and if there is no line, a line has no length, there are several lines
    /// under [`Stretches::One`], or a ring is not one closed line.
    pub fn in_plane(
        lines: Vec<Vec<[f64; 2]>>,
        range: f64,
        depots: Vec<Depot>,
        rules: Rules,
    ) -> Result<Self, Error> {
        Self::on(Surface::Plane, lines, range, depots, rules)
    }

    /// [`Self::in_plane`] on the WGS 84 ellipsoid. Points are longitude, then latitude, in degrees. Edges
    /// and flights are geodesics, and lengths are in metres.
    ///
    /// # Errors
    /// As for [`Self::in_plane`], and if a latitude is past ±90 or a longitude past ±360.
    pub fn on_earth(
        lines: Vec<Vec<[f64; 2]>>,
        range: f64,
        depots: Vec<Depot>,
        rules: Rules,
    ) -> Result<Self, Error> {
        Self::on(Surface::Earth, lines, range, depots, rules)
    }

    pub(crate) fn on(
        surface: Surface,
        lines: Vec<Vec<[f64; 2]>>,
        range: f64,
        depots: Vec<Depot>,
        rules: Rules,
    ) -> Result<Self, Error> {
        check_vertices(&lines, surface, rules)?;
        check_length("range", range)?;
        check_depots(&depots, surface)?;
        let lines = Line::all(surface, lines, &depots).into();
        Self::plain(lines, surface, range, depots, rules)
    }

    /// The problem with equal depots and an unlimited fleet.
    fn plain(
        lines: Arc<[Line]>,
        surface: Surface,
        range: f64,
        depots: Vec<Depot>,
        rules: Rules,
    ) -> Result<Self, Error> {
        let problem = Self {
            lines,
            surface,
            range,
            depots: depots.into(),
            depot_terms: Arc::default(),
            max_drones: None,
            max_depots: None,
            length_cost: 0.0,
            rules,
            speed: None,
            turnaround: None,
            zones: Arc::default(),
            clearance: 0.0,
            airspace: None,
        };
        problem.checked()
    }

    fn checked(self) -> Result<Self, Error> {
        check_size(&self.lines, self.range, &self.depots, self.rules)?;
        self.check_shortest_range()?;
        if self.rules.is_ring {
            check_ring(&self.lines)?;
        }
        Ok(self)
    }

    /// Limits the fleet to `max_drones`, the paper's n.
    ///
    /// # Errors
    /// If `max_drones` is 0.
    pub fn with_max_drones(self, max_drones: usize) -> Result<Self, Error> {
        self.with_fleet(Some(max_drones))
    }

    /// As [`Self::with_max_drones`], where `None` is no limit.
    pub(crate) fn with_fleet(self, max_drones: Option<usize>) -> Result<Self, Error> {
        if max_drones == Some(0) {
            let problem = "must be at least 1; leave it out for an unlimited fleet";
            return Err(Error::invalid("max_drones", problem));
        }
        Ok(self.at_fleet(max_drones))
    }

    /// Changes the range.
    ///
    /// # Errors
    /// If the problem could not have been made with that range.
    pub fn with_range(self, range: f64) -> Result<Self, Error> {
        check_length("range", range)?;
        self.at_range(range).checked()
    }

    /// Changes the rules. If they change the number of stretches, a [straight](Self::straight) barrier
    /// becomes a line of two vertices.
    ///
    /// # Errors
    /// If the problem could not have been made with those rules.
    pub fn with_rules(self, rules: Rules) -> Result<Self, Error> {
        if rules.stretches == self.rules.stretches {
            return Self { rules, ..self }.checked();
        }
        let lines = self.lines.iter().map(|line| line.vertices().to_vec()).collect();
        let problem = Self::on(self.surface, lines, self.range, self.depots.to_vec(), rules)?;
        Self { lines: problem.lines, rules, ..self }.checked()
    }

    /// The lines. A [`Stretch`] names one by its index here.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// The length of all lines, the paper's L.
    pub fn length(&self) -> f64 {
        sum(self.lines.iter().map(Line::length))
    }

    /// The longest flight that a drone can make, the paper's q. A depot may have [its own](Self::range_of).
    pub fn range(&self) -> f64 {
        self.range
    }

    /// The depots, in the order given. A [`Flight`](super::Flight) names one by its index here.
    pub fn depots(&self) -> &[Depot] {
        &self.depots
    }

    /// The most drones that a solution may use, if there is a limit.
    pub fn max_drones(&self) -> Option<usize> {
        self.max_drones
    }

    /// The rules.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// Whether points are longitudes and latitudes, and lengths metres.
    pub fn is_on_earth(&self) -> bool {
        self.surface == Surface::Earth
    }

    /// The two ends of a stretch and the vertices between them, in the order flown. On a
    /// [ring](Rules::is_ring), a stretch that ends past the line's length goes on from the first vertex.
    ///
    /// # Panics
    /// If it is on a line that this problem does not have.
    pub fn vertices(&self, stretch: &Stretch) -> Vec<[f64; 2]> {
        let line = &self.lines[stretch.line];
        let [low, high] = stretch.span();
        let mut points = vec![self.point_at(line, low)];
        points.extend(&line.vertices()[line.between(low, high)]);
        if self.rules.is_ring {
            let second_lap = line.between(low - line.length(), high - line.length());
            points.extend(&line.vertices()[second_lap]);
        }
        if self.rules.stretches == Stretches::One {
            // Files that were written under this rule list no vertex twice in a row, and must stay so.
            points.dedup();
        }
        points.push(self.point_at(line, high));
        if stretch.from > stretch.to {
            points.reverse();
        }
        points
    }

    /// The point at the distance `t` along a `line`, which on a ring may be in a second lap.
    pub(crate) fn point_at(&self, line: &Line, t: f64) -> [f64; 2] {
        let is_second_lap = self.rules.is_ring && t > line.length();
        line.point_at(if is_second_lap { t - line.length() } else { t })
    }

    /// Whether a `solution` keeps to the depots, the range, the fleet and the rules, and covers the lines.
    /// It trusts the lengths that the flights state.
    #[cfg(feature = "formats")]
    pub(crate) fn is_solved_by(&self, solution: &super::Solution) -> bool {
        let fits = |flight: &super::Flight| {
            flight.depot < self.depots.len()
                && flight.length <= self.range_of(flight.depot) * (1.0 + crate::TOLERANCE)
        };
        solution.flights.iter().all(fits)
            && solution.drones() <= self.allowed_drones()
            && self.allows_depots_of(solution)
            && (self.rules.stretches == Stretches::Many || !solution.is_heuristic)
            && (self.rules.is_partial
                || solution.covered_upper_bound.is_some()
                || solution.uncovered.is_empty())
            && self.is_covered_by(solution)
    }

    /// Whether what a `solution` flies and what it leaves out are together just the lines.
    #[cfg(feature = "formats")]
    fn is_covered_by(&self, solution: &super::Solution) -> bool {
        let flown = solution.flights.iter().flat_map(|flight| &flight.stretches);
        let mut all = Vec::from_iter(flown.chain(&solution.uncovered));
        all.sort_by(|a, b| a.span()[0].total_cmp(&b.span()[0]));
        // The cover of a ring may start anywhere, and then ends one lap later.
        let may_turn = self.rules.is_ring && self.rules.stretches == Stretches::One;
        let start = all.first().filter(|_| may_turn).map_or(0.0, |first| first.span()[0]);
        let mut covered = vec![start; self.lines.len()];
        for stretch in all {
            let [low, high] = stretch.span();
            match covered.get_mut(stretch.line) {
                Some(so_far) if low <= *so_far => *so_far = high.max(*so_far),
                _ => return false,
            }
        }
        self.lines.iter().map(|line| line.length() + start).eq(covered)
    }

    /// Whether the barrier was given by its length alone.
    pub(crate) fn is_on_axis(&self) -> bool {
        self.lines[0].is_axis
    }

    /// The size of the fleet, or the largest number if it has no limit.
    pub(crate) fn allowed_drones(&self) -> usize {
        self.max_drones.unwrap_or(usize::MAX)
    }

    /// The same problem, for a solver that tries another range.
    pub(crate) fn at_range(&self, range: f64) -> Self {
        Self { range, ..self.clone() }
    }

    /// The same problem, for a solver that tries another fleet.
    pub(crate) fn at_fleet(&self, max_drones: Option<usize>) -> Self {
        Self { max_drones, ..self.clone() }
    }
}
