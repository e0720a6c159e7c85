//! Tells a listener what the evaluator does: each line's value, and a sentence.

use super::arithmetic::interval_size;
use super::rollback::Targets;
use super::{Environment, Layer, NextState, NodeEvaluator};
use crate::language::StoredValues;
use crate::language::code::{NULL, Picker, Type, Value};
use crate::language::instruction::{Note, reg};
use crate::model::{Explanation, LineKey, Offer, VariableSpec};
use crate::network::Slot;
use crate::numbers::counted;

const MOST_CHANGES_TOLD: usize = 3;

/// A line that runs many times is told only until its note is so long.
const LONGEST_NOTE: usize = 60;

impl NodeEvaluator<'_> {
    /// "set x from 0 to 1 and y from 2 to 3", or nothing if it stores just these values.
    pub fn tell_changes(&self, after: &StoredValues) -> Option<String> {
        let (before, after) = (self.stored(), self.instance.packing.unpack(after));
        let layout = self
            .instance
            .storage
            .at(self.environment.topology, self.slot);
        let pairs = layout.named().zip(before.iter().zip(&after));
        let mut changes: Vec<String> = pairs
            .filter(|(_, (old, new))| old != new)
            .map(|(it, (&old, &new))| {
                format!("{} from {} to {}", it.name, it.show(old), it.show(new))
            })
            .collect();
        if changes.len() > MOST_CHANGES_TOLD {
            let more = changes.split_off(MOST_CHANGES_TOLD - 1).len();
            changes.push(format!("{more} more values"));
        }
        Some(match changes.split_last()? {
            (only, []) => format!("set {only}"),
            (last, others) => format!("set {} and {last}", others.join(", ")),
        })
    }

    /// A value as people read it.
    pub fn show(&self, value: Value, ty: Type) -> String {
        match ty {
            _ if value == NULL => "null".into(),
            Type::Boolean => (value == 1).to_string(),
            Type::Choice(of) => self.code().choices[of][value as usize].clone(),
            Type::Node(_) => format!("node {}", self.environment.topology.id(value as Slot)),
            _ => value.to_string(),
        }
    }

    /// Tells of the first layer that is out of date, or else of the last.
    pub(super) fn tell_layers(
        &self,
        stored: &[Value],
        targets: &[Value],
        listener: &mut Explanation,
    ) {
        let layers = self.instance.layers;
        let width = self.instance.variables.len().max(1);
        let mut pairs = targets.chunks(width).zip(stored.chunks(width));
        let stale = pairs
            .position(|(target, stored)| target != stored)
            .map(|index| index + 1);
        let mut unused = Targets::default();
        self.push_target(stale.unwrap_or(layers), stored, &mut unused, Some(listener));
        // The conditions of one layer among many would mislead.
        listener.clauses = vec![match stale {
            Some(layer) => format!("ran every round again and found round {layer} out of date,"),
            None => format!(
                "ran its {} again and found nothing out of date,",
                counted(layers as u64, "round")
            ),
        }];
    }

    /// Passes on a note of traced code.
    pub(super) fn tell(
        &self,
        note: &Note,
        registers: &[Value],
        items: &[Value],
        layer: &Layer,
        listener: &mut Explanation,
    ) {
        match *note {
            Note::Line(line) => tell_line(listener, line, String::new()),
            Note::Value { line, ty, of } => {
                let mut value = self.show(registers[of as usize], ty);
                if ty == Type::Boolean {
                    value += &self.because(registers[reg::WITNESS as usize]);
                }
                tell_line(listener, line, value);
            }
            Note::Write { line, variable, of } => {
                let old = match layer.replaced {
                    Some(replaced) => replaced[variable],
                    None => self.environment.memory.value(self.slot, variable),
                };
                let spec = &self.instance.variables[variable];
                tell_line(
                    listener,
                    line,
                    self.tell_write(spec, old, registers[of as usize]),
                );
            }
            Note::WriteCell {
                line,
                array,
                index,
                of,
            } => {
                let [index, new] = [index, of].map(|it| registers[it as usize]);
                let spec = &self.instance.storage.arrays[array].cell;
                let place = usize::try_from(self.offset(array, index));
                let name = self.cell_name(array, index);
                let told = match place.map(|it| self.stored_cell(array, it)) {
                    Ok(old) if old == self.encode(spec, new) => String::new(),
                    Ok(old) => format!("{name}: {}", self.tell_write(spec, old, new)),
                    Err(_) => format!("there is no {name}"),
                };
                tell_line(listener, line, told);
            }
            Note::OfferBetween { picker, low, high } => {
                let [low, high] = [low, high].map(|it| registers[it as usize]);
                let name = |index| low.wrapping_add_unsigned(index).to_string();
                self.tell_offer(picker, interval_size(low, high), name, listener);
            }
            Note::OfferItems { picker, ty, height } => {
                let items = &items[registers[height as usize] as usize..];
                let name = |index| self.show(items[index as usize], ty);
                self.tell_offer(picker, items.len() as u64, name, listener);
            }
            Note::Finding { ref text, witness } => {
                let opening = if listener.clauses.is_empty() {
                    "found"
                } else {
                    "then"
                };
                let because = self.because(registers[witness as usize]);
                listener.clauses.push(format!("{opening} {text}{because},"));
            }
        }
    }

    /// "0 → 1". Only `old` is as it is stored.
    fn tell_write(&self, spec: &VariableSpec, old: Value, new: Value) -> String {
        let new = match new {
            NULL => "null".into(),
            value => spec.show(self.encode(spec, value)),
        };
        format!("{} → {new}", spec.show(old))
    }

    /// Tells of the node's next pick, among so many items.
    fn tell_offer(
        &self,
        picker: Picker,
        size: u64,
        name: impl Fn(u64) -> String,
        listener: &mut Explanation,
    ) {
        let Environment { draws, round, .. } = self.environment;
        let taken = draws.pick(round, self.id(), listener.offers.len() as u64 + 1, size);
        let spread = (0..size.min(Offer::MOST_ITEMS)).map(|place| match size {
            ..=Offer::MOST_ITEMS => place,
            _ => {
                (u128::from(size - 1) * u128::from(place) / u128::from(Offer::MOST_ITEMS - 1))
                    as u64
            }
        });
        let listed = spread.chain((size > 0).then_some(taken));
        listener.offers.push(Offer {
            is_adversarial: picker == Picker::Adversary,
            items: listed.map(|index| (index, name(index))).collect(),
            size,
            taken,
        });
    }

    /// " (node 2)", or nothing.
    fn because(&self, witness: Value) -> String {
        let id = self.id_of(witness);
        id.map_or(String::new(), |id| format!(" (node {id})"))
    }

    pub(super) fn tell_wakeup(&self, outcome: &NextState, listener: &mut Explanation) {
        let opening = if listener.clauses.is_empty() {
            ""
        } else {
            "so it "
        };
        let changes = self.tell_changes(&outcome.stored);
        let changes = changes.unwrap_or("changed nothing".into());
        let sleep = counted(outcome.sleep, "round");
        listener
            .clauses
            .push(format!("{opening}{changes}, and sleeps {sleep}"));
    }
}

/// Lights a line. What several parts of a line came to is joined.
pub(super) fn tell_line(listener: &mut Explanation, line: u32, value: String) {
    let key = LineKey::Source(line);
    match listener.lines.iter_mut().find(|(other, _)| *other == key) {
        None => listener.lines.push((key, value)),
        Some((_, told)) if told.is_empty() => *told = value,
        // A def that is used twice says the same twice.
        Some((_, told)) if value.is_empty() || *told == value || told.ends_with('…') => {}
        Some((_, told)) if told.len() > LONGEST_NOTE => *told += "; …",
        Some((_, told)) => *told += &format!("; {value}"),
    }
}
