//! A checked program, with every name replaced by an index: what the compiler reads.

pub use super::syntax::{Comparison, Connective, Daemon, Feature, Metric, Operator};
pub use super::vocabulary::Fact;
use crate::diagnostic::Span;
use crate::model::Expense;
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
    /// Those that are no arrays.
    pub variables: Vec<Variable>,
    pub arrays: Vec<Array>,
    pub inputs: Vec<Input>,
    /// The values of each `{…}` type.
    pub choices: Vec<Vec<String>>,
    /// Each def, once for each way in which it is used.
    pub functions: Vec<Function>,
    /// What each `total` sums.
    pub totals: Vec<Term>,
    /// For each `distance` outside the claims, the total whose summand tells the nodes that it is to.
    pub distances: Vec<usize>,
    pub assumptions: Vec<ConstantId>,
    /// The assumptions that are no constants, since they have a `total` or an `everywhere`.
    pub premises: Vec<Term>,
    pub bounds: Vec<(Metric, ConstantId)>,
    pub expected_bounds: Vec<(Expense, ConstantId)>,
    pub daemon: Daemon,
    /// Whether it is made for weakly fair schedules only.
    pub is_fair: bool,
    pub legitimate: Option<Term>,
    pub shows: Vec<Show>,
    /// What `show plot` sums. It is asked for as the summand after those of `totals`, though no run keeps
    /// its sum up to date.
    pub plot: Option<Term>,
    pub form: Form,
    /// The bases that run beneath its own rules, in order.
    pub used: Vec<UsedBase>,
    /// Whether a waking node reads only the neighbors that wake with it.
    pub hears_awake: bool,
    /// In the order of the text.
    pub claims: Vec<Claim>,
    /// What the claims read beside the variables. Each depends only on earlier ones.
    pub derived: Vec<Derived>,
    /// Whether it has a `random`, and whether an `any`.
    pub draws: bool,
    pub has_any: bool,
    /// Whether anything but its picture can tell two nodes apart by their ids.
    pub reads_ids: bool,
    /// Whether its own moves can.
    pub acts_on_ids: bool,
    /// Whether the range of some variable depends on M.
    pub stores_ids: bool,
    /// The defs that only claims use, and those of a base that nothing does, by the places of their names.
    pub idle_defs: Vec<Span>,
}

/// What a `use` line brings, beside variables, inputs and parameters.
#[derive(Debug)]
pub struct UsedBase {
    pub name: String,
    /// Of the `use` line.
    pub line: u32,
    pub rules: Vec<Rule>,
    pub legitimate: Option<Term>,
}

/// An index into [`Code::texts`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextId(pub usize);

/// A used base, or the program itself.
#[derive(Clone, Copy)]
pub struct RuleText<'a> {
    /// None unless the program is one of rules.
    pub rules: &'a [Rule],
    pub legitimate: Option<&'a Term>,
}

/// What a `var` or an `input` declares, by its index among its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Declared {
    Variable(usize),
    Array(usize),
    Input(usize),
}

/// A `spec`, a `lemma` or the `potential`.
#[derive(Debug)]
pub struct Claim {
    pub name: String,
    pub kind: ClaimKind,
    pub line: u32,
    pub when: Option<DerivedId>,
    pub assertion: Assertion,
    /// The text of what must be true. A potential has none.
    #[cfg_attr(
        not(target_arch = "wasm32"),
        expect(dead_code, reason = "only the page offers it")
    )]
    pub condition: String,
    /// The values that show why it is broken.
    pub parts: Vec<Part>,
}

impl Code {
    /// The used bases, and then the program itself.
    pub fn texts(&self) -> impl Iterator<Item = RuleText<'_>> {
        (0..=self.used.len()).map(|index| self.text(TextId(index)))
    }

    #[inline]
    pub fn text(&self, id: TextId) -> RuleText<'_> {
        match (self.used.get(id.0), &self.form) {
            (Some(base), _) => RuleText {
                rules: &base.rules,
                legitimate: base.legitimate.as_ref(),
            },
            (None, form) => RuleText {
                rules: match form {
                    Form::Rules(rules) => rules,
                    _ => &[],
                },
                legitimate: self.legitimate.as_ref(),
            },
        }
    }

    pub fn declared(&self, declared: Declared) -> &Variable {
        match declared {
            Declared::Variable(index) => &self.variables[index],
            Declared::Array(index) => &self.arrays[index].cell,
            Declared::Input(index) => &self.inputs[index].values,
        }
    }

    /// Whether it has a value for each neighbor.
    pub fn is_per_neighbor(&self, declared: Declared) -> bool {
        match declared {
            Declared::Variable(_) => false,
            Declared::Array(index) => self.arrays[index].numbers.is_none(),
            Declared::Input(index) => self.inputs[index].is_on_edges,
        }
    }

    /// The columns of a [`Sheet`](super::Sheet) that hold what nodes store: one for each variable, and one
    /// that stands for all arrays.
    pub fn stored_columns(&self) -> usize {
        self.variables.len() + usize::from(!self.arrays.is_empty())
    }

    pub fn is_lazy(&self) -> bool {
        matches!(self.form, Form::Synchronous { is_lazy: true, .. })
    }

    pub fn potential(&self) -> Option<&Claim> {
        self.claims
            .iter()
            .find(|it| it.kind == ClaimKind::Potential)
    }
}

