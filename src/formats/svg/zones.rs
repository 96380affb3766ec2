//! The no-fly zones in a picture, with their clearance and their names.

use std::io;

use barrier_cover_maps::shared::geodesic::Projection;

use super::canvas::Canvas;
use super::captions::TITLE_CHARACTERS;
use super::panel::Panel;
use super::plane::{Bounds, Point, flat};
use super::space::{ANY_SIDE, FURTHER_SIDES, Space};
use super::text::shortened;
use crate::Zone;
use crate::formats::Report;

/// The most characters of a name beside a zone: where there is room, and where there is less.
const LABEL_CHARACTERS: [usize; 2] = [28, 14];

/// Labels keep off a zone that is fewer pixels across than this.
const SMALL: f64 = 60.0;

/// With more zones in one frame, only those that have a name are labelled.
const MAX_NUMBERED: usize = 12;

/// The box round each zone, in the plane of the whole plan.
pub fn extents(report: &Report, projection: Option<Projection>) -> Vec<Bounds> {
    let extent = |zone: &Zone| {
        let outline = flat(projection, &closed(&zone.rings()[0]));
        Bounds::around(outline).grown(report.problem().clearance())
    };
    report.problem().zones().iter().map(extent).collect()
}

fn closed(ring: &[Point]) -> Vec<Point> {
    [ring, &ring[..1]].concat()
}

/// The zones that show in one frame.
pub struct ZoneLayer<'a> {
    report: &'a Report,
    frame: Bounds,
    /// The clearance, in pixels.
    clearance: f64,
    /// The index of each zone, and its rings on the page.
    zones: Vec<(usize, Vec<Vec<Point>>)>,
}

impl<'a> ZoneLayer<'a> {
    /// The zones in a `frame` of the page, which shows a `panel` of this `projection`. Their [`extents`] tell
    /// which are too far off to be worth projecting.
    pub fn new(
        report: &'a Report,
        extents: &[Bounds],
        projection: Option<Projection>,
        panel: &Panel,
        frame: Bounds,
    ) -> Self {
        let clearance = report.problem().clearance() * panel.scale;
        let mut zones = Vec::new();
        for (index, (zone, extent)) in report.problem().zones().iter().zip(extents).enumerate() {
            let [width, height] = extent.size();
            let corner = panel.on_page(flat(projection, &zone.rings()[0][..1])[0]);
            if !frame.grown(width.hypot(height) * panel.scale).contains(corner) {
                continue;
            }
            let on_page = |ring: &Vec<Point>| panel.polyline(&flat(projection, &closed(ring)));
            let rings = Vec::from_iter(zone.rings().iter().map(on_page));
            if Bounds::around(rings[0].iter().copied()).grown(clearance).meets(&frame) {
                zones.push((index, rings));
            }
        }
        Self { report, frame, clearance, zones }
    }

    /// Each frame needs its own `id`.
    pub fn draw(&self, canvas: &mut Canvas, id: usize) -> io::Result<()> {
        if self.zones.is_empty() {
            return Ok(());
        }
        canvas.clipped(format_args!("-zones{id}"), self.frame, |canvas| {
            // A stroke with round joins covers just what is within half its width of the outline.
            for (_, rings) in self.zones.iter().filter(|_| self.clearance > 0.0) {
                canvas.rings("clearance", rings, Some(2.0 * self.clearance))?;
            }
            self.zones.iter().try_for_each(|(zone, rings)| {
                let title = format!("No-fly zone: {}", self.name(*zone, TITLE_CHARACTERS));
                canvas.titled(&title, |canvas| {
                    canvas.rings("paper under-zone", rings, None)?;
                    canvas.rings("zone", rings, None)
                })
            })
        })
    }

    /// The box round each zone that a label would hide.
    pub fn small(&self) -> impl Iterator<Item = Bounds> {
        let boxes = self.zones.iter().map(|(_, rings)| Bounds::around(rings[0].iter().copied()));
        boxes.filter(|own| own.size().iter().all(|&side| side < SMALL))
    }

    /// Each name that has room beside the part of its zone that shows, with its centre.
    pub fn names(&self, space: &mut Space) -> Vec<(Point, String)> {
        let mut names = Vec::new();
        for (zone, rings) in &self.zones {
            if self.own_name(*zone).is_none() && self.zones.len() > MAX_NUMBERED {
                continue;
            }
            let forms = LABEL_CHARACTERS.map(|most| self.name(*zone, most));
            let shown =
                Vec::from_iter(rings[0].iter().copied().filter(|&at| self.frame.contains(at)));
            // Flights may hem a zone in on all sides. Its name then stands further off, or on it.
            let sides = ANY_SIDE.into_iter().chain(FURTHER_SIDES).chain([[0.0; 2]]);
            let mut options =
                forms.iter().flat_map(|name| sides.clone().map(move |side| (name, side)));
            let placed = options.find_map(|(name, side)| {
                Some((space.place(name, rim(&shown, side)?, &[side])?, name))
            });
            names.extend(placed.map(|(centre, name)| (centre, name.clone())));
        }
        names
    }

    fn own_name(&self, zone: usize) -> Option<&str> {
        self.report.named.zone_names.get(zone)?.as_deref()
    }

    fn name(&self, zone: usize, characters: usize) -> String {
        match self.own_name(zone) {
            Some(name) => shortened(name, characters),
            None => format!("zone {}", zone + 1),
        }
    }
}

/// The middle of those `corners` that lie farthest to one `side`.
fn rim(corners: &[Point], side: Point) -> Option<Point> {
    let out = |at: &Point| at[0] * side[0] + at[1] * side[1];
    let farthest = corners.iter().map(out).reduce(f64::max)?;
    let rim = Bounds::around(corners.iter().copied().filter(|at| out(at) > farthest - 4.0));
    Some([0, 1].map(|axis| rim.min[axis].midpoint(rim.max[axis])))
}
