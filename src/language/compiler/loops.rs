//! Compiles loops.

use super::Compiler;
use crate::language::code::{Comparison, Expr, Field, Fold, Loop, Range, Type};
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
        self.each(&over.range, &tests, &mut |compiler| compiler.jump(decided));
    }

    pub(super) fn fold(&mut self, to: Reg, fold: Fold, over: &Loop) {
        let member = self.body.locals.len();
        let is_over_neighbors = matches!(over.range, Range::Neighbors);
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
        self.each(&over.range, &filter, &mut |compiler| {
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
    pub(super) fn each(&mut self, range: &Range, tests: &[Test], visit: &mut dyn FnMut(&mut Self)) {
        let (to, _cursor) = (self.register(), self.register());
        let [body, next, end] = [self.label(), self.label(), self.label()];
        let is_traced = self.is_traced();
        self.quietly(&mut |it| {
            let (member, again) = it.begin_loop(range, to, [body, end]);
            if is_traced {
                let is_node = matches!(range, Range::Neighbors);
                it.copy(reg::WITNESS, if is_node { member } else { reg::NULL });
            }
            it.body.locals.push(member);
            for &(test, wanted) in tests {
                it.jump_when(test, !wanted, next);
            }
            visit(it);
            it.body.locals.pop();
            it.place(next);
            it.emit(again);
            it.place(end);
        });
        self.trace(reg::WITNESS, reg::NULL);
    }

    /// Compiles a loop up to where it has its member. Gives the register of that, and the instruction that
    /// goes on to the next.
    fn begin_loop(
        &mut self,
        range: &Range,
        to: Reg,
        [body, end]: [Label; 2],
    ) -> (Reg, Instruction) {
        let target = body;
        match range {
            Range::Neighbors => {
                self.neighbor_loops.push(to);
                self.emit(Instruction::FirstNeighbor { to, target: end });
                self.place(body);
                (to, Instruction::NextNeighbor { to, target })
            }
            Range::Interval(ends) => {
                let [low, high] = ends.map(reg::constant);
                self.compare(Comparison::AtMost, [low, high], false, end);
                self.copy(to, low);
                self.place(body);
                (to, Instruction::NextNumber { to, high, target })
            }
            Range::Cells(owner, declared) => {
                let of = self.value(owner);
                let high = self.last_place(of, *declared);
                self.jump_on_equality(true, [of, reg::NULL], end);
                self.compare(Comparison::AtMost, [reg::ZERO, high], false, end);
                self.copy(to, reg::ZERO);
                self.place(body);
                let member = self.register();
                self.cell_at(member, [of, to], *declared);
                (member, Instruction::NextNumber { to, high, target })
            }
        }
    }
}
