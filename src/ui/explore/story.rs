//! The words beside the graph: the lesson's caption, or the scenario's own.

use yew::prelude::*;

use crate::algorithms::{Entry, Named};
use crate::app::editing::Edit;
use crate::app::lesson::LessonCommand;
use crate::app::navigation::Screen;
use crate::app::{App, Command, Open, title_of};
use crate::lab::Pair;
use crate::numbers::grouped;
use crate::ui::lessons::lesson_card;
use crate::ui::widgets::Button;

/// The words, for the app as it is.
pub fn story(app: &App) -> Html {
    let workbench = app.workbench();
    if let Some(lesson) = app.lesson() {
        return lesson_card(lesson, workbench);
    }
    let scenario = workbench.run().scenario();
    let why = app
        .panel()
        .wakeup()
        .zip(workbench.inspected())
        .map(|(wakeup, slot)| {
            format!(
                "{} {}: {}",
                scenario.unit().title(),
                grouped(wakeup.round),
                wakeup.sentence(workbench.id(slot))
            )
        });
    html! {
        <Story
            title={title_of(scenario)}
            summary={scenario.caption.clone()}
            {why}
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
fn sleep_buttons(classic: &Entry) -> Html {
    let button = |label: &'static str, transformer: Named| {
        let command = Edit::SwitchAlgorithm(classic.under(transformer)?);
        let hint = format!("Run it under the {} transformer", transformer.name);
        Some(html! { <Button {label} {hint} {command} /> })
    };
    html! {
        <div class="to-sleep" role="group" aria-label="Put it to sleep">
            <span class="hint">{ "Put to sleep:" }</span>
            { button("Simple", Named::SIMPLE) }
            { button("Elaborate", Named::ELABORATE) }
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
    /// The inspected node's last wake-up. It shows only where the inspector is out of sight.
    why: Option<String>,
    has_program: bool,
    has_captions: bool,
    is_presenting: bool,
    children: Html,
}

#[component]
fn Story(props: &StoryProps) -> Html {
    html! {
        <>
            <div class="story">
                <h2>{ &props.title }</h2>
                if let Some(why) = &props.why {
                    <p class="why">{ why }</p>
                }
                if !props.summary.is_empty() {
                    <p>{ &props.summary }</p>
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
