//! Checks each declaration, and that together they make a program of one form.

use std::collections::HashMap;

use super::statements::Owner;
use super::types::NODE;
use super::{Checker, Gathering, Place, Scope};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::code::{Action, ConstantId, Form, Reach, Rule, Show, Type, Variable};
use crate::language::resolver::Meaning;
use crate::language::syntax::{Declaration, DeclarationKind, Domain, Expr, Feature, Keyword, Name};
use crate::language::{MAX_STORED, too_many_values};

/// The parts of the three forms, as they are met.
#[derive(Default)]
struct Parts {
    clock: Option<ConstantId>,
    wake: Option<Action>,
    rules: Vec<Rule>,
    start: Option<Action>,
    repeat: Option<(ConstantId, Action)>,
}

/// The form that a declaration belongs to, in words, if it belongs to only one.
fn form_of(declaration: &DeclarationKind) -> Option<&'static str> {
    match declaration {
        DeclarationKind::Clock(_) | DeclarationKind::Wake(_) => Some("sleeps"),
        DeclarationKind::Rule { .. } => Some("has rules"),
        DeclarationKind::Start(_) | DeclarationKind::Repeat(..) => Some("is synchronous"),
        _ => None,
    }
}

/// How a declaration begins, if a program may have only one such.
fn unique_heading(declaration: &DeclarationKind) -> Option<String> {
    use DeclarationKind::*;
    Some(match declaration {
        Title(_) => "algorithm".into(),
        Clock(_) => "clock".into(),
        Daemon { .. } => "daemon".into(),
        Potential(_) => "potential".into(),
        Bound(measure, _) => format!("bound {}", measure.keyword()),
        ExpectedBound(expense, _) => format!("bound expected {}", expense.keyword()),
        Legitimate(_) => "legitimate".into(),
        Show(feature, _) => format!("show {}", feature.keyword()),
        Rule { name, .. } => format!("rule {}", name.text),
        Wake(_) => "on wake".into(),
        Start(_) => "start".into(),
        Repeat(..) => "repeat".into(),
        Param(..) | Var(..) | Def(_) | Assume(_) | Claim(_) => return None,
    })
}

impl<'a> Checker<'a> {
    pub(super) fn program(&mut self, declarations: &'a [Declaration], is_complete: bool) {
        let has = |test: fn(&DeclarationKind) -> bool| declarations.iter().any(|it| test(&it.kind));
        self.sleeps = has(|it| matches!(it, DeclarationKind::Wake(_)));
        let is_base = has(|it| {
            matches!(
                it,
                DeclarationKind::Rule { .. } | DeclarationKind::Repeat(..)
            )
        });
        self.refuse_repeats(declarations);
        let has_one_form = self.require_one_form(declarations);
        let mut parts = Parts::default();
        for declaration in declarations {
            self.declaration(declaration, is_base && !self.sleeps, &mut parts);
        }
        self.claims(declarations);
        self.code.reads_ids = self.id_use.reads_ids;
        self.code.defs_of_claims = self.defs_of_claims();
        match self.form(parts) {
            Ok(form) => self.code.form = form,
            Err(lack) if is_complete && has_one_form => self.diagnostics.push(*lack),
            Err(_) => {}
        }
    }

    fn refuse_repeats(&mut self, declarations: &[Declaration]) {
        let mut seen = HashMap::new();
        for Declaration { keyword, kind } in declarations {
            let Some(heading) = unique_heading(kind) else {
                continue;
            };
            let Some(&first) = seen.get(&heading) else {
                seen.insert(heading, *keyword);
                continue;
            };
            let message = format!(
                "there is already a `{heading}`, on line {}",
                self.line(first)
            );
            let help = match kind {
                DeclarationKind::Rule { .. } => "rename one of the two",
                DeclarationKind::Potential(_) => "list all its terms in one, with commas",
                DeclarationKind::Legitimate(_) => "join the two with `and`",
                _ => "keep one of the two",
            };
            let diagnostic = Diagnostic::new(*keyword, message, help);
            self.diagnostics
                .push(diagnostic.related(first, "the first"));
        }
    }

