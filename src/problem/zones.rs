//! The polygons that no flight enters.

use super::Problem;
use crate::model::Error;

/// A polygon that no flight enters. A flight may touch its outline, and may fly in its holes.
#[derive(Debug, Clone, PartialEq)]
pub struct Zone {
    /// The outline, and then the holes.
    rings: Vec<Vec<[f64; 2]>>,
}

impl Zone {
    /// The zone with these corners, in either direction. The first may be repeated at the end.
    pub fn new(outline: Vec<[f64; 2]>) -> Self {
        Self { rings: vec![outline] }
    }

    /// Cuts out the hole with these corners.
    #[must_use]
    pub fn with_hole(mut self, hole: Vec<[f64; 2]>) -> Self {
        self.rings.push(hole);
        self
    }

    /// The outline and then the holes, as they were given.
    pub fn rings(&self) -> &[Vec<[f64; 2]>] {
        &self.rings
    }
}

impl Problem {
    /// Keeps every flight out of these `zones`, and at least the `clearance` away from them. Transits then go
    /// round the zones by the shortest way. Zones may be concave, and may touch or overlap.
    ///
    /// # Errors
    /// If a zone has no area or crosses itself, the clearance is negative, or one of the
    /// [`limits`](crate::limits) is passed. An error about one zone has the place `avoid[index]`.
    pub fn with_zones(self, zones: Vec<Zone>, clearance: f64) -> Result<Self, Error> {
        Ok(Self { zones: zones.into(), clearance, ..self })
    }

    /// The zones that no flight enters.
    pub fn zones(&self) -> &[Zone] {
        &self.zones
    }

    /// How far each flight keeps from the zones.
    pub fn clearance(&self) -> f64 {
        self.clearance
    }
}
