//! What a node read and wrote in one wake-up.

use yew::prelude::*;

use super::table::ColumnHead;
use crate::engine::{Run, Wakeup};
use crate::model::{Address, VariableSpec};
use crate::numbers::{counted, grouped};
use crate::scenario::Patch;

const MOST_NEIGHBORS: usize = 24;
/// The most cells in a row.
pub const MOST_CELLS: usize = 32;

/// Whose values they are, the values, and the ones from which a change is marked.
type Row<'a> = (String, &'a Patch, &'a Patch);

/// A table of the plain variables, and one for each array.
pub fn reads_and_writes(run: &Run, wakeup: &Wakeup) -> Html {
    let storage = &run.description().storage;
    let neighbors = wakeup.read.iter().take(MOST_NEIGHBORS);
    let mut rows: Vec<Row> = neighbors
        .map(|(id, it)| (format!("node {id}"), it, it))
        .collect();
    rows.push(("itself".into(), &wakeup.before, &wakeup.before));
    rows.push(("It wrote".into(), &wakeup.after, &wakeup.before));
    let more = match wakeup.read.len().saturating_sub(MOST_NEIGHBORS) {
        0 if run.description().hears_awake && wakeup.read.is_empty() => {
            "No neighbor was awake, so it heard none. ".into()
        }
        0 => String::new(),
        count => format!("It read {} too. ", counted(count as u64, "more neighbor")),
    };
    let sleep = run.model().stores_clocks().then_some(wakeup.sleep);
    html! {
        <>
            if !storage.variables.is_empty() {
                { variables_table(&storage.variables, &rows) }
            }
            for (array, it) in storage.arrays.iter().enumerate() {
                { array_table(array, &it.cell, &rows) }
            }
            <p class="hint">
                { more }
                { sleep.map(|it| format!("Then it slept for {}.", counted(it, "round"))) }
            </p>
        </>
    }
}

fn change_mark((_, values, earlier): &Row, address: Address) -> Option<&'static str> {
    (values.value(address) != earlier.value(address)).then_some("changed")
}

fn variables_table(variables: &[VariableSpec], rows: &[Row]) -> Html {
    html! {
        <table class="reads" aria-label="What it read and wrote">
            <thead>
                <tr>
                    <th>{ "It read" }</th>
                    for variable in variables {
                        <ColumnHead name={variable.name.to_string()} />
                    }
                </tr>
            </thead>
            <tbody>
                for row in rows {
                    <tr>
                        <th>{ &row.0 }</th>
                        for (index, variable) in variables.iter().enumerate() {
                            <td class={change_mark(row, Address::Variable(index))}>
                                { row.1.value(Address::Variable(index)).map(|it| variable.show(it)) }
                            </td>
                        }
                    </tr>
                }
            </tbody>
        </table>
    }
}

fn array_table(array: usize, cell: &VariableSpec, rows: &[Row]) -> Html {
    let cells_of = |row: &Row| {
        let cells = || row.1.cells().filter(|it| it.0 == array);
        html! {
            <div class="cells">
                for (_, index, value) in cells().take(MOST_CELLS) {
                    <span class={change_mark(row, Address::Cell(array, index))}>
                        <small>{ format!("[{index}]") }</small>
                        { cell.show(value) }
                    </span>
                }
                { more_cells(cells().count().saturating_sub(MOST_CELLS)) }
            </div>
        }
    };
    html! {
        <table class="reads arrays" aria-label={format!("What it read and wrote of {}", cell.name)}>
            <thead>
                <tr><th>{ "It read" }</th><th>{ cell.name.to_string() }</th></tr>
            </thead>
            <tbody>
                for row in rows {
                    <tr><th>{ &row.0 }</th><td>{ cells_of(row) }</td></tr>
                }
            </tbody>
        </table>
    }
}

/// What ends a row that has so many cells left out.
pub fn more_cells(count: usize) -> Option<Html> {
    (count > 0)
        .then(|| html! { <p class="hint">{ format!("and {} more", grouped(count as u64)) }</p> })
}
