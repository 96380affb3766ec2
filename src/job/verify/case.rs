//! A problem and the plan that is held against it, for `verify` and `export`.

use barrier_cover_checker::certificate::Certificate;
use barrier_cover_checker::read::{Owner, PlanFile};
use barrier_cover_checker::{BadInput, Ground, Inspection, Rejection};
use barrier_cover_maps::Edges;

use super::drawing;
use super::numbered::take_positions;
use super::plan::GivenPlan;
use crate::exact::stoppable;
use crate::formats::verify::{Measured, VerifyOptions, inspect};
use crate::formats::{NamedProblem, excerpt};
use crate::job::input::Terrain;
use crate::job::source::Source;
use crate::job::{Failure, Observer, Request};
use crate::{Line, Objective};

/// What `verify` found about files that are well formed.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verification {
    /// The findings as JSON, whether or not the check holds.
    pub json: String,
    /// The findings for people, or why the check does not hold.
    pub table: Result<String, Failure>,
}

pub struct Case<'a> {
    request: &'a Request,
    pub named: NamedProblem,
    pub terrain: Terrain,
    plan: Option<&'a GivenPlan<'a>>,
    /// That of the flag, or else the plan's own.
    pub question: Objective,
    /// What is to be said of how the map's edges were chosen.
    pub note: Option<String>,
    /// The certificate's file, if there is one.
    pub proof: Option<Result<Vec<u8>, Failure>>,
}

impl Request {
    /// Reads the problem and the plan, and makes an `attempt` on them, which also gives the plan's number of faults.
    ///
    /// A plan that was typed from the table does not say how it took a map's edges. Such a plan is tried with the
    /// `likely` edges, and if it fails also with the others. The attempt with fewer faults counts.
    ///
    /// The time limit and the `observer`'s interrupt end the attempts.
    pub(in crate::job) fn try_case<T>(
        &self,
        likely: Edges,
        observer: &mut dyn Observer,
        attempt: impl Fn(Case) -> Result<(usize, T), Failure>,
    ) -> Result<T, Failure> {
        let options = self.settings.options()?;
        let plan = self.plan.as_ref().map(|file| Source { file, content: "a plan" });
        check_stdin(self.input.source(), plan, self.proof_source())?;
        // The plan says how to read a map, but a flaw of the instance is told first.
        let given = plan.map(GivenPlan::read).transpose();
        let plan = given.as_ref().ok().and_then(Option::as_ref);
        let stated = plan.map_or(Ok(None), GivenPlan::edges);
        let case = self.case(plan, stated.clone().ok().flatten().unwrap_or(likely), observer)?;
        given.as_ref().map_err(Failure::clone)?;
        let is_open =
            case.named.problem.is_on_earth() && stated?.or(self.input.map.edges).is_none();
        let first_problem = case.named.problem.clone();
        let options = options.with_interrupt(observer.search_starts());
        let attempt =
            |case| stoppable(&options, || attempt(case)).map_err(|_| Failure::stopped("the check"));
        let (faults, first) = attempt(case)??;
        if faults == 0 || !is_open || self.input.source().is_stdin() {
            return Ok(first);
        }
        let others = if likely == Edges::Geodesic { Edges::Straight } else { Edges::Geodesic };
        let Ok(mut case) = self.case(plan, others, &mut Vec::new()) else { return Ok(first) };
        let lines =
            [&first_problem, &case.named.problem].map(|own| own.lines().iter().map(Line::vertices));
        if lines[0].clone().eq(lines[1].clone()) {
            return Ok(first);
        }
        let name = others.name();
        case.note = Some(format!(
            "the plan does not say how it took the map's edges, and fits --edges {name} best"
        ));
        let second = attempt(case)?.ok().filter(|(fewer, _)| *fewer < faults);
        Ok(second.map_or(first, |(_, second)| second))
    }

