//! Checks the declarations of variables, arrays and inputs.

use super::Checker;
use crate::language::code::{Array, ConstantId, Input, Reach, Type, Variable};
use crate::language::resolver::Meaning;
use crate::language::syntax::{self, Domain, Expr, Range};
use crate::language::{MAX_STORED, too_many_values};
use crate::limits::MAX_INPUTS;

impl Checker<'_> {
    pub(super) fn variable(&mut self, variable: &syntax::Variable) {
        let name = &variable.name;
        match name.text.as_str() {
            "clock" => self.report(
                name.span,
                "a variable cannot be called `clock`",
                "choose another name; the longest sleep is declared as `clock: 1..10`",
            ),
            "ect" => self.report(
                name.span,
                "`ect` is the elaborate transformer's own variable",
                "choose another name",
            ),
            _ => {}
        }
        if variable.indices.is_none() && self.code.variables.len() == MAX_STORED {
            self.diagnostics
                .push(too_many_values(name.span, MAX_STORED as i128 + 1));
        }
        let ((numbers, values), id_use) = self.noting_ids(|it| {
            let numbers = match &variable.indices {
                Some(Range::Interval(low, high)) => Some(it.ends([low, high])),
                _ => None,
            };
            (numbers, it.values(variable))
        });
        self.code.stores_ids |= id_use.reads_m;
        match variable.indices {
            None => self.code.variables.push(values),
            Some(_) => self.code.arrays.push(Array {
                cell: values,
                numbers,
            }),
        }
    }

    pub(super) fn input(&mut self, input: &syntax::Variable) {
        let name = &input.name;
        if let Some(Range::Interval(low, high)) = &input.indices {
            let help = format!("write `input {0}: …`, or `input {0}[N]: …`", name.text);
            let message = "an input has one value at each node, or one on each edge";
            self.report(low.span.to(high.span), message, help);
        }
        if matches!(input.domain, Domain::Neighbor) {
            let help = "write `0..K`, `bool` or `{A, B}`; to mark an edge, `input marked[N]: bool`";
            self.report(name.span, "an input cannot be a pointer", help);
        }
        if self.code.inputs.len() == MAX_INPUTS {
            let message = format!("this is past the limit of {MAX_INPUTS} inputs");
            self.report(name.span, message, "use fewer");
        }
        let values = self.values(input);
        self.code.inputs.push(Input {
            values,
            is_on_edges: input.indices.is_some(),
        });
    }

    pub(super) fn ends(&mut self, ends: [&Expr; 2]) -> [ConstantId; 2] {
        ends.map(|end| self.constant(end, Type::Integer))
    }

    fn values(&mut self, variable: &syntax::Variable) -> Variable {
        let (ty, range) = match &variable.domain {
            Domain::Boolean => (Type::Boolean, None),
            Domain::Neighbor => (Type::Node(Reach::Neighbor), None),
            Domain::Choice(values) => {
                match values.first().and_then(|it| self.names.meaning(it.span)) {
                    Some(Meaning::Choice { of, .. }) => (Type::Choice(of), None),
                    _ => (Type::Unknown, None),
                }
            }
            Domain::Interval(low, high) => (Type::Integer, Some(self.ends([low, high]))),
        };
        Variable {
            name: variable.name.text.clone(),
            ty,
            range,
            is_ordered: false,
            text: self.text,
        }
    }
}
