//! Runs instructions.

use super::actions::{Effects, Write};
use super::memory::Reader;
use super::{Layer, Memory, NodeEvaluator, arithmetic};
use crate::language::code::{NULL, Unary, Value};
use crate::language::cost::PRIME_COST;
use crate::language::instruction::{Compiled, Instruction, Reg, Routine, reg};
use crate::model::Explanation;
use crate::network::{Id, Slot};

/// Setting up an evaluation takes about as long as so many instructions.
const CALL_COST: u64 = 8;

/// The registers and scratch space of a program on one network.
pub struct Machine {
    registers: Vec<Value>,
    /// What `mex`, `random` and `any` are taken of.
    items: Vec<Value>,
    /// Counts the evaluations, so that each has a stamp of its own.
    evaluation: Value,
    /// What the last evaluation did.
    pub effects: Effects,
}

#[inline]
fn node_value(slot: Option<Slot>) -> Value {
    match slot {
        Some(slot) => slot as Value,
        None => NULL,
    }
}

/// The registers, by their numbers.
struct Registers<'a>(&'a mut [Value]);

impl std::ops::Index<Reg> for Registers<'_> {
    type Output = Value;

    #[inline]
    fn index(&self, reg: Reg) -> &Value {
        &self.0[reg as usize]
    }
}

impl std::ops::IndexMut<Reg> for Registers<'_> {
    #[inline]
    fn index_mut(&mut self, reg: Reg) -> &mut Value {
        &mut self.0[reg as usize]
    }
}

impl Registers<'_> {
    /// Moves the loop of register `to` on to the neighbor at this index, if there is one.
    #[inline]
    fn visit(&mut self, to: Reg, neighbors: &[Slot], index: usize) -> bool {
        let is_there = index < neighbors.len();
        if is_there {
            self[to] = neighbors[index] as Value;
            self[to + 1] = index as Value;
        }
        is_there
    }
}

impl Machine {
    pub fn new(compiled: &Compiled) -> Self {
        Self {
            registers: compiled.registers.clone(),
            items: Vec::new(),
            evaluation: 0,
            effects: Effects::default(),
        }
    }

    pub fn get(&self, reg: Reg) -> Value {
        self.registers[reg as usize]
    }

    pub fn set(&mut self, reg: Reg, value: Value) {
        self.registers[reg as usize] = value;
    }

