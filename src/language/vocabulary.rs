//! The built-in names and the declarations, with what completion, hover and errors say of them.

/// A name that a program need not declare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Builtin {
    Fact(Fact),
    Id,
    Degree,
    Root,
    Pred,
    Succ,
    Round,
    Enabled,
    Min,
    Max,
    Sum,
    Count,
    Mex,
    Abs,
    Prime,
    BandPrime,
    Total,
    Random,
    Any,
    Everywhere,
    Distance,
    Next,
    Legitimate,
}

/// What every node knows of the network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fact {
    Delta,
    M,
    Diameter,
    Nodes,
    Edges,
    Connected,
    Tree,
    Ring,
    Path,
}

pub const RANGES: &str = "a range is `N`, an array, or two constants, as in `0..K`";

/// A word, how it is used, and what it means.
pub struct Term {
    pub word: &'static str,
    pub usage: &'static str,
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        expect(dead_code, reason = "only the page explains words")
    )]
    pub meaning: &'static str,
}

const fn term(word: &'static str, usage: &'static str, meaning: &'static str) -> Term {
    Term {
        word,
        usage,
        meaning,
    }
}

const fn plain(word: &'static str, meaning: &'static str) -> Term {
    term(word, word, meaning)
}

#[rustfmt::skip]
pub const BUILTINS: &[(Builtin, Term)] = &[
    (Builtin::Fact(Fact::Delta), plain("Delta", "An upper bound on degrees.")),
    (Builtin::Fact(Fact::M), plain("M", "A strict upper bound on ids.")),
    (Builtin::Fact(Fact::Diameter), plain("D", "An upper bound on the diameter.")),
    (Builtin::Fact(Fact::Nodes), plain("n", "The number of nodes.")),
    (Builtin::Fact(Fact::Edges), plain("m", "The number of edges.")),
    (Builtin::Fact(Fact::Connected), plain("connected", "Whether the network is connected.")),
    (Builtin::Fact(Fact::Tree), plain("tree", "Whether the network is one tree.")),
    (Builtin::Fact(Fact::Ring), plain("ring", "Whether the network is one ring.")),
    (Builtin::Fact(Fact::Path), plain("path", "Whether the network is one path.")),
    (Builtin::Id, plain("id", "The node's id.")),
    (Builtin::Degree, plain("degree", "How many neighbors the node has.")),
    (Builtin::Root, plain("root", "Whether the node has the smallest id.")),
    (Builtin::Pred, plain("pred", "The node before this one on a ring or a path, or null.")),
    (Builtin::Succ, plain("succ", "The node after this one on a ring or a path, or null.")),
    (Builtin::Round, plain("round", "In repeat, the round, from 1.")),
    (Builtin::Enabled, plain("enabled", "Whether this node has a move to make.")),
    (Builtin::Min, term("min", "min(v.x for v in N)", "The least, or null of none. Also min(a, b).")),
    (Builtin::Max, term("max", "max(v.x for v in N)", "The greatest, or null of none. Also max(a, b).")),
    (Builtin::Sum, term("sum", "sum(v.x for v in N)", "The sum, without nulls.")),
    (Builtin::Count, term("count", "count(v for v in N if v.x = 1)", "How many pass the if.")),
    (Builtin::Mex, term("mex", "mex(v.x for v in N)", "The least natural number not among them.")),
    (Builtin::Abs, term("abs", "abs(x)", "The absolute value.")),
    (Builtin::Prime, term("p", "p(id)", "The x-th prime above Delta + 1, for x in 1..M.")),
    (Builtin::BandPrime, term("p_M", "p_M(id)", "The x-th of M primes within a factor of 2.")),
    (Builtin::Total, term("total", "total(x = 1)", "The sum over all nodes; true counts 1.")),
    (Builtin::Random, term("random", "random(0..1)", "A draw. Also random(v for v in N).")),
    (Builtin::Any, term("any", "any(0..1)", "The adversary's choice: Check tries each. Also any(v for v in N).")),
    (Builtin::Everywhere, term("everywhere", "everywhere(x = 0)", "Whether it is true at every node.")),
    (Builtin::Distance, term("distance", "distance(root)", "The hops to the nearest node at which it is true, or null.")),
    (Builtin::Next, term("next", "next(x)", "After always: its value after the step.")),
    (Builtin::Legitimate, plain("legitimate", "In a claim: whether the whole configuration is legitimate.")),
];

