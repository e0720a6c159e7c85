//! The simple transformer: run the base, one step every SP rounds.

use super::rules::{Description, Guarded, NodeContext, Runnable};
use super::transformer::{Transformer, Woken};
use super::wrapper::Wrapper;
use crate::error::Result;
use crate::model::*;

pseudocode! {
    ENABLED "if {enabled}"
    ACT     "  {act}"
    REST    "sleep SP"
}

/// The simple transformer over the base `B`.
pub struct Simple<B>(pub Transformer<B>);

impl<B: Guarded> Runnable for Simple<B> {
    // Out of line, its context goes through memory, which slows a typed program by a tenth.
    #[inline(always)]
    fn wake(&self, context: &impl NodeContext<B::State>, why: &mut impl Why) -> Woken<B::State> {
        let step = self.0.base.step(context, why)?;
        let next = self.0.take(step, context, [ENABLED, ACT], why);
        why.say(|| match self.0.sp {
            1 => "and wakes again in the next round".into(),
            sp => format!("and sleeps SP = {sp}, as it always does"),
        });
        Ok((next, why.sleep(REST, self.0.sp)))
    }

    fn bounds(&self, _: &mut dyn Iterator<Item = (&B::State, u64)>) -> EpisodeBounds {
        let t = u128::from(self.0.t);
        let sp = u128::from(self.0.sp);
        self.0
            .bounds(Daemon::Distributed, [(t * sp, "T·SP"), (t, "T")])
    }
}

impl<B: Guarded> Wrapper for Simple<B> {
    type Base = B;

    #[inline]
    fn base(&self) -> &B {
        &self.0.base
    }

    fn rederived(&self, network: &Knowledge) -> Result<Self> {
        self.0.rederive(network).map(Self)
    }

    fn description(&self) -> Description {
        self.0.describe(PSEUDOCODE)
    }
}
