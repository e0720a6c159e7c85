//! Checks calls, of built-in functions and of defs.

use std::collections::BTreeSet;

use super::expressions::{Typed, UNKNOWN};
use super::{Checker, Context, IdUse, Place, Scope};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::code::{self, Declared, Fold, Function, Type, Unary};
use crate::language::resolver::Meaning;
use crate::language::syntax::{Arguments, Declaration, DeclarationKind, Expr, Loop, Name, Range};
use crate::language::vocabulary::Builtin;
use crate::language::{MAX_NESTING, too_deep};
use crate::numbers::counted;

/// Far more than a text can hold, unless its defs are used with ever new mixes of types.
const MOST_EXPRESSIONS: usize = 500_000;

/// A way in which a def is used. It is checked once for each.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    def: usize,
    context: Context,
    arguments: Vec<Type>,
}

/// What came of checking a def for one [`Use`].
#[derive(Clone)]
pub struct Specialization {
    function: usize,
    reads: BTreeSet<Declared>,
    id_use: IdUse,
    nesting: usize,
}

impl Checker<'_> {
    pub(super) fn call(&mut self, span: Span, name: &Name, arguments: &Arguments) -> Typed {
        let text = &name.text;
        let (message, help) = match (self.names.meaning(name.span), arguments) {
            (None, _) => return UNKNOWN,
            (Some(Meaning::Def(def)), Arguments::List(list)) => {
                return self.call_def(span, def, list);
            }
            (Some(Meaning::Def(_)), _) => (
                format!("`{text}` takes plain values"),
                "only `min`, `max`, `sum`, `count`, `mex`, `random` and `any` take a range".into(),
            ),
            (Some(Meaning::Builtin(builtin)), _) if builtin.usage().contains('(') => {
                if let Some(checked) = self.call_builtin(span, builtin, arguments) {
                    return checked;
                }
                (
                    format!("`{text}` cannot take these arguments"),
                    format!("write it as in `{}`", builtin.usage()),
                )
            }
            (Some(Meaning::Variable(declared)), _) if self.has_cells(declared) => (
                format!("`{text}` is not a function"),
                format!("a cell has square brackets: `{}`", self.some_cell(declared)),
            ),
            (Some(Meaning::Variable(_) | Meaning::Builtin(_)), _) => (
                format!("`{text}` is not a function"),
                format!("write `{text}` for this node's, and `v.{text}` for a neighbor's"),
            ),
            (Some(_), _) => (
                format!("`{text}` is not a function"),
                format!("a product needs its sign: `{text} * (…)`"),
            ),
        };
        self.diagnostics.push(Diagnostic::new(span, message, help));
        UNKNOWN
    }

    /// Nothing if the arguments are not of a form that the function takes.
    fn call_builtin(
        &mut self,
        span: Span,
        builtin: Builtin,
        arguments: &Arguments,
    ) -> Option<Typed> {
        use Arguments::{List, Loop};
        Some(match (builtin, arguments) {
            (Builtin::Random, _) => {
                self.diagnostics.push(Diagnostic::new(
                    span,
                    "`random` must be the whole value of `:=`, `let` or `sleep`",
                    "draw in the action, as in `let coin = random(0..1)`, and then use `coin`",
                ));
                UNKNOWN
            }
            (Builtin::Any, _) => {
                self.diagnostics.push(Diagnostic::new(
                    span,
                    "`any` is the adversary's choice, and must be the whole value of `:=`, `let` or `sleep`",
                    "to ask about neighbors, write `exists v in N: …`; to choose, `let c = any(0..1)`",
                ));
                UNKNOWN
            }
            (Builtin::Min, Loop(over)) => self.fold(Fold::Min, over),
            (Builtin::Max, Loop(over)) => self.fold(Fold::Max, over),
            (Builtin::Sum, Loop(over)) => self.fold(Fold::Sum, over),
            (Builtin::Count, Loop(over)) => self.fold(Fold::Count, over),
            (Builtin::Mex, Loop(over)) => self.fold(Fold::Mex, over),
            (Builtin::Min, List(list)) if list.len() > 1 => self.extreme(code::Expr::Min, list),
            (Builtin::Max, List(list)) if list.len() > 1 => self.extreme(code::Expr::Max, list),
            (_, List(list)) => match (builtin, &list[..]) {
                (Builtin::Abs, [only]) => self.unary(Unary::Abs, only),
                (Builtin::Prime, [only]) => self.unary(Unary::Prime, only),
                (Builtin::BandPrime, [only]) => {
                    self.id_use.reads_m = true;
                    self.unary(Unary::BandPrime, only)
                }
                (Builtin::Total, [only]) => self.total(span, only),
                (Builtin::Everywhere, [only]) => self.everywhere(span, only),
                (Builtin::Distance, [only]) => self.distance(span, only),
                (Builtin::Next, [only]) => self.next(span, only),
                _ => return None,
            },
            _ => return None,
        })
    }

    fn extreme(&mut self, make: fn(Vec<code::Expr>) -> code::Expr, list: &[Expr]) -> Typed {
        let mut ty = None;
        let checked = list.iter().map(|expr| self.alike(expr, &mut ty)).collect();
        let ty = self.require_order(list[0].span, ty.unwrap_or(Type::Unknown));
        (make(checked), ty)
    }

    pub(super) fn fold(&mut self, fold: Fold, over: &Loop) -> Typed {
        let (checked, item) = self.over(over);
        let span = over.item.span;
        let ty = match (fold, item) {
            (Fold::Count | Fold::Sum, Type::Boolean) => {
                let binder = &over.binder.text;
                let test = span.one_line(self.source);
                let help = match &over.range {
                    Range::Array(array) => {
                        let array = array.span.one_line(self.source);
                        format!("write `count(1 for {binder} in {array} if {test})`")
                    }
                    _ => format!("write `count({binder} for {binder} in N if {test})`"),
                };
                self.report(span, "a condition to count by goes after `if`", help);
                Type::Integer
            }
            (Fold::Count, _) => Type::Integer,
            (Fold::Sum | Fold::Mex, _) => {
                self.require(span, item, Type::Integer);
                Type::Integer
            }
            (Fold::Min | Fold::Max, _) => {
                self.note_order(&checked.item);
                self.require_order(span, item)
            }
            (Fold::Pick(picker, _), _) => {
                return (code::Expr::Fold(Fold::Pick(picker, item), checked), item);
            }
        };
        (code::Expr::Fold(fold, checked), ty)
    }

    /// The defs that only claims use. All of a base count, unless something else uses them.
    pub(super) fn idle_defs(&self, declarations: &[Declaration]) -> Vec<Span> {
        let used = |is_claim: bool| -> BTreeSet<usize> {
            let uses = self.specializations.keys();
            let uses = uses.filter(|it| (it.context.place == Place::Claim) == is_claim);
            uses.map(|it| it.def).collect()
        };
        let (in_claims, elsewhere) = (used(true), used(false));
        let is_own = |name: Span| {
            let mut kinds = declarations.iter().map(|it| &it.kind);
            kinds.any(|it| matches!(it, DeclarationKind::Def(def) if def.name.span == name))
        };
        let names = self.defs.iter().map(|def| def.name.span).enumerate();
        let is_idle = |&(def, name): &(usize, Span)| {
            !elsewhere.contains(&def)
                && (in_claims.contains(&def) || (!self.code.used.is_empty() && !is_own(name)))
        };
        names.filter(is_idle).map(|it| it.1).collect()
    }

    pub(super) fn call_def(&mut self, span: Span, index: usize, arguments: &[Expr]) -> Typed {
        let def = self.defs[index];
        let name = &def.name.text;
        if arguments.len() != def.arguments.len() {
            let wanted: Vec<&str> = def.arguments.iter().map(|it| it.text.as_str()).collect();
            let message = format!(
                "`{name}` takes {}",
                counted(wanted.len() as u64, "argument")
            );
            let help = if wanted.is_empty() {
                format!("write `{name}` alone, or declare it as `def {name}(v) = …`")
            } else {
                format!("write `{name}({})`", wanted.join(", "))
            };
            self.diagnostics.push(Diagnostic::new(span, message, help));
            return UNKNOWN;
        }
        // Each argument waits on the stack of locals while the next is worked out.
        let outer = self.scope.locals.len();
        let mut checked = Vec::new();
        for argument in arguments {
            let (expr, ty) = self.expr(argument);
            checked.push(expr);
            self.scope.locals.push((None, ty));
        }
        let key = Use {
            def: index,
            context: self.scope.context,
            arguments: self.scope.locals.drain(outer..).map(|(_, ty)| ty).collect(),
        };
        let Some(found) = self.specialization(span, key) else {
            return UNKNOWN;
        };
        self.id_use.add(found.id_use);
        for &variable in &found.reads {
            self.note_read(span, variable, Some(name));
        }
        let ty = self.code.functions[found.function].body.ty;
        (code::Expr::Call(found.function, checked), ty)
    }

    /// Nothing if that would pass a limit.
    fn specialization(&mut self, span: Span, key: Use) -> Option<Specialization> {
        let found = match self.specializations.get(&key) {
            Some(found) => found.clone(),
            None if self.expressions_checked > MOST_EXPRESSIONS => {
                self.report_use(Diagnostic::new(
                    span,
                    "the defs are used with too many different types to check",
                    "use each def with fewer mixes of types",
                ));
                return None;
            }
            None => {
                let made = self.specialize(span, &key);
                self.specializations.insert(key, made.clone());
                made
            }
        };
        if self.nesting + found.nesting > MAX_NESTING {
            self.report_use(too_deep(span));
            return None;
        }
        self.deepest = self.deepest.max(self.nesting + found.nesting);
        Some(found)
    }

    fn specialize(&mut self, used_at: Span, key: &Use) -> Specialization {
        let def = self.defs[key.def];
        let binders = def.arguments.iter().map(|argument| Some(argument.span));
        let scope = Scope {
            locals: binders.zip(key.arguments.iter().copied()).collect(),
            ..Scope::new(key.context)
        };
        let deepest_outside = std::mem::replace(&mut self.deepest, self.nesting);
        self.uses.push((def, used_at));
        let ((body, scope), id_use) =
            self.noting_ids(|it| it.in_scope(scope, |it| it.term(&def.body)));
        self.uses.pop();
        self.code.functions.push(Function { body });
        Specialization {
            function: self.code.functions.len() - 1,
            reads: scope.reads,
            id_use,
            nesting: std::mem::replace(&mut self.deepest, deepest_outside) - self.nesting,
        }
    }
}
