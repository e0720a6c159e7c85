//! Playing the daemon.

use yew::prelude::*;

use crate::app::App;
use crate::app::editing::Edit;
use crate::app::stage::{StageCommand, Tool};
use crate::model::Daemon;
use crate::numbers::counted;
use crate::ui::widgets::Button;

/// The button that takes up the daemon's tool, where a daemon has anything to decide.
pub fn toggle(app: &App) -> Html {
    let is_on = app.stage().tool() == Tool::Daemon;
    let tool = if is_on { Tool::Select } else { Tool::Daemon };
    html! {
        if app.workbench().run().scenario().has_choice() && !app.is_embedded() {
            <Button
                label="Be the daemon"
                hint="Choose who moves, by tapping enabled nodes"
                pressed={is_on}
                command={StageCommand::ChooseTool(tool)}
            />
        }
    }
}

/// What to do with the daemon's tool, over the graph.
pub fn prompt(app: &App) -> Html {
    let run = app.workbench().run();
    let picked = app.workbench().selected().len() as u64;
    let daemon = run.scenario().daemon();
    let hint = match daemon {
        _ if run.enabled_count() == 0 => "No node is enabled.",
        Some(Daemon::Central) => "Tap an enabled node to move it.",
        Some(Daemon::LocallyCentral) => "Tap enabled nodes that are not neighbors.",
        _ => "Tap enabled nodes to move together.",
    };
    html! {
        <div class="daemon-prompt">
            if picked > 0 {
                <Button
                    label={format!("Move {}", counted(picked, "node"))}
                    hint="Take the step (M)"
                    class="primary"
                    command={Edit::MoveSelection}
                />
            } else {
                <p class="tool-hint">{ hint }</p>
            }
        </div>
    }
}
