//! Which constructs the random programs have reached.
//!
//! The lists of all constructs are read from the language's own source, so a new one is missed until
//! the generator writes it.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::{self, Debug, Write};

use crate::language::vocabulary::BUILTINS;

const SYNTAX: &str = include_str!("../../syntax.rs");
const INSTRUCTIONS: &str = include_str!("../../instruction.rs");
const BUILTIN: &str = "Builtin";

thread_local! {
    /// The names of enums, and of their variants that have not been reached.
    static MISSED: RefCell<BTreeSet<(&'static str, String)>> = RefCell::new(constructs());
}

/// Keeps the first word written to it, and then stops the writer.
struct FirstWord(String);

impl Write for FirstWord {
    fn write_str(&mut self, word: &str) -> fmt::Result {
        self.0 = word.into();
        Err(fmt::Error)
    }
}

/// Notes which variant of its enum this is, and hands it back.
pub fn reach<T: Debug>(variant: &T) -> &T {
    if MISSED.with_borrow(BTreeSet::is_empty) {
        return variant;
    }
    let mut name = FirstWord(String::new());
    write!(name, "{variant:?}").unwrap_err();
    let path = std::any::type_name::<T>();
    let enum_name = &path[path.rfind(':').unwrap() + 1..];
    MISSED.with_borrow_mut(|missed| missed.remove(&(enum_name, name.0)));
    variant
}

pub fn reach_builtin(word: &str) -> &str {
    MISSED.with_borrow_mut(|missed| missed.remove(&(BUILTIN, word.into())));
    word
}

/// The variants of each enum that `source` declares.
fn variants(source: &'static str) -> Vec<(&'static str, String)> {
    let mut variants = Vec::new();
    for declaration in source.split("\npub enum ").skip(1) {
        let (name, rest) = declaration.split_once(" {").unwrap();
        let (body, _) = rest.split_once("\n}").unwrap();
        let lines = body.lines().filter_map(|line| line.strip_prefix("    "));
        let words = lines.filter_map(|line| line.split(|c: char| !c.is_alphanumeric()).next());
        variants.extend(
            words
                .filter(|it| !it.is_empty())
                .map(|it| (name, it.into())),
        );
    }
    assert!(!variants.is_empty());
    variants
}

fn constructs() -> BTreeSet<(&'static str, String)> {
    let builtins = BUILTINS.iter().map(|(_, term)| (BUILTIN, term.word.into()));
    let sources = [SYNTAX, INSTRUCTIONS].into_iter();
    sources.flat_map(variants).chain(builtins).collect()
}

/// The syntax and the built-in names that this thread has not evaluated, and the instructions and notes
/// that it has not compiled.
pub fn missed() -> Vec<(&'static str, String)> {
    MISSED.with_borrow(|missed| missed.iter().cloned().collect())
}
