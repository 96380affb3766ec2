//! A job's result, which can be written in any of its formats.

use std::io;
use std::path::{Path, PathBuf};

use barrier_cover_maps::write::{self, Depot, Flight, Flights};

use super::output::{Destination, Staged};
use super::{Failure, Input, Observer, Output, OutputFormat};
use crate::Stretch;
use crate::formats::{CurveReport, ExactReport, Report, Sink, buffered, json};

/// The result of `solve`, `fleet` or `oracle`.
#[derive(Debug)]
pub struct Answer {
    content: Content,
    /// The files that it was read from, which it must not replace.
    inputs: Vec<PathBuf>,
}

#[derive(Debug)]
pub(super) enum Content {
    Plan(Box<Report>),
    Curve(CurveReport),
    Optimum(Box<ExactReport>),
}

impl Answer {
    pub(super) fn new(content: Content, input: &Input) -> Self {
        Self {
            content,
            inputs: input.paths().filter_map(|path| path.canonicalize().ok()).collect(),
        }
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
        let output =
            Output { format: format.map(named_format).transpose()?, path: Some(path.into()) };
        let format = output.format(matches!(self.content, Content::Plan(_)))?;
        self.save(format, &output.destination(self.inputs.iter().map(PathBuf::as_path))?, observer)
    }

    pub(super) fn save(
        &self,
        format: OutputFormat,
        destination: &Destination,
        observer: &mut dyn Observer,
    ) -> Result<(), Failure> {
        let staged = self.stage(format, destination)?;
        if !observer.may_replace() {
            return Ok(());
        }
        staged.commit()
    }

    /// What [`Self::write`] would write in this `format`.
    ///
    /// # Errors
    /// If this result has no such format.
    pub fn text(&self, format: &str) -> Result<String, Failure> {
        let format = Output { format: Some(named_format(format)?), path: None }
            .format(matches!(self.content, Content::Plan(_)))?;
        let flights = self.flights(format)?;
        text_of(|text| buffered(text, |out| self.write_to(out, format, flights.as_ref())))
    }

    /// Its JSON, but for the tours of a solver's plan, which may be millions.
    pub fn summary(&self) -> Result<String, Failure> {
        match &self.content {
            Content::Plan(report) => text_of(|text| json::write_summary(text, report)),
            _ => self.text("json"),
        }
    }

    pub(super) fn stage(
        &self,
        format: OutputFormat,
        destination: &Destination,
    ) -> Result<Staged, Failure> {
        let flights = self.flights(format)?;
        destination.stage(|out| self.write_to(out, format, flights.as_ref()))
    }

    /// The plan as a map, if the format is one.
    fn flights(&self, format: OutputFormat) -> Result<Option<Flights>, Failure> {
        let (Content::Plan(report), OutputFormat::Geojson | OutputFormat::Kml) =
            (&self.content, format)
        else {
            return Ok(None);
        };
        if !report.problem().is_on_earth() {
            refuse_maps(format, false)?;
        }
        flights(report).map(Some)
    }

    fn write_to(
        &self,
        out: &mut Sink,
        format: OutputFormat,
        flights: Option<&Flights>,
    ) -> io::Result<()> {
        match (format, &self.content, flights) {
            (OutputFormat::Common(format), Content::Plan(report), _) => format.plan(out, report),
            (OutputFormat::Common(format), Content::Curve(report), _) => format.curve(out, report),
            (OutputFormat::Common(format), Content::Optimum(report), _) => {
                format.optimum(out, report)
            }
            (OutputFormat::Geojson, _, Some(flights)) => write::geojson(out, flights),
            (OutputFormat::Kml, _, Some(flights)) => write::kml(out, flights),
            (_, _, None) => Err(io::Error::other("this result is no map")),
        }
    }
}

fn named_format(name: &str) -> Result<OutputFormat, Failure> {
    OutputFormat::parse(name).map_err(|problem| Failure::at("--format", problem))
}

/// What `content` writes.
pub(super) fn text_of(
    content: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
) -> Result<String, Failure> {
    let mut text = Vec::new();
    let written =
        content(&mut text).and_then(|()| String::from_utf8(text).map_err(io::Error::other));
    written.map_err(|error| Failure::at("the result", error))
}

/// A plan on the Earth, as the writers of maps and missions take it.
pub(super) fn flights(report: &Report) -> Result<Flights, Failure> {
    let Report { named, solution, .. } = report;
    let depot = |depot| Depot::new(named.names.get(depot), report.depot_at(depot));
    let depots = (0..named.problem.depots().len()).map(depot).collect();
    let stretch = |own: &Stretch| {
        write::Stretch::new(own.line + 1, [own.from, own.to], named.problem.vertices(own))
    };
    let flights = solution.flights().iter().map(|flight| {
        if report.lists_stretches() {
            let stretches = flight.stretches.iter().map(stretch).collect();
            return Flight::over(flight.depot, stretches, flight.length);
        }
        let own = &flight.stretches[0];
        Flight::new(flight.depot, [own.from, own.to], named.problem.vertices(own), flight.length)
    });
    let uncovered = solution.uncovered().iter().map(stretch).collect();
    let flights = Flights::new(depots, flights.collect(), report.total_length)
        .and_then(|flights| flights.with_uncovered(uncovered))
        .map_err(|error| Failure::at("the plan", error))?;
    let flights = flights.with_edges(named.map.edges).with_speed(named.map.speed);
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
