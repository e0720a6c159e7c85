//! Checks what sees the whole network: `total`, `everywhere`, `distance` and `legitimate`.
//!
//! In a claim each becomes a derived value. Elsewhere it rests on the totals that a run keeps.

use super::expressions::{ME, Typed, UNKNOWN};
use super::{Checker, Context, Gathering, Place, Scope};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::code::{self, Comparison, Derived, DerivedId, Term, Type, Unary};
use crate::language::syntax::Expr;

impl Checker<'_> {
    pub(super) fn total(&mut self, span: Span, summand: &Expr) -> Typed {
        if !self.sees_all(span, "total") {
            return UNKNOWN;
        }
        let term = self.summand(Gathering::Function("total"), summand);
        if self.place() == Place::Claim {
            return self.gathered(span, term, Derived::Total, Type::Integer);
        }
        (code::Expr::Total(self.add_total(term)), Type::Integer)
    }

    pub(super) fn everywhere(&mut self, span: Span, test: &Expr) -> Typed {
        if !self.sees_all(span, "everywhere") {
            return UNKNOWN;
        }
        let mut term = self.condition_of_each(Gathering::Function("everywhere"), test);
        if self.place() == Place::Claim {
            return self.gathered(span, term, Derived::Everywhere, Type::Boolean);
        }
        term.expr = code::Expr::Unary(Unary::Not, Box::new(term.expr));
        let exceptions = code::Expr::Total(self.add_total(term));
        let sides = Box::new([exceptions, code::Expr::Literal(0)]);
        (code::Expr::Compare(Comparison::Equal, sides), Type::Boolean)
    }

    pub(super) fn distance(&mut self, span: Span, test: &Expr) -> Typed {
        if !self.sees_all(span, "distance") {
            return UNKNOWN;
        }
        if self.place() == Place::Claim {
            let term = self.condition_of_each(Gathering::Function("distance"), test);
            return self.gathered(span, term, Derived::Distance, Type::Integer);
        }
        let term = self.condition_of_each(Gathering::Landmarks, test);
        let total = self.add_total(term);
        self.code.distances.push(total);
        let index = self.code.distances.len() - 1;
        (code::Expr::Distance(index), Type::Integer)
    }

    pub(super) fn legitimate(&mut self, span: Span) -> Typed {
        if self.place() != Place::Claim {
            let message = "only a claim can ask whether the network is `legitimate`";
            let help = "a node cannot know that; name its own condition with `def`";
            self.report_use(Diagnostic::new(span, message, help));
            return UNKNOWN;
        }
        if !self.sees_all(span, "legitimate") {
            return UNKNOWN;
        }
        let id = self.derive("the legitimacy".into(), Derived::Legitimate);
        Self::read_derived(ME, id, Type::Boolean)
    }

    /// Refuses the word at `span`, unless the whole network can be seen from here.
    fn sees_all(&mut self, span: Span, word: &str) -> bool {
        let (message, help) = match self.scope.context.gathering {
            None if self.place() == Place::Assumption && word != "distance" => {
                self.id_use.gathers = true;
                return true;
            }
            _ if self.place() < Place::Observer => (
                "only `legitimate`, `show` and claims see the whole network".into(),
                "a node reads its neighbors: write `sum(v.x for v in N)` or `forall v in N: …`",
            ),
            None => return true,
            Some(Gathering::Function("total")) if word == "total" => (
                "a `total` cannot stand in another".into(),
                "compare the two totals instead",
            ),
            Some(Gathering::Function(outer) | Gathering::Premise(outer)) => (
                format!("`{word}` cannot stand in `{outer}`"),
                "write the two side by side instead",
            ),
            Some(Gathering::Landmarks) => (
                format!("`{word}` cannot stand in `distance`"),
                "write the two side by side instead",
            ),
            Some(Gathering::Declaration(outer)) => (
                format!(
                    "`{word}` cannot stand in `{outer}`, which adds up over all nodes by itself"
                ),
                "write what one node adds",
            ),
        };
        self.report_use(Diagnostic::new(span, message, help));
        false
    }

    /// Refuses a variable, or `enabled`, where only what never moves may be read.
    pub(super) fn allows_moving_part(&mut self, span: Span) -> bool {
        let quote = self.quote(span);
        let (message, help) = match self.scope.context.gathering {
            Some(Gathering::Landmarks) => (
                format!("outside a claim, `distance` cannot read {quote}"),
                "measure to a node that stays the same, as in `distance(root)`, or write a `spec`",
            ),
            Some(Gathering::Premise(_)) => (
                format!("an assumption cannot read {quote}, since a fault may change that"),
                "assume something of inputs, `id`, `degree`, `root` and constants",
            ),
            _ => return true,
        };
        self.report_use(Diagnostic::new(span, message, help));
        false
    }

    /// An expression that each node works out by itself, with no name that is bound outside it.
    fn term_of_each(&mut self, gathering: Gathering, expr: &Expr) -> Term {
        let (place, gathering) = match (self.place(), gathering) {
            (Place::Assumption, Gathering::Function(word)) => {
                (Place::Observer, Gathering::Premise(word))
            }
            unchanged => unchanged,
        };
        let context = Context {
            place,
            gathering: Some(gathering),
            ..self.scope.context
        };
        self.in_scope(Scope::new(context), |it| it.term(expr)).0
    }

    pub(super) fn summand(&mut self, gathering: Gathering, expr: &Expr) -> Term {
        let term = self.term_of_each(gathering, expr);
        if term.ty != Type::Boolean {
            self.require(expr.span, term.ty, Type::Integer);
        }
        term
    }

    fn condition_of_each(&mut self, gathering: Gathering, expr: &Expr) -> Term {
        let term = self.term_of_each(gathering, expr);
        self.require(expr.span, term.ty, Type::Boolean);
        term
    }

    fn add_total(&mut self, term: Term) -> usize {
        self.code.totals.push(term);
        self.code.totals.len() - 1
    }

    /// The call at `span` in a claim, which gathers `term`.
    fn gathered(
        &mut self,
        span: Span,
        term: Term,
        gather: fn(DerivedId) -> Derived,
        ty: Type,
    ) -> Typed {
        let each = self.derive_value(term);
        let id = self.derive(span.text(self.source).into(), gather(each));
        Self::read_derived(ME, id, ty)
    }
}
