//! What a survey finds: how many configurations each row has, and of a small network every one of them.

use serde::{Deserialize, Serialize};

use crate::engine::Run;
use crate::lab::verify::space::NodeSet;
use crate::model::Value;
use crate::network::Id;
use crate::scenario::Patch;

/// Each node's clock and variables, in the order of the ids. Under a daemon the clocks are 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Configuration(pub Vec<(u64, Vec<Value>)>);

impl Configuration {
    pub fn of(run: &Run) -> Self {
        let nodes = run.topology().nodes();
        Self(
            nodes
                .map(|slot| (run.clock(slot), run.values(slot).to_vec()))
                .collect(),
        )
    }

    /// `run` is any on the same network.
    pub fn patches(&self, run: &Run) -> Vec<Patch> {
        let nodes = run.topology().nodes().zip(&self.0);
        nodes
            .map(|(slot, (clock, values))| Patch::full(*clock, run.layout(slot), values))
            .collect()
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn without_clocks(&self) -> Self {
        Self(
            self.0
                .iter()
                .map(|(_, values)| (0, values.clone()))
                .collect(),
        )
    }
}

/// What a height counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Measure {
    Steps,
    Rounds,
    /// Under a daemon that is presumed fair, if the steps have no bound.
    AsyncRounds,
    /// These two are for a program that draws, and are rounded up.
    ExpectedSteps,
    ExpectedRounds,
}

/// What decides a configuration's row.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// Nothing if it is trapped.
    pub height: Option<u64>,
    /// Empty unless the rows go by it.
    pub potential: Vec<Value>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    pub count: u64,
    pub shaded: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shading {
    /// No step leaves the shaded configurations.
    Closed,
    Open,
    /// Why the condition cannot be used.
    Refused(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Map {
    pub measure: Measure,
    /// The legitimate configurations come first.
    pub rows: Vec<Row>,
    /// The potential of each later row, if the rows go by that and not by height.
    pub potentials: Option<Vec<Vec<Value>>>,
    pub trapped: Row,
    pub shading: Option<Shading>,
    /// Whether configurations that differ only in their clocks count as one. Nothing if they cannot.
    pub is_merged: Option<bool>,
    /// None if there are too many to draw.
    pub dots: Vec<Dot>,
    /// The dots of the longest run that converges.
    pub worst_path: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dot {
    /// With the clocks merged, it has those from which it takes longest.
    pub configuration: Configuration,
    /// Nothing if it is trapped.
    pub row: Option<usize>,
    pub is_shaded: bool,
    pub is_deadlock: bool,
    /// One for each dot that a step leads to.
    pub arrows: Vec<Arrow>,
}

/// Of the steps that join two dots, the first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Arrow {
    pub to: usize,
    /// A bit for each node, in the order of the ids.
    pub movers: NodeSet,
    /// What their `any` and `random` must take.
    pub picks: Vec<(Id, Vec<u64>)>,
}

impl Arrow {
    pub fn movers_among(&self, ids: &[Id]) -> Vec<Id> {
        crate::lab::verify::space::members(self.movers)
            .map(|slot| ids[slot])
            .collect()
    }
}

impl Map {
    pub fn total(&self) -> Row {
        let all = || self.rows.iter().chain([&self.trapped]);
        Row {
            count: all().map(|it| it.count).sum(),
            shaded: all().map(|it| it.shaded).sum(),
        }
    }

    /// Nothing if it is trapped.
    pub fn row_of(&self, reading: &Reading) -> Option<usize> {
        Some(match (reading.height?, &self.potentials) {
            (1.., Some(potentials)) => 1 + potentials.partition_point(|it| *it < reading.potential),
            (height, _) => height as usize,
        })
    }
}
