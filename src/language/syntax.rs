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

#[derive(Debug)]
pub enum DeclarationKind {
    Title(String),
    Param(Name, Expr),
    Var(Name, Domain),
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
    Repeat(Expr, Block),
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
    /// For an `if`, only that word.
    pub span: Span,
    pub kind: StatementKind,
}

#[derive(Debug)]
pub enum StatementKind {
    Assign(Name, Expr),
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

#[derive(Debug)]
pub enum ExprKind {
    Number(i64),
    Boolean(bool),
    Null,
    Me,
    Name(Name),
    Field(Box<Expr>, Name),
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
