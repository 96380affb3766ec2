//! Writes the part of a certificate's file for depots that differ.

use std::fmt::Display;
use std::io::{self, Write};

use barrier_cover_checker::certificate::Piece;
use barrier_cover_checker::certificate::differing::{
    Cell, Differing, Frontier, FrontierRun, Ledger, LedgerRun, Offer, Reach, Scope, State, Usage,
};

use super::list::write_list;
use crate::formats::number;

/// Writes the key "differing", after a comma.
pub(super) fn write_differing<W: Write>(out: &mut W, differing: &Differing) -> io::Result<()> {
    let Differing { cost_unit, offers, frontier, ledger } = differing;
    write!(out, ",\n  \"differing\": {{\n    \"cost_unit\": \"{}\"", number::text_of(cost_unit))?;
    write!(out, ",\n    \"offers\": ")?;
    write_list(out, 4, offers, |out, Offer { max_drones, range, cost }| {
        write!(out, "[{}, {range}, {cost}]", or_null(*max_drones))
    })?;
    if let Some(Frontier { scope, below_cost, runs }) = frontier {
        write_scope(out, "frontier", scope)?;
        below_cost.map_or(Ok(()), |cost| write_key(out, "below_cost", cost))?;
        write_key(out, "runs", "")?;
        write_list(out, 6, runs, write_frontier_run)?;
        write!(out, "\n    }}")?;
    }
    if let Some(Ledger { scope, cost_weight, drone_price, depot_price, bound, runs }) = ledger {
        write_scope(out, "ledger", scope)?;
        write_key(out, "cost_weight", format_args!("\"{}\"", number::text_of(cost_weight)))?;
        write_key(out, "drone_price", drone_price)?;
        write_key(out, "depot_price", depot_price)?;
        write_key(out, "bound", bound)?;
        write_key(out, "runs", "")?;
        write_list(out, 6, runs, write_ledger_run)?;
        write!(out, "\n    }}")?;
    }
    write!(out, "\n  }}")
}

pub(super) fn write_piece(out: &mut impl Write, piece: &Piece) -> io::Result<()> {
    let Piece { from, to, touch, values: [first, last] } = piece;
    write!(out, "[{from}, {to}, {touch}, {first}, {last}]")
}

/// Opens the object of a `part`, and writes its first keys.
fn write_scope(out: &mut impl Write, part: &str, scope: &Scope) -> io::Result<()> {
    write!(out, ",\n    \"{part}\": {{\n      \"range\": {}", scope.range)?;
    scope.max_drones.map_or(Ok(()), |most| write_key(out, "max_drones", most))?;
    scope.max_depots.map_or(Ok(()), |most| write_key(out, "max_depots", most))
}

/// Writes a key of a part, after a comma.
fn write_key(out: &mut impl Write, key: &str, value: impl Display) -> io::Result<()> {
    write!(out, ",\n      \"{key}\": {value}")
}

/// Opens the object of a run, and writes its first key.
fn write_until<W: Write>(out: &mut W, until: &[i128]) -> io::Result<()> {
    write!(out, "{{\n          \"until\": ")?;
    write_row(out, until, |out, point| write!(out, "{point}"))
}

fn write_frontier_run<W: Write>(out: &mut W, run: &FrontierRun) -> io::Result<()> {
    write_until(out, &run.until)?;
    write!(out, ",\n          \"reaches\": ")?;
    write_list(out, 10, &run.reaches, |out, Reach { point, drones, depots, cost, usage }| {
        write!(out, "[{point}, {drones}, {depots}, {cost}, ")?;
        write_usage(out, usage)?;
        write!(out, "]")
    })?;
    write!(out, "\n        }}")
}

fn write_ledger_run<W: Write>(out: &mut W, run: &LedgerRun) -> io::Result<()> {
    write_until(out, &run.until)?;
    write!(out, ",\n          \"start\": ")?;
    write_list(out, 10, &run.start, write_piece)?;
    write!(out, ",\n          \"states\": ")?;
    write_list(out, 10, &run.states, |out, State { drones, depots, usage }| {
        write!(out, "[{}, {}, ", or_null(*drones), or_null(*depots))?;
        write_usage(out, usage)?;
        write!(out, "]")
    })?;
    write!(out, ",\n          \"cells\": ")?;
    write_list(out, 10, &run.cells, write_cell)?;
    write!(out, "\n        }}")
}

fn write_cell<W: Write>(out: &mut W, Cell { from, to, touch, labels }: &Cell) -> io::Result<()> {
    write!(out, "[{from}, {to}, {touch}, ")?;
    write_row(out, labels, |out, label| {
        write!(out, "[{}, ", label.state)?;
        write_row(out, &label.pieces, |out, [end, first, last]| {
            write!(out, "[{end}, {first}, {last}]")
        })?;
        write!(out, "]")
    })?;
    write!(out, "]")
}

fn write_usage<W: Write>(out: &mut W, usage: &Usage) -> io::Result<()> {
    write_row(out, usage, |out, (depot, drones)| write!(out, "[{depot}, {drones}]"))
}

/// Writes a list on one line.
fn write_row<W: Write, T>(
    out: &mut W,
    items: &[T],
    write_item: impl Fn(&mut W, &T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "[")?;
    for (index, item) in items.iter().enumerate() {
        write!(out, "{}", if index == 0 { "" } else { ", " })?;
        write_item(out, item)?;
    }
    write!(out, "]")
}

fn or_null(count: Option<usize>) -> String {
    count.map_or("null".into(), |count| count.to_string())
}
