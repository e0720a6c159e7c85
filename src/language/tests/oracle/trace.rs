//! What an explanation shows of an evaluation.

use crate::network::Id;

#[derive(Clone, Default)]
pub struct Trace {
    /// Each line that ran, with the values that it came to.
    pub lines: Vec<(u32, String)>,
    /// The neighbor that decided the last condition, if one did.
    pub witness: Option<Id>,
    pub total: TotalUse,
}

/// Whether a `total` had a part in the last condition.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum TotalUse {
    #[default]
    No,
    /// It ran a loop. The compiler may work out the parts of a loop early, or skip them.
    Perhaps,
    Yes,
}

impl Trace {
    /// What is told of one line is joined, unless it repeats all that was told, or that is long.
    pub fn tell(&mut self, line: u32, value: impl Into<String>) {
        let value = value.into();
        match self.lines.iter_mut().find(|it| it.0 == line) {
            None => self.lines.push((line, value)),
            Some((_, told)) if told.is_empty() || *told == value => *told = value,
            Some((_, told)) if value.is_empty() || told.ends_with('…') => {}
            Some((_, told)) if told.len() > 60 => *told += "; …",
            Some((_, told)) => *told = format!("{told}; {value}"),
        }
    }

    /// Takes in a loop, of whose turns nothing is told.
    pub fn end_loop(&mut self) {
        self.witness = None;
        if self.total == TotalUse::No {
            self.total = TotalUse::Perhaps;
        }
    }
}
