use std::cmp::Ordering;

use fastrand::Rng;

use super::algebra::Tower;
use super::*;

fn parse_square(text: &str) -> Result<Rational, NumberError> {
    parse_radical(text).map(|(square, _)| square)
}

fn ratio(above: i64, below: i64) -> Rational {
    Rational::new(above.into(), below.into())
}

fn root(of: i64) -> Real {
    Real::integer(of).sqrt()
}

#[test]
fn text_is_read_exactly() {
    for (text, above, below) in
        [("0.1", 1, 10), ("-1.5E+2", -150, 1), (" 1 / 0.3", 10, 3), (".5", 1, 2)]
    {
        assert_eq!(parse_number(text), Ok(ratio(above, below)));
    }
    for (text, square) in [("10*sqrt(35)", 3500), ("-sqrt(2)", 2), ("1/2 * sqrt(8)", 2), ("-3", 9)]
    {
        assert_eq!(parse_square(text), Ok(ratio(square, 1)));
    }
}

#[test]
fn bad_text_is_refused() {
    for text in
        ["", ".", "1e", "--1", "1_0", "nan", "1.2.3", "1/2/3", "2sqrt(3)", "sqrt(2", "1.-2", "٣"]
    {
        assert!(matches!(parse_square(text), Err(NumberError::Syntax(_))), "{text}");
    }
    assert_eq!(parse_number("1e1201"), Err(NumberError::Exponent));
    assert_eq!(parse_number("1e-99999999999"), Err(NumberError::Exponent));
    assert_eq!(parse_number(&"1".repeat(1201)), Err(NumberError::TooLong));
    assert_eq!(parse_number("1/0.0"), Err(NumberError::ZeroDenominator));
    assert_eq!(parse_square("sqrt(-1)"), Err(NumberError::NegativeRadicand));
}

#[test]
fn printing_rounds_outward() {
    let enclosure = Enclosure { lower: ratio(-1, 300), upper: ratio(1, 3) };
    assert_eq!(format!("{enclosure:.2} {enclosure:.0}"), "[-0.01, 0.34] [-1, 1]");
}

#[test]
fn coarse_intervals_hold_the_exact_result() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let [(a, x), (b, y)] = [(); 2].map(|()| {
            let value = ratio(rng.i64(-40..40), rng.i64(1..20));
            let mut interval = Interval::new(&value, 3);
            interval.lower -= rng.u8(..3).pow(4);
            interval.upper += rng.u8(..3).pow(4);
            (value, interval)
        });
        assert!(x.add(&y).enclosure().contains(&(&a + &b)));
        assert!(x.sub(&y).enclosure().contains(&(&a - &b)));
        assert!(x.mul(&y).enclosure().contains(&(&a * &b)));
        assert!(x.div(&y).is_none_or(|quotient| quotient.enclosure().contains(&(&a / &b))));
        assert!(x.mul(&x).sqrt().enclosure().contains(&a.clone().max(-a)));
    }
}

#[test]
fn algebra_decides_ties() {
    let nested = (&Real::integer(5) + &root(24)).sqrt();
    let sum = &root(2) + &root(3);
    assert_eq!((&nested - &sum).sign(), Ok(Ordering::Equal));
    assert_eq!((&sum - &nested).sign(), Ok(Ordering::Equal));
    let inverse = &Real::integer(1) / &nested;
    assert_eq!((&inverse - &(&root(3) - &root(2))).sign(), Ok(Ordering::Equal));
    let above = &sum + &Real::from(parse_number("1e-1000").unwrap());
    assert_eq!(above.at_most(&nested), Ok(false));
}

#[test]
fn algebra_agrees_with_intervals() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..300 {
        let mut value = root(rng.i64(1..9));
        for _ in 0..4 {
            let other = root(rng.i64(1..9));
            value = match rng.u8(..5) {
                0 => &value - &other,
                1 => &value / &other,
                2 => value.max(&(&other - &value)).sqrt(),
                3 => (&value * &value).sqrt(),
                _ => &other + &value,
            };
        }
        let mut enclosures =
            PRECISIONS.iter().filter_map(|&bits| Some(value.interval(bits)?.enclosure()));
        let near = enclosures.find(|near| near.width() < ratio(1, 1 << 30)).unwrap();
        let sign = |end: Rational| Tower::sign_of(&(&value - &end.into()));
        assert_eq!(sign(near.lower - ratio(1, 1 << 30)), Ok(Ordering::Greater));
        assert_eq!(sign(near.upper + ratio(1, 1 << 30)), Ok(Ordering::Less));
    }
}

#[test]
fn a_tie_past_the_cap_is_undecided() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    let sum = || primes.iter().fold(Real::integer(0), |sum, &prime| &sum + &root(prime));
    assert_eq!((&sum() - &sum()).sign(), Err(Undecided));
}
