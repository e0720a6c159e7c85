//! From text to tokens. It refuses nothing: what the language lacks becomes a token that says so.

use super::syntax::{Comparison, Operator};
use super::token::{EQUALS, Kind, RESERVED, Token};
use crate::diagnostic::Span;

const SET_IN_FULL: Kind = Kind::Foreign("write the whole assignment, as in `x := x + 1`");
const COMMENT: Kind = Kind::Foreign("a comment begins with `#`");
const TEMPORAL: Kind = Kind::Foreign(
    "write `always e`, `stays e` or `eventually e` in a `spec` or a `lemma`; a claim is made of every \
     configuration, so `eventually e` also says “again and again”",
);
const PRIMED: Kind = Kind::Foreign(
    "set the new value with `x := …`, or in a claim read it as `next(x)`; a title has double quotes",
);
const TWO_DOTS: Kind = Kind::Foreign("write a range as `0..K`, which includes both ends");
const SOFT_BREAK: Kind =
    Kind::Foreign("this is a word processor's line break: replace it by a plain one");

/// Where one sign begins another, the longer comes first.
const SIGNS: &[(&str, Kind)] = &[
    ("===", Kind::Foreign("write `=`")),
    ("!==", Kind::Foreign("write `!=`")),
    ("[]", TEMPORAL),
    ("<>[]", TEMPORAL),
    ("□", TEMPORAL),
    ("◇", TEMPORAL),
    ("◊", TEMPORAL),
    ("⋄", TEMPORAL),
    (
        "~>",
        Kind::Foreign("write `lemma Name: when a: eventually b`"),
    ),
    ("...", TWO_DOTS),
    ("..=", TWO_DOTS),
    ("…", TWO_DOTS),
    ("&&", Kind::Foreign("write `and`")),
    ("||", Kind::Foreign("write `or`")),
    ("/\\", Kind::Foreign("write `and`")),
    ("\\/", Kind::Foreign("write `or`")),
    ("**", Kind::Foreign("write `^` for a power")),
    (
        "<>",
        Kind::Foreign("write `!=`, or in a claim `eventually e`"),
    ),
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
    ("[", Kind::OpenBracket),
    ("]", Kind::CloseBracket),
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
    ("'", PRIMED),
    ("′", PRIMED),
    ("’", PRIMED),
    ("”", Kind::Foreign("only a title has quotes")),
    ("\u{b}", SOFT_BREAK),
    ("\u{2028}", SOFT_BREAK),
    ("\u{2029}", SOFT_BREAK),
    (
        "\\",
        Kind::Foreign("break a line inside brackets, or before `and`, `or` or `->`"),
    ),
];

/// What slides and PDFs hold in place of a sign, and that sign.
const LOOK_ALIKES: [(&[&str], &str); 14] = [
    (&["–>", "−>", "⟶", "➔", "➝"], "->"),
    (&["∶=", "≔", "⟵"], ":="),
    (&["\u{338}=", "=\u{338}"], "!="),
    (&["⩽", "≦"], "<="),
    (&["⩾", "≧"], ">="),
    (&["–", "‐", "‑", "‒"], "-"),
    (&["×", "∗", "⋅", "∙"], "*"),
    (&["∕"], "/"),
    (&["∶"], ":"),
    (&["∊"], "∈"),
    (&["⋀"], "∧"),
    (&["⋁"], "∨"),
    (&["⟂"], "⊥"),
    (&["∆"], "Δ"),
];

/// A mark that takes no room, as text from the web and from PDFs has.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\r' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{fe0f}' | '\u{feff}')
}

/// A space of any width, but no break of a line.
fn is_blank(c: char) -> bool {
    is_invisible(c) || (c.is_whitespace() && !matches!(c, '\n' | '\u{b}' | '\u{2028}' | '\u{2029}'))
}

/// Every token of the text, comments and line breaks included.
pub fn tokens(source: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = source;
    loop {
        rest = rest.trim_start_matches(is_blank);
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
    if matches!(first, '"' | '“') {
        return quoted(first, text);
    }
    if first.is_ascii_digit() {
        return number(text);
    }
    for (forms, meant) in LOOK_ALIKES {
        if let Some(form) = forms.iter().find(|form| text.starts_with(*form))
            && let Some((kind, _)) = sign(meant)
        {
            return (kind, form.len());
        }
    }
    if let Some(found) = sign(text) {
        return found;
    }
    if is_in_word(first) {
        return word(&text[..length_while(text, is_in_word)]);
    }
    let help = "remove it, or put it in a comment, after `#`";
    (Kind::Foreign(help), first.len_utf8())
}

fn sign(text: &str) -> Option<(Kind, usize)> {
    let found = SIGNS.iter().find(|(sign, _)| text.starts_with(sign));
    found.map(|&(sign, kind)| (kind, sign.len()))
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

fn quoted(opening: char, text: &str) -> (Kind, usize) {
    let closing = if opening == '“' { '”' } else { opening };
    let start = opening.len_utf8();
    let inside = start + length_while(&text[start..], |c| c != closing && c != '\n');
    if text[inside..].starts_with(closing) {
        (Kind::Text, inside + closing.len_utf8())
    } else {
        (Kind::Foreign("close the quotes on the same line"), inside)
    }
}
