//! The workers that share one job, as the page sees them.

use yew::prelude::*;

use super::jobs::DONE;
use crate::error::Result;
use crate::ui::app::App;
use crate::ui::widgets::{Button, tag};
use crate::ui::worker::Task;

/// Each worker holds its own memory, and the page needs a core too.
const MAX_WORKERS: u64 = 8;

/// Dropping it cancels the job.
#[derive(Default)]
pub struct Crew {
    tasks: Vec<Task>,
    finished: usize,
}

impl Crew {
    /// How many workers are worth starting.
    pub fn size() -> u64 {
        (gloo::utils::window().navigator().hardware_concurrency() as u64).clamp(1, MAX_WORKERS)
    }

    pub fn is_working(&self) -> bool {
        self.finished < self.tasks.len()
    }
}

/// A job, and what the page does with its news.
pub struct Order<'a> {
    pub words: &'a [&'a str],
    pub workers: u64,
    /// Where the crew is kept.
    pub crew: fn(&mut App) -> Option<&mut Crew>,
    /// Takes the number of a worker, from 0, and its news.
    pub hear: fn(&mut App, usize, &[String]) -> Result<()>,
}

impl App {
    /// Each worker gets the order's words, then its own number and the number of workers.
    pub(super) fn hire(
        &self,
        Order {
            words,
            workers,
            crew,
            hear,
        }: Order,
    ) -> Crew {
        let start = |lane: u64| {
            let heard = self.with(move |app, news: Result<Vec<String>>| {
                let done = news.as_ref().is_ok_and(|words| *words == [DONE]);
                let result = if done {
                    Ok(())
                } else {
                    news.and_then(|words| hear(app, lane as usize, &words))
                };
                let failed = app.attempt("The lab had to stop", result).is_none();
                let Some(crew) = crew(app) else { return };
                crew.finished += usize::from(done);
                if failed || !crew.is_working() {
                    *crew = Crew::default();
                }
            });
            let place = [lane, workers].map(|number| number.to_string());
            Task::start(&[words, &[&place[0], &place[1]]].concat(), &[], heard)
        };
        Crew {
            tasks: (0..workers).map(start).collect(),
            finished: 0,
        }
    }

    /// The button that starts a job and then cancels it, so that the focus stays in place.
    pub(super) fn launcher(
        &self,
        label: &str,
        progress: Option<f64>,
        toggle: fn(&mut App),
    ) -> Html {
        let (label, class) = if progress.is_some() {
            ("Cancel", "")
        } else {
            (label, "primary")
        };
        let bar = progress.map(|share| {
            html! { <progress aria-label="Progress" max="1000" value={((share * 1000.0) as u32).to_string()} /> }
        });
        let button = Button {
            class,
            ..Button::new(label, self.on(toggle))
        }
        .view();
        tag("div", "launcher", [bar.unwrap_or_default(), button])
    }
}
