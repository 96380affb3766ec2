//! The numbers of a certificate's file, and its rows of them.

use super::error::Parsed;
use super::node::{Node, Read};
use crate::certificate::Piece;
use crate::text::excerpt;

pub(super) fn piece(node: Node) -> Read<Piece> {
    let wanted = "a list of five whole numbers: from, to, touch and two values";
    let [from, to, touch, first, last] = numbers(node, wanted)?;
    Ok(Piece { from, to, touch, values: [first, last] })
}

/// A list of exactly so many whole numbers.
pub(super) fn numbers<const N: usize>(node: Node, wanted: &str) -> Read<[i128; N]> {
    let too_long = || format!("is too long; give {wanted}");
    let mut numbers = [0; N];
    node.fill(&mut numbers, wanted, too_long, |item| item.read(whole))?;
    Ok(numbers)
}

pub(super) fn count(text: &str) -> Parsed<usize> {
    text.parse().map_err(|_| format!("{} is not a count; give one, or null", excerpt(text)))
}

pub(super) fn whole(text: &str) -> Parsed<i128> {
    text.parse().map_err(|_| {
        let cure = "give all its digits, which a program that reads numbers as doubles loses";
        format!("{} is not a whole number of 128 bits; {cure}", excerpt(text))
    })
}
