//! The edge list, as text. Typing in it edits the graph.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::edit::Edited;
use crate::engine::Run;
use crate::error::Error;
use crate::network::Point;
use crate::numbers::grouped;
use crate::ui::app::App;
use crate::ui::widgets::{tag, text};

/// Each keystroke runs the scenario again, which a larger network could not keep up with.
const MOST_EDGES: usize = 3_000;

/// Each keystroke edits the run as it was before the first, so half-typed ids leave no trace, and
/// the whole of the typing is one step of undo.
pub struct Typing {
    before: Run,
    positions: Vec<Point>,
    draft: String,
    error: Option<Error>,
    /// The revision that the last keystroke left, and whether any has changed the scenario.
    revision: u64,
    applied: bool,
}

impl App {
    pub(super) fn edge_pane(&self) -> Html {
        let (run, typing) = (
            &self.bench.run,
            self.panel
                .typing
                .as_ref()
                .filter(|typing| typing.revision == self.bench.revision),
        );
        if run.topology().edge_count().max(run.topology().node_count()) > MOST_EDGES {
            let limit = grouped(MOST_EDGES as u64);
            return text(
                "p",
                "hint",
                format!(
                    "This list takes up to {limit} nodes and edges. For more, export an edge list, edit it, and open it."
                ),
            );
        }
        let value = typing.map_or_else(|| run.edge_text(), |typing| typing.draft.clone());
        let oninput = self.with(|app, event: InputEvent| {
            app.type_edges(event.target_unchecked_into::<HtmlTextAreaElement>().value())
        });
        let onblur = self.on(|app| _ = app.panel.typing.take_if(|typing| typing.error.is_none()));
        let error = typing
            .and_then(|typing| typing.error.as_ref())
            .map(|error| html! { <p class="problem" role="alert">{ error.to_string() }</p> });
        let parts = [
            text(
                "p",
                "hint",
                "An edge a line, as two ids. One id alone is a node; three or more make a path.",
            ),
            html! { <textarea class="edges" aria-label="Edge list" spellcheck="false" {value} {oninput} {onblur} /> },
            error.unwrap_or_default(),
        ];
        tag("div", "stack tall", parts)
    }

    fn type_edges(&mut self, draft: String) {
        let bench = &self.bench;
        let resumed = self.panel.typing.take().filter(|typing| {
            typing.revision == bench.revision && typing.before.round() == self.round()
        });
        let mut typing = resumed.unwrap_or_else(|| Typing {
            before: bench.run.fork(),
            positions: bench.positions().to_vec(),
            draft: String::new(),
            error: None,
            revision: 0,
            applied: false,
        });
        let edited =
            typing
                .before
                .actions_to_match(&draft)
                .and_then(|actions| match actions.is_empty() {
                    true => Ok(Edited::from(crate::scenario::Scenario {
                        round: typing.before.round(),
                        ..typing.before.scenario().clone()
                    })),
                    false => typing.before.act(actions, &typing.positions),
                });
        typing.error = match edited {
            Ok(edited) if typing.applied => self.load(&edited.scenario).err(),
            Ok(edited) => {
                typing.applied = self.commit(Ok(edited));
                None
            }
            Err(error) => Some(error),
        };
        self.stage.keep_in_view();
        self.panel.typing = Some(Typing {
            draft,
            revision: self.bench.revision,
            ..typing
        });
    }
}
