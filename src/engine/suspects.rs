//! Keeps legitimacy up to date lazily. One node that is known to be wrong settles the question, so
//! nothing else is examined until that witness recovers.

use crate::algorithms::Protocol;
use crate::network::{Slot, Topology};

const SUSPECT: u8 = 1;
const CHANGED: u8 = 2;
const NEAR_WITNESS: u8 = 4;

/// Every node with a flaw is the witness, a suspect, or in the closed neighborhood of a changed node.
#[derive(Default)]
pub struct Suspects {
    marks: Vec<u8>,
    suspects: Vec<Slot>,
    changed: Vec<Slot>,
    witness: Option<Slot>,
    witness_disturbed: bool,
}

impl Suspects {
    /// Suspects every node.
    pub fn reset(&mut self, topology: &Topology) {
        self.marks.clear();
        self.marks.resize(topology.slot_count(), SUSPECT);
        self.suspects.clear();
        self.suspects.extend(topology.nodes());
        self.changed.clear();
        self.witness = None;
    }

    #[inline(always)]
    pub fn note_change(&mut self, slot: Slot) {
        let mark = &mut self.marks[slot as usize];
        self.witness_disturbed |= *mark & NEAR_WITNESS != 0;
        if *mark & CHANGED == 0 {
            *mark |= CHANGED;
            self.changed.push(slot);
        }
    }

    #[inline(always)]
    pub fn all_clear(&mut self, protocol: &dyn Protocol, topology: &Topology) -> bool {
        (self.witness.is_none() || self.witness_disturbed) && self.investigate(protocol, topology)
    }

    fn investigate(&mut self, protocol: &dyn Protocol, topology: &Topology) -> bool {
        self.witness_disturbed = false;
        if let Some(witness) = self.witness {
            if protocol.flaw(topology, witness).is_some() {
                return false;
            }
            closed(topology, witness).for_each(|slot| self.marks[slot as usize] &= !NEAR_WITNESS);
            self.witness = None;
        }
        loop {
            while let Some(suspect) = self.suspects.pop() {
                self.marks[suspect as usize] &= !SUSPECT;
                if protocol.flaw(topology, suspect).is_some() {
                    closed(topology, suspect).for_each(|slot| self.marks[slot as usize] |= NEAR_WITNESS);
                    self.witness = Some(suspect);
                    return false;
                }
            }
            if self.changed.is_empty() {
                return true;
            }
            for changed in self.changed.drain(..) {
                self.marks[changed as usize] &= !CHANGED;
                for slot in closed(topology, changed) {
                    let mark = &mut self.marks[slot as usize];
                    if *mark & SUSPECT == 0 {
                        *mark |= SUSPECT;
                        self.suspects.push(slot);
                    }
                }
            }
        }
    }
}

fn closed(topology: &Topology, slot: Slot) -> impl Iterator<Item = Slot> + '_ {
    topology.neighbors(slot).iter().copied().chain([slot])
}
