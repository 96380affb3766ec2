//! What a reader hands to the model.

use crate::network::Network;
use crate::{Depot, Error, Instance};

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

/// What validated numbers make.
#[derive(Debug)]
pub enum Valid {
    One(Instance),
    Many(Network),
}

impl Values {
    pub fn validate(self) -> Result<Valid, Error> {
        let Self { barrier, range, max_drones, depots } = self;
        let valid = match barrier {
            Barrier::Length(length) => Valid::One(Instance::new(length, range, depots)?),
            Barrier::Path(path) => Valid::One(Instance::on_path(path, range, depots)?),
            Barrier::Lines(lines) => Valid::Many(Network::in_plane(lines, range, depots)?),
        };
        valid.with_fleet(max_drones)
    }
}

impl Valid {
    pub fn with_fleet(self, max_drones: Option<usize>) -> Result<Self, Error> {
        match (self, max_drones) {
            (Self::One(instance), Some(most)) => instance.with_max_drones(most).map(Self::One),
            (Self::Many(network), Some(most)) => network.with_max_drones(most).map(Self::Many),
            (valid, None) => Ok(valid),
        }
    }
}
