//! The tools beside the graph, and the Fault menu.

use yew::prelude::*;

use crate::app::document::Workbench;
use crate::app::editing::{FaultCommand, FaultForm, FaultKind};
use crate::app::menu::Menu;
use crate::app::stage::{StageCommand, Tool};
use crate::app::{App, Command};
use crate::limits::{MAX_NODES, MAX_ROUND};
use crate::model::Unit;
use crate::ui::widgets::{
    Button, Glyph, Icon, Labelled, MenuButton, NumberField, OptionalNumberField,
};

const TOOLS: [(Tool, &str, Glyph, &str); 4] = [
    (
        Tool::Select,
        "Select",
        Glyph::Select,
        "Select and move nodes (V)",
    ),
    (
        Tool::Several,
        "Several",
        Glyph::Several,
        "Select several: tap nodes, or drag a box (B)",
    ),
    (Tool::Draw, "Draw", Glyph::Draw, "Add nodes and edges (D)"),
    (
        Tool::Erase,
        "Erase",
        Glyph::Erase,
        "Remove nodes and edges (X)",
    ),
];

/// What the Fault menu holds, if it is open.
pub fn open_fault_menu(app: &App) -> Option<Html> {
    (app.overlays().menu() == Some(Menu::Fault))
        .then(|| fault_menu(app.fault_form(), app.workbench()))
}

/// The toolbar, for the app as it is.
pub fn tools(app: &App) -> Html {
    html! {
        <Toolbar
            tool={app.stage().tool()}
            can_undo={app.document().can_undo()}
            can_redo={app.document().can_redo()}
            fault_menu={open_fault_menu(app)}
        />
    }
}

#[derive(PartialEq, Properties)]
struct ToolbarProps {
    tool: Tool,
    can_undo: bool,
    can_redo: bool,
    fault_menu: Option<Html>,
}

#[component]
fn Toolbar(props: &ToolbarProps) -> Html {
    html! {
        <div class="tools" role="group" aria-label="Tools">
            for (tool, label, icon, hint) in TOOLS {
                <Button
                    {label}
                    {icon}
                    {hint}
                    pressed={tool == props.tool}
                    command={StageCommand::ChooseTool(tool)}
                />
            }
            <MenuButton
                menu={Menu::Fault}
                class="fault"
                face={html! { <><Icon glyph={Glyph::Fault} /><span>{ "Fault" }</span></> }}
                content={props.fault_menu.clone()}
            />
            <Button
                label="Undo"
                hint="Undo (Ctrl+Z)"
                icon={Glyph::Undo}
                disabled={!props.can_undo}
                command={Command::Undo}
            />
            <Button
                label="Redo"
                hint="Redo (Ctrl+Shift+Z)"
                icon={Glyph::Redo}
                disabled={!props.can_redo}
                command={Command::Redo}
            />
        </div>
    }
}

fn fault_menu(form: FaultForm, workbench: &Workbench) -> Html {
    let (round, unit) = (workbench.round(), workbench.run().unit());
    let strike = FaultCommand::Strike;
    let (nodes, clocks) = match workbench.selected()[..] {
        [] => ("Corrupt one node".into(), "Corrupt only clocks"),
        [slot] => (
            format!("Corrupt node {}", workbench.id(slot)),
            "Corrupt only its clock",
        ),
        _ => ("Corrupt the selection".into(), "Corrupt only their clocks"),
    };
    html! {
        <div class="form">
            <div class="items">
                <Button label={nodes} class="action" command={strike(FaultKind::Selection)} />
                <div class="pair">
                    <Button label="Corrupt random nodes" class="action" command={strike(FaultKind::RandomNodes)} />
                    <NumberField
                        label="How many nodes"
                        bare=true
                        value={form.count()}
                        range={1..=MAX_NODES as u64}
                        to_command={|count| Command::Fault(FaultCommand::SetCount(count))}
                    />
                </div>
                <div class="pair">
                    <Button label="Corrupt a ball of radius" class="action" command={strike(FaultKind::Ball)} />
                    <NumberField
                        label="Radius in hops"
                        bare=true
                        value={form.radius()}
                        range={0..=MAX_NODES as u64}
                        to_command={|radius| Command::Fault(FaultCommand::SetRadius(radius))}
                    />
                </div>
                if unit == Unit::Round {
                    <Button label={clocks} class="action" command={strike(FaultKind::Clocks)} />
                }
                <Button label="Corrupt everything" class="action" command={strike(FaultKind::Everything)} />
                <Button label="Force a conflict on an edge" class="action" command={strike(FaultKind::Conflict)} />
            </div>
            <Labelled label={format!("Strike at {unit}")}>
                <OptionalNumberField
                    label="Strike at"
                    value={form.round()}
                    placeholder="now"
                    range={round..=MAX_ROUND}
                    to_command={|round| Command::Fault(FaultCommand::SetRound(round))}
                />
            </Labelled>
            <p class="hint">
                { format!("Give a later {unit} to schedule the fault. To set exact values, select a node.") }
            </p>
        </div>
    }
}
