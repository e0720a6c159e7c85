//! Setting a node's name, id, clock and variables. The inputs come from the algorithm's description.

use yew::prelude::*;

use crate::app::Command;
use crate::app::editing::{Edit, FaultCommand, FaultKind};
use crate::app::text_field::TextField;
use crate::engine::Run;
use crate::limits::{MAX_ID, MAX_ROUND};
use crate::model::{Domain, Value, VariableSpec};
use crate::network::{Id, Slot};
use crate::scenario::Patch;
use crate::ui::widgets::{
    Button, Choice, Labelled, NumberField, OptionalNumberField, Select, WordsField, signed_field,
};

/// The id of the field for the node's name.
pub const NODE_NAME: &str = "node-name";

/// The form for one node.
pub fn node_editor(run: &Run, slot: Slot) -> Html {
    let id = run.topology().id(slot);
    let description = run.description();
    let variables: Vec<_> = description
        .variables
        .iter()
        .cloned()
        .zip(run.values(slot))
        .collect();
    html! {
        <>
            // Keyed, so that a half-typed value never lands on the next node selected.
            <NodeEditor
                key={id}
                {id}
                name={run.label(slot).unwrap_or("").to_owned()}
                {variables}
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
    /// Each with its value.
    variables: Vec<(VariableSpec, Value)>,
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
            <>
                for (index, (variable, value)) in props.variables.iter().enumerate() {
                    { variable_field(id, index, variable, *value) }
                }
            </>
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

fn variable_field(id: Id, index: usize, variable: &VariableSpec, value: Value) -> Html {
    let set = move |value| Command::Edit(Edit::Set(id, Patch::default().with(index, value)));
    let label = AttrValue::from(variable.name.to_string());
    let (min, max) = (variable.min, variable.max);
    // An empty field gives the clean value.
    let set_or_clean = move |value: Option<Value>| set(value.unwrap_or(min));
    let input = match variable.domain {
        Domain::Boolean | Domain::Choice(_) => {
            let choice = |option| Choice::new(variable.show(option), option == value, set(option));
            let choices: Vec<Choice> = (0..=max).map(choice).collect();
            html! { <Select label={&label} {choices} /> }
        }
        Domain::Number => signed_field(
            &label,
            Some(value),
            min.to_string(),
            min..=max,
            set_or_clean,
        ),
        Domain::Pointer => signed_field(
            &label,
            Some(value).filter(|&id| id > 0),
            "null".into(),
            1..=max,
            set_or_clean,
        ),
    };
    html! { <Labelled key={&*label} label={&label}>{ input }</Labelled> }
}
