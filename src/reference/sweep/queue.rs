//! The pieces ahead of the sweep, and the offer that an anchor makes to them.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::barrier::PreparedBarrier;
use super::history::History;
use super::piece::{CostPiece, Parabola, Sample, TourLink, end_sample};
use crate::model::root;
use crate::reference::{CostTerms, Site};

/// Where two pieces cross is found to within this share of the range, in value. A cover
/// that hands over between the found and the true crossing loses at most that much.
const CROSSING: f64 = 1e-11;

/// The best cover of [0, `at.t`].
#[derive(Debug, Clone, Copy)]
pub(super) struct PrefixCover {
    pub at: Sample,
    pub drones: u32,
    /// Its last tour, in the history.
    pub link: u32,
}

/// From `from` on, the site `site` flies the cheapest tour from the anchor.
#[derive(Debug, Clone, Copy)]
struct Candidate {
    from: f64,
    site: usize,
    /// The site's cost terms at the anchor.
    terms: CostTerms,
}

/// The best covers known of the points past the sweep: pieces in order, without gaps.
pub(super) struct PieceQueue<'a> {
    barrier: &'a PreparedBarrier<'a>,
    price: f64,
    pub pieces: VecDeque<CostPiece>,
    /// The current offer. Kept here to reuse its memory.
    candidates: Vec<Candidate>,
}

impl<'a> PieceQueue<'a> {
    pub fn new(barrier: &'a PreparedBarrier<'a>, price: f64) -> Self {
        Self { barrier, price, pieces: VecDeque::new(), candidates: Vec::new() }
    }

    /// By how much one cover's priced length exceeds another's. The counts are subtracted
    /// first, so that a high price costs no digits.
    pub fn excess(&self, (length, drones): (f64, u32), other: (f64, u32)) -> f64 {
        (length - other.0) + self.price * (f64::from(drones) - f64::from(other.1))
    }

    /// Charges each drone at least this `price` from now on.
    pub fn raise_price(&mut self, price: f64) {
        self.price = self.price.max(price);
    }

    /// Offers g(b) = F(a) + c(a, b) from the anchor a, by the given sites, the last of
    /// which gets furthest. By Monge's inequality g wins on a suffix of the queue.
    pub fn offer(&mut self, anchor: PrefixCover, sites: RangeInclusive<usize>, history: &History) {
        let a = anchor.at.t;
        let end = self.barrier.sites[*sites.end()].forward(a, self.barrier.range.outer());
        self.collect_candidates(a, end, sites);
        let mut from = self.pop_beaten(anchor, end, history);
        for (index, candidate) in self.candidates.iter().enumerate() {
            let to = self.candidates.get(index + 1).map_or(end, |next| next.from);
            if to > from {
                let site = &self.barrier.sites[candidate.site];
                let fixed = anchor.at.length + candidate.terms.u;
                self.pieces.push_back(CostPiece {
                    lo: end_sample(site, fixed, from),
                    hi: end_sample(site, fixed, to),
                    link: TourLink::from_anchor(a, candidate.site, anchor.link),
                    drones: anchor.drones + 1,
                    depth: 0,
                    base: anchor.at.length,
                    fit: Parabola::default(),
                });
                from = to;
            }
        }
    }

    /// Splits [`a`, `end`] by the site whose tour from `a` is cheapest.
    fn collect_candidates(&mut self, a: f64, end: f64, sites: RangeInclusive<usize>) {
        self.candidates.clear();
        for index in sites {
            let site = &self.barrier.sites[index];
            let mut candidate = Candidate { from: a, site: index, terms: site.terms(a) };
            while let Some(last) = self.candidates.last() {
                let tie = tie(&self.barrier.sites[last.site], last.terms, site, candidate.terms);
                if tie > last.from {
                    candidate.from = tie;
                    break;
                }
                self.candidates.pop();
            }
            if candidate.from < end || self.candidates.is_empty() {
                self.candidates.push(candidate);
            }
        }
    }

    /// Removes what the offer beats, and returns where the rest of the queue ends.
    fn pop_beaten(&mut self, anchor: PrefixCover, end: f64, history: &History) -> f64 {
        while let Some(&back) = self.pieces.back() {
            if back.lo.t >= end {
                // Rounding has let the queue run past the offer: there is nothing to add.
                return back.hi.t;
            }
            let saving = |kept: Sample| {
                let offered = self.offered(anchor, kept.t);
                let value =
                    self.excess((kept.length, back.drones), (offered.length, anchor.drones + 1));
                root::SlopedEvaluation { x: kept.t, value, slope: kept.slope - offered.slope }
            };
            let at_hi = saving(back.hi);
            let noise = self.barrier.range.noise_in_total(back.lo.length);
            // On a long barrier the noise can outweigh the price that breaks ties.
            let is_kept = at_hi.value < if back.drones <= anchor.drones { noise } else { -noise };
            if is_kept || back.hi.t > end + self.barrier.range.slack {
                return back.hi.t;
            }
            let at_lo = saving(back.lo);
            if at_lo.value < -noise {
                if at_hi.value <= noise {
                    return back.hi.t;
                }
                let mut last = back.lo;
                let saving_at = |t: f64| {
                    last = history.sample(&back, t);
                    saving(last)
                };
                let tolerance = noise.max(CROSSING * self.barrier.range.q);
                let t = root::find_with_slopes(at_lo, at_hi, saving_at, tolerance);
                if t > back.lo.t {
                    let hi = if last.t == t { last } else { history.sample(&back, t) };
                    self.pieces.pop_back();
                    self.pieces.push_back(CostPiece { hi, ..back });
                    return t;
                }
            }
            self.pieces.pop_back();
        }
        anchor.at.t
    }

    /// The offer's sample at `b`.
    fn offered(&self, anchor: PrefixCover, b: f64) -> Sample {
        let candidate = &self.candidates
            [self.candidates.partition_point(|candidate| candidate.from < b).saturating_sub(1)];
        end_sample(&self.barrier.sites[candidate.site], anchor.at.length + candidate.terms.u, b)
    }
}

/// The end b past which, from one start, `later`'s tour is cheaper than `earlier`'s.
///
/// With w = v(b) for `earlier`, a tie makes `later`'s v equal w + du. Both must give the
/// same b, which is the quadratic dv·w² + (dv·du + y₁² − y₂²)·w + y₁²·du = 0.
fn tie(earlier: &Site, earlier_start: CostTerms, later: &Site, later_start: CostTerms) -> f64 {
    let du = earlier_start.u - later_start.u;
    let dv = earlier_start.v - later_start.v;
    if dv <= 0.0 {
        return f64::INFINITY;
    }
    if du >= 0.0 {
        return f64::NEG_INFINITY;
    }
    let linear = dv * du + (earlier.y - later.y) * (earlier.y + later.y);
    let constant = earlier.y * earlier.y * du;
    let root = (linear * linear - 4.0 * dv * constant).sqrt();
    let w =
        if linear < 0.0 { (root - linear) / (2.0 * dv) } else { -2.0 * constant / (root + linear) };
    earlier.x + earlier.offset_at(w)
}
