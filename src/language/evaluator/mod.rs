//! Runs a compiled program at one node.

mod actions;
mod arithmetic;
mod cells;
mod globals;
mod lazy;
mod machine;
mod memory;
mod narration;
mod rollback;
mod sheet;

pub use globals::Globals;
pub use machine::Machine;
pub use memory::Memory;
pub use sheet::{Needed, Sheet, Tense, distances};

use super::code::{Code, Expr, Field, Form, NULL, TextId, Type, Value};
use super::instruction::{Compiled, Routine, reg};
use super::{Instance, StoredValues};
use crate::model::chance::{Draws, Seed};
use crate::model::{Explanation, Failure, Values};
use crate::network::{Id, Orientation, Slot, Topology};
use memory::Lookup;

/// The configuration before a round.
#[derive(Clone, Copy)]
pub struct Environment<'a> {
    pub topology: &'a Topology,
    pub orientation: &'a Orientation,
    /// Each node's prime, in the sequence of [`Instance::primes`].
    pub primes: &'a [u32],
    pub memory: &'a dyn Memory,
    /// The value of each `total`, where one may be asked for.
    pub totals: &'a [Value],
    /// The value of each `distance` outside the claims, by slot.
    pub distances: &'a [Vec<Value>],
    /// The round about to happen.
    pub round: u64,
    pub draws: &'a dyn Draws,
}

/// A node that runs a program.
#[derive(Clone, Copy)]
pub struct NodeEvaluator<'a> {
    pub instance: &'a Instance,
    pub environment: Environment<'a>,
    pub slot: Slot,
    /// What `N` goes over. In a move that hears only the awake, it has only those.
    pub neighbors: &'a [Slot],
}

/// What a node's move comes to.
pub struct NextState {
    pub stored: StoredValues,
    /// 0 unless the program sleeps.
    pub sleep: u64,
    pub drew: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnabledRule {
    /// By its index in its text.
    Written(TextId, usize),
    /// One of those that make a synchronous program self-stabilizing, by name.
    OfRepair(&'static str),
}

/// Why a node is not legitimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    Enabled,
    /// The line of `legitimate`, and a neighbor that made it false.
    Unmet(u32, Option<Id>),
    /// At this line, `legitimate` is false for the sake of the whole network.
    Global(u32),
    /// At this line, a layer needed a clean value in place of one that would fail.
    Overflow(u32),
}

/// The variables that an evaluation reads. Only a synchronous program stores more than one layer.
#[derive(Default)]
pub struct Layer<'a> {
    /// Where they begin, in what a node stores.
    offset: usize,
    /// The value of `round`.
    round: usize,
    /// What the writes replace, if that is not what they read.
    replaced: Option<&'a [Value]>,
}

/// The value of a routine that the checker lets read no node.
pub fn constant(instance: &Instance, routine: Routine) -> Value {
    let nobody = NodeEvaluator {
        instance,
        slot: 0,
        neighbors: &[],
        environment: Environment {
            topology: &Topology::default(),
            orientation: &Orientation::default(),
            primes: &[],
            memory: &Lookup(&|_| &[]),
            totals: &[],
            distances: &[],
            round: 0,
            draws: &Seed(0),
        },
    };
    let mut machine = instance.machine.borrow_mut();
    nobody.run(&mut machine, routine, &Layer::default(), None)
}

