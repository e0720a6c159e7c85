//! Works out what claims read: a column for each variable and each derived value, with a cell for each
//! node, in one configuration and in the next.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use super::{Environment, Memory, NodeEvaluator};
use crate::language::code::{Assertion, Claim, Derived, DerivedId, NULL, TextId, Value};
use crate::language::{Instance, Program};
use crate::model::Values;
use crate::model::chance::Seed;
use crate::network::{Orientation, Slot, Topology};

/// Before a step, or after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tense {
    Now,
    Next,
}

/// What is known of a column before any of it is worked out.
#[derive(Clone, Default)]
struct Column {
    /// The columns that it reads, in either tense.
    inputs: Vec<usize>,
    /// Whether it reads the next configuration, directly or not.
    is_of_step: bool,
    /// Whether it is the same at every node.
    is_uniform: bool,
}

/// What must be worked out for some derived values, each list in order.
#[derive(Default)]
pub struct Needed {
    /// Those of one configuration.
    pub states: Vec<DerivedId>,
    /// Those of a step. They come after the others have been worked out in both tenses.
    pub steps: Vec<DerivedId>,
    /// The columns of one configuration that those of a step read. Nothing else decides them.
    step_inputs: BTreeSet<usize>,
}

/// A program's claims on one network.
pub struct Sheet {
    instance: Instance,
    topology: Rc<Topology>,
    orientation: Orientation,
    primes: Vec<u32>,
    /// The variables, one for all arrays if there are any, and then the derived values.
    columns: Vec<Column>,
    /// By tense, column and slot.
    cells: Vec<Value>,
    /// By tense and slot, the cells of all arrays, if there are any. Their column holds nothing.
    arrays: [Vec<Vec<Value>>; 2],
    /// By tense.
    is_legitimate: [bool; 2],
}

/// The cells from one tense on.
struct Cells<'a> {
    cells: &'a [Value],
    arrays: &'a [Vec<Vec<Value>>],
    slots: usize,
    variables: usize,
}

impl Memory for Cells<'_> {
    #[inline]
    fn value(&self, slot: Slot, index: usize) -> Value {
        self.cells[index * self.slots + slot as usize]
    }

    fn cell(&self, tense: Tense, slot: Slot, index: usize) -> Value {
        self.arrays[tense as usize][slot as usize][index]
    }

    fn values(&self, slot: Slot) -> Values {
        let variables = (0..self.variables).map(|it| self.value(slot, it));
        let cells = self.arrays[0].get(slot as usize).into_iter().flatten();
        variables.chain(cells.copied()).collect()
    }
}

fn columns(program: &Program) -> Vec<Column> {
    let (stored, derived) = (program.code.stored_columns(), &program.code.derived);
    let width = stored + derived.len();
    let mut columns = vec![Column::default(); stored];
    for (derived, (_, reads)) in derived.iter().zip(&program.compiled.derived) {
        let inputs: Vec<usize> = match *derived {
            Derived::Total(of) | Derived::Everywhere(of) | Derived::Distance(of) => {
                vec![stored + of.0]
            }
            Derived::Enabled => (0..stored).collect(),
            _ => reads.columns.iter().map(|it| it % width).collect(),
        };
        let read = || inputs.iter().map(|&it| &columns[it]);
        columns.push(Column {
            is_of_step: reads.columns.last() >= Some(&width) || read().any(|it| it.is_of_step),
            is_uniform: match derived {
                Derived::Total(_) | Derived::Everywhere(_) | Derived::Legitimate => true,
                Derived::Enabled | Derived::Distance(_) => false,
                Derived::Value(_) => !reads.has_place && read().all(|it| it.is_uniform),
            },
            inputs,
        });
    }
    columns
}

impl Sheet {
    pub fn new(instance: Instance, topology: Rc<Topology>) -> Self {
        let columns = columns(&instance.program);
        let primes = instance.primes().map(|it| it.for_ids(topology.ids()));
        let has_arrays = !instance.storage.arrays.is_empty();
        let arrays = vec![Vec::new(); usize::from(has_arrays) * topology.slot_count()];
        Self {
            arrays: [arrays.clone(), arrays],
            cells: vec![0; 2 * columns.len() * topology.slot_count()],
            orientation: Orientation::of(&topology),
            primes: primes.unwrap_or_default(),
            is_legitimate: [false; 2],
            columns,
            instance,
            topology,
        }
    }

