//! The Worst case tab: searches side by side, and the worst start that any of them has found.

use yew::prelude::*;

use super::crew::{Crew, Order};
use super::jobs::number;
use super::subject::{OWN, Subject};
use super::{gauge, status};
use crate::error::Result;
use crate::lab::{Aim, Ending, Metric, Witness};

use crate::numbers::{counted, grouped};
use crate::ui::app::App;
use crate::ui::browser;
use crate::ui::widgets::{Button, button, checkbox, labelled, select, tag, text};

const DURATIONS: [(u64, &str); 4] = [
    (3, "3 seconds"),
    (15, "15 seconds"),
    (60, "1 minute"),
    (600, "10 minutes"),
];
const METRICS: [(Metric, &str); 2] = [
    (Metric::Awake, "Most wake-ups"),
    (Metric::Rounds, "Most rounds"),
];

#[derive(Default)]
pub struct Hunt {
    pub subject: Subject,
    /// Indices into [`METRICS`] and [`DURATIONS`].
    metric: usize,
    duration: usize,
    ids: bool,
    /// What the subject's own start costs.
    given: Option<Witness>,
    /// The worst start found, if it is worse than that, or the simplest that is as bad.
    found: Option<Witness>,
    shrunk: bool,
    measuring: Crew,
    searching: Crew,
    shrinking: Crew,
    began: f64,
    /// For each worker of each search so far: the starts tried, and those given up.
    counts: Vec<[u64; 2]>,
    /// Where the present search's workers begin in `counts`.
    first_lane: usize,
}

impl Hunt {
    fn metric(&self) -> Metric {
        METRICS[self.metric].0
    }

    fn best(&self) -> Option<&Witness> {
        self.found.as_ref().or(self.given.as_ref())
    }

    fn keep(&mut self, witness: Witness, shrunk: bool) -> Result<()> {
        self.subject.show(&witness)?;
        (self.found, self.shrunk) = (Some(witness), shrunk);
        Ok(())
    }

    fn hear_search(&mut self, lane: usize, words: &[String]) -> Result<()> {
        let [tries, undecided, witness] = words else {
            return Ok(());
        };
        if let Some(counts) = self.counts.get_mut(self.first_lane + lane) {
            *counts = [number(tries)?, number(undecided)?];
        }
        let score = |witness: &Witness| Aim::most(witness.metric).score(witness);
        match Witness::decode(witness)? {
            Some(witness) if Some(score(&witness)) > self.best().map(score) => {
                if witness.ending == Ending::Livelock {
                    self.searching = Crew::default();
                }
                self.keep(witness, false)
            }
            _ => Ok(()),
        }
    }
}

impl App {
    pub(super) fn hunt_afresh(&mut self) {
        let mut subject = self.fresh_subject();
        if let Err(error) = subject.choose(OWN) {
            let chosen = subject.choose(OWN + 1);
            self.attempt("Could not set up a search", chosen);
            subject.note = format!("This network stands in for yours: {error}.");
        }
        self.lab.worst.subject = subject;
        self.reset_hunt();
    }

    /// Forgets what was found, and measures the subject's own start.
    pub(super) fn reset_hunt(&mut self) {
        let hunt = &mut self.lab.worst;
        let (
            subject,
            Hunt {
                metric,
                duration,
                ids,
                ..
            },
        ) = (std::mem::take(&mut hunt.subject), &*hunt);
        *hunt = Hunt {
            subject,
            metric: *metric,
            duration: *duration,
            ids: *ids,
            ..Hunt::default()
        };
        let (metric, Some(scenario)) = (hunt.metric(), hunt.subject.scenario().cloned()) else {
            return;
        };
        self.lab.worst.measuring = self.hire(Order {
            words: &["measure", &scenario.to_json(), metric.name()],
            workers: 1,
            crew: |app| Some(&mut app.lab.worst.measuring),
            hear: |app, _, words| {
                let hunt = &mut app.lab.worst;
                let Some(given) = words
                    .last()
                    .map_or(Ok(None), |word| Witness::decode(word))?
                else {
                    return Ok(());
                };
                let witness = hunt.found.as_ref().unwrap_or(hunt.given.insert(given));
                hunt.subject.show(witness)
            },
        });
    }

    /// Climbs on from the worst start so far, or cancels the climb.
    fn toggle_search(&mut self) {
        let hunt = &mut self.lab.worst;
        hunt.shrinking = Crew::default();
        if std::mem::take(&mut hunt.searching).is_working() {
            return;
        }
        let Some(from) = hunt
            .best()
            .map(|best| &best.scenario)
            .or(hunt.subject.scenario())
        else {
            return;
        };
        let (json, workers, metric) = (from.to_json(), Crew::size(), hunt.metric());
        (hunt.began, hunt.first_lane) = (browser::now(), hunt.counts.len());
        hunt.counts
            .resize(hunt.first_lane + workers as usize, [0; 2]);
        let [seed, seconds] =
            [browser::fresh_seed(), DURATIONS[hunt.duration].0].map(|it| it.to_string());
        let ids = hunt.ids.to_string();
        self.lab.worst.searching = self.hire(Order {
            words: &["search", &json, metric.name(), &ids, &seed, &seconds],
            workers,
            crew: |app| Some(&mut app.lab.worst.searching),
            hear: |app, lane, words| app.lab.worst.hear_search(lane, words),
        });
    }

