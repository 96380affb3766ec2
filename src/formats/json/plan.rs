//! A plan as JSON, one tour to a line.

use std::io::{self, Write};

use barrier_cover::Instance;

use crate::formats::number::write_shortest;
use crate::formats::{Bounded, Report};

/// The version of the layout. Adding a key does not change it.
pub const FORMAT: usize = 1;

pub fn write_plan<'a>(out: &mut impl Write, plan: impl Into<Bounded<'a>>) -> io::Result<()> {
    let plan = plan.into();
    write_head(out, plan.report)?;
    write_tail(out, plan)
}

/// The keys up to `total_length`.
pub fn write_head(out: &mut impl Write, report: &Report) -> io::Result<()> {
    write!(out, "{{\n  \"format\": {FORMAT},\n  \"objective\": \"{}\"", report.objective)?;
    write!(out, ",\n  \"method\": \"{}\"", report.method_name())?;
    if let Some(step) = report.step() {
        write_number(out, ",\n  \"step\": ", step)?;
    }
    write_unit(out, report.instance)?;
    write_number(out, ",\n  \"barrier_length\": ", report.instance.length())?;
    write_number(out, ",\n  \"total_length\": ", report.total_length)
}

/// The keys after `total_length`.
pub fn write_tail<'a>(out: &mut impl Write, plan: impl Into<Bounded<'a>>) -> io::Result<()> {
    let Bounded { report, bound } = plan.into();
    let Report { names, tours, .. } = report;
    write_number(out, ",\n  \"longest_tour\": ", report.longest_tour())?;
    write_optional(out, ",\n  \"lower_bound\": ", bound.map(|bound| bound.lower))?;
    write!(out, ",\n  \"drones\": {},\n  \"tours\": [", tours.len())?;
    for (index, tour) in tours.iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        out.write_all(b"\n    {\"depot\": ")?;
        serde_json::to_writer(&mut *out, &*names.get(tour.depot))?;
        write_number(out, ", \"from\": ", tour.from)?;
        write_number(out, ", \"to\": ", tour.to)?;
        write_number(out, ", \"length\": ", tour.length)?;
        out.write_all(b"}")?;
    }
    out.write_all(b"\n  ]\n}\n")
}

/// The key `unit`, where lengths have one.
pub fn write_unit(out: &mut impl Write, instance: &Instance) -> io::Result<()> {
    out.write_all(if instance.is_on_earth() { b",\n  \"unit\": \"m\"" } else { b"" })
}

pub fn write_optional(out: &mut impl Write, prefix: &str, value: Option<f64>) -> io::Result<()> {
    match value {
        Some(value) => write_number(out, prefix, value),
        None => write!(out, "{prefix}null"),
    }
}

pub fn write_number(out: &mut impl Write, prefix: &str, value: f64) -> io::Result<()> {
    out.write_all(prefix.as_bytes())?;
    write_shortest(out, value)
}