    pub fn program(&self) -> &Arc<Program> {
        &self.instance.program
    }

    pub fn topology(&self) -> &Topology {
        &self.topology
    }

    #[inline]
    fn stored_columns(&self) -> usize {
        self.instance.program.code.stored_columns()
    }

    fn column(&self, id: DerivedId) -> usize {
        self.stored_columns() + id.0
    }

    /// Where a column's cells begin.
    fn first_cell(&self, tense: Tense, column: usize) -> usize {
        (tense as usize * self.columns.len() + column) * self.topology.slot_count()
    }

    /// What these derived values need, they themselves included.
    pub fn needed(&self, wanted: impl IntoIterator<Item = DerivedId>) -> Needed {
        let variables = self.stored_columns();
        let mut pending: BTreeSet<usize> = wanted.into_iter().map(|it| self.column(it)).collect();
        let mut needed = Needed::default();
        while let Some(index) = pending.pop_last().filter(|&it| it >= variables) {
            let column = &self.columns[index];
            pending.extend(&column.inputs);
            if column.is_of_step {
                needed.steps.push(DerivedId(index - variables));
                let inputs = column.inputs.iter();
                let inputs = inputs.filter(|&&it| !self.columns[it].is_of_step);
                needed.step_inputs.extend(inputs);
            } else {
                needed.states.push(DerivedId(index - variables));
            }
        }
        needed.states.reverse();
        needed.steps.reverse();
        needed
    }

    /// The most operations that they take at one node.
    pub fn operations(&self, needed: &Needed) -> u64 {
        let derived = &self.instance.program.code.derived;
        let ids = needed.states.iter().chain(&needed.steps);
        self.instance
            .operations(ids.filter_map(|id| match &derived[id.0] {
                Derived::Value(expr) => Some(expr),
                _ => None,
            }))
    }

    /// Whether the variables of a node and its neighbors decide it.
    pub fn is_local(&self, id: DerivedId) -> bool {
        let Column {
            inputs, is_of_step, ..
        } = &self.columns[self.column(id)];
        let is_variable = |&input: &usize| input < self.stored_columns();
        let is_given = matches!(self.program().code.derived[id.0], Derived::Legitimate);
        !is_of_step && !is_given && inputs.iter().all(is_variable)
    }

    /// The most rounds that an `eventually` may take, if it says. That may be null.
    pub fn deadline(&self, claim: &Claim) -> Option<Value> {
        match claim.assertion {
            Assertion::Eventually { within, .. } => Some(self.instance.constant(within?)),
            Assertion::Always(_) => None,
        }
    }

    pub fn set_variables(&mut self, tense: Tense, slot: Slot, values: &[Value]) {
        let (variables, cells) = values.split_at(self.instance.variables.len());
        if let Some(arrays) = self.arrays[tense as usize].get_mut(slot as usize) {
            cells.clone_into(arrays);
        }
        for (column, &value) in variables.iter().enumerate() {
            let first = self.first_cell(tense, column);
            self.cells[first + slot as usize] = value;
        }
    }

    pub fn set_legitimate(&mut self, tense: Tense, is_legitimate: bool) {
        self.is_legitimate[tense as usize] = is_legitimate;
    }

    /// Makes the next configuration the present one.
    pub fn step_forward(&mut self) {
        let next = self.first_cell(Tense::Next, 0);
        self.cells.copy_within(next.., 0);
        let [now, next] = &mut self.arrays;
        now.clone_from(next);
        self.is_legitimate[0] = self.is_legitimate[1];
    }

    /// By slot.
    #[inline]
    pub fn cells(&self, tense: Tense, id: DerivedId) -> &[Value] {
        &self.cells[self.first_cell(tense, self.column(id))..][..self.topology.slot_count()]
    }

    #[inline]
    pub fn cells_mut(&mut self, tense: Tense, id: DerivedId) -> &mut [Value] {
        let first = self.first_cell(tense, self.column(id));
        &mut self.cells[first..][..self.topology.slot_count()]
    }

