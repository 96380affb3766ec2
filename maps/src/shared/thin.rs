//! Fewer vertices for nearly the same line, by the method of Douglas and Peucker.

type PlanePoint = [f64; 2];

/// Beyond this depth a part is split in the middle, so that no zigzag takes quadratic time.
const MAX_DEPTH: usize = 40;

/// The indices of the vertices to keep, both ends among them. Every other vertex is within
/// `tolerance` of the edge that replaces it.
pub fn kept(line: &[PlanePoint], tolerance: f64) -> Vec<usize> {
    if line.len() <= 2 {
        return (0..line.len()).collect();
    }
    let mut kept = vec![0];
    let mut parts = vec![(0, line.len() - 1, 0)];
    while let Some((first, last, depth)) = parts.pop() {
        let offsets = (first + 1..last).map(|at| (offset(line[at], line[first], line[last]), at));
        match offsets.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((offset, farthest)) if offset > tolerance => {
                let split = if depth < MAX_DEPTH { farthest } else { first.midpoint(last) };
                parts.extend([(split, last, depth + 1), (first, split, depth + 1)]);
            }
            _ => kept.push(last),
        }
    }
    kept
}

/// The distance from `point` to the edge from `a` to `b`.
pub fn offset(point: PlanePoint, a: PlanePoint, b: PlanePoint) -> f64 {
    let from_a = |to: PlanePoint| [to[0] - a[0], to[1] - a[1]];
    let [x, y] = from_a(point);
    let [dx, dy] = from_a(b);
    let share = ((x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    ((x - share * dx).powi(2) + (y - share * dy).powi(2)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn corners_and_turns_back_are_kept() {
        let line = [[0.0, 0.0], [1.0, 0.05], [4.0, 0.0], [2.0, 0.0], [2.0, 3.0], [0.0, 0.0]];
        assert_eq!(kept(&line, 0.1), [0, 2, 3, 4, 5]);
        assert_eq!(kept(&line, 0.01), [0, 1, 2, 3, 4, 5]);
    }
}
