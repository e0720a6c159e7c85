//! Which keystrokes in the editor make one step of undo.

use std::ops::RangeInclusive;

/// A longer pause between two keystrokes ends a step.
const PAUSE_MS: f64 = 700.0;

/// The last keystroke.
#[derive(Default)]
pub struct Keystrokes {
    /// When it was, and the offsets at which it may have left the cursor.
    last: Option<(f64, RangeInclusive<usize>)>,
}

impl Keystrokes {
    /// Notes a change of the text, and tells whether it begins a step. It joins the step before only if
    /// it types or deletes one character, soon after the last one and in the same place.
    pub fn begins_step(&mut self, before: &str, after: &str, now: f64) -> bool {
        let prefix = common_length(before.chars(), after.chars());
        let suffix = common_length(before.chars().rev(), after.chars().rev());
        let shorter = before.len().min(after.len());
        // Within a run of equal characters, the texts do not tell where the change was.
        let earliest = prefix.min(shorter - suffix);
        let kept_end = suffix.min(shorter - prefix);
        let removed = &before[prefix..before.len() - kept_end];
        let inserted = &after[prefix..after.len() - kept_end];

        let is_keystroke = removed.chars().count() <= 1
            && inserted.chars().count() <= 1
            && !inserted.contains('\n');
        let cursor = earliest + inserted.len()..=prefix + inserted.len();
        let follows_on = self.last.replace((now, cursor)).is_some_and(|(time, at)| {
            let touches = earliest <= *at.end() && *at.start() <= prefix + removed.len();
            touches && now - time <= PAUSE_MS
        });
        !(is_keystroke && follows_on)
    }
}

/// In bytes.
fn common_length(one: impl Iterator<Item = char>, other: impl Iterator<Item = char>) -> usize {
    let common = one.zip(other).take_while(|(one, other)| one == other);
    common.map(|(it, _)| it.len_utf8()).sum()
}

#[cfg(test)]
mod tests {
    use super::Keystrokes;

    /// The texts that begin a step, when each follows the one before by so many milliseconds.
    fn beginnings<'a>(texts: &[&'a str], interval: f64) -> Vec<&'a str> {
        let mut keystrokes = Keystrokes::default();
        let changes = texts.windows(2).zip(0..);
        let begins = changes.filter(|(pair, index)| {
            keystrokes.begins_step(pair[0], pair[1], f64::from(*index) * interval)
        });
        begins.map(|(pair, _)| pair[1]).collect()
    }

    #[test]
    fn a_word_with_its_corrections_is_one_step_even_among_equal_letters() {
        let texts = ["l ≠", "ll ≠", "lal ≠", "laxl ≠", "lal ≠", "laΔl ≠"];
        assert_eq!(beginnings(&texts, 100.0), ["ll ≠"]);
    }

    #[test]
    fn a_pause_a_jump_a_new_line_and_a_paste_each_begin_a_step() {
        assert_eq!(beginnings(&["", "a", "ab"], 2_000.0), ["a", "ab"]);
        let texts = ["xyz", "xyz1", "2xyz1", "2\nxyz1", "2\n3xyz1", "new", "new!"];
        assert_eq!(
            beginnings(&texts, 100.0),
            ["xyz1", "2xyz1", "2\nxyz1", "new"]
        );
    }
}