impl Claim {
    /// "lemma Faithful", or "potential".
    pub fn title(&self) -> String {
        match self.kind {
            ClaimKind::Spec => format!("spec {}", self.name),
            ClaimKind::Lemma => format!("lemma {}", self.name),
            ClaimKind::Potential => self.name.clone(),
        }
    }
}

/// Decides the configurations in which a claim is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClaimKind {
    /// The legitimate ones.
    Spec,
    Lemma,
    /// Those that are not legitimate, and have a step.
    Potential,
}

impl ClaimKind {
    pub fn is_made_where(self, is_legitimate: bool) -> bool {
        match self {
            Self::Spec => is_legitimate,
            Self::Lemma => true,
            Self::Potential => !is_legitimate,
        }
    }
}

/// `stays` and a potential are each an `always` that reads the next configuration.
#[derive(Clone, Copy, Debug)]
pub enum Assertion {
    Always(DerivedId),
    Eventually {
        goal: DerivedId,
        within: Option<ConstantId>,
    },
}

impl Assertion {
    /// What must be true, now or in the end.
    pub fn condition(self) -> DerivedId {
        match self {
            Self::Always(condition)
            | Self::Eventually {
                goal: condition, ..
            } => condition,
        }
    }
}

/// A piece of a claim, as it is written.
#[derive(Debug)]
pub struct Part {
    pub text: String,
    pub value: DerivedId,
    pub ty: Type,
    /// Whether its value after the step matters too.
    pub is_followed: bool,
}

/// An index into [`Code::derived`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DerivedId(pub usize);

/// A value at each node, which claims read as they do a variable. So no expression reads past the
/// neighbors, however far a claim sees.
#[derive(Debug)]
pub enum Derived {
    Value(Expr),
    Enabled,
    Distance(DerivedId),
    // These three are the same at every node.
    Total(DerivedId),
    Everywhere(DerivedId),
    Legitimate,
}

/// Who takes one of several items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picker {
    /// `random`.
    Chance,
    /// `any`.
    Adversary,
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
        /// Whether it is repaired lazily, and not by rollback.
        is_lazy: bool,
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

/// A public variable, or the values of an array or an input.
#[derive(Debug)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    /// The two ends, if it is an integer.
    pub range: Option<[ConstantId; 2]>,
    /// Whether the program adds to it or compares its size, which makes a scale its best picture.
    pub is_ordered: bool,
    /// Only that text may set it.
    pub text: TextId,
}

#[derive(Debug)]
pub struct Array {
    pub cell: Variable,
    /// Its first and last index. Without them, it has a cell for each neighbor.
    pub numbers: Option<[ConstantId; 2]>,
}

#[derive(Debug)]
pub struct Input {
    pub values: Variable,
    pub is_on_edges: bool,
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
    /// The node's own variables, arrays and inputs that it reads.
    pub reads: Vec<Declared>,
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
    AssignCell {
        array: usize,
        index: Expr,
        value: Term,
        line: u32,
    },
    /// Pushes a local for each member of its range in turn.
    For {
        range: Range,
        block: Vec<Statement>,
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
    /// Whether one of this text's own rules is.
    Enabled(TextId),
    Total(usize),
    /// An index into [`Code::distances`].
    Distance(usize),
    Next(Box<Expr>),
    Read(Box<Expr>, Field),
    /// A node and an index, in an array or an input on edges.
    Cell(Box<[Expr; 2]>, Declared),
    /// The node, or null if it is a neighbor that sleeps through this round.
    Heard(Box<Expr>),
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
    PickBetween(Picker, Box<[Expr; 2]>),
    /// An index into [`Code::functions`], and the arguments.
    Call(usize, Vec<Expr>),
}

/// What can be read of a node.
#[derive(Clone, Copy, Debug)]
pub enum Field {
    Variable(usize),
    Input(usize),
    Derived(DerivedId, Type),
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
    Pick(Picker, Type),
}

/// Pushes a local for each member of its range in turn.
#[derive(Debug)]
pub struct Loop {
    pub range: Range,
    pub item: Expr,
    pub filter: Option<Expr>,
}

#[derive(Debug)]
pub enum Range {
    Neighbors,
    Interval([ConstantId; 2]),
    /// The values of a node's array, or of an input on its edges.
    Cells(Expr, Declared),
}
