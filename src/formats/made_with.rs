//! What a saved plan records of the terms that it was made with, and how those of a check differ.

use std::collections::HashSet;

use barrier_cover_checker::read::PlanFile;
use serde::{Deserialize, Serialize};

use super::{NamedProblem, excerpt, listed, rounded};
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

    /// What a plan's `file` records, unless it has no such record.
    pub fn read(file: &PlanFile) -> Option<Self> {
        let text = file.stated("made_with").filter(|text| text.starts_with('{'))?;
        serde_json::from_str(text)
            .ok()
            .filter(|own: &Self| own.range.is_some() || own.zones.is_some())
    }

    /// The object in JSON, on one line. JSON and GeoJSON have it as the member `made_with` of the whole
    /// plan, and KML as the text of the document's data of that name.
    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("numbers and strings can be written")
    }
}

/// A term of a check that is not the one that the plan was made with.
pub struct Difference {
    /// Its key in `made_with`.
    pub term: &'static str,
    pub sentence: String,
    /// Whether the plan was made for a zone that the check does not have.
    pub leaves_zones_out: bool,
}

/// How the terms of the problem that is `named` differ from those that a plan's `file` records.
pub fn differences(named: &NamedProblem, file: &PlanFile) -> Vec<Difference> {
    let own = MadeWith::of(named);
    let recorded = MadeWith::read(file);
    let mut differences = Vec::new();
    if let Some(recorded) = &recorded {
        let unit = |unit| if named.problem.is_on_earth() { unit } else { "" };
        let percent = |share: Option<f64>| share.map(|share| 100.0 * share);
        let terms = [
            ("range", recorded.range.or(own.range), own.range, unit(" m")),
            ("reserve", percent(recorded.reserve), percent(own.reserve), "%"),
            ("speed", recorded.speed, own.speed, unit(" m/s")),
            ("turnaround", recorded.turnaround, own.turnaround, unit(" s")),
            ("clearance", recorded.clearance, own.clearance, unit(" m")),
        ];
        for (term, then, now, unit) in terms {
            let [then, now] = [then, now].map(|value| value.map(|value| rounded(value) + unit));
            if then != now {
                let then =
                    then.map_or(format!("no {term}"), |value| format!("a {term} of {value}"));
                let sentence = format!(
                    "the plan was made with {then}, and is checked with {}",
                    now.as_deref().unwrap_or("none")
                );
                differences.push(Difference { term, sentence, leaves_zones_out: false });
            }
        }
    }
    let mut of_zones = |sentence, leaves_zones_out| {
        differences.push(Difference { term: "zones", sentence, leaves_zones_out });
    };
    let own = own.zones.unwrap_or_default();
    match recorded.and_then(|recorded| recorded.zones) {
        Some(recorded) => {
            if let Some(zones) = zones_apart(&recorded, &own) {
                let cure = "give the same --avoid as to solve";
                of_zones(
                    format!(
                        "the plan was made to avoid {zones}, and is NOT checked against that; {cure}"
                    ),
                    true,
                );
            }
            if let Some(zones) = zones_apart(&own, &recorded) {
                of_zones(
                    format!("the plan is checked against {zones}, and was made without that"),
                    false,
                );
            }
        }
        None if own.is_empty() && file.plan.flights.iter().any(|flight| flight.route.is_some()) => {
            let cause = "the plan lists routes, as one that avoids zones does, and is NOT checked against any zone";
            of_zones(format!("{cause}; give the same --avoid as to solve"), true);
        }
        None => {}
    }
    differences
}

/// The words for those of the `zones` that are not among the `others`, if there are any.
fn zones_apart(zones: &[ZoneRecord], others: &[ZoneRecord]) -> Option<String> {
    let known = HashSet::<_>::from_iter(others.iter().map(|zone| &zone.digest));
    let apart =
        Vec::from_iter(zones.iter().zip(1..).filter(|(zone, _)| !known.contains(&zone.digest)));
    let label = |(zone, number): &(&ZoneRecord, usize)| {
        format!("zone {}", zone.name.as_deref().map_or(number.to_string(), excerpt))
    };
    (!apart.is_empty()).then(|| listed(&apart, "", label))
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
