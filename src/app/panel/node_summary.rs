//! Why a node is as it is, in a sentence that holds whatever has struck since it last woke.

use crate::engine::{Run, Wakeup};
use crate::network::Slot;
use crate::scenario::Action;

/// What explains a node.
#[derive(Clone, Debug, PartialEq)]
pub enum NodeSummary {
    /// Its last wake-up, in this round.
    Acted { round: u64, sentence: String },
    /// It has not woken yet, or what it wrote is gone.
    Passive(String),
}

impl NodeSummary {
    /// Nothing while the wake-up is still being worked out.
    pub fn of(run: &Run, slot: Slot, wakeup: Option<&Wakeup>) -> Option<Self> {
        let id = run.topology().id(slot);
        let timer = run.timer(slot);
        let acted = run.unit().has_acted();
        let stores_clocks = run.model().stores_clocks();
        let next = if stores_clocks {
            format!(" It wakes in {}.", run.unit().at(timer.next_wake))
        } else {
            String::new()
        };
        if timer.last_wake == 0 {
            let next = match run.enabled_by(slot) {
                Some(rule) => format!(" The guard of its rule {rule} holds, so it may."),
                None if run.model().has_daemon() => " No rule lets it.".into(),
                None => next,
            };
            return Some(Self::Passive(format!(
                "Node {id} has not {acted} yet.{next}"
            )));
        }
        let wakeup = wakeup?;
        let is_overwritten = run.named_values(slot) != wakeup.after
            || stores_clocks && timer.next_wake != wakeup.round + wakeup.sleep;
        if is_overwritten && let Some(event) = last_event(run, wakeup.round, &[slot]) {
            return Some(Self::Passive(format!(
                "Node {id} did not choose its state: {event} set it, and it has not {acted} since.{next}"
            )));
        }
        let mut sentence = wakeup.sentence(id);
        let nearby = [run.topology().neighbors(slot), &[slot]].concat();
        if let Some(event) = last_event(run, wakeup.round, &nearby) {
            sentence += &format!(" That was before {event}.");
        }
        Some(Self::Acted {
            round: wakeup.round,
            sentence,
        })
    }

    /// The sentence on its own, away from the Node tab.
    pub fn tell(self, run: &Run) -> String {
        match self {
            Self::Acted { round, sentence } => {
                format!(
                    "{} {}: {sentence}",
                    run.unit().title(),
                    crate::numbers::grouped(round)
                )
            }
            Self::Passive(sentence) => sentence,
        }
    }
}

/// The latest event from `since` up to now that touched any of `slots`, in words.
fn last_event(run: &Run, since: u64, slots: &[Slot]) -> Option<String> {
    let touches = |sites: &[Slot]| slots.iter().any(|slot| sites.binary_search(slot).is_ok());
    let (round, mut actions, _) = run
        .event_rounds()
        .filter(|(round, _, sites)| (since..=run.round()).contains(round) && touches(sites))
        .last()?;
    let is_fault = actions.any(|action| matches!(action, Action::Set(..)));
    let kind = if is_fault { "fault" } else { "edit" };
    Some(format!("the {kind} of {}", run.unit().at(round)))
}
