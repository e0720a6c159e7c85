//! Random well-typed programs of the whole language. Many never converge, and some draw or fail.
//!
//! A new construct needs one arm, in the function that writes its type or in `statement`.

mod expressions;

use crate::random::Random;

/// A program of any form.
pub fn program(random: &mut Random) -> String {
    Author::new(random, false).program()
}

/// A program that never draws, and has so few states that a test can try them all.
pub fn small_program(random: &mut Random) -> String {
    Author::new(random, true).program()
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Integer,
    Boolean,
    /// Of `{A, B, C}`.
    Choice,
    /// A node that `.` may follow, and that is not sure to be `me`.
    Neighbor,
    /// A node at any distance.
    Node,
}

/// Where an expression stands. That decides what it may read.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Constant,
    Start,
    Move,
    Repeat,
    Total,
    /// In `legitimate` or `show`.
    Observer,
    Claim,
}

impl Place {
    /// Whether what may stand in `other` may stand here too.
    fn admits(self, other: Self) -> bool {
        self == other || (other < self && other != Self::Repeat)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Sleeping,
    Rules,
    Synchronous,
}

#[derive(Clone, Copy)]
struct Variable {
    name: &'static str,
    ty: Type,
    domain: &'static str,
    /// What stands between the square brackets of an array. It is empty for any other.
    indices: &'static str,
    /// The word that declares it. It is empty for a variable of a base.
    keyword: &'static str,
}

const fn variable(name: &'static str, ty: Type, domain: &'static str) -> Variable {
    Variable {
        name,
        ty,
        domain,
        indices: "",
        keyword: "var",
    }
}

impl Variable {
    const fn over(self, indices: &'static str) -> Self {
        Self { indices, ..self }
    }

