//! The fully polynomial approximation scheme that the paper's conclusion asks for. `proofs.md` proves
//! it, under "The FPTAS".
//!
//! It rounds costs and not positions. Each tour is *charged* its length in units of η, rounded up, and
//! B(k, j) is the furthest point that k tours cover for a charge of j. The least j with B(n, j) = L
//! gives a cover that is within the range, and at most nη longer than the best.

use std::collections::VecDeque;

use crate::model::limits::{MAX_FPTAS_STEPS, MAX_FPTAS_VALUES};
use crate::model::range::sweep::FPTAS_MARGIN;
use crate::model::{
    Error, Fewest, FleetPoint, Listener, NoCover, Plan, Progress, Range, Side, Solver,
};
use crate::reference::sweep::{PreparedBarrier, SideCover, Sweep};
use crate::reference::{Site, SiteTour, VoronoiCell, total_length};

/// A tour may be this share of η longer than its charge. That is far more than any rounding error.
const ALLOWANCE: f64 = 1e-3;

/// The scheme as a solver. Whether there is a cover, and with how few drones, is as for the sweep.
pub(crate) struct Fptas<'a> {
    pub sweep: Sweep<'a>,
    pub epsilon: f64,
}

/// A cover with at most `allowed` drones, where `fewest` will do, and a total that no cover is below.
fn approximate(
    barrier: &PreparedBarrier,
    (fewest, allowed): (usize, usize),
    epsilon: f64,
    listener: Listener,
) -> Result<(Vec<SiteTour>, f64), Error> {
    let sites: Vec<Site> = barrier.cells.iter().map(|cell| cell.site).collect();
    let n = allowed.min(2 * fewest + sites.len());
    // η is a hundredth less than εG/n, which makes up for the [`ALLOWANCE`] of each tour.
    let units_in_guess = n as f64 / (0.99 * epsilon);
    let charges = checked_size(2.0 * units_in_guess + n as f64 + 2.0, n, sites.len())?;

    let round_trips = barrier.cells.iter().map(VoronoiCell::round_trip);
    let mut guess = round_trips.fold(2.0 * barrier.length, f64::max);
    let mut greedy = Vec::new();
    let _ = barrier.greedy(fewest, |tour| greedy.push(tour));
    loop {
        let eta = guess / units_in_guess;
        let scheme =
            Scheme { sites: &sites, length: barrier.length, q: barrier.range.outer(), eta };
        let b = scheme.forward(n, charges, listener)?;
        if let Some(j) = b[n].iter().position(|&point| point >= barrier.length) {
            let bound = guess.max(j.saturating_sub(n) as f64 * eta);
            return Ok((scheme.backward(&b, j), bound));
        }
        guess *= 2.0;
        // The guess can pass the total of a known cover only through rounding, on tours of exactly the range.
        if guess > total_length(&greedy) {
            return Ok((greedy, guess / 2.0));
        }
    }
}

/// The table B for one guess G of the optimum.
struct Scheme<'a> {
    sites: &'a [Site],
    length: f64,
    q: f64,
    eta: f64,
}

