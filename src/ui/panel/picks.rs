//! What each `any` picked, and what it is to pick next.

use yew::prelude::*;

use crate::app::editing::Edit;
use crate::app::player::{Control, SeekTarget};
use crate::engine::Run;
use crate::model::Offer;
use crate::network::Id;
use crate::numbers::{counted, grouped};
use crate::ui::widgets::{Button, Choice, Select};

/// The most nodes that are listed, and the most items that are buttons and not a list.
const LISTED: usize = 16;
const MOST_BUTTONS: usize = 6;

/// Of a turn that has been taken.
pub fn picked(offers: &[Offer]) -> Html {
    let told = |offer: &Offer| {
        let item = offer.items.get(&offer.taken)?;
        Some(format!(
            "Its “any” picked {item}, among {}.",
            counted(offer.size, "item")
        ))
    };
    html! {
        for sentence in offers.iter().filter(|it| it.is_adversarial).filter_map(told) {
            <p class="hint">{ sentence }</p>
        }
    }
}

/// For someone who plays the daemon.
pub fn picker(run: &Run) -> Html {
    let turns: Vec<_> = run.offers().take(LISTED).collect();
    let goes_by_itself = !run.scenario().has_choice();
    let time = format!("{} {}", run.unit(), grouped(run.next_wake()));
    let has_turn = run.next_wake() != u64::MAX;
    html! {
        <>
            if goes_by_itself && has_turn {
                <div class="heading">
                    <h3>{ if turns.is_empty() { format!("Nothing to pick in {time}") } else { format!("Your picks for {time}") } }</h3>
                    <Button label="Go on" class="primary" command={Control::Seek(SeekTarget::NextWake)} />
                </div>
            }
            for (slot, offers) in turns {
                for index in (0..offers.len()).filter(|&it| offers[it].is_adversarial) {
                    { items(run.topology().id(slot), &offers, index) }
                }
            }
        </>
    }
}

/// The items of the offer with this index.
fn items(node: Id, offers: &[Offer], index: usize) -> Html {
    let offer = &offers[index];
    let name = match offers.len() {
        1 => format!("Node {node} takes"),
        _ => format!("Node {node}, pick {}, takes", index + 1),
    };
    let taking = |item: u64| {
        let mut items: Vec<u64> = offers.iter().map(|it| it.taken).collect();
        items[index] = item;
        Edit::Pick(node, items)
    };
    let choice = |(&item, shown): (&u64, &String)| {
        Choice::new(shown.clone(), item == offer.taken, taking(item))
    };
    html! {
        <div class="chips" role="group" aria-label={name.clone()}>
            <span class="hint">{ &name }</span>
            if offer.items.len() > MOST_BUTTONS {
                <Select label={name.clone()} choices={offer.items.iter().map(choice).collect::<Vec<_>>()} />
            } else {
                for (&item, shown) in &offer.items {
                    <Button label={shown.clone()} class="chip enabled" pressed={item == offer.taken} command={taking(item)} />
                }
            }
        </div>
    }
}
