//! Groups tokens into logical lines, joining those that a bracket or a connective continues.

use super::token::{Kind, Token};
use crate::diagnostic::Span;

/// A declaration, a statement, or the head of a block. It has at least one token.
pub struct Line<'a> {
    /// The blanks before its first token.
    pub indent: &'a str,
    pub tokens: Vec<Token>,
    pub span: Span,
}

impl Line<'_> {
    /// Whether it is indented further than `indent`, and in the same way.
    pub fn is_inside(&self, indent: &str) -> bool {
        self.indent.len() > indent.len() && self.indent.starts_with(indent)
    }
}

/// The logical lines, without comments.
pub fn lines<'a>(source: &'a str, tokens: &[Token]) -> Vec<Line<'a>> {
    let closers = matching_brackets(tokens);
    let mut lines: Vec<Line> = Vec::new();
    let mut bracketed_until = 0;
    let mut line_start = Some(0);
    for (index, &token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Comment => continue,
            Kind::LineBreak => {
                line_start = (index >= bracketed_until).then_some(token.span.end);
                continue;
            }
            _ => bracketed_until = bracketed_until.max(closers[index]),
        }
        let continues = matches!(token.kind, Kind::And | Kind::Or | Kind::Arrow);
        let start = line_start.take();
        match lines.last_mut().filter(|_| start.is_none() || continues) {
            Some(line) => {
                line.tokens.push(token);
                line.span = line.span.to(token.span);
            }
            None => lines.push(Line {
                indent: source[start.unwrap_or(0)..token.span.start]
                    .trim_matches(['\u{feff}', '\r']),
                tokens: vec![token],
                span: token.span,
            }),
        }
    }
    lines
}

/// For each opening bracket, the index of its closer; otherwise 0. So a bracket that is never
/// closed joins no lines, and costs only its own.
fn matching_brackets(tokens: &[Token]) -> Vec<usize> {
    let mut closers = vec![0; tokens.len()];
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::OpenParen | Kind::OpenBrace => open.push(index),
            Kind::CloseParen | Kind::CloseBrace => {
                if let Some(opener) = open.pop() {
                    closers[opener] = index;
                }
            }
            // These never stand in brackets.
            Kind::Assign | Kind::Arrow => open.clear(),
            _ => {}
        }
    }
    closers
}
