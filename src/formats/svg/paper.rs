//! Our own drawings of the paper's two figures, with its letters on computed points.

use std::io::{self, Write};

use super::canvas::{Anchor, COLOURS, Canvas, MARGIN};
use super::plane::Point;
use super::text::brief;
use crate::{Instance, Plan, TOLERANCE, Tour};

/// A plan, and what it covers.
pub struct Cover {
    pub instance: Instance,
    pub plan: Plan,
}

/// Figure 1: how one depot p covers \[a, b\], if it is left of the segment, above it, or right of it.
pub fn write_figure_1(out: &mut impl Write, cases: &[Cover; 3]) -> io::Result<()> {
    let mut canvas = Canvas::open(out, 400.0, "Figure 1. The tours behind fᵢ(a, b)")?;
    let (y, q) = (cases[0].instance.depots()[0].y, cases[0].instance.range());
    let key = format!(
        "The depot p is {y} off the line, and q = {q}. The length of each tour stands below its stretch."
    );
    canvas.text("muted", [MARGIN, 48.0], Anchor::Start, &key)?;

    let panels = [("(a) x < a", 90.0), ("(b) a ≤ x ≤ b", 305.0), ("(c) x > b", 665.0)];
    for (cover, (title, left)) in cases.iter().zip(panels) {
        let drawing = Drawing { cover, origin: [left, 310.0], scale: 3.7 };
        let (depot, length) = (cover.instance.depots()[0], cover.instance.length());
        drawing.draw(&mut canvas, &["p"], |tour| {
            if drawing.is_tight(tour) { "q".into() } else { format!("{:.1}", tour.length) }
        })?;
        let tours = cover.plan.tours();
        let slack = tours.iter().position(|tour| !drawing.is_tight(tour)).unwrap_or(0);
        let Tour { from, to, .. } = tours[slack];
        let mut letters = vec![("a", 0.0), ("b", length)];
        if (0.0..=length).contains(&depot.x) {
            letters.extend([("c", from), ("e", depot.x), ("h", to), ("d", tours[slack + 1].to)]);
        } else {
            letters.push(("h", if depot.x < 0.0 { to } else { from }));
        }
        for (letter, t) in letters {
            drawing.mark(&mut canvas, t, letter)?;
        }
        let middle = drawing.at(length / 2.0, 0.0)[0];
        let values = format!("nᵢ = {}, fᵢ = {:.1}", tours.len(), cover.plan.total_length());
        canvas.text("ink", [middle, 366.0], Anchor::Middle, title)?;
        canvas.text("muted", [middle, 383.0], Anchor::Middle, &values)?;
    }
    canvas.close()
}

/// Figure 2: the example of section 4.1, with the `free` cover of A₁ and the `limited` one of A₂.
pub fn write_figure_2(out: &mut impl Write, free: &Cover, limited: &Cover) -> io::Result<()> {
    let mut canvas = Canvas::open(out, 850.0, "Figure 2. The example of section 4.1")?;
    let (depots, length) = (free.instance.depots(), free.instance.length());
    let key =
        format!("q = {}. The length of each tour stands below its stretch.", free.instance.range());
    canvas.text("muted", [MARGIN, 48.0], Anchor::Start, &key)?;

    let end_of_first = |cover: &Cover| {
        cover.plan.tours().iter().rfind(|tour| tour.depot == 0).map_or(0.0, |tour| tour.to)
    };
    let h = limited.plan.tours().last().map_or(length, |tour| tour.from);
    let (c, d, e, g) = (depots[0].x, end_of_first(limited), end_of_first(free), depots[2].x);
    for (cover, name, bottom) in [(free, "A₁", 400.0), (limited, "A₂", 790.0)] {
        let drawing = Drawing { cover, origin: [50.0, bottom], scale: 5.0 };
        let (drones, total) = (cover.plan.drones(), brief(cover.plan.total_length()));
        let title = format!("{name}: {drones} drones, total length {total}");
        canvas.text("ink", [MARGIN, bottom - 305.0], Anchor::Start, &title)?;
        drawing
            .draw(&mut canvas, &["d₁", "d₂", "d₃"], |tour| format!("{:.2}", tour.length))?;
        drawing.mark(&mut canvas, 0.0, "0")?;
        for (letter, t) in [("c", c), ("d", d), ("e", e), ("h", h), ("g", g), ("L", length)] {
            drawing.mark(&mut canvas, t, &format!("{letter} = {}", brief(t)))?;
        }
        for tour in cover.plan.tours().iter().filter(|tour| tour.depot == 1) {
            for (t, anchor, aside) in
                [(tour.from, Anchor::End, -8.0), (tour.to, Anchor::Start, 8.0)]
            {
                let [x, y] = drawing.at(t.midpoint(depots[1].x), depots[1].y / 2.0);
                let leg = brief((t - depots[1].x).hypot(depots[1].y));
                canvas.text("muted", [x + aside, y], anchor, &leg)?;
            }
        }
    }
    canvas.close()
}

/// One cover on the page, at the same scale along both axes.
struct Drawing<'a> {
    cover: &'a Cover,
    /// Where the barrier starts.
    origin: Point,
    scale: f64,
}

impl Drawing<'_> {
    fn at(&self, x: f64, y: f64) -> Point {
        [self.origin[0] + self.scale * x, self.origin[1] - self.scale * y]
    }

    fn is_tight(&self, tour: &Tour) -> bool {
        tour.length >= self.cover.instance.range() * (1.0 - TOLERANCE)
    }

    /// The tours with their `caption`s, the barrier, and each depot with its name and perpendicular.
    fn draw(
        &self,
        canvas: &mut Canvas,
        names: &[&str],
        caption: impl Fn(&Tour) -> String,
    ) -> io::Result<()> {
        let (depots, length) = (self.cover.instance.depots(), self.cover.instance.length());
        for (index, tour) in self.cover.plan.tours().iter().enumerate() {
            let (depot, colour) = (depots[tour.depot], index % COLOURS);
            let corners =
                [self.at(depot.x, depot.y), self.at(tour.from, 0.0), self.at(tour.to, 0.0)];
            canvas.area(&format!("flight c{colour}"), corners)?;
            let [x, y] = self.at(tour.from.midpoint(tour.to), 0.0);
            canvas.text(
                &format!("drone c{colour}"),
                [x, y + 32.0],
                Anchor::Middle,
                &caption(tour),
            )?;
        }
        for (depot, name) in depots.iter().zip(names) {
            let ([x, y], nearest) = (self.at(depot.x, depot.y), depot.x.clamp(0.0, length));
            canvas.line("axis", [[x, y], self.at(depot.x, 0.0), self.at(nearest, 0.0)])?;
            canvas.dot("used", [x, y], 4.5)?;
            canvas.text("ink", [x, y - 14.0], Anchor::Middle, name)?;
        }
        canvas.line("barrier", [self.at(0.0, 0.0), self.at(length, 0.0)])
    }

    fn mark(&self, canvas: &mut Canvas, t: f64, label: &str) -> io::Result<()> {
        let [x, y] = self.at(t, 0.0);
        canvas.dot("ink", [x, y], 2.5)?;
        canvas.text("ink", [x, y + 14.0], Anchor::Middle, label)
    }
}
