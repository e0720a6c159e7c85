//! Checks claims. Each comes down to a few derived values, which read no farther than the neighbors.

use std::collections::HashMap;

use super::expressions::{ME, Typed, UNKNOWN};
use super::types::NODE;
use super::{Checker, Context, Future, Gathering, Place, Scope};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::code::{
    self, Assertion, Claim, ClaimKind, Comparison, Connective, Derived, DerivedId, Field, Part,
    Reach, Term, Type, Unary,
};
use crate::language::resolver::Meaning;
use crate::language::syntax::{self, Declaration, DeclarationKind, Expr, ExprKind, Name};

const POTENTIAL: &str = "potential";
/// So many parts of a broken claim are shown.
const MOST_PARTS: usize = 4;

impl Checker<'_> {
    /// Checks every claim, once all else has been.
    pub(super) fn claims(&mut self, declarations: &[Declaration]) {
        let is_repeat = |it: &Declaration| matches!(it.kind, DeclarationKind::Repeat { .. });
        let is_synchronous = declarations.iter().any(is_repeat);
        let mut names = HashMap::new();
        for &Declaration { keyword, ref kind } in declarations {
            match kind {
                DeclarationKind::Claim(_) | DeclarationKind::Potential(_) if is_synchronous => {
                    let help = "say what the last round must give in `legitimate`";
                    self.report(keyword, "a synchronous program has no claims", help);
                }
                DeclarationKind::Potential(_) if self.sleeps => self.report(
                    keyword,
                    "only rules have a potential, since a round may change nothing",
                    "write a `lemma`, as in `lemma Name: eventually e within c`",
                ),
                DeclarationKind::Potential(terms) => self.potential(keyword, terms),
                DeclarationKind::Claim(claim) => {
                    self.require_own_name(&claim.name, &mut names);
                    self.claim(keyword, claim);
                }
                _ => {}
            }
        }
    }

    fn require_own_name(&mut self, name: &Name, earlier: &mut HashMap<String, Span>) {
        if name.text == POTENTIAL {
            let message = "a `spec` or a `lemma` cannot be called `potential`";
            self.report(name.span, message, "choose another name");
        } else if let Some(first) = earlier.insert(name.text.clone(), name.span) {
            let (text, line) = (&name.text, self.line(first));
            let message = format!("there is already a claim called `{text}`, on line {line}");
            let diagnostic = Diagnostic::new(name.span, message, "rename one of the two");
            self.diagnostics
                .push(diagnostic.related(first, "the first"));
        }
    }

    fn claim(&mut self, keyword: Span, claim: &syntax::Claim) {
        let when = claim.when.as_ref();
        let when = when.map(|it| self.condition(it, Future::Hidden));
        let (assertion, parts) = match &claim.assertion {
            syntax::Assertion::Always(test) => (
                Assertion::Always(self.condition(test, Future::Open)),
                self.parts(test, Future::Open),
            ),
            syntax::Assertion::Stays(test) => self.stays(test),
            syntax::Assertion::Eventually { goal, within } => {
                let assertion = Assertion::Eventually {
                    goal: self.condition(goal, Future::Hidden),
                    within: within.as_ref().map(|it| self.constant(it, Type::Integer)),
                };
                (assertion, self.parts(goal, Future::Hidden))
            }
        };
        let (syntax::Assertion::Always(test)
        | syntax::Assertion::Stays(test)
        | syntax::Assertion::Eventually { goal: test, .. }) = &claim.assertion;
        self.code.claims.push(Claim {
            condition: test.span.one_line(self.source),
            name: claim.name.text.clone(),
            kind: match claim.is_spec {
                true => ClaimKind::Spec,
                false => ClaimKind::Lemma,
            },
            line: self.line(keyword),
            when,
            assertion,
            parts,
        });
    }

    /// `always not e or next(e)`.
    fn stays(&mut self, test: &Expr) -> (Assertion, Vec<Part>) {
        let value = self.condition(test, Future::Hidden);
        let [before, after] = before_and_after(value, Type::Boolean);
        let is_false = code::Expr::Unary(Unary::Not, Box::new(before));
        let is_kept = code::Expr::Logic(Connective::Or, vec![is_false, after]);
        let text = test.span.one_line(self.source);
        let is_kept = self.derive(format!("the staying of {text}"), Derived::Value(is_kept));
        let part = Part {
            text,
            value,
            ty: Type::Boolean,
            is_followed: true,
        };
        (Assertion::Always(is_kept), vec![part])
    }

    /// The first sum that a step changes must fall.
    fn potential(&mut self, keyword: Span, terms: &[Expr]) {
        let (mut arms, mut parts) = (Vec::new(), Vec::new());
        for expr in terms {
            let (term, _) = self.in_scope(Scope::new(Place::Claim), |it| {
                it.summand(Gathering::Declaration(POTENTIAL), expr)
            });
            let text = expr.span.one_line(self.source);
            let each = self.derive_value(term);
            let sum = self.derive(format!("the sum of {text}"), Derived::Total(each));
            let compared =
                |how| code::Expr::Compare(how, before_and_after(sum, Type::Integer).into());
            arms.push((
                compared(Comparison::NotEqual),
                compared(Comparison::Greater),
            ));
            parts.push(Part {
                text: format!("total({text})"),
                value: sum,
                ty: Type::Integer,
                is_followed: true,
            });
        }
        let falls = code::Expr::If(arms, Box::new(code::Expr::Literal(0)));
        let falls = self.derive("the fall of the potential".into(), Derived::Value(falls));
        self.code.claims.push(Claim {
            condition: String::new(),
            name: POTENTIAL.into(),
            kind: ClaimKind::Potential,
            line: self.line(keyword),
            when: None,
            assertion: Assertion::Always(falls),
            parts,
        });
    }

    fn term_of_claim(&mut self, expr: &Expr, future: Future) -> Term {
        let context = Context {
            future,
            ..Place::Claim.into()
        };
        self.in_scope(Scope::new(context), |it| it.term(expr)).0
    }

    fn condition(&mut self, test: &Expr, future: Future) -> DerivedId {
        let term = self.term_of_claim(test, future);
        self.require(test.span, term.ty, Type::Boolean);
        self.derive_value(term)
    }

    /// The first few names and calls that a condition joins.
    fn parts(&mut self, test: &Expr, future: Future) -> Vec<Part> {
        let mut parts: Vec<Part> = Vec::new();
        let mut pending = vec![test];
        while let Some(expr) = pending.pop().filter(|_| parts.len() < MOST_PARTS) {
            let text = expr.span.one_line(self.source);
            if let Some(operands) = self.operands(expr) {
                pending.extend(operands.into_iter().rev());
            } else if parts.iter().all(|it| it.text != text) {
                let term = self.term_of_claim(expr, future);
                parts.push(Part {
                    text,
                    ty: term.ty,
                    value: self.derive_value(term),
                    is_followed: false,
                });
            }
        }
        parts
    }

    /// Nothing if the expression is best shown as a whole.
    fn operands<'e>(&self, expr: &'e Expr) -> Option<Vec<&'e Expr>> {
        use ExprKind::*;
        Some(match &expr.kind {
            Number(_) | Boolean(_) | Null | Me => Vec::new(),
            Name(name) if matches!(self.names.meaning(name.span), Some(Meaning::Choice { .. })) => {
                Vec::new()
            }
            Group(inside) | Not(inside) | Negate(inside) => vec![inside],
            Compare(_, left, right) => vec![left, right],
            Logic(_, operands) => operands.iter().collect(),
            Arithmetic(first, rest) => {
                let rest = rest.iter().map(|(_, operand)| operand);
                [&**first].into_iter().chain(rest).collect()
            }
            _ => return None,
        })
    }

    pub(super) fn next(&mut self, span: Span, operand: &Expr) -> Typed {
        let (message, help) = match self.scope.context.future {
            Future::Open => {
                self.scope.context.future = Future::Entered;
                let (checked, ty) = self.expr(operand);
                self.scope.context.future = Future::Open;
                return (code::Expr::Next(Box::new(checked)), ty);
            }
            Future::Entered => (
                "a `next` cannot stand in another",
                "a claim looks one step ahead; for more, write `eventually e within c`",
            ),
            Future::Hidden if self.place() == Place::Claim => (
                "`next` may stand only in the condition of `always`",
                "write it as in `always x <= next(x)`; `stays e` means `always not e or next(e)`",
            ),
            Future::Hidden if self.place() <= Place::Assumption => (
                "this must be a constant, so it has no `next` value",
                "use numbers, parameters, `n`, `m`, `Delta`, `M` and `D`",
            ),
            Future::Hidden => (
                "only a claim can see the `next` configuration",
                "set the new value with `x := …`, or write `lemma Name: always x <= next(x)`",
            ),
        };
        self.report_use(Diagnostic::new(span, message, help));
        UNKNOWN
    }

    pub(super) fn enabled_in_claim(&mut self, node: Typed) -> Typed {
        let id = self.derive("the enabled nodes".into(), Derived::Enabled);
        Self::read_derived(node, id, Type::Boolean)
    }

    /// `v.f`: the def with this index, at a node that is within reach.
    pub(super) fn def_at(&mut self, node: Typed, name: &Name, def: usize) -> Typed {
        let span = name.span;
        if !self.defs[def].arguments.is_empty() {
            let message = format!("`{}` takes arguments, so it cannot follow `.`", name.text);
            self.report(
                span,
                message,
                "name what you need with a def that takes none",
            );
            return UNKNOWN;
        }
        let (checked, _) = self.in_scope(Scope::new(self.scope.context), |checker| {
            checker.nested(span, |it| it.call_def(span, def, &[]))
        });
        let ty = match (checked.1, node.1) {
            (ty, Type::Node(Reach::Me)) | (Type::Node(Reach::Me), ty) => ty,
            (Type::Node(_), _) => NODE,
            (ty, _) => ty,
        };
        let id = self.derive_value(self.term_at(span, checked));
        Self::read_derived(node, id, ty)
    }

    /// What has the same text is derived once. What nobody wrote has words in its place.
    pub(super) fn derive(&mut self, text: String, derived: Derived) -> DerivedId {
        *self.derived.entry(text).or_insert_with(|| {
            self.code.derived.push(derived);
            DerivedId(self.code.derived.len() - 1)
        })
    }

    /// The term uses no name that is bound outside it.
    pub(super) fn derive_value(&mut self, term: Term) -> DerivedId {
        match term.expr {
            code::Expr::Read(of, Field::Derived(id, _)) if matches!(*of, code::Expr::Me) => id,
            expr => self.derive(term.span.text(self.source).into(), Derived::Value(expr)),
        }
    }

    pub(super) fn read_derived((node, _): Typed, id: DerivedId, ty: Type) -> Typed {
        (code::Expr::Read(Box::new(node), Field::Derived(id, ty)), ty)
    }
}

/// A derived value at this node, before and after the step.
fn before_and_after(id: DerivedId, ty: Type) -> [code::Expr; 2] {
    let read = || Checker::read_derived(ME, id, ty).0;
    [read(), code::Expr::Next(Box::new(read()))]
}
