//! The key to a plan's picture, its scale bar, its north arrow, and any picture's footnotes.

use std::io;

use super::arrows::{Arrow, ON_TRANSIT};
use super::canvas::{Anchor, Canvas, MARGIN, WIDTH};
use super::captions::Captions;
use super::plane::{Bounds, Point};
use super::scene::{Scene, Status};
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

/// The height of the key's second line.
const KEY_LINE: f64 = 22.0;

/// What the marks of a plan's picture mean. What only a patrol has goes on a second line.
pub struct Key<'a> {
    report: &'a Report,
    shows_transits: bool,
    has_second_trips: bool,
}

impl<'a> Key<'a> {
    pub fn new(captions: &Captions<'a>, scene: &Scene) -> Self {
        Self {
            report: captions.report,
            shows_transits: scene.shows_transits,
            has_second_trips: captions.has_second_trips(),
        }
    }

    /// From the middle of its first line to the middle of its last.
    pub fn height(&self) -> f64 {
        let has_more = self.has_second_trips
            || self.report.has_zones()
            || !self.report.solution.uncovered().is_empty();
        if has_more { KEY_LINE } else { 0.0 }
    }

    /// Its first line is at the height `y`.
    pub fn draw(&self, canvas: &mut Canvas, y: f64) -> io::Result<()> {
        let rule = y + self.height() + 17.0;
        canvas.line("grid", [[MARGIN, rule], [WIDTH - MARGIN, rule]])?;
        self.draw_first_line(canvas, y)?;
        self.draw_second_line(canvas, y + KEY_LINE)
    }

    fn draw_first_line(&self, canvas: &mut Canvas, y: f64) -> io::Result<()> {
        let mut x = MARGIN;
        canvas.line("barrier", [[x, y], [x + 24.0, y]])?;
        x = caption(canvas, [x + 24.0, y], "barrier")?;
        if self.shows_transits {
            for (class, name) in [("stretch c0", "stretch of drone #n"), ("transit c0", "transit")]
            {
                canvas.line(class, [[x, y], [x + 26.0, y]])?;
                x = caption(canvas, [x + 26.0, y], name)?;
            }
        } else {
            let stretch = [[x, y + 5.0], [x + 26.0, y + 5.0]];
            canvas.area("flight c0", [[x + 9.0, y - 9.0], stretch[0], stretch[1]])?;
            canvas.line("stretch c0", stretch)?;
            x = caption(canvas, [x + 26.0, y], "flight of drone #n, and its stretch")?;
        }
        Arrow { at: [x + ON_TRANSIT, y], heading: [1.0, 0.0], size: ON_TRANSIT }.draw(canvas, 0)?;
        x = caption(canvas, [x + 2.0 * ON_TRANSIT, y], "direction")?;
        let markers: &[_] = if terms::has_closed(self.report.problem()) {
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

    fn draw_second_line(&self, canvas: &mut Canvas, y: f64) -> io::Result<()> {
        let report = self.report;
        let mut x = MARGIN;
        if report.has_zones() {
            let swatch = Bounds { min: [x, y - 6.0], max: [x + 24.0, y + 6.0] };
            canvas.rings("zone", &[swatch.corners().to_vec()], None)?;
            x = caption(canvas, [x + 24.0, y], "no-fly zone")?;
        }
        if report.has_zones() && report.problem().clearance() > 0.0 {
            canvas.rings("clearance", &[vec![[x + 4.0, y], [x + 20.0, y]]], Some(9.0))?;
            let clearance = text::brief_length(report.problem().clearance(), report.unit());
            x = caption(canvas, [x + 24.0, y], &format!("clearance {clearance}"))?;
        }
        if !report.solution.uncovered().is_empty() {
            canvas.line("uncovered", [[x, y], [x + 26.0, y]])?;
            x = caption(canvas, [x + 26.0, y], "not covered")?;
        }
        if self.has_second_trips {
            canvas.text("ink", [x, y], Anchor::Start, "#3.2 is drone 3 on its second trip")?;
        }
        Ok(())
    }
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
