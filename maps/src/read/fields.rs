//! What a feature's fields mean, going by their titles. Every format names its features by the rule here.

use super::words::{self, has};
use crate::shared::text::split_words;

/// The longest title that is looked at, in bytes.
const MAX_TITLE: usize = 200;

/// The keys that web maps show as a name. In GeoJSON they come before all other titles, in this order.
pub const USUAL_NAMES: [&str; 3] = ["name", "title", "label"];

/// The words of a title.
pub fn words_of(title: &str) -> Vec<String> {
    split_words(if title.len() > MAX_TITLE { "" } else { title })
}

/// The place of a title in `list`, and whether it has an owner: `Dock name` yields to a plain `name`.
fn rank(title: &[String], list: &str) -> Option<(usize, bool)> {
    match title {
        [word] => Some((words::rank(list, word)?, false)),
        [owner, word] if has(words::OWNER, owner) => Some((words::rank(list, word)?, true)),
        _ => None,
    }
}

/// The index of the title that comes first in `list`.
pub fn best(titles: &[Vec<String>], list: &str) -> Option<usize> {
    let ranked = titles.iter().zip(0..).filter_map(|(title, at)| Some((rank(title, list)?, at)));
    ranked.min().map(|(_, index)| index)
}

/// How well a title suits a name. Less is better: first by its [`rank`], and then `name` before `name_2`.
type NameRank = ((usize, bool), bool);

fn name_rank(title: &str) -> Option<NameRank> {
    let words = words_of(title);
    let last_resort = || words::has_any("name", &words).then_some((usize::MAX, true));
    Some((rank(&words, words::NAME).or_else(last_resort)?, title.contains(char::is_numeric)))
}

/// Whether a field with this title may name its feature.
pub fn is_name(title: &str) -> bool {
    name_rank(title).is_some()
}

/// Of the fields that are offered one by one, the one that names their feature.
#[derive(Default)]
pub struct BestName<T>(Option<(NameRank, String, T)>);

impl<T> BestName<T> {
    /// Of equally good titles the first wins, but `name` wins over `Name`.
    pub fn offer(&mut self, title: &str, value: T) {
        let Some(rank) = name_rank(title) else { return };
        let beats = |(best, other, _): &(NameRank, String, T)| {
            rank < *best || title.eq_ignore_ascii_case(other) && title > other.as_str()
        };
        if self.0.as_ref().is_none_or(beats) {
            self.0 = Some((rank, title.to_owned(), value));
        }
    }
}

impl BestName<String> {
    /// A whole number under a title such as `id` is no name. To `--line` and to a saved plan, 2 means the second.
    pub fn value(self) -> Option<String> {
        let (_, title, name) = self.0?;
        let is_serial = name.trim().parse::<usize>().is_ok()
            && !USUAL_NAMES.contains(&title.to_lowercase().as_str());
        (!is_serial).then_some(name)
    }
}

/// The index of the title that names the features of a table.
pub fn name(titles: &[String]) -> Option<usize> {
    let mut best = BestName::default();
    titles.iter().enumerate().for_each(|(index, title)| best.offer(title, index));
    best.0.map(|(_, _, index)| index)
}
