//! A typed program, as [`Rules`].

mod edge_ends;
mod picture;

use std::sync::Arc;

use super::rules::*;
use crate::error::Result;
use crate::language::code::NULL;
use crate::language::{
    Environment, Instance, Memory, NextState, NodeEvaluator, Packing, Program, StoredValues, Tense,
    Violation,
};
use crate::meter::Meter;
use crate::model::*;
use crate::network::{Id, Slot};
use picture::Picture;

/// A program on one network, with the scenario's pins.
pub struct Interpreted {
    instance: Instance,
    picture: Picture,
    pins: NamedParams,
}

/// The rows around a node, as the evaluator reads them.
struct Rows<'a, V> {
    context: &'a V,
    packing: &'a Packing,
}

impl<V: NodeContext<StoredValues>> Memory for Rows<'_, V> {
    #[inline]
    fn value(&self, slot: Slot, index: usize) -> Value {
        self.packing.get(self.context.state(slot), index)
    }

    #[inline]
    fn cell(&self, _: Tense, slot: Slot, index: usize) -> Value {
        self.packing.cell(self.context.state(slot), index)
    }

    fn values(&self, slot: Slot) -> Values {
        self.packing.unpack(self.context.state(slot))
    }
}

impl Interpreted {
    pub fn new(
        program: &Arc<Program>,
        network: &Knowledge,
        pins: &NamedParams,
        meter: &Meter,
    ) -> Result<Self> {
        let instance = Instance::new(program, network, pins, None, meter)?;
        Ok(Self::of(instance, pins))
    }

    fn of(instance: Instance, pins: &NamedParams) -> Self {
        Self {
            picture: Picture::of(&instance),
            instance,
            pins: pins.clone(),
        }
    }

    /// Asks something of the node at `context`.
    #[inline]
    fn at<T>(
        &self,
        context: &impl NodeContext<StoredValues>,
        ask: impl FnOnce(&NodeEvaluator) -> T,
    ) -> T {
        self.among(context, context.around(), ask)
    }

    /// The same, as if it had only these neighbors.
    #[inline]
    fn among<T>(
        &self,
        context: &impl NodeContext<StoredValues>,
        neighbors: &[Slot],
        ask: impl FnOnce(&NodeEvaluator) -> T,
    ) -> T {
        let eval_context = context.eval_context();
        let packing = self.instance.packing();
        ask(&NodeEvaluator {
            instance: &self.instance,
            slot: context.slot(),
            neighbors,
            environment: Environment {
                topology: eval_context.topology,
                orientation: eval_context.orientation,
                primes: eval_context.primes,
                memory: &Rows { context, packing },
                totals: eval_context.totals,
                distances: eval_context.distances,
                round: eval_context.round,
                draws: eval_context.draws,
            },
        })
    }

    fn claims_among(&self, metrics: &[Metric]) -> EpisodeBounds {
        let claims = self.instance.bounds();
        match self.instance.broken_assumption() {
            Some(reason) => EpisodeBounds::Void(reason),
            None => EpisodeBounds::Holds(claims.filter(|it| metrics.contains(&it.0)).collect()),
        }
    }

    /// Whether `legitimate` is false for the sake of this neighbor. It names only the first that it
    /// finds, so a later one is tried by itself.
    fn blames(
        &self,
        context: &impl NodeContext<StoredValues>,
        neighbor: &impl NodeContext<StoredValues>,
    ) -> bool {
        let blamed_among =
            |neighbors: &[Slot]| match self.among(context, neighbors, |node| node.violation())? {
                Violation::Unmet(_, witness) => witness,
                _ => None,
            };
        let id = neighbor.id();
        blamed_among(context.around())
            .is_some_and(|first| first == id || blamed_among(&[neighbor.slot()]) == Some(id))
    }

    /// The node's move and its sleep. Nothing if it is a base's node, and not enabled.
    #[inline(always)]
    fn act(
        &self,
        context: &impl NodeContext<StoredValues>,
        neighbors: &[Slot],
        why: &mut impl Why,
    ) -> Attempt<Option<(Move<StoredValues>, Sleep)>> {
        let stored = context.state(context.slot());
        let outcome = self.among(context, neighbors, |node| node.act(stored, why.listener()))?;
        Ok(outcome.map(
            |NextState {
                 stored,
                 sleep,
                 drew,
             }| {
                (
                    Move {
                        state: stored,
                        drew,
                    },
                    Sleep(sleep),
                )
            },
        ))
    }
}

#[inline(never)]
fn awake_among(neighbors: &[Slot], company: &[Slot]) -> Vec<Slot> {
    let neighbors = neighbors.iter().copied();
    neighbors
        .filter(|it| company.binary_search(it).is_ok())
        .collect()
}

impl Rules for Interpreted {
    type State = StoredValues;

    fn rederive(&self, network: &Knowledge) -> Result<Self> {
        let earlier = &self.instance;
        let (program, meter) = (earlier.program(), earlier.meter());
        let instance = Instance::new(program, network, &self.pins, Some(earlier), meter)?;
        Ok(Self::of(instance, &self.pins))
    }

    fn describe(&self) -> Description {
        let instance = &self.instance;
        let program = instance.program();
        let claims = instance.bounds().filter(|_| !program.sleeps());
        let lines = program.acting_lines().iter().cloned();
        Description {
            storage: instance.storage().clone(),
            inputs: instance.inputs().to_vec(),
            hears_awake: instance.hears_awake(),
            has_premises: !program.code().premises.is_empty(),
            params: instance.params(),
            model: ExecutionModel::Sleeping,
            longest_sleep: instance.longest_sleep(),
            primes: instance.primes(),
            pseudocode: lines
                .map(|(line, text)| (LineKey::Source(line), text.into()))
                .collect(),
            legend: self.picture.legend(instance),
            claims: claims.collect(),
            expected_bounds: instance.expected_bounds().collect(),
            broken_assumption: instance.broken_assumption(),
            totals: program.code().totals.len(),
            distances: program.code().distances.clone(),
            uses_orientation: program.uses_orientation(),
            draws: program.code().draws || program.code().has_any,
            has_local_pointers: true,
            assumed_silent: false,
            worst_case: instance.worst_case().clone(),
        }
    }

