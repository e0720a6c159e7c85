//! Compiles conditions, as jumps.

use super::Compiler;
use crate::language::code::{Comparison, Connective, Expr, Unary};
use crate::language::instruction::{Instruction, Label, Reg, reg};

/// How deep short defs are written out within each other. Each level may multiply the code.
const MOST_INLINED: u32 = 2;
const MOST_SHORT_OPERANDS: usize = 4;

/// Whether it is a few tests of variables and defs, which take less time than a call.
fn is_short(condition: &Expr) -> bool {
    match condition {
        Expr::Logic(_, list) => list.len() <= MOST_SHORT_OPERANDS && list.iter().all(is_plain),
        _ => is_plain(condition),
    }
}

fn is_plain(test: &Expr) -> bool {
    match test {
        Expr::Unary(Unary::Not, operand) => is_name(operand),
        Expr::Compare(_, pair) => pair.iter().all(is_name),
        _ => is_name(test),
    }
}

fn is_name(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(_) | Expr::Constant(_) | Expr::Me => true,
        Expr::Read(owner, _) => is_name(owner),
        Expr::Call(_, arguments) => arguments.is_empty(),
        _ => false,
    }
}

impl Compiler<'_> {
    /// Jumps to `target` if the condition comes to `when`, and otherwise goes on.
    pub(super) fn jump_when(&mut self, condition: &Expr, when: bool, target: Label) {
        let functions = &self.code.functions;
        match condition {
            Expr::Call(function, arguments)
                if arguments.is_empty()
                    && !self.is_traced()
                    && self.body.inlined < MOST_INLINED
                    && is_short(&functions[*function].body.expr) =>
            {
                self.body.inlined += 1;
                self.jump_when(&functions[*function].body.expr, when, target);
                self.body.inlined -= 1;
            }
            Expr::Unary(Unary::Not, operand) => self.jump_when(operand, !when, target),
            Expr::Compare(comparison, pair) => {
                let operands = [self.value(&pair[0]), self.value(&pair[1])];
                self.compare(*comparison, operands, when, target);
            }
            Expr::Logic(connective, operands) => {
                self.decide(*connective, when, target, &mut |it, decisive, decided| {
                    it.operands(operands, decisive, decided);
                });
            }
            Expr::Quantified(connective, over) => {
                self.decide(*connective, when, target, &mut |it, decisive, decided| {
                    it.quantify(over, decisive, decided);
                });
            }
            _ => {
                let value = self.value(condition);
                self.jump_on_equality(when, [value, reg::ONE], target);
            }
        }
    }

    pub(super) fn jump_on_equality(&mut self, when: bool, [left, right]: [Reg; 2], target: Label) {
        self.emit(if when {
            Instruction::JumpIfEqual {
                left,
                right,
                target,
            }
        } else {
            Instruction::JumpIfUnequal {
                left,
                right,
                target,
            }
        });
    }

    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        operands: [Reg; 2],
        when: bool,
        target: Label,
    ) {
        match comparison {
            Comparison::Equal => self.jump_on_equality(when, operands, target),
            Comparison::NotEqual => self.jump_on_equality(!when, operands, target),
            _ => self.emit(Instruction::JumpOnOrder {
                comparison,
                when,
                left: operands[0],
                right: operands[1],
                target,
            }),
        }
    }

    /// One true part decides an `or` or an `exists`, and one false part an `and` or a `forall`. `parts`
    /// is given that decisive value, and the label to jump to on finding it.
    fn decide(
        &mut self,
        connective: Connective,
        when: bool,
        target: Label,
        parts: &mut dyn FnMut(&mut Self, bool, Label),
    ) {
        let decisive = connective == Connective::Or;
        if decisive == when {
            return parts(self, decisive, target);
        }
        let decided = self.label();
        parts(self, decisive, decided);
        self.jump(target);
        self.place(decided);
    }

    /// The witness is that of the operand that decides, or else the first.
    fn operands(&mut self, operands: &[Expr], decisive: bool, decided: Label) {
        let first_witness = self.register();
        self.trace(first_witness, reg::NULL);
        for operand in operands {
            self.trace(reg::WITNESS, reg::NULL);
            // All operands of a false `or` have a part in it.
            if !decisive {
                self.trace(reg::SAW_TOTAL, reg::ZERO);
            }
            self.jump_when(operand, decisive, decided);
            if self.is_traced() {
                let known = self.label();
                self.jump_on_equality(false, [first_witness, reg::NULL], known);
                self.copy(first_witness, reg::WITNESS);
                self.place(known);
            }
        }
        self.trace(reg::WITNESS, first_witness);
    }
}