    const fn declared_by(self, keyword: &'static str) -> Self {
        Self { keyword, ..self }
    }
}

/// The first four have few values.
const ARRAYS_AND_INPUTS: [Variable; 11] = [
    variable("e", Type::Boolean, "bool").over("N"),
    variable("g", Type::Integer, "0..1").over("1..2"),
    variable("mark", Type::Boolean, "bool").declared_by("input"),
    variable("cost", Type::Integer, "1..K")
        .over("N")
        .declared_by("input"),
    variable("h", Type::Integer, "-m..n").over("N"),
    variable("j", Type::Neighbor, "neighbor").over("N"),
    variable("k", Type::Choice, "{A, B, C}").over("2 - n..n - 2"),
    variable("l", Type::Neighbor, "neighbor").over("0..1"),
    variable("level", Type::Integer, "-m..n").declared_by("input"),
    variable("kind", Type::Choice, "{A, B, C}").declared_by("input"),
    variable("safe", Type::Boolean, "bool")
        .over("N")
        .declared_by("input"),
];

/// Bases to use, each with a variable that it brings.
const BASES: [(&str, Variable); 3] = [
    (
        "philosophers",
        variable("bit", Type::Boolean, "bool")
            .over("N")
            .declared_by(""),
    ),
    (
        "bfs-tree",
        variable("parent", Type::Neighbor, "neighbor").declared_by(""),
    ),
    (
        "dijkstra-3-state",
        variable("x", Type::Integer, "0..2").declared_by(""),
    ),
];

/// The first five have few values.
const VARIABLES: [Variable; 9] = [
    variable("a", Type::Integer, "0..K"),
    variable("c", Type::Integer, "-2..-1"),
    variable("f", Type::Boolean, "bool"),
    variable("q", Type::Neighbor, "neighbor"),
    variable("s", Type::Choice, "{A, B, C}"),
    variable("b", Type::Integer, "-m..2"),
    variable("r", Type::Neighbor, "neighbor"),
    variable("t", Type::Choice, "{A, B, C}"),
    variable("w", Type::Integer, "-10 ^ 15..10 ^ 15"),
];

/// Few, so that they often hide each other. The last two hide built-in names.
const BOUND_NAMES: [&str; 6] = ["v", "u", "x", "y", "degree", "Delta"];

#[derive(Clone)]
struct Def {
    name: String,
    arguments: Vec<Type>,
    result: Type,
    place: Place,
    /// The node's own variables that it reads.
    reads: Vec<&'static str>,
}

/// Writes one program.
struct Author<'a> {
    random: &'a mut Random,
    is_small: bool,
    form: Form,
    may_draw: bool,
    /// `random` or `any`.
    picker: &'static str,
    /// Whether it is within a claim, and if so whether `next` may stand here.
    claim: Option<bool>,
    /// Whether it writes values that it has not forced into range.
    is_reckless: bool,
    variables: Vec<Variable>,
    bases: Vec<&'static str>,
    is_lazy: bool,
    /// Within a `for`, the plain variables that it may set. It reads none of those.
    loop_sets: Option<Vec<&'static str>>,
    defs: Vec<Def>,
    place: Place,
    /// The bound names, innermost last. One without a type hides others, but may not be used here.
    bound: Vec<(&'static str, Option<Type>)>,
    /// The variables that may have been set on this path, and so may not be read.
    written: Vec<&'static str>,
    /// The node's own variables that were read since the last def began.
    reads: Vec<&'static str>,
}

impl<'a> Author<'a> {
    fn new(random: &'a mut Random, is_small: bool) -> Self {
        let form = [Form::Sleeping, Form::Rules, Form::Synchronous][random.index(3)];
        let mut variables = VARIABLES[..if is_small { 5 } else { VARIABLES.len() }].to_vec();
        random.shuffle(&mut variables);
        variables.truncate(1 + random.index(if is_small { 2 } else { VARIABLES.len() }));
        if random.below(3) == 0 {
            let mut more = ARRAYS_AND_INPUTS[..if is_small { 4 } else { 11 }].to_vec();
            more.retain(|it| form != Form::Synchronous || it.keyword == "input");
            random.shuffle(&mut more);
            more.truncate(1 + random.index(if is_small { 1 } else { 6 }));
            variables.truncate(if is_small { 1 } else { 3 });
            variables.extend(more);
        }
        let mut bases = Vec::new();
        if !is_small && form == Form::Rules && random.below(3) == 0 {
            for (name, variable) in BASES.into_iter().filter(|_| random.below(2) == 0) {
                bases.push(name);
                variables.push(variable);
            }
        }
        Self {
            bases,
            is_lazy: form == Form::Synchronous && random.below(3) == 0,
            loop_sets: None,
            is_small,
            form,
            may_draw: !is_small && form != Form::Synchronous && random.below(3) == 0,
            picker: ["random", "any"][random.index(2)],
            claim: None,
            is_reckless: random.below(4) == 0,
            variables,
            defs: Vec::new(),
            place: Place::Constant,
            bound: Vec::new(),
            written: Vec::new(),
            reads: Vec::new(),
            random,
        }
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.index(items.len())].clone()
    }

    fn one_in(&mut self, odds: u64) -> bool {
        self.random.below(odds) == 0
    }

    /// From `least` to `most` items.
    fn several<T>(
        &mut self,
        least: u64,
        most: u64,
        mut item: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        let count = least + self.random.below(most - least + 1);
        (0..count).map(|_| item(self)).collect()
    }

    fn any_type(&mut self) -> Type {
        use Type::{Boolean, Choice, Integer, Neighbor, Node};
        self.pick(&[Integer, Integer, Boolean, Boolean, Choice, Neighbor, Node])
    }

    /// A type of which there are expressions here.
    fn local_type(&mut self) -> Type {
        match self.any_type() {
            Type::Neighbor | Type::Node if self.place < Place::Move => Type::Integer,
            ty => ty,
        }
    }

    /// Writes something in another place, where the names bound so far may not be used.
    fn within(&mut self, place: Place, write: impl FnOnce(&mut Self) -> String) -> String {
        let hiding = self.bound.iter().map(|&(name, _)| (name, None)).collect();
        let outer = (
            std::mem::replace(&mut self.place, place),
            std::mem::replace(&mut self.bound, hiding),
            std::mem::take(&mut self.written),
        );
        let text = write(self);
        (self.place, self.bound, self.written) = outer;
        text
    }

