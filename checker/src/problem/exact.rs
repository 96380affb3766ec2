//! Where a point lies from a straight leg, exactly.
//!
//! Fractions are not reduced here, since that would take most of the time. They are only compared.

use num_traits::Signed;

use super::geometry::Point;
use crate::number::Rational;

/// The two ends of a straight leg, or of an edge.
pub type Leg<'a> = [&'a Point; 2];

fn minus(a: &Rational, b: &Rational) -> Rational {
    Rational::new_raw(a.numer() * b.denom() - b.numer() * a.denom(), a.denom() * b.denom())
}

fn times(a: &Rational, b: &Rational) -> Rational {
    Rational::new_raw(a.numer() * b.numer(), a.denom() * b.denom())
}

fn vector([from, to]: Leg) -> Point {
    [minus(&to[0], &from[0]), minus(&to[1], &from[1])]
}

fn dot(u: &Point, v: &Point) -> Rational {
    minus(&times(&u[0], &v[0]), &-times(&u[1], &v[1]))
}

fn cross(u: &Point, v: &Point) -> Rational {
    minus(&times(&u[0], &v[1]), &times(&u[1], &v[0]))
}

/// 1 if the `point` is to the left of the line through the `leg`, -1 if it is to the right, and else 0.
pub(super) fn side(leg: Leg, point: &Point) -> i8 {
    let turn = cross(&vector(leg), &vector([leg[0], point]));
    i8::from(turn.is_positive()) - i8::from(turn.is_negative())
}

/// Where the line through the `leg` meets an `edge` that is not parallel to it: at 0 the leg starts, and at 1 it ends.
pub(super) fn meeting(leg: Leg, edge: Leg) -> Rational {
    let direction = vector(edge);
    let above = cross(&vector([leg[0], edge[0]]), &direction);
    let below = cross(&vector(leg), &direction);
    let sign = below.numer().signum();
    Rational::new_raw(above.numer() * below.denom() * sign, below.numer().abs() * above.denom())
}

/// The square of the distance from a `point` to the nearest point of a `leg`.
pub(super) fn offset_squared(leg: Leg, point: &Point) -> Rational {
    let direction = vector(leg);
    let from_start = vector([leg[0], point]);
    if !dot(&direction, &from_start).is_positive() {
        return dot(&from_start, &from_start);
    }
    let from_end = vector([leg[1], point]);
    if !dot(&direction, &from_end).is_negative() {
        return dot(&from_end, &from_end);
    }
    let area = cross(&direction, &from_start);
    times(&times(&area, &area), &dot(&direction, &direction).recip())
}
