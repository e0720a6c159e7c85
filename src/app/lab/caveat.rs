//! How the results on screen differ from what the user has open.

use std::fmt;
use std::sync::Arc;

use super::{Lab, LabTab};
use crate::error::Error;
use crate::language::Program;
use crate::model::NamedParams;
use crate::scenario::Scenario;

/// What the reader of a result must know. It displays as a sentence.
#[derive(Clone, Debug, PartialEq)]
pub enum Caveat {
    /// The tab could not take in the Explore screen's scenario.
    Refused(Error),
    /// The program's text has a mistake, so an earlier text runs.
    Mistake,
    /// The tab runs one program, and another is open.
    OtherText,
    /// The Explore screen has these pins, and no run of the tab has.
    Unpinned(NamedParams),
}

impl Caveat {
    /// Whether the results are of something that the user has moved on from.
    pub fn is_stale(&self) -> bool {
        !matches!(self, Self::Unpinned(_))
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(error) => write!(f, "{error}."),
            Self::Mistake => f.write_str(
                "Stale: your program has a mistake, so all of this is about its last text that ran.",
            ),
            Self::OtherText => {
                f.write_str("Stale: this is about another text than the one on the Write screen.")
            }
            Self::Unpinned(pins) => {
                write!(f, "Explore has {}, which is not pinned here.", pins.listed())
            }
        }
    }
}

impl Lab {
    /// Those of the tab on screen, given the Explore screen's scenario. They are derived afresh each
    /// time, so no edit can forget to mark a result.
    pub fn caveats(&self, explored: &Scenario) -> Vec<Caveat> {
        let mut caveats = Vec::from_iter(self.refusal().cloned().map(Caveat::Refused));
        let rules = self.rules();
        if let Some(open) = explored.algorithm.program() {
            let mut programs = rules.iter().filter_map(|it| it.0.as_ref()).peekable();
            let has_program = programs.peek().is_some();
            if has_program && programs.all(|it| it != open) {
                caveats.push(Caveat::OtherText);
            } else if has_program && explored.draft.is_some() {
                caveats.push(Caveat::Mistake);
            }
        }
        // A sweep may be about another algorithm altogether, or vary what is pinned.
        let sweep = self
            .sweep()
            .map(|it| it.sweep())
            .filter(|_| self.tab() == LabTab::Sweep);
        let is_missing = |&(name, value): &(&str, _)| {
            rules
                .iter()
                .all(|(_, pins)| pins.value(name) != Some(value))
                && sweep
                    .is_none_or(|it| it.runs_rules_of(&explored.algorithm) && !it.is_varied(name))
        };
        let missing = explored.pins.iter().filter(is_missing);
        let mut unpinned = NamedParams::default();
        unpinned.extend(missing.map(|(name, value)| (name.to_owned(), value)));
        if !rules.is_empty() && unpinned != NamedParams::default() {
            caveats.push(Caveat::Unpinned(unpinned));
        }
        caveats
    }

    /// The user's program, if any, and the pins of each thing that the tab on screen runs.
    fn rules(&self) -> Vec<(Option<Arc<Program>>, NamedParams)> {
        let of = |it: &Scenario| (it.algorithm.program().cloned(), it.pins.clone());
        match self.tab() {
            LabTab::Compare => {
                let sides = self.compare().into_iter().flat_map(|it| it.sides());
                sides.map(|side| of(side.run().scenario())).collect()
            }
            LabTab::Sweep => {
                let sweep = self.sweep().map(|it| it.sweep());
                Vec::from_iter(sweep.map(|it| (it.program().cloned(), it.pins())))
            }
            LabTab::Worst | LabTab::Verify => {
                Vec::from_iter(self.subject().map(|it| of(it.given().scenario())))
            }
        }
    }
}
