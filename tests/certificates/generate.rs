//! The test kit's large instances and bent paths, each with an objective.

use std::ops::RangeInclusive;

use barrier_cover::testkit::internals::{self as kit, typed};
use barrier_cover::{Depot, Instance, Objective, Options};
use fastrand::Rng;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Straight(kit::Kind),
    /// A bent path, far from the origin.
    FarPath,
}

impl std::fmt::Debug for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Straight(kind) => kind.fmt(f),
            Self::FarPath => f.write_str("FarPath"),
        }
    }
}

pub fn kinds() -> Vec<Kind> {
    kit::KINDS.into_iter().map(Kind::Straight).chain([Kind::FarPath]).collect()
}

pub struct Case {
    pub instance: Instance,
    pub objective: Objective,
}

impl Case {
    /// The same on every machine. The fleet is free, binding, the least or too small.
    pub fn new(kind: Kind, depots: RangeInclusive<usize>, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let count = kit::size(depots, rng);
        let free = match kind {
            Kind::Straight(kind) => kind.instance(count, rng),
            Kind::FarPath => far_path(count, rng),
        };
        let objective = [Objective::Total, Objective::Total, Objective::Drones, Objective::Longest];
        let objective = objective[rng.usize(..4)];
        let mut instance = kit::with_fleet(free, rng);
        if objective == Objective::Longest && instance.max_drones().is_none() {
            instance = instance.with_max_drones(2 * count).unwrap();
        }
        Self { instance, objective }
    }

    pub fn options(&self) -> Options {
        // At the least range a path is barely coverable, and slow to solve.
        let gap = if self.objective == Objective::Longest { 1e-2 } else { 1e-4 };
        Options::new().with_objective(self.objective).with_gap(gap)
    }

    /// The instance's file, and the flag that goes with it.
    pub fn text(&self) -> String {
        let instance = &self.instance;
        let barrier = instance
            .path()
            .map_or(format!(r#""length": {}"#, instance.length()), |p| format!(r#""path": {p:?}"#));
        let fleet = instance.max_drones().map_or("null".into(), |most| most.to_string());
        let depots =
            instance.depots().iter().map(|d| format!(r#"{{"x": {:?}, "y": {:?}}}"#, d.x, d.y));
        let range = instance.range();
        let depots = Vec::from_iter(depots).join(", ");
        let objective = format!("{:?}", self.objective).to_lowercase();
        format!(
            r#"--objective {objective} {{{barrier}, "range": {range}, "max_drones": {fleet}, "depots": [{depots}]}}"#
        )
    }
}

fn far_path(count: usize, rng: &mut Rng) -> Instance {
    let origin = [[0.0, 0.0], [512_000.0, 5_400_000.0], [-3e8, 7e9]][rng.usize(..3)];
    let bend = [0.0, 0.5, 2.0][rng.usize(..3)];
    let mut heading = 6.0 * rng.f64();
    let mut at = [0.0; 2];
    let place = |at: [f64; 2]| [0, 1].map(|axis| typed(origin[axis] + at[axis], 2));
    let mut vertices = vec![place(at)];
    let mut depots = Vec::new();
    for _ in 0..count {
        let [x, y] = place(at.map(|coordinate| coordinate + 30.0 * (rng.f64() - 0.5)));
        depots.push(Depot::new(x, y));
        heading += bend * (rng.f64() - 0.5);
        let edge = 5.0 + 30.0 * rng.f64();
        at = [at[0] + edge * heading.cos(), at[1] + edge * heading.sin()];
        vertices.push(place(at));
    }
    Instance::on_path(vertices, f64::from(rng.u8(70..=160)), depots).unwrap()
}
