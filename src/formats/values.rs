//! What a reader hands to the model.

use crate::{Depot, Error, Problem, Rules, Stretches};

use super::Number;

/// Values that take the place of an input's own.
#[derive(Debug, Clone, Copy)]
pub struct Overrides<'a> {
    pub range: Option<&'a Number>,
    pub max_drones: Option<usize>,
}

/// What is to be covered, in the plane.
#[derive(Debug)]
pub enum Barrier {
    Length(f64),
    Path(Vec<[f64; 2]>),
    Lines(Vec<Vec<[f64; 2]>>),
}

/// An instance's numbers, read but not yet validated.
#[derive(Debug)]
pub struct Values {
    pub barrier: Barrier,
    pub range: f64,
    pub max_drones: Option<usize>,
    pub depots: Vec<Depot>,
}

impl Values {
    /// The key that gives the barrier also says how many stretches a flight may take.
    pub fn validate(self) -> Result<Problem, Error> {
        let Self { barrier, range, max_drones, depots } = self;
        let problem = match barrier {
            Barrier::Length(length) => Problem::straight(length, range, depots)?,
            Barrier::Path(path) => Problem::in_plane(vec![path], range, depots, Rules::new())?,
            Barrier::Lines(lines) => {
                let rules = Rules::new().with_stretches(Stretches::Many);
                Problem::in_plane(lines, range, depots, rules)?
            }
        };
        max_drones.into_iter().try_fold(problem, Problem::with_max_drones)
    }
}