    /// Appends all of one configuration that the needed values of a step depend on.
    pub fn push_step_inputs(&self, tense: Tense, needed: &Needed, values: &mut Vec<Value>) {
        for &column in &needed.step_inputs {
            if (self.instance.variables.len()..self.stored_columns()).contains(&column) {
                values.extend(self.arrays[tense as usize].iter().flatten());
                continue;
            }
            let count = match self.columns[column].is_uniform {
                true => 1,
                false => self.topology.slot_count(),
            };
            values.extend(&self.cells[self.first_cell(tense, column)..][..count]);
        }
    }

    /// Works out a column at every node. Its inputs must have been.
    pub fn derive(&mut self, tense: Tense, id: DerivedId) {
        let present = |of| {
            let cells = self.cells(tense, of);
            self.topology.nodes().map(move |slot| cells[slot as usize])
        };
        let uniform = match self.instance.program.code.derived[id.0] {
            Derived::Legitimate => self.is_legitimate[tense as usize].into(),
            Derived::Everywhere(of) => present(of).all(|it| it == 1).into(),
            Derived::Total(of) => {
                let sum: i128 = present(of).filter(|&it| it != NULL).map(i128::from).sum();
                sum.try_into().unwrap_or(NULL)
            }
            Derived::Distance(of) => {
                let cells = self.cells(tense, of);
                let hops = distances(&self.topology, |slot| cells[slot as usize] == 1);
                return self.cells_mut(tense, id).copy_from_slice(&hops);
            }
            _ if self.columns[self.column(id)].is_uniform => self.value_at(tense, id, 0),
            _ => {
                for slot in self.topology.clone().nodes() {
                    self.cells_mut(tense, id)[slot as usize] = self.value_at(tense, id, slot);
                }
                return;
            }
        };
        self.cells_mut(tense, id).fill(uniform);
    }

    /// The value at one node of an expression, or of `enabled`.
    pub fn value_at(&self, tense: Tense, id: DerivedId, slot: Slot) -> Value {
        self.ask(tense, slot, |node| match node.code().derived[id.0] {
            Derived::Enabled => {
                let own_text = TextId(node.code().used.len());
                node.enabled_rule_of(own_text).is_some().into()
            }
            _ => node.evaluate(node.compiled().derived[id.0].0),
        })
    }

    /// The values of a claim's parts at a node, as in "married: true → false".
    pub fn tell(&self, claim: &Claim, slot: Slot) -> Vec<String> {
        let told = claim.parts.iter().map(|part| {
            let shown = |tense| {
                let value = self.cells(tense, part.value)[slot as usize];
                self.ask(tense, slot, |node| node.show(value, part.ty))
            };
            let after = match part.is_followed {
                true => format!(" → {}", shown(Tense::Next)),
                false => String::new(),
            };
            format!("{}: {}{after}", part.text, shown(Tense::Now))
        });
        told.collect()
    }

    fn ask<T>(&self, tense: Tense, slot: Slot, ask: impl FnOnce(&NodeEvaluator) -> T) -> T {
        ask(&NodeEvaluator {
            instance: &self.instance,
            slot,
            neighbors: self.topology.neighbors(slot),
            environment: Environment {
                topology: &self.topology,
                orientation: &self.orientation,
                primes: &self.primes,
                memory: &Cells {
                    cells: &self.cells[self.first_cell(tense, 0)..],
                    arrays: &self.arrays[tense as usize..],
                    slots: self.topology.slot_count(),
                    variables: self.instance.variables.len(),
                },
                totals: &[],
                distances: &[],
                round: 0,
                draws: &Seed(0),
            },
        })
    }
}

/// By slot, the hops to the nearest source, or null.
pub fn distances(topology: &Topology, is_source: impl Fn(Slot) -> bool) -> Vec<Value> {
    let mut hops = vec![NULL; topology.slot_count()];
    let mut queue: Vec<Slot> = topology.nodes().filter(|&it| is_source(it)).collect();
    for &source in &queue {
        hops[source as usize] = 0;
    }
    let mut next = 0;
    while let Some(&slot) = queue.get(next) {
        for &neighbor in topology.neighbors(slot) {
            if hops[neighbor as usize] == NULL {
                hops[neighbor as usize] = hops[slot as usize] + 1;
                queue.push(neighbor);
            }
        }
        next += 1;
    }
    hops
}
