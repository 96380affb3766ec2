//! A plan as a picture: a heading and a key, over rows or over maps.

use std::io::{self, Write};

use super::atlas::Atlas;
use super::canvas::{Canvas, MARGIN, WIDTH};
use super::legend::{self, DEPOT_RADIUS, FOOTNOTE};
use super::plane::Bounds;
use super::rows::Rows;
use super::scene::Scene;
use super::terms::{self, ranges_differ, use_caption};
use super::text::{brief_below, brief_length, method_caption, rules_caption};
use super::view::View;
use crate::Objective;
use crate::formats::depots::range_text;
use crate::formats::{Report, Unit, counted};

/// Where the key is on the page, and where the drawing starts.
const KEY: f64 = 76.0;
const TOP: f64 = 104.0;

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let scene = Scene::whole(report);
    if !report.problem().is_on_axis() {
        let atlas = Atlas::new(report, &scene, TOP);
        return write_page(out, report, &scene, atlas.bottom(), |canvas| atlas.draw(canvas));
    }
    let rows = Rows::new(scene.bounds, scene.flights.len(), TOP);
    write_page(out, report, &scene, rows.bottom, |canvas| draw_rows(canvas, report, &scene, &rows))
}

fn write_page(
    out: &mut impl Write,
    report: &Report,
    scene: &Scene,
    bottom: f64,
    draw: impl FnOnce(&mut Canvas) -> io::Result<()>,
) -> io::Result<()> {
    let footnotes = footnotes(report, scene);
    let height = bottom + FOOTNOTE * footnotes.len() as f64;
    let total = brief_length(report.total_length, report.unit());
    let mut heading = counted(report.flights().len(), "drone");
    if report.is_about_depots() {
        heading += &format!(" from {}", use_caption(report));
    }
    heading += &format!(", total length {total}");
    if !report.solution.uncovered().is_empty() {
        heading +=
            &format!(", {} not covered", brief_length(report.uncovered_length(), report.unit()));
    }

    let mut canvas = Canvas::open(out, height, &heading, &subheading(report))?;
    if report.lists_stretches() {
        canvas.style_transits()?;
    }
    legend::draw(&mut canvas, KEY, report)?;
    draw(&mut canvas)?;
    legend::draw_footnotes(&mut canvas, bottom, &footnotes)?;
    canvas.close()
}

fn footnotes(report: &Report, scene: &Scene) -> Vec<String> {
    let mut notes = Vec::from_iter(rules_caption(report.problem()));
    if let Some(bound) = report.solution.longest_lower_bound() {
        notes.push(format!(
            "Lower bound on the longest tour: {}",
            brief_below(bound, report.unit())
        ));
    }
    notes.extend(terms::bounds(report));
    let left_out = report.problem().depots().len() - scene.depots.len();
    if left_out > 0 {
        notes.push(format!("Too far away to show: {}", counted(left_out, "unused depot")));
    }
    notes
}

fn subheading(report: &Report) -> String {
    let unit = report.unit();
    let objective = report.objective;
    let length = brief_length(report.problem().length(), unit);
    let range = range_text(report.problem(), |range| brief_length(range, unit));
    let longest = brief_length(report.solution.longest_flight(), unit);
    let is_proved = if report.is_about_depots() {
        report.not_proved().is_empty()
    } else {
        report.bound.is_none_or(|bound| bound.is_reached())
    };
    let missed = match (is_proved, report.solution.is_heuristic()) {
        (true, _) => "",
        (false, true) => " (heuristic plan)",
        (false, false) => " (gap not reached)",
    };
    let proof = if matches!(report.question, Objective::Depots | Objective::Cost) {
        // The bound on the total would read as one on the objective.
        format!("lower bounds at the foot{missed}")
    } else if let Some(bound) = report.bound {
        format!("lower bound {}{missed}", brief_below(bound.lower, unit))
    } else {
        method_caption(report.method)
    };
    format!(
        "Barrier {length} · range {range} · longest tour {longest} · objective {objective} · {proof}"
    )
}

fn draw_rows(canvas: &mut Canvas, report: &Report, scene: &Scene, rows: &Rows) -> io::Result<()> {
    legend::draw_scale(canvas, [WIDTH - MARGIN, KEY], rows.scale, Unit::Given)?;
    rows.draw_axes(canvas, report.problem().length())?;
    let shows_ranges = ranges_differ(report.problem());
    let empty = |panel| View {
        report,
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
        canvas.clipped(id, view.panel.frame(), |canvas| view.draw_flights(canvas))?;
        view.draw_depots(canvas, DEPOT_RADIUS)?;
        view.draw_labels(canvas, view.panel.space())?;
    }
    Ok(())
}
