//! What one depot can do alone: its reach, nᵢ(a, b) and fᵢ(a, b).

use super::table::{Segment, SegmentTable};
use crate::model::{Error, Range, Stretch};
use crate::reference::{Instance, Site};

/// \[Aᵢ, Bᵢ\]: the part of the barrier that a drone from depot `i` can visit, if any.
///
/// Tours from a depot off the line near the very edge of its reach and never arrive, so
/// [`n_i`] has no value for a segment that ends exactly there.
pub fn reach(instance: &Instance, i: usize) -> Result<Option<Stretch>, Error> {
    let on_line = site(instance, i)?.reach(instance.range);
    Ok(on_line
        .map(|(first, last)| Stretch::new(first.max(0.0), last.min(instance.length)))
        .filter(|stretch| stretch.from <= stretch.to))
}

/// nᵢ(a, b): the fewest drones from depot `i` that cover \[`a`, `b`\].
///
/// `None` is the paper's +∞, and an empty segment takes no drones. The ends may lie
/// anywhere on the barrier. Takes time linear in the answer.
pub fn n_i(instance: &Instance, i: usize, a: f64, b: f64) -> Result<Option<usize>, Error> {
    Ok(segment(instance, i, a, b)?.map(|segment| segment.drones as usize))
}

/// fᵢ(a, b): the least total length with which drones from depot `i` cover \[`a`, `b`\].
///
/// It is flown by [`n_i`] drones, and is `None` where that is.
pub fn f_i(instance: &Instance, i: usize, a: f64, b: f64) -> Result<Option<f64>, Error> {
    Ok(segment(instance, i, a, b)?.map(|segment| segment.length))
}

fn segment(instance: &Instance, i: usize, a: f64, b: f64) -> Result<Option<Segment>, Error> {
    let site = site(instance, i)?;
    let length = instance.length;
    for (place, value, least) in [("a", a, 0.0), ("b", b, a)] {
        if !(least..=length).contains(&value) {
            let problem = format!("is {value:?}; give a number from {least:?} to {length:?}");
            return Err(Error::invalid(place, problem));
        }
    }
    if a == b {
        return Ok(Some(Segment { drones: 0, length: 0.0 }));
    }
    let range = Range::new(instance.range, instance.rounding());
    if 2.0 * site.r(a).max(site.r(b)) > range.for_reach(site.y) {
        return Ok(None);
    }
    Ok(Some(SegmentTable::new(site, range.outer(), &[a, b])?.segment(0, 1)))
}

fn site(instance: &Instance, i: usize) -> Result<Site, Error> {
    let depots = &instance.depots;
    let missing = || format!("is {i}; give a depot's index, from 0 to {}", depots.len() - 1);
    (i < depots.len()).then(|| instance.site(i)).ok_or_else(|| Error::invalid("i", missing()))
}
