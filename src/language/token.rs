//! The words and signs of the language.

use super::syntax::{Comparison, Operator};
use crate::diagnostic::Span;

/// A word or a sign, and where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// What a token is, however it was spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    /// In double quotes, which its span includes.
    Text,
    Comment,
    LineBreak,
    /// Something that the language lacks, with what to write instead.
    Foreign(&'static str),

    And,
    Or,
    Not,
    If,
    Then,
    Else,
    Elif,
    For,
    In,
    Exists,
    Forall,
    Let,
    Sleep,
    True,
    False,
    Null,
    Me,
    Neighbors,

    Operator(Operator),
    Comparison(Comparison),
    Caret,
    Assign,
    Arrow,
    Colon,
    Semicolon,
    Comma,
    Dot,
    DotDot,
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
}

pub const EQUALS: Kind = Kind::Comparison(Comparison::Equal);

/// The words that can never be names.
pub const RESERVED: [(&str, Kind); 19] = [
    ("and", Kind::And),
    ("or", Kind::Or),
    ("not", Kind::Not),
    ("if", Kind::If),
    ("then", Kind::Then),
    ("else", Kind::Else),
    ("elif", Kind::Elif),
    ("for", Kind::For),
    ("in", Kind::In),
    ("exists", Kind::Exists),
    ("forall", Kind::Forall),
    ("mod", Kind::Operator(Operator::Modulo)),
    ("let", Kind::Let),
    ("sleep", Kind::Sleep),
    ("true", Kind::True),
    ("false", Kind::False),
    ("null", Kind::Null),
    ("me", Kind::Me),
    ("N", Kind::Neighbors),
];

impl Token {
    /// Its text, with `Δ` spelled out.
    pub fn word(self, source: &str) -> &str {
        match self.span.text(source) {
            "Δ" | "∆" => "Delta",
            text => text,
        }
    }
}

/// What stands between the quotes of a [`Kind::Text`].
pub fn unquoted(text: &str) -> &str {
    let mut characters = text.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

impl Kind {
    pub fn is_reserved(self) -> bool {
        RESERVED.iter().any(|&(_, kind)| kind == self)
    }
}
