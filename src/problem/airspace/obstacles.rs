//! The zones that a problem's drones can get near, grown by the clearance, on one chart.

use std::ops::Range;

use geo::{Coord, Vector2DOps};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::chart::Chart;
use super::edges::box_of;
use super::outline::{EDGE_DRIFT, Growth, Outline, TOO_WIDE, finely_cut, places_of};
use super::shapes::{Shape, Shapes};
use crate::model::limits::{MAX_VERTICES_NEAR_DEPOT, MAX_ZONES_NEAR_DEPOT};
use crate::model::{Clock, Depot, Error};
use crate::problem::{Line, Surface, Zone, extent};

/// Ways are followed for this share of the longest range. No transit is longer than half of it.
pub(super) const HORIZON: f64 = 0.6;

/// On the Earth, flights keep this many metres further off. That covers the rounding of a mission's coordinates,
/// and the ways in which programs draw a short edge.
const MARGIN: f64 = 0.05;

/// The lines lie within this many metres of the centre of their chart, so that their reach is on it too.
const MAX_CHART_RADIUS: f64 = 4e6;

/// A clearance is exceeded by at most about the first share of the range, and the second of itself.
const EXCESS: [f64; 2] = [1e-5, 0.01];

/// A leg that is shorter than this share of the range is free if its ends are.
const TINY: f64 = 2e-11;

/// The least and the greatest [`Growth::angle`].
const ANGLES: [f64; 2] = [0.03, std::f64::consts::FRAC_PI_4];

/// The work grows with the square of the corners. So the angle is at least the first of these times the most zones near
/// one depot, or else the second.
const CROWDED_ANGLES: [f64; 2] = [0.004, 0.2];

/// On which side of the true zones and their clearance the polygons lie. In the plane with no clearance, the two
/// are the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fit {
    /// They hold all that is forbidden, so each way round them can be flown.
    Safe,
    /// They hold only what is forbidden, so no way that can be flown is shorter.
    Least,
}

/// All of a problem that its airspace depends on.
#[derive(Clone, Copy)]
pub(in crate::problem) struct Setting<'a> {
    pub surface: Surface,
    pub lines: &'a [Line],
    pub depots: &'a [Depot],
    pub zones: &'a [Zone],
    pub clearance: f64,
    /// The longest range of any depot.
    pub range: f64,
}

/// A vertex at which a way may bend round its polygon.
#[derive(Debug, Clone, Copy)]
pub(super) struct Corner {
    pub place: Coord,
    /// The steps from there to the vertices before and after it.
    pub sides: [Coord; 2],
    pub vertex: usize,
}

pub(super) struct Obstacles {
    pub surface: Surface,
    pub chart: Chart,
    pub shapes: Shapes,
    /// Each vertex of the shapes in the problem's coordinates.
    pub points: Vec<[f64; 2]>,
    pub corners: Vec<Corner>,
    /// The corners of each shape.
    corners_of: Vec<Range<usize>>,
    /// How far a way may seem to enter a shape without doing so.
    pub hair: f64,
    /// The longest range of any depot.
    pub range: f64,
    /// The most by which the chart enlarges a length.
    pub scale: f64,
}

impl Obstacles {
    pub fn new(setting: Setting, fit: Fit, clock: Clock) -> Result<Self, Error> {
        let surface = setting.surface;
        let vertices = || setting.lines.iter().flat_map(|line| line.vertices().iter().copied());
        let chart = Chart::about(surface, vertices());
        let radius_of = |point| chart.place(point).map_or(f64::INFINITY, |place| place.magnitude());
        let span = vertices().map(radius_of).fold(0.0, f64::max);
        if surface == Surface::Earth && span > MAX_CHART_RADIUS {
            let cause = "needs lines that lie within about 3,500 km of their middle; split them";
            return Err(Error::too_large("avoid", cause));
        }
        let range = setting.range;
        let (near, crowd) = near_zones(setting, HORIZON * range + 2.0 * setting.clearance)?;

        // No flight leaves the disc that holds the lines, the depots and those zones.
        let of_zones = near.iter().flat_map(|&zone| &setting.zones[zone].rings()[0]).copied();
        let of_depots = setting.depots.iter().map(|depot| [depot.x, depot.y]);
        let of_all = of_zones.chain(of_depots).map(radius_of).fold(span, f64::max);
        let radius = (of_all + 2.0 * setting.clearance).min(span + 2.0 * range);
        let drift = chart.drift((range / 2.0).min(2.0 * radius), radius) + 2.0 * EDGE_DRIFT;
        let growth = growth(setting, fit, drift, crowd);

        let mut shapes = Vec::new();
        let mut points = Vec::new();
        for zone in near {
            clock.check()?;
            let too_wide = || {
                let cause = format!("zone {}, with its clearance, {TOO_WIDE}", zone + 1);
                Error::too_large("avoid", cause)
            };
            let outline =
                Outline::new(surface, setting.zones[zone].rings()).map_err(|_| too_wide())?;
            for polygon in outline.grown(growth) {
                let mut rings = Vec::new();
                for ring in polygon {
                    let ring = finely_cut(surface, &chart, &ring).ok_or_else(too_wide)?;
                    rings.push(places_of(&chart, &ring).ok_or_else(too_wide)?);
                    points.extend(ring);
                }
                shapes.push(Shape { zone, rings });
            }
        }
        let hair = match (surface, fit) {
            (Surface::Plane, _) => {
                let of_lines = setting.lines.iter().map(|line| extent(line.vertices()));
                let from_origin = of_lines.fold(extent(&points), f64::max);
                // Far from the origin a point is rounded once or twice. All the rest is computed on the chart.
                let on_chart = points.iter().copied().map(radius_of).fold(span, f64::max);
                f64::EPSILON * (64.0 * on_chart + 2.0 * from_origin)
            }
            (Surface::Earth, Fit::Safe) => 1e-6,
            (Surface::Earth, Fit::Least) => drift * chart.scale(radius),
        };
        let mut obstacles = Self {
            surface,
            chart,
            shapes: Shapes::new(&shapes),
            points,
            corners: Vec::new(),
            corners_of: Vec::new(),
            hair,
            range,
            scale: chart.scale(radius),
        };
        obstacles.find_corners(&shapes);
        Ok(obstacles)
    }

