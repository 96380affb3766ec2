//! A small instance on a path, with a geometry of its own.

use std::fmt;

use barrier_cover::{Depot, Instance, Plan};
use barrier_cover_oracle::{self as oracle, ClaimedPlan, ClaimedTour, Fault, Feasible};

pub type Point = [f64; 2];

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub path: Vec<Point>,
    pub depots: Vec<Point>,
    pub range: f64,
}

pub fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Case {
    /// The distance along the path to each vertex.
    pub fn marks(&self) -> Vec<f64> {
        let mut marks = vec![0.0];
        for (index, edge) in self.path.windows(2).enumerate() {
            marks.push(marks[index] + distance(edge[0], edge[1]));
        }
        marks
    }

    pub fn length(&self) -> f64 {
        self.marks()[self.path.len() - 1]
    }

    pub fn point(&self, mut along: f64) -> Point {
        for edge in self.path.windows(2) {
            let length = distance(edge[0], edge[1]);
            if along < length {
                return [0, 1].map(|k| edge[0][k] + (edge[1][k] - edge[0][k]) * along / length);
            }
            along -= length;
        }
        self.path[self.path.len() - 1]
    }

    /// The distance from each depot to the point at `along`.
    pub fn legs(&self, along: f64) -> Vec<f64> {
        let point = self.point(along);
        self.depots.iter().map(|&depot| distance(depot, point)).collect()
    }

    /// The ends of this many equal parts, and the vertices, in order.
    pub fn samples(&self, parts: u32) -> Vec<f64> {
        let mut samples = self.marks();
        let length = self.length();
        samples.extend((1..parts).map(|part| length * f64::from(part) / f64::from(parts)));
        samples.sort_by(f64::total_cmp);
        samples.dedup();
        samples
    }

    pub fn instance(&self, fleet: Option<usize>) -> Instance {
        let depots = self.depots.iter().map(|&[x, y]| Depot::new(x, y)).collect();
        let instance = Instance::on_path(self.path.clone(), self.range, depots).unwrap();
        fleet.into_iter().fold(instance, |instance, most| instance.with_max_drones(most).unwrap())
    }

    /// The oracle's verdict on a plan, with every number as it would be printed.
    pub fn verify(&self, fleet: Option<usize>, plan: &ClaimedPlan) -> Result<Feasible, Fault> {
        let path = self.path.iter().map(|vertex| vertex.map(|value| value.to_string()));
        let depots = self.depots.iter().map(|[x, y]| (x.to_string(), y.to_string()));
        let instance = oracle::Instance::on_path(path, &self.range.to_string(), depots).unwrap();
        oracle::verify(&instance.with_max_drones(fleet), plan)
    }
}

/// An instance file that `solve` reads.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { path, depots, range } = self;
        let depots: Vec<_> =
            depots.iter().map(|[x, y]| format!(r#"{{"x": {x}, "y": {y}}}"#)).collect();
        write!(f, r#"{{"path": {path:?}, "range": {range}, "depots": [{}]}}"#, depots.join(", "))
    }
}

pub fn exact(value: f64) -> oracle::Rational {
    oracle::parse_number(&value.to_string()).unwrap()
}

/// A solver's plan, with all that it states.
pub fn claim(plan: &Plan) -> ClaimedPlan {
    let tours = plan.tours().iter().map(|tour| {
        let mut claimed = ClaimedTour::new(tour.depot, exact(tour.from), exact(tour.to));
        claimed.length = Some(exact(tour.length));
        claimed
    });
    let mut claimed = ClaimedPlan::new(tours.collect());
    claimed.total_length = Some(exact(plan.total_length()));
    claimed
}

/// Whether a depot flies two stretches with another depot's between them.
pub fn has_separate_stretches(plan: &Plan) -> bool {
    let mut runs: Vec<_> = plan.tours().iter().map(|tour| tour.depot).collect();
    runs.dedup();
    (1..runs.len()).any(|index| runs[..index].contains(&runs[index]))
}
