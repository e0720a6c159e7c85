//! Edits to a scenario's words: its title, its captions and the names of its nodes.

use std::iter::once;
use std::sync::Arc;

use super::plan::{EditPlan, EditResult};
use crate::app::document::Workbench;
use crate::app::effect::Focus;
use crate::app::text_field::TextField;
use crate::error::{Result, bail};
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
    /// Refuses a text that the scenario could hold only a part of.
    pub fn check(&self) -> Result<()> {
        if let TextField::Choices(_) = self.field {
            let count = cells(&self.text).filter(|it| !it.is_empty()).count();
            if count > MAX_CHOICES {
                bail!("There are {count} choices, and at most {MAX_CHOICES} are allowed");
            }
        }
        Ok(())
    }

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
fn cells(text: &str) -> impl Iterator<Item = &str> {
    text.split(['|', '｜']).map(str::trim)
}

fn set_choices(caption: &mut Caption, text: &str) {
    let old = caption.question.take();
    let mut cells: Vec<&str> = cells(text).collect();
    // A right choice that is rubbed out between its bars is about to be typed anew.
    if let Some(Question {
        choices,
        answer: Some(right),
    }) = &old
        && cells.len() == choices.len()
        && cells[*right].is_empty()
        && is_same_but_for(*right, &cells, choices)
    {
        cells[*right] = &choices[*right];
    }
    let written = cells.into_iter().filter(|choice| !choice.is_empty());
    let mut choices: Vec<String> = written.take(MAX_CHOICES).map(Into::into).collect();
    if choices.len() == 1 {
        choices.push("Something else".into());
    }
    let answer = old.and_then(|old| {
        let right = old.answer?;
        // The right choice is being reworded, or has moved in the list, or else is gone.
        if is_same_but_for(right, &choices, &old.choices) {
            return Some(right);
        }
        let is_right = |&index: &usize| choices.get(index) == Some(&old.choices[right]);
        once(right).chain(0..choices.len()).find(is_right)
    });
    caption.question = (!choices.is_empty()).then_some(Question { choices, answer });
}

fn is_same_but_for(index: usize, new: &[impl AsRef<str>], old: &[String]) -> bool {
    new.len() == old.len() && (0..old.len()).all(|it| it == index || new[it].as_ref() == old[it])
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
