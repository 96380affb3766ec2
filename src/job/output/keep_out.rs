//! What keeps missions out of the zones, and what cannot.

use barrier_cover_maps::Position;
use barrier_cover_maps::write::Mission;

use crate::formats::{NamedProblem, Report};
use crate::job::Failure;
use crate::problem::airspace::{Airspace, Fit};

const FAILSAFE: &str = "the missions go round the zones, but hold no geofence: a failsafe or a return \
    to launch flies straight home, and may cross a zone. Set the zones in your ground station too";

/// The zones of a plan, as its missions must mind them.
pub struct KeepOut<'a> {
    named: &'a NamedProblem,
    /// The zones with a margin, which is wider than the rounding of a waypoint. `None` if there are none.
    safe: Option<Airspace>,
    /// The zones alone, for a plan from elsewhere. The solver's own plans keep that margin.
    bare: Option<Airspace>,
}

impl<'a> KeepOut<'a> {
    pub fn of(report: &'a Report) -> Result<Self, Failure> {
        let airspace =
            |fit| report.problem().new_airspace(fit).map_err(|own| Failure::of_flag(&own));
        let bare = if report.is_given() { airspace(Fit::Least)? } else { None };
        Ok(Self { named: &report.named, safe: airspace(Fit::Safe)?, bare })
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

    /// The warning, if a `mission` flies so close by a zone that an autopilot's rounding takes it in.
    pub fn grazing(&self, mission: &Mission) -> Option<String> {
        let bare = self.bare.as_ref()?;
        let first_entered = |leg: &[Position]| bare.zones_entered(leg[0], leg[1]).first().copied();
        let zone = mission.uploaded().windows(2).find_map(first_entered)?;
        let limit = if self.named.problem.clearance() > 0.0 { "clearance" } else { "outline" };
        Some(format!(
            "{} touches the {limit} of {}, and an autopilot's rounding takes it up to a centimetre \
             inside; move its route outward, or leave the route out to have one found",
            mission.file_name,
            self.named.zone_label(zone)
        ))
    }
}