impl<'a> NodeEvaluator<'a> {
    #[inline]
    fn code(&self) -> &'a Code {
        &self.instance.program.code
    }

    #[inline]
    fn compiled(&self) -> &'a Compiled {
        &self.instance.program.compiled
    }

    fn id(&self) -> Id {
        self.environment.topology.id(self.slot)
    }

    fn stored(&self) -> Values {
        self.environment.memory.values(self.slot)
    }

    /// One of its variables, as it is stored in the layer that `legitimate` and `show` read.
    pub fn variable(&self, index: usize) -> Value {
        if self.code().is_lazy() {
            return self.top_layer()[index];
        }
        let offset = self.last_layer().offset;
        self.environment.memory.value(self.slot, offset + index)
    }

    #[inline]
    fn run(
        &self,
        machine: &mut Machine,
        routine: Routine,
        layer: &Layer,
        listener: Option<&mut Explanation>,
    ) -> Value {
        let memory = self.environment.memory;
        memory.run(machine, routine, self, layer, listener)
    }

    /// The result of a routine that reads the last layer, or under lazy repair each node's top one.
    fn evaluate(&self, routine: Routine) -> Value {
        let machine = &self.instance.machine;
        if let Some(text) = routine.reads_enabled {
            let is_enabled = self.enabled_rule_of(text).is_some();
            machine.borrow_mut().set(reg::ENABLED, is_enabled.into());
        }
        if self.code().is_lazy() {
            return self.evaluate_at_tops(routine);
        }
        self.run(&mut machine.borrow_mut(), routine, &self.last_layer(), None)
    }

    #[inline]
    fn last_layer(&self) -> Layer<'a> {
        Layer {
            offset: (self.instance.layers - 1) * self.instance.variables.len(),
            ..Layer::default()
        }
    }

    /// The node's move from `stored`, which is what it stores. Nothing if it is a base's node, and not enabled.
    #[inline]
    pub fn act(
        &self,
        stored: &StoredValues,
        listener: Option<&mut Explanation>,
    ) -> Result<Option<NextState>, Box<Failure>> {
        match &self.code().form {
            Form::Synchronous { is_lazy: true, .. } => Ok(self.repair_lazily(listener)),
            Form::Synchronous { .. } => Ok(self.roll_back(listener)),
            Form::Sleeping { .. } | Form::Rules(_) => self.take_turn(stored, listener),
        }
    }

    /// The first enabled rule of the last text that has one.
    #[inline]
    pub fn enabled_rule(&self) -> Option<EnabledRule> {
        let mut texts = (0..self.compiled().texts.len()).rev();
        texts.find_map(|text| self.enabled_rule_of(TextId(text)))
    }

    #[inline]
    fn enabled_rule_of(&self, text: TextId) -> Option<EnabledRule> {
        match &self.code().form {
            Form::Sleeping { .. } => None,
            Form::Rules(_) => {
                let routine = self.compiled().texts[text.0].enabled_rule;
                let mut machine = self.instance.machine.borrow_mut();
                let index = self.run(&mut machine, routine, &Layer::default(), None);
                Some(EnabledRule::Written(text, index.try_into().ok()?))
            }
            Form::Synchronous { is_lazy: true, .. } => {
                Some(EnabledRule::OfRepair(self.lazy_move().0?.name()))
            }
            Form::Synchronous { .. } => {
                let stored = self.stored();
                (self.targets(&stored).values != stored)
                    .then_some(EnabledRule::OfRepair("Recompute"))
            }
        }
    }

    pub fn violation(&self) -> Option<Violation> {
        let code = self.code();
        if let Form::Synchronous { is_lazy, .. } = code.form {
            let (is_enabled, overflow) = if is_lazy {
                let (next, overflow) = self.lazy_move();
                (next.is_some(), overflow)
            } else {
                let stored = self.stored();
                let targets = self.targets(&stored);
                (targets.values != stored, targets.overflow)
            };
            if is_enabled {
                return Some(Violation::Enabled);
            }
            if let Some(line) = overflow {
                return Some(Violation::Overflow(line));
            }
        }
        (0..self.compiled().texts.len()).find_map(|text| self.violation_of(TextId(text)))
    }

    #[inline]
    fn violation_of(&self, text: TextId) -> Option<Violation> {
        let code = self.code();
        let Some(legitimate) = self.compiled().texts[text.0].legitimate else {
            let has_rules = matches!(code.form, Form::Rules(_));
            return (has_rules && self.enabled_rule_of(text).is_some())
                .then_some(Violation::Enabled);
        };
        if self.evaluate(legitimate.quiet) == 1 {
            return None;
        }
        let line = match code.used.get(text.0) {
            Some(base) => base.line,
            None => code.legitimate.as_ref()?.line,
        };
        Some(self.blame(legitimate.traced, line))
    }

    /// The first assumption about the whole network that is false, as a clause.
    pub fn broken_premise(&self) -> Option<String> {
        let mut premises = self.code().premises.iter().zip(&self.compiled().premises);
        let (term, _) = premises.find(|&(_, &routine)| self.evaluate(routine) != 1)?;
        Some(self.instance.false_assumption(term))
    }

    /// Why `legitimate`, which stands at this line, is false.
    fn blame(&self, traced: Routine, line: u32) -> Violation {
        let machine = &self.instance.machine;
        machine.borrow_mut().set(reg::WITNESS, NULL);
        machine.borrow_mut().set(reg::SAW_TOTAL, 0);
        self.evaluate(traced);
        let machine = machine.borrow();
        match self.id_of(machine.get(reg::WITNESS)) {
            None if machine.get(reg::SAW_TOTAL) == 1 => Violation::Global(line),
            witness => Violation::Unmet(line, witness),
        }
    }

    /// The id of the node that is this value, unless that is null.
    fn id_of(&self, node: Value) -> Option<Id> {
        (node != NULL).then(|| self.environment.topology.id(node as Slot))
    }

    /// The value of the `show` line with this index.
    pub fn shown(&self, index: usize) -> Value {
        let term = &self.code().shows[index].term;
        match term.expr {
            // Most lines show a variable, and a frame may ask this of thousands of nodes.
            Expr::Read(ref of, Field::Variable(variable))
                if matches!(**of, Expr::Me) && !matches!(term.ty, Type::Node(_)) =>
            {
                self.variable(variable)
            }
            _ => self.evaluate(self.compiled().shows[index]),
        }
    }

    /// What it adds to the `total` with this index.
    pub fn summand(&self, index: usize) -> Value {
        self.evaluate(self.compiled().totals[index])
    }
}
