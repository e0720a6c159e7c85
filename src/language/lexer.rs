//! From text to tokens. It refuses nothing: what the language lacks becomes a token that says so.

use super::syntax::{Comparison, Operator};
use super::token::{EQUALS, Kind, RESERVED, Token};
use crate::diagnostic::Span;

const SET_IN_FULL: Kind = Kind::Foreign("write the whole assignment, as in `x := x + 1`");
const COMMENT: Kind = Kind::Foreign("a comment begins with `#`");
const BRACKETS: Kind = Kind::Foreign(
    "group with `( )`, write a range as `0..K`, and read a neighbor's variable as `v.x`",
);
const TWO_DOTS: Kind = Kind::Foreign("write a range as `0..K`, which includes both ends");
const STRAIGHT_QUOTES: Kind = Kind::Foreign("only a title has quotes, and they are straight: \"");

/// Where one sign begins another, the longer comes first.
const SIGNS: &[(&str, Kind)] = &[
    ("===", Kind::Foreign("write `=`")),
    ("!==", Kind::Foreign("write `!=`")),
    ("...", TWO_DOTS),
    ("..=", TWO_DOTS),
    ("…", TWO_DOTS),
    ("&&", Kind::Foreign("write `and`")),
    ("||", Kind::Foreign("write `or`")),
    ("/\\", Kind::Foreign("write `and`")),
    ("\\/", Kind::Foreign("write `or`")),
    ("**", Kind::Foreign("write `^` for a power")),
    ("<>", Kind::Foreign("write `!=`")),
    ("/=", Kind::Foreign("write `!=`")),
    ("=<", Kind::Foreign("write `<=`")),
    (
        "<<",
        Kind::Foreign("multiply by a power, as in `x * 2 ^ i`"),
    ),
    (">>", Kind::Foreign("divide by a power, as in `x / 2 ^ i`")),
    ("::", Kind::Foreign("write a single `:`")),
    (
        "=>",
        Kind::Foreign("write `->` after a guard, or `>=` to compare"),
    ),
    (
        "//",
        Kind::Foreign("a comment begins with `#`, and `/` already rounds down"),
    ),
    ("/*", COMMENT),
    ("++", SET_IN_FULL),
    ("+=", SET_IN_FULL),
    ("-=", SET_IN_FULL),
    ("*=", SET_IN_FULL),
    (":=", Kind::Assign),
    ("←", Kind::Assign),
    ("->", Kind::Arrow),
    ("→", Kind::Arrow),
    ("..", Kind::DotDot),
    ("==", EQUALS),
    ("≡", EQUALS),
    ("=", EQUALS),
    ("!=", Kind::Comparison(Comparison::NotEqual)),
    ("≠", Kind::Comparison(Comparison::NotEqual)),
    ("<=", Kind::Comparison(Comparison::AtMost)),
    ("≤", Kind::Comparison(Comparison::AtMost)),
    (">=", Kind::Comparison(Comparison::AtLeast)),
    ("≥", Kind::Comparison(Comparison::AtLeast)),
    ("<", Kind::Comparison(Comparison::Less)),
    (">", Kind::Comparison(Comparison::Greater)),
    ("+", Kind::Operator(Operator::Add)),
    ("-", Kind::Operator(Operator::Subtract)),
    ("−", Kind::Operator(Operator::Subtract)),
    ("*", Kind::Operator(Operator::Multiply)),
    ("·", Kind::Operator(Operator::Multiply)),
    ("/", Kind::Operator(Operator::Divide)),
    ("%", Kind::Operator(Operator::Modulo)),
    ("^", Kind::Caret),
    (":", Kind::Colon),
    (";", Kind::Semicolon),
    (",", Kind::Comma),
    (".", Kind::Dot),
    ("(", Kind::OpenParen),
    (")", Kind::CloseParen),
    ("{", Kind::OpenBrace),
    ("}", Kind::CloseBrace),
    ("∀", Kind::Forall),
    ("∃", Kind::Exists),
    ("∈", Kind::In),
    ("∧", Kind::And),
    ("∨", Kind::Or),
    ("¬", Kind::Not),
    ("⊥", Kind::Null),
    ("Δ", Kind::Name),
    ("\n", Kind::LineBreak),
    ("&", Kind::Foreign("write `and`")),
    ("!", Kind::Foreign("write `not`")),
    ("~", Kind::Foreign("write `not`")),
    (
        "|",
        Kind::Foreign("write `or`, `abs(x)`, or `count(v for v in N if …)`"),
    ),
    ("?", Kind::Foreign("write `if a then b else c`")),
    ("×", Kind::Foreign("write `*`")),
    ("–", Kind::Foreign("write `-`")),
    (
        "∞",
        Kind::Foreign("ranges are finite: use a bound such as `n`, `D` or `M`"),
    ),
    ("∄", Kind::Foreign("write `not exists`")),
    ("∉", Kind::Foreign("write `forall v in N: v.x != x`")),
    (
        "⇒",
        Kind::Foreign("write `->` after a guard, or `not a or b`"),
    ),
    ("[", BRACKETS),
    ("]", BRACKETS),
    (
        "'",
        Kind::Foreign("set the new value with `x := …`; a title has double quotes"),
    ),
    ("“", STRAIGHT_QUOTES),
    ("”", STRAIGHT_QUOTES),
    (
        "\u{a0}",
        Kind::Foreign("this is a no-break space: type a plain one"),
    ),
    (
        "\\",
        Kind::Foreign("break a line inside brackets, or before `and`, `or` or `->`"),
    ),
];

