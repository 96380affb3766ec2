//! "No cover" as JSON, for `--cause`.

use std::slice;

use barrier_cover_checker::read::PLAN_FORMAT;
use serde_json::{Value, json};

use super::options::Input;
use super::out_of_scale::is_out_of_scale;
use super::runs_out::{Reinforcement, reinforcements};
use crate::formats::NamedProblem;
use crate::formats::rules::stretches_name;
use crate::job::Failure;
use crate::{Cure, NoCover, Objective, Stretch};

impl Input {
    /// The file that tells of a `cause`, whose message is in the `failure`. Each cure was tried alone. The
    /// `alternatives` are flags that ask another question.
    pub(crate) fn cause_json(
        &self,
        named: &NamedProblem,
        cause: &NoCover,
        objective: Objective,
        failure: &Failure,
        alternatives: Vec<Value>,
    ) -> String {
        let problem = named.problem();
        let (kind, stretches, mut cures) = self.parts_of(named, cause);
        if matches!(objective, Objective::Time | Objective::Longest) {
            // These need a limit on the fleet.
            cures.retain(|cure| cure.get("max_drones") != Some(&Value::Null));
        }
        let stretch = |own: &Stretch| json!({"line": own.line + 1, "from": own.from, "to": own.to});
        let in_zone = |(part, zone): &(Stretch, usize)| {
            let mut part = stretch(part);
            part["zone"] = json!(zone + 1);
            part["zone_name"] = json!(named.zone_names.get(*zone).cloned().flatten());
            part
        };
        let stretches = match cause {
            NoCover::InZones { parts, .. } => parts.iter().map(in_zone).collect(),
            _ => stretches.iter().map(stretch).collect(),
        };
        let rules = json!({"stretches": stretches_name(problem), "ring": problem.rules().is_ring});
        let mut fields = vec![
            ("format", json!(PLAN_FORMAT)),
            ("cause", json!(kind)),
            ("is_sure", json!(cause.is_sure())),
            ("message", json!(failure.to_string())),
            ("rules", rules),
            ("stretches", stretches),
            ("cures", Value::Array(cures)),
            ("alternatives", Value::Array(alternatives)),
        ];
        fields.extend(problem.is_on_earth().then(|| ("unit", json!("m"))));
        let lines = Vec::from_iter(fields.iter().map(|(key, value)| format!("  {key:?}: {value}")));
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    /// The name of a `cause`, its stretches and its cures.
    fn parts_of<'a>(
        &self,
        named: &NamedProblem,
        cause: &'a NoCover,
    ) -> (&'static str, &'a [Stretch], Vec<Value>) {
        let range = |usable: f64| json!({"range": self.range_before_reserve(usable)});
        let is_advice = |usable: &f64| !is_out_of_scale(&named.problem, *usable);
        let fleet = |drones: usize| json!({"max_drones": drones});
        let depots = |depots: usize, drones: Option<usize>| {
            let mut cure = drones.map_or(json!({}), fleet);
            cure["max_depots"] = json!(depots);
            cure
        };
        let cures = |cure: &Cure| {
            let at_one = |own: &Reinforcement| {
                let mut cure = own.range.map_or(json!({}), range);
                cure["name"] = json!(named.names.get(own.depot));
                cure["max_drones"] = json!(own.limit);
                cure
            };
            let more = Vec::from_iter(reinforcements(&named.problem, cure).iter().map(at_one));
            let more = (!more.is_empty()).then(|| json!({"depots": more}));
            more.into_iter().chain(cure.range.filter(is_advice).map(range)).collect()
        };
        match cause {
            NoCover::OutOfReach { stretches, sufficient_range, .. }
            | NoCover::NotReached { stretches, sufficient_range, .. }
                if !is_advice(sufficient_range) =>
            {
                ("out_of_reach", stretches, Vec::new())
            }
            NoCover::OutOfReach {
                stretches, sufficient_range, needs_continuous_method, ..
            } => {
                let mut cure = range(*sufficient_range);
                if *needs_continuous_method {
                    cure["method"] = json!("continuous");
                }
                ("out_of_reach", stretches, vec![cure])
            }
            // That range is only known to reach the stretches, so it is no cure.
            NoCover::NotReached { stretches, depots_differ: true, .. } => {
                ("out_of_reach", stretches, Vec::new())
            }
            NoCover::NotReached { stretches, sufficient_range, .. } => {
                let mut cure = range(*sufficient_range);
                if named.problem.max_drones().is_some() {
                    cure["max_drones"] = Value::Null;
                }
                ("out_of_reach", stretches, vec![cure])
            }
            NoCover::RunsOut { stretch, is_out_of_reach, cure, .. } => {
                let kind = if *is_out_of_reach { "out_of_reach" } else { "runs_out" };
                (kind, slice::from_ref(stretch), cures(cure))
            }
            NoCover::LimitsNotMet { stretch, cure, .. } => {
                ("runs_out", slice::from_ref(stretch), cures(cure))
            }
            NoCover::TooFewDrones { needed, .. } => ("too_few_drones", &[], vec![fleet(*needed)]),
            NoCover::NotFound { found, .. } => {
                ("too_few_drones", &[], Vec::from_iter(found.map(fleet)))
            }
            NoCover::TooFewDepots { needed, drones, .. } => {
                ("too_few_depots", &[], vec![depots(*needed, *drones)])
            }
            NoCover::DepotsNotFound { found, drones, .. } => {
                ("too_few_depots", &[], Vec::from_iter(found.map(|found| depots(found, *drones))))
            }
            NoCover::InZones { .. } => ("in_zone", &[], Vec::new()),
            NoCover::BeyondZones { stretches, sufficient_range, .. } => (
                "out_of_reach",
                stretches,
                Vec::from_iter(sufficient_range.filter(is_advice).map(range)),
            ),
            NoCover::Grid { needed_on_grid, finer_step, .. } => {
                let mut cures = vec![json!({"method": "continuous"})];
                cures.extend(finer_step.map(|step| json!({"step": step})));
                cures.extend(needed_on_grid.map(fleet));
                ("grid", &[], cures)
            }
            NoCover::GridAndFleet { needed, .. } => {
                ("grid", &[], vec![json!({"method": "continuous", "max_drones": needed})])
            }
        }
    }
}
