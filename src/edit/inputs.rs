//! Edits to the inputs of the start. A later change of one is an event.

use std::sync::Arc;

use super::Edited;
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::model::{Datum, InputSpec, Value};
use crate::network::{Holder, Point};
use crate::scenario::{Action, Column, Network, Scenario};

impl Scenario {
    /// Makes what its events set part of the inputs of the start. They are all of round 0.
    pub(super) fn take_in_inputs(&mut self) {
        for event in self.events.clone().iter() {
            if let Action::SetInputs(holder, values) = &event.action {
                for (name, datum) in values {
                    // Values that did not fit give way to one that the user has typed.
                    let column = self.inputs.column_mut(name, holder.is_edge());
                    if std::mem::take(&mut column.is_spare) {
                        column.given = Arc::default();
                    }
                    self.inputs.give(name, *holder, datum.clone());
                }
            }
        }
    }

    /// The same run with this input drawn anew.
    pub(crate) fn with_input_drawn(&self, name: &str, seed: u64) -> Result<Edited> {
        self.with_random_inputs(Some(name), seed).repaired()
    }

    /// The same run with this input clean everywhere.
    pub(crate) fn with_input_cleared(&self, input: &InputSpec) -> Result<Edited> {
        self.with_column(input, [].into_iter())
    }

    fn with_column(
        &self,
        input: &InputSpec,
        given: impl Iterator<Item = (Holder, Datum)>,
    ) -> Result<Edited> {
        let mut scenario = self.clone();
        scenario.inputs.replace(Column::of(input, given));
        scenario.repaired()
    }
}

impl Run {
    /// The same run with each edge's length as this input, on a scale on which the longest edge has the top
    /// of its range. `positions` are by slot.
    pub(crate) fn with_lengths_as(&self, input: &InputSpec, positions: &[Point]) -> Result<Edited> {
        let range = &input.values;
        if !input.can_be_length() {
            bail!(
                "only a positive number on edges can be their lengths, and {} is none",
                range.name
            );
        }
        let (graph, topology) = (self.initial_graph(), self.initial_topology());
        let at = |id| {
            topology
                .slot(id)
                .map_or(Point::default(), |it| positions[it as usize])
        };
        let lengths = graph
            .edges
            .iter()
            .map(|&[a, b]| (Holder::edge([a, b]), at(a).distance(at(b))));
        let longest = lengths
            .clone()
            .map(|it| it.1)
            .fold(f64::MIN_POSITIVE, f64::max);
        let scaled = lengths.map(|(edge, length)| {
            let value = libm::round(length / longest * range.max as f64) as Value;
            (edge, Datum::Integer(range.nearest(value)))
        });
        let listed = Scenario {
            network: Network::Listed(graph.clone()),
            ..self.scenario().clone()
        };
        listed.with_column(input, scaled)
    }
}
