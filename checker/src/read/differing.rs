//! The part of a certificate's file for depots that differ.

use super::node::{Node, Read, optional, read_optional};
use super::number;
use super::pieces::{count, numbers, piece, whole};
use crate::certificate::differing::{
    Cell, Differing, Frontier, FrontierRun, Label, Ledger, LedgerRun, Offer, Reach, Scope, State,
    Usage,
};

pub(super) fn differing(node: Node) -> Read<Differing> {
    let keys = ["cost_unit", "offers", "frontier", "ledger"];
    let wanted = r#"an object with "cost_unit" and "offers""#;
    let [cost_unit, offers, own_frontier, own_ledger] = node.fields(keys, wanted)?;
    Ok(Differing {
        cost_unit: node.required("cost_unit", cost_unit)?.read(number::exact)?,
        offers: list(node.required("offers", offers)?, offer)?,
        frontier: optional(own_frontier).map(frontier).transpose()?,
        ledger: optional(own_ledger).map(ledger).transpose()?,
    })
}

fn offer(node: Node) -> Read<Offer> {
    let [limit, range, cost] = row(node, "a list of a limit or null, a range and a cost")?;
    let max_drones = read_optional(Some(limit), count)?;
    Ok(Offer { max_drones, range: range.read(whole)?, cost: cost.read(whole)? })
}

/// The scope in the `owner`'s keys "range", "max_drones" and "max_depots".
fn scope(owner: Node, [range, drones, depots]: [Option<Node>; 3]) -> Read<Scope> {
    Ok(Scope {
        range: owner.required("range", range)?.read(whole)?,
        max_drones: read_optional(drones, count)?,
        max_depots: read_optional(depots, count)?,
    })
}

fn frontier(node: Node) -> Read<Frontier> {
    let keys = ["range", "max_drones", "max_depots", "below_cost", "runs"];
    let wanted = r#"an object with "range" and "runs""#;
    let [range, drones, depots, below_cost, runs] = node.fields(keys, wanted)?;
    Ok(Frontier {
        scope: scope(node, [range, drones, depots])?,
        below_cost: read_optional(below_cost, whole)?,
        runs: list(node.required("runs", runs)?, frontier_run)?,
    })
}

fn frontier_run(node: Node) -> Read<FrontierRun> {
    let wanted = r#"an object with "until" and "reaches""#;
    let [until, reaches] = node.fields(["until", "reaches"], wanted)?;
    Ok(FrontierRun {
        until: list(node.required("until", until)?, |point| point.read(whole))?,
        reaches: list(node.required("reaches", reaches)?, reach)?,
    })
}

fn reach(node: Node) -> Read<Reach> {
    let wanted = "a list of a point, the drones, the depots, the cost and a usage";
    let [point, drones, depots, cost, own] = row(node, wanted)?;
    Ok(Reach {
        point: point.read(whole)?,
        drones: drones.read(whole)?,
        depots: depots.read(whole)?,
        cost: cost.read(whole)?,
        usage: usage(own)?,
    })
}

fn usage(node: Node) -> Read<Usage> {
    list(node, |pair| {
        let [depot, drones] = row(pair, "a list of a depot's index and its drones")?;
        Ok((depot.read(count)?, drones.read(count)?))
    })
}

fn ledger(node: Node) -> Read<Ledger> {
    let keys = [
        "range",
        "max_drones",
        "max_depots",
        "cost_weight",
        "drone_price",
        "depot_price",
        "bound",
        "runs",
    ];
    let wanted = r#"an object with "range", a weight, two prices, "bound" and "runs""#;
    let [range, drones, depots, weight, drone_price, depot_price, bound, runs] =
        node.fields(keys, wanted)?;
    Ok(Ledger {
        scope: scope(node, [range, drones, depots])?,
        cost_weight: node.required("cost_weight", weight)?.read(number::exact)?,
        drone_price: node.required("drone_price", drone_price)?.read(whole)?,
        depot_price: node.required("depot_price", depot_price)?.read(whole)?,
        bound: node.required("bound", bound)?.read(whole)?,
        runs: list(node.required("runs", runs)?, ledger_run)?,
    })
}

fn ledger_run(node: Node) -> Read<LedgerRun> {
    let wanted = r#"an object with "until", "start", "states" and "cells""#;
    let [until, start, states, cells] =
        node.fields(["until", "start", "states", "cells"], wanted)?;
    Ok(LedgerRun {
        until: list(node.required("until", until)?, |point| point.read(whole))?,
        start: list(node.required("start", start)?, piece)?,
        states: list(node.required("states", states)?, state)?,
        cells: list(node.required("cells", cells)?, cell)?,
    })
}

fn state(node: Node) -> Read<State> {
    let wanted = "a list of the drones or null, the depots or null, and a usage";
    let [drones, depots, own] = row(node, wanted)?;
    Ok(State {
        drones: read_optional(Some(drones), count)?,
        depots: read_optional(Some(depots), count)?,
        usage: usage(own)?,
    })
}

fn cell(node: Node) -> Read<Cell> {
    let [from, to, touch, labels] = row(node, "a list of from, to, touch and the labels")?;
    Ok(Cell {
        from: from.read(whole)?,
        to: to.read(whole)?,
        touch: touch.read(whole)?,
        labels: list(labels, label)?,
    })
}

fn label(node: Node) -> Read<Label> {
    let [state, pieces] = row(node, "a list of a state's index and the pieces")?;
    let piece = |piece| numbers(piece, "a list of three whole numbers: an end and two values");
    Ok(Label { state: state.read(count)?, pieces: list(pieces, piece)? })
}

/// A list with no spare room, since there may be millions of short ones.
fn list<'a, T>(node: Node<'a>, read: impl FnMut(Node<'a>) -> Read<T>) -> Read<Vec<T>> {
    node.list("a list", read).map(|items| items.into_boxed_slice().into_vec())
}

/// The items of a list that has exactly so many.
fn row<'a, const N: usize>(node: Node<'a>, wanted: &str) -> Read<[Node<'a>; N]> {
    let mut items = [node; N];
    node.fill(&mut items, wanted, || format!("is too long; give {wanted}"), Ok)?;
    Ok(items)
}
