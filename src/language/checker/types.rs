//! Which types fit together, and what to say when they do not.

use super::Checker;
use crate::diagnostic::Span;
use crate::language::code::{Reach, Type};

pub const NODE: Type = Type::Node(Reach::Anywhere);

/// The type of a value that is either of the two, if there is one.
pub fn common(one: Type, other: Type) -> Option<Type> {
    match (one, other) {
        (Type::Unknown, _) | (_, Type::Unknown) => Some(Type::Unknown),
        (Type::Null, Type::Boolean) | (Type::Boolean, Type::Null) => None,
        // It is no longer sure to be this node.
        (Type::Null, Type::Node(reach)) | (Type::Node(reach), Type::Null) => {
            Some(Type::Node(reach.max(Reach::Neighbor)))
        }
        (Type::Null, ty) | (ty, Type::Null) => Some(ty),
        (Type::Node(one), Type::Node(other)) => Some(Type::Node(one.max(other))),
        _ => (one == other).then_some(one),
    }
}

impl Checker<'_> {
    fn describe(&self, ty: Type) -> String {
        match ty {
            Type::Integer => "an integer".into(),
            Type::Boolean => "true or false".into(),
            Type::Choice(of) => format!("one of {{{}}}", self.code.choices[of].join(", ")),
            Type::Node(_) => "a node".into(),
            Type::Null | Type::Unknown => "null".into(),
        }
    }

    /// Refuses an expression that is not of the type `wanted`. Gives their common type.
    pub(super) fn require(&mut self, span: Span, found: Type, wanted: Type) -> Type {
        if let Some(ty) = common(found, wanted) {
            return ty;
        }
        let quote = self.quote(span);
        let code = if quote.starts_with('`') {
            quote.trim_matches('`')
        } else {
            "…"
        };
        let help = match (found, wanted) {
            (Type::Integer, Type::Boolean) if matches!(code, "0" | "1") => {
                "write `true` or `false`".into()
            }
            (Type::Integer, Type::Boolean) => format!("compare it, as in `{code} > 0`"),
            (Type::Node(_), Type::Boolean) => format!("compare it, as in `{code} != null`"),
            (Type::Choice(of), Type::Boolean) => {
                format!("compare it, as in `{code} = {}`", self.code.choices[of][0])
            }
            (Type::Null, _) => "a boolean is never null: write `false`".into(),
            (Type::Boolean, Type::Integer) => format!("write `if {code} then 1 else 0`"),
            (Type::Node(_), Type::Integer) => format!("its id is `{code}.id`"),
            (Type::Integer, Type::Node(_)) => {
                "compare ids, as in `v.id = 1`, or pick a node: `min(v for v in N if …)`".into()
            }
            (_, Type::Choice(of)) => {
                format!(
                    "write one of those names, such as `{}`",
                    self.code.choices[of][0]
                )
            }
            _ => format!("write {} here", self.describe(wanted)),
        };
        let (found, wanted) = (self.describe(found), self.describe(wanted));
        self.report(
            span,
            format!("{quote} is {found}, but must be {wanted}"),
            help,
        );
        Type::Unknown
    }

    /// Refuses a type whose values have no order.
    pub(super) fn require_order(&mut self, span: Span, ty: Type) -> Type {
        self.id_use.reads_ids |= matches!(ty, Type::Node(_));
        if !matches!(ty, Type::Boolean | Type::Choice(_)) {
            return ty;
        }
        let message = format!(
            "{} is {}, which has no order",
            self.quote(span),
            self.describe(ty)
        );
        self.report(span, message, "compare it with `=` or `!=`");
        Type::Unknown
    }
}
