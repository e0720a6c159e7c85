//! What a newcomer reads first: what this is, what the goal is, and the one thing to press.

use yew::prelude::*;

use crate::app::welcome::{WelcomeCommand, WelcomeStep};
use crate::ui::widgets::{Button, Glyph, IconButton};

#[derive(PartialEq, Properties)]
pub struct WelcomeProps {
    pub step: WelcomeStep,
    pub is_touring: bool,
    /// The goal.
    pub children: Html,
}

/// The card.
#[component]
pub fn Welcome(props: &WelcomeProps) -> Html {
    let (words, label, icon, command) = match props.step {
        WelcomeStep::Arrived => (
            "This is self-stabilization: from any corrupted state, these nodes put things right \
             by themselves, though each is asleep most of the time.",
            "Watch it repair itself",
            Glyph::Play,
            WelcomeCommand::Watch,
        ),
        WelcomeStep::Converged => (
            "Repaired. Each node only woke now and then, and looked at its neighbors. But would \
             that work from any state at all?",
            "Break it",
            Glyph::Fault,
            WelcomeCommand::Break,
        ),
        WelcomeStep::Broken => (
            "A fault has struck, and nobody is told. The nodes must find out for themselves, as \
             they wake.",
            "Watch it recover",
            Glyph::Play,
            WelcomeCommand::Watch,
        ),
        WelcomeStep::Recovered => (
            "Right again, though nobody wrote any code for that fault. How can a simple rule \
             recover from everything?",
            "Take lesson 1",
            Glyph::Page,
            WelcomeCommand::TakeLesson,
        ),
    };
    let skips = props.is_touring && command == WelcomeCommand::Watch;
    let (label, icon) = if skips {
        ("Skip ahead", Glyph::Skip)
    } else {
        (label, icon)
    };
    html! {
        <section class="story guide welcome" aria-label="Welcome">
            <div class="guide-head">
                <h2>{ "Networks that repair themselves" }</h2>
                <IconButton label="Hide this introduction" icon={Glyph::Close} command={WelcomeCommand::Dismiss} />
            </div>
            <div class="guide-words" tabindex="0">
                <p aria-live="polite">{ words }</p>
                { props.children.clone() }
            </div>
            <Button {label} {icon} class="primary" {command} />
        </section>
    }
}
