//! Makes a synchronous program self-stabilizing, after Lenzen, Suomela and Wattenhofer: a node stores
//! a layer of variables for each round, and keeps working each out from the layer before.

use super::actions::Effects;
use super::{Evaluator, Node, Outcome, World};
use crate::language::code::{Action, Value};
use crate::model::{Explanation, Values};
use crate::network::Slot;

/// What each layer should hold, given the stored layer before it.
pub struct Targets {
    pub values: Values,
    /// The first line whose value would fail a run, and became the clean value.
    pub overflow: Option<u32>,
}

impl<'a> Node<'a> {
    pub(super) fn roll_back(
        self,
        start: &Action,
        round: &Action,
        listener: Option<&mut Explanation>,
    ) -> Option<Outcome> {
        let values = self.targets(start, round).values;
        if let Some(listener) = listener {
            self.tell_layers(start, round, &values, listener);
        }
        (*values != *self.stored()).then_some(Outcome {
            values,
            sleep: 0,
            drew: false,
        })
    }

    pub(super) fn targets(self, start: &Action, round: &Action) -> Targets {
        let mut targets = Targets {
            values: Values::new(),
            overflow: None,
        };
        for layer in 1..=self.instance.layers {
            self.push_target(start, round, layer, &mut targets, None);
        }
        targets
    }

    pub(super) fn push_target(
        self,
        start: &Action,
        round: &Action,
        layer: usize,
        targets: &mut Targets,
        listener: Option<&mut Explanation>,
    ) {
        let width = self.instance.variables.len();
        let replaced = &self.stored()[(layer - 1) * width..][..width];
        if layer > 1 {
            return self.push_round(round, layer, replaced, targets, listener);
        }
        // Layer 0 is not stored, so each node works out its neighbors' too.
        let neighbors = self.world.topology.neighbors(self.slot);
        let own = self.layer_zero(start);
        targets.overflow = own.overflow;
        let theirs: Vec<Targets> = neighbors
            .iter()
            .map(|&slot| Self { slot, ..self }.layer_zero(start))
            .collect();
        let stored = |slot: Slot| -> &[Value] {
            &neighbors
                .binary_search(&slot)
                .map_or(&own, |index| &theirs[index])
                .values
        };
        let at_start = Node {
            instance: self.instance,
            slot: self.slot,
            world: World {
                topology: self.world.topology,
                orientation: self.world.orientation,
                stored: &stored,
                totals: &[],
                round: self.world.round,
                seed: self.world.seed,
            },
        };
        at_start.push_round(round, layer, replaced, targets, listener);
    }

    fn layer_zero(self, start: &Action) -> Targets {
        let mut zero = Targets {
            values: self
                .instance
                .variables
                .iter()
                .map(|variable| variable.min)
                .collect(),
            overflow: None,
        };
        self.overwrite(&self.evaluator(None).run(start), &mut zero);
        zero
    }

    /// Runs the block as round `layer`, on the layer before it. Layer 0 stands alone in its world.
    fn push_round(
        self,
        round: &Action,
        layer: usize,
        replaced: &'a [Value],
        targets: &mut Targets,
        listener: Option<&mut Explanation>,
    ) {
        let width = self.instance.variables.len();
        let offset = layer.saturating_sub(2) * width;
        let mut evaluator = Evaluator {
            offset,
            replaced,
            layer,
            ..self.evaluator(listener)
        };
        evaluator.tell_line(round.line, || format!("round {layer}"));
        targets
            .values
            .extend_from_slice(&self.stored()[offset..][..width]);
        self.overwrite(&evaluator.run(round), targets);
    }

    /// Writes into the last layer of `targets`.
    fn overwrite(self, effects: &Effects, targets: &mut Targets) {
        let variables = &self.instance.variables;
        let offset = targets.values.len() - variables.len();
        for &(variable, write) in &effects.writes {
            targets.values[offset + variable] = if self.can_store(variable, write.value) {
                self.encode(variable, write.value)
            } else {
                targets.overflow.get_or_insert(write.line);
                variables[variable].min
            };
        }
    }
}
