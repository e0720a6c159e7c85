//! The scenario: one document that holds a whole run. What is shown is a function of it and a round.

pub mod as_file;
pub(crate) mod course;
mod event;
pub(crate) mod exercise;
mod field;
pub(crate) mod hand_in;
mod inputs;
pub(crate) mod json;
mod map_view;
mod patch;
mod pretty;
mod read;
mod read_values;
mod schedule;
mod script;
mod start;
mod write;

use std::sync::Arc;

use serde::Serialize;

pub use event::{Action, Event};
pub use inputs::{Column, Inputs, RandomFill};
pub use map_view::MapView;
pub use patch::Patch;
pub(crate) use pretty::write_json;
pub use schedule::{Choice, Pick, Schedule};
pub use start::{Start, draw_node};
pub(crate) use write::{InputObject, ParamsObject, StateObject};

use crate::algorithms::{AlgorithmSpec, Named};
use crate::error::Result;
use crate::generate::Recipe;
use crate::language::Program;
use crate::model::{Algorithm, Daemon, ExecutionModel, NamedParams};
use crate::network::{Graph, Id, Vertex};
use exercise::Exercise;

/// The newest version of the scenario file and of links.
pub const VERSION: u8 = 3;
/// The seed of a scenario that names none.
const DEFAULT_SEED: u64 = 1;

/// A network, an algorithm, a start, and the events that follow. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub(crate) algorithm: AlgorithmSpec,
    pub(crate) pins: NamedParams,
    /// What the draws of a program or a daemon depend on.
    pub(crate) seed: Option<u64>,
    /// Unless the algorithm is classic, it has only picks.
    pub(crate) schedule: Schedule,
    /// Text that its author has typed over the program, and that does not run.
    pub(crate) draft: Option<Arc<str>>,
    pub(crate) network: Network,
    pub(crate) inputs: Inputs,
    /// Makes it a field of sensors: a node that is moved is joined to those within this distance.
    pub(crate) range: Option<f64>,
    pub(crate) start: Start,
    /// What single nodes start with, over `start`: in id order, none empty, and none with a recipe.
    pub(crate) initial: Arc<Vec<(Id, Patch)>>,
    /// Events of one round apply in this order.
    pub(crate) events: Arc<Vec<Event>>,
    pub(crate) title: String,
    pub(crate) caption: String,
    /// These make the scenario a lesson.
    pub(crate) captions: Vec<Caption>,
    pub(crate) exercise: Option<Arc<Exercise>>,
    /// The round to open at.
    pub(crate) round: u64,
    pub(crate) selected: Option<Id>,
    /// Nothing unless it opens with the map beside the network.
    pub(crate) map: Option<MapView>,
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
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Question {
    pub choices: Vec<String>,
    /// An index into `choices`, once the author has said which is right.
    pub answer: Option<usize>,
}

impl Scenario {
    /// The clean start of an algorithm of your own, on the network with these edges.
    pub fn new<A: Algorithm>(name: &'static str, edges: &[[Id; 2]]) -> Self {
        Self::on_edges(AlgorithmSpec::new::<A>(Named::new(name, name)), edges)
    }

    /// The clean start of a typed program, on the network with these edges. A program that does not
    /// sleep by itself runs under the daemon that it is made for.
    ///
    /// ```
    /// use cicada::{DEFAULT_BUDGET, Goal, Halt, Run, Scenario};
    ///
    /// let source = "
    /// var dist: 0..D
    /// rule Follow: dist := if root then 0 else min(D, min(v.dist for v in N) + 1)
    /// ";
    /// let mut run = Run::new(&Scenario::from_program(source, &[[1, 2], [2, 3]])?)?;
    /// assert_eq!(run.pursue(Goal::End, DEFAULT_BUDGET), Halt::Reached);
    /// assert_eq!(run.variable(3, "dist"), Some(2));
    /// # Ok::<(), cicada::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text has a mistake. The message gives the line and the column of the first.
    pub fn from_program(source: &str, edges: &[[Id; 2]]) -> Result<Self> {
        let algorithm = AlgorithmSpec::of_program(Program::compile(source)?, None);
        Ok(Self::on_edges(algorithm, edges))
    }

