//! What the page is, and its shortcuts.

use yew::prelude::*;

use crate::app::shortcuts::{EDIT, LOOK, ON_THE_GRAPH, ON_THE_MAP, RUN, Shortcut};

/// The help.
#[component]
pub fn Help() -> Html {
    let rows = |shortcuts: &[Shortcut]| -> Vec<_> {
        shortcuts.iter().map(|it| (it.shown, it.meaning)).collect()
    };
    html! {
        <div tabindex="0">
            <p>
                { "Each node wakes when its clock runs out, reads its neighbors, updates its \
                   variables and goes back to sleep. In a classic run there are no clocks: a daemon \
                   picks who moves. From any state, the network repairs itself. Select a node to see why it did what it did." }
            </p>
            <div class="shortcuts">
                { key_list("Run", &rows(RUN)) }
                { key_list("On the graph", &ON_THE_GRAPH) }
                { key_list("Edit", &rows(EDIT)) }
                { key_list("Look", &rows(LOOK)) }
                { key_list("On the map", &ON_THE_MAP) }
            </div>
            <p class="hint">
                { "The algorithms are from Tistou Fages, Colette Johnen and Mikaël Rabie, \
                   “Introducing the Self-Stabilizing SLEEPING Model”." }
            </p>
        </div>
    }
}

/// Each row is a key with its meaning.
fn key_list(title: &str, rows: &[(&str, &str)]) -> Html {
    html! {
        <section>
            <h3>{ title }</h3>
            <dl>
                for &(key, meaning) in rows {
                    <><dt><kbd>{ key }</kbd></dt><dd>{ meaning }</dd></>
                }
            </dl>
        </section>
    }
}
