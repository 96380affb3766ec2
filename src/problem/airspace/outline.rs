//! From a zone to the polygons that stand for it: checked, turned the right way, and grown.

use geo::algorithm::buffer::{BufferStyle, LineJoin};
use geo::line_intersection::{LineIntersection, line_intersection};
use geo::{Area, Buffer, Coord, LineString, Polygon, Vector2DOps};

use super::chart::Chart;
use super::edges::Leg;
use super::shapes::{Shape, Shapes};
use crate::model::decimal;
use crate::problem::Surface;

/// The crate `geo` grows a polygon on a grid, whose error is well below this share of the result's size.
const GRID: f64 = 2e-8;

/// On the Earth, an edge is cut until the chart shows it to within this many metres.
pub(super) const EDGE_DRIFT: f64 = 0.002;

/// Rounding moves a place by less than this share of its coordinates.
const HAIR: f64 = 64.0 * f64::EPSILON;

const CROSSES: &str = "crosses itself";
const NO_AREA: &str = "has no area, or a hole that lies around it,";
const STRAY_HOLE: &str = "has a hole that is not inside it";

pub(super) const TOO_WIDE: &str =
    "reaches too far round the Earth; clip it to the neighbourhood of the lines";

/// A polygon's outline and then its holes, in the problem's coordinates. Each ends where it starts, and has the
/// polygon on its left.
pub(super) type Rings = Vec<Vec<[f64; 2]>>;

/// How a zone is grown.
#[derive(Debug, Clone, Copy)]
pub(super) struct Growth {
    pub distance: f64,
    /// A round corner becomes edges, each of which turns by less than twice this angle.
    pub angle: f64,
    /// Whether the result must hold all that is within the distance. If not, it must hold nothing else.
    pub is_outside: bool,
}

/// One zone on a chart of its own.
pub(super) struct Outline {
    surface: Surface,
    chart: Chart,
    rings: Rings,
    places: Vec<Vec<Coord>>,
}

impl Outline {
    /// The outline of a zone with these `rings` as they were given, or what is wrong with them.
    pub fn new(surface: Surface, given: &[Vec<[f64; 2]>]) -> Result<Self, &'static str> {
        let chart = Chart::about(surface, given[0].iter().copied());
        let mut outline = Self { surface, chart, rings: Vec::new(), places: Vec::new() };
        for ring in given {
            let mut ring = ring.clone();
            ring.extend(ring.first().copied());
            ring.dedup();
            if ring.len() < 4 {
                return Err("has a ring of fewer than three corners; give at least three");
            }
            let mut ring = finely_cut(surface, &chart, &ring).ok_or(TOO_WIDE)?;
            let mut places = places_of(&chart, &ring).ok_or(TOO_WIDE)?;
            let area = Polygon::new(LineString::new(places.clone()), Vec::new()).signed_area();
            if (area > 0.0) != outline.rings.is_empty() {
                ring.reverse();
                places.reverse();
            }
            outline.rings.push(ring);
            outline.places.push(places);
        }
        Ok(outline)
    }

    /// What is wrong with it, if its rings cross or run along one another, or a hole is not inside it.
    pub fn flaw(&self) -> Option<String> {
        let shapes = Shapes::new(&[Shape { zone: 0, rings: self.places.clone() }]);
        // Rings can also cross at a vertex. The polygon is then not just on the left of some edge there.
        let mut suspects = Vec::new();
        let mut first = 0;
        for ring in &self.places {
            suspects.push((first, if first == 0 { NO_AREA } else { STRAY_HOLE }));
            for edge in first..first + ring.len() - 1 {
                match contacts(&shapes, edge) {
                    Err((what, place)) => return Some(self.complaint(what, place)),
                    // Each edge meets the one before it and the one after it.
                    Ok(contacts) if contacts > 2 => suspects.push((edge, CROSSES)),
                    Ok(_) => {}
                }
            }
            first += ring.len();
        }
        suspects.sort_by_key(|&(_, what)| what != CROSSES);
        let size = self.radius();
        let (edge, what) =
            suspects.into_iter().find(|&(edge, _)| !has_it_on_left(&shapes, edge, size))?;
        Some(self.complaint(what, shapes.edges.vertices[edge]))
    }

    fn complaint(&self, what: &str, place: Coord) -> String {
        let [x, y] = self.chart.point(place).map(|value| decimal::rounded(value, 9));
        let place = match self.surface {
            Surface::Plane => format!("({x}, {y})"),
            Surface::Earth => format!("(lat {y:.6}, lon {x:.6})"),
        };
        format!("{what} near {place}; draw it again as one simple polygon, or as several")
    }

    /// The polygons of the zone after this `growth`.
    pub fn grown(self, growth: Growth) -> Vec<Rings> {
        let size = self.radius() + 2.0 * growth.distance;
        let distance = match growth.is_outside {
            _ if growth.distance == 0.0 => 0.0,
            // The edges of a round corner are chords, whose middles are nearer than their ends.
            true => growth.distance * self.chart.scale(size) / growth.angle.cos() + GRID * size,
            false => growth.distance - GRID * size,
        };
        if distance <= 0.0 || (!growth.is_outside && distance <= GRID * size) {
            return vec![self.rings];
        }
        let mut rings = self.places.into_iter().map(LineString::new);
        let polygon = Polygon::new(rings.next().expect("an outline"), rings.collect());
        let style = BufferStyle::new(distance).line_join(LineJoin::Round(growth.angle));
        let points =
            |ring: &LineString| ring.coords().map(|&place| self.chart.point(place)).collect();
        let rings_of = |polygon: &Polygon| {
            let rings: Rings =
                [polygon.exterior()].into_iter().chain(polygon.interiors()).map(points).collect();
            Self::new(self.surface, &rings).map_or(rings, |outline| outline.rings)
        };
        polygon.buffer_with_style(style).iter().map(rings_of).collect()
    }

    /// How far its furthest corner is from the centre of its chart.
    fn radius(&self) -> f64 {
        self.places.iter().flatten().map(|place| place.magnitude()).fold(0.0, f64::max)
    }
}

