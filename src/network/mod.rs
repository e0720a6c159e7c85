//! Graphs: as a plain list for files and generators, and indexed for the engine.

mod change;
mod diameter;
mod distance;
mod forest;
mod graph;
mod shape;
#[cfg(test)]
mod tests;
mod topology;

pub use change::Change;
pub use diameter::{DiameterSearch, diameter};
pub use distance::{BreadthFirst, distances};
pub use forest::{Forest, Regrowth};
pub use graph::{Graph, Holder, Id, Point, Vertex};
pub use shape::{Orientation, Shape};
pub use topology::{Slot, Topology};
