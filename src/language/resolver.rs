//! Decides what each name stands for, in the order of the text.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::code::Declared;
use super::syntax::*;
use super::vocabulary::{BUILTINS, Builtin, nearest, translation};
use crate::diagnostic::{Diagnostic, Span};
use crate::model::Param;

/// Looking for a near name is slow, and nobody reads more errors than this.
const MOST_UNKNOWN_NAMES: usize = 20;

/// What a name stands for. Declared things are numbered in order, each kind by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Variable(Declared),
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
    pub builtins_of_bases: BTreeSet<Builtin>,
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
    counts: Counts,
}

/// How many of each kind have been declared.
#[derive(Default)]
struct Counts {
    variables: usize,
    arrays: usize,
    inputs: usize,
    params: usize,
    defs: usize,
}

/// Gives the count, and raises it.
fn next(count: &mut usize) -> usize {
    std::mem::replace(count, *count + 1)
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
        counts: Counts::default(),
    };
    for declaration in declarations {
        resolver.declaration(&declaration.kind);
    }
    resolver.names
}

impl<'a> Resolver<'a> {
    fn declaration(&mut self, declaration: &'a DeclarationKind) {
        self.uses_in(declaration);
        let counts = &mut self.counts;
        let (variable, declared) = match declaration {
            DeclarationKind::Var(variable) if variable.indices.is_some() => {
                (variable, Declared::Array(next(&mut counts.arrays)))
            }
            DeclarationKind::Var(variable) => {
                (variable, Declared::Variable(next(&mut counts.variables)))
            }
            DeclarationKind::Input(input) => (input, Declared::Input(next(&mut counts.inputs))),
            DeclarationKind::Param(name, _) => {
                let meaning = Meaning::Param(next(&mut counts.params));
                return self.declare(name, meaning);
            }
            DeclarationKind::Def(def) => {
                let meaning = Meaning::Def(next(&mut counts.defs));
                return self.declare(&def.name, meaning);
            }
            DeclarationKind::Use(name, inside) => return self.base(name, inside),
            _ => return,
        };
        self.declare(&variable.name, Meaning::Variable(declared));
        if let Domain::Choice(values) = &variable.domain {
            self.declare_choice(values);
        }
    }

    /// A base sees none of the program's names, and hands on some of its own.
    fn base(&mut self, name: &Name, declarations: &'a [Declaration]) {
        if declarations.is_empty() {
            // It could not be read, and any unknown name may be one of its own.
            self.unknown_names = MOST_UNKNOWN_NAMES;
        }
        let declared = std::mem::take(&mut self.names.declared);
        let builtins = std::mem::take(&mut self.names.builtins);
        let excused = std::mem::take(&mut self.excused);
        for declaration in declarations {
            self.declaration(&declaration.kind);
        }
        self.excused = excused;
        let used = std::mem::replace(&mut self.names.builtins, builtins);
        self.names.builtins_of_bases.extend(used.into_keys());
        for (text, (meaning, span)) in std::mem::replace(&mut self.names.declared, declared) {
            let is_private = match meaning {
                Meaning::Def(_) => true,
                Meaning::Param(_) => text == Param::T.key(),
                _ => self.is_declared_as(&text, meaning),
            };
            if !is_private {
                self.enter(span.text(self.source), name.span, meaning);
            }
        }
    }

    fn is_declared_as(&self, text: &str, meaning: Meaning) -> bool {
        self.names.declared.get(text).map(|it| it.0) == Some(meaning)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.names.diagnostics.push(diagnostic);
    }

    fn declare(&mut self, name: &'a Name, meaning: Meaning) {
        if self.enter(&name.text, name.span, meaning) {
            self.names.meanings.insert(name.span.start, meaning);
        }
    }

