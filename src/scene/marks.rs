//! Each node's look and flaw, kept up to date by examining only what changed.

use crate::engine::Run;
use crate::model::{Flaw, Look, Values};
use crate::network::Slot;

/// Whether a node has a flaw, and whether its repair is under way.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Health {
    #[default]
    Sound,
    Mending,
    Wrong,
}

/// Good for one run; start afresh for another.
#[derive(Default)]
pub struct Marks {
    /// The episode and round that these describe.
    as_of: Option<(u64, u64)>,
    pub(super) looks: Vec<Look>,
    pub(super) health: Vec<Health>,
    flawed: usize,
    tokens: usize,
    /// When these change, so may any node.
    totals: Values,
    /// Whether to leave out all that tells who moves next.
    pub(super) is_blind: bool,
}

impl Marks {
    pub fn of(run: &Run) -> Self {
        let mut marks = Self::default();
        marks.refresh(run);
        marks
    }

    /// Catches up with the run. Within an episode, only changed nodes and their neighbors are
    /// examined.
    pub fn refresh(&mut self, run: &Run) {
        let topology = run.topology();
        let now = (run.episode().start, run.round());
        let totals = run.protocol().totals(topology);
        let is_local = std::mem::replace(&mut self.totals, totals) == self.totals;
        match self.as_of.replace(now) {
            Some(then) if then == now => {}
            Some((episode, round)) if episode == now.0 && round < now.1 && is_local => {
                let mut stale = vec![false; topology.slot_count()];
                for slot in 0..stale.len() as Slot {
                    if run.timer(slot).last_change > round && topology.is_present(slot) {
                        stale[slot as usize] = true;
                        for &near in topology.neighbors(slot) {
                            stale[near as usize] = true;
                        }
                    }
                }
                for (slot, &stale) in stale.iter().enumerate() {
                    if stale {
                        self.examine(run, slot as Slot);
                    }
                }
            }
            _ => {
                self.is_blind = run.scenario().is_asking();
                self.looks = vec![Look::default(); topology.slot_count()];
                self.health = vec![Health::Sound; topology.slot_count()];
                self.flawed = 0;
                self.tokens = 0;
                for slot in topology.nodes() {
                    self.examine(run, slot);
                }
            }
        }
    }

    fn examine(&mut self, run: &Run, slot: Slot) {
        let health = run
            .flaw(slot)
            .filter(|_| !self.is_blind)
            .map_or(Health::Sound, |flaw| {
                // Under a daemon, being enabled has a mark of its own.
                if flaw.in_progress || (flaw == Flaw::ENABLED && run.model().has_daemon()) {
                    Health::Mending
                } else {
                    Health::Wrong
                }
            });
        let before = std::mem::replace(&mut self.health[slot as usize], health);
        self.flawed = self.flawed + usize::from(health != Health::Sound)
            - usize::from(before != Health::Sound);
        let mut look = run.look(slot);
        look.token &= !self.is_blind;
        self.tokens += usize::from(look.token);
        self.tokens -= usize::from(std::mem::replace(&mut self.looks[slot as usize], look).token);
    }

    /// How many nodes hold a token.
    #[cfg(target_arch = "wasm32")]
    pub fn token_count(&self) -> usize {
        self.tokens
    }

    /// How many nodes keep the configuration from being legitimate.
    pub fn flawed_count(&self) -> usize {
        self.flawed
    }

    /// Those nodes, the plainly wrong ones first.
    #[cfg(target_arch = "wasm32")]
    pub fn flawed(&self) -> impl Iterator<Item = Slot> + '_ {
        let with = |wanted| {
            (0..)
                .zip(&self.health)
                .filter(move |&(_, &health)| health == wanted)
                .map(|(slot, _)| slot)
        };
        with(Health::Wrong).chain(with(Health::Mending))
    }
}
