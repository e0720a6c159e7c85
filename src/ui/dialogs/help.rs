//! What the page is, and its shortcuts.

use yew::prelude::*;

use crate::app::shortcuts::{EDIT, LOOK, ON_THE_GRAPH, RUN, Shortcut};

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
                <KeyList title="Run" rows={rows(RUN)} />
                <KeyList title="On the graph" rows={ON_THE_GRAPH.to_vec()} />
                <KeyList title="Edit" rows={rows(EDIT)} />
                <KeyList title="Look" rows={rows(LOOK)} />
            </div>
            <p class="hint">
                { "The algorithms are from Tistou Fages, Colette Johnen and Mikaël Rabie, \
                   “Introducing the Self-Stabilizing SLEEPING Model”." }
            </p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct KeyListProps {
    title: &'static str,
    /// Each key with its meaning.
    rows: Vec<(&'static str, &'static str)>,
}

#[component]
fn KeyList(props: &KeyListProps) -> Html {
    html! {
        <section>
            <h3>{ props.title }</h3>
            <dl>
                for &(key, meaning) in &props.rows {
                    <><dt><kbd>{ key }</kbd></dt><dd>{ meaning }</dd></>
                }
            </dl>
        </section>
    }
}
