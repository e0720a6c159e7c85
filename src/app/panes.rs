//! The side panel and the chart: how large the user has made them, and whether they are folded away.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::storage::Store;

const FOLDED: &str = "folded";

/// A part of the Explore screen that takes room from the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Side,
    Chart,
}

impl Pane {
    /// In CSS pixels, across the divider. A small window narrows it further.
    pub fn sizes(self) -> RangeInclusive<u32> {
        match self {
            Self::Side => 300..=900,
            Self::Chart => 90..=700,
        }
    }

    fn key(self) -> &'static str {
        match self {
            Self::Side => "cicada.pane.side",
            Self::Chart => "cicada.pane.chart",
        }
    }
}

/// From a divider.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PaneCommand {
    /// With no size, the page chooses.
    Resize(Pane, Option<u32>),
    ToggleFolded(Pane),
}

/// How a pane stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PaneState {
    pub size: Option<u32>,
    pub is_folded: bool,
}

/// Both panes. The browser remembers them, as in "420 folded".
pub struct Panes {
    store: Rc<dyn Store>,
    /// By [`Pane`].
    states: [PaneState; 2],
}

impl Panes {
    pub fn new(store: Rc<dyn Store>) -> Self {
        let states = [Pane::Side, Pane::Chart].map(|pane| {
            let text = store.get(pane.key()).unwrap_or_default();
            let size = text.split(' ').find_map(|word| word.parse().ok());
            PaneState {
                size: size.filter(|size| pane.sizes().contains(size)),
                is_folded: text.ends_with(FOLDED),
            }
        });
        Self { store, states }
    }

    pub fn state(&self, pane: Pane) -> PaneState {
        self.states[pane as usize]
    }

    pub fn apply(&mut self, command: PaneCommand) {
        let (PaneCommand::Resize(pane, _) | PaneCommand::ToggleFolded(pane)) = command;
        let state = &mut self.states[pane as usize];
        match command {
            PaneCommand::Resize(_, size) => {
                let (least, most) = pane.sizes().into_inner();
                state.size = size.map(|size| size.clamp(least, most));
            }
            PaneCommand::ToggleFolded(_) => state.is_folded = !state.is_folded,
        }
        let size = state.size.map(|size| size.to_string()).unwrap_or_default();
        let folded = if state.is_folded { FOLDED } else { "open" };
        // If it cannot be stored, it still holds until the page closes.
        _ = self.store.set(pane.key(), &format!("{size} {folded}"));
    }
}