    /// Keeps the vertices at which a ring turns towards its polygon, unless another polygon holds them.
    fn find_corners(&mut self, shapes: &[Shape]) {
        let mut first_vertex = 0;
        for shape in shapes {
            let first_corner = self.corners.len();
            for ring in &shape.rings {
                let count = ring.len() - 1;
                for (index, &place) in ring[..count].iter().enumerate() {
                    let sides =
                        [ring[(index + count - 1) % count], ring[index + 1]].map(|to| to - place);
                    let is_shared = self.shapes.around(place, 0.0).nth(1).is_some();
                    let is_held = || is_shared && self.shapes.holder(place, self.hair).is_some();
                    if sides[1].wedge_product(sides[0]) > 0.0 && !is_held() {
                        self.corners.push(Corner { place, sides, vertex: first_vertex + index });
                    }
                }
                first_vertex += ring.len();
            }
            self.corners_of.push(first_corner..self.corners.len());
        }
    }

    /// The indices of the corners within this `length` of a `place`, and of some others.
    pub fn corners_near(&self, place: Coord, length: f64) -> impl Iterator<Item = usize> {
        let shapes = self.shapes.around(place, length * self.scale);
        shapes.flat_map(|shape| self.corners_of[shape].clone())
    }

    pub fn is_free(&self, from: Coord, to: Coord) -> bool {
        let is_outside = |place: Coord| self.shapes.holder(place, self.hair).is_none();
        // At the tip of a narrow wedge there is a zone within a hair on each side of a leg, and yet the leg is free.
        let is_tiny = || (to - from).magnitude_squared() <= (TINY * self.range).powi(2);
        self.shapes.is_free([from, to], self.hair)
            || (is_tiny() && is_outside(from) && is_outside(to))
    }
}

/// How the zones are grown, if the chart's straight lines are within `drift` of the true ones, and a `crowd` of so
/// many zones is near one depot.
fn growth(setting: Setting, fit: Fit, drift: f64, crowd: usize) -> Growth {
    let margin = if setting.surface == Surface::Earth { MARGIN + drift } else { 0.0 };
    let clearance = setting.clearance;
    let excess = (EXCESS[0] * setting.range).min(EXCESS[1] * clearance).max(0.4 * margin);
    let distance = clearance + if fit == Fit::Safe { margin } else { 0.0 };
    // With neither a clearance nor a margin this is not a number, and nothing is grown.
    let angle = ((clearance + margin) / (clearance + margin + excess)).acos();
    let least = (CROWDED_ANGLES[0] * crowd as f64).clamp(ANGLES[0], CROWDED_ANGLES[1]);
    Growth { distance, angle: angle.clamp(least, ANGLES[1]), is_outside: fit == Fit::Safe }
}

/// The indices of the zones that may come within `reach` of a depot, and the most that do so for one depot.
fn near_zones(setting: Setting, reach: f64) -> Result<(Vec<usize>, usize), Error> {
    let surface = setting.surface;
    let in_space = |(index, depot): (usize, &Depot)| {
        GeomWithData::new(surface.in_space([depot.x, depot.y]), index)
    };
    let depots = RTree::bulk_load(setting.depots.iter().enumerate().map(in_space).collect());
    let mut crowds = vec![[0; 2]; setting.depots.len()];
    let mut near = Vec::new();
    for (index, zone) in setting.zones.iter().enumerate() {
        let (centre, radius) = ball(surface, zone);
        for depot in depots.locate_within_distance(centre, (1.01 * radius + reach).powi(2)) {
            let [zones, vertices] = &mut crowds[depot.data];
            *zones += 1;
            *vertices += zone.vertices();
            if *zones > MAX_ZONES_NEAR_DEPOT || *vertices > MAX_VERTICES_NEAR_DEPOT {
                let cause = format!(
                    "has more than {MAX_ZONES_NEAR_DEPOT} zones or {MAX_VERTICES_NEAR_DEPOT} of their vertices \
                     within reach of one depot, the limit; clip large zones to the neighbourhood of the \
                     lines, and merge or simplify the others"
                );
                return Err(Error::too_large("avoid", cause));
            }
            if near.last() != Some(&index) {
                near.push(index);
            }
        }
    }
    Ok((near, crowds.iter().map(|[zones, _]| *zones).max().unwrap_or(0)))
}

/// The centre and the radius of a ball in space that holds a `zone`.
fn ball(surface: Surface, zone: &Zone) -> ([f64; 3], f64) {
    let outline = &zone.rings()[0];
    let chart = Chart::about(surface, outline.iter().copied());
    let bounds = box_of(&places_of(&chart, outline).expect("a zone that was checked"));
    let middle = (Coord::from(bounds.lower()) + Coord::from(bounds.upper())) / 2.0;
    let centre = surface.in_space(chart.point(middle));
    let chord = |&point: &[f64; 2]| {
        let corner = surface.in_space(point);
        (0..3).map(|axis| (corner[axis] - centre[axis]).powi(2)).sum::<f64>().sqrt()
    };
    (centre, outline.iter().map(chord).fold(0.0, f64::max))
}
