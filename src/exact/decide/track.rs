//! A barrier in exact numbers, flown in one direction, and how far one tour gets along it.

use barrier_cover_checker::number::{PRECISIONS, Rational, Real, Undecided};
use barrier_cover_checker::{self as checker};

use super::budget::{Budget, Decided, EXACT_STEP};
use super::rounding::Rounding;
use crate::Line;
use crate::exact::instance::Exact;
use crate::exact::numbers::decimal;
use crate::model::Way;
use crate::model::decimal::difference;

/// The most vertices of a barrier.
const MOST_VERTICES: usize = 50_000;

/// The most edges of one tour. Each makes an expression deeper, and those are evaluated by recursion.
const MOST_EDGES: usize = 1000;

/// A depot that floats put further than this share of the range from a point is surely out of its reach.
pub(super) const WIDE_REACH: f64 = 0.51;

/// A point of the barrier. The offset is less than the edge's length, and the end is one edge past the last.
#[derive(Clone)]
pub(super) struct Position {
    pub edge: usize,
    pub offset: Real,
}

impl Position {
    pub fn vertex(edge: usize) -> Self {
        Self { edge, offset: Real::integer(0) }
    }

    pub fn at_most(&self, other: &Self) -> Decided<bool> {
        if self.edge == other.edge {
            self.offset.at_most(&other.offset)
        } else {
            Ok(self.edge < other.edge)
        }
    }
}

struct Edge {
    start: [Real; 2],
    /// From its start to its end.
    step: [Real; 2],
    length: Real,
    /// The distance of its start along the line, as the solvers measure it.
    along: f64,
}

/// A depot, seen from the start of an edge.
struct Foot {
    along: Real,
    across_squared: Real,
}

impl Foot {
    /// The distance to the point at this `offset`.
    fn distance(&self, offset: &Real) -> Real {
        let past = offset - &self.along;
        (&(&past * &past) + &self.across_squared).sqrt()
    }

    /// The last offset that makes this `sum` with its distance.
    fn offset_for(&self, sum: &Real) -> Decided<Real> {
        let v = sum - &self.along;
        if v.sign()?.is_eq() {
            // The edge runs straight at the depot, and every offset up to it has this sum.
            return Ok(self.along.clone());
        }
        let twice_past = &v - &(&self.across_squared / &v);
        Ok(&self.along + &(&twice_past / &Real::integer(2)))
    }
}

/// The barrier, from one of its ends.
pub(super) struct Track<'a> {
    exact: &'a Exact<'a>,
    pub budget: &'a Budget<'a>,
    way: Way,
    edges: Vec<Edge>,
    range: Real,
    /// Each depot's place in floats and its index, by rising x.
    places: Vec<([f64; 2], usize)>,
}

impl<'a> Track<'a> {
    pub fn new(exact: &'a Exact<'a>, way: Way, budget: &'a Budget<'a>) -> Decided<Self> {
        let line = &exact.problem.lines()[0];
        let mut vertices = exact_vertices(exact).ok_or(Undecided)?;
        if way == Way::Backward {
            vertices.reverse();
        }
        let edge = |ends: &[([Rational; 2], f64)]| {
            let (start, along) = ends[0].clone();
            let step = [0, 1].map(|axis| &ends[1].0[axis] - &start[axis]);
            let length = Real::from(&step[0] * &step[0] + &step[1] * &step[1]).sqrt();
            Edge { start: start.map(Real::from), step: step.map(Real::from), length, along }
        };
        let edges = vertices.windows(2).map(edge).collect();
        let depots = exact.problem.depots().iter();
        let mut places = Vec::from_iter(depots.map(|at| line.local([at.x, at.y])).zip(0..));
        places.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
        let range = exact.numbers().range().clone().into();
        Ok(Self { exact, budget, way, edges, range, places })
    }

    fn line(&self) -> &Line {
        &self.exact.problem.lines()[0]
    }

    pub fn end(&self) -> Position {
        Position::vertex(self.edges.len())
    }

    pub fn is_end(&self, position: &Position) -> bool {
        position.edge == self.edges.len()
    }

    /// The distance of a `position` from the line's first vertex, in floats.
    pub fn along(&self, position: &Position) -> f64 {
        let length = self.line().length();
        let Some(edge) = self.edges.get(position.edge) else { return self.way.ends(length).1 };
        let offset = PRECISIONS[1..].iter().find_map(|&bits| position.offset.interval(bits));
        let offset = offset.map_or(0.0, |offset| offset.enclosure().to_f64());
        (edge.along + self.way.sign() * offset).clamp(0.0, length)
    }

    /// The reverse of [`Self::along`], going forward.
    pub fn position(&self, t: f64) -> Decided<Position> {
        if t >= self.line().length() {
            return Ok(self.end());
        }
        let edge = self.edges.partition_point(|edge| edge.along <= t).saturating_sub(1);
        self.on_edge(edge, decimal(difference(t, self.edges[edge].along)).into())
    }

