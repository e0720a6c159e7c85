//! Choosing an algorithm, and its base and its daemon if it takes those.

use yew::prelude::*;

use super::{Choice, Select};
use crate::algorithms::{AlgorithmSpec, Runner};
use crate::app::Command;
use crate::app::overlays::Dialog;
use crate::library::TOPICS;
use crate::model::{Daemon, Keyword};

#[derive(PartialEq, Properties)]
pub struct AlgorithmChoiceProps {
    pub current: AlgorithmSpec,
    /// An entry whose program, if it has one, is on offer too.
    #[prop_or_default]
    pub own: Option<AlgorithmSpec>,
    pub to_command: Callback<AlgorithmSpec, Command>,
    /// Tells several such apart, as in "Algorithm of A".
    #[prop_or_default]
    pub suffix: AttrValue,
    /// Whether each list also leads to the gallery of all algorithms.
    #[prop_or_default]
    pub with_gallery: bool,
    /// These stand in the place of the classic entry, which spares a list of their own.
    #[prop_or_default]
    pub daemons: Option<Vec<Choice>>,
}

/// One list, or two.
#[component]
pub fn AlgorithmChoice(props: &AlgorithmChoiceProps) -> Html {
    let current = &props.current;
    let program = current
        .program()
        .or(props.own.as_ref().and_then(AlgorithmSpec::program));
    let typed = program.map(|program| AlgorithmSpec::of_program(program.clone(), Some(current)));
    let choice = |title: &str, spec: &AlgorithmSpec| {
        Choice::new(
            title.to_owned(),
            spec == current,
            props.to_command.emit(spec.clone()),
        )
    };
    let over_the_same_base = |first: &AlgorithmSpec| {
        let same = first.runner().and_then(|runner| current.under(runner));
        let heading = if first.base.is_some() {
            "Run a base"
        } else {
            "Sleep by themselves"
        };
        choice(first.algorithm.title, same.as_ref().unwrap_or(first)).under(heading)
    };
    let mut firsts: Vec<&AlgorithmSpec> = AlgorithmSpec::algorithms().collect();
    firsts.sort_by_key(|first| first.base.is_some());
    let mut algorithms: Vec<Choice> = firsts.into_iter().map(over_the_same_base).collect();
    if let Some(daemons) = &props.daemons {
        algorithms.retain(|choice| !choice.is_chosen());
        algorithms.extend(
            daemons
                .iter()
                .map(|it| it.clone().under(Runner::Classic.named().title)),
        );
    }
    let mut bases = base_choices(current, |spec| choice(spec.own_title(), spec));
    if let Some(typed) = typed {
        let is_base = typed.base.is_some() && current.base.is_some();
        let list = if is_base { &mut bases } else { &mut algorithms };
        list.push(choice(&format!("{} (yours)", typed.own_title()), &typed));
    }
    for list in [&mut algorithms, &mut bases] {
        if props.with_gallery && !list.is_empty() {
            let open = Command::OpenDialog(Dialog::Algorithms);
            list.push(Choice::new("All, with pictures…", false, open));
        }
    }
    html! {
        <div class="algorithm">
            <Select label={format!("Algorithm{}", props.suffix)} choices={algorithms} />
            if !bases.is_empty() {
                <Select label={format!("Base{}", props.suffix)} choices={bases} />
            }
        </div>
    }
}

/// A choice for this algorithm over each built-in base, by problem.
pub fn base_choices(
    runner: &AlgorithmSpec,
    choice: impl Fn(&AlgorithmSpec) -> Choice,
) -> Vec<Choice> {
    let mut choices = Vec::new();
    for topic in TOPICS {
        let members = topic.among(runner.bases().map(|(_, spec)| spec));
        choices.extend(members.map(|(spec, _)| choice(spec).under(topic.title)));
    }
    choices
}

/// A choice for each daemon.
pub fn daemon_choices(current: Daemon, set: impl Fn(Daemon) -> Command) -> Vec<Choice> {
    let choice =
        |&(_, daemon): &(&str, Daemon)| Choice::new(daemon.title(), daemon == current, set(daemon));
    Daemon::ALL.iter().map(choice).collect()
}