    fn load(&self, values: &[Value]) -> StoredValues {
        self.instance.packing().pack(values)
    }

    fn store(&self, state: &StoredValues) -> Values {
        self.instance.packing().unpack(state)
    }

    fn flaw(&self, context: &impl NodeContext<StoredValues>) -> Option<Flaw> {
        Some(match self.at(context, |node| node.violation())? {
            Violation::Enabled => Flaw::ENABLED,
            Violation::Unmet(line, None) => Flaw::new("is not legitimate").at_line(line),
            Violation::Unmet(line, Some(other)) => Flaw::new("is not legitimate, because of")
                .with(other)
                .at_line(line),
            Violation::Global(line) => Flaw::GLOBAL.at_line(line),
            Violation::Overflow(line) => {
                Flaw::new("works out a value that its variable cannot hold").at_line(line)
            }
        })
    }

    fn summand(&self, context: &impl NodeContext<StoredValues>, total: usize) -> Option<Value> {
        Some(self.at(context, |node| node.summand(total))).filter(|&value| value != NULL)
    }

    fn heap_bytes(&self) -> usize {
        self.instance
            .packing()
            .heap_bytes(&self.instance.storage().variables)
    }

    fn broken_premise(&self, context: &impl NodeContext<StoredValues>) -> Option<String> {
        self.at(context, |node| node.broken_premise())
    }

    fn end_look(&self, context: &impl NodeContext<StoredValues>, port: usize) -> EndLook {
        self.at(context, |node| self.picture.ends.look(node, port))
    }

    fn look(&self, context: &impl NodeContext<StoredValues>) -> Look {
        self.at(context, |node| self.picture.look(node))
    }

    fn caption(&self, context: &impl NodeContext<StoredValues>) -> String {
        self.at(context, |node| self.picture.caption(node))
    }

    fn conflict<V: NodeContext<StoredValues>>(&self, [a, b]: [&V; 2]) -> bool {
        let fill = self.look(a).fill;
        matches!(fill, Fill::Category(_) | Fill::Member)
            && fill == self.look(b).fill
            && (self.blames(a, b) || self.blames(b, a))
    }

    fn clash(&self, [(_, state), _]: [(Id, StoredValues); 2]) -> [StoredValues; 2] {
        [state.clone(), state]
    }
}

impl Runnable for Interpreted {
    #[inline]
    fn wake(
        &self,
        context: &impl NodeContext<StoredValues>,
        why: &mut impl Why,
    ) -> Attempt<(Move<StoredValues>, Sleep)> {
        // The catalog runs only a sleeping program by itself, and that always moves.
        let stay = || {
            let state = context.me();
            (Move { state, drew: false }, Sleep(1))
        };
        let around = context.around();
        let heard = (self.instance.hears_awake())
            .then(|| awake_among(around, context.eval_context().company));
        let neighbors = heard.as_deref().unwrap_or(around);
        Ok(self.act(context, neighbors, why)?.unwrap_or_else(stay))
    }

    fn bounds(&self, _: &mut dyn Iterator<Item = (&StoredValues, u64)>) -> EpisodeBounds {
        self.claims_among(&Metric::WITH_CLOCKS)
    }
}

impl Guarded for Interpreted {
    const WORDING: [&str; 3] = ["I am enabled", "I am not enabled", "make my move"];

    #[inline]
    fn step(
        &self,
        context: &impl NodeContext<StoredValues>,
        why: &mut impl Why,
    ) -> Attempt<Option<Move<StoredValues>>> {
        Ok(self
            .act(context, context.around(), why)?
            .map(|(step, _)| step))
    }

    fn enabled_rule(&self, context: &impl NodeContext<StoredValues>) -> Option<&str> {
        let rule = self.at(context, |node| node.enabled_rule())?;
        Some(self.instance.program().rule_name(rule))
    }

    fn claims(&self) -> EpisodeBounds {
        self.claims_among(&Metric::UNDER_DAEMON)
    }

    fn convergence(&self) -> Convergence {
        let instance = &self.instance;
        let program = instance.program();
        let unclaimed = match program.code().is_lazy() {
            true => "the program is repaired lazily, and claims no T: it has no “param T”",
            false => "the program claims no T: it has no “param T” or “bound rounds”",
        };
        let layers = program.is_synchronous().then_some(instance.layers() as u64);
        Convergence {
            daemon: if program.is_synchronous() {
                Daemon::Distributed
            } else {
                program.code().daemon
            },
            default_t: instance
                .params()
                .get(Param::T)
                .or(layers)
                .unwrap_or(instance.network().n()),
            safe_t: match instance.broken_assumption() {
                Some(reason) => Err(reason),
                None => instance.claimed_rounds().ok_or(unclaimed.into()),
            },
            source: BoundSource::PaperAndAuthor,
        }
    }

    fn tell_move(
        &self,
        context: &impl NodeContext<StoredValues>,
        to: &StoredValues,
    ) -> (String, String) {
        let clause = match self.at(context, |node| node.tell_changes(to)) {
            Some(changes) => format!("so it {changes},"),
            None => "which changed nothing,".into(),
        };
        (String::new(), clause)
    }

    fn is_layered(&self) -> bool {
        self.instance.program().is_synchronous()
    }
}
