//! Networks from recipes.
//!
//! A recipe is stored data: files and links rely on it to give the same network in every release and on
//! every platform. The defaults and the order of random draws here may therefore never change.

mod family;
mod field;
mod lattices;
pub mod radio;
mod random_graphs;
mod recipe;
mod rings;
#[cfg(test)]
mod tests;
mod trees;

pub use family::{Family, IdOrder};
pub use recipe::Recipe;

use crate::layout::SPACING;
use crate::network::Point;

/// A graph on the indices `0..n`, before ids are dealt.
struct IndexedGraph {
    edges: Vec<[u32; 2]>,
    /// Empty if the family has no natural layout.
    positions: Vec<Point>,
}

/// A position given in spacings. Whole coordinates keep files short and survive rounding.
fn at(x: f64, y: f64) -> Point {
    // Adding zero turns -0 into 0.
    Point::new(
        libm::round(x * SPACING) + 0.0,
        libm::round(y * SPACING) + 0.0,
    )
}

/// Every pair of `0..n`.
fn pairs(n: u32) -> impl Iterator<Item = [u32; 2]> {
    (0..n).flat_map(move |a| (a + 1..n).map(move |b| [a, b]))
}
