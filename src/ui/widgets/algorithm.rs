//! Choosing an algorithm, and its base if it takes one.

use yew::prelude::*;

use super::{Choice, Select};
use crate::algorithms::Entry;
use crate::app::Command;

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
        choice(first.algorithm.title, same.as_ref().unwrap_or(first))
    };
    let mut algorithms: Vec<Choice> = Entry::algorithms().map(over_the_same_base).collect();
    let mut bases: Vec<Choice> = current
        .bases()
        .map(|(base, entry)| choice(base.title, entry))
        .collect();
    if let Some(typed) = typed {
        let is_base = typed.base.is_some() && current.base.is_some();
        let list = if is_base { &mut bases } else { &mut algorithms };
        list.push(choice(&format!("{} (yours)", typed.own_title()), &typed));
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
