//! Reads a lesson caption by caption. Each caption's numbers, in order, must be those that its check
//! works out from the run, so that none can be added or changed unchecked.

use std::collections::VecDeque;
use std::fmt::Display;

use super::stage::Stage;
use crate::library::lesson;
use crate::scenario::Caption;

/// "One" is left out, being mostly a pronoun.
const WORDS: [&str; 11] = [
    "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve",
];

/// The numbers in `text`, in digits or in words.
pub fn numbers(text: &str) -> Vec<u64> {
    let text = text.to_lowercase();
    let number = |word: &str| {
        word.parse()
            .ok()
            .or((2..).zip(WORDS).find(|&(_, w)| w == word).map(|w| w.0))
    };
    let kind = |byte: &u8| (byte.is_ascii_digit(), byte.is_ascii_alphabetic());
    let words = text.as_bytes().chunk_by(|a, b| kind(a) == kind(b));
    words
        .filter_map(|word| number(str::from_utf8(word).ok()?))
        .collect()
}

/// The captions not yet checked, each with the run at its round.
pub struct Reader(VecDeque<(Stage, Caption)>);

impl Reader {
    /// `checks` must take every caption of the lesson, in order.
    pub fn check(name: &str, checks: impl FnOnce(&mut Self)) {
        let parts = lesson(name).unwrap().parts;
        let captions = parts.iter().flat_map(|part| {
            part.captions
                .iter()
                .map(move |caption| (Stage::new(part, caption.round), caption.clone()))
        });
        let mut reader = Self(captions.collect());
        checks(&mut reader);
        assert_eq!(
            reader.0.front().map(|(_, caption)| &caption.text),
            None,
            "unchecked"
        );
    }

    /// `check` gets the run at the caption's round and the selected node, or 0.
    #[track_caller]
    pub fn says<const N: usize>(&mut self, check: impl FnOnce(&Stage, u64) -> [u64; N]) {
        let (stage, caption) = self.0.pop_front().unwrap();
        assert_eq!(caption.question, None, "unchecked");
        compare(&caption, &check(&stage, caption.node.unwrap_or(0).into()));
    }

    /// `check` also works out the right choice.
    #[track_caller]
    pub fn asks<const N: usize, A: Display>(
        &mut self,
        check: impl FnOnce(&Stage, u64) -> ([u64; N], A),
    ) {
        let (stage, caption) = self.0.pop_front().unwrap();
        let (expected, answer) = check(&stage, caption.node.unwrap_or(0).into());
        compare(&caption, &expected);
        let question = caption.question.unwrap();
        let answer = answer.to_string();
        let right: Vec<_> = (0..question.choices.len())
            .filter(|&i| question.choices[i] == answer)
            .collect();
        assert_eq!(
            right,
            [question.answer.unwrap()],
            "the run says {answer:?} to: {}",
            caption.text
        );
    }

    /// The run at the next caption.
    pub fn ahead(&self) -> Stage {
        self.0[0].0.later(0)
    }
}

#[track_caller]
fn compare(caption: &Caption, expected: &[u64]) {
    let words = format!("{} {}", caption.text, caption.task);
    assert_eq!(numbers(&words), expected, "{words}");
}

#[test]
fn numbers_are_found_in_digits_words_and_formulas() {
    assert_eq!(
        numbers("Two nodes often need 2Δ + 4, or 10% of node 7's three."),
        [2, 2, 4, 10, 7, 3]
    );
}

#[test]
#[should_panic(expected = "Now 7 edges clash")]
fn a_number_that_no_check_accounts_for_fails() {
    compare(
        &Caption {
            text: "Now 7 edges clash in round 1.".into(),
            ..Caption::default()
        },
        &[7],
    );
}
