//! Certificates written out in full, with no solver. Most vary the example of
//! `docs/methods/certificate-format.md`.

mod attacks;
mod chains;
mod distances;
mod layers;
mod limits;
mod priced;
mod scope;
mod standing;

use super::*;
use crate::number::Rational;
use crate::verify::tests::{line, number, path};

const OK: &str = "accepted";

/// A piece as the file has it: from, to, touch and the two values.
type Row = [i128; 5];

/// The example's potential. On the first piece each leg counts as 2,991, and on the second, as
/// at the origin, 4,991.
const WHOLE: Row = [0, 8000, 4000, 7982, 15_982];
const FINISH: Row = end_at(23_964);

const fn end_at(value: i128) -> Row {
    [8000, 8000, 8000, value, value]
}

/// Its best cover is two tours of 5 + 4 + 3, each all of the range.
fn example() -> Problem {
    line("8", "12", "4 3")
}

fn frame_of<'a>(problem: &'a Problem, unit: &'a Rational, range: i128) -> Frame<'a> {
    Frame::new(problem, problem.barrier().unwrap(), unit, range).unwrap()
}

/// In thousandths.
fn blank() -> Certificate {
    Certificate::new(Objective::Total, number("0.001"))
}

fn chain(range: i128, way: Way, points: &[i128]) -> Certificate {
    Certificate { chain: Some(Chain { range, way, points: points.into() }), ..blank() }
}

fn piece(&[from, to, touch, first, last]: &Row) -> Piece {
    Piece { from, to, touch, values: [first, last] }
}

/// It claims what its last piece shows.
fn priced(range: i128, rows: &[Row]) -> Certificate {
    let potential = Potential::Priced { price: 0, pieces: rows.iter().map(piece).collect() };
    let bound = rows.last().map_or(0, |row| row[4]);
    Certificate { total: Some(TotalBound { range, max_drones: None, bound, potential }), ..blank() }
}

fn layered(range: i128, bound: i128, layers: &[&[Row]]) -> Certificate {
    let max_drones = Some(layers.len());
    let potential =
        Potential::Layered(layers.iter().map(|rows| rows.iter().map(piece).collect()).collect());
    Certificate { total: Some(TotalBound { range, max_drones, bound, potential }), ..blank() }
}

impl Certificate {
    fn in_unit(self, unit: &str) -> Self {
        Self { unit: number(unit), ..self }
    }

    fn about(self, objective: Objective) -> Self {
        Self { objective, ..self }
    }

    fn claiming(mut self, bound: i128) -> Self {
        self.total.as_mut().unwrap().bound = bound;
        self
    }

    fn for_fleet(mut self, max_drones: Option<usize>) -> Self {
        self.total.as_mut().unwrap().max_drones = max_drones;
        self
    }

    fn at_price(mut self, new: i128) -> Self {
        if let Potential::Priced { price, .. } = &mut self.total.as_mut().unwrap().potential {
            *price = new;
        }
        self
    }
}

fn verdict(instance: &Problem, certificate: &Certificate) -> String {
    check(instance, certificate).map_or_else(|flaw| flaw.to_string(), |_| OK.into())
}

fn cheaper(place: &str, depot: usize) -> String {
    format!("cheaper tour: total.{place} is higher than a tour of depot {depot} allows")
}

fn longer(place: &str, depot: usize) -> String {
    format!("longer stretch: a tour of depot {depot} may get past {place}")
}

fn off(place: &str) -> String {
    format!("off the barrier: {place} lies outside it, or out of order")
}

#[test]
fn the_documented_example_is_accepted() {
    let total = priced(12_000, &[WHOLE, FINISH]).total;
    let certificate = Certificate { total, ..chain(12_000, Way::Forward, &[0, 4000]) };
    let proved = Proved { drones: Some(2), total: Some(number("23.964")), ..Proved::default() };
    assert_eq!(check(&example(), &certificate), Ok(proved));
}
