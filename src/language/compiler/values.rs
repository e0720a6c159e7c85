//! Compiles an expression for its value.

use super::{Compiler, Mode};
use crate::language::code::{Expr, Field, Fold, Term, Type};
use crate::language::instruction::{Instruction, Note, Reg, reg};

/// Whether it is the same at every node, and has no loop or def that could make it slow.
fn can_fold(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(_) | Expr::Fact(_) | Expr::Constant(_) => true,
        Expr::Unary(_, operand) => can_fold(operand),
        Expr::Power(pair) => pair.iter().all(can_fold),
        Expr::Arithmetic(first, rest) => can_fold(first) && rest.iter().all(|it| can_fold(&it.1)),
        Expr::Min(list) | Expr::Max(list) => list.iter().all(can_fold),
        _ => false,
    }
}

fn is_own_id(expr: &Expr) -> bool {
    matches!(expr, Expr::Read(owner, Field::Id) if matches!(**owner, Expr::Me))
}

impl Compiler<'_> {
    /// Gives the register that then holds the value.
    pub(super) fn value(&mut self, expr: &Expr) -> Reg {
        match expr {
            Expr::Literal(value) => self.literal(*value),
            Expr::Constant(id) => reg::constant(*id),
            Expr::Local(index) => self.body.locals[*index],
            Expr::Round => reg::ROUND,
            Expr::Me => {
                self.body.reads.has_place = true;
                reg::ME
            }
            Expr::Enabled(text) => {
                self.body.reads_enabled = Some(*text);
                reg::ENABLED
            }
            Expr::Call(function, arguments) => self.call(*function, arguments),
            Expr::Next(operand) => {
                let mode = std::mem::replace(&mut self.body.mode, Mode::Next);
                let value = self.value(operand);
                self.body.mode = mode;
                value
            }
            _ => {
                let to = self.register();
                if self.body.mode != Mode::Constant && can_fold(expr) {
                    let routine = self.expression(Mode::Constant, expr);
                    self.compiled.folded.push((to, routine));
                } else {
                    self.compute(to, expr);
                }
                to
            }
        }
    }

    /// The same, for a term whose line is lit with its value.
    pub(super) fn told_value(&mut self, term: &Term) -> Reg {
        self.trace(reg::WITNESS, reg::NULL);
        let of = self.value(&term.expr);
        let Term { line, ty, .. } = *term;
        self.tell(Note::Value { line, ty, of });
        of
    }

    /// Puts the value in a register that no part of the expression reads.
    fn compute(&mut self, to: Reg, expr: &Expr) {
        let instruction = match *expr {
            Expr::Fact(fact) => Instruction::Fact { to, fact },
            Expr::Pred => Instruction::Pred { to },
            Expr::Succ => Instruction::Succ { to },
            Expr::Total(index) => Instruction::Total {
                to,
                index: index as u32,
            },
            Expr::Distance(index) => Instruction::Distance {
                to,
                index: index as u32,
            },
            Expr::Read(ref owner, field) => self.read(to, owner, field),
            Expr::Cell(ref operands, declared) => return self.cell(to, operands, declared),
            Expr::Heard(ref node) => Instruction::Heard {
                to,
                of: self.value(node),
            },
            Expr::Unary(unary, ref operand)
                if unary == self.listed_primes && is_own_id(operand) =>
            {
                Instruction::OwnPrime { to }
            }
            Expr::Unary(unary, ref operand) => {
                let of = self.value(operand);
                Instruction::Unary { to, unary, of }
            }
            Expr::Power(ref pair) => Instruction::Power {
                to,
                base: self.value(&pair[0]),
                exponent: self.value(&pair[1]),
            },
            Expr::PickBetween(picker, ref pair) => {
                let (low, high) = (self.value(&pair[0]), self.value(&pair[1]));
                self.tell(Note::OfferBetween { picker, low, high });
                Instruction::PickBetween {
                    picker,
                    to,
                    low,
                    high,
                }
            }
            Expr::Arithmetic(ref first, ref rest) => {
                let mut left = self.value(first);
                for &(operator, ref operand) in rest {
                    let right = self.value(operand);
                    self.emit(Instruction::Arithmetic {
                        to,
                        operator,
                        left,
                        right,
                    });
                    left = to;
                }
                return;
            }
            Expr::Compare(..) | Expr::Logic(..) | Expr::Quantified(..) => {
                return self.truth(to, expr);
            }
            Expr::If(ref arms, ref otherwise) => return self.choice(to, arms, otherwise),
            Expr::Min(ref list) => return self.extreme(to, Fold::Min, list),
            Expr::Max(ref list) => return self.extreme(to, Fold::Max, list),
            Expr::Fold(fold, ref over) => return self.fold(to, fold, over),
            Expr::Literal(_)
            | Expr::Constant(_)
            | Expr::Local(_)
            | Expr::Round
            | Expr::Me
            | Expr::Enabled(_)
            | Expr::Next(_)
            | Expr::Call(..) => Instruction::Copy {
                to,
                from: self.value(expr),
            },
        };
        self.emit(instruction);
    }

    fn read(&mut self, to: Reg, owner: &Expr, field: Field) -> Instruction {
        // What is derived may be the same at every node, so reading one's own has no place.
        let of = match (owner, field) {
            (Expr::Me, Field::Derived(..)) => reg::ME,
            _ => self.value(owner),
        };
        let (variable, ty) = match field {
            Field::Id => return Instruction::Id { to, of },
            Field::Degree => return Instruction::Degree { to, of },
            Field::Root => return Instruction::Root { to, of },
            Field::Input(index) => {
                return Instruction::NodeInput {
                    to,
                    of,
                    input: index as u32,
                    kind: self.code.inputs[index].values.ty.into(),
                };
            }
            Field::Variable(index) => (self.column(index), self.code.variables[index].ty),
            Field::Derived(id, ty) => (self.column(self.code.stored_columns() + id.0), ty),
        };
        match ty {
            // Only a variable holds a node as its id.
            Type::Node(_) if matches!(field, Field::Variable(_)) => {
                Instruction::Pointer { to, of, variable }
            }
            Type::Boolean => Instruction::Boolean { to, of, variable },
            _ => Instruction::Number { to, of, variable },
        }
    }

    fn truth(&mut self, to: Reg, condition: &Expr) {
        let end = self.label();
        self.copy(to, reg::ZERO);
        self.jump_when(condition, false, end);
        self.copy(to, reg::ONE);
        self.place(end);
    }

    fn choice(&mut self, to: Reg, arms: &[(Expr, Expr)], otherwise: &Expr) {
        let end = self.label();
        for (condition, value) in arms {
            let next = self.label();
            self.jump_when(condition, false, next);
            self.compute(to, value);
            self.jump(end);
            self.place(next);
        }
        self.compute(to, otherwise);
        self.place(end);
    }

    fn extreme(&mut self, to: Reg, fold: Fold, list: &[Expr]) {
        let items: Vec<Reg> = list.iter().map(|expr| self.value(expr)).collect();
        let (mut so_far, rest) = match items[..] {
            [first, _, ..] => (first, &items[1..]),
            _ => (reg::NULL, &items[..]),
        };
        for &item in rest {
            self.extreme_of_two(to, fold, [so_far, item]);
            so_far = to;
        }
    }

    pub(super) fn extreme_of_two(&mut self, to: Reg, fold: Fold, [left, right]: [Reg; 2]) {
        self.emit(match fold {
            Fold::Min => Instruction::Least { to, left, right },
            _ => Instruction::Greatest { to, left, right },
        });
    }

    fn call(&mut self, function: usize, arguments: &[Expr]) -> Reg {
        // The checker counts each argument among the locals while the next is worked out.
        let outer = self.body.locals.len();
        for argument in arguments {
            let value = self.value(argument);
            self.body.locals.push(value);
        }
        let values = self.body.locals.split_off(outer);
        let def = self.subroutine(function, values.len());
        self.body.reads_enabled = self.body.reads_enabled.or(def.routine.reads_enabled);
        self.body.reads.add(&def.reads);
        let (link, stamp, target) = (def.link, def.stamp, def.routine.entry);
        if values.is_empty() && !self.is_traced() {
            self.emit(Instruction::CallOnce {
                link,
                stamp,
                target,
            });
            return def.result;
        }
        for (&to, from) in def.arguments.iter().zip(values) {
            self.copy(to, from);
        }
        self.emit(Instruction::Call { link, target });
        // The next call would overwrite it.
        let to = self.register();
        self.copy(to, def.result);
        to
    }
}
