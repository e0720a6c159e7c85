//! Hands a circuit to the SAT solver, gate by gate, as far as the questions need it.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};

use super::circuit::{Bit, Circuit, Gate};
use super::number::Number;
use super::{Budget, Doubt};

/// In work units. A conflict costs more in a larger formula, since more is propagated on the way to it.
const GATE_COST: u64 = 100;
const CONFLICT_COST: u64 = 2_000;
const GATES_PER_UNIT_OF_CONFLICT: u64 = 4;
/// The budget may read a clock, so it is asked only once in so many decisions.
const DECISIONS_PER_LOOK: u32 = 64;

/// Charges the solver's work, and stops it when the budget is spent.
struct Pacer<'a> {
    budget: Budget<'a>,
    gates: u64,
    decisions: Cell<u32>,
    is_spent: Cell<bool>,
}

impl Callbacks for Pacer<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            let cost = CONFLICT_COST + self.gates / GATES_PER_UNIT_OF_CONFLICT;
            self.budget.meter.charge(cost);
        }
    }

    fn stop(&self) -> bool {
        let decisions = self.decisions.get();
        self.decisions.set(decisions.wrapping_add(1));
        if decisions.is_multiple_of(DECISIONS_PER_LOOK) && (self.budget.is_spent)() {
            self.is_spent.set(true);
        }
        self.is_spent.get()
    }
}

/// A value for each gate that the circuit had when it was found.
pub struct Assignment(Vec<bool>);

impl Assignment {
    pub fn bit(&self, bit: Bit) -> bool {
        self.0[bit.gate()] != bit.is_negated()
    }

    pub fn number(&self, number: &Number) -> i128 {
        let mut bits = number.bits().iter().rev().map(|&it| self.bit(it));
        let sign = -i128::from(bits.next() == Some(true));
        bits.fold(sign, |high, bit| 2 * high + i128::from(bit))
    }
}

pub struct Solver<'a> {
    circuit: &'a Circuit,
    sat: batsat::Solver<Pacer<'a>>,
    /// By gate. Nothing for one that the solver has not been given.
    outputs: Vec<Option<Lit>>,
    facts_given: usize,
}

impl<'a> Solver<'a> {
    pub fn new(circuit: &'a Circuit, budget: Budget<'a>) -> Self {
        let pacer = Pacer {
            budget,
            gates: 0,
            decisions: Cell::new(0),
            is_spent: Cell::new(false),
        };
        Self {
            circuit,
            sat: batsat::Solver::new(SolverOpts::default(), pacer),
            outputs: Vec::new(),
            facts_given: 0,
        }
    }

    /// An assignment in which the circuit's facts and all that is `wanted` are true, if there is one.
    pub fn find(&mut self, wanted: &[Bit]) -> Result<Option<Assignment>, Doubt> {
        self.outputs.resize(self.circuit.size(), None);
        for fact in self.circuit.facts_from(self.facts_given) {
            let fact = self.give(fact);
            self.sat.add_clause_reuse(&mut vec![fact]);
            self.facts_given += 1;
        }
        let wanted: Vec<Lit> = wanted.iter().map(|&it| self.give(it)).collect();
        match self.sat.solve_limited(&wanted) {
            answer if answer == lbool::FALSE => Ok(None),
            answer if answer == lbool::TRUE => Ok(Some(self.assignment())),
            _ => Err(Doubt::Spent),
        }
    }

    fn literal(&self, bit: Bit) -> Option<Lit> {
        self.outputs[bit.gate()].map(|it| it ^ bit.is_negated())
    }

    /// Gives the solver all the gates that a bit depends on.
    fn give(&mut self, bit: Bit) -> Lit {
        let mut pending = vec![bit];
        loop {
            if let Some(literal) = self.literal(bit) {
                return literal;
            }
            let Some(&last) = pending.last() else {
                unreachable!("the first bit is the last to be given");
            };
            let gate = self.circuit.gate(last.gate());
            match gate.inputs().iter().find(|&&it| self.literal(it).is_none()) {
                Some(&input) => pending.push(input),
                None => {
                    self.outputs[last.gate()] = Some(self.define(gate));
                    pending.pop();
                }
            }
        }
    }

    /// Tseitin's clauses, for a gate whose inputs have been given.
    fn define(&mut self, gate: Gate) -> Lit {
        let out = Lit::new(self.sat.new_var_default(), true);
        let inputs = gate.inputs().iter().filter_map(|&it| self.literal(it));
        let clauses = match (gate, &inputs.collect::<Vec<_>>()[..]) {
            (Gate::False, _) => vec![vec![!out]],
            (Gate::And(_), &[a, b]) => vec![vec![!out, a], vec![!out, b], vec![out, !a, !b]],
            (Gate::Xor(_), &[a, b]) => vec![
                vec![!out, a, b],
                vec![!out, !a, !b],
                vec![out, !a, b],
                vec![out, a, !b],
            ],
            (Gate::If(_), &[test, then, otherwise]) => vec![
                vec![!out, !test, then],
                vec![out, !test, !then],
                vec![!out, test, otherwise],
                vec![out, test, !otherwise],
                // These two follow, and help propagation.
                vec![!out, then, otherwise],
                vec![out, !then, !otherwise],
            ],
            _ => Vec::new(),
        };
        for mut clause in clauses {
            self.sat.add_clause_reuse(&mut clause);
        }
        let pacer = self.sat.cb_mut();
        pacer.gates += 1;
        pacer.budget.meter.charge(GATE_COST);
        out
    }

    /// An unknown that nothing depends on is false.
    fn assignment(&self) -> Assignment {
        let mut values = Assignment(Vec::with_capacity(self.outputs.len()));
        for (index, output) in self.outputs.iter().enumerate() {
            let value = match self.circuit.gate(index) {
                Gate::False => false,
                Gate::Unknown => output.is_some_and(|it| self.sat.value_lit(it) == lbool::TRUE),
                Gate::And([a, b]) => values.bit(a) && values.bit(b),
                Gate::Xor([a, b]) => values.bit(a) != values.bit(b),
                Gate::If([test, then, otherwise]) => {
                    values.bit(if values.bit(test) { then } else { otherwise })
                }
            };
            values.0.push(value);
        }
        let meter = self.sat.cb().budget.meter;
        meter.charge(values.0.len() as u64);
        values
    }
}
