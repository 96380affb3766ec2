//! A window on the plane, and where it is on the page.

use super::canvas::WIDTH;
use super::plane::{Bounds, Point};
use super::space::Space;
use barrier_cover_maps::shared::thin;

/// The room for labels beside a drawing, in pixels.
pub const LABELS: f64 = 24.0;

/// The most pixels by which a drawn line leaves the true one.
const DETAIL: f64 = 0.25;

#[derive(Debug)]
pub struct Panel {
    pub window: Bounds,
    /// Where the window's top left corner is on the page.
    pub corner: Point,
    /// Pixels for one unit of length, in both directions.
    pub scale: f64,
}

impl Panel {
    /// Shows `window` as large as it can be, in the middle of `area`.
    pub fn fitting(window: Bounds, area: Bounds) -> Self {
        let size = window.size();
        let room = area.size();
        let scale = (room[0] / size[0]).min(room[1] / size[1]);
        let scale = if scale.is_finite() { scale } else { 1.0 };
        let corner = [0, 1].map(|axis| area.min[axis] + (room[axis] - size[axis] * scale) / 2.0);
        Self { window, corner, scale }
    }

    pub fn on_page(&self, [x, y]: Point) -> Point {
        let across = x - self.window.min[0];
        let down = self.window.max[1] - y;
        [self.corner[0] + across * self.scale, self.corner[1] + down * self.scale]
    }

    pub fn in_plane(&self, [x, y]: Point) -> Point {
        let across = (x - self.corner[0]) / self.scale;
        let down = (y - self.corner[1]) / self.scale;
        [self.window.min[0] + across, self.window.max[1] - down]
    }

    /// A polyline on the page, without the vertices that would not show.
    pub fn polyline(&self, line: &[Point]) -> Vec<Point> {
        let line: Vec<Point> = line.iter().map(|&at| self.on_page(at)).collect();
        thin::kept(&line, DETAIL).into_iter().map(|index| line[index]).collect()
    }

    /// Where shapes are cut off.
    pub fn frame(&self) -> Bounds {
        let Bounds { min, max } =
            Bounds::around([self.window.min, self.window.max].map(|at| self.on_page(at)));
        Bounds { min: [min[0] - 1.0, min[1] - LABELS], max: [max[0] + 1.0, max[1] + LABELS] }
    }

    /// Where labels may go, if the panel has the page's width to itself.
    pub fn space(&self) -> Space {
        let Bounds { min, max } = self.frame();
        Space::new(Bounds { min: [2.0, min[1]], max: [WIDTH - 2.0, max[1]] })
    }
}
