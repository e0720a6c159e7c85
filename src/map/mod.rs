//! The picture of all configurations of a small network, from what a [survey](crate::lab::survey) found.
//!
//! A [`Drawing`] puts the dots in [`tiers`] and gives each its [`cells`]. A [`Layout`] fits those into a
//! frame, and a [`MapPicture`] draws them, or the [`profile`] if there are no dots.

mod arrows;
mod cells;
#[cfg(not(target_arch = "wasm32"))]
pub mod files;
mod layout;
#[cfg(any(test, target_arch = "wasm32"))]
mod marks;
mod picture;
mod profile;
#[cfg(test)]
mod tests;
mod tiers;
#[cfg(any(test, target_arch = "wasm32"))]
mod trail;
mod words;

pub use layout::Layout;
#[cfg(any(test, target_arch = "wasm32"))]
pub use marks::{Exit, Place, Visit};
pub use picture::{Lens, MapPicture};
#[cfg(any(test, target_arch = "wasm32"))]
pub use trail::Trail;

use crate::engine::Run;
use crate::error::Result;
use crate::lab::survey::Map;
use crate::scenario::Scenario;
use cells::Cells;
use tiers::Tiers;

/// A map, with all of its picture that does not depend on a frame.
pub struct Drawing {
    pub map: Map,
    /// The rules and the network that it is of.
    pub subject: Scenario,
    tiers: Tiers,
    cells: Cells,
}

impl Drawing {
    pub fn new(map: Map, subject: Scenario) -> Result<Self> {
        Ok(Self {
            tiers: Tiers::of(&map),
            cells: Cells::of(&map.dots, Run::new(&subject)?, map.is_merged != Some(true)),
            map,
            subject,
        })
    }

    /// A dot's cells as text: each node's values, and after `@` any clock.
    pub fn values_of(&self, dot: usize) -> String {
        let cells = self.cells.of_dots[dot]
            .iter()
            .map(|cell| match cell.clock.as_str() {
                "" => cell.values.clone(),
                clock => format!("{}@{clock}", cell.values),
            });
        cells.collect::<Vec<_>>().join(" ")
    }
}
