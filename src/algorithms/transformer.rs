//! What both transformers need: a silent base algorithm, and the parameters SP, D and T.

use crate::model::*;
use crate::network::Id;

const DEFAULT_SP: u64 = 10;

/// The weakest scheduler under which a base converges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scheduler {
    Fair,
    Synchronous,
    Central,
}

/// A silent self-stabilizing algorithm that knows nothing of sleep. A node is enabled when its
/// variables differ from its target, and its action assigns the target.
pub trait Base: 'static {
    type State: State;
    const SCHEDULER: Scheduler = Scheduler::Fair;
    /// The lines that [`Base::target`] reports.
    const PSEUDOCODE: &'static [Line];
    const LEGEND: &'static [(Mark, &'static str)];

    /// `d` is D: the diameter, unless the scenario pins it.
    fn new(network: &Knowledge, d: u64) -> Self;

    fn variables(&self) -> Vec<Variable>;

    /// Rounds that always suffice, or the default for T when none do.
    fn safe_t(&self) -> u64;

    /// Also says what the node saw, as a clause that the transformer continues.
    fn target(&self, view: &impl View<Self::State>, why: &mut impl Why) -> Self::State;

    fn look(&self, view: &impl View<Self::State>) -> Look;

    fn caption(state: Self::State) -> String;

    fn conflict(_a: Self::State, _b: Self::State) -> bool {
        false
    }

    /// States that set two neighbors at odds.
    fn clash(&self, ends: [(Id, Self::State); 2]) -> [Self::State; 2];
}

/// A base, with the values of SP, D and T.
pub struct Transformer<B> {
    pub base: B,
    pub sp: u64,
    pub d: u64,
    pub t: u64,
    network: Knowledge,
}

impl<B: Base> Transformer<B> {
    pub fn new(network: &Knowledge) -> Self {
        let d = network.pinned(Param::D).unwrap_or(network.diameter());
        let base = B::new(network, d);
        let t = network.pinned(Param::T).unwrap_or(base.safe_t());
        Self {
            base,
            sp: network.pinned(Param::Sp).unwrap_or(DEFAULT_SP),
            d,
            t,
            network: *network,
        }
    }

    pub fn params(&self) -> Params {
        self.network
            .params()
            .with(Param::Sp, self.sp)
            .with(Param::D, self.d)
            .with(Param::T, self.t)
    }

    #[inline]
    pub fn flaw(&self, view: &impl View<B::State>) -> Option<Flaw> {
        let enabled = self.base.target(view, &mut Unexplained) != view.me();
        enabled.then(|| Flaw::new("is enabled: it has a move to make"))
    }

    /// `provided` is the scheduler that the transformer gives its base.
    pub fn guarantee(&self, provided: Scheduler, rounds: Bound, awake: Bound) -> Guarantee {
        let d = self.d;
        let t = self.t;
        let diameter = self.network.diameter();
        let safe = self.base.safe_t();
        let reason = match B::SCHEDULER {
            Scheduler::Central => {
                "this base converges only under a central scheduler, one node at a time".into()
            }
            Scheduler::Synchronous if provided != Scheduler::Synchronous => {
                "this base converges only under the synchronous scheduler, and here nodes wake out \
                 of step"
                    .into()
            }
            _ if d < diameter => format!("D = {d} is below the diameter, {diameter}"),
            _ if t < safe => format!("T = {t} is below this base's safe T, {safe}"),
            _ => return Guarantee::Holds { rounds, awake },
        };
        Guarantee::Void(reason)
    }
}

/// Reports a base's action, and continues its sentence.
#[inline]
pub fn report_action<B: Base>(line: Line, from: B::State, to: B::State, why: &mut impl Why) {
    why.step(line, || B::caption(to));
    why.say(|| match (B::caption(from), B::caption(to)) {
        (from, to) if from == to => "so it corrected its variables,".into(),
        (from, to) => format!("so it went from “{from}” to “{to}”,"),
    });
}
