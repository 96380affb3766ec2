//! From the coordinates of a file to WGS 84, with a note whose error holds for all of them.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use proj_core::{Coord, Transform};

use super::datum::are_alike;
use super::shift::{self, Shift, WGS_84};
use super::system::{Crs, Vertical};
use crate::Position;
use crate::position;
use crate::shared::text::printable;

/// Degrees on datums that are taken for WGS 84: ETRS89, RGF93, NAD83 (three forms), GDA94, GDA2020,
/// NZGD2000 and SIRGAS 2000.
const NEAR_WGS_84: [u32; 9] = [4258, 4171, 4269, 4617, 6318, 4283, 7844, 4167, 4674];

/// Datums that are tied to the Earth's centre as WGS 84 is, and for which EPSG lists no shift: CGCS2000,
/// ETRF2000 and Poland's form of it. The frames of ITRF are such too.
const GEOCENTRIC: [u32; 3] = [1043, 1186, 1305];

/// About the length of a degree of latitude, in metres.
const DEGREE: f64 = 111_700.0;

/// One shift serves a whole file, so that its lines have no steps.
#[derive(Default)]
pub struct Conversion {
    name: String,
    projection: Option<Transform>,
    meridian: f64,
    /// The shift that the definition states.
    stated: Option<Transform>,
    /// Or those that EPSG publishes. The first is taken, and the others tell how good it is.
    published: Vec<Shift>,
    /// The projection and that shift in one step, which rounds less. The crate knows only Greenwich's meridian.
    whole: Option<Transform>,
    /// The note, but for what it says of a published shift.
    note: Option<String>,
    /// The greatest error so far, and whether a position lay outside the area of every shift.
    worst: Cell<(f64, bool)>,
    /// The parts of the Earth where the error is known: a small square of degrees, and the shifts that cover it.
    seen: RefCell<HashSet<([i16; 2], Vec<bool>)>>,
    /// The metres in the unit of a projected system.
    pub unit: Option<f64>,
    pub vertical: Option<Vertical>,
}

impl Conversion {
    /// The way from the `system` to WGS 84 that is best at `first`.
    pub fn new(system: &Crs, first: [f64; 2], cure: &str) -> Result<Self, String> {
        let Crs { name, code, meridian, vertical, .. } = system.clone();
        if system.is_projected() && position::are_like_degrees(first) {
            return Err(format!(
                "{first:?} looks like degrees, but the system is {name}; correct one of them"
            ));
        }
        let unit = system.definition.as_projected().map(|system| system.linear_unit_to_meter());
        let projection = unit.and_then(|_| system.to_own_degrees());
        let mut way = Self { name, projection, meridian, unit, vertical, ..Self::default() };
        let at = way.on_own_datum(first)?;
        let name = &way.name;
        let datum = system.definition.datum();
        let wgs_84 = proj_core::datum::WGS84;
        let has_its_shape = are_alike(datum.ellipsoid(), wgs_84.ellipsoid());
        let is_null = datum.helmert_to_wgs84() == Some(&proj_core::HelmertParams::identity());
        let is_stated = datum.declares_shift() && !(is_null && has_its_shape);
        let base =
            proj_core::lookup_epsg(system.definition.base_geographic_crs_epsg().unwrap_or(0));
        let unknown = || format!("no shift is known from the datum of {name} to WGS 84; {cure}");
        let shift = if is_stated {
            way.stated = Some(shift::stated(datum).ok_or_else(unknown)?);
            ", with its own datum shift, whose error is not stated, and may be tens of metres"
        } else if NEAR_WGS_84.contains(&code) {
            way.note =
                Some(format!("took the crs {code} as WGS 84, which errs by about 5 m at most"));
            return Ok(way);
        } else if code == WGS_84 || datum.epsg() == wgs_84.epsg() {
            ""
        } else if datum.same_datum(&wgs_84)
            || (datum.epsg() == 0 && datum.has_known_wgs84_transform())
        {
            ", whose datum has a shift of zero to WGS 84"
        } else {
            way.published = shift::published(&system.definition, at);
            let taken = way.published.first().filter(|_| meridian == 0.0);
            way.whole = taken.and_then(|shift| shift.whole(&system.definition));
            let is_frame =
                base.is_some_and(|base| base.name().starts_with("ITRF")) || name.contains("ITRF");
            match () {
                () if !way.published.is_empty() => ", with the datum shift",
                () if !has_its_shape => return Err(unknown()),
                () if is_frame || GEOCENTRIC.contains(&datum.epsg()) => {
                    let definition = system.definition.clone().with_datum(wgs_84).into();
                    way.projection =
                        unit.and(Crs { definition, ..system.clone() }.to_own_degrees());
                    ", with its datum taken as WGS 84, which errs by about 2 m"
                }
                () => {
                    ", with its unknown datum taken as WGS 84. Most datums on that ellipsoid are close to it, \
                     but the worst errs by about 400 m; check a position on a map"
                }
            }
        };
        way.note =
            (unit.is_some() || !shift.is_empty()).then(|| format!("converted from {name}{shift}"));
        Ok(way)
    }

