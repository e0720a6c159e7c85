//! The scenario: one document that holds a whole run. What is shown is a function of it and a round.

mod event;
pub(crate) mod json;
mod read;
mod start;
mod write;

use std::sync::Arc;

pub use event::{Action, Event, Patch};
pub use start::{Start, draw_node};
pub(crate) use write::{Quoted, StateObject};

use crate::algorithms::{Entry, Named};
use crate::error::Result;
use crate::generate::Recipe;
use crate::model::{Algorithm, Params};
use crate::network::{Graph, Id, Vertex};

/// The version of the scenario file.
pub const VERSION: u64 = 1;

/// A network, an algorithm, a start, and the events that follow. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub(crate) algorithm: Entry,
    pub(crate) pins: Params,
    pub(crate) network: Network,
    pub(crate) start: Start,
    /// What single nodes start with, over `start`: in id order, none empty, and none with a recipe.
    pub(crate) initial: Arc<Vec<(Id, Patch)>>,
    /// Events of one round apply in this order.
    pub(crate) events: Arc<Vec<Event>>,
    pub(crate) title: String,
    pub(crate) caption: String,
    /// These make the scenario a lesson.
    pub(crate) captions: Vec<Caption>,
    /// The round to open at.
    pub(crate) round: u64,
    pub(crate) selected: Option<Id>,
}

/// A network as a scenario gives it: node by node, or as a recipe.
#[derive(Clone, Debug, PartialEq)]
pub enum Network {
    Listed(Arc<Graph>),
    Recipe(Recipe),
}

/// A step of a lesson: words tied to a round.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Caption {
    pub round: u64,
    pub text: String,
    /// The node to select.
    pub node: Option<Id>,
    /// Makes `text` a question to answer before moving on.
    pub question: Option<Question>,
    /// Something to try; may be empty.
    pub task: String,
}

/// The choices of a caption that asks something.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Question {
    pub choices: Vec<String>,
    /// An index into `choices`.
    pub answer: usize,
}

impl Scenario {
    /// The clean start of an algorithm of your own, on the network with these edges.
    pub fn new<A: Algorithm>(name: &'static str, edges: &[[Id; 2]]) -> Self {
        let mut ids = edges.concat();
        ids.sort_unstable();
        ids.dedup();
        let graph = Graph {
            vertices: ids.into_iter().map(Vertex::new).collect(),
            edges: edges.to_vec(),
        };
        Self::on_graph(Entry::new::<A>(Named { name, title: name }, None), graph)
    }

    /// The same scenario, with every variable and clock drawn at random from `seed`.
    #[must_use]
    pub fn with_random_start(&self, seed: u64) -> Self {
        self.with_start(Start::Random(seed))
    }

    /// Reads a scenario file. [`Run::new`](crate::Run::new) then checks it against the model.
    pub fn from_json(text: &str) -> Result<Self> {
        read::scenario(text)
    }

    /// The scenario file.
    pub fn to_json(&self) -> String {
        write::Document(self).to_string()
    }

    /// The clean start on `network`.
    pub(crate) fn on(algorithm: Entry, network: Network) -> Self {
        Self {
            algorithm,
            pins: Params::default(),
            network,
            start: Start::Clean,
            initial: Arc::default(),
            events: Arc::default(),
            title: String::new(),
            caption: String::new(),
            captions: Vec::new(),
            round: 0,
            selected: None,
        }
    }

    pub(crate) fn on_graph(algorithm: Entry, graph: Graph) -> Self {
        Self::on(algorithm, Network::Listed(Arc::new(graph)))
    }

    /// The same scenario from another start, with nothing laid over it.
    pub(crate) fn with_start(&self, start: Start) -> Self {
        Self {
            start,
            initial: Arc::default(),
            ..self.clone()
        }
    }

    /// The network of round 0, before any event.
    pub(crate) fn graph(&self) -> Result<Arc<Graph>> {
        match &self.network {
            Network::Listed(graph) => Ok(graph.clone()),
            Network::Recipe(recipe) => recipe
                .build()
                .map(Arc::new)
                .map_err(|error| error.at("recipe")),
        }
    }

    /// The round and index of each event, in the order that they strike.
    pub(crate) fn event_order(&self) -> Vec<(u64, usize)> {
        let mut order: Vec<_> = self
            .events
            .iter()
            .map(|event| event.round)
            .zip(0..)
            .collect();
        order.sort_unstable();
        order
    }

    /// What this node starts with, over `start`.
    pub(crate) fn initial_patch(&self, id: Id) -> Patch {
        let index = self.initial.binary_search_by_key(&id, |&(id, _)| id);
        index.map_or(Patch::default(), |index| self.initial[index].1)
    }

    /// Replaces `initial`, keeping its invariants.
    pub(crate) fn set_initial(&mut self, mut initial: Vec<(Id, Patch)>) {
        initial.retain(|(_, patch)| !patch.is_empty());
        initial.sort_unstable_by_key(|&(id, _)| id);
        self.initial = Arc::new(initial);
    }
}
