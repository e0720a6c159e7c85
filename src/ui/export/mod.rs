//! The export dialog: figures of the run, and its data.

mod gif;
mod image;
mod job;
mod subject;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::app::App;
use super::browser;
use super::widgets::{Button, button, checkbox, labelled, tag, text, text_field};
use crate::error::{Result, bail};
use crate::formats::write::{self, Trace};
use crate::limits::MAX_ROUND;
use crate::numbers::grouped;
use crate::numbers::whole;
use crate::scene::figure::Strip;
use job::{Film, Job};

#[derive(Clone, Copy, Default, PartialEq)]
enum Subject {
    #[default]
    Picture,
    Chart,
    Strip,
    Film,
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Svg,
    Png,
    Tikz,
}

#[derive(Default)]
pub struct Export {
    subject: Subject,
    on_paper: bool,
    without_legend: bool,
    /// Rounds that the user typed, each with the revision of the run that they were meant for.
    rounds: Option<(u64, Vec<u64>)>,
    stretch: Option<(u64, [u64; 2])>,
    job: Option<Job>,
    /// Dropping it stops the job.
    next_slice: Option<Timeout>,
    /// The page's notices would lie behind the dialog.
    problem: Option<String>,
}

type Download = (&'static str, fn(&mut App));

const IMAGES: [Download; 3] = [
    ("SVG", |app| app.export_figure(Format::Svg)),
    ("PNG", |app| app.export_figure(Format::Png)),
    ("TikZ", |app| app.export_figure(Format::Tikz)),
];

const DATA: [Download; 6] = [
    ("DOT", |app| {
        app.save_text(
            ".dot",
            "text/vnd.graphviz",
            &write::dot(&app.bench.run, app.bench.positions()),
        )
    }),
    ("GraphML", |app| {
        app.save_text(
            ".graphml",
            "application/graphml+xml",
            &write::graphml(&app.bench.run, app.bench.positions()),
        )
    }),
    ("Edge list", |app| {
        app.save_text(".edgelist", "text/plain", &write::edge_list(&app.bench.run))
    }),
    ("Nodes CSV", |app| {
        app.save_text("-nodes.csv", "text/csv", &write::nodes_csv(&app.bench.run))
    }),
    ("Trace CSV", |app| {
        // Nobody has woken by round 0, so the trace then tells the whole story.
        let last = if app.round() == 0 {
            app.story_rounds()[1]
        } else {
            app.round()
        };
        app.start_job(Job::Trace(Trace::until(&app.bench.run, last)));
    }),
    ("JSON report", |app| {
        app.save_text(
            "-report.json",
            "application/json",
            &format!("{}\n", app.bench.run.report()),
        )
    }),
];

fn parse_rounds(typed: &str) -> Result<Vec<u64>> {
    let mut rounds = Vec::new();
    for word in typed.split([',', ';', ' ']).filter(|word| !word.is_empty()) {
        rounds.push(whole(word, 0..=MAX_ROUND)?);
    }
    rounds.sort_unstable();
    rounds.dedup();
    if !(1..=Strip::MAX_ROUNDS).contains(&rounds.len()) {
        bail!(
            "{} were given; allowed: 1 to {}, as in 0, 5, 40",
            rounds.len(),
            Strip::MAX_ROUNDS
        );
    }
    Ok(rounds)
}

impl App {
    fn file_name(&self, ending: &str) -> String {
        browser::file_stem(&self.bench.run.scenario().title) + ending
    }

    /// Downloads something of the current round.
    fn save_text(&self, ending: &str, media_type: &str, text: &str) {
        browser::download(
            &self.file_name(&format!("-round-{}{ending}", self.round())),
            media_type,
            text.as_bytes(),
        );
    }

    /// The value, or else nothing and a message in the dialog.
    fn accept<T>(&mut self, place: &str, result: Result<T>) -> Option<T> {
        self.export.problem = result
            .as_ref()
            .err()
            .map(|error| format!("{place}: {error}"));
        result.ok()
    }

    pub fn export_dialog(&self) -> Html {
        let export = &self.export;
        let subjects = [
            ("Picture", Subject::Picture),
            ("Wake chart", Subject::Chart),
            ("Strip", Subject::Strip),
            ("Animation", Subject::Film),
        ];
        let subjects = subjects.map(|(label, subject)| {
            let choose =
                self.on(move |app| (app.export.subject, app.export.problem) = (subject, None));
            Button {
                pressed: Some(export.subject == subject),
                ..Button::new(label, choose)
            }
            .view()
        });
        let (files, hint): (&[Download], _) = match export.subject {
            Subject::Picture => (
                &IMAGES,
                "This round, as on screen. TikZ holds the whole network, on white.".into(),
            ),
            Subject::Chart => (
                &IMAGES,
                "The rounds and nodes that the wake chart now shows.".into(),
            ),
            Subject::Strip => (
                &IMAGES,
                format!(
                    "Up to {} rounds side by side, as in a paper.",
                    Strip::MAX_ROUNDS
                ),
            ),
            Subject::Film => (
                &[("GIF", App::export_film)],
                format!(
                    "A frame for each round with a wake-up or an event, up to {} frames.",
                    Film::MAX_FRAMES
                ),
            ),
        };
        let choices = self
            .export_choices()
            .into_iter()
            .chain([self.downloads(files, "primary")]);
        let problem = export
            .problem
            .as_ref()
            .map(|problem| html! { <p class="problem" role="alert">{ problem }</p> });
        let data = [
            text(
                "h3",
                "",
                format!("Data, as of round {}", grouped(self.round())),
            ),
            self.downloads(&DATA, ""),
        ];
        let content = [
            tag("div", "subjects", subjects),
            tag(
                "div",
                "preview",
                self.job_progress().unwrap_or_else(|| vec![self.preview()]),
            ),
            text("p", "hint", hint),
            tag("div", "choices-and-files", choices),
            tag("div", "ruled", data),
            problem.unwrap_or_default(),
        ];
        self.modal("Export", "export", tag("div", "stack", content))
    }

    fn downloads(&self, files: &[Download], class: &'static str) -> Html {
        let view = |&(label, save): &Download| {
            let onclick = self.on(move |app| {
                app.export.problem = None;
                save(app);
            });
            button(label, class, onclick)
        };
        tag("div", "actions", files.iter().map(view))
    }

    fn export_choices(&self) -> Vec<Html> {
        let field = |label, value: &str, on_commit| {
            labelled(label, text_field(label, value, false, on_commit))
        };
        let mut choices = match self.export.subject {
            Subject::Picture | Subject::Chart => Vec::new(),
            Subject::Strip => {
                let rounds: Vec<_> = self.strip_rounds().iter().map(u64::to_string).collect();
                let choose = self.with(|app, typed: String| {
                    if let Some(rounds) = app.accept("Rounds", parse_rounds(&typed)) {
                        app.export.rounds = Some((app.bench.revision, rounds));
                    }
                });
                vec![tag(
                    "div",
                    "rounds",
                    [field("Rounds", &rounds.join(", "), choose)],
                )]
            }
            Subject::Film => {
                let end = |(index, label): (usize, &'static str)| {
                    let choose = self.with(move |app, typed: String| {
                        if let Some(round) = app.accept(label, whole(&typed, 0..=MAX_ROUND)) {
                            let mut stretch = app.film_stretch();
                            stretch[index] = round;
                            app.export.stretch = Some((app.bench.revision, stretch));
                        }
                    });
                    field(label, &self.film_stretch()[index].to_string(), choose)
                };
                ["From round", "To round"]
                    .into_iter()
                    .enumerate()
                    .map(end)
                    .collect()
            }
        };
        choices.push(checkbox(
            "White paper",
            self.export.on_paper,
            self.with(|app, on| app.export.on_paper = on),
        ));
        if self.export.subject != Subject::Chart {
            let toggle = self.with(|app, on: bool| app.export.without_legend = !on);
            choices.push(checkbox("Legend", !self.export.without_legend, toggle));
        }
        choices
    }
}
