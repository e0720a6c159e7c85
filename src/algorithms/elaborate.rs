//! The elaborate transformer: a node with work to do raises an alarm, which keeps the whole network
//! awake long enough for the base to converge synchronously.

use super::transformer::{Base, Scheduler, Transformer, report_action};
use crate::model::*;
use crate::network::Id;

pseudocode! {
    ELAPSED "e ← 1 + least positive ect nearby, or 0"
    QUIET   "if I am at my target and e = 0"
    REST    "  sleep SP"
    ENABLED "else if I differ from my target"
    ACT     "    take my target"
    RUNNING "  if e < K"
    COUNT   "    ect ← max(1, e)"
    STAY    "    sleep 1"
    FINISH  "  else ect ← 0; sleep SP"
}

/// The base's variables, and the alarm.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node<S> {
    base: S,
    /// Elapsed convergence time: how long the alarm has run, or 0.
    ect: u64,
}

impl<S: State> State for Node<S> {
    const LEN: usize = S::LEN + 1;

    fn load(values: &[u64]) -> Self {
        Self {
            base: S::load(&values[..S::LEN]),
            ect: values[S::LEN],
        }
    }

    fn store(self, values: &mut [u64]) {
        self.base.store(&mut values[..S::LEN]);
        values[S::LEN] = self.ect;
    }
}

/// The elaborate transformer over the base `B`.
pub struct Elaborate<B> {
    inner: Transformer<B>,
    /// D·SP + T: time to wake everyone, then time to converge.
    k: u128,
}

impl<B: Base> Algorithm for Elaborate<B> {
    type State = Node<B::State>;
    const USES_DIAMETER: bool = true;

    fn new(network: &Knowledge) -> Self {
        let inner = Transformer::<B>::new(network);
        Self {
            k: u128::from(inner.d) * u128::from(inner.sp) + u128::from(inner.t),
            inner,
        }
    }

    fn variables(&self) -> Vec<Variable> {
        let mut variables = self.inner.base.variables();
        variables.push(Variable::number(
            "ect",
            self.k.try_into().unwrap_or(u64::MAX),
        ));
        variables
    }

    #[inline]
    fn wake(&self, view: &impl View<Self::State>, why: &mut impl Why) -> (Self::State, Sleep) {
        let me = view.me();
        let sp = self.inner.sp;
        let k = self.k;
        let base = self.inner.base.target(&BaseView(view), why);
        let e = elapsed(view);
        why.step(ELAPSED, || e.to_string());
        why.fact("K", || k.to_string());
        if why.test(QUIET, base == me.base && e == 0) {
            why.say(|| {
                format!("so with nothing to change and no alarm nearby it sleeps SP = {sp}")
            });
            return (me, why.sleep(REST, sp));
        }
        if why.test(ENABLED, base != me.base) {
            report_action::<B>(ACT, me.base, base, why);
        } else {
            why.say(|| "so it had nothing to change,".into());
        }
        if why.test(RUNNING, u128::from(e) < k) {
            let ect = e.max(1);
            why.step(COUNT, || format!("{} → {ect}", me.ect));
            why.say(|| match e {
                0 => "and it raised the alarm, which keeps it awake".into(),
                _ => format!("and stays awake because the alarm is at {ect} of K = {k}"),
            });
            (Node { base, ect }, why.sleep(STAY, 1))
        } else {
            why.say(|| {
                format!(
                    "and since the alarm has run its K = {k} rounds it clears it and sleeps SP = \
                     {sp}"
                )
            });
            (Node { base, ect: 0 }, why.sleep(FINISH, sp))
        }
    }

    #[inline]
    fn flaw(&self, view: &impl View<Self::State>) -> Option<Flaw> {
        let alarm = (view.me().ect > 0).then(|| Flaw::in_progress("still has its alarm running"));
        self.inner.flaw(&BaseView(view)).or(alarm)
    }

    fn guarantee(&self, _: &mut dyn Iterator<Item = (Self::State, u64)>) -> Guarantee {
        let bound = Bound::paper(
            3 * self.k + 2 * u128::from(self.inner.sp),
            "3(D·SP + T) + 2SP",
        );
        self.inner.guarantee(Scheduler::Synchronous, bound, bound)
    }

    fn longest_sleep(&self) -> u64 {
        self.inner.sp
    }

    fn params(&self) -> Params {
        self.inner.params()
    }

    fn pseudocode() -> Vec<Line> {
        [B::PSEUDOCODE, PSEUDOCODE].concat()
    }

    fn look(&self, view: &impl View<Self::State>) -> Look {
        self.inner
            .base
            .look(&BaseView(view))
            .alarmed(view.me().ect, self.k)
    }

    fn caption(&self, view: &impl View<Self::State>) -> String {
        match view.me() {
            Node { base, ect: 0 } => B::caption(base),
            Node { base, ect } => format!("{} · ect {ect}", B::caption(base)),
        }
    }

    fn legend() -> Vec<(Mark, &'static str)> {
        [
            B::LEGEND,
            &[(Mark::Alarm, "alarm (ect)"), (Mark::Wrong, "enabled")],
        ]
        .concat()
    }

    fn conflict(a: Self::State, b: Self::State) -> bool {
        B::conflict(a.base, b.base)
    }

    fn clash(&self, [(u, a), (v, b)]: [(Id, Self::State); 2]) -> [Self::State; 2] {
        let [first, second] = self.inner.base.clash([(u, a.base), (v, b.base)]);
        [Node { base: first, ..a }, Node { base: second, ..b }]
    }
}

/// The paper's macro: 0 if no alarm runs in the closed neighborhood, else 1 + the youngest one.
#[inline]
fn elapsed<S>(view: &impl View<Node<S>>) -> u64 {
    // Subtracting 1 wraps an idle 0 to the top, where it loses every comparison.
    let youngest = view
        .neighbors()
        .fold(view.me().ect.wrapping_sub(1), |least, (_, v)| {
            least.min(v.ect.wrapping_sub(1))
        });
    if youngest == u64::MAX {
        0
    } else {
        youngest + 2
    }
}

/// The same neighborhood, as the base sees it: without `ect`.
struct BaseView<'a, V>(&'a V);

impl<S, V: View<Node<S>>> View<S> for BaseView<'_, V> {
    #[inline]
    fn id(&self) -> Id {
        self.0.id()
    }

    #[inline]
    fn me(&self) -> S {
        self.0.me().base
    }

    #[inline]
    fn neighbors(&self) -> impl Iterator<Item = (Id, S)> {
        self.0.neighbors().map(|(id, node)| (id, node.base))
    }

    fn neighbor(&self, id: Id) -> Option<S> {
        self.0.neighbor(id).map(|node| node.base)
    }

    fn prime(&self) -> u64 {
        self.0.prime()
    }
}
