//! DOT's tokens, and the text that a label shows.

use std::borrow::Cow;

use html_escape::decode_html_entities;

use crate::error::{Result, bail};
use crate::formats::read::scan::{
    is_one_of, quote, skip_comments, split_before, starts_with_any_case,
};

/// `\N` repeats the name, so a label could grow without bound.
const MAX_EXPANDED_LABEL: usize = 1 << 12;

/// The kinds of token.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// An unquoted name, a number or a keyword.
    Word,
    Quoted,
    Html,
    /// Punctuation, `--` or `->`.
    Mark,
    End,
}

/// A token, without its quotes or brackets.
#[derive(Clone)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: Cow<'a, str>,
}

impl Token<'_> {
    pub fn is_mark(&self, mark: &str) -> bool {
        self.kind == Kind::Mark && self.text == mark
    }

    pub fn is_keyword(&self, keywords: &[&str]) -> bool {
        self.kind == Kind::Word && is_one_of(&self.text, keywords)
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted | Kind::Html)
    }

    /// The token as an error names it.
    pub fn describe(&self) -> String {
        if self.kind == Kind::End {
            "the end of the file".into()
        } else {
            quote(&self.text)
        }
    }

    /// A record's label as a plain one: its fields in a row, without their ports.
    pub fn without_record_marks(&self) -> Token<'static> {
        let mut fields = vec![String::new()];
        let mut is_port = false;
        let mut characters = self.text.chars();
        while let (Some(character), Some(field)) = (characters.next(), fields.last_mut()) {
            match character {
                '<' | '>' => is_port = character == '<',
                _ if is_port => {}
                '{' | '}' => {}
                '|' => fields.push(String::new()),
                '\\' => field.extend([character].into_iter().chain(characters.next())),
                _ => field.push(character),
            }
        }
        let fields: Vec<_> = fields
            .iter()
            .map(|it| it.trim())
            .filter(|it| !it.is_empty())
            .collect();
        Token {
            kind: self.kind,
            text: fields.join(" | ").into(),
        }
    }

    /// What Graphviz shows for this label on the object called `name`.
    pub fn shown(&self, name: &str, graph_name: &str) -> String {
        if self.kind == Kind::Html {
            return html_text(&self.text);
        }
        let mut shown = String::new();
        let mut characters = self.text.chars();
        while let Some(character) = characters.next() {
            if character != '\\' {
                shown.push(character);
                continue;
            }
            match characters.next() {
                // These end a line rather than start one.
                Some('l' | 'r') if characters.as_str().is_empty() => {}
                Some('n' | 'l' | 'r') => shown.push('\n'),
                Some(escape @ ('N' | 'G')) => {
                    let part = if escape == 'N' { name } else { graph_name };
                    shown.push_str(if shown.len() + part.len() <= MAX_EXPANDED_LABEL {
                        part
                    } else {
                        "…"
                    });
                }
                other => shown.push(other.unwrap_or('\\')),
            }
        }
        decode_html_entities(&shown).into_owned()
    }
}

/// The token at the very start of `text`, and what follows it.
pub fn token(text: &str) -> Result<(Token<'_>, &str)> {
    let is_letter =
        |c: char| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && !c.is_whitespace();
    let (kind, length) = match text.as_bytes() {
        [] => (Kind::End, 0),
        [b'"', ..] => return quoted(text),
        [b'<', ..] => return html(text),
        [b'/', b'*', ..] => bail!("this comment has no closing */"),
        [b'-', b'-' | b'>', ..] => (Kind::Mark, 2),
        [b'-', b'0'..=b'9' | b'.', ..] | [b'0'..=b'9' | b'.', ..] => {
            let (digits, _) = split_before(text.get(1..).unwrap_or_default(), |c| {
                !is_letter(c) && c != '.'
            });
            (Kind::Word, 1 + digits.len())
        }
        _ if text.starts_with(is_letter) => {
            (Kind::Word, split_before(text, |c| !is_letter(c)).0.len())
        }
        _ => (Kind::Mark, 1),
    };
    let (text, rest) = text.split_at_checked(length).unwrap_or((text, ""));
    Ok((
        Token {
            kind,
            text: text.into(),
        },
        rest,
    ))
}

/// One string, or several joined by `+`. Only `\"` and a continued line are resolved here.
fn quoted(mut rest: &str) -> Result<(Token<'_>, &str)> {
    let mut text = String::new();
    loop {
        let mut characters = rest.chars();
        characters.next();
        loop {
            match characters.next() {
                None => bail!("this string has no closing quote"),
                Some('"') => break,
                Some('\\') => match characters.next() {
                    Some('"') => text.push('"'),
                    Some('\n') | None => {}
                    Some(other) => text.extend(['\\', other]),
                },
                Some(other) => text.push(other),
            }
        }
        rest = characters.as_str();
        match skip_comments(rest).strip_prefix('+').map(skip_comments) {
            Some(next) if next.starts_with('"') => rest = next,
            _ => {
                return Ok((
                    Token {
                        kind: Kind::Quoted,
                        text: text.into(),
                    },
                    rest,
                ));
            }
        }
    }
}

/// Where the `<` that starts `text` is closed.
fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(at);
        }
    }
    None
}

/// An HTML string, without its outer brackets.
fn html(text: &str) -> Result<(Token<'_>, &str)> {
    match closing_bracket(text).and_then(|end| text.get(1..end).zip(text.get(end + 1..))) {
        Some((inner, rest)) => Ok((
            Token {
                kind: Kind::Html,
                text: inner.into(),
            },
            rest,
        )),
        None => bail!("this HTML string has no closing >"),
    }
}

/// The words of an HTML label, without its tags.
fn html_text(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (tag, after) in pieces.map(|piece| piece.split_once('>').unwrap_or((piece, ""))) {
        if starts_with_any_case(tag, "br") || starts_with_any_case(tag, "/td") {
            text.push(' ');
        }
        text.push_str(after);
    }
    let words: Vec<&str> = text.split_whitespace().collect();
    decode_html_entities(&words.join(" ")).into_owned()
}
