//! What messages call the lines of a map. `--line` counts the lines of the files, and a plan those that they are
//! joined into, so a message goes by the former and adds the latter where it differs.

use std::sync::Arc;

use barrier_cover_maps::Line;
use barrier_cover_maps::barrier::Strand;

use crate::formats::listed;

/// The words for each of the `strands`.
pub fn line_labels(strands: &[Strand]) -> Arc<[String]> {
    let label = |(strand, number): (&Strand, usize)| match strands.len() {
        1 => "the line".into(),
        _ if goes_by(strand, number) => strand.label.clone(),
        _ => format!("{} (number {number} in a plan)", strand.label),
    };
    strands.iter().zip(1..).map(label).collect()
}

/// A note on the `strands` that a plan shows by a number alone, if that is not theirs for `--line`.
pub fn renumbering(strands: &[Strand]) -> Option<String> {
    let differs =
        |(strand, number): &(&Strand, usize)| strand.name.is_none() && !goes_by(strand, *number);
    let changed = Vec::from_iter(strands.iter().zip(1..).filter(differs));
    let list = listed(&changed, "", |(strand, number)| format!("its {number} is {}", strand.label));
    let is_due = strands.len() > 1 && !changed.is_empty();
    is_due.then(|| format!("a plan numbers the lines as they are flown, unlike --line: {list}"))
}

/// A note for each of the `wanted` values of `--line` that is one line's name and another's position.
pub fn clashes(lines: &[Line], wanted: &[String], words: &[String]) -> Vec<String> {
    let clash = |value: &String| {
        let value = value.trim();
        let index = value.parse::<usize>().ok()?.checked_sub(1)?;
        let is_called_so = |line: &Line| line.name.as_deref() == Some(value);
        let other = lines.get(index)?;
        let is_clash =
            other.name.is_some() && !is_called_so(other) && lines.iter().any(is_called_so);
        is_clash.then(|| {
            format!(
                "--line {value} picks by name; for the line in that position, give --line {}",
                words[index]
            )
        })
    };
    wanted.iter().filter_map(clash).collect()
}

fn goes_by(strand: &Strand, number: usize) -> bool {
    strand.label == format!("line {number}")
}
