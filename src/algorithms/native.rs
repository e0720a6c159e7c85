//! Algorithms and bases written in Rust, as [`Rules`].

use super::rules::*;
use crate::error::Result;
use crate::model::*;
use crate::network::Id;

/// A silent self-stabilizing algorithm that knows nothing of sleep. A node is enabled when its
/// variables differ from its target, and its action assigns the target.
pub trait Base: 'static {
    type State: State;
    /// The daemon that it is made for.
    const DAEMON: Daemon = Daemon::Distributed;
    /// The name of its one rule.
    const RULE: &'static str;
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

/// An [`Algorithm`].
pub struct Native<A>(pub A);

/// A [`Base`].
pub struct NativeBase<B>(B);

impl<B: Base> NativeBase<B> {
    pub fn new(network: &Knowledge) -> Self {
        Self(B::new(
            network,
            network.pinned(Param::D).unwrap_or(network.diameter()),
        ))
    }
}

fn load<S: State>(values: &[Value]) -> S {
    const {
        assert!(
            S::LEN <= MAX_VARIABLES,
            "an algorithm has at most six variables"
        );
    };
    let mut numbers = [0; MAX_VARIABLES];
    for (number, &value) in numbers.iter_mut().zip(values) {
        *number = value as u64;
    }
    S::load(&numbers[..S::LEN])
}

fn store<S: State>(state: S) -> Values {
    let mut numbers = [0; MAX_VARIABLES];
    state.store(&mut numbers[..S::LEN]);
    Values::from_buf_and_len(numbers.map(|number| number as Value), S::LEN)
}

fn describe(
    variables: &[Variable],
    lines: &[Line],
    legend: &[(Mark, &'static str)],
) -> Description {
    Description {
        storage: Storage {
            variables: variables.iter().map(Variable::register).collect(),
            arrays: Vec::new(),
        },
        pseudocode: lines
            .iter()
            .map(|&line| (LineKey::Written(line), line.into()))
            .collect(),
        legend: legend
            .iter()
            .map(|&(mark, meaning)| (mark, meaning.into()))
            .collect(),
        assumed_silent: true,
        ..Description::default()
    }
}

impl<A: Algorithm> Rules for Native<A> {
    type State = A::State;

    fn rederive(&self, network: &Knowledge) -> Result<Self> {
        Ok(Self(A::new(network)))
    }

    fn describe(&self) -> Description {
        Description {
            params: self.0.params().into(),
            longest_sleep: self.0.longest_sleep().max(1),
            primes: self.0.primes(),
            ..describe(&self.0.variables(), &A::pseudocode(), &A::legend())
        }
    }

    fn load(&self, values: &[Value]) -> A::State {
        load(values)
    }

    fn store(&self, state: &A::State) -> Values {
        store(*state)
    }

    #[inline]
    fn flaw(&self, context: &impl NodeContext<A::State>) -> Option<Flaw> {
        self.0.flaw(context)
    }

    fn look(&self, context: &impl NodeContext<A::State>) -> Look {
        self.0.look(context)
    }

    fn caption(&self, context: &impl NodeContext<A::State>) -> String {
        self.0.caption(context)
    }

    fn conflict<V: NodeContext<A::State>>(&self, [a, b]: [&V; 2]) -> bool {
        A::conflict(a.me(), b.me())
    }

    fn clash(&self, ends: [(Id, A::State); 2]) -> [A::State; 2] {
        self.0.clash(ends)
    }
}

impl<A: Algorithm> Runnable for Native<A> {
    #[inline]
    fn wake(
        &self,
        context: &impl NodeContext<A::State>,
        why: &mut impl Why,
    ) -> Attempt<(Move<A::State>, Sleep)> {
        let (state, sleep) = self.0.wake(context, why);
        Ok((Move { state, drew: false }, sleep))
    }

    fn bounds(&self, start: &mut dyn Iterator<Item = (&A::State, u64)>) -> EpisodeBounds {
        self.0
            .guarantee(&mut start.map(|(&state, clock)| (state, clock)))
            .into()
    }
}

impl<B: Base> Rules for NativeBase<B> {
    type State = B::State;

    fn rederive(&self, network: &Knowledge) -> Result<Self> {
        Ok(Self::new(network))
    }

    fn describe(&self) -> Description {
        let legend = [B::LEGEND, &[(Mark::Wrong, Mark::UNSETTLED)]].concat();
        describe(&self.0.variables(), B::PSEUDOCODE, &legend)
    }

    fn load(&self, values: &[Value]) -> B::State {
        load(values)
    }

    fn store(&self, state: &B::State) -> Values {
        store(*state)
    }

    #[inline]
    fn flaw(&self, context: &impl NodeContext<B::State>) -> Option<Flaw> {
        (self.0.target(context, &mut Unexplained) != context.me()).then_some(Flaw::ENABLED)
    }

    fn look(&self, context: &impl NodeContext<B::State>) -> Look {
        self.0.look(context)
    }

    fn caption(&self, context: &impl NodeContext<B::State>) -> String {
        B::caption(context.me())
    }

    fn conflict<V: NodeContext<B::State>>(&self, [a, b]: [&V; 2]) -> bool {
        B::conflict(a.me(), b.me())
    }

    fn clash(&self, ends: [(Id, B::State); 2]) -> [B::State; 2] {
        self.0.clash(ends)
    }
}

impl<B: Base> Guarded for NativeBase<B> {
    const WORDING: [&str; 3] = [
        "I differ from my target",
        "I am at my target",
        "take my target",
    ];

    #[inline]
    fn step(
        &self,
        context: &impl NodeContext<B::State>,
        why: &mut impl Why,
    ) -> Attempt<Option<Move<B::State>>> {
        let state = self.0.target(context, why);
        Ok((state != context.me()).then_some(Move { state, drew: false }))
    }

    #[inline]
    fn enabled_rule(&self, context: &impl NodeContext<B::State>) -> Option<&str> {
        (self.0.target(context, &mut Unexplained) != context.me()).then_some(B::RULE)
    }

    fn claims(&self) -> EpisodeBounds {
        let rounds = MetricBound::new(self.0.safe_t().into(), "safe T", BoundSource::Ours);
        EpisodeBounds::Holds(vec![(Metric::Rounds, rounds)])
    }

    fn convergence(&self) -> Convergence {
        Convergence {
            daemon: B::DAEMON,
            default_t: self.0.safe_t(),
            safe_t: Ok(self.0.safe_t()),
            source: BoundSource::Paper,
        }
    }

    fn tell_move(&self, context: &impl NodeContext<B::State>, to: &B::State) -> (String, String) {
        let (from, to) = (B::caption(context.me()), B::caption(*to));
        let clause = if from == to {
            "so it corrected its variables,".into()
        } else {
            format!("so it went from “{from}” to “{to}”,")
        };
        (to, clause)
    }
}
