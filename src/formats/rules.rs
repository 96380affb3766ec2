//! The rules that a result holds under, as files and people read them.

use crate::problem::Restriction;
use crate::{Problem, Stretches};

/// Each rule of stretches, as the flags and the files spell it.
pub const STRETCHES: [(&str, Stretches); 2] = [("one", Stretches::One), ("many", Stretches::Many)];

/// How [`STRETCHES`] spells the rule of this `problem`.
pub fn stretches_name(problem: &Problem) -> &'static str {
    let known = STRETCHES.iter().find(|(_, rule)| *rule == problem.rules().stretches);
    known.expect("every rule has a name").0
}

/// A phrase for each rule. One that restricts the `problem` names the flag that lifts it.
pub fn phrases(problem: &Problem) -> Vec<String> {
    let with_flag = |own: Restriction| format!("{} ({} lifts that)", own.rule(), own.flag());
    let mut phrases = Vec::from_iter(problem.restrictions().into_iter().map(with_flag));
    if phrases.is_empty() {
        phrases.push(match problem.rules().stretches {
            Stretches::One => Restriction::OneStretch.rule(),
            Stretches::Many => "any number of stretches for each flight".into(),
        });
    }
    if problem.rules().is_ring {
        phrases.insert(0, "a ring, whose first vertex a flight may cross".into());
    }
    phrases
}
