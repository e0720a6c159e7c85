//! The simple transformer: run the base, one step every SP rounds.

use super::rules::{Description, Guarded, Rules, Scheduler, Site, Sleeping};
use super::transformer::{Transformer, Woken};
use crate::error::Result;
use crate::model::*;
use crate::network::Id;

pseudocode! {
    ENABLED "if {enabled}"
    ACT     "  {act}"
    REST    "sleep SP"
}

/// The simple transformer over the base `B`.
pub struct Simple<B>(pub Transformer<B>);

impl<B: Guarded> Sleeping for Simple<B> {
    #[inline]
    fn wake(&self, site: &impl Site<B::State>, why: &mut impl Why) -> Woken<B::State> {
        let step = self.0.base.step(site, why)?;
        let next = self.0.take(step, site, [ENABLED, ACT], why);
        why.say(|| format!("and sleeps SP = {}, as it always does", self.0.sp));
        Ok((next, why.sleep(REST, self.0.sp)))
    }

    fn promise(&self, _: &mut dyn Iterator<Item = (&B::State, u64)>) -> Promise {
        let t = u128::from(self.0.t);
        let sp = u128::from(self.0.sp);
        self.0
            .promise(Scheduler::Fair, [(t * sp, "T·SP"), (t, "T")])
    }
}

/// The variables are the base's, and so is all that is said of them.
impl<B: Guarded> Rules for Simple<B> {
    type State = B::State;

    fn rederive(&self, network: &Knowledge) -> Result<Self> {
        self.0.rederive(network).map(Self)
    }

    fn describe(&self) -> Description {
        self.0.describe(PSEUDOCODE)
    }

    fn load(&self, values: &[Value]) -> B::State {
        self.0.base.load(values)
    }

    fn store(&self, state: &B::State) -> Values {
        self.0.base.store(state)
    }

    #[inline]
    fn flaw(&self, site: &impl Site<B::State>) -> Option<Flaw> {
        self.0.base.flaw(site)
    }

    fn summand(&self, site: &impl Site<B::State>, total: usize) -> Option<Value> {
        self.0.base.summand(site, total)
    }

    #[inline(always)]
    fn node_cost(&self, degree: usize) -> u64 {
        self.0.base.node_cost(degree)
    }

    fn derivation_cost(&self) -> u64 {
        self.0.base.derivation_cost()
    }

    fn heap_bytes(&self) -> usize {
        self.0.base.heap_bytes()
    }

    fn look(&self, site: &impl Site<B::State>) -> Look {
        self.0.base.look(site)
    }

    fn caption(&self, site: &impl Site<B::State>) -> String {
        self.0.base.caption(site)
    }

    fn conflict<V: Site<B::State>>(&self, ends: [&V; 2]) -> bool {
        self.0.base.conflict(ends)
    }

    fn clash(&self, ends: [(Id, B::State); 2]) -> [B::State; 2] {
        self.0.base.clash(ends)
    }
}
