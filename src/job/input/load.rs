//! Reading and validating the instance, and saying whose fault it is if that fails.

use std::sync::Arc;

use barrier_cover_checker::read::InstanceFile;
use barrier_cover_maps::Edges;

use super::corridor::{Corridor, Terrain};
use super::files::Content;
use super::layers::Layer;
use super::options::Input;
use super::range::Speed;
use crate::formats::json::Floats;
use crate::formats::{MapDetails, NamedProblem, Number};
use crate::job::observer::tell;
use crate::job::{Failure, Observer};
use crate::{Error, Problem, Rules, Stretches};

const RING: &str = "the line is a closed ring, and is cut at its first vertex: no tour crosses it";

const NETWORK: &str = "has several lines, and only solve and verify take a network; give one line, as \"path\" or with --line";

impl Input {
    /// Reads and validates the problem, with these `edges` unless the flag says otherwise. Its range is what
    /// the reserve leaves.
    pub(crate) fn load(
        &self,
        edges: Edges,
        observer: &mut dyn Observer,
    ) -> Result<(NamedProblem, Terrain), Failure> {
        let edges = self.map.edges.unwrap_or(edges);
        match self.read(edges)? {
            Content::Maps(layers) => self.on_earth(layers, edges, observer),
            Content::Instance(text) => Ok((self.in_plane(text, observer)?, Terrain::default())),
        }
    }

    /// As [`Self::load`], or `None` unless the barrier is given by its length.
    pub(crate) fn load_straight(
        &self,
        observer: &mut dyn Observer,
    ) -> Result<Option<NamedProblem>, Failure> {
        let Content::Instance(text) = self.read(Edges::default())? else { return Ok(None) };
        let named = self.in_plane(text, observer)?;
        self.check_one_stretch(&named.problem)?;
        Ok(named.problem.is_on_axis().then_some(named))
    }

    /// Refuses flights of several stretches, for a command that has no solver for them.
    pub(crate) fn check_one_stretch(&self, problem: &Problem) -> Result<(), Failure> {
        match problem.rules().stretches {
            Stretches::One => Ok(()),
            Stretches::Many => Err(Failure::at(self.place(), NETWORK)),
        }
    }

    /// The same problem under the rules by which `--partial` leaves something out.
    pub(crate) fn with_many_stretches(&self, named: NamedProblem) -> Result<NamedProblem, Failure> {
        let rules = named.problem.rules().with_stretches(Stretches::Many);
        named.with_rules(rules).map_err(|error| self.blame(&error))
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

    fn in_plane(&self, text: String, observer: &mut dyn Observer) -> Result<NamedProblem, Failure> {
        let in_file = |error| self.source().blame(error);
        let file = InstanceFile::parse(&text).map_err(in_file)?;
        let range = self.usable_range(Some(&text))?;
        let floats = Floats::read(&file, range.as_ref().map(Number::value), self.max_drones);
        let problem = self.accept(floats.map_err(in_file)?.validate(), observer)?;
        let named = NamedProblem::new(problem, file.names().map_err(in_file)?);
        Ok(NamedProblem { text: Some(text.into()), range, ..named })
    }

    fn on_earth(
        &self,
        layers: Vec<Layer>,
        edges: Edges,
        observer: &mut dyn Observer,
    ) -> Result<(NamedProblem, Terrain), Failure> {
        let range = self.range_on_earth()?.value();
        let Corridor { lines, depots, names, terrain, has_straight_edges, shares } =
            self.map.corridor(layers, &self.place(), range, observer)?;
        // A map states no rules. One line has the paper's, and on several a flight may take many stretches.
        let stretches = if lines.len() == 1 { Stretches::One } else { Stretches::Many };
        let line_names = match stretches {
            Stretches::One => Arc::default(),
            Stretches::Many => lines.iter().map(|line| line.name.clone()).collect(),
        };
        let lines = lines.into_iter().map(|line| line.vertices).collect();
        let problem =
            Problem::on_earth(lines, range, depots, Rules::new().with_stretches(stretches))
                .and_then(|free| {
                    self.max_drones.into_iter().try_fold(free, Problem::with_max_drones)
                });
        let problem = self.accept(problem, observer)?;
        shares.iter().for_each(|share| observer.source(share.describe(problem.length())));

        let speed = self.map.speed.as_ref().map(Speed::value);
        let map = MapDetails { edges: Some(edges), has_straight_edges, speed };
        Ok((NamedProblem { map, line_names, ..NamedProblem::new(problem, names) }, terrain))
    }

    /// Adds `--partial` to the rules, and tells of a ring that is cut.
    fn accept(
        &self,
        problem: Result<Problem, Error>,
        observer: &mut dyn Observer,
    ) -> Result<Problem, Failure> {
        let mut problem = problem.map_err(|error| self.blame(&error))?;
        problem.rules.is_partial = self.is_partial;
        let vertices = problem.lines()[0].vertices();
        if problem.rules.stretches == Stretches::One && vertices.first() == vertices.last() {
            tell(observer, self.place(), &[RING]);
        }
        Ok(problem)
    }
}
