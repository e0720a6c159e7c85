//! Controls that every screen shares.

mod algorithm;
mod button;
mod choices;
mod claims;
mod fields;
mod icons;
mod legend;
mod legitimacy;
mod menu;
mod modal;
mod refusal;
mod slider;
mod tabs;
mod text_input;
mod transport;

pub use algorithm::{AlgorithmChoice, base_choices, daemon_choices};
pub use button::{Button, IconButton, NodeChip};
pub use choices::{Checkbox, Choice, Select, labelled_select};
pub use claims::{claim_mark, line_mark, warning};
pub use fields::{Field, Labelled, NumberField, OptionalNumberField, WordsField, signed_field};
pub use icons::{Glyph, Icon};
pub use legend::{Legend, LegendSource, SwatchImage};
pub use legitimacy::{Legitimacy, RunStatus};
pub use menu::{MenuButton, NamedMenu, menu_id};
pub use modal::{Modal, show_modal};
pub use refusal::Refusals;
pub use slider::Slider;
pub use tabs::{Tab, Tabs};
pub use transport::Transport;

use yew::html::IntoPropValue;
use yew::prelude::*;

use crate::app::course::CourseCommand;
use crate::app::editing::{Edit, FaultCommand};
use crate::app::exercise::ExerciseCommand;
use crate::app::export::ExportCommand;
use crate::app::grading::GradingCommand;
use crate::app::import::ImportCommand;
use crate::app::lab::LabCommand;
use crate::app::lesson::LessonCommand;
use crate::app::map::MapCommand;
use crate::app::network_form::NetworkCommand;
use crate::app::panel::PanelCommand;
use crate::app::panes::PaneCommand;
use crate::app::player::Control;
use crate::app::share::ShareCommand;
use crate::app::stage::StageCommand;
use crate::app::timeline::TimelineCommand;
use crate::app::welcome::WelcomeCommand;
use crate::app::writer::WriteCommand;
use crate::app::{Command, Open, StorageCommand};

/// The way to the app, and all that a component can reach beside its props.
#[hook]
pub fn use_send() -> Callback<Command> {
    use_context().unwrap_or_default()
}

/// A handler that sends what `read` makes of an event, if anything.
pub fn sending<E: 'static, C: 'static>(
    send: &Callback<C>,
    read: impl Fn(&E) -> Option<C> + 'static,
) -> Callback<E> {
    let send = send.clone();
    Callback::from(move |event| {
        if let Some(command) = read(&event) {
            send.emit(command);
        }
    })
}

macro_rules! as_command_props {
    ($($part:ty),*) => {$(
        impl IntoPropValue<Command> for $part {
            fn into_prop_value(self) -> Command {
                self.into()
            }
        }
    )*};
}

as_command_props! {
    Control, CourseCommand, Edit, ExerciseCommand, ExportCommand, FaultCommand, GradingCommand, ImportCommand, LabCommand, LessonCommand,
    MapCommand, NetworkCommand, Open, PaneCommand, PanelCommand, ShareCommand, StageCommand, StorageCommand,
    TimelineCommand, WelcomeCommand, WriteCommand
}

/// Sets what stands between backticks as code.
pub fn with_code(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => html! { { part } },
        _ => html! { <code>{ part }</code> },
    };
    text.split('`').enumerate().map(part).collect()
}

/// The value of an ARIA attribute.
pub fn aria_bool(value: bool) -> &'static str {
    if value { "true" } else { "false" }
}

#[derive(PartialEq, Properties)]
pub struct ProgressProps {
    /// Nothing if it is not known.
    pub share: Option<f64>,
}

/// A bar for work under way.
#[component]
pub fn Progress(props: &ProgressProps) -> Html {
    let value = props
        .share
        .map(|share| ((share * 1000.0) as u32).to_string());
    html! { <progress aria-label="Progress" max="1000" {value} /> }
}

#[derive(PartialEq, Properties)]
pub struct ProblemProps {
    pub text: Option<String>,
}

/// Why something was refused, if it was.
#[component]
pub fn Problem(props: &ProblemProps) -> Html {
    html! {
        if let Some(text) = &props.text {
            <p class="problem" role="alert">{ text }</p>
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct CardProps {
    pub kicker: AttrValue,
    pub title: AttrValue,
    pub summary: AttrValue,
    pub command: Command,
    #[prop_or_default]
    pub class: Classes,
    /// A picture, as SVG. It must hold no text of the user's.
    #[prop_or_default]
    pub thumbnail: Option<AttrValue>,
}

/// Something to open, in a grid of its like.
#[component]
pub fn Card(props: &CardProps) -> Html {
    let onclick = button::use_command(&props.command);
    html! {
        <button type="button" class={classes!("card", props.class.clone(), props.thumbnail.as_ref().map(|_| "pictured"))} {onclick}>
            if let Some(svg) = &props.thumbnail {
                <SwatchImage {svg} />
            }
            <small>{ &props.kicker }</small>
            <strong>{ &props.title }</strong>
            <span>{ &props.summary }</span>
        </button>
    }
}
