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

pub use self::choose::{Barrier, Strand, choose};
pub use drawing::departure;
pub use earth::{describe, length};
pub use heights::Heights;
pub use swap::check_swapped;
pub use towers::through_towers;
