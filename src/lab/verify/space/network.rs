//! The configurations of a small network, and the steps between them.
//!
//! Under a daemon a step is one of its picks. Nodes that sleep are seen in two ways. With their clocks, a
//! step is a round. Without, it is a round from some clocks or other, so any set of nodes may wake.

use std::rc::Rc;

use super::legitimacy::LegitimacyCache;
use super::timers::Timers;
use super::turns::Turns;
use super::variables::Variables;
use super::{ConfigIndex, Expansion, NodeSet, Space, Step, StepCursor, Vertex, members};
use crate::engine::PreparedScenario;
use crate::error::Result;
use crate::lab::verify::memory::{CompactTable, Memory};
use crate::model::Daemon;

/// The configurations at which paths end.
#[derive(Clone)]
pub enum Goal {
    Legitimate,
    Illegitimate,
    /// Those whose variables have all these nodes marked in the table.
    Marked(Rc<CompactTable>, NodeSet),
}

/// One outcome of one node's turn.
#[derive(Clone, Copy)]
pub struct Move {
    slot: u32,
    /// What it adds to the index, wrapping.
    shift: ConfigIndex,
}

/// A configuration's moves are each node's first outcome, by slot, and then any other outcomes.
pub struct NetworkSpace {
    pub variables: Variables,
    pub goal: Goal,
    pub(super) turns: Turns,
    legitimacy: LegitimacyCache,
    /// Which sets of the enabled nodes may move, unless clocks decide that.
    daemon: Daemon,
    hears_awake: bool,
    pub(super) timers: Option<Timers>,
    /// By slot.
    neighbors: Vec<NodeSet>,
    pub(super) memory: Memory,
}

impl NetworkSpace {
    /// It has no clocks. The variables must fit a [`ConfigIndex`], and the nodes a [`NodeSet`].
    pub fn new(prepared: PreparedScenario, memory: &Memory) -> Result<Self> {
        let topology = &prepared.topology;
        let as_set = |slot| {
            let neighbors = topology.neighbors(slot).iter();
            neighbors.fold(0, |set, neighbor| set | 1 << neighbor)
        };
        let neighbors = topology.nodes().map(as_set).collect();
        let daemon = match prepared.model.daemon() {
            Some(daemon) => daemon,
            None if prepared.description().longest_sleep == 1 => Daemon::Synchronous,
            None => Daemon::Distributed,
        };
        let variables = Variables::new(prepared);
        Ok(Self {
            turns: Turns::new(&variables, memory)?,
            legitimacy: LegitimacyCache::new(&variables, memory)?,
            hears_awake: variables.prepared.description().hears_awake,
            variables,
            goal: Goal::Legitimate,
            daemon,
            timers: None,
            neighbors,
            memory: memory.clone(),
        })
    }

    /// From now on, clocks are part of a configuration if the nodes have any. All must fit a
    /// [`ConfigIndex`].
    pub fn include_clocks(&mut self) {
        let prepared = &self.variables.prepared;
        self.timers = prepared.model.stores_clocks().then(|| Timers {
            nodes: self.neighbors.len(),
            states: self.variables.numbering.size(),
            longest: prepared.description().longest_sleep as u32,
        });
    }

    pub fn leave_out_clocks(&mut self) {
        self.timers = None;
    }

    pub fn has_clocks(&self) -> bool {
        self.timers.is_some()
    }

    /// Whether a step can leave enabled nodes all unmoved, as a round without its clocks can.
    pub fn may_idle(&self) -> bool {
        !self.variables.prepared.model.has_daemon() && self.daemon == Daemon::Distributed
    }

    /// The index of a configuration's variables alone.
    #[inline]
    pub fn state_of(&self, index: ConfigIndex) -> ConfigIndex {
        self.timers.map_or(index, |timers| index % timers.states)
    }

    /// Makes `variables` stand at those of this configuration.
    #[inline]
    pub fn go_to(&mut self, index: ConfigIndex) {
        self.variables.numbering.go_to(self.state_of(index));
    }

    /// Of the variables at which it stands.
    #[inline]
    pub fn is_legitimate(&mut self) -> bool {
        self.legitimacy.is_legitimate(&mut self.variables)
    }

