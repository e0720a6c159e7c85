//! Turns what a block sets into a move or a failure.

use super::{Environment, Layer, Memory, NextState, NodeEvaluator, Tense};
use crate::language::StoredValues;
use crate::language::code::{NULL, Picker, Reach, Type, Value};
use crate::model::{Domain, Explanation, Failure, VariableSpec};
use crate::network::Slot;

/// A value given to a variable, or as a sleep.
#[derive(Clone, Copy)]
pub struct Write {
    pub value: Value,
    pub line: u32,
}

#[derive(Clone, Copy)]
pub struct CellWrite {
    pub array: usize,
    pub index: Value,
    /// Among all the node's cells. Nothing if it has no such cell.
    pub place: Option<usize>,
    pub write: Write,
}

/// What a block did.
#[derive(Default)]
pub struct Effects {
    /// Only the last write to each variable, in the order of the text.
    pub writes: Vec<(usize, Write)>,
    /// Every write to a cell, until [`drop_overwritten`](Self::drop_overwritten).
    pub cells: Vec<CellWrite>,
    /// How many of each are by bases that have made their moves.
    kept: [usize; 2],
    pub sleep: Option<Write>,
    draws: u64,
}

impl Effects {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.kept = [0; 2];
        self.writes.clear();
        self.cells.clear();
        self.sleep = None;
        self.draws = 0;
    }

    pub(super) fn keep(&mut self) {
        self.kept = [self.writes.len(), self.cells.len()];
    }

    #[inline]
    pub(super) fn drop_unkept(&mut self) {
        self.writes.truncate(self.kept[0]);
        self.cells.truncate(self.kept[1]);
    }

    /// Leaves only the last write to each cell, of those from `first` on.
    #[inline(never)]
    fn drop_overwritten(&mut self, first: usize) {
        let mut cells = self.cells.split_off(first);
        cells.reverse();
        cells.sort_by_key(|it| it.place);
        cells.dedup_by(|next, kept| next.place.is_some() && next.place == kept.place);
        self.cells.append(&mut cells);
    }

    #[inline]
    pub(super) fn write(&mut self, variable: usize, write: Write) {
        if let Some(earlier) = self.writes.iter().position(|it| it.0 == variable) {
            self.writes.remove(earlier);
        }
        self.writes.push((variable, write));
    }

    /// The item that the node's next draw takes, of so many.
    pub(super) fn draw(&mut self, node: &NodeEvaluator, picker: Picker, size: u64) -> u64 {
        self.draws += 1;
        let Environment { draws, round, .. } = node.environment;
        match picker {
            Picker::Chance => draws.pick(round, node.id(), self.draws, size),
            Picker::Adversary => draws.choose(round, node.id(), self.draws, size),
        }
    }
}

