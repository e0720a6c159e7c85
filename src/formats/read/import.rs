//! What goes into reading a graph file, and what comes out.

use serde::{Deserialize, Serialize};

use super::format::Format;
use crate::network::Graph;
use crate::scenario::Inputs;

/// What the user has said about how to read a text. A format or columns settle every ambiguity.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    pub format: Option<Format>,
    /// An edge's ends, or x and y: by their names in the header, or counted from 1.
    pub columns: Option<[String; 2]>,
    /// Whether the first row names the columns.
    pub has_header: Option<bool>,
    /// The radio range, for a table of positions.
    pub range: Option<f64>,
    /// The names of the program's inputs, whose values are kept.
    pub inputs: Vec<String>,
    /// Whether to keep the values that another program might have inputs for.
    pub keeps_other_values: bool,
}

impl ReadOptions {
    pub(super) fn settles(&self) -> bool {
        self.format.is_some() || self.columns.is_some()
    }
}

/// How a text was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interpretation {
    pub format: Format,
    /// The two that were used, from 0, in a format that has columns.
    pub columns: [usize; 2],
    pub has_header: bool,
    pub ambiguity: Option<Ambiguity>,
}

/// Why a text may have been meant another way than it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ambiguity {
    /// A sentence each.
    pub reasons: Vec<String>,
    /// The other formats that every line fits, the likeliest first.
    pub rivals: Vec<Format>,
    /// Whether the interpretation is much likelier than any other. If not, it must not be used unasked.
    pub is_likely: bool,
    /// The first rows, in cells.
    pub rows: Vec<Vec<String>>,
}

/// A graph file's network, with its vertices in id order.
#[derive(Debug)]
pub struct Import {
    pub graph: Graph,
    /// The values that were kept, all of them spare.
    pub inputs: Inputs,
    pub interpretation: Interpretation,
    pub title: Option<String>,
    /// The radio range, if the edges come from positions.
    pub range: Option<f64>,
    /// How many were dropped.
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        allow(dead_code, reason = "only the page takes typed edges")
    )]
    pub self_loops: usize,
    /// What was dropped or assumed, a sentence each.
    pub notices: Vec<String>,
}
