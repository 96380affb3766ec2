//! Guesses at the price for a fleet, each far cheaper than a sweep. A sweep then tries the guess, so a
//! wrong one costs only time.

use super::cover::{Cover, even_price, splice};
use super::line::Line;
use super::pass;
use crate::model::{Error, Listener, Progress, SiteTour};

/// A sample is a block of so many greedy tours out of every [`STRIDE`] blocks.
const BLOCK: usize = 60;
const STRIDE: usize = 50;

/// The prices that a sample tells apart, as shares of the range, and the halvings between them.
const PRICES: (f64, f64) = (1e-3, 4.0);
const HALVINGS: usize = 7;

/// A sample is taken to be right to within this factor.
const SPREAD: f64 = 1.25;

/// With fewer drones, whole sweeps are cheap enough.
const MANY_DRONES: usize = 200;

/// The most prices that are tried where two covers differ.
const MOST_PRICES: usize = 40;

/// Two rising prices that are likely to lie to either side of the fleet's, from a sample of the barrier.
pub(super) fn by_sample(
    line: &Line,
    (fewest, allowed): (usize, usize),
    listener: Listener,
) -> Result<Option<[f64; 2]>, Error> {
    if fewest < 4 * BLOCK * STRIDE || allowed == fewest || allowed >= 2 * fewest + line.sites.len()
    {
        return Ok(None);
    }
    let greedy = Cover::greedy(line)?.tours;
    let blocks = Vec::from_iter(greedy.chunks_exact(BLOCK).step_by(STRIDE).map(ends));
    let wanted = (blocks.len() * BLOCK) as f64 * allowed as f64 / fewest as f64;
    let (mut low, mut high) = PRICES;
    for _ in 0..HALVINGS {
        listener(Progress::new("pricing drones", 0.0))?;
        let (middle, mut drones) = ((low * high).sqrt(), 0);
        for &block in &blocks {
            drones += pass::cheapest(line, block, middle * line.range.q, listener)?.len();
        }
        *(if drones as f64 > wanted { &mut low } else { &mut high }) = middle;
    }
    let price = (low * high).sqrt() * line.range.q;
    Ok((low != PRICES.0 && high != PRICES.1).then_some([price / SPREAD, price * SPREAD]))
}

/// A cover with `allowed` drones, and a price at which it is likely to be the cheapest. It is found by
/// solving again only between those hand-overs that `few` and `many` share. That may miss a cover which
/// runs out of step with both.
pub(super) fn where_they_differ(
    line: &Line,
    few: &Cover,
    many: &Cover,
    allowed: usize,
    listener: Listener,
) -> Result<Option<Cover>, Error> {
    let open = parts(few, many).filter(|(a, b)| a.len() != b.len()).map(|(part, _)| part.len());
    if few.price.is_infinite()
        || few.drones() < MANY_DRONES
        || 2 * open.sum::<usize>() > few.drones()
    {
        return Ok(None);
    }
    let (mut few, mut many) = (few.clone(), many.clone());
    for _ in 0..MOST_PRICES {
        listener(Progress::new("pricing drones", 0.5))?;
        let (price, mut tours) = (even_price(&few, &many), Vec::with_capacity(many.drones()));
        for (fewer, more) in parts(&few, &many) {
            if fewer.len() == more.len() {
                tours.extend(fewer);
            } else {
                tours.extend(pass::cheapest(line, ends(fewer), price, listener)?);
            }
        }
        let found = Cover::new(tours, price);
        if found.drones() == allowed {
            return Ok(Some(found));
        }
        if !(few.drones() + 1..many.drones()).contains(&found.drones()) {
            return Ok(Some(Cover::new(splice(&few.tours, &many.tours, allowed), price)));
        }
        let end = if found.drones() < allowed { &mut few } else { &mut many };
        *end = found;
    }
    Ok(None)
}

/// The tours of two covers, from each hand-over that they share to the next.
fn parts<'a>(
    one: &'a Cover,
    other: &'a Cover,
) -> impl Iterator<Item = (&'a [SiteTour], &'a [SiteTour])> {
    let (mut one, mut other) = (&one.tours[..], &other.tours[..]);
    std::iter::from_fn(move || {
        let (mut i, mut j) = (0, 0);
        while one.get(i)?.to != other.get(j)?.to {
            *(if one[i].to < other[j].to { &mut i } else { &mut j }) += 1;
        }
        one.split_off(..=i).zip(other.split_off(..=j))
    })
}

fn ends(tours: &[SiteTour]) -> (f64, f64) {
    (tours[0].from, tours[tours.len() - 1].to)
}

/// A guess at the price that gives `allowed` drones, from the prices tried and their
/// drones: the secant through the last two, with prices on a logarithmic scale. Even
/// prices only halve the bracket, so a few guesses save passes while it is wide.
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
