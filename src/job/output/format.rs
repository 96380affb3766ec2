//! The formats of a result, by name and by extension.

use std::path::{Path, PathBuf};

use super::destination::Destination;
use crate::formats;
use crate::job::settings::one_of;
use crate::job::{Failure, Input};

/// The form of a result.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OutputFormat {
    /// One that every result has.
    Common(formats::Format),
    /// GeoJSON, for a plan on the Earth.
    Geojson,
    /// KML, likewise.
    Kml,
}

/// Each format's name and extension. The first is the default, and only a plan has the last two.
const FORMATS: [(&str, &str, OutputFormat); 6] = [
    ("table", "txt", OutputFormat::Common(formats::Format::Table)),
    ("json", "json", OutputFormat::Common(formats::Format::Json)),
    ("csv", "csv", OutputFormat::Common(formats::Format::Csv)),
    ("svg", "svg", OutputFormat::Common(formats::Format::Svg)),
    ("geojson", "geojson", OutputFormat::Geojson),
    ("kml", "kml", OutputFormat::Kml),
];

impl OutputFormat {
    /// The format that is spelt `text`.
    pub fn parse(text: &str) -> Result<Self, String> {
        one_of(&FORMATS.map(|(name, _, format)| (name, format)), text)
    }

    /// The name, the extension and the value of each format that a result has.
    pub fn on_offer(can_be_map: bool) -> &'static [(&'static str, &'static str, Self)] {
        if can_be_map { &FORMATS } else { &FORMATS[..4] }
    }
}

/// `--format` and `--output`.
#[derive(Debug, Default)]
pub struct Output {
    /// The format, if the extension is not to choose it.
    pub format: Option<OutputFormat>,
    /// A file, or `-` for standard output. Without one, nothing is written.
    pub path: Option<PathBuf>,
}

impl Output {
    /// The format that is named, or else that of the extension. Only a solver's plan `can_be_map`.
    pub(crate) fn format(&self, can_be_map: bool) -> Result<OutputFormat, Failure> {
        let on_offer = OutputFormat::on_offer(can_be_map);
        if let Some(format) = self.format {
            let problem = "only a plan of solve can be a map; ask for table, json, csv or svg";
            let is_on_offer = on_offer.iter().any(|&(.., known)| known == format);
            return if is_on_offer { Ok(format) } else { Err(Failure::at("--format", problem)) };
        }
        let Some(extension) = self.path.as_deref().and_then(Path::extension) else {
            return Ok(FORMATS[0].2);
        };
        let extension = extension.to_string_lossy().to_lowercase();
        let known = on_offer.iter().find(|(_, known, _)| *known == extension);
        known.map(|&(.., format)| format).ok_or_else(|| {
            let known: Vec<_> = on_offer.iter().map(|(_, known, _)| format!(".{known}")).collect();
            let cure = format!("use one of {}, or add --format", known.join(", "));
            Failure::at("--output", format!("this command writes no .{extension}; {cure}"))
        })
    }

    /// Checks the destination before any long work.
    pub(crate) fn destination(&self, input: &Input) -> Result<Destination, Failure> {
        Destination::of(self.path.as_deref(), input.paths())
    }
}
