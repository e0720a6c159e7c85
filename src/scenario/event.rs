//! Faults, and changes of the topology and of inputs.

use super::Patch;
use crate::model::{Datum, Text};
use crate::network::{Holder, Id, Vertex};

/// A change to γ_round: after that round, and before the next.
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub round: u64,
    pub action: Action,
}

impl Event {
    /// Whether a file holds `next` as this event's `input`, and not as an event of its own.
    pub fn carries(&self, next: &Self) -> bool {
        let gives_inputs = |event: &Self| matches!(event.action, Action::SetInputs(..));
        gives_inputs(next)
            && !gives_inputs(self)
            && (self.round, self.action.holder()) == (next.round, next.action.holder())
    }
}

/// What an event does.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Set(Id, Patch),
    AddNode(Vertex, Patch),
    RemoveNode(Id),
    AddEdge([Id; 2]),
    RemoveEdge([Id; 2]),
    /// New values, by the names of their inputs.
    SetInputs(Holder, Vec<(Text, Datum)>),
}

impl Action {
    pub const OPS: [&'static str; 6] = [
        "set",
        "addNode",
        "removeNode",
        "addEdge",
        "removeEdge",
        "setEdge",
    ];

    /// An index into [`Action::OPS`].
    pub fn op(&self) -> usize {
        match self {
            Self::Set(..) | Self::SetInputs(Holder::Node(_), _) => 0,
            Self::AddNode(..) => 1,
            Self::RemoveNode(_) => 2,
            Self::AddEdge(_) => 3,
            Self::RemoveEdge(_) => 4,
            Self::SetInputs(Holder::Edge(_), _) => 5,
        }
    }

    /// Whether it adds or removes a node or an edge.
    pub fn reshapes(&self) -> bool {
        !matches!(self, Self::Set(..) | Self::SetInputs(..))
    }

    /// The node or the edge to which a file's event of this kind can give inputs.
    pub fn holder(&self) -> Option<Holder> {
        match self {
            Self::Set(id, _) | Self::AddNode(Vertex { id, .. }, _) => Some(Holder::Node(*id)),
            Self::AddEdge(edge) => Some(Holder::edge(*edge)),
            Self::SetInputs(holder, _) => Some(*holder),
            Self::RemoveNode(_) | Self::RemoveEdge(_) => None,
        }
    }

    pub fn patch(&self) -> Option<&Patch> {
        match self {
            Self::Set(_, patch) | Self::AddNode(_, patch) => Some(patch),
            _ => None,
        }
    }

    pub fn patch_mut(&mut self) -> Option<&mut Patch> {
        match self {
            Self::Set(_, patch) | Self::AddNode(_, patch) => Some(patch),
            _ => None,
        }
    }

    /// A few words, as in "edge 1–2 added".
    pub fn summary(&self) -> String {
        match self {
            Self::Set(id, _) => format!("fault at node {id}"),
            Self::AddNode(vertex, _) => format!("node {} added", vertex.id),
            Self::RemoveNode(id) => format!("node {id} removed"),
            Self::AddEdge([a, b]) => format!("edge {a}–{b} added"),
            Self::RemoveEdge([a, b]) => format!("edge {a}–{b} removed"),
            Self::SetInputs(holder, values) => match &values[..] {
                [(name, datum)] => format!("{name} of {holder} set to {datum}"),
                _ => format!("inputs of {holder} set"),
            },
        }
    }
}
