//! Proofs for networks of every size. A program becomes a Boolean formula about one node and one step, and
//! a SAT solver shows that nothing satisfies it.
//!
//! # Why a proof is sound
//!
//! Take any network of the [`Subject`], with any ids and inputs, any configuration, any step from that, and any
//! node. They give each unknown an *intended value*:
//!
//! - The node is the center of a [`tree`], whose sites stand for the nodes around it. A site that stands for a node
//!   has that node's id, inputs, variables, move and draws. The other sites are absent, and do not move.
//! - The unknowns of the [`network`], and those that are [`gathered`] from all nodes, have their true values.
//!
//! With those values, three things hold. Each function here keeps them true, given that its callees do.
//!
//! 1. **Every fact is true.** A fact is what is passed to `Circuit::require`, and nothing else narrows the unknowns.
//!    A fact about a site is conditional on its presence, or can be met whatever an absent site holds. One node may
//!    stand at two sites, so no fact says that two sites differ unless they lie in one closed neighborhood.
//! 2. **Every number lies within its bounds.** Arithmetic takes its widths from those, so it is exact.
//! 3. **At a site that is present, every expression has the value that the engine gives it.**
//!
//! Now suppose that a property is false. Then some node breaks it in some step. With that node as the center, the
//! intended values meet all facts by 1, and make the formula of [`obligations`] true by 3. So if the solver finds no
//! such values, the property is true. A potential is a sum over all nodes, and `obligations` argues for it separately.
//!
//! The converse does not hold: a solution need not be any real network. So this module never calls a property false.
//! [`candidates`] only suggests runs for the engine to try, and no proof rests on it.
//!
//! The tests check 1 and 3 on random programs and networks, against the language's plain interpreter.

mod candidates;
mod circuit;
mod constants;
mod doubt;
mod expressions;
mod gathered;
mod integer;
mod moves;
mod network;
mod number;
mod obligations;
mod solver;
mod state;
mod symbol;
#[cfg(test)]
mod tests;
mod tree;

pub use candidates::{Candidate, candidate};
pub use doubt::Doubt;
pub use obligations::prove;

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::language::code::{Claim, Code};
use crate::language::{Program, Tense};
use crate::meter::Meter;
use crate::model::{Daemon, NamedParams};
use circuit::{Bit, Circuit};
use constants::Precondition;
use doubt::Approximation;
use expressions::Remembered;
use gathered::Gathered;
use integer::{Arithmetic, Integer};
use moves::Effects;
use state::Location;
use symbol::Symbol;
use tree::{Site, Tree};

/// A formula may have so many gates and expressions together. The solver needs about 400 bytes for each.
const LARGEST_FORMULA: usize = 1_500_000;
/// In work units.
const EXPRESSION_COST: u64 = 100;

/// A program on every connected network whose degrees are at most `degree`, and which meets its assumptions.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub program: &'a Program,
    pub pins: &'a NamedParams,
    /// Nothing if the program sleeps.
    pub daemon: Option<Daemon>,
    pub degree: u32,
}

/// What can be proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Property {
    /// No move writes what the program rules out. Sleeps are not examined.
    NoFailure,
    /// No step leaves the legitimate configurations.
    Closed,
    /// A configuration with no enabled node is legitimate.
    DeadlockFree,
    /// An index into the program's claims.
    Claim(usize),
}

impl Property {
    pub fn claim(self, program: &Program) -> Option<&Claim> {
        match self {
            Self::Claim(index) => program.code().claims.get(index),
            _ => None,
        }
    }
}

/// Where work is charged, and when it must stop.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    pub meter: &'a Meter,
    pub is_spent: &'a dyn Fn() -> bool,
}

/// A program as a formula, as far as it has been asked for.
struct Translation<'a> {
    subject: Subject<'a>,
    code: &'a Code,
    budget: Budget<'a>,
    circuit: &'a Circuit,
    arithmetic: Arithmetic<'a>,
    tree: Tree<'a>,
    constants: Vec<Option<Integer>>,
    preconditions: Vec<Precondition>,
    /// The configuration before the step.
    held: BTreeMap<(Site, Location), Symbol>,
    movers: BTreeMap<Site, Bit>,
    steps: BTreeMap<Site, Rc<Effects>>,
    gathered: Vec<Gathered>,
    remembered: BTreeMap<(Remembered, Site, Tense), Symbol>,
    /// How many expressions have been translated, and the line of the present one.
    expressions: usize,
    line: u32,
    /// The last that was made.
    approximation: Option<Approximation>,
}

impl<'a> Translation<'a> {
    fn new(
        circuit: &'a Circuit,
        subject: Subject<'a>,
        depth_limit: Option<u32>,
        budget: Budget<'a>,
    ) -> Result<Self, Doubt> {
        let code = subject.program.code();
        let mut translation = Self {
            subject,
            code,
            budget,
            circuit,
            arithmetic: Arithmetic::new(circuit),
            tree: Tree::new(circuit, subject, depth_limit),
            constants: vec![None; code.constants.len()],
            preconditions: Vec::new(),
            held: BTreeMap::new(),
            movers: BTreeMap::new(),
            steps: BTreeMap::new(),
            gathered: Vec::new(),
            remembered: BTreeMap::new(),
            expressions: 0,
            line: 0,
            approximation: None,
        };
        translation.preconditions = translation.preconditions()?;
        translation.assume()?;
        // Most programs have a prime in their clock's range, which is seldom to blame.
        translation.approximation = None;
        Ok(translation)
    }

    /// Counts an expression, and gives up if the formula has become too costly.
    fn pace(&mut self) -> Result<(), Doubt> {
        const EXPRESSIONS_PER_LOOK: usize = 256;
        self.expressions += 1;
        self.budget.meter.charge(EXPRESSION_COST);
        if self.expressions + self.circuit.size() > LARGEST_FORMULA {
            return Err(Doubt::TooLarge);
        }
        if self.expressions.is_multiple_of(EXPRESSIONS_PER_LOOK) && (self.budget.is_spent)() {
            return Err(Doubt::Spent);
        }
        Ok(())
    }

    fn note_approximation(&mut self, what: &'static str) {
        let line = self.subject.program.own_line(self.line);
        self.approximation = Some(Approximation { line, what });
    }
}
