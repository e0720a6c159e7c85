//! The most asynchronous rounds that are still to begin, from each configuration.
//!
//! That number depends on the nodes for which the present round still waits, but only by one: with
//! nobody awaited a new round begins at once, and waiting for more nodes never makes more rounds. So
//! a configuration keeps the number for nobody awaited, and the largest sets that cost no round.

use std::collections::BTreeMap;

use super::graph::Nodes;
use crate::error::Result;
use crate::lab::verify::states::Number;
use crate::lab::verify::table;

/// What lies ahead of one configuration.
#[derive(Clone, Copy, Default)]
pub struct Ahead {
    rounds: u32,
    /// An index into [`RoundCounter::families`].
    family: u32,
}

/// Adds a set to a list in which none holds another.
#[inline(always)]
fn insert(sets: &mut Vec<Nodes>, set: Nodes) {
    for &other in sets.iter() {
        if set & !other == 0 {
            return;
        }
    }
    sets.retain(|&other| other & !set != 0);
    sets.push(set);
}

/// The table of what lies ahead. Until it is settled, a configuration counts as legitimate.
pub struct RoundCounter {
    ahead: Vec<Ahead>,
    /// Few lists of sets occur, so each is kept once.
    families: Vec<Vec<Nodes>>,
    indices: BTreeMap<Vec<Nodes>, u32>,
    everyone: Nodes,
    /// The best that the ways out of the next component offer, so far.
    best_rounds: u32,
    best_sets: Vec<Nodes>,
    /// Scratch space.
    sets: Vec<Nodes>,
}

impl RoundCounter {
    pub fn new(starts: usize, everyone: Nodes) -> Result<Self> {
        Ok(Self {
            ahead: table(starts, Ahead::default())?,
            families: vec![vec![everyone]],
            indices: BTreeMap::new(),
            everyone,
            best_rounds: 0,
            best_sets: Vec::new(),
            sets: Vec::new(),
        })
    }

    /// The most rounds that are still to begin, if the present one waits for `awaited`.
    pub fn to_come(&self, number: Number, awaited: Nodes) -> u32 {
        let Ahead { rounds, family } = self.ahead[number as usize];
        let mut sets = self.families[family as usize].iter();
        rounds - u32::from(!sets.any(|&set| awaited & !set == 0))
    }

    /// Takes in a step of `movers`, from the next component to a configuration that is settled.
    #[inline(always)]
    pub fn add_exit(&mut self, movers: Nodes, to: Number) {
        let Ahead { rounds, family } = self.ahead[to as usize];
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

    /// Settles a strongly connected component, and gives its rounds. `released` are the nodes that are
    /// disabled somewhere in it, or move within it.
    pub fn settle(&mut self, component: &[Number], released: Nodes) -> u32 {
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
        let family = self.indices.get(sets).copied().unwrap_or_else(|| {
            let family = self.families.len() as u32;
            self.families.push(sets.clone());
            self.indices.insert(sets.clone(), family);
            family
        });
        for &number in component {
            self.ahead[number as usize] = Ahead { rounds, family };
        }
        rounds
    }
}
