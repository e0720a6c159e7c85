//! Bounds a program's operations from its text alone, so that limits apply before anything runs. This
//! only refuses programs: budgets are charged for the instructions that really run.
//!
//! Each operator, name and statement counts once, and a prime 100. A loop counts its body for every
//! member of its range, and an `if` its conditions and its costliest branch. Another node's array over its
//! neighbors has Δ members.

use std::ops::{Add, Mul};

use super::code::*;
use crate::diagnostic::Span;

/// Looking up a prime takes about as long as so many operations.
pub const PRIME_COST: u64 = 100;

/// A number of operations, as a polynomial in the node's degree. All its arithmetic saturates.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cost(Vec<u64>);

/// The most operations that a program can take on one network.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct WorstCase {
    /// For all its constants.
    pub constants: u64,
    /// For all that one node evaluates.
    pub node: Cost,
}

impl Cost {
    fn fixed(operations: u64) -> Self {
        Self(vec![operations])
    }

    pub fn at(&self, degree: u64) -> u64 {
        let horner = |sum: u64, &next: &u64| sum.saturating_mul(degree).saturating_add(next);
        self.0.iter().rev().fold(0, horner)
    }

    fn for_each_neighbor(mut self) -> Self {
        self.0.insert(0, 0);
        self
    }

    fn merge(mut self, other: Self, combine: fn(u64, u64) -> u64) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        for (mine, theirs) in self.0.iter_mut().zip(other.0) {
            *mine = combine(*mine, theirs);
        }
        self
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.merge(other, u64::saturating_add)
    }
}

impl Mul<u64> for Cost {
    type Output = Self;

    fn mul(self, times: u64) -> Self {
        Self(
            self.0
                .into_iter()
                .map(|it| it.saturating_mul(times))
                .collect(),
        )
    }
}

/// Counts for one network, whose constants give the sizes of ranges.
pub struct CostEstimator<'a> {
    code: &'a Code,
    /// Those worked out so far, which are all that what is counted can use.
    pub constants: Vec<Value>,
    functions: Vec<Option<Cost>>,
    /// Δ, which bounds the cells of a neighbor.
    delta: u64,
    /// Of deciding whether the node is enabled.
    enabled: Cost,
}

impl<'a> CostEstimator<'a> {
    pub fn new(code: &'a Code, delta: u64) -> Self {
        Self {
            code,
            delta,
            constants: Vec::new(),
            functions: vec![None; code.functions.len()],
            enabled: Cost::default(),
        }
    }

    /// The cost of each part of one node's work, with its place.
    pub fn parts(&mut self, layers: usize) -> Vec<(Span, Cost)> {
        let code = self.code;
        let mut parts = Vec::new();
        match &code.form {
            Form::Sleeping { action, .. } => parts.push((action.span, self.block(&action.block))),
            Form::Rules(_) => {
                for rule in code.texts().flat_map(|text| text.rules) {
                    let guard = self.all(rule.guard.iter().map(|guard| &guard.expr));
                    parts.push((rule.action.span, guard + self.block(&rule.action.block)));
                }
            }
            Form::Synchronous { start, round, .. } => {
                let copying = Cost::fixed(code.variables.len() as u64);
                let once = self.block(&start.block) + copying.clone();
                parts.push((start.span, once.clone().for_each_neighbor() + once));
                parts.push((
                    round.span,
                    (self.block(&round.block) + copying) * layers as u64,
                ));
            }
        }
        // A move copies all of the node's cells.
        if let Some((_, cost)) = parts.last_mut() {
            for array in 0..code.arrays.len() {
                *cost = cost.clone()
                    + self.for_each_cell(&Expr::Me, Declared::Array(array), Cost::fixed(1));
            }
        }
        self.enabled = parts
            .iter()
            .map(|(_, cost)| cost.clone())
            .fold(Cost::default(), Add::add);
        let shown = code.shows.iter().map(|show| &show.term).chain(&code.plot);
        let goals = code.texts().filter_map(|text| text.legitimate);
        for term in goals.chain(&code.totals).chain(shown).chain(&code.premises) {
            parts.push((term.span, self.expr(&term.expr)));
        }
        parts
    }

