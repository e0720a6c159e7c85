//! The configurations of a small network as numbers, and the steps between them.

use crate::algorithms::{Outcome, Protocol};
use crate::engine::Run;
use crate::lab::verify::ranges::Range;
use crate::model::{Daemon, Values};
use crate::network::{Id, Slot};
use crate::scenario::{Patch, Scenario, Schedule};

/// A configuration: the states of the nodes are its digits.
pub type Number = u32;
/// A set of nodes: a bit for each slot.
pub type Nodes = u32;

/// A node's moves are remembered if its closed neighborhood has at most so many states.
const MOST_REMEMBERED: u64 = 1 << 20;

/// What a node does, given the states around it.
#[derive(Clone, Copy)]
enum Move {
    Disabled,
    To(u32),
    Fails,
}

/// One node's share of the numbering.
struct Node {
    ranges: Vec<Range>,
    states: u32,
    /// What its digit is worth.
    weight: u32,
    neighbors: Nodes,
    /// By the digits of its closed neighborhood, as far as they have come up. It may have no room.
    moves: Vec<Option<Move>>,
}

impl Node {
    fn values(&self, mut state: u32) -> Values {
        let value = |range: &Range| {
            let index = u64::from(state) % range.size();
            state /= range.size() as u32;
            range.value(index)
        };
        self.ranges.iter().map(value).collect()
    }

    fn state(&self, values: &Values) -> u32 {
        let digits = self.ranges.iter().zip(values).rev();
        let state = digits.fold(0, |state, (range, &value)| {
            state * range.size() + range.index(value)
        });
        state as u32
    }
}

/// The slots of a set, in order.
pub fn members(mut nodes: Nodes) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let slot = (nodes != 0).then(|| nodes.trailing_zeros() as usize)?;
        nodes &= nodes - 1;
        Some(slot)
    })
}

/// Where a step leads in which `movers` move. `shifts` are from [`StateGraph::expand`].
pub fn after(from: Number, shifts: &[u32], movers: Nodes) -> Number {
    members(movers).fold(from, |number, slot| number.wrapping_add(shifts[slot]))
}

/// Works out the steps from any configuration.
pub struct StateGraph {
    /// Stays at round 0, and lends its scenario and topology.
    pub run: Run,
    daemon: Daemon,
    nodes: Vec<Node>,
    /// The digits of the configuration last looked at.
    digits: Vec<u32>,
    protocol: Box<dyn Protocol>,
    /// The digits that `protocol` holds, as far as they are known.
    loaded: Vec<Option<u32>>,
    outcomes: Vec<Outcome>,
}

impl StateGraph {
    /// The configurations must fit a [`Number`], and the nodes a [`Nodes`].
    pub fn new(run: Run, daemon: Daemon) -> Self {
        let topology = run.topology();
        let mut nodes: Vec<Node> = Vec::new();
        for slot in topology.nodes() {
            let ranges: Vec<Range> = Range::all(&run, slot).collect();
            let neighbors = topology.neighbors(slot).iter();
            nodes.push(Node {
                states: ranges.iter().map(Range::size).product::<u64>() as u32,
                weight: nodes.last().map_or(1, |last| last.weight * last.states),
                neighbors: neighbors.fold(0, |set, neighbor| set | 1 << neighbor),
                ranges,
                moves: Vec::new(),
            });
        }
        for slot in 0..nodes.len() {
            let around = members(nodes[slot].neighbors | 1 << slot);
            let states: u64 = around.map(|it| u64::from(nodes[it].states)).product();
            if states <= MOST_REMEMBERED {
                nodes[slot].moves = vec![None; states as usize];
            }
        }
        Self {
            daemon,
            digits: vec![0; nodes.len()],
            protocol: run.protocol().duplicate(),
            loaded: vec![None; nodes.len()],
            outcomes: Vec::new(),
            nodes,
            run,
        }
    }

