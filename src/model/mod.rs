//! The vocabulary of the sleeping model: what an algorithm is, and what it may see and say.

mod bounds;
pub mod chance;
mod daemon;
mod episode_bounds;
mod execution;
mod failure;
mod input;
mod keyword;
mod layout;
mod look;
mod metric;
mod named_params;
mod params;
mod primes;
mod unit;
mod variable;
mod variable_spec;
mod view;
mod why;

pub use bounds::{Bound, Guarantee};
pub use daemon::Daemon;
pub use episode_bounds::{BoundSource, EpisodeBounds, MetricBound};
pub use execution::ExecutionModel;
pub use failure::Failure;
pub use input::{Datum, InputSpec};
pub use keyword::Keyword;
pub use layout::{Address, ArraySpec, Indices, Layout, Storage};
pub use look::{EndLook, Fill, Flaw, Look, Mark, Tie};
pub use metric::{Expense, Metric};
pub use named_params::NamedParams;
pub use params::{Knowledge, Needs, Param, Params};
pub use primes::Primes;
pub use unit::Unit;
pub use variable::{MAX_VARIABLES, State, Variable};
pub use variable_spec::{Domain, Text, Value, Values, VariableSpec};
pub use view::View;
pub(crate) use why::pseudocode;
pub use why::{Explanation, Line, LineKey, Offer, Sleep, Unexplained, Why, list_nodes};

use crate::network::Id;

/// A self-stabilizing algorithm whose nodes sleep.
///
/// It should be **silent**: once no node has a [`flaw`](Self::flaw), waking changes no variable. Runs
/// are exact either way, but only a silent one reaches any later round at once, and passes
/// [`verify`](crate::verify).
pub trait Algorithm: Sized + 'static {
    /// A node's public variables.
    type State: State;

    /// Whether [`new`](Self::new) reads [`Knowledge::diameter`], which is costly to find.
    const USES_DIAMETER: bool = false;

    /// Derives the parameters. This runs again whenever an event changes what the nodes know.
    fn new(network: &Knowledge) -> Self;

    /// The variables' names and ranges, in the order of [`State::store`].
    fn variables(&self) -> Vec<Variable>;

    /// The largest value of a clock.
    fn longest_sleep(&self) -> u64;

    /// What a waking node does: its new variables, and how long it then sleeps.
    fn wake(&self, view: &impl View<Self::State>, why: &mut impl Why) -> (Self::State, Sleep);

    /// What is wrong at this node. A configuration is legitimate when no node has a flaw.
    fn flaw(&self, view: &impl View<Self::State>) -> Option<Flaw>;

    /// The parameters that reports show.
    fn params(&self) -> Params {
        Params::default()
    }

    /// The sequence from which [`View::prime`] gives each node a prime of its own.
    fn primes(&self) -> Option<Primes> {
        None
    }

    /// The bounds for an episode that starts with these variables and clocks.
    fn guarantee(&self, _start: &mut dyn Iterator<Item = (Self::State, u64)>) -> Guarantee {
        Guarantee::Void("no bound is stated for this algorithm".into())
    }

    /// Every line that [`wake`](Self::wake) may report, in reading order.
    fn pseudocode() -> Vec<Line> {
        Vec::new()
    }

    // The picture. Only the page draws, and only the catalog's algorithms, so this is not public API.

    #[doc(hidden)]
    fn look(&self, _view: &impl View<Self::State>) -> Look {
        Look::default()
    }

    /// A few words beneath the node.
    #[doc(hidden)]
    fn caption(&self, _view: &impl View<Self::State>) -> String {
        String::new()
    }

    #[doc(hidden)]
    fn legend() -> Vec<(Mark, &'static str)> {
        Vec::new()
    }

    /// Whether an edge between these two is itself wrong.
    #[doc(hidden)]
    fn conflict(_a: Self::State, _b: Self::State) -> bool {
        false
    }

    /// States that set two neighbors at odds, for the fault that forces a conflict.
    #[doc(hidden)]
    fn clash(&self, [(_, a), _]: [(Id, Self::State); 2]) -> [Self::State; 2] {
        [a, a]
    }
}
