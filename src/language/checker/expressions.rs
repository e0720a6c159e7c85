//! Checks expressions, apart from calls.

use super::types::{NODE, common};
use super::{Checker, Gathering, Place};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::code::{self, Declared, Field, NULL, Reach, Type, Unary};
use crate::language::resolver::Meaning;
use crate::language::syntax::{Comparison, Expr, ExprKind, Loop, Name, Operator};
use crate::language::vocabulary::{Builtin, Fact};
use crate::language::{MAX_NESTING, too_deep};

pub type Typed = (code::Expr, Type);

/// Stands in for an expression with a mistake.
pub const UNKNOWN: Typed = (code::Expr::Literal(NULL), Type::Unknown);

pub const ME: Typed = (code::Expr::Me, Type::Node(Reach::Me));

impl Checker<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Typed {
        self.expressions_checked += 1;
        let span = expr.span;
        match &expr.kind {
            ExprKind::Number(number) => (code::Expr::Literal(*number), Type::Integer),
            ExprKind::Boolean(value) => (code::Expr::Literal((*value).into()), Type::Boolean),
            ExprKind::Null => (code::Expr::Literal(NULL), Type::Null),
            ExprKind::Me => self.if_allowed(span, Place::Start, ME),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Field(node, name) => match self.within_reach(span, node) {
                Some(node) => self.read(span, node, name),
                None => UNKNOWN,
            },
            ExprKind::Cell(array, index) => self.cell(array, index),
            ExprKind::Arithmetic(first, rest) => self.arithmetic(first, rest),
            ExprKind::Compare(comparison, left, right) => self.compare(*comparison, left, right),
            ExprKind::Logic(connective, operands) => {
                let operands = operands.iter().map(|it| self.of_type(it, Type::Boolean));
                (
                    code::Expr::Logic(*connective, operands.collect()),
                    Type::Boolean,
                )
            }
            ExprKind::Power(base, exponent) => {
                let base = self.of_type(base, Type::Integer);
                self.nested(span, |checker| {
                    let operands = [base, checker.of_type(exponent, Type::Integer)];
                    (code::Expr::Power(Box::new(operands)), Type::Integer)
                })
            }
            ExprKind::Group(inside) => self.nested(span, |checker| checker.expr(inside)),
            ExprKind::Not(inside) => self.nested(span, |checker| checker.unary(Unary::Not, inside)),
            ExprKind::Negate(inside) => {
                self.nested(span, |checker| checker.unary(Unary::Negate, inside))
            }
            ExprKind::If { arms, otherwise } => {
                self.nested(span, |checker| checker.choice(arms, otherwise))
            }
            ExprKind::Quantified(connective, over) => self.nested(span, |checker| {
                let (checked, ty) = checker.over(over);
                checker.require(over.item.span, ty, Type::Boolean);
                (code::Expr::Quantified(*connective, checked), Type::Boolean)
            }),
            ExprKind::Call(name, arguments) => {
                self.nested(span, |checker| checker.call(span, name, arguments))
            }
        }
    }

    /// Checks one level deeper. The parser has limited the text's own nesting, but defs add theirs.
    pub(super) fn nested(&mut self, span: Span, check: impl FnOnce(&mut Self) -> Typed) -> Typed {
        if self.nesting >= MAX_NESTING {
            self.report_use(too_deep(span));
            return UNKNOWN;
        }
        self.nesting += 1;
        self.deepest = self.deepest.max(self.nesting);
        let checked = check(self);
        self.nesting -= 1;
        checked
    }

    pub(super) fn of_type(&mut self, expr: &Expr, wanted: Type) -> code::Expr {
        let (checked, ty) = self.expr(expr);
        self.require(expr.span, ty, wanted);
        checked
    }

    pub(super) fn unary(&mut self, unary: Unary, operand: &Expr) -> Typed {
        let ty = if unary == Unary::Not {
            Type::Boolean
        } else {
            Type::Integer
        };
        (
            code::Expr::Unary(unary, Box::new(self.of_type(operand, ty))),
            ty,
        )
    }

    /// Refuses what is at `span` unless the place sees at least as much as `least`.
    pub(super) fn allows(&mut self, span: Span, least: Place) -> bool {
        if self.place() >= least {
            return true;
        }
        let quote = self.quote(span);
        let (message, help) = match self.place() {
            Place::Start => (
                format!("`start` cannot read {quote}"),
                "use `id`, `degree`, `root`, inputs and constants, and read the rest in `repeat`",
            ),
            place => (
                format!("{quote} differs from node to node, but this must be a constant"),
                match place {
                    Place::Assumption => {
                        "use constants, or speak of all nodes, as in `everywhere(degree > 1)`"
                    }
                    _ => "use numbers, parameters, `n`, `m`, `Delta`, `M` and `D`",
                },
            ),
        };
        self.report_use(Diagnostic::new(span, message, help));
        false
    }

    fn if_allowed(&mut self, span: Span, least: Place, checked: Typed) -> Typed {
        if self.allows(span, least) {
            checked
        } else {
            UNKNOWN
        }
    }

    fn name(&mut self, name: &Name) -> Typed {
        let span = name.span;
        match self.names.meaning(span) {
            None => UNKNOWN,
            Some(Meaning::Bound(binder)) => self.local(name, binder),
            Some(Meaning::Param(index)) => {
                let (constant, id_use) = self.params[index];
                self.id_use.add(id_use);
                (code::Expr::Constant(constant), Type::Integer)
            }
            Some(Meaning::Choice { of, value }) => {
                (code::Expr::Literal(value as i64), Type::Choice(of))
            }
            Some(Meaning::Def(index)) => self.nested(span, |it| it.call_def(span, index, &[])),
            Some(Meaning::Variable(_)) => self.read(span, ME, name),
            Some(Meaning::Builtin(builtin)) => self.builtin(name, builtin),
        }
    }

    fn local(&mut self, name: &Name, binder: Span) -> Typed {
        let locals = &self.scope.locals;
        if let Some(index) = locals.iter().rposition(|&(it, _)| it == Some(binder)) {
            return (code::Expr::Local(index), locals[index].1);
        }
        let text = &name.text;
        let bound_outside = |word| {
            (
                format!("`{word}` cannot use `{text}`, which is bound outside it"),
                "what it gathers must mean the same to every node",
            )
        };
        let (message, help) = match self.scope.context.gathering {
            Some(Gathering::Function(word) | Gathering::Premise(word)) => bound_outside(word),
            Some(Gathering::Landmarks) => bound_outside("distance"),
            _ => (
                format!("`{text}` is a bound name, but a range's ends are constants"),
                "range over constants, and narrow that with `if` or `and`",
            ),
        };
        self.diagnostics
            .push(Diagnostic::new(name.span, message, help));
        UNKNOWN
    }

    fn builtin(&mut self, name: &Name, builtin: Builtin) -> Typed {
        let span = name.span;
        let neighbor = Type::Node(Reach::Neighbor);
        let misplaced = |message: &str, help: &str| Diagnostic::new(span, message, help);
        self.id_use.reads_ids |= matches!(builtin, Builtin::Pred | Builtin::Succ);
        let refusal = match builtin {
            Builtin::Fact(fact) => {
                self.id_use.reads_m |= fact == Fact::M;
                let is_shape =
                    matches!(fact, Fact::Connected | Fact::Tree | Fact::Ring | Fact::Path);
                let ty = if is_shape {
                    Type::Boolean
                } else {
                    Type::Integer
                };
                return (code::Expr::Fact(fact), ty);
            }
            Builtin::Id | Builtin::Degree | Builtin::Root => return self.read(span, ME, name),
            Builtin::Pred => {
                return self.if_allowed(span, Place::Move, (code::Expr::Pred, neighbor));
            }
            Builtin::Succ => {
                return self.if_allowed(span, Place::Move, (code::Expr::Succ, neighbor));
            }
            Builtin::Round if self.place() == Place::Repeat && self.is_lazy => misplaced(
                "a lazy `repeat` cannot read the `round`",
                "it stops at the first round that changes nothing: leave `lazily` out, or do without",
            ),
            Builtin::Round if self.place() == Place::Repeat => {
                return (code::Expr::Round, Type::Integer);
            }
            Builtin::Round => misplaced(
                "only `repeat` knows the `round`",
                "nodes share no time: count in a variable of your own",
            ),
            Builtin::Enabled => return self.enabled(span, ME),
            Builtin::Legitimate => return self.legitimate(span),
            _ => {
                let message = format!("`{}` is a function", name.text);
                self.report(
                    span,
                    message,
                    format!("write it as in `{}`", builtin.usage()),
                );
                return UNKNOWN;
            }
        };
        self.report_use(refusal);
        UNKNOWN
    }

    /// Whether this node is enabled, or in a claim, one within reach.
    fn enabled(&mut self, span: Span, node: Typed) -> Typed {
        let message = match self.place() {
            _ if self.sleeps => "a sleeping program has no rule to be `enabled`",
            Place::Claim => return self.enabled_in_claim(node),
            Place::Observer if !self.allows_moving_part(span) => return UNKNOWN,
            Place::Observer => return (code::Expr::Enabled(self.text), Type::Boolean),
            _ => "only `legitimate`, `show` and claims can ask whether a node is `enabled`",
        };
        let help = "write the condition out, or name it with `def`";
        self.report_use(Diagnostic::new(span, message, help));
        UNKNOWN
    }

    /// The node before the `.` of the field at `span`, if it can be read.
    pub(super) fn within_reach(&mut self, span: Span, node: &Expr) -> Option<Typed> {
        let (checked, ty) = self.expr(node);
        let quote = self.quote(node.span);
        match ty {
            Type::Node(Reach::Me | Reach::Neighbor) => return Some((checked, ty)),
            Type::Node(_) if matches!(node.kind, ExprKind::Cell(..)) => self.report(
                span,
                "an array of pointers cannot be read through",
                format!(
                    "find that neighbor: `min(w for w in N if w = {})`",
                    node.span.one_line(self.source)
                ),
            ),
            Type::Unknown => {}
            Type::Node(Reach::Anywhere) => self.report(
                span,
                format!("a node can read only its neighbors, and {quote} may be further away"),
                "compare it, as in `v.parent = me`, or have the neighbor copy what you need",
            ),
            _ => self.report(
                node.span,
                format!("{quote} is not a node"),
                "`.` follows `me`, a neighbor from `N`, a pointer, `pred` or `succ`",
            ),
        }
        None
    }

    /// A node that is to be read. A move that hears only the awake takes a sleeping one for null.
    pub(super) fn heard(&self, (node, ty): Typed) -> code::Expr {
        match self.code.hears_awake && self.place() == Place::Move && ty != ME.1 {
            true => code::Expr::Heard(Box::new(node)),
            false => node,
        }
    }

    /// Notes a read of a node of this type, unless that may not stand here.
    pub(super) fn admit_read(&mut self, span: Span, declared: Declared, owner: Type) -> bool {
        let is_allowed = match declared {
            Declared::Input(_) => self.allows(span, Place::Start),
            _ => self.allows(span, Place::Move) && self.allows_moving_part(span),
        };
        if is_allowed && owner == ME.1 {
            self.note_read(span, declared, None);
        }
        is_allowed
    }

    /// Reads `name` of a node that is within reach.
    fn read(&mut self, span: Span, (node, owner): Typed, name: &Name) -> Typed {
        let is_own = owner == ME.1;
        let meaning = self.names.meaning(name.span);
        let is_in_claim = self.place() == Place::Claim;
        self.id_use.reads_ids |=
            matches!(meaning, Some(Meaning::Builtin(Builtin::Id | Builtin::Root)));
        let (field, ty) = match meaning {
            None => return UNKNOWN,
            Some(Meaning::Def(def)) if is_in_claim => return self.def_at((node, owner), name, def),
            Some(Meaning::Builtin(Builtin::Enabled)) if is_in_claim => {
                return self.enabled(span, (node, owner));
            }
            Some(Meaning::Builtin(Builtin::Id)) => (Field::Id, Type::Integer),
            Some(Meaning::Builtin(Builtin::Degree)) => (Field::Degree, Type::Integer),
            Some(Meaning::Builtin(Builtin::Root)) => (Field::Root, Type::Boolean),
            Some(Meaning::Variable(declared)) => {
                let field = match declared {
                    Declared::Variable(index) => Field::Variable(index),
                    Declared::Input(index) if !self.has_cells(declared) => Field::Input(index),
                    _ => {
                        self.refuse_whole_array(span, declared);
                        return UNKNOWN;
                    }
                };
                if !self.admit_read(span, declared, owner) {
                    return UNKNOWN;
                }
                match self.code.declared(declared).ty {
                    Type::Node(_) if !is_own => (field, NODE),
                    ty => (field, ty),
                }
            }
            Some(_) => {
                self.report(
                    name.span,
                    format!("`{}` cannot be read of another node", name.text),
                    "a node shows its variables, its inputs, `id`, `degree` and `root`; only a claim can also read \
                     its defs and `enabled`",
                );
                return UNKNOWN;
            }
        };
        let read = code::Expr::Read(Box::new(self.heard((node, owner))), field);
        self.if_allowed(span, Place::Start, (read, ty))
    }

    /// Notes that the node reads its own variable, and refuses that once it has set it.
    pub(super) fn note_read(&mut self, span: Span, variable: Declared, through: Option<&str>) {
        self.scope.reads.insert(variable);
        let Some(write) = self.scope.written.remove(&variable) else {
            return;
        };
        let name = &self.code.declared(variable).name;
        let through = through.map_or(String::new(), |def| format!(", through `{def}`,"));
        let line = self.line(write);
        let message = format!("`{name}` is read{through} after line {line} set it");
        let help = "every read sees the value from before the round: read it before you set it, \
                    or name the new value with `let`";
        let diagnostic = Diagnostic::new(span, message, help);
        self.diagnostics.push(diagnostic.related(write, "set here"));
    }

    /// Notes that the size of a value matters, if it is a variable's.
    pub(super) fn note_order(&mut self, expr: &code::Expr) {
        let variable = match *expr {
            _ if self.place() == Place::Claim => return,
            code::Expr::Read(_, Field::Variable(index)) => &mut self.code.variables[index],
            code::Expr::Cell(_, Declared::Array(index)) => &mut self.code.arrays[index].cell,
            _ => return,
        };
        variable.is_ordered = true;
    }

    fn arithmetic(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Typed {
        let mut operand = |expr| {
            let checked = self.of_type(expr, Type::Integer);
            self.note_order(&checked);
            checked
        };
        let first = Box::new(operand(first));
        let rest = rest
            .iter()
            .map(|(operator, expr)| (*operator, operand(expr)));
        (code::Expr::Arithmetic(first, rest.collect()), Type::Integer)
    }

    fn compare(&mut self, comparison: Comparison, left: &Expr, right: &Expr) -> Typed {
        let (one, one_type) = self.expr(left);
        let (other, other_type) = self.expr(right);
        // Of a node and a number, it is the node that lacks its `.id`.
        let ty = match (one_type, other_type) {
            (Type::Node(_), Type::Integer) | (Type::Null, _) => {
                self.require(left.span, one_type, other_type)
            }
            _ => self.require(right.span, other_type, one_type),
        };
        if !matches!(comparison, Comparison::Equal | Comparison::NotEqual) {
            self.require_order(left.span, ty);
            self.note_order(&one);
        }
        (
            code::Expr::Compare(comparison, Box::new([one, other])),
            Type::Boolean,
        )
    }

    fn choice(&mut self, arms: &[(Expr, Expr)], otherwise: &Expr) -> Typed {
        let mut ty = None;
        let mut checked = Vec::new();
        for (condition, value) in arms {
            let condition = self.of_type(condition, Type::Boolean);
            checked.push((condition, self.alike(value, &mut ty)));
        }
        let otherwise = Box::new(self.alike(otherwise, &mut ty));
        (
            code::Expr::If(checked, otherwise),
            ty.unwrap_or(Type::Unknown),
        )
    }

    /// Checks one of several values that need a common type, and widens `so_far` to it.
    pub(super) fn alike(&mut self, expr: &Expr, so_far: &mut Option<Type>) -> code::Expr {
        let (checked, ty) = self.expr(expr);
        *so_far = Some(match *so_far {
            None => ty,
            Some(Type::Null) if common(Type::Null, ty).is_none() => {
                self.report(
                    expr.span,
                    "a boolean is never null",
                    "write `false` for `null`",
                );
                Type::Unknown
            }
            Some(wanted) => self.require(expr.span, ty, wanted),
        });
        checked
    }

    /// A loop, and the type of its items.
    pub(super) fn over(&mut self, over: &Loop) -> (Box<code::Loop>, Type) {
        let (range, member) = self.range(&over.range);
        self.scope.locals.push((Some(over.binder.span), member));
        let (item, ty) = self.expr(&over.item);
        let filter = over
            .filter
            .as_ref()
            .map(|it| self.of_type(it, Type::Boolean));
        self.scope.locals.pop();
        let checked = code::Loop {
            range,
            item,
            filter,
        };
        (Box::new(checked), ty)
    }
}