    pub fn is_projected(&self) -> bool {
        self.unit.is_some()
    }

    /// A rough upper bound on the metres in one unit of the coordinates.
    pub fn metres(&self) -> f64 {
        self.unit.unwrap_or(DEGREE)
    }

    /// What the user should know of the positions so far.
    pub fn note(&self) -> Option<String> {
        let note = self.note.clone()?;
        let Some(taken) = self.published.first() else { return Some(note) };
        let (metres, is_outside) = self.worst.get();
        let metres =
            if metres < 3.0 { (metres.max(1.0) * 10.0).ceil() / 10.0 } else { metres.ceil() };
        let more =
            " or more: data lie outside the area of every shift from that datum; check the system";
        let more = if is_outside { more } else { "" };
        let shift = printable(&taken.operation.name);
        Some(format!("{note} \"{shift}\", which errs by about {metres} m{more}"))
    }

    /// Converts a position of the file, so that the note holds for it too.
    pub fn place(&self, own: [f64; 2]) -> Result<Position, String> {
        let at = self.on_own_datum(own)?;
        if !self.published.is_empty() {
            self.assess(at);
        }
        self.shifted(own, at).ok_or_else(|| self.outside(own))
    }

    /// Where (0, 0) would be. The note takes no account of it.
    pub fn origin(&self) -> Option<Position> {
        self.shifted([0.0; 2], self.on_own_datum([0.0; 2]).ok()?)
    }

    fn shifted(&self, [x, y]: [f64; 2], at: Coord) -> Option<Position> {
        let shift = self.published.first().map(|shift| &shift.transform).or(self.stated.as_ref());
        let at = match self.whole.as_ref().filter(|_| self.is_projected()) {
            Some(whole) => whole.convert(Coord::new(x, y)).ok()?,
            None => shift.map_or(Ok(at), |shift| shift.convert(at)).ok()?,
        };
        position::checked(at.x, at.y).ok()
    }

    /// Degrees east of Greenwich and north, before any shift.
    fn on_own_datum(&self, [x, y]: [f64; 2]) -> Result<Coord, String> {
        let Some(projection) = &self.projection else {
            return position::checked(x, y).map(|[x, y]| Coord::new(x, y));
        };
        let found = projection.convert(Coord::new(x, y)).ok();
        let found = found.and_then(|at| position::checked(at.x + self.meridian, at.y).ok());
        found.map(|[x, y]| Coord::new(x, y)).ok_or_else(|| self.outside([x, y]))
    }

    fn assess(&self, at: Coord) {
        let covers = Vec::from_iter(self.published.iter().map(|shift| shift.covers(at)));
        let is_outside = !covers.contains(&true);
        let side = if is_outside { 1.0 } else { 0.25 };
        let square = [at.x, at.y].map(|degrees| (degrees / side).floor() as i16);
        if self.seen.borrow_mut().insert((square, covers)) {
            let (metres, was_outside) = self.worst.get();
            let metres = metres.max(shift::error(&self.published, at));
            self.worst.set((metres, was_outside || is_outside));
        }
    }

    fn outside(&self, [x, y]: [f64; 2]) -> String {
        let name = &self.name;
        format!(
            "({x:?}, {y:?}) is no place in {name}; check the system, and that east comes before north"
        )
    }
}
