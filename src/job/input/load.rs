//! Reading and validating the instance, and saying whose fault it is if that fails.

use barrier_cover_checker::read::InstanceFile;
use barrier_cover_maps::Edges;

use super::corridor::Terrain;
use super::files::Inputs;
use super::options::Input;
use crate::formats::{NamedProblem, problem_of};
use crate::job::observer::tell;
use crate::job::{Failure, Observer};
use crate::{Error, Problem, Stretches};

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
            Inputs::Maps(layers) => self.on_earth(layers, edges, observer),
            Inputs::Instance(text) => Ok((self.in_plane(text, observer)?, Terrain::default())),
        }
    }

    /// As [`Self::load`], but gives this `refusal` unless the barrier is given by its length.
    pub(crate) fn load_straight(
        &self,
        refusal: &str,
        observer: &mut dyn Observer,
    ) -> Result<NamedProblem, Failure> {
        let refusal = Failure::at(self.source(), refusal);
        let Inputs::Instance(text) = self.read(Edges::default())? else { return Err(refusal) };
        let named = self.in_plane(text, observer)?;
        self.check_one_stretch(&named.problem)?;
        if named.problem.is_on_axis() { Ok(named) } else { Err(refusal) }
    }

    /// Refuses flights of several stretches, for a command that has no solver for them.
    pub(crate) fn check_one_stretch(&self, problem: &Problem) -> Result<(), Failure> {
        match problem.rules().stretches {
            Stretches::One => Ok(()),
            Stretches::Many => Err(Failure::at(self.place(), NETWORK)),
        }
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
            ("ring", _) if self.is_ring => Failure::at("--ring", problem),
            ("step", _) => Failure::at("--step", problem),
            _ => Failure::at(self.place(), error),
        }
    }

    fn in_plane(&self, text: String, observer: &mut dyn Observer) -> Result<NamedProblem, Failure> {
        let in_file = |error| self.source().blame(error);
        let file = InstanceFile::parse(&text).map_err(in_file)?;
        let range = self.usable_range(Some(&file))?;
        let problem = problem_of(&file, range.as_ref().map(|range| range.value), self.max_drones);
        let problem = self.accept(problem.map_err(in_file)?, observer)?;
        let named = NamedProblem::new(problem, file.names().map_err(in_file)?);
        Ok(NamedProblem { text: Some(text.into()), range, ..named })
    }

    /// Adds the flags to the rules, and tells of a ring that is cut.
    pub(super) fn accept(
        &self,
        problem: Result<Problem, Error>,
        observer: &mut dyn Observer,
    ) -> Result<Problem, Failure> {
        let problem = problem.map_err(|error| self.blame(&error))?;
        let mut rules = problem.rules().with_partial(self.is_partial);
        rules.stretches = self.stretches.unwrap_or(rules.stretches);
        rules.is_ring |= self.is_ring;
        let problem = problem.with_rules(rules).map_err(|error| self.blame(&error))?;
        if rules.stretches == Stretches::One && !rules.is_ring && problem.lines()[0].is_closed() {
            tell(observer, self.place(), &[RING]);
        }
        Ok(problem)
    }
}
