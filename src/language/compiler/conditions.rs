//! Compiles conditions, as jumps.

use super::Compiler;
use crate::language::code::{Comparison, Connective, Expr, Unary};
use crate::language::instruction::{Instruction, Label, Reg, reg};

impl Compiler<'_> {
    /// Jumps to `target` if the condition comes to `when`, and otherwise goes on.
    pub(super) fn jump_when(&mut self, condition: &Expr, when: bool, target: Label) {
        match condition {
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
