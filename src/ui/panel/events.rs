//! The faults and edits of the run, each with the recovery that followed.

use yew::prelude::*;

use crate::engine::Episode;
use crate::limits::MAX_ROUND;
use crate::numbers::{counted, grouped};
use crate::scenario::Action;
use crate::ui::app::App;
use crate::ui::icons::Icon;
use crate::ui::widgets::{button, icon_button, tag, text};

const LISTED: usize = 100;

impl App {
    pub(super) fn event_list(&self) -> Html {
        let (run, episodes) = (&self.bench.run, self.bench.run.episodes());
        let outcome = |round: u64| {
            let episode = episodes.iter().find(|episode| episode.start == round);
            text(
                "p",
                "hint",
                episode.map_or("Yet to strike.".into(), |episode| {
                    recovery(episode, episode.start == run.episode().start)
                }),
            )
        };
        let start = run
            .event_rounds()
            .next()
            .is_none_or(|event| event.0 > 0)
            .then(|| tag("li", "", [text("strong", "", "The start"), outcome(0)]));
        let earlier = run
            .event_rounds()
            .filter(|event| event.0 <= run.round())
            .count()
            .saturating_sub(LISTED / 2);
        let events = run
            .event_rounds()
            .skip(earlier)
            .take(LISTED)
            .map(|(round, actions, _)| {
                let name = summary(&actions.collect::<Vec<_>>());
                let head = [
                    button(&name, "link", self.on(move |app| app.go_to(round))),
                    self.number("at", round, 0..=MAX_ROUND, move |app, to| {
                        app.move_events(round, Some(to))
                    }),
                    icon_button(
                        "Remove this event",
                        Icon::Trash,
                        self.on(move |app| app.move_events(round, None)),
                    ),
                ];
                tag("li", "", [tag("div", "heading", head), outcome(round)])
            });
        let none = run.scenario().events.is_empty().then(|| {
            text(
                "p",
                "hint",
                "No faults or edits yet. Use Fault, beside the graph, or edit the graph after round 0.",
            )
        });
        tag(
            "div",
            "stack",
            [tag("ul", "episodes", start.into_iter().chain(events))]
                .into_iter()
                .chain(none),
        )
    }
}

fn summary(actions: &[&Action]) -> String {
    match actions {
        [] => String::new(),
        [only] => only.summary(),
        [Action::Set(a, _), Action::Set(b, _)] if a != b => format!("fault at nodes {a} and {b}"),
        _ if actions
            .iter()
            .all(|action| matches!(action, Action::Set(..))) =>
        {
            counted(actions.len() as u64, "fault")
        }
        [first, rest @ ..] => format!(
            "{}, and {} more",
            first.summary(),
            grouped(rest.len() as u64)
        ),
    }
}

fn recovery(episode: &Episode, is_current: bool) -> String {
    let (Some(convergence), Some(rounds)) = (episode.convergence, episode.rounds()) else {
        return match (episode.livelock, is_current) {
            (Some(period), _) => {
                format!("Livelock, with a period of {}.", counted(period, "round"))
            }
            (None, true) => "Not legitimate yet.".into(),
            (None, false) => "The next event struck before it was legitimate.".into(),
        };
    };
    if rounds == 0 {
        return "Legitimate at once: there was nothing to repair.".into();
    }
    let reach = match convergence.recovery.radius {
        None => String::new(),
        Some(0) => ", only where it struck".into(),
        Some(hops) => format!(", up to {} away", counted(hops.into(), "hop")),
    };
    format!(
        "Legitimate after {} and {}, at most {} a node. {} changed{reach}.",
        counted(rounds, "round"),
        counted(
            convergence.wakeups.try_into().unwrap_or(u64::MAX),
            "wake-up"
        ),
        grouped(convergence.awake),
        counted(convergence.recovery.changed as u64, "node"),
    )
}
