//! How far one depot's drones can get from a point, if each flies as far as it can.

use barrier_cover_checker::number::Real;
use num_bigint::BigInt;
use num_traits::Zero;

use super::points::floor;
use crate::{Rational, Undecided};

/// A depot and the range. Places t are measured from the depot's foot.
pub(super) struct Base {
    pub range: Real,
    y_squared: Real,
    on_line: bool,
    /// A lower bound on |y|.
    height: BigInt,
}

/// The furthest place that some number of tours can reach.
pub(super) struct Link {
    pub place: Real,
    /// A lower bound on r at every place up to this one.
    pub nearest: BigInt,
}

/// The links after 0, 1, 2, … tours. A reach that runs backward holds mirrored places, −t.
pub(super) struct Reach(Vec<Link>);

impl Base {
    pub fn new(y_squared: Rational, range: Rational) -> Result<Self, Undecided> {
        let on_line = y_squared.is_zero();
        let y_squared = Real::from(y_squared);
        Ok(Self { range: range.into(), height: floor(&y_squared.sqrt())?, y_squared, on_line })
    }

    /// r(t), by Pythagoras alone.
    pub fn distance(&self, place: &Real) -> Real {
        (&(place * place) + &self.y_squared).sqrt()
    }

    /// The reach from `start`, which lies at `distance` from the depot, until `end` or for `most` tours.
    pub fn reach(
        &self,
        (start, distance): (&Real, &Real),
        end: &Real,
        most: usize,
    ) -> Result<Reach, Undecided> {
        let zero = Real::integer(0);
        let half = Real::from(Rational::new_raw(1.into(), 2.into()));
        let mut links = Vec::new();
        let mut place = start.clone();
        let mut u = distance - start;
        loop {
            let before_foot = !zero.at_most(&place)?;
            let nearest = if before_foot { floor(&(&u + &place))? } else { self.height.clone() };
            let done = links.len() == most || end.at_most(&place)?;
            links.push(Link { place, nearest });
            if done {
                return Ok(Reach(links));
            }
            // With u = r − t and v = r + t, a tour costs u(a) + v(b), and u·v = y² at every place.
            let v = &self.range - &u;
            u = if self.on_line { zero.clone() } else { &self.y_squared / &v };
            place = &(&v - &u) * &half;
        }
    }
}

impl Reach {
    /// The link after so many tours. Once the barrier's end is reached, more tours give the last link.
    pub fn after(&self, tours: usize) -> &Link {
        &self.0[tours.min(self.0.len() - 1)]
    }
}
