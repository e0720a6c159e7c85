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

/// HTML's names for U+00A0 to U+00FF, which GML prescribes for accented letters.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg \
    plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute \
    Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve \
    Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc \
    atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute \
    ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// The character that `&name;` stands for.
pub fn entity(name: &str) -> Option<char> {
    if let Some(digits) = name.strip_prefix('#') {
        let (digits, radix) = digits
            .strip_prefix(['x', 'X'])
            .map_or((digits, 10), |hex| (hex, 16));
        return char::from_u32(u32::from_str_radix(digits, radix).ok()?).filter(|&c| c != '\0');
    }
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => LATIN_1
            .split(' ')
            .zip('\u{a0}'..)
            .find(|&(known, _)| known == name)
            .map(|(_, c)| c),
    }
}

/// Replaces character entities. Any other `&` stays.
pub fn unescape(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let known = piece
            .split_once(';')
            .and_then(|(name, rest)| Some((entity(name)?, rest)));
        let (character, rest) = known.unwrap_or(('&', piece));
        plain.push(character);
        plain.push_str(rest);
    }
    plain
}
