//! The table of nodes. For a large network, only the rows in view exist.

use yew::prelude::*;

use crate::ui::app::App;
use crate::ui::widgets::{tag, text};

/// As in the style sheet.
const ROW_HEIGHT: usize = 30;
const ALL_AT_ONCE: usize = 150;
const WINDOW: usize = 60;

/// A column's name, which may break before a capital: `justWokeUp` is wider than its values.
pub fn heading(name: &str) -> Html {
    let breaks = name
        .match_indices(char::is_uppercase)
        .map(|(index, _)| index)
        .filter(|&index| index > 2);
    let cuts: Vec<usize> = [0].into_iter().chain(breaks).chain([name.len()]).collect();
    tag(
        "th",
        "breakable",
        cuts.windows(2)
            .flat_map(|cut| [name[cut[0]..cut[1]].into(), html! { <wbr /> }]),
    )
}

impl App {
    pub(super) fn node_table(&self) -> Html {
        let (run, topology) = (&self.bench.run, self.bench.run.topology());
        let (count, variables) = (topology.node_count(), &run.description().variables);
        let (first, shown) = match count <= ALL_AT_ONCE {
            true => (0, count),
            false => (
                (self.panel.scrolled.max(0) as usize / ROW_HEIGHT)
                    .saturating_sub(10)
                    .min(count - WINDOW),
                WINDOW,
            ),
        };
        let inspected = self.bench.inspected();
        let row = |(index, slot): (usize, u32)| {
            let (id, values) = (topology.id(slot), run.values(slot));
            let state = if run.is_awake(slot) {
                text("td", "awake", "awake")
            } else {
                text("td", "", "asleep")
            };
            let cells = variables
                .iter()
                .zip(values)
                .map(|(variable, value)| text("td", "", variable.show(value)));
            let select = self.on(move |app| {
                app.bench.select(vec![id]);
                app.scroll_to_inspected();
            });
            html! {
                <tr aria-rowindex={(index + 2).to_string()} class={(inspected == Some(slot)).then_some("selected")} onclick={select}
                    title={run.label(slot).map(str::to_owned)}>
                    { text("td", "", id.to_string()) }{ state }{ text("td", "", run.clock(slot).to_string()) }
                    { for cells }
                    { text("td", "", run.timer(slot).wakes.to_string()) }
                </tr>
            }
        };
        let names = ["id", "state", "clock"]
            .into_iter()
            .chain(variables.iter().map(|variable| variable.name))
            .chain(["wakes"]);
        let padding = format!(
            "padding:{}px 0 {}px",
            first * ROW_HEIGHT,
            (count - first - shown) * ROW_HEIGHT
        );
        html! {
            <div style={padding}>
                <table class={if variables.len() > 2 { "nodes dense" } else { "nodes" }} aria-label="Nodes" aria-rowcount={(count + 1).to_string()}>
                    { tag("thead", "", [tag("tr", "", names.map(heading))]) }
                    { tag("tbody", "", topology.nodes().enumerate().skip(first).take(shown).map(row)) }
                </table>
            </div>
        }
    }
}
