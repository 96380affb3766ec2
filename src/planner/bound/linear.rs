//! Functions that are linear on each of many pieces, and may jump between them.

/// A closed interval, and the values of a line at its two ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Linear {
    pub from: f64,
    pub to: f64,
    pub values: [f64; 2],
}

impl Linear {
    pub fn flat(from: f64, to: f64, value: f64) -> Self {
        Self { from, to, values: [value; 2] }
    }

    /// The value at `t`, or at the nearer end if `t` lies outside.
    pub fn at(&self, t: f64) -> f64 {
        let [first, last] = self.values;
        match () {
            _ if t <= self.from => first,
            _ if t >= self.to => last,
            _ => first + (last - first) * ((t - self.from) / (self.to - self.from)),
        }
    }

    pub fn part(&self, from: f64, to: f64) -> Self {
        Self { from, to, values: [self.at(from), self.at(to)] }
    }

    /// The same line, with t turned into −t.
    pub fn mirrored(&self) -> Self {
        Self { from: -self.to, to: -self.from, values: [self.values[1], self.values[0]] }
    }
}

/// Writes the lesser of two functions to `least`. They start together, and one may end later.
///
/// A piece stays whole while it is the lesser. Otherwise the envelope of many functions would have the
/// cuts of them all.
pub(crate) fn lower_envelope(first: &[Linear], second: &[Linear], least: &mut Vec<Linear>) {
    least.clear();
    let mut i = 0;
    let mut j = 0;
    let mut from = first[0].from;
    // The function and the piece that the last output came from. Consecutive parts of one piece are joined.
    let mut source = None;
    while let (Some(a), Some(b)) = (first.get(i), second.get(j)) {
        let to = a.to.min(b.to);
        let sources = [(0, i), (1, j)];
        i += usize::from(a.to == to);
        j += usize::from(b.to == to);
        let a = a.part(from, to);
        let b = b.part(from, to);
        let [at_from, at_to] = [0, 1].map(|end| a.values[end] - b.values[end]);
        let mut write = |from: f64, to: f64, lesser: Option<(u8, usize)>| {
            let values = [from, to].map(|t| a.at(t).min(b.at(t)));
            match least.last_mut().filter(|_| lesser.is_some() && lesser == source) {
                Some(last) => *last = Linear { to, values: [last.values[0], values[1]], ..*last },
                None => least.push(Linear { from, to, values }),
            }
            source = lesser;
        };
        let lesser = |excess: f64| Some(sources[usize::from(excess > 0.0)]);
        let crossing = from + (to - from) * (at_from / (at_from - at_to));
        if at_from * at_to >= 0.0 {
            write(from, to, lesser(at_from + at_to));
        } else if from < crossing && crossing < to {
            write(from, crossing, lesser(at_from));
            write(crossing, to, lesser(at_to));
        } else {
            write(from, to, None);
        }
        from = to;
    }
    let rest = first[i..].iter().chain(&second[j..]);
    least.extend(rest.map(|piece| piece.part(piece.from.max(from), piece.to)));
}

/// Few pieces, in order, that are nowhere above the function and at most `tolerance` below it.
/// Each comes with how far below it gets.
///
/// This is the method of Douglas and Peucker: cut where the function strays most from its chord.
pub(crate) fn simplified(
    function: &[Linear],
    tolerance: f64,
) -> impl Iterator<Item = (Linear, f64)> {
    let mut waiting = vec![function];
    std::iter::from_fn(move || {
        loop {
            let run = waiting.pop()?;
            let first = run[0];
            let last = run[run.len() - 1];
            let chord = Linear { to: last.to, values: [first.values[0], last.values[1]], ..first };
            let mut lowest = 0f64;
            let mut highest = 0f64;
            let mut worst = (0.0, run.len() / 2);
            for (index, pair) in run.windows(2).enumerate() {
                for value in [pair[0].values[1], pair[1].values[0]] {
                    let excess = value - chord.at(pair[0].to);
                    lowest = lowest.min(excess);
                    highest = highest.max(excess);
                    if excess.abs() > worst.0 {
                        worst = (excess.abs(), index + 1);
                    }
                }
            }
            if highest - lowest <= tolerance {
                let values = chord.values.map(|value| value + lowest);
                return Some((Linear { values, ..chord }, highest - lowest));
            }
            waiting.extend([&run[worst.1..], &run[..worst.1]]);
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn piece(from: f64, to: f64, values: [f64; 2]) -> Linear {
        Linear { from, to, values }
    }

    #[test]
    fn the_envelope_follows_crossings_and_jumps() {
        let rising = [piece(0.0, 4.0, [0.0, 8.0])];
        let steps = [Linear::flat(0.0, 2.0, 2.0), Linear::flat(2.0, 4.0, 9.0)];
        let mut least = Vec::new();
        lower_envelope(&rising, &steps, &mut least);
        let expected = [(0.0, 1.0, [0.0, 2.0]), (1.0, 2.0, [2.0, 2.0]), (2.0, 4.0, [4.0, 8.0])];
        assert_eq!(least, expected.map(|(from, to, values)| piece(from, to, values)));
    }

    #[test]
    fn the_envelope_drops_the_cuts_of_the_greater_function() {
        let rising = [piece(0.0, 4.0, [0.0, 4.0])];
        let steps = [0.0, 1.0, 2.0, 3.0].map(|from| Linear::flat(from, from + 1.0, 5.0 + from));
        let mut least = Vec::new();
        for (first, second) in [(&rising[..], &steps[..]), (&steps, &rising)] {
            lower_envelope(first, second, &mut least);
            assert_eq!(least, rising);
        }
    }

    #[test]
    fn a_bend_within_the_tolerance_is_passed_beneath() {
        let bent = [piece(0.0, 1.0, [0.0, 1.0]), piece(1.0, 2.0, [1.0, 3.0])];
        assert_eq!(
            simplified(&bent, 0.5).collect::<Vec<_>>(),
            [(piece(0.0, 2.0, [-0.5, 2.5]), 0.5)]
        );
        assert_eq!(simplified(&bent, 0.4).collect::<Vec<_>>(), bent.map(|kept| (kept, 0.0)));
    }
}
