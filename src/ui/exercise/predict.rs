//! A Predict exercise: the nodes to mark, and how the last answer turned out.

use yew::prelude::*;

use super::told;
use crate::app::App;
use crate::app::exercise::ExerciseCommand;
use crate::lab::exercise::GradeStatus;
use crate::network::{Id, Slot};
use crate::numbers::grouped;
use crate::ui::course::name_field;
use crate::ui::panel;
use crate::ui::widgets::Button;

pub fn signature(app: &App) -> Html {
    html! {
        <div class="stack">
            <p class="hint">{ "Your questions depend on your name, so type it as you will hand it in." }</p>
            <div class="answering">
                { name_field(app.progress()) }
                <Button label="Begin" class="primary" command={ExerciseCommand::Sign} />
            </div>
        </div>
    }
}

pub fn question(wanted: usize, answers: &[Vec<Id>], app: &App) -> Html {
    let exercise_state = app.exercise_state();
    let Some(streak) = exercise_state.streak() else {
        let refusal = exercise_state
            .grade()
            .filter(|it| it.outcome == GradeStatus::Error);
        return html! { <div role="status" aria-label="Grade">{ refusal.map(told) }</div> };
    };
    let standing = if exercise_state.is_solved() {
        format!("Solved, with {} right in a row.", streak.best)
    } else {
        format!("Right in a row: {} of {wanted}.", streak.present)
    };
    let marked = answers.last().filter(|_| !app.is_asking());
    let (label, command) = if app.is_asking() {
        ("Check", ExerciseCommand::Predict)
    } else {
        ("Another one", ExerciseCommand::NextQuestion)
    };
    html! {
        <>
            if app.is_asking() {
                // These screens have no panel for the rules.
                if app.is_embedded() || app.is_presenting() {
                    <details class="rules">
                        <summary>{ "The rules" }</summary>
                        { panel::rules(app.workbench().run()) }
                    </details>
                }
                { marks(app) }
            }
            <div class="answering">
                <p role="status" aria-label="Grade">
                    { marked.map(|it| outcome(it, streak.correction())) }
                    <span class="streak">{ standing }</span>
                </p>
                <Button {label} class={classes!((!exercise_state.is_solved()).then_some("primary"))} {command} />
            </div>
        </>
    }
}

fn outcome(marked: &[Id], correction: Option<&[Id]>) -> Html {
    html! {
        if let Some(movers) = correction {
            <strong class="verdict wrong">{ format!("Not quite. It is {}. ", named(movers)) }</strong>
            { format!("You marked {}. ", named(marked)) }
        } else {
            <strong class="verdict right">{ format!("Right: {}. ", named(marked)) }</strong>
        }
    }
}

/// The same as tapping the graph, for a keyboard and for ears. Each has its clock, for which a
/// small picture may lack the room.
fn marks(app: &App) -> Html {
    let workbench = app.workbench();
    let run = workbench.run();
    let mark = |slot: Slot| {
        let id = workbench.id(slot);
        let mut state = run.state_in_words(slot);
        let stores_clocks = run.model().stores_clocks();
        let clock = stores_clocks.then(|| format!("clock {}", grouped(run.clock(slot))));
        if let Some(clock) = &clock {
            state += &format!(", {clock}");
        }
        let pressed = workbench.selection().ids().contains(&id);
        html! {
            <div class="mark">
                <Button label={id.to_string()} unseen={format!(" ({state})")} {pressed} command={ExerciseCommand::Mark(id)} />
                if let Some(clock) = clock {
                    <small aria-hidden="true">{ clock }</small>
                }
            </div>
        }
    };
    html! {
        <div class="choices" role="group" aria-label="Nodes that move next">
            { for run.topology().nodes().map(mark) }
        </div>
    }
}

/// "node 2", or "nodes 2, 4".
fn named(ids: &[Id]) -> String {
    let numbers: Vec<String> = ids.iter().map(Id::to_string).collect();
    let noun = if ids.len() == 1 { "node" } else { "nodes" };
    format!("{noun} {}", numbers.join(", "))
}
