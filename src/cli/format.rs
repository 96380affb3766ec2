//! The formats of a result, by name and by extension.

use clap::ValueEnum;

/// The formats that one command can write.
pub trait Formats: ValueEnum + Copy + Send + Sync + 'static {
    /// Each extension with its format. The first is the default.
    const EXTENSIONS: &[(&str, Self)];
}

/// The formats that every result has.
#[derive(Debug, Clone, Copy, ValueEnum)]
pub enum Format {
    Table,
    Json,
    Csv,
    Svg,
}

impl Formats for Format {
    const EXTENSIONS: &[(&str, Self)] =
        &[("txt", Self::Table), ("json", Self::Json), ("csv", Self::Csv), ("svg", Self::Svg)];
}

/// The formats of a solver's plan, which may be on the Earth.
#[derive(Debug, Clone, Copy, ValueEnum)]
pub enum PlanFormat {
    Table,
    Json,
    Csv,
    Svg,
    Geojson,
    Kml,
}

impl Formats for PlanFormat {
    const EXTENSIONS: &[(&str, Self)] = &[
        ("txt", Self::Table),
        ("json", Self::Json),
        ("csv", Self::Csv),
        ("svg", Self::Svg),
        ("geojson", Self::Geojson),
        ("kml", Self::Kml),
    ];
}
