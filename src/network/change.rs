//! What one event did to a topology.

use super::Slot;

/// A change that has been made.
pub enum Change {
    NodeAdded(Slot),
    /// With its former neighbors.
    NodeRemoved(Slot, Vec<Slot>),
    EdgeAdded([Slot; 2]),
    EdgeRemoved([Slot; 2]),
}

impl Change {
    /// The remaining nodes whose neighborhood changed.
    pub fn touched(&self) -> &[Slot] {
        match self {
            Self::NodeAdded(slot) => std::slice::from_ref(slot),
            Self::NodeRemoved(_, neighbors) => neighbors,
            Self::EdgeAdded(ends) | Self::EdgeRemoved(ends) => ends,
        }
    }
}
