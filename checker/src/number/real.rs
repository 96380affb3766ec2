//! Exact real numbers, kept as expressions and evaluated in intervals.

use std::collections::HashMap;
use std::ops::{Add, Div, Mul, Sub};
use std::rc::Rc;

use super::{Interval, Rational};

/// A question that neither intervals nor algebra settled within their limits. It is never guessed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("undecided: the numbers are too close to tell apart within the oracle's limits")]
pub struct Undecided;

/// The precisions tried, in bits after the point. Every number carries the first.
pub const PRECISIONS: [usize; 4] = [160, 640, 2560, 20480];

/// A number built from rationals by arithmetic, square roots, min and max. Cloning is cheap.
/// Evaluation recurses, so keep an expression's depth to a few thousand.
#[derive(Clone)]
pub struct Real(pub(super) Rc<Term>);

pub(super) struct Term {
    pub expression: Expression,
    /// `None` where a divisor could not be told from zero.
    rough: Option<Interval>,
}

pub(super) enum Expression {
    Rational(Rational),
    Sqrt(Real),
    Binary(Operator, Real, Real),
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Min,
    Max,
}

impl Operator {
    fn apply(self, a: &Interval, b: &Interval) -> Option<Interval> {
        match self {
            Self::Add => Some(a.add(b)),
            Self::Sub => Some(a.sub(b)),
            Self::Mul => Some(a.mul(b)),
            Self::Div => a.div(b),
            Self::Min => Some(a.min(b)),
            Self::Max => Some(a.max(b)),
        }
    }
}

impl Real {
    /// A whole number.
    pub fn integer(value: i64) -> Self {
        Rational::from_integer(value.into()).into()
    }

    /// The root of a number known not to be negative.
    pub fn sqrt(&self) -> Self {
        let rough = self.0.rough.as_ref().map(Interval::sqrt);
        Self(Rc::new(Term { expression: Expression::Sqrt(self.clone()), rough }))
    }

    /// The lesser of two numbers.
    pub fn min(&self, other: &Self) -> Self {
        match self.roughly_at_most(other) {
            Some(first) => if first { self } else { other }.clone(),
            None => self.binary(Operator::Min, other),
        }
    }

    /// The greater of two numbers.
    pub fn max(&self, other: &Self) -> Self {
        match self.roughly_at_most(other) {
            Some(second) => if second { other } else { self }.clone(),
            None => self.binary(Operator::Max, other),
        }
    }

    /// The number evaluated with `bits` bits after the point; `None` if a divisor may then be zero.
    pub fn interval(&self, bits: usize) -> Option<Interval> {
        if bits == PRECISIONS[0] {
            return self.0.rough.clone();
        }
        self.evaluate(bits, &mut HashMap::new())
    }

    /// A key that clones share, so that a shared subexpression is evaluated once.
    pub(super) fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    fn evaluate(&self, bits: usize, known: &mut HashMap<usize, Interval>) -> Option<Interval> {
        if let Some(value) = known.get(&self.identity()) {
            return Some(value.clone());
        }
        let value = match &self.0.expression {
            Expression::Rational(value) => Interval::new(value, bits),
            Expression::Sqrt(a) => a.evaluate(bits, known)?.sqrt(),
            Expression::Binary(operator, a, b) => {
                operator.apply(&a.evaluate(bits, known)?, &b.evaluate(bits, known)?)?
            }
        };
        known.insert(self.identity(), value.clone());
        Some(value)
    }

    pub(super) fn roughly_at_most(&self, other: &Self) -> Option<bool> {
        let own = self.0.rough.as_ref()?;
        own.at_most(other.0.rough.as_ref()?).or(Rc::ptr_eq(&self.0, &other.0).then_some(true))
    }

    fn binary(&self, operator: Operator, other: &Self) -> Self {
        let operands = self.0.rough.as_ref().zip(other.0.rough.as_ref());
        let rough = operands.and_then(|(a, b)| operator.apply(a, b));
        let expression = Expression::Binary(operator, self.clone(), other.clone());
        Self(Rc::new(Term { expression, rough }))
    }
}

impl From<Rational> for Real {
    fn from(value: Rational) -> Self {
        let rough = Some(Interval::new(&value, PRECISIONS[0]));
        Self(Rc::new(Term { expression: Expression::Rational(value), rough }))
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl $name for &Real {
            type Output = Real;

            fn $method(self, other: Self) -> Real {
                self.binary(Operator::$name, other)
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);
