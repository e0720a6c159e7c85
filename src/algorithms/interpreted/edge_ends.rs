//! How the arrays with a cell for each neighbor look, at a node's ends of its edges.

use crate::language::code::{Declared, Type};
use crate::language::{Instance, NodeEvaluator};
use crate::model::{EndLook, Fill, Mark, Text};

/// The first such array of each kind. The inspector shows all.
pub struct EdgeEnds {
    /// Of numbers or names.
    stripe: Option<usize>,
    /// Of booleans.
    bead: Option<usize>,
    pointer: Option<usize>,
}

impl EdgeEnds {
    pub fn of(instance: &Instance) -> Self {
        let code = instance.program().code();
        let first = |is_wanted: fn(Type) -> bool| {
            let mut arrays = code.arrays.iter();
            arrays.position(|it| it.numbers.is_none() && is_wanted(it.cell.ty))
        };
        Self {
            stripe: first(|ty| matches!(ty, Type::Integer | Type::Choice(_))),
            bead: first(|ty| ty == Type::Boolean),
            pointer: first(|ty| matches!(ty, Type::Node(_))),
        }
    }

    pub fn look(&self, node: &NodeEvaluator, port: usize) -> EndLook {
        let instance = node.instance;
        let read = |array| {
            (
                instance.spec(Declared::Array(array)),
                node.stored_cell(array, port),
            )
        };
        let stripe = self.stripe.map(|array| match read(array) {
            (spec, value) if is_scale(instance, array) => {
                Fill::level(value.abs_diff(spec.min), spec.size() - 1)
            }
            (_, value) => Fill::Category(value as u32),
        });
        let text = match (self.stripe.map(read), self.pointer.map(read)) {
            (Some((spec, value)), _) => spec.show(value),
            (None, Some((_, id @ 1..))) => format!("→ {id}"),
            _ => String::new(),
        };
        EndLook {
            stripe,
            // Hollow beads would only clutter a colored edge.
            bead: (self.bead.map(|array| read(array).1 == 1)).filter(|&it| it || stripe.is_none()),
            text,
        }
    }

    pub fn legend(&self, instance: &Instance) -> impl Iterator<Item = (Mark, Text)> {
        let stripe = self.stripe.map(|array| match is_scale(instance, array) {
            true => (Mark::Stripe(Fill::Level(170)), array),
            false => (Mark::Stripe(Fill::Category(1)), array),
        });
        let bead = self.bead.map(|array| (Mark::Bead, array));
        stripe.into_iter().chain(bead).map(|(mark, array)| {
            let name = &instance.spec(Declared::Array(array)).name;
            (mark, format!("{name}[v]").into())
        })
    }
}

fn is_scale(instance: &Instance, array: usize) -> bool {
    instance.program().code().arrays[array].cell.is_ordered
}
