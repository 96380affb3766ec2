//! Every cover whose hand-overs are sample points, by a plain dynamic programme. These are real
//! covers, so each value is an upper bound on the optimum.

use crate::case::Case;

/// The path is sampled at the ends of this many equal parts, and at its vertices.
const PARTS: u32 = 300;

/// Tours keep this share of the range clear, so that rounding admits none that is too long.
const CLEARANCE: f64 = 1e-12;

pub struct Search {
    /// For each sample, every earlier one from which a tour arrives, with its least length.
    tours: Vec<Vec<(usize, f64)>>,
    /// The least total with at most 0, 1, 2, … drones, up to where more are of no use.
    totals: Vec<f64>,
}

impl Search {
    pub fn new(case: &Case) -> Self {
        let samples = case.samples(PARTS);
        let legs: Vec<_> = samples.iter().map(|&along| case.legs(along)).collect();
        let tour = |from: usize, to: usize| {
            let both = legs[from].iter().zip(&legs[to]).map(|(out, back)| out + back);
            let length = both.fold(f64::INFINITY, f64::min) + samples[to] - samples[from];
            (length <= case.range * (1.0 - CLEARANCE)).then_some((from, length))
        };
        let arriving = |to| (0..to).filter_map(|from| tour(from, to)).collect();
        let mut search = Self { tours: (0..samples.len()).map(arriving).collect(), totals: vec![] };
        search.totals = search.by_fleet(usize::MAX, |before, tour| before + tour);
        search
    }

    /// The least total with at most `fleet` drones; infinite if there is no cover.
    pub fn total(&self, fleet: Option<usize>) -> f64 {
        self.totals[fleet.unwrap_or(usize::MAX).min(self.totals.len() - 1)]
    }

    pub fn fewest(&self) -> Option<usize> {
        self.totals.iter().position(|total| total.is_finite())
    }

    /// The least longest tour with at most `fleet` drones; infinite if there is no cover.
    pub fn longest(&self, fleet: usize) -> f64 {
        self.by_fleet(fleet, f64::max).pop().unwrap()
    }

    /// The best value at the path's end, for each fleet until nothing changes or `most` is reached.
    fn by_fleet(&self, most: usize, extend: impl Fn(f64, f64) -> f64) -> Vec<f64> {
        let mut best = vec![f64::INFINITY; self.tours.len()];
        best[0] = 0.0;
        let mut at_the_end = vec![f64::INFINITY];
        while at_the_end.len() <= most {
            let with_one_more = |(tours, &known): (&Vec<(usize, f64)>, &f64)| {
                tours.iter().map(|&(from, tour)| extend(best[from], tour)).fold(known, f64::min)
            };
            let next: Vec<_> = self.tours.iter().zip(&best).map(with_one_more).collect();
            if next == best {
                break;
            }
            best = next;
            at_the_end.extend(best.last());
        }
        at_the_end
    }
}

#[test]
fn the_search_finds_a_known_optimum() {
    // The depot faces the corner of a 6 by 8 rectangle. Its legs are 8, 10 and 6 to the vertices,
    // and at least 6 to any point.
    let path = vec![[0.0, 0.0], [6.0, 0.0], [6.0, 8.0]];
    let whole = Case { path, depots: vec![[0.0, 8.0]], range: 28.001 };
    assert_eq!(Search::new(&whole).total(None), 28.0);

    // Two drones that meet at the corner fly 24 each; any other hand-over makes one fly further.
    let split = Search::new(&Case { range: 24.001, ..whole.clone() });
    assert_eq!((split.fewest(), split.total(Some(2)), split.longest(2)), (Some(2), 48.0, 24.0));
    assert_eq!(Search::new(&Case { range: 20.0, ..whole }).fewest(), None);
}
