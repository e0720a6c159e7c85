//! A round that cannot happen, because a node would write what its program rules out.

use std::fmt;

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

/// Continues "The run fails ".
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "in round {}, at line {}: {}",
            self.round, self.line, self.message
        )
    }
}
