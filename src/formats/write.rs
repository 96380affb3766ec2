//! The public writers. Each buffers its stream, and flushes it at the end.

use std::io::{self, BufWriter, ErrorKind, Write};

use super::{CurveReport, DepotCurve, ExactReport, NamedProblem, Report, csv, json, svg, table};
use crate::exact::Certificate;
use crate::{Curve, Options, Solution};

/// The form in which a result is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A summary and aligned columns, for people.
    Table,
    /// JSON, with every digit.
    Json,
    /// A header, then a row for each tour or each size of fleet.
    Csv,
    /// A picture.
    Svg,
}

/// Writes the `solution` that [`Problem::solve`](crate::Problem::solve) gave for this problem and these
/// options.
///
/// # Errors
/// If the stream fails, or the solution does not fit the problem's lines, range, fleet, rules and
/// number of depots. The flights are not measured again; [`NamedProblem::verify`] does that.
pub fn write_solution(
    out: impl Write,
    format: Format,
    problem: &NamedProblem,
    options: &Options,
    solution: &Solution,
) -> io::Result<()> {
    if !problem.problem.is_solved_by(solution) {
        return Err(io::Error::new(ErrorKind::InvalidInput, "the plan is for another instance"));
    }
    buffered(out, |out| format.plan(out, &Report::new(problem, options, solution.clone())))
}

/// Writes the `curve` that [`Problem::fleet`](crate::Problem::fleet) gave for this problem and these options.
///
/// # Errors
/// If the stream fails.
pub fn write_fleet(
    out: impl Write,
    format: Format,
    problem: &NamedProblem,
    options: &Options,
    curve: &Curve,
) -> io::Result<()> {
    let report = CurveReport::of(problem, options, curve.clone());
    buffered(out, |out| format.curve(out, &report))
}

/// Writes a certificate as JSON.
///
/// # Errors
/// If the stream fails.
pub fn write_certificate(out: impl Write, certificate: &Certificate) -> io::Result<()> {
    buffered(out, |out| json::write_certificate(out, certificate))
}

impl Format {
    pub(crate) fn plan(self, out: &mut impl Write, report: &Report) -> io::Result<()> {
        match self {
            Self::Table => table::write_plan(out, report),
            Self::Json => json::write_plan(out, report),
            Self::Csv => csv::write_plan(out, report),
            Self::Svg => svg::write_plan(out, report),
        }
    }

    pub(crate) fn curve(self, out: &mut impl Write, report: &CurveReport) -> io::Result<()> {
        match self {
            Self::Table => table::write_curve(out, report),
            Self::Json => json::write_curve(out, report),
            Self::Csv => csv::write_curve(out, report),
            Self::Svg => svg::write_curve(out, report),
        }
    }

    pub(crate) fn depot_curve(self, out: &mut impl Write, curve: &DepotCurve) -> io::Result<()> {
        match self {
            Self::Table => table::write_depot_curve(out, curve),
            Self::Json => json::write_depot_curve(out, curve),
            Self::Csv => csv::write_depot_curve(out, curve),
            Self::Svg => svg::write_depot_curve(out, curve),
        }
    }

    pub(crate) fn optimum(self, out: &mut impl Write, report: &ExactReport) -> io::Result<()> {
        match self {
            Self::Table => table::write_optimum(out, report),
            Self::Json => json::write_optimum(out, report),
            Self::Csv | Self::Svg => self.plan(out, &report.plan),
        }
    }
}

/// Runs `content` on a buffer in front of `out`. Every stream has one type here, so that each writer
/// is compiled once.
pub(crate) fn buffered(
    mut out: impl Write,
    content: impl FnOnce(&mut Sink) -> io::Result<()>,
) -> io::Result<()> {
    let mut sink: Sink = BufWriter::with_capacity(1 << 16, &mut out);
    content(&mut sink)?;
    sink.flush()
}

/// The buffered stream that a format writes to.
pub(crate) type Sink<'a> = BufWriter<&'a mut dyn Write>;
