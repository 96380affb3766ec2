//! Reading and validating the instance, and saying whose fault it is if that fails.

use barrier_cover_maps::Edges;
use barrier_cover_oracle as oracle;

use super::corridor::{Corridor, Terrain};
use super::files::Content;
use super::layers::Layer;
use super::options::Input;
use super::range::Speed;
use crate::formats::json::RawInstance;
use crate::formats::{Flying, NamedInstance, NamedNetwork, Overrides, Valid};
use crate::job::observer::tell;
use crate::job::{Failure, Observer};
use crate::network::Network;
use crate::{Error, Instance};

const RING: &str = "the line is a closed ring, and is cut at its first vertex: no tour crosses it";

const NETWORK: &str = "has several lines, and only solve and verify take a network; give one line, as \"path\" or with --line";

/// What the input holds.
pub enum Loaded {
    One(NamedInstance),
    Many(NamedNetwork),
}

impl Input {
    /// Reads and validates an instance of one line. Its range is what the reserve leaves.
    pub(crate) fn load(&self, observer: &mut dyn Observer) -> Result<NamedInstance, Failure> {
        self.one(self.load_with(Edges::default(), observer)?.0)
    }

    /// As [`Self::load`], or a network, with these `edges` unless the flag says otherwise.
    pub(crate) fn load_with(
        &self,
        edges: Edges,
        observer: &mut dyn Observer,
    ) -> Result<(Loaded, Terrain), Failure> {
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
        Ok(Some(self.one(self.in_plane(text, observer)?)?)
            .filter(|named| named.instance.path().is_none()))
    }

    fn one(&self, loaded: Loaded) -> Result<NamedInstance, Failure> {
        match loaded {
            Loaded::One(named) => Ok(named),
            Loaded::Many(_) => Err(Failure::at(self.place(), NETWORK)),
        }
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

    fn in_plane(&self, text: String, observer: &mut dyn Observer) -> Result<Loaded, Failure> {
        let in_file = |error| self.source().blame(error);
        let raw = RawInstance::parse(&text).map_err(in_file)?;
        let range = self.usable_range(Some(&text))?;
        let overrides = Overrides { range: range.as_ref(), max_drones: self.max_drones };
        let valid = self.accept(raw.values(overrides).map_err(in_file)?.validate(), observer)?;
        let names = raw.names().map_err(in_file)?;
        Ok(match valid {
            Valid::One(instance) => {
                Loaded::One(NamedInstance::new(instance, names).with_text(text, range))
            }
            Valid::Many(network) => Loaded::Many(NamedNetwork {
                text: Some((text.into(), range)),
                ..NamedNetwork::new(network, names)
            }),
        })
    }

    fn on_earth(
        &self,
        layers: Vec<Layer>,
        edges: Edges,
        observer: &mut dyn Observer,
    ) -> Result<(Loaded, Terrain), Failure> {
        let range = self.range_on_earth()?.value();
        let Corridor { lines, depots, names, terrain, has_straight_edges, shares } =
            self.map.corridor(layers, &self.place(), range, observer)?;
        let (mut lines, line_names): (Vec<_>, Vec<_>) =
            lines.into_iter().map(|line| (line.vertices, line.name)).unzip();
        let valid = if lines.len() == 1 {
            Instance::on_earth(lines.remove(0), range, depots).map(Valid::One)
        } else {
            Network::on_earth(lines, range, depots).map(Valid::Many)
        };
        let flying = Flying {
            edges: Some(edges),
            has_straight_edges,
            speed: self.map.speed.as_ref().map(Speed::value),
        };
        let (length, loaded) = match self
            .accept(valid.and_then(|valid| valid.with_fleet(self.max_drones)), observer)?
        {
            Valid::One(instance) => (
                instance.length(),
                Loaded::One(NamedInstance::new(instance, names).with_flying(flying)),
            ),
            Valid::Many(network) => (
                network.length(),
                Loaded::Many(NamedNetwork {
                    flying,
                    line_names: line_names.into(),
                    ..NamedNetwork::new(network, names)
                }),
            ),
        };
        shares.iter().for_each(|share| observer.source(share.describe(length)));
        Ok((loaded, terrain))
    }

    fn accept(
        &self,
        valid: Result<Valid, Error>,
        observer: &mut dyn Observer,
    ) -> Result<Valid, Failure> {
        match valid.map_err(|error| self.blame(&error))? {
            Valid::Many(network) if self.is_partial => Ok(Valid::Many(network.partial())),
            Valid::One(instance)
                if instance.path().is_some_and(|path| path.first() == path.last()) =>
            {
                tell(observer, self.place(), &[RING]);
                Ok(Valid::One(instance))
            }
            valid => Ok(valid),
        }
    }
}
