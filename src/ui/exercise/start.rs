//! A Break exercise's start, as a table with a column for each node.

use std::collections::BTreeSet;

use yew::prelude::*;

use crate::app::Command;
use crate::app::exercise::ExerciseCommand;
use crate::engine::Run;
use crate::model::{Address, Domain, Value, VariableSpec};
use crate::network::Id;
use crate::scenario::Patch;
use crate::ui::widgets::{Choice, Select, signed_field};

/// A list is quicker than typing, above all on a phone, up to so many values.
const MOST_LISTED: u64 = 100;
/// As many as a phone has room for.
const NODES_ACROSS: usize = 5;

pub fn start_table(start: &[(Id, Patch)], run: &Run) -> Html {
    let description = run.description();
    let clock = VariableSpec {
        name: "clock".into(),
        domain: Domain::Number,
        min: 1,
        max: description.longest_sleep as Value,
    };
    let storage = &description.storage;
    let addresses = start
        .iter()
        .flat_map(|(_, state)| state.values().map(|it| it.0));
    let named = |address| {
        let spec = storage.spec(address)?.clone();
        Some((
            Some(address),
            VariableSpec {
                name: storage.name(address),
                ..spec
            },
        ))
    };
    let mut rows: Vec<_> = BTreeSet::from_iter(addresses)
        .into_iter()
        .filter_map(named)
        .collect();
    rows.extend(run.model().stores_clocks().then_some((None, clock)));
    // Six nodes are two lines of three, and not five and one.
    let across = start
        .len()
        .div_ceil(start.len().div_ceil(NODES_ACROSS).max(1));
    html! {
        <div class="start">
            <table aria-label="Start">
                for nodes in start.chunks(across.max(1)) {
                    <tr>
                        <th scope="row">{ "Start of" }</th>
                        for (id, _) in nodes {
                            <th scope="col">{ id }</th>
                        }
                    </tr>
                    for (address, register) in &rows {
                        <tr>
                            <th scope="row">{ register.name.to_string() }</th>
                            for (id, state) in nodes {
                                <td>{ cell(*id, state, *address, register) }</td>
                            }
                        </tr>
                    }
                }
            </table>
        </div>
    }
}

/// With no `variable`, it is for the clock.
fn cell(id: Id, state: &Patch, variable: Option<Address>, register: &VariableSpec) -> Html {
    let VariableSpec { min, max, .. } = *register;
    let set = move |value: Value| {
        let patch = match variable {
            Some(address) => Patch::default().with(address, value),
            None => Patch::default().with_clock(value as u64),
        };
        Command::from(ExerciseCommand::SetStart(id, patch))
    };
    let value = match variable {
        // It is a cell for a node that is no neighbor of this one.
        Some(address) if state.value(address).is_none() => return Html::default(),
        Some(address) => state.value(address),
        None => state.clock().map(|clock| clock as Value),
    };
    let label = format!("{} of node {id}", register.name);
    if register.size() > MOST_LISTED {
        let set_or_clean = move |value: Option<Value>| set(value.unwrap_or(min));
        return signed_field(&label, value, min.to_string(), min..=max, set_or_clean);
    }
    let choice = |option| Choice::new(register.show(option), Some(option) == value, set(option));
    html! { <Select {label} choices={Vec::from_iter((min..=max).map(choice))} /> }
}
