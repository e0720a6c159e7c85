//! The edge list as it is being typed.

use crate::app::document::{OpenDocument, Workbench};
use crate::app::editing::{EditNote, EditPlan, EditResult, check_arrived};
use crate::app::storage::VisitId;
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
    /// The workbench's revision after the last keystroke. Any other change ends a draft that has no mistake.
    revision: u64,
}

/// The text of the Edges tab.
#[derive(Default)]
pub struct EdgeList {
    draft: Option<Draft>,
    visit: Option<VisitId>,
}

impl EdgeList {
    /// Each visit has its own text with a mistake, which the tab's record keeps while another is on screen.
    pub fn follow(&mut self, document: &OpenDocument) {
        if self.visit.replace(document.visit()) == Some(document.visit()) {
            return;
        }
        let workbench = document.workbench();
        self.draft = document.recorded_draft().map(|text| {
            let mut draft = Draft::begin(text, workbench);
            let mistake = draft.before.actions_to_match(&in_ascii(&draft.text)).err();
            draft.mistake = mistake.or_else(|| Some(Error::new("this list has not been applied")));
            draft
        });
    }

    fn draft(&self, workbench: &Workbench) -> Option<&Draft> {
        let draft = self.draft.as_ref();
        draft.filter(|draft| draft.mistake.is_some() || draft.revision == workbench.revision())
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
        self.draft.as_ref().is_some_and(|draft| {
            draft.revision == workbench.revision() && draft.before.round() == workbench.round()
        })
    }

    /// Takes the whole text, and gives the edit that makes the network match it.
    pub fn retype(&mut self, text: String, workbench: &Workbench) -> Result<EditResult> {
        let goes_on = self.is_under_way(workbench);
        let draft = match self.draft.take().filter(|_| goes_on) {
            Some(draft) => Draft { text, ..draft },
            None => Draft::begin(text, workbench),
        };
        self.draft.insert(draft).plan(workbench)
    }

    /// Notes how the keystroke's edit went.
    pub fn note_result(&mut self, result: Result<()>, workbench: &Workbench) {
        if let Some(draft) = &mut self.draft {
            draft.mistake = result.err();
            draft.revision = workbench.revision();
        }
    }

    /// A text with a mistake stays, to be mended.
    pub fn finish(&mut self) {
        self.draft.take_if(|draft| draft.mistake.is_none());
    }
}

impl Draft {
    fn begin(text: String, workbench: &Workbench) -> Self {
        Self {
            before: workbench.run().fork(),
            positions: workbench.positions().to_vec(),
            text,
            mistake: None,
            revision: workbench.revision(),
        }
    }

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
