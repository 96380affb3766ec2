//! Putting the loose parts back, each where it costs least.

use fastrand::Rng;

use super::draft::RouteDraft;
use super::route::{LONG_ROUTE, LinePart, MeshRoute};
use super::routing::Routing;
use crate::model::{Clock, Error};
use crate::planner::network::mesh::EdgeMesh;
use crate::planner::network::metric::square;

/// To vary the search, one in this many of the insertions that would be the best so far is skipped.
const BLINK: u8 = 40;

/// An insertion is cheaper by this share of the scale for each end at which the part continues its neighbour.
/// Otherwise a tour that flies along a line and back would split the line into many short parts, some on the
/// way out and some on the way back.
const GLUE: f64 = 1e-6;

/// The penalty that stands in for an infinite one where some excess cannot be helped.
const STEEPEST: f64 = 1e6;

/// How one step recreates.
#[derive(Debug, Clone, Copy)]
pub struct Style {
    /// Whether a route that has no room for a whole part takes as much as fits.
    pub fills: bool,
    /// Whether the first part gets a route of its own.
    pub opens: bool,
    /// A route beyond this many is opened only if there is no other way.
    pub fleet: usize,
    /// Whether it is not opened even then, and another route gets too long.
    pub is_fleet_firm: bool,
    /// What each unit of length beyond the range costs.
    pub penalty: f64,
}

impl Style {
    /// Keeps every route within the range, and opens a route only where that is cheapest or necessary.
    pub const STRICT: Self = Self {
        fills: true,
        opens: false,
        fleet: usize::MAX,
        is_fleet_firm: false,
        penalty: f64::INFINITY,
    };

    /// The same, with a penalty by which two routes that are too long can be compared.
    pub fn finite(self) -> Self {
        Self { penalty: self.penalty.min(STEEPEST), ..self }
    }

    /// The cost of being so far `over` the range.
    pub fn charge(&self, over: f64) -> f64 {
        if over > 0.0 { self.penalty * over } else { 0.0 }
    }

    /// The most that an insertion may add to a route with this much `room`, if it is to beat either the best cost
    /// that is `charged` for the excess, or the best that is `plain`.
    fn worth_trying(&self, [charged, plain]: [f64; 2], room: f64) -> f64 {
        let room = room.max(0.0);
        let beyond =
            if self.penalty.is_finite() { (charged - room) / (1.0 + self.penalty) } else { 0.0 };
        charged.min(room + beyond).max(plain)
    }
}

/// A way to insert `part` into the route of the draft's `entry`, before that route's part `index`.
#[derive(Clone, Copy)]
struct Insertion {
    cost: f64,
    entry: usize,
    index: usize,
    part: LinePart,
}

/// A route that would fly one part alone.
#[derive(Clone, Copy)]
struct OwnRoute {
    home: usize,
    length: f64,
    /// How far it is beyond its depot's limit, or else 0.
    excess: f64,
}

/// Places every part. Every open edge can be flown by itself, so only a stock can force a route to be too long.
pub fn recreate(
    draft: &mut RouteDraft,
    mesh: &EdgeMesh,
    solution: &Routing,
    mut style: Style,
    rng: &mut Rng,
    clock: &Clock,
) -> Result<(), Error> {
    while let Some(part) = draft.loose.pop() {
        draft.heed(clock)?;
        let may_open = style.fleet == usize::MAX || draft.drones(solution) < style.fleet;
        let is_barred = style.is_fleet_firm && !may_open;
        let own = if is_barred { None } else { own_route(draft, mesh, solution, part) };
        let alone = own.map_or(f64::INFINITY, |own| own.length);
        let own_within = own.filter(|own| own.excess == 0.0);

        let opens = std::mem::take(&mut style.opens) && own.is_some();
        let [fitting, mut any] =
            if opens { [None; 2] } else { insertions(draft, mesh, part, style, false, rng) };
        let fitting = fitting
            .filter(|insertion| insertion.cost <= alone || !may_open || own_within.is_none());
        let whole = fitting
            .map_or(if may_open { alone } else { f64::INFINITY }, |insertion| insertion.cost);
        any = any.filter(|insertion| style.fills && insertion.cost < whole);
        if let Some((insertion, rest)) =
            any.and_then(|insertion| fill(&draft.entries()[insertion.entry].route, mesh, insertion))
        {
            draft.loose.push(rest);
            insert(draft, mesh, insertion);
        } else if let Some(insertion) = fitting {
            insert(draft, mesh, insertion);
        } else if let Some(own) = own_within {
            open(draft, mesh, part, own.home);
        } else if !is_barred && is_worth_cutting(draft, mesh, solution, part) {
            draft.loose.extend(part.cut(rng.usize(1..part.edges().len())));
        } else {
            force(draft, mesh, part, own, style, rng);
        }
    }
    Ok(())
}