    pub fn daemon(&self) -> Daemon {
        self.daemon
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn everyone(&self) -> Nodes {
        Nodes::MAX >> (Nodes::BITS as usize - self.nodes.len())
    }

    fn look_at(&mut self, mut number: Number) {
        for (digit, node) in self.digits.iter_mut().zip(&self.nodes) {
            *digit = number % node.states;
            number /= node.states;
        }
    }

    /// Gives the protocol the states that these nodes have in the configuration looked at.
    fn load(&mut self, nodes: Nodes) {
        for slot in members(nodes) {
            let digit = self.digits[slot];
            if self.loaded[slot].replace(digit) != Some(digit) {
                let values = self.nodes[slot].values(digit);
                self.protocol.set(slot as Slot, &values);
            }
        }
    }

    pub fn is_legitimate(&mut self, number: Number) -> bool {
        self.look_at(number);
        self.load(self.everyone());
        let topology = self.run.topology();
        let is_sound = |slot| self.protocol.flaw(topology, slot).is_none();
        topology.nodes().all(is_sound)
    }

    fn move_of(&mut self, slot: usize) -> Move {
        let around = self.nodes[slot].neighbors | 1 << slot;
        let key = members(around).fold(0, |key, it| key * self.nodes[it].states + self.digits[it]);
        if let Some(&Some(known)) = self.nodes[slot].moves.get(key as usize) {
            return known;
        }
        self.load(around);
        let found = self.run_rules(slot);
        if let Some(entry) = self.nodes[slot].moves.get_mut(key as usize) {
            *entry = Some(found);
        }
        found
    }

    fn run_rules(&mut self, slot: usize) -> Move {
        let (topology, mover) = (self.run.topology(), slot as Slot);
        if self.protocol.enabled_by(topology, mover).is_none() {
            return Move::Disabled;
        }
        self.outcomes.clear();
        let attempt = self
            .protocol
            .wake(topology, 1, &[mover], &mut self.outcomes);
        if attempt.is_err() {
            return Move::Fails;
        }
        let state = self.nodes[slot].state(&self.protocol.get(mover));
        self.loaded[slot] = Some(state);
        Move::To(state)
    }

    /// The nodes that are enabled, and those of them whose move fails. Appends to `shifts` what the
    /// move of each node adds to the number.
    pub fn expand(&mut self, number: Number, shifts: &mut Vec<u32>) -> (Nodes, Nodes) {
        self.look_at(number);
        let (mut enabled, mut failing) = (0, 0);
        for slot in 0..self.nodes.len() {
            let mut shift = 0;
            match self.move_of(slot) {
                Move::Disabled => {}
                Move::Fails => failing |= 1 << slot,
                Move::To(state) => {
                    enabled |= 1 << slot;
                    let change = state.wrapping_sub(self.digits[slot]);
                    shift = change.wrapping_mul(self.nodes[slot].weight);
                }
            }
            shifts.push(shift);
        }
        (enabled | failing, failing)
    }

    /// The next set after `previous` that the daemon may pick among `enabled`. The first follows 0.
    pub fn next_pick(&self, enabled: Nodes, previous: Nodes) -> Option<Nodes> {
        let next_subset = |&subset: &Nodes| {
            Some(subset.wrapping_sub(enabled) & enabled).filter(|&next| next != 0)
        };
        let mut subsets = std::iter::successors(next_subset(&previous), next_subset);
        match self.daemon {
            Daemon::Synchronous => (previous == 0 && enabled != 0).then_some(enabled),
            Daemon::Central => {
                let done = previous | previous.saturating_sub(1);
                members(enabled & !done).next().map(|slot| 1 << slot)
            }
            Daemon::LocallyCentral => {
                subsets.find(|&set| members(set).all(|it| self.nodes[it].neighbors & set == 0))
            }
            Daemon::Distributed => subsets.next(),
        }
    }

    /// Lists every step from a configuration, as its movers and where it leads. Gives the enabled nodes.
    pub fn steps(&mut self, from: Number, steps: &mut Steps) -> Nodes {
        steps.shifts.clear();
        steps.list.clear();
        let (enabled, _) = self.expand(from, &mut steps.shifts);
        let mut picked = 0;
        while let Some(movers) = self.next_pick(enabled, picked) {
            steps
                .list
                .push((movers, after(from, &steps.shifts, movers)));
            picked = movers;
        }
        enabled
    }

    /// The run from `start` in which these sets move in turn, over and over if it `is_endless`.
    pub fn scenario(&mut self, start: Number, picks: &[Nodes], is_endless: bool) -> Scenario {
        self.look_at(start);
        let ids = self.run.topology().ids();
        let states = self.nodes.iter().zip(&self.digits);
        let patches: Vec<Patch> = states
            .map(|(node, &digit)| Patch::full(0, &node.values(digit)))
            .collect();
        let named = |&set: &Nodes| members(set).map(|slot| ids[slot]).collect::<Vec<Id>>();
        let steps = picks.iter().map(named).collect();
        let period = is_endless.then_some(picks.len() as u64);
        Scenario {
            schedule: Schedule::playing(Some(self.daemon), steps, period),
            ..self.run.scenario().starting_at(ids, &patches)
        }
    }
}

/// The steps from one configuration, in lists that can be used again.
#[derive(Default)]
pub struct Steps {
    shifts: Vec<u32>,
    pub list: Vec<(Nodes, Number)>,
}
