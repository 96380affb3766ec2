//! From tours that are nearly a cover to a true one.

use super::cover::{Amounts, Cover, Limits, PerResource, Relay, Resource, Turn};
use super::scene::Scene;
use crate::model::{Side, TOLERANCE, Tour};

/// The most times that the cut of a ring is moved, in each direction.
const MOVES: usize = 4;

/// The most splices that are measured.
const SPLICES: usize = 8;

/// The cover with the depots of a `relay` in the same order, and hand-overs as near to its own as the ranges allow.
pub(super) fn fitted(scene: &Scene, relay: &Relay) -> Option<Cover> {
    let [inner, tied] = [Side::Inner, Side::Tie].map(|side| {
        let relay = &nudged(scene, relay, side);
        let fit = Fit { scene, turns: &relay.turns, side };
        if scene.course.is_ring { fit.round_ring(relay) } else { fit.cover_from(0.0).ok() }
    });
    // Tours of exactly the range leave a doubt, so they are taken only if they truly save something.
    let saves =
        |tied: &Cover| inner.as_ref().is_none_or(|own| tied.total < own.total * (1.0 - TOLERANCE));
    tied.filter(saves).or(inner)
}

/// A tour that is a little too long can start later or end sooner. Where it flies straight at its depot, only the
/// first is a small change. So this moves its start wherever that is the smaller move, and [`Fit`] moves the ends.
fn nudged(scene: &Scene, relay: &Relay, side: Side) -> Relay {
    let mut relay = relay.clone();
    for index in (0..relay.turns.len()).rev() {
        let Turn { depot, to } = relay.turns[index];
        let from = if index == 0 { &mut relay.from } else { &mut relay.turns[index - 1].to };
        let later = scene.extend(depot, to, *from, side);
        if later > *from && later - *from < to - scene.extend(depot, *from, to, side) {
            // The margin keeps it within range when it is measured from that end.
            *from = if side == Side::Tie { later } else { (later + scene.hair).min(to) };
        }
    }
    relay
}

struct Fit<'a> {
    scene: &'a Scene<'a>,
    turns: &'a [Turn],
    side: Side,
}

impl Fit<'_> {
    /// The cover that starts at `cut`. If there is none, the earliest point from which these tours get to a lap
    /// past the cut.
    fn cover_from(&self, cut: f64) -> Result<Cover, f64> {
        let goal = cut + self.scene.course.lap;
        let mut earliest = vec![goal; self.turns.len() + 1];
        for (index, turn) in self.turns.iter().enumerate().rev() {
            earliest[index] = self.scene.extend(turn.depot, earliest[index + 1], cut, self.side);
        }
        if earliest[0] > cut {
            return Err(earliest[0]);
        }
        let mut from = cut;
        let mut turns = self.turns.to_vec();
        for (turn, &at_least) in turns.iter_mut().zip(&earliest[1..]) {
            let wanted = turn.to.clamp(from, goal);
            from = self.scene.extend(turn.depot, from, wanted, self.side).max(at_least);
            turn.to = from;
        }
        Cover::of_relay(self.scene, &joined(self.scene, &Relay { from: cut, turns })).ok_or(cut)
    }

    /// On a ring the `relay` need not end a lap after its start, and the cut may have to move either way.
    fn round_ring(&self, relay: &Relay) -> Option<Cover> {
        let lap = self.scene.course.lap;
        let end = relay.end() - lap;
        let mut later = relay.from.min(end);
        let mut earlier = relay.from.max(end);
        let placed = |cut: f64| {
            let round = self.scene.longest.round_point(cut).filter(|_| self.side == Side::Tie);
            round.unwrap_or(cut).clamp(0.0, self.scene.window)
        };
        for stride in (0..MOVES).map(|times| 2f64.powi(times as i32)) {
            let [up, down] = [later, earlier].map(|cut| self.cover_from(placed(cut)));
            let Err(earliest) = up else {
                return [up, down].into_iter().flatten().min_by(|a, b| a.total.total_cmp(&b.total));
            };
            if down.is_ok() {
                return down.ok();
            }
            later += stride * (earliest - later) + self.scene.hair;
            let fly =
                |from, turn: &Turn| self.scene.extend(turn.depot, from, earlier + lap, self.side);
            let furthest = self.turns.iter().fold(placed(earlier), fly);
            earlier -= stride * (earlier + lap - furthest) + self.scene.hair;
        }
        None
    }
}

