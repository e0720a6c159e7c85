//! Why did that node do that? The answer is its rule's own report of its last wake-up.

use yew::prelude::*;

use super::Tab;
use super::table::heading;
use crate::engine::{Run, Wakeup};
use crate::model::{Explanation, Values};
use crate::network::Slot;
use crate::numbers::{counted, grouped};
use crate::ui::app::App;
use crate::ui::browser;
use crate::ui::player::SLICE;
use crate::ui::widgets::{button, tag, text};

const LISTED: usize = 24;
const LONG_LISTING: usize = 12;

/// A second cursor, which goes back to just before a wake-up to hear the rule again.
pub struct Explainer {
    revision: u64,
    cursor: Run,
    /// The node, and the round of its last wake-up.
    subject: Option<(Slot, u64)>,
    wakeup: Option<Wakeup>,
}

impl Explainer {
    pub fn is_busy(&self) -> bool {
        self.subject.is_some() && self.wakeup.is_none()
    }
}

impl App {
    pub fn explain(&mut self, deadline: f64) {
        let (run, revision) = (&self.bench.run, self.bench.revision);
        let shown = self
            .bench
            .inspected()
            .filter(|_| self.panel.tab == Tab::Node || self.presenting);
        let subject = shown
            .map(|slot| (slot, run.timer(slot).last_wake))
            .filter(|&(_, round)| round > 0);
        self.panel
            .explainer
            .take_if(|explainer| explainer.revision != revision || subject.is_none());
        let Some((slot, round)) = subject else { return };
        let explainer = self.panel.explainer.get_or_insert_with(|| Explainer {
            revision,
            cursor: run.fork(),
            subject,
            wakeup: None,
        });
        if std::mem::replace(&mut explainer.subject, subject) != subject {
            explainer.wakeup = None;
        }
        while explainer.wakeup.is_none() {
            explainer.wakeup = explainer.cursor.explain(slot, round, SLICE);
            if browser::now() > deadline {
                break;
            }
        }
    }

    fn last_wakeup(&self) -> Option<&Wakeup> {
        self.panel.explainer.as_ref()?.wakeup.as_ref()
    }

    pub fn inspected_sentence(&self) -> Option<String> {
        let (wakeup, id) = (self.last_wakeup()?, self.bench.id(self.bench.inspected()?));
        Some(format!(
            "Round {}: {}",
            grouped(wakeup.round),
            wakeup.sentence(id)
        ))
    }

    pub(super) fn inspector(&self) -> Html {
        let Some(slot) = self.bench.inspected() else {
            return self.overview();
        };
        let (run, id) = (&self.bench.run, self.bench.id(slot));
        let (timer, awake) = (run.timer(slot), run.is_awake(slot));
        let name = run
            .label(slot)
            .map_or(format!("Node {id}"), |label| format!("Node {id} · {label}"));
        let next = format!("wakes in round {}", grouped(timer.next_wake));
        let when = match timer.last_wake {
            0 => format!("Has not woken yet; first {next}."),
            _ if awake => format!("Awake in this round; next {next}."),
            last => format!("Last woke in round {}; next {next}.", grouped(last)),
        };
        let badge = if awake {
            text("span", "badge awake", "awake")
        } else {
            text("span", "badge", "asleep")
        };
        let wakeup = self.last_wakeup();
        let flaw = run
            .flaw(slot)
            .filter(|flaw| !flaw.in_progress)
            .map(|flaw| text("p", "problem", format!("Now: {}.", flaw.sentence(id))));
        let parts = [
            self.selection_actions(),
            tag("div", "heading", [text("h3", "", name), badge]),
            text("p", "hint", when),
            wakeup
                .map(|wakeup| text("p", "sentence", wakeup.sentence(id)))
                .unwrap_or_default(),
            self.pseudocode(wakeup.map(|wakeup| &wakeup.explanation)),
            wakeup
                .and_then(|wakeup| self.company(wakeup))
                .unwrap_or_default(),
            flaw.unwrap_or_default(),
            wakeup
                .map(|wakeup| self.reads_and_writes(wakeup))
                .unwrap_or_default(),
            self.node_editor(slot),
        ];
        tag("div", "stack", parts)
    }

    /// With nothing selected: who woke, and the rule that all nodes follow.
    fn overview(&self) -> Html {
        let run = &self.bench.run;
        let mut awake = run.awake().to_vec();
        awake.sort_unstable();
        let summary = match awake.len() {
            0 => format!("All asleep until round {}", grouped(run.next_wake())),
            count => format!(
                "{} awake in round {}",
                counted(count as u64, "node"),
                grouped(run.round())
            ),
        };
        let parts = [
            self.selection_actions(),
            text("h3", "", summary),
            tag(
                "div",
                "chips",
                awake
                    .iter()
                    .take(LISTED)
                    .map(|&slot| self.node_chip(self.bench.id(slot))),
            ),
            text(
                "p",
                "hint",
                "Select a node to see why it did what it did. On waking, each one does this:",
            ),
            self.pseudocode(None),
        ];
        tag("div", "stack", parts)
    }

