//! A run of coordinates in a file, on its way to becoming points or a piece of a line.

use super::collect::{Collector, Shapes, Unused};
use super::straight::{self, Accuracy, Vertex};
use crate::position::has_no_fix;
use crate::{Edges, Height, Polygon, Position, Role};

/// What a run of coordinates is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RunKind {
    Points,
    Line,
    Track,
    /// A polygon's outline, which is closed whether or not it repeats its first vertex.
    Ring,
    Hole,
}

pub struct VertexRun {
    kind: RunKind,
    /// Whether the format's edges are straight in its own coordinates.
    is_flat: bool,
    vertices: Vec<Vertex>,
}

impl VertexRun {
    /// An empty run whose edges are straight in the file's coordinates.
    pub fn flat(kind: RunKind) -> Self {
        Self { kind, is_flat: true, vertices: Vec::new() }
    }

    /// An empty run whose edges are geodesics.
    pub fn geodesic(kind: RunKind) -> Self {
        Self { is_flat: false, ..Self::flat(kind) }
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    /// Adds east, north and a height or NaN.
    pub fn add(&mut self, map: &mut Collector, [x, y, z]: [f64; 3]) -> Result<(), String> {
        map.count(self.kind == RunKind::Points)?;
        let at = map.frame.place([x, y])?;
        self.vertices.push(Vertex { own: [x, y], at, height: map.frame.height(z) });
        Ok(())
    }

    /// A line of geodesics through vertices that have been counted and placed, with their heights.
    pub fn through(vertices: impl Iterator<Item = (Position, Option<Height>)>) -> Self {
        let vertices = vertices.map(|(at, height)| Vertex { own: at, at, height }).collect();
        Self { vertices, ..Self::geodesic(RunKind::Line) }
    }

    /// Adds the circular arc from the last vertex through `middle` to `end`.
    pub fn add_arc(
        &mut self,
        map: &mut Collector,
        middle: [f64; 3],
        end: [f64; 3],
    ) -> Result<(), String> {
        let (Some(start), Some(conversion)) = (self.vertices.last(), map.frame.conversion()) else {
            return Err("an arc has no start; give it three positions".into());
        };
        conversion.place([middle[0], middle[1]])?;
        conversion.place([end[0], end[1]])?;
        let through = [start.own, [middle[0], middle[1]], [end[0], end[1]]];
        let first = self.len();
        straight::arc(through, conversion.metres(), accuracy(map))
            .try_for_each(|[x, y]| self.add(map, [x, y, f64::NAN]))?;
        // The middle need not be a corner, so the nearest corner takes its height.
        let away = |corner: &Vertex| (corner.own[0] - middle[0]).hypot(corner.own[1] - middle[1]);
        let nearest = self.vertices[first..].iter_mut().min_by(|a, b| away(a).total_cmp(&away(b)));
        nearest.into_iter().for_each(|corner| corner.height = map.frame.height(middle[2]));
        self.add(map, end)
    }

    /// Adds the run to a feature's `shapes`: as points, as a piece of a line, or as a hole in the latest polygon.
    pub fn end(mut self, map: &mut Collector, shapes: &mut Shapes) -> Result<(), String> {
        if self.kind == RunKind::Ring {
            shapes.lacks_outline = self.vertices.is_empty();
        }
        if self.vertices.is_empty() {
            return Ok(());
        }
        let role = match self.kind {
            RunKind::Points => {
                shapes.points.extend(self.vertices.iter().map(|vertex| (vertex.at, vertex.height)));
                return Ok(());
            }
            RunKind::Hole => return self.end_hole(map, shapes),
            RunKind::Line => Role::Drawn,
            RunKind::Track => Role::Track,
            RunKind::Ring => Role::Outline,
        };
        if !map.frame.is_in_plane && has_no_fix(self.vertices.iter().map(|vertex| vertex.at)) {
            let lost = self.vertices.extract_if(.., |vertex| vertex.at == [0.0; 2]);
            lost.for_each(|_| map.leave_out(Unused::NoFix));
        }
        // Programs fill in 0 for a line that was drawn flat.
        if self.vertices.iter().filter_map(|vertex| vertex.height).all(|own| own.metres == 0.0) {
            self.vertices.iter_mut().for_each(|vertex| vertex.height = None);
        }
        if self.kind == RunKind::Ring {
            self.close();
            shapes.polygons.push(Polygon { outline: shapes.pieces.len(), holes: Vec::new() });
        }
        shapes.pieces.push(self.followed(map)?);
        shapes.role =
            Some(if shapes.role.is_none_or(|other| other == role) { role } else { Role::Drawn });
        Ok(())
    }

    /// Only a zone needs its holes. Other polygons keep just their corners, which can raise no error.
    fn end_hole(mut self, map: &mut Collector, shapes: &mut Shapes) -> Result<(), String> {
        self.close();
        let hole = if map.is_for_zones {
            self.followed(map)?
        } else {
            map.leave_out(Unused::Hole);
            self.vertices.iter().map(|vertex| vertex.at).collect()
        };
        match shapes.polygons.last_mut().filter(|_| !shapes.lacks_outline) {
            Some(polygon) => polygon.holes.push(hole),
            None if map.is_for_zones => return Err("a hole has no outline; add one".into()),
            None => {}
        }
        Ok(())
    }

    fn close(&mut self) {
        if self.vertices[0].at != self.vertices[self.len() - 1].at {
            self.vertices.push(self.vertices[0]);
        }
    }

    /// The vertices, and between them those that geodesics need to follow straight edges.
    fn followed(&self, map: &mut Collector) -> Result<Vec<Position>, String> {
        let mut piece = Vec::with_capacity(self.len());
        let mut between = Vec::new();
        let flat = map.frame.conversion().filter(|_| self.is_flat && map.edges == Edges::Straight);
        for (index, vertex) in self.vertices.iter().enumerate() {
            if let (Some(conversion), 1..) = (&flat, index) {
                let ends = [self.vertices[index - 1], *vertex];
                if map.is_for_zones {
                    straight::check_side(conversion, ends)?;
                }
                straight::follow(conversion, ends, accuracy(map), &mut between)?;
                between.iter().try_for_each(|_| map.count(false))?;
                map.file.has_straight_edges |= !between.is_empty();
            }
            for vertex in between.drain(..).chain([*vertex]) {
                piece.push(vertex.at);
                map.file.stated_heights.extend(vertex.height.map(|height| (vertex.at, height)));
            }
        }
        Ok(piece)
    }
}

fn accuracy(map: &Collector) -> Accuracy {
    if map.is_for_zones { Accuracy::OF_ZONES } else { Accuracy::OF_LINES }
}
