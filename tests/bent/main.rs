//! Bent paths in the plane: the solver against an exhaustive search, and the lemmas that fail there.

mod agreement;
mod case;
mod controls;
mod generate;
mod search;
