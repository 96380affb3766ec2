//! Rounds of a plan, a lower bound and finer cells, until the two are within the gap.

use super::bands::Bands;
use super::mesh::Mesh;
use super::pass::{Layer, MeshTour, Pass};
use super::plan::Planner;
use super::refinement::Refinement;
use crate::limits::{MAX_DRONES_ON_PATH, MAX_PATH_VALUES};
use crate::model::{Chain, DepotDistance, Geometry, Listener, Range, Side, TOLERANCE, Way};
use crate::{Error, Plan, Progress};

/// The first cells, to a range.
const CELLS_PER_RANGE: f64 = 16.0;

/// The search stops after so many rounds.
const MOST_ROUNDS: usize = 100;

/// A path at one range, with the cells that have been split so far.
pub(super) struct Search<'a> {
    geometry: &'a Geometry<'a>,
    range: Range,
    gap: f64,
    mesh: Mesh,
    /// The points of the greedy covers. They are in the mesh, so it holds a cover for every
    /// fleet that has one.
    greedy: Vec<f64>,
    /// A bound for every fleet.
    floor: f64,
}

impl<'a> Search<'a> {
    /// `fewest` drones must have a cover.
    pub fn new(
        geometry: &'a Geometry,
        range: Range,
        gap: f64,
        fewest: usize,
    ) -> Result<Self, Error> {
        let points = |chain: Chain, way, most| chain.greedy(way, most).unwrap_or_default().points;
        let inner = Chain::new(geometry, range, range.aim(Side::Inner));
        let mut greedy = points(inner, Way::Forward, (2 * fewest + 2).min(MAX_DRONES_ON_PATH));
        let tie = Chain::new(geometry, range, range.aim(Side::Tie));
        if greedy.len() != fewest + 1 {
            greedy.extend(points(tie, Way::Forward, fewest));
            greedy
                .extend(Way::BOTH.into_iter().flat_map(|way| points(tie.with_ties(), way, fewest)));
        }
        let mut search = Self { geometry, range, gap, mesh: Mesh::default(), greedy, floor: 0.0 };
        search.start_over()?;
        Ok(search)
    }

    /// The best plan that is found with at most `allowed` drones, and its bound.
    pub fn run(&mut self, allowed: Option<usize>, listener: Listener) -> Result<Plan, Error> {
        let fleet = allowed.map(|drones| self.fleet(drones)).transpose()?;
        let fleet = fleet.as_ref();
        let mut plan = self.planner().plan(fleet, false)?;
        let (mut bound, mut refinement) = (self.floor, Refinement::new(self.gap));
        for _ in 0..MOST_ROUNDS {
            let pass = self.relaxed(Way::Forward);
            let ahead = self.layers(pass, fleet);
            // It is infinite if only the tolerance allows a plan.
            let least = ahead[ahead.len() - 1].cost(self.mesh.points.len() - 1);
            bound = bound.max(least * (1.0 - TOLERANCE));
            let total = plan.total_length();
            if total - bound <= self.gap * total {
                break;
            }
            let gap = 1.0 - bound / total;
            listener(Progress::new("closing the gap", gap.ln() / self.gap.ln()));

            let tours = pass.tours(&ahead);
            refinement.adapt(gap, total, &tours, &self.mesh);
            if refinement.has_stopped_helping() {
                break;
            }
            let behind = self.layers(self.relaxed(Way::Backward), fleet);
            // With a fleet, k tours before a cell leave the rest for after it.
            let behind = &behind[..behind.len() - usize::from(fleet.is_some())];
            let mut points =
                refinement.splits(&self.mesh, (&ahead, behind), (least, total), &tours);
            let tie = refinement.is_stuck().then(|| self.range.aim(Side::Tie));
            for aim in
                [Side::Inner, Side::Outer].map(|side| self.range.aim(side)).into_iter().chain(tie)
            {
                for way in Way::BOTH {
                    points.extend(self.repair(&tours, way, aim));
                }
            }
            if !self.grow(points, fleet) {
                break;
            }
            let next = self.planner().plan(fleet, refinement.is_stuck())?;
            if next.total_length() < total {
                plan = next;
            }
        }
        if fleet.is_none() {
            self.floor = bound;
        }
        Ok(self.planner().finish(plan, fleet, bound))
    }

