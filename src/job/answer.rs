//! A job's result, which can be written in any of its formats.

use std::io;
use std::path::PathBuf;

use barrier_cover_maps::write::{self, Depot, Flight, Flights};

use super::output::{Destination, Staged};
use super::{Failure, Format, Input, Observer, Output};
use crate::formats::{self, CurveReport, ExactReport, Problem, Report, Sink, buffered, json};
use crate::network::{Network, Stretch};

/// The result of `solve`, `fleet` or `oracle`.
#[derive(Debug)]
pub struct Answer {
    content: Content,
    /// The files that it was read from, which it must not replace.
    inputs: Vec<PathBuf>,
}

#[derive(Debug)]
pub(super) enum Content {
    Plan(Report),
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

    /// Writes it as the command would have.
    pub fn write(&self, output: &Output, observer: &mut dyn Observer) -> Result<(), Failure> {
        let format = output.format(matches!(self.content, Content::Plan(_)))?;
        self.save(format, &output.destination(self.inputs.iter().map(PathBuf::as_path))?, observer)
    }

    pub(super) fn save(
        &self,
        format: Format,
        destination: &Destination,
        observer: &mut dyn Observer,
    ) -> Result<(), Failure> {
        let staged = self.stage(format, destination)?;
        if !observer.may_replace() {
            return Ok(());
        }
        staged.commit()
    }

    /// What [`Self::write`] would write.
    pub fn text(&self, format: Format) -> Result<String, Failure> {
        let format = Output { format: Some(format), path: None }
            .format(matches!(self.content, Content::Plan(_)))?;
        let flights = self.flights(format)?;
        text_of(|text| buffered(text, |out| self.write_to(out, format, flights.as_ref())))
    }

    /// Its JSON, but for the tours of a solver's plan, which may be millions.
    pub fn summary(&self) -> Result<String, Failure> {
        match &self.content {
            Content::Plan(report) => text_of(|text| json::write_summary(text, report)),
            _ => self.text(Format::Common(formats::Format::Json)),
        }
    }

    pub(super) fn stage(
        &self,
        format: Format,
        destination: &Destination,
    ) -> Result<Staged, Failure> {
        let flights = self.flights(format)?;
        destination.stage(|out| self.write_to(out, format, flights.as_ref()))
    }

    /// The plan as a map, if the format is one.
    fn flights(&self, format: Format) -> Result<Option<Flights>, Failure> {
        let (Content::Plan(report), Format::Geojson | Format::Kml) = (&self.content, format) else {
            return Ok(None);
        };
        if !report.instance.is_on_earth() {
            refuse_maps(format, false)?;
        }
        flights(report).map(Some)
    }

    fn write_to(
        &self,
        out: &mut Sink,
        format: Format,
        flights: Option<&Flights>,
    ) -> io::Result<()> {
        match (format, &self.content, flights) {
            (Format::Common(format), Content::Plan(report), _) => format.plan(out, report),
            (Format::Common(format), Content::Curve(report), _) => format.curve(out, report),
            (Format::Common(format), Content::Optimum(report), _) => format.optimum(out, report),
            (Format::Geojson, _, Some(flights)) => write::geojson(out, flights),
            (Format::Kml, _, Some(flights)) => write::kml(out, flights),
            (_, _, None) => Err(io::Error::other("this result is no map")),
        }
    }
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
    let depots = 0..report.instance.depots().len();
    let depots = depots.map(|depot| Depot::new(report.names.get(depot), report.depot_at(depot)));
    let on_lines = |stretches: &[Stretch]| {
        let network = report.instance.network().into_iter();
        let each = |network: &Network, own: &Stretch| {
            write::Stretch::new(own.line + 1, [own.from, own.to], network.vertices(own))
        };
        Vec::from_iter(
            network.flat_map(|network| stretches.iter().map(move |own| each(network, own))),
        )
    };
    let flights = report.tours.iter().map(|tour| match &report.instance {
        Problem::One(instance) => Flight::new(
            tour.depot,
            [tour.from, tour.to],
            instance.stretch(tour.from, tour.to),
            tour.length,
        ),
        Problem::Many(..) => Flight::over(tour.depot, on_lines(&tour.stretches), tour.length),
    });
    let flights = Flights::new(depots.collect(), flights.collect(), report.total_length);
    let flights = flights.and_then(|flights| flights.with_uncovered(on_lines(report.uncovered())));
    let flights = flights.map_err(|error| Failure::at("the plan", error))?;
    let flights = flights.with_edges(report.flying.edges).with_speed(report.flying.speed);
    Ok(flights.with_lower_bound(report.bound.map(|bound| bound.lower)))
}

/// An instance in the plane has no place on the Earth.
pub(super) fn refuse_maps(format: Format, has_missions: bool) -> Result<(), Failure> {
    let (place, otherwise) = match format {
        Format::Geojson => ("GeoJSON output", "ask for json or svg"),
        Format::Kml => ("KML output", "ask for json or svg"),
        _ if has_missions => ("--missions", "leave it out"),
        _ => return Ok(()),
    };
    let problem = "needs longitudes and latitudes, and this instance is in the plane";
    let cure = format!("give map input, such as GeoJSON or KML, or {otherwise}");
    Err(Failure::at(place, format!("{problem}; {cure}")))
}
