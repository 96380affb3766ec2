//! Greedy chains in exact arithmetic, which tell the fewest drones of any cover.
//!
//! By the triangle inequality, a tour that starts later gets no less far. So no cover gets further than the
//! chain in which each tour gets as far as any can.

use barrier_cover_checker::number::Undecided;

use super::budget::Decided;
use super::rounding::{LADDER, Rounding};
use super::track::{Position, Track};

/// Tours that follow one another: their hand-overs with both ends, and the depot of each.
#[derive(Clone)]
pub(super) struct Chain {
    pub points: Vec<Position>,
    pub depots: Vec<usize>,
}

impl Chain {
    /// No tour yet.
    pub fn new() -> Self {
        Self { points: vec![Position::vertex(0)], depots: Vec::new() }
    }

    pub fn drones(&self) -> usize {
        self.depots.len()
    }

    pub fn last(&self) -> &Position {
        &self.points[self.drones()]
    }

    pub fn push(&mut self, depot: usize, to: Position) {
        self.depots.push(depot);
        self.points.push(to);
    }
}

/// What the chains show.
pub(super) enum Finding {
    /// No fleet gets past this distance along the line.
    Stalls(f64),
    Counted(Count),
}

/// Bounds on the fewest drones. They meet unless the numbers are too close to tell apart.
pub(super) struct Count {
    /// From each end, the points that no cover gets past with 0, 1, 2, … tours. The last is the other end.
    pub limits: [Vec<f64>; 2],
    /// A greedy cover that is exactly within range.
    pub cover: Option<Chain>,
    /// How that cover was rounded.
    pub rounding: Rounding,
}

impl Count {
    /// No cover has fewer drones.
    pub fn at_least(&self) -> usize {
        self.limits[0].len().max(self.limits[1].len()) - 1
    }

    /// The fewest drones, if the bounds meet.
    pub fn fewest(&self) -> Option<usize> {
        self.cover.as_ref().map(Chain::drones).filter(|&drones| drones == self.at_least())
    }
}

/// Raises the precision until the fewest drones are known. `tracks` run forward and backward.
pub(super) fn count(tracks: &[Track; 2]) -> Option<Finding> {
    let mut known = None;
    for roundings in LADDER {
        match count_with(tracks, roundings) {
            Ok(Finding::Counted(count)) if count.fewest().is_none() => known = Some(count),
            Ok(finding) => return Some(finding),
            Err(Undecided) => {}
        }
    }
    known.map(Finding::Counted)
}

fn count_with(tracks: &[Track; 2], [back, ahead]: [Rounding; 2]) -> Decided<Finding> {
    // Rounding ahead can carry a chain onto an end that no tour arrives at. The other chain cannot leave it.
    let mut limits = [Vec::new(), Vec::new()];
    for (track, limit) in tracks.iter().zip(&mut limits) {
        let chain = greedy(track, ahead)?;
        if !track.is_end(chain.last()) {
            return Ok(Finding::Stalls(track.along(chain.last())));
        }
        limit.extend(chain.points.iter().map(|point| track.along(point)));
    }
    let cover = Some(greedy(&tracks[0], back)?).filter(|chain| tracks[0].is_end(chain.last()));
    Ok(Finding::Counted(Count { limits, cover, rounding: back }))
}

/// The greedy chain, until it arrives or no tour gets further.
pub(super) fn greedy(track: &Track, rounding: Rounding) -> Decided<Chain> {
    let mut chain = Chain::new();
    while let Some((depot, to)) = next_tour(track, chain.last(), rounding)? {
        if chain.drones() == rounding.most_tours() {
            return Err(Undecided);
        }
        chain.push(depot, to);
    }
    Ok(chain)
}

/// The depot that gets furthest from `from`, and how far.
fn next_tour(
    track: &Track,
    from: &Position,
    rounding: Rounding,
) -> Decided<Option<(usize, Position)>> {
    let mut best: Option<(usize, Position)> = None;
    for depot in track.depots_near(from)? {
        let Some(to) = track.furthest(depot, from)? else { continue };
        let so_far = best.as_ref().map_or(from, |(_, to)| to);
        if to.at_most(so_far)? {
            continue;
        }
        let to = track.rounded(to, rounding)?;
        if !to.at_most(so_far)? {
            best = Some((depot, to));
        }
    }
    Ok(best)
}
