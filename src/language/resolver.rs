//! Decides what each name stands for, in the order of the text.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::syntax::*;
use super::vocabulary::{BUILTINS, Builtin, nearest, translation};
use crate::diagnostic::{Diagnostic, Span};

/// Looking for a near name is slow, and nobody reads more errors than this.
const MOST_UNKNOWN_NAMES: usize = 20;

/// What a name stands for. Declared things are numbered in order, each kind by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Variable(usize),
    Param(usize),
    Def(usize),
    /// A value of a `{…}` type.
    Choice {
        of: usize,
        value: usize,
    },
    /// Of `let`, `for`, a quantifier or a def, which binds it at this place.
    Bound(Span),
    Builtin(Builtin),
}

/// The names of a program.
#[derive(Default)]
pub struct Names {
    /// By the offset at which a name stands. One with a mistake has no meaning.
    meanings: HashMap<usize, Meaning>,
    /// Each declared name, with its place.
    pub declared: BTreeMap<String, (Meaning, Span)>,
    /// The values of each `{…}` type.
    pub choices: Vec<Vec<String>>,
    /// Where each built-in name is first used.
    pub builtins: BTreeMap<Builtin, Span>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Names {
    pub fn meaning(&self, name: Span) -> Option<Meaning> {
        self.meanings.get(&name.start).copied()
    }
}

struct Resolver<'a> {
    source: &'a str,
    declarations: &'a [Declaration],
    names: Names,
    bound: Vec<&'a Name>,
    /// The def being resolved.
    def: Option<&'a Name>,
    /// Names that get no error of their own: they have had one, or a broken line may declare them.
    excused: BTreeSet<&'a str>,
    unknown_names: usize,
}

/// `excused` are the names in declarations that could not be parsed.
pub fn resolve<'a>(
    source: &'a str,
    declarations: &'a [Declaration],
    excused: BTreeSet<&'a str>,
) -> Names {
    let mut resolver = Resolver {
        source,
        declarations,
        names: Names::default(),
        bound: Vec::new(),
        def: None,
        excused,
        unknown_names: 0,
    };
    let (mut variables, mut params, mut defs) = (0, 0, 0);
    for declaration in declarations {
        resolver.uses_in(&declaration.kind);
        match &declaration.kind {
            DeclarationKind::Var(name, domain) => {
                resolver.declare(name, Meaning::Variable(variables));
                variables += 1;
                if let Domain::Choice(values) = domain {
                    resolver.declare_choice(values);
                }
            }
            DeclarationKind::Param(name, _) => {
                resolver.declare(name, Meaning::Param(params));
                params += 1;
            }
            DeclarationKind::Def(def) => {
                resolver.declare(&def.name, Meaning::Def(defs));
                defs += 1;
            }
            _ => {}
        }
    }
    resolver.names
}

