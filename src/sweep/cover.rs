//! Covers as points (drones, length), which a price on each drone compares.

use super::line::Line;
use super::pass::cheapest;
use crate::model::{Doubt, Error, Listener, SiteTour, TOLERANCE, settle, total_length};

/// A cover and its length.
pub(super) struct Cover {
    pub tours: Vec<SiteTour>,
    pub length: f64,
    /// The price at which it is the cheapest. For the greedy cover, ∞ stands in.
    pub price: f64,
}

impl Cover {
    pub fn greedy(line: &Line) -> Result<Self, Error> {
        let mut tours = Vec::new();
        let greedy = line.greedy(usize::MAX, |tour| tours.push(tour));
        greedy.map_err(|_| Error::internal("a cover has no greedy chain"))?;
        Ok(Self { length: total_length(&tours), tours, price: f64::INFINITY })
    }

    pub fn cheapest(line: &Line, price: f64, listener: Listener) -> Result<Self, Error> {
        let tours = cheapest(line, price, listener)?;
        Ok(Self { length: total_length(&tours), tours, price })
    }

    pub fn drones(&self) -> usize {
        self.tours.len()
    }

    /// Whether a cover that is truly within range costs next to the same.
    pub fn settles(&self, line: &Line) -> bool {
        let mut tours = self.tours.clone();
        settle(&mut tours, line.range, |_, _| false).doubt(&tours, self.length) == Doubt::None
    }

    /// Whether this cover saves next to nothing on `other`, at `price` a drone.
    pub fn is_no_cheaper(&self, other: &Self, price: f64) -> bool {
        let drones_saved = other.drones() as f64 - self.drones() as f64;
        (other.length - self.length) + price * drones_saved <= 0.01 * TOLERANCE * self.length
    }
}

/// The price at which two covers cost the same. If nothing is cheaper there, the curve
/// between them is straight.
pub(super) fn even_price(few: &Cover, many: &Cover) -> f64 {
    (few.length - many.length) / (many.drones() - few.drones()) as f64
}
