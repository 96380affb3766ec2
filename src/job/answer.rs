//! A job's result, which can be written in any of its formats.

use std::io;
use std::path::{Path, PathBuf};

use barrier_cover_maps::write::{self, Flights};

use super::output::{Destination, OutputFormat, Staged, text_of};
use super::{Failure, Input, Observer, Output};
use crate::formats::made_with::MadeWith;
use crate::formats::{
    CurveReport, DepotCurve, ExactReport, Report, Sink, TimeCurve, buffered, json,
};
use crate::{Solution, Stretch};

/// The result of `solve`, `fleet` or `oracle`.
#[derive(Debug)]
pub struct Answer {
    report: AnyReport,
    /// The files that it was read from, which it must not replace.
    inputs: Vec<PathBuf>,
    pub(super) missions: Vec<(String, String)>,
}

#[derive(Debug)]
pub(super) enum AnyReport {
    Plan(Box<Report>),
    Curve(Box<CurveReport>),
    DepotCurve(Box<DepotCurve>),
    TimeCurve(Box<TimeCurve>),
    Optimum(Box<ExactReport>),
}

impl Answer {
    pub(super) fn new(report: AnyReport, input: &Input) -> Self {
        let inputs = input.paths().filter_map(|path| path.canonicalize().ok()).collect();
        Self { report, inputs, missions: Vec::new() }
    }

    /// The flights, if this is the plan of `solve` or `export`.
    pub fn solution(&self) -> Option<&Solution> {
        match &self.report {
            AnyReport::Plan(report) => Some(&report.solution),
            _ => None,
        }
    }

    /// The file name and the text of each mission, if `missions` was [turned on](super::Request::turn_on).
    pub fn missions(&self) -> &[(String, String)] {
        &self.missions
    }

    /// Writes it to a file, whole or not at all. The `format` is spelt as for `--format`, and without one
    /// the extension chooses it.
    ///
    /// # Errors
    /// If this result has no such format, or the file is an input or cannot be written.
    pub fn write(
        &self,
        path: &Path,
        format: Option<&str>,
        observer: &mut dyn Observer,
    ) -> Result<(), Failure> {
        let format = self.format(format, Some(path))?;
        let destination = Destination::of(Some(path), self.inputs.iter().map(PathBuf::as_path))?;
        self.save(format, &destination, observer)
    }

    pub(super) fn save(
        &self,
        format: OutputFormat,
        destination: &Destination,
        observer: &mut dyn Observer,
    ) -> Result<(), Failure> {
        let staged = destination.stage(self.writer(format)?)?;
        if observer.may_replace() { Staged::commit_all([staged]) } else { Ok(()) }
    }

    /// What [`Self::write`] would write in this `format`.
    ///
    /// # Errors
    /// If this result has no such format.
    pub fn text(&self, format: &str) -> Result<String, Failure> {
        let writer = self.writer(self.format(Some(format), None)?)?;
        text_of(|text| buffered(text, writer))
    }

    /// Its JSON, but for the tours of a solver's plan, which may be millions.
    pub fn summary(&self) -> Result<String, Failure> {
        match &self.report {
            AnyReport::Plan(report) => text_of(|text| json::write_summary(text, report)),
            _ => self.text("json"),
        }
    }

    /// The format with this `name`, or else that of the `path`.
    fn format(&self, name: Option<&str>, path: Option<&Path>) -> Result<OutputFormat, Failure> {
        let format = name.map(OutputFormat::parse).transpose();
        let format = format.map_err(|problem| Failure::at("--format", problem))?;
        let can_be_map = matches!(self.report, AnyReport::Plan(_));
        Output { format, path: path.map(Path::to_owned) }.format(can_be_map)
    }