    fn selection_actions(&self) -> Html {
        let (summary, edge) = match (
            self.bench.selection.edge.and(self.bench.selected_edge()),
            self.bench.selected().len(),
        ) {
            (Some([a, b]), _) => (
                format!("Edge {}–{}", self.bench.id(a), self.bench.id(b)),
                true,
            ),
            (None, count @ 2..) => (format!("{} selected", counted(count as u64, "node")), false),
            _ => return Html::default(),
        };
        let actions = [
            if edge {
                button("Force a conflict", "", self.on(App::force_conflict))
            } else {
                button("Corrupt", "", self.on(App::corrupt_selection))
            },
            if edge {
                Html::default()
            } else {
                button("Join or part", "", self.on(App::toggle_edges))
            },
            button("Delete", "", self.on(App::delete_selection)),
        ];
        tag(
            "div",
            "selection",
            [text("strong", "", summary), tag("div", "actions", actions)],
        )
    }

    fn company(&self, wakeup: &Wakeup) -> Option<Html> {
        let chips = wakeup.company.iter().take(8).map(|&id| self.node_chip(id));
        (!wakeup.company.is_empty()).then(|| {
            tag(
                "div",
                "chips",
                [text("span", "hint", "Neighbors that woke with it:")]
                    .into_iter()
                    .chain(chips),
            )
        })
    }

    fn pseudocode(&self, explanation: Option<&Explanation>) -> Html {
        let listing = &self.bench.run.description().pseudocode;
        let value = |line: &str| {
            explanation?
                .lines
                .iter()
                .find(|ran| ran.0 == line)
                .map(|ran| ran.1.as_str())
        };
        let indent = |line: &str| line.len() - line.trim_start().len();
        // A long listing keeps its shape but leaves out the insides of branches not taken.
        let is_shown = |&(index, &line): &(usize, &&str)| {
            let parent = listing[..index]
                .iter()
                .rfind(|above| indent(above) < indent(line));
            let entered =
                parent.is_none_or(|parent| value(parent).is_some_and(|value| value != "false"));
            explanation.is_none()
                || listing.len() <= LONG_LISTING
                || entered
                || value(line).is_some()
        };
        let line = |(_, &line): (usize, &&'static str)| {
            let (value, code) = (value(line), line.trim_start());
            let keyword = ["else if ", "if ", "else "]
                .into_iter()
                .find(|keyword| code.starts_with(keyword))
                .unwrap_or("");
            let class = match value {
                Some("false") if keyword.ends_with("if ") => "tested",
                Some(_) => "taken",
                None if explanation.is_some() => "skipped",
                None => "",
            };
            html! {
                <li {class} style={format!("--indent:{}", indent(line))}>
                    <span><b>{ keyword }</b>{ &code[keyword.len()..] }</span>
                    { value.map(|value| text("strong", "", value)) }
                </li>
            }
        };
        let facts = explanation
            .iter()
            .flat_map(|it| &it.facts)
            .map(|(name, value)| {
                tag(
                    "li",
                    if value == "true" { "holds" } else { "" },
                    [self.term(name), text("strong", "", value)],
                )
            });
        html! {
            <>
                <ol class="code" aria-label="Pseudocode">{ for listing.iter().enumerate().filter(is_shown).map(line) }</ol>
                { tag("ul", "facts", facts) }
            </>
        }
    }

    fn reads_and_writes(&self, wakeup: &Wakeup) -> Html {
        let variables = &self.bench.run.description().variables;
        let row = |name: String, values: &Values, against: &Values| {
            let cell = |(index, variable): (usize, &crate::model::Variable)| {
                text(
                    "td",
                    if values[index] == against[index] {
                        ""
                    } else {
                        "changed"
                    },
                    variable.show(values[index]),
                )
            };
            tag(
                "tr",
                "",
                [text("th", "", name)]
                    .into_iter()
                    .chain(variables.iter().enumerate().map(cell)),
            )
        };
        let head = [text("th", "", "It read")]
            .into_iter()
            .chain(variables.iter().map(|variable| heading(variable.name)));
        let neighbors = wakeup
            .read
            .iter()
            .take(LISTED)
            .map(|(id, values)| row(format!("node {id}"), values, values));
        let rows = neighbors.chain([
            row("itself".into(), &wakeup.before, &wakeup.before),
            row("It wrote".into(), &wakeup.after, &wakeup.before),
        ]);
        let more = wakeup.read.len().checked_sub(LISTED + 1).map(|more| {
            format!(
                "It read {} too. ",
                counted(more as u64 + 1, "more neighbor")
            )
        });
        html! {
            <>
                <table class="reads" aria-label="What it read and wrote">{ tag("thead", "", [tag("tr", "", head)]) }{ tag("tbody", "", rows) }</table>
                { text("p", "hint", format!("{}Then it slept for {}.", more.unwrap_or_default(), counted(wakeup.sleep, "round"))) }
            </>
        }
    }
}
