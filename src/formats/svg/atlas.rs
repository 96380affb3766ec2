//! The layout of lines that may bend: one map, or for many tours an overview and numbered sheets.

use std::io;

use super::canvas::{Anchor, Canvas, MARGIN, WIDTH, colour_in_turn};
use super::captions::Captions;
use super::legend::{self, DEPOT_RADIUS};
use super::panel::{LABELS, Panel};
use super::plane::Bounds;
use super::scene::{DrawnFlight, Scene};
use super::space::{ANY_SIDE, Space};
use super::terms::ranges_differ;
use super::text::brief_length;
use super::view::View;
use super::zones::ZoneLayer;
use crate::formats::{Report, counted};

/// The most tours on a single map, and on a sheet while there are sheets to spare.
const TOURS_ON_A_MAP: usize = 16;
const TOURS_ON_A_SHEET: usize = 6;

/// With this many sheets, or as many as the page has room for, each takes more tours instead.
const MAX_SHEETS: usize = 88;

/// The least and the most pixels for the height of the first map's drawing.
const MAP_HEIGHT: [f64; 2] = [60.0, 560.0];

/// A sheet's height, the space between two frames, and the strip in one for the scale.
const SHEET_HEIGHT: f64 = 320.0;
const GUTTER: f64 = 16.0;
const STRIP: f64 = 30.0;

/// The room around a drawing, in its frame.
const PADDING: f64 = LABELS + 8.0;

const OVERVIEW_DEPOT_RADIUS: f64 = 2.0;

pub struct Atlas<'a> {
    report: &'a Report,
    captions: &'a Captions<'a>,
    scene: &'a Scene,
    /// The frame of the first map.
    frame: Bounds,
    /// The tours of each sheet.
    sheets: Vec<Vec<usize>>,
    shows_ranges: bool,
}

impl<'a> Atlas<'a> {
    /// Lays out the whole plan's `scene`, from `top` down, in at most `room` pixels.
    pub fn new(captions: &'a Captions<'a>, scene: &'a Scene, top: f64, room: f64) -> Self {
        let report = captions.report;
        let [width, height] = scene.bounds.size();
        let tours = scene.flights.len();
        let filling = (WIDTH - 2.0 * (MARGIN + PADDING)) * height / width.max(f64::MIN_POSITIVE);
        let bottom = top + filling.clamp(MAP_HEIGHT[0], MAP_HEIGHT[1]) + 2.0 * PADDING + STRIP;
        let frame = Bounds { min: [MARGIN, top], max: [WIDTH - MARGIN, bottom.round()] };
        let count = if tours > TOURS_ON_A_MAP { tours.div_ceil(TOURS_ON_A_SHEET) } else { 0 };
        let pairs = (room - frame.size()[1]) / (SHEET_HEIGHT + GUTTER);
        let count = count.min(MAX_SHEETS).min(2 * pairs as usize);
        let sheets = if !scene.is_one_run && count > 0 {
            gathered(scene.flights.iter().collect(), count)
        } else {
            let start = |sheet: usize| sheet * tours / count;
            (0..count).map(|sheet| (start(sheet)..start(sheet + 1)).collect()).collect()
        };
        Self {
            report,
            captions,
            scene,
            frame,
            sheets,
            shows_ranges: ranges_differ(report.problem()),
        }
    }

    pub fn bottom(&self) -> f64 {
        self.frame.max[1] + GUTTER + self.sheets.len().div_ceil(2) as f64 * (SHEET_HEIGHT + GUTTER)
    }

    pub fn draw(&self, canvas: &mut Canvas) -> io::Result<()> {
        if self.sheets.is_empty() {
            return self.draw_map(canvas, 0, self.scene, self.frame);
        }
        self.draw_overview(canvas)?;
        let drones = self.report.drones_by_depot();
        let width = (self.frame.size()[0] - GUTTER) / 2.0;
        for (sheet, tours) in self.sheets.iter().enumerate() {
            let left = MARGIN + (sheet % 2) as f64 * (width + GUTTER);
            let top = self.frame.max[1] + GUTTER + (sheet / 2) as f64 * (SHEET_HEIGHT + GUTTER);
            let caption = if self.report.solution.schedule().is_some() {
                format!("Sheet {}: {}", sheet + 1, counted(tours.len(), "flight"))
            } else if !self.scene.is_one_run {
                format!("Sheet {}: {}", sheet + 1, counted(tours.len(), "drone"))
            } else {
                format!("Sheet {}: #{} to #{}", sheet + 1, tours[0] + 1, tours[tours.len() - 1] + 1)
            };
            let frame = Bounds { min: [left, top], max: [left + width, top + SHEET_HEIGHT] };
            let mut part = Scene::part(self.report, tours, &drones);
            if self.report.is_about_depots() {
                part.add_unused(self.report, self.scene);
            }
            self.draw_map(canvas, sheet + 1, &part, frame)?;
            draw_caption(canvas, frame, &format!("drone c{}", self.colour(sheet)), &caption)?;
        }
        Ok(())
    }

    fn colour(&self, sheet: usize) -> usize {
        colour_in_turn(sheet, self.sheets.len(), self.report.problem().rules().is_ring)
    }

