//! A network in the plane, in exact numbers.

use super::measure::{bits_for, depot_place};
use super::network::{Network, Place};
use crate::instance::polyline;
use crate::number::Interval;
use crate::polyline::{Point, Polyline, distance, distance_squared, rational_root};
use crate::{Enclosure, Error, Instance, Rational};

/// Lines in the plane, with depots, a range and perhaps a fleet limit.
#[derive(Clone, Debug)]
pub struct Lines {
    lines: Vec<Polyline>,
    lengths: Vec<Enclosure>,
    extent: Rational,
    /// All but the lines.
    rest: Instance,
    bits: usize,
}

impl Lines {
    /// As [`Instance::on_path`], with several paths.
    ///
    /// # Errors
    /// If a text is refused, the range is not positive, there is no line, or one has no two distinct vertices.
    pub fn new<V: AsRef<str>, X: AsRef<str>, Y: AsRef<str>>(
        lines: impl IntoIterator<Item = Vec<[V; 2]>>,
        range: &str,
        depots: impl IntoIterator<Item = (X, Y)>,
        max_drones: Option<usize>,
    ) -> Result<Self, Error> {
        let lines: Vec<Polyline> = lines.into_iter().map(polyline).collect::<Result<_, _>>()?;
        let extent = lines
            .iter()
            .map(Polyline::extent)
            .max()
            .ok_or_else(|| Error::Invalid("a network must have a line".into()))?;
        let rest =
            Instance::on_path([["0", "0"], ["1", "0"]], range, depots)?.with_max_drones(max_drones);
        let length = |line: &Polyline| {
            let is_exact = line.rational_marks.len() == line.vertices.len();
            if is_exact { line.end().into() } else { line.length().enclosure() }
        };
        let (lengths, bits) =
            (lines.iter().map(length).collect(), bits_for(rest.range().min(&extent)));
        Ok(Self { lines, lengths, extent, rest, bits })
    }

    fn is_below(&self, depot: usize) -> bool {
        self.rest.bend().is_some_and(|bend| bend.below[depot])
    }

    /// The place exactly, if it is rational and no irrational edge leads there.
    fn rational(&self, place: Place) -> Option<Point> {
        match place {
            Place::OnLine(line, along) => self.lines[line].rational_point(along),
            Place::Depot(index) => {
                let depot = &self.rest.depots()[index];
                let y = rational_root(&depot.y_squared)?;
                Some([depot.x.clone(), if self.is_below(index) { -y } else { y }])
            }
        }
    }

    fn enclosed(&self, place: Place) -> [Interval; 2] {
        match place {
            Place::Depot(index) => {
                depot_place(&self.rest.depots()[index], self.is_below(index), self.bits)
            }
            Place::OnLine(index, along) => {
                let line = &self.lines[index];
                let is_end = *along == self.lengths[index].lower;
                let along =
                    if is_end { line.length().clone() } else { Interval::new(along, line.bits) };
                let (point, mark) = line.near(&along);
                point.map(|value| {
                    Interval::around(&value.widened(&along).widened(mark).enclosure(), self.bits)
                })
            }
        }
    }
}

impl Network for Lines {
    fn lengths(&self) -> &[Enclosure] {
        &self.lengths
    }

    fn extent(&self) -> &Rational {
        &self.extent
    }

    fn range(&self) -> &Rational {
        self.rest.range()
    }

    fn max_drones(&self) -> Option<usize> {
        self.rest.max_drones()
    }

    fn depots(&self) -> usize {
        self.rest.depots().len()
    }

    fn distance(&self, from: Place, to: Place) -> Enclosure {
        let exact = self
            .rational(from)
            .zip(self.rational(to))
            .and_then(|(a, b)| rational_root(&distance_squared(&a, &b)));
        exact.map_or_else(
            || distance(&self.enclosed(from), &self.enclosed(to)).enclosure(),
            Enclosure::from,
        )
    }
}
