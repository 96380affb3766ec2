//! Reading and validating the instance, and saying whose fault it is if that fails.

use barrier_cover_checker::Rule;
use barrier_cover_checker::read::InstanceFile;
use barrier_cover_maps::Edges;

use super::corridor::Terrain;
use super::files::{Inputs, ZoneFile};
use super::grounded;
use super::misplaced::Suspicions;
use super::options::Input;
use crate::formats::{NamedProblem, PatrolRules, named_as_in, problem_of};
use crate::job::{Failure, Observer};
use crate::planner::gate;
use crate::{Error, Objective, Problem, Stretches};

const NETWORK: &str =
    "has several lines, and only solve, fleet, verify and export take a network; give one line";

const MANY: &str = "only solve, fleet, verify and export take flights of several stretches";

impl Input {
    /// Reads and validates the problem, with these `edges` unless the flag says otherwise. Its range is what
    /// the reserve leaves. If the `objective` is the cost, a map's columns are read for it.
    pub(crate) fn load(
        &self,
        edges: Edges,
        objective: Objective,
        observer: &mut dyn Observer,
    ) -> Result<(NamedProblem, Terrain), Failure> {
        let (named, terrain, suspicions) = self.load_to_solve(edges, objective, observer)?;
        suspicions.warn(observer);
        Ok((named, terrain))
    }

    /// As [`Self::load`], but returns its suspicions unsaid: how they are said depends on whether there is a cover.
    pub(crate) fn load_to_solve(
        &self,
        edges: Edges,
        objective: Objective,
        observer: &mut dyn Observer,
    ) -> Result<(NamedProblem, Terrain, Suspicions), Failure> {
        let edges = self.map.edges.unwrap_or(edges);
        let reads_columns = self.map.depot_columns || objective == Objective::Cost;
        let avoided = self.zone_files()?;
        let (mut named, terrain, suspicions) = match self.read(edges, reads_columns, &avoided)? {
            Inputs::Maps(layers) => {
                self.on_earth(layers, avoided, edges, reads_columns, observer)?
            }
            Inputs::Instance(text) => {
                (self.in_plane(text, avoided, observer)?, Terrain::default(), Suspicions::default())
            }
        };
        named.keeps_one_stretch |= self.stretches == Some(Stretches::One);
        self.note_idle_flags(&named, observer);
        let named = self.change_depots(named)?;
        grounded::warnings(&named).into_iter().for_each(|warning| observer.warning(warning));
        observer.problem_read(&named);
        Ok((named, terrain, suspicions))
    }

    /// As [`Self::load`], but gives this `refusal` unless the barrier is given by its length. It also refuses
    /// zones and a turnaround, which the command that is called `who` does not know.
    pub(crate) fn load_straight(&self, who: &str, refusal: &str) -> Result<NamedProblem, Failure> {
        let refusal = Failure::at(self.source(), refusal);
        let avoided = self.zone_files()?;
        let Inputs::Instance(text) = self.read(Edges::default(), false, &avoided)? else {
            return Err(refusal);
        };
        let named = self.change_depots(self.in_plane(text, avoided, &mut Vec::new())?)?;
        gate::check_problem(&named.problem, who).map_err(|error| self.blame(&error))?;
        self.check_one_stretch(&named.problem)?;
        if named.problem.is_on_axis() { Ok(named) } else { Err(refusal) }
    }

    /// Refuses flights of several stretches, for a command that has no solver for them.
    pub(crate) fn check_one_stretch(&self, problem: &Problem) -> Result<(), Failure> {
        if problem.lines().len() > 1 {
            let how = if problem.is_on_earth() {
                "with --line or in a file of its own"
            } else {
                "as \"path\""
            };
            return Err(Failure::at(self.place(), format!("{NETWORK}, {how}")));
        }
        self.refuse_many(problem, MANY)
    }

    /// Refuses the rule of many stretches on a single line, for this `cause`.
    pub(crate) fn refuse_many(&self, problem: &Problem, cause: &str) -> Result<(), Failure> {
        if problem.rules().stretches == Stretches::One || problem.lines().len() > 1 {
            return Ok(());
        }
        if self.stretches.is_some() {
            return Err(Failure::at("--stretches many", format!("{cause}; leave it out")));
        }
        let rule = r#"allows many stretches, by its key "stretches" or "lines""#;
        Err(Failure::at(self.place(), format!("{rule}, and {cause}; add --stretches one")))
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
            ("objective", _) if problem.ends_with("give max_drones") => {
                Failure::at("--objective", format!("{problem} in a JSON instance, or --max-drones"))
            }
            ("objective", _) if problem.ends_with("the drones of every open depot") => {
                let flags = "with --max-drones or --drones-per-depot";
                Failure::at("--objective", format!("{problem}, {flags}"))
            }
            ("objective", _) => Failure::at("--objective", problem),
            // An instance's own speed was checked by its reader, so this one is missing or the flag's.
            ("speed", _) => Failure::at("--speed", problem),
            (key, _) if self.patrol.gives(key) => Failure::at(format!("--{key}"), problem),
            ("max_drones", _) if self.max_drones.is_some() => Failure::at("--max-drones", problem),
            ("method", _) => Failure::at("--method paper", problem),
            ("ring", _) if self.is_ring => Failure::at("--ring", problem),
            ("rules", _) if self.stretches == Some(Stretches::One) => {
                Failure::at("--stretches one", problem)
            }
            ("without", _) => Failure::at("--without", problem),
            ("step", _) => Failure::at("--step", problem),
            _ => Failure::at(self.place(), error),
        }
    }

    fn in_plane(
        &self,
        text: String,
        avoided: Vec<ZoneFile>,
        observer: &mut dyn Observer,
    ) -> Result<NamedProblem, Failure> {
        let in_file = |error| self.source().blame(error);
        let mut file = InstanceFile::parse(&text).map_err(in_file)?;
        // The flags come first, since what is valid depends on the rules.
        file.rule = match self.stretches {
            Some(Stretches::One) => Rule::OneStretch,
            Some(Stretches::Many) => Rule::ManyStretches,
            None => file.rule,
        };
        file.is_ring |= self.is_ring;
        let range = self.usable_range(Some(&file))?;
        let problem = problem_of(&file, range.as_ref().map(|range| range.value), self.max_drones);
        let problem = self.accept(problem.map_err(in_file)?)?;
        let named = named_as_in(&file, problem).map_err(in_file)?;
        let stated = PatrolRules::of(&file).map_err(in_file)?;
        let zones = self.zones_in_plane(avoided, observer)?;
        let named = self.with_patrol(named, stated, zones)?;
        Ok(NamedProblem { text: Some(text.into()), range, ..named })
    }

    /// Adds `--partial` to the rules of a valid `problem`.
    pub(super) fn accept(&self, problem: Result<Problem, Error>) -> Result<Problem, Failure> {
        let problem = problem.and_then(|problem| {
            let rules = problem.rules().with_partial(self.is_partial);
            problem.with_rules(rules)
        });
        problem.map_err(|error| self.blame(&error))
    }
}
