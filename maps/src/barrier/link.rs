//! Links pieces into one chain, nearest ends first, however far apart they are.
//!
//! Piece `i` starts at end `2i` and stops at end `2i + 1`, so `end ^ 1` is its other end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::earth::Vector;

/// Each end's partner. Only the chain's own two ends have none.
///
/// It takes about n log n steps for n ends, of which at most two share a place.
pub fn partners(ends: &[Vector]) -> Vec<Option<usize>> {
    let entry = |end: usize| GeomWithData::new(ends[end], end);
    let mut free = RTree::bulk_load((0..ends.len()).map(entry).collect());
    let mut partners = vec![None; ends.len()];
    // For a free end, the other end of its chain so far.
    let mut far: Vec<usize> = (0..ends.len()).map(|end| end ^ 1).collect();
    let offer = |free: &RTree<GeomWithData<Vector, usize>>, end: usize, far: usize| {
        let mut nearest = free.nearest_neighbor_iter_with_distance_2(ends[end]);
        let (other, square) = nearest.find(|(other, _)| ![end, far].contains(&other.data))?;
        // The bits of a float that is not negative sort as it does.
        Some(Reverse((square.abs().to_bits(), end, other.data)))
    };
    let mut offers: BinaryHeap<_> =
        (0..ends.len()).filter_map(|end| offer(&free, end, far[end])).collect();
    while let Some(Reverse((_, end, other))) = offers.pop() {
        if partners[end].is_some() {
            continue;
        }
        if partners[other].is_some() || far[end] == other {
            offers.extend(offer(&free, end, far[end]));
            continue;
        }
        partners[end] = Some(other);
        partners[other] = Some(end);
        free.remove(&entry(end));
        free.remove(&entry(other));
        let first = far[end];
        let last = far[other];
        far[first] = last;
        far[last] = first;
    }
    partners
}

/// The ends by which the chain enters its pieces, in order. Piece 0 keeps its direction.
pub fn entries(partners: &[Option<usize>]) -> Vec<usize> {
    let mut first = 0;
    while let Some(exit) = partners[first] {
        first = exit ^ 1;
    }
    std::iter::successors(Some(first), |&entry| partners[entry ^ 1]).collect()
}
