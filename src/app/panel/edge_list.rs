//! The edge list as it is being typed.

use crate::app::document::Workbench;
use crate::app::editing::{EditNote, EditPlan, EditResult, check_arrived};
use crate::engine::Run;
use crate::error::{Error, Result};
use crate::network::Point;
use crate::numbers::in_ascii;

/// Each keystroke runs the scenario again, which a larger network could not keep up with.
pub const MOST_EDGES: usize = 3_000;

/// Each keystroke edits the run as it was before the first, so half-typed ids leave no trace.
struct Draft {
    before: Run,
    positions: Vec<Point>,
    text: String,
    mistake: Option<Error>,
    /// The workbench's revision after the last keystroke. Any other change ends the draft.
    revision: u64,
}

/// The text of the Edges tab.
#[derive(Default)]
pub struct EdgeList(Option<Draft>);

impl EdgeList {
    fn draft(&self, workbench: &Workbench) -> Option<&Draft> {
        let draft = self.0.as_ref();
        draft.filter(|draft| draft.revision == workbench.revision())
    }

    pub fn text(&self, workbench: &Workbench) -> String {
        match self.draft(workbench) {
            Some(draft) => draft.text.clone(),
            None => workbench.run().edge_text(),
        }
    }

    pub fn mistake(&self, workbench: &Workbench) -> Option<&Error> {
        self.draft(workbench)?.mistake.as_ref()
    }

    /// The text, if it has a mistake and so is not in the scenario.
    pub fn unapplied(&self, workbench: &Workbench) -> Option<&str> {
        let draft = self.draft(workbench)?;
        draft.mistake.as_ref().map(|_| draft.text.as_str())
    }

    /// Whether a keystroke now would go on from the last.
    pub fn is_under_way(&self, workbench: &Workbench) -> bool {
        let draft = self.draft(workbench);
        draft.is_some_and(|draft| draft.before.round() == workbench.round())
    }

    /// Takes the whole text, and gives the edit that makes the network match it.
    pub fn retype(&mut self, text: String, workbench: &Workbench) -> Result<EditResult> {
        if !self.is_under_way(workbench) {
            self.0 = None;
        }
        let draft = self.0.get_or_insert_with(|| Draft {
            before: workbench.run().fork(),
            positions: workbench.positions().to_vec(),
            text: String::new(),
            mistake: None,
            revision: workbench.revision(),
        });
        draft.text = text;
        draft.plan(workbench)
    }

    /// Notes how the keystroke's edit went.
    pub fn note_result(&mut self, result: Result<()>, workbench: &Workbench) {
        if let Some(draft) = &mut self.0 {
            draft.mistake = result.err();
            draft.revision = workbench.revision();
        }
    }

    /// A text with a mistake stays, to be mended.
    pub fn finish(&mut self) {
        self.0.take_if(|draft| draft.mistake.is_none());
    }
}

impl Draft {
    fn plan(&self, workbench: &Workbench) -> Result<EditResult> {
        let actions = self.before.actions_to_match(&in_ascii(&self.text))?;
        check_arrived(workbench)?;
        let note = EditNote::on(&actions, self.before.round());
        let edited = if actions.is_empty() {
            self.before.scenario().clone().into()
        } else {
            self.before.act(actions, &self.positions)?
        };
        let plan = EditPlan::in_place(edited, workbench);
        if plan.edited.scenario == workbench.scenario() {
            return Ok(EditResult::Nothing);
        }
        Ok(EditPlan { note, ..plan }.into())
    }
}
