//! What a feature's fields mean, going by their titles.

use super::words::{self, has};

/// The longest title that is looked at, in bytes.
const MAX_TITLE: usize = 200;

/// The words of a title.
pub fn words_of(title: &str) -> Vec<String> {
    words::split(if title.len() > MAX_TITLE { "" } else { title })
}

/// Whether the field seems to limit what a depot may do.
pub fn is_limit(title: &str) -> bool {
    words_of(title).iter().any(|word| has(words::LIMIT, word))
}

/// The index of the title that comes first in `list`. `Dock name` counts as `name`.
pub fn best(titles: &[Vec<String>], list: &str) -> Option<usize> {
    let rank = |title: &[String]| match title {
        [word] => words::rank(list, word).map(|rank| 2 * rank),
        [owner, word] if has(words::OWNER, owner) => {
            words::rank(list, word).map(|rank| 2 * rank + 1)
        }
        _ => None,
    };
    let ranked = titles.iter().zip(0..).filter_map(|(title, at)| Some((rank(title)?, at)));
    ranked.min().map(|(_, index)| index)
}

/// The index of the title that names the features.
pub fn name(titles: &[Vec<String>]) -> Option<usize> {
    let says_name = |words: &Vec<String>| words.iter().any(|word| word == "name");
    best(titles, words::NAME).or_else(|| titles.iter().position(says_name))
}
