//! A plan as a picture: a heading and a key, over rows or over maps, and then the timeline.

use std::io::{self, Write};

use super::atlas::Atlas;
use super::canvas::{Anchor, Canvas, MARGIN, WIDTH};
use super::captions::Captions;
use super::heading::{footnotes, heading, patrol_lines, subheading};
use super::legend::{self, DEPOT_RADIUS, FOOTNOTE, Key};
use super::plane::Bounds;
use super::rows::Rows;
use super::scene::Scene;
use super::terms::ranges_differ;
use super::timeline::Timeline;
use super::view::View;
use super::zones::ZoneLayer;
use crate::formats::{Report, Unit};

/// Where the subheading is on the page, and the height of each further line under it.
const SUBHEADING: f64 = 48.0;
const LINE: f64 = 20.0;

/// The room above the key, and under it.
const AROUND_KEY: f64 = 28.0;

/// The most pixels for the drawing and the timeline together: some renderers stop at 16,384 for the page.
const MAX_HEIGHT: f64 = 16_000.0;

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let captions = Captions::new(report);
    let scene = Scene::whole(report);
    let page = Page::new(&captions, &scene);
    let top = page.key_top + page.key.height() + AROUND_KEY;
    let room = MAX_HEIGHT - page.timeline_height();
    if report.problem().is_on_axis() {
        let rows = Rows::new(scene.bounds, scene.flights.len(), top, room);
        page.write(out, rows.bottom, |canvas| page.draw_rows(canvas, &rows))
    } else {
        let atlas = Atlas::new(&captions, &scene, top, room);
        page.write(out, atlas.bottom(), |canvas| atlas.draw(canvas))
    }
}

/// What stands round the drawing.
struct Page<'a> {
    captions: &'a Captions<'a>,
    scene: &'a Scene,
    patrol_lines: Vec<String>,
    key: Key<'a>,
    /// The height at which the key's first line is.
    key_top: f64,
    timeline: Option<Timeline<'a>>,
}

impl<'a> Page<'a> {
    fn new(captions: &'a Captions<'a>, scene: &'a Scene) -> Self {
        let patrol_lines = patrol_lines(captions.report);
        Self {
            captions,
            scene,
            key: Key::new(captions, scene),
            key_top: SUBHEADING + LINE * patrol_lines.len() as f64 + AROUND_KEY,
            patrol_lines,
            timeline: Timeline::new(captions),
        }
    }

    fn timeline_height(&self) -> f64 {
        self.timeline.as_ref().map_or(0.0, Timeline::height)
    }

    /// `draw` makes the drawing, which ends at the height `bottom`.
    fn write(
        &self,
        out: &mut impl Write,
        bottom: f64,
        draw: impl FnOnce(&mut Canvas) -> io::Result<()>,
    ) -> io::Result<()> {
        let report = self.captions.report;
        let footnotes = footnotes(report, self.scene);
        let foot = bottom + self.timeline_height();
        let height = foot + FOOTNOTE * footnotes.len() as f64;
        let mut canvas = Canvas::open(out, height, &heading(report), &subheading(report))?;
        canvas.style_arrows()?;
        if self.scene.shows_transits || !self.scene.uncovered.is_empty() {
            canvas.style_transits()?;
        }
        if report.has_zones() {
            canvas.style_zones()?;
        }
        for (line, number) in self.patrol_lines.iter().zip(1..) {
            let y = SUBHEADING + LINE * f64::from(number);
            canvas.text("ink", [MARGIN, y], Anchor::Start, line)?;
        }
        self.key.draw(&mut canvas, self.key_top)?;
        draw(&mut canvas)?;
        if let Some(timeline) = &self.timeline {
            timeline.draw(&mut canvas, self.scene, bottom)?;
        }
        legend::draw_footnotes(&mut canvas, foot, &footnotes)?;
        canvas.close()
    }

    fn draw_rows(&self, canvas: &mut Canvas, rows: &Rows) -> io::Result<()> {
        let Self { captions, scene, .. } = *self;
        let report = captions.report;
        legend::draw_scale(canvas, [WIDTH - MARGIN, self.key_top], rows.scale, Unit::Given)?;
        rows.draw_axes(canvas, report.problem().length())?;
        let shows_ranges = ranges_differ(report.problem());
        let empty = |panel| View {
            captions,
            panel,
            scene,
            flights: Vec::new(),
            depots: Vec::new(),
            shows_ranges,
        };
        let mut views: Vec<View> = rows.panels.iter().map(empty).collect();
        for flight in &scene.flights {
            let showing = rows.showing(Bounds::around(flight.points()));
            views[showing].iter_mut().for_each(|view| view.flights.push(flight));
        }
        for place in &scene.depots {
            let showing = rows.showing(Bounds::around([place.at]));
            views[showing].iter_mut().for_each(|view| view.depots.push(place));
        }
        for (id, view) in views.iter().enumerate() {
            let zones = ZoneLayer::new(report, &scene.zones, None, view.panel, view.panel.frame());
            zones.draw(canvas, id)?;
            canvas.clipped(id, view.panel.frame(), |canvas| view.draw_flights(canvas))?;
            view.draw_depots(canvas, DEPOT_RADIUS)?;
            view.draw_labels(canvas, view.panel.space(), &zones)?;
        }
        Ok(())
    }
}
