//! The walks that have been found, and prices as high as they allow.
//!
//! That is a linear programme. Each step solves it with a penalty on how far the prices move, one walk at a time,
//! by Hildreth's method. Nothing here needs to be exact, since the prices are proved afterwards.

use super::walks::Walk;
use super::work::Work;

/// A call takes so many steps, and each step goes through the walks so many times.
const STEPS: usize = 4;
const SWEEPS: usize = 10;

/// A walk that is not in use is dropped if its price is below this share of its length.
const IDLE: f64 = 0.9;

pub struct Pool {
    /// For each cell, how far its price moves in a step of size 1.
    weights: Vec<f64>,
    entries: Vec<Entry>,
}

struct Entry {
    walk: Walk,
    /// How often it is flown, in a cover that may fly any share of a walk.
    share: f64,
    /// How much its price falls in a step of size 1 if its share rises by 1.
    weight: f64,
}

impl Pool {
    pub fn new(weights: Vec<f64>) -> Self {
        Self { weights, entries: Vec::new() }
    }

    pub fn add(&mut self, walks: Vec<Walk>) {
        for walk in walks.into_iter().filter(|walk| !walk.cells.is_empty()) {
            self.entries.push(Entry { walk, share: 0.0, weight: 0.0 });
        }
    }

    /// Raises the `prices` by steps of this `size`, as far as no walk collects more than its length.
    pub fn raise(&mut self, prices: &mut [f64], size: f64, work: &mut Work) -> Option<()> {
        let Self { weights, entries } = self;
        // A price that has risen moves faster, so that it soon gets as high as it must.
        weights.iter_mut().zip(&*prices).for_each(|(weight, price)| *weight = weight.max(*price));
        for entry in entries.iter_mut() {
            let weight = |same: &[u32]| same.len().pow(2) as f64 * weights[same[0] as usize];
            entry.weight = entry.walk.cells.chunk_by(|a, b| a == b).map(weight).sum();
            work.spend(entry.walk.cells.len())?;
        }
        let lower = |prices: &mut [f64], walk: &Walk, share: f64| {
            for &cell in &walk.cells {
                prices[cell as usize] -= size * share * weights[cell as usize];
            }
        };
        for _ in 0..STEPS {
            prices.iter_mut().zip(&*weights).for_each(|(price, weight)| *price += size * weight);
            for entry in entries.iter().filter(|entry| entry.share > 0.0) {
                lower(prices, &entry.walk, entry.share);
            }
            for _ in 0..SWEEPS {
                for entry in entries.iter_mut() {
                    let gain = entry.walk.price(prices) - entry.walk.length;
                    let change = (gain / (size * entry.weight)).max(-entry.share);
                    if change != 0.0 {
                        entry.share += change;
                        lower(prices, &entry.walk, change);
                    }
                    work.spend(entry.walk.cells.len())?;
                }
            }
        }
        entries.retain(|own| own.share > 0.0 || own.walk.price(prices) > IDLE * own.walk.length);
        Some(())
    }
}
