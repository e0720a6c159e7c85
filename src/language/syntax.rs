//! A program as it was written. Chains such as sums are lists, so only nesting makes a tree deep.

use crate::diagnostic::Span;
use crate::model::Expense;
pub use crate::model::{Daemon, Keyword, Metric};

/// A name, and where it stands.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// One of the things that a program consists of.
#[derive(Debug)]
pub struct Declaration {
    /// The word that begins it.
    pub keyword: Span,
    pub kind: DeclarationKind,
}

impl Declaration {
    /// Whether version 2 of the scenario file is too old for its form, whatever its expressions.
    pub fn is_of_version_3(&self) -> bool {
        use DeclarationKind::*;
        match &self.kind {
            Input(_) | Use(..) | HearsAwake | ExpectedBound(..) | Claim(_) | Potential(_) => true,
            Var(variable) => variable.indices.is_some(),
            Daemon { is_fair, .. } => *is_fair,
            Show(feature, _) => *feature == Feature::Plot,
            Repeat { is_lazy, round, .. } => *is_lazy || has_for(round),
            Rule { action: block, .. } | Wake(block) | Start(block) => has_for(block),
            Title(_) | Param(..) | Clock(_) | Def(_) | Assume(_) | Bound(..) | Legitimate(_) => {
                false
            }
        }
    }
}

fn has_for(block: &Block) -> bool {
    block.iter().any(|statement| match &statement.kind {
        StatementKind::For { .. } => true,
        StatementKind::If { arms, otherwise } => {
            arms.iter().any(|it| has_for(&it.1)) || otherwise.iter().any(|it| has_for(&it.1))
        }
        _ => false,
    })
}

#[derive(Debug)]
pub enum DeclarationKind {
    Title(String),
    Param(Name, Expr),
    Var(Variable),
    Input(Variable),
    /// A base of the library. Its declarations are filled in once its text has been read.
    Use(Name, Vec<Declaration>),
    HearsAwake,
    /// The longest sleep.
    Clock(Expr),
    Def(Def),
    Assume(Expr),
    Daemon {
        kind: Daemon,
        is_fair: bool,
    },
    Bound(Metric, Expr),
    ExpectedBound(Expense, Expr),
    Legitimate(Expr),
    Show(Feature, Expr),
    Rule {
        name: Name,
        guard: Option<Expr>,
        action: Block,
    },
    Wake(Block),
    Start(Block),
    Repeat {
        rounds: Expr,
        is_lazy: bool,
        round: Block,
    },
    Claim(Claim),
    Potential(Vec<Expr>),
}

/// A `spec` or a `lemma`.
#[derive(Debug)]
pub struct Claim {
    pub is_spec: bool,
    pub name: Name,
    pub when: Option<Expr>,
    pub assertion: Assertion,
}

/// What a claim says of a node.
#[derive(Debug)]
pub enum Assertion {
    Always(Expr),
    Stays(Expr),
    Eventually { goal: Expr, within: Option<Expr> },
}

/// A named expression, perhaps with arguments.
#[derive(Debug)]
pub struct Def {
    pub name: Name,
    pub arguments: Vec<Name>,
    pub body: Expr,
}

/// What follows `var` or `input`.
#[derive(Debug)]
pub struct Variable {
    pub name: Name,
    /// What stands between its square brackets, if it has any.
    pub indices: Option<Range>,
    pub domain: Domain,
}

/// The values of a variable.
#[derive(Debug)]
pub enum Domain {
    Interval(Expr, Expr),
    Boolean,
    Choice(Vec<Name>),
    Neighbor,
}

/// What a `show` line puts in the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Color,
    Shade,
    Member,
    Flag,
    Token,
    Arrow,
    /// Its total, over time.
    Plot,
}

impl Keyword for Feature {
    const ALL: &'static [(&'static str, Self)] = &[
        ("color", Self::Color),
        ("shade", Self::Shade),
        ("member", Self::Member),
        ("flag", Self::Flag),
        ("token", Self::Token),
        ("arrow", Self::Arrow),
        ("plot", Self::Plot),
    ];
}

pub type Block = Vec<Statement>;

/// A step of a block.
#[derive(Debug)]
pub struct Statement {
    /// For an `if` or a `for`, only that word.
    pub span: Span,
    pub kind: StatementKind,
}

#[derive(Debug)]
pub enum StatementKind {
    Assign {
        name: Name,
        index: Option<Expr>,
        value: Expr,
    },
    For {
        binder: Name,
        range: Range,
        block: Block,
    },
    Let(Name, Expr),
    Sleep(Expr),
    If {
        arms: Vec<(Expr, Block)>,
        /// With the place of its `else`.
        otherwise: Option<(Span, Block)>,
    },
}

/// An expression, and where it stands.
#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

impl Expr {
    pub fn may_be_array(&self) -> bool {
        matches!(self.kind, ExprKind::Name(_) | ExprKind::Field(..))
    }
}

#[derive(Debug)]
pub enum ExprKind {
    Number(i64),
    Boolean(bool),
    Null,
    Me,
    Name(Name),
    Field(Box<Expr>, Name),
    /// An array, which is a name or a field, and an index.
    Cell(Box<Expr>, Box<Expr>),
    /// In parentheses.
    Group(Box<Expr>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// A sum or a product, from left to right.
    Arithmetic(Box<Expr>, Vec<(Operator, Expr)>),
    Compare(Comparison, Box<Expr>, Box<Expr>),
    Logic(Connective, Vec<Expr>),
    If {
        arms: Vec<(Expr, Expr)>,
        otherwise: Box<Expr>,
    },
    /// `exists` is an `or` over its range, and `forall` an `and`.
    Quantified(Connective, Box<Loop>),
    Call(Name, Arguments),
}

/// What stands between the parentheses of a call.
#[derive(Debug)]
pub enum Arguments {
    List(Vec<Expr>),
    Loop(Box<Loop>),
    Interval(Box<Expr>, Box<Expr>),
}

/// `item for binder in range if filter`.
#[derive(Debug)]
pub struct Loop {
    pub binder: Name,
    pub range: Range,
    pub item: Expr,
    pub filter: Option<Expr>,
}

/// What a bound name ranges over.
#[derive(Debug)]
pub enum Range {
    Neighbors(Span),
    Interval(Expr, Expr),
    /// The values of an array, which is a name or a field.
    Array(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}
