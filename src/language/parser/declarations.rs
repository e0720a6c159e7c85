//! The lines that begin at the margin.

use super::statements::begins_assignment;
use super::{Parse, Parser, refuse};
use crate::language::lines::Line;
use crate::language::syntax::*;
use crate::language::token::unquoted;
use crate::language::token::{EQUALS, Kind};
use crate::language::vocabulary::{DECLARATIONS, nearest, translation};

const TYPES: &str = "write `0..K`, `bool`, `{A, B}` or `neighbor`";
const INDICES: &str =
    "write `[N]` for a cell for each neighbor, or `[1..K]` for a cell for each number";

impl Parser<'_> {
    pub(super) fn declaration(&mut self) -> Parse<Declaration> {
        if !self.indent.is_empty() {
            let help = "move it to the margin; a line may break inside brackets, \
                        or before `and`, `or` or `->`";
            return refuse(self.here(), "this line is indented, but in no block", help);
        }
        let word = self.peek_word();
        let Some(term) = DECLARATIONS.iter().find(|term| term.word == word) else {
            return self.refuse_declaration();
        };
        let keyword = self.advance();
        let help = &format!("write it as in `{}`", term.usage);
        let kind = match word {
            "algorithm" => {
                self.expect(Kind::Text, "a title in double quotes", help)?;
                DeclarationKind::Title(unquoted(self.previous.text(self.source)).into())
            }
            "param" => {
                let name = self.name(help)?;
                self.expect(EQUALS, "`=`", help)?;
                DeclarationKind::Param(name, self.expression()?)
            }
            "var" => DeclarationKind::Var(self.variable(help)?),
            "input" => DeclarationKind::Input(self.variable(help)?),
            "use" => DeclarationKind::Use(self.name_of_base(help)?, Vec::new()),
            "hears" if self.take_word("awake") => DeclarationKind::HearsAwake,
            "hears" => return self.expected("`awake`", help),
            "clock" => self.clock(help)?,
            "def" => DeclarationKind::Def(self.def(help)?),
            "assume" => DeclarationKind::Assume(self.expression()?),
            "daemon" => DeclarationKind::Daemon {
                kind: self.one_of("a daemon")?,
                is_fair: self.take_word("fair"),
            },
            "spec" | "lemma" => DeclarationKind::Claim(self.claim(word == "spec", help)?),
            "potential" => DeclarationKind::Potential(self.potential(help)?),
            "bound" if self.take_word("expected") => DeclarationKind::ExpectedBound(
                self.one_of("a measure that has an expectation")?,
                self.after_colon(help)?,
            ),
            "bound" => DeclarationKind::Bound(self.one_of("a measure")?, self.after_colon(help)?),
            "legitimate" => DeclarationKind::Legitimate(self.after_colon(help)?),
            "show" => DeclarationKind::Show(self.one_of("what to show")?, self.after_colon(help)?),
            "rule" => self.rule(help)?,
            "on" => {
                if !self.take_word("wake") {
                    return self.expected("`wake`", help);
                }
                DeclarationKind::Wake(self.colon_and_block(help)?)
            }
            "start" => DeclarationKind::Start(self.colon_and_block(help)?),
            _ => DeclarationKind::Repeat {
                rounds: self.expression()?,
                is_lazy: self.take_word("lazily"),
                round: self.colon_and_block(help)?,
            },
        };
        self.end_of_line()?;
        Ok(Declaration { keyword, kind })
    }

    /// Lines at the margin that declare nothing most likely belong to the broken declaration.
    pub(super) fn skip_to_next_declaration(&mut self) {
        let source = self.source;
        let declares = |line: &Line| {
            let first = line.tokens.first().map(|token| token.word(source));
            line.indent.is_empty() && DECLARATIONS.iter().any(|term| Some(term.word) == first)
        };
        self.skip_while(|line| !declares(line));
    }

    fn refuse_declaration<T>(&self) -> Parse<T> {
        let word = self.peek_word();
        let has = |kind| self.rest.iter().any(|token| token.kind == kind);
        let second = self.rest.get(1).map(|token| token.kind);
        let keywords = DECLARATIONS.iter().map(|term| term.word);
        let meant = nearest(word, keywords).filter(|_| translation(word).is_none());
        let help = if has(Kind::Arrow) && (meant.is_none() || second != Some(Kind::Name)) {
            "a rule has a name: `rule Name: guard -> x := 0`".into()
        } else if second == Some(Kind::Assign)
            || matches!(
                self.peek(),
                Some(Kind::If | Kind::Elif | Kind::Else | Kind::Sleep)
            )
        {
            "indent it, under `on wake:`, `rule Name:` or `repeat B:`".into()
        } else if second == Some(EQUALS) || self.peek() == Some(Kind::Let) {
            "name a constant with `param`, or an expression with `def`".into()
        } else if matches!(word, "int" | "bool") {
            "write `var x: 0..K` or `var x: bool`".into()
        } else if let Some(help) = translation(word) {
            help.into()
        } else if let Some(keyword) = meant {
            format!("did you mean `{keyword}`?")
        } else {
            "begin with `var`, `param`, `def`, `rule`, `on wake`, `repeat`, `legitimate` or `show`"
                .into()
        };
        match self.peek() {
            Some(Kind::Name) => {
                refuse(self.here(), format!("`{word}` begins no declaration"), help)
            }
            _ => self.expected("a declaration", &help),
        }
    }

    fn after_colon(&mut self, help: &str) -> Parse<Expr> {
        self.expect(Kind::Colon, "`:`", help)?;
        self.expression()
    }

    /// One of a few words, which may have a hyphen in it.
    fn one_of<W: Keyword>(&mut self, what: &str) -> Parse<W> {
        let hyphen = Kind::Operator(Operator::Subtract);
        let length = if self.rest.get(1).is_some_and(|it| it.kind == hyphen) {
            3
        } else {
            1
        };
        let tokens = self.rest.iter().take(length);
        let written: String = tokens.map(|token| token.word(self.source)).collect();
        let Some(&(_, found)) = W::ALL.iter().find(|(word, _)| *word == written) else {
            let words: Vec<String> = W::ALL.iter().map(|(word, _)| format!("`{word}`")).collect();
            return self.expected(what, &format!("write one of {}", words.join(", ")));
        };
        for _ in 0..length {
            self.advance();
        }
        Ok(found)
    }

    /// A name that may have hyphens and digits in it, as in `dijkstra-3-state`.
    fn name_of_base(&mut self, help: &str) -> Parse<Name> {
        let mut span = self.name(help)?.span;
        while self.here().start == span.end
            && matches!(
                self.peek(),
                Some(Kind::Name | Kind::Number | Kind::Operator(Operator::Subtract))
            )
        {
            span = span.to(self.advance());
        }
        let text = span.text(self.source).into();
        Ok(Name { text, span })
    }

    fn variable(&mut self, help: &str) -> Parse<Variable> {
        let name = self.name(help)?;
        let mut indices = None;
        if self.take(Kind::OpenBracket) {
            let opener = self.previous;
            indices = Some(if self.take(Kind::Neighbors) {
                Range::Neighbors(self.previous)
            } else {
                let (low, high) = self.interval(INDICES)?;
                Range::Interval(low, high)
            });
            self.close(opener, Kind::CloseBracket, INDICES)?;
        }
        if self.peek() == Some(Kind::OpenBracket) {
            return refuse(self.here(), "an array has only one index", INDICES);
        }
        self.expect(Kind::Colon, "`:`", help)?;
        Ok(Variable {
            name,
            indices,
            domain: self.domain()?,
        })
    }

    fn domain(&mut self) -> Parse<Domain> {
        if self.take(Kind::OpenBrace) {
            let opener = self.previous;
            let names = self.names("name the values, as in `{A, B}`, or write a range, `0..K`")?;
            self.close(opener, Kind::CloseBrace, "separate the values with commas")?;
            return Ok(Domain::Choice(names));
        }
        if let Some(bracket) = self.rest.iter().find(|it| it.kind == Kind::OpenBracket) {
            let help = "write a range as `0..K`, and an array as in `var bit[N]: bool`";
            return refuse(bracket.span, "a type has no square brackets", help);
        }
        if !self.rest.iter().any(|token| token.kind == Kind::DotDot) {
            let domain = match self.peek_word() {
                "bool" => Domain::Boolean,
                "neighbor" => Domain::Neighbor,
                _ => return self.refuse_domain(),
            };
            self.advance();
            return self.without_first_value(domain);
        }
        let (low, high) = self.interval(TYPES)?;
        // With a first value, the upper end reads as a comparison.
        if let ExprKind::Compare(Comparison::Equal, _, value) = &high.kind {
            return refuse(value.span, NO_FIRST_VALUE.0, NO_FIRST_VALUE.1);
        }
        self.without_first_value(Domain::Interval(low, high))
    }

    fn refuse_domain<T>(&mut self) -> Parse<T> {
        let is_foreign = |kind| matches!(kind, Kind::Foreign(_));
        if let Some(index) = self.rest.iter().position(|token| is_foreign(token.kind)) {
            self.rest = &self.rest[index..];
        }
        self.expected("a type", TYPES)
    }

    fn without_first_value(&self, domain: Domain) -> Parse<Domain> {
        match self.peek() {
            Some(EQUALS | Kind::Assign) => refuse(self.here(), NO_FIRST_VALUE.0, NO_FIRST_VALUE.1),
            _ => Ok(domain),
        }
    }

    fn names(&mut self, help: &str) -> Parse<Vec<Name>> {
        let mut names = vec![self.name(help)?];
        while self.take(Kind::Comma) {
            names.push(self.name(help)?);
        }
        Ok(names)
    }

    fn clock(&mut self, help: &str) -> Parse<DeclarationKind> {
        self.expect(Kind::Colon, "`:`", help)?;
        let (low, high) = self.interval(help)?;
        if !matches!(low.kind, ExprKind::Number(1)) {
            return refuse(low.span, "a clock's range begins at 1", help);
        }
        Ok(DeclarationKind::Clock(high))
    }

    fn def(&mut self, help: &str) -> Parse<Def> {
        let name = self.name(help)?;
        let mut arguments = Vec::new();
        if self.take(Kind::OpenParen) {
            let opener = self.previous;
            arguments = self.names("without arguments, write no parentheses: `def f = …`")?;
            self.close(
                opener,
                Kind::CloseParen,
                "arguments have no types: `def f(a, b) = …`",
            )?;
        }
        self.expect(EQUALS, "`=`", "a def is one expression: `def name = …`")?;
        Ok(Def {
            name,
            arguments,
            body: self.expression()?,
        })
    }

    fn rule(&mut self, help: &str) -> Parse<DeclarationKind> {
        let name = self.name(help)?;
        self.expect(Kind::Colon, "`:`", help)?;
        let has_arrow = self.rest.iter().any(|token| token.kind == Kind::Arrow);
        let mut guard = None;
        if has_arrow || self.lacks_its_arrow() {
            guard = Some(self.expression()?);
            self.expect(Kind::Arrow, "`->` after the guard", help)?;
        }
        Ok(DeclarationKind::Rule {
            name,
            guard,
            action: self.block()?,
        })
    }

    /// Whether the rest of the line is no statement, and has one after it or beneath it.
    fn lacks_its_arrow(&self) -> bool {
        let assigns = self.rest.iter().any(|token| token.kind == Kind::Assign);
        let has_block = self.ahead.first().is_some_and(|line| line.is_inside(""));
        let is_statement = match self.rest {
            [] => true,
            [first, ..] if matches!(first.kind, Kind::If | Kind::Let | Kind::Sleep | Kind::For) => {
                true
            }
            _ if begins_assignment(self.rest) => true,
            // Another node's variable, which the statement's own error explains.
            [_, dot, field @ ..] => dot.kind == Kind::Dot && begins_assignment(field),
            _ => false,
        };
        !is_statement && (assigns || has_block)
    }
}

const NO_FIRST_VALUE: (&str, &str) = (
    "a variable has no first value",
    "leave it out: a self-stabilizing algorithm starts from any values",
);
