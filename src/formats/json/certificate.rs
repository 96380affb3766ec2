//! Writes a certificate's file. `docs/methods/certificate-format.md` defines it.

use std::io::{self, Write};

use barrier_cover_checker::certificate::{Certificate, Chain, Piece, Potential, TotalBound, Way};
use barrier_cover_checker::read::CERTIFICATE_FORMAT;

use super::list::write_list;
use crate::formats::number;

pub fn write_certificate(out: &mut impl Write, certificate: &Certificate) -> io::Result<()> {
    let Certificate { objective, unit, depots, chain, total, .. } = certificate;
    write!(out, "{{\n  \"format\": {CERTIFICATE_FORMAT},\n  \"kind\": \"certificate\"")?;
    write!(out, ",\n  \"objective\": \"{}\"", objective.name())?;
    write!(out, ",\n  \"unit\": \"{}\"", number::text_of(unit))?;
    depots.map_or(Ok(()), |depots| write!(out, ",\n  \"depots\": {depots}"))?;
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
        match potential {
            Potential::Priced { price, pieces } => {
                write!(out, ",\n    \"price\": {price},\n    \"pieces\": ")?;
                write_list(out, 4, pieces, write_piece)?;
            }
            Potential::Layered(layers) => {
                write!(out, ",\n    \"layers\": ")?;
                write_list(out, 4, layers, |out, layer| write_list(out, 6, layer, write_piece))?;
            }
            _ => return Err(io::Error::other("this kind of potential has no file format")),
        }
        write!(out, "\n  }}")?;
    }
    writeln!(out, "\n}}")
}

fn write_piece(out: &mut impl Write, piece: &Piece) -> io::Result<()> {
    let Piece { from, to, touch, values: [first, last] } = piece;
    write!(out, "[{from}, {to}, {touch}, {first}, {last}]")
}
