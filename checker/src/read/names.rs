//! Names for depots and lines, which are otherwise known only by index.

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

    /// Each name's depot.
    pub fn indices(&self) -> HashMap<Cow<'_, str>, usize> {
        (0..self.names.len()).map(|depot| (self.get(depot), depot)).collect()
    }
}
