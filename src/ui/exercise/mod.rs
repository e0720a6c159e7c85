//! The card of an exercise: its statement and hints, the means to answer, and how the answer stands.

mod predict;
mod start;

use yew::prelude::*;

use super::browser::address_of_the_whole_page;
use super::course::onward;
use super::explore::daemon;
use super::widgets::{Button, Glyph, IconButton, Progress, with_code};
use crate::app::exercise::ExerciseCommand;
use crate::app::navigation::Screen;
use crate::app::overlays::Dialog;
use crate::app::{App, Command};
use crate::lab::exercise::{Grade, GradeStatus};
use crate::numbers::counted;
use crate::scenario::exercise::{Challenge, Exercise, Task};

/// The id of the card.
pub const EXERCISE_CARD: &str = "exercise";

/// The card, for the app as it is.
pub fn exercise_card(exercise: &Exercise, app: &App) -> Html {
    let title = &app.workbench().run().scenario().title;
    let hints = exercise
        .hints
        .iter()
        .take(app.exercise_state().hints_shown());
    html! {
        <section id={EXERCISE_CARD} class="story guide exercise" aria-label="Exercise" tabindex="-1">
            <div class="guide-head">
                <span class="badge">{ exercise.task.kind().title() }</span>
                <h2 dir="auto">{ if title.is_empty() { "Exercise" } else { title } }</h2>
                // A frame would have no way back to the answer.
                if !app.is_embedded() {
                    <IconButton label="Leave the exercise" icon={Glyph::Close} command={ExerciseCommand::Leave} />
                }
            </div>
            <div class="guide-words" tabindex="0">
                if !exercise.student.is_empty() {
                    <p class="tally">{ "The answer of " }<bdi>{ &exercise.student }</bdi></p>
                }
                // The lecturer knows it, and needs the room for the answer.
                if !app.is_inspecting() {
                    <p dir="auto">{ with_code(&exercise.statement) }</p>
                }
                <div aria-live="polite">
                    for (index, hint) in hints.enumerate() {
                        <Hint number={index + 1} text={hint.clone()} />
                    }
                </div>
            </div>
            { means(exercise, app) }
            if app.is_inspecting() {
                <div class="lesson-foot">
                    <Button label="Back to the grades" icon={Glyph::Back} class="primary" command={Command::Show(Screen::Grades)} />
                </div>
            } else if !app.is_embedded() || exercise.task.specification().is_none() {
                { foot(exercise, app) }
            }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct HintProps {
    number: usize,
    text: String,
}

/// It scrolls into view as it appears, since the card may be full.
#[component]
fn Hint(props: &HintProps) -> Html {
    let element = use_node_ref();
    use_effect_with(element.clone(), |element| {
        let words = element.cast::<web_sys::Element>();
        if let Some(words) = words.and_then(|it| it.parent_element()?.parent_element()) {
            words.set_scroll_top(words.scroll_height());
        }
    });
    html! {
        <p ref={element} class="task">
            <strong>{ format!("Hint {}: ", props.number) }</strong>
            <bdi>{ with_code(&props.text) }</bdi>
        </p>
    }
}

fn means(exercise: &Exercise, app: &App) -> Html {
    match &exercise.task {
        Task::Predict {
            is_by_name: true, ..
        } if exercise.student.trim().is_empty() => predict::signature(app),
        Task::Predict {
            streak, answers, ..
        } => predict::question(*streak, answers, app),
        Task::Break(challenge) => attempt(challenge, app),
        _ if app.screen() == Screen::Write => Html::default(),
        // A frame has no room for the editor, and would not keep the program.
        _ if app.is_embedded() => html! {
            <a class="answer-outside" href={address_of_the_whole_page()} target="_blank">
                { "Answer it in Cicada" }
            </a>
        },
        _ => {
            html! { <Button label="Edit the program" class="primary" command={Command::Show(Screen::Write)} /> }
        }
    }
}

fn attempt(challenge: &Challenge, app: &App) -> Html {
    let workbench = app.workbench();
    let schedule = &workbench.run().scenario().schedule;
    let choices = schedule.choices().cues().len() as u64;
    let rest = schedule
        .choices()
        .repeat()
        .map_or("Chance picks the rest", |_| "The loop goes on");
    html! {
        <>
            if challenge.sets_start {
                { start::start_table(app.exercise_state().start(), workbench.run()) }
            }
            if challenge.plays_daemon {
                <p class="tally">
                    if choices == 0 {
                        { daemon::instruction(workbench.run()) }{ " " }
                    } else {
                        { format!("You chose {}. {rest}. ", counted(choices, "step")) }
                    }
                    if choices > 0 {
                        <Button label="Take one back" class="link" command={ExerciseCommand::TakeBack} />
                    }
                </p>
            }
            <div role="status" aria-label="Grade">{ app.exercise_state().grade().map(told) }</div>
        </>
    }
}

fn told(grade: &Grade) -> Html {
    let (class, opening) = match grade.outcome {
        GradeStatus::Pass => ("verdict right", "Solved. "),
        GradeStatus::Fail => ("verdict", "Not yet. "),
        GradeStatus::Error => ("verdict wrong", "It cannot be checked: "),
    };
    html! { <p><strong {class}>{ opening }</strong>{ with_code(&grade.reason) }</p> }
}

/// Beneath the editor: what Check has found. Nothing until it has been asked for.
pub fn program_grade(app: &App) -> Html {
    let exercise_state = app.exercise_state();
    let is_working = exercise_state.is_working();
    let tone = match exercise_state.grade().map(|it| it.outcome) {
        _ if is_working => "outdated",
        None => return Html::default(),
        Some(GradeStatus::Pass) => "good",
        Some(GradeStatus::Fail) => "bad",
        Some(GradeStatus::Error) => "open",
    };
    let is_refuted = exercise_state
        .grade()
        .is_some_and(|it| it.counterexample.is_some());
    html! {
        <section class={classes!("proof", tone)} aria-label="Check">
            <div class="proof-text" tabindex="0">
                <div role="status" aria-label="Grade" aria-busy={is_working.to_string()}>
                    { exercise_state.grade().map_or_else(|| html! { <p>{ "Checking…" }</p> }, told) }
                </div>
                if exercise_state.is_reframed() {
                    <p class="hint">{ "The exercise's own lines are changed in your text. Check asks for the same as before; a def that you changed serves only your own rules." }</p>
                }
            </div>
            if is_working {
                <div class="proof-actions">
                    <Progress share={None} />
                    <Button label="Cancel" command={ExerciseCommand::CancelCheck} />
                </div>
            } else if is_refuted {
                <div class="proof-actions">
                    <Button label="Play the counterexample" class="primary" command={ExerciseCommand::PlayCounterexample} />
                    <span class="hint">{ "Then tap a node, to ask why." }</span>
                </div>
            }
        </section>
    }
}

fn foot(exercise: &Exercise, app: &App) -> Html {
    let exercise_state = app.exercise_state();
    let hints_left = exercise
        .hints
        .len()
        .saturating_sub(exercise_state.hints_shown());
    let is_solved = exercise_state.is_solved();
    // A frame saves nothing, so going on would lose the answer.
    let goes_on = is_solved && !app.is_embedded();
    let next = onward(&exercise.key(), app.progress(), app.progress().path()).filter(|_| goes_on);
    html! {
        <div class="lesson-foot">
            // It stays when spent, or Start over would slide under the pointer.
            if !exercise.hints.is_empty() && !is_solved {
                <Button label={format!("Hint ({hints_left})")} disabled={hints_left == 0} command={ExerciseCommand::ShowHint} />
            }
            <Button label="Start over" command={ExerciseCommand::StartOver} />
            <Button
                label="Hand in"
                class={classes!((is_solved && next.is_none()).then_some("primary"))}
                command={Command::OpenDialog(Dialog::HandIn)}
            />
            if let Some((label, command)) = next {
                <Button {label} class="primary" {command} />
            }
        </div>
    }
}
