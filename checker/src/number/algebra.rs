//! Exact comparisons of numbers with square roots. Intervals decide most. Ties are decided in a
//! tower of fields ℚ ⊂ ℚ(√c₀) ⊂ ℚ(√c₀)(√c₁) ⊂ …

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::HashMap;

use num_traits::{Signed, Zero};

use super::Rational;
use super::real::{Expression, Operator, PRECISIONS, Real, Undecided};

/// The most roots in a tower.
const MAX_HEIGHT: usize = 12;
/// The most work on one sign: a product of w machine words costs w².
const MAX_WORK: u64 = 4_000_000;

/// 2ⁿ coefficients: the halves a and b stand for a + b√cₙ₋₁. Missing coefficients are zero.
type Element = Vec<Rational>;
type Decided<T> = Result<T, Undecided>;

/// The root of a number, if it has a rational one.
pub(crate) fn rational_root(square: &Rational) -> Option<Rational> {
    let root = Rational::new_raw(square.numer().abs().sqrt(), square.denom().sqrt());
    (root.pow(2) == *square).then_some(root)
}

/// Whether √`first` + √`second` ≤ `limit`. Squaring twice removes both roots, so this always decides.
pub fn roots_within(first: Rational, second: Rational, limit: &Rational) -> bool {
    let rest = limit.pow(2) - &first - &second;
    let product = first * second * Rational::from_integer(4.into());
    !limit.is_negative() && !rest.is_negative() && product <= rest.pow(2)
}

impl Real {
    /// Whether `self` ≤ `other`, exactly.
    pub fn at_most(&self, other: &Self) -> Result<bool, Undecided> {
        self.roughly_at_most(other).map_or_else(|| Ok((self - other).sign()?.is_le()), Ok)
    }

    /// How the number compares with zero, exactly.
    pub fn sign(&self) -> Result<Ordering, Undecided> {
        let by_intervals = |tried: &[usize]| tried.iter().find_map(|&b| self.interval(b)?.sign());
        let (cheap, dear) = PRECISIONS.split_at(2);
        let sign = by_intervals(cheap).or_else(|| Tower::sign_of(self).ok());
        sign.or_else(|| by_intervals(dear)).ok_or(Undecided)
    }
}

#[derive(Default)]
pub(super) struct Tower {
    /// Each is positive, and lies in the field of those before it.
    radicands: Vec<Element>,
    known: HashMap<usize, Element>,
    work: Cell<u64>,
}

impl Tower {
    pub fn sign_of(number: &Real) -> Decided<Ordering> {
        let mut tower = Self::default();
        let element = tower.element(number)?;
        tower.sign(&element)
    }

    fn element(&mut self, number: &Real) -> Decided<Element> {
        if let Some(element) = self.known.get(&number.identity()) {
            return Ok(element.clone());
        }
        let element = match &number.0.expression {
            Expression::Rational(value) => vec![value.clone()],
            Expression::Sqrt(square) => self.element(square).and_then(|x| self.adjoin_root(x))?,
            Expression::Binary(operator, a, b) => {
                let a = self.element(a)?;
                let b = self.element(b)?;
                match operator {
                    Operator::Add => add(&a, &b),
                    Operator::Sub => sub(&a, &b),
                    Operator::Mul => self.mul(&a, &b)?,
                    Operator::Div => self.div(&a, &b)?,
                    Operator::Min if self.sign(&sub(&a, &b))?.is_le() => a,
                    Operator::Max if self.sign(&sub(&a, &b))?.is_ge() => a,
                    Operator::Min | Operator::Max => b,
                }
            }
        };
        self.known.insert(number.identity(), element.clone());
        Ok(element)
    }

    /// Where a and b disagree in sign, a + b√c follows the larger of a² and b²c.
    fn sign(&self, x: &[Rational]) -> Decided<Ordering> {
        let Some([a, b, _]) = self.split(x) else { return Ok(x[0].cmp(&Rational::zero())) };
        let first = self.sign(a)?;
        let second = self.sign(b)?;
        if first.is_eq() || second != first.reverse() {
            return Ok(first.then(second));
        }
        let larger = self.sign(&self.norm(x)?)?;
        Ok(if first.is_gt() { larger } else { larger.reverse() })
    }

