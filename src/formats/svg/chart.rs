//! A fleet's curve as a chart: the least total against the number of drones.

use std::io::{self, Write};

use crate::FleetPoint;

use super::canvas::{Anchor, Canvas, MARGIN, WIDTH};
use super::legend::{self, FOOTNOTE};
use super::plane::{Bounds, Point};
use super::text::{self, brief_length, method_caption, rules_caption};
use super::ticks;
use crate::formats::{Bracket, CurveReport, Unit, counted};

/// The page's height, and the top and bottom of the plot on it.
const HEIGHT: f64 = 480.0;
const TOP: f64 = 100.0;
const BOTTOM: f64 = 420.0;

/// Points that are fewer pixels apart than this show as a line alone.
const MARKER_ROOM: f64 = 10.0;

/// The ranges of both axes, and the steps of their ticks.
struct Plot {
    data: Bounds,
    steps: [f64; 2],
    left: f64,
}

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    let points: Vec<Point> =
        report.points.iter().map(|point| [point.drones as f64, point.total_length]).collect();
    let bound = |point: &FleetPoint| Some([point.drones as f64, point.lower_bound?]);
    let bounds: Vec<Point> = report.points.iter().filter_map(bound).collect();
    let plot = Plot::around(&[&points[..], &bounds].concat());
    let unit = report.named.unit();

    let heading = "Least total length for each number of drones";
    let footnotes = Vec::from_iter(rules_caption(&report.named.problem));
    let height = HEIGHT + FOOTNOTE * footnotes.len() as f64;
    let mut canvas = Canvas::open(out, height, heading, &subheading(report))?;
    plot.draw_axes(&mut canvas, unit)?;
    if !bounds.is_empty() {
        canvas.line("axis", bounds.iter().map(|&point| plot.on_page(point)))?;
    }
    canvas.line("curve c0", points.iter().map(|&point| plot.on_page(point)))?;
    let has_markers = (WIDTH - MARGIN - plot.left) / plot.data.size()[0] >= MARKER_ROOM;
    for (index, (point, &at)) in report.points.iter().zip(&points).enumerate() {
        let is_end = index == 0 || index + 1 == points.len();
        let class = if has_markers || is_end { "c0" } else { "target" };
        let drones = counted(point.drones, "drone");
        let total = unit.named(point.total_length);
        let lower =
            point.lower_bound.map(|at| format!(", at least {}", unit.named(unit.below(at))));
        let title = format!("{drones}: {total}{}", lower.unwrap_or_default());
        canvas.titled(&title, |canvas| canvas.dot(class, plot.on_page(at), 3.5))?;
    }
    legend::draw_footnotes(&mut canvas, HEIGHT, &footnotes)?;
    canvas.close()
}

fn subheading(report: &CurveReport) -> String {
    let ends = report.points.iter().step_by(report.points.len().saturating_sub(1).max(1));
    let length = |length| brief_length(length, report.named.unit());
    let ends = ends
        .map(|end| format!("{} with {}", length(end.total_length), counted(end.drones, "drone")));
    let proof = if let Some(widest) = Bracket::widest(report.bounds()) {
        let missed = if widest.is_reached() { "" } else { " (gap not reached)" };
        format!("lower bound in grey, within {}{missed}", widest.gap_text())
    } else {
        method_caption(report.method)
    };
    let ends = ends.collect::<Vec<_>>();
    let range = length(report.named.problem.range());
    format!("{} · range {range} · {proof}", ends.join(", down to "))
}

impl Plot {
    fn around(points: &[Point]) -> Self {
        let Bounds { min, max } = Bounds::around(points.iter().copied());
        // A single total, or totals that differ by rounding alone, need a height to stand in.
        let spread = max[1] - min[1];
        let spread = if spread > 1e-10 * max[1] { spread } else { 0.2 * max[1] };
        let up = ticks::step(spread / 6.0);
        let padding = 0.03 * spread;
        let low = ((min[1] - padding) / up).floor().max(0.0) * up;
        let high = ((max[1] + padding) / up).ceil() * up;
        let side = (0.02 * (max[0] - min[0])).max(0.5);
        let data = Bounds { min: [min[0] - side, low], max: [max[0] + side, high] };
        let widths = ticks::multiples(up, low, high).map(|tick| text::width(&ticks::label(tick)));
        let left = MARGIN + widths.fold(0.0, f64::max) + 8.0;
        Self { data, steps: [ticks::step(data.size()[0] / 12.0).max(1.0), up], left }
    }

    fn on_page(&self, point: Point) -> Point {
        let share = |axis: usize| (point[axis] - self.data.min[axis]) / self.data.size()[axis];
        [self.left + share(0) * (WIDTH - MARGIN - self.left), BOTTOM - share(1) * (BOTTOM - TOP)]
    }

    fn draw_axes(&self, canvas: &mut Canvas, unit: Unit) -> io::Result<()> {
        let Bounds { min, max } = self.data;
        let left = self.left;
        let right = WIDTH - MARGIN;
        for tick in ticks::multiples(self.steps[1], min[1], max[1]) {
            let [_, y] = self.on_page([min[0], tick]);
            canvas.line("grid", [[left, y], [right, y]])?;
            canvas.text("muted", [left - 8.0, y], Anchor::End, &ticks::label(tick))?;
        }
        for tick in ticks::multiples(self.steps[0], min[0].max(1.0), max[0]) {
            let [x, _] = self.on_page([tick, min[1]]);
            canvas.line("axis", [[x, BOTTOM], [x, BOTTOM + 5.0]])?;
            canvas.text("muted", [x, BOTTOM + 16.0], Anchor::Middle, &ticks::label(tick))?;
        }
        canvas.line("axis", [[left, BOTTOM], [right, BOTTOM]])?;
        canvas.text("ink", [MARGIN, TOP - 22.0], Anchor::Start, &unit.heading("Total length"))?;
        canvas.text("ink", [left.midpoint(right), BOTTOM + 38.0], Anchor::Middle, "Drones")
    }
}
