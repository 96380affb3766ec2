//! What KML's altitudes are measured from, and the heights of DJI's waypoints.

use crate::position::finite;
use crate::{Height, HeightUnit, Reference};

/// The reference of an altitude mode of KML or DJI. One that clamps to the ground has none.
pub fn reference(mode: &str) -> Option<Reference> {
    match &*mode.trim().to_ascii_lowercase() {
        "absolute" | "egm96" => Some(Reference::Sea),
        "wgs84" => Some(Reference::Ellipsoid),
        "relativetostartpoint" => Some(Reference::TakeOff),
        "abovegroundlevel" | "realtimefollowsurface" => Some(Reference::Ground),
        mode => mode.starts_with("relative").then_some(Reference::Ground),
    }
}

/// DJI's WPML has a waypoint's height beside its point, and the mode earlier in the folder.
#[derive(Default)]
pub struct Dji {
    reference: Option<Reference>,
    global: Option<f64>,
    own: Option<f64>,
    uses_global: bool,
}

impl Dji {
    /// Takes in the `text` of the element with this `name`.
    pub fn set(&mut self, name: &str, text: &str) {
        match name {
            "globalHeight" => self.global = finite(text),
            "useGlobalHeight" => self.uses_global = text == "1",
            "height" | "executeHeight" => self.own = finite(text),
            _ => self.reference = reference(text),
        }
    }

    /// The height of the placemark that ends.
    pub fn take(&mut self) -> Option<Height> {
        let global = self.global.filter(|_| self.uses_global);
        self.uses_global = false;
        Height::new(global.or(self.own.take())?, HeightUnit::Stated, self.reference?)
    }
}
