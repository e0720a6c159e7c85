//! Groups tokens into logical lines, joining those that a bracket or a connective continues.

use super::lexer::is_invisible;
use super::token::{Kind, Token};
use crate::diagnostic::Span;

/// A declaration, a statement, or the head of a block. It has at least one token.
pub struct Line {
    /// The blanks before its first token, as tabs and plain spaces.
    pub indent: String,
    pub tokens: Vec<Token>,
    pub span: Span,
}

impl Line {
    /// Whether it is indented further than `indent`, and in the same way.
    pub fn is_inside(&self, indent: &str) -> bool {
        self.indent.len() > indent.len() && self.indent.starts_with(indent)
    }
}

/// The logical lines, without comments.
pub fn lines(source: &str, tokens: &[Token]) -> Vec<Line> {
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
                indent: indentation(&source[start.unwrap_or(0)..token.span.start]),
                tokens: vec![token],
                span: token.span,
            }),
        }
    }
    lines
}

pub fn indentation(blanks: &str) -> String {
    let visible = blanks.chars().filter(|&c| !is_invisible(c));
    visible.map(|c| if c == '\t' { c } else { ' ' }).collect()
}

/// For each opening bracket, the index of its closer; otherwise 0. So a bracket that is never
/// closed joins no lines, and costs only its own.
fn matching_brackets(tokens: &[Token]) -> Vec<usize> {
    let mut closers = vec![0; tokens.len()];
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::OpenParen | Kind::OpenBrace | Kind::OpenBracket => open.push(index),
            Kind::CloseParen | Kind::CloseBrace | Kind::CloseBracket => {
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