    /// Goes back to even cells and the greedy covers.
    fn start_over(&mut self) -> Result<(), Error> {
        let length = self.geometry.instance.length();
        let cells = (CELLS_PER_RANGE * length / self.range.q).ceil();
        let even = (0..cells as usize).map(|index| length * index as f64 / cells);
        let greedy = self.greedy.iter().copied();
        let mesh = Mesh::default().with(self.geometry, even.chain(greedy).collect(), self.radius());
        self.mesh =
            mesh.ok_or_else(|| too_large("depots", "thin the depots, or split the path"))?;
        Ok(())
    }

    /// Adds points, unless that passes the limit.
    fn grow(&mut self, points: Vec<f64>, fleet: Option<&Bands>) -> bool {
        let grown = self.mesh.with(self.geometry, points, self.radius());
        let fits = |mesh: &Mesh| fleet.is_none_or(|fleet| fleet.states(mesh) <= MAX_PATH_VALUES);
        grown.filter(fits).map(|mesh| self.mesh = mesh).is_some()
    }

    fn radius(&self) -> f64 {
        (self.range.aim(Side::Outer) + self.range.slack) / 2.0
    }

    fn fleet(&mut self, drones: usize) -> Result<Bands, Error> {
        let outer = Chain::new(self.geometry, self.range, self.range.aim(Side::Outer));
        let fleet = Bands::new(drones, outer);
        let fleet = fleet.ok_or_else(|| Error::internal("a cover has no greedy chain"))?;
        if fleet.states(&self.mesh) > MAX_PATH_VALUES / 4 {
            self.start_over()?;
        }
        if fleet.states(&self.mesh) > MAX_PATH_VALUES {
            return Err(too_large(
                "max_drones",
                "use a fleet nearer the fewest, or split the path",
            ));
        }
        Ok(fleet)
    }

    fn relaxed(&self, way: Way) -> Pass<'_> {
        Pass { mesh: &self.mesh, way, skip: 1, range: self.range.outer(), price: 0.0 }
    }

    fn layers(&self, pass: Pass, fleet: Option<&Bands>) -> Vec<Layer> {
        let bands = fleet.map(|fleet| fleet.on(&self.mesh, pass.way));
        pass.run(self.geometry.instance.depots().len(), bands.as_deref())
    }

    fn planner(&self) -> Planner<'_> {
        Planner { geometry: self.geometry, mesh: &self.mesh, range: self.range, gap: self.gap }
    }

    /// The hand-overs of the bound's own depots, each pulled back until its tour fits.
    /// Where tours are tight, no even split finds these points. A plan can use the inner ones,
    /// and the bound, whose tours stop just short of the outer ones, gains nothing there.
    fn repair(&self, tours: &[MeshTour], way: Way, aim: f64) -> Vec<f64> {
        let points = &self.mesh.points;
        let mut from = way.ends(self.geometry.instance.length()).0;
        let follow = |tour: &MeshTour| {
            let far = match way {
                Way::Forward => points[(tour.to + 1).min(points.len() - 1)].max(from),
                Way::Backward => points[tour.from.saturating_sub(1)].min(from),
            };
            let reached = DepotDistance { depot: tour.depot, r: self.geometry.r(tour.depot, from) };
            let to = Chain::new(self.geometry, self.range, aim).extend(reached, from, (from, far));
            from = if to == from { far } else { to };
            from
        };
        match way {
            Way::Forward => tours.iter().map(follow).collect(),
            Way::Backward => tours.iter().rev().map(follow).collect(),
        }
    }
}

fn too_large(place: &str, cure: &str) -> Error {
    Error::too_large(
        place,
        format!("the search would keep over {MAX_PATH_VALUES} values, the limit; {cure}"),
    )
}
