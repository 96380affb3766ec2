//! Handing a problem and a plan to the checker.

use barrier_cover_checker::read::{PlanFile, decode};
use barrier_cover_checker::{self as checker, BadInput, Ground, Inspection, Verdict};

use super::earth::Earth;
use super::made_with::{self, MadeWith};
use super::verify_routes::ways_round;
use super::{InputError, NamedProblem, listed, read_certificate};
use crate::exact::{asked, numbers};
use crate::{Error, Objective, Stretches};

pub use super::earth::shape;

/// What [`NamedProblem::verify_with`] asks of a plan.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// The question to answer. Without one it is the plan's own objective, or else the least total.
    pub objective: Option<Objective>,
    /// Whether a plan that needs the tolerance, or the table's rounding, to be within range fails.
    pub needs_exact_range: bool,
}

/// A problem as the checker measures it.
pub enum Measured<'a> {
    Plane(Box<checker::Problem>),
    Earth(Box<Earth<'a>>),
}

impl<'a> Measured<'a> {
    pub fn new(named: &'a NamedProblem) -> Result<Self, InputError> {
        if named.problem.is_on_earth() {
            let earth = Earth::new(&named.problem, &named.line_labels, named.zone_labels());
            return Ok(Self::Earth(earth.into()));
        }
        Ok(Self::Plane(named.numbers()?.into()))
    }

    pub fn ground(&self) -> Ground<'_> {
        match self {
            Self::Plane(numbers) => Ground::Plane(numbers),
            Self::Earth(earth) => earth.ground(),
        }
    }
}

impl NamedProblem {
    /// Checks a plan, a certificate or both, as `barrier-cover verify` does. Each is the bytes of a JSON
    /// file, whoever wrote it. A certificate alone must show that there is no cover.
    ///
    /// If the rules are [partial](crate::Rules::is_partial) and the plan lists its stretches, it is checked
    /// under [`Stretches::Many`], since that is the only rule under which a solver leaves something out.
    /// An instance with the key `"stretches": "one"` keeps that rule.
    ///
    /// # Errors
    /// If a file is malformed, there is neither, or the problem has no certificates. A plan or a certificate
    /// that fails is no error, but a verdict.
    pub fn verify(
        &self,
        plan: Option<&[u8]>,
        certificate: Option<&[u8]>,
    ) -> Result<Verdict, BadInput> {
        self.verify_with(plan, certificate, VerifyOptions::default())
    }

    /// As [`Self::verify`], with these `options`.
    ///
    /// # Errors
    /// As for [`Self::verify`].
    pub fn verify_with(
        &self,
        plan: Option<&[u8]>,
        certificate: Option<&[u8]>,
        options: VerifyOptions,
    ) -> Result<Verdict, BadInput> {
        let text = plan.map(|bytes| decode(bytes.into())).transpose().map_err(BadInput::Plan)?;
        let named = self.clone().for_plan(|| text.as_deref().is_some_and(PlanFile::has_stretches));
        let named =
            named.map_err(|error| BadInput::Instance(InputError::new(error.to_string())))?;
        let measured = Measured::new(&named).map_err(BadInput::Instance)?;
        let ground = measured.ground();
        let rule = numbers::rule(&named.problem);
        let layout = |text| PlanFile::layout(text, rule, named.problem.rules().is_partial);
        let read = |text| PlanFile::parse_for(text, &named.names, layout(text), ground.lengths());
        let mut plan = text.as_deref().map(read).transpose().map_err(BadInput::Plan)?;
        let read = |bytes| ground.certifiable().and_then(|_| read_certificate(bytes));
        let certificate = certificate.map(read).transpose().map_err(BadInput::Certificate)?;
        let note = plan.as_mut().and_then(|file| add_stated_routes(&named, ground, file));
        let mut inspection = inspect(&named, ground, plan.as_ref(), options);
        note.into_iter().for_each(|note| inspection.add_note(note));
        inspection.conclude(certificate.as_ref())
    }

    /// The problem to hold a plan against. A partial plan for one line is written with stretches, and may
    /// have several in a flight.
    pub(crate) fn for_plan(self, has_stretches: impl FnOnce() -> bool) -> Result<Self, Error> {
        let rules = self.problem.rules();
        if !rules.is_partial || self.keeps_one_stretch || !has_stretches() {
            return Ok(self);
        }
        self.with_rules(rules.with_stretches(Stretches::Many))
    }
}

/// The checker's look at a `plan` for the problem that is `named`, and measured as the `ground`.
pub fn inspect<'a>(
    named: &NamedProblem,
    ground: Ground<'a>,
    plan: Option<&'a PlanFile>,
    VerifyOptions { objective, needs_exact_range }: VerifyOptions,
) -> Inspection<'a> {
    let mut options = checker::Options::default();
    options.allows_partial = named.problem.rules().is_partial;
    options.objective = objective.map(asked);
    options.needs_exact_range = needs_exact_range;
    let mut inspection = Inspection::new(ground, plan, &options);
    if plan.and_then(MadeWith::read).is_some() {
        inspection.take_as_checked("made_with");
    }
    for difference in plan.into_iter().flat_map(|file| made_with::differences(named, file)) {
        inspection.add_difference(difference.term, difference.sentence);
    }
    inspection
}

/// Gives its route to each flight that lists none, and states the length of the shortest way round the zones. A plan
/// that was typed from the table is such. It words the note on that.
pub fn add_stated_routes(
    named: &NamedProblem,
    ground: Ground,
    file: &mut PlanFile,
) -> Option<String> {
    let is_straight =
        MadeWith::read(file).and_then(|own| own.zones).is_some_and(|own| own.is_empty());
    if is_straight || file.plan.flights.iter().all(|flight| flight.length.is_none()) {
        return None;
    }
    let (mut ways, _) = ways_round(&named.problem, ground.lengths(), &file.plan).ok()?;
    ways.retain(|way| way.is_stated);
    let tours = listed(&ways, "", |way| (way.tour + 1).to_string());
    let note = format!(
        "these tours list no route, and were checked on the shortest way round the zones, whose length they state: {tours}"
    );
    let note = (!ways.is_empty()).then_some(note);
    for way in ways {
        file.plan.flights[way.tour].route = Some(way.route);
    }
    note
}
