//! What a solution may do.

/// How much of the barrier one flight may take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Stretches {
    /// One stretch, as in the paper. A problem under this rule has one line.
    #[default]
    One,
    /// Several stretches, of any lines and in either direction, with a straight transit from each to the
    /// next. That is NP-hard, so the solution is from a heuristic, and comes with a lower bound.
    Many,
}

/// The rules of a [`Problem`](crate::Problem). The default is the paper's: each flight takes one stretch,
/// and the whole barrier is covered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Rules {
    /// How much of the barrier one flight may take.
    pub stretches: Stretches,
    /// Whether a solution may leave out what no depot reaches. Only the solver for
    /// [`Stretches::Many`] does so; the others report what is out of reach.
    pub is_partial: bool,
    /// Whether a flight may cross the first vertex of the line, which must be closed. Under
    /// [`Stretches::One`], the stretch of that flight ends past the line's length.
    pub is_ring: bool,
}

impl Rules {
    /// The paper's rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`Self::stretches`].
    #[must_use]
    pub fn with_stretches(self, stretches: Stretches) -> Self {
        Self { stretches, ..self }
    }

    /// Sets [`Self::is_partial`].
    #[must_use]
    pub fn with_partial(self, is_partial: bool) -> Self {
        Self { is_partial, ..self }
    }

    /// Sets [`Self::is_ring`].
    #[must_use]
    pub fn with_ring(self, is_ring: bool) -> Self {
        Self { is_ring, ..self }
    }
}
