//! Reading and validating the instance, and saying whose fault it is if that fails.

use barrier_cover_maps::Edges;
use barrier_cover_oracle as oracle;

use super::corridor::{Corridor, Terrain};
use super::files::Content;
use super::layers::Layer;
use super::options::Input;
use super::range::Speed;
use crate::formats::json::RawInstance;
use crate::formats::{Flying, NamedInstance, Overrides};
use crate::job::observer::tell;
use crate::job::{Failure, Observer};
use crate::{Error, Instance};

const RING: &str = "the line is a closed ring, and is cut at its first vertex: no tour crosses it";

impl Input {
    /// Reads and validates the instance. Its range is what the reserve leaves.
    pub(crate) fn load(&self, observer: &mut dyn Observer) -> Result<NamedInstance, Failure> {
        Ok(self.load_with(Edges::default(), observer)?.0)
    }

    /// As [`Self::load`], with these `edges` unless the flag says otherwise.
    pub(crate) fn load_with(
        &self,
        edges: Edges,
        observer: &mut dyn Observer,
    ) -> Result<(NamedInstance, Terrain), Failure> {
        let edges = self.map.edges.unwrap_or(edges);
        match self.read(edges)? {
            Content::Maps(layers) => self.on_earth(layers, edges, observer),
            Content::Instance(text) => Ok((self.in_plane(text, observer)?, Terrain::default())),
        }
    }

    /// As [`Self::load`], or `None` unless the barrier is straight.
    pub(crate) fn load_straight(
        &self,
        observer: &mut dyn Observer,
    ) -> Result<Option<NamedInstance>, Failure> {
        let Content::Instance(text) = self.read(Edges::default())? else { return Ok(None) };
        Ok(Some(self.in_plane(text, observer)?).filter(|named| named.instance.path().is_none()))
    }

    /// The loaded instance in exact numbers. A map has none.
    pub(crate) fn numbers(
        &self,
        named: &NamedInstance,
    ) -> Result<Option<oracle::Instance>, Failure> {
        named.numbers().map_err(|error| self.source().blame(error))
    }

    /// Names the flag or the file that gave the value which the library refused.
    pub(crate) fn blame(&self, error: &Error) -> Failure {
        let (Error::Invalid { place, problem, .. } | Error::TooLarge { place, problem, .. }) =
            error
        else {
            return Failure::Internal(format!("{}: {error}", self.place()));
        };
        match (place.as_str(), &self.range) {
            ("range", Some(range)) => Failure::at(format!("--range {}", range.text), problem),
            ("objective", _) => {
                Failure::at("--objective", format!("{problem} in a JSON instance, or --max-drones"))
            }
            ("max_drones", _) if self.max_drones.is_some() => Failure::at("--max-drones", problem),
            ("method", _) => Failure::at("--method paper", problem),
            ("step", _) => Failure::at("--step", problem),
            _ => Failure::at(self.place(), error),
        }
    }

    fn in_plane(
        &self,
        text: String,
        observer: &mut dyn Observer,
    ) -> Result<NamedInstance, Failure> {
        let in_file = |error| self.source().blame(error);
        let raw = RawInstance::parse(&text).map_err(in_file)?;
        let range = self.usable_range(Some(&text))?;
        let overrides = Overrides { range: range.as_ref(), max_drones: self.max_drones };
        let instance = self.accept(raw.values(overrides).map_err(in_file)?.validate(), observer)?;
        Ok(NamedInstance::new(instance, raw.names().map_err(in_file)?).with_text(text, range))
    }

    fn on_earth(
        &self,
        layers: Vec<Layer>,
        edges: Edges,
        observer: &mut dyn Observer,
    ) -> Result<(NamedInstance, Terrain), Failure> {
        let range = self.range_on_earth()?.value();
        let Corridor { line, depots, names, terrain, has_straight_edges, shares } =
            self.map.corridor(layers, &self.place(), range, observer)?;
        let mut instance = Instance::on_earth(line, range, depots);
        if let Some(max_drones) = self.max_drones {
            instance = instance.and_then(|instance| instance.with_max_drones(max_drones));
        }
        let instance = self.accept(instance, observer)?;
        shares.iter().for_each(|share| observer.source(share.describe(instance.length())));
        let flying = Flying {
            edges: Some(edges),
            has_straight_edges,
            speed: self.map.speed.as_ref().map(Speed::value),
        };
        Ok((NamedInstance::new(instance, names).with_flying(flying), terrain))
    }

    fn accept(
        &self,
        instance: Result<Instance, Error>,
        observer: &mut dyn Observer,
    ) -> Result<Instance, Failure> {
        let instance = instance.map_err(|error| self.blame(&error))?;
        if instance.path().is_some_and(|path| path.first() == path.last()) {
            tell(observer, self.place(), &[RING]);
        }
        Ok(instance)
    }
}