/// The same `relay`, but where one of two neighbours can fly both stretches for no more, it does. Beside a depot on
/// the barrier a further drone costs nothing, so a pass may have used many.
pub(super) fn joined(scene: &Scene, relay: &Relay) -> Relay {
    let geometry = scene.course.geometry;
    let mut tours: Vec<Tour> = Vec::new();
    for (depot, from, to) in relay.stretches().filter(|(_, from, to)| from < to) {
        let mut tour = geometry.tour(depot, from, to);
        while let Some(&last) = tours.last() {
            let both =
                [last.depot, tour.depot].map(|depot| geometry.tour(depot as u32, last.from, to));
            let will_do = |both: &Tour| {
                let range = scene.offers[both.depot].range;
                both.length <= range.inner().min(last.length + tour.length + range.tie_break())
            };
            let Some(both) = both.into_iter().find(will_do) else { break };
            tours.pop();
            tour = both;
        }
        tours.push(tour);
    }
    let turns = tours.iter().map(|tour| Turn { depot: tour.depot as u32, to: tour.to });
    Relay { from: relay.from, turns: turns.collect() }
}

/// The best cover within the `limits` that starts as the `first` does and ends as the `second`, where a cost of 1 is
/// worth the length `weight`. If one of them passes a limit and the other has room, some splice just meets it.
pub(super) fn spliced(
    scene: &Scene,
    [first, second]: [&Cover; 2],
    limits: &Limits,
    weight: f64,
) -> Option<Cover> {
    let heads = running_use(scene, first.tours.iter(), weight);
    let tails = running_use(scene, second.tours.iter().rev(), weight);
    let mut splices = Vec::new();
    for (last, (head_value, head)) in heads.into_iter().enumerate() {
        // The tour of the second cover that is under way there is cut short, which never lengthens it.
        let next = second.tours.partition_point(|tour| tour.to <= first.tours[last].to);
        let Some((tail_value, tail)) = tails.get(tails.len().wrapping_sub(next + 1)) else { break };
        if limits.allow(&PerResource(Resource::ALL.map(|own| head[own] + tail[own]))) {
            splices.push((head_value + tail_value, last, next));
        }
    }
    splices.sort_by(|a, b| a.0.total_cmp(&b.0));
    splices.into_iter().take(SPLICES).find_map(|(_, last, next)| {
        let tours = first.tours[..=last].iter().chain(&second.tours[next..]);
        let turns = tours.map(|tour| Turn { depot: tour.depot as u32, to: tour.to }).collect();
        fitted(scene, &Relay { from: first.cut(), turns })
    })
}

/// The value of the `tours` up to each one, and what they use.
fn running_use<'a>(
    scene: &Scene,
    tours: impl Iterator<Item = &'a Tour>,
    weight: f64,
) -> Vec<(f64, Amounts)> {
    let mut is_open = vec![false; scene.offers.len()];
    let mut value = 0.0;
    let mut used = Amounts::default();
    let add = |tour: &Tour| {
        value += tour.length;
        used[Resource::Drones] += 1;
        if !std::mem::replace(&mut is_open[tour.depot], true) {
            value += weight * scene.offers[tour.depot].cost;
            used[Resource::Depots] += 1;
            used[Resource::Cost] += scene.offers[tour.depot].units;
        }
        (value, used)
    };
    tours.map(add).collect()
}
