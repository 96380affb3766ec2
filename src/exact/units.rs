//! From the floats of the finder to the whole numbers of a certificate.

use barrier_cover_oracle::certificate::{Chain, Cut, Piece, Potential, TotalBound, Way};
use barrier_cover_oracle::{self as oracle, Rational};

use crate::Problem;
use crate::model::{self, decimal};
use crate::planner::bound::chains::Separated;
use crate::planner::bound::{FleetTerm, Linear, ProposedPotential};

/// The range has this many digits in a certificate: as many as the checker allows.
const DIGITS: i32 = 18;

/// The share that is taken off a ring's bound, for the rounding of a lap.
pub(super) const RING_MARGIN: f64 = 1e-12;

/// A power of ten, so that the round points of exact ties are whole numbers of it.
pub(super) struct Unit {
    exponent: i32,
    pub size: Rational,
    /// The barrier's length as a float, and its exact length in units, rounded down.
    end: (f64, i128),
    /// Whether points go on past that end, into the next lap.
    is_ring: bool,
}

impl Unit {
    /// The unit for tours of about the length `q`, on the barrier of a `problem` whose length is truly `exact`.
    pub fn new(q: f64, problem: &Problem, exact: &Rational) -> Self {
        let exponent = q.log10().ceil() as i32 - DIGITS;
        let size = oracle::parse_number(&format!("1e{exponent}")).expect("a modest power of ten");
        let end = (problem.length(), whole((exact / &size).floor()));
        Self { exponent, size, end, is_ring: problem.rules().is_ring }
    }

    pub fn above(&self, length: &Rational) -> i128 {
        whole((length / &self.size).ceil())
    }

    pub fn below(&self, length: f64) -> i128 {
        decimal::in_units(length, self.exponent)
    }

    /// The barrier's length, rounded down.
    pub fn lap(&self) -> i128 {
        self.end.1
    }

    pub fn point(&self, t: f64) -> i128 {
        match self.end {
            (length, _) if t > length && self.is_ring => self.below(t).max(self.end.1),
            (length, end) if t >= length => end,
            (_, end) => self.below(t).clamp(0, end),
        }
    }

    pub fn chain(&self, range: i128, found: &Separated) -> Chain {
        let way = if found.way == model::Way::Forward { Way::Forward } else { Way::Backward };
        Chain { range, way, points: found.points.iter().map(|&t| self.point(t)).collect() }
    }

    /// The potential of a path, with the bound that it shows if it is sound.
    pub fn total(&self, range: i128, found: ProposedPotential) -> TotalBound {
        let layers =
            Vec::from_iter(found.layers.iter().map(|layer| self.pieces(layer, |t| self.point(t))));
        let finishes = layers.iter().flat_map(|layer| layer.last()).filter(|p| p.to == self.end.1);
        let cost = finishes.map(|piece| piece.values[1]).min().unwrap_or(0);
        let (potential, max_drones) = self.potential(&found.fleet, layers);
        let price = if let Potential::Priced { price, .. } = potential { price } else { 0 };
        let bound = cost.saturating_sub(price.saturating_mul(max_drones.unwrap_or(0) as i128));
        TotalBound { range, max_drones, bound, potential }
    }

    /// The potentials of a ring. The checker may find that they show a little less than this bound.
    pub fn total_of_ring(&self, range: i128, found: &[ProposedPotential]) -> TotalBound {
        let mut max_drones = None;
        let cut = |part: &ProposedPotential| {
            let start = self.pieces(&part.start, |t| self.point(t));
            // Covers end a lap after their start, and a lap is not the same in floats and in units.
            let last = part.start[part.start.len() - 1].0.to;
            let goal = self.point(last) + self.end.1;
            let point =
                |t: f64| if t >= last + self.end.0 { goal } else { self.point(t).min(goal) };
            let layers = part.layers.iter().map(|layer| self.pieces(layer, point)).collect();
            let (potential, drones) = self.potential(&part.fleet, layers);
            max_drones = drones;
            Cut { start, potential }
        };
        let potential = Potential::Cuts(found.iter().map(cut).collect());
        let bound = found.iter().map(|part| part.bound).fold(f64::INFINITY, f64::min);
        let bound = if bound.is_finite() { self.below(bound * (1.0 - RING_MARGIN)) } else { 0 };
        TotalBound { range, max_drones, bound, potential }
    }

    fn pieces(&self, found: &[(Linear, f64)], point: impl Fn(f64) -> i128) -> Vec<Piece> {
        let piece = |&(line, touch): &(Linear, f64)| {
            let [from, to, touch] = [line.from, line.to, touch].map(&point);
            Piece { from, to, touch, values: line.values.map(|value| self.below(value)) }
        };
        found.iter().map(piece).collect()
    }

    /// The potential with these `layers`, and the most drones that it is for.
    fn potential(
        &self,
        fleet: &FleetTerm,
        mut layers: Vec<Vec<Piece>>,
    ) -> (Potential, Option<usize>) {
        let (price, max_drones) = match *fleet {
            FleetTerm::Free => (0, None),
            FleetTerm::Priced { price, drones } => (self.below(price), Some(drones)),
            FleetTerm::Banded(ref bands) => return (Potential::Layered(layers), Some(bands.len())),
        };
        (Potential::Priced { price, pieces: layers.swap_remove(0) }, max_drones)
    }
}

fn whole(value: Rational) -> i128 {
    value.to_integer().try_into().unwrap_or(i128::MAX)
}
