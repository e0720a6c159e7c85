//! An algorithm together with every node's variables, behind one object-safe trait.
//!
//! The rules stay typed and inlined, while the engine and all above it are compiled once, for the
//! price of a virtual call a round.

use super::rules::{Attempt, Description};
use crate::error::Result;
use crate::model::chance::Draws;
use crate::model::*;
use crate::network::{Slot, Topology};

/// The result of a wake-up.
#[derive(Clone, Copy, Debug, Default)]
pub struct WakeResult {
    pub sleep: u64,
    pub changed: bool,
}

/// What a round took.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    pub neighbors_read: u64,
}

/// A round that is about to happen.
#[derive(Clone, Copy)]
pub struct Round<'a> {
    pub number: u64,
    pub draws: &'a dyn Draws,
    /// The nodes that wake in it, in order. Only rules that hear the awake need them.
    pub company: &'a [Slot],
}

/// The rules and the variables of all nodes, with their types erased.
pub trait Protocol {
    fn description(&self) -> &Description;

    fn duplicate(&self) -> Box<dyn Protocol>;

    /// Derives the parameters again. On an error nothing changes.
    fn rederive(&mut self, network: &Knowledge) -> Result<()>;

    /// Takes in a changed topology, and gives any slot without variables clean ones.
    fn survey(&mut self, topology: &Topology);

    /// Takes in that these nodes have gained or lost edges. Unlike [`survey`](Self::survey), it presumes
    /// that the nodes, their primes, their orientation and their distances are as they were.
    fn note_rewiring(&mut self, slots: &[Slot]);

    fn get(&self, slot: Slot) -> Values;

    fn set(&mut self, slot: Slot, values: &[Value]);

    /// Runs a round: all of `awake` read, then all write. Appends an outcome for each. If it fails,
    /// nobody writes.
    fn wake(
        &mut self,
        topology: &Topology,
        round: u64,
        draws: &dyn Draws,
        awake: &[Slot],
        results: &mut Vec<WakeResult>,
    ) -> Attempt<Effort>;

    /// What this node would write if it woke in this round, and how long it would sleep.
    fn preview(
        &self,
        topology: &Topology,
        round: Round,
        slot: Slot,
        why: Option<&mut Explanation>,
    ) -> Attempt<(Values, u64)>;

    /// How long the node would sleep, if on waking alone it would neither change, draw nor fail.
    fn idle_sleep(&self, topology: &Topology, slot: Slot) -> Option<u64>;

    /// Whether it is known to be just as idle, and to sleep as long, whichever neighbors wake with it.
    fn is_idle_in_any_company(&self, topology: &Topology, slot: Slot) -> bool;

    /// What its author assumes of the whole network, if that is false.
    fn broken_premise(&self, topology: &Topology) -> Option<String>;

    /// Under a daemon, the name of the rule by which the node is enabled, if it is.
    fn enabled_by(&self, topology: &Topology, slot: Slot) -> Option<&str>;

    fn flaw(&self, topology: &Topology, slot: Slot) -> Option<Flaw>;

    /// What the node adds to one of the totals, if anything.
    fn summand(&self, topology: &Topology, slot: Slot, total: usize) -> Option<Value>;

    /// All that flaws and looks depend on beyond a node's neighborhood.
    fn totals(&self, topology: &Topology) -> Values;

    /// `clock` gives each node's clock at the start of the episode.
    fn bounds(&self, topology: &Topology, clock: &dyn Fn(Slot) -> u64) -> EpisodeBounds;

    fn prime(&self, slot: Slot) -> Option<u64>;

    fn look(&self, topology: &Topology, slot: Slot) -> Look;

    fn end_look(&self, topology: &Topology, slot: Slot, port: usize) -> EndLook;

    fn caption(&self, topology: &Topology, slot: Slot) -> String;

    fn conflict(&self, topology: &Topology, edge: [Slot; 2]) -> bool;

    #[cfg(any(test, target_arch = "wasm32"))]
    fn clash(&self, topology: &Topology, edge: [Slot; 2]) -> [Values; 2];

    /// The most memory that a duplicate holds on to.
    fn bytes(&self) -> usize;
}
