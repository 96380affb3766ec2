//! The key to a plan's picture, its scale bar, its north arrow, and any picture's footnotes.

use std::io;

use super::canvas::{Anchor, Canvas, MARGIN, WIDTH};
use super::plane::Point;
use super::scene::Status;
use super::{terms, text, ticks};
use crate::formats::{Report, Unit};

pub const DEPOT_RADIUS: f64 = 4.5;

/// The height of a footnote, in pixels.
pub const FOOTNOTE: f64 = 22.0;

/// A depot's marker: a disc, a ring or a cross, so that no colour is needed to tell them apart.
pub fn draw_depot(canvas: &mut Canvas, status: Status, at: Point, radius: f64) -> io::Result<()> {
    let [x, y] = at;
    match status {
        Status::Used => canvas.dot("used", at, radius),
        Status::Unused => canvas.dot("unused", at, radius),
        Status::Closed => {
            // The cross must show on top of a stretch too.
            canvas.dot("paper", at, 1.2 * radius)?;
            canvas.line("barrier closed", [[x - radius, y - radius], [x + radius, y + radius]])?;
            canvas.line("barrier closed", [[x - radius, y + radius], [x + radius, y - radius]])
        }
    }
}

/// One line at height `y`.
pub fn draw(canvas: &mut Canvas, y: f64, report: &Report) -> io::Result<()> {
    let mut x = MARGIN;
    canvas.line("grid", [[x, y + 17.0], [WIDTH - MARGIN, y + 17.0]])?;
    canvas.line("barrier", [[x, y], [x + 24.0, y]])?;
    x = caption(canvas, [x + 24.0, y], "barrier")?;
    if report.lists_stretches() {
        let flown = [("stretch c0", "stretch of drone #n"), ("transit c0", "transit")];
        let left_out = report.solution.uncovered().first().map(|_| ("uncovered", "not covered"));
        for (class, name) in flown.into_iter().chain(left_out) {
            canvas.line(class, [[x, y], [x + 26.0, y]])?;
            x = caption(canvas, [x + 26.0, y], name)?;
        }
    } else {
        let stretch = [[x, y + 5.0], [x + 26.0, y + 5.0]];
        canvas.area("flight c0", [[x + 9.0, y - 9.0], stretch[0], stretch[1]])?;
        canvas.line("stretch c0", stretch)?;
        x = caption(canvas, [x + 26.0, y], "flight of drone #n, and its stretch")?;
    }
    let markers: &[_] = if terms::has_closed(report.problem()) {
        &[(Status::Used, "depot"), (Status::Unused, "unused"), (Status::Closed, "closed")]
    } else {
        &[(Status::Used, "depot"), (Status::Unused, "unused depot")]
    };
    for &(status, name) in markers {
        draw_depot(canvas, status, [x + DEPOT_RADIUS, y], DEPOT_RADIUS)?;
        x = caption(canvas, [x + 2.0 * DEPOT_RADIUS, y], name)?;
    }
    Ok(())
}

/// A line for each of the `notes`, from `top` down.
pub fn draw_footnotes(canvas: &mut Canvas, top: f64, notes: &[String]) -> io::Result<()> {
    for (index, note) in notes.iter().enumerate() {
        canvas.text("muted", [MARGIN, top + 4.0 + FOOTNOTE * index as f64], Anchor::Start, note)?;
    }
    Ok(())
}

/// A bar that ends at this point, for a picture of `scale` pixels to a unit of length.
pub fn draw_scale(
    canvas: &mut Canvas,
    [right, y]: Point,
    scale: f64,
    unit: Unit,
) -> io::Result<()> {
    let length = ticks::step(50.0 / scale);
    let left = right - length * scale;
    canvas.line("axis", [[left, y - 4.0], [left, y + 3.0], [right, y + 3.0], [right, y - 4.0]])?;
    let label = match unit {
        Unit::Given => format!("scale: {}", ticks::label(length)),
        Unit::Metre => text::brief_length(length, unit),
    };
    canvas.text("ink", [left - 7.0, y], Anchor::End, &label)
}

/// An arrow around this point, along the unit vector `[dx, dy]`.
pub fn draw_north(canvas: &mut Canvas, [x, y]: Point, [dx, dy]: Point) -> io::Result<()> {
    let at = |[ahead, aside]: Point| [x + ahead * dx - aside * dy, y + ahead * dy + aside * dx];
    canvas.area("ink", [[3.0, 0.0], [-15.0, 5.0], [-11.0, 0.0], [-15.0, -5.0]].map(at))?;
    canvas.text("ink", at([11.0, 0.0]), Anchor::Middle, "N")
}

/// Names the symbol that ends at this point, and gives the start of the next.
fn caption(canvas: &mut Canvas, [x, y]: Point, name: &str) -> io::Result<f64> {
    canvas.text("ink", [x + 7.0, y], Anchor::Start, name)?;
    Ok(x + text::width(name) + 24.0)
}
