//! From declarations to code: checks types, locality, and what may stand where.

mod arrays;
mod calls;
mod claims;
mod declarations;
mod expressions;
mod globals;
mod repetition;
mod statements;
mod types;
mod variables;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::code::{Code, Constant, ConstantId, Declared, DerivedId, Term, TextId, Type};
use super::resolver::Names;
use super::syntax::{Declaration, Def, Expr};
use crate::diagnostic::{Diagnostic, Span};
use calls::{Specialization, Use};

/// Where an expression stands, which decides what it may read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Constant,
    /// In `assume`, outside any `total` and `everywhere`.
    Assumption,
    Start,
    /// In a rule, or in `on wake`.
    Move,
    Repeat,
    /// In `legitimate` or `show`.
    Observer,
    Claim,
}

/// What is being gathered over all nodes, which keeps an expression from gathering in its turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Gathering {
    /// The argument of this function.
    Function(&'static str),
    /// The argument of a `distance` outside the claims, which must not change as the nodes move.
    Landmarks,
    /// The argument of this function in an `assume`, which must not change either.
    Premise(&'static str),
    /// What this declaration sums.
    Declaration(&'static str),
}

/// Whether `next` may stand here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Future {
    Hidden,
    Open,
    /// This is inside a `next`.
    Entered,
}

/// All of an expression's surroundings that a def takes along.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Context {
    place: Place,
    gathering: Option<Gathering>,
    future: Future,
}

impl From<Place> for Context {
    fn from(place: Place) -> Self {
        Self {
            place,
            gathering: None,
            future: Future::Hidden,
        }
    }
}

/// What an expression can tell of ids, and of the whole network.
#[derive(Clone, Copy, Default)]
struct IdUse {
    /// It reads an id, or what follows from their order.
    reads_ids: bool,
    reads_m: bool,
    /// It has a `total` or an `everywhere`.
    gathers: bool,
}

impl IdUse {
    fn add(&mut self, other: Self) {
        self.reads_ids |= other.reads_ids;
        self.reads_m |= other.reads_m;
        self.gathers |= other.gathers;
    }
}

/// What is known while one expression or block is checked.
struct Scope {
    context: Context,
    /// The place of each local's binder, and its type. An argument on its way has no binder.
    locals: Vec<(Option<Span>, Type)>,
    /// The node's own variables that have been read.
    reads: BTreeSet<Declared>,
    /// The variables that some path to here has set, and where.
    written: BTreeMap<Declared, Span>,
    /// A `random` that some path to here has run.
    drawn: Option<Span>,
    /// An `any` in the innermost `for`.
    chosen: Option<Span>,
}

impl Scope {
    fn new(context: impl Into<Context>) -> Self {
        Self {
            context: context.into(),
            drawn: None,
            chosen: None,
            locals: Vec::new(),
            reads: BTreeSet::new(),
            written: BTreeMap::new(),
        }
    }
}

struct Checker<'a> {
    source: &'a str,
    /// The offset at which each line begins.
    line_starts: Vec<usize>,
    names: &'a Names,
    code: Code,
    params: Vec<(ConstantId, IdUse)>,
    defs: Vec<&'a Def>,
    specializations: BTreeMap<Use, Specialization>,
    /// What has been derived for the claims, by its text.
    derived: HashMap<String, DerivedId>,
    scope: Scope,
    id_use: IdUse,
    /// The defs being checked, outermost first, each with the place of its use.
    uses: Vec<(&'a Def, Span)>,
    sleeps: bool,
    is_lazy: bool,
    /// The text that is being checked, and the program's own.
    text: TextId,
    own_text: TextId,
    /// The name of a base that draws, and so comes before any `any` of a later text.
    drawing_base: Option<Span>,
    /// How many `for` statements are open.
    loops: usize,
    /// How deep the expression is nested, through defs too, and the deepest since the last def.
    nesting: usize,
    deepest: usize,
    expressions_checked: usize,
    diagnostics: Vec<Diagnostic>,
}

