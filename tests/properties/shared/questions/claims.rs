//! What a checker shows, read from its JSON or from its sentences.

use std::fmt;

use barrier_cover::testkit::{Stop, Verdict};
use barrier_cover_checker::number::nearest;
use barrier_cover_oracle::{Rational, parse_number};
use serde_json::Value;

/// Some covers of the instance. `None` stands for the instance's own fleet or range.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub fleet: Option<usize>,
    pub range: Option<Rational>,
}

#[derive(Clone, Debug)]
pub enum Claim {
    /// The files do not hold. That is always safe to say.
    Refusal,
    /// The plan is a cover within the fleet, and within the range or its tolerance.
    IsCover,
    /// The optimum of the question is at least this.
    Bound(Rational),
    /// The plan's total is above that optimum by at most this share of itself.
    Gap(Rational),
    /// The same for the plan's longest tour.
    LongestGap(Rational),
    NoneShorter {
        scope: Scope,
        bound: Rational,
    },
    NoCover {
        scope: Scope,
    },
}

/// The claims of a verdict in JSON.
pub fn in_json(verdict: &Value) -> Verdict<Vec<Claim>> {
    let mut claims = Vec::new();
    if verdict["feasible"] == true {
        claims.push(Claim::IsCover);
    }
    if verdict["no_cover"] == true {
        claims.push(Claim::NoCover { scope: Scope::default() });
    }
    claims.extend(number(&verdict["lower_bound"])?.map(Claim::Bound));
    claims.extend(number(&verdict["gap"])?.map(Claim::Gap));
    claims.extend(number(&verdict["longest_gap"])?.map(Claim::LongestGap));
    claims.extend(count(&verdict["drones_lower_bound"]).map(needs_drones));
    if let Some(range) = number(&verdict["longest_lower_bound"])? {
        claims.push(Claim::NoCover { scope: Scope { fleet: None, range: Some(range) } });
    }
    let proved = &verdict["bound_scope"];
    if let Some(bound) = number(&proved["bound"])? {
        // The range is a short decimal, and the nearest double may be above it.
        let range = parse_number(&proved["range"].to_string()).ok();
        let scope = Scope { fleet: count(&proved["max_drones"]), range };
        claims.push(Claim::NoneShorter { scope, bound });
    }
    Ok(claims)
}

/// The claims of either checker's sentences. A sentence that names no fleet or range is taken to be
/// about all covers, as a reader would take it.
pub fn in_sentences(text: &str) -> Vec<Claim> {
    text.to_lowercase().lines().flat_map(in_sentence).collect()
}

fn in_sentence(sentence: &str) -> Vec<Claim> {
    let after = |phrases: &[&str]| phrases.iter().find_map(|phrase| number_after(sentence, phrase));
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| sentence.contains(phrase));
    let whole = |count: Rational| nearest(&count) as usize;
    let fleet = after(&["with at most "]).map(whole);
    let longest = after(&["has a tour longer than "]);

    let mut claims = Vec::new();
    if let Some(bound) = after(&["is shorter than "]) {
        let range = after(&["no tour over ", "within a range of "]);
        claims.push(Claim::NoneShorter { scope: Scope { fleet, range }, bound });
    }
    if let Some(gap) = after(&["a gap of ", "the gap is about ", "longest tour is about "]) {
        let is_for_longest = longest.is_some() || says(&["gap in the longest tour"]);
        claims.push(if is_for_longest { Claim::LongestGap(gap) } else { Claim::Gap(gap) });
    }
    if longest.is_some() {
        claims.push(Claim::NoCover { scope: Scope { fleet, range: longest } });
    }
    let needed = after(&["every cover needs ", "every cover has at least "]);
    claims.extend(needed.map(whole).map(needs_drones));
    if says(&["no cover exists", "there is no cover", "no number of drones", "and the fleet has"]) {
        claims.push(Claim::NoCover { scope: Scope::default() });
    }
    claims
}

fn needs_drones(count: usize) -> Claim {
    Claim::NoCover { scope: Scope { fleet: Some(count.saturating_sub(1)), range: None } }
}

fn number_after(sentence: &str, phrase: &str) -> Option<Rational> {
    let (_, rest) = sentence.split_once(phrase)?;
    let word = rest.split(' ').next()?;
    parse_number(word.trim_end_matches(['.', ',', ';', ')'])).ok()
}

fn count(value: &Value) -> Option<usize> {
    value.as_u64().map(|count| count as usize)
}

/// A JSON number stands for its double, and a string for its exact text.
fn number(value: &Value) -> Verdict<Option<Rational>> {
    let number = match value {
        Value::Null => return Ok(None),
        Value::String(text) => parse_number(text).ok(),
        other => other.as_f64().and_then(Rational::from_float),
    };
    number.map(Some).ok_or_else(|| Stop::Fails(format!("it shows {value} for a number")))
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refusal => write!(f, "it refuses the files"),
            Self::IsCover => write!(f, "it accepts the plan"),
            Self::Bound(bound) => write!(f, "it shows the bound {}", nearest(bound)),
            Self::Gap(gap) => write!(f, "it shows a gap of {:e}", nearest(gap)),
            Self::LongestGap(gap) => write!(f, "it shows a longest gap of {:e}", nearest(gap)),
            Self::NoneShorter { scope, bound } => {
                write!(f, "it shows that no cover{scope} is shorter than {}", nearest(bound))
            }
            Self::NoCover { scope } => write!(f, "it shows that there is no cover{scope}"),
        }
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fleet.iter().try_for_each(|most| write!(f, " with at most {most} drones"))?;
        self.range.iter().try_for_each(|range| write!(f, " within {}", nearest(range)))
    }
}