    fn require_one_form(&mut self, declarations: &[Declaration]) -> bool {
        let mut forms = declarations
            .iter()
            .filter_map(|it| Some((it.keyword, form_of(&it.kind)?)));
        let Some((first, form)) = forms.next() else {
            return true;
        };
        let Some((second, other)) = forms.find(|&(_, other)| other != form) else {
            return true;
        };
        let message = format!("a program either {form} or {other}, but not both");
        let help = "keep `clock` with `on wake`, or the rules, or `start` with `repeat`";
        let note = format!("by this, it {form}");
        self.diagnostics
            .push(Diagnostic::new(second, message, help).related(first, note));
        false
    }

    fn declaration(&mut self, declaration: &'a Declaration, is_base: bool, parts: &mut Parts) {
        let keyword = declaration.keyword;
        match &declaration.kind {
            DeclarationKind::Title(title) => self.code.title = Some(title.clone()),
            DeclarationKind::Param(name, value) => self.param(name, value, is_base),
            DeclarationKind::Var(name, domain) => self.variable(name, domain),
            DeclarationKind::Clock(longest) => {
                parts.clock = Some(self.constant(longest, Type::Integer))
            }
            DeclarationKind::Def(def) => self.defs.push(def),
            DeclarationKind::Assume(condition) => {
                let condition = self.constant(condition, Type::Boolean);
                self.code.assumptions.push(condition);
            }
            &DeclarationKind::Daemon { kind, is_fair } => {
                self.code.daemon = kind;
                self.code.is_fair = is_fair;
            }
            DeclarationKind::Claim(_) | DeclarationKind::Potential(_) => {}
            DeclarationKind::Bound(measure, value) => {
                let value = self.constant(value, Type::Integer);
                self.code.bounds.push((*measure, value));
            }
            DeclarationKind::ExpectedBound(expense, value) => {
                let value = self.constant(value, Type::Integer);
                self.code.expected_bounds.push((*expense, value));
            }
            DeclarationKind::Legitimate(condition) => {
                let scope = Scope::new(Place::Observer);
                let (term, _) = self.in_scope(scope, |it| it.typed_term(condition, Type::Boolean));
                self.code.legitimate = Some(term);
            }
            // A picture changes no verdict, whatever ids it reads.
            DeclarationKind::Show(feature, value) => {
                _ = self.noting_ids(|it| it.show(*feature, value))
            }
            DeclarationKind::Rule {
                name,
                guard,
                action,
            } => {
                let (guard, _) = self.in_scope(Scope::new(Place::Move), |checker| {
                    guard
                        .as_ref()
                        .map(|guard| checker.typed_term(guard, Type::Boolean))
                });
                let owner = if guard.is_some() {
                    Owner::GuardedRule
                } else {
                    Owner::UnguardedRule
                };
                parts.rules.push(Rule {
                    name: name.text.clone(),
                    guard,
                    action: self.action(keyword, owner, action),
                });
            }
            DeclarationKind::Wake(block) => {
                parts.wake = Some(self.action(keyword, Owner::Wake, block))
            }
            DeclarationKind::Start(block) => {
                parts.start = Some(self.action(keyword, Owner::Start, block))
            }
            DeclarationKind::Repeat(rounds, block) => {
                let rounds = self.constant(rounds, Type::Integer);
                parts.repeat = Some((rounds, self.action(keyword, Owner::Repeat, block)));
            }
        }
    }

    fn param(&mut self, name: &Name, value: &Expr, is_base: bool) {
        let text = name.text.as_str();
        if matches!(text, "M" | "delta" | "D") || (is_base && text == "SP") {
            let message = format!("`{text}` is a parameter of the model, and not the program's");
            self.report(
                name.span,
                message,
                "choose another name; the scenario can pin it as it is",
            );
        }
        let (id, id_use) = self.noting_ids(|it| it.constant(value, Type::Integer));
        self.code.constants[id.0].param = Some(text.into());
        self.params.push((id, id_use));
    }

