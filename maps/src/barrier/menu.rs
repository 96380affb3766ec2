//! The lines as the user names them, and as messages list them.

use std::collections::{HashMap, HashSet};

use super::earth;
use super::join::{Gap, Obstacle};
use crate::Line;
use crate::shared::names::Names;
use crate::shared::text::{describe_position, excerpt};

/// The most lines that a message lists.
const LISTED_LINES: usize = 100;

/// The most gaps that a message lists.
const LISTED_GAPS: usize = 8;

/// The lines, each with a label of its own.
pub struct Menu<'a> {
    lines: &'a [Line],
    labels: Names,
}

impl<'a> Menu<'a> {
    /// Lines that share a name are `a (1)`, `a (2)`, which leaves `a` to mean them all.
    pub fn new(lines: &'a [Line]) -> Self {
        let mut counts: HashMap<&str, (usize, usize)> = HashMap::new();
        for name in lines.iter().filter_map(|line| line.name.as_deref()) {
            counts.entry(name).or_default().0 += 1;
        }
        let label = |line: &'a Line| {
            let name = line.name.as_deref()?;
            let (all, so_far) = counts.get_mut(name)?;
            *so_far += 1;
            Some(if *all > 1 { format!("{name} ({so_far})") } else { name.to_owned() })
        };
        Self { lines, labels: Names::new(lines.iter().map(label).collect()) }
    }

    /// Each of `wanted` is a label, or else a name, or else a position from 1, or else a label but for its spaces.
    pub fn choose(&self, wanted: &[String]) -> Result<Vec<usize>, String> {
        let all: Vec<usize> = (0..self.lines.len()).collect();
        let mut chosen = Vec::new();
        for name in wanted.iter().map(|name| name.trim()) {
            let rules: [&dyn Fn(&usize) -> bool; 4] = [
                &|&line| self.labels.get(line) == name,
                &|&line| self.lines[line].name.as_deref() == Some(name),
                &|&line| name.parse() == Ok(line + 1),
                &|&line| self.labels.get(line).split_whitespace().eq(name.split_whitespace()),
            ];
            let Some(rule) = rules.into_iter().find(|rule| all.iter().any(rule)) else {
                let (name, list) = (excerpt(name), self.list(&all));
                return Err(format!("no line is called {name}; give --line one of these:{list}"));
            };
            chosen.extend(all.iter().copied().filter(rule));
        }
        chosen.sort_unstable();
        chosen.dedup();
        Ok(if wanted.is_empty() { all } else { chosen })
    }

    fn list(&self, lines: &[usize]) -> String {
        let labels =
            HashSet::<_>::from_iter((0..self.lines.len()).map(|line| self.labels.get(line)));
        let names =
            HashSet::<_>::from_iter(self.lines.iter().filter_map(|line| line.name.as_deref()));
        let row = |&line: &usize| {
            let metres = self.lines[line].pieces.iter().map(|piece| earth::length(piece)).sum();
            let (label, length) = (self.labels.get(line), earth::describe(metres));
            if can_be_pasted(&label) {
                return format!("\n  --line \"{label}\"  ({length})");
            }
            let mut position = (line + 1).to_string();
            while labels.contains(position.as_str()) || names.contains(position.as_str()) {
                position.insert(0, '0');
            }
            format!("\n  --line {position}  ({}, {length})", excerpt(&label))
        };
        listed(lines.iter().map(row), LISTED_LINES)
    }

    pub fn explain(&self, chosen: &[usize], obstacle: &Obstacle, widest: f64) -> String {
        let cause = match obstacle {
            Obstacle::Nothing => return "the line has no length; give it two vertices".into(),
            Obstacle::Branch(at) => format!(
                "the line branches at {}; remove the side piece, or plan each branch by itself",
                describe_position(*at)
            ),
            Obstacle::Gaps(gaps) => {
                let row = |gap: &Gap| format!("\n  {}", gap.describe());
                format!(
                    "the pieces do not join within {widest} m; mend the line, or give --join {}m \
                     to fly straight across:{}",
                    gaps[0].metres.ceil(),
                    listed(gaps.iter().map(row), LISTED_GAPS)
                )
            }
        };
        match chosen.len() {
            1 => cause,
            count => format!(
                "there are {count} lines; pick one, or several that join:{}\nAs one line, {cause}",
                self.list(chosen)
            ),
        }
    }
}

/// Whether every shell passes the label on as it is, in double quotes, and it is taken for no flag.
fn can_be_pasted(label: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || " -_.,:;/()[]+#&'<>=*?@~°–—".contains(c);
    label.chars().all(is_plain)
        && !label.starts_with('-')
        && label.trim() == label
        && label.len() <= 200
}

fn listed(rows: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let more = rows.len().saturating_sub(most);
    rows.take(most).chain((more > 0).then(|| format!("\n  and {more} more"))).collect()
}
