//! Playing the daemon.

use yew::prelude::*;

use crate::app::App;
use crate::app::editing::Edit;
use crate::app::stage::{StageCommand, Tool};
use crate::engine::Run;
use crate::model::Daemon;
use crate::numbers::counted;
use crate::scenario::exercise::Kind;
use crate::ui::widgets::Button;

/// The button that takes up the daemon's tool, where a daemon has anything to decide.
pub fn toggle(app: &App) -> Html {
    let is_on = app.stage().tool() == Tool::Daemon;
    let tool = if is_on { Tool::Select } else { Tool::Daemon };
    let scenario = app.workbench().run().scenario();
    let hint = match scenario.has_choice() {
        true => "Choose who moves, by tapping enabled nodes",
        false => "Choose what each “any” takes",
    };
    html! {
        if scenario.has_adversary() && !app.is_embedded() {
            <Button
                label="Be the daemon"
                {hint}
                pressed={is_on}
                command={StageCommand::ChooseTool(tool)}
            />
        }
    }
}

/// What to do with the daemon's tool.
pub fn instruction(run: &Run) -> &'static str {
    match run.scenario().daemon() {
        _ if !run.scenario().has_choice() => "Choose what each “any” takes, in the Node tab.",
        _ if run.enabled_count() == 0 => "No node is enabled.",
        Some(Daemon::Central) => "Tap an enabled node to move it.",
        Some(Daemon::LocallyCentral) => "Tap enabled nodes that are not neighbors.",
        _ => "Tap enabled nodes to move together.",
    }
}

/// Over the graph: the instruction, and then the button that takes the step.
pub fn prompt(app: &App) -> Html {
    let picked = app.workbench().selected().len() as u64;
    // Such an exercise's card has the instruction.
    let is_told = matches!(app.exercise(), Some(it) if it.task.kind() == Kind::Break);
    html! {
        <div class="daemon-prompt">
            if picked > 0 {
                <Button
                    label={format!("Move {}", counted(picked, "node"))}
                    hint="Take the step (M)"
                    class="primary"
                    command={Edit::MoveSelection}
                />
            } else if !is_told {
                <p class="tool-hint">{ instruction(app.workbench().run()) }</p>
            }
        </div>
    }
}
