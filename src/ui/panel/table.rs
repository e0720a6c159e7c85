//! The table of nodes. For a large network, only the rows in view exist.

use yew::prelude::*;

use crate::app::Command;
use crate::app::document::Workbench;
use crate::app::stage::StageCommand;
use crate::model::ExecutionModel;
use crate::network::{Id, Slot};
use crate::scene::shortened;
use crate::ui::widgets::use_send;

/// As in the style sheet, in pixels.
const ROW_HEIGHT: usize = 30;
/// Past so many nodes, there is only a window of rows, which begins a little above the view.
const ALL_AT_ONCE: usize = 150;
const WINDOW: usize = 60;
const ROWS_ABOVE: usize = 10;
/// In characters. The Node tab has the rest of an array.
const LONGEST_VALUE: usize = 32;

/// The Nodes tab, scrolled so many pixels.
pub fn node_table(workbench: &Workbench, scrolled: usize) -> Html {
    let count = workbench.topology().node_count();
    let variables = Vec::from_iter(workbench.run().description().storage.columns());
    let shown = if count <= ALL_AT_ONCE { count } else { WINDOW };
    let first = (scrolled / ROW_HEIGHT)
        .saturating_sub(ROWS_ABOVE)
        .min(count - shown);
    let below = count - first - shown;

    let [first_column, second_column, last_column] = match workbench.run().model() {
        ExecutionModel::Sleeping => ["state", "clock", "wakes"],
        ExecutionModel::Classic(_) => ["moved", "enabled", "moves"],
    };
    let mut columns = vec!["id", first_column, second_column];
    columns.extend(variables.iter().map(|variable| &*variable.name));
    columns.push(last_column);
    let slots = workbench
        .topology()
        .nodes()
        .enumerate()
        .skip(first)
        .take(shown);
    let rows: Vec<_> = slots
        .map(|(index, slot)| row_of(index, slot, workbench))
        .collect();
    let has_names = rows.iter().any(|row| row.name.is_some());
    columns.extend(has_names.then_some("name"));
    html! {
        <div style={format!("padding:{}px 0 {}px", first * ROW_HEIGHT, below * ROW_HEIGHT)}>
            <table
                class={classes!("nodes", (variables.len() > 2).then_some("dense"))}
                aria-label="Nodes"
                aria-rowcount={(count + 1).to_string()}
            >
                <thead>
                    <tr>
                        for name in columns {
                            <ColumnHead name={name.to_owned()} />
                        }
                    </tr>
                </thead>
                <tbody>
                    for row in rows {
                        <NodeRow {has_names} ..row />
                    }
                </tbody>
            </table>
        </div>
    }
}

fn row_of(index: usize, slot: Slot, workbench: &Workbench) -> NodeRowProps {
    let run = workbench.run();
    let is_awake = run.is_awake(slot);
    let (standing, turn) = match run.model() {
        ExecutionModel::Sleeping => (
            if is_awake { "awake" } else { "asleep" },
            run.clock(slot).to_string(),
        ),
        ExecutionModel::Classic(_) => (
            if is_awake { "moved" } else { "–" },
            run.enabled_by(slot).unwrap_or("–").into(),
        ),
    };
    NodeRowProps {
        index,
        id: workbench.id(slot),
        name: run.label(slot).map(String::from),
        has_names: false,
        is_awake,
        is_inspected: workbench.inspected() == Some(slot),
        standing,
        turn,
        values: run
            .layout(slot)
            .in_columns(&run.values(slot))
            .iter()
            .map(|it| shortened(it, LONGEST_VALUE))
            .collect(),
        wakes: run.timer(slot).wakes,
    }
}

#[derive(PartialEq, Properties)]
struct NodeRowProps {
    index: usize,
    id: Id,
    name: Option<String>,
    /// Whether the table has a column for them.
    has_names: bool,
    is_awake: bool,
    is_inspected: bool,
    standing: &'static str,
    /// Its clock, or the rule by which it is enabled.
    turn: String,
    values: Vec<String>,
    wakes: u64,
}

#[component]
fn NodeRow(props: &NodeRowProps) -> Html {
    let id = props.id;
    let onclick = use_send().reform(move |_| Command::Stage(StageCommand::Pick(id)));
    html! {
        <tr
            aria-rowindex={(props.index + 2).to_string()}
            class={props.is_inspected.then_some("selected")}
            title={props.name.clone()}
            {onclick}
        >
            <td>{ id }</td>
            <td class={props.is_awake.then_some("awake")}>
                { props.standing }
            </td>
            <td>{ &props.turn }</td>
            for value in &props.values {
                <td>{ value }</td>
            }
            <td>{ props.wakes }</td>
            if props.has_names {
                <td class="name"><bdi>{ props.name.clone() }</bdi></td>
            }
        </tr>
    }
}

#[derive(PartialEq, Properties)]
pub struct ColumnHeadProps {
    pub name: AttrValue,
}

/// A column's name, which may break before a capital: `justWokeUp` is wider than its values.
#[component]
pub fn ColumnHead(ColumnHeadProps { name }: &ColumnHeadProps) -> Html {
    let capitals = name
        .match_indices(char::is_uppercase)
        .map(|(index, _)| index);
    let mut cuts = vec![0];
    cuts.extend(capitals.filter(|&index| index > 2));
    cuts.push(name.len());
    html! {
        <th class="breakable">
            for cut in cuts.windows(2) {
                <>{ &name[cut[0]..cut[1]] }<wbr /></>
            }
        </th>
    }
}
