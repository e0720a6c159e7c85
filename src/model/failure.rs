//! A round that cannot happen, because a node would write what its program rules out.

use super::Unit;
use crate::network::Id;

/// Of the nodes that fail in a round, the one of smallest id, and its first such line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub round: u64,
    pub node: Id,
    pub line: u32,
    /// A sentence, without its full stop.
    pub message: String,
}

impl Failure {
    /// Continues "The run fails ".
    pub fn tell(&self, unit: Unit) -> String {
        let Self {
            round,
            line,
            message,
            ..
        } = self;
        format!("in {unit} {round}, at line {line}: {message}")
    }
}
