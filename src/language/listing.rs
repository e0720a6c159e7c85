//! The lines of a program that a move can run, as the inspector lists them.

use super::bases::Composition;
use super::code::Code;
use super::lexer;
use super::lines::lines;
use super::syntax::{Declaration, DeclarationKind};

/// Each line with its number, without its comment. A base's lines are indented beneath its `use`.
pub fn of(
    composition: &Composition,
    declarations: &[Declaration],
    code: &Code,
) -> Vec<(u32, String)> {
    let text = composition.text.as_str();
    let logical = lines(text, &lexer::tokens(text));
    let at_margin = logical.iter().filter(|line| line.indent.is_empty());
    let starts: Vec<usize> = at_margin.map(|line| line.span.start).collect();
    let breaks: Vec<usize> = text.match_indices('\n').map(|it| it.0).collect();
    let lines_of = |declaration: &Declaration, indent: &'static str| {
        // A declaration has the lines up to the next one.
        let start = declaration.keyword.start;
        let next = starts.get(starts.partition_point(|&it| it <= start));
        let first = 1 + breaks.partition_point(|&it| it < start) as u32;
        let numbered = (first..).zip(text[start..*next.unwrap_or(&text.len())].lines());
        numbered.filter_map(move |(number, line)| {
            let code = line.split('#').next()?.trim_end();
            let is_blank = code.chars().all(lexer::is_invisible);
            (!is_blank).then(|| (number, format!("{indent}{}", code.replace('\t', "  "))))
        })
    };
    let acts = |declaration: &&Declaration| {
        use DeclarationKind::*;
        match &declaration.kind {
            Def(def) => !code.idle_defs.contains(&def.name.span),
            kind => matches!(
                kind,
                Use(..) | Rule { .. } | Wake(_) | Start(_) | Repeat { .. }
            ),
        }
    };
    let mut listing = Vec::new();
    for declaration in declarations.iter().filter(acts) {
        listing.extend(lines_of(declaration, ""));
        if let DeclarationKind::Use(_, inside) = &declaration.kind {
            listing.extend(inside.iter().filter(acts).flat_map(|it| lines_of(it, "  ")));
        }
    }
    listing
}
