//! Compiles reads of arrays, and of inputs on edges.

use super::{Compiler, Mode};
use crate::language::code::{Declared, Expr, Operator};
use crate::language::instruction::{Instruction, Reg, reg};

impl Compiler<'_> {
    /// The cell of a node, by its index.
    pub(super) fn cell(&mut self, to: Reg, [owner, index]: &[Expr; 2], declared: Declared) {
        let (of, index) = (self.value(owner), self.value(index));
        // A loop over all the neighbors has the place at hand.
        if of == reg::ME && self.neighbor_loops.contains(&index) && !self.code.hears_awake {
            return self.cell_at(to, [of, index + 1], declared);
        }
        let place = self.register();
        self.emit(match declared {
            Declared::Array(array) if !self.code.is_per_neighbor(declared) => Instruction::Offset {
                to: place,
                index,
                array: array as u32,
            },
            _ => Instruction::Port {
                to: place,
                of,
                neighbor: index,
            },
        });
        self.cell_at(to, [of, place], declared);
    }

    /// Gives the register for the place of a node's last cell, which is negative if it has none.
    pub(super) fn last_place(&mut self, of: Reg, declared: Declared) -> Reg {
        let to = self.register();
        let [left, right] = match declared {
            Declared::Array(array) if !self.code.is_per_neighbor(declared) => {
                let ends = self.code.arrays[array].numbers;
                ends.map_or([reg::NULL; 2], |[low, high]| [high, low].map(reg::constant))
            }
            _ => {
                self.emit(Instruction::Degree { to, of });
                [to, reg::ONE]
            }
        };
        self.emit(Instruction::Arithmetic {
            to,
            operator: Operator::Subtract,
            left,
            right,
        });
        to
    }

    /// The cell of a node, by its place in its array.
    pub(super) fn cell_at(&mut self, to: Reg, [of, place]: [Reg; 2], declared: Declared) {
        let kind = self.code.declared(declared).ty.into();
        let instruction = match declared {
            Declared::Input(input) => Instruction::EdgeInput {
                to,
                of,
                place,
                input: input as u16,
                kind,
            },
            Declared::Array(array) | Declared::Variable(array) => {
                let column = self.column(self.code.variables.len());
                self.body.reads.columns.insert(column as usize);
                let before = match self.body.mode {
                    Mode::Next => self.code.arrays.len(),
                    _ => 0,
                };
                Instruction::Cell {
                    to,
                    of,
                    place,
                    array: (before + array) as u16,
                    kind,
                }
            }
        };
        self.emit(instruction);
    }
}
