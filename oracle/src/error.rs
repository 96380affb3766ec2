//! Why the oracle gives no answer.

use barrier_cover_checker::number::{NumberError, Undecided};

/// Bad input, too large a search, or an undecided one. That no cover exists is an answer, not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number's text cannot be read.
    #[error("{place}: {source}")]
    Number {
        /// Which number.
        place: String,
        /// What is wrong with it.
        source: NumberError,
    },
    /// A value is outside its domain; the text says which, and what it must be.
    #[error("{0}")]
    Invalid(String),
    /// The search would pass a limit.
    #[error("too large for the oracle: it searches at most {limit} {what}")]
    TooLarge {
        /// What is counted.
        what: &'static str,
        /// The most that is searched.
        limit: usize,
    },
    /// See [`Undecided`].
    #[error(transparent)]
    Undecided(#[from] Undecided),
}

/// Refuses a search of more than `limit` of `what`.
pub(crate) fn limit(count: usize, limit: usize, what: &'static str) -> Result<(), Error> {
    if count > limit { Err(Error::TooLarge { what, limit }) } else { Ok(()) }
}
