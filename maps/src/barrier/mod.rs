//! From the lines and points of map files to one barrier, with depots that fit it.

mod choose;
mod earth;
mod join;
mod link;
mod swap;

pub use self::choose::choose;
pub use swap::check_swapped;