    /// Each map needs its own `id`.
    fn draw_map(
        &self,
        canvas: &mut Canvas,
        id: usize,
        scene: &Scene,
        frame: Bounds,
    ) -> io::Result<()> {
        let (panel, space) = self.draw_frame(canvas, scene, frame)?;
        let view = self.view(scene, &panel);
        let zones = self.zones(scene, &panel, frame);
        zones.draw(canvas, id)?;
        view.draw_flights(canvas)?;
        view.draw_depots(canvas, DEPOT_RADIUS)?;
        view.draw_labels(canvas, space, &zones)
    }

    /// The zones in a `frame`, but for its strip.
    fn zones(&self, scene: &Scene, panel: &Panel, Bounds { min, max }: Bounds) -> ZoneLayer<'a> {
        let inside = Bounds { min, max: [max[0], max[1] - STRIP] };
        ZoneLayer::new(self.report, &self.scene.zones, scene.projection, panel, inside)
    }

    /// The barrier in the sheets' colours, with their numbers.
    fn draw_overview(&self, canvas: &mut Canvas) -> io::Result<()> {
        let (panel, mut space) = self.draw_frame(canvas, self.scene, self.frame)?;
        draw_caption(canvas, self.frame, "ink", "Overview: the numbers are those of the sheets")?;
        let view = self.view(self.scene, &panel);
        self.zones(self.scene, &panel, self.frame).draw(canvas, 0)?;
        view.reserve(&mut space, OVERVIEW_DEPOT_RADIUS);
        for (sheet, tours) in self.sheets.iter().enumerate() {
            let flights = &self.scene.flights;
            let label = (sheet + 1).to_string();
            let colour = self.colour(sheet);
            let stretches = tours.iter().flat_map(|&tour| flights[tour].stretches.iter().cloned());
            let (title, lines) = if !self.scene.is_one_run {
                (format!("Sheet {label}"), stretches.collect())
            } else {
                let run = self.report.run(tours[0], tours[tours.len() - 1]);
                let [from, to] = [run.from, run.to].map(|at| brief_length(at, self.report.unit()));
                (format!("Sheet {label}: {from} to {to}"), vec![stretches.flatten().collect()])
            };
            canvas.titled(&title, |canvas| {
                view.draw_lines(canvas, &format!("stretch c{colour}"), &lines)
            })?;
            let middle = panel.on_page(flights[tours[tours.len() / 2]].stretches[0][0]);
            if let Some(at) = space.place(&label, middle, &ANY_SIDE) {
                canvas.text(&format!("drone c{colour}"), at, Anchor::Middle, &label)?;
            }
        }
        view.draw_uncovered(canvas)?;
        view.draw_depots(canvas, OVERVIEW_DEPOT_RADIUS)
    }

    /// Draws the border, the scale and the north arrow, and gives the room that is left.
    fn draw_frame(
        &self,
        canvas: &mut Canvas,
        scene: &Scene,
        Bounds { min, max }: Bounds,
    ) -> io::Result<(Panel, Space)> {
        let inside = Bounds { min, max: [max[0], max[1] - STRIP] };
        let panel = Panel::fitting(scene.bounds, inside.grown(-PADDING));
        canvas.area("grid", [min, [max[0], min[1]], max, [min[0], max[1]]])?;
        let arrow = [max[0] - 24.0, max[1] - 22.0];
        let unit = self.report.unit();
        let right = if scene.projection.is_some() { arrow[0] - 28.0 } else { max[0] - 12.0 };
        legend::draw_scale(canvas, [right, max[1] - STRIP / 2.0], panel.scale, unit)?;
        if let Some(projection) = scene.projection {
            let [east, north] = projection.north_at(panel.in_plane(arrow));
            legend::draw_north(canvas, arrow, [east, -north])?;
        }
        let mut space = Space::new(inside.grown(-2.0));
        space.take(Bounds::around([arrow]).grown(20.0));
        Ok((panel, space))
    }

    fn view<'b>(&'b self, scene: &'b Scene, panel: &'b Panel) -> View<'b> {
        let flights = scene.flights.iter().collect();
        let depots = scene.depots.iter().collect();
        View {
            captions: self.captions,
            panel,
            scene,
            flights,
            depots,
            shows_ranges: self.shows_ranges,
        }
    }
}

fn draw_caption(canvas: &mut Canvas, frame: Bounds, class: &str, text: &str) -> io::Result<()> {
    canvas.text(class, [frame.min[0] + 12.0, frame.max[1] - STRIP / 2.0], Anchor::Start, text)
}

/// The tours of some `flights` in `count` groups, each of which lies together.
fn gathered(mut flights: Vec<&DrawnFlight>, count: usize) -> Vec<Vec<usize>> {
    if count == 1 {
        return vec![flights.iter().map(|flight| flight.tour).collect()];
    }
    let middle = |flight: &DrawnFlight| flight.outside().0;
    let [width, height] = Bounds::around(flights.iter().map(|flight| middle(flight))).size();
    let along = |[x, y]: [f64; 2]| if width > height { x } else { -y };
    flights.sort_by(|a, b| along(middle(a)).total_cmp(&along(middle(b))));
    let rest = flights.split_off(flights.len() * (count / 2) / count);
    [gathered(flights, count / 2), gathered(rest, count - count / 2)].concat()
}
