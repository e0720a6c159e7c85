//! Graphs as people type them and programs print them: `1-2`, `a -- b -- c`, `0 -> 1 2`, `0: [1, 2]`,
//! lists of pairs, and dicts of lists.

mod lexer;
mod lines;
mod literal;
mod nodes;

use super::builder::Builder;
use super::likelihood::Likelihood;
use super::scan::{self, is_wordy};
use super::table::sample::Table;
use crate::error::Result;
use lexer::{Hyphens, Lexer, Token};
use lines::SAMPLE_LINES;
use literal::opens_with_a_bracket;

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    builder.names_are_cells = true;
    if opens_with_a_bracket(text) {
        return literal::read(text, builder);
    }
    // Where anything else joins names, a hyphen is part of one.
    let is_title = |line: &&str| line.trim_end().ends_with(':');
    let body = text
        .trim_start()
        .split_once('\n')
        .filter(|(first, _)| is_title(first))
        .map_or(text, |it| it.1);
    let hyphens =
        if marked_lines(body, Hyphens::InNames).0 > 0 && !Table::new(text).has_weighted_pairs() {
            Hyphens::InNames
        } else {
            Hyphens::Join
        };
    lines::read(Lexer::new(text, hyphens), builder)
}

/// Of the first lines, how many have a link or a colon, and how many there are.
fn marked_lines(text: &str, hyphens: Hyphens) -> (usize, usize) {
    let data = scan::lines(text)
        .filter(|(_, line)| !line.starts_with(['#', '%']) && !line.starts_with("//"));
    let sample: Vec<_> = data.take(SAMPLE_LINES).collect();
    let is_marked = |(_, line): &&(usize, &str)| {
        let mut lexer = Lexer::new(line, hyphens);
        let tokens = std::iter::from_fn(|| lexer.next().ok().filter(|it| *it != Token::End));
        // NetworkX's data, which follows an edge in braces, has colons of its own.
        tokens
            .take(SAMPLE_LINES)
            .take_while(|it| *it != Token::Open('{'))
            .any(|it| matches!(it, Token::Link(_) | Token::Colon))
    };
    (sample.iter().filter(is_marked).count(), sample.len())
}

/// Whether it is all one list or dict.
pub fn is_literal(text: &str) -> bool {
    opens_with_a_bracket(text) && text.trim_end().trim_end_matches(')').ends_with(['}', ']'])
}

/// Whether most lines have arrows or colons, or the text is a dict of lists, whatever its extension says.
pub fn is_unmistakable(text: &str) -> bool {
    let (marked, lines) = marked_lines(text, Hyphens::InNames);
    is_literal(text) || 2 * marked > lines && !text.contains(['{', '<', '='])
}

/// Nothing if the text has no marks of typing, or they are better explained as a table's.
pub fn likelihood(text: &str, table: &Table) -> Option<Likelihood> {
    let most_are_marked = |hyphens| {
        let (marked, lines) = marked_lines(text, hyphens);
        marked > 0 && 3 * marked >= lines
    };
    let is_shorthand = if opens_with_a_bracket(text) {
        // NetworkX names a grid's nodes `(0, 1)`.
        !(text.trim_start().starts_with('(') && table.has_recurring_names())
    } else if table.has_weighted_pairs() {
        true
    } else if most_are_marked(Hyphens::InNames) {
        !table.has_weighted_arrows()
    } else {
        // `node-1 node-2` is one edge, and `1-2 3-4` is two.
        let is_name = |cell: &str| cell.split('-').any(|part| is_wordy(part.trim()));
        most_are_marked(Hyphens::Join) && !table.has_recurring_names() && !table.has_pair(is_name)
    };
    is_shorthand.then_some(Likelihood::Sure)
}