    fn on_edges(algorithm: AlgorithmSpec, edges: &[[Id; 2]]) -> Self {
        let mut ids = edges.concat();
        ids.sort_unstable();
        ids.dedup();
        let graph = Graph {
            vertices: ids.into_iter().map(Vertex::new).collect(),
            edges: edges.to_vec(),
        };
        Self::on_graph(algorithm, graph)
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

    /// The oldest version of the file that can hold it.
    pub(crate) fn version(&self) -> u8 {
        let algorithm = &self.algorithm;
        let is_newer = algorithm.program().is_some() || algorithm.is_classic();
        if algorithm.is_of_version_3()
            || self.schedule.has_picks()
            || self.map.is_some()
            || self.task().is_some_and(exercise::Task::is_of_version_3)
            || !self.inputs.columns().is_empty()
        {
            3
        } else if is_newer
            || self.seed.is_some()
            || self.range.is_some()
            || self.exercise.is_some()
            || self.first_open_question().is_some()
        {
            2
        } else {
            1
        }
    }

    /// The index of the first caption that asks something, and names no right answer.
    pub(crate) fn first_open_question(&self) -> Option<usize> {
        let is_open = |question: &Question| question.answer.is_none();
        let mut captions = self.captions.iter();
        captions.position(|caption| caption.question.as_ref().is_some_and(is_open))
    }

    /// Who picks the nodes that move, if they have no clocks.
    pub(crate) fn daemon(&self) -> Option<Daemon> {
        let own = || self.algorithm.default_daemon();
        let is_classic = self.algorithm.is_classic();
        is_classic.then(|| self.schedule.kind.unwrap_or_else(own))
    }

    /// The algorithm, the daemon and the pins: "Dijkstra's token ring, central daemon, K = 3".
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn rules_in_words(&self) -> String {
        self.algorithm.title() + &self.settings_in_words()
    }

    /// What follows the algorithm's title there. It may be empty.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn settings_in_words(&self) -> String {
        use crate::model::Keyword;
        let daemon = self.daemon().map(|it| format!("{} daemon", it.keyword()));
        let pins = Some(self.pins.listed()).filter(|it| !it.is_empty());
        let parts = daemon.into_iter().chain(pins);
        parts.map(|part| format!(", {part}")).collect()
    }

    /// Whether there is a daemon that has anything to decide.
    pub(crate) fn has_choice(&self) -> bool {
        self.daemon().is_some_and(|it| it != Daemon::Synchronous)
    }

    /// Whether there is anything for someone who plays the daemon to decide.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn has_adversary(&self) -> bool {
        self.has_choice() || self.algorithm.has_any()
    }

    pub(crate) fn model(&self) -> ExecutionModel {
        self.daemon().into()
    }

    pub(crate) fn seed_of_draws(&self) -> u64 {
        self.seed.unwrap_or(DEFAULT_SEED)
    }

    /// The text that the author last had: the draft, or else the program.
    pub(crate) fn text(&self) -> Option<&str> {
        self.draft
            .as_deref()
            .or(self.algorithm.program().map(|program| program.source()))
    }

    /// The clean start on `network`.
    pub(crate) fn on(algorithm: AlgorithmSpec, network: Network) -> Self {
        Self {
            algorithm,
            pins: NamedParams::default(),
            seed: None,
            schedule: Schedule::default(),
            draft: None,
            network,
            inputs: Inputs::default(),
            range: None,
            start: Start::Clean,
            initial: Arc::default(),
            events: Arc::default(),
            title: String::new(),
            caption: String::new(),
            captions: Vec::new(),
            exercise: None,
            round: 0,
            selected: None,
            map: None,
        }
    }

    pub(crate) fn on_graph(algorithm: AlgorithmSpec, graph: Graph) -> Self {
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
        index.map_or(Patch::default(), |index| self.initial[index].1.clone())
    }

    /// Takes the clocks out of the start and the events.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn forget_clocks(&mut self) {
        let initial = self.initial.iter();
        self.set_initial(
            initial
                .map(|(id, it)| (*id, it.clone().with_clock(0)))
                .collect(),
        );
        let events = Arc::make_mut(&mut self.events).iter_mut();
        for patch in events.filter_map(|event| event.action.patch_mut()) {
            patch.set_clock(0);
        }
    }

    /// Replaces `initial`, keeping its invariants.
    pub(crate) fn set_initial(&mut self, mut initial: Vec<(Id, Patch)>) {
        initial.retain(|(_, patch)| !patch.is_empty());
        initial.sort_by_key(|&(id, _)| id);
        self.initial = Arc::new(initial);
    }
}
