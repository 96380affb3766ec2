//! What a plan covers: one barrier, or a network.

use std::sync::Arc;

use barrier_cover_oracle::Lines;

use super::json::RawInstance;
use super::{Flying, InputError, NamedInstance, Names, Number, Overrides, Unit};
use crate::network::Network;
use crate::{Depot, Error, Instance};

#[derive(Debug, Clone)]
pub enum Problem {
    One(Arc<Instance>),
    /// With each line's name, if it has one.
    Many(Arc<Network>, Arc<Vec<Option<String>>>),
}

/// Calls the method that an instance and a network both have.
macro_rules! of_either {
    ($($name:ident: $result:ty),*) => {$(
        pub fn $name(&self) -> $result {
            match self {
                Self::One(instance) => instance.$name(),
                Self::Many(network, _) => network.$name(),
            }
        }
    )*};
}

impl Problem {
    of_either!(depots: &[Depot], length: f64, range: f64, max_drones: Option<usize>, is_on_earth: bool);

    pub fn unit(&self) -> Unit {
        Unit::of(self.is_on_earth())
    }

    /// Whether it was given by its length alone.
    pub fn is_segment(&self) -> bool {
        matches!(self, Self::One(instance) if instance.path().is_none())
    }

    /// The vertices of each line. A segment has none.
    pub fn lines(&self) -> Vec<&[[f64; 2]]> {
        match self {
            Self::One(instance) => instance.path().into_iter().collect(),
            Self::Many(network, _) => network.lines().collect(),
        }
    }

    pub fn network(&self) -> Option<&Network> {
        match self {
            Self::One(_) => None,
            Self::Many(network, _) => Some(network),
        }
    }

    /// The name of the line with this index, if it has one.
    pub fn line_name(&self, line: usize) -> Option<&str> {
        let Self::Many(_, names) = self else { return None };
        names.get(line)?.as_deref()
    }
}

/// A network, with what its files say beyond the floats.
#[derive(Debug)]
pub struct NamedNetwork {
    pub network: Arc<Network>,
    pub names: Arc<Names>,
    pub line_names: Arc<Vec<Option<String>>>,
    pub flying: Flying,
    /// The JSON text that it was read from, and the range that takes the place of that text's own.
    pub text: Option<(Arc<String>, Option<Number>)>,
}

impl NamedNetwork {
    pub fn new(network: Network, names: Names) -> Self {
        Self {
            network: network.into(),
            names: names.into(),
            line_names: Arc::default(),
            flying: Flying::default(),
            text: None,
        }
    }

    /// One barrier as a network that may be covered in part.
    pub fn partial(named: &NamedInstance) -> Result<Self, Error> {
        let (network, names) =
            (Network::of(&named.instance)?.partial().into(), Arc::clone(&named.names));
        let text = named.text.clone().map(|text| (text, named.range.clone()));
        Ok(Self { network, names, line_names: Arc::default(), flying: named.flying, text })
    }

    pub fn problem(&self) -> Problem {
        Problem::Many(Arc::clone(&self.network), Arc::clone(&self.line_names))
    }

    /// The numbers that the text states, if there is a text.
    pub fn numbers(&self) -> Result<Option<Lines>, InputError> {
        let exactly = |(text, range): &(Arc<String>, Option<Number>)| {
            let overrides =
                Overrides { range: range.as_ref(), max_drones: self.network.max_drones() };
            RawInstance::parse(text)?.exact_lines(overrides)
        };
        self.text.as_ref().map(exactly).transpose()
    }
}
