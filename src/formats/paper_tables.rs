//! The paper's functions under the paper's names, for people or as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::json::list::write_list;
use super::table::write_columns;
use super::{Names, listed, printable, rounded};
use crate::reference::paper::written_out::{Best, Entry, Matrix, Tables};

/// One row for each finite value. Points are given by their positions.
pub fn write_text(out: &mut impl Write, tables: &Tables, names: &Names) -> io::Result<()> {
    let Tables { points, depots, by_depot, cheapest, s, s_i, .. } = tables;
    let at = |point: usize| rounded(points[point]);
    let number = |i: usize| (i + 1).to_string();
    if let Some(warning) = doubt(tables) {
        writeln!(out, "Warning: {warning}.\n")?;
    }
    writeln!(out, "The depots, from left to right. A value that no table lists is infinite.")?;
    let rows = depots.iter().enumerate().map(|(i, &d)| [number(i), printable(&names.get(d))]);
    write_columns(out, ["i", "Depot"], rows)?;

    writeln!(out, "\nA1, formula (3)")?;
    let rows = s.iter().enumerate().filter_map(|(l, best)| {
        let Best { total, z, drones } = (*best)?;
        Some([at(l), rounded(total), if l > 0 { at(z) } else { "-".into() }, drones.to_string()])
    });
    write_columns(out, ["l", "S(l)", "z(l)", "Drones"], rows)?;

    if !s_i.is_empty() {
        writeln!(out, "\nA2, formulas (4) and (5)")?;
        let rows = by_index(s_i).map(|(i, l, n, best)| {
            let [total, z] = [rounded(best.total), at(best.z)];
            [number(i), at(l), n.to_string(), total, z, best.drones.to_string()]
        });
        let header = ["i", "l", "N", "S_i(l,N)", "z_i(l,N)", "N_i(l,N)"];
        write_columns(out, header, rows)?;
    }

    writeln!(out, "\nThe cheapest depot for each segment, section 3")?;
    let rows = entries(cheapest).filter(|(a, b, _)| a < b);
    let rows = rows.map(|(a, b, (k, segment))| [at(a), at(b), rounded(segment.length), number(*k)]);
    write_columns(out, ["a", "b", "f(a,b)", "k(a,b)"], rows)?;

    writeln!(out, "\nEach depot alone, section 4")?;
    let rows = by_index(by_depot).filter(|(_, a, b, _)| a < b).map(|(i, a, b, segment)| {
        [number(i), at(a), at(b), segment.drones.to_string(), rounded(segment.length)]
    });
    write_columns(out, ["i", "a", "b", "n_i(a,b)", "f_i(a,b)"], rows)
}

/// Each function as nested lists, indexed in the order of its arguments, with `null` for +∞.
pub fn write_json(out: &mut impl Write, tables: &Tables, names: &Names) -> io::Result<()> {
    let Tables { points, depots, by_depot, cheapest, s, s_i, in_doubt } = tables;
    let start = |l: usize| s[l].filter(|_| l > 0).map(|best| points[best.z]);
    write!(out, "{{\n  \"format\": 1,\n  \"points\": {}", json!(points))?;
    let depots = Vec::from_iter(depots.iter().map(|&depot| names.get(depot)));
    write!(out, ",\n  \"depots\": {}", json!(depots))?;
    write!(out, ",\n  \"needs_tolerance\": {}", !in_doubt.is_empty())?;
    let places = in_doubt.iter().map(|entry| [position(tables, entry), entry.a, entry.b]);
    write!(out, ",\n  \"in_doubt\": {}", json!(Vec::from_iter(places)))?;
    write!(out, ",\n  \"S\": {}", row(s, &|best| json!(best.total)))?;
    write!(out, ",\n  \"z\": {}", json!(Vec::from_iter((0..s.len()).map(start))))?;
    write!(out, ",\n  \"drones\": {}", row(s, &|best| json!(best.drones)))?;
    if !s_i.is_empty() {
        write_matrices(out, "S_i", s_i, &|best| json!(best.total))?;
        write_matrices(out, "z_i", s_i, &|best| json!(points[best.z]))?;
        write_matrices(out, "N_i", s_i, &|best| json!(best.drones))?;
    }
    write!(out, ",\n  \"f\": ")?;
    write_matrix(out, cheapest, &|(_, segment)| json!(segment.length))?;
    write!(out, ",\n  \"k\": ")?;
    write_matrix(out, cheapest, &|(k, segment)| json!((segment.drones > 0).then_some(k + 1)))?;
    write_matrices(out, "n_i", by_depot, &|segment| json!(segment.drones))?;
    write_matrices(out, "f_i", by_depot, &|segment| json!(segment.length))?;
    writeln!(out, "\n}}")
}

/// The warning for tables with entries that rounding leaves open.
pub fn doubt(tables: &Tables) -> Option<String> {
    let name = |entry: &Entry| {
        let [a, b] = [entry.a, entry.b].map(|point| rounded(tables.points[point]));
        format!("i = {} on [{a}, {b}]", position(tables, entry) + 1)
    };
    (!tables.in_doubt.is_empty()).then(|| {
        format!(
            "these tables hang on tours of just the range, where rounding decides (needs_tolerance). \
             n_i and f_i may be wrong for {}; so may any value that follows from them",
            listed(&tables.in_doubt, "", name)
        )
    })
}

/// The index of an entry's depot, counted from the left.
fn position(tables: &Tables, entry: &Entry) -> usize {
    tables.depots.iter().position(|&depot| depot == entry.depot).expect("every depot is listed")
}

fn entries<T>(matrix: &Matrix<T>) -> impl Iterator<Item = (usize, usize, &T)> + Clone {
    matrix.iter().enumerate().flat_map(|(a, row)| {
        row.iter().enumerate().filter_map(move |(b, value)| Some((a, b, value.as_ref()?)))
    })
}

fn by_index<T>(matrices: &[Matrix<T>]) -> impl Iterator<Item = (usize, usize, usize, &T)> + Clone {
    let all = matrices.iter().enumerate();
    all.flat_map(|(i, matrix)| entries(matrix).map(move |(a, b, value)| (i, a, b, value)))
}

type Field<'a, T> = &'a dyn Fn(&T) -> Value;

fn row<T>(values: &[Option<T>], field: Field<T>) -> Value {
    values.iter().map(|value| value.as_ref().map_or(Value::Null, field)).collect()
}

fn write_matrix<T>(out: &mut impl Write, matrix: &Matrix<T>, field: Field<T>) -> io::Result<()> {
    write_list(out, 2, matrix, |out, values| write!(out, "{}", row(values, field)))
}

fn write_matrices<T>(
    out: &mut impl Write,
    key: &str,
    matrices: &[Matrix<T>],
    field: Field<T>,
) -> io::Result<()> {
    write!(out, ",\n  \"{key}\": ")?;
    for (index, matrix) in matrices.iter().enumerate() {
        write!(out, "{}", if index == 0 { "[" } else { ", " })?;
        write_matrix(out, matrix, field)?;
    }
    write!(out, "]")
}