/// Every token of the text, comments and line breaks included.
pub fn tokens(source: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = source.trim_start_matches('\u{feff}');
    loop {
        rest = rest.trim_start_matches([' ', '\t', '\r']);
        let Some(first) = rest.chars().next() else {
            return tokens;
        };
        let (kind, length) = next_token(first, rest);
        let start = source.len() - rest.len();
        let span = Span::new(start, start + length);
        tokens.push(Token { kind, span });
        rest = &rest[length..];
    }
}

/// The kind and the length of the token at the start of `text`.
fn next_token(first: char, text: &str) -> (Kind, usize) {
    if first == '#' {
        return (Kind::Comment, length_while(text, |c| c != '\n'));
    }
    if first == '"' {
        return quoted(text);
    }
    if first.is_ascii_digit() {
        return number(text);
    }
    if let Some(&(sign, kind)) = SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
        return (kind, sign.len());
    }
    if is_in_word(first) {
        return word(&text[..length_while(text, is_in_word)]);
    }
    let help = "remove it, or put it in a comment, after `#`";
    (Kind::Foreign(help), first.len_utf8())
}

fn length_while(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

fn is_in_word(c: char) -> bool {
    (c.is_alphanumeric() && c != 'Δ') || c == '_'
}

fn word(word: &str) -> (Kind, usize) {
    let kind = match RESERVED.iter().find(|&&(text, _)| text == word) {
        Some(&(_, kind)) => kind,
        None if word.is_ascii() => Kind::Name,
        None => Kind::Foreign("a name has only the letters a to z and A to Z, digits and `_`"),
    };
    (kind, word.len())
}

fn number(text: &str) -> (Kind, usize) {
    let digits = length_while(text, |c| c.is_ascii_digit());
    let rest = &text[digits..];
    let decimals = rest.strip_prefix('.').unwrap_or_default();
    let decimals = length_while(decimals, |c| c.is_ascii_digit());
    if decimals > 0 {
        return (Kind::Foreign("numbers are whole"), digits + 1 + decimals);
    }
    let letters = length_while(rest, is_in_word);
    let help = if letters == 0 || word(&rest[..letters]).0.is_reserved() {
        return (Kind::Number, digits);
    } else if rest.starts_with(['e', 'E', '_']) {
        "write plain digits, or a power such as `10 ^ 6`"
    } else {
        "a product needs its sign, as in `3 * n`, and a name cannot begin with a digit"
    };
    (Kind::Foreign(help), digits + letters)
}

fn quoted(text: &str) -> (Kind, usize) {
    let inside = 1 + length_while(&text[1..], |c| c != '"' && c != '\n');
    if text[inside..].starts_with('"') {
        (Kind::Text, inside + 1)
    } else {
        (Kind::Foreign("close the quotes on the same line"), inside)
    }
}
