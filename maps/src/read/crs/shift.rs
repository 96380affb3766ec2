//! The shifts from a datum to WGS 84, and how far they can be trusted at a place.

use proj_core::operation_candidates_between_with_selection_options as ranked_operations;
use proj_core::{
    AreaOfInterest, Coord, CoordinateOperation, CrsDef, Datum, SelectionOptions, Transform,
};

use super::datum::{degrees, twin};
use crate::shared::geodesic::Edge;

pub const WGS_84: u32 = 4326;

/// Another program may well take a shift whose stated error is at most so many metres.
const GOOD: f64 = 10.0;

/// One of the shifts that EPSG publishes.
pub struct Shift {
    pub operation: CoordinateOperation,
    pub transform: Transform,
    /// The error that EPSG states, in metres.
    error: f64,
}

impl Shift {
    pub fn covers(&self, at: Coord) -> bool {
        self.operation.areas_of_use.iter().any(|area| area.contains_point(at))
    }

    /// The same shift, from the coordinates of the `system`.
    pub fn whole(&self, system: &CrsDef) -> Option<Transform> {
        let options = SelectionOptions::new().with_operation(self.operation.id?);
        Transform::from_crs_defs_with_selection_options(
            system,
            self.transform.target_crs(),
            options,
        )
        .ok()
    }

    /// The metres between the two results for one place.
    fn distance(&self, other: &Self, at: Coord) -> f64 {
        match [self, other].map(|own| own.transform.convert(at)) {
            [Ok(a), Ok(b)] => Edge::new([a.x, a.y], [b.x, b.y]).length,
            _ => 0.0,
        }
    }
}

/// The shifts from the system's datum that need no grid and state their error. The best for `at` is first.
pub fn published(system: &CrsDef, at: Coord) -> Vec<Shift> {
    let datum = twin(system.datum());
    let code = system.base_geographic_crs_epsg().filter(|_| datum.epsg() == system.datum().epsg());
    let from = degrees(code.unwrap_or(0), datum);
    let here = SelectionOptions::new().with_area_of_interest(AreaOfInterest::geographic_point(at));
    let ending_at = |(code, more): (u32, f64)| {
        let to = proj_core::lookup_epsg(code)?;
        let ranked = ranked_operations(&from, &to, &here).ok()?.into_iter();
        // The registry files some shifts under a datum at which they do not end.
        let usable = ranked.filter(|own| !own.uses_grids && own.name.contains(to.name()));
        let mut shifts = Vec::from_iter(usable.filter_map(|own| {
            let error = own.accuracy?.meters + more;
            let options = SelectionOptions::new().with_operation(own.id?);
            let transform =
                Transform::from_crs_defs_with_selection_options(&from, &to, options).ok()?;
            Some(Shift { operation: proj_core::lookup_operation(own.id?)?, transform, error })
        }));
        // EPSG withdraws the shifts that prove wrong, some by kilometres. One that ranks first is kept
        // if a valid one bears it out, so that the positions of saved plans stay.
        let valid = shifts.iter().find(|shift| !shift.operation.deprecated)?;
        let kept =
            shifts[0].operation.id.filter(|_| shifts[0].distance(valid, at) <= shifts[0].error);
        shifts.retain(|shift| !shift.operation.deprecated || shift.operation.id == kept);
        Some(shifts)
    };
    // EPSG's last step from ETRS89 to WGS 84 moves nothing, and errs by a metre.
    [(WGS_84, 0.0), (4258, 1.0)].into_iter().find_map(ending_at).unwrap_or_default()
}

/// The metres by which the first of the `shifts` may err at a place. That is more than EPSG states if
/// the place is outside its area, or if a good shift, or one that is about as good, gives another result.
pub fn error(shifts: &[Shift], at: Coord) -> f64 {
    let taken = &shifts[0];
    let distance = |other: &Shift| taken.distance(other, at);
    let valid = shifts.iter().filter(|shift| !shift.operation.deprecated);
    let is_anywhere = valid.clone().any(|shift| shift.covers(at));
    let local = Vec::from_iter(valid.filter(|shift| !is_anywhere || shift.covers(at)));
    let rank = |shift: &Shift| {
        let says = |word| shift.operation.areas_of_use.iter().any(|area| area.name.contains(word));
        let is_at_sea = says("offshore") && !says("onshore");
        (is_at_sea, shift.operation.superseded, shift.error.to_bits())
    };
    let best = local.iter().copied().min_by_key(|shift| rank(shift)).unwrap_or(taken);
    let by_way_of = local.iter().map(|other| other.error + distance(other));
    let own = if taken.covers(at) { taken.error } else { by_way_of.fold(f64::INFINITY, f64::min) };
    let limit = GOOD.max(1.5 * best.error.max(taken.error));
    let is_rival = |shift: &&Shift| !is_anywhere || shift.error <= limit;
    // The figure of a shift that has been superseded is trusted no more than those of its rivals.
    let doubt = |rival: &Shift| {
        distance(rival).max(if taken.operation.superseded { rival.error } else { 0.0 })
    };
    local.into_iter().filter(is_rival).map(doubt).fold(own, f64::max)
}

/// The transform of degrees by the shift that their `datum` states.
pub fn stated(datum: &Datum) -> Option<Transform> {
    let own = datum.helmert_to_wgs84()?;
    // The crate skips a shift of zero, though the ellipsoid changes. A nanometre keeps it.
    let dx = if own.dx() == 0.0 { 1e-9 } else { own.dx() };
    let figures = [dx, own.dy(), own.dz(), own.rx(), own.ry(), own.rz(), own.ds()];
    let figures = figures.map(|figure| figure.to_string()).join(",");
    let [a, b] = [datum.ellipsoid().semi_major_axis(), datum.ellipsoid().b()];
    let from = format!("+proj=longlat +a={a} +b={b} +towgs84={figures}");
    proj_wkt::transform_from_crs_strings(&from, "EPSG:4326").ok()
}
