//! The most asynchronous rounds that are still to begin, from each configuration.
//!
//! That number depends on the nodes for which the present round still waits, but only by one: with
//! nobody awaited a new round begins at once, and waiting for more nodes never makes more rounds. So
//! a configuration keeps the number for nobody awaited, and the largest sets that cost no round.

use std::collections::BTreeMap;

use super::graph::{Nodes, Number};
use crate::error::Result;
use crate::lab::verify::table;

/// What lies ahead of one configuration.
#[derive(Clone, Copy, Default)]
pub struct Ahead {
    rounds: u32,
    /// An index into [`RoundCounter::families`].
    family: u32,
}

/// The best that the ways out of a component offer.
#[derive(Default)]
pub struct Exits {
    rounds: u32,
    /// None of these holds another.
    sets: Vec<Nodes>,
}

impl Exits {
    fn insert(&mut self, set: Nodes) {
        if !self.sets.iter().any(|&other| set & !other == 0) {
            self.sets.retain(|&other| other & !set != 0);
            self.sets.push(set);
        }
    }
}

/// The table of what lies ahead. Until it is settled, a configuration counts as legitimate.
pub struct RoundCounter {
    ahead: Vec<Ahead>,
    /// Few lists of sets occur, so each is kept once.
    families: Vec<Vec<Nodes>>,
    indices: BTreeMap<Vec<Nodes>, u32>,
    everyone: Nodes,
}

impl RoundCounter {
    pub fn new(starts: usize, everyone: Nodes) -> Result<Self> {
        Ok(Self {
            ahead: table(starts, Ahead::default())?,
            families: vec![vec![everyone]],
            indices: BTreeMap::new(),
            everyone,
        })
    }

    /// The most rounds that are still to begin, if the present one waits for `awaited`.
    pub fn to_come(&self, number: Number, awaited: Nodes) -> u32 {
        let Ahead { rounds, family } = self.ahead[number as usize];
        let mut sets = self.families[family as usize].iter();
        rounds - u32::from(!sets.any(|&set| awaited & !set == 0))
    }

    /// Takes in a step of `movers` to a configuration that is settled.
    pub fn add_exit(&self, exits: &mut Exits, movers: Nodes, to: Number) {
        let Ahead { rounds, family } = self.ahead[to as usize];
        if rounds > exits.rounds {
            exits.rounds = rounds;
            exits.sets.clear();
        }
        if rounds == exits.rounds {
            for &set in &self.families[family as usize] {
                exits.insert(set | movers);
            }
        }
    }

    /// Settles a strongly connected component, and gives its rounds. `released` are the nodes that are
    /// disabled somewhere in it, or move within it.
    pub fn settle(&mut self, component: &[Number], released: Nodes, exits: Exits) -> u32 {
        let mut best = Exits {
            rounds: exits.rounds,
            sets: Vec::new(),
        };
        for set in exits.sets {
            best.insert(set | released);
        }
        // A whole round fits in before the best way on.
        if best.sets == [self.everyone] {
            best.rounds += 1;
            best.sets = vec![released];
        }
        best.sets.sort_unstable();
        let family = *self.indices.entry(best.sets).or_insert_with_key(|sets| {
            self.families.push(sets.clone());
            self.families.len() as u32 - 1
        });
        let rounds = best.rounds;
        for &number in component {
            self.ahead[number as usize] = Ahead { rounds, family };
        }
        rounds
    }
}
