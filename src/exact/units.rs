//! From the floats of the finder to the whole numbers of a certificate.

use barrier_cover_oracle::certificate::{Chain, Piece, Potential, TotalBound, Way};
use barrier_cover_oracle::{self as oracle, Rational};

use crate::model::{self, decimal};
use crate::planner::bound::chains::Separated;
use crate::planner::bound::{FleetTerm, Linear, ProposedPotential};

/// The range has this many digits in a certificate: as many as the checker allows.
const DIGITS: i32 = 18;

/// A power of ten, so that the round points of exact ties are whole numbers of it.
pub(super) struct Unit {
    exponent: i32,
    pub size: Rational,
    /// The barrier's length as a float, and its exact length in units, rounded down.
    end: (f64, i128),
}

impl Unit {
    /// The unit for tours of about the length `q`, on a barrier whose `length` is truly `exact`.
    pub fn new(q: f64, length: f64, exact: &Rational) -> Self {
        let exponent = q.log10().ceil() as i32 - DIGITS;
        let size = oracle::parse_number(&format!("1e{exponent}")).expect("a modest power of ten");
        let end = (length, whole((exact / &size).floor()));
        Self { exponent, size, end }
    }

    pub fn above(&self, length: &Rational) -> i128 {
        whole((length / &self.size).ceil())
    }

    pub fn below(&self, length: f64) -> i128 {
        decimal::in_units(length, self.exponent)
    }

    fn point(&self, t: f64) -> i128 {
        if t >= self.end.0 { self.end.1 } else { self.below(t).clamp(0, self.end.1) }
    }

    pub fn chain(&self, range: i128, found: &Separated) -> Chain {
        let way = if found.way == model::Way::Forward { Way::Forward } else { Way::Backward };
        Chain { range, way, points: found.points.iter().map(|&t| self.point(t)).collect() }
    }

    /// The potential, with the bound that it shows if it is sound.
    pub fn total(&self, range: i128, found: ProposedPotential) -> TotalBound {
        let piece = |(line, touch): (Linear, f64)| {
            let [from, to, touch] = [line.from, line.to, touch].map(|t| self.point(t));
            Piece { from, to, touch, values: line.values.map(|value| self.below(value)) }
        };
        let layers = found.layers.into_iter().map(|layer| layer.into_iter().map(piece).collect());
        let mut layers: Vec<Vec<Piece>> = layers.collect();
        let finishes = layers.iter().flat_map(|layer| layer.last()).filter(|p| p.to == self.end.1);
        let cost = finishes.map(|piece| piece.values[1]).min().unwrap_or(0);
        let (price, max_drones) = match found.fleet {
            FleetTerm::Free => (0, None),
            FleetTerm::Priced { price, drones } => (self.below(price), Some(drones)),
            FleetTerm::Banded(bands) => {
                let max_drones = Some(bands.len());
                let potential = Potential::Layered(layers);
                return TotalBound { range, max_drones, bound: cost, potential };
            }
        };
        let bound = cost.saturating_sub(price.saturating_mul(max_drones.unwrap_or(0) as i128));
        let potential = Potential::Priced { price, pieces: layers.swap_remove(0) };
        TotalBound { range, max_drones, bound, potential }
    }
}

fn whole(value: Rational) -> i128 {
    value.to_integer().try_into().unwrap_or(i128::MAX)
}
