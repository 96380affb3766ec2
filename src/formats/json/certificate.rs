//! Writes a certificate's file. `docs/methods/certificate-format.md` defines it.

use std::io::{self, Write};

use barrier_cover_checker::certificate::{
    Certificate, Chain, Cut, Objective, Potential, TotalBound, Way,
};
use barrier_cover_checker::read::{
    CERTIFICATE_FORMAT, DEPOTS_CERTIFICATE_FORMAT, RING_CERTIFICATE_FORMAT,
};

use super::differing::{write_differing, write_piece};
use super::list::write_list;
use crate::formats::number;

pub fn write_certificate(out: &mut impl Write, certificate: &Certificate) -> io::Result<()> {
    let Certificate { objective, unit, depots, is_ring, chain, total, differing, .. } = certificate;
    // Each certificate is written in the earliest format that has it.
    let is_for_depots =
        differing.is_some() || matches!(objective, Objective::Depots | Objective::Cost);
    let format = match (is_for_depots, is_ring) {
        (true, _) => DEPOTS_CERTIFICATE_FORMAT,
        (false, true) => RING_CERTIFICATE_FORMAT,
        (false, false) => CERTIFICATE_FORMAT,
    };
    write!(out, "{{\n  \"format\": {format},\n  \"kind\": \"certificate\"")?;
    write!(out, ",\n  \"objective\": \"{}\"", objective.name())?;
    write!(out, ",\n  \"unit\": \"{}\"", number::text_of(unit))?;
    depots.map_or(Ok(()), |depots| write!(out, ",\n  \"depots\": {depots}"))?;
    if *is_ring {
        write!(out, ",\n  \"ring\": true")?;
    }
    if let Some(Chain { range, way, points }) = chain {
        let way = if *way == Way::Forward { "forward" } else { "backward" };
        write!(out, ",\n  \"chain\": {{\n    \"range\": {range}")?;
        write!(out, ",\n    \"way\": \"{way}\",\n    \"points\": ")?;
        write_list(out, 4, points, |out, point| write!(out, "{point}"))?;
        write!(out, "\n  }}")?;
    }
    if let Some(TotalBound { range, max_drones, bound, potential }) = total {
        write!(out, ",\n  \"total\": {{\n    \"range\": {range}")?;
        max_drones.map_or(Ok(()), |most| write!(out, ",\n    \"max_drones\": {most}"))?;
        write!(out, ",\n    \"bound\": {bound}")?;
        write_potential(out, 4, potential)?;
        write!(out, "\n  }}")?;
    }
    differing.iter().try_for_each(|differing| write_differing(out, differing))?;
    writeln!(out, "\n}}")
}

/// The keys of a `potential`, each after a comma and `indent` spaces.
fn write_potential<W: Write>(out: &mut W, indent: usize, potential: &Potential) -> io::Result<()> {
    let next = format!(",\n{:indent$}", "");
    match potential {
        Potential::Priced { price, pieces } => {
            write!(out, "{next}\"price\": {price}{next}\"pieces\": ")?;
            write_list(out, indent, pieces, write_piece)
        }
        Potential::Layered(layers) => {
            write!(out, "{next}\"layers\": ")?;
            write_list(out, indent, layers, |out, layer| {
                write_list(out, indent + 2, layer, write_piece)
            })
        }
        Potential::Cuts(cuts) => {
            write!(out, "{next}\"cuts\": ")?;
            write_list(out, indent, cuts, |out, cut| write_cut(out, indent + 2, cut))
        }
        _ => Err(io::Error::other("this kind of potential has no file format")),
    }
}

fn write_cut<W: Write>(out: &mut W, indent: usize, cut: &Cut) -> io::Result<()> {
    write!(out, "{{\n{:indent$}  \"start\": ", "")?;
    write_list(out, indent + 2, &cut.start, write_piece)?;
    write_potential(out, indent + 2, &cut.potential)?;
    write!(out, "\n{:indent$}}}", "")
}
