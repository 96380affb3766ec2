//! An instance, with what its file says beyond the floats.

use std::borrow::Cow;
use std::sync::Arc;

use barrier_cover_maps::Edges;
use barrier_cover_oracle as oracle;

use super::json::RawInstance;
use super::{InputError, Names, Number, Overrides};
use crate::exact::Exact;
use crate::{Error, Instance};

/// An [`Instance`] with its depots' names. If it was read from a file, it also keeps that file's
/// numbers exactly, such as `"1/3"` and `"10*sqrt(35)"`.
#[derive(Debug, Clone)]
pub struct NamedInstance {
    pub(crate) instance: Arc<Instance>,
    pub(crate) names: Arc<Names>,
    pub(crate) flying: Flying,
    /// The JSON text that it was read from.
    pub(super) text: Option<Arc<String>>,
    /// The range that takes the place of the text's own.
    pub(super) range: Option<Number>,
}

/// What a result on a map states beside its instance.
#[derive(Debug, Clone, Copy, Default)]
pub struct Flying {
    /// How the files' edges were read.
    pub edges: Option<Edges>,
    /// Whether the line would have been another with geodesic edges.
    pub has_straight_edges: bool,
    /// In metres in a second.
    pub speed: Option<f64>,
}

impl Flying {
    /// The seconds that this many metres take.
    pub fn time(self, length: f64) -> Option<f64> {
        self.speed.map(|speed| length / speed)
    }
}

impl From<Instance> for NamedInstance {
    /// Names each depot by its position, counted from 1.
    fn from(instance: Instance) -> Self {
        let names = Names::new(vec![None; instance.depots().len()]);
        Self::new(instance, names)
    }
}

impl NamedInstance {
    pub(crate) fn new(instance: Instance, names: Names) -> Self {
        Self {
            instance: instance.into(),
            names: names.into(),
            flying: Flying::default(),
            text: None,
            range: None,
        }
    }

    pub(crate) fn with_flying(self, flying: Flying) -> Self {
        Self { flying, ..self }
    }

    /// Keeps the `text` that the instance was read from, with the `range` that replaced its own.
    pub(crate) fn with_text(self, text: String, range: Option<Number>) -> Self {
        Self { text: Some(text.into()), range, ..self }
    }

    /// The instance, for [`solve`](crate::solve) and [`fleet`](crate::fleet).
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The name of the depot with this index, if there is such a depot. No two names are the same.
    pub fn depot_name(&self, depot: usize) -> Option<Cow<'_, str>> {
        (depot < self.instance.depots().len()).then(|| self.names.get(depot))
    }

    /// The instance in exact numbers, to certify and verify answers.
    ///
    /// # Errors
    /// If the instance is on the Earth, where distances are not exact.
    pub fn exact(&self) -> Result<Exact<'_>, Error> {
        match self.numbers().map_err(|error| Error::invalid("the instance", error.to_string()))? {
            Some(numbers) => Exact::of(&self.instance.0, Cow::Owned(numbers)),
            None => Exact::new(&self.instance),
        }
    }

    /// Names the depots, in their order. A name that repeats gets a number: `a`, then `a (2)`.
    ///
    /// # Errors
    /// Unless there is one name for each depot.
    pub fn with_names(
        self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        let depots = self.instance.depots().len();
        let names: Vec<_> = names.into_iter().take(depots + 1).map(|n| Some(n.into())).collect();
        if names.len() != depots {
            return Err(Error::invalid(
                "names",
                format!("give one for each of the {depots} depots"),
            ));
        }
        Ok(Self { names: Names::new(names).into(), ..self })
    }

    /// As [`Instance::with_max_drones`].
    ///
    /// # Errors
    /// If `max_drones` is 0.
    pub fn with_max_drones(self, max_drones: usize) -> Result<Self, Error> {
        let instance = Arc::unwrap_or_clone(self.instance).with_max_drones(max_drones)?;
        Ok(Self { instance: instance.into(), ..self })
    }

    /// As [`Instance::with_range`]. The exact range is the shortest decimal that reads back as `range`.
    ///
    /// # Errors
    /// If the instance could not have been made with that range.
    pub fn with_range(self, range: f64) -> Result<Self, Error> {
        let instance = Arc::unwrap_or_clone(self.instance).with_range(range)?;
        let range = Number::positive(&format!("{range:e}")).map_err(Error::internal)?;
        Ok(Self { instance: instance.into(), range: Some(range), ..self })
    }

    /// The numbers that the text states, if there is a text. It is read again for them, because most
    /// solves never need them.
    pub(crate) fn numbers(&self) -> Result<Option<oracle::Instance>, InputError> {
        let overrides =
            Overrides { range: self.range.as_ref(), max_drones: self.instance.max_drones() };
        self.text.as_ref().map(|text| RawInstance::parse(text)?.exactly(overrides)).transpose()
    }
}