#[rustfmt::skip]
pub const DECLARATIONS: &[Term] = &[
    term("algorithm", "algorithm \"Title\"", "Names the program."),
    term("param", "param K = n + 1", "A constant that the scenario may pin."),
    term("var", "var x: 0..K", "A public variable: a range, bool, {A, B} or neighbor. With [N] or [1..K] after its name, an array."),
    term("input", "input reading: 0..9", "A value at each node that only the scenario sets. With [N] after its name, one on each edge."),
    term("use", "use bfs-tree", "Runs a base of the library beneath these rules, and gives you its variables."),
    term("hears", "hears awake", "A waking node reads only the neighbors that wake in the same round."),
    term("clock", "clock: 1..10", "The longest sleep."),
    term("def", "def alone = degree = 0", "Names an expression. It may take arguments."),
    term("assume", "assume connected", "Where this is false, no guarantee applies."),
    term("daemon", "daemon central", "The scheduler that the rules are made for. Add fair if it must be weakly fair."),
    term("bound", "bound rounds: n", "Your claim: rounds, awake, steps or moves. With draws: `bound expected steps: n`."),
    term("legitimate", "legitimate: x = 0", "The goal, which must hold at every node."),
    term("show", "show color: x", "The picture: color, shade, member, flag, token, arrow or plot."),
    term("rule", "rule Name: guard -> x := 0", "A guarded move. A node takes its first enabled rule."),
    term("on", "on wake:", "What a waking node does. Every path ends in sleep."),
    term("start", "start: x := id", "The values before round 1 of a synchronous program."),
    term("repeat", "repeat D:", "One synchronous round, and how often it runs."),
    term("spec", "spec Name: eventually enabled", "A claim about the runs that begin legitimate: what the algorithm is for."),
    term("lemma", "lemma Name: stays x = 0", "A claim about the runs that begin anywhere."),
    term("potential", "potential: x > 0, x", "Sums over all nodes. Until it is legitimate, every step makes the list smaller."),
];

/// The words that some declarations have in fixed places.
#[cfg(any(test, target_arch = "wasm32"))]
#[rustfmt::skip]
pub const FIXED_WORDS: &[Term] = &[
    term("when", "when root: stays x = 0", "Makes the claim only where this is true at first."),
    term("always", "always x <= next(x)", "It is true in every such configuration, and for every step from there."),
    term("stays", "stays x = 0", "Where it is true, it is true after the next step too."),
    term("eventually", "eventually x = 0", "Every run comes to a configuration in which it is true."),
    term("within", "eventually x = 0 within n", "The most rounds that this may take."),
    term("lazily", "repeat D lazily:", "Repairs by cutting the wrong rounds off and building them again, in place of rollback."),
    term("fair", "daemon central fair", "Check looks only at schedules in which no node stays enabled for ever without moving."),
];

