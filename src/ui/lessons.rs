//! The list of lessons, and the card of one that is under way.

use yew::prelude::*;

use super::widgets::{Button, Card, Glyph, IconButton};
use crate::app::lesson::{Lesson, LessonCommand, Verdict};
use crate::app::work::Workbench;
use crate::app::{Command, Open};
use crate::library::lessons;
use crate::scenario::Caption;

/// The id of the card.
pub const LESSON_CARD: &str = "lesson";

/// The Lessons screen.
#[component]
pub fn LessonList() -> Html {
    html! {
        <main class="sheet">
            <h2>{ "Lessons" }</h2>
            <p class="lead">
                { "Short guided runs on the real simulator. \
                   Predict what happens, watch it, then try it yourself." }
            </p>
            <div class="cards">
                for (index, lesson) in lessons().iter().enumerate() {
                    <Card
                        kicker={format!("Lesson {}", index + 1)}
                        title={lesson.title}
                        summary={lesson.summary}
                        command={Open::Lesson(lesson.name)}
                    />
                }
            </div>
            <p class="hint">
                { "To make your own, add captions to any run in the Captions tab, and share it." }
            </p>
        </main>
    }
}

/// The card, for a lesson as it stands.
pub fn lesson_card(lesson: &Lesson, workbench: &Workbench) -> Html {
    let position = Position {
        step: lesson.step(),
        step_count: lesson.step_count(),
        following: lesson.following().map(|next| next.name),
        is_on_script: lesson.is_on_script(workbench),
    };
    html! {
        <LessonCard
            title={lesson.title()}
            caption={lesson.caption().clone()}
            answer={lesson.answer()}
            verdict={lesson.verdict()}
            {position}
        />
    }
}

/// Where the learner is.
#[derive(Clone, Copy, PartialEq)]
struct Position {
    step: usize,
    step_count: usize,
    /// The name of the next lesson.
    following: Option<&'static str>,
    is_on_script: bool,
}

#[derive(PartialEq, Properties)]
struct LessonCardProps {
    title: String,
    caption: Caption,
    answer: Option<usize>,
    verdict: Option<Verdict>,
    position: Position,
}

#[component]
fn LessonCard(props: &LessonCardProps) -> Html {
    let caption = &props.caption;
    let choices = caption
        .question
        .iter()
        .flat_map(|question| &question.choices);
    html! {
        <section id={LESSON_CARD} class="story lesson" aria-label="Lesson" tabindex="-1">
            <div class="lesson-head">
                <h2>{ &props.title }</h2>
                <IconButton
                    label="Leave the lesson"
                    icon={Glyph::Close}
                    command={LessonCommand::Leave}
                />
            </div>
            <div aria-live="polite">
                if let Some(Verdict { is_right, right_answer }) = &props.verdict {
                    if *is_right {
                        <p class="verdict right">{ format!("Right: {right_answer}") }</p>
                    } else {
                        <p class="verdict">{ format!("Not quite. The answer: {right_answer}") }</p>
                    }
                }
                <p>{ &caption.text }</p>
                if !caption.task.is_empty() {
                    <p class="task"><strong>{ "Try it: " }</strong>{ &caption.task }</p>
                }
            </div>
            <div class="choices">
                for (index, choice) in choices.enumerate() {
                    <Button
                        label={choice.clone()}
                        pressed={props.answer == Some(index)}
                        command={LessonCommand::Answer(index)}
                    />
                }
            </div>
            <LessonFoot position={props.position} asks={caption.question.is_some()} />
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct LessonFootProps {
    position: Position,
    /// The caption is a question, so its choices matter more than going on.
    asks: bool,
}

#[component]
fn LessonFoot(props: &LessonFootProps) -> Html {
    let Position {
        step,
        step_count,
        following,
        is_on_script,
    } = props.position;
    let is_last = step + 1 == step_count;
    let (label, command) = match following {
        _ if !is_last => ("Continue", LessonCommand::GoToStep(step + 1).into()),
        Some(name) => ("Next lesson", Open::Lesson(name).into()),
        None => ("Finish", Command::from(LessonCommand::Leave)),
    };
    let class = classes!((is_last || !props.asks).then_some("primary"));
    html! {
        <div class="lesson-foot">
            <IconButton
                label="Previous caption"
                icon={Glyph::Back}
                disabled={step == 0}
                command={LessonCommand::GoToStep(step.saturating_sub(1))}
            />
            <span class="count">{ format!("{} of {step_count}", step + 1) }</span>
            if !is_on_script {
                <Button
                    label="Return to the lesson"
                    class="link"
                    command={LessonCommand::GoToStep(step)}
                />
            }
            <Button {label} {class} {command} />
        </div>
    }
}
