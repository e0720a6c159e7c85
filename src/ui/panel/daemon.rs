//! The Node tab under a daemon: who is enabled and by which rule, and who has just moved.

use yew::prelude::*;

use super::pseudocode::Pseudocode;
use crate::app::Command;
use crate::app::document::Workbench;
use crate::app::editing::Edit;
use crate::app::stage::StageCommand;
use crate::engine::Run;
use crate::model::Keyword;
use crate::network::Slot;
use crate::numbers::{counted, grouped};
use crate::ui::widgets::{Button, NodeChip};

const LISTED: usize = 16;

/// With no node inspected. While the user `is_playing` the daemon, its buttons pick.
pub fn overview(workbench: &Workbench, is_playing: bool) -> Html {
    let run = workbench.run();
    let daemon = run.scenario().daemon().unwrap_or_default();
    let mut moved = run.awake().to_vec();
    moved.sort_unstable();
    let summary = match run.enabled_count() {
        0 => "No node is enabled".into(),
        count => format!("{} enabled", counted(count as u64, "node")),
    };
    let enabled = |slot: Slot| {
        let id = workbench.id(slot);
        let is_picked = workbench.selection().ids().contains(&id);
        let command = if is_playing {
            StageCommand::PickAsDaemon(id).into()
        } else {
            Command::Reveal(vec![id])
        };
        html! {
            <Button
                key={id}
                label={format!("{id} · {}", run.enabled_by(slot).unwrap_or_default())}
                class="chip enabled"
                pressed={is_playing.then_some(is_picked)}
                {command}
            />
        }
    };
    html! {
        <>
            <h3>{ summary }</h3>
            <div class="chips" role="group" aria-label="Enabled nodes">
                { for run.enabled().take(LISTED).map(enabled) }
                { unlisted(run.enabled_count()) }
            </div>
            if !moved.is_empty() {
                <div class="chips">
                    <span class="hint">{ "Just moved:" }</span>
                    for &slot in moved.iter().take(LISTED) {
                        <NodeChip id={workbench.id(slot)} />
                    }
                    { unlisted(moved.len()) }
                </div>
            }
            <p class="hint">
                { format!("The {} daemon moves {}.", daemon.keyword(), daemon.freedom()) }
                <span class="listing-note">{ " Each one follows these rules:" }</span>
            </p>
            <Pseudocode listing={run.description().pseudocode.clone()} />
        </>
    }
}

fn unlisted(count: usize) -> Html {
    html! {
        if count > LISTED {
            <span class="hint">{ format!("and {} more", grouped((count - LISTED) as u64)) }</span>
        }
    }
}

/// What stands under a node's title.
pub fn standing(run: &Run, slot: Slot) -> Html {
    let when = match run.timer(slot).last_wake {
        0 => "Has not moved yet.".into(),
        _ if run.is_awake(slot) => "Moved in this step.".into(),
        last => format!("Last moved in step {}.", grouped(last)),
    };
    let rule = run.enabled_by(slot);
    let now = rule.map_or(String::new(), |rule| {
        format!(" Now enabled by rule {rule}.")
    });
    html! {
        <p class="hint">
            { when }{ now }{ " " }
            if run.check_pick(&[slot]).is_ok() {
                <Button label="Move it" class="link" command={Edit::Move(vec![run.topology().id(slot)])} />
            }
        </p>
    }
}