    fn term(&mut self, place: Place, ty: Type, depth: u32) -> String {
        self.within(place, |author| author.expr(ty, depth))
    }

    fn program(&mut self) -> String {
        let mut text = format!("param K = {}\n", if self.is_small { 2 } else { 3 });
        text += "def either(test, one, other) = if test then one else other\n";
        if self.form != Form::Sleeping {
            text += "def can_move = enabled\n";
        }
        for base in &self.bases {
            text += &format!("use {base}\n");
        }
        if self.form == Form::Sleeping && self.one_in(3) {
            text += "hears awake\n";
        }
        for Variable {
            name,
            domain,
            indices,
            keyword,
            ..
        } in &self.variables
        {
            match (*keyword, *indices) {
                ("", _) => {}
                (_, "") => text += &format!("{keyword} {name}: {domain}\n"),
                _ => text += &format!("{keyword} {name}[{indices}]: {domain}\n"),
            }
        }
        text += &self.several(0, 4, Self::def).concat();
        text += &self.remark();
        text += &match self.form {
            Form::Sleeping => self.wake(),
            Form::Rules => self.rules(),
            Form::Synchronous => self.rounds(),
        };
        if self.form == Form::Sleeping || !self.one_in(3) {
            let goal = self.term(Place::Observer, Type::Boolean, 2);
            text += &format!("legitimate: {goal}\n");
        }
        if self.form != Form::Synchronous && self.one_in(2) {
            text += &self.claims();
        }
        text + &self.shows()
    }

    fn claims(&mut self) -> String {
        let mut text = String::new();
        for index in 0..=self.random.below(2) {
            self.claim = Some(false);
            let when = self.several(0, 1, |it| {
                format!("when {}: ", it.term(Place::Claim, Type::Boolean, 1))
            });
            let word = self.pick(&["always", "always", "stays", "eventually"]);
            self.claim = Some(word == "always");
            let test = self.term(Place::Claim, Type::Boolean, 3);
            let within = if word == "eventually" && self.one_in(2) {
                " within n"
            } else {
                ""
            };
            let kind = self.pick(&["spec", "lemma"]);
            text += &format!("{kind} C{index}: {}{word} {test}{within}\n", when.concat());
        }
        self.claim = Some(false);
        if self.form == Form::Rules && self.one_in(2) {
            let terms = self.several(1, 2, |author| {
                let ty = author.pick(&[Type::Integer, Type::Boolean]);
                author.term(Place::Total, ty, 2)
            });
            text += &format!("potential: {}\n", terms.join(", "));
        }
        self.claim = None;
        text
    }

    fn def(&mut self) -> String {
        let place = match self.random.below(8) {
            0 => self.pick(&[Place::Constant, Place::Start]),
            1 => self.pick(&[Place::Total, Place::Observer]),
            2 if self.form == Form::Synchronous => Place::Repeat,
            _ => Place::Move,
        };
        self.reads.clear();
        self.within(place, |author| {
            let arity = author.pick(&[0, 0, 0, 1, 2]);
            let names = &BOUND_NAMES[author.random.index(5)..][..arity];
            let arguments: Vec<Type> = names.iter().map(|_| author.local_type()).collect();
            let types = arguments.iter().copied().map(Some);
            author.bound = names.iter().copied().zip(types).collect();
            let (result, depth) = (author.local_type(), author.pick(&[1, 2]));
            let body = author.expr(result, depth);
            let name = format!("d{}", author.defs.len());
            let head = match arity {
                0 => name.clone(),
                _ => format!("{name}({})", names.join(", ")),
            };
            let reads = author.reads.clone();
            author.defs.push(Def {
                name,
                arguments,
                result,
                place,
                reads,
            });
            format!("def {head} = {body}\n")
        })
    }

