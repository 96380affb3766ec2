//! The rules that a verdict holds under.

use crate::problem::{Rule, Shape, Terms};

const ONE: &str = "one stretch for each flight";

/// Each rule that keeps some cover of a line of this `shape` out, with the flag that lifts it.
fn restrictions(terms: &Terms, shape: Shape) -> Vec<String> {
    let mut rules = Vec::new();
    // With many stretches, a flight crosses the first vertex by taking two.
    if terms.rule == Rule::OneStretch && shape != Shape::Segment {
        if shape == Shape::Closed && !terms.is_ring {
            rules.push("the closed line cut at its first vertex (--ring lifts that)".into());
        }
        rules.push(format!("{ONE} (--stretches many lifts that)"));
    }
    rules
}

/// What follows "that" in a claim about every cover: the rules that restrict it, if any do.
pub fn under_rules(terms: &Terms, shape: Shape) -> String {
    let rules = restrictions(terms, shape).join(" and ");
    if rules.is_empty() { rules } else { format!(", with {rules},") }
}

/// The table's row for the rules.
pub(super) fn row(terms: &Terms, shape: Shape) -> String {
    let mut rules = restrictions(terms, shape);
    if rules.is_empty() {
        let is_one = terms.rule == Rule::OneStretch;
        rules.push(if is_one { ONE } else { "any number of stretches for each flight" }.into());
    }
    if terms.is_ring {
        rules.insert(0, "a ring, whose first vertex a flight may cross".into());
    }
    format!("Rules         {}\n", rules.join(",\n              "))
}
