//! The simple transformer: run the base, one step every SP rounds.

use super::transformer::{Base, Scheduler, Transformer, report_action};
use crate::model::*;
use crate::network::Id;

pseudocode! {
    ENABLED "if I differ from my target"
    ACT     "  take my target"
    REST    "sleep SP"
}

/// The simple transformer over the base `B`.
pub struct Simple<B>(Transformer<B>);

impl<B: Base> Algorithm for Simple<B> {
    type State = B::State;
    const USES_DIAMETER: bool = true;

    fn new(network: &Knowledge) -> Self {
        Self(Transformer::new(network))
    }

    fn variables(&self) -> Vec<Variable> {
        self.0.base.variables()
    }

    #[inline]
    fn wake(&self, view: &impl View<B::State>, why: &mut impl Why) -> (B::State, Sleep) {
        let target = self.0.base.target(view, why);
        if why.test(ENABLED, target != view.me()) {
            report_action::<B>(ACT, view.me(), target, why);
        } else {
            why.say(|| "so it had nothing to change,".into());
        }
        why.say(|| format!("and sleeps SP = {}, as it always does", self.0.sp));
        (target, why.sleep(REST, self.0.sp))
    }

    #[inline]
    fn flaw(&self, view: &impl View<B::State>) -> Option<Flaw> {
        self.0.flaw(view)
    }

    fn guarantee(&self, _: &mut dyn Iterator<Item = (B::State, u64)>) -> Guarantee {
        let t = u128::from(self.0.t);
        let sp = u128::from(self.0.sp);
        self.0.guarantee(
            Scheduler::Fair,
            Bound::paper(t * sp, "T·SP"),
            Bound::paper(t, "T"),
        )
    }

    fn longest_sleep(&self) -> u64 {
        self.0.sp
    }

    fn params(&self) -> Params {
        self.0.params()
    }

    fn pseudocode() -> Vec<Line> {
        [B::PSEUDOCODE, PSEUDOCODE].concat()
    }

    fn look(&self, view: &impl View<B::State>) -> Look {
        self.0.base.look(view)
    }

    fn caption(&self, view: &impl View<B::State>) -> String {
        B::caption(view.me())
    }

    fn legend() -> Vec<(Mark, &'static str)> {
        [B::LEGEND, &[(Mark::Wrong, "enabled")]].concat()
    }

    fn conflict(a: B::State, b: B::State) -> bool {
        B::conflict(a, b)
    }

    fn clash(&self, ends: [(Id, B::State); 2]) -> [B::State; 2] {
        self.0.base.clash(ends)
    }
}
