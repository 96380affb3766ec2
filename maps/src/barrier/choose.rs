//! From the lines of all inputs to the one barrier, or the reason why there is none.

use std::collections::HashMap;

use super::earth;
use super::join::{Gap, Obstacle, join};
use crate::shared::names::Names;
use crate::shared::text::{describe_position, excerpt};
use crate::{InputError, Line, Position, position};

/// The most lines that a message lists.
const LISTED_LINES: usize = 100;

/// The most gaps that a message lists.
const LISTED_GAPS: usize = 8;

/// Joins the `wanted` lines, or all if none is named, across gaps of up to `widest` metres. It adds
/// to `notes` what it bridges or leaves out.
///
/// # Errors
/// If a vertex is not in degrees, a name is unknown, or the pieces do not make one line.
pub fn choose(
    lines: &[Line],
    wanted: &[String],
    widest: f64,
    notes: &mut Vec<String>,
) -> Result<Vec<Position>, InputError> {
    if lines.is_empty() {
        let problem = "there is no line; add a file with the route, as a line or a polygon";
        return Err(InputError::new(problem));
    }
    if widest.is_nan() || widest < 0.0 {
        return Err(InputError::new(format!("the widest gap is {widest}; give metres from 0 up")));
    }
    position::check_all(lines.iter().flat_map(|line| line.pieces.iter().flatten()))?;
    let menu = Menu::new(lines);
    let chosen = menu.choose(wanted).map_err(InputError::new)?;
    let pieces = chosen.iter().flat_map(|&line| &lines[line].pieces).map(Vec::as_slice);
    let barrier = join(pieces.collect(), widest, notes)
        .map_err(|obstacle| InputError::new(menu.explain(&chosen, &obstacle, widest)))?;
    if chosen.len() > wanted.len().max(1) {
        notes.push(format!("joined {} lines end to end; --line picks one", chosen.len()));
    }
    Ok(barrier)
}

/// The lines, each with a label of its own.
struct Menu<'a> {
    lines: &'a [Line],
    labels: Names,
}

impl<'a> Menu<'a> {
    /// Lines that share a name are `a (1)`, `a (2)`, which leaves `a` to mean them all.
    fn new(lines: &'a [Line]) -> Self {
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

    /// Each of `wanted` is a label, or else a name, or else a position from 1.
    fn choose(&self, wanted: &[String]) -> Result<Vec<usize>, String> {
        let all: Vec<usize> = (0..self.lines.len()).collect();
        let mut chosen = Vec::new();
        for name in wanted.iter().map(|name| name.trim()) {
            let rules: [&dyn Fn(&usize) -> bool; 3] = [
                &|&line| self.labels.get(line) == name,
                &|&line| self.lines[line].name.as_deref() == Some(name),
                &|&line| name.parse() == Ok(line + 1),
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
        let row = |&line: &usize| {
            let metres = self.lines[line].pieces.iter().map(|piece| earth::length(piece)).sum();
            format!("\n  --line {:?}  ({})", self.labels.get(line), earth::describe(metres))
        };
        listed(lines.iter().map(row), LISTED_LINES)
    }

    fn explain(&self, chosen: &[usize], obstacle: &Obstacle, widest: f64) -> String {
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

fn listed(rows: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let more = rows.len().saturating_sub(most);
    rows.take(most).chain((more > 0).then(|| format!("\n  and {more} more"))).collect()
}
