//! Names for the files that the page saves.

const MOST_WORDS: usize = 6;
/// File systems allow 255 bytes, and an ending is still to come.
const MOST_BYTES: usize = 120;

/// A file name without its extension, made from a title in any alphabet.
pub fn file_stem(title: &str) -> String {
    let words = title.split(|c| !is_part_of_a_word(c));
    let words: Vec<&str> = words
        .filter(|word| !word.is_empty())
        .take(MOST_WORDS)
        .collect();
    let mut stem = words.join("-").to_lowercase();
    while stem.len() > MOST_BYTES {
        stem.pop();
    }
    if stem.is_empty() {
        "cicada".into()
    } else {
        stem
    }
}

/// Accents and vowel signs are no letters, but scripts such as Devanagari and Thai need them.
fn is_part_of_a_word(c: char) -> bool {
    let is_mark = matches!(
        c,
        '\u{300}'..='\u{36f}' | '\u{900}'..='\u{963}' | '\u{981}'..='\u{eff}' | '\u{3099}'..='\u{309a}'
    );
    c.is_alphanumeric() || is_mark
}
