//! Which screen is shown, and the tab's history of screens and visits.

use serde::{Deserialize, Serialize};

use super::effect::{Address, Effect, Outbox};
use super::lab::LabTab;
use super::storage::VisitId;

/// A screen of the page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Screen {
    #[default]
    Explore,
    Write,
    Lessons,
    Lab,
    /// A lecturer's form for a course.
    Course,
    Grades,
}

/// What an entry of the history shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HistoryEntry {
    pub screen: Screen,
    pub visit: VisitId,
    pub lab_tab: LabTab,
    /// The fragment that opens the lab's tab as it is, if it has been set up.
    pub lab_link: Option<String>,
    pub fragment: String,
    /// For a reload to go on presenting.
    #[serde(default)]
    pub is_presenting: bool,
    #[serde(default)]
    pub presents_chart: Option<bool>,
}

impl HistoryEntry {
    /// What the address was made for, unless its fragment has been changed since.
    pub fn at(address: &Address) -> Option<Self> {
        let entry: Self = serde_json::from_str(address.state.as_ref()?).ok()?;
        (entry.fragment == address.fragment).then_some(entry)
    }
}

/// The screen, and what the history's present entry says.
pub struct Navigation {
    outbox: Outbox,
    screen: Screen,
    presenting: bool,
    /// Whether a presentation has the chart, if the presenter has said.
    presents_chart: Option<bool>,
    /// Nothing while the entry is one that the browser has just brought.
    recorded: Option<HistoryEntry>,
    /// While the tab is being left: the fragment that its address must keep.
    held_fragment: Option<String>,
}

impl Navigation {
    pub fn new(outbox: Outbox) -> Self {
        Self {
            outbox,
            screen: Screen::Explore,
            presenting: false,
            presents_chart: None,
            recorded: None,
            held_fragment: None,
        }
    }

    pub fn screen(&self) -> Screen {
        self.screen
    }

    pub fn is_presenting(&self) -> bool {
        self.presenting
    }

    pub fn presents_chart(&self) -> Option<bool> {
        self.presents_chart
    }

    pub fn present_chart(&mut self, on: bool) {
        self.presents_chart = Some(on);
    }

    /// After a reload. Only a press may take the full screen, so this fills the window.
    pub fn resume(&mut self, place: &HistoryEntry) {
        self.presenting = place.is_presenting && self.screen == Screen::Explore;
        self.presents_chart = place.presents_chart;
    }

    /// Only Explore can be presented.
    pub fn show(&mut self, screen: Screen) {
        if screen != Screen::Explore {
            self.present(false);
        }
        self.screen = screen;
    }

    /// Tells whether anything changed.
    pub fn present(&mut self, on: bool) -> bool {
        if self.presenting == on {
            return false;
        }
        self.presenting = on;
        self.screen = Screen::Explore;
        self.outbox.send(Effect::Fullscreen(on));
        true
    }

    /// The browser has moved to another entry, which the next place rewrites.
    pub fn arrive(&mut self) {
        self.recorded = None;
    }

    /// Leaves the address alone until the place changes, so that a bad link can be mended there.
    pub fn leave_as_typed(&mut self, place: HistoryEntry) {
        self.recorded = Some(place);
    }

    /// A reload that finds its address changed drops the entry's state. So while leaving, only
    /// the state is brought up to date.
    pub fn set_leaving(&mut self, is_leaving: bool) {
        let recorded = self.recorded.as_ref().filter(|_| is_leaving);
        self.held_fragment = recorded.map(|place| place.fragment.clone());
    }

    /// Another screen or another visit gets an entry of its own.
    pub fn record(&mut self, place: HistoryEntry) {
        if self.recorded.as_ref() == Some(&place) {
            return;
        }
        let mut written = place.clone();
        if let Some(fragment) = &self.held_fragment {
            written.fragment.clone_from(fragment);
        }
        let address = Address {
            state: serde_json::to_string(&written).ok(),
            fragment: written.fragment,
        };
        let has_moved = |old: &HistoryEntry| old.screen != place.screen || old.visit != place.visit;
        self.outbox
            .send(if self.recorded.as_ref().is_some_and(has_moved) {
                Effect::PushAddress(address)
            } else {
                Effect::ReplaceAddress(address)
            });
        self.recorded = Some(place);
    }
}
