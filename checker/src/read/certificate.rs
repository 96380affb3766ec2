//! The certificate's file. `docs/methods/certificate-format.md` defines it.

use super::error::{InputError, Parsed};
use super::node::{Node, Read, optional, read_file, read_optional};
use super::number;
use crate::certificate::{
    Certificate, Chain, Cut, MAX_PIECES, Objective, Piece, Potential, TotalBound, Way,
};
use crate::text::excerpt;

/// The version of a certificate's layout, and of the checks that it stands for.
pub const CERTIFICATE_FORMAT: &str = "1";

/// The version that adds rings.
pub const RING_CERTIFICATE_FORMAT: &str = "2";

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

        let keys = ["format", "kind", "objective", "unit", "depots", "chain", "total", "ring"];
        let [_, _, objective, unit, depots, points, bound, ring] =
            root.fields(keys, A_CERTIFICATE)?;
        let objectives = [Objective::Total, Objective::Drones, Objective::Longest];
        let names = objectives.map(|objective| (objective.name(), objective));
        Ok(Certificate {
            objective: root.required("objective", objective)?.word(&names)?,
            unit: root.required("unit", unit)?.read(number::exact)?,
            depots: read_optional(depots, count)?,
            is_ring: optional(ring).map_or(Ok(false), Node::boolean)?,
            chain: optional(points).map(chain).transpose()?,
            total: optional(bound).map(total).transpose()?,
            differing: None,
        })
    })
}

fn known_format(text: &str) -> Parsed<()> {
    let cure = format!("give one in format {CERTIFICATE_FORMAT} or {RING_CERTIFICATE_FORMAT}");
    let is_known = [CERTIFICATE_FORMAT, RING_CERTIFICATE_FORMAT].contains(&text);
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
    let keys = ["range", "max_drones", "bound", "price", "pieces", "layers", "cuts"];
    let wanted = r#"an object with "range", "bound", "price" and "pieces""#;
    let [range, max_drones, bound, price, pieces, layers, cuts] = node.fields(keys, wanted)?;
    let range = node.required("range", range)?.read(whole)?;
    let max_drones = read_optional(max_drones, count)?;
    let bound = node.required("bound", bound)?.read(whole)?;
    let mut room = MAX_PIECES;
    let own = [price, pieces, layers].map(optional);
    let potential = match (optional(cuts), own) {
        (Some(cuts), [None, None, None]) => {
            Potential::Cuts(cuts.list("a list", |one| cut(one, &mut room))?)
        }
        (Some(cuts), _) => {
            return Err(cuts.complain("each cut has its own potential; keep only those"));
        }
        (None, _) => potential(node, own, &mut room)?,
    };
    Ok(TotalBound { range, max_drones, bound, potential })
}

fn cut(node: Node, room: &mut usize) -> Read<Cut> {
    let wanted = r#"an object with "start", "price" and "pieces""#;
    let [start, price, own, layers] =
        node.fields(["start", "price", "pieces", "layers"], wanted)?;
    let start = pieces(node.required("start", start)?, room)?;
    Ok(Cut { start, potential: potential(node, [price, own, layers].map(optional), room)? })
}

/// The potential in the `owner`'s keys "price", "pieces" and "layers". There is `room` for so many pieces.
fn potential(owner: Node, keys: [Option<Node>; 3], room: &mut usize) -> Read<Potential> {
    match keys {
        [Some(price), Some(list), None] => {
            Ok(Potential::Priced { price: price.read(whole)?, pieces: pieces(list, room)? })
        }
        [None, None, Some(layers)] => {
            let layer = |list| pieces(list, room);
            layers.limited_list("a list", MAX_PIECES, TOO_MANY, layer).map(Potential::Layered)
        }
        _ => Err(owner.complain(r#"give either "price" and "pieces", or "layers" alone"#)),
    }
}

fn pieces(list: Node, room: &mut usize) -> Read<Vec<Piece>> {
    list.limited_list("a list", *room, TOO_MANY, piece).inspect(|pieces| *room -= pieces.len())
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
