//! The choice of algorithm and network for a search or a check, over the start on screen.

use yew::prelude::*;

use super::parts::{Status, diagram_canvas, legend, pin_field};
use crate::app::Command;
use crate::app::lab::{LabCommand, Subject, SubjectCommand};
use crate::scene::Theme;
use crate::ui::widgets::{AlgorithmChoice, Choice, daemon_choices, labelled_select};

fn change(command: SubjectCommand) -> Command {
    LabCommand::Subject(command).into()
}

/// The subject, with a title and a caption for the start on screen, and anything that goes beside that.
pub fn figure_source(
    subject: &Subject,
    title: &str,
    caption: &str,
    beside: Html,
    theme: &'static Theme,
) -> Html {
    let choice = |(network, name): (usize, String)| {
        let command = change(SubjectCommand::ChooseNetwork(network));
        Choice::new(name, network == subject.network(), command)
    };
    let networks: Vec<Choice> = subject
        .network_names()
        .into_iter()
        .enumerate()
        .map(choice)
        .collect();
    let set_daemon = |daemon| change(SubjectCommand::SetDaemon(daemon));
    let daemon = subject.given().scenario().daemon();
    let daemons = daemon.map(|current| daemon_choices(current, set_daemon));
    let pin = |name: &str| {
        let name = name.to_owned();
        move |value| change(SubjectCommand::Pin(name.clone(), value))
    };
    html! {
        <div class="exhibit">
            <div class="lab-bar">
                <AlgorithmChoice
                    current={subject.given().scenario().algorithm.clone()}
                    own={subject.own_algorithm().clone()}
                    {daemons}
                    to_command={|spec| change(SubjectCommand::SetAlgorithm(spec))}
                />
                { labelled_select("Network", networks) }
                <>
                    for name in subject.parameters() {
                        { pin_field(subject.given(), name, "", pin(name)) }
                    }
                </>
            </div>
            <p class="hint remark">{ subject.note() }</p>
            <div class="caption"><h2>{ title }</h2><p>{ caption }</p></div>
            <div class="figures">
                <div class="exhibit">
                    { diagram_canvas(0, subject.diagram()) }
                    { legend(&[subject.diagram()], theme) }
                </div>
                { beside }
            </div>
        </div>
    }
}

/// What the results beneath it belong to.
pub fn subject_line(words: String) -> Html {
    html! { <Status name="Subject" class="subject">{ words }</Status> }
}
