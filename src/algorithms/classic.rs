//! A base as it is, with no sleep: a daemon picks the nodes that move.

use super::rules::{Description, Guarded, Move, NodeContext, Runnable};
use super::transformer::Woken;
use super::wrapper::Wrapper;
use crate::error::Result;
use crate::model::*;

/// The base `B` under a daemon.
pub struct Classic<B> {
    base: B,
    daemon: Daemon,
    network: Knowledge,
}

impl<B> Classic<B> {
    pub fn new(base: B, daemon: Daemon, network: &Knowledge) -> Self {
        Self {
            base,
            daemon,
            network: *network,
        }
    }
}

impl<B: Guarded> Runnable for Classic<B> {
    #[inline]
    fn wake(&self, context: &impl NodeContext<B::State>, why: &mut impl Why) -> Woken<B::State> {
        let step = self.base.step(context, why)?;
        why.say(|| match &step {
            Some(step) => {
                let (_, clause) = self.base.tell_move(context, &step.state);
                clause.trim_end_matches(',').into()
            }
            None => "so it had no move to make".into(),
        });
        let stay = || Move {
            state: context.me(),
            drew: false,
        };
        Ok((step.unwrap_or_else(stay), Sleep(1)))
    }

    fn bounds(&self, _: &mut dyn Iterator<Item = (&B::State, u64)>) -> EpisodeBounds {
        let made_for = self.base.convergence().daemon;
        if !made_for.covers(self.daemon) {
            let [made_for, given] = [made_for, self.daemon].map(Daemon::keyword);
            return EpisodeBounds::Void(format!(
                "these rules are made for the {made_for} daemon, and this is the {given} one"
            ));
        }
        self.base.claims()
    }

    #[inline]
    fn enabled_by(&self, context: &impl NodeContext<B::State>) -> Option<&str> {
        self.base.enabled_rule(context)
    }
}

impl<B: Guarded> Wrapper for Classic<B> {
    type Base = B;

    #[inline]
    fn base(&self) -> &B {
        &self.base
    }

    fn rederived(&self, network: &Knowledge) -> Result<Self> {
        Ok(Self::new(
            self.base.rederive(network)?,
            self.daemon,
            network,
        ))
    }

    fn description(&self) -> Description {
        let mut description = Description {
            model: ExecutionModel::Classic(self.daemon),
            longest_sleep: 1,
            // They are the run's own bounds here.
            claims: Vec::new(),
            ..self.base.describe()
        };
        // The picture has a mark of its own for those.
        description
            .legend
            .retain(|(mark, meaning)| (*mark, &**meaning) != (Mark::Wrong, Mark::UNSETTLED));
        description.params.set(Param::M, Some(self.network.m()));
        description
            .params
            .set(Param::Delta, Some(self.network.delta()));
        description
    }
}