    fn case<'a>(
        &'a self,
        plan: Option<&'a GivenPlan>,
        edges: Edges,
        observer: &mut dyn Observer,
    ) -> Result<Case<'a>, Failure> {
        let question = self.question.or_else(|| plan?.objective()).unwrap_or_default();
        let (named, terrain) = self.input.load(edges, question, observer)?;
        let named = named.for_plan(|| plan.is_some_and(GivenPlan::has_stretches));
        let named = named.map_err(|error| self.input.blame(&error))?;
        let proof = self.proof_source().map(Source::bytes);
        Ok(Case { request: self, named, terrain, plan, question, note: None, proof })
    }

    pub(super) fn proof_source(&self) -> Option<Source<'_>> {
        self.certificate.as_ref().map(|file| Source { file, content: "a certificate" })
    }
}

impl Case<'_> {
    pub fn measure(&self) -> Result<Measured<'_>, Failure> {
        Measured::new(&self.named).map_err(|error| self.request.input.source().blame(error))
    }

    /// The plan as the checker takes it. It adds to the `notes` what it had to assume.
    pub fn plan_file(
        &self,
        ground: Ground,
        notes: &mut Vec<String>,
    ) -> Result<Option<PlanFile>, Failure> {
        let Some(plan) = self.plan else { return Ok(None) };
        let mut file = plan.for_problem(&self.named, ground.lengths())?;
        notes.extend(take_positions(&self.named, &mut file));
        drawing::take_routes(&self.named, ground.lengths(), plan, &mut file);
        if self.named.problem().turnaround().is_some() {
            self.refuse_unread_start(&file)?;
        }
        Ok(Some(file))
    }

    /// Refuses a `start` that is no time. Another program may mean something else by that key, so this is only for
    /// where the times matter.
    pub fn refuse_unread_start(&self, file: &PlanFile) -> Result<(), Failure> {
        for figure in file.figures.iter().filter(|own| own.key == "start") {
            let is_stated = !matches!(figure.text.trim(), "" | "null");
            if let (Owner::Tour(tour), Some(plan), true) = (figure.owner, self.plan, is_stated) {
                let problem = format!(
                    "tour {}: its start {} is no time; give the time since the patrol began, as h:mm:ss \
                     or in seconds",
                    tour + 1,
                    excerpt(figure.text.trim_matches('"'))
                );
                return Err(Failure::at(plan.source, problem));
            }
        }
        Ok(())
    }

    pub fn inspect<'a>(&self, ground: Ground<'a>, file: Option<&'a PlanFile>) -> Inspection<'a> {
        let Request { question, needs_exact_range, .. } = *self.request;
        inspect(&self.named, ground, file, VerifyOptions { objective: question, needs_exact_range })
    }

    /// Adds the faults of a map's drawings to the `inspection` of its plan.
    pub fn check_drawings(
        &self,
        ground: Ground,
        inspection: &mut Inspection,
    ) -> Result<(), Failure> {
        let check = |plan| drawing::check(&self.named, ground.lengths(), plan, inspection);
        self.plan.map_or(Ok(()), check)
    }

    pub fn conclude(
        &self,
        inspection: Inspection,
        certificate: Option<&Certificate>,
    ) -> Result<Verification, Failure> {
        let blame = |error| match (error, self.request.proof_source()) {
            (BadInput::Certificate(error), Some(source)) => Failure::at(source, error),
            (error, _) => Failure::at(self.request.input.source(), error),
        };
        let verdict = inspection.conclude(certificate).map_err(blame)?;
        let table = verdict.table.map_err(|rejection| match rejection {
            Rejection::Plan(complaint) => Failure::BadPlan(complaint),
            Rejection::Certificate(complaint) => Failure::BadCertificate(complaint),
            Rejection::Undecided(cause) => Failure::Undecided(cause),
            other => Failure::Internal(other.to_string()),
        });
        Ok(Verification { json: verdict.json, table })
    }
}

fn check_stdin(input: Source, plan: Option<Source>, proof: Option<Source>) -> Result<(), Failure> {
    let files = [("instance", Some(input)), ("plan", plan), ("certificate", proof)];
    let mut readers = files.iter().filter(|(_, source)| source.is_some_and(Source::is_stdin));
    let Some(((first, _), (second, _))) = readers.next().zip(readers.next()) else { return Ok(()) };
    let problem = format!("the {first} takes standard input; name a file");
    Err(Failure::at(format!("--{second}"), problem))
}
