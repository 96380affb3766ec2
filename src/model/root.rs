//! Bracketing root finders that survive kinks and jumps.

/// A point and the function's value there.
pub(crate) type Evaluation = (f64, f64);

/// Finds where `f` turns from negative to non-negative, between `below` and `above`.
///
/// Returns the first point for which `is_close(value, width of the bracket)` holds. If
/// the bracket closes to adjacent floats first, returns its negative end. The steps are
/// Chandrupatla's: inverse quadratic interpolation where it is safe, else bisection.
pub(crate) fn find(
    below: Evaluation,
    above: Evaluation,
    mut f: impl FnMut(f64) -> f64,
    is_close: impl Fn(f64, f64) -> bool,
) -> f64 {
    // `new` and `far` bracket the root.
    let mut new = below;
    let mut far = above;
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

/// The share of the way from `new` to `far` at which to try next. `old` has just left the bracket.
fn next_share(new: Evaluation, far: Evaluation, old: Evaluation) -> f64 {
    let xi = (new.0 - far.0) / (old.0 - far.0);
    let phi = (new.1 - far.1) / (old.1 - far.1);
    if phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi {
        let stretch = (old.0 - new.0) / (far.0 - new.0);
        new.1 / (far.1 - old.1) * (old.1 / (far.1 - new.1) - stretch * far.1 / (old.1 - new.1))
    } else {
        0.5
    }
}

/// A point, and the function's value and slope there.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SlopedEvaluation {
    pub x: f64,
    pub value: f64,
    pub slope: f64,
}

/// Like [`find`] for a rising `f` whose slope is known, in fewer steps. Returns
/// a point where |`f`| ≤ `tolerance`, or else the last float where `f` is negative.
pub(crate) fn find_with_slopes(
    mut below: SlopedEvaluation,
    mut above: SlopedEvaluation,
    mut f: impl FnMut(f64) -> SlopedEvaluation,
    tolerance: f64,
) -> f64 {
    let mut has_stalled = false;
    loop {
        let is_inside = |x: &f64| below.x < *x && *x < above.x;
        let guess = if has_stalled { f64::NAN } else { cubic_root(below, above) };
        let Some(x) = [guess, below.x.midpoint(above.x)].into_iter().find(is_inside) else {
            return below.x;
        };
        let new = f(x);
        if new.value.abs() <= tolerance {
            return x;
        }
        let old = std::mem::replace(if new.value < 0.0 { &mut below } else { &mut above }, new);
        has_stalled = !has_stalled && new.value.abs() > 0.5 * old.value.abs();
    }
}

/// Where the cubic through two tangents crosses zero, roughly.
fn cubic_root(below: SlopedEvaluation, above: SlopedEvaluation) -> f64 {
    // The cubic is written about the end that is nearer to the root, where its error is smallest.
    let (near, far) = if -below.value < above.value { (below, above) } else { (above, below) };
    let width = far.x - near.x;
    let rise = far.value - near.value;
    let linear = near.slope * width;
    let cubic = linear + far.slope * width - 2.0 * rise;
    let square = rise - linear - cubic;
    // Newton's method starts at the root of a parabola, which is a good start even where the slope is nearly
    // 0.
    let bend = rise - linear;
    let spread = (linear * linear - 4.0 * bend * near.value).sqrt().copysign(rise);
    let mut s = -2.0 * near.value / (linear + spread);
    for _ in 0..2 {
        let value = near.value + s * (linear + s * (square + s * cubic));
        s -= value / (linear + s * (2.0 * square + 3.0 * s * cubic));
    }
    near.x + s * width
}

#[cfg(test)]
mod tests {
    use super::{SlopedEvaluation, find, find_with_slopes};

    /// The root, and the number of steps to it.
    fn with_slopes(end: f64, f: fn(f64) -> (f64, f64)) -> (f64, usize) {
        let tangent = |x: f64| SlopedEvaluation { x, value: f(x).0, slope: f(x).1 };
        let mut steps = 0;
        let counted = |x: f64| {
            steps += 1;
            tangent(x)
        };
        (find_with_slopes(tangent(0.0), tangent(end), counted, 1e-13), steps)
    }

    #[test]
    fn slopes_shorten_the_search_and_a_jump_cannot_stall_it() {
        for end in [0.8, 2.0] {
            let (root, steps) = with_slopes(end, |x| (x.exp() - 2.0, x.exp()));
            assert!((root - 2f64.ln()).abs() < 1e-13 && steps <= 4, "{root} in {steps} steps");
        }
        let (root, steps) = with_slopes(1.0, |x| (if x < 0.3 { -1e-3 } else { 1.0 }, 1.0));
        assert!(root == 0.3f64.next_down() && steps < 120, "{root} in {steps} steps");
    }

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

    #[test]
    fn a_bracket_of_a_few_floats_is_searched_to_the_end() {
        let floats: Vec<f64> =
            std::iter::successors(Some(0.7f64), |x| Some(x.next_up())).take(9).collect();
        for &last_negative in &floats[..8] {
            let f = |x: f64| if x <= last_negative { -1e-9 } else { 1.0 };
            assert_eq!(find((floats[0], -1e-9), (floats[8], 1.0), f, |_, _| false), last_negative);
        }
    }

    #[test]
    fn the_guess_is_near_exact_for_a_cubic_from_either_end() {
        for root in [1.02, 1.5, 2.97] {
            let at = |x: f64| SlopedEvaluation {
                x,
                value: x.powi(3) + x - f64::powi(root, 3) - root,
                slope: 3.0 * x * x + 1.0,
            };
            let guess = super::cubic_root(at(1.0), at(3.0));
            assert!((guess - root).abs() < if root == 1.5 { 1e-6 } else { 1e-13 }, "{guess}");
        }
    }
}
