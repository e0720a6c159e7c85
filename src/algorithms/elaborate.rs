//! The elaborate transformer: a node with work to do raises an alarm, which keeps the whole network
//! awake long enough for the base to converge synchronously.

use super::rules::{Description, EvalContext, Guarded, Move, NodeContext, Rules, Runnable};
use super::transformer::{Transformer, Woken};
use crate::error::Result;
use crate::model::*;
use crate::network::{Id, Slot};

pseudocode! {
    ELAPSED "e ← 1 + least positive ect nearby, or 0"
    QUIET   "if {disabled} and e = 0"
    REST    "  sleep SP"
    ENABLED "else if {enabled}"
    ACT     "    {act}"
    RUNNING "  if e < K"
    COUNT   "    ect ← max(1, e)"
    STAY    "    sleep 1"
    FINISH  "  else ect ← 0; sleep SP"
}

/// The base's variables, and the alarm.
#[derive(Clone, PartialEq, Eq)]
pub struct Node<S> {
    base: S,
    /// Elapsed convergence time: how long the alarm has run, or 0.
    ect: u64,
}

/// The elaborate transformer over the base `B`.
pub struct Elaborate<B> {
    inner: Transformer<B>,
    /// D·SP + T: time to wake everyone, then time to converge.
    k: u128,
    /// Where `ect` stands among the stored values.
    alarm_place: usize,
}

impl<B: Guarded> Elaborate<B> {
    pub fn new(inner: Transformer<B>) -> Self {
        let variables = inner.base.describe().storage.variables;
        Self {
            alarm_place: alarm_place(&variables, inner.base.is_layered()),
            k: u128::from(inner.d) * u128::from(inner.sp) + u128::from(inner.t),
            inner,
        }
    }
}

/// Patches name variables by their place, so where the number of the base's depends on the network, `ect`
/// comes first.
fn alarm_place(variables: &[VariableSpec], is_layered: bool) -> usize {
    if is_layered { 0 } else { variables.len() }
}

/// Adds `ect` to a base's variables.
pub fn add_alarm(variables: &mut Vec<VariableSpec>, is_layered: bool, k: u128) {
    let alarm = Variable::number("ect", k.try_into().unwrap_or(u64::MAX)).register();
    variables.insert(alarm_place(variables, is_layered), alarm);
}

impl<B: Guarded> Runnable for Elaborate<B> {
    #[inline]
    fn wake(
        &self,
        context: &impl NodeContext<Self::State>,
        why: &mut impl Why,
    ) -> Woken<Self::State> {
        let sp = self.inner.sp;
        let k = self.k;
        let step = self.inner.base.step(&BaseContext(context), why)?;
        let e = elapsed(context);
        why.step(ELAPSED, || e.to_string());
        why.fact("K", || k.to_string());
        if why.test(QUIET, step.is_none() && e == 0) {
            why.say(|| {
                format!("so with nothing to change and no alarm nearby it sleeps SP = {sp}")
            });
            let state = context.me();
            return Ok((Move { state, drew: false }, why.sleep(REST, sp)));
        }
        let Move { state: base, drew } =
            self.inner
                .take(step, &BaseContext(context), [ENABLED, ACT], why);
        let (ect, sleep) = if why.test(RUNNING, u128::from(e) < k) {
            let ect = e.max(1);
            why.step(COUNT, || format!("{} → {ect}", context.me().ect));
            why.say(|| match e {
                0 => "and it raised the alarm, which keeps it awake".into(),
                _ => format!("and stays awake because the alarm is at {ect} of K = {k}"),
            });
            (ect, why.sleep(STAY, 1))
        } else {
            why.say(|| {
                format!(
                    "and since the alarm has run its K = {k} rounds it clears it and sleeps SP = \
                     {sp}"
                )
            });
            (0, why.sleep(FINISH, sp))
        };
        let state = Node { base, ect };
        Ok((Move { state, drew }, sleep))
    }

    fn bounds(&self, _: &mut dyn Iterator<Item = (&Self::State, u64)>) -> EpisodeBounds {
        let bound = (
            3 * self.k + 2 * u128::from(self.inner.sp),
            "3(D·SP + T) + 2SP",
        );
        self.inner.bounds(Daemon::Synchronous, [bound, bound])
    }
}

