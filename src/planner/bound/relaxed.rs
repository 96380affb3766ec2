//! The cover that is the cheapest according to a potential. Its legs are measured by tangents, so its total
//! is a little too low, and its tours may be a little over the range. A true cover with nearly the same
//! hand-overs is nearly the best.

use super::Heartbeat;
use super::mesh::CellMesh;
use super::pass::BoundPiece;
use super::tangent::Tangent;
use crate::model::Error;

/// It reports once it has tried this many tours.
const TOURS_PER_REPORT: usize = 1 << 16;

#[derive(Debug, Clone, Copy)]
pub(crate) struct RelaxedTour {
    pub depot: u32,
    pub from: f64,
    pub to: f64,
}

/// A point `t` on the piece with this `index` in a `layer`.
#[derive(Debug, Clone, Copy)]
pub(super) struct CoverEnd {
    pub layer: usize,
    pub index: usize,
    pub t: f64,
}

/// The tours in barrier order, read off backward from their `end` to one of the `origins`. If `is_layered`,
/// each tour starts in the layer before the one that it ends in.
pub(super) fn cover(
    mesh: &CellMesh,
    origins: &[BoundPiece],
    layers: &[Vec<BoundPiece>],
    is_layered: bool,
    end: CoverEnd,
    report: Heartbeat,
) -> Result<Vec<RelaxedTour>, Error> {
    let CoverEnd { mut layer, mut index, t: mut to } = end;
    let mut tours = Vec::new();
    let mut finder = StartFinder {
        mesh,
        tried: 0,
        v: vec![f64::INFINITY; mesh.geometry.problem.depots().len()],
    };
    loop {
        if finder.tried >= TOURS_PER_REPORT {
            finder.tried = 0;
            report()?;
        }
        let starts = match layer.checked_sub(1) {
            _ if !is_layered => &layers[0][..index],
            Some(before) => {
                &layers[before][..layers[before].partition_point(|start| start.line.from <= to)]
            }
            None => &[],
        };
        let origins = if !is_layered || layer == 0 { origins } else { &[] };
        let cell = layers[layer][index].cell;
        let Some((start, tour)) = finder.cheapest(starts, origins, (cell, to)) else { break };
        tours.push(tour);
        let Some(start) = start else { break };
        layer = layer.saturating_sub(1);
        index = start;
        to = tour.from;
    }
    tours.reverse();
    Ok(tours)
}

struct StartFinder<'a> {
    mesh: &'a CellMesh<'a>,
    /// The tours that were tried since the last report.
    tried: usize,
    /// For each depot, v = leg + t at the end of the tour that is being sought, or ∞ if it is out of reach.
    v: Vec<f64>,
}

impl StartFinder<'_> {
    /// The cheapest tour to the point `to` of a cell, with the index of its start, unless that is an origin.
    fn cheapest(
        &mut self,
        starts: &[BoundPiece],
        origins: &[BoundPiece],
        (cell, to): (usize, f64),
    ) -> Option<(Option<usize>, RelaxedTour)> {
        let CellMesh { cells, range, hair, .. } = self.mesh;
        let q = range.q + hair;
        let mut at_end = Vec::new();
        let mut tangents = Vec::<Tangent>::new();
        self.mesh.tangents(&cells[cell], 1.0, &mut at_end);
        at_end.iter().for_each(|tangent| self.v[tangent.depot as usize] = tangent.at(to) + to);

        // A tour is at least as long as its stretch. Of starts that tie, the earliest makes the fewest tours.
        let first = starts.partition_point(|start| start.line.to < to - q);
        let origins = &origins[origins.partition_point(|origin| to - origin.line.to > q)..];
        let origins = origins.iter().map(|origin| (None, origin));
        let mut least = f64::INFINITY;
        let mut best = None;
        let mut loaded = None;
        for (index, start) in origins.chain((first..starts.len()).map(|i| (Some(i), &starts[i]))) {
            if loaded.replace(start.cell) != Some(start.cell) {
                self.mesh.tangents(&cells[start.cell], 1.0, &mut tangents);
            }
            self.tried += 1 + tangents.len();
            let early = start.line.from;
            let late = start.line.to.min(to);
            for tangent in &tangents {
                let length = |a: f64| tangent.at(a) - a + self.v[tangent.depot as usize];
                let over = length(early) - q;
                let under = q - length(late);
                let just_in_range = || early + (late - early) * (over / (over + under));
                let earliest = if over > 0.0 { just_in_range() } else { early };
                for from in [earliest, late].into_iter().filter(|_| under >= 0.0) {
                    let cost = start.line.at(from) + length(from);
                    if cost < least - 4.0 * hair {
                        least = cost;
                        best = Some((index, RelaxedTour { depot: tangent.depot, from, to }));
                    }
                }
            }
        }
        at_end.iter().for_each(|tangent| self.v[tangent.depot as usize] = f64::INFINITY);
        best
    }
}
