//! The certificate's file. `docs/methods/certificate-format.md` defines it.

use super::differing::differing;
use super::error::{InputError, Parsed};
use super::node::{Node, Read, optional, read_file, read_optional};
use super::number;
use super::pieces::{count, piece, whole};
use crate::certificate::{
    Certificate, Chain, Cut, MAX_PIECES, Objective, Piece, Potential, TotalBound, Way,
};
use crate::text::excerpt;

/// The version of a certificate's layout, and of the checks that it stands for.
pub const CERTIFICATE_FORMAT: &str = "1";

/// The version that adds rings.
pub const RING_CERTIFICATE_FORMAT: &str = "2";

/// The version that adds depots that differ.
pub const DEPOTS_CERTIFICATE_FORMAT: &str = "3";

const TOO_MANY: &str = "the limit is 10000000 in all; split the barrier";
const A_CERTIFICATE: &str = "a certificate as solve --certificate writes it";

/// Reads a certificate.
pub fn certificate(text: &str) -> Result<Certificate, InputError> {
    read_file(text, |root| {
        // Another kind of file, or a later format, is named as that and not by its first strange key.
        let [kind, format] = root.known_fields(["kind", "format"], A_CERTIFICATE)?;
        let no_kind = format!("the key \"kind\" is missing; give {A_CERTIFICATE}");
        kind.ok_or_else(|| root.complain(no_kind))?.word(&[("certificate", ())])?;
        let has_offers = root.required("format", format)?.read(has_offers)?;

        let keys = [
            "format",
            "kind",
            "objective",
            "unit",
            "depots",
            "chain",
            "total",
            "ring",
            "differing",
        ];
        let [_, _, objective, unit, depots, points, bound, ring, offers] =
            root.fields(keys, A_CERTIFICATE)?;
        if let Some(offers) = optional(offers).filter(|_| !has_offers) {
            return Err(offers.complain(format!("is only in format {DEPOTS_CERTIFICATE_FORMAT}")));
        }
        let objectives = if has_offers { Objective::ALL } else { &Objective::ALL[..3] };
        let names = Vec::from_iter(objectives.iter().map(|&own| (own.name(), own)));
        Ok(Certificate {
            objective: root.required("objective", objective)?.word(&names)?,
            unit: root.required("unit", unit)?.read(number::exact)?,
            depots: read_optional(depots, count)?,
            is_ring: optional(ring).map_or(Ok(false), Node::boolean)?,
            chain: optional(points).map(chain).transpose()?,
            total: optional(bound).map(total).transpose()?,
            differing: optional(offers).map(differing).transpose()?,
        })
    })
}

/// Whether a known format is the one for depots that differ.
fn has_offers(format: &str) -> Parsed<bool> {
    match format {
        CERTIFICATE_FORMAT | RING_CERTIFICATE_FORMAT => Ok(false),
        DEPOTS_CERTIFICATE_FORMAT => Ok(true),
        _ => Err(format!("version {} is unknown; give one in format 1, 2 or 3", excerpt(format))),
    }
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
