//! A program, typeset.

use crate::language::Program;
use crate::scene::figure::tex::{FALLBACK, escape};

/// A whole document for pdflatex. What stands between its two comments can be pasted into a paper.
pub fn latex(program: &Program) -> String {
    let listing = program.to_latex(escape);
    let fallback = if listing.contains(FALLBACK) {
        format!("\\def{FALLBACK}#1#2{{[U+#1]}}\n")
    } else {
        String::new()
    };
    format!(
        "\\documentclass{{article}}\n\\begin{{document}}\n% Paste from here. It needs no package.\n\
         {{\\small\n{fallback}{listing}}}\n% Up to here.\n\\end{{document}}\n"
    )
}
