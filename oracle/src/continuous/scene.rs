//! An instance scaled by a power of two, so that L is near 1 and a fixed point suits every size.

use barrier_cover_checker::number::{Real, nearest};
use num_bigint::BigInt;
use num_traits::{Float, Signed, Zero};

use super::propose::Sketch;
use crate::precision::unit_for;
use crate::{Depot, Instance, Rational};

pub(super) struct Scene {
    /// What 1 here is in the instance.
    pub unit: Rational,
    pub length: Real,
    /// `None` for a depot that cannot get to the line and back.
    pub sites: Vec<Option<Site>>,
}

/// A depot that reaches the line.
pub(super) struct Site {
    pub x: Real,
    /// y², or `None` on the line.
    pub y_squared: Option<Real>,
    pub range: Real,
    /// The first and last point with 2r ≤ q.
    pub reach: (Real, Real),
    pub sketch: Sketch,
}

impl Scene {
    pub fn new(instance: &Instance) -> Self {
        let length = instance.length();
        let unit = unit_for(length);
        let site = |(index, depot): (usize, &Depot)| {
            let range = instance.problem().terms.range_of(index) / &unit;
            Site::new(&depot.x / &unit, &depot.y_squared / unit.pow(2), &range)
        };
        let sites = instance.depots().iter().enumerate().map(site).collect();
        Self { length: (length / &unit).into(), sites, unit }
    }
}

impl Site {
    fn new(x: Rational, y_squared: Rational, range: &Rational) -> Option<Self> {
        let radius_squared = range.pow(2) / BigInt::from(4) - &y_squared;
        if radius_squared.is_negative() {
            return None;
        }
        let sketch =
            Sketch { x: nearest(&x), y: nearest(&y_squared).sqrt(), range: nearest(range) };
        let x = Real::from(x);
        let radius = Real::from(radius_squared).sqrt();
        let reach = (&x - &radius, &x + &radius);
        let y_squared = (!y_squared.is_zero()).then(|| y_squared.into());
        Some(Self { x, y_squared, range: range.clone().into(), reach, sketch })
    }

    /// r(t).
    pub fn distance(&self, t: &Real) -> Real {
        let offset = t - &self.x;
        match &self.y_squared {
            Some(y_squared) => (&(&offset * &offset) + y_squared).sqrt(),
            None => offset.max(&(&self.x - t)),
        }
    }

    /// φ(a), the furthest end of an allowed tour from a point in reach.
    pub fn furthest_end(&self, a: &Real) -> Real {
        &self.x + &self.beyond_foot(a, &(a - &self.x))
    }

    /// ψ(b), the earliest start of an allowed tour to a point in reach.
    pub fn earliest_start(&self, b: &Real) -> Real {
        &self.x - &self.beyond_foot(b, &(&self.x - b))
    }

    /// The largest s with √(s² + y²) + s ≤ V, the range left at the foot by a drone that joins the
    /// line at `t`, `ahead` of the foot. In reach, V is positive unless y = 0.
    fn beyond_foot(&self, t: &Real, ahead: &Real) -> Real {
        let left = &(&self.range - &self.distance(t)) + ahead;
        let twice = match &self.y_squared {
            Some(y_squared) => &left - &(y_squared / &left),
            None => left,
        };
        &twice * &exact(0.5)
    }
}

/// A proposed float's exact value; 0 if it has none.
pub(super) fn exact(value: f64) -> Real {
    if !value.is_normal() {
        return Real::integer(0);
    }
    let (mantissa, exponent, sign) = value.integer_decode();
    let twos = mantissa.trailing_zeros();
    let odd = BigInt::from(mantissa >> twos) * sign;
    let exponent = i32::from(exponent) + twos as i32;
    Rational::new_raw(odd << exponent.max(0), BigInt::from(1) << (-exponent).max(0)).into()
}
