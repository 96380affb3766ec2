//! A fleet's curve of times as a chart: the patrol's time against the number of drones.

use std::io::{self, Write};

use super::canvas::Canvas;
use super::chart::{HEIGHT, Plot};
use super::legend::{self, FOOTNOTE};
use super::text::{brief, brief_length, rules_caption};
use crate::formats::depots::range_text;
use crate::formats::{Bracket, TimeCurve, TimePoint, Unit, counted};

pub fn write_time_curve(out: &mut impl Write, curve: &TimeCurve) -> io::Result<()> {
    let unit = curve.named.unit();
    // On the Earth the axis is in minutes.
    let scale = if unit == Unit::Metre { 60.0 } else { 1.0 };
    let points =
        Vec::from_iter(curve.points.iter().map(|own| [own.drones as f64, own.time / scale]));
    let bounds =
        Vec::from_iter(curve.points.iter().map(|own| [own.drones as f64, own.lower_bound / scale]));
    let plot = Plot::around(&[&points[..], &bounds].concat());

    let footnotes = footnotes(curve);
    let height = HEIGHT + FOOTNOTE * footnotes.len() as f64;
    let heading = "Time of the patrol for each number of drones";
    let mut canvas = Canvas::open(out, height, heading, &subheading(curve))?;
    plot.draw_axes(&mut canvas, &unit.time_heading("Patrol time"), "Drones")?;
    canvas.line("axis", bounds.iter().map(|&point| plot.on_page(point)))?;
    canvas.line("curve c0", points.iter().map(|&point| plot.on_page(point)))?;
    for (index, (point, &at)) in curve.points.iter().zip(&points).enumerate() {
        let is_end = index == 0 || index + 1 == points.len();
        let class = if plot.has_room_for_markers() || is_end { "c0" } else { "target" };
        let title = format!(
            "{}: {}, at least {}",
            counted(point.drones, "drone"),
            unit.duration(point.time),
            unit.duration(unit.time_below(point.lower_bound))
        );
        canvas.titled(&title, |canvas| canvas.dot(class, plot.on_page(at), 3.5))?;
    }
    legend::draw_footnotes(&mut canvas, HEIGHT, &footnotes)?;
    canvas.close()
}

fn brief_time(time: f64, unit: Unit) -> String {
    if unit == Unit::Metre { unit.duration(time) } else { brief(time) }
}

fn subheading(curve: &TimeCurve) -> String {
    let describe = |own: &TimePoint| {
        format!(
            "{} with {}",
            brief_time(own.time, curve.named.unit()),
            counted(own.drones, "drone")
        )
    };
    let ends = curve.points.iter().step_by(curve.points.len().saturating_sub(1).max(1));
    let ends = Vec::from_iter(ends.map(describe)).join(", down to ");
    let widest = Bracket::widest(curve.bounds()).expect("a curve has a point");
    let missed = if widest.is_reached() { "" } else { " (gap not reached)" };
    format!("{ends} · lower bound in grey, within {}{missed}", widest.percent())
}

fn footnotes(curve: &TimeCurve) -> Vec<String> {
    let problem = &curve.named.problem;
    let unit = curve.named.unit();
    let range = range_text(problem, |length| brief_length(length, unit));
    let turnaround = brief_time(problem.turnaround().unwrap_or(0.0), unit);
    let left_out = format!("NOT covered: {}.", brief_length(curve.uncovered_length, unit));
    let notes = [
        Some(format!("Range {range} · turnaround {turnaround}")),
        Some(format!("The curve ends {}.", curve.ending_in_words())),
        (!curve.starts_at_fewest()).then(|| "Fewer drones may have a cover too.".into()),
        (curve.uncovered_length > 0.0).then_some(left_out),
        rules_caption(problem),
    ];
    notes.into_iter().flatten().collect()
}
