//! What is suspect in a program without being wrong, in sentences.

use crate::numbers::{counted, listed};

pub const NO_WORK: &str = "Every start is legitimate already, so there is nothing to converge to. \
                           Is the goal too weak?";

pub fn unused_rules(names: &[String]) -> Option<String> {
    let names = listed(names);
    Some(match names.contains(' ') {
        _ if names.is_empty() => return None,
        false => format!("The rule {names} never runs: it is never a node's first enabled rule."),
        true => format!("The rules {names} never run: none is ever a node's first enabled rule."),
    })
}

pub fn frozen(count: u64) -> String {
    let verb = if count == 1 { "is" } else { "are" };
    format!(
        "{} {verb} frozen: no node is enabled there, though other legitimate runs go on for ever.",
        counted(count, "legitimate configuration")
    )
}
