//! What a reader hands to the model.

use barrier_cover::{Depot, Error, Instance};

use super::Number;

/// Values that take the place of an input's own.
#[derive(Debug, Clone, Copy)]
pub struct Overrides<'a> {
    pub range: Option<&'a Number>,
    pub max_drones: Option<usize>,
}

/// An instance's numbers, read but not yet validated.
#[derive(Debug)]
pub struct Values {
    pub length: f64,
    pub range: f64,
    pub max_drones: Option<usize>,
    pub depots: Vec<Depot>,
}

impl Values {
    pub fn validate(self) -> Result<Instance, Error> {
        let instance = Instance::new(self.length, self.range, self.depots)?;
        match self.max_drones {
            Some(max_drones) => instance.with_max_drones(max_drones),
            None => Ok(instance),
        }
    }
}