impl Scheme<'_> {
    /// How far a tour of `site` gets from `a`, for a charge of `w`.
    fn end(&self, site: &Site, a: f64, w: usize) -> f64 {
        site.forward(a, self.q.min((w as f64 + ALLOWANCE) * self.eta)).min(self.length)
    }

    /// The least charge that allows a tour of the full range.
    fn full_charge(&self) -> usize {
        (self.q / self.eta).ceil() as usize
    }

    /// B(k, j) for k up to `n`, and j below `charges`.
    fn forward(
        &self,
        n: usize,
        charges: usize,
        listener: Listener,
    ) -> Result<Vec<Vec<f64>>, Error> {
        let mut b = vec![vec![0.0; charges]];
        for k in 0..n {
            let mut next = b[k].clone();
            for site in self.sites {
                listener(Progress::new("FPTAS", k as f64 / n as f64))?;
                self.extend(site, &b[k], |j, _, end| next[j] = next[j].max(end));
            }
            for j in 1..charges {
                next[j] = next[j].max(next[j - 1]);
            }
            b.push(next);
        }
        Ok(b)
    }

    /// Offers the ends of the best tours of `site` that follow the `row` B(k, ·), as (j, i, end): the
    /// tour starts at B(k, i), and is charged j − i.
    ///
    /// A tour below the range gets furthest from the i with the least iη + u(B(k, i)). That is the
    /// minimum of a sliding window, so each j takes O(1).
    fn extend(&self, site: &Site, row: &[f64], mut offer: impl FnMut(usize, usize, f64)) {
        let first = row.partition_point(|&a| a < site.x - self.q / 2.0);
        let past = row.partition_point(|&a| a <= site.x + self.q / 2.0);
        let full = self.full_charge();
        let mut window = VecDeque::<(usize, f64)>::new();
        for j in first..row.len().min(past + full) {
            if j < past {
                let key = j as f64 * self.eta + site.terms(row[j]).u;
                while window.back().is_some_and(|&(_, worse)| worse >= key) {
                    window.pop_back();
                }
                window.push_back((j, key));
            }
            if window.front().is_some_and(|&(i, _)| j - i >= full) {
                window.pop_front();
            }
            let below_range = window.front().map(|&(i, _)| i);
            for i in below_range.into_iter().chain(j.checked_sub(full).filter(|&i| i >= first)) {
                offer(j, i, self.end(site, row[i], j - i));
            }
        }
    }

    /// The tours behind B(n, `j`), in barrier order.
    fn backward(&self, b: &[Vec<f64>], mut j: usize) -> Vec<SiteTour> {
        let mut tours = Vec::new();
        for rows in b.windows(2).rev() {
            let row = &rows[0][..=j];
            let to = rows[1][j];
            if row[j] == to {
                continue;
            }
            let mut last = None;
            for &site in self.sites {
                self.extend(&site, row, |_, i, end| {
                    last = last.or((end == to).then_some((site, i)))
                });
            }
            let (site, i) = last.expect("some tour gave this value");
            tours.push(SiteTour { site, from: row[i], to });
            j = i;
        }
        tours.reverse();
        tours
    }
}

/// The number of `charges`, if a table with so many and `n` drones is within the limits.
fn checked_size(charges: f64, n: usize, depots: usize) -> Result<usize, Error> {
    let values = charges * (n + 1) as f64;
    let steps = values * depots as f64;
    if values <= MAX_FPTAS_VALUES && steps <= MAX_FPTAS_STEPS {
        return Ok(charges as usize);
    }
    let problem = format!(
        "the FPTAS would keep {values:.3e} values and take {steps:.3e} steps, and the limits are \
         {MAX_FPTAS_VALUES:e} and {MAX_FPTAS_STEPS:e}; use a larger gap, or the continuous method"
    );
    Err(Error::too_large("gap", problem))
}

impl Solver for Fptas<'_> {
    fn least_total(&self, q: f64, most: usize, listener: Listener) -> Result<Option<Plan>, Error> {
        // The outer side of the range is searched first, and only its bound holds for the range.
        let mut outer_bound = None;
        let plan = self.sweep.between_sides(q, most, &mut |barrier, fewest| {
            let (tours, bound) = approximate(barrier, (fewest, most), self.epsilon, listener)?;
            let bound = *outer_bound.get_or_insert(bound * (1.0 - FPTAS_MARGIN));
            Ok(SideCover { aim: bound / (1.0 - self.epsilon), tours })
        })?;
        Ok(plan.zip(outer_bound).map(|(plan, bound)| plan.with_lower_bound(bound)))
    }

    fn curve(&self, _: usize, _: Listener) -> Result<Vec<FleetPoint>, Error> {
        Err(Error::invalid("method", "the FPTAS gives one plan; use the continuous method"))
    }

    fn count(&self, q: f64, side: Side, most: usize) -> Result<Option<usize>, Error> {
        self.sweep.count(q, side, most)
    }

    fn fewest(&self, q: f64, most: usize) -> Result<Option<Fewest>, Error> {
        self.sweep.fewest(q, most)
    }

    fn range(&self) -> Range {
        self.sweep.range()
    }

    fn headroom(&self, q: f64) -> f64 {
        self.sweep.headroom(q)
    }

    fn no_cover(&self, allowed: usize) -> Result<NoCover, Error> {
        self.sweep.no_cover(allowed)
    }
}
