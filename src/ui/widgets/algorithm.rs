//! Choosing an algorithm, and its base if it takes one.

use yew::prelude::*;

use super::{Choice, Select};
use crate::algorithms::Entry;
use crate::app::Command;

#[derive(PartialEq, Properties)]
pub struct AlgorithmChoiceProps {
    pub current: Entry,
    pub to_command: Callback<Entry, Command>,
    /// Tells several such apart, as in "Algorithm of A".
    #[prop_or_default]
    pub suffix: AttrValue,
}

/// One list, or two.
#[component]
pub fn AlgorithmChoice(props: &AlgorithmChoiceProps) -> Html {
    let current = props.current;
    let choice = |title, entry| Choice::new(title, entry == current, props.to_command.emit(entry));
    let over_the_same_base = |first: Entry| {
        let same = first.bases().find(|&(base, _)| Some(base) == current.base);
        same.map_or(first, |(_, entry)| entry)
    };
    let algorithms: Vec<Choice> = Entry::algorithms()
        .map(|first| choice(first.algorithm.title, over_the_same_base(first)))
        .collect();
    let bases: Vec<Choice> = current
        .bases()
        .map(|(base, entry)| choice(base.title, entry))
        .collect();
    html! {
        <div class="algorithm">
            <Select label={format!("Algorithm{}", props.suffix)} choices={algorithms} />
            if !bases.is_empty() {
                <Select label={format!("Base{}", props.suffix)} choices={bases} />
            }
        </div>
    }
}
