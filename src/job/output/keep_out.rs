//! What keeps missions out of the zones, and what cannot.

use barrier_cover_maps::Position;

use crate::formats::Report;
use crate::job::Failure;
use crate::problem::airspace::{Airspace, Fit};

const FAILSAFE: &str = "the missions go round the zones, but hold no geofence: a failsafe or a return \
    to launch flies straight home, and may cross a zone. Set the zones in your ground station too";

/// The zones of a plan, as its missions must mind them.
pub struct KeepOut<'a> {
    report: &'a Report,
    /// The zones with a margin, which is wider than the rounding of a waypoint. `None` if there are none.
    safe: Option<Airspace>,
}

impl<'a> KeepOut<'a> {
    pub fn of(report: &'a Report) -> Result<Self, Failure> {
        let safe = report.problem().new_airspace(Fit::Safe);
        Ok(Self { report, safe: safe.map_err(|error| Failure::of_flag(&error))? })
    }

    pub fn has_zones(&self) -> bool {
        self.safe.is_some()
    }

    /// Whether a mission may be shortened by the straight leg between two positions.
    pub fn is_clear(&self, from: Position, to: Position) -> bool {
        self.safe.as_ref().is_none_or(|safe| safe.is_clear(from, to))
    }

    /// The warning for all missions.
    pub fn warning(&self) -> Option<String> {
        self.has_zones().then(|| FAILSAFE.into())
    }

    /// The warning, if the `flight` with this index is within the margin. Only a plan from elsewhere can be.
    pub fn grazing(&self, flight: usize, file_name: &str) -> Option<String> {
        let report = self.report;
        let safe = self.safe.as_ref().filter(|_| report.is_given())?;
        let route = report.problem().route(&report.flights()[flight]);
        let first_entered = |leg: &[Position]| safe.zones_entered(leg[0], leg[1]).first().copied();
        let zone = report.named.zone_label(route.windows(2).find_map(first_entered)?);
        let limit = if report.problem().clearance() > 0.0 { "clearance" } else { "outline" };
        Some(format!(
            "{file_name} passes within a few centimetres of the {limit} of {zone}, so an \
             autopilot's rounding may take it inside"
        ))
    }
}