/// The number of other edges that an `edge` meets at a point, or what is wrong and where.
fn contacts(shapes: &Shapes, edge: usize) -> Result<usize, (&'static str, Coord)> {
    let line = |edge: usize| {
        let [from, to] = shapes.edges.ends(edge);
        geo::Line::new(from, to)
    };
    let own = line(edge);
    let pad = HAIR * (own.start.magnitude() + own.end.magnitude());
    let mut flaw = None;
    let mut contacts = 0;
    shapes.edges.each_near([own.start, own.end], pad, |other| {
        match line_intersection(own, line(other)).filter(|_| other != edge) {
            Some(LineIntersection::SinglePoint { intersection, is_proper: true }) => {
                flaw = Some((CROSSES, intersection));
            }
            Some(LineIntersection::Collinear { intersection })
                if intersection.start != intersection.end =>
            {
                flaw = flaw.or(Some(("runs back over itself", intersection.start)));
            }
            contact => contacts += usize::from(contact.is_some()),
        }
    });
    flaw.map_or(Ok(contacts), Err)
}

/// Whether the one polygon of the `shapes`, whose radius is `size`, lies on the left of an `edge` and not on its right.
fn has_it_on_left(shapes: &Shapes, edge: usize, size: f64) -> bool {
    let hair = HAIR * size;
    let leg = Leg::between(shapes.edges.ends(edge)).filter(|leg| leg.length > 64.0 * hair);
    leg.is_none_or(|leg| {
        // Another ring is more likely to touch the very middle.
        let inner = leg.at(0.382 * leg.length);
        let aside = leg.direction.left() * hair;
        [inner + aside, inner - aside].map(|place| shapes.winding(0, place, size)) == [1, 0]
    })
}

/// The `points` on a `chart`, if it shows them all.
pub(super) fn places_of(chart: &Chart, points: &[[f64; 2]]) -> Option<Vec<Coord>> {
    points.iter().map(|&point| chart.place(point)).collect()
}

/// A `ring` with further points on its geodesics, so that the `chart` shows each edge to within [`EDGE_DRIFT`].
pub(super) fn finely_cut(
    surface: Surface,
    chart: &Chart,
    ring: &[[f64; 2]],
) -> Option<Vec<[f64; 2]>> {
    let places = places_of(chart, ring)?;
    let mut points = vec![ring[0]];
    for (ends, places) in ring.windows(2).zip(places.windows(2)) {
        let radius = places[0].magnitude().max(places[1].magnitude());
        let drift = chart.drift((places[1] - places[0]).magnitude(), radius);
        // The drift falls with the square of the length.
        let parts = (drift / EDGE_DRIFT).sqrt().ceil();
        if parts > 1.0 {
            let (length, heading) = surface.course(ends[0], ends[1]);
            let along = |part: usize| length * part as f64 / parts;
            let inner = (1..parts as usize)
                .map(|part| surface.towards(ends[0], ends[1], heading, along(part)));
            points.extend(inner);
        }
        points.push(ends[1]);
    }
    Some(points)
}
