//! Whether the configuration is legitimate, what is wrong with it, and what a screen reader hears.

use yew::prelude::*;

use super::app::App;
use super::icons::Icon;
use super::widgets::{button, tag, text};
use crate::numbers::{counted, grouped};

const LISTED: usize = 30;

impl App {
    fn verdict(&self) -> String {
        let episode = self.bench.run.episode();
        match (episode.convergence, episode.livelock) {
            (Some(convergence), _) => {
                format!("Legitimate since round {}", grouped(convergence.round))
            }
            (None, Some(period)) => format!("Not legitimate: livelock, period {}", grouped(period)),
            (None, None) => {
                format!(
                    "Not legitimate: {}",
                    counted(self.bench.marks.flawed_count() as u64, "node")
                )
            }
        }
    }

    pub fn legitimacy(&self) -> Html {
        let legitimate = self.bench.run.is_legitimate();
        let (class, icon) = if legitimate {
            ("legitimacy good", Icon::Check)
        } else {
            ("legitimacy bad", Icon::Warning)
        };
        let opener =
            html! { <><span class="unseen">{ "What is wrong" }</span>{ Icon::Down.view() }</> };
        let details = match legitimate {
            true => self.term_shown_as("Legitimate", Icon::Help.view()),
            false => self.menu("flaws-menu", "", opener, &|| self.flaw_list()),
        };
        // The narration says the same after each step, so this stays quiet.
        html! {
            <div {class}>
                { icon.view() }
                <span role="status" aria-label="Legitimacy" aria-live="off">{ self.verdict() }</span>
                { details }
            </div>
        }
    }

    fn flaw_list(&self) -> Html {
        let (run, marks) = (&self.bench.run, &self.bench.marks);
        let items = marks.flawed().take(LISTED).filter_map(|slot| {
            let (id, flaw) = (self.bench.id(slot), run.flaw(slot)?);
            let reveal = self.on(move |app| {
                app.reveal(flaw.with.into_iter().chain([id]).collect());
                app.close_menu();
            });
            Some(button(&flaw.sentence(id), "", reveal))
        });
        let more = marks.flawed_count().checked_sub(LISTED + 1).map(|more| {
            text(
                "p",
                "hint",
                format!("and {} more", grouped(more as u64 + 1)),
            )
        });
        tag("div", "items", items.chain(more))
    }

    /// What the last step did.
    pub fn narration(&self) -> String {
        if self.player.is_busy() {
            return String::new();
        }
        let (run, mut words) = (
            &self.bench.run,
            format!("Round {}. ", self.bench.run.round()),
        );
        words += &match run.awake().len() {
            0 => "Nobody woke. ".into(),
            count => format!("{} woke. ", counted(count as u64, "node")),
        };
        for &slot in run
            .awake()
            .iter()
            .filter(|&&slot| run.timer(slot).last_change == run.round())
            .take(5)
        {
            words += &format!(
                "Node {} is now: {}. ",
                self.bench.id(slot),
                run.caption(slot)
            );
        }
        for (_, actions, _) in run.event_rounds().filter(|event| event.0 == run.round()) {
            words.extend(
                actions
                    .take(3)
                    .map(|action| format!("Event: {}. ", action.summary())),
            );
        }
        words += &self.verdict();
        if let Some(slot) = self.bench.inspected() {
            let state = if run.is_awake(slot) {
                "awake"
            } else {
                "asleep"
            };
            words += &format!(
                ". Selected: node {}, {}, {state}",
                self.bench.id(slot),
                run.caption(slot)
            );
        }
        words + "."
    }
}