/// Places as much of the parts as fits within the ranges, the stock and the fleet, until the `clock` is over.
/// Gives the rest.
pub fn recreate_some(
    draft: &mut RouteDraft,
    mesh: &EdgeMesh,
    solution: &Routing,
    mut style: Style,
    rng: &mut Rng,
    clock: &Clock,
) -> Vec<LinePart> {
    let mut left_out = Vec::new();
    while let Some(part) = draft.loose.pop() {
        if draft.heed(clock).is_err() {
            left_out.push(part);
            continue;
        }
        let may_open = draft.drones(solution) < style.fleet;
        let opens = std::mem::take(&mut style.opens) && may_open;
        if opens && open_for_some(draft, mesh, solution, part, rng) {
            continue;
        }
        let own = if may_open { own_route(draft, mesh, solution, part) } else { None };
        let own = own.filter(|own| own.excess == 0.0);
        let [fitting, _] = insertions(draft, mesh, part, style, false, rng);
        if let Some(insertion) = fitting.filter(|new| own.is_none_or(|own| new.cost <= own.length))
        {
            insert(draft, mesh, insertion);
        } else if let Some(own) = own {
            open(draft, mesh, part, own.home);
        } else if let Some((insertion, rest)) = fill_any(draft, mesh, part) {
            draft.loose.push(rest);
            insert(draft, mesh, insertion);
        } else if !(may_open && open_for_some(draft, mesh, solution, part, rng)) {
            left_out.push(part);
        }
    }
    left_out
}

/// Opens a route for one edge of a part, if a drone can fly the one that is tried. The rest of the part stays loose.
fn open_for_some(
    draft: &mut RouteDraft,
    mesh: &EdgeMesh,
    solution: &Routing,
    part: LinePart,
    rng: &mut Rng,
) -> bool {
    let edges = part.edges().len();
    let [head, rest] = part.cut([0, edges - 1, rng.usize(..edges)][rng.usize(..3)]);
    let [edge, tail] = rest.cut(1);
    let own = own_route(draft, mesh, solution, edge).filter(|own| own.excess == 0.0);
    let Some(own) = own else { return false };
    open(draft, mesh, edge, own.home);
    let mut sides = [head, tail];
    rng.shuffle(&mut sides);
    draft.loose.extend(sides.into_iter().filter(|side| side.from != side.to));
    true
}

/// As [`fill`], at the place that has the most room left after the first or the last edge of the `part`.
fn fill_any(
    draft: &mut RouteDraft,
    mesh: &EdgeMesh,
    part: LinePart,
) -> Option<(Insertion, LinePart)> {
    let mut best = None;
    let mut most_room = 0.0;
    let mut work = 0;
    for (entry, route) in draft.entries().iter().map(|entry| &entry.route).enumerate() {
        for index in (0..=route.parts.len()).filter(|_| !route.parts.is_empty()) {
            work += 2;
            let [before, after] = route.transit(index);
            let room = route.limit - route.length + mesh.leg(before, after);
            for part in [part, part.reversed()] {
                let first = part.cut(1)[0];
                let last = part.cut(part.edges().len() - 1)[1];
                for (edge, keeps_start) in [(first, true), (last, false)] {
                    let ends = [before, after];
                    if room - edge.least_flight(mesh, ends) > most_room
                        && room - edge.flight(mesh, ends) > most_room
                    {
                        most_room = room - edge.flight(mesh, ends);
                        best = Some((Insertion { cost: 0.0, entry, index, part }, keeps_start));
                    }
                }
            }
        }
    }
    draft.work += work;
    let (insertion, keeps_start) = best?;
    fill_keeping(&draft.entries()[insertion.entry].route, mesh, insertion, keeps_start)
}

