//! The lower bound on a ring: the window is split into parts, and each part gets a potential.
//!
//! A part's potential starts on all of its cuts at once. Each round starts it again from the values that it
//! arrived with, and refines the mesh. A part is split only if that stops helping.

use super::closing::Laps;
use super::unrolled::Ring;
use crate::model::range::safe_bound;
use crate::model::{Error, GreedyChain, Listener, Plan, Progress, Side};
use crate::planner::bound::chains::Bands;
use crate::planner::bound::{
    BoundRound, CellMesh, Cut, FleetTerm, ForwardBound, Heartbeat, Linear, ProposedPotential,
    RelaxedTour, Span, StallCounter,
};

/// The search gives up after so many rounds, or so many pairs of a piece and a depot, that do not take a
/// quarter off the gap.
const IDLE_ROUNDS: usize = 600;
const IDLE_WORK: usize = 100_000_000;

/// After more idle rounds than this, a part gives up the price of a drone for a layer for each.
const STUCK_ON_PRICE: usize = 3;

/// Where every tour is tight, a cover that falls short of a lap saves on all of them. A potential that starts
/// with this slope charges it more than that.
const STEEP: f64 = 8.0;

/// A plan's tours are all tight if its total is within this share of the most that its fleet can fly.
const TIGHT: f64 = 1e-3;

/// A limit on the drones, and how the bound allows for it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fleet {
    pub drones: usize,
    /// The price of a drone. Without one, each drone has a layer.
    pub price: Option<f64>,
}

/// Looks for a better plan near a relaxed lap. The flag says that the search is stuck without one.
pub(super) type Improver<'a> =
    &'a mut dyn FnMut(&mut Plan, &[RelaxedTour], bool, Listener) -> Result<(), Error>;

/// The covers that hand over in a part of the window.
pub(crate) struct Part {
    span: Span,
    fleet: Option<Fleet>,
    stall: StallCounter,
    /// Whether its span has been through a lap.
    is_started: bool,
    /// A total that none of them is below.
    bound: f64,
    /// The best potential for just this part, if potentials are kept.
    pub potential: Option<ProposedPotential>,
}

/// The search for the bound at one range. Its mesh serves every part and every fleet.
pub(crate) struct CutSearch<'a> {
    ring: Ring<'a>,
    mesh: CellMesh<'a>,
    window: f64,
    hair: f64,
    aim: f64,
    /// A certificate needs the potentials.
    keeps_potentials: bool,
    /// The parts, in order.
    pub parts: Vec<Part>,
}

impl<'a> CutSearch<'a> {
    /// The mesh starts from the hand-overs of a `plan`.
    pub fn new(
        ring: Ring<'a>,
        (hair, cut): (f64, Cut),
        aim: f64,
        plan: &Plan,
        report: Heartbeat,
    ) -> Result<Self, Error> {
        let window = ring.window();
        let end = window + ring.lap;
        let in_lap =
            |lap: u8| plan.tours().iter().map(move |tour| tour.from + f64::from(lap) * ring.lap);
        let inner = (0..3).flat_map(in_lap).filter(|&t| 0.0 < t && t < end);
        let hand_overs = Vec::from_iter([0.0].into_iter().chain(inner).chain([end]));
        let mesh = CellMesh::around(ring.geometry, ring.range, hair, cut, &hand_overs, report)?;
        let keeps_potentials = cut == Cut::AtEveryVertex;
        Ok(Self { ring, mesh, window, hair, aim, keeps_potentials, parts: Vec::new() })
    }

    /// Starts again for a `fleet`, whose covers are known to be no shorter than `bound`.
    pub fn start(&mut self, fleet: Option<Fleet>, plan: &Plan, bound: f64) {
        let most = fleet.map_or(f64::INFINITY, |fleet| fleet.drones as f64 * self.ring.range.q);
        let slope = if plan.total_length() >= most * (1.0 - TIGHT) { STEEP } else { 0.0 };
        let line = Linear { from: 0.0, to: self.window, values: [0.0, slope * self.window] };
        let span = Span { start: vec![line], lap: self.ring.lap };
        let stall = StallCounter::new();
        self.parts = vec![Part { span, fleet, stall, is_started: false, bound, potential: None }];
        // No part may be longer than a lap.
        if self.window > 0.9 * self.ring.lap {
            self.split(0, self.window / 2.0);
        }
    }

