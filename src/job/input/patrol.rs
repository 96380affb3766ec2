//! `--speed`, `--turnaround` and `--clearance`: their units, and their way onto the problem with the zones.

use super::options::{Input, PatrolOptions};
use super::range::{Length, Speed};
use super::turnaround::Turnaround;
use super::zones::GivenZone;
use crate::Error;
use crate::formats::{NamedProblem, PatrolRules, excerpt};
use crate::job::Failure;
use crate::job::source::Source;

impl PatrolOptions {
    /// Whether a flag of this name gave a value that an instance's key could have given too.
    pub(super) fn gives(&self, flag: &str) -> bool {
        match flag {
            "turnaround" => self.turnaround.is_some(),
            "avoid" => !self.avoid.is_empty(),
            "clearance" => self.clearance.is_some(),
            _ => false,
        }
    }
}

impl Input {
    /// Whether the `place` of an error is a value that both a flag and an instance's key may give.
    pub(crate) fn is_about_patrol(place: &str) -> bool {
        matches!(place, "speed" | "turnaround" | "avoid" | "clearance")
    }

    /// On a map a speed must be plausible, and a turnaround needs its unit.
    pub(super) fn check_units_on_earth(&self) -> Result<(), Failure> {
        if let Some(speed) = &self.patrol.speed {
            let flag = format!("--speed {}", speed.text);
            speed.check_on_earth().map_err(|problem| Failure::at(flag, problem))?;
        }
        match &self.patrol.turnaround {
            Some(Turnaround { text, has_unit: false, value }) if *value > 0.0 => {
                let text = text.trim();
                let problem = format!("needs a unit on a map; give {text}min, {text}s or {text}h");
                Err(Failure::at(format!("--turnaround {text}"), problem))
            }
            _ => Ok(()),
        }
    }

    /// A JSON `instance` has no units.
    pub(super) fn check_units_in_plane(&self, instance: Source) -> Result<(), Failure> {
        let PatrolOptions { speed, turnaround, clearance, .. } = &self.patrol;
        let (flag, unit) = if let Some(speed) = speed.as_ref().filter(|own| own.has_unit) {
            (format!("--speed {}", speed.text), "units of its coordinates for each unit of time")
        } else if let Some(time) = turnaround.as_ref().filter(|own| own.has_unit) {
            (format!("--turnaround {}", time.text), "the unit of time that the speed has")
        } else if let Some(length) = clearance.as_ref().filter(|own| own.unit.is_some()) {
            (format!("--clearance {}", length.text), "that of its coordinates")
        } else {
            return Ok(());
        };
        Err(Failure::at(flag, format!("{instance} has no unit; give a bare number, in {unit}")))
    }

    /// Gives the problem the rules that its instance has `stated`, as the flags change them. The `given` zones
    /// come after its own.
    pub(super) fn with_patrol(
        &self,
        named: NamedProblem,
        stated: PatrolRules,
        given: Vec<GivenZone>,
    ) -> Result<NamedProblem, Failure> {
        let PatrolOptions { speed, turnaround, clearance, .. } = &self.patrol;
        let own_zones = stated.zones.len();
        let mut rules = PatrolRules {
            speed: speed.as_ref().map(Speed::value).or(stated.speed),
            turnaround: turnaround.as_ref().map(|own| own.value).or(stated.turnaround),
            clearance: clearance.as_ref().map(Length::value).or(stated.clearance),
            zones: stated.zones,
        };
        let mut zone_names = vec![None; own_zones];
        let mut places = Vec::new();
        let mut zone_sources = vec![None; own_zones];
        for GivenZone { zone, name, file, label, is_input } in given {
            rules.zones.push(zone);
            // A zone goes by its name or its number, which `--line` may take for something else.
            let own = name.as_deref().map_or_else(|| rules.zones.len().to_string(), excerpt);
            let agrees = label
                .split(", part ")
                .next()
                .is_some_and(|whole| whole.ends_with(&format!(" {own}")));
            zone_sources.push((is_input && !agrees).then(|| label.clone()));
            zone_names.push(name);
            places.push(format!("{file}: {label}"));
        }
        if clearance.is_some() && rules.zones.is_empty() {
            let problem =
                "is a distance from zones, and there are none; add --avoid, or leave it out";
            return Err(Failure::at("--clearance", problem));
        }
        if turnaround.is_some() && rules.speed.is_none() {
            let example = if named.problem.is_on_earth() { "12m/s" } else { "1" };
            let problem = format!("needs the drones' speed; add it, as in --speed {example}");
            return Err(Failure::at("--turnaround", problem));
        }
        let blame = |error: Error| {
            let given = zone_at_fault(&error).and_then(|(zone, problem)| {
                Some(Failure::at(places.get(zone.checked_sub(own_zones)?)?, problem))
            });
            given.unwrap_or_else(|| self.blame(&error))
        };
        let problem = rules.apply(named.problem).map_err(blame)?;
        let zone_sources = zone_sources.into();
        Ok(NamedProblem { problem, zone_names: zone_names.into(), zone_sources, ..named })
    }
}

/// The index of the zone that an `error` is about, and what is wrong with it.
fn zone_at_fault(error: &Error) -> Option<(usize, &str)> {
    let (Error::Invalid { place, problem } | Error::TooLarge { place, problem }) = error else {
        return None;
    };
    let (index, _) = place.strip_prefix("avoid[")?.split_once(']')?;
    Some((index.parse().ok()?, problem))
}
