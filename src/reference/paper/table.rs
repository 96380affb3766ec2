//! Section 4's preprocessing: nᵢ(a, b) and fᵢ(a, b) of one depot, each in O(1).
//!
//! By Lemma 3 a segment is cheapest with its fewest drones. Each hand-over at t adds
//! 2r(t), so it belongs as near the depot's foot as the range allows. Hence *tight*
//! tours, of length q, run from the segment's ends towards the foot, and one or two
//! shorter tours close what is left. The table holds that *chain* of tight tours for
//! every point: its size is linear in the points, and no pair is ever stored.

use super::limits::MAX_TABLE;
use crate::model::Error;
use crate::model::limits::MAX_DRONES;
use crate::reference::{Site, SiteTour};

/// The best cover of one segment from one depot.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Segment {
    /// nᵢ(a, b).
    pub drones: u32,
    /// fᵢ(a, b).
    pub length: f64,
}

/// One depot's chains, from each of some points within its reach.
pub(super) struct SegmentTable {
    site: Site,
    q: f64,
    /// The chains that run rightwards, from the points up to the foot.
    left: TightChains,
    /// Those from the points past it, mirrored so that they too run rightwards.
    right: TightChains,
    /// The index of the point that the first of `right` starts from.
    first_right: usize,
}

/// The tours of a segment: `left` and `right` tight ones from its two ends, and between
/// them one tour, or two that meet at the foot.
struct SegmentShape {
    left: usize,
    right: usize,
    is_split: bool,
    /// The length of the tours that are not tight.
    rest: f64,
}

impl SegmentTable {
    /// The table for `points`: two or more, rising, and all within reach.
    pub fn new(site: Site, q: f64, points: &[f64]) -> Result<Self, Error> {
        // No chain has to run past the points.
        let foot = site.x.clamp(points[0], points[points.len() - 1]);
        let up_to_foot = &points[..points.partition_point(|&t| t <= foot)];
        let first_right = points.partition_point(|&t| t < foot);
        let left = TightChains::new(site, q, up_to_foot.iter().copied(), foot, MAX_TABLE)?;
        let mirrored = points[first_right..].iter().map(|t| -t);
        let room = MAX_TABLE.saturating_sub(left.stops.len());
        let right = TightChains::new(Site { x: -site.x, ..site }, q, mirrored, -foot, room)?;
        Ok(Self { site, q, left, right, first_right })
    }

    /// The number of hand-overs stored.
    pub fn size(&self) -> usize {
        self.left.stops.len() + self.right.stops.len()
    }

    /// nᵢ and fᵢ between the points with indices `a` < `b`.
    #[inline]
    pub fn segment(&self, a: usize, b: usize) -> Segment {
        let SegmentShape { left, right, is_split, rest } = self.shape(a, b);
        let tight = (left + right) as u32;
        Segment {
            drones: tight + 1 + u32::from(is_split),
            length: f64::from(tight) * self.q + rest,
        }
    }

    /// The tours behind [`Self::segment`], from `a` to `b`.
    pub fn tours(site: Site, q: f64, a: f64, b: f64) -> Result<Vec<SiteTour>, Error> {
        let table = Self::new(site, q, &[a, b])?;
        let shape = table.shape(0, 1);
        let from_a = (1..=shape.left).map(|j| table.left.from(0)[j].t);
        let from_b = (1..=shape.right).rev().map(|j| -table.right.from(1 - table.first_right)[j].t);
        let foot = shape.is_split.then_some(site.x);

        let mut tours = Vec::new();
        let mut from = a;
        for to in from_a.chain(foot).chain(from_b).chain([b]) {
            tours.push(SiteTour { site, from, to });
            from = to;
        }
        Ok(tours)
    }

    /// The three cases of the paper's figure 1.
    #[inline]
    fn shape(&self, a: usize, b: usize) -> SegmentShape {
        if b < self.left.count() {
            // Case (c): the depot is right of the segment.
            let (left, rest) = self.left.between(a, b);
            SegmentShape { left, right: 0, is_split: false, rest }
        } else if a >= self.first_right {
            // Case (a): it is left of the segment.
            let (right, rest) = self.right.between(b - self.first_right, a - self.first_right);
            SegmentShape { left: 0, right, is_split: false, rest }
        } else {
            // Case (b): the chains stop at c and d, each within one tour of the foot.
            let from_a = self.left.from(a);
            let from_b = self.right.from(b - self.first_right);
            let left = from_a.len() - 1;
            let right = from_b.len() - 1;
            let c = from_a[left];
            let d = from_b[right];
            let single = c.r + (-d.t - c.t) + d.r;
            let is_split = single > self.q;
            let rest = if is_split { single + 2.0 * self.site.y } else { single };
            SegmentShape { left, right, is_split, rest }
        }
    }
}

/// A point of a chain, and its distance from the depot.
#[derive(Clone, Copy)]
struct ChainStop {
    t: f64,
    r: f64,
}

/// The chain of each of some points: the point itself, and then the ends of its tight tours short of the
/// foot.
struct TightChains {
    stops: Vec<ChainStop>,
    /// Chain `i` is `stops[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl TightChains {
    fn new(
        site: Site,
        q: f64,
        points: impl Iterator<Item = f64>,
        foot: f64,
        room: usize,
    ) -> Result<Self, Error> {
        let mut stops = Vec::new();
        let mut bounds = vec![0];
        for mut t in points {
            let most = room.min(stops.len() + MAX_DRONES);
            loop {
                if stops.len() >= most {
                    return Err(barely_in_reach(&site, most == room));
                }
                stops.push(ChainStop { t, r: site.r(t) });
                t = site.forward(t, q);
                if t >= foot {
                    break;
                }
            }
            bounds.push(stops.len());
        }
        Ok(Self { stops, bounds })
    }

    fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    fn from(&self, point: usize) -> &[ChainStop] {
        &self.stops[self.bounds[point]..self.bounds[point + 1]]
    }

    /// The number of tight tours from the point `far` that end short of the point `near`,
    /// and the length of the tour that then gets there.
    ///
    /// Chains never cross. So take the stop of the chain from `far` that is as many tours from the foot as
    /// `near` is. Either that stop or the one before it is the last that lies short of `near`.
    #[inline]
    fn between(&self, far: usize, near: usize) -> (usize, f64) {
        let chain = self.from(far);
        let target = self.from(near);
        let end = target[0];
        let level = chain.len().saturating_sub(target.len());
        let tight = if chain[level].t < end.t { level } else { level.saturating_sub(1) };
        let start = chain[tight];
        (tight, start.r + (end.t - start.t) + end.r)
    }
}

fn barely_in_reach(site: &Site, is_table_full: bool) -> Error {
    let depot = format!("depots[{}] barely reaches the barrier", site.index);
    if is_table_full {
        let problem = format!(
            "{depot}, and its table would pass the limit of {MAX_TABLE:e} hand-overs; use a \
             larger step, leave the depot out, or use the continuous method"
        );
        return Error::too_large("step", problem);
    }
    let problem = format!(
        "{depot}, and a segment would take more than the limit of {MAX_DRONES:e} drones from \
         it; raise the range, or leave the depot out"
    );
    Error::too_large("range", problem)
}
