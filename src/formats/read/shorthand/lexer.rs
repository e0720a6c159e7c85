//! The tokens of a typed graph.

use std::borrow::Cow;

use crate::error::{Result, bail};
use crate::formats::read::scan::{quote, split_before};

/// Each link as it is written, the longer before those that they begin with.
const LINKS: [(&str, Link); 19] = [
    ("<-->", Link::Line),
    ("<->", Link::Line),
    ("<=>", Link::Line),
    ("-->", Link::Arrow),
    ("---", Link::Line),
    ("<--", Link::Arrow),
    ("--", Link::Line),
    ("->", Link::Arrow),
    ("<-", Link::Arrow),
    ("=>", Link::Arrow),
    ("→", Link::Arrow),
    ("←", Link::Arrow),
    ("⟶", Link::Arrow),
    ("↔", Link::Line),
    ("⟷", Link::Line),
    ("—", Link::Dash),
    ("–", Link::Dash),
    ("−", Link::Dash),
    ("-", Link::Dash),
];
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

/// What joins two names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Link {
    Arrow,
    Line,
    /// A single stroke, which prose has too. It joins one name to one.
    Dash,
}

/// What a dash with no space around it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hyphens {
    InNames,
    Join,
}

/// A node's name, or a word of one.
#[derive(Clone, PartialEq)]
pub struct Name<'a> {
    pub text: Cow<'a, str>,
    pub is_quoted: bool,
}

/// A name or a mark.
#[derive(Clone, PartialEq)]
pub enum Token<'a> {
    Name(Name<'a>),
    Link(Link),
    Open(char),
    /// With the bracket that it closes.
    Close(char),
    Comma,
    Colon,
    Equals,
    /// A line's end, or a semicolon.
    Break,
    End,
}

/// Reads a token at a time, past spaces and comments.
#[derive(Clone)]
pub struct Lexer<'a> {
    rest: &'a str,
    hyphens: Hyphens,
    /// The last token was a name, with nothing since.
    follows_name: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, hyphens: Hyphens) -> Self {
        Self {
            rest: text,
            hyphens,
            follows_name: false,
        }
    }

    /// The bytes left.
    pub fn place(&self) -> usize {
        self.rest.len()
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        let start = self
            .rest
            .trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        let touches_name = std::mem::take(&mut self.follows_name) && start.len() == self.rest.len();
        self.rest = start;
        if start.starts_with(['#', '%']) || start.starts_with("//") {
            self.rest = split_before(start, |c| c == '\n').1;
        }
        let Some(first) = self.rest.chars().next() else {
            return Ok(Token::End);
        };
        if let Some((length, link)) = self.link(self.rest, touches_name) {
            self.rest = &self.rest[length..];
            return Ok(Token::Link(link));
        }
        let mark = match first {
            '(' | '[' | '{' => Token::Open(first),
            ')' => Token::Close('('),
            ']' => Token::Close('['),
            '}' => Token::Close('{'),
            ',' => Token::Comma,
            ':' => Token::Colon,
            '=' => Token::Equals,
            '\n' | ';' => Token::Break,
            _ => {
                self.follows_name = true;
                return self.name(first).map(Token::Name);
            }
        };
        self.rest = &self.rest[first.len_utf8()..];
        Ok(mark)
    }

    /// The link that `text` begins with, and its length.
    fn link(&self, text: &str, touches_name: bool) -> Option<(usize, Link)> {
        if text.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            return None;
        }
        let &(written, link) = LINKS
            .iter()
            .find(|(written, _)| text.starts_with(written))?;
        let touches_next = text[written.len()..].starts_with(|c: char| !c.is_whitespace());
        // A dash against a name is a minus sign, or may be a hyphen.
        let is_in_name = link == Link::Dash
            && touches_next
            && (!touches_name || self.hyphens == Hyphens::InNames);
        (!is_in_name).then_some((written.len(), link))
    }

    fn name(&mut self, first: char) -> Result<Name<'a>> {
        let rest = self.rest;
        if let Some(&(open, close)) = QUOTES.iter().find(|&&(open, _)| open == first) {
            return self.quoted(&rest[open.len_utf8()..], close);
        }
        let ends_name = |&(at, c): &(usize, char)| {
            c.is_whitespace()
                || "()[]{},;=\"".contains(c)
                || c == ':' && is_colon(&rest[..at], &rest[at + 1..])
                || self.link(&rest[at..], true).is_some()
        };
        let length = rest
            .char_indices()
            .skip(1)
            .find(ends_name)
            .map_or(rest.len(), |(at, _)| at);
        let (text, rest) = rest.split_at(length);
        self.rest = rest;
        Ok(Name {
            text: text.into(),
            is_quoted: false,
        })
    }

    /// A backslash keeps the next character, as in Python and JSON.
    fn quoted(&mut self, inside: &'a str, close: char) -> Result<Name<'a>> {
        let mut is_escaped = false;
        let end = inside
            .char_indices()
            .take_while(|&(_, c)| c != '\n')
            .find(|&(_, c)| {
                let closes = c == close && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                closes
            });
        let Some((end, _)) = end else {
            bail!(
                "the quote before {} is never closed",
                quote(split_before(inside, |c| c == '\n').0)
            );
        };
        self.rest = &inside[end + close.len_utf8()..];
        let text = &inside[..end];
        let text = if text.contains('\\') {
            let json = serde_json::from_str::<String>(&format!("\"{text}\""));
            json.unwrap_or_else(|_| text.replace("\\'", "'")).into()
        } else {
            text.into()
        };
        Ok(Name {
            text,
            is_quoted: true,
        })
    }
}

/// Whether a colon between these ends a name. One within an address does not.
fn is_colon(before: &str, after: &str) -> bool {
    let is_tight = after.starts_with(|c: char| !c.is_whitespace() && !"[({\"'".contains(c));
    let is_short_key =
        before.len() == 1 || before.len() < 10 && before.bytes().all(|it| it.is_ascii_digit());
    !is_tight || is_short_key
}
