//! Handing a problem and a plan to the checker.

use barrier_cover_checker::number::nearest;
use barrier_cover_checker::read::{PlanFile, decode};
use barrier_cover_checker::{self as checker, BadInput, Ground, Inspection, Verdict};

use super::earth::Earth;
use super::{InputError, NamedProblem, read_certificate};
use crate::exact::{asked, numbers};
use crate::{Error, Objective, Stretch, Stretches};

pub use super::earth::shape;

/// What [`NamedProblem::verify_with`] asks of a plan.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// The question to answer. Without one it is the plan's own objective, or else the least total.
    pub objective: Option<Objective>,
    /// Whether a plan that needs the tolerance fails.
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
            return Ok(Self::Earth(Earth::new(&named.problem).into()));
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
        let read = |text| PlanFile::parse(text, &named.names, layout(text));
        let plan = text.as_deref().map(read).transpose().map_err(BadInput::Plan)?;
        let read = |bytes| ground.certifiable().and_then(|_| read_certificate(bytes));
        let certificate = certificate.map(read).transpose().map_err(BadInput::Certificate)?;
        inspect(&named, ground, plan.as_ref(), options).conclude(certificate.as_ref())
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
    options.speed = named.problem.speed().map(numbers::decimal);
    Inspection::new(ground, plan, &options)
}

/// A stretch that a plan states, with its ends rounded.
pub fn in_floats(stretch: &checker::Stretch) -> Stretch {
    Stretch { line: stretch.line, from: nearest(&stretch.from), to: nearest(&stretch.to) }
}
