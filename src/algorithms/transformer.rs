//! What both transformers need: a base, and the parameters SP, D and T.

use super::rules::{Attempt, Description, Guarded, Move, NodeContext};
use crate::error::Result;
use crate::model::*;

const DEFAULT_SP: u64 = 10;

/// A base, with the values of SP, D and T.
pub struct Transformer<B> {
    pub base: B,
    pub sp: u64,
    pub d: u64,
    pub t: u64,
    network: Knowledge,
}

impl<B: Guarded> Transformer<B> {
    pub fn new(base: B, network: &Knowledge) -> Self {
        Self {
            sp: network.pinned(Param::Sp).unwrap_or(DEFAULT_SP),
            d: network.pinned(Param::D).unwrap_or(network.diameter()),
            t: network
                .pinned(Param::T)
                .unwrap_or(base.convergence().default_t),
            base,
            network: *network,
        }
    }

    pub fn rederive(&self, network: &Knowledge) -> Result<Self> {
        Ok(Self::new(self.base.rederive(network)?, network))
    }

    /// The base's description, with the transformer's `lines` after its own.
    pub fn describe(&self, lines: &[Line]) -> Description {
        let mut description = self.base.describe();
        description.longest_sleep = self.sp;
        for (param, value) in [
            (Param::M, self.network.m()),
            (Param::Delta, self.network.delta()),
            (Param::Sp, self.sp),
            (Param::D, self.d),
            (Param::T, self.t),
        ] {
            description.params.set(param, Some(value));
        }
        description.pseudocode.extend(worded(lines, B::WORDING));
        description
    }

    /// Bounds on rounds and wake-ups, by value and formula. `provided` is the daemon that the base gets.
    pub fn bounds(&self, provided: Daemon, bounds: [(u128, &'static str); 2]) -> EpisodeBounds {
        let (d, t, diameter) = (self.d, self.t, self.network.diameter());
        let base = self.base.convergence();
        let reason = match (base.daemon, base.safe_t) {
            (_, Err(reason)) => reason,
            (Daemon::Central | Daemon::LocallyCentral, _) => {
                "this base converges only under a central scheduler, one node at a time".into()
            }
            (Daemon::Synchronous, _) if provided != Daemon::Synchronous => {
                "this base converges only under the synchronous scheduler, and here nodes wake out \
                 of step"
                    .into()
            }
            _ if d < diameter => format!("D = {d} is below the diameter, {diameter}"),
            (_, Ok(safe)) if t < safe => format!("T = {t} is below this base's safe T, {safe}"),
            _ => {
                let limits =
                    bounds.map(|(value, formula)| MetricBound::new(value, formula, base.source));
                return EpisodeBounds::Holds(Metric::WITH_CLOCKS.into_iter().zip(limits).collect());
            }
        };
        EpisodeBounds::Void(reason)
    }

    /// Reports the base's step under these lines, and gives where that leaves the node.
    #[inline]
    pub fn take(
        &self,
        step: Option<Move<B::State>>,
        context: &impl NodeContext<B::State>,
        [enabled, act]: [Line; 2],
        why: &mut impl Why,
    ) -> Move<B::State> {
        why.test(enabled, step.is_some());
        let Some(step) = step else {
            why.say(|| "so it had nothing to change,".into());
            return Move {
                state: context.me(),
                drew: false,
            };
        };
        why.step(act, || self.base.tell_move(context, &step.state).0);
        why.say(|| self.base.tell_move(context, &step.state).1);
        step
    }
}

/// What a waking node comes to.
pub type Woken<S> = Attempt<(Move<S>, Sleep)>;

fn worded(lines: &[Line], [enabled, disabled, act]: [&str; 3]) -> Vec<(LineKey, Text)> {
    let word = |line: Line| {
        line.replace("{enabled}", enabled)
            .replace("{disabled}", disabled)
            .replace("{act}", act)
    };
    lines
        .iter()
        .map(|&line| (LineKey::Written(line), word(line).into()))
        .collect()
}
