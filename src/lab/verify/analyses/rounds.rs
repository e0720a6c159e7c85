//! At most how many asynchronous rounds are still to begin, from each configuration?
//!
//! That number depends on the nodes for which the present round still waits, but only by one: with
//! nobody awaited a new round begins at once, and waiting for more nodes never makes more rounds. So
//! a configuration keeps the number for nobody awaited, and the largest sets that cost no round.

use std::collections::BTreeMap;

use super::Worst;
use super::livelock::Cycles;
use crate::error::Result;
use crate::lab::verify::memory::Memory;
use crate::lab::verify::space::{ConfigIndex, NodeSet, Step};

/// What a list of sets takes in the two collections that hold it, beside the sets themselves.
const BYTES_PER_FAMILY: usize = 128;

/// What lies ahead of one configuration.
#[derive(Clone, Copy, Default)]
struct Ahead {
    rounds: u32,
    /// An index into [`MostRounds::families`].
    family: u32,
}

/// Adds a set to a list in which none holds another.
#[inline]
fn insert(sets: &mut Vec<NodeSet>, set: NodeSet) {
    for &other in sets.iter() {
        if set & !other == 0 {
            return;
        }
    }
    sets.retain(|&other| other & !set != 0);
    sets.push(set);
}

/// The table of what lies ahead. No round lies ahead of a configuration at which paths end.
pub struct MostRounds {
    ahead: Vec<Ahead>,
    /// Few lists of sets occur, so each is kept once.
    families: Vec<Vec<NodeSet>>,
    indices: BTreeMap<Vec<NodeSet>, u32>,
    everyone: NodeSet,
    pub worst: Worst,
    /// Over all starts. It means something only if every fair execution converges.
    pub most_of_all: u32,
    memory: Memory,
    /// The best that the ways out of the next component offer, so far.
    has_exit: bool,
    best_rounds: u32,
    best_sets: Vec<NodeSet>,
    /// Scratch space.
    sets: Vec<NodeSet>,
}

impl MostRounds {
    pub const BYTES_EACH: usize = size_of::<Ahead>();

    pub fn new(size: ConfigIndex, everyone: NodeSet, memory: &Memory) -> Result<Self> {
        Ok(Self {
            ahead: memory.table(size as usize, Ahead::default())?,
            worst: Worst::default(),
            most_of_all: 0,
            memory: memory.clone(),
            families: vec![vec![everyone]],
            indices: BTreeMap::new(),
            everyone,
            has_exit: false,
            best_rounds: 0,
            best_sets: Vec::new(),
            sets: Vec::new(),
        })
    }

    /// The most rounds that are still to begin, if the present one waits for `awaited`.
    pub fn to_come(&self, index: ConfigIndex, awaited: NodeSet) -> u32 {
        let Ahead { rounds, family } = self.ahead[index as usize];
        let mut sets = self.families[family as usize].iter();
        rounds - u32::from(!sets.any(|&set| awaited & !set == 0))
    }

    /// Takes in a step out of the next component.
    #[inline]
    pub fn exit(&mut self, Step { movers, to }: Step) {
        let Ahead { rounds, family } = self.ahead[to as usize];
        self.has_exit = true;
        if rounds > self.best_rounds {
            self.best_rounds = rounds;
            self.best_sets.clear();
        }
        if rounds == self.best_rounds {
            for &set in &self.families[family as usize] {
                insert(&mut self.best_sets, set | movers);
            }
        }
    }

    pub fn finish(
        &mut self,
        members: &[ConfigIndex],
        cycles: Cycles,
        converges: bool,
    ) -> Result<()> {
        let has_steps = std::mem::take(&mut self.has_exit) || cycles.is_cyclic;
        let ahead = match has_steps {
            true => self.settle(cycles.released)?,
            false => Ahead::default(),
        };
        for &index in members {
            self.ahead[index as usize] = ahead;
        }
        self.most_of_all = self.most_of_all.max(ahead.rounds);
        if converges {
            self.worst.offer(ahead.rounds, members[0]);
        }
        Ok(())
    }

    /// What lies ahead of a component in which these nodes are released.
    fn settle(&mut self, released: NodeSet) -> Result<Ahead> {
        let mut rounds = std::mem::take(&mut self.best_rounds);
        let sets = &mut self.sets;
        sets.clear();
        while let Some(set) = self.best_sets.pop() {
            insert(sets, set | released);
        }
        // A whole round fits in before the best way on.
        if *sets == [self.everyone] {
            rounds += 1;
            sets[0] = released;
        }
        sets.sort_unstable();
        if let Some(&family) = self.indices.get(sets) {
            return Ok(Ahead { rounds, family });
        }
        let family = self.families.len() as u32;
        self.memory
            .take(BYTES_PER_FAMILY + 2 * size_of_val(sets.as_slice()))?;
        self.families.push(sets.clone());
        self.indices.insert(sets.clone(), family);
        Ok(Ahead { rounds, family })
    }
}