/// Words of other languages, and what to write here.
#[rustfmt::skip]
const FOREIGN_WORDS: &[(&[&str], &str)] = &[
    (&["some", "exist"], "write `exists v in N: …`"),
    (&["all", "every", "foreach"], "write `forall v in N: …`"),
    (&["True", "TRUE"], "write `true`"),
    (&["False", "FALSE"], "write `false`"),
    (&["None", "nil", "NULL", "none", "bot", "undefined"], "write `null`"),
    (&["AND", "OR", "NOT"], "write `and`, `or` and `not` in lower case"),
    (&["self", "this"], "write `me`, or just the variable's name"),
    (&["neighbors", "neighbours", "Neighbors", "nbrs", "Neigh"], "the neighbors are `N`"),
    (&["len", "size", "card", "deg"], "write `degree`, or `count(v for v in N if …)`"),
    (&["range"], "write a range as `0..K`, which includes both ends"),
    (&["rand", "randint", "choice", "uniform"], "write `random(0..K)` or `random(v for v in N)`"),
    (&["argmin", "argmax"], "pick a neighbor with `min(v for v in N if …)`"),
    (&["pow"], "write `a ^ b`"),
    (&["div", "floor"], "write `a / b`, which rounds down"),
    (&["xor", "is"], "compare with `=` or `!=`"),
    (&["implies"], "write `not a or b`"),
    (&["int", "integer", "nat"], "give the range, as in `0..K`"),
    (&["boolean", "Bool"], "write `bool`"),
    (&["neighbour", "node", "pointer"], "write `neighbor` as a variable's type"),
    (&["import", "include", "uses", "extends"], "write `use bfs-tree` to build on a base of the library"),
    (&["array"], "write `var bit[N]: bool` or `var path[1..K]: 0..M`"),
    (&["const"], "write `param K = 3`"),
    (&["function", "fn", "macro", "predicate"], "write `def name = …`"),
    (&["while", "loop", "do", "goto"], "the only loop is `for v in N:`, and the node runs its program again and again"),
    (&["return"], "a `def` is one expression, and a block sets variables with `:=`"),
    (&["pass", "skip"], "leave the branch out: a node that sets nothing keeps its values"),
    (&["elseif", "elsif"], "write `elif`"),
    (&["end", "endif", "fi", "od", "begin"], "indentation alone marks a block"),
    (&["wait", "Sleep"], "write `sleep`"),
    (&["print", "send", "receive"], "nodes only read each other's variables, and `show` draws them"),
    (&["invariant", "inv", "assert"], "write `lemma Name: stays e` for what a step keeps true, or `spec Name: always e` for what is true once it is legitimate"),
    (&["always", "stays", "eventually", "when", "theorem", "property", "claim", "ltl"], "write a claim as in `spec Name: always e` or `lemma Name: when a: eventually b`"),
    (&["variant", "ranking", "decreases"], "write `potential: e`, whose sum over all nodes must fall"),
    (&["old", "prev"], "in a claim, `x` is the value before the step, and `next(x)` the value after it"),
    (&["fair", "fairness"], "write `fair` after `synchronous`, `central`, `locally-central` or `distributed`, as in `daemon distributed fair`"),
    (&["choose", "nondet"], "write `any(0..K)` or `any(v for v in N)`"),
    (&["SP"], "a transformer sets SP; a sleeping program declares its own, with `param SP = …`"),
];

impl Builtin {
    pub fn named(word: &str) -> Option<Self> {
        let found = BUILTINS.iter().find(|(_, term)| term.word == word);
        found.map(|&(builtin, _)| builtin)
    }

    /// An example of its use.
    pub fn usage(self) -> &'static str {
        let found = BUILTINS.iter().find(|&&(builtin, _)| builtin == self);
        found.map_or("", |(_, term)| term.usage)
    }

    /// Whether version 2 of the scenario file is too old for it.
    pub fn is_of_version_3(self) -> bool {
        self >= Self::Any
    }

    /// Whether it can be read of another node.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn is_field(self) -> bool {
        matches!(self, Self::Id | Self::Degree | Self::Root)
    }
}

/// What to write for a word of another language.
pub fn translation(word: &str) -> Option<&'static str> {
    let found = FOREIGN_WORDS
        .iter()
        .find(|(words, _)| words.contains(&word));
    found.map(|&(_, help)| help)
}

/// The candidate that `word` may be a slip for. Of equally near ones, the first.
pub fn nearest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    /// Comparing takes the product of the lengths.
    const LONGEST: usize = 40;
    let word = word.to_ascii_lowercase();
    let slips = word.len().div_ceil(3);
    candidates
        .filter(|it| it.len() <= LONGEST && it.len().abs_diff(word.len()) <= slips)
        .map(|it| (strsim::osa_distance(&word, &it.to_ascii_lowercase()), it))
        .filter(|&(distance, _)| distance <= slips)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
