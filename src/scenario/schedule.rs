//! What a scenario says of its daemon: the kind, and the steps that it dictates.

use std::sync::Arc;

use serde::Serialize;

use crate::error::{Result, bail};
use crate::model::Daemon;
use crate::network::Id;

/// The nodes that move in a step, as far as they are enabled.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Choice {
    pub step: u64,
    pub nodes: Vec<Id>,
}

/// A daemon and its choices. The default leaves all to the algorithm's own daemon.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schedule {
    pub kind: Option<Daemon>,
    /// In order of step, at most one for each.
    choices: Arc<Vec<Choice>>,
    /// The first and the last of the steps whose choices repeat for ever.
    repeat: Option<[u64; 2]>,
}

impl Schedule {
    /// A daemon that is left to itself.
    pub fn of(kind: Option<Daemon>) -> Self {
        Self {
            kind,
            ..Self::default()
        }
    }

    /// Steps count from 1.
    pub fn new(
        kind: Option<Daemon>,
        mut choices: Vec<Choice>,
        repeat: Option<[u64; 2]>,
    ) -> Result<Self> {
        choices.sort_by_key(|choice| choice.step);
        if let Some(pair) = choices.windows(2).find(|it| it[0].step == it[1].step) {
            bail!(
                "choices: step {} has two; list all its nodes in one",
                pair[0].step
            );
        }
        if let Some([first, last]) = repeat.filter(|[first, last]| first > last) {
            bail!("loop: it ends at step {last}, before it begins at step {first}");
        }
        Ok(Self {
            kind,
            choices: Arc::new(choices),
            repeat,
        })
    }

    /// These nodes move in steps 1, 2 and so on. The last `period` steps then repeat, if any.
    pub fn playing(kind: Option<Daemon>, steps: Vec<Vec<Id>>, period: Option<u64>) -> Self {
        let last = steps.len() as u64;
        let choices = (1..).zip(steps).map(|(step, nodes)| Choice { step, nodes });
        Self {
            kind,
            choices: Arc::new(choices.collect()),
            repeat: period.map(|period| [last + 1 - period, last]),
        }
    }

    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }

    pub fn repeat(&self) -> Option<[u64; 2]> {
        self.repeat
    }

    /// The nodes that are chosen for a step; none if the kind picks.
    pub fn chosen(&self, step: u64) -> &[Id] {
        let step = match self.repeat {
            Some([first, last]) if step > last => first + (step - first) % (last - first + 1),
            _ => step,
        };
        let index = self.choices.binary_search_by_key(&step, |it| it.step);
        index.map_or(&[], |index| &self.choices[index].nodes)
    }

    /// The choices that may be used after step `from`, up to step `to`.
    pub fn in_play(&self, from: u64, to: u64) -> &[Choice] {
        let [first, last] = self.repeat.unwrap_or([u64::MAX; 2]);
        let from = if to > last {
            from.min(first.saturating_sub(1))
        } else {
            from
        };
        let count_up_to = |step| self.choices.partition_point(|it| it.step <= step);
        let begin = count_up_to(from);
        &self.choices[begin..count_up_to(to.min(last)).max(begin)]
    }

    /// The first step after this one that breaks the schedule's pattern: a choice before the loop,
    /// or the beginning of the loop.
    pub fn next_break(&self, step: u64) -> Option<u64> {
        let next = self.choices.partition_point(|it| it.step <= step);
        let choice = self.choices.get(next).map(|it| it.step);
        match self.repeat {
            None => choice,
            Some([first, _]) => (step < first).then(|| first.min(choice.unwrap_or(first))),
        }
    }

    /// The period of the schedule from this step to its next break.
    pub fn period(&self, step: u64) -> u64 {
        match self.repeat {
            Some([first, last]) if step >= first => last - first + 1,
            _ => 1,
        }
    }

    /// The same schedule from after `step`, with the steps counted from 1 again.
    pub fn after(&self, step: u64) -> Self {
        let Some([first, last]) = self.repeat else {
            let later = self.choices.iter().filter(|it| it.step > step);
            return self.with_choices(later.map(|it| it.at(it.step - step)), None);
        };
        let period = last - first + 1;
        // A choice within the loop stands for its next turn.
        let next_turn = |choice: &Choice| match choice.step {
            at if at > last => None,
            at if at > step => Some(choice.at(at - step)),
            at if at >= first => Some(choice.at(period - (step - at) % period)),
            _ => None,
        };
        let first = first.saturating_sub(step).max(1);
        let choices = self.choices.iter().filter_map(next_turn);
        self.with_choices(choices, Some([first, first + period - 1]))
    }

    /// The same choices up to `step`, after which the kind picks. A loop is written out that far.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn until(&self, step: u64) -> Result<Self> {
        const MOST_WRITTEN_OUT: usize = 10_000;
        let [first, last] = self.repeat.unwrap_or([u64::MAX; 2]);
        let made = self.choices.iter().filter(|it| it.step <= last.min(step));
        let mut choices: Vec<Choice> = made.clone().cloned().collect();
        for choice in made.filter(|it| it.step >= first) {
            let period = last - first + 1;
            let turns = (1..).map(|lap| choice.step + lap * period);
            for turn in turns.take_while(|&turn| turn <= step) {
                if choices.len() > self.choices.len() + MOST_WRITTEN_OUT {
                    bail!(
                        "the loop has gone round too often to be written out; go back to an earlier step"
                    );
                }
                choices.push(choice.at(turn));
            }
        }
        Ok(self.with_choices(choices.into_iter(), None))
    }

    /// How many of its choices are still to come after `step`, each counted once.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn choices_after(&self, step: u64) -> usize {
        let [first, last] = self.repeat.unwrap_or([u64::MAX; 2]);
        let is_to_come = |it: &&Choice| it.step <= last && (it.step > step || it.step >= first);
        self.choices.iter().filter(is_to_come).count()
    }

    /// With this choice too. It is later than all others.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn followed_by(mut self, choice: Choice) -> Self {
        Arc::make_mut(&mut self.choices).push(choice);
        self
    }

    fn with_choices(
        &self,
        choices: impl Iterator<Item = Choice>,
        repeat: Option<[u64; 2]>,
    ) -> Self {
        let mut choices: Vec<Choice> = choices.collect();
        choices.sort_by_key(|choice| choice.step);
        Self {
            kind: self.kind,
            choices: Arc::new(choices),
            repeat,
        }
    }
}

impl Choice {
    /// The same nodes in another step.
    fn at(&self, step: u64) -> Self {
        Self {
            step,
            nodes: self.nodes.clone(),
        }
    }
}
