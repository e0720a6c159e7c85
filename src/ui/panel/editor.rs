//! Setting a node's name, id, clock, inputs and variables, as the algorithm describes them.

use yew::prelude::*;

use super::reads::{MOST_CELLS, more_cells};
use super::values::{input_fields, value_field};
use crate::app::Command;
use crate::app::editing::{Edit, FaultCommand, FaultKind};
use crate::app::text_field::TextField;
use crate::engine::Run;
use crate::limits::{MAX_ID, MAX_ROUND};
use crate::model::{Address, VariableSpec};
use crate::network::{Holder, Id, Slot};
use crate::scenario::Patch;
use crate::ui::widgets::{Button, Labelled, NumberField, OptionalNumberField, WordsField};

/// The id of the field for the node's name.
pub const NODE_NAME: &str = "node-name";

/// The form for one node.
pub fn node_editor(run: &Run, slot: Slot) -> Html {
    let id = run.topology().id(slot);
    let description = run.description();
    html! {
        <>
            // Keyed, so that a half-typed value never lands on the next node selected.
            <NodeEditor
                key={id}
                {id}
                name={run.label(slot).unwrap_or("").to_owned()}
                values={html! { <>{ input_fields(run, Holder::Node(id)) }{ variable_fields(run, slot) }</> }}
                clock={run.model().stores_clocks().then(|| run.clock(slot))}
                longest_sleep={description.longest_sleep.min(MAX_ROUND)}
                is_at_start={run.round() == 0}
            />
        </>
    }
}

#[derive(PartialEq, Properties)]
struct NodeEditorProps {
    id: Id,
    name: AttrValue,
    /// The fields of its inputs and variables.
    values: Html,
    clock: Option<u64>,
    longest_sleep: u64,
    is_at_start: bool,
}

#[component]
fn NodeEditor(props: &NodeEditorProps) -> Html {
    let id = props.id;
    let set_clock = move |clock| Command::Edit(Edit::Set(id, Patch::default().with_clock(clock)));
    let renumber = move |to| {
        Command::Edit(Edit::Renumber {
            from: id,
            to: to as Id,
        })
    };
    let toggle_edge = move |other: Option<u64>| match other {
        Some(other) => Edit::ToggleEdge([id, other as Id]).into(),
        None => Command::FinishTyping,
    };
    let title = format!("Edit node {id}");
    let effect = if props.is_at_start {
        "Changes here alter the start."
    } else if props.clock.is_none() {
        "Changes here are events of this step."
    } else {
        "Changes here are events of this round."
    };
    html! {
        <div class="form ruled" role="group" aria-label={title.clone()}>
            <h3>{ title }</h3>
            { props.values.clone() }
            if let Some(value) = props.clock {
                <NumberField
                    label="Clock"
                    {value}
                    range={1..=props.longest_sleep}
                    to_command={set_clock}
                />
            }
            <WordsField
                id={NODE_NAME}
                label="Name"
                field={TextField::NodeName(id)}
                value={&props.name}
            />
            <NumberField
                label="Id"
                value={u64::from(id)}
                range={1..=u64::from(MAX_ID)}
                to_command={renumber}
            />
            <Labelled label="Join to or part from">
                <OptionalNumberField
                    label="Join to or part from"
                    value={None}
                    placeholder="id"
                    range={1..=u64::from(MAX_ID)}
                    to_command={toggle_edge}
                />
            </Labelled>
            <p class="hint">{ effect }</p>
            <div class="actions">
                <Button label="Corrupt it" command={FaultCommand::Strike(FaultKind::Node(id))} />
                <Button label="Delete it" command={Edit::RemoveNode(id)} />
            </div>
        </div>
    }
}

/// A field for each variable, and a row of them for each array.
fn variable_fields(run: &Run, slot: Slot) -> Html {
    let (id, layout, state) = (
        run.topology().id(slot),
        run.layout(slot),
        run.named_values(slot),
    );
    let field = |address, range: &VariableSpec| {
        let set = move |value| Edit::Set(id, Patch::default().with(address, value)).into();
        let value = state.value(address).unwrap_or(range.min);
        value_field(&layout.storage.name(address), range, value, set)
    };
    let variables = layout
        .storage
        .variables
        .iter()
        .enumerate()
        .map(|(index, it)| {
            let field = field(Address::Variable(index), it);
            html! { <Labelled key={&*it.name} label={it.name.to_string()}>{ field }</Labelled> }
        });
    let arrays = layout.storage.arrays.iter().enumerate().map(|(array, it)| {
        let indices = layout.indices(it);
        let unlisted = indices.clone().count().saturating_sub(MOST_CELLS);
        html! {
            <div key={&*it.cell.name} class="array" role="group" aria-label={it.cell.name.to_string()}>
                <span>{ it.cell.name.to_string() }</span>
                <div class="cells">
                    <>
                        for index in indices.take(MOST_CELLS) {
                            <label key={index}>
                                <small>{ format!("[{index}]") }</small>
                                { field(Address::Cell(array, index), &it.cell) }
                            </label>
                        }
                    </>
                    { more_cells(unlisted) }
                </div>
            </div>
        }
    });
    variables.chain(arrays).collect()
}
