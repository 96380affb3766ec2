//! A limited fleet, by a price on each drone.
//!
//! By Monge's inequality the least total is convex in the number of drones, so every
//! point of that curve is the cheapest cover at some price.

use super::cover::{Cover, even_price};
use super::line::Line;
use crate::model::{Error, Listener, SiteTour};

/// After this many passes, only prices that are sure to make progress are tried.
const MOST_GUESSES: usize = 10;

/// The shortest cover on the line's outer side with at most `allowed` drones, which must be
/// enough. It narrows two covers, with too many drones and with few enough, down to `allowed`.
pub(super) fn least_total(
    line: &Line,
    allowed: usize,
    listener: Listener,
) -> Result<Vec<SiteTour>, Error> {
    let mut many = Cover::cheapest(line, 0.0, listener)?;
    if many.drones() <= allowed {
        return Ok(many.tours);
    }
    let mut few = Cover::greedy(line)?;
    let mut tried = Vec::new();
    loop {
        let guess =
            guess_price(&tried, allowed).filter(|price| (many.price..few.price).contains(price));
        let price = guess.unwrap_or_else(|| even_price(&few, &many));
        let found = Cover::cheapest(line, price, listener)?;
        if found.drones() == allowed {
            return Ok(found.tours);
        }
        if guess.is_none() && found.is_no_cheaper(&few, price) {
            return Ok(splice(&few.tours, &many.tours, allowed));
        }
        tried.push((price, found.drones()));
        if found.drones() < allowed {
            few = found;
        } else {
            many = found;
        }
    }
}

/// A guess at the price that gives `allowed` drones, from the prices tried and their
/// drones: the secant through the last two, with prices on a logarithmic scale. Even
/// prices only halve the bracket, so a few guesses save passes while it is wide.
fn guess_price(tried: &[(f64, usize)], allowed: usize) -> Option<f64> {
    let [.., earlier, last] = tried else { return None };
    let share = (allowed as f64 - last.1 as f64) / (earlier.1 as f64 - last.1 as f64);
    let is_worth_it = tried.len() <= MOST_GUESSES && earlier.1.abs_diff(last.1) > 2;
    is_worth_it.then(|| last.0 * (earlier.0 / last.0).powf(share))
}

/// A cover with `drones` tours that starts as `many` and ends as `few`, joined at a tour
/// of `many` that lies inside one of `few`. If both are cheapest at a price, so is it.
fn splice(few: &[SiteTour], many: &[SiteTour], drones: usize) -> Vec<SiteTour> {
    let extra = drones - few.len();
    let pairs = few.iter().zip(&many[extra..]);
    let index = pairs.take_while(|(outer, inner)| inner.to > outer.to).count();
    let (outer, inner) = (few[index], many[index + extra]);
    let (by_outer, by_inner) =
        (SiteTour { from: inner.from, ..outer }, SiteTour { to: outer.to, ..inner });
    let joint = if by_inner.length() < by_outer.length() { by_inner } else { by_outer };
    [&many[..index + extra], &[joint], &few[index + 1..]].concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Site;

    /// Tours by the depot at (`x`, 1), between the given points.
    fn tours(x: f64, points: &[f64]) -> Vec<SiteTour> {
        let site = Site { index: x as usize, x, y: 1.0 };
        points.windows(2).map(|ends| SiteTour { site, from: ends[0], to: ends[1] }).collect()
    }

    #[test]
    fn the_joint_of_a_splice_goes_to_the_cheaper_depot() {
        let shape = |tours: Vec<SiteTour>| -> Vec<_> {
            tours.iter().map(|tour| (tour.site.index, tour.from, tour.to)).collect()
        };
        let (few, many) = ([0.0, 4.0, 9.0], [0.0, 3.0, 5.0, 6.0, 9.0]);
        let by_inner = splice(&tours(1.0, &few), &tours(7.0, &many), 3);
        assert_eq!(shape(by_inner), [(7, 0.0, 3.0), (7, 3.0, 5.0), (7, 5.0, 9.0)]);
        let by_outer = splice(&tours(7.0, &few), &tours(1.0, &many), 3);
        assert_eq!(shape(by_outer), [(1, 0.0, 3.0), (1, 3.0, 5.0), (7, 5.0, 9.0)]);
    }

    #[test]
    fn a_guess_follows_the_secant_while_the_counts_differ_enough() {
        let guess = guess_price(&[(100.0, 10), (1.0, 30)], 20).unwrap();
        assert!((guess - 10.0).abs() < 1e-12, "{guess}");
        assert_eq!(guess_price(&[(100.0, 19), (1.0, 21)], 20), None);
    }
}
