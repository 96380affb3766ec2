//! What a reader hands to the model.

use crate::{Depot, Error, Instance};

use super::Number;

/// Values that take the place of an input's own.
#[derive(Debug, Clone, Copy)]
pub struct Overrides<'a> {
    pub range: Option<&'a Number>,
    pub max_drones: Option<usize>,
}

/// The line to cover, in the plane.
#[derive(Debug)]
pub enum Barrier {
    Length(f64),
    Path(Vec<[f64; 2]>),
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
    pub fn validate(self) -> Result<Instance, Error> {
        let instance = match self.barrier {
            Barrier::Length(length) => Instance::new(length, self.range, self.depots)?,
            Barrier::Path(path) => Instance::on_path(path, self.range, self.depots)?,
        };
        match self.max_drones {
            Some(max_drones) => instance.with_max_drones(max_drones),
            None => Ok(instance),
        }
    }
}
