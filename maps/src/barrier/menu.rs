//! The lines as the user names them, and as messages list them.

use std::collections::{HashMap, HashSet};

use super::earth;
use super::join::Gap;
use crate::Line;
use crate::shared::text::excerpt;
use barrier_cover_checker::read::Names;

/// The most lines that an error lists, and that a note does.
const LISTED_LINES: usize = 100;
pub const LISTED_IN_A_NOTE: usize = 12;

/// A gap of up to this many metres may be a slip of the drawing, so a note suggests `--join`.
const SLIP: f64 = 50.0;

/// The lines, each with a label of its own.
pub struct LineMenu<'a> {
    pub lines: &'a [Line],
    labels: Names,
}

impl<'a> LineMenu<'a> {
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
                let list = self.list(&all, LISTED_LINES);
                let name = excerpt(name);
                return Err(format!("no line is called {name}; give --line one of these:{list}"));
            };
            chosen.extend(all.iter().copied().filter(rule));
        }
        chosen.sort_unstable();
        chosen.dedup();
        Ok(if wanted.is_empty() { all } else { chosen })
    }

    pub fn list(&self, lines: &[usize], most: usize) -> String {
        let labels = self.labels.indices();
        let names: HashSet<_> = self.lines.iter().filter_map(|line| line.name.as_deref()).collect();
        let row = |&line: &usize| {
            let metres = self.lines[line].pieces.iter().map(|piece| earth::length(piece)).sum();
            let label = self.labels.get(line);
            let length = earth::describe(metres);
            if can_be_pasted(&label) {
                return format!("\n  --line \"{label}\"  ({length})");
            }
            let mut position = (line + 1).to_string();
            while labels.contains_key(position.as_str()) || names.contains(position.as_str()) {
                position.insert(0, '0');
            }
            format!("\n  --line {position}  ({}, {length})", excerpt(&label))
        };
        let more = (lines.len() > most).then(|| format!("\n  and {} more", lines.len() - most));
        lines.iter().take(most).map(row).chain(more).collect()
    }

    /// Says that the `chosen` lines make a network of `count`, and what else the user could ask for.
    pub fn explain(&self, chosen: &[usize], count: usize, gaps: &[Gap], may_join: bool) -> String {
        let mut note = format!(
            "the pieces make {count} lines that branch or lie apart, and are taken as a network"
        );
        if !gaps.is_empty() {
            note += "; these gaps are not flown as line:";
            note.extend(gaps.iter().map(|gap| format!("\n  {}", gap.describe())));
        }
        if may_join && gaps.len() + 1 == count && gaps.iter().all(|gap| gap.metres <= SLIP) {
            let widest = gaps.iter().map(|gap| gap.metres.ceil()).fold(0.0, f64::max);
            note += &format!("\nIf they are slips of the drawing, --join {widest}m makes one line");
        }
        if chosen.len() > 1 {
            note += &format!("\nTo cover fewer, pick them:{}", self.list(chosen, LISTED_IN_A_NOTE));
        }
        note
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
