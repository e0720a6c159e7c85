//! What a scenario says of its adversary: the kind of daemon, the steps that it dictates, and what each
//! `any` or `random` takes.

use serde::Serialize;

use super::script::{Cue, Script};
use crate::error::{Result, bail};
use crate::model::Daemon;
use crate::network::Id;

/// The nodes that move in a step, as far as they are enabled.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Choice {
    pub step: u64,
    pub nodes: Vec<Id>,
}

/// The items that a node's first, second, … `any` or `random` takes in a round, by index.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Pick {
    pub round: u64,
    pub node: Id,
    pub items: Vec<u64>,
}

/// The default leaves all to the algorithm's own daemon, and to the seed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schedule {
    pub kind: Option<Daemon>,
    /// At most one for each step.
    choices: Script<Choice>,
    /// At most one for each round and node, in the order of the nodes.
    picks: Script<Pick>,
}

impl Schedule {
    /// A daemon that is left to itself.
    pub fn of(kind: Option<Daemon>) -> Self {
        Self {
            kind,
            ..Self::default()
        }
    }

    pub fn new(
        kind: Option<Daemon>,
        choices: Vec<Choice>,
        repeat: Option<[u64; 2]>,
    ) -> Result<Self> {
        let choices = Script::new(choices, repeat, "step").map_err(|error| error.at("loop"))?;
        if let Some(pair) = choices
            .cues()
            .windows(2)
            .find(|it| it[0].step == it[1].step)
        {
            bail!(
                "choices: step {} has two; list all its nodes in one",
                pair[0].step
            );
        }
        Ok(Self {
            choices,
            ..Self::of(kind)
        })
    }

    /// The same daemon, with these picks in place of its own.
    pub fn with_picks(self, mut picks: Vec<Pick>, repeat: Option<[u64; 2]>) -> Result<Self> {
        let key = |pick: &Pick| (pick.round, pick.node);
        picks.sort_by_key(key);
        if let Some(pair) = picks.windows(2).find(|it| key(&it[0]) == key(&it[1])) {
            let (round, node) = key(&pair[0]);
            bail!("picks: node {node} has two in round {round}; list all its items in one");
        }
        let picks = Script::new(picks, repeat, "round").map_err(|error| error.at("pickLoop"))?;
        Ok(Self { picks, ..self })
    }

    /// The same picks, and these nodes move in steps 1, 2 and so on. The last `period` steps then
    /// repeat, if any.
    pub fn playing(&self, steps: Vec<Vec<Id>>, period: Option<u64>) -> Self {
        let last = steps.len() as u64;
        let choices = (1..).zip(steps).map(|(step, nodes)| Choice { step, nodes });
        let repeat = period.map(|period| [last + 1 - period, last]);
        Self {
            choices: Script::sorted(choices.collect(), repeat),
            ..self.clone()
        }
    }

    /// Only its picks.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn without_daemon(&self) -> Self {
        Self {
            picks: self.picks.clone(),
            ..Self::default()
        }
    }

    pub fn choices(&self) -> &Script<Choice> {
        &self.choices
    }

    pub fn picks(&self) -> &Script<Pick> {
        &self.picks
    }

    /// Whether it has anything to say of a daemon.
    pub fn has_daemon(&self) -> bool {
        self.kind.is_some() || self.choices != Script::default()
    }

    pub fn has_picks(&self) -> bool {
        self.picks != Script::default()
    }

    /// The nodes that are chosen for a step; none if the kind picks.
    pub fn chosen(&self, step: u64) -> &[Id] {
        self.choices.due(step).first().map_or(&[], |it| &it.nodes)
    }

    /// The items that are dictated to a node in a round.
    pub fn picked(&self, round: u64, node: Id) -> &[u64] {
        let due = self.picks.due(round);
        let index = due.binary_search_by_key(&node, |it| it.node);
        index.map_or(&[], |index| &due[index].items)
    }

    /// The period of both its loops, as far as they have begun by this step.
    pub fn period(&self, step: u64) -> u64 {
        match (self.choices.period(step), self.picks.period(step)) {
            (Some(one), Some(other)) => (one / gcd(one, other)).saturating_mul(other),
            (one, other) => one.or(other).unwrap_or(1),
        }
    }

    /// The same schedule from after `step`, with the steps counted from 1 again.
    pub fn after(&self, step: u64) -> Self {
        // Shifting keeps the picks of a round together, and so in order.
        Self {
            kind: self.kind,
            choices: self.choices.after(step),
            picks: self.picks.after(step),
        }
    }

    /// The same choices up to `step` and the same picks up to `next`, after which nothing is dictated.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn until(&self, step: u64, next: u64) -> Result<Self> {
        Ok(Self {
            kind: self.kind,
            choices: self.choices.until(step)?,
            picks: self.picks.until(next)?,
        })
    }

    /// How many of its choices and picks [`until`](Self::until) would drop, each counted once.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn count_after(&self, step: u64, next: u64) -> usize {
        self.choices.count_after(step) + self.picks.count_after(next)
    }

    /// With this choice too. It is later than all others.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn followed_by(self, choice: Choice) -> Self {
        let choices = [self.choices.cues(), &[choice]].concat();
        Self {
            choices: Script::sorted(choices, self.choices.repeat()),
            ..self
        }
    }
}

fn gcd(one: u64, other: u64) -> u64 {
    match other {
        0 => one,
        _ => gcd(other, one % other),
    }
}

impl Cue for Choice {
    fn time(&self) -> u64 {
        self.step
    }

    fn at(&self, step: u64) -> Self {
        Self {
            step,
            ..self.clone()
        }
    }
}

impl Cue for Pick {
    fn time(&self) -> u64 {
        self.round
    }

    fn at(&self, round: u64) -> Self {
        Self {
            round,
            ..self.clone()
        }
    }
}
