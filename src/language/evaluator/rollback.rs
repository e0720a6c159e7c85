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
pub struct Targets {
    pub values: Values,
    /// The first line whose value would fail a run, and became the clean value.
    pub overflow: Option<u32>,
}

impl NodeEvaluator<'_> {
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
        let mut targets = Targets {
            values: Values::new(),
            overflow: None,
        };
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
            offset: round.saturating_sub(2) * width,
            round,
            replaced: Some(&stored[(round - 1) * width..][..width]),
        };
        if round > 1 {
            return self.push_round(&before, stored, targets, listener);
        }
        // Layer 0 is not stored, so each node works out its neighbors' too.
        let neighbors = self.neighbors;
        let own = self.layer_zero();
        targets.overflow = own.overflow;
        let theirs: Vec<Targets> = neighbors
            .iter()
            .map(|&slot| {
                Self {
                    slot,
                    neighbors: self.environment.topology.neighbors(slot),
                    ..*self
                }
                .layer_zero()
            })
            .collect();
        let at_zero = |slot: Slot| -> &[Value] {
            &neighbors
                .binary_search(&slot)
                .map_or(&own, |index| &theirs[index])
                .values
        };
        let at_start = NodeEvaluator {
            instance: self.instance,
            slot: self.slot,
            neighbors,
            environment: Environment {
                topology: self.environment.topology,
                orientation: self.environment.orientation,
                primes: self.environment.primes,
                memory: &Lookup(&at_zero),
                totals: &[],
                distances: &[],
                round: self.environment.round,
                draws: self.environment.draws,
            },
        };
        at_start.push_round(&before, &own.values, targets, listener);
    }

    fn layer_zero(&self) -> Targets {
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
            targets.values[offset + variable] = if self.can_store(variable, write.value) {
                self.encode(variable, write.value)
            } else {
                targets.overflow.get_or_insert(write.line);
                variables[variable].min
            };
        }
    }
}
