//! The panel beside the graph, and its tabs.

mod captions;
mod cost;
mod edges;
mod editor;
mod events;
mod inspector;
mod table;

use yew::prelude::*;

use super::app::App;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Node,
    Cost,
    Nodes,
    Edges,
    Events,
    Captions,
}

const TABS: [(Tab, &str, &str); 6] = [
    (Tab::Node, "Node", "tab-node"),
    (Tab::Cost, "Cost", "tab-cost"),
    (Tab::Nodes, "Nodes", "tab-nodes"),
    (Tab::Edges, "Edges", "tab-edges"),
    (Tab::Events, "Events", "tab-events"),
    (Tab::Captions, "Captions", "tab-captions"),
];

#[derive(Default)]
pub struct Panel {
    pub tab: Tab,
    explainer: Option<inspector::Explainer>,
    typing: Option<edges::Typing>,
    /// How far the table of nodes is scrolled, in pixels.
    scrolled: i32,
}

impl Panel {
    pub fn is_busy(&self) -> bool {
        self.explainer
            .as_ref()
            .is_some_and(inspector::Explainer::is_busy)
    }
}

impl App {
    pub fn panel_view(&self) -> Html {
        let current = self.panel.tab as usize;
        let tabs = self.tab_list(
            "Details",
            &TABS.map(|(_, name, id)| (name, id)),
            current,
            |app, index| {
                (app.panel.tab, app.panel.scrolled) = (TABS[index].0, 0);
            },
        );
        let content = match self.panel.tab {
            Tab::Node => self.inspector(),
            Tab::Cost => self.cost(),
            Tab::Nodes => self.node_table(),
            Tab::Edges => self.edge_pane(),
            Tab::Events => self.event_list(),
            Tab::Captions => self.caption_editor(),
        };
        let onscroll = (self.panel.tab == Tab::Nodes).then(|| {
            self.with(|app, event: Event| {
                app.panel.scrolled = event
                    .target_unchecked_into::<web_sys::Element>()
                    .scroll_top()
            })
        });
        html! {
            <div class="panel">
                { tabs }
                <div key={current} class="scroll" role="tabpanel" aria-labelledby={TABS[current].2} tabindex="0" {onscroll}>{ content }</div>
                <div key="meters" class="meters">{ (self.panel.tab != Tab::Cost).then(|| self.meters(false)) }</div>
            </div>
        }
    }
}
