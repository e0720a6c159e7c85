//! How a rule tells what it did. The explanation is a by-product of the code that ran.

use std::collections::BTreeMap;

use super::View;
use crate::network::Id;

/// A line of pseudocode, indented with spaces. Its text identifies it.
pub type Line = &'static str;

/// Tells one line of a listing from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKey {
    /// Of rules in Rust.
    Written(Line),
    /// Of a program, from 1.
    Source(u32),
}

/// Names each line of an algorithm, and lists them all as `PSEUDOCODE`.
macro_rules! pseudocode {
    ($($name:ident $text:literal)*) => {
        $(const $name: $crate::model::Line = $text;)*
        const PSEUDOCODE: &[$crate::model::Line] = &[$($name),*];
    };
}
pub(crate) use pseudocode;

/// How long a node sleeps: at least one round. [`Why::sleep`] makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sleep(pub(crate) u64);

/// What one wake-up reported.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Explanation {
    /// The lines that ran, with the value of each.
    pub(crate) lines: Vec<(LineKey, String)>,
    /// Named predicates and macros, with their values.
    pub(crate) facts: Vec<(&'static str, String)>,
    /// The sentence, less its subject.
    pub(crate) clauses: Vec<String>,
    /// Each `any` and `random` that ran, in order.
    pub(crate) offers: Vec<Offer>,
}

/// What one `any` or `random` could take, and what it took.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub is_adversarial: bool,
    pub size: u64,
    /// By index: all items, or of very many an even spread, and the one that was taken.
    pub items: BTreeMap<u64, String>,
    pub taken: u64,
}

impl Offer {
    pub const MOST_ITEMS: u64 = 100;
}

/// The sink to which a rule reports its branches. When nobody listens, the closures are never
/// called and the calls compile to nothing.
pub trait Why {
    #[doc(hidden)]
    fn listener(&mut self) -> Option<&mut Explanation>;

    /// Reports that `line` ran, and with what value.
    #[inline]
    fn step(&mut self, line: Line, value: impl FnOnce() -> String) {
        if let Some(explanation) = self.listener() {
            explanation.lines.push((LineKey::Written(line), value()));
        }
    }

    /// Reports a condition, and hands it back.
    #[inline]
    fn test(&mut self, line: Line, holds: bool) -> bool {
        self.step(line, || holds.to_string());
        holds
    }

    /// Reports the value of a named predicate or macro.
    #[inline]
    fn fact(&mut self, name: &'static str, value: impl FnOnce() -> String) {
        if let Some(explanation) = self.listener() {
            explanation.facts.push((name, value()));
        }
    }

    /// Continues the sentence that begins "Node 3".
    #[inline]
    fn say(&mut self, clause: impl FnOnce() -> String) {
        if let Some(explanation) = self.listener() {
            explanation.clauses.push(clause());
        }
    }

    /// Sleeps for `rounds`, and at least one.
    #[inline]
    fn sleep(&mut self, line: Line, rounds: u64) -> Sleep {
        self.step(line, || rounds.to_string());
        Sleep(rounds.max(1))
    }
}

impl Why for Option<&mut Explanation> {
    fn listener(&mut self) -> Option<&mut Explanation> {
        self.as_deref_mut()
    }
}

/// The sink that nobody reads.
pub struct Unexplained;

impl Why for Unexplained {
    #[inline]
    fn listener(&mut self) -> Option<&mut Explanation> {
        None
    }
}

/// "node 2", or "nodes 2, 5 and 6": the neighbors that pass `test`.
pub fn list_nodes<S>(view: &impl View<S>, test: impl Fn(S) -> bool) -> String {
    name_nodes(
        &view
            .neighbors()
            .filter_map(|(id, state)| test(state).then_some(id))
            .collect::<Vec<_>>(),
    )
}

fn name_nodes(ids: &[Id]) -> String {
    match ids {
        [] => "no neighbor".into(),
        [a] => format!("node {a}"),
        [a, b] => format!("nodes {a} and {b}"),
        [a, b, c] => format!("nodes {a}, {b} and {c}"),
        [a, b, rest @ ..] => format!("nodes {a}, {b} and {} more", rest.len()),
    }
}