/// Whether a new route could fly some of a part that is too long for one.
fn is_worth_cutting(
    draft: &RouteDraft,
    mesh: &EdgeMesh,
    solution: &Routing,
    part: LinePart,
) -> bool {
    let edges = part.edges().len();
    let fits = |edge| own_route(draft, mesh, solution, edge).is_some_and(|own| own.excess == 0.0);
    edges > 1 && (solution.stock.is_none() || fits(part.cut(1)[0]) || fits(part.cut(edges - 1)[1]))
}

/// Places a part for which no route has room, where the excess costs least.
fn force(
    draft: &mut RouteDraft,
    mesh: &EdgeMesh,
    part: LinePart,
    own: Option<OwnRoute>,
    style: Style,
    rng: &mut Rng,
) {
    let style = style.finite();
    let [insertion, _] = insertions(draft, mesh, part, style, true, rng);
    let alone = own.map_or(f64::INFINITY, |own| own.length + style.charge(own.excess));
    match (insertion.filter(|insertion| insertion.cost <= alone), own) {
        (Some(insertion), _) => insert(draft, mesh, insertion),
        (None, Some(own)) => open(draft, mesh, part, own.home),
        (None, None) => unreachable!("a draft has a route, or a depot with a drone left"),
    }
}

fn open(draft: &mut RouteDraft, mesh: &EdgeMesh, part: LinePart, home: usize) {
    let entry = draft.add(None);
    entry.route.parts.push(part);
    entry.route.home = home;
    entry.is_changed = true;
    entry.route.measure(mesh);
}

/// The cheapest insertion if length beyond the range is penalised, and the cheapest if it is not. Unless it
/// `is_forced`, it passes over routes whose depots do not reach the part, and over a few others at random.
fn insertions(
    draft: &mut RouteDraft,
    mesh: &EdgeMesh,
    part: LinePart,
    style: Style,
    is_forced: bool,
    rng: &mut Rng,
) -> [Option<Insertion>; 2] {
    let length = mesh.along(part.from, part.to);
    let mut work = 8;
    let mut best = [None::<Insertion>; 2];
    let glue = GLUE * mesh.scale;
    let mut costs = [f64::INFINITY; 2];
    let has_zones = mesh.has_zones();
    for (entry, route) in draft.entries().iter().map(|entry| &entry.route).enumerate() {
        let from_home = legs_to(mesh, route.home, part);
        let limit = route.limit;
        if route.parts.is_empty() || !is_forced && 2.0 * from_home[0].min(from_home[1]) > limit {
            continue;
        }
        work += route.parts.len() + 1;
        // Most places are far from the part, and it pays to rule those out quickly. In a long route, that includes the
        // places where the part would add too much for the room that is left.
        let is_long = route.parts.len() > LONG_ROUTE;
        let worth_trying = |costs: [f64; 2]| {
            2.0 * glue
                + if is_long { style.worth_trying(costs, limit - route.length) } else { costs[0] }
        };
        let mut most = worth_trying(costs);
        for index in 0..=route.parts.len() {
            let [before, after] = route.transit(index);
            if !has_zones && costs_more(mesh, part.from, [before, after], most) {
                continue;
            }
            let out = if index == 0 { from_home } else { legs_to(mesh, before, part) };
            let back = match after {
                _ if after == before => out,
                _ if after == route.home => from_home,
                _ => legs_to(mesh, after, part),
            };
            let direct = if before == after { mesh.metric.noise } else { mesh.leg(before, after) };
            let glued =
                |LinePart { from, to }| glue * (f64::from(before == from) + f64::from(to == after));
            let mut forward = out[0] + back[1] - glued(part);
            let mut backward = out[1] + back[0] - glued(part.reversed());
            // The ways round the zones take time, so they are found only where the straight ones leave a chance.
            if has_zones {
                let has_chance = |legs: f64| legs + length - direct < costs[0];
                let round = |own: LinePart| {
                    mesh.leg(before, own.from) + mesh.leg(own.to, after) - glued(own)
                };
                if has_chance(forward) {
                    forward = round(part);
                }
                if has_chance(backward) {
                    backward = round(part.reversed());
                }
            }
            let cost = forward.min(backward) + length - direct;
            if cost < costs[0] && (is_forced || rng.u8(..BLINK) > 0) {
                let is_forward = if forward == backward { rng.bool() } else { forward < backward };
                let part = if is_forward { part } else { part.reversed() };
                let charged = cost
                    + style.charge(route.length + cost + glued(part) - limit.max(route.length));
                if charged < costs[0] {
                    best[0] = Some(Insertion { cost: charged, entry, index, part });
                    costs[0] = charged;
                }
                if cost < costs[1] {
                    best[1] = Some(Insertion { cost, entry, index, part });
                    costs[1] = cost;
                }
                most = worth_trying(costs);
            }
        }
    }
    draft.work += work;
    best
}

