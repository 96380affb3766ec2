//! A bracketing root finder that needs no derivative and survives kinks and jumps.

/// A point and the function's value there.
pub(super) type Point = (f64, f64);

/// Finds where `f` turns from negative to non-negative, between `below` and `above`.
///
/// Returns the first point for which `is_close(value, width of the bracket)` holds. If
/// the bracket closes to adjacent floats first, returns its negative end. The steps are
/// Chandrupatla's: inverse quadratic interpolation where it is safe, else bisection.
pub(super) fn find(
    below: Point,
    above: Point,
    mut f: impl FnMut(f64) -> f64,
    is_close: impl Fn(f64, f64) -> bool,
) -> f64 {
    // `new` and `far` bracket the root.
    let (mut new, mut far) = (below, above);
    let mut share = (below.1 / (below.1 - above.1)).clamp(0.02, 0.98);
    loop {
        let width = far.0 - new.0;
        let is_inside = |x: f64| new.0.min(far.0) < x && x < new.0.max(far.0);
        let mut x = new.0 + share * width;
        if !is_inside(x) {
            x = new.0 + width / 2.0;
            if !is_inside(x) {
                return if new.1 < 0.0 { new.0 } else { far.0 };
            }
        }
        let value = f(x);
        let same_side = (value < 0.0) == (new.1 < 0.0);
        let old = if same_side { new } else { std::mem::replace(&mut far, new) };
        new = (x, value);
        if is_close(value, (far.0 - x).abs()) {
            return x;
        }
        share = next_share(new, far, old);
    }
}

/// How far from `new` towards `far` to try next. `old` has just left the bracket.
fn next_share(new: Point, far: Point, old: Point) -> f64 {
    let xi = (new.0 - far.0) / (old.0 - far.0);
    let phi = (new.1 - far.1) / (old.1 - far.1);
    if phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi {
        let stretch = (old.0 - new.0) / (far.0 - new.0);
        new.1 / (far.1 - old.1) * (old.1 / (far.1 - new.1) - stretch * far.1 / (old.1 - new.1))
    } else {
        0.5
    }
}

#[cfg(test)]
mod tests {
    use super::find;

    #[test]
    fn a_smooth_root_takes_few_steps() {
        let mut steps = 0;
        let f = |x: f64| {
            steps += 1;
            x * x * x - 2.0
        };
        let root = find((0.0, -2.0), (3.0, 25.0), f, |value, _| value.abs() < 1e-14);
        assert!((root - 2f64.cbrt()).abs() < 1e-14);
        assert!(steps <= 9, "{steps} steps");
    }

    #[test]
    fn a_jump_gives_the_last_negative_float() {
        let f = |x: f64| if x < 0.3 { -1.0 } else { 1e150 };
        assert_eq!(find((0.0, -1.0), (1.0, 1e150), f, |_, _| false), 0.3f64.next_down());
        let f = |x: f64| if x > 0.3 { -1.0 } else { 1.0 };
        assert_eq!(find((1.0, -1.0), (0.0, 1.0), f, |_, _| false), 0.3f64.next_up());
    }
}
