//! The layout of a straight barrier: wrapped like text, into rows of one scale.

use std::io;
use std::ops::RangeInclusive;

use super::canvas::{Anchor, Canvas, MARGIN, WIDTH};
use super::panel::{LABELS, Panel};
use super::plane::Bounds;
use super::space::Space;
use super::ticks;

/// With this many tours in a row, the average one has room for its number and its depot's name.
const TOURS_IN_A_ROW: usize = 9;

/// The most pixels for the drawing in one row, across and down.
const ROW: [f64; 2] = [WIDTH - 2.0 * MARGIN, 380.0];

/// The room for the axis under a row.
const AXIS: f64 = 34.0;

#[derive(Debug)]
pub struct Rows {
    pub panels: Vec<Panel>,
    /// Pixels for one unit of length, in both directions.
    pub scale: f64,
    pub bottom: f64,
    bounds: Bounds,
}

impl Rows {
    /// Lays out what is within `bounds`, from `top` down. Rows grow denser rather than take over `room` pixels.
    pub fn new(bounds: Bounds, tours: usize, top: f64, room: f64) -> Self {
        let [width, height] = bounds.size();
        let filling = |count: usize| count as f64 * ROW[0] / width;
        let pitch = |scale: f64| height * scale + 2.0 * LABELS + AXIS;
        let fits = |&count: &usize| {
            let scale = filling(count);
            height * scale <= ROW[1] && count as f64 * pitch(scale) <= room
        };
        let count = (2..=tours.div_ceil(TOURS_IN_A_ROW)).take_while(fits).last().unwrap_or(1);
        let scale = filling(count).min(ROW[1] / height);

        let span = width / count as f64;
        let panel = |row: usize| {
            let left = bounds.min[0] + row as f64 * span;
            let window = Bounds { min: [left, bounds.min[1]], max: [left + span, bounds.max[1]] };
            let corner = [(WIDTH - span * scale) / 2.0, top + row as f64 * pitch(scale) + LABELS];
            Panel { window, corner, scale }
        };
        let bottom = top + count as f64 * pitch(scale);
        Self { panels: (0..count).map(panel).collect(), scale, bottom, bounds }
    }

    /// The panels that show a part of `bounds`.
    pub fn showing(&self, bounds: Bounds) -> RangeInclusive<usize> {
        let count = self.panels.len();
        let share = |x: f64| (x - self.bounds.min[0]) / self.bounds.size()[0];
        let row = |x: f64| ((share(x) * count as f64) as usize).min(count - 1);
        row(bounds.min[0])..=row(bounds.max[0])
    }

    /// Marks the distance along a barrier of this `length` under each row.
    pub fn draw_axes(&self, canvas: &mut Canvas, length: f64) -> io::Result<()> {
        let step = ticks::step(72.0 / self.scale);
        for panel in &self.panels {
            let from = panel.window.min[0].max(0.0);
            let to = panel.window.max[0].min(length);
            if from > to {
                continue;
            }
            let x = |at| panel.on_page([at, 0.0])[0];
            let y = panel.frame().max[1];
            canvas.line("grid", [[x(from), y], [x(to), y]])?;
            let mut space = Space::new(Bounds { min: [0.0, y], max: [WIDTH, y + AXIS] });
            for tick in ticks::multiples(step, from, to) {
                canvas.line("axis", [[x(tick), y], [x(tick), y + 4.0]])?;
                let label = ticks::label(tick);
                if let Some(at) = space.place(&label, [x(tick), y - 2.0], &[[0.0, 1.0]]) {
                    canvas.text("muted", at, Anchor::Middle, &label)?;
                }
            }
        }
        Ok(())
    }
}