    /// A total that no cover is below.
    pub fn bound(&self) -> f64 {
        self.parts[self.lowest()].bound
    }

    fn lowest(&self) -> usize {
        let bound = |index: &usize| self.parts[*index].bound;
        (0..self.parts.len()).min_by(|a, b| bound(a).total_cmp(&bound(b))).expect("there is a part")
    }

    fn gap(&self, bound: f64, plan: &Plan) -> f64 {
        1.0 - bound / plan.total_length()
    }

    /// Works on the lowest part, until the bound is within the aim of the `plan`, or a limit is met.
    pub fn close_gap(
        &mut self,
        plan: &mut Plan,
        improve: Improver,
        stage: &'static str,
        listener: Listener,
    ) -> Result<(), Error> {
        let mut mark = f64::INFINITY;
        let mut idle_rounds = 0;
        let mut idle_work = 0;
        while idle_rounds < IDLE_ROUNDS && idle_work < IDLE_WORK {
            let gap = self.gap(self.bound(), plan);
            if gap <= self.aim {
                break;
            }
            if gap <= 0.75 * mark {
                mark = gap;
                idle_rounds = 0;
                idle_work = 0;
            }
            let progress = Progress::closing(stage, gap, self.aim);
            let index = self.lowest();
            let Some(work) = self.round(index, plan, improve, &mut |_| listener(progress))? else {
                break;
            };
            idle_rounds += 1;
            idle_work += work;
        }
        Ok(())
    }

    /// Gives a potential to each part that has none yet, as far as their size allows.
    #[cfg(feature = "exact")]
    pub fn complete(&mut self, plan: &Plan, report: Heartbeat) -> Result<(), Error> {
        for index in 0..self.parts.len() {
            if self.parts[index].potential.is_none() {
                let term = self.term(&self.parts[index])?;
                self.pass(index, &term, plan, report)?;
            }
        }
        Ok(())
    }

    /// One round on a part, and its work. `None` if the part can be neither refined nor split.
    fn round(
        &mut self,
        index: usize,
        plan: &mut Plan,
        improve: Improver,
        listener: Listener,
    ) -> Result<Option<usize>, Error> {
        let beat = Progress::new("", 0.0);
        listener(beat)?;
        let term = self.term(&self.parts[index])?;
        let Some(forward) = self.pass(index, &term, plan, &mut || listener(beat))? else {
            return Ok(None);
        };
        if self.gap(self.parts[index].bound, plan) <= self.aim {
            return Ok(Some(forward.work));
        }

        let part = &self.parts[index];
        let round = BoundRound {
            mesh: &mut self.mesh,
            span: &part.span,
            plan,
            fleet: &term,
            aim: self.aim,
        };
        let cheapest = round.relaxed_cover(&forward, &mut || listener(beat))?;
        let cut = cheapest.first().map_or(part.span.last(), |tour| tour.from);
        let lap = round.relaxed_lap(&forward, cut, &mut || listener(beat))?;
        let next_span = round.next_span(&forward);
        // A lap that does not end where it starts is no guide to a cut.
        let start = lap.first().map_or(f64::INFINITY, |tour| tour.from);
        let is_round = (start - cut).abs() <= self.aim * plan.total_length();
        improve(plan, &lap, is_round && part.stall.idle_rounds > 1, listener)?;
        let gap = self.gap(part.bound, plan);
        if gap <= self.aim {
            return Ok(Some(forward.work));
        }

        let part = &mut self.parts[index];
        let mut is_finer = true;
        if std::mem::replace(&mut part.is_started, true) {
            part.stall.note(gap, &forward);
            let suspects = cheapest.iter().chain(&lap).flat_map(|tour| [tour.from, tour.to]);
            // A point of the window is on the mesh again a lap later.
            let laps = [-self.ring.lap, 0.0, self.ring.lap];
            is_finer = self.mesh.split_at(suspects.flat_map(|t| laps.map(|lap| t + lap)));
        }
        part.span = next_span;
        if part.stall.idle_rounds == 0 {
            return Ok(Some(forward.work));
        }
        // On a bend there may be no price at which the cheapest cover has the fleet's drones.
        if let Some(fleet) = &mut part.fleet
            && fleet.price.is_some()
            && fleet.drones != lap.len()
            && part.stall.idle_rounds > STUCK_ON_PRICE
        {
            fleet.price = None;
            part.stall = StallCounter::new();
            return Ok(Some(forward.work));
        }

        // If the cheapest cover does not end where it starts, the two ends are parted.
        let end = cheapest.last().map_or(cut, |tour| tour.to - self.ring.lap);
        let first = part.span.first();
        let width = part.span.last() - first;
        let is_apart = (cut - end).abs() > width / 16.0;
        let is_split =
            (is_apart || !is_finer || part.stall.idle_rounds > 2) && width > 64.0 * self.hair;
        if is_split {
            let middle = if is_apart { cut.midpoint(end) } else { first + width / 2.0 };
            self.split(index, middle.clamp(first + width / 4.0, first + 0.75 * width));
        }
        Ok((is_finer || is_split).then_some(forward.work))
    }

