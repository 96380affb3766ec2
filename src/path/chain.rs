//! Tours that get as far along a path as they can, and the ranges that they aim at.

use super::ground::{Ground, Sight};
use crate::limits::MAX_DRONES_ON_PATH;
use crate::model::{Surface, TOLERANCE};
use crate::root;

/// A direction along the path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Forward,
    Backward,
}

impl Way {
    /// 1 or −1.
    pub fn sign(self) -> f64 {
        if self == Self::Forward { 1.0 } else { -1.0 }
    }

    /// Where a path of this length starts and ends, going this way.
    pub fn ends(self, length: f64) -> (f64, f64) {
        if self == Self::Forward { (0.0, length) } else { (length, 0.0) }
    }
}

/// The range, with each allowance for rounding that a path needs.
#[derive(Debug, Clone, Copy)]
pub(super) struct Ranges {
    /// A tight tour is found to within a quarter of this, and accepted within half.
    pub slack: f64,
    /// A tour aimed at this is within the range, whoever measures it.
    pub safe: f64,
    /// Every tour that is truly within range computes to less. Lower bounds use it.
    pub relaxed: f64,
    /// A tour aimed at this is within the tolerance. It is used only if no other will do.
    /// It is above `relaxed`, so that a plan can follow whatever the bound can.
    pub loose: f64,
}

impl Ranges {
    pub fn new(q: f64, surface: Surface) -> Self {
        let slack = 0.15 * TOLERANCE * q;
        let doubt = slack + surface.error();
        Self { slack, safe: q - 2.0 * doubt, relaxed: q + doubt, loose: q + 3.0 * slack }
    }

    /// An aim that no plan and no bound exceeds. On the Earth, a range of a few hundred
    /// metres has a tolerance below the error of its geodesics, and `relaxed` is the longer.
    pub fn outer(&self) -> f64 {
        self.loose.max(self.relaxed + self.slack)
    }

    /// The hand-overs of the greedy cover with tours of length `aim`, and both ends. No
    /// cover gets further with as many drones. `None` if `most` drones do not finish.
    pub fn greedy(&self, ground: &Ground, aim: f64, way: Way, most: usize) -> Option<Vec<f64>> {
        let (mut from, end) = way.ends(ground.path.length());
        let mut points = vec![from];
        while from != end {
            let further =
                |best: f64, sight: Sight| self.extend(ground, sight, from, (best, end), aim);
            let to = ground.within(from, aim / 2.0).fold(from, further);
            if to == from || points.len() > most.min(MAX_DRONES_ON_PATH) {
                return None;
            }
            points.push(to);
            from = to;
        }
        Some(points)
    }

    /// Where the tour from `from` by the depot in `sight` must end for its length to be
    /// `aim`, clamped between `near` and `far`.
    pub fn extend(
        &self,
        ground: &Ground,
        sight: Sight,
        from: f64,
        (near, far): (f64, f64),
        aim: f64,
    ) -> f64 {
        let excess = |to: f64| sight.r + (to - from).abs() + ground.r(sight.depot, to) - aim;
        let at_near = if near == from { 2.0 * sight.r - aim } else { excess(near) };
        if at_near > self.slack / 4.0 {
            return near;
        }
        let far = far.clamp(from - (aim - sight.r), from + (aim - sight.r));
        let at_far = excess(far);
        if at_far <= 0.0 {
            return far;
        }
        if at_near >= 0.0 {
            return near;
        }
        root::find((near, at_near), (far, at_far), excess, |excess, _| {
            excess.abs() <= self.slack / 4.0
        })
    }
}
