//! Starts that a word and a seed describe. Stored seeds depend on the order of these draws.

use super::Patch;
use crate::algorithms::Description;
use crate::error::{Result, bail};
use crate::model::{Address, Domain, Indices, Layout, Value};
use crate::network::{Slot, Topology};
use crate::random::Random;

/// How the variables and clocks of round 0 are chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Start {
    /// Clock 1, and every variable at its clean value.
    #[default]
    Clean,
    /// Every variable and clock drawn from this seed.
    Random(u64),
    /// Everyone awake, with copies of one state drawn from this seed.
    Alike(u64),
}

impl Start {
    pub const NAMES: [&'static str; 3] = ["clean", "random", "alike"];

    pub fn from_name(name: &str, seed: u64) -> Result<Self> {
        match [Self::Clean, Self::Random(seed), Self::Alike(seed)]
            .into_iter()
            .find(|start| start.name() == name)
        {
            Some(start) => Ok(start),
            None => bail!(
                "{name:?} is not a start; allowed: {}",
                Self::NAMES.join(", ")
            ),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Clean => Self::NAMES[0],
            Self::Random(_) => Self::NAMES[1],
            Self::Alike(_) => Self::NAMES[2],
        }
    }

    pub fn seed(self) -> Option<u64> {
        match self {
            Self::Clean => None,
            Self::Random(seed) | Self::Alike(seed) => Some(seed),
        }
    }

    /// What each node of `topology` starts with, in id order.
    pub fn patches<'a>(
        self,
        description: &'a Description,
        topology: &'a Topology,
    ) -> impl Iterator<Item = (Slot, Patch)> + 'a {
        let mut random = Random::new(self.seed().unwrap_or(0));
        let mut first = None;
        topology.nodes().map(move |slot| {
            let mut draw = || draw_node(&mut random, description, topology, slot);
            let patch = match self {
                Self::Clean => Patch::default(),
                Self::Random(_) => draw(),
                Self::Alike(_) => {
                    let first = first.get_or_insert_with(draw);
                    alike(first, description.storage.at(topology, slot))
                }
            };
            (slot, patch)
        })
    }
}

/// A copy of the first node's state, awake. All cells for neighbors are as the first of their array.
fn alike(first: &Patch, layout: Layout) -> Patch {
    let copied = layout.entries().filter_map(|(address, _)| match address {
        Address::Cell(array, _) if layout.storage.arrays[array].indices == Indices::Neighbors => {
            Some((address, first.cells().find(|it| it.0 == array)?.2))
        }
        _ => Some((address, first.value(address)?)),
    });
    Patch::of(1, copied)
}

/// An arbitrary state and clock for one node.
pub fn draw_node(
    random: &mut Random,
    description: &Description,
    topology: &Topology,
    slot: Slot,
) -> Patch {
    let neighbors = topology.neighbors(slot);
    let mut patch = Patch::default();
    for (address, variable) in description.storage.at(topology, slot).entries() {
        // In a large network a uniform pointer would almost never reach a neighbor.
        let near =
            variable.domain == Domain::Pointer && !neighbors.is_empty() && random.below(4) > 0;
        let value = if near {
            topology.id(neighbors[random.index(neighbors.len())]).into()
        } else {
            variable.min + random.below(variable.size()) as Value
        };
        patch.set(address, value);
    }
    // It is drawn in any case, so that one seed gives a base the same variables with and without sleep.
    let clock = 1 + random.below(description.longest_sleep);
    patch.with_clock(if description.model.stores_clocks() {
        clock
    } else {
        0
    })
}
