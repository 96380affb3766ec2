//! Results as JSON, with one tour or one point of a curve to a line.

use std::io::{self, Write};

use barrier_cover_checker::read::PLAN_FORMAT;
use barrier_cover_oracle::Enclosure;
use serde_json::json;

use super::list::write_list;
use crate::formats::made_with::MadeWith;
use crate::formats::number::write_number;
use crate::formats::report::curve_ignores_zones;
use crate::formats::rules::stretches_name;
use crate::formats::{CurveReport, DepotCurve, ExactReport, NamedProblem, Report, decimals};
use crate::{Objective, Stretch};

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    write_head(out, report)?;
    write_tail(out, report)
}

/// The plan without its tours.
pub fn write_summary(out: &mut impl Write, report: &Report) -> io::Result<()> {
    write_head(out, report)?;
    write_figures(out, report)?;
    out.write_all(b"\n}\n")
}

/// The oracle's plan, with the exact enclosure of its total.
pub fn write_optimum(out: &mut impl Write, report: &ExactReport) -> io::Result<()> {
    write_head(out, &report.plan)?;
    write_enclosure(out, "enclosure", &report.total)?;
    if let Some(longest) = &report.longest {
        write_enclosure(out, "longest_enclosure", longest)?;
    }
    if let Some(cost) = &report.cost {
        write_enclosure(out, "cost_enclosure", cost)?;
    }
    write!(out, ",\n  \"drones_searched\": {}", report.drones_searched)?;
    write!(out, ",\n  \"complete\": {}", report.complete)?;
    write_tail(out, &report.plan)
}

/// As strings, because most readers would round a number to a double.
fn write_enclosure(out: &mut impl Write, key: &str, enclosure: &Enclosure) -> io::Result<()> {
    let (lower, upper) = decimals(enclosure);
    write!(out, ",\n  \"{key}\": {{\"lower\": \"{lower}\", \"upper\": \"{upper}\"}}")
}

pub fn write_curve(out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
    write!(out, "{{\n  \"format\": {PLAN_FORMAT}")?;
    write_setting(out, &report.named, report.method)?;
    crate::formats::min_stretch::write_of_curve(out, report)?;
    if let Some(bound) = report.drones_lower_bound {
        write!(out, ",\n  \"drones_lower_bound\": {bound}")?;
        write!(out, ",\n  \"not_proved\": {}", json!(report.not_proved()))?;
    }
    write_caveats(out, &report.named, report.was_stopped)?;
    out.write_all(b",\n  \"curve\": ")?;
    write_list(out, 2, &report.points, |out, point| {
        write!(out, "{{\"drones\": {}", point.drones)?;
        write_number(out, ", \"total_length\": ", point.total_length)?;
        write_if_any(out, ", \"total_time\": ", report.named.problem.time_of(point.total_length))?;
        write_or_null(out, ", \"lower_bound\": ", point.lower_bound)?;
        write!(out, ", \"needs_tolerance\": {}}}", point.needs_tolerance)
    })?;
    out.write_all(b"\n}\n")
}

pub fn write_depot_curve(out: &mut impl Write, curve: &DepotCurve) -> io::Result<()> {
    let named = &curve.named;
    write!(out, "{{\n  \"format\": {PLAN_FORMAT},\n  \"by\": \"depots\"")?;
    write_setting(out, named, curve.method())?;
    write!(out, ",\n  \"depots_lower_bound\": {}", curve.depots_lower_bound)?;
    write!(out, ",\n  \"not_proved\": {}", json!(curve.not_proved()))?;
    write_caveats(out, named, curve.was_stopped)?;
    out.write_all(b",\n  \"curve\": ")?;
    write_list(out, 2, curve.points.iter().enumerate(), |out, (index, point)| {
        write!(out, "{{\"depots\": {}", point.max_depots)?;
        write_number(out, ", \"total_length\": ", point.total_length)?;
        write_if_any(out, ", \"total_time\": ", named.problem.time_of(point.total_length))?;
        write_or_null(out, ", \"saving\": ", curve.saving(index))?;
        write_number(out, ", \"lower_bound\": ", point.lower_bound)?;
        write!(out, ", \"needs_tolerance\": {}", point.needs_tolerance)?;
        write!(out, ", \"drones\": {}", point.drones)?;
        write_number(out, ", \"depots_cost\": ", point.depots_cost)?;
        let names = Vec::from_iter(point.used.iter().map(|&depot| named.names.get(depot)));
        write!(out, ", \"names\": {}}}", json!(names))
    })?;
    out.write_all(b"\n}\n")
}