    /// Makes a pass for a part, and keeps its bound. `None` if the potential is too large.
    fn pass(
        &mut self,
        index: usize,
        fleet: &FleetTerm,
        plan: &Plan,
        report: Heartbeat,
    ) -> Result<Option<ForwardBound>, Error> {
        let part = &mut self.parts[index];
        let round =
            BoundRound { mesh: &mut self.mesh, span: &part.span, plan, fleet, aim: self.aim };
        let Some(forward) = round.forward_bound(report)? else { return Ok(None) };
        if !self.keeps_potentials {
            part.bound = part.bound.max(safe_bound(forward.bound));
        } else if part.potential.as_ref().is_none_or(|kept| kept.bound < forward.bound) {
            part.potential = Some(round.potential(&forward));
            part.bound = forward.bound;
        }
        Ok(Some(forward))
    }

    fn split(&mut self, index: usize, at: f64) {
        let Part { ref span, fleet, stall, is_started, bound, .. } = self.parts[index];
        let halves = [span.part(span.first(), at), span.part(at, span.last())];
        let part = |span| Part { span, fleet, stall, is_started, bound, potential: None };
        self.parts.splice(index..=index, halves.map(part));
    }

    fn term(&self, part: &Part) -> Result<FleetTerm, Error> {
        Ok(match part.fleet {
            None => FleetTerm::Free,
            Some(Fleet { drones, price: Some(price) }) => FleetTerm::Priced { price, drones },
            Some(Fleet { drones, price: None }) => {
                FleetTerm::Banded(self.bands(&part.span, drones)?)
            }
        })
    }

    /// Where each tour of a fleet can end: no further than the greedy tours get from the last cut, and no
    /// sooner than those that go backward from the first end allow.
    fn bands(&self, span: &Span, drones: usize) -> Result<Bands, Error> {
        let Ring { geometry, range, lap, clock } = self.ring;
        let ahead = Laps { ring: self.ring, drones }.points(span.last(), Side::Outer)?;
        let chain = GreedyChain::new(geometry, range, Side::Outer);
        // The hair allows for the rounding of a lap.
        let mut from = (span.first() + lap - self.hair).max(span.last());
        let mut bands = Vec::with_capacity(drones);
        let mut pace = clock.pace();
        for &to in ahead[1..].iter().rev() {
            let to = to.min(span.last() + lap);
            from = from.min(to);
            bands.push((from, to));
            from = chain.step(from, span.last(), &mut pace)?.1;
        }
        bands.reverse();
        Ok(bands)
    }
}
