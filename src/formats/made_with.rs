//! What a saved plan records of the terms that it was made with.

use serde::{Deserialize, Serialize};

use super::NamedProblem;
use crate::Zone;

/// The value of a plan's key `made_with`. On the Earth it is in metres and seconds.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct MadeWith {
    /// The range that may be flown, after the reserve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<f64>,
    /// The share of the whole range that was held back.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reserve: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub speed: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub turnaround: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clearance: Option<f64>,
    /// `None` only for a plan that cannot list them, such as one in CSV.
    pub zones: Option<Vec<ZoneRecord>>,
}

/// Enough of a zone to tell whether another is the same.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ZoneRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub digest: String,
}

impl MadeWith {
    /// The terms of the problem that is `named`.
    pub fn of(named: &NamedProblem) -> Self {
        let problem = &named.problem;
        let record = |(index, zone)| ZoneRecord {
            name: named.zone_names.get(index).cloned().flatten(),
            digest: digest(zone),
        };
        let if_positive = |value: f64| (value > 0.0).then_some(value);
        Self {
            range: Some(problem.range()),
            reserve: if_positive(named.reserve),
            speed: problem.speed(),
            turnaround: problem.turnaround(),
            clearance: if_positive(problem.clearance()),
            zones: Some(problem.zones().iter().enumerate().map(record).collect()),
        }
    }

    /// The object in JSON, on one line. JSON and GeoJSON have it as the member `made_with` of the whole
    /// plan, and KML as the text of the document's data of that name.
    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("numbers and strings can be written")
    }
}

/// A fingerprint of a zone's edges, whichever corner its rings start at and whichever way they run.
/// It shows a change by mistake, and is no defence against a forgery.
fn digest(zone: &Zone) -> String {
    let mut sum = 0_u64;
    for ring in zone.rings() {
        let next = ring.iter().cycle().skip(1);
        for (from, to) in ring.iter().zip(next).filter(|(from, to)| from != to) {
            let ends = if from < to { [*from, *to] } else { [*to, *from] };
            // Adding 0 turns -0 into 0.
            let bytes = ends.as_flattened().iter().flat_map(|value| (value + 0.0).to_le_bytes());
            sum = sum.wrapping_add(fnv_1a(bytes));
        }
    }
    format!("{sum:016x}")
}

/// Saved plans hold this hash, so it must not change as the standard library's may.
fn fnv_1a(bytes: impl Iterator<Item = u8>) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    bytes.fold(0xcbf2_9ce4_8422_2325, step)
}
