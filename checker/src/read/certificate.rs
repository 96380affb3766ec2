//! The certificate's file. `docs/methods/certificate-format.md` defines it.

use super::error::{InputError, Parsed};
use super::node::{Node, Read, optional, read_file, read_optional};
use super::number;
use crate::certificate::{
    Certificate, Chain, MAX_PIECES, Objective, Piece, Potential, TotalBound, Way,
};
use crate::text::excerpt;

/// The version of a certificate's layout, and of the checks that it stands for.
pub const CERTIFICATE_FORMAT: &str = "1";

const TOO_MANY: &str = "the limit is 10000000 in all; split the barrier";
const A_CERTIFICATE: &str = "a certificate as solve --certificate writes it";

/// Reads a certificate.
pub fn certificate(text: &str) -> Result<Certificate, InputError> {
    read_file(text, |root| {
        // Another kind of file, or a later format, is named as that and not by its first strange key.
        let [kind, format] = root.known_fields(["kind", "format"], A_CERTIFICATE)?;
        let no_kind = format!("the key \"kind\" is missing; give {A_CERTIFICATE}");
        kind.ok_or_else(|| root.complain(no_kind))?.word(&[("certificate", ())])?;
        root.required("format", format)?.read(known_format)?;

        let keys = ["format", "kind", "objective", "unit", "depots", "chain", "total"];
        let [_, _, objective, unit, depots, points, bound] = root.fields(keys, A_CERTIFICATE)?;
        let objectives = [Objective::Total, Objective::Drones, Objective::Longest];
        let names = objectives.map(|objective| (objective.name(), objective));
        Ok(Certificate {
            objective: root.required("objective", objective)?.word(&names)?,
            unit: root.required("unit", unit)?.read(number::exact)?,
            depots: read_optional(depots, count)?,
            chain: optional(points).map(chain).transpose()?,
            total: optional(bound).map(total).transpose()?,
        })
    })
}

fn known_format(text: &str) -> Parsed<()> {
    let cure = format!("give one in format {CERTIFICATE_FORMAT}");
    let is_known = text == CERTIFICATE_FORMAT;
    if is_known { Ok(()) } else { Err(format!("version {} is unknown; {cure}", excerpt(text))) }
}

fn chain(node: Node) -> Read<Chain> {
    let wanted = r#"an object with "range", "way" and "points""#;
    let [range, way, points] = node.fields(["range", "way", "points"], wanted)?;
    let range = node.required("range", range)?.read(whole)?;
    let ways = [("forward", Way::Forward), ("backward", Way::Backward)];
    let way = node.required("way", way)?.word(&ways)?;
    let points = node.required("points", points)?;
    let points = points.limited_list("a list", MAX_PIECES, TOO_MANY, |item| item.read(whole))?;
    Ok(Chain { range, way, points })
}

fn total(node: Node) -> Read<TotalBound> {
    let keys = ["range", "max_drones", "bound", "price", "pieces", "layers"];
    let wanted = r#"an object with "range", "bound", "price" and "pieces""#;
    let [range, max_drones, bound, price, pieces, layers] = node.fields(keys, wanted)?;
    let range = node.required("range", range)?.read(whole)?;
    let max_drones = read_optional(max_drones, count)?;
    let bound = node.required("bound", bound)?.read(whole)?;
    let mut room = MAX_PIECES;
    let mut read_pieces = |list: Node| {
        list.limited_list("a list", room, TOO_MANY, piece).inspect(|pieces| room -= pieces.len())
    };
    let potential = match (optional(price), optional(pieces), optional(layers)) {
        (Some(price), Some(pieces), None) => {
            Potential::Priced { price: price.read(whole)?, pieces: read_pieces(pieces)? }
        }
        (None, None, Some(layers)) => {
            Potential::Layered(layers.limited_list("a list", MAX_PIECES, TOO_MANY, read_pieces)?)
        }
        _ => return Err(node.complain(r#"give either "price" and "pieces", or "layers" alone"#)),
    };
    Ok(TotalBound { range, max_drones, bound, potential })
}

fn piece(node: Node) -> Read<Piece> {
    let wanted = "a list of five whole numbers: from, to, touch and two values";
    let too_long = || format!("is too long; give {wanted}");
    let mut numbers = [0; 5];
    node.fill(&mut numbers, wanted, too_long, |item| item.read(whole))?;
    let [from, to, touch, first, last] = numbers;
    Ok(Piece { from, to, touch, values: [first, last] })
}

fn count(text: &str) -> Parsed<usize> {
    text.parse().map_err(|_| format!("{} is not a count; give one, or null", excerpt(text)))
}

fn whole(text: &str) -> Parsed<i128> {
    text.parse().map_err(|_| {
        let cure = "give all its digits, which a program that reads numbers as doubles loses";
        format!("{} is not a whole number of 128 bits; {cure}", excerpt(text))
    })
}
