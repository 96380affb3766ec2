//! Floats propose the multipliers that certify a plan. Nothing here is trusted.
//!
//! A tour pulls on its start with (1 + λ)(1 − w) − μ and on its end with (1 + λ)(1 + w) − μ. At an
//! optimum the two pulls on a hand-over balance, unless it sits at an end of its window. One number θ,
//! λ if positive and −μ if negative, serves for both. A kink of r leaves w free, so a forward pass
//! carries the span of pulls that can be had, and a backward pass picks from them.

use super::dual::Multipliers;
use super::propose::Sketch;

/// A larger multiplier would magnify rounding errors more than it raises the bound.
const MAX_MULTIPLIER: f64 = 1e12;

#[derive(Clone, Copy)]
struct Span(f64, f64);

const ANY: Span = Span(f64::NEG_INFINITY, f64::INFINITY);

impl Span {
    fn nearest(self, value: f64) -> f64 {
        value.max(self.0).min(self.1)
    }

    /// The common part, or else the end of `self` nearest to `other`.
    fn meet(self, other: Self) -> Self {
        Self(self.nearest(other.0), self.nearest(other.1))
    }

    fn opened(self, below: bool, above: bool) -> Self {
        Self(if below { ANY.0 } else { self.0 }, if above { ANY.1 } else { self.1 })
    }
}

/// The pulls that these θ give with these slopes 1 ± w.
fn pulls(theta: Span, slope: Span) -> Span {
    let pull = |theta: f64, slope| if theta > 0.0 { (1.0 + theta) * slope } else { slope + theta };
    Span(pull(theta.0, slope.0), pull(theta.1, slope.1))
}

/// The θ that give one of these pulls with one of these slopes.
fn thetas(pull: Span, slope: Span) -> Span {
    let theta = |pull: f64, slope| if pull > slope { pull / slope - 1.0 } else { pull - slope };
    Span(theta(pull.0, slope.1), theta(pull.1, slope.0))
}

/// The multipliers for `plan`, taking points within `blur` of each other to be the same.
pub(super) fn propose(
    sites: &[Sketch],
    windows: &[(f64, f64)],
    plan: &[f64],
    blur: f64,
) -> Vec<Multipliers> {
    let at_first = |j: usize| plan[j] - windows[j].0 <= blur;
    let at_last = |j: usize| windows[j].1 - plan[j] <= blur;
    let mut tours = Vec::new();
    let mut offered = ANY;
    for (j, site) in sites.iter().enumerate() {
        let a = plan[j];
        let b = plan[j + 1];
        let start = Span(site.slopes(a + blur).0, site.slopes(a - blur).0);
        let end = Span(site.slopes(b - blur).1, site.slopes(b + blur).1);
        let tight = site.range - site.tour(a, b) <= blur * (1.0 + site.range);
        let allowed = Span(0.0, 0.0).opened(b - a <= blur, tight);
        let theta =
            Span(-MAX_MULTIPLIER, MAX_MULTIPLIER).meet(allowed).meet(thetas(offered, start));
        tours.push((offered, theta, start, end));
        offered = pulls(theta, end).opened(at_first(j + 1), at_last(j + 1));
    }
    let mut chosen = vec![Multipliers::default(); sites.len()];
    let mut wanted = ANY;
    for (j, (offered, theta, start, end)) in tours.into_iter().enumerate().rev() {
        let theta = theta.meet(thetas(wanted, end)).nearest(0.0);
        let range = theta.max(0.0);
        let order = (-theta).max(0.0);
        let pick = |slope: Span, target: Span| {
            let pulls = pulls(Span(theta, theta), slope);
            pulls.meet(target).nearest((pulls.0 + pulls.1) / 2.0)
        };
        let back = pick(start, offered);
        let onward = pick(end, wanted);
        let slope = |pull: f64| (pull + order) / (1.0 + range);
        chosen[j] = Multipliers { range, order, slopes: [1.0 - slope(back), slope(onward) - 1.0] };
        wanted = Span(back, back).opened(at_last(j), at_first(j));
    }
    chosen
}
