//! Blocks, and the statements in them.

use super::{Parse, Parser, refuse};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::lines::Line;
use crate::language::syntax::*;
use crate::language::token::{EQUALS, Kind, Token};
use crate::language::vocabulary::translation;

const STATEMENTS: &str = "write `x := …`, `let y = …`, `if …:`, `for v in N:` or `sleep …`";
const IF_COLON: &str = "a block follows a colon: `if x = 0: x := 1`";

fn begins_with(line: &Line, kinds: &[Kind]) -> bool {
    let found = line.tokens.iter().map(|token| token.kind);
    found.take(kinds.len()).eq(kinds.iter().copied())
}

fn continues_an_if(line: &Line) -> bool {
    begins_with(line, &[Kind::Elif]) || begins_with(line, &[Kind::Else])
}

/// Whether the tokens begin with `x :=` or `x[…] :=`.
pub(super) fn begins_assignment(tokens: &[Token]) -> bool {
    let mut depth = 0;
    for token in tokens.iter().skip(1) {
        match token.kind {
            Kind::OpenBracket => depth += 1,
            Kind::CloseBracket if depth > 0 => depth -= 1,
            kind if depth == 0 || kind == Kind::Assign => return kind == Kind::Assign,
            _ => {}
        }
    }
    false
}

impl Parser<'_> {
    pub(super) fn colon_and_block(&mut self, help: &str) -> Parse<Block> {
        if self.peek() == Some(Kind::OpenBrace) {
            return self.expected("`:`", "a block has no braces: write `:`, and indent it");
        }
        self.expect(Kind::Colon, "`:`", help)?;
        self.block()
    }

    /// The rest of the line, or else the lines indented beneath it.
    pub(super) fn block(&mut self) -> Parse<Block> {
        if !self.rest.is_empty() {
            return self.statements_of_line(false);
        }
        let outer = self.indent;
        let Some(first) = self.ahead.first().filter(|line| line.is_inside(outer)) else {
            let help = "indent its statements beneath it, or write them on the same line";
            return refuse(self.previous, "this block is empty", help);
        };
        let indent = first.indent.as_str();
        let mut block = Vec::new();
        while let Some(line) = self.ahead.first().filter(|line| line.is_inside(outer)) {
            self.next_line();
            let parsed = if line.indent == indent {
                self.statements_of_line(true)
            } else {
                Err(Box::new(misaligned(line, indent)))
            };
            match parsed {
                Ok(statements) => block.extend(statements),
                Err(diagnostic) => {
                    self.diagnostics.push(*diagnostic);
                    // Lines that are out of step with the first most likely agree with each other.
                    self.skip_while(|next| {
                        next.is_inside(outer)
                            && (next.indent != indent
                                || continues_an_if(next)
                                || begins_with(next, &[Kind::CloseBrace]))
                    });
                }
            }
        }
        Ok(block)
    }

    /// An `if`, a `for`, or simple statements with `;` between. Only an `if` that begins its line has an `else`.
    fn statements_of_line(&mut self, begins_line: bool) -> Parse<Block> {
        if self.peek() == Some(Kind::If) {
            return Ok(vec![self.nested(|parser| parser.conditional(begins_line))?]);
        }
        if self.peek() == Some(Kind::For) {
            return Ok(vec![self.nested(Self::repetition)?]);
        }
        let mut block = vec![self.simple_statement()?];
        while self.take(Kind::Semicolon) && !self.rest.is_empty() {
            block.push(self.simple_statement()?);
        }
        self.end_of_line()?;
        Ok(block)
    }

    fn conditional(&mut self, begins_line: bool) -> Parse<Statement> {
        let indent = self.indent;
        let span = self.advance();
        let mut arms = vec![(self.expression()?, self.colon_and_block(IF_COLON)?)];
        let mut otherwise = None;
        let goes_on = |line: &Line| begins_line && line.indent == indent && continues_an_if(line);
        while otherwise.is_none() && self.ahead.first().is_some_and(goes_on) {
            self.next_line();
            if self.take(Kind::Else) && !self.take(Kind::If) {
                otherwise = Some((self.previous, self.colon_and_block("write `else:`")?));
            } else {
                self.take(Kind::Elif);
                arms.push((self.expression()?, self.colon_and_block(IF_COLON)?));
            }
        }
        let kind = StatementKind::If { arms, otherwise };
        Ok(Statement { span, kind })
    }

    fn repetition(&mut self) -> Parse<Statement> {
        let help = "write it as in `for v in N: seen[v] := v.color`";
        let span = self.advance();
        let (binder, range) = self.binding(help)?;
        if self.peek() == Some(Kind::If) {
            let help = "put the `if` in its block: `for v in N: if v < me: …`";
            return self.expected("`:`", help);
        }
        let kind = StatementKind::For {
            binder,
            range,
            block: self.colon_and_block(help)?,
        };
        Ok(Statement { span, kind })
    }

    fn simple_statement(&mut self) -> Parse<Statement> {
        let start = self.here();
        let kind = if self.take(Kind::Let) {
            let help = "write it as in `let y = x + 1`";
            let name = self.name(help)?;
            self.expect(EQUALS, "`=`", help)?;
            StatementKind::Let(name, self.expression()?)
        } else if self.take(Kind::Sleep) {
            StatementKind::Sleep(self.expression()?)
        } else if self.peek() == Some(Kind::Name) && begins_assignment(self.rest) {
            let name = self.name(STATEMENTS)?;
            let index = self.index()?;
            self.expect(
                Kind::Assign,
                "`:=`",
                "an array has one index: `bit[v] := …`",
            )?;
            let value = self.expression()?;
            StatementKind::Assign { name, index, value }
        } else {
            return self.refuse_statement(start);
        };
        let span = start.to(self.previous);
        Ok(Statement { span, kind })
    }

    /// Says what was most likely meant by something that is no statement.
    fn refuse_statement<T>(&mut self, start: Span) -> Parse<T> {
        const LESS: Kind = Kind::Comparison(Comparison::Less);
        const MINUS: Kind = Kind::Operator(Operator::Subtract);
        let word = self.peek_word();
        let kinds: Vec<Kind> = self.rest.iter().map(|token| token.kind).collect();
        let second = self.rest.get(1).map_or(start, |token| token.span);
        let set_it = format!("write `{word} := …`");
        match kinds[..] {
            [Kind::Elif | Kind::Else, ..] => {
                let message = format!("this `{word}` has no `if`");
                refuse(
                    start,
                    message,
                    "line it up under an `if` that begins its line",
                )
            }
            [Kind::If, ..] => refuse(start, "an `if` cannot follow `;`", "give it its own line"),
            [Kind::For, ..] => refuse(start, "a `for` cannot follow `;`", "give it its own line"),
            [Kind::Forall | Kind::Exists, ..] => {
                let help = "write `for v in N:` to act for each neighbor, or ask about them: \
                    `if exists v in N: …:`";
                refuse(
                    start,
                    format!("`{word}` is a condition, and does nothing"),
                    help,
                )
            }
            _ if kinds.contains(&Kind::Arrow) => {
                let help = "keep the guard on the line of `rule Name:`; in a block, write `if …:`";
                refuse(start, "a guard cannot stand in a block", help)
            }
            [Kind::Me, Kind::Dot, ..] if begins_assignment(&self.rest[2..]) => refuse(
                start,
                "`:=` sets a variable by its name alone",
                "leave `me.` out",
            ),
            [_, Kind::Dot, ..] if begins_assignment(&self.rest[2..]) => {
                let help = "set your own, and let the other node read it";
                refuse(start, "a node can set only its own variables", help)
            }
            [Kind::Name, Kind::OpenBracket, ..] => refuse(
                start,
                "this sets no cell",
                format!("write `{word}[…] := …`"),
            ),
            [Kind::Name, EQUALS, ..] => refuse(second, "`=` compares, and sets nothing", set_it),
            [Kind::Name, LESS, MINUS, ..] => refuse(second, "`<-` sets nothing", set_it),
            [Kind::Name, Kind::Comma, ..] => refuse(
                second,
                "a statement sets one variable",
                "write `x := …; y := …`",
            ),
            [Kind::Name, Kind::Name, ..] if word == "var" => {
                let help = "declare it at the margin, or name a value with `let y = …`";
                refuse(start, "a variable cannot be declared in a block", help)
            }
            [Kind::Name, ..] if translation(word).is_none() => {
                self.advance();
                self.expected("`:=`", STATEMENTS)
            }
            _ => self.expected("a statement", STATEMENTS),
        }
    }
}

fn misaligned(line: &Line, indent: &str) -> Diagnostic {
    let first = line.tokens.first().map_or(line.span, |token| token.span);
    let help = if line.indent.contains('\t') == indent.contains('\t') {
        "indent it exactly as the other lines of its block"
    } else {
        "indent a block with spaces or with tabs, not both"
    };
    Diagnostic::new(first, "this line lines up with no block", help)
}
