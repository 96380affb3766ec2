//! The most line that a fleet can cover.

mod case;
mod exhaustive;
mod known;
mod networks;
mod zones;
