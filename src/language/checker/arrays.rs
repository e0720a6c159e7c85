//! Checks the uses of arrays and of inputs on edges: their cells, and their values as a range.

use super::expressions::{ME, Typed, UNKNOWN};
use super::types::NODE;
use super::{Checker, Place};
use crate::diagnostic::Span;
use crate::language::code::{self, Declared, Range, Reach, Type};
use crate::language::resolver::Meaning;
use crate::language::syntax::{self, Expr, ExprKind, Name};
use crate::language::vocabulary::RANGES;

impl Checker<'_> {
    /// Whether it takes an index.
    pub(super) fn has_cells(&self, declared: Declared) -> bool {
        matches!(declared, Declared::Array(_)) || self.code.is_per_neighbor(declared)
    }

    /// How one of its cells is written, as in `bit[v]`.
    pub(super) fn some_cell(&self, declared: Declared) -> String {
        let name = &self.code.declared(declared).name;
        match self.code.is_per_neighbor(declared) {
            true => format!("{name}[v]"),
            false => format!("{name}[i]"),
        }
    }

    /// The node and the array that a name or a field stands for. `help` is for when it is no array.
    fn array(&mut self, array: &Expr, help: &str) -> Option<(code::Expr, Declared)> {
        let (owner, name): (Typed, &Name) = match &array.kind {
            ExprKind::Field(node, name) => (self.within_reach(array.span, node)?, name),
            ExprKind::Name(name) => (ME, name),
            _ => return None,
        };
        match self.names.meaning(name.span)? {
            Meaning::Variable(declared) if self.has_cells(declared) => self
                .admit_read(array.span, declared, owner.1)
                .then(|| (self.heard(owner), declared)),
            _ => {
                self.report(name.span, format!("`{}` is not an array", name.text), help);
                None
            }
        }
    }

    /// What a cell holds. A pointer in one cannot be read through.
    fn cell_type(&self, declared: Declared) -> Type {
        match self.code.declared(declared).ty {
            Type::Node(_) => NODE,
            ty => ty,
        }
    }

    pub(super) fn cell(&mut self, array: &Expr, index: &Expr) -> Typed {
        let help = "leave the index out; a neighbor's variable is `v.x`, and an array is declared as in \
            `var bit[N]: bool`";
        let Some((owner, declared)) = self.array(array, help) else {
            return UNKNOWN;
        };
        let index = self.index(declared, index);
        let cell = code::Expr::Cell(Box::new([owner, index]), declared);
        (cell, self.cell_type(declared))
    }

    pub(super) fn index(&mut self, declared: Declared, index: &Expr) -> code::Expr {
        let wanted = match self.code.is_per_neighbor(declared) {
            true => NODE,
            false => Type::Integer,
        };
        self.nested(index.span, |it| (it.of_type(index, wanted), wanted))
            .0
    }

    /// A range, and the type of its members.
    pub(super) fn range(&mut self, range: &syntax::Range) -> (Range, Type) {
        let unknown = (Range::Neighbors, Type::Unknown);
        match range {
            syntax::Range::Neighbors(span) if self.allows(*span, Place::Move) => {
                (Range::Neighbors, Type::Node(Reach::Neighbor))
            }
            syntax::Range::Neighbors(_) => unknown,
            syntax::Range::Interval(low, high) => {
                (Range::Interval(self.ends([low, high])), Type::Integer)
            }
            syntax::Range::Array(array) => match self.array(array, RANGES) {
                Some((owner, declared)) => {
                    (Range::Cells(owner, declared), self.cell_type(declared))
                }
                None => unknown,
            },
        }
    }

    /// Refuses an array that stands where one value must.
    pub(super) fn refuse_whole_array(&mut self, span: Span, declared: Declared) {
        let name = self.code.declared(declared).name.clone();
        let cell = self.some_cell(declared);
        self.report(
            span,
            format!("`{name}` has many values, and one is needed here"),
            format!("take one, as in `{cell}`, or go over all, as in `exists x in {name}: …`"),
        );
    }
}