    /// A declaration that never changes a move.
    fn remark(&mut self) -> String {
        // Small programs converge soon, and should often exceed their bounds all the same.
        let number = match self.is_small {
            true => self.random.below(3).to_string(),
            false => self.term(Place::Constant, Type::Integer, 2),
        };
        let metric = match self.form {
            Form::Sleeping => self.pick(&["rounds", "awake"]),
            _ => self.pick(&["rounds", "steps", "moves"]),
        };
        match self.random.below(8) {
            0 => "algorithm \"Random\"\n".into(),
            1 if self.one_in(3) => {
                let test = self.term(Place::Start, Type::Boolean, 1);
                format!("assume total({test}) > 1 or everywhere({test})\n")
            }
            1 => format!("assume {}\n", self.term(Place::Constant, Type::Boolean, 1)),
            2 if self.form == Form::Rules => {
                format!("daemon central{}\n", self.pick(&["", " fair"]))
            }
            3 | 4 => format!("param L = max(-5, {number})\n"),
            5 if !self.is_small => format!(
                "bound expected {}: {number}\n",
                metric.replace("awake", "energy")
            ),
            _ => format!("bound {metric}: {number}\n"),
        }
    }

    fn shows(&mut self) -> String {
        let features = [
            ("color", self.any_type()),
            ("shade", Type::Integer),
            ("member", Type::Boolean),
            ("flag", Type::Boolean),
            ("token", Type::Boolean),
            ("arrow", Type::Neighbor),
        ];
        let mut text = String::new();
        if !self.is_small && self.one_in(8) {
            text += &format!("show plot: {}\n", self.term(Place::Total, Type::Integer, 1));
        }
        for (feature, ty) in features {
            if !self.is_small && self.one_in(4) {
                let depth = self.pick(&[0, 2]);
                let shown = self.term(Place::Observer, ty, depth);
                text += &format!("show {feature}: {shown}\n");
            }
        }
        text
    }

