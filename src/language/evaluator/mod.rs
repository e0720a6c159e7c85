//! Runs checked code at one node.

mod actions;
mod arithmetic;
mod expressions;
mod narration;
mod rollback;

use smallvec::SmallVec;

use super::Instance;
use super::code::{Code, Expr, Form, Term, Value};
use crate::model::{Explanation, Failure, Knowledge, Primes, Values};
use crate::network::{Id, Orientation, Slot, Topology};

/// What constants are worked out from.
pub struct Globals {
    pub network: Knowledge,
    pub primes: Primes,
    pub band: Option<Primes>,
}

/// The configuration before a round.
#[derive(Clone, Copy)]
pub struct World<'a> {
    pub topology: &'a Topology,
    pub orientation: &'a Orientation,
    /// All that a node stores.
    pub stored: &'a dyn Fn(Slot) -> &'a [Value],
    /// The value of each `total`, where one may be asked for.
    pub totals: &'a [Value],
    /// The round about to happen, and the scenario's seed: what draws depend on.
    pub round: u64,
    pub seed: u64,
}

/// A node that runs a program.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub instance: &'a Instance,
    pub world: World<'a>,
    pub slot: Slot,
}

/// What a node's move comes to.
pub struct Outcome {
    /// All that it then stores.
    pub values: Values,
    /// 0 unless the program sleeps.
    pub sleep: u64,
    pub drew: bool,
}

/// Why a node is not legitimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Complaint {
    Enabled,
    /// The line of `legitimate`, and a neighbor that made it false.
    Unmet(u32, Option<Id>),
    /// At this line, `legitimate` is false for the sake of the whole network.
    Global(u32),
    /// At this line, a layer needed a clean value in place of one that would fail.
    Overflow(u32),
}

/// The state of one evaluation.
struct Evaluator<'a, 'e> {
    code: &'a Code,
    globals: &'a Globals,
    constants: &'a [Value],
    /// Nothing for a constant, which reads no node.
    node: Option<Node<'a>>,
    /// Where the layer that is read begins, in what a node stores.
    offset: usize,
    /// What the writes replace, for a listener.
    replaced: &'a [Value],
    /// The value of `round`.
    layer: usize,
    locals: SmallVec<[Value; 16]>,
    /// Where the present function's locals begin.
    frame: usize,
    draws: u64,
    /// The neighbor that decided the last condition, if one did.
    witness: Option<Slot>,
    /// Whether a `total` had a part in that condition.
    saw_total: bool,
    /// Set aside inside loops, whose every turn would be too much to tell.
    listener: Option<&'e mut Explanation>,
}

impl<'a> Evaluator<'a, '_> {
    fn new(code: &'a Code, globals: &'a Globals, constants: &'a [Value]) -> Self {
        Self {
            code,
            globals,
            constants,
            node: None,
            offset: 0,
            replaced: &[],
            layer: 0,
            locals: SmallVec::new(),
            frame: 0,
            draws: 0,
            witness: None,
            saw_total: false,
            listener: None,
        }
    }
}

/// The value of a constant, given the earlier ones.
pub fn constant(code: &Code, globals: &Globals, constants: &[Value], expr: &Expr) -> Value {
    Evaluator::new(code, globals, constants).value(expr)
}

impl<'a> Node<'a> {
    fn code(self) -> &'a Code {
        &self.instance.program.code
    }

    fn id(self) -> Id {
        self.world.topology.id(self.slot)
    }

    fn stored(self) -> &'a [Value] {
        (self.world.stored)(self.slot)
    }

    /// An evaluator that reads the last layer.
    fn evaluator<'e>(self, listener: Option<&'e mut Explanation>) -> Evaluator<'a, 'e> {
        let instance = self.instance;
        Evaluator {
            node: Some(self),
            offset: (instance.layers - 1) * instance.variables.len(),
            replaced: self.stored(),
            listener,
            ..Evaluator::new(self.code(), &instance.globals, &instance.constants)
        }
    }

    /// The node's move. Nothing if it is a base's node, and not enabled.
    pub fn act(self, listener: Option<&mut Explanation>) -> Result<Option<Outcome>, Box<Failure>> {
        match &self.code().form {
            Form::Sleeping { action, .. } => self.wake(action, listener).map(Some),
            Form::Rules(rules) => self.follow(rules, listener),
            Form::Synchronous { start, round, .. } => Ok(self.roll_back(start, round, listener)),
        }
    }

    /// The place of its first enabled rule. A synchronous program has the one rule of rollback.
    pub fn enabled_rule(self) -> Option<usize> {
        match &self.code().form {
            Form::Sleeping { .. } => None,
            Form::Rules(rules) => rules.iter().position(|rule| self.enables(rule)),
            Form::Synchronous { start, round, .. } => {
                (*self.targets(start, round).values != *self.stored()).then_some(0)
            }
        }
    }

    fn is_enabled(self) -> bool {
        self.enabled_rule().is_some()
    }

    pub fn complaint(self) -> Option<Complaint> {
        let code = self.code();
        if let Form::Synchronous { start, round, .. } = &code.form {
            let targets = self.targets(start, round);
            if *targets.values != *self.stored() {
                return Some(Complaint::Enabled);
            }
            if let Some(line) = targets.overflow {
                return Some(Complaint::Overflow(line));
            }
        }
        let Some(legitimate) = &code.legitimate else {
            let is_enabled = matches!(code.form, Form::Rules(_)) && self.is_enabled();
            return is_enabled.then_some(Complaint::Enabled);
        };
        let mut evaluator = self.evaluator(None);
        let holds = evaluator.holds(&legitimate.expr);
        let witness = evaluator.witness.map(|slot| self.world.topology.id(slot));
        (!holds).then_some(match witness {
            None if evaluator.saw_total => Complaint::Global(legitimate.line),
            _ => Complaint::Unmet(legitimate.line, witness),
        })
    }

    /// The value of what is shown or summed.
    pub fn observe(self, term: &Term) -> Value {
        self.evaluator(None).value(&term.expr)
    }
}
