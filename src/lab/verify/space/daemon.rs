//! The configurations of a small network, and the steps that a daemon may take between them.

use super::legitimacy::LegitimacyCache;
use super::turns::Turns;
use super::variables::Variables;
use super::{ConfigIndex, Expansion, NodeSet, Space, Step, StepCursor, Vertex, members};
use crate::engine::PreparedScenario;
use crate::error::Result;
use crate::lab::verify::memory::Memory;
use crate::model::Daemon;

/// One outcome of one node's turn.
#[derive(Clone, Copy)]
pub struct Move {
    slot: u32,
    /// What it adds to the index, wrapping.
    shift: ConfigIndex,
}

/// A configuration's moves are each node's first outcome, by slot, and then any other outcomes.
pub struct DaemonSpace {
    pub variables: Variables,
    turns: Turns,
    legitimacy: LegitimacyCache,
    daemon: Daemon,
    /// By slot.
    neighbors: Vec<NodeSet>,
    memory: Memory,
}

impl DaemonSpace {
    /// The configurations must fit a [`ConfigIndex`], and the nodes a [`NodeSet`].
    pub fn new(prepared: PreparedScenario, daemon: Daemon, memory: &Memory) -> Result<Self> {
        let topology = &prepared.topology;
        let as_set = |slot| {
            let neighbors = topology.neighbors(slot).iter();
            neighbors.fold(0, |set, neighbor| set | 1 << neighbor)
        };
        let neighbors = topology.nodes().map(as_set).collect();
        let variables = Variables::new(prepared);
        Ok(Self {
            turns: Turns::new(&variables, memory)?,
            legitimacy: LegitimacyCache::new(&variables, memory)?,
            variables,
            daemon,
            neighbors,
            memory: memory.clone(),
        })
    }

    pub fn daemon(&self) -> Daemon {
        self.daemon
    }

    pub fn everyone(&self) -> NodeSet {
        NodeSet::MAX >> (NodeSet::BITS as usize - self.neighbors.len())
    }

    /// The next set after `previous` that the daemon may pick among `enabled`. The first follows 0,
    /// and 0 follows the last.
    #[inline]
    pub fn next_movers(&self, enabled: NodeSet, previous: NodeSet) -> NodeSet {
        let next_subset = |subset: NodeSet| subset.wrapping_sub(enabled) & enabled;
        match self.daemon {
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
}

impl Space for DaemonSpace {
    type Move = Move;

    fn size(&self) -> ConfigIndex {
        self.variables.numbering.size()
    }

    fn expand(&mut self, index: ConfigIndex, moves: &mut Vec<Move>) -> Result<Expansion> {
        let nodes = self.neighbors.len();
        self.variables.prepared.meter.charge(4 + nodes as u64);
        self.variables.numbering.go_to(index);
        let first = moves.len();
        self.memory.reserve(moves, nodes)?;
        moves.extend((0..nodes as u32).map(|slot| Move { slot, shift: 0 }));
        let (mut enabled, mut failing) = (0, 0);
        for slot in 0..nodes {
            let turn = self.turns.get(&mut self.variables, slot)?;
            enabled |= NodeSet::from(turn.is_enabled) << slot;
            failing |= NodeSet::from(turn.fails) << slot;
            moves[first + slot].shift = turn.first.shift;
            for outcome in self.turns.others(turn) {
                self.memory.reserve(moves, 1)?;
                moves.push(Move {
                    slot: slot as u32,
                    shift: outcome.shift,
                });
            }
        }
        Ok(Expansion {
            vertex: Vertex { index, enabled },
            is_legitimate: self.legitimacy.is_legitimate(&mut self.variables),
            failing,
        })
    }

    #[inline]
    fn next_step(&self, from: Vertex, moves: &[Move], cursor: &mut StepCursor) -> Option<Step> {
        let (firsts, others) = moves.split_at(self.neighbors.len());
        if !others.is_empty() {
            cursor.outcomes += 1;
            if let Some(deviation) = deviate(firsts, others, *cursor) {
                return Some(step(
                    from.index.wrapping_add(deviation),
                    firsts,
                    cursor.movers,
                ));
            }
            cursor.outcomes = 0;
        }
        cursor.movers = self.next_movers(from.enabled, cursor.movers);
        (cursor.movers != 0).then(|| step(from.index, firsts, cursor.movers))
    }
}

/// The step in which each mover has its first outcome.
#[inline]
fn step(from: ConfigIndex, firsts: &[Move], movers: NodeSet) -> Step {
    let shifts = members(movers).map(|slot| firsts[slot].shift);
    let to = shifts.fold(from, ConfigIndex::wrapping_add);
    Step { movers, to }
}

/// What the cursor's combination of outcomes adds to the step in which each mover has its first. Nothing
/// if the movers have fewer combinations than that.
#[inline(never)]
fn deviate(firsts: &[Move], others: &[Move], cursor: StepCursor) -> Option<ConfigIndex> {
    let by_node = others.chunk_by(|one, next| one.slot == next.slot);
    let mut rest = cursor.outcomes as usize;
    let mut deviation: ConfigIndex = 0;
    for outcomes in by_node.filter(|it| cursor.movers >> it[0].slot & 1 == 1) {
        let count = 1 + outcomes.len();
        if let Some(other) = (rest % count).checked_sub(1) {
            let Move { slot, shift } = outcomes[other];
            deviation = deviation.wrapping_add(shift.wrapping_sub(firsts[slot as usize].shift));
        }
        rest /= count;
    }
    (rest == 0).then_some(deviation)
}
