//! One drone's flight on the mesh.

use fastrand::Rng;

use crate::planner::network::mesh::EdgeMesh;

/// A route is *long* if it has more parts than this. It is then not searched for a better order.
pub const LONG_ROUTE: usize = 24;

/// The line from one node to another, in the direction flown.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LinePart {
    pub from: usize,
    pub to: usize,
}

impl LinePart {
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }

    pub fn edges(self) -> std::ops::Range<usize> {
        self.from.min(self.to)..self.from.max(self.to)
    }

    /// The length of the flight from the point `before`, along this part, to the point `after`.
    pub fn flight(self, mesh: &EdgeMesh, [before, after]: [usize; 2]) -> f64 {
        mesh.leg(before, self.from) + mesh.along(self.from, self.to) + mesh.leg(self.to, after)
    }

    /// The same with [straight transits](EdgeMesh::least_leg).
    pub fn least_flight(self, mesh: &EdgeMesh, [before, after]: [usize; 2]) -> f64 {
        let out = mesh.least_leg(before, self.from);
        out + mesh.along(self.from, self.to) + mesh.least_leg(self.to, after)
    }

    /// Its first so many edges, and the rest.
    pub fn cut(self, edges: usize) -> [Self; 2] {
        let at = if self.from < self.to { self.from + edges } else { self.from - edges };
        [Self { to: at, ..self }, Self { from: at, ..self }]
    }
}

/// The depots that a route may move to.
#[derive(Debug, Clone, Copy)]
pub enum HomeChoice<'a> {
    /// Those near its parts. All have one range, and any number of drones.
    Near,
    /// Those at these points. Each unit of length beyond a depot's range costs the `penalty`.
    Among { homes: &'a [usize], penalty: f64 },
}

impl HomeChoice<'_> {
    /// It keeps its depot.
    pub const OWN: Self = Self::Among { homes: &[], penalty: 0.0 };
}

/// A route with no parts is no flight.
#[derive(Debug, Clone, Default)]
pub struct MeshRoute {
    /// The point of its depot.
    pub home: usize,
    pub parts: Vec<LinePart>,
    pub length: f64,
    /// The length of its parts.
    pub covered: f64,
    /// The longest that it may be, from that depot.
    pub limit: f64,
}

impl MeshRoute {
    /// Copies another route into this one, reusing its memory.
    pub fn copy(&mut self, of: &Self) {
        self.parts.clone_from(&of.parts);
        self.home = of.home;
        self.length = of.length;
        self.covered = of.covered;
        self.limit = of.limit;
    }

    /// How far it is beyond its limit, or else 0.
    pub fn excess(&self) -> f64 {
        (self.length - self.limit).max(0.0)
    }

    /// Whether it takes a drone of the depot at a point.
    pub fn flies_from(&self, home: usize) -> bool {
        self.home == home && !self.parts.is_empty()
    }

    /// An edge of one of its parts.
    pub fn random_edge(&self, rng: &mut Rng) -> usize {
        let part = self.parts[rng.usize(..self.parts.len())];
        rng.usize(part.edges())
    }

    /// The ends of the straight flight before the part with this index, or after the last.
    pub fn transit(&self, index: usize) -> [usize; 2] {
        let from = index.checked_sub(1).map_or(self.home, |before| self.parts[before].to);
        [from, self.parts.get(index).map_or(self.home, |part| part.from)]
    }

    pub fn measure(&mut self, mesh: &EdgeMesh) {
        self.limit = mesh.limit(self.home);
        self.covered = self.parts.iter().map(|part| mesh.along(part.from, part.to)).sum();
        let transits = (0..=self.parts.len())
            .map(|index| self.transit(index))
            .map(|[from, to]| mesh.leg(from, to));
        self.length =
            if self.parts.is_empty() { 0.0 } else { self.covered + transits.sum::<f64>() };
    }

    /// Shortens the route where that is easy, and returns the work that it took.
    pub fn improve(&mut self, mesh: &EdgeMesh, choice: HomeChoice) -> usize {
        self.parts.dedup_by(|next, kept| {
            let goes_on = next.from == kept.to && !mesh.nodes[kept.to].mark.is_junction;
            kept.to = if goes_on { next.to } else { kept.to };
            goes_on
        });
        let count = self.parts.len();
        let is_reordered = (2..=LONG_ROUTE).contains(&count);
        if count > 0 {
            self.choose_depot(mesh, choice);
        }
        if is_reordered {
            self.reverse_runs(mesh);
        }
        self.measure(mesh);
        3 * count + if is_reordered { count * count / 4 } else { 0 }
    }

    /// Takes the parts as a ring, and puts the depot into it where that costs least.
    fn choose_depot(&mut self, mesh: &EdgeMesh, choice: HomeChoice) {
        let count = self.parts.len();
        let gap = |index: usize| {
            [self.parts[if index == 0 { count - 1 } else { index - 1 }].to, self.parts[index].from]
        };
        let ring: f64 = match choice {
            HomeChoice::Near => 0.0,
            HomeChoice::Among { .. } => {
                let with_gap = |(index, part): (usize, &LinePart)| {
                    mesh.leg(gap(index)[0], part.from) + mesh.along(part.from, part.to)
                };
                self.parts.iter().enumerate().map(with_gap).sum()
            }
        };
        let mut best = (f64::INFINITY, 0, self.home);
        for index in 0..count {
            let [from, to] = gap(index);
            let direct = mesh.leg(from, to);
            if mesh.nodes[from].distance + mesh.nodes[to].distance - direct >= best.0 {
                continue;
            }
            let mut consider = |home: usize| {
                let least = || mesh.least_leg(from, home) + mesh.least_leg(home, to) - direct;
                if mesh.has_zones() && least() >= best.0 {
                    return;
                }
                let mut cost = mesh.leg(from, home) + mesh.leg(home, to) - direct;
                if let HomeChoice::Among { penalty, .. } = choice {
                    cost += penalty * (ring + cost - mesh.limit(home)).max(0.0);
                }
                if cost < best.0 {
                    best = (cost, index, home);
                }
            };
            consider(self.home);
            match choice {
                HomeChoice::Near => {
                    mesh.homes(from).chain(mesh.homes(to).take(2)).for_each(consider)
                }
                HomeChoice::Among { homes, .. } => homes.iter().copied().for_each(consider),
            }
        }
        self.parts.rotate_left(best.1);
        self.home = best.2;
    }

    /// Flies a run of parts the other way wherever that is shorter.
    fn reverse_runs(&mut self, mesh: &EdgeMesh) {
        let count = self.parts.len();
        let leg = |[from, to]: [usize; 2]| mesh.leg(from, to);
        for first in 0..count {
            let mut before = self.transit(first);
            let mut entry = leg(before);
            for last in first..count {
                let after = self.transit(last + 1);
                let old = if after[0] == after[1] { entry } else { entry + leg(after) };
                let least =
                    || mesh.least_leg(before[0], after[0]) + mesh.least_leg(before[1], after[1]);
                if old > 2.0 * mesh.metric.noise
                    && (!mesh.has_zones() || least() < old)
                    && leg([before[0], after[0]]) + leg([before[1], after[1]]) < old
                {
                    self.parts[first..=last].reverse();
                    self.parts[first..=last].iter_mut().for_each(|part| *part = part.reversed());
                    before = self.transit(first);
                    entry = leg(before);
                }
            }
        }
    }
}
