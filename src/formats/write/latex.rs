//! A program, typeset.

use crate::language::Program;
use crate::scene::figure::tex::{FALLBACK, FALLBACK_DEFINITION, escape};

/// A whole document for pdflatex. What stands between its two comments can be pasted into a paper.
/// It does not begin with a brace, which a Beamer frame would take for its title.
pub fn latex(program: &Program) -> String {
    let listing = program.to_latex(escape);
    let fallback = if listing.contains(FALLBACK) {
        format!("{FALLBACK_DEFINITION}\n")
    } else {
        String::new()
    };
    format!(
        "\\documentclass{{article}}\n\\begin{{document}}\n% Paste from here. It needs no package.\n\
         \\begingroup\\small\n{fallback}{listing}\\endgroup\n% Up to here.\n\\end{{document}}\n"
    )
}
