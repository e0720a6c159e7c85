//! The Verify tab: the size of the space, and what running all of it finds.

use yew::prelude::*;

use super::crew::{Crew, Order};
use super::jobs::number;
use super::status;
use super::subject::{NETWORKS, OWN, Subject};
use crate::error::{Error, Result};
use crate::lab::{Metric, Space, Verification, Witness};
use crate::numbers::{counted, grouped};
use crate::ui::app::App;
use crate::ui::widgets::{Button, button, tag, text};

/// So many starts take a second or two.
const QUICK: u64 = 5_000_000;

#[derive(Default)]
pub struct Check {
    pub subject: Subject,
    starts: u64,
    refusal: Option<Error>,
    crew: Crew,
    checked: u64,
    converged: u64,
    /// In the order of [`Verification::TITLES`].
    witnesses: [Option<Witness>; 4],
    /// The witness on screen.
    shown: Option<usize>,
}

impl Check {
    fn hear(&mut self, words: &[String]) -> Result<()> {
        let [checked, converged, witnesses @ ..] = words else {
            return Ok(());
        };
        (self.checked, self.converged) = (number(checked)?, number(converged)?);
        for (kind, word) in witnesses.iter().enumerate().take(self.witnesses.len()) {
            let Some(witness) = Witness::decode(word)? else {
                continue;
            };
            let is_first = self.witnesses[kind].replace(witness).is_none();
            // Later kinds are the greater surprise.
            if self.shown == Some(kind) || is_first && self.shown < Some(kind) {
                self.show(kind)?;
            }
        }
        Ok(())
    }

    fn show(&mut self, kind: usize) -> Result<()> {
        self.shown = Some(kind);
        self.witnesses[kind]
            .as_ref()
            .map_or(Ok(()), |witness| self.subject.show(witness))
    }
}

/// How many starts this network has, unless it is refused.
fn starts_on(subject: &Subject, network: usize) -> Option<u64> {
    Some(
        Space::of(&subject.on_network(network)?.ok()?)
            .ok()?
            .starts(),
    )
}

/// The largest ready-made network that is quick to verify, or else the smallest.
fn stand_in(subject: &Subject) -> usize {
    let quick =
        |&network: &usize| starts_on(subject, network).is_some_and(|starts| starts <= QUICK);
    (OWN + 1..NETWORKS).find(quick).unwrap_or(NETWORKS - 1)
}

impl App {
    pub(super) fn check_afresh(&mut self) {
        let mut subject = self.fresh_subject();
        let network = if starts_on(&subject, OWN).is_some() {
            OWN
        } else {
            stand_in(&subject)
        };
        let chosen = subject.choose(network);
        if network != OWN {
            subject.note =
                "Your network has too many starts to run them all, so this one stands in.".into();
        }
        self.lab.verify.subject = subject;
        self.attempt("Could not set up a check", chosen);
        self.reset_check();
    }

    /// Forgets what was found, and sizes the subject up.
    pub(super) fn reset_check(&mut self) {
        let subject = std::mem::take(&mut self.lab.verify.subject);
        let (starts, refusal) = match subject.scenario().map(Space::of).transpose() {
            Ok(space) => (space.map_or(0, |space| space.starts()), None),
            Err(error) => (0, Some(error)),
        };
        self.lab.verify = Check {
            subject,
            starts,
            refusal,
            ..Check::default()
        };
    }

    fn toggle_check(&mut self) {
        if std::mem::take(&mut self.lab.verify.crew).is_working() {
            return;
        }
        self.reset_check();
        let Some(scenario) = self.lab.verify.subject.scenario() else {
            return;
        };
        self.lab.verify.crew = self.hire(Order {
            words: &["verify", &scenario.to_json()],
            workers: 1,
            crew: |app| Some(&mut app.lab.verify.crew),
            hear: |app, _, words| app.lab.verify.hear(words),
        });
    }

    pub(super) fn verify_view(&self) -> Html {
        let check = &self.lab.verify;
        let parts = match &check.refusal {
            Some(error) => {
                let words = vec![
                    tag("p", "figure", [text("strong", "", "Too many starts")]),
                    text("p", "", format!("This is {error}.")),
                ];
                let smaller =
                    self.on(|app| app.change_subject(&|subject| subject.choose(stand_in(subject))));
                vec![
                    status("Verification", "result", words),
                    button("Use a smaller network", "primary", smaller),
                ]
            }
            None => self.check_report(check),
        };
        let shown = check
            .shown
            .and_then(|kind| Some((Verification::TITLES[kind], check.witnesses[kind].as_ref()?)));
        let caption = match shown {
            Some((title, witness)) => vec![
                text("h2", "", title),
                text("p", "", &witness.scenario.caption),
            ],
            None => vec![
                text("h2", "", "One of the starts"),
                text(
                    "p",
                    "",
                    "Running them all finds a witness for each worst case.",
                ),
            ],
        };
        tag(
            "div",
            "bench",
            [
                self.subject_view(&check.subject, caption),
                tag("div", "desk", parts),
            ],
        )
    }

    fn check_report(&self, check: &Check) -> Vec<Html> {
        let Check {
            starts,
            checked,
            converged,
            ..
        } = *check;
        let (working, failed) = (check.crew.is_working(), checked.saturating_sub(converged));
        let outcome = match failed {
            0 => "all converge".into(),
            _ => format!(
                "{} converge, and {} never do",
                grouped(converged),
                grouped(failed)
            ),
        };
        let (class, words) = match checked {
            0 => (
                "hint",
                "Every variable over its whole range, with every clock up to the longest sleep."
                    .into(),
            ),
            _ if checked == starts => (
                if failed == 0 {
                    "tally good"
                } else {
                    "tally bad"
                },
                format!("Ran every start: {outcome}."),
            ),
            _ => {
                let ran = if working { "Ran" } else { "Cancelled after" };
                ("tally", format!("{ran} {}: {outcome}.", grouped(checked)))
            }
        };
        let size = tag(
            "p",
            "figure",
            [text("strong", "", counted(starts, "start"))],
        );
        let progress = working.then(|| checked as f64 / starts as f64);
        let mut parts = vec![
            status(
                "Verification",
                "result",
                vec![size, text("p", class, words)],
            ),
            self.launcher("Run every start", progress, App::toggle_check),
        ];
        for (kind, (title, witness)) in Verification::TITLES
            .into_iter()
            .zip(&check.witnesses)
            .enumerate()
        {
            let Some(witness) = witness else { continue };
            let scenario = witness.scenario.clone();
            let show = self.on(move |app| {
                let shown = app.lab.verify.show(kind);
                app.attempt("Could not show this start", shown);
            });
            let standing = match kind < Metric::ALL.len() {
                true if checked == starts => "exact",
                true => "so far",
                false => "a witness",
            };
            let head = [
                Button {
                    pressed: Some(check.shown == Some(kind)),
                    hint: "Show this start",
                    ..Button::new(title, show)
                }
                .view(),
                text("span", "hint", standing),
                button(
                    "Open in Explore",
                    "link",
                    self.on(move |app| app.open_from_lab(Ok(scenario.clone()))),
                ),
            ];
            let mut card = vec![tag("div", "heading", head)];
            card.extend(self.witness_figure(witness));
            parts.push(status(title, "witness", card));
        }
        parts
    }
}
