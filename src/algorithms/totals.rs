//! Sums over all nodes, kept up to date by examining only what changed.

use crate::model::{Value, Values};
use crate::network::{Slot, Topology};

/// The totals that a program's `legitimate` and `show` ask for.
#[derive(Default)]
pub struct TotalsCache {
    sums: Vec<i128>,
    /// What each node adds to each sum, by slot. It is empty when all must be worked out anew.
    summands: Vec<Value>,
    /// The nodes that have changed since.
    changed: Vec<Slot>,
}

impl TotalsCache {
    pub fn note_change(&mut self, slot: Slot) {
        if self.changed.len() * self.sums.len() < self.summands.len() {
            self.changed.push(slot);
        } else {
            self.summands.clear();
        }
    }

    /// The `count` totals. One too large for a value is its least, which the language takes for null.
    pub fn totals(
        &mut self,
        topology: &Topology,
        count: usize,
        summand: &dyn Fn(Slot, usize) -> Option<Value>,
    ) -> Values {
        let mut stale = Vec::new();
        for slot in self.changed.drain(..) {
            stale.push(slot);
            stale.extend(topology.neighbors(slot));
        }
        stale.sort_unstable();
        stale.dedup();
        if self.summands.is_empty() {
            self.sums = vec![0; count];
            self.summands = vec![0; count * topology.slot_count()];
            stale = topology.nodes().collect();
        }
        for slot in stale {
            for (total, sum) in self.sums.iter_mut().enumerate() {
                let new = summand(slot, total).unwrap_or(0);
                let old = std::mem::replace(&mut self.summands[slot as usize * count + total], new);
                *sum += i128::from(new) - i128::from(old);
            }
        }
        self.sums
            .iter()
            .map(|&sum| sum.try_into().unwrap_or(Value::MIN))
            .collect()
    }
}
