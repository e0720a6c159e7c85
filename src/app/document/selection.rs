//! What is selected. It is held by id, so it outlasts edits and rounds in which a node is absent.

use crate::network::{Id, Slot, Topology};

/// Some nodes, or one edge.
#[derive(Clone, Debug, PartialEq)]
pub enum Selection {
    /// In the order chosen. The last one present is the one inspected.
    Nodes(Vec<Id>),
    Edge([Id; 2]),
}

impl Selection {
    pub const NONE: Self = Self::Nodes(Vec::new());

    pub fn node(id: Id) -> Self {
        Self::Nodes(vec![id])
    }

    /// The selected nodes, present or not.
    pub fn ids(&self) -> &[Id] {
        match self {
            Self::Nodes(ids) => ids,
            Self::Edge(_) => &[],
        }
    }

    /// The selected nodes that are present.
    pub fn slots(&self, topology: &Topology) -> Vec<Slot> {
        let ids = self.ids().iter();
        ids.filter_map(|&id| topology.slot(id)).collect()
    }

    pub fn inspected(&self, topology: &Topology) -> Option<Slot> {
        self.ids().iter().rev().find_map(|&id| topology.slot(id))
    }

    /// The selected edge, if it is present.
    pub fn edge(&self, topology: &Topology) -> Option<[Slot; 2]> {
        match *self {
            Self::Edge(ends) => edge_between(topology, ends),
            Self::Nodes(_) => None,
        }
    }

    /// The selected edge, or the one between two selected nodes.
    pub fn implied_edge(&self, topology: &Topology) -> Option<[Slot; 2]> {
        match self.ids() {
            &[a, b] => edge_between(topology, [a, b]),
            _ => self.edge(topology),
        }
    }

    /// The same, with this node added or taken away.
    pub fn toggled(&self, id: Id) -> Self {
        let mut ids = self.ids().to_vec();
        if ids.contains(&id) {
            ids.retain(|&other| other != id);
        } else {
            ids.push(id);
        }
        Self::Nodes(ids)
    }
}

/// The slots of an edge, if the network has it.
pub fn edge_between(topology: &Topology, [a, b]: [Id; 2]) -> Option<[Slot; 2]> {
    let ends = [topology.slot(a)?, topology.slot(b)?];
    topology.are_adjacent(ends[0], ends[1]).then_some(ends)
}
