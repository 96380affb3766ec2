//! The legs between the points of a mesh, where there are zones.
//!
//! Most legs are too short to meet a zone, or too long for any flight. For the others, it is kept which way they go.
//! What is kept changes no result, so the searches share it.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::problem::airspace::{Atlas, Passage, View};

/// There are about this many slots for each point, and at most `MAX_SLOTS`.
const SLOTS_PER_POINT: usize = 64;
const MAX_SLOTS: usize = 1 << 20;

/// A slot holds two points in so many bits each, and then two links in a byte each.
const POINT_BITS: u32 = 24;

/// The bytes that stand for no link.
const STRAIGHT: u8 = u8::MAX;
const TOO_FAR: u8 = u8::MAX - 1;

/// An odd number whose multiples spread evenly over the slots.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

pub struct Detours {
    views: Vec<View>,
    /// For each point, a distance within which there is no zone.
    rooms: Vec<f64>,
    /// Each has the last passage that was found among the pairs of points that share it, or 0.
    slots: Vec<AtomicU64>,
}

impl Detours {
    pub fn new(atlas: &Atlas, points: impl Iterator<Item = [f64; 2]>) -> Self {
        let views = Vec::from_iter(points.map(|point| atlas.view(point)));
        assert!(views.len() < 1 << POINT_BITS, "the limits keep a mesh smaller");
        let rooms = views.iter().map(|view| atlas.room(view)).collect();
        let count = (SLOTS_PER_POINT * views.len()).next_power_of_two().min(MAX_SLOTS);
        Self { views, rooms, slots: (0..count).map(|_| AtomicU64::new(0)).collect() }
    }

    /// The [detour](Atlas::detour) between two points whose `straight` distance is given.
    #[inline(never)]
    pub fn between(&self, atlas: &Atlas, from: usize, to: usize, straight: f64) -> f64 {
        if from == to || straight < self.rooms[from] + self.rooms[to] || straight > atlas.horizon()
        {
            return 0.0;
        }
        let ends = [from.min(to), from.max(to)];
        let [from, to] = ends.map(|point| &self.views[point]);
        let key = (ends[0] as u64) << POINT_BITS | ends[1] as u64;
        let slot = &self.slots[(key.wrapping_mul(SPREAD) >> 32) as usize & (self.slots.len() - 1)];
        let kept = slot.load(Ordering::Relaxed);
        if kept >> u16::BITS == key {
            return atlas.detour(from, to, unpacked((kept as u16).to_le_bytes()));
        }
        let passage = atlas.passage(from, to);
        if let Some(bytes) = packed(passage) {
            slot.store(key << u16::BITS | u64::from(u16::from_le_bytes(bytes)), Ordering::Relaxed);
        }
        atlas.detour(from, to, passage)
    }
}

/// `None` if a point has too many links for a byte.
fn packed(passage: Passage) -> Option<[u8; 2]> {
    let byte = |link: usize| u8::try_from(link).ok().filter(|&byte| byte < TOO_FAR);
    match passage {
        Passage::Straight => Some([STRAIGHT; 2]),
        Passage::TooFar => Some([TOO_FAR; 2]),
        Passage::Round([first, last]) => Some([byte(first)?, byte(last)?]),
    }
}

fn unpacked(bytes: [u8; 2]) -> Passage {
    match bytes[0] {
        STRAIGHT => Passage::Straight,
        TOO_FAR => Passage::TooFar,
        _ => Passage::Round(bytes.map(usize::from)),
    }
}
