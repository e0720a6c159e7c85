//! The steps that a daemon may take between the configurations of a small network.

use crate::engine::Run;
use crate::lab::verify::states::{Digit, Number, States};
use crate::model::Daemon;
use crate::network::Id;
use crate::scenario::{Scenario, Schedule};

/// A set of nodes: a bit for each slot.
pub type Nodes = u32;

/// What one node's move does to a configuration.
#[derive(Clone, Copy, Default)]
pub struct Move {
    /// What it adds to the number.
    shift: Number,
    digit: Digit,
}

impl Move {
    #[inline(always)]
    pub fn after(self, number: Number) -> Number {
        number.wrapping_add(self.shift)
    }
}

/// The slots of a set, in order.
#[inline(always)]
pub fn members(nodes: Nodes) -> Members {
    Members(nodes)
}

pub struct Members(Nodes);

impl Iterator for Members {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.0 == 0 {
            return None;
        }
        let slot = self.0.trailing_zeros();
        self.0 &= self.0 - 1;
        Some(slot as usize)
    }
}

/// Where a step leads in which `movers` move. `moves` are from [`StateGraph::expand`].
#[inline(always)]
pub fn after(mut number: Number, moves: &[Move], movers: Nodes) -> Number {
    for slot in members(movers) {
        number = moves[slot].after(number);
    }
    number
}

/// Works out the steps from any configuration.
pub struct StateGraph {
    pub states: States,
    daemon: Daemon,
    /// By slot.
    neighbors: Vec<Nodes>,
}

impl StateGraph {
    /// The configurations must fit a [`Number`], and the nodes a [`Nodes`].
    pub fn new(run: Run, daemon: Daemon) -> Self {
        let topology = run.topology();
        let as_set = |slot| {
            let neighbors = topology.neighbors(slot).iter();
            neighbors.fold(0, |set, neighbor| set | 1 << neighbor)
        };
        Self {
            daemon,
            neighbors: topology.nodes().map(as_set).collect(),
            states: States::new(run),
        }
    }

    pub fn daemon(&self) -> Daemon {
        self.daemon
    }

    #[inline(always)]
    pub fn node_count(&self) -> usize {
        self.neighbors.len()
    }

    pub fn everyone(&self) -> Nodes {
        Nodes::MAX >> (Nodes::BITS as usize - self.node_count())
    }

    /// The nodes that are enabled where `states` stands, and those of them whose move fails. Writes
    /// the move of each other enabled node into `moves`, by slot.
    #[inline(always)]
    pub fn expand(&mut self, moves: &mut [Move]) -> (Nodes, Nodes) {
        let (mut enabled, mut failing) = (0, 0);
        self.states.each_turn(
            #[inline(always)]
            |slot, turn| {
                enabled |= Nodes::from(turn.is_enabled) << slot;
                failing |= Nodes::from(turn.fails) << slot;
                moves[slot] = Move {
                    shift: turn.shift,
                    digit: turn.to,
                };
            },
        );
        (enabled, failing)
    }

    /// Takes the step in which `movers` move. A second call takes it back.
    #[inline(always)]
    pub fn swap(&mut self, moves: &mut [Move], movers: Nodes) {
        for slot in members(movers) {
            moves[slot].digit = self.states.replace(slot, moves[slot].digit);
        }
    }

    /// The next set after `previous` that the daemon may pick among `enabled`. The first follows 0,
    /// and 0 follows the last.
    #[inline(always)]
    pub fn next_pick(&self, enabled: Nodes, previous: Nodes) -> Nodes {
        self.next_pick_of(self.daemon, enabled, previous)
    }

    /// The same, for a caller that knows the daemon when it is compiled.
    #[inline(always)]
    pub fn next_pick_of(&self, daemon: Daemon, enabled: Nodes, previous: Nodes) -> Nodes {
        let next_subset = |subset: Nodes| subset.wrapping_sub(enabled) & enabled;
        match daemon {
            Daemon::Synchronous => enabled & !previous,
            Daemon::Central => {
                let rest = enabled & !(previous | previous.saturating_sub(1));
                rest & rest.wrapping_neg()
            }
            Daemon::LocallyCentral => {
                let mut subset = next_subset(previous);
                while members(subset).any(|slot| self.neighbors[slot] & subset != 0) {
                    subset = next_subset(subset);
                }
                subset
            }
            Daemon::Distributed => next_subset(previous),
        }
    }

    /// Lists every step from a configuration, as its movers and where it leads. Gives the enabled nodes.
    pub fn steps(&mut self, from: Number, steps: &mut Steps) -> Nodes {
        let here = self.states.number();
        self.states.go_to(from);
        steps.moves.resize(self.node_count(), Move::default());
        let (enabled, _) = self.expand(&mut steps.moves);
        self.states.go_to(here);
        steps.list.clear();
        let mut movers = self.next_pick(enabled, 0);
        while movers != 0 {
            steps.list.push((movers, after(from, &steps.moves, movers)));
            movers = self.next_pick(enabled, movers);
        }
        enabled
    }

    /// The run from `start` in which these sets move in turn, over and over if it `is_endless`.
    pub fn scenario(&mut self, start: Number, picks: &[Nodes], is_endless: bool) -> Scenario {
        let here = self.states.number();
        self.states.go_to(start);
        let scenario = self.states.scenario(&|_| 0);
        self.states.go_to(here);
        let ids = self.states.run.topology().ids();
        let named = |&set: &Nodes| members(set).map(|slot| ids[slot]).collect::<Vec<Id>>();
        let steps = picks.iter().map(named).collect();
        let period = is_endless.then_some(picks.len() as u64);
        Scenario {
            schedule: Schedule::playing(Some(self.daemon), steps, period),
            ..scenario
        }
    }
}

/// The steps from one configuration, in lists that can be used again.
#[derive(Default)]
pub struct Steps {
    moves: Vec<Move>,
    pub list: Vec<(Nodes, Number)>,
}
