//! From the lines and points of map files to a barrier, with depots that fit it.

mod choose;
mod drawing;
mod earth;
mod heights;
mod join;
mod link;
mod menu;
mod strands;
mod swap;
mod towers;

pub use self::choose::{Barrier, choose};
pub use drawing::departure;
pub use earth::{describe, length};
pub use heights::Heights;
pub use strands::Strand;
pub use swap::{check_swapped, misplaced};
pub use towers::through_towers;
