//! Guesses at the price for a fleet, each far cheaper than a sweep. A sweep then tries the guess, so a
//! wrong one costs only time.

use super::barrier::PreparedBarrier;
use super::cover::{PricedCover, even_price, splice};
use super::pass::SweepPass;
use crate::model::{Error, Listener, Progress};
use crate::reference::SiteTour;

/// A sample is one block of so many tours out of every [`STRIDE`] blocks.
const BLOCK: usize = 100;
const STRIDE: usize = 20;

/// The least and the greatest price that is tried on a sample, as shares of the range, and the number of
/// bisections between them.
const PRICES: (f64, f64) = (1e-3, 4.0);
const HALVINGS: usize = 6;

/// The drones that a price saves grow about as its square root. A guess by that rule goes this much
/// further, so that it is likely to pass the fleet.
const OVERSHOOT: f64 = 1.3;

/// Where two covers differ, so many shared hand-overs to either side are solved again too.
const MARGIN: usize = 12;

/// With fewer drones, whole sweeps are cheap enough.
const MANY_DRONES: usize = 200;

/// The most prices that are tried where two covers differ.
const MOST_PRICES: usize = 40;

/// Estimates the price for the fleet on a sample of the `free` cover's stretches. It is the price at which
/// the sample's drones fall in the same proportion as those of the whole cover must.
pub(super) fn by_sample(
    barrier: &PreparedBarrier,
    free: &PricedCover,
    allowed: usize,
    listener: Listener,
) -> Result<Option<f64>, Error> {
    if free.drones() < 2 * BLOCK * STRIDE {
        return Ok(None);
    }
    let blocks = Vec::from_iter(free.tours.chunks_exact(BLOCK).step_by(STRIDE).map(ends));
    let wanted = (blocks.len() * BLOCK) as f64 * allowed as f64 / free.drones() as f64;
    let (mut low, mut high) = PRICES;
    for _ in 0..HALVINGS {
        listener(Progress::new("pricing drones", 0.0))?;
        let middle = (low * high).sqrt();
        let mut drones = 0;
        for &block in &blocks {
            drones +=
                SweepPass::new(barrier, block, middle * barrier.range.q).finish(listener)?.len();
        }
        *(if drones as f64 > wanted { &mut low } else { &mut high }) = middle;
    }
    Ok((high != PRICES.1).then_some((low * high).sqrt() * barrier.range.q))
}

/// A price that is likely to lie on the other side of the fleet's price than the one that was tried. `free`
/// is the number of drones at the price 0.
pub(super) fn beyond((price, drones): (f64, usize), free: usize, allowed: usize) -> f64 {
    price * ((free - allowed) as f64 / free.saturating_sub(drones) as f64).powf(2.0 * OVERSHOOT)
}

/// A cover with `allowed` drones, and a price at which it is likely to be the cheapest. Only the stretches on
/// which `few` and `many` differ are solved again. That may miss a better cover which does not use the
/// hand-overs that those two share.
pub(super) fn where_they_differ(
    barrier: &PreparedBarrier,
    few: &PricedCover,
    many: &PricedCover,
    allowed: usize,
    listener: Listener,
) -> Result<Option<PricedCover>, Error> {
    let open = parts(few, many).into_iter().filter(|part| part.1).map(|part| part.0.len());
    if few.price.is_infinite()
        || few.drones() < MANY_DRONES
        || 3 * open.sum::<usize>() > few.drones()
    {
        return Ok(None);
    }
    let mut few = few.clone();
    let mut many = many.clone();
    for _ in 0..MOST_PRICES {
        listener(Progress::new("pricing drones", 0.5))?;
        let price = even_price(&few, &many);
        let mut tours = Vec::with_capacity(many.drones());
        for (part, is_open) in parts(&few, &many) {
            if is_open {
                tours.extend(SweepPass::new(barrier, ends(part), price).finish(listener)?);
            } else {
                tours.extend(part);
            }
        }
        let found = PricedCover::new(tours, price);
        if found.drones() == allowed {
            return Ok(Some(found));
        }
        if !(few.drones() + 1..many.drones()).contains(&found.drones()) {
            return Ok(Some(PricedCover::new(splice(&few.tours, &many.tours, allowed), price)));
        }
        let end = if found.drones() < allowed { &mut few } else { &mut many };
        *end = found;
    }
    Ok(None)
}

/// The tours of `few` in runs that end at hand-overs which `many` has too. Each says whether it is near
/// a place where `many` has more drones.
fn parts<'a>(few: &'a PricedCover, many: &PricedCover) -> Vec<(&'a [SiteTour], bool)> {
    let few = &few.tours;
    let many = &many.tours;
    // For each hand-over that the covers share, the number of tours before it in each cover.
    let mut shared = vec![(0, 0)];
    let mut i = 0;
    let mut j = 0;
    while let (Some(one), Some(other)) = (few.get(i), many.get(j)) {
        i += usize::from(one.to <= other.to);
        j += usize::from(other.to <= one.to);
        shared.extend((one.to == other.to).then_some((i, j)));
    }
    let at = |index: usize| shared[index.min(shared.len() - 1)];
    let is_open = |index: usize| {
        let before = at(index.saturating_sub(MARGIN));
        let after = at(index + 1 + MARGIN);
        after.0 - before.0 != after.1 - before.1
    };
    let spans = Vec::from_iter((0..shared.len() - 1).map(|index| (index, is_open(index))));
    let part = |run: &[(usize, bool)]| {
        (&few[shared[run[0].0].0..shared[run[0].0 + run.len()].0], run[0].1)
    };
    spans.chunk_by(|a, b| a.1 == b.1).map(part).collect()
}

fn ends(tours: &[SiteTour]) -> (f64, f64) {
    (tours[0].from, tours[tours.len() - 1].to)
}

/// A guess at the price that gives `allowed` drones, from the prices tried and their drones. It follows the
/// secant through the last two, with prices on a logarithmic scale. A pass at the [`even_price`] only halves
/// the bracket, so a few guesses save passes while the bracket is wide.
pub(super) fn by_secant(tried: &[(f64, usize)], allowed: usize) -> Option<f64> {
    let [.., earlier, last] = tried else { return None };
    let share = (allowed as f64 - last.1 as f64) / (earlier.1 as f64 - last.1 as f64);
    let is_worth_it = earlier.1.abs_diff(last.1) > 2;
    is_worth_it.then(|| last.0 * (earlier.0 / last.0).powf(share))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guess_follows_the_secant_while_the_counts_differ_enough() {
        let guess = by_secant(&[(100.0, 10), (1.0, 30)], 20).unwrap();
        assert!((guess - 10.0).abs() < 1e-12, "{guess}");
        assert_eq!(by_secant(&[(100.0, 19), (1.0, 21)], 20), None);
    }
}
