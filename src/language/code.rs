//! A checked program, with every name replaced by an index: what the compiler reads.

pub use super::syntax::{Comparison, Connective, Daemon, Feature, Metric, Operator};
use super::vocabulary::Fact;
use crate::diagnostic::Span;
pub use crate::model::Value;

/// Every other value has a magnitude below 2⁶³, which leaves this one free. Values are as they are
/// stored, except that a node is its slot.
pub const NULL: Value = i64::MIN;

/// The type of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    Integer,
    Boolean,
    /// An index into [`Code::choices`].
    Choice(usize),
    Node(Reach),
    /// Of `null` itself.
    Null,
    /// Of an expression with a mistake in it. It fits anywhere, so that the mistake is told once.
    Unknown,
}

/// How far away a node may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Me,
    Neighbor,
    /// It can be compared and copied, but not read.
    Anywhere,
}

/// All that a program says.
#[derive(Debug, Default)]
pub struct Code {
    pub title: Option<String>,
    /// Each depends only on earlier ones.
    pub constants: Vec<Constant>,
    pub variables: Vec<Variable>,
    /// The values of each `{…}` type.
    pub choices: Vec<Vec<String>>,
    /// Each def, once for each way in which it is used.
    pub functions: Vec<Function>,
    /// What each `total` sums.
    pub totals: Vec<Term>,
    pub assumptions: Vec<ConstantId>,
    pub bounds: Vec<(Metric, ConstantId)>,
    pub daemon: Daemon,
    pub legitimate: Option<Term>,
    pub shows: Vec<Show>,
    pub form: Form,
    /// Whether it has a `random`.
    pub draws: bool,
}

/// What a node does.
#[derive(Debug)]
pub enum Form {
    Sleeping {
        longest_sleep: ConstantId,
        action: Action,
    },
    Rules(Vec<Rule>),
    Synchronous {
        start: Action,
        rounds: ConstantId,
        round: Action,
    },
}

impl Default for Form {
    fn default() -> Self {
        Self::Rules(Vec::new())
    }
}

/// An index into [`Code::constants`].
#[derive(Clone, Copy, Debug)]
pub struct ConstantId(pub usize);

/// A value that is the same at every node, and is worked out once for a network.
#[derive(Debug)]
pub struct Constant {
    /// Its name, if it is a parameter.
    pub param: Option<String>,
    pub term: Term,
}

/// A whole expression, with its place in the text.
#[derive(Debug)]
pub struct Term {
    pub expr: Expr,
    pub ty: Type,
    pub span: Span,
    pub line: u32,
}

/// A public variable.
#[derive(Debug)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    /// The two ends, if it is an integer.
    pub range: Option<[ConstantId; 2]>,
    /// Whether the program adds to it or compares its size, which makes a scale its best picture.
    pub is_ordered: bool,
}

/// A def, for arguments of certain types.
#[derive(Debug)]
pub struct Function {
    pub body: Term,
}

/// A `show` line.
#[derive(Debug)]
pub struct Show {
    pub feature: Feature,
    pub term: Term,
    /// The node's own variables that it reads.
    pub reads: Vec<usize>,
}

#[derive(Debug)]
pub struct Rule {
    pub name: String,
    pub guard: Option<Term>,
    pub action: Action,
}

/// The block of a declaration, with the place of that.
#[derive(Debug, Default)]
pub struct Action {
    pub block: Vec<Statement>,
    pub span: Span,
    pub line: u32,
}

#[derive(Debug)]
pub enum Statement {
    Assign {
        variable: usize,
        value: Term,
        line: u32,
    },
    /// Pushes a local, until the end of the block.
    Let(Term),
    Sleep {
        rounds: Term,
        line: u32,
    },
    If {
        arms: Vec<(Term, Vec<Statement>)>,
        /// With the line of its `else`.
        otherwise: Option<(u32, Vec<Statement>)>,
    },
}

#[derive(Debug)]
pub enum Expr {
    Literal(Value),
    Fact(Fact),
    Constant(ConstantId),
    /// A bound name, counted from the first of its function or block.
    Local(usize),
    Round,
    Me,
    Pred,
    Succ,
    Enabled,
    Total(usize),
    Read(Box<Expr>, Field),
    Unary(Unary, Box<Expr>),
    Power(Box<[Expr; 2]>),
    Arithmetic(Box<Expr>, Vec<(Operator, Expr)>),
    Compare(Comparison, Box<[Expr; 2]>),
    Logic(Connective, Vec<Expr>),
    If(Vec<(Expr, Expr)>, Box<Expr>),
    Min(Vec<Expr>),
    Max(Vec<Expr>),
    Quantified(Connective, Box<Loop>),
    Fold(Fold, Box<Loop>),
    RandomBetween(Box<[Expr; 2]>),
    /// An index into [`Code::functions`], and the arguments.
    Call(usize, Vec<Expr>),
}

/// What can be read of a node.
#[derive(Clone, Copy, Debug)]
pub enum Field {
    Variable(usize),
    Id,
    Degree,
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    Negate,
    Abs,
    Prime,
    BandPrime,
}

/// How the items of a loop become one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    Min,
    Max,
    Sum,
    Count,
    Mex,
    Random,
}

/// Pushes a local for each member of its range in turn.
#[derive(Debug)]
pub struct Loop {
    /// Without one, it is over the neighbors.
    pub interval: Option<[ConstantId; 2]>,
    pub item: Expr,
    pub filter: Option<Expr>,
}