    /// [a, b, c] of a + b√c, or `None` for a rational.
    fn split<'a>(&'a self, x: &'a [Rational]) -> Option<[&'a [Rational]; 3]> {
        let (a, b) = x.split_at(x.len() / 2);
        (x.len() > 1).then(|| [trim(a), trim(b), &self.radicands[a.len().ilog2() as usize]])
    }

    /// a² − b²c.
    fn norm(&self, x: &[Rational]) -> Decided<Element> {
        let [a, b, c] = self.split(x).ok_or(Undecided)?;
        Ok(sub(&self.mul(a, a)?, &self.mul(&self.mul(b, b)?, c)?))
    }

    fn mul(&self, x: &[Rational], y: &[Rational]) -> Decided<Element> {
        let (x, y) = if x.len() < y.len() { (y, x) } else { (x, y) };
        let Some([a, b, c]) = self.split(x) else {
            let size = |r: &Rational| (r.numer().bits() + r.denom().bits()) / 64 + 2;
            self.work.set(self.work.get() + (size(&x[0]) + size(&y[0])).pow(2));
            return (self.work.get() <= MAX_WORK).then(|| vec![&x[0] * &y[0]]).ok_or(Undecided);
        };
        let half = x.len() / 2;
        if y.len() < x.len() {
            return Ok(join(self.mul(a, y)?, self.mul(b, y)?, half));
        }
        let [d, e, _] = self.split(y).ok_or(Undecided)?;
        let plain = add(&self.mul(a, d)?, &self.mul(&self.mul(b, e)?, c)?);
        Ok(join(plain, add(&self.mul(a, e)?, &self.mul(b, d)?), half))
    }

    fn div(&self, x: &[Rational], y: &[Rational]) -> Decided<Element> {
        match self.split(y) {
            None if y[0].is_zero() => Err(Undecided),
            None => self.mul(x, &[y[0].recip()]),
            Some([a, b, _]) => {
                let conjugate = join(a.to_vec(), sub(&[], b), y.len() / 2);
                self.div(&self.mul(x, &conjugate)?, &self.norm(y)?)
            }
        }
    }

    /// √x. The tower grows by a field only if it does not hold that root yet.
    fn adjoin_root(&mut self, x: Element) -> Decided<Element> {
        let height = self.radicands.len();
        if let Some(root) = self.root(&x, height)? {
            return Ok(if self.sign(&root)?.is_lt() { sub(&[], &root) } else { root });
        }
        if height == MAX_HEIGHT || self.sign(&x)?.is_lt() {
            return Err(Undecided);
        }
        self.radicands.push(x);
        Ok(join(vec![], vec![Rational::from_integer(1.into())], 1 << height))
    }

    /// A root of x, of either sign, in the field of the first `height` radicands.
    fn root(&self, x: &[Rational], height: usize) -> Decided<Option<Element>> {
        let Some(below) = height.checked_sub(1) else {
            return Ok(rational_root(&x[0]).map(|root| vec![root]));
        };
        let half = 1 << below;
        if x.len() <= half {
            if let Some(root) = self.root(x, below)? {
                return Ok(Some(root));
            }
            let factor = self.root(&self.div(x, &self.radicands[below])?, below)?;
            return Ok(factor.map(|factor| join(vec![], factor, half)));
        }
        // (d + e√c)² = a + b√c exactly if d² = (a ± √(a² − b²c))/2 and e = b/2d.
        let [a, b, _] = self.split(x).ok_or(Undecided)?;
        let Some(n) = self.root(&self.norm(x)?, below)? else { return Ok(None) };
        for twice in [add(a, &n), sub(a, &n)] {
            let square = self.div(&twice, &[Rational::from_integer(2.into())])?;
            if let Some(d) = self.root(&square, below)? {
                let e = self.div(b, &add(&d, &d))?;
                return Ok(Some(join(d, e, half)));
            }
        }
        Ok(None)
    }
}

/// The same number in the lowest field that holds it.
fn trim(x: &[Rational]) -> &[Rational] {
    let used = x.iter().rposition(|coefficient| !coefficient.is_zero()).unwrap_or(0) + 1;
    &x[..used.next_power_of_two()]
}

fn trimmed(mut x: Element) -> Element {
    x.truncate(trim(&x).len());
    x
}

fn join(mut a: Element, b: Element, half: usize) -> Element {
    a.resize(half, Rational::zero());
    a.extend(b);
    a.resize(2 * half, Rational::zero());
    trimmed(a)
}

fn add(x: &[Rational], y: &[Rational]) -> Element {
    let mut sum = x.to_vec();
    sum.resize(x.len().max(y.len()), Rational::zero());
    sum.iter_mut().zip(y).filter(|(_, term)| !term.is_zero()).for_each(|(sum, term)| *sum += term);
    trimmed(sum)
}

fn sub(x: &[Rational], y: &[Rational]) -> Element {
    add(x, &y.iter().map(|term| -term).collect::<Element>())
}
