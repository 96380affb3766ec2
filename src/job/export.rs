//! The job of `export`: anyone's plan is completed, checked, and written as `solve` writes its own.

use barrier_cover_checker::read::{Owner, PlanFile};
use barrier_cover_checker::wording::at_most;
use barrier_cover_checker::{Ground, Inspection};
use barrier_cover_maps::Edges;
use serde_json::Value;

use super::input::Terrain;
use super::verify::{Case, Verification};
use super::{Answer, Failure, Observer, Request, delivery, export_times};
use crate::formats::verify_routes::{self, WayRound, ways_round};
use crate::formats::{Report, Unit, excerpt, listed, made_with};
use crate::{Flight, Objective, Problem, Solution};

/// What a plan states that changes with the length of a flight.
const OF_LENGTHS: &str =
    "total_length total_time longest_tour patrol_time cost depots gap time end";

/// A plan that is ready to be written, or why it does not hold.
struct Completed {
    report: Result<Report, Failure>,
    terrain: Terrain,
    messages: Messages,
}

#[derive(Default)]
struct Messages {
    notes: Vec<String>,
    warnings: Vec<String>,
}

impl Request {
    /// Does the work of `barrier-cover export`. The plan gets the routes and the times that it lacks, and is then
    /// checked as by [`Self::verify`]. The result claims no bound.
    ///
    /// # Errors
    /// If the input or a flag is wrong, or the plan does not hold. Nothing is then written.
    pub fn export(&self, observer: &mut dyn Observer) -> Result<Answer, Failure> {
        self.check(&format!("plan partial objective exact-range {}", delivery::FLAGS))?;
        if self.plan.is_none() {
            return Err(Failure::at("--plan", "there is nothing to export; give a plan"));
        }
        let delivery = self.delivery()?;
        let attempt = |case: Case| {
            delivery.check(case.named.problem())?;
            self.complete(case)
        };
        let Completed { report, terrain, messages } =
            self.try_case(Edges::default(), observer, attempt)?;
        messages.notes.into_iter().for_each(|note| observer.note(note));
        delivery.deliver(report?, &terrain, Vec::new(), messages.warnings, observer)
    }

    /// Completes and checks the plan of a `case`. It also gives its number of faults.
    fn complete(&self, case: Case) -> Result<(usize, Completed), Failure> {
        let problem = case.named.problem();
        let measured = case.measure()?;
        let ground = measured.ground();
        let mut assumed = Vec::from_iter(case.note.clone());
        let mut file = case.plan_file(ground, &mut assumed)?.unwrap_or_default();
        case.refuse_unread_start(&file)?;
        let mut messages = compare_terms(&case, &file)?;
        let notes = &mut messages.notes;
        notes.extend(assumed);

        let ways = ways_round(problem, ground.lengths(), &file.plan);
        let (ways, lost) = ways.map_err(|error| self.input.blame(&error))?;
        if !ways.is_empty() {
            let tours = listed(&ways, "", |way| (way.tour + 1).to_string());
            notes.push(format!(
                "found the shortest way round the zones for each of these tours: {tours}"
            ));
        }
        let was_changed = add_routes(problem, ways, &mut file);
        if problem.turnaround().is_some() && file.plan.flights.iter().any(|own| own.start.is_none())
        {
            let flights = flights(problem, ground, &case.inspect(ground, Some(&file)));
            notes.extend(flights.and_then(|own| export_times::fill(problem, &own, &mut file.plan)));
            // What the plan says of its drones was said of flights that had no times.
            file.figures
                .retain(|own| !["depots", "drones_lower_bound"].contains(&own.key.as_str()));
        }

        let mut inspection = case.inspect(ground, Some(&file));
        if !was_changed {
            case.check_drawings(ground, &mut inspection)?;
        }
        let faults = inspection.fault_count();
        let solution = solution(problem, ground, &inspection);
        let Verification { json, table } = case.conclude(inspection, None)?;
        if table.is_err() && !lost.is_empty() {
            let tours = listed(&lost, "", |tour| (tour + 1).to_string());
            notes.push(format!(
                "found no way round the zones, within the range, for these tours: {tours}"
            ));
        }
        let unmeasured = || Failure::Internal("a plan that holds was not measured".into());
        let report = table.and_then(|_| solution.ok_or_else(unmeasured)).map(|solution| {
            notes.extend(export_times::notes(&file.plan, &solution));
            notes.extend(unread(&file, &json));
            notes.extend(self.input.crossings(&case.named, solution.flights()));
            report(&case, solution)
        });
        messages.warnings.extend(doubts(&json, problem));
        Ok((faults, Completed { report, terrain: case.terrain, messages }))
    }
}

fn report(case: &Case, solution: Solution) -> Report {
    let mut report = Report::given(&case.named, solution);
    if case.question == Objective::Covered && !report.solution.uncovered().is_empty() {
        // Even with --partial, only this question excuses what is left out within reach.
        report.question = Objective::Covered;
        report.objective = "covered";
    }
    report
}

