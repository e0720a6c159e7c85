//! Small pieces of reading and wording that the formats share.

use crate::error::{Result, bail};

/// How deep lists, subgraphs and elements may nest.
pub const MAX_DEPTH: usize = 100;

pub fn check_depth(depth: usize) -> Result<()> {
    if depth > MAX_DEPTH {
        bail!("the nesting is deeper than the limit of {MAX_DEPTH} levels");
    }
    Ok(())
}

/// The line, from 1, on which `rest` starts, where `rest` is the number of bytes left in `text`.
pub fn line_number(text: &str, rest: usize) -> usize {
    1 + text
        .bytes()
        .take(text.len().saturating_sub(rest))
        .filter(|&byte| byte == b'\n')
        .count()
}

/// The lines that are not blank, trimmed, each with the number of bytes left at its start.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let place = rest.len();
        let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
        rest = after;
        (place > 0).then(|| (place, line.trim_end()))
    })
}

/// Splits before the first character that `stop` accepts, or at the end.
pub fn split_before(text: &str, stop: impl Fn(char) -> bool) -> (&str, &str) {
    text.find(stop)
        .and_then(|at| text.split_at_checked(at))
        .unwrap_or((text, ""))
}

/// Skips space and `#`, `//` and `/* */` comments. An unclosed comment is left in place.
pub fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if text.starts_with('#') || text.starts_with("//") {
            text = text.split_once('\n').map_or("", |(_, rest)| rest);
        } else if let Some((_, rest)) = text
            .strip_prefix("/*")
            .and_then(|text| text.split_once("*/"))
        {
            text = rest;
        } else {
            return text;
        }
    }
}

pub fn starts_with_any_case(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

/// Not a number, a letter, or a code such as `n12`.
pub fn is_wordy(name: &str) -> bool {
    name.chars().filter(|c| c.is_alphabetic()).count() > 1
        && !is_number(name)
        && (name.contains(' ') || !name.contains(|c: char| c.is_ascii_digit()))
}

/// Whether `word` is among `choices`, in any letter case.
pub fn is_one_of(word: &str, choices: &[&str]) -> bool {
    choices
        .iter()
        .any(|choice| word.eq_ignore_ascii_case(choice))
}

/// A finite number, with a decimal point or a decimal comma.
pub fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    let value: f64 = match text.parse() {
        Ok(value) => value,
        Err(_) if text.len() < 64 && text.contains(',') => {
            text.replacen(',', ".", 1).parse().ok()?
        }
        Err(_) => return None,
    };
    value.is_finite().then_some(value)
}

pub fn is_number(text: &str) -> bool {
    number(text).is_some()
}

/// A count or an index that a format requires here.
pub fn whole(word: Option<&str>, what: &str) -> Result<u64> {
    let Some(word) = word else {
        bail!("{what} is missing")
    };
    match word.parse() {
        Ok(value) => Ok(value),
        Err(_) if word.bytes().all(|byte| byte.is_ascii_digit()) => {
            bail!("{what} is {}, far past the limit", quote(word))
        }
        Err(_) => bail!("{what} must be a whole number, not {}", quote(word)),
    }
}

/// The user's text for a message: short, and on one line.
pub fn quote(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(40).collect();
    format!(
        "\"{start}{}\"",
        if characters.next().is_some() {
            "…"
        } else {
            ""
        }
    )
}

/// "1 edge", "2 edges".
pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// As a month or a day is in a date.
pub fn is_padded(name: &str) -> bool {
    matches!(name.as_bytes(), [b'0', b'0'..=b'9'])
}
