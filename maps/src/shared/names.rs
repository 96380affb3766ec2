//! Names for depots and lines, which the solvers know only by index.

use std::borrow::Cow;
use std::collections::HashMap;

/// A different name for every depot.
#[derive(Debug, Clone)]
pub struct Names {
    /// `None` where the name is the depot's position.
    names: Vec<Option<String>>,
}

impl Names {
    /// Names an unnamed depot by its position from 1, and numbers repeats: `a`, `a (2)`.
    /// The first depot with a name always keeps it.
    pub fn new(given: Vec<Option<String>>) -> Self {
        let mut names = Self { names: given };
        if names.names.iter().any(Option::is_some) {
            for (index, name) in names.renamed_repeats() {
                names.names[index] = Some(name);
            }
        }
        names
    }

    /// The name of the depot with this index.
    pub fn get(&self, depot: usize) -> Cow<'_, str> {
        self.names[depot].as_deref().map_or_else(|| (depot + 1).to_string().into(), Cow::from)
    }

    /// Each name's depot.
    pub fn indices(&self) -> HashMap<Cow<'_, str>, usize> {
        (0..self.names.len()).map(|depot| (self.get(depot), depot)).collect()
    }

    fn renamed_repeats(&self) -> Vec<(usize, String)> {
        let mut last_number = HashMap::with_capacity(self.names.len());
        let repeats: Vec<usize> = (0..self.names.len())
            .filter(|&index| last_number.insert(self.get(index), 1_usize).is_some())
            .collect();
        // New names differ from each other by stem or number: only given ones can clash.
        let rename = |index| {
            let stem = self.get(index);
            let mut number = last_number[&stem];
            loop {
                number += 1;
                let name = format!("{stem} ({number})");
                if !last_number.contains_key(name.as_str()) {
                    last_number.insert(stem, number);
                    return (index, name);
                }
            }
        };
        repeats.into_iter().map(rename).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_unique_and_first_holders_keep_theirs() {
        let given = [Some("a"), Some("a"), Some("a (2)"), None, Some("4"), Some("a")];
        let names = Names::new(given.map(|name| name.map(String::from)).to_vec());
        let names: Vec<_> = (0..given.len()).map(|index| names.get(index)).collect();
        assert_eq!(names, ["a", "a (3)", "a (2)", "4", "4 (2)", "a (4)"]);
    }
}
