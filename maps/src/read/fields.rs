//! What a feature's fields mean, going by their titles.

use super::words::{self, has};
use crate::shared::text::split_words;

/// The longest title that is looked at, in bytes.
const MAX_TITLE: usize = 200;

/// The words of a title.
pub fn words_of(title: &str) -> Vec<String> {
    split_words(if title.len() > MAX_TITLE { "" } else { title })
}

/// The index of the title that comes first in `list`. `Dock name` counts as `name`, but
/// yields to a plain `name`.
pub fn best(titles: &[Vec<String>], list: &str) -> Option<usize> {
    let rank = |title: &[String]| match title {
        [word] => Some((words::rank(list, word)?, false)),
        [owner, word] if has(words::OWNER, owner) => Some((words::rank(list, word)?, true)),
        _ => None,
    };
    let ranked = titles.iter().zip(0..).filter_map(|(title, at)| Some((rank(title)?, at)));
    ranked.min().map(|(_, index)| index)
}

/// The index of the title that names the features.
pub fn name(titles: &[String]) -> Option<usize> {
    let titles = Vec::from_iter(titles.iter().map(|title| words_of(title)));
    let says_name = |title: &Vec<String>| words::has_any("name", title);
    best(&titles, words::NAME).or_else(|| titles.iter().position(says_name))
}