    /// The program's own rules that no node has followed so far.
    pub fn unused_rules(&self) -> &[String] {
        &self.turns.unused_rules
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
            _ if self.has_clocks() => self.everyone() & !previous,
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

impl NetworkSpace {
    /// Whether a move stands for a whole step. Where nodes hear only the awake and there are no clocks,
    /// what one does depends on who else moves.
    #[inline]
    fn lists_steps(&self) -> bool {
        self.hears_awake && !self.has_clocks()
    }

    /// Appends the moves of the configuration at which it stands. Gives the enabled and the failing nodes.
    #[inline]
    fn list_moves(
        &mut self,
        index: ConfigIndex,
        moves: &mut Vec<Move>,
    ) -> Result<(NodeSet, NodeSet)> {
        let nodes = self.neighbors.len();
        let first = moves.len();
        self.memory.reserve(moves, nodes)?;
        moves.extend((0..nodes as u32).map(|slot| Move { slot, shift: 0 }));
        let waking = self.timers.map_or(NodeSet::MAX, |it| it.waking(index));
        let (mut enabled, mut failing) = (0, 0);
        for slot in 0..nodes {
            let turn = self.turns.get(&mut self.variables, slot, waking)?;
            enabled |= NodeSet::from(turn.is_enabled) << slot;
            let tick = self.timers.map_or(0, |timers| timers.weight(slot));
            if waking >> slot & 1 == 0 {
                moves[first + slot].shift = tick.wrapping_neg();
                continue;
            }
            failing |= NodeSet::from(turn.fails) << slot;
            let mut last = turn.first.shift_with(tick);
            moves[first + slot].shift = last;
            for shift in self.turns.others(turn).iter().map(|it| it.shift_with(tick)) {
                // Without clocks, outcomes that differ only in their sleep are one.
                if std::mem::replace(&mut last, shift) != shift {
                    self.memory.reserve(moves, 1)?;
                    let slot = slot as u32;
                    moves.push(Move { slot, shift });
                }
            }
        }
        Ok((enabled, failing))
    }

    /// The same with every step, each as a move whose `slot` is its set of movers.
    fn list_steps(&mut self, steps: &mut Vec<Move>) -> Result<(NodeSet, NodeSet)> {
        let (mut enabled, mut failing) = (0, 0);
        for movers in 1..=self.everyone() {
            let mut shifts: Vec<ConfigIndex> = vec![0];
            for slot in members(movers) {
                let turn = self.turns.get(&mut self.variables, slot, movers)?;
                enabled |= NodeSet::from(turn.is_enabled) << slot;
                failing |= NodeSet::from(turn.fails) << slot;
                let outcomes = [&turn.first].into_iter().chain(self.turns.others(turn));
                let sums =
                    outcomes.flat_map(|it| shifts.iter().map(|sum| sum.wrapping_add(it.shift)));
                shifts = sums.collect();
                shifts.sort_unstable();
                shifts.dedup();
            }
            self.variables.prepared.meter.charge(shifts.len() as u64);
            self.memory.reserve(steps, shifts.len())?;
            let changes = shifts.into_iter().filter(|&shift| shift != 0);
            steps.extend(changes.map(|shift| Move {
                slot: movers,
                shift,
            }));
        }
        Ok((enabled, failing))
    }
}

impl Space for NetworkSpace {
    type Move = Move;

    fn size(&self) -> ConfigIndex {
        let states = self.variables.numbering.size();
        self.timers.map_or(states, Timers::size)
    }

    fn expand(&mut self, index: ConfigIndex, moves: &mut Vec<Move>) -> Result<Expansion> {
        let nodes = self.neighbors.len();
        self.variables.prepared.meter.charge(4 + nodes as u64);
        self.go_to(index);
        let (enabled, failing) = match self.lists_steps() {
            true => self.list_steps(moves)?,
            false => self.list_moves(index, moves)?,
        };
        let is_goal = match &self.goal {
            Goal::Legitimate => self.is_legitimate(),
            Goal::Illegitimate => !self.is_legitimate(),
            Goal::Marked(table, nodes) => table.get(self.state_of(index)) & nodes == *nodes,
        };
        Ok(Expansion {
            vertex: Vertex { index, enabled },
            is_goal,
            failing,
        })
    }

    #[inline]
    fn next_step(&self, from: Vertex, moves: &[Move], cursor: &mut StepCursor) -> Option<Step> {
        if self.lists_steps() {
            cursor.outcomes += 1;
            return moves.get(cursor.outcomes as usize - 1).map(|it| Step {
                movers: it.slot,
                to: from.index.wrapping_add(it.shift),
            });
        }
        let (firsts, others) = moves.split_at(self.neighbors.len());
        if others.is_empty() || !next_outcomes(firsts, others, cursor) {
            cursor.outcomes = 0;
            cursor.movers = self.next_movers(from.enabled, cursor.movers);
            let shifts = members(cursor.movers).map(|slot| firsts[slot].shift);
            cursor.to = shifts.fold(from.index, ConfigIndex::wrapping_add);
        }
        (cursor.movers != 0).then(|| Step {
            // In a round every clock moves, and only some nodes wake.
            movers: self
                .timers
                .map_or(cursor.movers, |it| it.waking(from.index)),
            to: cursor.to,
        })
    }
}

/// Turns the movers' outcomes on like an odometer, and tells whether there was another combination.
#[inline(never)]
fn next_outcomes(firsts: &[Move], others: &[Move], cursor: &mut StepCursor) -> bool {
    let (movers, mut rest) = (cursor.movers, cursor.outcomes);
    cursor.outcomes += 1;
    let by_node = others.chunk_by(|one, next| one.slot == next.slot);
    for outcomes in by_node.filter(|it| movers >> it[0].slot & 1 == 1) {
        let (first, count) = (firsts[outcomes[0].slot as usize], 1 + outcomes.len() as u32);
        let digit = (rest % count) as usize;
        let present = digit.checked_sub(1).map_or(first, |it| outcomes[it]);
        let next = outcomes.get(digit);
        let change = next.unwrap_or(&first).shift.wrapping_sub(present.shift);
        cursor.to = cursor.to.wrapping_add(change);
        if next.is_some() {
            return true;
        }
        rest /= count;
    }
    false
}
