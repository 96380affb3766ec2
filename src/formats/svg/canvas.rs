//! The SVG document: its colours, and the few elements that the pictures are made of.

use std::io::{self, Write};

use barrier_cover_maps::shared::text::escaped;

use super::plane::{Bounds, Point};
use super::text::SIZE;

/// The page's width and its side margins, in pixels.
pub const WIDTH: f64 = 880.0;
pub const MARGIN: f64 = 32.0;

/// The number of colours for drones: the classes `c0`, `c1` and so on.
pub const COLOURS: usize = 4;

/// The colour of the item with this `index`, among `count` that follow each other along a line. On a ring the
/// last is beside the first, and must differ from it.
pub fn colour_in_turn(index: usize, count: usize, is_ring: bool) -> usize {
    let is_beside_first = is_ring && index > 0 && index + 1 == count;
    match index % COLOURS {
        0 if is_beside_first => 1,
        colour => colour,
    }
}

struct Theme {
    paper: &'static str,
    ink: &'static str,
    muted: &'static str,
    grid: &'static str,
    drones: [&'static str; COLOURS],
}

const LIGHT: Theme = Theme {
    paper: "#ffffff",
    ink: "#1c2128",
    muted: "#5f6873",
    grid: "#d9dee4",
    drones: ["#0b6cb8", "#c45500", "#00805f", "#a8459a"],
};

const DARK: Theme = Theme {
    paper: "#12161c",
    ink: "#e8ecf1",
    muted: "#9ba5b1",
    grid: "#343c47",
    drones: ["#5cb3f5", "#f5a04a", "#3fcca0", "#e590d6"],
};

/// The rules that both themes share.
const SHAPES: &str = "\
.heading { font-size: 16px; font-weight: bold }
.flight { fill-opacity: 0.16; stroke-width: 1.2 }
.stretch { fill: none; stroke-width: 5.5 }
.curve { fill: none; stroke-width: 2 }
.target { fill-opacity: 0 }
text.drone { stroke: none }";

/// The rules for flights of several stretches. The red has contrast in both themes.
const TRANSITS: &str = "\
.transit { fill: none; stroke-width: 1.4; stroke-dasharray: 5 3 }
.barrier { stroke-width: 0.9 }
.uncovered { fill: none; stroke: #e5333d; stroke-width: 4; stroke-dasharray: 0.1 6; stroke-linecap: round }";

/// The rules for zones. Their hatching needs no colour to be seen, and their red has contrast in both themes.
const ZONES: &str = r##"<style>
.zone, .under-zone { fill-rule: evenodd }
.zone { fill: url(#hatching); stroke: #d9484f; stroke-width: 1.2 }
.clearance { fill: none; stroke: #d9484f; stroke-opacity: 0.22 }
.zone-name { font-style: italic }
</style>
<pattern id="hatching" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
<rect width="6" height="6" fill="#d9484f" fill-opacity="0.1"/><rect width="1.2" height="6" fill="#d9484f" fill-opacity="0.6"/>
</pattern>"##;

/// The rules for the timeline.
const TIMELINE: &str = "\
.bar { fill-opacity: 0.25; stroke-width: 1.2 }
.turnaround { stroke-width: 1.6; stroke-dasharray: 2 3 }";

/// Where a text is, relative to its point.
#[derive(Debug, Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// A page being written. Coordinates are pixels from its top left corner.
pub struct Canvas<'a>(&'a mut dyn Write);

impl<'a> Canvas<'a> {
    /// Starts a page, with its background, its heading and a `subheading`.
    pub fn open(
        out: &'a mut dyn Write,
        height: f64,
        heading: &str,
        subheading: &str,
    ) -> io::Result<Self> {
        let size = format!(r#"width="{WIDTH}" height="{height:.0}""#);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {WIDTH} {height:.0}" font-family="Helvetica, Arial, sans-serif" font-size="{SIZE}" stroke-linejoin="round">"#
        )?;
        writeln!(out, "<title>{}</title>\n<style>", escaped(heading))?;
        write_theme(out, &LIGHT)?;
        writeln!(out, "@media (prefers-color-scheme: dark) {{")?;
        write_theme(out, &DARK)?;
        writeln!(out, "}}\n{SHAPES}\n</style>")?;
        writeln!(out, r#"<rect class="paper" fill="{}" {size}/>"#, LIGHT.paper)?;
        let mut canvas = Self(out);
        canvas.text("ink heading", [MARGIN, 26.0], Anchor::Start, heading)?;
        canvas.text("muted", [MARGIN, 48.0], Anchor::Start, subheading)?;
        Ok(canvas)
    }

    /// Adds the classes for transits, and for what is left out.
    pub fn style_transits(&mut self) -> io::Result<()> {
        writeln!(self.0, "<style>\n{TRANSITS}\n</style>")
    }

    /// Adds the class for arrows, whose rim sets them off from a line of their own colour.
    pub fn style_arrows(&mut self) -> io::Result<()> {
        let rule =
            |theme: &Theme| format!("path.arrow {{ stroke: {}; stroke-width: 1 }}", theme.paper);
        writeln!(self.0, "<style>\n{}", rule(&LIGHT))?;
        writeln!(self.0, "@media (prefers-color-scheme: dark) {{ {} }}\n</style>", rule(&DARK))
    }

    pub fn style_zones(&mut self) -> io::Result<()> {
        writeln!(self.0, "{ZONES}")
    }

    pub fn style_timeline(&mut self) -> io::Result<()> {
        writeln!(self.0, "<style>\n{TIMELINE}\n</style>")
    }

    /// Closed `rings` as one shape, whose stroke has this `width` if one is given.
    pub fn rings(
        &mut self,
        class: &str,
        rings: &[Vec<Point>],
        width: Option<f64>,
    ) -> io::Result<()> {
        write!(self.0, r#"<path class="{class}""#)?;
        if let Some(width) = width {
            write!(self.0, r#" stroke-width="{width:.2}""#)?;
        }
        write!(self.0, r#" d=""#)?;
        for ring in rings {
            for (index, [x, y]) in ring.iter().enumerate() {
                write!(self.0, "{}{x:.2},{y:.2}", if index == 0 { 'M' } else { 'L' })?;
            }
            write!(self.0, "Z")?;
        }
        writeln!(self.0, r#""/>"#)
    }

    pub fn close(self) -> io::Result<()> {
        writeln!(self.0, "</svg>")
    }

    /// One line of text, with `y` at half its height.
    pub fn text(&mut self, class: &str, at: Point, anchor: Anchor, text: &str) -> io::Result<()> {
        let anchor = match anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        let x = at[0];
        let y = at[1] + 0.35 * SIZE;
        let text = escaped(text);
        writeln!(
            self.0,
            r#"<text class="{class}" x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#
        )
    }

    pub fn line(&mut self, class: &str, points: impl IntoIterator<Item = Point>) -> io::Result<()> {
        self.shape("polyline", class, points)
    }

    pub fn area(&mut self, class: &str, points: impl IntoIterator<Item = Point>) -> io::Result<()> {
        self.shape("polygon", class, points)
    }

    pub fn dot(&mut self, class: &str, [x, y]: Point, radius: f64) -> io::Result<()> {
        writeln!(self.0, r#"<circle class="{class}" cx="{x:.2}" cy="{y:.2}" r="{radius}"/>"#)
    }

    /// Draws shapes that show `title` under the pointer.
    pub fn titled(
        &mut self,
        title: &str,
        draw: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        writeln!(self.0, "<g><title>{}</title>", escaped(title))?;
        draw(self)?;
        writeln!(self.0, "</g>")
    }

    /// Draws shapes that are cut off at `frame`. Each frame needs its own `id`.
    pub fn clipped(
        &mut self,
        id: impl std::fmt::Display,
        frame: Bounds,
        draw: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let [x, y] = frame.min;
        let [width, height] = frame.size();
        let place = format!(r#"x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}""#);
        writeln!(self.0, r#"<clipPath id="frame{id}"><rect {place}/></clipPath>"#)?;
        writeln!(self.0, r#"<g clip-path="url(#frame{id})">"#)?;
        draw(self)?;
        writeln!(self.0, "</g>")
    }

    fn shape(
        &mut self,
        element: &str,
        class: &str,
        points: impl IntoIterator<Item = Point>,
    ) -> io::Result<()> {
        write!(self.0, r#"<{element} class="{class}" points=""#)?;
        for (index, [x, y]) in points.into_iter().enumerate() {
            write!(self.0, "{}{x:.2},{y:.2}", if index == 0 { "" } else { " " })?;
        }
        writeln!(self.0, r#""/>"#)
    }
}

/// Plain rules, because many renderers know no CSS variables.
fn write_theme(out: &mut dyn Write, theme: &Theme) -> io::Result<()> {
    let Theme { paper, ink, muted, grid, drones } = theme;
    writeln!(out, ".paper {{ fill: {paper} }} .ink {{ fill: {ink} }} .muted {{ fill: {muted} }}")?;
    writeln!(out, ".barrier {{ fill: none; stroke: {ink}; stroke-width: 1.6 }}")?;
    writeln!(
        out,
        ".axis {{ fill: none; stroke: {muted} }} .grid {{ fill: none; stroke: {grid} }}"
    )?;
    writeln!(out, ".used {{ fill: {ink}; stroke: {paper} }}")?;
    writeln!(out, ".unused {{ fill: {paper}; stroke: {muted}; stroke-width: 1.3 }}")?;
    for (index, colour) in drones.iter().enumerate() {
        writeln!(out, ".c{index} {{ fill: {colour}; stroke: {colour} }}")?;
    }
    Ok(())
}
