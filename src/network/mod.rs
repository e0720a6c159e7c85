//! Graphs: as a plain list for files and generators, and indexed for the engine.

mod distance;
mod graph;
mod shape;
mod topology;

pub use distance::{diameter_around, distances};
pub use graph::{Graph, Id, Point, Vertex};
pub use shape::{Orientation, Shape};
pub use topology::{Slot, Topology};
