//! Compiles loops.

use super::{Compiler, Mode};
use crate::language::code::{Comparison, Expr, Field, Fold, Loop, Type};
use crate::language::instruction::{Instruction, Label, Note, Reg, reg};

/// A condition, and the value that it must have.
type Test<'a> = (&'a Expr, bool);

fn is_local(expr: &Expr, index: usize) -> bool {
    matches!(*expr, Expr::Local(it) if it == index)
}

/// The variable, if this reads one of the loop's member.
fn variable_of(expr: &Expr, member: usize) -> Option<usize> {
    match expr {
        Expr::Read(owner, Field::Variable(variable)) if is_local(owner, member) => Some(*variable),
        _ => None,
    }
}

impl Compiler<'_> {
    /// Jumps to `decided` at the first member whose item is `decisive`. If it is a neighbor, it is the witness.
    pub(super) fn quantify(&mut self, over: &Loop, decisive: bool, decided: Label) {
        let filter = over.filter.iter().map(|filter| (filter, true));
        let tests: Vec<Test> = filter.chain([(&over.item, decisive)]).collect();
        self.each(over, &tests, &mut |compiler| compiler.jump(decided));
    }

    pub(super) fn fold(&mut self, to: Reg, fold: Fold, over: &Loop) {
        let member = self.body.locals.len();
        let is_over_neighbors = over.interval.is_none();
        let number = variable_of(&over.item, member)
            .filter(|&it| self.code.variables[it].ty == Type::Integer);
        if let (Fold::Min | Fold::Max, Some(variable), None) = (fold, number, &over.filter) {
            self.emit(Instruction::ExtremeAround {
                to,
                variable: self.column(variable),
                is_least: fold == Fold::Min,
            });
            return self.trace(reg::WITNESS, reg::NULL);
        }

        let (carries, height) = (self.register(), self.register());
        match fold {
            Fold::Min | Fold::Max => self.copy(to, reg::NULL),
            Fold::Count => self.copy(to, reg::ZERO),
            Fold::Sum => {
                self.copy(to, reg::ZERO);
                self.copy(carries, reg::ZERO);
            }
            Fold::Mex | Fold::Pick(..) => self.emit(Instruction::Height { to: height }),
        }

        let done = self.label();
        let filter: Vec<Test> = over.filter.iter().map(|filter| (filter, true)).collect();
        self.each(over, &filter, &mut |compiler| {
            let item = match fold {
                Fold::Count => reg::ONE,
                _ => compiler.value(&over.item),
            };
            match fold {
                Fold::Min | Fold::Max => compiler.extreme_of_two(to, fold, [to, item]),
                Fold::Count | Fold::Sum => compiler.emit(Instruction::Sum { to, carries, item }),
                Fold::Mex | Fold::Pick(..) => compiler.emit(Instruction::Push { item }),
            }
            // Neighbors come in order, so the first is the least.
            if fold == Fold::Min && is_over_neighbors && is_local(&over.item, member) {
                compiler.jump(done);
            }
        });
        self.place(done);
        self.trace(reg::WITNESS, reg::NULL);

        match fold {
            Fold::Min | Fold::Max | Fold::Count => {}
            Fold::Sum => {
                let exact = self.label();
                self.jump_on_equality(true, [carries, reg::ZERO], exact);
                self.copy(to, reg::NULL);
                self.place(exact);
            }
            Fold::Mex => self.emit(Instruction::Mex { to, height }),
            Fold::Pick(picker, ty) => {
                self.tell(Note::OfferItems { picker, ty, height });
                self.emit(Instruction::PickItem { picker, to, height });
            }
        }
    }

    /// Runs `visit` for each member of the range that passes the tests.
    fn each(&mut self, over: &Loop, tests: &[Test], visit: &mut dyn FnMut(&mut Self)) {
        let (to, _cursor) = (self.register(), self.register());
        let [body, next, end] = [self.label(), self.label(), self.label()];
        let mode = self.body.mode;
        if self.is_traced() {
            self.body.mode = Mode::Quiet;
        }

        let interval = over.interval.map(|ends| ends.map(reg::constant));
        if let Some([low, high]) = interval {
            self.compare(Comparison::AtMost, [low, high], false, end);
            self.copy(to, low);
        } else {
            self.emit(Instruction::FirstNeighbor { to, target: end });
        }
        self.place(body);
        if mode == Mode::Traced {
            self.copy(reg::WITNESS, interval.map_or(to, |_| reg::NULL));
        }

        self.body.locals.push(to);
        for &(test, wanted) in tests {
            self.jump_when(test, !wanted, next);
        }
        visit(self);
        self.body.locals.pop();

        self.place(next);
        let target = body;
        self.emit(match interval {
            Some([_, high]) => Instruction::NextNumber { to, high, target },
            None => Instruction::NextNeighbor { to, target },
        });
        self.place(end);
        self.body.mode = mode;
        self.trace(reg::WITNESS, reg::NULL);
    }
}
