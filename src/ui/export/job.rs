//! Exports that take a while. They run in slices on a timer, so the page stays alive.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::gif::Gif;
use super::{Format, image};
use crate::engine::{Goal, Halt, Run};
use crate::formats::write::Trace;
use crate::numbers::grouped;
use crate::scene::figure::Strip;
use crate::ui::app::{App, Dialog, Message};
use crate::ui::browser;
use crate::ui::player::SLICE;
use crate::ui::widgets::{button, text};

const SLICE_MS: f64 = 25.0;
/// Pixels of a film to a CSS pixel: enough for a slide.
const FILM_SCALE: f64 = 1.5;
/// How long a frame stays, in hundredths of a second. The first and the last stay longer.
const BEAT: u16 = 60;

#[allow(clippy::large_enum_variant, reason = "there is one at a time")]
pub enum Job {
    Trace(Trace),
    Strip(StripJob),
    Film(Film),
}

pub struct StripJob {
    pub cursor: Run,
    pub rounds: Vec<u64>,
    pub strip: Strip,
    pub(super) format: Format,
}

impl StripJob {
    /// Heads for the next round for about `budget` steps, and tells whether the strip is finished.
    pub fn work(&mut self, budget: u64) -> bool {
        if let Some(&round) = self.rounds.get(self.strip.count())
            && self.cursor.pursue(Goal::Round(round), budget) != Halt::Budget
        {
            self.strip.push(&self.cursor);
        }
        self.strip.count() == self.rounds.len()
    }
}

pub struct Film {
    cursor: Run,
    from: u64,
    to: u64,
    /// The round of the next frame.
    next: u64,
    frames: u32,
    gif: Gif,
}

impl Film {
    pub const MAX_FRAMES: u32 = 300;

    pub fn new(run: &Run, from: u64, to: u64) -> Self {
        Self {
            cursor: run.fork(),
            from,
            to,
            next: from,
            frames: 0,
            gif: Gif::default(),
        }
    }

    /// The run at the next frame, if `budget` steps get there.
    pub fn advance(&mut self, budget: u64) -> Option<&Run> {
        (self.cursor.pursue(Goal::Round(self.next), budget) != Halt::Budget).then_some(&self.cursor)
    }

    /// Tells whether the film is finished, or nothing if the browser cannot draw it.
    fn work(&mut self, app: &App) -> Option<bool> {
        let Some(run) = self.advance(SLICE) else {
            return Some(false);
        };
        let (pixels, width) = image::pixels(&app.still(run), FILM_SCALE)?;
        self.frames += 1;
        let is_last = self.next == self.to || self.frames == Self::MAX_FRAMES;
        let beats = if is_last {
            4
        } else {
            1 + u16::from(self.frames == 1)
        };
        self.gif.push(pixels, width, beats * BEAT)?;
        self.next = self.cursor.next_activity().min(self.to);
        Some(is_last)
    }
}

impl Job {
    /// What is under way, and the share of it that is done.
    fn progress(&self) -> (String, f64) {
        match self {
            Self::Trace(trace) => ("Writing the trace…".into(), trace.progress()),
            Self::Strip(job) => (
                "Drawing the strip…".into(),
                job.strip.count() as f64 / job.rounds.len() as f64,
            ),
            Self::Film(film) => {
                let rounds = (film.next - film.from) as f64 / (film.to - film.from) as f64;
                let frames = f64::from(film.frames) / f64::from(Film::MAX_FRAMES);
                (
                    format!("Drawing frame {}…", film.frames + 1),
                    rounds.max(frames),
                )
            }
        }
    }
}

impl App {
    pub(super) fn start_job(&mut self, job: Job) {
        self.export.job = Some(job);
        self.continue_job(self.bench.revision);
    }

    /// Closing the dialog cancels the job, and so does another run taking the place of `revision`.
    fn continue_job(&mut self, revision: u64) {
        let is_wanted = self.dialog == Some(Dialog::Export) && self.bench.revision == revision;
        let Some(mut job) = self.export.job.take().filter(|_| is_wanted) else {
            return;
        };
        let deadline = browser::now() + SLICE_MS;
        while browser::now() < deadline {
            let is_done = match &mut job {
                Job::Trace(trace) => Some(trace.work(SLICE)),
                Job::Strip(strip) => Some(strip.work(SLICE)),
                Job::Film(film) => film.work(self),
            };
            match is_done {
                None => return self.export.problem = Some(image::TOO_LARGE.into()),
                Some(true) => return self.finish_job(job),
                Some(false) => {}
            }
        }
        let scope = self.scope.clone();
        let resume =
            move || scope.send_message(Message::change(move |app| app.continue_job(revision)));
        (self.export.job, self.export.next_slice) = (Some(job), Some(Timeout::new(0, resume)));
    }

    fn finish_job(&mut self, job: Job) {
        match job {
            Job::Trace(trace) => {
                let (csv, notice) = trace.finish();
                browser::download(&self.file_name("-trace.csv"), "text/csv", csv.as_bytes());
                self.export.problem = notice;
            }
            Job::Strip(job) => {
                self.save_figure(&self.with_legend(job.strip.figure()), "-strip", job.format)
            }
            Job::Film(film) => {
                let last = film.cursor.round();
                let name = self.file_name(&format!("-rounds-{}-to-{last}.gif", film.from));
                browser::download(&name, "image/gif", &film.gif.finish());
                self.export.problem = (last < film.to).then(|| {
                    format!(
                        "The animation stops at round {}, at the limit of {} frames.",
                        grouped(last),
                        Film::MAX_FRAMES
                    )
                });
            }
        }
    }

    pub(super) fn job_progress(&self) -> Option<Vec<Html>> {
        let (doing, share) = self.export.job.as_ref()?.progress();
        let cancel = self.on(|app| (app.export.job, app.export.next_slice) = (None, None));
        Some(vec![
            text("p", "", doing),
            html! { <progress aria-label="Progress" max="1000" value={((share * 1000.0) as u32).to_string()} /> },
            button("Cancel", "", cancel),
        ])
    }
}