impl<'a> Resolver<'a> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.names.diagnostics.push(diagnostic);
    }

    fn declare(&mut self, name: &'a Name, meaning: Meaning) {
        let text = &name.text;
        let as_builtin = Builtin::named(text).and_then(|it| self.names.builtins.get(&it));
        if let Some(&(_, first)) = self.names.declared.get(text) {
            let line = first.location(self.source).0;
            let message = format!("`{text}` is already declared, on line {line}");
            let diagnostic = Diagnostic::new(name.span, message, "rename one of the two");
            self.report(diagnostic.related(first, "first declared here"));
            // Nobody can tell which of the two its later uses mean.
            self.names.declared.remove(text);
            self.excused.insert(text);
            return;
        }
        if let Some(&used) = as_builtin {
            let line = used.location(self.source).0;
            let message = format!("line {line} already uses `{text}` as the built-in name");
            let help = "choose another name, or declare it before that line";
            self.report(Diagnostic::new(name.span, message, help).related(used, "used here"));
            self.excused.insert(text);
            return;
        }
        self.names
            .declared
            .insert(text.clone(), (meaning, name.span));
        self.names.meanings.insert(name.span.start, meaning);
    }

    /// Identical lists of values are one type.
    fn declare_choice(&mut self, values: &'a [Name]) {
        let texts: Vec<String> = values.iter().map(|value| value.text.clone()).collect();
        let known = self.names.choices.iter().position(|it| *it == texts);
        let of = known.unwrap_or(self.names.choices.len());
        for (value, name) in values.iter().enumerate() {
            let meaning = Meaning::Choice { of, value };
            if known.is_none() {
                self.declare(name, meaning);
            }
            self.names.meanings.insert(name.span.start, meaning);
        }
        if known.is_none() {
            self.names.choices.push(texts);
        }
    }

    fn uses_in(&mut self, declaration: &'a DeclarationKind) {
        use DeclarationKind::*;
        match declaration {
            Title(_) | Daemon { .. } => {}
            Var(_, Domain::Interval(low, high)) => {
                self.expr(low);
                self.expr(high);
            }
            Var(..) => {}
            Param(_, expr) | Bound(_, expr) | ExpectedBound(_, expr) | Show(_, expr) => {
                self.expr(expr)
            }
            Clock(expr) | Assume(expr) | Legitimate(expr) => self.expr(expr),
            Def(def) => self.def(def),
            Rule { guard, action, .. } => {
                if let Some(guard) = guard {
                    self.expr(guard);
                }
                self.block(action);
            }
            Wake(block) | Start(block) => self.block(block),
            Repeat(times, block) => {
                self.expr(times);
                self.block(block);
            }
            Claim(claim) => {
                self.exprs(&claim.when);
                match &claim.assertion {
                    Assertion::Always(test) | Assertion::Stays(test) => self.expr(test),
                    Assertion::Eventually { goal, within } => {
                        self.expr(goal);
                        self.exprs(within);
                    }
                }
            }
            Potential(terms) => self.exprs(terms),
        }
    }

    fn def(&mut self, def: &'a Def) {
        self.def = Some(&def.name);
        for argument in &def.arguments {
            if self.bound.iter().any(|other| other.text == argument.text) {
                let message = format!("two arguments are called `{}`", argument.text);
                self.report(Diagnostic::new(
                    argument.span,
                    message,
                    "rename one of the two",
                ));
            }
            self.bind(argument);
        }
        self.expr(&def.body);
        self.bound.clear();
        self.def = None;
    }

    fn bind(&mut self, name: &'a Name) {
        self.names
            .meanings
            .insert(name.span.start, Meaning::Bound(name.span));
        self.bound.push(name);
    }

    fn block(&mut self, block: &'a Block) {
        let outer = self.bound.len();
        for statement in block {
            match &statement.kind {
                StatementKind::Assign(name, value) => {
                    self.name(name);
                    self.expr(value);
                }
                StatementKind::Let(name, value) => {
                    self.expr(value);
                    self.bind(name);
                }
                StatementKind::Sleep(value) => self.expr(value),
                StatementKind::If { arms, otherwise } => {
                    for (condition, block) in arms {
                        self.expr(condition);
                        self.block(block);
                    }
                    if let Some((_, block)) = otherwise {
                        self.block(block);
                    }
                }
            }
        }
        self.bound.truncate(outer);
    }

    fn expr(&mut self, expr: &'a Expr) {
        use ExprKind::*;
        match &expr.kind {
            Number(_) | Boolean(_) | Null | Me => {}
            Name(name) => self.name(name),
            Field(node, name) => {
                self.expr(node);
                self.global(name);
            }
            Group(inside) | Not(inside) | Negate(inside) => self.expr(inside),
            Power(left, right) | Compare(_, left, right) => self.exprs([&**left, &**right]),
            Arithmetic(first, rest) => {
                self.expr(first);
                self.exprs(rest.iter().map(|(_, operand)| operand));
            }
            Logic(_, operands) => self.exprs(operands),
            If { arms, otherwise } => {
                self.exprs(
                    arms.iter()
                        .flat_map(|(condition, value)| [condition, value]),
                );
                self.expr(otherwise);
            }
            Quantified(_, over) => self.over(over),
            Call(name, arguments) => {
                self.name(name);
                match arguments {
                    Arguments::List(list) => self.exprs(list),
                    Arguments::Loop(over) => self.over(over),
                    Arguments::Interval(low, high) => self.exprs([&**low, &**high]),
                }
            }
        }
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) {
        for expr in exprs {
            self.expr(expr);
        }
    }

    fn over(&mut self, over: &'a Loop) {
        if let Range::Interval(low, high) = &over.range {
            self.exprs([low, high]);
        }
        self.bind(&over.binder);
        self.expr(&over.item);
        self.exprs(&over.filter);
        self.bound.pop();
    }

    fn name(&mut self, name: &'a Name) {
        match self.bound.iter().rfind(|binder| binder.text == name.text) {
            Some(binder) => {
                self.names
                    .meanings
                    .insert(name.span.start, Meaning::Bound(binder.span));
            }
            None => self.global(name),
        }
    }

    fn global(&mut self, name: &'a Name) {
        let meaning = if let Some(&(meaning, _)) = self.names.declared.get(&name.text) {
            meaning
        } else if self.excused.contains(name.text.as_str()) {
            return;
        } else if let Some(builtin) = Builtin::named(&name.text) {
            self.names.builtins.entry(builtin).or_insert(name.span);
            Meaning::Builtin(builtin)
        } else {
            self.excused.insert(&name.text);
            self.unknown_names += 1;
            if self.unknown_names <= MOST_UNKNOWN_NAMES {
                self.report(self.unknown(name));
            }
            return;
        };
        self.names.meanings.insert(name.span.start, meaning);
    }

    fn unknown(&self, name: &Name) -> Diagnostic {
        let text = name.text.as_str();
        let undeclared = format!("`{text}` is not declared");
        if self.def.is_some_and(|def| def.text == text) {
            let help = "a def may use only earlier ones: there is no recursion";
            return Diagnostic::new(name.span, format!("`{text}` uses itself"), help);
        }
        if let Some(later) = self.declaration_of(text) {
            let line = later.location(self.source).0;
            let message = format!("`{text}` is used before it is declared, on line {line}");
            let help = "move its declaration above this line";
            return Diagnostic::new(name.span, message, help).related(later, "declared here");
        }
        if text == "clock" {
            let help = "a node reads no clock, and sets its own with `sleep`";
            return Diagnostic::new(name.span, "clocks are private", help);
        }
        let bound = self.bound.iter().map(|binder| binder.text.as_str());
        let declared = self.names.declared.keys().map(String::as_str);
        let builtins = BUILTINS.iter().map(|(_, term)| term.word);
        let help = match (
            translation(text),
            nearest(text, declared.chain(bound).chain(builtins)),
        ) {
            (Some(help), _) => help.into(),
            (None, Some(near)) => format!("did you mean `{near}`?"),
            (None, None) => format!(
                "declare it above with `var`, `param` or `def`, or bind it, as in \
                 `exists {text} in N: …`"
            ),
        };
        Diagnostic::new(name.span, undeclared, help)
    }

    /// Where the program declares this name, if anywhere.
    fn declaration_of(&self, text: &str) -> Option<Span> {
        let mut names = self.declarations.iter().flat_map(|it| match &it.kind {
            DeclarationKind::Var(name, Domain::Choice(values)) => {
                values.iter().chain([name]).collect()
            }
            DeclarationKind::Var(name, _) | DeclarationKind::Param(name, _) => vec![name],
            DeclarationKind::Def(def) => vec![&def.name],
            _ => Vec::new(),
        });
        Some(names.find(|name| name.text == text)?.span)
    }
}
