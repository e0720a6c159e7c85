//! Checks blocks: what they set, where they draw, and that each path of a wake-up sleeps.

use std::collections::BTreeMap;

use super::{Checker, Place, Scope};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::code::{self, Action, Declared, Fold, Picker, Reach, Term, Type};
use crate::language::resolver::Meaning;
use crate::language::syntax::{Arguments, Block, Expr, ExprKind, Name, StatementKind};
use crate::language::vocabulary::Builtin;

/// Whose block it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Wake,
    GuardedRule,
    UnguardedRule,
    Start,
    Repeat,
}

/// A checked block, and whether every path through it sleeps.
pub struct Checked {
    pub block: Vec<code::Statement>,
    sleeps: bool,
}

impl Checker<'_> {
    /// The block of the declaration that begins at `keyword`.
    pub(super) fn action(&mut self, keyword: Span, owner: Owner, block: &Block) -> Action {
        let place = match owner {
            Owner::Start => Place::Start,
            Owner::Repeat => Place::Repeat,
            _ => Place::Move,
        };
        let (checked, _) = self.in_scope(Scope::new(place), |it| it.block(owner, block));
        if owner == Owner::Wake && !checked.sleeps {
            let diagnostic = self.sleepless_path(keyword, block);
            self.diagnostics.push(diagnostic);
        }
        Action {
            block: checked.block,
            span: keyword,
            line: self.line(keyword),
        }
    }

    pub(super) fn block(&mut self, owner: Owner, block: &Block) -> Checked {
        let outer = self.scope.locals.len();
        let mut checked = Vec::new();
        let mut sleeps = false;
        for statement in block {
            let span = statement.span;
            if sleeps {
                let message = "`sleep` ends the wake-up, so this is never reached";
                self.report(span, message, "move it above the `sleep`");
                break;
            }
            match &statement.kind {
                StatementKind::Assign { name, index, value } => {
                    checked.extend(self.assign(owner, name, index.as_ref(), value))
                }
                StatementKind::For {
                    binder,
                    range,
                    block,
                } => checked.push(self.repetition(span, owner, (binder, range, block))),
                StatementKind::Let(name, value) => {
                    let value = self.value(owner, value);
                    self.scope.locals.push((Some(name.span), value.ty));
                    checked.push(code::Statement::Let(value));
                }
                StatementKind::Sleep(_) if owner != Owner::Wake => {
                    let help = "leave it out: a transformer puts this program to sleep";
                    self.report(span, "only `on wake` sleeps", help);
                }
                StatementKind::Sleep(_) if self.loops > 0 => {
                    self.report(span, "a `for` holds no `sleep`", "move it below the `for`");
                }
                StatementKind::Sleep(value) => {
                    let rounds = self.value(owner, value);
                    self.require(value.span, rounds.ty, Type::Integer);
                    let line = self.line(span);
                    checked.push(code::Statement::Sleep { rounds, line });
                    sleeps = true;
                }
                StatementKind::If { arms, otherwise } => {
                    self.nesting += 1;
                    checked.push(self.conditional(owner, arms, otherwise, &mut sleeps));
                    self.nesting -= 1;
                }
            }
        }
        self.scope.locals.truncate(outer);
        Checked {
            block: checked,
            sleeps,
        }
    }

    fn conditional(
        &mut self,
        owner: Owner,
        arms: &[(Expr, Block)],
        otherwise: &Option<(Span, Block)>,
        sleeps: &mut bool,
    ) -> code::Statement {
        // What is set on the paths that go on past the `if`.
        let mut written = BTreeMap::new();
        let mut drawn = self.scope.drawn;
        *sleeps = otherwise.is_some();
        let mut branch = |checker: &mut Self, block| {
            let (before, drawn_before) = (checker.scope.written.clone(), checker.scope.drawn);
            let checked = checker.block(owner, block);
            let after = std::mem::replace(&mut checker.scope.written, before);
            let drawn_after = std::mem::replace(&mut checker.scope.drawn, drawn_before);
            if !checked.sleeps {
                drawn = drawn.or(drawn_after);
                written.extend(after);
                *sleeps = false;
            }
            checked.block
        };
        let mut checked = Vec::new();
        for (condition, block) in arms {
            checked.push((
                self.typed_term(condition, Type::Boolean),
                branch(self, block),
            ));
        }
        let otherwise = otherwise
            .as_ref()
            .map(|(span, block)| (self.line(*span), branch(self, block)));
        self.scope.written.extend(written);
        self.scope.drawn = drawn;
        code::Statement::If {
            arms: checked,
            otherwise,
        }
    }

    /// What a name before `:=` stands for, if this text may set that.
    fn target(&mut self, name: &Name, has_index: bool) -> Option<Declared> {
        let text = &name.text;
        let (message, help) = match self.names.meaning(name.span)? {
            Meaning::Variable(Declared::Input(_)) => (
                format!("`{text}` is an input, and only the scenario sets those"),
                "copy it into a `var`, and change that".into(),
            ),
            Meaning::Variable(declared) => {
                let base = self.code.used.get(self.code.declared(declared).text.0);
                match (base, self.has_cells(declared)) {
                    (Some(base), _) => (
                        format!(
                            "`{text}` is a variable of `{}`, which alone sets it",
                            base.name
                        ),
                        "read it, and keep what you work out in a `var` of your own".into(),
                    ),
                    (None, true) if !has_index => (
                        format!("`{text}` is an array, and `:=` sets one cell"),
                        format!(
                            "write `{} := …`, perhaps in a `for`",
                            self.some_cell(declared)
                        ),
                    ),
                    (None, false) if has_index => (
                        format!("`{text}` is not an array"),
                        format!("write `{text} := …`, or declare it as `var {text}[N]: …`"),
                    ),
                    (None, _) => return Some(declared),
                }
            }
            _ => (
                format!("`{text}` is not a variable, so it cannot be set"),
                "declare a `var` for what must last, or name a new value with `let`".into(),
            ),
        };
        self.report(name.span, message, help);
        None
    }

    fn assign(
        &mut self,
        owner: Owner,
        name: &Name,
        index: Option<&Expr>,
        value: &Expr,
    ) -> Option<code::Statement> {
        let value = self.value(owner, value);
        let declared = self.target(name, index.is_some())?;
        let index = index.map(|index| self.index(declared, index));
        let wanted = self.code.declared(declared).ty;
        if matches!((wanted, value.ty), (Type::Node(_), Type::Node(Reach::Me))) {
            let message = "a pointer names a neighbor, and never the node itself";
            self.report(
                value.span,
                message,
                format!("write `{} := null`", name.text),
            );
        } else {
            self.require(value.span, value.ty, wanted);
        }
        self.scope.written.insert(declared, name.span);
        let line = self.line(name.span);
        match (declared, index) {
            (Declared::Variable(variable), _) => Some(code::Statement::Assign {
                variable,
                value,
                line,
            }),
            (Declared::Array(array), Some(index)) => Some(code::Statement::AssignCell {
                array,
                index,
                value,
                line,
            }),
            _ => None,
        }
    }

    /// The whole value of `:=`, `let` or `sleep`, which alone may be a `random` or an `any`.
    fn value(&mut self, owner: Owner, value: &Expr) -> Term {
        let ExprKind::Call(name, arguments) = &value.kind else {
            return self.term(value);
        };
        let picker = match self.names.meaning(name.span) {
            Some(Meaning::Builtin(Builtin::Random)) => Picker::Chance,
            Some(Meaning::Builtin(Builtin::Any)) => Picker::Adversary,
            _ => return self.term(value),
        };
        let (span, word) = (value.span, &name.text);
        self.admit_pick(owner, picker, span);
        let checked = self.nested(span, |checker| match arguments {
            Arguments::Interval(low, high) => {
                let ends = [low, high].map(|end| checker.of_type(end, Type::Integer));
                (
                    code::Expr::PickBetween(picker, Box::new(ends)),
                    Type::Integer,
                )
            }
            Arguments::Loop(over) => checker.fold(Fold::Pick(picker, Type::Unknown), over),
            Arguments::List(_) => {
                let help = format!("write `{word}(0..K)` or `{word}(v for v in N)`");
                checker.report(span, format!("`{word}` takes a range"), help);
                super::expressions::UNKNOWN
            }
        });
        self.term_at(span, checked)
    }

    /// Notes a `random` or an `any`, and refuses it where it may not stand.
    fn admit_pick(&mut self, owner: Owner, picker: Picker, span: Span) {
        let verb = match picker {
            Picker::Chance => "draw",
            Picker::Adversary => "leave a choice to the adversary",
        };
        match owner {
            Owner::Wake | Owner::GuardedRule => {}
            Owner::UnguardedRule => self.report(
                span,
                format!("a rule without a guard cannot {verb}"),
                "say when it is enabled: `rule Name: guard -> …`",
            ),
            Owner::Start | Owner::Repeat => self.report(
                span,
                format!(
                    "a synchronous program cannot {verb}, since rollback runs each round again"
                ),
                "use ids to break ties, or write rules",
            ),
        }
        if picker == Picker::Chance {
            self.code.draws = true;
            self.scope.drawn.get_or_insert(span);
            return;
        }
        self.code.has_any = true;
        self.scope.chosen = Some(span);
        if let Some(base) = self.drawing_base {
            let message = format!("`any` comes after the `random` of {}", self.quote(base));
            let help = "the adversary chooses before the draws are made, and a base moves first: \
                draw with `random`, or use a base that does not draw";
            self.report(span, message, help);
        }
        if let Some(draw) = self.scope.drawn {
            let message = format!("`any` comes after the `random` of line {}", self.line(draw));
            let help =
                "the adversary chooses before the draws are made: move it up, as `let c = any(…)`";
            let diagnostic = Diagnostic::new(span, message, help);
            self.diagnostics
                .push(diagnostic.related(draw, "drawn here"));
        }
    }

    /// Names a path through a block of `on wake` that has no `sleep`.
    fn sleepless_path(&self, keyword: Span, block: &Block) -> Diagnostic {
        let help = "end it with `sleep`, as in `sleep 1`";
        let Some(last) = block.last() else {
            return Diagnostic::new(keyword, "this never sleeps", help);
        };
        let StatementKind::If { arms, otherwise } = &last.kind else {
            return Diagnostic::new(last.span, "the path that ends here never sleeps", help);
        };
        let others = otherwise.iter().map(|(_, block)| block);
        let mut branches = arms.iter().map(|(_, block)| block).chain(others);
        match (branches.find(|branch| !always_sleeps(branch)), arms.last()) {
            (Some(branch), _) => self.sleepless_path(keyword, branch),
            (None, condition) => {
                let span = condition.map_or(last.span, |(condition, _)| condition.span);
                let message = format!(
                    "the path on which {} is false never sleeps",
                    self.quote(span)
                );
                Diagnostic::new(
                    span,
                    message,
                    "add an `else:` that sleeps, or a `sleep` below",
                )
            }
        }
    }
}

fn always_sleeps(block: &Block) -> bool {
    block.iter().any(|statement| match &statement.kind {
        StatementKind::Sleep(_) => true,
        StatementKind::If { arms, otherwise } => {
            arms.iter().all(|(_, block)| always_sleeps(block))
                && otherwise
                    .as_ref()
                    .is_some_and(|(_, block)| always_sleeps(block))
        }
        StatementKind::Assign { .. } | StatementKind::For { .. } | StatementKind::Let(..) => false,
    })
}