/// The code is whole only if there is no diagnostic. Unless the text `is_complete`, nothing is said
/// of what it lacks.
pub fn check(
    source: &str,
    declarations: &[Declaration],
    names: &Names,
    is_complete: bool,
) -> (Code, Vec<Diagnostic>) {
    let breaks = source.match_indices('\n').map(|(offset, _)| offset + 1);
    let mut checker = Checker {
        source,
        line_starts: [0].into_iter().chain(breaks).collect(),
        names,
        code: Code {
            choices: names.choices.clone(),
            ..Code::default()
        },
        params: Vec::new(),
        defs: Vec::new(),
        specializations: BTreeMap::new(),
        derived: HashMap::new(),
        scope: Scope::new(Place::Constant),
        id_use: IdUse::default(),
        uses: Vec::new(),
        sleeps: false,
        is_lazy: false,
        text: TextId::default(),
        own_text: TextId::default(),
        drawing_base: None,
        loops: 0,
        nesting: 0,
        deepest: 0,
        expressions_checked: 0,
        diagnostics: Vec::new(),
    };
    checker.program(declarations, is_complete);
    (checker.code, checker.diagnostics)
}

impl Checker<'_> {
    fn line(&self, span: Span) -> u32 {
        self.line_starts
            .partition_point(|&start| start <= span.start) as u32
    }

    /// A short quotation, in backticks.
    fn quote(&self, span: Span) -> String {
        const LONGEST: usize = 40;
        if span.range().len() > LONGEST {
            return "this".into();
        }
        format!("`{}`", span.one_line(self.source))
    }

    /// A mistake wherever the expression stood. Inside a def with arguments, the use is to blame.
    fn report(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        let depends_on_use = self
            .uses
            .last()
            .is_some_and(|(def, _)| !def.arguments.is_empty());
        let diagnostic = Diagnostic::new(span, message, help);
        if depends_on_use {
            self.report_use(diagnostic);
        } else {
            self.diagnostics.push(diagnostic);
        }
    }

    /// A mistake in where something is used. Inside a def, that is the place of its use.
    fn report_use(&mut self, mut diagnostic: Diagnostic) {
        if let Some(&(def, used)) = self.uses.first() {
            let inside = std::mem::replace(&mut diagnostic.span, used);
            let line = self.line(inside);
            diagnostic.message += &format!(" (through `{}`, on line {line})", def.name.text);
            diagnostic = diagnostic.related(inside, "here");
        }
        self.diagnostics.push(diagnostic);
    }

    /// Checks something in a scope of its own, and gives that scope too.
    fn in_scope<T>(&mut self, scope: Scope, check: impl FnOnce(&mut Self) -> T) -> (T, Scope) {
        let outer = std::mem::replace(&mut self.scope, scope);
        let checked = check(self);
        (checked, std::mem::replace(&mut self.scope, outer))
    }

    /// Checks something, and gives what it can tell of ids. That is not yet added to its surroundings.
    fn noting_ids<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> (T, IdUse) {
        let outer = std::mem::take(&mut self.id_use);
        let checked = check(self);
        (checked, std::mem::replace(&mut self.id_use, outer))
    }

    fn place(&self) -> Place {
        self.scope.context.place
    }

    fn term(&mut self, expr: &Expr) -> Term {
        let checked = self.expr(expr);
        self.term_at(expr.span, checked)
    }

    fn term_at(&self, span: Span, (expr, ty): expressions::Typed) -> Term {
        Term {
            expr,
            ty,
            span,
            line: self.line(span),
        }
    }

    fn typed_term(&mut self, expr: &Expr, wanted: Type) -> Term {
        let term = self.term(expr);
        self.require(expr.span, term.ty, wanted);
        term
    }

    fn constant(&mut self, expr: &Expr, wanted: Type) -> ConstantId {
        let scope = Scope::new(Place::Constant);
        let (term, _) = self.in_scope(scope, |checker| checker.typed_term(expr, wanted));
        self.add_constant(term)
    }

    fn add_constant(&mut self, term: Term) -> ConstantId {
        self.code.constants.push(Constant { param: None, term });
        ConstantId(self.code.constants.len() - 1)
    }
}
