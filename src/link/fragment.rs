//! Finds the fragment in text that mail and chat programs have been at.

use crate::error::{Result, bail};

pub const EXAMPLE: &str = "example=";
pub const LESSON: &str = "lesson=";
pub const EXERCISE: &str = "exercise=";
pub const COURSE: &str = "course=";
/// What precedes a name in a link.
const NAMED: [&str; 4] = [EXAMPLE, LESSON, EXERCISE, COURSE];

/// How much of a text [`looks_like_link`] reads.
const HEAD: usize = 4096;

/// What follows a link's `#`.
pub enum Fragment {
    Example(String),
    Lesson(String),
    Exercise(String),
    Course(String),
    /// The letters and digits after `#v`, with any words that followed the link.
    Sealed(Vec<u8>),
}

/// Whether the text begins with a link, whole or not, rather than with a file's content.
pub fn looks_like_link(text: &str) -> bool {
    let text =
        text.trim_start_matches(|c: char| !c.is_alphanumeric() && !matches!(c, '#' | '%' | '{'));
    let head = unescape(&text.as_bytes()[..text.len().min(HEAD)]);
    let word = head
        .split(u8::is_ascii_whitespace)
        .next()
        .unwrap_or_default();
    // An address may be wrapped anywhere. A bare fragment may not, or the header "#v1 v2" would pass for one.
    let is_address = word.windows(3).any(|part| part == b"://") && !word.starts_with(b"{");
    if is_address {
        start(&join_lines(&head)).is_some()
    } else {
        start(word) == Some(1) && (word.len() > 4 || word == head.trim_ascii_end())
    }
}

/// The fragment in an address, or in text that is only a fragment.
pub fn find(text: &str) -> Result<Fragment> {
    let mut text = join_lines(&unescape(text.trim().as_bytes()));
    if !text.contains(&b'#') {
        text.insert(0, b'#');
    }
    let Some(rest) = start(&text).map(|at| &text[at..]) else {
        let rest = text.rsplit(|&byte| byte == b'#').next().unwrap_or_default();
        if NAMED
            .iter()
            .chain(&["v"])
            .any(|opening| opening.as_bytes().starts_with(rest))
        {
            return Err(super::cut("all that follows the # is"));
        }
        bail!(
            "this is not a Cicada link, or its beginning is damaged: a link has #v1, #v2, #v3, #{EXAMPLE}, #{LESSON}, #{EXERCISE} or #{COURSE}"
        );
    };
    Ok(if let Some(rest) = rest.strip_prefix(EXAMPLE.as_bytes()) {
        Fragment::Example(name(rest)?)
    } else if let Some(rest) = rest.strip_prefix(LESSON.as_bytes()) {
        Fragment::Lesson(name(rest)?)
    } else if let Some(rest) = rest.strip_prefix(EXERCISE.as_bytes()) {
        Fragment::Exercise(name(rest)?)
    } else if let Some(rest) = rest.strip_prefix(COURSE.as_bytes()) {
        Fragment::Course(name(rest)?)
    } else {
        Fragment::Sealed(
            rest.iter()
                .skip(1)
                .copied()
                .filter(u8::is_ascii_alphanumeric)
                .collect(),
        )
    })
}

/// The place just after the first `#` that opens a fragment.
fn start(text: &[u8]) -> Option<usize> {
    (1..text.len()).find(|&at| match &text[at - 1..] {
        [b'#', b'v', b'0'..=b'9', ..] => true,
        [b'#', rest @ ..] => NAMED
            .iter()
            .any(|opening| rest.starts_with(opening.as_bytes())),
        _ => false,
    })
}

/// Names are in lower case, so a capital begins the next sentence.
fn name(text: &[u8]) -> Result<String> {
    let belongs = |byte: &&u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'.');
    let name: String = text
        .iter()
        .take_while(belongs)
        .map(|&byte| char::from(byte))
        .collect();
    match name.trim_end_matches(['.', '-']) {
        "" => Err(super::cut("its name is")),
        name => Ok(name.into()),
    }
}

/// Undoes percent-encoding, however often it was applied, and what Proofpoint's mail filter makes of a `#`.
fn unescape(text: &[u8]) -> Vec<u8> {
    const FILTER: &[u8] = b"urldefense";
    let hex = |digit: u8| char::from(digit).to_digit(16);
    let mut plain = Vec::with_capacity(text.len());
    for &byte in text {
        plain.push(byte);
        if let [.., b'%', high, low] = plain[..]
            && let Some((high, low)) = hex(high).zip(hex(low))
        {
            plain.truncate(plain.len() - 3);
            plain.push((high * 16 + low) as u8);
        }
        if let [.., mark @ b'*', b'v', b'1'..=b'9'] = &mut plain[..]
            && text.windows(FILTER.len()).take(HEAD).any(|it| it == FILTER)
        {
            *mark = b'#';
        }
    }
    plain
}

/// Joins lines, dropping the blanks around each break and the marks that quote a mail.
fn join_lines(text: &[u8]) -> Vec<u8> {
    let mut joined = Vec::with_capacity(text.len());
    for line in text.split(|byte| matches!(byte, b'\n' | b'\r')) {
        let mut line = line.trim_ascii();
        while let Some(rest) = line
            .strip_prefix(b">")
            .or_else(|| line.strip_prefix(b"&gt;"))
        {
            line = rest.trim_ascii_start();
        }
        joined.extend_from_slice(line);
    }
    joined
}
