//! The lines as the user names them, and as messages list them.

use std::collections::HashMap;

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

/// How the words for a run start if `--line` cannot pick it without more.
pub const PART: &str = "a part of ";

/// The lines, each with a label of its own.
pub struct LineMenu<'a> {
    pub lines: &'a [Line],
    labels: Names,
    /// How many lines have each name.
    counts: HashMap<&'a str, usize>,
}

impl<'a> LineMenu<'a> {
    /// Lines that share a name are `a (1)`, `a (2)`, which leaves `a` to mean them all.
    pub fn new(lines: &'a [Line]) -> Self {
        let mut counts = HashMap::new();
        let number = |line: &'a Line| {
            let name = line.name.as_deref()?;
            Some((name, *counts.entry(name).and_modify(|count| *count += 1).or_insert(1)))
        };
        let numbered = Vec::from_iter(lines.iter().map(number));
        let label = |(name, nth): (&str, usize)| {
            if counts[name] > 1 { format!("{name} ({nth})") } else { name.to_owned() }
        };
        let labels = Names::new(numbered.into_iter().map(|own| own.map(label)).collect());
        Self { lines, labels, counts }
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

    /// The value of `--line` that picks this `line` alone. If that is not its name, the name follows in brackets.
    pub fn word(&self, line: usize) -> String {
        let label = self.labels.get(line);
        let has_name = self.lines[line].name.is_some();
        if has_name && can_be_pasted(&label) {
            return format!("\"{label}\"");
        }
        let mut position = (line + 1).to_string();
        while self.counts.contains_key(position.as_str()) {
            position.insert(0, '0');
        }
        if has_name { format!("{position} ({})", excerpt(&label)) } else { position }
    }

    pub fn list(&self, lines: &[usize], most: usize) -> String {
        let row = |&line: &usize| {
            let metres = self.lines[line].pieces.iter().map(|piece| earth::length(piece)).sum();
            format!("\n  --line {}  ({})", self.word(line), earth::describe(metres))
        };
        let more = (lines.len() > most).then(|| format!("\n  and {} more", lines.len() - most));
        lines.iter().take(most).map(row).chain(more).collect()
    }

    /// What messages call a run of `pieces` of these `lines`, as in `line 1 + 2`. The pieces of all runs have these sorted `owners`.
    pub fn call_run(&self, lines: &[usize], pieces: usize, owners: &[usize]) -> String {
        let share = |&line: &usize| {
            owners.partition_point(|&own| own <= line) - owners.partition_point(|&own| own < line)
        };
        let part = if lines.iter().map(share).sum::<usize>() > pieces { PART } else { "" };
        let mut words =
            Vec::from_iter(lines.iter().take(LISTED_IN_A_NOTE).map(|&own| self.word(own)));
        words.extend((lines.len() > words.len()).then(|| "more".into()));
        format!("{part}line {}", words.join(" + "))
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
