//! The Node tab: the selected node's last wake-up, or with none selected, who is awake.

use yew::prelude::*;

use super::editor::node_editor;
use super::pseudocode::Pseudocode;
use super::reads::reads_and_writes;
use super::values::input_fields;
use super::{daemon, picks};
use crate::app::document::Workbench;
use crate::app::editing::{Edit, FaultCommand, FaultKind};
use crate::app::panel::NodeSummary;
use crate::app::stage::Tool;
use crate::engine::{Run, Wakeup};
use crate::model::{ExecutionModel, Flaw};
use crate::network::{Holder, Id, Slot};
use crate::numbers::{counted, grouped};
use crate::ui::widgets::{Button, NodeChip};

/// The most nodes in a list, and the most neighbors named as company.
const LISTED: usize = 24;
const COMPANY: usize = 8;

/// The Node tab.
pub fn inspector(workbench: &Workbench, wakeup: Option<&Wakeup>, tool: Tool) -> Html {
    let run = workbench.run();
    if tool == Tool::Daemon {
        return html! {
            <div class="stack">
                if run.scenario().algorithm.has_any() {
                    { picks::picker(run) }
                }
                if run.model().has_daemon() {
                    { daemon::overview(workbench, run.scenario().has_choice()) }
                } else {
                    <Pseudocode listing={run.description().pseudocode.clone()} />
                }
            </div>
        };
    }
    let edge = workbench.selection().edge(run.topology());
    let selected = workbench.selected();
    html! {
        <div class="stack">
            if let Some(edge) = edge {
                { edge_actions(run, edge.map(|slot| workbench.id(slot))) }
            } else if selected.len() >= 2 {
                { group_actions(run, &selected) }
            }
            if let Some(slot) = workbench.inspected() {
                { node(run, slot, wakeup) }
            } else if run.model().has_daemon() {
                { daemon::overview(workbench, false) }
            } else {
                { overview(run) }
            }
        </div>
    }
}

fn overview(run: &Run) -> Html {
    let mut awake = run.awake().to_vec();
    awake.sort_unstable();
    let summary = match awake.len() {
        0 => format!("All asleep until round {}", grouped(run.next_wake())),
        count => format!(
            "{} awake in round {}",
            counted(count as u64, "node"),
            grouped(run.round())
        ),
    };
    html! {
        <>
            <h3>{ summary }</h3>
            <div class="chips">
                for &slot in awake.iter().take(LISTED) {
                    <NodeChip id={run.topology().id(slot)} />
                }
            </div>
            <p class="hint">
                { "Select a node to see why it did what it did." }
                <span class="listing-note">{ " On waking, each one does this:" }</span>
            </p>
            <Pseudocode listing={run.description().pseudocode.clone()} />
        </>
    }
}

fn node(run: &Run, slot: Slot, wakeup: Option<&Wakeup>) -> Html {
    let id = run.topology().id(slot);
    let failure = run
        .failure_ahead()
        .filter(|it| (it.node, it.round) == (id, run.round() + 1));
    let flaw = run
        .flaw(slot)
        .filter(|&flaw| !flaw.is_global())
        // Under a daemon, the heading already says that it is enabled.
        .filter(|&flaw| flaw != Flaw::ENABLED || !run.model().has_daemon());
    let node_summary = wakeup.and_then(|wakeup| NodeSummary::of(run, slot, Some(wakeup)));
    let act = run.unit().acted();
    let turn = match run.model() {
        ExecutionModel::Sleeping => wake_times(run, slot),
        ExecutionModel::Classic(_) => daemon::standing(run, slot),
    };
    html! {
        <>
            { heading(run, slot) }
            { turn }
            if let Some(failure) = failure {
                <p class="problem">{ format!("The run fails {}.", failure.tell(run.unit())) }</p>
            }
            if let Some(NodeSummary::Acted { sentence, .. } | NodeSummary::Passive(sentence)) = node_summary {
                <p class="sentence">{ sentence }</p>
            }
            { wakeup.map(|it| picks::picked(&it.explanation.offers)) }
            <Pseudocode
                listing={run.description().pseudocode.clone()}
                explanation={wakeup.map(|wakeup| wakeup.explanation.clone())}
            />
            if let Some(wakeup) = wakeup.filter(|wakeup| !wakeup.company.is_empty()) {
                <div class="chips">
                    <span class="hint">{ format!("Neighbors that {act} with it:") }</span>
                    for &id in wakeup.company.iter().take(COMPANY) {
                        <NodeChip {id} />
                    }
                </div>
            }
            if let Some(flaw) = flaw {
                <p class="problem">{ format!("Now: {}.", flaw.sentence(id)) }</p>
            }
            { wakeup.map(|it| reads_and_writes(run, it)) }
            { node_editor(run, slot) }
        </>
    }
}

fn heading(run: &Run, slot: Slot) -> Html {
    let id = run.topology().id(slot);
    let name = run
        .label(slot)
        .map(|name| html! { <>{ " · " }<bdi>{ name }</bdi></> });
    let (class, badge) = match run.model() {
        ExecutionModel::Sleeping if run.is_awake(slot) => ("badge awake", "awake"),
        ExecutionModel::Sleeping => ("badge", "asleep"),
        ExecutionModel::Classic(_) if run.is_enabled(slot) => ("badge enabled", "enabled"),
        ExecutionModel::Classic(_) => ("badge", "not enabled"),
    };
    html! { <div class="heading"><h3>{ format!("Node {id}") }{ name }</h3><span {class}>{ badge }</span></div> }
}

fn wake_times(run: &Run, slot: Slot) -> Html {
    let timer = run.timer(slot);
    let next = format!("wakes in round {}", grouped(timer.next_wake));
    let when = match timer.last_wake {
        0 => format!("Has not woken yet; first {next}."),
        _ if run.is_awake(slot) => format!("Awake in this round; next {next}."),
        last => format!("Last woke in round {}; next {next}.", grouped(last)),
    };
    html! { <p class="hint">{ when }</p> }
}

fn edge_actions(run: &Run, [a, b]: [Id; 2]) -> Html {
    let conflict = FaultCommand::Strike(FaultKind::Conflict);
    html! {
        <div class="selection">
            <strong>{ format!("Edge {a}–{b}") }</strong>
            <div class="form">{ input_fields(run, Holder::edge([a, b])) }</div>
            <div class="actions">
                <Button label="Force a conflict" command={conflict} />
                <Button label="Delete" command={Edit::DeleteSelection} />
            </div>
        </div>
    }
}

fn group_actions(run: &Run, selected: &[Slot]) -> Html {
    html! {
        <div class="selection">
            <strong>{ format!("{} selected", counted(selected.len() as u64, "node")) }</strong>
            <div class="actions">
                if run.check_pick(selected).is_ok() {
                    <Button label="Move them" command={Edit::MoveSelection} />
                }
                <Button label="Corrupt" command={FaultCommand::Strike(FaultKind::Selection)} />
                <Button label="Join or part" command={Edit::ToggleSelectedEdges} />
                <Button label="Delete" command={Edit::DeleteSelection} />
            </div>
        </div>
    }
}
