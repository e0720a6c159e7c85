//! What a round of events does to a configuration.

use std::rc::Rc;

use super::configuration::Configuration;
use super::prepared::PreparedScenario;
use super::timer::Timer;
use super::validator::{reshape, touched_by};
use crate::algorithms::Description;
use crate::meter::Meter;
use crate::model::{Address, Indices, Knowledge, VariableSpec};
use crate::network::{Holder, Id, Slot, Topology};
use crate::scenario::{Action, Patch};

impl Configuration {
    /// Applies the next batch of events, and returns the nodes that it touches.
    pub fn apply_batch(&mut self, prepared: &PreparedScenario) -> Rc<[Slot]> {
        let batch = &prepared.batches[self.batches_done];
        let meter = &prepared.meter;
        let mut news = batch.knowledge.iter().peekable();
        for &index in &batch.events {
            let action = &prepared.scenario.events[index].action;
            if action.reshapes() {
                self.reshape(action, meter);
            }
            if let Some((_, knowledge)) = news.next_if(|&&(after, _)| after == index) {
                self.rederive(knowledge, meter);
            }
            self.set_values(action, meter);
        }
        let mut effort = batch.events.len();
        if batch.is_local {
            self.protocol.note_rewiring(&batch.sites);
        } else {
            self.protocol.survey(&self.topology);
            effort += self.timers.len();
        }
        self.batches_done += 1;
        self.effort += effort as u64;
        meter.charge(effort as u64);
        batch.sites.clone()
    }

    /// A checkpoint that shares the topology keeps it, and this configuration takes a copy.
    fn topology_mut(&mut self, meter: &Meter) -> &mut Topology {
        if Rc::strong_count(&self.topology) > 1 {
            meter.charge(self.timers.len() as u64);
        }
        Rc::make_mut(&mut self.topology)
    }

    /// Changes the topology. Cells come and go with their edges.
    fn reshape(&mut self, action: &Action, meter: &Meter) {
        let mut rewired = Vec::new();
        if self.protocol.description().storage.neighbor_arrays() > 0 {
            rewired = touched_by(&self.topology, action)
                .into_iter()
                .map(|slot| (slot, self.named_values(slot)))
                .collect();
        }
        let validated = reshape(self.topology_mut(meter), action);
        debug_assert!(validated.is_ok());
        for (slot, values) in rewired {
            self.store_anew(slot, &values, meter);
        }
    }

    /// Gives the node those of these values that it has a place for, and clean ones for the rest.
    fn store_anew(&mut self, slot: Slot, values: &Patch, meter: &Meter) {
        let layout = self.layout(slot);
        let values = values.apply(layout, layout.clean_values());
        meter.charge((values.len() - layout.storage.variables.len()) as u64);
        self.protocol.set(slot, &values);
    }

    /// Derives the ranges again, and moves each value and clock to the nearest end of its own.
    fn rederive(&mut self, knowledge: &Knowledge, meter: &Meter) {
        let before = self.protocol.description().clone();
        let validated = self.protocol.rederive(knowledge);
        debug_assert!(validated.is_ok() || meter.is_overdrawn());
        let now = self.protocol.description().clone();
        for (index, (old, new)) in before.inputs.iter().zip(&now.inputs).enumerate() {
            let VariableSpec { min, max, .. } = new.values;
            if !covers(&new.values, &old.values) {
                meter.charge(self.timers.len() as u64);
                self.topology_mut(meter).clamp_input(index, min, max);
            }
        }
        if still_fits(&before, &now) {
            return;
        }
        meter.charge(self.timers.len() as u64);
        let topology = self.topology.clone();
        for slot in topology.nodes() {
            // A node that is just being added has no clock yet.
            let clock = self.timers[slot as usize]
                .next_wake
                .saturating_sub(self.round);
            let layout = before.storage.at(&topology, slot);
            let state = Patch::full(clock, layout, &self.protocol.get(slot));
            let state = state.clamped(&now, &topology, slot);
            self.store_anew(slot, &state, meter);
            self.patch(
                slot,
                &Patch::default().with_clock(state.clock().unwrap_or(0)),
            );
        }
    }

    /// Gives what an event has added its clean values, and then those that the event names.
    fn set_values(&mut self, action: &Action, meter: &Meter) {
        let Some(holder) = action.holder() else {
            return;
        };
        for index in 0..self.protocol.description().inputs.len() {
            let input = &self.protocol.description().inputs[index];
            let value = match action {
                Action::SetInputs(_, values) => {
                    let named = values.iter().find(|it| input.is(&it.0, holder));
                    named.and_then(|it| input.value(holder, &it.1).ok())
                }
                _ => action.reshapes().then_some(input.values.min),
            };
            if let Some(value) = value {
                self.topology_mut(meter).set_input(index, holder, value);
            }
        }
        if let Action::AddEdge([a, b]) = *action {
            self.clean_cells(a, b);
            self.clean_cells(b, a);
        }
        if let (Holder::Node(id), Some(patch)) = (holder, action.patch())
            && let Some(slot) = self.topology.slot(id)
        {
            if action.reshapes() {
                self.timers[slot as usize] = Timer::default();
                self.store_anew(slot, &Patch::default(), meter);
                self.patch(slot, &Patch::default().with_clock(1));
            }
            self.patch(slot, patch);
        }
    }

    /// The cells of a new edge are clean in the ranges that hold with it.
    fn clean_cells(&mut self, id: Id, neighbor: Id) {
        let mut patch = Patch::default();
        for (index, array) in self
            .protocol
            .description()
            .storage
            .arrays
            .iter()
            .enumerate()
        {
            if array.indices == Indices::Neighbors {
                patch.set(Address::Cell(index, neighbor.into()), array.cell.min);
            }
        }
        if let Some(slot) = self.topology.slot(id).filter(|_| !patch.is_empty()) {
            self.patch(slot, &patch);
        }
    }
}

fn covers(new: &VariableSpec, old: &VariableSpec) -> bool {
    new.allows(old.min) && new.allows(old.max)
}

/// Whether every node has the same cells, and no range has narrowed.
fn still_fits(before: &Description, now: &Description) -> bool {
    let mut variables = before.storage.variables.iter().zip(&now.storage.variables);
    let mut arrays = before.storage.arrays.iter().zip(&now.storage.arrays);
    now.longest_sleep >= before.longest_sleep
        && variables.all(|(old, new)| covers(new, old))
        && arrays.all(|(old, new)| old.indices == new.indices && covers(&new.cell, &old.cell))
}
