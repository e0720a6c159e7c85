//! Mistakes in a program's text, each with its place.

use std::fmt;
use std::ops::Range;

/// A stretch of a text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn text(self, source: &str) -> &str {
        source.get(self.range()).unwrap_or_default()
    }

    /// The text on one line, without any comments in it.
    pub fn one_line(self, source: &str) -> String {
        let lines = self.text(source).lines();
        let code = lines.map(|line| line.split('#').next().unwrap_or_default());
        let words: Vec<&str> = code.flat_map(str::split_whitespace).collect();
        words.join(" ")
    }

    /// The line and the column at which it begins, both from 1. Columns count characters.
    pub fn location(self, source: &str) -> (u32, u32) {
        let before = source.get(..self.start).unwrap_or(source);
        let line = before.matches('\n').count();
        let on_the_line = before.rsplit('\n').next().unwrap_or_default();
        (line as u32 + 1, on_the_line.chars().count() as u32 + 1)
    }
}

/// What is wrong, where, and what to write instead. Code in it stands between backticks.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Diagnostic {
    pub span: Span,
    pub message: String,
    pub help: String,
    /// Another place that bears on it.
    pub related: Option<(Span, String)>,
}

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            help: help.into(),
            related: None,
        }
    }

    #[must_use]
    pub fn related(self, span: Span, note: impl Into<String>) -> Self {
        Self {
            related: Some((span, note.into())),
            ..self
        }
    }
}

/// A program's text, and why it cannot run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    pub source: String,
    /// In order of place.
    pub diagnostics: Vec<Diagnostic>,
}

/// The first mistake, on one line.
impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(first) = self.diagnostics.first() else {
            return Ok(());
        };
        let (line, column) = first.span.location(&self.source);
        write!(
            f,
            "line {line}, column {column} of the program: {}; {}",
            first.message, first.help
        )
    }
}
