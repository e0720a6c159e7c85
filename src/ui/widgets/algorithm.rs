//! Choosing an algorithm, and its base and its daemon if it takes those.

use yew::prelude::*;

use super::{Choice, Select};
use crate::algorithms::{Entry, Named};
use crate::app::Command;
use crate::app::overlays::Dialog;
use crate::library::TOPICS;
use crate::model::{Daemon, Word};

#[derive(PartialEq, Properties)]
pub struct AlgorithmChoiceProps {
    pub current: Entry,
    /// An entry whose program, if it has one, is on offer too.
    #[prop_or_default]
    pub own: Option<Entry>,
    pub to_command: Callback<Entry, Command>,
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
        .or(props.own.as_ref().and_then(Entry::program));
    let typed = program.map(|program| Entry::of_program(program.clone(), Some(current)));
    let choice = |title: &str, entry: &Entry| {
        Choice::new(
            title.to_owned(),
            entry == current,
            props.to_command.emit(entry.clone()),
        )
    };
    let over_the_same_base = |first: &Entry| {
        let same = current.under(first.algorithm);
        let heading = if first.base.is_some() {
            "Run a base"
        } else {
            "Sleep by themselves"
        };
        choice(first.algorithm.title, same.as_ref().unwrap_or(first)).under(heading)
    };
    let mut firsts: Vec<&Entry> = Entry::algorithms().collect();
    firsts.sort_by_cached_key(|first| u64::from(first.base.is_some()));
    let mut algorithms: Vec<Choice> = firsts.into_iter().map(over_the_same_base).collect();
    if let Some(daemons) = &props.daemons {
        algorithms.retain(|choice| !choice.is_chosen());
        algorithms.extend(
            daemons
                .iter()
                .map(|it| it.clone().under(Named::CLASSIC.title)),
        );
    }
    let mut bases = base_choices(current, |entry| choice(entry.own_title(), entry));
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
pub fn base_choices(runner: &Entry, choice: impl Fn(&Entry) -> Choice) -> Vec<Choice> {
    let mut choices = Vec::new();
    for topic in TOPICS {
        let members = topic.among(runner.bases().map(|(_, entry)| entry));
        choices.extend(members.map(|(entry, _)| choice(entry).under(topic.title)));
    }
    choices
}

/// A choice for each daemon.
pub fn daemon_choices(current: Daemon, set: impl Fn(Daemon) -> Command) -> Vec<Choice> {
    let choice =
        |&(_, daemon): &(&str, Daemon)| Choice::new(daemon.title(), daemon == current, set(daemon));
    Daemon::ALL.iter().map(choice).collect()
}
