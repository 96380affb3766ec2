//! Rounds of a plan, a lower bound and finer cells, until the two are within the gap.

use super::chain::{Ranges, Way};
use super::fleet::Fleet;
use super::ground::{Ground, Sight};
use super::mesh::Mesh;
use super::pass::{Hop, Layer, Pass};
use super::zeal::Zeal;
use crate::limits::{MAX_DRONES_ON_PATH, MAX_PATH_VALUES};
use crate::model::{Listener, TOLERANCE};
use crate::{Error, Plan, Progress};

/// The first cells, to a range.
const CELLS_PER_RANGE: f64 = 16.0;

/// The search stops after so many rounds.
const MOST_ROUNDS: usize = 100;

/// A path at one range, with the cells that have been split so far.
pub(super) struct Search<'a> {
    ground: &'a Ground<'a>,
    ranges: Ranges,
    gap: f64,
    mesh: Mesh,
    fewest: usize,
    /// The points of the greedy covers, with loose and with safe tours. They are in the
    /// mesh, so it holds a cover for every fleet that has one.
    greedy: Vec<f64>,
    /// A bound for every fleet.
    floor: f64,
}

impl<'a> Search<'a> {
    /// `None` if `allowed` drones have no cover.
    pub fn new(
        ground: &'a Ground,
        ranges: Ranges,
        gap: f64,
        allowed: usize,
    ) -> Result<Option<Self>, Error> {
        let Some(loose) = ranges.greedy(ground, ranges.loose, Way::Forward, allowed) else {
            return Ok(None);
        };
        let safe = ranges.greedy(ground, ranges.safe, Way::Forward, 2 * loose.len());
        let (fewest, greedy) = (loose.len() - 1, [loose, safe.unwrap_or_default()].concat());
        let mut search =
            Self { ground, ranges, gap, mesh: Mesh::default(), fewest, greedy, floor: 0.0 };
        search.start_over()?;
        Ok(Some(search))
    }

    pub fn fewest(&self) -> usize {
        self.fewest
    }