    fn variable(&mut self, name: &Name, domain: &Domain) {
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
        if self.code.variables.len() == MAX_STORED {
            self.diagnostics
                .push(too_many_values(name.span, MAX_STORED as i128 + 1));
        }
        let (ty, range) = match domain {
            Domain::Boolean => (Type::Boolean, None),
            Domain::Neighbor => (Type::Node(Reach::Neighbor), None),
            Domain::Choice(values) => {
                match values.first().and_then(|it| self.names.meaning(it.span)) {
                    Some(Meaning::Choice { of, .. }) => (Type::Choice(of), None),
                    _ => (Type::Unknown, None),
                }
            }
            Domain::Interval(low, high) => {
                let (ends, id_use) =
                    self.noting_ids(|it| [low, high].map(|end| it.constant(end, Type::Integer)));
                self.code.stores_ids |= id_use.reads_m;
                (Type::Integer, Some(ends))
            }
        };
        self.code.variables.push(Variable {
            name: name.text.clone(),
            ty,
            range,
            is_ordered: false,
        });
    }

    fn show(&mut self, feature: Feature, value: &Expr) {
        let wanted = match feature {
            Feature::Color => None,
            Feature::Shade => Some(Type::Integer),
            Feature::Member | Feature::Flag | Feature::Token => Some(Type::Boolean),
            Feature::Arrow => Some(NODE),
            Feature::Plot => {
                let gathering = Gathering::Declaration("show plot");
                let (term, _) = self.in_scope(Scope::new(Place::Observer), |it| {
                    it.summand(gathering, value)
                });
                self.code.plot = Some(term);
                return;
            }
        };
        let (term, scope) = self.in_scope(Scope::new(Place::Observer), |it| it.term(value));
        self.require(value.span, term.ty, wanted.unwrap_or(term.ty));
        self.code.shows.push(Show {
            feature,
            term,
            reads: scope.reads.into_iter().collect(),
        });
    }

    /// The program's form, or what it lacks to have one.
    fn form(&self, parts: Parts) -> Result<Form, Box<Diagnostic>> {
        let lack = |span: Span, message, help| Err(Box::new(Diagnostic::new(span, message, help)));
        if let Some(action) = parts.wake {
            let Some(longest_sleep) = parts.clock else {
                let help = "add its longest sleep, as in `clock: 1..10`";
                return lack(action.span, "a sleeping program needs a clock", help);
            };
            if self.code.legitimate.is_none() {
                let help = "add what must hold at every node, as in `legitimate: x = 0`";
                return lack(
                    action.span,
                    "a sleeping program must say what is legitimate",
                    help,
                );
            }
            return Ok(Form::Sleeping {
                longest_sleep,
                action,
            });
        }
        if let Some(clock) = parts.clock {
            let span = self.code.constants[clock.0].term.span;
            return lack(
                span,
                "this clock has no `on wake`",
                "add what a waking node does",
            );
        }
        match (parts.start, parts.repeat) {
            (start, Some((rounds, round))) => Ok(Form::Synchronous {
                start: start.unwrap_or_default(),
                rounds,
                round,
            }),
            (Some(start), None) => {
                let help =
                    "add one round, as in `repeat D: …`; other programs start from any values";
                lack(start.span, "this `start` has no `repeat`", help)
            }
            (None, None) if parts.rules.is_empty() => {
                let text = self.source.trim_end();
                let last_line = text.rfind('\n').map_or(0, |offset| offset + 1);
                let help = "add `rule Name: guard -> x := 0`, or `on wake:`, or `repeat B:`";
                lack(
                    Span::new(last_line, text.len()),
                    "this program does nothing",
                    help,
                )
            }
            (None, None) => Ok(Form::Rules(parts.rules)),
        }
    }
}
