//! A depot's own limit, range and cost in the instance's file.

use super::error::InputError;
use super::node::{Node, Read, optional, read_optional};
use super::number;
use crate::problem::DepotTerms;

const NO_RANGE: &str = r#"the key "range" is missing; add it, or give --range"#;

/// The terms that one depot states, as typed.
#[derive(Debug)]
pub struct Offer<'a> {
    max_drones: Option<Node<'a>>,
    range: Option<Node<'a>>,
    cost: Option<Node<'a>>,
}

impl<'a> Offer<'a> {
    /// The offer with this limit, range and cost, unless all are left out.
    pub fn new(given: [Option<Node<'a>>; 3]) -> Option<Self> {
        let [max_drones, range, cost] = given.map(optional);
        max_drones.or(range).or(cost).map(|_| Self { max_drones, range, cost })
    }

    pub fn terms(&self) -> Read<DepotTerms> {
        Ok(DepotTerms {
            max_drones: read_optional(self.max_drones, number::limit)?,
            range: read_optional(self.range, number::range)?,
            cost: read_optional(self.cost, number::cost)?.unwrap_or_default(),
        })
    }
}

/// The longest range among the `offers`, which have these `terms`, if each open depot has a range.
pub fn longest_range<'a>(
    mut offers: impl Iterator<Item = Option<&'a Offer<'a>>>,
    terms: &[DepotTerms],
) -> Result<Node<'a>, InputError> {
    let longest = (0..terms.len()).max_by_key(|&depot| &terms[depot].range);
    let longest = longest.and_then(|depot| offers.nth(depot)??.range);
    let longest = longest.ok_or_else(|| InputError::new(NO_RANGE))?;
    match terms.iter().position(|own| own.range.is_none() && own.max_drones != Some(0)) {
        Some(depot) => Err(InputError::new(format!("depots[{depot}]: {NO_RANGE}"))),
        None => Ok(longest),
    }
}