    fn longest_sleep(&self) -> &'static str {
        if self.is_small {
            "min(3, n + 1)"
        } else {
            "4 + n"
        }
    }

    fn wake(&mut self) -> String {
        let block = self.within(Place::Move, |author| author.block(1, true));
        format!("clock: 1..{}\non wake:\n{block}", self.longest_sleep())
    }

    fn rules(&mut self) -> String {
        let may_draw = self.may_draw;
        let mut text = String::new();
        for index in 0..=self.random.below(3) {
            let has_guard = !self.one_in(3);
            text += &format!("rule R{index}:");
            if has_guard {
                text += &format!(" {} ->", self.term(Place::Move, Type::Boolean, 2));
            }
            self.may_draw = may_draw && has_guard;
            text += "\n";
            text += &self.within(Place::Move, |author| author.block(1, false));
        }
        text
    }

    fn rounds(&mut self) -> String {
        let mut text = String::new();
        if !self.one_in(4) {
            text += "start:\n";
            text += &self.within(Place::Start, |author| author.block(1, false));
        }
        let counts = ["1", "2", "3", "min(n, 4)"];
        let count = self.pick(&counts[..if self.is_small { 2 } else { 4 }]);
        let block = self.within(Place::Repeat, |author| author.block(1, false));
        let manner = if self.is_lazy { " lazily" } else { "" };
        format!("{text}repeat {count}{manner}:\n{block}")
    }

    /// Indented `level` times. If it `sleeps`, that is its last statement.
    fn block(&mut self, level: usize, sleeps: bool) -> String {
        let outer = self.bound.len();
        let most = if level == 1 { 3 } else { 1 };
        let mut lines = self.several(0, most, |author| author.statement(level));
        let mut last = self.assignment();
        if sleeps {
            let separator = self.pick(&["; ".into(), format!("\n{}", "  ".repeat(level))]);
            let rounds = self.number_in("1", self.longest_sleep());
            last += &format!("{separator}sleep {rounds}");
        }
        lines.push(last + "\n");
        self.bound.truncate(outer);
        let indent = "  ".repeat(level);
        lines.iter().map(|it| format!("{indent}{it}")).collect()
    }

    fn statement(&mut self, level: usize) -> String {
        match self.random.below(4) {
            0 if level < 3 => self.branches(level),
            2 if level < 3 && self.one_in(2) => self.repetition(level),
            0 | 1 => {
                let (name, ty) = (self.pick(&BOUND_NAMES), self.local_type());
                let value = self.draw(ty).unwrap_or_else(|| self.expr(ty, 3));
                self.bound.push((name, Some(ty)));
                format!("let {name} = {value}\n")
            }
            _ => self.assignment() + "\n",
        }
    }

    fn repetition(&mut self, level: usize) -> String {
        let range = self.bind();
        let outer = self.loop_sets.clone();
        if outer.is_none() {
            let name = self.variables[0].name;
            self.written.push(name);
            self.loop_sets = Some(vec![name]);
        }
        let block = self.block(level + 1, false);
        self.loop_sets = outer;
        self.bound.pop();
        format!("for {range}:\n{block}")
    }

    fn branches(&mut self, level: usize) -> String {
        let before = self.written.clone();
        let mut after = before.clone();
        let mut words = vec!["if"];
        words.extend(self.several(0, 1, |_| "elif"));
        words.extend(self.several(0, 1, |_| "else"));
        let mut arms = Vec::new();
        for word in words {
            let head = match word {
                "else" => word.into(),
                _ => format!("{word} {}", self.expr(Type::Boolean, 2)),
            };
            // One path must be left for the statements that follow.
            let sleeps = self.form == Form::Sleeping
                && word != "else"
                && self.loop_sets.is_none()
                && self.one_in(2);
            arms.push(format!("{head}:\n{}", self.block(level + 1, sleeps)));
            let written = std::mem::replace(&mut self.written, before.clone());
            after.extend(written.into_iter().filter(|_| !sleeps));
        }
        self.written = after;
        arms.join(&"  ".repeat(level))
    }

    fn assignment(&mut self) -> String {
        let mut targets = self.variables.clone();
        let sets = self.loop_sets.as_ref();
        targets.retain(|it| {
            it.keyword == "var"
                && (!it.indices.is_empty() || sets.is_none_or(|sets| sets.contains(&it.name)))
        });
        let Variable {
            name,
            ty,
            domain,
            indices,
            ..
        } = self.pick(&targets);
        let index = match indices {
            "" => String::new(),
            "N" => {
                let member = self
                    .bound_name(Type::Neighbor)
                    .filter(|_| !self.is_reckless);
                format!("[{}]", member.unwrap_or("min(v for v in N)".into()))
            }
            _ if self.is_reckless => self.index(indices),
            _ => "[1]".into(),
        };
        let value = match (ty, domain.split_once("..")) {
            (_, Some((low, high))) => self.number_in(low, high),
            _ if self.one_in(3)
                && let Some(draw) = self.draw(ty) =>
            {
                draw
            }
            (Type::Neighbor, _) if self.place == Place::Start || self.one_in(6) => "null".into(),
            (Type::Neighbor, _) if self.is_reckless => {
                let (test, node) = (self.expr(Type::Boolean, 0), self.expr(Type::Node, 1));
                format!("if {test} then null else {node}")
            }
            (Type::Choice, _) if !self.is_reckless => {
                let (test, other) = (self.expr(Type::Boolean, 2), self.pick(&["B", "C"]));
                format!("if {test} then A else {other}")
            }
            _ => self.expr(ty, 2),
        };
        self.written.push(name);
        format!("{name}{index} := {value}")
    }

    /// A number from `low` to `high`, unless the program is reckless.
    fn number_in(&mut self, low: &str, high: &str) -> String {
        let number = self.expr(Type::Integer, 2);
        match self.random.below(4) {
            0 if self.is_reckless => number,
            1 if self.may_draw => format!("{}({low}..{high})", self.picker),
            2 => format!("min({high}, max({low}, {number}))"),
            _ => format!("max({low}, {low} + ({number} mod ({high} - ({low}) + 1)))"),
        }
    }

    fn draw(&mut self, ty: Type) -> Option<String> {
        if !self.may_draw || self.one_in(2) {
            None
        } else if ty == Type::Integer && self.one_in(2) {
            let [low, high] = [(); 2].map(|()| self.expr(ty, 1));
            Some(format!("{}({low}..{high})", self.picker))
        } else if ty == Type::Boolean {
            // A draw from nothing is null, which is no boolean.
            let item = self.expr(ty, 1);
            Some(format!("{}({item} for i in 1..2)", self.picker))
        } else {
            Some(self.fold(self.picker, ty, 1))
        }
    }
}
