//! From lines of tokens to declarations. A mistake costs its own line and the block beneath it.

mod claims;
mod declarations;
mod expressions;
mod statements;

use super::lines::{Line, lines};
use super::syntax::{Declaration, Name};
use super::token::{Kind, Token};
use super::vocabulary::translation;
use super::{MAX_NESTING, too_deep};
use crate::diagnostic::{Diagnostic, Span};

/// What could be made of a text.
#[derive(Default)]
pub struct Parsed {
    pub declarations: Vec<Declaration>,
    pub diagnostics: Vec<Diagnostic>,
    /// The declarations that were left out for a mistake.
    pub broken: Vec<Span>,
}

type Parse<T> = Result<T, Box<Diagnostic>>;

struct Parser<'a> {
    source: &'a str,
    /// The lines after the present one.
    ahead: &'a [Line],
    /// The present line's indentation, and what is left of it.
    indent: &'a str,
    rest: &'a [Token],
    /// The last token taken or skipped.
    previous: Span,
    nesting: usize,
    diagnostics: Vec<Diagnostic>,
}

pub fn parse(source: &str, tokens: &[Token]) -> Parsed {
    let lines = lines(source, tokens);
    let mut parser = Parser {
        source,
        ahead: &lines,
        indent: "",
        rest: &[],
        previous: Span::default(),
        nesting: 0,
        diagnostics: Vec::new(),
    };
    let mut parsed = Parsed::default();
    while let Some(line) = parser.next_line() {
        let mistakes = parser.diagnostics.len();
        match parser.declaration() {
            Ok(declaration) if parser.diagnostics.len() == mistakes => {
                parsed.declarations.push(declaration);
                continue;
            }
            Ok(_) => {}
            Err(diagnostic) => {
                parser.diagnostics.push(*diagnostic);
                parser.skip_to_next_declaration();
            }
        }
        parsed.broken.push(line.span.to(parser.previous));
    }
    parsed.diagnostics = parser.diagnostics;
    parsed
}

fn refuse<T>(span: Span, message: impl Into<String>, help: impl Into<String>) -> Parse<T> {
    Err(Box::new(Diagnostic::new(span, message, help)))
}

impl<'a> Parser<'a> {
    fn next_line(&mut self) -> Option<&'a Line> {
        let line = self.ahead.split_off_first()?;
        self.indent = &line.indent;
        self.rest = &line.tokens;
        Some(line)
    }

    /// Drops the rest of this line, and each next one that passes `test`.
    fn skip_while(&mut self, test: impl Fn(&Line) -> bool) {
        loop {
            self.previous = self.rest.last().map_or(self.previous, |last| last.span);
            self.rest = &[];
            if !self.ahead.first().is_some_and(&test) {
                return;
            }
            self.next_line();
        }
    }

    fn peek(&self) -> Option<Kind> {
        self.rest.first().map(|token| token.kind)
    }

    /// The next token's text, or nothing at the end of the line.
    fn peek_word(&self) -> &'a str {
        self.rest
            .first()
            .map_or("", |token| token.word(self.source))
    }

    /// The next token's place, or the last one's at the end of the line.
    fn here(&self) -> Span {
        self.rest.first().map_or(self.previous, |token| token.span)
    }

    fn advance(&mut self) -> Span {
        self.previous = self.here();
        self.rest.split_off_first();
        self.previous
    }

    /// Takes the next token if it is of this kind.
    fn take(&mut self, kind: Kind) -> bool {
        let is_next = self.peek() == Some(kind);
        if is_next {
            self.advance();
        }
        is_next
    }

    /// Takes the next token if it is this word, which is not reserved.
    fn take_word(&mut self, word: &str) -> bool {
        self.peek_word() == word && self.take(Kind::Name)
    }

    fn expect(&mut self, kind: Kind, what: &str, help: &str) -> Parse<()> {
        if self.take(kind) {
            Ok(())
        } else {
            self.expected(what, help)
        }
    }

    /// Refuses the next token. If it is from another language, its own help replaces `help`.
    fn expected<T>(&self, what: &str, help: &str) -> Parse<T> {
        Err(self.surprise(what, help))
    }

    /// Says what stands here in place of `what`.
    fn surprise(&self, what: &str, help: &str) -> Box<Diagnostic> {
        let word = self.peek_word();
        let shown = word.escape_debug().to_string().replace('\\', "");
        let (message, help) = match self.peek() {
            Some(Kind::Foreign(help)) => (format!("`{shown}` is not part of this language"), help),
            Some(_) => (
                format!("expected {what}, but found `{shown}`"),
                translation(word).unwrap_or(help),
            ),
            None => (format!("expected {what}, but the line ends"), help),
        };
        Box::new(Diagnostic::new(self.here(), message, help))
    }

    fn name(&mut self, help: &str) -> Parse<Name> {
        let text = self.peek_word();
        if self.peek().is_some_and(Kind::is_reserved) {
            let message = format!("`{text}` is a reserved word");
            return refuse(self.here(), message, "choose another name");
        }
        self.expect(Kind::Name, "a name", help)?;
        Ok(Name {
            text: text.into(),
            span: self.previous,
        })
    }

    /// Takes the bracket that closes the one at `opener`.
    fn close(&mut self, opener: Span, closer: Kind, help: &str) -> Parse<()> {
        let sign = match closer {
            Kind::CloseParen => ")",
            Kind::CloseBracket => "]",
            _ => "}",
        };
        let is_past_its_place = matches!(self.peek(), None | Some(Kind::Arrow | Kind::Semicolon))
            || !self.rest.iter().any(|token| token.kind == closer);
        if is_past_its_place && !matches!(self.peek(), Some(Kind::Foreign(_))) {
            let message = format!("this `{}` is never closed", opener.text(self.source));
            return refuse(opener, message, format!("add its `{sign}`"));
        }
        self.expect(closer, &format!("`{sign}`"), help)
    }

    fn end_of_line(&self) -> Parse<()> {
        let help = match self.peek() {
            None => return Ok(()),
            Some(Kind::CloseParen | Kind::CloseBrace | Kind::CloseBracket) => {
                "remove it, or add the bracket that opens"
            }
            Some(Kind::Else | Kind::Elif) => "begin a new line with it, under its `if`",
            Some(Kind::OpenBracket) => "only an array has cells, and it has one index: `bit[v]`",
            Some(Kind::If) => "write `if a then b else c`",
            Some(Kind::Comma) => "give each its own line; `;` separates statements",
            Some(Kind::Semicolon) => "a declaration ends with its line",
            Some(Kind::In) => "write `exists v in N: v.x = x`",
            Some(Kind::Arrow) => "only a rule has a guard: `rule Name: guard -> x := 0`",
            Some(_) => "put an operator before it, or begin a new line",
        };
        self.expected("the end of the line", help)
    }

    /// Parses one level deeper.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        if self.nesting == MAX_NESTING {
            return Err(Box::new(too_deep(self.here())));
        }
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }
}
