//! What a result of the paper's method says of the paper's rule that each drone covers at least 1.

use std::io::{self, Write};

use serde_json::json;

use super::{CurveReport, Report, counted, listed, rounded};
use crate::planner::straight_for_paper;
use crate::reference::paper::min_stretch::too_few;
use crate::{Problem, TOLERANCE};

/// The least length that the paper lets a drone cover.
const LEAST: f64 = 1.0;

const RULE: &str = "the paper has each drone cover a length of at least 1";

/// A plan that breaks the rule.
struct Breach {
    short_tours: usize,
    shortest: f64,
    /// The most drones that surely have no cover by the rule.
    too_few: usize,
}

impl Breach {
    fn of(report: &Report) -> Option<Self> {
        let step = report.method.1?;
        let stretches = report.flights().iter().map(|flight| flight.stretches[0].length());
        let short = stretches.filter(|&length| is_short(length));
        let shortest = short.clone().reduce(f64::min)?;
        Some(Self {
            short_tours: short.count(),
            shortest,
            too_few: ruled_out(report.problem(), step),
        })
    }

    fn leaves_no_cover(&self, problem: &Problem) -> bool {
        self.too_few >= problem.max_drones().unwrap_or(usize::MAX)
    }
}

/// The warning for a plan on a grid that breaks the rule.
pub fn of_plan(report: &Report) -> Option<String> {
    let breach = Breach::of(report)?;
    let consequence = if breach.too_few == usize::MAX {
        "By that rule there is no cover on this grid"
    } else if breach.leaves_no_cover(report.problem()) {
        "By that rule there is no cover on this grid with this fleet"
    } else {
        "By that rule the answer may be worse"
    };
    Some(format!(
        "{RULE}, and this plan has {} that cover{} less, down to {} (min_stretch). {consequence}",
        counted(breach.short_tours, "drone"),
        if breach.short_tours == 1 { "s" } else { "" },
        rounded(breach.shortest)
    ))
}

/// The warning for a curve on a grid, where some of its plans break the rule.
pub fn of_curve(report: &CurveReport) -> Option<String> {
    let fleets = short_fleets(report);
    let fleets = (!fleets.is_empty()).then(|| listed(&fleets, "", usize::to_string))?;
    let consequence = match ruled_out_of_curve(report) {
        None => "those totals may be higher".into(),
        Some(usize::MAX) => "there is no cover on this grid".into(),
        Some(most) => {
            format!("there is no cover on this grid with {} or fewer", counted(most, "drone"))
        }
    };
    Some(format!(
        "{RULE}, and the plan for a fleet of {fleets} does not (min_stretch). By that rule {consequence}"
    ))
}

/// The key `min_stretch` of a plan that breaks the rule, after a comma.
pub fn write_of_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let Some(breach) = Breach::of(report) else { return Ok(()) };
    write!(out, ",\n  \"min_stretch\": {{\"length\": {LEAST}")?;
    write!(out, ", \"short_tours\": {}", breach.short_tours)?;
    write!(out, ", \"no_cover\": {}}}", breach.leaves_no_cover(report.problem()))
}

/// The same key of a curve that has the warning.
pub fn write_of_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    let short = short_fleets(report);
    if short.is_empty() {
        return Ok(());
    }
    let most = ruled_out_of_curve(report).unwrap_or(0);
    let fleets = report.points.iter().map(|point| point.drones).filter(|&drones| drones <= most);
    write!(out, ",\n  \"min_stretch\": {{\"length\": {LEAST}")?;
    write!(out, ", \"short_with\": {}", json!(short))?;
    write!(out, ", \"no_cover_with\": {}}}", json!(Vec::from_iter(fleets)))
}

/// The fleets of a curve whose plans break the rule.
fn short_fleets(report: &CurveReport) -> Vec<usize> {
    let points = report.points.iter().filter(|point| point.shortest_stretch.is_some_and(is_short));
    points.map(|point| point.drones).collect()
}

fn is_short(stretch: f64) -> bool {
    stretch < LEAST * (1.0 - TOLERANCE)
}

/// The most drones that the rule leaves no cover, if the curve has a point for so few.
fn ruled_out_of_curve(report: &CurveReport) -> Option<usize> {
    let most = ruled_out(report.named.problem(), report.method.1?);
    (report.points.first()?.drones <= most).then_some(most)
}

fn ruled_out(problem: &Problem, step: f64) -> usize {
    straight_for_paper(problem).map_or(0, |instance| too_few(&instance, LEAST, step))
}
