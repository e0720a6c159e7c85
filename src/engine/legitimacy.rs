//! Keeps legitimacy up to date lazily. One node that is known to be wrong settles the question, so
//! nothing else is examined until that witness recovers.

use crate::algorithms::Protocol;
use crate::model::Values;
use crate::network::{Slot, Topology};

const SUSPECT: u8 = 1;
const CHANGED: u8 = 2;
const NEAR_WITNESS: u8 = 4;
/// Examining the neighborhood of a changed node costs about as much as examining this many nodes in order.
const SWEPT_PER_CHANGE: usize = 8;

/// Every node with a flaw is the witness, not yet swept, a suspect, or in the closed neighborhood of a
/// changed node.
#[derive(Default)]
pub struct LegitimacyTracker {
    marks: Vec<u8>,
    /// The slots below this one have been examined.
    swept: Slot,
    suspects: Vec<Slot>,
    changed: Vec<Slot>,
    witness: Option<Slot>,
    witness_disturbed: bool,
    /// The sums over all nodes on which flaws depend, as last seen, if there are any.
    totals: Option<Values>,
}

impl LegitimacyTracker {
    /// Suspects every node.
    pub fn reset(&mut self, protocol: &dyn Protocol, topology: &Topology) {
        self.totals = (protocol.description().totals > 0).then(Values::new);
        self.marks.clear();
        self.marks.resize(topology.slot_count(), 0);
        self.suspects.clear();
        self.changed.clear();
        self.swept = 0;
        self.witness = None;
    }

    /// Records that the node changed a variable.
    #[inline]
    pub fn note_change(&mut self, slot: Slot) {
        let mark = &mut self.marks[slot as usize];
        self.witness_disturbed |= *mark & NEAR_WITNESS != 0;
        if *mark & CHANGED == 0 {
            *mark |= CHANGED;
            self.changed.push(slot);
        }
    }

    /// Call before edges change, while the witness still has the neighbors that were marked.
    pub fn begin_rewiring(&mut self, topology: &Topology) {
        self.mark_near_witness(topology, false);
    }

    /// Call once they have changed. `sites` are the nodes that the events touched.
    pub fn end_rewiring(&mut self, topology: &Topology, sites: &[Slot]) {
        self.mark_near_witness(topology, true);
        for &slot in sites {
            self.note_change(slot);
        }
    }

    fn mark_near_witness(&mut self, topology: &Topology, is_near: bool) {
        let Some(witness) = self.witness else {
            return;
        };
        let bit = if is_near { NEAR_WITNESS } else { 0 };
        for slot in closed_neighborhood(topology, witness) {
            let mark = &mut self.marks[slot as usize];
            *mark = *mark & !NEAR_WITNESS | bit;
        }
    }

    /// Records that every node changed, without marking each.
    pub fn note_change_everywhere(&mut self) {
        self.swept = 0;
        self.witness_disturbed = true;
    }

    /// Whether no node has a flaw.
    #[inline]
    pub fn all_clear(&mut self, protocol: &dyn Protocol, topology: &Topology) -> bool {
        if let Some(seen) = &mut self.totals {
            let totals = protocol.totals(topology);
            if std::mem::replace(seen, totals) != *seen {
                self.note_change_everywhere();
            }
        }
        (self.witness.is_none() || self.witness_disturbed) && self.reexamine(protocol, topology)
    }

    /// Checks the witness, and looks for another if it has recovered.
    fn reexamine(&mut self, protocol: &dyn Protocol, topology: &Topology) -> bool {
        self.witness_disturbed = false;
        if self
            .witness
            .is_some_and(|it| protocol.flaw(topology, it).is_some())
        {
            return false;
        }
        self.mark_near_witness(topology, false);
        if self.changed.len() * SWEPT_PER_CHANGE >= self.swept as usize {
            for slot in self.changed.drain(..) {
                self.marks[slot as usize] &= !CHANGED;
            }
            self.swept = 0;
        }
        self.witness = self.find_flaw(protocol, topology);
        self.mark_near_witness(topology, true);
        self.witness.is_none()
    }

    /// Goes through the nodes not yet swept, then the suspects, then those near a change.
    fn find_flaw(&mut self, protocol: &dyn Protocol, topology: &Topology) -> Option<Slot> {
        while (self.swept as usize) < self.marks.len() {
            let slot = self.swept;
            self.swept += 1;
            if topology.is_present(slot) && protocol.flaw(topology, slot).is_some() {
                return Some(slot);
            }
        }
        loop {
            while let Some(suspect) = self.suspects.pop() {
                self.marks[suspect as usize] &= !SUSPECT;
                if protocol.flaw(topology, suspect).is_some() {
                    return Some(suspect);
                }
            }
            if self.changed.is_empty() {
                return None;
            }
            for changed in self.changed.drain(..) {
                self.marks[changed as usize] &= !CHANGED;
                for slot in closed_neighborhood(topology, changed) {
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

fn closed_neighborhood(topology: &Topology, slot: Slot) -> impl Iterator<Item = Slot> + '_ {
    topology.neighbors(slot).iter().copied().chain([slot])
}
