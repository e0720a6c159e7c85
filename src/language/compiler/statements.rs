//! Compiles what a node does: blocks and rules.

use super::Compiler;
use crate::language::code::{Form, Rule, Statement, Term, Value};
use crate::language::instruction::{Instruction, Label, Note, Reg, reg};

/// A longer condition goes by its line.
const LONGEST_QUOTE: usize = 40;

type Arms = [(Term, Vec<Statement>)];

impl Compiler<'_> {
    pub(super) fn action(&mut self) {
        match &self.code.form {
            Form::Sleeping { action, .. } => {
                self.tell(Note::Line(action.line));
                self.whole(&action.block);
            }
            Form::Synchronous { round, .. } => self.whole(&round.block),
            Form::Rules(rules) if self.code.used.is_empty() => {
                self.rules(rules, true, &mut Self::stop)
            }
            Form::Rules(_) => self.composition(),
        }
    }

    pub(super) fn guards(&mut self, rules: &[Rule]) {
        self.rules(rules, false, &mut Self::stop);
    }

    /// A block that is all of its routine.
    pub(super) fn whole(&mut self, block: &[Statement]) {
        self.block(block);
        self.emit(Instruction::Stop { result: reg::NULL });
    }

    /// Ends the routine with the index of a rule, or null.
    fn stop(&mut self, index: Option<Value>) {
        let result = index.map_or(reg::NULL, |index| self.literal(index));
        self.emit(Instruction::Stop { result });
    }

    /// The first enabled rule of each text.
    fn composition(&mut self) {
        let result = self.register();
        self.copy(result, reg::NULL);
        for text in self.code.texts() {
            let next_text = self.label();
            self.rules(text.rules, true, &mut |it, index| {
                if index.is_some() {
                    it.copy(result, reg::ZERO);
                    it.emit(Instruction::Keep);
                    it.jump(next_text);
                }
            });
            self.place(next_text);
        }
        self.emit(Instruction::Stop { result });
    }

    /// Finds the first enabled rule, and if it `moves`, runs its block. `leave` compiles what follows a
    /// rule, and what follows if there is none.
    fn rules(
        &mut self,
        rules: &[Rule],
        moves: bool,
        leave: &mut dyn FnMut(&mut Self, Option<Value>),
    ) {
        for (index, rule) in (0..).zip(rules) {
            let next = self.label();
            let witness = self.register();
            if let Some(guard) = &rule.guard {
                self.jump_unless(guard, next);
                self.trace(witness, reg::WITNESS);
                if moves {
                    self.block(&rule.action.block);
                }
            } else {
                self.trace(witness, reg::NULL);
                self.tell(Note::Line(rule.action.line));
                self.block(&rule.action.block);
                self.emit(Instruction::JumpIfUnchanged { target: next });
            }
            self.tell_finding(format!("rule {} enabled", rule.name), witness);
            leave(self, Some(index));
            self.place(next);
        }
        let base = self
            .code
            .used
            .iter()
            .find(|it| std::ptr::eq(&*it.rules, rules));
        let finding = match base {
            Some(base) => format!("no rule of {} enabled", base.name),
            None if self.code.used.is_empty() => "no rule enabled".into(),
            None => "no rule of its own enabled".into(),
        };
        self.tell_finding(finding, reg::NULL);
        leave(self, None);
    }

    fn block(&mut self, block: &[Statement]) {
        let outer = self.body.locals.len();
        for statement in block {
            self.statement(statement);
        }
        self.body.locals.truncate(outer);
    }

    fn statement(&mut self, statement: &Statement) {
        match *statement {
            Statement::Assign {
                variable,
                ref value,
                line,
            } => {
                let of = self.value(&value.expr);
                self.tell(Note::Write { line, variable, of });
                self.emit(Instruction::Write {
                    variable: variable as u32,
                    from: of,
                    line,
                });
            }
            Statement::AssignCell {
                array,
                ref index,
                ref value,
                line,
            } => {
                let (index, of) = (self.value(index), self.value(&value.expr));
                self.tell(Note::WriteCell {
                    line,
                    array,
                    index,
                    of,
                });
                self.emit(Instruction::WriteCell {
                    array: array as u16,
                    index,
                    from: of,
                    line,
                });
            }
            Statement::For {
                ref range,
                ref block,
                line,
            } => {
                self.tell(Note::Line(line));
                let is_told = self.is_traced() || self.body.is_in_told_loop;
                let was_told = std::mem::replace(&mut self.body.is_in_told_loop, is_told);
                self.each(range, &[], &mut |it| it.block(block));
                self.body.is_in_told_loop = was_told;
            }
            Statement::Let(ref term) => {
                let value = self.told_value(term);
                self.body.locals.push(value);
            }
            Statement::Sleep { ref rounds, line } => {
                let from = self.told_value(rounds);
                self.emit(Instruction::Sleep { from, line });
            }
            Statement::If {
                ref arms,
                ref otherwise,
            } => self.branches(arms, otherwise.as_ref()),
        }
    }

    fn branches(&mut self, arms: &Arms, otherwise: Option<&(u32, Vec<Statement>)>) {
        // A rule's sentence has its name instead.
        let tells = self.is_traced() && matches!(self.code.form, Form::Sleeping { .. });
        let end = self.label();
        for (condition, block) in arms {
            let next = self.label();
            self.jump_unless(condition, next);
            if tells {
                self.tell_finding(format!("{} true", self.quote(condition)), reg::WITNESS);
            }
            self.block(block);
            self.jump(end);
            self.place(next);
        }
        match arms {
            [(only, _)] if tells => {
                self.tell_finding(format!("{} false", self.quote(only)), reg::WITNESS);
            }
            [(first, _), .., (last, _)] if tells => {
                let (first, last) = (first.line, last.line);
                let text = format!("the conditions of lines {first} to {last} false");
                self.tell_finding(text, reg::NULL);
            }
            _ => {}
        }
        if let Some((line, block)) = otherwise {
            self.tell(Note::Line(*line));
            self.block(block);
        }
        self.place(end);
    }

    /// A listener is told the condition's value, so traced code works that out first.
    fn jump_unless(&mut self, condition: &Term, target: Label) {
        if self.is_traced() {
            let value = self.told_value(condition);
            self.jump_on_equality(false, [value, reg::ONE], target);
        } else {
            self.jump_when(&condition.expr, false, target);
        }
    }

    fn quote(&self, condition: &Term) -> String {
        match condition.span.one_line(self.source) {
            text if text.len() <= LONGEST_QUOTE => format!("“{text}”"),
            _ => format!("the condition of line {}", condition.line),
        }
    }

    fn tell_finding(&mut self, text: String, witness: Reg) {
        self.tell(Note::Finding { text, witness });
    }
}
