//! The help dialog.

use yew::prelude::*;

use super::app::App;
use super::shortcuts::{EDIT, RUN, Shortcut, VIEW};
use super::widgets::{tag, text};

const ON_THE_GRAPH: [(&str, &str); 4] = [
    ("Arrows", "Select the node in that direction"),
    ("Shift+Arrows", "Add it to the selection"),
    ("Alt+Arrows", "Move the selection"),
    ("Esc", "Let go of the selection and the graph"),
];

const INTRODUCTION: &str = "Each node wakes when its clock runs out, reads its neighbors, updates its variables and \
    goes back to sleep. From any state, the network repairs itself. Select a node to see why it did what it did.";

const CITATION: &str = "The algorithms are from Tistou Fages, Colette Johnen and Mikaël Rabie, \
    “Introducing the Self-Stabilizing SLEEPING Model”.";

impl App {
    pub fn help_dialog(&self) -> Html {
        let list = |title, keys: Vec<(&str, &str)>| {
            let rows = keys.into_iter().flat_map(|(key, meaning)| {
                [
                    tag("dt", "", [text("kbd", "", key)]),
                    text("dd", "", meaning),
                ]
            });
            tag("section", "", [text("h3", "", title), tag("dl", "", rows)])
        };
        let rows = |shortcuts: &[Shortcut]| {
            shortcuts
                .iter()
                .map(|shortcut| (shortcut.shown, shortcut.meaning))
                .collect()
        };
        let lists = [
            list("Run", rows(RUN)),
            list("On the graph", ON_THE_GRAPH.to_vec()),
            list("Edit", rows(EDIT)),
            list("Look", rows(VIEW)),
        ];
        let content = [
            text("p", "", INTRODUCTION),
            tag("div", "shortcuts", lists),
            text("p", "hint", CITATION),
        ];
        self.modal(
            "Help and shortcuts",
            "wide",
            html! { <div tabindex="0">{ for content }</div> },
        )
    }
}
