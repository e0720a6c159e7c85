//! The panel beside the graph: its tab, and what the tabs work out.

mod edge_list;
mod explainer;
mod node_summary;

pub use edge_list::{EdgeList, MOST_EDGES};
pub use node_summary::NodeSummary;

use super::Deadline;
use super::document::Workbench;
use crate::engine::Wakeup;
use explainer::Explainer;

/// A tab of the panel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PanelTab {
    #[default]
    Node,
    Cost,
    Nodes,
    Edges,
    Events,
    Captions,
}

/// From the panel, or about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PanelCommand {
    Show(PanelTab),
    /// Shows the node, unless it was tapped for a caption to remember.
    NodeTapped,
    /// The table of nodes is scrolled this far, in pixels.
    Scroll(usize),
    /// Closes the answer to a tap.
    DropQuestion,
}

/// The tab on screen.
#[derive(Default)]
pub struct Panel {
    tab: PanelTab,
    scrolled: usize,
    explainer: Option<Explainer>,
    /// The user picked the node, and so wants to know about it even where the tab is out of sight.
    is_asked: bool,
}

impl Panel {
    pub fn tab(&self) -> PanelTab {
        self.tab
    }

    pub fn scrolled(&self) -> usize {
        self.scrolled
    }

    pub fn apply(&mut self, command: PanelCommand) {
        match command {
            PanelCommand::Show(tab) => self.show(tab),
            PanelCommand::NodeTapped if self.tab == PanelTab::Captions => {}
            PanelCommand::NodeTapped => self.ask(),
            PanelCommand::DropQuestion => self.is_asked = false,
            PanelCommand::Scroll(pixels) => self.scrolled = pixels,
        }
    }

    /// Shows why the inspected node acted.
    pub fn ask(&mut self) {
        self.show(PanelTab::Node);
        self.is_asked = true;
    }

    /// The answer to that.
    pub fn answer(&self, workbench: &Workbench) -> Option<String> {
        let slot = workbench.inspected().filter(|_| self.is_asked)?;
        let run = workbench.run();
        Some(NodeSummary::of(run, slot, self.wakeup())?.tell(run))
    }

    pub fn show(&mut self, tab: PanelTab) {
        if self.tab != tab {
            self.tab = tab;
            self.scrolled = 0;
            self.is_asked = false;
        }
    }

    /// The inspected node's last wake-up, once it has been worked out.
    pub fn wakeup(&self) -> Option<&Wakeup> {
        self.explainer.as_ref()?.wakeup()
    }

    pub fn is_busy(&self) -> bool {
        self.explainer.is_some() && self.wakeup().is_none()
    }

    /// Explains the inspected node, if that is on screen.
    pub fn work(&mut self, workbench: &Workbench, on_any_tab: bool, deadline: Deadline) {
        let is_shown = self.tab == PanelTab::Node || on_any_tab;
        let has_woken = |&slot: &_| workbench.run().timer(slot).last_wake > 0;
        let Some(slot) = workbench.inspected().filter(has_woken).filter(|_| is_shown) else {
            self.explainer = None;
            return;
        };
        self.explainer
            .take_if(|explainer| !explainer.is_for(workbench));
        let explainer = self
            .explainer
            .get_or_insert_with(|| Explainer::new(workbench));
        explainer.explain(slot, workbench.run().timer(slot).last_wake, deadline);
    }
}