/// The messages on the terms that are not the plan's own. A plan for zones is refused without any, since its missions
/// could then be shortened into them.
fn compare_terms(case: &Case, file: &PlanFile) -> Result<Messages, Failure> {
    let mut messages = Messages::default();
    for difference in made_with::differences(&case.named, file) {
        if !difference.leaves_zones_out {
            messages.notes.push(difference.sentence);
        } else if case.named.problem().zones().is_empty() {
            return Err(Failure::at("--plan", difference.sentence));
        } else {
            messages.warnings.push(difference.sentence);
        }
    }
    Ok(messages)
}

/// Gives the flights their `ways` round the zones. It tells whether that made a flight another than the plan
/// states. What the plan says of such lengths, and of the times that follow from them, is then dropped.
fn add_routes(problem: &Problem, ways: Vec<WayRound>, file: &mut PlanFile) -> bool {
    let mut is_changed = vec![false; file.plan.flights.len()];
    for way in ways {
        let flight = &mut file.plan.flights[way.tour];
        flight.route = Some(way.route);
        if !way.is_stated {
            flight.length = None;
            is_changed[way.tour] = true;
        }
    }
    if !is_changed.contains(&true) {
        return false;
    }
    file.plan.total_length = None;
    file.figures.retain(|figure| {
        let is_kept =
            matches!(figure.owner, Owner::Tour(tour) if !is_changed[tour] && figure.key != "end");
        is_kept || !OF_LENGTHS.split(' ').any(|key| key == figure.key)
    });
    if problem.turnaround().is_some() {
        file.plan.flights.iter_mut().for_each(|flight| flight.start = None);
    }
    true
}

/// The flights that the `inspection` measured, if it could measure all.
fn flights(problem: &Problem, ground: Ground, inspection: &Inspection) -> Option<Vec<Flight>> {
    let (plan, turns) = inspection.measured()?;
    let flight =
        |(own, turns): (_, &Vec<_>)| verify_routes::flight(problem, ground.lengths(), own, turns);
    plan.flights.iter().zip(turns).map(flight).collect()
}

fn solution(problem: &Problem, ground: Ground, inspection: &Inspection) -> Option<Solution> {
    let (plan, _) = inspection.measured()?;
    let mut solution = Solution::new(flights(problem, ground, inspection)?);
    if plan.flights.iter().any(|flight| flight.start.is_some()) {
        solution.slots = export_times::slots(problem, &solution.flights, plan).unwrap_or_default();
    }
    let left_out = inspection.left_out().iter();
    let left_out = left_out.map(|part| verify_routes::stretch(problem, ground.lengths(), part));
    solution.uncovered = left_out.collect::<Option<_>>()?;
    Some(solution)
}

/// The note on what a plan says of its tours that nothing has read, from the `verdict` on it in JSON.
fn unread(file: &PlanFile, verdict: &str) -> Option<String> {
    let verdict: Value = serde_json::from_str(verdict).unwrap_or_default();
    let is_of_tour = |key: &&str| {
        file.figures.iter().any(|own| own.key == *key && matches!(own.owner, Owner::Tour(_)))
    };
    let unchecked = verdict["unchecked"].as_array()?.iter().filter_map(Value::as_str);
    // Our own maps number each drone's trips, and those are worked out anew.
    let keys = Vec::from_iter(unchecked.filter(is_of_tour).filter(|&key| key != "trip"));
    (!keys.is_empty()).then(|| {
        let keys = listed(&keys, "", |key| excerpt(key));
        format!("did not use the tours' {keys}; a take-off is read from \"start\"")
    })
}

/// The warnings about a plan that holds, from the `verdict` on it in JSON.
fn doubts(verdict: &str, problem: &Problem) -> Vec<String> {
    let verdict: Value = serde_json::from_str(verdict).unwrap_or_default();
    let rounded =
        |key: &str| verdict["rounded"][key].as_f64().filter(|&amount| amount > 0.0).map(at_most);
    let [length, time] = if problem.is_on_earth() { [" m", " s"] } else { ["", ""] };
    let mut warnings = Vec::new();
    let cause = "the plan passes only with its figures taken as rounded";
    if let Some(excess) = rounded("over_range_by") {
        warnings.push(format!(
            "{cause}: a flight is over its range by up to {excess}{length}, and is written as it is"
        ));
    }
    if let Some(early) = rounded("too_soon_by") {
        warnings.push(format!(
            "{cause}: a take-off is up to {early}{time} too soon, and is written that much later"
        ));
    }
    if let Some(rest) = verdict["uncovered_length"].as_f64().filter(|&rest| rest > 0.0) {
        let rest = Unit::of(problem.is_on_earth()).named(rest);
        warnings.push(format!("the plan is PARTIAL: {rest} of line is not covered"));
    }
    warnings
}