    /// What writes it in this `format`. A map is made now, so that its failure comes before any output.
    pub(super) fn writer(
        &self,
        format: OutputFormat,
    ) -> Result<impl FnOnce(&mut Sink) -> io::Result<()>, Failure> {
        let mut map = None;
        if let (AnyReport::Plan(report), OutputFormat::Geojson | OutputFormat::Kml) =
            (&self.report, format)
        {
            if !report.problem().is_on_earth() {
                refuse_maps(format, false)?;
            }
            map = Some(flights(report)?);
        }
        Ok(move |out: &mut Sink| match (format, &self.report, map) {
            (OutputFormat::Common(format), AnyReport::Plan(plan), _) => format.plan(out, plan),
            (OutputFormat::Common(format), AnyReport::Curve(curve), _) => format.curve(out, curve),
            (OutputFormat::Common(format), AnyReport::DepotCurve(curve), _) => {
                format.depot_curve(out, curve)
            }
            (OutputFormat::Common(format), AnyReport::TimeCurve(curve), _) => {
                curve.write(out, format)
            }
            (OutputFormat::Common(format), AnyReport::Optimum(best), _) => {
                format.optimum(out, best)
            }
            (OutputFormat::Geojson, _, Some(map)) => write::geojson(out, &map),
            (OutputFormat::Kml, _, Some(map)) => write::kml(out, &map),
            (_, _, None) => Err(io::Error::other("this result is no map")),
        })
    }
}

/// A plan on the Earth, as the writers of maps and missions take it.
pub(super) fn flights(report: &Report) -> Result<Flights, Failure> {
    let Report { named, solution, .. } = report;
    let depot = |depot| {
        let plain = write::Depot::new(named.names.get(depot), report.depot_at(depot));
        if !report.is_about_depots() {
            return plain;
        }
        let own = named.problem.depot_terms(depot);
        plain.with_terms(own.max_drones, named.problem.range_of(depot), own.cost)
    };
    let depots = (0..named.problem.depots().len()).map(depot).collect();
    let stretch = |own: &Stretch| {
        write::Stretch::new(own.line + 1, [own.from, own.to], named.problem.vertices(own))
    };
    let flights = solution.flights().iter().enumerate().map(|(index, flight)| {
        let mut written = if report.lists_stretches() {
            let stretches = flight.stretches.iter().map(stretch).collect();
            write::Flight::over(flight.depot, stretches, flight.length)
        } else {
            let own = &flight.stretches[0];
            let vertices = named.problem.vertices(own);
            write::Flight::new(flight.depot, [own.from, own.to], vertices, flight.length)
        };
        if flight.detours.is_some() {
            let ways = named.problem.transit_ways(flight);
            let corners = |way: &Vec<_>| way.get(1..way.len() - 1).unwrap_or_default().to_vec();
            written = written.with_corners(ways.iter().map(corners).collect());
        }
        match report.slot(index) {
            Some(slot) => written.with_slot(report.drone_of(index), [slot.start, slot.end]),
            None => written,
        }
    });
    let uncovered = solution.uncovered().iter().map(stretch).collect();
    let flights = Flights::new(depots, flights.collect(), report.total_length)
        .and_then(|flights| flights.with_uncovered(uncovered))
        .map_err(|error| Failure::at("the plan", error))?;
    let flights = flights.with_edges(named.map.edges).with_speed(named.problem.speed());
    let flights = flights.with_ring(named.problem.rules().is_ring);
    let flights = flights.with_most_line(report.seeks_most_line());
    let flights = flights.with_made_with(serde_json::json!(MadeWith::of(named)));
    Ok(flights.with_lower_bound(solution.lower_bound()))
}

/// An instance in the plane has no place on the Earth.
pub(super) fn refuse_maps(format: OutputFormat, has_missions: bool) -> Result<(), Failure> {
    let (place, otherwise) = match format {
        OutputFormat::Geojson => ("GeoJSON output", "ask for json or svg"),
        OutputFormat::Kml => ("KML output", "ask for json or svg"),
        _ if has_missions => ("--missions", "leave it out"),
        _ => return Ok(()),
    };
    let problem = "needs longitudes and latitudes, and this instance is in the plane";
    let cure = format!("give map input, such as GeoJSON or KML, or {otherwise}");
    Err(Failure::at(place, format!("{problem}; {cure}")))
}
