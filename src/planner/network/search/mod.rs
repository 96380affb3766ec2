//! Ruin and recreate on the mesh, with annealing. It follows the string removals of Christiaens and Vanden
//! Berghe, but its routes hold whole parts of lines, which it cuts and joins as it goes.

mod anneal;
mod best;
mod cover;
mod draft;
mod follow;
mod homes;
mod join;
mod matching;
mod neighbours;
mod postman;
mod recreate;
mod route;
mod routing;
mod ruin;
mod siting;
mod stock;

pub use anneal::{Annealer, Effort};
pub use cover::Coverer;
pub use join::joined;
pub use routing::Routing;
pub use siting::Siting;
pub use stock::Stock;
