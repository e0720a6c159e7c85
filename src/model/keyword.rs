//! Enums that programs, files and commands name by a word.

use crate::error::{Result, bail};

/// One of a few fixed words.
pub trait Keyword: Copy + PartialEq + 'static {
    const ALL: &'static [(&'static str, Self)];

    fn keyword(self) -> &'static str {
        let found = Self::ALL.iter().find(|&&(_, it)| it == self);
        found.map_or("", |&(word, _)| word)
    }

    fn keywords() -> Vec<&'static str> {
        Self::ALL.iter().map(|&(word, _)| word).collect()
    }

    fn from_keyword(word: &str) -> Result<Self> {
        match Self::ALL.iter().find(|&&(it, _)| it == word) {
            Some(&(_, it)) => Ok(it),
            None => bail!(
                "{word:?} is unknown; allowed: {}",
                Self::keywords().join(", ")
            ),
        }
    }
}
