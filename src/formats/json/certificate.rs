//! The certificate's file. `docs/methods/certificate-format.md` defines it.

use std::io::{self, Write};

use barrier_cover_oracle::certificate::{
    Certificate, Chain, MAX_PIECES, Objective, Piece, Potential, TotalBound, Way,
};

use super::node::{Complaint, Node, optional};
use crate::formats::excerpt;
use crate::formats::{InputError, number};

/// The version of the layout, and of the checks that it stands for.
const FORMAT: &str = "1";
const KIND: &str = "certificate";

const OBJECTIVES: [(&str, Objective); 3] =
    [("total", Objective::Total), ("drones", Objective::Drones), ("longest", Objective::Longest)];
const WAYS: [(&str, Way); 2] = [("forward", Way::Forward), ("backward", Way::Backward)];

const A_CERTIFICATE: &str = "a certificate as solve --certificate writes it";
const A_PIECE: &str = "a list of five whole numbers: from, to, touch and two values";

type Read<'a, T> = Result<T, Complaint<'a>>;

/// The objective as the files spell it.
pub fn objective_name(objective: Objective) -> &'static str {
    name(&OBJECTIVES, objective)
}

fn name<T: PartialEq>(names: &[(&'static str, T)], value: T) -> &'static str {
    names.iter().find(|(_, named)| *named == value).map_or("unknown", |(name, _)| name)
}

pub fn write_certificate(out: &mut impl Write, certificate: &Certificate) -> io::Result<()> {
    let Certificate { objective, unit, depots, chain, total, .. } = certificate;
    write!(out, "{{\n  \"format\": {FORMAT},\n  \"kind\": \"{KIND}\"")?;
    write!(out, ",\n  \"objective\": \"{}\"", objective_name(*objective))?;
    write!(out, ",\n  \"unit\": \"{}\"", number::text_of(unit))?;
    depots.map_or(Ok(()), |depots| write!(out, ",\n  \"depots\": {depots}"))?;
    if let Some(Chain { range, way, points }) = chain {
        write!(out, ",\n  \"chain\": {{\n    \"range\": {range}")?;
        write!(out, ",\n    \"way\": \"{}\",\n    \"points\": ", name(&WAYS, *way))?;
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

/// One item to a line.
fn write_list<W: Write, T>(
    out: &mut W,
    indent: usize,
    items: &[T],
    write_item: impl Fn(&mut W, &T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.iter().enumerate() {
        write!(out, "{}\n{:indent$}  ", if index == 0 { "" } else { "," }, "")?;
        write_item(out, item)?;
    }
    write!(out, "\n{:indent$}]", "")
}

/// Reads a certificate. Whether it holds is not looked at here.
pub fn read_certificate(text: &str) -> Result<Certificate, InputError> {
    certificate(Node::root(text)?).map_err(|complaint| complaint.place_in(text))
}

fn certificate(root: Node<'_>) -> Read<'_, Certificate> {
    // Another kind of file, or a later format, is named as that and not by its first strange key.
    let [kind, format] = root.known_fields(["kind", "format"], A_CERTIFICATE)?;
    let no_kind = || root.complain(format!("the key \"kind\" is missing; give {A_CERTIFICATE}"));
    word(kind.ok_or_else(no_kind)?, "kind", &[(KIND, ())])?;
    root.required("format", format)?.read("format", |version| match version {
        FORMAT => Ok(()),
        _ => Err(format!("version {} is unknown; give one in format {FORMAT}", excerpt(version))),
    })?;

    let keys = ["format", "kind", "objective", "unit", "depots", "chain", "total"];
    let [_, _, objective, unit, depots, chain_node, total_node] =
        root.fields(keys, A_CERTIFICATE)?;
    let objective = word(root.required("objective", objective)?, "objective", &OBJECTIVES)?;
    let unit = root.required("unit", unit)?.read("unit", number::exact)?;
    let mut certificate = Certificate::new(objective, unit);
    certificate.depots = optional(depots).map(|node| node.read("depots", count)).transpose()?;
    certificate.chain =
        optional(chain_node).map(chain).transpose().map_err(|c| c.within("chain"))?;
    certificate.total =
        optional(total_node).map(total).transpose().map_err(|c| c.within("total"))?;
    Ok(certificate)
}

fn chain(node: Node<'_>) -> Read<'_, Chain> {
    let wanted = r#"an object with "range", "way" and "points""#;
    let [range, way, points] = node.fields(["range", "way", "points"], wanted)?;
    let range = node.required("range", range)?.read("range", whole)?;
    let way = word(node.required("way", way)?, "way", &WAYS)?;
    let points = list(node.required("points", points)?, MAX_PIECES, |point| point.read("", whole));
    Ok(Chain { range, way, points: points.map_err(|complaint| complaint.within("points"))? })
}

fn total(node: Node<'_>) -> Read<'_, TotalBound> {
    let keys = ["range", "max_drones", "bound", "price", "pieces", "layers"];
    let wanted = r#"an object with "range", "bound", "price" and "pieces""#;
    let [range, max_drones, bound, price, pieces, layers] = node.fields(keys, wanted)?;
    let range = node.required("range", range)?.read("range", whole)?;
    let max_drones = optional(max_drones).map(|most| most.read("max_drones", count)).transpose()?;
    let bound = node.required("bound", bound)?.read("bound", whole)?;
    let potential = match (optional(price), optional(pieces), optional(layers)) {
        (Some(price), Some(pieces), None) => Potential::Priced {
            price: price.read("price", whole)?,
            pieces: list(pieces, MAX_PIECES, piece).map_err(|c| c.within("pieces"))?,
        },
        (None, None, Some(layers)) => {
            let mut room = MAX_PIECES;
            let layer = |layer| list(layer, room, piece).inspect(|pieces| room -= pieces.len());
            Potential::Layered(list(layers, MAX_PIECES, layer).map_err(|c| c.within("layers"))?)
        }
        _ => return Err(node.complain(r#"give either "price" and "pieces", or "layers" alone"#)),
    };
    Ok(TotalBound { range, max_drones, bound, potential })
}

fn piece(node: Node<'_>) -> Read<'_, Piece> {
    let mut numbers = [0; 5];
    let mut count = 0;
    node.items(A_PIECE, |item| {
        let too_long = || item.complain(format!("is too long; give {A_PIECE}"));
        let number = numbers.get_mut(count).ok_or_else(too_long)?;
        *number = item.read("", whole).map_err(|c| c.within(format!("[{count}]")))?;
        count += 1;
        Ok(())
    })?;
    if count < numbers.len() {
        return Err(node.complain(format!("is too short; give {A_PIECE}")));
    }
    let [from, to, touch, first, last] = numbers;
    Ok(Piece { from, to, touch, values: [first, last] })
}

/// A list's items. It is refused as soon as there are more than `room`.
fn list<'a, T>(
    node: Node<'a>,
    room: usize,
    read: impl FnMut(Node<'a>) -> Read<'a, T>,
) -> Read<'a, Vec<T>> {
    let too_many = || format!("the limit is {MAX_PIECES} in all; split the barrier");
    node.list("a list", room, too_many, read)
}

fn word<'a, T: Copy>(node: Node<'a>, key: &str, names: &[(&str, T)]) -> Read<'a, T> {
    let text = node.text("a string").map_err(|complaint| complaint.within(key))?;
    names.iter().find(|(name, _)| *name == text).map(|&(_, value)| value).ok_or_else(|| {
        let known: Vec<_> = names.iter().map(|(name, _)| format!("{name:?}")).collect();
        let problem = format!("{} is unknown; give {}", excerpt(&text), known.join(" or "));
        node.complain(problem).within(key)
    })
}

fn count(text: &str) -> Result<usize, String> {
    text.parse().map_err(|_| format!("{} is not a count; give one, or null", excerpt(text)))
}

fn whole(text: &str) -> Result<i128, String> {
    text.parse().map_err(|_| {
        let cure = "give all its digits, which a program that reads numbers as doubles loses";
        format!("{} is not a whole number of 128 bits; {cure}", excerpt(text))
    })
}
