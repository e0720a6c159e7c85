//! Edits to a scenario's words: its title, its captions and the names of its nodes.

use std::sync::Arc;

use super::plan::{EditPlan, EditResult};
use crate::app::document::Workbench;
use crate::app::effect::Focus;
use crate::app::text_field::TextField;
use crate::limits::{MAX_CAPTIONS, MAX_CHOICES};
use crate::network::Id;
use crate::scenario::{Caption, Question, Scenario};

/// A field's whole text, after a keystroke.
#[derive(Clone, Debug, PartialEq)]
pub struct TypedText {
    pub field: TextField,
    pub text: String,
}

impl TypedText {
    pub fn plan(self, workbench: &Workbench) -> EditResult {
        let before = workbench.run().scenario();
        match self.written_into(workbench) {
            Some(scenario) if scenario != *before => {
                EditPlan::in_place(scenario.into(), workbench).into()
            }
            _ => EditResult::Nothing,
        }
    }

    /// Nothing if what the field belonged to is gone.
    fn written_into(self, workbench: &Workbench) -> Option<Scenario> {
        let Self { field, text } = self;
        let mut scenario = workbench.run().scenario().clone();
        match field {
            TextField::Title => scenario.title = text,
            TextField::Summary => scenario.caption = text,
            TextField::CaptionText(index) => scenario.captions.get_mut(index)?.text = text,
            TextField::Choices(index) => set_choices(scenario.captions.get_mut(index)?, &text),
            TextField::Task(index) => scenario.captions.get_mut(index)?.task = text,
            TextField::Student => Arc::make_mut(scenario.exercise.as_mut()?).student = text,
            TextField::NodeName(id) => return renamed(id, &text, workbench),
            // These may have mistakes in them, which the panel and the writer see to.
            TextField::EdgeList | TextField::Program | TextField::Position => return None,
        }
        Some(scenario)
    }
}

fn renamed(id: Id, name: &str, workbench: &Workbench) -> Option<Scenario> {
    let renamed = workbench.topology().reserved_slot(id)?;
    let label = Some(name.trim()).filter(|name| !name.is_empty());
    Some(workbench.run().restyle(&|slot, vertex| {
        if slot == renamed {
            vertex.label = label.map(Into::into);
        }
    }))
}

/// The choices are typed with bars between them, of either width.
fn set_choices(caption: &mut Caption, text: &str) {
    let mut choices: Vec<String> = text
        .split(['|', '｜'])
        .map(str::trim)
        .filter(|choice| !choice.is_empty())
        .take(MAX_CHOICES)
        .map(Into::into)
        .collect();
    if choices.len() == 1 {
        choices.push("Something else".into());
    }
    let answer = caption.question.as_ref().and_then(|old| {
        let index = old.answer?;
        // The right answer may have moved in the list, or be the one that is being reworded.
        let moved = choices.iter().position(|it| *it == old.choices[index]);
        moved.or((choices.len() == old.choices.len()).then_some(index))
    });
    caption.question = (!choices.is_empty()).then_some(Question { choices, answer });
}

/// A change to the list of captions. They stay in the order of their rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaptionEdit {
    /// Adds one at the round on screen, with the selected node.
    Add,
    Remove(usize),
    Move {
        index: usize,
        round: u64,
    },
    SetAnswer {
        index: usize,
        answer: usize,
    },
}

impl CaptionEdit {
    pub(super) fn plan(self, workbench: &Workbench) -> EditResult {
        let mut scenario = workbench.scenario();
        let captions = &mut scenario.captions;
        let mut focus = None;
        match self {
            Self::Add if captions.len() < MAX_CAPTIONS => {
                let caption = Caption {
                    round: scenario.round,
                    node: scenario.selected,
                    ..Caption::default()
                };
                focus = Some(Focus::CaptionText(insert_in_order(captions, caption)));
            }
            Self::Remove(index) if index < captions.len() => {
                captions.remove(index);
            }
            Self::Move { index, round } if index < captions.len() => {
                let moved = captions.remove(index);
                insert_in_order(captions, Caption { round, ..moved });
            }
            Self::SetAnswer { index, answer } => {
                match captions.get_mut(index).and_then(|it| it.question.as_mut()) {
                    Some(question) if answer < question.choices.len() => {
                        question.answer = Some(answer)
                    }
                    _ => return EditResult::Nothing,
                }
            }
            _ => return EditResult::Nothing,
        }
        let plan = EditPlan::in_place(scenario.into(), workbench);
        EditPlan { focus, ..plan }.into()
    }
}

/// Gives the index at which it went in.
fn insert_in_order(captions: &mut Vec<Caption>, caption: Caption) -> usize {
    let before = captions.iter().rposition(|it| it.round <= caption.round);
    let index = before.map_or(0, |index| index + 1);
    captions.insert(index, caption);
    index
}
