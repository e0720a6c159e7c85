//! The panel beside the graph, and its tabs.

mod captions;
mod cost;
mod daemon;
mod edges;
mod editor;
mod events;
mod inspector;
mod picks;
mod pseudocode;
mod reads;
mod table;
mod values;

pub use captions::caption_text_id;
pub use editor::NODE_NAME;

use web_sys::Element;
use yew::prelude::*;

use super::widgets::{Tab, Tabs, use_send};
use crate::app::panel::{PanelCommand, PanelTab};
use crate::app::{App, Command};
use crate::engine::Run;
use pseudocode::Pseudocode;

/// Each tab with its name and its element's id, in the order of [`PanelTab`].
const TABS: [(PanelTab, &str, &str); 6] = [
    (PanelTab::Node, "Node", "tab-node"),
    (PanelTab::Cost, "Cost", "tab-cost"),
    (PanelTab::Nodes, "Nodes", "tab-nodes"),
    (PanelTab::Edges, "Edges", "tab-edges"),
    (PanelTab::Events, "Events", "tab-events"),
    (PanelTab::Captions, "Captions", "tab-captions"),
];

/// The panel, for the app as it is.
pub fn panel(app: &App) -> Html {
    let workbench = app.workbench();
    let tab = app.panel().tab();
    let content = match tab {
        PanelTab::Node => inspector::inspector(workbench, app.panel().wakeup(), app.stage().tool()),
        PanelTab::Cost => cost::cost(workbench.run(), app.stage()),
        PanelTab::Nodes => table::node_table(workbench, app.panel().scrolled()),
        PanelTab::Edges => edges::edge_list(app.edge_list(), workbench),
        PanelTab::Events => events::event_list(workbench.run()),
        PanelTab::Captions => captions::captions(workbench),
    };
    let tabs = TABS.map(|(tab, name, id)| Tab {
        name,
        id,
        command: PanelCommand::Show(tab).into(),
    });
    html! {
        <div class="panel">
            <Tabs key="tabs" label="Details" tabs={tabs.to_vec()} current={tab as usize} />
            // Keyed, so that each tab starts at its top.
            <TabPanel key={tab as usize} {tab}>{ content }</TabPanel>
            <div key="meters" class="meters">
                if tab != PanelTab::Cost {
                    { cost::meters(workbench.run(), false) }
                }
            </div>
        </div>
    }
}

/// In the panel's place, while its tabs would give a prediction away.
pub fn rules(run: &Run) -> Html {
    html! {
        <div class="panel">
            <section class="scroll stack" aria-label="Rules" tabindex="0">
                <h3>{ "Each node follows these rules" }</h3>
                <Pseudocode listing={run.description().pseudocode.clone()} />
            </section>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct TabPanelProps {
    tab: PanelTab,
    children: Html,
}

#[component]
fn TabPanel(props: &TabPanelProps) -> Html {
    let send = use_send();
    // Only the table of nodes depends on how far it is scrolled.
    let onscroll = (props.tab == PanelTab::Nodes).then(|| {
        send.reform(|event: Event| {
            let top = event.target_unchecked_into::<Element>().scroll_top();
            Command::Panel(PanelCommand::Scroll(top.max(0) as usize))
        })
    });
    let (_, _, id) = TABS[props.tab as usize];
    html! {
        <div class="scroll" role="tabpanel" aria-labelledby={id} tabindex="0" {onscroll}>
            { props.children.clone() }
        </div>
    }
}
