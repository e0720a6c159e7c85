//! The card of a lesson that is under way.

use yew::prelude::*;

use super::course::onward;
use super::widgets::{Button, Glyph, IconButton};
use crate::app::Command;
use crate::app::course::{Path, Progress};
use crate::app::document::Workbench;
use crate::app::lesson::{Lesson, LessonCommand, QuizResult};
use crate::app::mentions::mentions;
use crate::model::Metric;
use crate::numbers::{counted, grouped};
use crate::scenario::Caption;

/// The id of the card.
pub const LESSON_CARD: &str = "lesson";

/// The card, for a lesson as it stands.
pub fn lesson_card(
    lesson: &Lesson,
    workbench: &Workbench,
    progress: &Progress,
    is_embedded: bool,
) -> Html {
    let run = workbench.run();
    let tally = match lesson.heading_for() {
        Some(step) => {
            let end = run.unit().at(lesson.caption_at(step).round);
            format!("Playing to {end}. Press again to skip.")
        }
        None if run.model().measures(Metric::Awake) => {
            let wakes = run.cost(Metric::Awake);
            // Nodes go on waking, and the count does not.
            match run.legitimate_at() {
                Some(_) if wakes == 0 => String::new(),
                Some(_) => format!(
                    "The repair woke the busiest node {}",
                    counted(wakes, "time")
                ),
                None => format!("Wake-ups of the busiest node: {}", grouped(wakes)),
            }
        }
        None => {
            let moves = grouped(run.cost(Metric::Moves));
            // Nodes may go on moving, and the count does not.
            match run.legitimate_at() {
                Some(0) => String::new(),
                Some(_) => format!("Moves that it took to be legitimate: {moves}"),
                None => format!("Moves: {moves}"),
            }
        }
    };
    let number = progress
        .lesson_number(&lesson.key())
        .map(|it| format!("{it}. "));
    let is_leaving = lesson
        .heading_for()
        .is_some_and(|step| step != lesson.step());
    html! {
        <section id={LESSON_CARD} class="story guide lesson" aria-label="Lesson" tabindex="-1">
            <div class="guide-head">
                <h2 dir="auto">{ number }{ lesson.title() }</h2>
                // A frame would have no way back to it.
                if !is_embedded {
                    <IconButton label="Leave the lesson" icon={Glyph::Close} command={LessonCommand::Leave} />
                }
            </div>
            <div class={classes!("guide-words", is_leaving.then_some("leaving"))} tabindex="0" aria-live="polite">
                <LessonWords caption={lesson.caption().clone()} verdict={lesson.verdict()} {is_embedded} />
            </div>
            { choices(lesson, is_leaving) }
            <div class="tally">{ tally }</div>
            { foot(lesson, workbench, progress, is_embedded) }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct LessonWordsProps {
    caption: Caption,
    verdict: Option<QuizResult>,
    is_embedded: bool,
}

#[component]
fn LessonWords(props: &LessonWordsProps) -> Html {
    let caption = &props.caption;
    let verdict = props.verdict.as_ref().map(|verdict| {
        let (class, opening) = match verdict.is_right {
            Some(true) => ("verdict right", "Right: "),
            Some(false) => ("verdict wrong", "Not quite. The answer: "),
            None => ("verdict", "The answer: "),
        };
        html! { <p {class}>{ opening }<bdi>{ &verdict.right_answer }</bdi></p> }
    });
    // A frame has no other screens to go to.
    let can_follow =
        |command: &Command| !(props.is_embedded && matches!(command, Command::Show(_)));
    html! {
        <>
            { verdict }
            <p dir="auto">{ &caption.text }</p>
            if !caption.task.is_empty() {
                <p class="task">
                    <strong>{ "Try it: " }</strong>
                    <bdi>
                        for (words, command) in mentions(&caption.task) {
                            if let Some(command) = command.filter(can_follow) {
                                <Button label={words.to_owned()} class="link" {command} />
                            } else {
                                { words }
                            }
                        }
                    </bdi>
                </p>
            }
        </>
    }
}

/// They are closed once the outcome is playing.
fn choices(lesson: &Lesson, is_closed: bool) -> Html {
    let choices = lesson
        .caption()
        .question
        .iter()
        .flat_map(|question| &question.choices);
    html! {
        <div class="choices">
            for (index, choice) in choices.enumerate() {
                <Button
                    label={choice.clone()}
                    pressed={lesson.answer() == Some(index)}
                    disabled={is_closed}
                    command={LessonCommand::Answer(index)}
                />
            }
        </div>
    }
}

fn foot(lesson: &Lesson, workbench: &Workbench, progress: &Progress, is_embedded: bool) -> Html {
    let (step, step_count) = (lesson.step(), lesson.step_count());
    let is_playing = lesson.heading_for().is_some();
    let is_last = !lesson.goes_on();
    // A frame has only the graph, which is no room for an exercise.
    let path = if is_embedded {
        Path::Paper
    } else {
        progress.path()
    };
    let (label, command) = match onward(&lesson.key(), progress, path) {
        _ if !is_last => ("Continue", LessonCommand::Continue.into()),
        Some(onward) => onward,
        None if is_embedded => ("Start again", LessonCommand::GoToStep(0).into()),
        None => ("Finish", Command::from(LessonCommand::Leave)),
    };
    // A question's choices matter more than going on.
    let asks = lesson.caption().question.is_some();
    let class = classes!((is_last || is_playing || !asks).then_some("primary"));
    html! {
        <div class="lesson-foot">
            <IconButton
                label="Previous caption"
                icon={Glyph::Back}
                disabled={step == 0}
                command={LessonCommand::GoToStep(step.saturating_sub(1))}
            />
            <span class="count">{ format!("{} of {step_count}", step + 1) }</span>
            if !lesson.is_on_script(workbench) {
                <Button
                    label="Return to the lesson"
                    class="link"
                    command={LessonCommand::GoToStep(step)}
                />
            }
            <Button {label} {class} icon={is_playing.then_some(Glyph::Skip)} {command} />
        </div>
    }
}