    fn toggle_shrink(&mut self) {
        let hunt = &mut self.lab.worst;
        hunt.searching = Crew::default();
        let was_working = std::mem::take(&mut hunt.shrinking).is_working();
        let Some(best) = self.lab.worst.best().filter(|_| !was_working) else {
            return;
        };
        self.lab.worst.shrinking = self.hire(Order {
            words: &["shrink", &best.scenario.to_json(), best.metric.name()],
            workers: 1,
            crew: |app| Some(&mut app.lab.worst.shrinking),
            hear: |app, _, words| match words
                .first()
                .map_or(Ok(None), |word| Witness::decode(word))?
            {
                Some(witness) if witness.ending != Ending::Budget => {
                    app.lab.worst.keep(witness, true)
                }
                _ => Ok(()),
            },
        });
    }

    pub(super) fn worst_view(&self) -> Html {
        let hunt = &self.lab.worst;
        let set_metric = self.with(|app, metric| {
            app.lab.worst.metric = metric;
            app.reset_hunt();
        });
        let set_duration = self.with(|app, duration| app.lab.worst.duration = duration);
        let seconds = DURATIONS[hunt.duration].0 as f64;
        let progress = hunt
            .searching
            .is_working()
            .then(|| (browser::now() - hunt.began) / 1000.0 / seconds);
        let form = [
            labelled(
                "Look for",
                select(
                    "Look for",
                    METRICS.map(|it| it.1.into()).to_vec(),
                    hunt.metric,
                    set_metric,
                ),
            ),
            labelled(
                "Time",
                select(
                    "Time",
                    DURATIONS.map(|it| it.1.into()).to_vec(),
                    hunt.duration,
                    set_duration,
                ),
            ),
            checkbox(
                "Let nodes trade ids",
                hunt.ids,
                self.with(|app, ids| app.lab.worst.ids = ids),
            ),
            self.launcher("Find a worse start", progress, App::toggle_search),
        ];
        let [tries, undecided] =
            [0, 1].map(|at| hunt.counts.iter().map(|counts| counts[at]).sum::<u64>());
        let mut effort = match tries {
            0 => "The search changes variables and clocks, and keeps what costs more.".into(),
            _ if hunt.found.is_none() => {
                format!(
                    "Tried {}; none is worse than the given one.",
                    counted(tries, "start")
                )
            }
            _ => format!("Tried {}. A worse one may exist.", counted(tries, "start")),
        };
        if undecided > 0 {
            effort += &format!(" Gave up on {} that ran too long.", grouped(undecided));
        }
        let mut parts = vec![
            tag("div", "form", form),
            status("Search", "hint", vec![effort.into()]),
        ];
        parts.extend(hunt.best().map(|best| self.worst_result(hunt, best)));

        let nodes = hunt
            .best()
            .and_then(|best| best.scenario.graph().ok())
            .map_or(0, |graph| graph.vertices.len());
        let title = match (&hunt.found, hunt.shrunk) {
            (None, _) => "The given start".into(),
            (Some(_), false) => "The worst start so far".into(),
            (Some(_), true) => format!("Shrunk to {}", counted(nodes as u64, "node")),
        };
        let caption = vec![
            text("h2", "", title),
            text(
                "p",
                "",
                hunt.best().map_or("", |best| &best.scenario.caption),
            ),
        ];
        tag(
            "div",
            "bench",
            [
                self.subject_view(&hunt.subject, caption),
                tag("div", "desk", parts),
            ],
        )
    }

    fn worst_result(&self, hunt: &Hunt, best: &Witness) -> Html {
        let mut parts = vec![status("Worst so far", "result", self.witness_figure(best))];
        if let Some(given) = hunt.given.as_ref().filter(|_| hunt.found.is_some()) {
            parts.push(text(
                "p",
                "hint",
                format!("The given start: {}.", cost(given)),
            ));
        }
        let scenario = best.scenario.clone();
        let shrink = Button {
            hint: "Remove nodes and edges, and lower values, while the start stays as bad",
            disabled: best.ending == Ending::Budget,
            ..Button::new(
                if hunt.shrinking.is_working() {
                    "Stop shrinking"
                } else {
                    "Shrink"
                },
                self.on(App::toggle_shrink),
            )
        };
        let open = button(
            "Open in Explore",
            "",
            self.on(move |app| app.open_from_lab(Ok(scenario.clone()))),
        );
        parts.push(tag("div", "even", [shrink.view(), open]));
        tag("div", "stack roomy ruled", parts)
    }

    /// What a start costs, against its bound.
    pub(super) fn witness_figure(&self, witness: &Witness) -> Vec<Html> {
        let (bound, limit) = (
            witness.metric.bound(&witness.guarantee),
            witness.metric.limit(&witness.guarantee),
        );
        let against = match limit.filter(|_| witness.ending == Ending::Converged) {
            Some(limit) if witness.passes_bound() => {
                format!("past the bound of {}", grouped(limit))
            }
            Some(limit) => format!("of at most {}", grouped(limit)),
            None => String::new(),
        };
        let alarming = witness.passes_bound() || witness.ending == Ending::Livelock;
        let class = if alarming {
            "figure alarming"
        } else {
            "figure"
        };
        let mut parts = vec![tag(
            "p",
            class,
            [
                text("strong", "", cost(witness)),
                " ".into(),
                text("span", "", against),
            ],
        )];
        if let Some(limit) = limit.filter(|_| witness.ending == Ending::Converged) {
            parts.push(gauge(witness.value as f64 / limit.max(1) as f64, 0.0));
        }
        parts.extend(bound.map(|bound| {
            tag(
                "p",
                "hint",
                [
                    "Bound ".into(),
                    self.formula(bound.formula),
                    format!(": {}.", bound.provenance().replace(" = ", "\u{a0}=\u{a0}")).into(),
                ],
            )
        }));
        parts
    }
}

fn cost(witness: &Witness) -> String {
    match witness.ending {
        Ending::Converged => counted(witness.value, witness.metric.unit()),
        Ending::Livelock => "Never converges".into(),
        Ending::Budget => "Too long to measure".into(),
    }
}