    /// The same point on the track that runs the other way.
    pub fn mirrored(&self, position: &Position) -> Decided<Position> {
        let edges_left = self.edges.len() - position.edge;
        if position.offset.sign()?.is_eq() {
            return Ok(Position::vertex(edges_left));
        }
        let offset = &self.edges[position.edge].length - &position.offset;
        Ok(Position { edge: edges_left - 1, offset })
    }

    /// The point at an `offset` along an `edge`, or that edge's end if it is shorter.
    fn on_edge(&self, edge: usize, offset: Real) -> Decided<Position> {
        let is_past = self.edges[edge].length.at_most(&offset)?;
        Ok(if is_past { Position::vertex(edge + 1) } else { Position { edge, offset } })
    }

    pub fn rounded(&self, position: Position, rounding: Rounding) -> Decided<Position> {
        if self.is_end(&position) {
            return Ok(position);
        }
        self.budget.spend(rounding.work())?;
        self.on_edge(position.edge, rounding.apply(&position.offset)?)
    }

    /// The point of an `edge` that is nearest to a `depot`.
    pub fn nearest_on(&self, edge: usize, depot: usize) -> Decided<Position> {
        let Some(own) = self.edges.get(edge) else { return Ok(self.end()) };
        let along = own.foot(&self.place(depot)).along;
        if along.sign()?.is_le() { Ok(Position::vertex(edge)) } else { self.on_edge(edge, along) }
    }

    /// All depots that may be in reach of a `position`.
    pub fn depots_near(&self, position: &Position) -> Decided<Vec<usize>> {
        let [x, y] = self.line().local_point(self.along(position));
        let radius = WIDE_REACH * self.exact.problem.range();
        let first = self.places.partition_point(|(place, _)| place[0] < x - radius);
        let past = self.places.partition_point(|(place, _)| place[0] <= x + radius);
        self.budget.spend(past - first)?;
        let beside = self.places[first..past].iter();
        let near = beside.filter(|(place, _)| (place[0] - x).hypot(place[1] - y) <= radius);
        Ok(near.map(|&(_, depot)| depot).collect())
    }

    /// Exactly the furthest end of a tour of this `depot` that starts at `from`. `None` if it gets no further.
    pub fn furthest(&self, depot: usize, from: &Position) -> Decided<Option<Position>> {
        if self.is_end(from) {
            return Ok(None);
        }
        let place = self.place(depot);
        let way_out = self.edges[from.edge].foot(&place).distance(&from.offset);
        if !(&way_out + &way_out).at_most(&self.range)? {
            return Ok(None);
        }
        // What is left for the way from the start of the edge to the tour's end, and home from there.
        let mut left = &(&self.range - &way_out) + &from.offset;
        for (index, edge) in self.edges.iter().enumerate().skip(from.edge) {
            self.budget.spend(EXACT_STEP)?;
            if index > from.edge + MOST_EDGES {
                return Err(Undecided);
            }
            let foot = edge.foot(&place);
            if !(&edge.length + &foot.distance(&edge.length)).at_most(&left)? {
                let to = Position { edge: index, offset: foot.offset_for(&left)? };
                return Ok((!to.at_most(from)?).then_some(to));
            }
            left = &left - &edge.length;
        }
        Ok(Some(self.end()))
    }

    fn place(&self, depot: usize) -> [Real; 2] {
        let checker::Depot { x, y_squared, .. } = &self.exact.numbers().depots()[depot];
        let y = Real::from(y_squared.clone()).sqrt();
        let is_below = self.exact.problem.depots()[depot].y.is_sign_negative();
        [x.clone().into(), if is_below { &Real::integer(0) - &y } else { y }]
    }
}

impl Edge {
    fn foot(&self, place: &[Real; 2]) -> Foot {
        let [x, y] = [0, 1].map(|axis| &place[axis] - &self.start[axis]);
        let along = &(&(&x * &self.step[0]) + &(&y * &self.step[1])) / &self.length;
        let across = &(&(&y * &self.step[0]) - &(&x * &self.step[1])) / &self.length;
        Foot { along, across_squared: &across * &across }
    }
}

/// The barrier's distinct vertices, each with its distance along the line in floats. `None` if there are too
/// many, or if they are not the decimals that their floats stand for.
fn exact_vertices(exact: &Exact) -> Option<Vec<([Rational; 2], f64)>> {
    let line = &exact.problem.lines()[0];
    if line.is_axis {
        let end = [exact.numbers().length().clone(), Rational::default()];
        return Some(vec![(Default::default(), 0.0), (end, line.length())]);
    }
    if line.vertices().len() > MOST_VERTICES {
        return None;
    }
    let vertex = |(index, at): (usize, &[f64; 2])| (at.map(decimal), line.along(index));
    let mut vertices = Vec::from_iter(line.vertices().iter().enumerate().map(vertex));
    vertices.dedup_by(|a, b| a.0 == b.0);
    let through = checker::Line::through(vertices.iter().map(|(at, _)| at.clone()).collect());
    (through.as_ref() == exact.numbers().problem().barrier()).then_some(vertices)
}
