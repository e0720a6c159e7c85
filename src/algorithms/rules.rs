//! What the protocol asks of an algorithm, whether it is Rust or a program, and alone or a base.

use crate::error::Result;
use crate::language::WorstCase;
use crate::model::Expense;
use crate::model::chance::Draws;
use crate::model::*;
use crate::network::{Id, Orientation, Slot, Topology};

/// What an algorithm says of itself on a given network.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Description {
    pub storage: Storage,
    pub inputs: Vec<InputSpec>,
    pub params: NamedParams,
    pub model: ExecutionModel,
    pub longest_sleep: u64,
    pub primes: Option<Primes>,
    pub pseudocode: Vec<(LineKey, Text)>,
    pub legend: Vec<(Mark, Text)>,
    /// The bounds that a base's author claims for it, without sleep.
    pub claims: Vec<(Metric, MetricBound)>,
    /// The program's `bound expected` lines.
    pub expected_bounds: Vec<(Expense, MetricBound)>,
    /// What its author assumes of the constants, if that is false on this network.
    pub broken_assumption: Option<String>,
    /// How many sums over all nodes its flaws and looks depend on.
    pub totals: usize,
    /// For each distance that they depend on, the total whose summand tells the nodes that it is to.
    pub distances: Vec<usize>,
    pub uses_orientation: bool,
    /// Whether a waking node reads only the neighbors that wake with it.
    pub hears_awake: bool,
    /// Whether its author assumes something of the inputs, or of all nodes.
    pub has_premises: bool,
    /// Whether a run that is left to itself may draw, for a `random` or for an `any`.
    pub draws: bool,
    /// Whether a pointer at a non-neighbor is as good as null.
    pub has_local_pointers: bool,
    /// Whether it is bound to be silent and to keep to its ranges. If not, the lab finds out.
    pub assumed_silent: bool,
    /// Zero unless it is a program.
    pub worst_case: WorstCase,
}

/// What is the same for every node that is examined at one time.
#[derive(Clone, Copy)]
pub struct EvalContext<'a> {
    pub topology: &'a Topology,
    pub orientation: &'a Orientation,
    /// By slot, in the description's sequence.
    pub primes: &'a [u32],
    pub totals: &'a [Value],
    /// Each of the description's, by slot.
    pub distances: &'a [Vec<Value>],
    /// The round about to happen.
    pub round: u64,
    pub draws: &'a dyn Draws,
    /// The nodes that wake in that round, in order. It is filled only for rules that hear the awake.
    pub company: &'a [Slot],
}

/// A node's [`View`], with what an interpreter needs to build its own. The checker keeps that local.
pub trait NodeContext<S>: View<S> {
    fn eval_context(&self) -> EvalContext<'_>;

    fn slot(&self) -> Slot;

    /// The neighbors.
    fn around(&self) -> &[Slot];

    fn state(&self, slot: Slot) -> &S;
}

/// A node's next state.
pub struct Move<S> {
    pub state: S,
    pub drew: bool,
}

/// A wake-up or a step, unless it fails.
pub type Attempt<T> = Result<T, Box<Failure>>;

/// Variables, and what makes them legitimate.
pub trait Rules: Sized + 'static {
    type State: Clone + Eq;

    /// The same rules, after an event has changed what the nodes know.
    fn rederive(&self, network: &Knowledge) -> Result<Self>;

    fn describe(&self) -> Description;

    /// From one value for each entry of the node's [`Layout`].
    fn load(&self, values: &[Value]) -> Self::State;

    fn store(&self, state: &Self::State) -> Values;

    fn flaw(&self, context: &impl NodeContext<Self::State>) -> Option<Flaw>;

    /// What the node adds to each of the description's totals, if anything.
    fn summand(&self, _site: &impl NodeContext<Self::State>, _total: usize) -> Option<Value> {
        None
    }

    /// What its author assumes of the whole network, if that is false. Any node can be asked.
    fn broken_premise(&self, _site: &impl NodeContext<Self::State>) -> Option<String> {
        None
    }

    /// The memory that a state holds on to outside itself.
    fn heap_bytes(&self) -> usize {
        0
    }

    fn look(&self, context: &impl NodeContext<Self::State>) -> Look;

    /// How the node's end of its edge with this port is drawn.
    fn end_look(&self, _site: &impl NodeContext<Self::State>, _port: usize) -> EndLook {
        EndLook::default()
    }

    /// A few words beneath the node.
    fn caption(&self, context: &impl NodeContext<Self::State>) -> String;

    /// Whether the edge between these two is itself wrong.
    fn conflict<V: NodeContext<Self::State>>(&self, ends: [&V; 2]) -> bool;

    /// States that set two neighbors at odds.
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        allow(dead_code, reason = "only the page forces conflicts")
    )]
    fn clash(&self, ends: [(Id, Self::State); 2]) -> [Self::State; 2];
}

/// Rules that are ready to run: by their clocks, or under a daemon.
pub trait Runnable: Rules {
    /// A node's turn. Under a daemon, the sleep means nothing.
    fn wake(
        &self,
        context: &impl NodeContext<Self::State>,
        why: &mut impl Why,
    ) -> Attempt<(Move<Self::State>, Sleep)>;

    /// The bounds for an episode that starts with these states and clocks.
    fn bounds(&self, start: &mut dyn Iterator<Item = (&Self::State, u64)>) -> EpisodeBounds;

    /// Under a daemon, the name of the rule by which the node is enabled, if it is.
    fn enabled_by(&self, _site: &impl NodeContext<Self::State>) -> Option<&str> {
        None
    }
}

/// What a base says of its own convergence.
pub struct Convergence {
    /// The daemon that it is made for.
    pub daemon: Daemon,
    /// T, unless the scenario pins it.
    pub default_t: u64,
    /// Rounds that always suffice, or why none are known.
    pub safe_t: Result<u64, String>,
    /// Who then vouches for a transformer's bounds.
    pub source: BoundSource,
}

/// Rules that know nothing of sleep: a base, for a transformer or a daemon.
pub trait Guarded: Rules {
    /// What a transformer's pseudocode says for `{enabled}`, `{disabled}` and `{act}`.
    const WORDING: [&str; 3];

    /// Nothing if the node is not enabled. Also says what it saw, as a clause to be continued.
    fn step(
        &self,
        context: &impl NodeContext<Self::State>,
        why: &mut impl Why,
    ) -> Attempt<Option<Move<Self::State>>>;

    /// The name of the rule that [`step`](Self::step) would follow.
    fn enabled_rule(&self, context: &impl NodeContext<Self::State>) -> Option<&str>;

    fn convergence(&self) -> Convergence;

    /// The bounds that it claims under the daemon that it is made for.
    fn claims(&self) -> EpisodeBounds;

    /// A move's result in a few words, and the clause that tells of it.
    fn tell_move(
        &self,
        context: &impl NodeContext<Self::State>,
        to: &Self::State,
    ) -> (String, String);

    /// Whether the number of its variables depends on the network.
    fn is_layered(&self) -> bool {
        false
    }
}