/// The straight legs from a `point` to both ends of a `part`.
#[inline(always)]
fn legs_to(mesh: &EdgeMesh, point: usize, part: LinePart) -> [f64; 2] {
    [mesh.least_leg(point, part.from), mesh.least_leg(point, part.to)]
}

/// True only if a part with this `node` costs more than `most` in the straight transit between two points. It takes
/// no root: the cost is at least twice the way from the transit's start to the node, less twice the transit.
#[inline]
fn costs_more(mesh: &EdgeMesh, node: usize, [before, after]: [usize; 2], most: f64) -> bool {
    let start = &mesh.points[before];
    let transit = square(start, &mesh.points[after]);
    square(start, &mesh.points[node]) > 2.0 * transit + most * most / 2.0
}

/// The route for this part alone with the least excess, and then the least length, if a depot has a drone left.
fn own_route(
    draft: &RouteDraft,
    mesh: &EdgeMesh,
    solution: &Routing,
    part: LinePart,
) -> Option<OwnRoute> {
    let mut best = None::<OwnRoute>;
    for home in mesh.homes(part.from).chain(mesh.homes(part.to)).chain(draft.homes.iter().copied())
    {
        let is_beaten = |best: OwnRoute| {
            best.excess == 0.0 && part.least_flight(mesh, [home, home]) >= best.length
        };
        if mesh.has_zones() && best.is_some_and(is_beaten) {
            continue;
        }
        let length = part.flight(mesh, [home, home]);
        let excess = (length - mesh.limit(home)).max(0.0);
        let is_better = best.is_none_or(|best| (excess, length) < (best.excess, best.length));
        if is_better && draft.has_drone_at(home, solution) {
            best = Some(OwnRoute { home, length, excess });
        }
    }
    best
}

/// Cuts the part of an insertion down to what fits in the route, keeping the end that is nearer to the route.
/// Gives the shorter insertion, and the rest of the part.
fn fill(route: &MeshRoute, mesh: &EdgeMesh, insertion: Insertion) -> Option<(Insertion, LinePart)> {
    let [before, after] = route.transit(insertion.index);
    let keeps_start = mesh.leg(before, insertion.part.from) <= mesh.leg(insertion.part.to, after);
    fill_keeping(route, mesh, insertion, keeps_start)
}

/// The same, keeping the start of the part or else its end.
fn fill_keeping(
    route: &MeshRoute,
    mesh: &EdgeMesh,
    insertion: Insertion,
    keeps_start: bool,
) -> Option<(Insertion, LinePart)> {
    let [before, after] = route.transit(insertion.index);
    let edges = insertion.part.edges().len();
    let split = |count: usize| {
        let [head, tail] = insertion.part.cut(if keeps_start { count } else { edges - count });
        if keeps_start { (head, tail) } else { (tail, head) }
    };
    let room = route.limit - route.length + mesh.leg(before, after);
    let fits = |part: LinePart| part.flight(mesh, [before, after]) <= room;
    let mut low = 0;
    let mut high = edges;
    while high - low > 1 {
        let middle = low.midpoint(high);
        *(if fits(split(middle).0) { &mut low } else { &mut high }) = middle;
    }
    let (part, rest) = split(low);
    (low > 0).then_some((Insertion { part, ..insertion }, rest))
}

fn insert(
    draft: &mut RouteDraft,
    mesh: &EdgeMesh,
    Insertion { entry, index, part, .. }: Insertion,
) {
    let entry = &mut draft.entries_mut()[entry];
    let [before, after] = entry.route.transit(index);
    entry.route.length += part.flight(mesh, [before, after]) - mesh.leg(before, after);
    entry.route.parts.insert(index, part);
    entry.is_changed = true;
}
