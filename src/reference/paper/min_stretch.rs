//! The paper's rule that each drone covers at least some length, and whether it leaves a cover.
//!
//! The solvers do not keep this rule. With it, a depot serves only the points of the tours that cover just
//! that length, which are the paper's \[Aᵢ, Bᵢ\]. Any shorter stretch in there lies in one of those tours. So
//! if tours may overlap, the rule changes nothing else about whether a fleet has a cover.

#[cfg(feature = "formats")]
use super::{a1, partition::Partitioning};
use crate::model::Range;
use crate::reference::{Instance, Site};

/// The drones are counted only if that tries at most this many segments, since it cannot be stopped.
#[cfg(feature = "formats")]
const SEGMENTS_TO_TRY: u64 = 100_000_000;

/// The most drones that are ruled out, where each covers at least `least` and depots change at multiples of
/// `step`. No smaller fleet has a cover either. It is `usize::MAX` if no fleet has, and 0 if nothing is known.
#[cfg(feature = "formats")]
pub(crate) fn too_few(instance: &Instance, least: f64, step: f64) -> usize {
    if unserved(instance, least, Some(step)).is_some() {
        return usize::MAX;
    }
    let Ok(mut problem) = Partitioning::new(instance, step) else { return 0 };
    if problem.segments > SEGMENTS_TO_TRY {
        return 0;
    }
    let grid = &problem.grid;
    problem.depots.retain_mut(|(site, points)| {
        let Some((first, last)) = served(instance, site, least) else { return false };
        points.start = points.start.max(grid.count_while(|t| t < first));
        points.end = points.end.min(grid.count_while(|t| t <= last));
        points.end > points.start + 1
    });
    match a1::fewest_to(&problem, &mut |_| Ok(())).as_deref() {
        Ok([.., fewest]) if fewest.is_finite() => *fewest as usize - 1,
        Ok(_) => usize::MAX,
        Err(_) => 0,
    }
}

/// A point that no depot serves, if there is one. With a `step`, a point inside a cell of the grid that no
/// one depot serves in full.
pub(crate) fn unserved(instance: &Instance, least: f64, step: Option<f64>) -> Option<f64> {
    let length = instance.length;
    let whole_cells = |(first, last): (f64, f64)| {
        let Some(step) = step else { return (first, last) };
        let last = if last >= length { last } else { (last / step).floor() * step };
        ((first / step).ceil() * step, last)
    };
    let parts = instance.sites().filter_map(|site| served(instance, &site, least));
    let mut parts = Vec::from_iter(parts.map(whole_cells));
    parts.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut covered = 0.0;
    for (first, last) in parts.into_iter().chain([(length, length)]) {
        let gap = first.min(length) - covered;
        if gap > 0.0 {
            return Some(covered + step.map_or(gap, |step| step.min(gap)) / 2.0);
        }
        covered = last.max(covered);
    }
    None
}

/// \[Aᵢ, Bᵢ\], widened so that rounding loses none of it.
fn served(instance: &Instance, site: &Site, least: f64) -> Option<(f64, f64)> {
    let range = Range::new(instance.range, instance.rounding());
    let q = range.outer() + range.slack;
    // The depot lies within an ellipse whose foci are the two ends of the stretch.
    let major = (q - least) / 2.0;
    let minor = (q * (q - 2.0 * least)).sqrt() / 2.0;
    if q <= 2.0 * least || site.y > minor {
        return None;
    }
    let sideways = major * ((minor - site.y) * (minor + site.y)).sqrt() / minor;
    let margin = range.slack.min(least);
    let earliest = (site.x - least / 2.0 - sideways).max(0.0) - margin;
    let latest = (site.x - least / 2.0 + sideways).min(instance.length - least) + margin;
    (earliest <= latest).then_some((earliest, latest + least))
}
