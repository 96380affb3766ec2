//! From an instance's file to the floats that the solvers take.

use barrier_cover_checker::read::{Barrier, InputError, InstanceFile, number};

use crate::{Depot, Error, Problem, Rules, Stretches};

/// An instance's numbers, read but not yet validated.
#[derive(Debug)]
pub struct Floats {
    barrier: Barrier<f64>,
    range: f64,
    max_drones: Option<usize>,
    depots: Vec<Depot>,
}

impl Floats {
    /// The numbers of a `file`. A `range` or a `max_drones` takes the place of its own.
    pub fn read(
        file: &InstanceFile,
        range: Option<f64>,
        max_drones: Option<usize>,
    ) -> Result<Self, InputError> {
        let barrier = file.barrier(number::rational)?;
        let range = file.range(number::rational, range)?;
        let max_drones = max_drones.or(file.max_drones()?);
        let depots = file.depots(number::rational, number::radical)?;
        let depots = depots.into_iter().map(|(x, y)| Depot::new(x, y)).collect();
        Ok(Self { barrier, range, max_drones, depots })
    }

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
