//! A run's network and state, for other programs. Users' text stays text in every format.

mod csv;
mod dot;
mod edge_list;
mod graphml;
mod latex;
#[cfg(test)]
mod tests;
mod trace;

use std::fmt;

pub use csv::nodes_csv;
pub use csv::push_text;
pub use dot::dot;
pub use edge_list::edge_list;
pub use graphml::graphml;
pub use latex::latex;
pub use trace::Trace;

use super::read::INPUT_PREFIX;
use crate::engine::Run;
use crate::model::{Domain, ExecutionModel, Text, Value};
use crate::network::{Holder, Slot};

/// A column of the nodes' state.
struct Field {
    name: Text,
    domain: Domain,
    is_input: bool,
}

/// What the engine knows of any node. The algorithm's variables follow these.
fn common_fields(run: &Run) -> [Field; 3] {
    use Domain::{Boolean, Number};
    let fields = match run.model() {
        ExecutionModel::Sleeping => [("awake", Boolean), ("clock", Number), ("wakes", Number)],
        ExecutionModel::Classic(_) => [("moved", Boolean), ("enabled", Boolean), ("moves", Number)],
    };
    fields.map(|(name, domain)| Field {
        name: name.into(),
        domain,
        is_input: false,
    })
}

/// The columns of this run's nodes. The format has columns of its own, whose names are `taken`.
fn fields(run: &Run, taken: &[&str]) -> Vec<Field> {
    let common = common_fields(run);
    let names = common.iter().map(|it| &*it.name);
    let taken: Vec<&str> = names.chain(taken.iter().copied()).collect();
    let variables = variable_fields(run, &taken);
    let inputs = input_fields(run, false, &taken);
    common.into_iter().chain(variables).chain(inputs).collect()
}

/// The inputs of nodes or of edges. They keep their names, so that the file fills them when it is read.
fn input_fields(run: &Run, of_edges: bool, taken: &[&str]) -> Vec<Field> {
    let inputs = run.description().inputs.iter();
    let fields = inputs
        .filter(|it| it.is_on_edges == of_edges)
        .map(|input| Field {
            name: match input.name() {
                name if taken.contains(&name) => format!("{INPUT_PREFIX}{name}").into(),
                _ => input.values.name.clone(),
            },
            domain: input.values.domain.clone(),
            is_input: true,
        });
    fields.collect()
}

/// A value for each of [`input_fields`].
fn input_cells(run: &Run, holder: Holder) -> impl Iterator<Item = String> {
    run.inputs(holder)
        .map(|(input, value)| input.values.show(value))
}

/// A program may call its variable `x` or `label`, and that column then becomes `state.x`.
fn variable_fields(run: &Run, taken: &[&str]) -> Vec<Field> {
    let storage = &run.description().storage;
    let fields = storage
        .columns()
        .enumerate()
        .map(|(column, variable)| Field {
            name: match &variable.name {
                name if taken.contains(&&**name) => format!("state.{name}").into(),
                name => name.clone(),
            },
            // All cells of an array are one text.
            domain: match column < storage.variables.len() {
                true => variable.domain.clone(),
                false => Domain::Choice([].into()),
            },
            is_input: false,
        });
    fields.collect()
}

/// A value for each of [`fields`].
fn cells(run: &Run, slot: Slot) -> impl Iterator<Item = Option<String>> {
    let common = [
        run.is_awake(slot).to_string(),
        match run.model() {
            ExecutionModel::Sleeping => run.clock(slot).to_string(),
            ExecutionModel::Classic(_) => run.is_enabled(slot).to_string(),
        },
        run.timer(slot).wakes.to_string(),
    ];
    common
        .into_iter()
        .map(Some)
        .chain(variables(run, slot, &run.values(slot)))
        .chain(input_cells(run, Holder::Node(run.topology().id(slot))).map(Some))
}

/// Nothing stands for a null pointer.
fn variables(run: &Run, slot: Slot, values: &[Value]) -> Vec<Option<String>> {
    let mut texts = Vec::from_iter(run.layout(slot).in_columns(values).into_iter().map(Some));
    let variables = run.description().storage.variables.iter().zip(values);
    for (text, (variable, &value)) in texts.iter_mut().zip(variables) {
        text.take_if(|_| variable.domain == Domain::Pointer && value == 0);
    }
    texts
}

/// The algorithm, the round, and whether it is legitimate.
fn heading(run: &Run) -> String {
    let state = if run.is_legitimate() {
        "legitimate"
    } else {
        "not legitimate"
    };
    format!(
        "{}, {} {}, {state}",
        run.scenario()
            .algorithm
            .title()
            .replace(char::is_control, " "),
        run.unit(),
        run.round()
    )
}

/// Replaces the characters that XML forbids, which other readers choke on too.
fn legal(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' => character,
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// The text that `write` writes.
fn written(write: impl FnOnce(&mut String) -> fmt::Result) -> String {
    let mut text = String::new();
    // Writing to a string cannot fail.
    let _ = write(&mut text);
    text
}