    /// Runs a routine at a node, charges the meter for it, and gives its result.
    #[inline]
    pub fn run(
        &mut self,
        memory: &(impl Memory + ?Sized),
        routine: Routine,
        node: &NodeEvaluator,
        layer: &Layer,
        mut listener: Option<&mut Explanation>,
    ) -> Value {
        let NodeEvaluator {
            instance,
            ref environment,
            slot,
            neighbors,
        } = *node;
        let compiled = &instance.program.compiled;
        let instructions = compiled.instructions.as_slice();
        let topology = environment.topology;
        let reader = Reader {
            memory,
            offset: layer.offset,
            neighbors,
        };

        self.evaluation += 1;
        self.effects.clear();
        if !instance.meter.admits_evaluation() {
            return NULL;
        }
        let mut r = Registers(&mut self.registers);
        r[reg::ME] = slot as Value;
        r[reg::ROUND] = layer.round as Value;

        let mut at = compiled.addresses[routine.entry as usize] as usize;
        // An instruction that does more than a few operations adds the rest itself.
        let mut executed = CALL_COST;
        let result = loop {
            let instruction = &instructions[at];
            at += 1;
            executed += 1;
            match *instruction {
                Instruction::Copy { to, from } => r[to] = r[from],
                Instruction::Fact { to, fact } => r[to] = instance.globals.fact(fact),

                Instruction::Boolean { to, of, .. } | Instruction::Root { to, of }
                    if r[of] == NULL =>
                {
                    r[to] = 0;
                }
                Instruction::Number { to, of, .. }
                | Instruction::Pointer { to, of, .. }
                | Instruction::Id { to, of }
                | Instruction::Degree { to, of }
                    if r[of] == NULL =>
                {
                    r[to] = NULL;
                }
                Instruction::Number { to, of, variable }
                | Instruction::Boolean { to, of, variable } => r[to] = reader.get(r[of], variable),
                Instruction::Pointer { to, of, variable } => {
                    let id = reader.get(r[of], variable) as Id;
                    r[to] = node_value(topology.among(topology.neighbors(r[of] as Slot), id));
                }
                Instruction::Id { to, of } => r[to] = topology.id(r[of] as Slot) as Value,
                Instruction::Degree { to, of } => {
                    r[to] = topology.neighbors(r[of] as Slot).len() as Value;
                }
                Instruction::Root { to, of } => {
                    let smallest = instance.globals.network.smallest_id;
                    r[to] = (topology.id(r[of] as Slot) == smallest) as Value;
                }
                Instruction::NodeInput { to, of, kind, .. }
                | Instruction::EdgeInput { to, of, kind, .. }
                | Instruction::Cell { to, of, kind, .. }
                    if r[of] == NULL =>
                {
                    r[to] = kind.absent();
                }
                Instruction::EdgeInput {
                    to, place, kind, ..
                }
                | Instruction::Cell {
                    to, place, kind, ..
                } if r[place] == NULL => {
                    r[to] = kind.absent();
                }
                Instruction::NodeInput { to, of, input, .. } => {
                    r[to] = topology.node_input(input as usize, r[of] as Slot);
                }
                Instruction::EdgeInput {
                    to,
                    of,
                    place,
                    input,
                    ..
                } => {
                    r[to] = topology.edge_input(input.into(), r[of] as Slot, r[place] as usize);
                }
                Instruction::Cell {
                    to,
                    of,
                    place,
                    array,
                    kind,
                } => {
                    r[to] = node.cell(
                        memory,
                        r[of] as Slot,
                        (array.into(), r[place] as usize),
                        kind,
                    );
                }
                Instruction::Port { to, of, neighbor } => r[to] = node.port(r[of], r[neighbor]),
                Instruction::Offset { to, index, array } => {
                    r[to] = node.offset(array as usize, r[index]);
                }
                Instruction::Heard { to, of } => r[to] = node.heard(r[of]),
                Instruction::Pred { to } => r[to] = node_value(environment.orientation.pred(slot)),
                Instruction::Succ { to } => r[to] = node_value(environment.orientation.succ(slot)),
                Instruction::Total { to, index } => {
                    r[reg::SAW_TOTAL] = 1;
                    r[to] = environment.totals[index as usize];
                }
                Instruction::Distance { to, index } => {
                    r[to] = environment.distances[index as usize][slot as usize];
                }
                Instruction::OwnPrime { to } => r[to] = environment.primes[slot as usize] as Value,

                Instruction::Unary { to, unary, of } => {
                    if matches!(unary, Unary::Prime | Unary::BandPrime) {
                        executed += PRIME_COST;
                    }
                    r[to] = instance.globals.unary(unary, r[of]);
                }
                Instruction::Arithmetic {
                    to,
                    operator,
                    left,
                    right,
                } => r[to] = arithmetic::apply(operator, r[left], r[right]),
                Instruction::Power { to, base, exponent } => {
                    r[to] = arithmetic::power(r[base], r[exponent]);
                }
                Instruction::PickBetween {
                    picker,
                    to,
                    low,
                    high,
                } => {
                    let size = arithmetic::interval_size(r[low], r[high]);
                    let index = self.effects.draw(node, picker, size);
                    r[to] = match size {
                        0 => NULL,
                        _ => r[low].wrapping_add_unsigned(index),
                    };
                }

                Instruction::Least { to, left, right } => {
                    r[to] = arithmetic::least(r[left], r[right])
                }
                Instruction::Greatest { to, left, right } => r[to] = r[left].max(r[right]),
                Instruction::Sum { item, .. } | Instruction::Push { item } if r[item] == NULL => {}
                Instruction::Sum { to, carries, item } => {
                    let (sum, has_wrapped) = r[to].overflowing_add(r[item]);
                    if has_wrapped {
                        r[carries] += r[item].signum();
                    }
                    r[to] = sum;
                }
                Instruction::Push { item } => self.items.push(r[item]),
                Instruction::ExtremeAround {
                    to,
                    variable,
                    is_least,
                } => {
                    executed += neighbors.len() as u64;
                    r[to] = reader.extreme(variable, is_least);
                }
                Instruction::Height { to } => r[to] = self.items.len() as Value,
                Instruction::Mex { to, height } => {
                    let items = &mut self.items[r[height] as usize..];
                    executed += items.len() as u64;
                    r[to] = arithmetic::mex(items);
                    self.items.truncate(r[height] as usize);
                }
                Instruction::PickItem { picker, to, height } => {
                    let items = &self.items[r[height] as usize..];
                    let index = self.effects.draw(node, picker, items.len() as u64);
                    r[to] = items.get(index as usize).copied().unwrap_or(NULL);
                    self.items.truncate(r[height] as usize);
                }

                Instruction::Jump { target } => at = target as usize,
                Instruction::JumpIfEqual {
                    left,
                    right,
                    target,
                } => {
                    if r[left] == r[right] {
                        at = target as usize;
                    }
                }
                Instruction::JumpIfUnequal {
                    left,
                    right,
                    target,
                } => {
                    if r[left] != r[right] {
                        at = target as usize;
                    }
                }
                Instruction::JumpOnOrder {
                    comparison,
                    when,
                    left,
                    right,
                    target,
                } => {
                    if arithmetic::compare(comparison, r[left], r[right]) == when {
                        at = target as usize;
                    }
                }
                Instruction::FirstNeighbor { to, target } => {
                    if !r.visit(to, neighbors, 0) {
                        at = target as usize;
                    }
                }
                Instruction::NextNeighbor { to, target } => {
                    if r.visit(to, neighbors, r[to + 1] as usize + 1) {
                        at = target as usize;
                    }
                }
                Instruction::NextNumber { to, high, target } => {
                    if r[to] < r[high] {
                        r[to] += 1;
                        at = target as usize;
                    }
                }
                Instruction::Call { link, target } => {
                    r[link] = at as Value;
                    at = target as usize;
                }
                Instruction::CallOnce {
                    link,
                    stamp,
                    target,
                } => {
                    if r[stamp] != self.evaluation {
                        r[stamp] = self.evaluation;
                        r[link] = at as Value;
                        at = target as usize;
                    }
                }
                Instruction::Return { link } => at = r[link] as usize,

                Instruction::Write {
                    variable,
                    from,
                    line,
                } => {
                    let value = r[from];
                    executed += self.effects.writes.len() as u64;
                    self.effects.write(variable as usize, Write { value, line });
                }
                Instruction::WriteCell {
                    array,
                    index,
                    from,
                    line,
                } => {
                    let value = r[from];
                    let write = node.cell_write(array.into(), r[index], Write { value, line });
                    self.effects.cells.push(write);
                }
                Instruction::Keep => self.effects.keep(),
                Instruction::Sleep { from, line } => {
                    let value = r[from];
                    self.effects.sleep = Some(Write { value, line });
                    break NULL;
                }
                Instruction::JumpIfUnchanged { target } => {
                    if !node.would_change(memory, &mut self.effects) {
                        self.effects.drop_unkept();
                        at = target as usize;
                    }
                }
                Instruction::Tell { note } => {
                    if let Some(listener) = &mut listener {
                        let note = &compiled.notes[note as usize];
                        node.tell(note, r.0, &self.items, layer, listener);
                    }
                }
                Instruction::Stop { result } => break r[result],
            }
        };
        instance.meter.charge_instructions(executed);
        result
    }
}
