//! Makes a synchronous program self-stabilizing, after Lenzen, Suomela and Wattenhofer: a node stores
//! a layer of variables for each round, and keeps working each out from the layer before.

use super::memory::Lookup;
use super::narration::tell_line;
use super::{Environment, Layer, NextState, NodeEvaluator};
use crate::language::code::{Form, Value};
use crate::language::instruction::Routine;
use crate::model::{Explanation, Values};
use crate::network::Slot;

/// What each layer should hold, given the stored layer before it.
#[derive(Default)]
pub struct Targets {
    pub values: Values,
    /// The first line whose value would fail a run, and became the clean value.
    pub overflow: Option<u32>,
}

impl NodeEvaluator<'_> {
    #[inline(never)]
    pub(super) fn roll_back(&self, listener: Option<&mut Explanation>) -> Option<NextState> {
        let stored = self.stored();
        let values = self.targets(&stored).values;
        if let Some(listener) = listener {
            self.tell_layers(&stored, &values, listener);
        }
        (values != stored).then(|| NextState {
            stored: self.instance.packing.pack(&values),
            sleep: 0,
            drew: false,
        })
    }

    pub(super) fn targets(&self, stored: &[Value]) -> Targets {
        let mut targets = Targets::default();
        for round in 1..=self.instance.layers {
            self.push_target(round, stored, &mut targets, None);
        }
        targets
    }

    pub(super) fn push_target(
        &self,
        round: usize,
        stored: &[Value],
        targets: &mut Targets,
        listener: Option<&mut Explanation>,
    ) {
        let width = self.instance.variables.len();
        // Layer 0 stands alone in its world.
        let before = Layer {
            offset: if round > 1 {
                self.instance.first_of_layer(round - 1)
            } else {
                0
            },
            round,
            replaced: Some(&stored[self.instance.first_of_layer(round)..][..width]),
        };
        if round > 1 {
            return self.push_round(&before, stored, targets, listener);
        }
        // Layer 0 is not stored, so each node works out its neighbors' too.
        let own = self.layer_zero();
        targets.overflow = own.overflow;
        let at_zero = |node: &NodeEvaluator| node.layer_zero().values;
        self.reading(&own.values, at_zero, |node| {
            node.push_round(&before, &own.values, targets, listener);
        });
    }

    /// Asks something of this node, as if it stored `own`, and each neighbor what `theirs` gives.
    pub(super) fn reading<T>(
        &self,
        own: &[Value],
        theirs: impl Fn(&NodeEvaluator) -> Values,
        ask: impl FnOnce(&NodeEvaluator) -> T,
    ) -> T {
        let topology = self.environment.topology;
        let neighbors = topology.neighbors(self.slot);
        let of_neighbor = |&slot: &Slot| {
            theirs(&Self {
                slot,
                neighbors: topology.neighbors(slot),
                ..*self
            })
        };
        let theirs: Vec<Values> = neighbors.iter().map(of_neighbor).collect();
        let values = |slot: Slot| -> &[Value] {
            let found = neighbors.binary_search(&slot);
            found.map_or(own, |index| &theirs[index])
        };
        ask(&NodeEvaluator {
            instance: self.instance,
            slot: self.slot,
            neighbors: self.neighbors,
            environment: Environment {
                topology,
                orientation: self.environment.orientation,
                primes: self.environment.primes,
                memory: &Lookup(&values),
                totals: self.environment.totals,
                distances: self.environment.distances,
                round: self.environment.round,
                draws: self.environment.draws,
            },
        })
    }

    pub(super) fn layer_zero(&self) -> Targets {
        let variables = self.instance.variables.iter();
        let mut zero = Targets {
            values: variables.map(|variable| variable.min).collect(),
            overflow: None,
        };
        self.overwrite(self.compiled().start, &Layer::default(), &mut zero, None);
        zero
    }

    /// Runs the block as one round, on the layer before it.
    fn push_round(
        &self,
        before: &Layer,
        stored: &[Value],
        targets: &mut Targets,
        mut listener: Option<&mut Explanation>,
    ) {
        if let Some(listener) = &mut listener
            && let Form::Synchronous { round, .. } = &self.code().form
        {
            tell_line(listener, round.line, format!("round {}", before.round));
        }
        let carried_over = &stored[before.offset..][..self.instance.variables.len()];
        targets.values.extend_from_slice(carried_over);
        let routine = self.compiled().action.for_listener(listener.is_some());
        self.overwrite(routine, before, targets, listener);
    }

    /// Runs a block, which writes into the last layer of `targets`.
    fn overwrite(
        &self,
        block: Routine,
        read: &Layer,
        targets: &mut Targets,
        listener: Option<&mut Explanation>,
    ) {
        let mut machine = self.instance.machine.borrow_mut();
        self.run(&mut machine, block, read, listener);
        let variables = &self.instance.variables;
        // Each layer is copied, whether the block sets its variables or not.
        self.instance.meter.charge(variables.len() as u64);
        let offset = targets.values.len() - variables.len();
        for &(variable, write) in &machine.effects.writes {
            let spec = &variables[variable];
            targets.values[offset + variable] = if self.can_store(spec, write.value) {
                self.encode(spec, write.value)
            } else {
                targets.overflow.get_or_insert(write.line);
                spec.min
            };
        }
    }
}
