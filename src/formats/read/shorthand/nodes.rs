//! From a name in shorthand to its node.

use super::lexer::Name;
use crate::error::Result;
use crate::formats::read::builder::{Builder, Node};
use crate::formats::read::scan::is_number;

/// Python's and JSON's words for nobody, as the parent of a root.
pub fn is_nobody(name: &Name) -> bool {
    !name.is_quoted && matches!(&*name.text, "None" | "null" | "nil" | "NA" | "NULL")
}

pub fn node(name: &Name, builder: &mut Builder) -> Result<Node> {
    if name.is_quoted {
        return builder.node(&name.text);
    }
    // A full stop may end a list of numbers.
    let number = name.text.strip_suffix('.').filter(|it| is_number(it));
    builder.bare_node(number.unwrap_or(&name.text))
}