impl NodeEvaluator<'_> {
    /// A value in the form in which it is stored, in range or not.
    #[inline]
    pub(super) fn encode(&self, spec: &VariableSpec, value: Value) -> Value {
        match (&spec.domain, value) {
            (Domain::Pointer, NULL) => 0,
            (Domain::Pointer, slot) => self.environment.topology.id(slot as Slot) as Value,
            _ => value,
        }
    }

    #[inline]
    pub(super) fn can_store(&self, spec: &VariableSpec, value: Value) -> bool {
        match spec.domain {
            Domain::Pointer => value == NULL || self.port(self.slot.into(), value) != NULL,
            _ => spec.allows(value),
        }
    }

    fn spec_of(&self, cell: &CellWrite) -> &VariableSpec {
        &self.instance.storage.arrays[cell.array].cell
    }

    fn can_store_cell(&self, cell: &CellWrite) -> bool {
        cell.place.is_some() && self.can_store(self.spec_of(cell), cell.write.value)
    }

    /// A wake-up, or the move of the first enabled rule of each text.
    #[inline]
    pub(super) fn take_turn(
        &self,
        stored: &StoredValues,
        mut listener: Option<&mut Explanation>,
    ) -> Result<Option<NextState>, Box<Failure>> {
        let mut machine = self.instance.machine.borrow_mut();
        let routine = self.compiled().action.for_listener(listener.is_some());
        let rule = self.run(
            &mut machine,
            routine,
            &Layer::default(),
            listener.as_deref_mut(),
        );
        let sleeps = machine.effects.sleep.is_some();
        if rule == NULL && !sleeps {
            return Ok(None);
        }
        let outcome = self.commit(&mut machine.effects, stored)?;
        if sleeps && let Some(listener) = listener {
            self.tell_wakeup(&outcome, listener);
        }
        Ok(Some(outcome))
    }

    /// Whether the writes that are not yet kept would change a stored value, or set a cell that is none.
    #[inline]
    pub(super) fn would_change(
        &self,
        memory: &(impl Memory + ?Sized),
        effects: &mut Effects,
    ) -> bool {
        let [writes, cells] = effects.kept;
        for &(variable, write) in &effects.writes[writes..] {
            let value = self.encode(&self.instance.variables[variable], write.value);
            if value != memory.value(self.slot, variable) {
                return true;
            }
        }
        effects.cells.len() > cells && self.would_change_cells(effects)
    }

    #[inline(never)]
    fn would_change_cells(&self, effects: &mut Effects) -> bool {
        let first = effects.kept[1];
        effects.drop_overwritten(first);
        let memory = self.environment.memory;
        effects.cells[first..].iter().any(|cell| {
            let value = self.encode(self.spec_of(cell), cell.write.value);
            cell.place
                .is_none_or(|place| value != memory.cell(Tense::Now, self.slot, place))
        })
    }

    #[inline]
    fn commit(
        &self,
        effects: &mut Effects,
        stored: &StoredValues,
    ) -> Result<NextState, Box<Failure>> {
        let variables = &self.instance.variables;
        if !effects.cells.is_empty() {
            effects.drop_overwritten(0);
        }
        let fits =
            |&(variable, write): &(usize, Write)| self.can_store(&variables[variable], write.value);
        if !(effects.writes.iter().all(fits)
            && effects.cells.iter().all(|it| self.can_store_cell(it)))
            && let Some(failure) = self.first_bad_write(effects)
        {
            return Err(failure);
        }
        let longest = self.instance.longest_sleep;
        let sleep = match effects.sleep {
            None => 0,
            Some(Write { value, .. }) if 1 <= value && value <= longest as Value => value as u64,
            Some(Write { value, line }) => return Err(self.failure(line, self.bad_sleep(value))),
        };
        let writes = effects.writes.iter();
        let writes = writes
            .map(|&(variable, write)| (variable, self.encode(&variables[variable], write.value)));
        let packing = &self.instance.packing;
        let stored = if self.instance.cells_before.is_empty() {
            packing.with(stored, writes)
        } else {
            // All cells are copied, whether the move sets them or not.
            self.instance
                .meter
                .charge_instructions(stored.listed_count() as u64);
            let cells = effects.cells.iter().filter_map(|cell| {
                let value = self.encode(self.spec_of(cell), cell.write.value);
                Some((variables.len() + cell.place?, value))
            });
            packing.with(stored, writes.chain(cells))
        };
        Ok(NextState {
            stored,
            sleep,
            drew: effects.draws > 0,
        })
    }

    /// Continues "node 3 would ".
    fn bad_sleep(&self, value: Value) -> String {
        let (rounds, longest) = (self.show(value, Type::Integer), self.instance.longest_sleep);
        format!("sleep {rounds}, outside the clock's range, 1..{longest}")
    }

    /// Of the writes that cannot be made, that of the first line.
    #[cold]
    fn first_bad_write(&self, effects: &Effects) -> Option<Box<Failure>> {
        let of_variables = effects.writes.iter().filter_map(|&(variable, write)| {
            let spec = &self.instance.variables[variable];
            let problem = || self.bad_write(&spec.name, spec, write.value);
            (!self.can_store(spec, write.value)).then(|| (write.line, problem()))
        });
        let bad_cells = effects.cells.iter().filter(|it| !self.can_store_cell(it));
        let of_cell = bad_cells.min_by_key(|it| it.write.line).map(|cell| {
            let name = self.cell_name(cell.array, cell.index);
            let problem = match cell.place {
                Some(_) => self.bad_write(&name, self.spec_of(cell), cell.write.value),
                None => format!("set {name}, a cell that it does not have"),
            };
            (cell.write.line, problem)
        });
        let failures = of_variables.chain(of_cell);
        let failures = failures.map(|(line, problem)| self.failure(line, problem));
        failures.min_by_key(|it| it.line)
    }

    /// Continues "node 3 would ".
    fn bad_write(&self, name: &str, spec: &VariableSpec, value: Value) -> String {
        match spec.domain {
            Domain::Pointer => format!(
                "point {name} at {}, which is not its neighbor",
                self.show(value, Type::Node(Reach::Anywhere))
            ),
            _ if value == NULL => format!("set {name} to null, which only a pointer can hold"),
            _ => format!(
                "set {name} to {value}, outside its range, {}..{}",
                spec.min, spec.max
            ),
        }
    }

    fn failure(&self, line: u32, problem: String) -> Box<Failure> {
        let node = self.id();
        Box::new(Failure {
            round: self.environment.round,
            node,
            line: self.instance.program.composition.own_line(line),
            message: format!("node {node} would {problem}"),
        })
    }
}
