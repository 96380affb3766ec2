//! Our own drawings of the paper's two figures, with its letters on computed points.

use std::io::{self, Write};

use super::canvas::{Anchor, COLOURS, Canvas, MARGIN};
use super::plane::Point;
use super::text::brief;
use crate::{Flight, Problem, Solution, Stretch, TOLERANCE};

/// A solution with one stretch for each flight, and what it covers.
pub struct Cover {
    pub problem: Problem,
    pub solution: Solution,
}

/// Figure 1: how one depot p covers \[a, b\], if it is left of the segment, above it, or right of it.
pub fn write_figure_1(out: &mut impl Write, cases: &[Cover; 3]) -> io::Result<()> {
    let y = cases[0].problem.depots()[0].y;
    let q = cases[0].problem.range();
    let key = format!(
        "The depot p is {y} off the line, and q = {q}. The length of each tour stands below its stretch."
    );
    let mut canvas = Canvas::open(out, 400.0, "Figure 1. The tours behind fᵢ(a, b)", &key)?;

    let panels = [("(a) x < a", 90.0), ("(b) a ≤ x ≤ b", 305.0), ("(c) x > b", 665.0)];
    for (cover, (title, left)) in cases.iter().zip(panels) {
        let drawing = Drawing { cover, origin: [left, 310.0], scale: 3.7 };
        let depot = cover.problem.depots()[0];
        let length = cover.problem.length();
        drawing.draw(&mut canvas, &["p"], |tour| {
            if drawing.is_tight(tour) { "q".into() } else { format!("{:.1}", tour.length) }
        })?;
        let tours = cover.solution.flights();
        let slack = tours.iter().position(|tour| !drawing.is_tight(tour)).unwrap_or(0);
        let Stretch { from, to, .. } = tours[slack].stretches[0];
        let mut letters = vec![("a", 0.0), ("b", length)];
        if (0.0..=length).contains(&depot.x) {
            let next = tours[slack + 1].stretches[0];
            letters.extend([("c", from), ("e", depot.x), ("h", to), ("d", next.to)]);
        } else {
            letters.push(("h", if depot.x < 0.0 { to } else { from }));
        }
        for (letter, t) in letters {
            drawing.mark(&mut canvas, t, letter)?;
        }
        let middle = drawing.at(length / 2.0, 0.0)[0];
        let values = format!("nᵢ = {}, fᵢ = {:.1}", tours.len(), cover.solution.total_length());
        canvas.text("ink", [middle, 366.0], Anchor::Middle, title)?;
        canvas.text("muted", [middle, 383.0], Anchor::Middle, &values)?;
    }
    canvas.close()
}

/// Figure 2: the example of section 4.1, with the `free` cover of A₁ and the `limited` one of A₂.
pub fn write_figure_2(out: &mut impl Write, free: &Cover, limited: &Cover) -> io::Result<()> {
    let depots = free.problem.depots();
    let length = free.problem.length();
    let key =
        format!("q = {}. The length of each tour stands below its stretch.", free.problem.range());
    let mut canvas = Canvas::open(out, 850.0, "Figure 2. The example of section 4.1", &key)?;

    let end_of_first = |cover: &Cover| {
        let last = cover.solution.flights().iter().rfind(|tour| tour.depot == 0);
        last.map_or(0.0, |tour| tour.stretches[0].to)
    };
    let h = limited.solution.flights().last().map_or(length, |tour| tour.stretches[0].from);
    let c = depots[0].x;
    let d = end_of_first(limited);
    let e = end_of_first(free);
    let g = depots[2].x;
    for (cover, name, bottom) in [(free, "A₁", 400.0), (limited, "A₂", 790.0)] {
        let drawing = Drawing { cover, origin: [50.0, bottom], scale: 5.0 };
        let drones = cover.solution.flights().len();
        let total = brief(cover.solution.total_length());
        let title = format!("{name}: {drones} drones, total length {total}");
        canvas.text("ink", [MARGIN, bottom - 305.0], Anchor::Start, &title)?;
        drawing
            .draw(&mut canvas, &["d₁", "d₂", "d₃"], |tour| format!("{:.2}", tour.length))?;
        drawing.mark(&mut canvas, 0.0, "0")?;
        for (letter, t) in [("c", c), ("d", d), ("e", e), ("h", h), ("g", g), ("L", length)] {
            drawing.mark(&mut canvas, t, &format!("{letter} = {}", brief(t)))?;
        }
        for tour in cover.solution.flights().iter().filter(|tour| tour.depot == 1) {
            let Stretch { from, to, .. } = tour.stretches[0];
            for (t, anchor, aside) in [(from, Anchor::End, -8.0), (to, Anchor::Start, 8.0)] {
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

    fn is_tight(&self, tour: &Flight) -> bool {
        tour.length >= self.cover.problem.range() * (1.0 - TOLERANCE)
    }

    /// The tours with their `caption`s, the barrier, and each depot with its name and perpendicular.
    fn draw(
        &self,
        canvas: &mut Canvas,
        names: &[&str],
        caption: impl Fn(&Flight) -> String,
    ) -> io::Result<()> {
        let depots = self.cover.problem.depots();
        let length = self.cover.problem.length();
        for (index, tour) in self.cover.solution.flights().iter().enumerate() {
            let depot = depots[tour.depot];
            let colour = index % COLOURS;
            let Stretch { from, to, .. } = tour.stretches[0];
            let corners = [self.at(depot.x, depot.y), self.at(from, 0.0), self.at(to, 0.0)];
            canvas.area(&format!("flight c{colour}"), corners)?;
            let [x, y] = self.at(from.midpoint(to), 0.0);
            let class = format!("drone c{colour}");
            canvas.text(&class, [x, y + 32.0], Anchor::Middle, &caption(tour))?;
        }
        for (depot, name) in depots.iter().zip(names) {
            let [x, y] = self.at(depot.x, depot.y);
            let nearest = depot.x.clamp(0.0, length);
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