    /// The best plan that is found with at most `allowed` drones, and its bound.
    pub fn run(&mut self, allowed: Option<usize>, listener: Listener) -> Result<Plan, Error> {
        let fleet = allowed.map(|drones| self.fleet(drones)).transpose()?;
        let fleet = fleet.as_ref();
        let mut plan = self.plan(fleet, false)?;
        let (mut bound, mut zeal) = (self.floor, Zeal::new(self.gap));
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

            let hops = pass.hops(&ahead);
            zeal.adapt(gap, total, &hops, &self.mesh);
            if zeal.is_hopeless() {
                break;
            }
            let behind = self.layers(self.relaxed(Way::Backward), fleet);
            // With a fleet, k tours before a cell leave the rest for after it.
            let behind = &behind[..behind.len() - usize::from(fleet.is_some())];
            let mut points = zeal.splits(&self.mesh, (&ahead, behind), (least, total), &hops);
            for aim in [self.ranges.safe, self.ranges.loose] {
                for way in [Way::Forward, Way::Backward] {
                    points.extend(self.repair(&hops, way, aim));
                }
            }
            if !self.grow(points, fleet) {
                break;
            }
            let next = self.plan(fleet, zeal.is_stuck())?;
            if next.total_length() < total {
                plan = next;
            }
        }
        if fleet.is_none() {
            self.floor = bound;
        }
        Ok(plan.with_lower_bound(bound))
    }

    /// Goes back to even cells and the greedy covers.
    fn start_over(&mut self) -> Result<(), Error> {
        let length = self.ground.path.length();
        let cells = (CELLS_PER_RANGE * length / self.ranges.loose).ceil();
        let even = (0..cells as usize).map(|index| length * index as f64 / cells);
        let greedy = self.greedy.iter().copied();
        let mesh = Mesh::default().with(self.ground, even.chain(greedy).collect(), self.radius());
        self.mesh =
            mesh.ok_or_else(|| too_large("depots", "thin the depots, or split the path"))?;
        Ok(())
    }

    /// Adds points, unless that passes the limit.
    fn grow(&mut self, points: Vec<f64>, fleet: Option<&Fleet>) -> bool {
        let grown = self.mesh.with(self.ground, points, self.radius());
        let fits = |mesh: &Mesh| fleet.is_none_or(|fleet| fleet.states(mesh) <= MAX_PATH_VALUES);
        grown.filter(fits).map(|mesh| self.mesh = mesh).is_some()
    }

    fn radius(&self) -> f64 {
        (self.ranges.outer() + self.ranges.slack) / 2.0
    }

    fn fleet(&mut self, drones: usize) -> Result<Fleet, Error> {
        let chain = |way: Way| {
            let chain =
                self.ranges.greedy(self.ground, self.ranges.outer(), way, MAX_DRONES_ON_PATH);
            chain.ok_or_else(|| Error::internal("a cover has no greedy chain"))
        };
        let fleet =
            Fleet { drones, forward: chain(Way::Forward)?, backward: chain(Way::Backward)? };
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
        Pass { mesh: &self.mesh, way, skip: 1, range: self.ranges.relaxed, price: 0.0 }
    }

    fn layers(&self, pass: Pass, fleet: Option<&Fleet>) -> Vec<Layer> {
        let bands = fleet.map(|fleet| fleet.bands(&self.mesh, pass.way));
        pass.run(self.ground.instance.depots().len(), bands.as_deref())
    }

    /// The shortest cover that hands over at the mesh's points. It needs the tolerance only
    /// if there is no other, or if the search `is_stuck` and that saves much of the gap.
    fn plan(&self, fleet: Option<&Fleet>, is_stuck: bool) -> Result<Plan, Error> {
        match self.plan_aimed(fleet, self.ranges.safe)? {
            Some(safe) if !is_stuck => Ok(safe),
            safe => {
                let loose = self.plan_aimed(fleet, self.ranges.loose)?;
                let loose = loose.ok_or_else(|| Error::internal("the greedy cover is lost"))?;
                let is_as_good = |safe: &Plan| {
                    safe.total_length() * (1.0 - self.gap / 2.0) <= loose.total_length()
                };
                Ok(safe.filter(is_as_good).unwrap_or(loose))
            }
        }
    }

    /// The same with tours aimed at `aim`, if there is one. A tie goes to fewer drones.
    fn plan_aimed(&self, fleet: Option<&Fleet>, aim: f64) -> Result<Option<Plan>, Error> {
        let slack = self.ranges.slack;
        let pass = Pass {
            mesh: &self.mesh,
            way: Way::Forward,
            skip: 0,
            range: aim + slack / 2.0,
            price: slack,
        };
        let (layers, points) = (self.layers(pass, fleet), &self.mesh.points);
        if layers[layers.len() - 1].cost(points.len() - 1).is_infinite() {
            return Ok(None);
        }
        let tour = |hop: Hop| self.ground.tour(hop.depot, points[hop.from], points[hop.to]);
        Plan::checked(self.ground.instance, pass.hops(&layers).into_iter().map(tour).collect())
            .map(Some)
    }

    /// The hand-overs of the bound's own depots, each pulled back until its tour fits.
    /// Where tours are tight, no even split finds these points. A plan can use them, and
    /// the bound, whose tours stop just short of the loose ones, gains nothing there.
    fn repair(&self, hops: &[Hop], way: Way, aim: f64) -> Vec<f64> {
        let points = &self.mesh.points;
        let mut from = way.ends(self.ground.path.length()).0;
        let follow = |hop: &Hop| {
            let far = match way {
                Way::Forward => points[(hop.to + 1).min(points.len() - 1)].max(from),
                Way::Backward => points[hop.from.saturating_sub(1)].min(from),
            };
            let sight = Sight { depot: hop.depot, r: self.ground.r(hop.depot, from) };
            let to = self.ranges.extend(self.ground, sight, from, (from, far), aim);
            from = if to == from { far } else { to };
            from
        };
        match way {
            Way::Forward => hops.iter().map(follow).collect(),
            Way::Backward => hops.iter().rev().map(follow).collect(),
        }
    }
}

fn too_large(place: &str, cure: &str) -> Error {
    Error::too_large(
        place,
        format!("the search would keep over {MAX_PATH_VALUES} values, the limit; {cure}"),
    )
}
