//! Which depot is nearest to each point of a straight barrier.
//!
//! A depot that is nowhere the nearest is never needed (`proofs.md`, "Needless depots").

use super::{Instance, Site};

/// The part [`from`, `to`] of the barrier to which `site` is the nearest depot.
#[derive(Debug, Clone, Copy)]
pub(crate) struct VoronoiCell {
    pub site: Site,
    pub from: f64,
    pub to: f64,
}

impl VoronoiCell {
    /// The length of the flight to its furthest point and back.
    pub fn round_trip(&self) -> f64 {
        2.0 * self.site.r(self.from).max(self.site.r(self.to))
    }
}

/// The cells that have some length, in order. Their depots' x rise strictly.
/// Of depots in one place, the first given is kept. Takes O(m log m).
pub(crate) fn cells(instance: &Instance) -> Vec<VoronoiCell> {
    let length = instance.length;
    let mut sites: Vec<Site> = instance.sites().collect();
    // Adding 0 turns −0 into 0, which `total_cmp` would tell apart.
    sites.sort_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    sites.dedup_by(|later, earlier| later.x == earlier.x);

    let mut cells: Vec<VoronoiCell> = Vec::with_capacity(sites.len());
    for site in sites {
        let mut from = 0.0;
        while let Some(last) = cells.last_mut() {
            let border = equidistant(&last.site, &site);
            if border > last.from {
                last.to = border.min(length);
                from = border;
                break;
            }
            cells.pop();
        }
        if from < length {
            cells.push(VoronoiCell { site, from, to: length });
        }
    }
    cells
}

/// The point that is as far from `left` as from `right`. Past it, `right` is nearer.
fn equidistant(left: &Site, right: &Site) -> f64 {
    let shift = (right.y - left.y) * (right.y + left.y) / (right.x - left.x);
    (left.x + right.x + shift) / 2.0
}
