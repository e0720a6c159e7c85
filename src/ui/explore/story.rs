//! The words beside the graph: the lesson's caption, the welcome, or the scenario's own.

use yew::prelude::*;

use super::welcome::Welcome;
use crate::algorithms::{AlgorithmSpec, Runner};
use crate::app::editing::Edit;
use crate::app::lesson::LessonCommand;
use crate::app::navigation::Screen;
use crate::app::{App, Command, Open, title_of};
use crate::lab::Pair;
use crate::library::goal;
use crate::ui::exercise::exercise_card;
use crate::ui::lessons::lesson_card;
use crate::ui::widgets::Button;

/// What the algorithm is to achieve.
pub fn goal_line(app: &App) -> Html {
    let goal = goal(&app.workbench().run().scenario().algorithm);
    html! { <p class="goal" title={goal.clone()}><b>{ "Goal: " }</b>{ goal }{ "." }</p> }
}

/// The words, for the app as it is.
pub fn story(app: &App) -> Html {
    let workbench = app.workbench();
    if let Some(lesson) = app.lesson() {
        return lesson_card(lesson, workbench, app.progress(), app.is_embedded());
    }
    if let Some(exercise) = app.exercise() {
        return exercise_card(exercise, app);
    }
    if let Some(step) = app.welcome() {
        let is_touring = workbench.player().tour_end().is_some();
        return html! { <Welcome {step} {is_touring}>{ goal_line(app) }</Welcome> };
    }
    let scenario = workbench.run().scenario();
    html! {
        <Story
            title={title_of(scenario)}
            summary={scenario.caption.clone()}
            goal={goal_line(app)}
            has_program={scenario.algorithm.program().is_some()}
            has_captions={!scenario.captions.is_empty()}
            is_presenting={app.is_presenting()}
        >
            if scenario.algorithm.is_classic() && !app.is_presenting() {
                { sleep_buttons(&scenario.algorithm) }
            }
        </Story>
    }
}

/// From a base under a daemon to the same base asleep.
fn sleep_buttons(classic: &AlgorithmSpec) -> Html {
    let button = |label: &'static str, transformer: Runner| {
        let command = Edit::SwitchAlgorithm(classic.under(transformer)?);
        let hint = format!("Run it under the {} transformer", transformer.named().name);
        Some(html! { <Button {label} {hint} {command} /> })
    };
    html! {
        <div class="to-sleep" role="group" aria-label="Put it to sleep">
            <span class="hint">{ "Put to sleep:" }</span>
            { button("Simple", Runner::Simple) }
            { button("Elaborate", Runner::Elaborate) }
            <Button
                label="Compare"
                hint="Play it under both transformers, with their energy"
                command={Command::Compare(Pair::Transformers)}
            />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct StoryProps {
    title: String,
    summary: String,
    goal: Html,
    has_program: bool,
    has_captions: bool,
    is_presenting: bool,
    children: Html,
}

#[component]
fn Story(props: &StoryProps) -> Html {
    html! {
        <>
            <div class="story" tabindex="0">
                <h2 dir="auto">{ &props.title }</h2>
                { props.goal.clone() }
                if !props.summary.is_empty() {
                    <p class="summary" dir="auto">{ &props.summary }</p>
                } else if props.has_program && !props.is_presenting {
                    <Button label="Edit the program" class="link" command={Command::Show(Screen::Write)} />
                } else if !props.is_presenting {
                    <Button
                        label="Open this algorithm's example"
                        class="link"
                        command={Open::OwnExample}
                    />
                }
                if props.has_captions {
                    <Button label="Follow the captions" class="link" command={LessonCommand::Follow} />
                }
            </div>
            { props.children.clone() }
        </>
    }
}
