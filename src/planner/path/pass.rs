//! The cheapest cover that hands over only at given points.
//!
//! A tour costs u(a) + v(b), and the starts that reach b are a window that only moves on.
//! So each depot keeps a queue of its best starts, and a pass takes O(1) for each depot
//! in reach of each point.

use std::collections::VecDeque;
use std::ops::Range;

use super::points::Points;
use crate::model::{Clock, DepotDistance, Error, Pace};

/// One pass over the points.
#[derive(Clone, Copy)]
pub(super) struct CoverPass<'a> {
    pub points: &'a Points,
    /// The longest tour allowed.
    pub range: f64,
    /// How far rounding can move a tour's length.
    pub blur: f64,
    /// What each tour costs beyond its length.
    pub price: f64,
}

/// The cheapest way to end a tour at some point.
#[derive(Debug, Clone, Copy)]
struct Arrival {
    cost: f64,
    /// Where that tour starts, or `CARRIED` if fewer tours do as well.
    from: u32,
    depot: u32,
}

const CARRIED: u32 = u32::MAX;

/// The arrivals at a run of points, with at most some number of tours, or with any.
#[derive(Default)]
pub(super) struct ArrivalLayer {
    first: usize,
    arrivals: Vec<Arrival>,
}

impl ArrivalLayer {
    /// The least cost of ending a tour at the point `index`.
    pub fn cost(&self, index: usize) -> f64 {
        self.arrivals
            .get(index.wrapping_sub(self.first))
            .map_or(f64::INFINITY, |arrival| arrival.cost)
    }
}

/// A tour between the points with two indices.
#[derive(Debug, Clone, Copy)]
pub(super) struct Hop {
    pub depot: u32,
    pub from: usize,
    pub to: usize,
}

/// One depot's starts that may yet be the best, by rising `cost` and falling `u`.
#[derive(Clone, Default)]
struct StartWindow {
    layer: usize,
    starts: VecDeque<Start>,
}

#[derive(Clone, Copy)]
struct Start {
    index: u32,
    u: f64,
    /// The cost of getting here, plus `u`.
    cost: f64,
}

impl CoverPass<'_> {
    /// With no `bands`, one layer for any number of tours. Otherwise layer k is for at
    /// most k + 1 tours, which end within band k.
    pub fn run(
        &self,
        depots: usize,
        bands: Option<&[Range<usize>]>,
        clock: Clock,
    ) -> Result<Vec<ArrivalLayer>, Error> {
        let pace = &mut clock.pace();
        let mut windows = vec![StartWindow::default(); depots];
        let Some(bands) = bands else {
            return Ok(vec![self.layer(&mut windows, 0, None, 0..self.points.at.len(), pace)?]);
        };
        let none = ArrivalLayer::default();
        let mut layers = Vec::<ArrivalLayer>::new();
        for (number, band) in bands.iter().enumerate() {
            let before = layers.last().unwrap_or(&none);
            layers.push(self.layer(&mut windows, number, Some(before), band.clone(), pace)?);
        }
        Ok(layers)
    }

    /// The tours of the cheapest way to the last point, in order. There must be one.
    pub fn tours(&self, layers: &[ArrivalLayer]) -> Vec<Hop> {
        let mut tours = Vec::new();
        let mut number = layers.len() - 1;
        let mut to = self.points.at.len() - 1;
        loop {
            let Arrival { from, depot, .. } = layers[number].arrivals[to - layers[number].first];
            number = number.saturating_sub(1);
            if from != CARRIED {
                tours.push(Hop { depot, from: from as usize, to });
                if from == 0 {
                    break;
                }
                to = from as usize;
            }
        }
        tours.reverse();
        tours
    }

    /// One more tour after those of `before`, or any number of tours.
    fn layer(
        &self,
        windows: &mut [StartWindow],
        number: usize,
        before: Option<&ArrivalLayer>,
        band: Range<usize>,
        pace: &mut Pace,
    ) -> Result<ArrivalLayer, Error> {
        let mut layer =
            ArrivalLayer { first: band.start, arrivals: Vec::with_capacity(band.len()) };
        for index in before.map_or(0, |before| before.first)..band.end {
            let t = self.points.at[index];
            let in_reach = self.points.in_reach(index);
            pace.spend(1 + in_reach.len())?;
            if index >= band.start {
                let cost = before.map_or(f64::INFINITY, |before| before.cost(index));
                let mut best = Arrival { cost, from: CARRIED, depot: 0 };
                for &DepotDistance { depot, r } in in_reach {
                    let v = r + t;
                    let window = &mut windows[depot as usize];
                    if let Some(start) = window.best(number, self.range - v, self.blur)
                        && start.cost + v < best.cost
                    {
                        best = Arrival { cost: start.cost + v, from: start.index, depot };
                    }
                }
                layer.arrivals.push(best);
            }
            let so_far = if index == 0 { 0.0 } else { before.unwrap_or(&layer).cost(index) };
            for reached in in_reach.iter().filter(|_| so_far.is_finite()) {
                let u = reached.r - t;
                let start = Start { index: index as u32, u, cost: so_far + self.price + u };
                windows[reached.depot as usize].push(number, start);
            }
        }
        Ok(layer)
    }
}

impl StartWindow {
    fn push(&mut self, layer: usize, start: Start) {
        if std::mem::replace(&mut self.layer, layer) != layer {
            self.starts.clear();
        }
        while self.starts.back().is_some_and(|earlier| earlier.cost >= start.cost) {
            self.starts.pop_back();
        }
        self.starts.push_back(start);
    }

    /// The cheapest start whose u is at most `budget`. The true budget never rises. But it is level where the
    /// line runs straight at the depot, and there the computed one may rise again by up to the `blur`.
    fn best(&mut self, layer: usize, budget: f64, blur: f64) -> Option<&Start> {
        while self.starts.front().is_some_and(|start| start.u > budget + blur) {
            self.starts.pop_front();
        }
        self.starts.iter().find(|start| start.u <= budget).filter(|_| self.layer == layer)
    }
}