    fn block(&mut self, block: &[Statement]) -> Cost {
        let mut cost = Cost::fixed(block.len() as u64);
        for statement in block {
            cost = cost
                + match statement {
                    Statement::Assign { value: term, .. }
                    | Statement::Let(term)
                    | Statement::Sleep { rounds: term, .. } => self.expr(&term.expr),
                    Statement::AssignCell { index, value, .. } => self.all([index, &value.expr]),
                    Statement::For { range, block, .. } => {
                        let once = self.block(block) + Cost::fixed(1);
                        self.for_each(range, once)
                    }
                    Statement::If { arms, otherwise } => {
                        let conditions = self.all(arms.iter().map(|(it, _)| &it.expr));
                        let last = otherwise.iter().map(|(_, block)| block);
                        let branches = arms.iter().map(|(_, block)| block).chain(last);
                        conditions + costliest(branches.map(|branch| self.block(branch)))
                    }
                };
        }
        cost
    }

    pub fn all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) -> Cost {
        exprs
            .into_iter()
            .map(|expr| self.expr(expr))
            .fold(Cost::default(), Add::add)
    }

    pub fn expr(&mut self, expr: &Expr) -> Cost {
        let inside = match expr {
            Expr::Literal(_) | Expr::Fact(_) | Expr::Constant(_) | Expr::Local(_) => {
                Cost::default()
            }
            Expr::Round | Expr::Me | Expr::Pred | Expr::Succ => Cost::default(),
            Expr::Total(_) | Expr::Distance(_) => Cost::default(),
            Expr::Enabled(_) => self.enabled.clone(),
            Expr::Unary(Unary::Prime | Unary::BandPrime, operand) => {
                self.expr(operand) + Cost::fixed(PRIME_COST)
            }
            Expr::Read(operand, _)
            | Expr::Unary(_, operand)
            | Expr::Next(operand)
            | Expr::Heard(operand) => self.expr(operand),
            Expr::Power(pair)
            | Expr::Compare(_, pair)
            | Expr::PickBetween(_, pair)
            | Expr::Cell(pair, _) => self.all(&**pair),
            Expr::Arithmetic(first, rest) => {
                self.expr(first) + self.all(rest.iter().map(|(_, it)| it))
            }
            Expr::Logic(_, list) | Expr::Min(list) | Expr::Max(list) => self.all(list),
            Expr::If(arms, otherwise) => {
                let conditions = self.all(arms.iter().map(|(condition, _)| condition));
                let values = arms.iter().map(|(_, value)| value).chain([&**otherwise]);
                conditions + costliest(values.map(|value| self.expr(value)))
            }
            Expr::Quantified(_, over) | Expr::Fold(_, over) => self.over(over),
            Expr::Call(function, arguments) => self.all(arguments) + self.function(*function),
        };
        inside + Cost::fixed(1)
    }

    fn over(&mut self, over: &Loop) -> Cost {
        let once = self.expr(&over.item) + self.all(&over.filter) + Cost::fixed(1);
        self.for_each(&over.range, once)
    }

    fn for_each(&mut self, range: &Range, once: Cost) -> Cost {
        match range {
            Range::Neighbors => once.for_each_neighbor(),
            Range::Interval(ends) => self.for_each_number(*ends, once),
            Range::Cells(owner, declared) => {
                self.expr(owner) + self.for_each_cell(owner, *declared, once + Cost::fixed(1))
            }
        }
    }

    fn for_each_number(&self, ends: [ConstantId; 2], once: Cost) -> Cost {
        match ends.map(|end| self.constants[end.0]) {
            [low, high] if low == NULL || high < low => Cost::default(),
            [low, high] => once * (high.abs_diff(low) + 1),
        }
    }

    fn for_each_cell(&self, owner: &Expr, declared: Declared, once: Cost) -> Cost {
        if let Declared::Array(array) = declared
            && let Some(ends) = self.code.arrays[array].numbers
        {
            return self.for_each_number(ends, once);
        }
        match owner {
            Expr::Me => once.for_each_neighbor(),
            _ => once * self.delta,
        }
    }

    fn function(&mut self, index: usize) -> Cost {
        if let Some(known) = &self.functions[index] {
            return known.clone();
        }
        let cost = self.expr(&self.code.functions[index].body.expr);
        self.functions[index] = Some(cost.clone());
        cost
    }
}

fn costliest(costs: impl Iterator<Item = Cost>) -> Cost {
    costs.fold(Cost::default(), |most, cost| most.merge(cost, u64::max))
}