/// The keys of a curve whose bounds ignore the zones, or that was stopped.
fn write_caveats(out: &mut impl Write, named: &NamedProblem, was_stopped: bool) -> io::Result<()> {
    if curve_ignores_zones(named) {
        write!(out, ",\n  \"bound_knows_zones\": false")?;
    }
    if was_stopped {
        write!(out, ",\n  \"stopped\": true")?;
    }
    Ok(())
}

/// The keys up to `total_length`.
fn write_head(out: &mut impl Write, report: &Report) -> io::Result<()> {
    // A plan from elsewhere has none, but for the one that lets it leave a part out.
    let objective = (!report.is_given() || report.seeks_most_line()).then_some(report.objective);
    write!(out, "{{\n  \"format\": {PLAN_FORMAT},\n  \"objective\": {}", json!(objective))?;
    write_setting(out, &report.named, report.method)?;
    write!(out, ",\n  \"made_with\": {}", MadeWith::of(&report.named).json())?;
    write_number(out, ",\n  \"barrier_length\": ", report.problem().length())?;
    write_number(out, ",\n  \"total_length\": ", report.total_length)
}

/// The keys between `total_length` and `tours`.
fn write_figures(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let bound = report.bound;
    write_if_any(out, ",\n  \"total_time\": ", report.named.problem.time_of(report.total_length))?;
    write_number(out, ",\n  \"longest_tour\": ", report.solution.longest_flight())?;
    write_if_any(out, ",\n  \"longest_lower_bound\": ", report.solution.longest_lower_bound())?;
    write_or_null(out, ",\n  \"lower_bound\": ", bound.map(|bound| bound.lower))?;
    if let Some(bound) = bound.filter(|_| report.lists_stretches()) {
        write_number(out, ",\n  \"gap\": ", bound.gap())?;
    }
    write!(out, ",\n  \"needs_tolerance\": {}", report.solution.needs_tolerance())?;
    crate::formats::min_stretch::write_of_plan(out, report)?;
    if report.solution.was_stopped() {
        write!(out, ",\n  \"stopped\": true")?;
    }
    write!(out, ",\n  \"drones\": {}", report.solution.drones())?;
    write_patrol(out, report)?;
    write_depots(out, report)?;
    if report.lists_stretches() {
        out.write_all(b",\n  \"lines\": ")?;
        write_list(out, 2, report.problem().lines().iter().enumerate(), |out, (index, line)| {
            write!(out, "{{\"name\": {}", json!(report.named.line_name(index)))?;
            write_number(out, ", \"length\": ", line.length())?;
            out.write_all(b"}")
        })?;
    }
    if report.problem().rules().is_partial || report.seeks_most_line() {
        write_stretches(out, ",\n  \"uncovered\": ", report.solution.uncovered())?;
    }
    Ok(())
}

/// The keys of a schedule, of zones, and of a plan for the most line.
fn write_patrol(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let solution = &report.solution;
    if let Some(time) = solution.patrol_time() {
        write!(out, ",\n  \"flights\": {}", solution.flights().len())?;
        write_number(out, ",\n  \"patrol_time\": ", time)?;
    }
    write_if_any(out, ",\n  \"time_lower_bound\": ", solution.time_lower_bound())?;
    if report.seeks_most_line() {
        write_number(out, ",\n  \"covered_length\": ", report.covered_length())?;
        write_or_null(out, ",\n  \"covered_upper_bound\": ", solution.covered_upper_bound())?;
    }
    if report.has_zones() && !report.is_given() {
        write!(out, ",\n  \"bound_knows_zones\": {}", solution.bound_knows_zones())?;
    }
    Ok(())
}

/// The key `depots_used`, and where they apply the cost, the bounds on counts, and each depot's share.
fn write_depots(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let Report { named, solution, .. } = report;
    if let Some(bound) = solution.drones_lower_bound() {
        write!(out, ",\n  \"drones_lower_bound\": {bound}")?;
    }
    write!(out, ",\n  \"depots_used\": {}", solution.depots_used().len())?;
    if !(report.is_about_depots() || report.is_patrol() || report.is_given()) {
        if solution.is_heuristic()
            && matches!(report.question, Objective::Drones | Objective::Longest)
        {
            write!(out, ",\n  \"not_proved\": {}", json!(report.not_proved()))?;
        }
        return Ok(());
    }
    if let Some(bound) = solution.depots_lower_bound() {
        write!(out, ",\n  \"depots_lower_bound\": {bound}")?;
    }
    let length_cost = Some(named.problem.length_cost()).filter(|&cost| cost > 0.0);
    write_if_any(out, ",\n  \"length_cost\": ", length_cost)?;
    write_if_any(out, ",\n  \"cost\": ", report.cost())?;
    write_if_any(out, ",\n  \"cost_lower_bound\": ", solution.cost_lower_bound())?;
    write!(out, ",\n  \"not_proved\": {}", json!(report.not_proved()))?;
    out.write_all(b",\n  \"depots\": ")?;
    write_list(out, 2, report.shares(), |out, share| {
        let name = json!(named.names.get(share.depot));
        write!(out, "{{\"name\": {name}, \"drones\": {}", share.drones)?;
        if solution.schedule().is_some() {
            write!(out, ", \"flights\": {}", share.flights)?;
            write_if_any(out, ", \"busy_time\": ", share.busy_time(&named.problem))?;
            write_number(out, ", \"last_landing\": ", share.last_landing)?;
        }
        write_number(out, ", \"cost\": ", named.problem.depot_terms(share.depot).cost)?;
        out.write_all(b"}")
    })
}