impl<B: Guarded> Rules for Elaborate<B> {
    type State = Node<B::State>;

    fn rederive(&self, network: &Knowledge) -> Result<Self> {
        self.inner.rederive(network).map(Self::new)
    }

    fn describe(&self) -> Description {
        let mut description = self.inner.describe(PSEUDOCODE);
        add_alarm(
            &mut description.storage.variables,
            self.inner.base.is_layered(),
            self.k,
        );
        let before_wrong = description.legend.len().saturating_sub(1);
        description
            .legend
            .insert(before_wrong, (Mark::Alarm, "alarm (ect)".into()));
        description
    }

    fn load(&self, values: &[Value]) -> Self::State {
        let mut base = Values::from_slice(values);
        let ect = base.remove(self.alarm_place);
        Node {
            base: self.inner.base.load(&base),
            ect: ect as u64,
        }
    }

    fn store(&self, state: &Self::State) -> Values {
        let mut values = self.inner.base.store(&state.base);
        values.insert(self.alarm_place, state.ect as Value);
        values
    }

    #[inline]
    fn flaw(&self, context: &impl NodeContext<Self::State>) -> Option<Flaw> {
        let is_alarmed = context.state(context.slot()).ect > 0;
        let alarm = is_alarmed.then(|| Flaw::in_progress("still has its alarm running"));
        self.inner.base.flaw(&BaseContext(context)).or(alarm)
    }

    fn summand(&self, context: &impl NodeContext<Self::State>, total: usize) -> Option<Value> {
        self.inner.base.summand(&BaseContext(context), total)
    }

    fn broken_premise(&self, context: &impl NodeContext<Self::State>) -> Option<String> {
        self.inner.base.broken_premise(&BaseContext(context))
    }

    fn end_look(&self, context: &impl NodeContext<Self::State>, port: usize) -> EndLook {
        self.inner.base.end_look(&BaseContext(context), port)
    }

    fn heap_bytes(&self) -> usize {
        self.inner.base.heap_bytes()
    }

    fn look(&self, context: &impl NodeContext<Self::State>) -> Look {
        self.inner
            .base
            .look(&BaseContext(context))
            .alarmed(context.me().ect, self.k)
    }

    fn caption(&self, context: &impl NodeContext<Self::State>) -> String {
        match (
            self.inner.base.caption(&BaseContext(context)),
            context.me().ect,
        ) {
            (base, 0) => base,
            (base, ect) if base.is_empty() => format!("ect {ect}"),
            (base, ect) => format!("{base} · ect {ect}"),
        }
    }

    fn conflict<V: NodeContext<Self::State>>(&self, [a, b]: [&V; 2]) -> bool {
        self.inner.base.conflict([&BaseContext(a), &BaseContext(b)])
    }

    fn clash(&self, [(u, a), (v, b)]: [(Id, Self::State); 2]) -> [Self::State; 2] {
        let [first, second] = self.inner.base.clash([(u, a.base), (v, b.base)]);
        [(first, a.ect), (second, b.ect)].map(|(base, ect)| Node { base, ect })
    }
}

/// The paper's macro: 0 if no alarm runs in the closed neighborhood, else 1 + the youngest one.
#[inline]
fn elapsed<S>(context: &impl NodeContext<Node<S>>) -> u64 {
    // Subtracting 1 wraps an idle 0 to the top, where it loses every comparison.
    let age = |slot: Slot| context.state(slot).ect.wrapping_sub(1);
    let youngest = context
        .around()
        .iter()
        .fold(age(context.slot()), |least, &slot| least.min(age(slot)));
    if youngest == u64::MAX {
        0
    } else {
        youngest + 2
    }
}

/// The same neighborhood, as the base sees it: without `ect`.
struct BaseContext<'a, V>(&'a V);

impl<S, V: View<Node<S>>> View<S> for BaseContext<'_, V> {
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

impl<S, V: NodeContext<Node<S>>> NodeContext<S> for BaseContext<'_, V> {
    fn eval_context(&self) -> EvalContext<'_> {
        self.0.eval_context()
    }

    fn slot(&self) -> Slot {
        self.0.slot()
    }

    fn around(&self) -> &[Slot] {
        self.0.around()
    }

    #[inline]
    fn state(&self, slot: Slot) -> &S {
        &self.0.state(slot).base
    }
}
