//! Where each depot's tours may start, and what that costs.
//!
//! A tour over [a, b] is u(a) + v(b) long, where u = r − t never rises and v = r + t never falls.
//! A start at a therefore serves every end with v(b) ≤ q − u(a), for P(a) + u(a).

use super::linear::{Linear, lower_envelope};
use super::tangent::Tangent;

/// A value that is below every v.
const FAR_BEHIND: f64 = -1e100;

/// For each depot, the least P(a) + u(a) among the starts so far that serve an end, by its v.
pub(super) struct TourStarts {
    q: f64,
    /// Each function rises, and past its last piece no start serves.
    by_depot: Vec<Vec<Linear>>,
    /// The depots that have starts.
    active: Vec<u32>,
    /// The point at which [`Self::sift`] last ran.
    sifted_at: f64,
    scratch: [Vec<Linear>; 2],
}

impl TourStarts {
    pub fn new(q: f64, depots: usize) -> Self {
        let by_depot = vec![Vec::new(); depots];
        Self { q, by_depot, active: Vec::new(), sifted_at: FAR_BEHIND, scratch: Default::default() }
    }

    pub fn clear(&mut self) {
        self.active.drain(..).for_each(|depot| self.by_depot[depot as usize] = Vec::new());
        self.sifted_at = FAR_BEHIND;
    }

    /// Adds the starts in a piece of the potential, which must follow all that were added before.
    pub fn add(&mut self, piece: &Linear, tangents: &[Tangent]) {
        self.sift(piece.from);
        for tangent in tangents {
            let u = [piece.from, piece.to].map(|t| tangent.at(t) - t);
            let starts = &mut self.by_depot[tangent.depot as usize];
            if starts.is_empty() {
                self.active.push(tangent.depot);
            }
            add_start(starts, piece, u, self.q, &mut self.scratch);
        }
    }

    /// The least P(a) + u(a) + v(b) of the tangent's depot at one end b.
    pub fn cost_at(&self, tangent: &Tangent, b: f64) -> f64 {
        let v = tangent.at(b) + b;
        self.serving(tangent, v).first().map_or(f64::INFINITY, |start| start.at(v) + v)
    }

    /// Writes the same for every b from `from` to `to` to `costs`, but nowhere above `ceiling`.
    pub fn costs(
        &self,
        tangent: &Tangent,
        (from, to): (f64, f64),
        ceiling: f64,
        costs: &mut Vec<Linear>,
    ) {
        costs.clear();
        let [first, last] = [from, to].map(|b| tangent.at(b) + b);
        let mut b = from;
        let mut v = first;
        let last = last.max(first);
        for start in self.serving(tangent, first) {
            let next_v = start.to.min(last);
            let share = (next_v - first) / (last - first);
            let next_b = if next_v == last { to } else { (from + share * (to - from)).min(to) };
            if next_b > b {
                let values = [v, next_v].map(|v| (start.at(v) + v).min(ceiling));
                costs.push(Linear { from: b, to: next_b, values });
            }
            b = next_b;
            v = next_v;
            if b == to {
                return;
            }
        }
        costs.push(Linear::flat(b, to, ceiling));
    }

    fn serving(&self, tangent: &Tangent, v: f64) -> &[Linear] {
        let starts = &self.by_depot[tangent.depot as usize];
        &starts[starts.partition_point(|start| start.to < v)..]
    }

    /// Once in each range along the way, forgets the starts that serve nothing from `t` on.
    fn sift(&mut self, t: f64) {
        if t < self.sifted_at + self.q {
            return;
        }
        self.sifted_at = t;
        // A tangent is above −q, and no later query is about an end more than q before `t`. So none has a
        // smaller v than this.
        let least_v = t - 2.0 * self.q;
        self.active.retain(|&depot| {
            let starts = &mut self.by_depot[depot as usize];
            starts.drain(..starts.partition_point(|start| start.to < least_v));
            starts.shrink_to(2 * starts.len());
            !starts.is_empty()
        });
    }
}

/// Adds a `piece` of a potential to one depot's `starts`. At the piece's ends u has these values, and `q` is the range.
pub(crate) fn add_start(
    starts: &mut Vec<Linear>,
    piece: &Linear,
    u: [f64; 2],
    q: f64,
    scratch: &mut [Vec<Linear>; 2],
) {
    let values = [0, 1].map(|end| piece.values[end] + u[end]);
    let [from, to] = u.map(|u| q - u);
    let is_rising = values[0] < values[1] && from < to;
    let least = if is_rising { values[0] } else { values[0].min(values[1]) };
    let served = if is_rising { from } else { from.max(to) };
    // The tangents of neighbouring cells need not meet, so an earlier start may seem to serve ends
    // beyond those of this one.
    let [further, merged] = scratch;
    split_off(starts, served, further);
    lower_to(starts, least, served);
    if !is_rising {
        starts.append(further);
    } else if further.is_empty() {
        starts.push(Linear { from, to, values });
    } else {
        lower_envelope(further, &[Linear { from, to, values }], merged);
        starts.append(merged);
    }
}

/// Moves the part of a function that lies past `v` to `rest`.
fn split_off(function: &mut Vec<Linear>, v: f64, rest: &mut Vec<Linear>) {
    let count = function.iter().rev().take_while(|piece| piece.to > v).count();
    rest.clear();
    rest.extend(function.drain(function.len() - count..));
    if let Some(first) = rest.first_mut() {
        function.extend((first.from < v).then(|| first.part(first.from, v)));
        *first = first.part(v, first.to);
    }
}

/// Lowers a rising function to at most `value`, and carries it on at that value up to `v`.
fn lower_to(function: &mut Vec<Linear>, value: f64, v: f64) {
    while function.pop_if(|last| last.values[0] >= value).is_some() {}
    if let Some(last) = function.last_mut().filter(|last| last.values[1] > value) {
        let share = (value - last.values[0]) / (last.values[1] - last.values[0]);
        last.to = (last.from + share * (last.to - last.from)).min(last.to);
        last.values[1] = value;
    }
    let end = function.last().map_or(FAR_BEHIND, |last| last.to);
    function.extend((end < v).then(|| Linear::flat(end, v, value)));
}
