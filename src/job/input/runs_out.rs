//! "No cover" where depots differ: the depots by name, and each cure with the flag or the key that gives it.

use barrier_cover_checker::shell_word;

use super::options::Input;
use super::out_of_scale::{FAR_BEYOND, is_out_of_scale};
use crate::formats::depots::has_own_ranges;
use crate::formats::{LISTED, NamedProblem, counted, excerpt, listed, printable};
use crate::{Cure, Problem};

/// Further drones at one depot.
pub struct Reinforcement {
    pub depot: usize,
    pub more: usize,
    /// The limit that it then has.
    pub limit: usize,
    /// The range that it was taken to have, if it is closed and its file may give it none.
    pub range: Option<f64>,
}

/// The further drones of a `cure`, by depot.
pub fn reinforcements(problem: &Problem, cure: &Cure) -> Vec<Reinforcement> {
    let mut depots = cure.more_drones.clone();
    depots.sort_unstable();
    let at_one = |same: &[usize]| {
        let terms = problem.depot_terms(same[0]);
        let limit = terms.max_drones.unwrap_or(0) + same.len();
        let may_lack_range = !terms.is_open() && terms.range.is_none() && has_own_ranges(problem);
        let range = may_lack_range.then_some(problem.range());
        Reinforcement { depot: same[0], more: same.len(), limit, range }
    };
    depots.chunk_by(|a, b| a == b).map(at_one).collect()
}

impl Input {
    /// The sentence, without its full stop, that gives the `cure`.
    pub(super) fn advice(&self, named: &NamedProblem, cure: &Cure) -> String {
        let drones = reinforcements(named.problem(), cure);
        let drones = (!drones.is_empty()).then(|| self.with_more_drones(named, &drones));
        let range = cure.range.filter(|&range| !is_out_of_scale(named.problem(), range));
        let range = range.map(|range| self.with_range(named.problem(), range));
        let cures = Vec::from_iter(drones.into_iter().chain(range));
        if cures.is_empty() && cure.range.is_some() {
            return FAR_BEYOND.into();
        }
        if cures.is_empty() {
            return "Open more depots, or give them more drones".into();
        }
        format!("There is a cover with {}", cures.join(", or with "))
    }

    fn with_more_drones(&self, named: &NamedProblem, all: &[Reinforcement]) -> String {
        let name = |own: &Reinforcement| excerpt(&named.names.get(own.depot));
        let [one, several] = if named.problem.turnaround().is_some() {
            ["aircraft"; 2]
        } else {
            ["drone", "drones"]
        };
        let at_one = |own: &Reinforcement| match own.more {
            1 => format!("one more {one} at depot {}", name(own)),
            more => format!("{more} more {several} at depot {}", name(own)),
        };
        let what = match all {
            [first @ .., last] if (2..=LISTED).contains(&all.len()) => {
                format!("{} and {}", listed(first, "", at_one), at_one(last))
            }
            _ => listed(all, " depots", at_one),
        };
        let mut steps = Vec::new();
        let mut per_depot = None;
        for own in all {
            let full_name = named.names.get(own.depot);
            if self.depots.without.iter().any(|closed| *closed == full_name) {
                steps.push(format!("leave out --without {}", shell_word(&printable(&full_name))));
            }
            let stated = named.stated_terms.get(own.depot).and_then(|terms| terms.max_drones);
            match (stated, self.depots.drones_per_depot) {
                (Some(limit), _) if limit >= own.limit => {}
                (Some(limit), _) if named.problem.is_on_earth() => {
                    let drones = counted(own.limit, "drone");
                    // Its status may be what closes it.
                    let status = if limit == 0 { ", with no status that closes it" } else { "" };
                    steps.push(format!("list {drones} for {} in its file{status}", name(own)));
                }
                (Some(_), _) => {
                    steps.push(format!(r#"set "max_drones": {} at {}"#, own.limit, name(own)));
                }
                (None, Some(limit)) if limit < own.limit => {
                    per_depot = per_depot.max(Some(own.limit));
                }
                (None, _) => {}
            }
            if let Some(range) = own.range {
                let unit = if named.problem.is_on_earth() { self.unit_on_earth() } else { "" };
                let range = self.range_to_give(range);
                steps.push(format!("let {} have a range of {range}{unit}", name(own)));
            }
        }
        if let Some(limit) = per_depot {
            steps.insert(0, format!("give --drones-per-depot {limit}"));
        }
        if steps.is_empty() {
            what
        } else {
            format!("{what} ({})", listed(&steps, "", String::clone))
        }
    }

    /// `usable` is the range to which all shorter ones are raised.
    fn with_range(&self, problem: &Problem, usable: f64) -> String {
        let range = self.range_to_give(usable);
        let unit = if problem.is_on_earth() { self.unit_on_earth() } else { "" };
        let is_short =
            |depot| problem.depot_terms(depot).range.is_some_and(|own_range| own_range < usable);
        let mut how = if problem.open_depots().any(is_short) {
            "--range does not raise a depot's own".into()
        } else {
            format!("give --range {range}{unit}")
        };
        if let Some(reserve) = &self.reserve {
            how += &format!("; that range includes the reserve of {}", reserve.text);
        }
        let range = format!("{range} {unit}");
        format!("a range of at least {} at every depot ({how})", range.trim_end())
    }
}

/// The sentence, without its full stop, for a cover with so many `depots`, and `drones` if the fleet is too small.
pub(super) fn with_more_depots(depots: usize, drones: Option<usize>) -> String {
    let fleet = drones.map(|drones| format!(" and {}", counted(drones, "drone")));
    let flag = drones.map(|drones| format!(" --max-drones {drones}"));
    format!(
        "There is a cover with {}{} (give --max-depots {depots}{})",
        counted(depots, "depot"),
        fleet.unwrap_or_default(),
        flag.unwrap_or_default()
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::read_problem;

    #[test]
    fn each_further_drone_comes_with_the_flag_or_the_key_that_holds_it_back() {
        let text = r#"{"length": 8, "range": 12, "depots": [{"name": "old mill", "x": 4, "y": 3},
            {"name": "b", "x": 4, "y": 3, "max_drones": 1}]}"#;
        let mut input = Input::default();
        input.depots.drones_per_depot = Some(1);
        input.depots.without = vec!["old mill".into()];
        let named = input.change_depots(read_problem(text).unwrap()).unwrap();
        let advice = |depots: &[usize]| {
            let advice = input.advice(&named, &Cure { more_drones: depots.into(), range: None });
            advice.replace("There is a cover with ", "")
        };
        let without = "leave out --without 'old mill'";
        assert_eq!(advice(&[0]), format!(r#"one more drone at depot "old mill" ({without})"#));
        let what = r#"2 more drones at depot "old mill" and one more drone at depot "b""#;
        let how = format!(r#"give --drones-per-depot 2, {without}, set "max_drones": 2 at "b""#);
        assert_eq!(advice(&[0, 1, 0]), format!("{what} ({how})"));
    }
}