    /// Tells whether the name was free. `span` is its own place, or that of the base that declares it.
    fn enter(&mut self, text: &'a str, span: Span, meaning: Meaning) -> bool {
        let as_builtin = Builtin::named(text).and_then(|it| self.names.builtins.get(&it));
        if let Some(&(_, first)) = self.names.declared.get(text) {
            let line = first.location(self.source).0;
            let bases = [first, span].map(|it| it.text(self.source));
            let (message, help) = match bases.map(|it| (it != text).then_some(it)) {
                [None, None] => (
                    format!("`{text}` is already declared, on line {line}"),
                    "rename one of the two",
                ),
                [Some(one), Some(other)] => (
                    format!("`{one}` and `{other}` both declare `{text}`"),
                    "use only one of the two",
                ),
                [Some(base), None] | [None, Some(base)] => (
                    format!("`{text}` is declared both by this program and by `{base}`"),
                    "rename your own, or leave it out and read the base's",
                ),
            };
            self.report(Diagnostic::new(span, message, help).related(first, "first declared here"));
            // Nobody can tell which of the two its later uses mean.
            self.names.declared.remove(text);
        } else if let Some(&used) = as_builtin {
            let line = used.location(self.source).0;
            let message = format!("line {line} already uses `{text}` as the built-in name");
            let help = "choose another name, or declare it before that line";
            self.report(Diagnostic::new(span, message, help).related(used, "used here"));
        } else {
            self.names.declared.insert(text.into(), (meaning, span));
            return true;
        }
        self.excused.insert(text);
        false
    }

    /// Identical lists of values are one type.
    fn declare_choice(&mut self, values: &'a [Name]) {
        let texts: Vec<String> = values.iter().map(|value| value.text.clone()).collect();
        let known = self.names.choices.iter().position(|it| *it == texts);
        let of = known.unwrap_or(self.names.choices.len());
        for (value, name) in values.iter().enumerate() {
            let meaning = Meaning::Choice { of, value };
            let is_new = !self.is_declared_as(&name.text, meaning)
                && !self.excused.contains(name.text.as_str());
            if known.is_none() || is_new {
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
            Title(_) | Daemon { .. } | Use(..) | HearsAwake => {}
            Var(variable) | Input(variable) => {
                if let Some(indices) = &variable.indices {
                    self.range(indices);
                }
                if let Domain::Interval(low, high) = &variable.domain {
                    self.exprs([low, high]);
                }
            }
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
            Repeat { rounds, round, .. } => {
                self.expr(rounds);
                self.block(round);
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
                StatementKind::Assign { name, index, value } => {
                    self.name(name);
                    self.exprs(index);
                    self.expr(value);
                }
                StatementKind::For {
                    binder,
                    range,
                    block,
                } => {
                    self.range(range);
                    self.bind(binder);
                    self.block(block);
                    self.bound.pop();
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
            Power(left, right) | Compare(_, left, right) | Cell(left, right) => {
                self.exprs([&**left, &**right])
            }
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

    fn range(&mut self, range: &'a Range) {
        match range {
            Range::Neighbors(_) => {}
            Range::Interval(low, high) => self.exprs([low, high]),
            Range::Array(array) => self.expr(array),
        }
    }

    fn over(&mut self, over: &'a Loop) {
        self.range(&over.range);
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
        if let Some(base) = self.base_with_def(text) {
            let message =
                format!("`{text}` is a def of `{base}`, and a base keeps its defs to itself");
            return Diagnostic::new(name.span, message, "write a def of your own");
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

    fn base_with_def(&self, text: &str) -> Option<&str> {
        let is_it = |it: &Declaration| matches!(&it.kind, DeclarationKind::Def(def) if def.name.text == text);
        self.declarations.iter().find_map(|it| match &it.kind {
            DeclarationKind::Use(name, inside) if inside.iter().any(is_it) => Some(&*name.text),
            _ => None,
        })
    }

    /// Where the program declares this name, if anywhere.
    fn declaration_of(&self, text: &str) -> Option<Span> {
        let mut names = self.declarations.iter().flat_map(|it| match &it.kind {
            DeclarationKind::Var(it) | DeclarationKind::Input(it) => match &it.domain {
                Domain::Choice(values) => values.iter().chain([&it.name]).collect(),
                _ => vec![&it.name],
            },
            DeclarationKind::Param(name, _) => vec![name],
            DeclarationKind::Def(def) => vec![&def.name],
            _ => Vec::new(),
        });
        Some(names.find(|name| name.text == text)?.span)
    }
}
