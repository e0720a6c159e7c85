//! Random well-typed programs, of all three forms. Many never converge, and some draw or fail.

use crate::random::Random;

const HEAD: &str = "\
param K = 3
var a: 0..K
var b: -m..2
var f: bool
var q: neighbor
var s: {A, B}
def near(v, limit) = v.a <= limit
";

/// Writes one program.
struct Author<'a> {
    random: &'a mut Random,
    may_draw: bool,
}

pub fn program(random: &mut Random) -> String {
    let form = random.below(3);
    let may_draw = form < 2 && random.below(4) == 0;
    let mut author = Author { random, may_draw };
    let body = match form {
        0 => {
            let sleep = author.pick(&["1", "4", "1 + (id mod 3)", "2", "degree"]);
            format!(
                "clock: 1..4 + n\non wake:\n{}  sleep {sleep}\n",
                author.block(1)
            )
        }
        1 => {
            let rule = |name| {
                format!(
                    "rule {name}: {} ->\n{}",
                    author.condition(2),
                    author.block(1)
                )
            };
            ["R1", "R2"].map(rule).concat()
        }
        _ => format!("start: a := id mod 2\nrepeat 3:\n{}", author.block(1)),
    };
    let legitimate = match author.random.below(4) {
        0 if form > 0 => return format!("{HEAD}{body}"),
        1 => format!(
            "total({}) <= {}",
            author.condition(1),
            author.random.below(3)
        ),
        _ => author.condition(2),
    };
    format!("{HEAD}{body}legitimate: {legitimate}\n")
}

impl Author<'_> {
    fn pick(&mut self, words: &[&str]) -> String {
        words[self.random.index(words.len())].into()
    }

    /// Values are named first, since no variable may be read once it is set.
    fn block(&mut self, depth: usize) -> String {
        let indent = "  ".repeat(depth);
        if depth < 3 && self.random.below(2) == 0 {
            let (condition, then) = (self.condition(2), self.block(depth + 1));
            return format!(
                "{indent}if {condition}:\n{then}{indent}else:\n{}",
                self.block(depth + 1)
            );
        }
        let (mut lets, mut writes) = (String::new(), String::new());
        for name in ["a", "b", "f", "q", "s"] {
            if self.random.below(3) == 0 || (name == "s" && writes.is_empty()) {
                lets += &format!("{indent}let new_{name} = {}\n", self.value(name));
                writes += &format!("{indent}{name} := new_{name}\n");
            }
        }
        lets + &writes
    }

    fn value(&mut self, name: &str) -> String {
        let draws = self.may_draw && self.random.below(3) == 0;
        match name {
            "a" if draws => "random(0..K)".into(),
            "q" if draws => "random(v for v in N)".into(),
            "a" if self.random.below(12) == 0 => self.number(1),
            "a" => format!("max(0, {}) mod (K + 1)", self.number(2)),
            "b" => format!("max(-m, min(2, {}))", self.number(2)),
            "f" => self.condition(2),
            "q" => self.pick(&[
                "null",
                "pred",
                "succ",
                "min(v for v in N if v.f)",
                "max(v for v in N if v.q != me)",
            ]),
            _ => format!("if {} then A else B", self.condition(1)),
        }
    }

    fn number(&mut self, depth: u32) -> String {
        match self.random.below(if depth == 0 { 1 } else { 4 }) {
            0 => self.pick(&["a", "b", "id", "degree", "1", "n", "q.a", "pred.b"]),
            1 => {
                let operator = self.pick(&["+", "-", "*", "/", "mod"]);
                format!(
                    "({} {operator} {})",
                    self.number(depth - 1),
                    self.number(depth - 1)
                )
            }
            2 => format!(
                "{}(v.a for v in N if v.s = s)",
                self.pick(&["min", "max", "sum", "mex", "count"])
            ),
            _ => format!(
                "(if {} then {} else 0)",
                self.condition(depth - 1),
                self.number(depth - 1)
            ),
        }
    }

    fn condition(&mut self, depth: u32) -> String {
        match self.random.below(if depth == 0 { 1 } else { 4 }) {
            0 => self.pick(&[
                "f",
                "not f",
                "root",
                "s = A",
                "q.q = me",
                "q = null",
                "near(q, 1)",
                "ring",
            ]),
            1 => format!(
                "{} {} {}",
                self.number(depth - 1),
                self.pick(&["=", "!=", "<"]),
                self.number(depth - 1)
            ),
            2 => format!(
                "({} v in N: {})",
                self.pick(&["exists", "forall"]),
                self.pick(&["v.a = a", "v.f", "v.b > b"])
            ),
            _ => format!(
                "({} {} {})",
                self.condition(depth - 1),
                self.pick(&["and", "or"]),
                self.condition(depth - 1)
            ),
        }
    }
}
