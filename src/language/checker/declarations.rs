//! Checks each declaration, and that together they make a program of one form.

use std::collections::HashMap;

use super::statements::Owner;
use super::types::NODE;
use super::{Checker, Gathering, Place, Scope};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::code::{Action, ConstantId, Form, Rule, Show, TextId, Type, UsedBase};
use crate::language::syntax::{Declaration, DeclarationKind, Expr, Feature, Keyword, Name};
use crate::model::Param;

/// The parts of the three forms, as they are met.
#[derive(Default)]
struct Parts {
    clock: Option<ConstantId>,
    wake: Option<Action>,
    rules: Vec<Rule>,
    last_use: Span,
    start: Option<Action>,
    repeat: Option<(ConstantId, Action)>,
}

/// The form that a declaration belongs to, in words, if it belongs to only one.
fn form_of(declaration: &DeclarationKind) -> Option<&'static str> {
    match declaration {
        DeclarationKind::Clock(_) | DeclarationKind::Wake(_) => Some("sleeps"),
        DeclarationKind::Rule { .. } => Some("has rules"),
        DeclarationKind::Start(_) | DeclarationKind::Repeat { .. } => Some("is synchronous"),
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
        Repeat { .. } => "repeat".into(),
        HearsAwake => "hears awake".into(),
        Param(..) | Var(_) | Input(_) | Use(..) | Def(_) | Assume(_) | Claim(_) => return None,
    })
}

impl<'a> Checker<'a> {
    pub(super) fn program(&mut self, declarations: &'a [Declaration], is_complete: bool) {
        let has = |test: fn(&DeclarationKind) -> bool| declarations.iter().any(|it| test(&it.kind));
        self.sleeps = has(|it| matches!(it, DeclarationKind::Wake(_)));
        let is_base = has(|it| {
            matches!(
                it,
                DeclarationKind::Rule { .. } | DeclarationKind::Repeat { .. }
            )
        });
        self.is_lazy = has(|it| matches!(it, DeclarationKind::Repeat { is_lazy: true, .. }));
        self.code.hears_awake = has(|it| matches!(it, DeclarationKind::HearsAwake));
        let is_use = |it: &&Declaration| matches!(it.kind, DeclarationKind::Use(..));
        self.own_text = TextId(declarations.iter().filter(is_use).count());
        self.text = self.own_text;
        self.refuse_repeats(declarations);
        self.refuse_misplaced(declarations);
        let has_one_form = self.require_one_form(declarations);
        let mut parts = Parts::default();
        for declaration in declarations {
            let is_base = is_base && !self.sleeps;
            let ((), id_use) =
                self.noting_ids(|it| it.declaration(declaration, is_base, &mut parts));
            self.id_use.add(id_use);
            self.code.acts_on_ids |= id_use.reads_ids && form_of(&declaration.kind).is_some();
        }
        self.claims(declarations);
        self.code.reads_ids = self.id_use.reads_ids;
        self.code.idle_defs = self.idle_defs(declarations);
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

    /// Refuses what only another form of program may have, and a `use` that comes too late.
    fn refuse_misplaced(&mut self, declarations: &[Declaration]) {
        use DeclarationKind::*;
        let is_synchronous = declarations
            .iter()
            .any(|it| matches!(it.kind, Repeat { .. }));
        let has_rules = declarations.iter().any(|it| matches!(it.kind, Rule { .. }));
        let mut is_after_rule = false;
        for Declaration { keyword, kind } in declarations {
            is_after_rule |= matches!(kind, Rule { .. });
            let (message, help) = match kind {
                Use(..) if self.sleeps || is_synchronous => (
                    "only a program of rules can `use` a base",
                    "write rules, and let a transformer put them to sleep",
                ),
                Use(..) if is_after_rule => (
                    "a `use` comes before the first rule",
                    "move it up: a base runs beneath all of your rules",
                ),
                HearsAwake if has_rules || is_synchronous => (
                    "only a program that sleeps can hear only the awake",
                    "leave it out, or write `clock` and `on wake`",
                ),
                Var(variable) if is_synchronous && variable.indices.is_some() => (
                    "a synchronous program has no `var` arrays",
                    "use plain variables, or write rules",
                ),
                _ => continue,
            };
            self.report(*keyword, message, help);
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
            DeclarationKind::Var(variable) => self.variable(variable),
            DeclarationKind::Input(input) => self.input(input),
            DeclarationKind::Use(name, inside) => {
                parts.last_use = keyword;
                self.base(name, inside);
            }
            DeclarationKind::HearsAwake => {}
            DeclarationKind::Clock(longest) => {
                parts.clock = Some(self.constant(longest, Type::Integer))
            }
            DeclarationKind::Def(def) => self.defs.push(def),
            DeclarationKind::Assume(condition) => self.assumption(condition),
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
            DeclarationKind::Repeat { rounds, round, .. } => {
                let rounds = self.constant(rounds, Type::Integer);
                parts.repeat = Some((rounds, self.action(keyword, Owner::Repeat, round)));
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
        // A base's T says how long that base takes, and nothing of the whole.
        if self.text == self.own_text || text != Param::T.key() {
            self.code.constants[id.0].param = Some(text.into());
        }
        self.params.push((id, id_use));
    }

    fn base(&mut self, name: &Name, declarations: &'a [Declaration]) {
        let own_legitimate = self.code.legitimate.take();
        self.text = TextId(self.code.used.len());
        let mut parts = Parts::default();
        for declaration in declarations {
            self.declaration(declaration, true, &mut parts);
        }
        self.text = self.own_text;
        for rule in &mut parts.rules {
            rule.name = format!("{} of {}", rule.name, name.text);
        }
        if self.code.draws {
            self.drawing_base.get_or_insert(name.span);
        }
        let base = UsedBase {
            name: name.text.clone(),
            line: self.line(name.span),
            rules: parts.rules,
            legitimate: std::mem::replace(&mut self.code.legitimate, own_legitimate),
        };
        self.code.used.push(base);
    }

    fn assumption(&mut self, condition: &Expr) {
        let scope = Scope::new(Place::Assumption);
        let ((term, _), id_use) =
            self.noting_ids(|it| it.in_scope(scope, |it| it.typed_term(condition, Type::Boolean)));
        self.id_use.add(id_use);
        if id_use.gathers {
            self.code.premises.push(term);
        } else {
            let constant = self.add_constant(term);
            self.code.assumptions.push(constant);
        }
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
                is_lazy: self.is_lazy,
                round,
            }),
            (Some(start), None) => {
                let help =
                    "add one round, as in `repeat D: …`; other programs start from any values";
                lack(start.span, "this `start` has no `repeat`", help)
            }
            (None, None) if parts.rules.is_empty() && !self.code.used.is_empty() => {
                let help = "add `rule Name: guard -> x := 0`, or run the base by itself";
                lack(
                    parts.last_use,
                    "a program with a `use` needs rules of its own",
                    help,
                )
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
