//! One piece of a potential.

/// A closed stretch of the barrier on which the potential is linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// Where it starts.
    pub from: i128,
    /// Where it ends.
    pub to: i128,
    /// The point whose tangents stand in for the distances to the depots. It may lie outside.
    pub touch: i128,
    /// The potential at `from` and at `to`.
    pub values: [i128; 2],
}
