//! The edge list, as text. Typing in it edits the graph.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::app::Command;
use crate::app::document::Workbench;
use crate::app::panel::{EdgeList, MOST_EDGES};
use crate::network::Id;
use crate::numbers::grouped;
use crate::ui::widgets::{Problem, use_send};

/// The Edges tab.
pub fn edge_list(list: &EdgeList, workbench: &Workbench) -> Html {
    let topology = workbench.topology();
    if topology.edge_count().max(topology.node_count()) > MOST_EDGES {
        let text = format!(
            "This list takes up to {} nodes and edges. \
             For more, export an edge list, edit it, and open it.",
            grouped(MOST_EDGES as u64)
        );
        return html! { <p class="hint">{ text }</p> };
    }
    let mistake = list.mistake(workbench).map(ToString::to_string);
    let applied = mistake.as_ref().map(|_| workbench.run().edge_text());
    html! { <EdgeEditor text={list.text(workbench)} {mistake} {applied} names={names(workbench)} /> }
}

/// Each node that has a name, with it.
fn names(workbench: &Workbench) -> Vec<(Id, String)> {
    let named = |slot| Some((workbench.id(slot), workbench.run().label(slot)?.into()));
    workbench.topology().nodes().filter_map(named).collect()
}

#[derive(PartialEq, Properties)]
struct EdgeEditorProps {
    text: AttrValue,
    mistake: Option<String>,
    /// The network's own list, while the text has a mistake.
    applied: Option<String>,
    names: Vec<(Id, String)>,
}

#[component]
fn EdgeEditor(props: &EdgeEditorProps) -> Html {
    let send = use_send();
    let oninput = send.reform(|event: InputEvent| {
        Command::TypeEdges(event.target_unchecked_into::<HtmlTextAreaElement>().value())
    });
    let discard = props.applied.clone().map(|applied| {
        let send = send.clone();
        move |_| {
            send.emit(Command::TypeEdges(applied.clone()));
            send.emit(Command::FinishTyping);
        }
    });
    html! {
        <div class="stack tall">
            <p class="hint">
                { "An edge a line, as two ids; one is a node, and more are a path. Or type a -- b, 1: [2, 3] or a list of pairs." }
            </p>
            <textarea
                class="edges"
                aria-label="Edge list"
                spellcheck="false"
                value={&props.text}
                {oninput}
                onblur={send.reform(|_| Command::FinishTyping)}
            />
            <Problem text={props.mistake.clone()} />
            if let Some(onclick) = discard {
                <button type="button" class="link" {onclick}>{ "Discard this text" }</button>
            }
            if !props.names.is_empty() {
                <ul class="node-names" aria-label="Names" tabindex="0">
                    for (id, name) in &props.names {
                        <li><strong>{ id }</strong>{ " " }<bdi>{ name }</bdi></li>
                    }
                </ul>
            }
        </div>
    }
}