fn write_stretches(out: &mut impl Write, prefix: &str, stretches: &[Stretch]) -> io::Result<()> {
    write!(out, "{prefix}[")?;
    for (index, stretch) in stretches.iter().enumerate() {
        write!(out, "{}{{\"line\": {}", if index == 0 { "" } else { ", " }, stretch.line + 1)?;
        write_number(out, ", \"from\": ", stretch.from)?;
        write_number(out, ", \"to\": ", stretch.to)?;
        out.write_all(b"}")?;
    }
    out.write_all(b"]")
}

/// The keys after `total_length`.
fn write_tail(out: &mut impl Write, report: &Report) -> io::Result<()> {
    write_figures(out, report)?;
    let has_routes = report.has_routes();
    out.write_all(b",\n  \"tours\": ")?;
    write_list(out, 2, report.flights().iter().enumerate(), |out, (index, tour)| {
        out.write_all(b"{\"depot\": ")?;
        serde_json::to_writer(&mut *out, &*report.named.names.get(tour.depot))?;
        if report.lists_stretches() {
            write_stretches(out, ", \"stretches\": ", &tour.stretches)?;
        } else {
            write_number(out, ", \"from\": ", tour.stretches[0].from)?;
            write_number(out, ", \"to\": ", tour.stretches[0].to)?;
        }
        write_number(out, ", \"length\": ", tour.length)?;
        write_if_any(out, ", \"time\": ", report.named.problem.time_of(tour.length))?;
        if let Some(slot) = report.slot(index) {
            write!(out, ", \"drone\": {}", report.drone_of(index))?;
            write_number(out, ", \"start\": ", slot.start)?;
            write_number(out, ", \"end\": ", slot.end)?;
        }
        if has_routes {
            write_route(out, &report.problem().route(tour))?;
        }
        out.write_all(b"}")
    })?;
    out.write_all(b"\n}\n")
}

fn write_route(out: &mut impl Write, route: &[[f64; 2]]) -> io::Result<()> {
    out.write_all(b", \"route\": [")?;
    for (index, &[x, y]) in route.iter().enumerate() {
        write_number(out, if index == 0 { "[" } else { ", [" }, x)?;
        write_number(out, ", ", y)?;
        out.write_all(b"]")?;
    }
    out.write_all(b"]")
}

/// The keys `method` and `rules`, and where they apply `step`, `unit`, `edges` and `speed`.
pub fn write_setting(
    out: &mut impl Write,
    named: &NamedProblem,
    (method, step): (&str, Option<f64>),
) -> io::Result<()> {
    write!(out, ",\n  \"method\": \"{method}\"")?;
    write_if_any(out, ",\n  \"step\": ", step)?;
    let stretches = stretches_name(&named.problem);
    let is_ring = named.problem.rules().is_ring;
    write!(out, ",\n  \"rules\": {{\"stretches\": \"{stretches}\", \"ring\": {is_ring}}}")?;
    if named.problem.is_on_earth() {
        out.write_all(b",\n  \"unit\": \"m\"")?;
    }
    if let Some(edges) = named.map.edges {
        write!(out, ",\n  \"edges\": \"{}\"", edges.name())?;
    }
    write_if_any(out, ",\n  \"speed\": ", named.problem.speed())
}

pub fn write_if_any(out: &mut impl Write, prefix: &str, value: Option<f64>) -> io::Result<()> {
    value.map_or(Ok(()), |value| write_number(out, prefix, value))
}

pub fn write_or_null(out: &mut impl Write, prefix: &str, value: Option<f64>) -> io::Result<()> {
    match value {
        Some(value) => write_number(out, prefix, value),
        None => write!(out, "{prefix}null"),
    }
}
