//! Names for depots and lines, which are otherwise known only by index.

use std::borrow::Cow;
use std::collections::HashMap;

use super::error::Parsed;
use crate::text::excerpt;

/// The most names that are offered in place of an unknown one.
const OFFERED: usize = 5;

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
        if names.names.iter().all(Option::is_none) {
            return names;
        }
        let mut last_number = HashMap::with_capacity(names.names.len());
        let is_repeat = |&depot: &usize| last_number.insert(names.get(depot), 1_usize).is_some();
        let repeats = Vec::from_iter((0..names.names.len()).filter(is_repeat));
        // New names differ from each other by stem or number, so only a given name can clash.
        let rename = |&depot: &usize| loop {
            let stem = names.get(depot);
            let number = last_number.get_mut(&stem).expect("every stem was entered");
            *number += 1;
            let name = format!("{stem} ({number})");
            if !last_number.contains_key(name.as_str()) {
                return (depot, name);
            }
        };
        for (depot, name) in Vec::from_iter(repeats.iter().map(rename)) {
            names.names[depot] = Some(name);
        }
        names
    }

    /// The name of the depot with this index.
    pub fn get(&self, depot: usize) -> Cow<'_, str> {
        self.names[depot].as_deref().map_or_else(|| (depot + 1).to_string().into(), Cow::from)
    }

    /// The depot of each of the names that are `wanted`. The complaint at an unknown one lists the nearest.
    pub fn find_all(&self, wanted: &[String]) -> Parsed<Vec<usize>> {
        let indices = if wanted.is_empty() { HashMap::new() } else { self.indices() };
        let find =
            |name: &String| indices.get(name.as_str()).copied().ok_or_else(|| self.unknown(name));
        wanted.iter().map(find).collect()
    }

    fn unknown(&self, name: &str) -> String {
        let count = self.names.len();
        let problem = format!("no depot is named {}", excerpt(name));
        if self.names.iter().all(Option::is_none) {
            return format!("{problem}; they have no names, so give a number from 1 to {count}");
        }
        let folded = |name: &str| name.chars().take(64).collect::<String>().to_lowercase();
        let typed = folded(name);
        let distance = |depot| {
            let own = folded(&self.get(depot));
            (!own.contains(&typed), strsim::levenshtein(&typed, &own), depot)
        };
        let mut nearest = Vec::from_iter((0..count).map(distance));
        nearest.sort_unstable();
        let offered = nearest.iter().take(OFFERED).map(|&(.., depot)| excerpt(&self.get(depot)));
        format!("{problem}; the nearest names are {}", Vec::from_iter(offered).join(", "))
    }

    /// Each name's depot.
    pub fn indices(&self) -> HashMap<Cow<'_, str>, usize> {
        (0..self.names.len()).map(|depot| (self.get(depot), depot)).collect()
    }
}
