//! The rules that may keep a better cover out of a problem, and the words that own up to them.

use super::{Problem, Stretches, Surface};
use crate::model::NoCover;

/// A rule without which a barrier may have a shorter cover, or one with fewer drones.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Restriction {
    /// No flight crosses the first vertex of a closed line.
    Cut,
    /// Each flight takes one stretch of a line that bends.
    OneStretch,
    /// Depots change only at the multiples of this step.
    Grid(f64),
}

impl Restriction {
    /// The rule, in words that can follow "with".
    pub fn rule(self) -> String {
        match self {
            Self::Cut => "the closed line cut at its first vertex".into(),
            Self::OneStretch => "one stretch for each flight".into(),
            Self::Grid(step) => format!("depots changing only on the grid of step {step}"),
        }
    }

    /// The flag that lifts it.
    pub fn flag(self) -> &'static str {
        match self {
            Self::Cut => "--ring",
            Self::OneStretch => "--stretches many",
            Self::Grid(_) => "--method continuous",
        }
    }
}

impl Problem {
    /// The cause and the cure of "no cover", as the `cause` prints them, and then each rule of this problem
    /// that the cause depends on, with the command's flag that lifts it. `grid` is the step of
    /// [the paper's method](crate::Method::Paper), if that was used.
    ///
    /// ```
    /// use barrier_cover::{Depot, Options, Outcome, Problem, Rules};
    ///
    /// let square = vec![[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0], [0.0, 0.0]];
    /// let problem = Problem::in_plane(vec![square], 37.0, vec![Depot::new(9.0, 9.0)], Rules::new())?;
    /// let problem = problem.with_max_drones(1)?;
    /// let Outcome::NoCover(cause) = problem.solve(&Options::new())? else { panic!("a cover") };
    /// assert!(problem.explain(&cause, None).contains("cut at its first vertex, which --ring lifts"));
    /// # Ok::<(), barrier_cover::Error>(())
    /// ```
    pub fn explain(&self, cause: &NoCover, grid: Option<f64>) -> String {
        format!("{cause}{}", self.caveat_of(cause, grid))
    }

    /// The [`Self::caveat`] for a `cause`. No rule puts a point out of reach.
    pub(crate) fn caveat_of(&self, cause: &NoCover, grid: Option<f64>) -> String {
        match *cause {
            NoCover::OutOfReach { .. }
            | NoCover::NotReached { .. }
            | NoCover::InZones { .. }
            | NoCover::BeyondZones { .. } => String::new(),
            NoCover::Grid { step, .. } | NoCover::GridAndFleet { step, .. } => {
                format!(". The flag for that method is {}", Restriction::Grid(step).flag())
            }
            NoCover::RunsOut { is_out_of_reach: true, .. } => String::new(),
            NoCover::TooFewDrones { .. }
            | NoCover::RunsOut { .. }
            | NoCover::TooFewDepots { .. } => self.caveat(grid),
            // This bound on the drones holds for hand-overs anywhere.
            NoCover::NotFound { .. }
            | NoCover::DepotsNotFound { .. }
            | NoCover::LimitsNotMet { .. } => self.caveat(None),
        }
    }

    /// What is added to a claim about all covers: a sentence that names the restrictions, if there are any.
    pub(crate) fn caveat(&self, grid: Option<f64>) -> String {
        let restrictions = self.restrictions().into_iter().chain(grid.map(Restriction::Grid));
        let clause = |own: Restriction| format!("with {}, which {} lifts", own.rule(), own.flag());
        match Vec::from_iter(restrictions.map(clause)).join(", and ") {
            clauses if clauses.is_empty() => clauses,
            clauses => format!(". That holds {clauses}"),
        }
    }

    /// Those of its rules that can make a difference on its barrier.
    pub(crate) fn restrictions(&self) -> Vec<Restriction> {
        // With many stretches, a flight crosses the first vertex by taking two.
        if self.rules.stretches == Stretches::Many || self.is_one_segment() {
            return Vec::new();
        }
        if self.lines[0].is_closed() && !self.rules.is_ring {
            return vec![Restriction::Cut, Restriction::OneStretch];
        }
        vec![Restriction::OneStretch]
    }

    /// Whether the first line is the shortest way between its ends. A flight then loses nothing if it covers
    /// all that lies between two of its stretches.
    fn is_one_segment(&self) -> bool {
        let line = &self.lines[0];
        if self.surface == Surface::Plane {
            return line.is_straight(self.range);
        }
        let chord = self.surface.distance(line.point_at(0.0), line.point_at(line.length()));
        line.length() <= chord + self.surface.error()
    }
}
