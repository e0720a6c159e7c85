//! Runs blocks, and turns what they set into a move or a failure.

use smallvec::SmallVec;

use super::{Evaluator, Node, Outcome};
use crate::language::code::{Action, NULL, Rule, Statement, Type, Value};
use crate::model::{Explanation, Failure, Values};
use crate::network::Slot;

/// A value given to a variable, or as a sleep.
#[derive(Clone, Copy)]
pub struct Write {
    pub value: Value,
    pub line: u32,
}

/// What a block did. It holds only the last write to each variable, in the order of the text.
#[derive(Default)]
pub struct Effects {
    pub writes: SmallVec<[(usize, Write); 4]>,
    pub sleep: Option<Write>,
}

impl Evaluator<'_, '_> {
    pub(super) fn run(&mut self, action: &Action) -> Effects {
        let mut effects = Effects::default();
        self.block(&action.block, &mut effects);
        effects
    }

    fn block(&mut self, block: &[Statement], effects: &mut Effects) {
        let outer = self.locals.len();
        for statement in block {
            match *statement {
                Statement::Assign {
                    variable,
                    ref value,
                    line,
                } => {
                    let write = Write {
                        value: self.value(&value.expr),
                        line,
                    };
                    self.tell_write(variable, write);
                    effects.writes.retain(|&mut (other, _)| other != variable);
                    effects.writes.push((variable, write));
                }
                Statement::Let(ref term) => {
                    let value = self.told_value(term);
                    self.locals.push(value);
                }
                Statement::Sleep { ref rounds, line } => {
                    effects.sleep = Some(Write {
                        value: self.told_value(rounds),
                        line,
                    });
                }
                Statement::If {
                    ref arms,
                    ref otherwise,
                } => {
                    let chosen = arms
                        .iter()
                        .find(|(condition, _)| self.told_value(condition) == 1);
                    self.tell_branch(arms, chosen.map(|(condition, _)| condition));
                    if let Some((_, branch)) = chosen {
                        self.block(branch, effects);
                    } else if let Some((line, branch)) = otherwise {
                        self.tell_line(*line, String::new);
                        self.block(branch, effects);
                    }
                }
            }
            if effects.sleep.is_some() {
                break;
            }
        }
        self.locals.truncate(outer);
    }
}

impl Node<'_> {
    /// A value in the form in which it is stored, in range or not.
    pub(super) fn encode(self, variable: usize, value: Value) -> Value {
        match self.code().variables[variable].ty {
            Type::Node(_) if value == NULL => 0,
            Type::Node(_) => self.world.topology.id(value as Slot).into(),
            _ => value,
        }
    }

    pub(super) fn can_store(self, variable: usize, value: Value) -> bool {
        match self.code().variables[variable].ty {
            Type::Node(_) => {
                value == NULL || self.world.topology.are_adjacent(self.slot, value as Slot)
            }
            _ => self.instance.variables[variable].allows(value),
        }
    }

    pub(super) fn wake(
        self,
        action: &Action,
        listener: Option<&mut Explanation>,
    ) -> Result<Outcome, Box<Failure>> {
        let mut evaluator = self.evaluator(listener);
        evaluator.tell_line(action.line, String::new);
        let effects = evaluator.run(action);
        let outcome = self.commit(&effects, evaluator.draws)?;
        evaluator.tell_wakeup(&outcome);
        Ok(outcome)
    }

    /// The move of the first enabled rule.
    pub(super) fn follow(
        self,
        rules: &[Rule],
        listener: Option<&mut Explanation>,
    ) -> Result<Option<Outcome>, Box<Failure>> {
        let mut evaluator = self.evaluator(listener);
        for rule in rules {
            if let Some(guard) = &rule.guard {
                if evaluator.told_value(guard) != 1 {
                    continue;
                }
            } else {
                evaluator.tell_line(rule.action.line, String::new);
            }
            let witness = evaluator.witness.filter(|_| rule.guard.is_some());
            let effects = evaluator.run(&rule.action);
            if rule.guard.is_some() || self.would_change(&effects) {
                evaluator.tell_rule(Some(rule), witness);
                return self.commit(&effects, evaluator.draws).map(Some);
            }
        }
        evaluator.tell_rule(None, None);
        Ok(None)
    }

    pub(super) fn enables(self, rule: &Rule) -> bool {
        let mut evaluator = self.evaluator(None);
        match &rule.guard {
            Some(guard) => evaluator.holds(&guard.expr),
            None => self.would_change(&evaluator.run(&rule.action)),
        }
    }

    fn would_change(self, effects: &Effects) -> bool {
        let stored = self.stored();
        let differs = |&(variable, write): &(usize, Write)| {
            self.encode(variable, write.value) != stored[variable]
        };
        effects.writes.iter().any(differs)
    }

    fn commit(self, effects: &Effects, draws: u64) -> Result<Outcome, Box<Failure>> {
        let mut values = Values::from_slice(self.stored());
        for &(variable, write) in &effects.writes {
            if !self.can_store(variable, write.value) {
                return Err(self.failure(write.line, self.bad_write(variable, write.value)));
            }
            values[variable] = self.encode(variable, write.value);
        }
        let longest = self.instance.longest_sleep;
        let sleep = match effects.sleep {
            None => 0,
            Some(Write { value, .. }) if (1..=longest as Value).contains(&value) => value as u64,
            Some(Write { value, line }) => {
                let rounds = self.show(value, Type::Integer);
                let problem = format!("sleep {rounds}, outside the clock's range, 1..{longest}");
                return Err(self.failure(line, problem));
            }
        };
        Ok(Outcome {
            values,
            sleep,
            drew: draws > 0,
        })
    }

    /// Continues "node 3 would ".
    fn bad_write(self, variable: usize, value: Value) -> String {
        let register = &self.instance.variables[variable];
        let name = &register.name;
        let ty = self.code().variables[variable].ty;
        match ty {
            Type::Node(_) => format!(
                "point {name} at {}, which is not its neighbor",
                self.show(value, ty)
            ),
            _ if value == NULL => format!("set {name} to null, which only a pointer can hold"),
            _ => format!(
                "set {name} to {value}, outside its range, {}..{}",
                register.min, register.max
            ),
        }
    }

    fn failure(self, line: u32, problem: String) -> Box<Failure> {
        let node = self.id();
        Box::new(Failure {
            round: self.world.round,
            node,
            line,
            message: format!("node {node} would {problem}"),
        })
    }
}
