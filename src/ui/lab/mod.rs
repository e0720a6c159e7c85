//! The Lab screen. Each tab works from the scenario on the Explore screen, and follows its changes.

mod compare;
mod crew;
mod diagram;
mod jobs;
mod subject;
mod sweep;
mod verify;
mod worst;

pub use jobs::serve;

use yew::prelude::*;

use super::app::{App, Screen};
use super::browser;
use super::widgets::{tag, text};
use crate::error::{Result, bail};
use crate::lab::{Comparison, Sweep};
use crate::link::Target;
use crate::scenario::Scenario;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Tab {
    #[default]
    Compare,
    Sweep,
    Worst,
    Verify,
}

/// Each tab with its name, its element's id and its purpose.
const TABS: [(Tab, &str, &str, &str); 4] = [
    (
        Tab::Compare,
        "Compare",
        "tab-compare",
        "Two runs on the same network and faults, on one timeline.",
    ),
    (
        Tab::Sweep,
        "Sweep",
        "tab-sweep",
        "Many runs as one thing varies, beside the bound.",
    ),
    (
        Tab::Worst,
        "Worst case",
        "tab-worst",
        "A search for the start that costs the most.",
    ),
    (
        Tab::Verify,
        "Verify",
        "tab-verify",
        "Every start of a small network, and the exact worst cases.",
    ),
];

#[derive(Default)]
pub struct Lab {
    tab: Tab,
    /// For each tab, the revision of the Explore screen that it has taken in.
    followed: [Option<u64>; 4],
    compare: Option<compare::Compare>,
    sweep: Option<sweep::Survey>,
    worst: worst::Hunt,
    verify: verify::Check,
}

impl Lab {
    /// Whether the tab on screen needs frames. Workers need none: their news renders the page.
    pub fn is_busy(&self) -> bool {
        match self.tab {
            Tab::Compare => self.compare.as_ref().is_some_and(compare::Compare::is_busy),
            Tab::Sweep => false,
            Tab::Worst => self.worst.subject.is_busy(),
            Tab::Verify => self.verify.subject.is_busy(),
        }
    }
}

impl App {
    pub fn lab_work(&mut self, deadline: f64) {
        let shown = (self.screen == Screen::Lab).then_some(self.lab.tab);
        if let Some(compare) = self
            .lab
            .compare
            .as_mut()
            .filter(|_| shown != Some(Tab::Compare))
        {
            compare.pause();
        }
        let Some(tab) = shown else { return };
        if self.follow_explore() {
            match tab {
                Tab::Compare => self.compare_afresh(),
                Tab::Sweep => self.sweep_at_first(),
                Tab::Worst => self.hunt_afresh(),
                Tab::Verify => self.check_afresh(),
            }
        }
        match tab {
            Tab::Compare => self
                .lab
                .compare
                .iter_mut()
                .for_each(|compare| compare.work(deadline)),
            Tab::Sweep => {}
            Tab::Worst => self.lab.worst.subject.work(deadline),
            Tab::Verify => self.lab.verify.subject.work(deadline),
        }
    }

    /// Whether the Explore screen has changed since this tab last asked.
    fn follow_explore(&mut self) -> bool {
        let revision = Some(self.bench.revision);
        std::mem::replace(&mut self.lab.followed[self.lab.tab as usize], revision) != revision
    }

    pub fn paint_lab(&mut self) {
        let (lab, theme) = (&mut self.lab, self.theme);
        match lab.tab {
            Tab::Compare => lab
                .compare
                .iter_mut()
                .for_each(|compare| compare.paint(theme)),
            Tab::Sweep => lab.sweep.iter_mut().for_each(sweep::Survey::paint),
            Tab::Worst => lab.worst.subject.paint(theme),
            Tab::Verify => lab.verify.subject.paint(theme),
        }
    }

    /// Opens a result on the Explore screen. The tab that it came from stays as it is.
    fn open_from_lab(&mut self, scenario: Result<Scenario>) {
        self.borrow(scenario);
        self.follow_explore();
    }

    pub fn open_in_lab(&mut self, target: Target) -> Result<()> {
        self.lab.tab = match target {
            Target::Compare(sides) => {
                self.lab.compare = Some(compare::Compare::new(
                    Comparison {
                        sides: *sides,
                        note: None,
                    },
                    None,
                )?);
                Tab::Compare
            }
            Target::Sweep(text) => {
                self.begin_sweep(Sweep::parse(&text)?, None)?;
                Tab::Sweep
            }
            _ => bail!("this is neither a comparison nor a sweep"),
        };
        self.follow_explore();
        self.notices.clear();
        self.show(Screen::Lab);
        Ok(())
    }

    /// What Share shares while the lab is on screen.
    pub fn lab_link(&self) -> Option<Target> {
        let lab = &self.lab;
        match lab.tab {
            _ if self.screen != Screen::Lab => None,
            Tab::Compare => Some(Target::Compare(Box::new(lab.compare.as_ref()?.scenarios()))),
            Tab::Sweep => Some(Target::Sweep(lab.sweep.as_ref()?.sweep.to_string())),
            Tab::Worst => lab.worst.subject.shown().cloned().map(Target::Run),
            Tab::Verify => lab.verify.subject.shown().cloned().map(Target::Run),
        }
    }

    /// Reports a change that failed. After one that worked, a link in the address is out of date.
    fn settle(&mut self, failure: &str, change: Result<()>) {
        if self.attempt(failure, change).is_some() {
            self.notices.clear_errors();
            browser::set_fragment("");
        }
    }

    pub fn lab_screen(&self) -> Html {
        let current = self.lab.tab as usize;
        let names = TABS.map(|(_, name, id, _)| (name, id));
        let tabs = self.tab_list("Lab", &names, current, |app, index| {
            app.lab.tab = TABS[index].0
        });
        let (tab, _, id, purpose) = TABS[current];
        let content = match tab {
            Tab::Compare => self.compare_view(),
            Tab::Sweep => self.sweep_view(),
            Tab::Worst => Some(self.worst_view()),
            Tab::Verify => Some(self.verify_view()),
        };
        let panel = html! { <div key={current} class="lab-panel" role="tabpanel" aria-labelledby={id}>{ content }</div> };
        tag(
            "main",
            "lab",
            [
                tag("div", "lab-head", [tabs, text("p", "", purpose)]),
                tag("div", "lab-body", [panel]),
            ],
        )
    }
}

/// A track filled to `share`, with a fainter part that reaches `ahead`.
fn gauge(share: f64, ahead: f64) -> Html {
    let style = format!(
        "--share:{:.1}%;--ahead:{:.1}%",
        100.0 * share.min(1.0),
        100.0 * ahead.min(1.0)
    );
    html! { <div class="gauge" {style} /> }
}

/// A line that tests and screen readers find by `name`. It changes too often to be read out.
fn status(name: &'static str, class: &'static str, children: Vec<Html>) -> Html {
    html! { <div {class} role="status" aria-label={name} aria-live="off">{ for children }</div> }
}
