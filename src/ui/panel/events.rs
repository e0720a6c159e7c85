//! The faults and edits of the run, each with the recovery that followed.

use yew::prelude::*;

use crate::app::Command;
use crate::app::editing::Edit;
use crate::app::player::Control;
use crate::engine::{Episode, Run};
use crate::limits::MAX_ROUND;
use crate::model::{Metric, Unit};
use crate::numbers::{counted, grouped};
use crate::scenario::{Action, Scenario};
use crate::ui::widgets::{Button, Glyph, IconButton, NumberField};

/// So many rounds with events are listed, around the one on screen.
const LISTED: usize = 100;

/// The Events tab.
pub fn event_list(run: &Run) -> Html {
    let episodes = run.episodes();
    let outcome = |round: u64| match episodes.iter().find(|episode| episode.start == round) {
        Some(episode) => recovery(episode, round == run.episode().start, run.unit()),
        None => "Yet to strike.".into(),
    };
    let rounds = || run.event_rounds().map(|(round, _, _)| round);
    let has_plain_start = rounds().next() != Some(0);
    let past = rounds().filter(|&round| round <= run.round()).count();
    let listed = run
        .event_rounds()
        .skip(past.saturating_sub(LISTED / 2))
        .take(LISTED);
    html! {
        <div class="stack">
            <ul class="episodes">
                if has_plain_start {
                    <li><strong>{ "The start" }</strong><p class="hint">{ outcome(0) }</p></li>
                }
                <>
                    for (index, (round, actions, _)) in listed.enumerate() {
                        <EventRow
                            key={index}
                            {round}
                            name={summary(&actions.collect::<Vec<_>>())}
                            outcome={outcome(round)}
                        />
                    }
                </>
            </ul>
            { choices(run.scenario()) }
            { picks(run) }
            if run.scenario().events.is_empty() {
                <p class="hint">
                    { format!("No faults or edits yet. \
                       Use Fault, beside the graph, or edit the graph after {} 0.", run.unit()) }
                </p>
            }
        </div>
    }
}

/// How far the scenario dictates to its daemon, if at all.
fn choices(scenario: &Scenario) -> Html {
    let schedule = &scenario.schedule;
    let steps = counted(schedule.choices().cues().len() as u64, "step");
    let then = match schedule.choices().repeat() {
        Some([first, last]) => format!("Steps {first} to {last} then repeat for ever."),
        None => "It picks the others by itself.".into(),
    };
    html! {
        if let Some(daemon) = scenario.daemon().filter(|_| !schedule.choices().cues().is_empty()) {
            <p>{ format!("The daemon's choices are set for {steps}. {then}") }</p>
            <Button label="Forget the choices" command={Edit::SetDaemon(daemon)} />
        }
    }
}

/// How far the scenario dictates what `any` and `random` take, if at all.
fn picks(run: &Run) -> Html {
    let picks = run.scenario().schedule.picks();
    let turns = counted(picks.cues().len() as u64, run.unit().act());
    let then = match picks.repeat() {
        Some([first, last]) => format!(
            "Those of {}s {first} to {last} then repeat for ever.",
            run.unit()
        ),
        None => "The others are drawn.".into(),
    };
    html! {
        if !picks.cues().is_empty() {
            <p>{ format!("What “any” and “random” take is set for {turns}. {then}") }</p>
            <Button label="Forget the picks" command={Edit::ForgetPicks} />
        }
    }
}

#[derive(PartialEq, Properties)]
struct EventRowProps {
    round: u64,
    name: AttrValue,
    outcome: AttrValue,
}

#[component]
fn EventRow(props: &EventRowProps) -> Html {
    let from = props.round;
    let move_to = move |to| Command::Edit(Edit::MoveEvents { from, to });
    html! {
        <li>
            <div class="heading" role="group" aria-label={&props.name}>
                <Button label={&props.name} class="link" command={Control::GoTo(from)} />
                <NumberField
                    label="at"
                    value={from}
                    range={0..=MAX_ROUND}
                    to_command={move |to| move_to(Some(to))}
                />
                <IconButton label="Remove this event" icon={Glyph::Trash} command={move_to(None)} />
            </div>
            <p class="hint">{ &props.outcome }</p>
        </li>
    }
}

fn summary(actions: &[&Action]) -> String {
    let are_faults = actions.iter().all(|it| matches!(it, Action::Set(..)));
    match actions {
        [] => String::new(),
        [only] => only.summary(),
        [Action::Set(a, _), Action::Set(b, _)] if a != b => format!("fault at nodes {a} and {b}"),
        _ if are_faults => counted(actions.len() as u64, "fault"),
        [first, rest @ ..] => format!(
            "{}, and {} more",
            first.summary(),
            grouped(rest.len() as u64)
        ),
    }
}

fn recovery(episode: &Episode, is_current: bool, unit: Unit) -> String {
    let (Some(convergence), Some(rounds)) = (episode.convergence, episode.cost(Metric::Steps))
    else {
        return match episode.livelock {
            Some(period) => format!("Livelock, with a period of {}.", unit.count(period)),
            None if is_current => "Not legitimate yet.".into(),
            None => "The next event struck before it was legitimate.".into(),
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
        unit.count(rounds),
        counted(
            convergence.wakeups.try_into().unwrap_or(u64::MAX),
            unit.act()
        ),
        grouped(convergence.awake),
        counted(convergence.recovery.changed as u64, "node"),
    )
}
