//! A fleet's curve as a chart: the least total against the number of drones or of depots.

use std::io::{self, Write};

use super::canvas::{Anchor, Canvas, MARGIN, WIDTH};
use super::legend::{self, FOOTNOTE};
use super::plane::{Bounds, Point};
use super::text::{self, brief_length, method_caption, rules_caption};
use super::ticks;
use crate::formats::depots::range_text;
use crate::formats::{Bracket, CurveReport, DepotCurve, DepotPoint, NamedProblem, counted};

/// The page's height, and the top and bottom of the plot on it.
pub(super) const HEIGHT: f64 = 480.0;
const TOP: f64 = 100.0;
const BOTTOM: f64 = 420.0;

/// Points that are fewer pixels apart than this show as a line alone.
const MARKER_ROOM: f64 = 10.0;

/// The ranges of both axes, and the steps of their ticks.
pub(super) struct Plot {
    data: Bounds,
    steps: [f64; 2],
    left: f64,
}

const FROM_HEURISTIC: &str = "The totals are from a heuristic: shorter plans may exist.";

/// What is drawn.
struct Chart<'a> {
    named: &'a NamedProblem,
    /// What is counted along the axis: one of them, and the axis's label.
    counted: [&'static str; 2],
    /// Each count, with its total and the bound on that.
    rows: Vec<(usize, f64, Option<f64>)>,
    widest: Option<Bracket>,
    method: (&'static str, Option<f64>),
    /// What the curve leaves open.
    caveats: Vec<String>,
}

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    let rows = report.points.iter().map(|own| (own.drones, own.total_length, own.lower_bound));
    let caveats = [
        report.is_heuristic().then(|| FROM_HEURISTIC.into()),
        report.may_start_earlier().then(|| "Fewer drones may have a cover too.".into()),
        report
            .was_stopped
            .then(|| "The search was stopped early: a longer one may find more.".into()),
    ];
    let chart = Chart {
        named: &report.named,
        counted: ["drone", "Drones"],
        rows: rows.collect(),
        widest: Bracket::widest(report.bounds()),
        method: report.method,
        caveats: caveats.into_iter().flatten().collect(),
    };
    draw(out, &chart)
}

pub fn write_depot_curve(out: &mut impl Write, curve: &DepotCurve) -> io::Result<()> {
    let row = |own: &DepotPoint| (own.max_depots, own.total_length, Some(own.lower_bound));
    let caveats = [
        curve.is_heuristic().then(|| FROM_HEURISTIC.into()),
        (!curve.starts_at_fewest()).then(|| "Fewer depots may have a cover too.".into()),
        curve
            .was_stopped
            .then(|| "The search was stopped early: more depots may save more.".into()),
    ];
    let chart = Chart {
        named: &curve.named,
        counted: ["depot", "Depots"],
        rows: curve.points.iter().map(row).collect(),
        widest: Bracket::widest(curve.bounds()),
        method: curve.method(),
        caveats: caveats.into_iter().flatten().collect(),
    };
    draw(out, &chart)
}

fn draw(out: &mut impl Write, chart: &Chart) -> io::Result<()> {
    let [noun, label] = chart.counted;
    let points = Vec::from_iter(chart.rows.iter().map(|&(count, total, _)| [count as f64, total]));
    let bounds = chart.rows.iter().filter_map(|&(count, _, bound)| Some([count as f64, bound?]));
    let bounds: Vec<Point> = bounds.collect();
    let plot = Plot::around(&[&points[..], &bounds].concat());
    let unit = chart.named.unit();

    let heading = format!("Least total length for each number of {noun}s");
    let mut footnotes = Vec::from_iter(rules_caption(&chart.named.problem));
    footnotes.extend_from_slice(&chart.caveats);
    let height = HEIGHT + FOOTNOTE * footnotes.len() as f64;
    let mut canvas = Canvas::open(out, height, &heading, &subheading(chart))?;
    plot.draw_axes(&mut canvas, &unit.heading("Total length"), label)?;
    if !bounds.is_empty() {
        canvas.line("axis", bounds.iter().map(|&point| plot.on_page(point)))?;
    }
    canvas.line("curve c0", points.iter().map(|&point| plot.on_page(point)))?;
    let has_markers = plot.has_room_for_markers();
    for (index, (&(count, total, bound), &at)) in chart.rows.iter().zip(&points).enumerate() {
        let is_end = index == 0 || index + 1 == points.len();
        let class = if has_markers || is_end { "c0" } else { "target" };
        let count = counted(count, noun);
        let total = unit.named(total);
        let lower = bound.map(|at| format!(", at least {}", unit.named(unit.below(at))));
        let title = format!("{count}: {total}{}", lower.unwrap_or_default());
        canvas.titled(&title, |canvas| canvas.dot(class, plot.on_page(at), 3.5))?;
    }
    legend::draw_footnotes(&mut canvas, HEIGHT, &footnotes)?;
    canvas.close()
}

fn subheading(chart: &Chart) -> String {
    let [noun, _] = chart.counted;
    let ends = chart.rows.iter().step_by(chart.rows.len().saturating_sub(1).max(1));
    let length = |length| brief_length(length, chart.named.unit());
    let ends =
        ends.map(|&(count, total, _)| format!("{} with {}", length(total), counted(count, noun)));
    let proof = if let Some(widest) = chart.widest {
        let missed = if widest.is_reached() { "" } else { " (gap not reached)" };
        format!("lower bound in grey, within {}{missed}", widest.percent())
    } else {
        method_caption(chart.method)
    };
    let ends = ends.collect::<Vec<_>>();
    let range = range_text(&chart.named.problem, length);
    format!("{} · range {range} · {proof}", ends.join(", down to "))
}

impl Plot {
    pub fn around(points: &[Point]) -> Self {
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

    /// Whether the points of whole counts are far enough apart to be marked.
    pub fn has_room_for_markers(&self) -> bool {
        (WIDTH - MARGIN - self.left) / self.data.size()[0] >= MARKER_ROOM
    }

    pub fn on_page(&self, point: Point) -> Point {
        let share = |axis: usize| (point[axis] - self.data.min[axis]) / self.data.size()[axis];
        [self.left + share(0) * (WIDTH - MARGIN - self.left), BOTTOM - share(1) * (BOTTOM - TOP)]
    }

    /// `figure` names the upright axis, and `label` the other.
    pub fn draw_axes(&self, canvas: &mut Canvas, figure: &str, label: &str) -> io::Result<()> {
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
        canvas.text("ink", [MARGIN, TOP - 22.0], Anchor::Start, figure)?;
        canvas.text("ink", [left.midpoint(right), BOTTOM + 38.0], Anchor::Middle, label)
    }
}
