//! The variables of all nodes of a small network, as one number whose digits are the nodes' states.
//!
//! What a node does depends only on its closed neighborhood, which has far fewer states than the
//! network. So the rules are run once for each of those, and after that the answer is looked up.

use super::ranges::Range;
use crate::algorithms::{Protocol, WakeResult};
use crate::engine::Run;
use crate::error::Error;
use crate::model::{EpisodeBounds, Value, Values};
use crate::network::Slot;
use crate::scenario::{Patch, Scenario};

/// The state of all nodes.
pub type Number = u32;
/// The state of one.
pub type Digit = u32;
/// A node together with a state of its closed neighborhood: an index into the tables.
type Key = u32;

/// A node is tabulated if its closed neighborhood has at most so many states.
const MOST_TABULATED: u64 = 1 << 20;
/// The key of every other node. Nothing is kept under it.
const UNTABULATED: Key = 0;
/// Also for one that does not fit the table.
const UNKNOWN_SUMMAND: i32 = i32::MIN;
/// Limits on the tables of soundness, of which there is one for each value of the totals.
const MOST_SOUNDNESS_TABLES: usize = 64;
const MOST_SOUNDNESS_BYTES: usize = 32 << 20;

/// What a node does when it wakes, or is picked.
#[derive(Clone, Copy)]
pub struct Turn {
    /// Under a daemon, whether it may be picked.
    pub is_enabled: bool,
    pub fails: bool,
    /// Its next state, and what that adds to the number, wrapping.
    pub to: Digit,
    pub shift: Number,
    pub sleep: u64,
}

const DISABLED: Turn = Turn {
    is_enabled: false,
    fails: false,
    to: 0,
    shift: 0,
    sleep: 0,
};
const FAILS: Turn = Turn {
    is_enabled: true,
    fails: true,
    ..DISABLED
};

/// One node's share of the numbering.
struct Node {
    ranges: Vec<Range>,
    states: u32,
    /// What its digit is worth in the number.
    weight: Number,
    /// The slots whose keys have its digit, and what it is worth in each.
    readers: Vec<(usize, Key)>,
}

impl Node {
    fn values(&self, mut digit: Digit) -> Values {
        let mut values = Values::new();
        for range in &self.ranges {
            let size = range.size() as u32;
            values.push(range.value((digit % size).into()));
            digit /= size;
        }
        values
    }

    fn digit(&self, values: &[Value]) -> Digit {
        let pairs = self.ranges.iter().zip(values).rev();
        let digit = pairs.fold(0, |digit, (range, &value)| {
            digit * range.size() + range.index(value)
        });
        digit as Digit
    }
}

/// Which nodes have no flaw, by key, while the totals have these values.
#[derive(Clone)]
struct Soundness {
    totals: Vec<Value>,
    is_sound: Vec<Option<bool>>,
}

/// Stands at one state of the network, and moves a digit at a time.
pub struct States {
    /// Stays at round 0, and lends its scenario and topology.
    pub run: Run,
    /// How an algorithm that vouches for itself has left its ranges. That turn counts as failing.
    pub breach: Option<Error>,
    nodes: Vec<Node>,
    number: Number,
    digits: Vec<Digit>,
    keys: Vec<Key>,

    // The tables, which are filled as their entries come up.
    turns: Vec<Option<Turn>>,
    /// By total, and then by key.
    summands: Vec<Vec<i32>>,
    /// By a hash of the totals.
    soundness: Vec<Option<Soundness>>,

    protocol: Box<dyn Protocol>,
    /// The digits that `protocol` holds, as far as they are known.
    loaded: Vec<Option<Digit>>,
    // Scratch space.
    totals: Vec<Value>,
    outcomes: Vec<WakeResult>,
}

impl States {
    /// Stands at 0. The states must fit a [`Number`].
    pub fn new(run: Run) -> Self {
        let topology = run.topology();
        let mut nodes: Vec<Node> = Vec::new();
        let mut all = 1;
        for slot in topology.nodes() {
            let ranges: Vec<Range> = Range::all(&run, slot).collect();
            let states = ranges.iter().map(Range::size).product::<u64>() as u32;
            nodes.push(Node {
                ranges,
                states,
                weight: all,
                readers: Vec::new(),
            });
            all *= states;
        }

        let mut keys = vec![UNTABULATED; nodes.len()];
        let mut key_count = 1;
        for slot in topology.nodes() {
            let around = || topology.neighbors(slot).iter().chain([&slot]);
            let states: u32 = around().map(|&it| nodes[it as usize].states).product();
            // Without clocks, each state of the whole network comes up only once.
            if u64::from(states) > MOST_TABULATED || (states == all && !run.model().stores_clocks())
            {
                continue;
            }
            let mut weight = 1;
            for &member in around() {
                let member = &mut nodes[member as usize];
                member.readers.push((slot as usize, weight));
                weight *= member.states;
            }
            keys[slot as usize] = key_count as Key;
            key_count += states as usize;
        }

        let totals = run.description().totals;
        let tables = (MOST_SOUNDNESS_BYTES / key_count).clamp(1, MOST_SOUNDNESS_TABLES);
        Self {
            breach: None,
            number: 0,
            digits: vec![0; nodes.len()],
            keys,
            turns: vec![None; key_count],
            summands: vec![vec![UNKNOWN_SUMMAND; key_count]; totals],
            soundness: vec![None; 1 << tables.ilog2()],
            protocol: run.protocol().duplicate(),
            loaded: vec![None; nodes.len()],
            totals: vec![0; totals],
            outcomes: Vec::new(),
            nodes,
            run,
        }
    }

    #[inline(always)]
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline(always)]
    pub fn number(&self) -> Number {
        self.number
    }

    /// What it would add to the number, wrapping, to set this digit.
    #[inline(always)]
    fn shift(&self, slot: usize, digit: Digit) -> Number {
        let change = digit.wrapping_sub(self.digits[slot]);
        change.wrapping_mul(self.nodes[slot].weight)
    }

    /// Sets a digit, and gives what it was.
    #[inline(always)]
    pub fn replace(&mut self, slot: usize, digit: Digit) -> Digit {
        self.number = self.number.wrapping_add(self.shift(slot, digit));
        let old = std::mem::replace(&mut self.digits[slot], digit);
        let change = digit.wrapping_sub(old);
        for &(reader, weight) in &self.nodes[slot].readers {
            let key = &mut self.keys[reader];
            *key = key.wrapping_add(change.wrapping_mul(weight));
        }
        old
    }

    /// Goes to the next number, or after the last to 0.
    #[inline(always)]
    pub fn count_up(&mut self) {
        for slot in 0..self.nodes.len() {
            let next = self.digits[slot] + 1;
            if next < self.nodes[slot].states {
                self.replace(slot, next);
                return;
            }
            self.replace(slot, 0);
        }
    }

    pub fn go_to(&mut self, mut number: Number) {
        for slot in 0..self.nodes.len() {
            let states = self.nodes[slot].states;
            self.replace(slot, number % states);
            number /= states;
        }
    }

    /// Gives the protocol the present states.
    fn load(&mut self) {
        for (slot, &digit) in self.digits.iter().enumerate() {
            if self.loaded[slot].replace(digit) != Some(digit) {
                let values = self.nodes[slot].values(digit);
                self.protocol.set(slot as Slot, &values);
            }
        }
    }

    #[inline(always)]
    pub fn turn(&mut self, slot: usize) -> Turn {
        match self.turns[self.keys[slot] as usize] {
            Some(turn) => turn,
            None => self.find_turn(slot),
        }
    }

    /// Shows `visit` each node's turn, in order.
    #[inline(always)]
    pub fn each_turn(&mut self, mut visit: impl FnMut(usize, Turn)) {
        // While turns are only looked up nothing here changes, which makes for a tighter loop.
        let mut known = 0;
        for &key in &self.keys {
            let Some(turn) = self.turns[key as usize] else {
                break;
            };
            visit(known, turn);
            known += 1;
        }
        for slot in known..self.keys.len() {
            visit(slot, self.turn(slot));
        }
    }

    #[inline(never)]
    fn find_turn(&mut self, slot: usize) -> Turn {
        let turn = self.run_rules(slot);
        if self.keys[slot] != UNTABULATED {
            self.turns[self.keys[slot] as usize] = Some(turn);
        }
        turn
    }

    fn run_rules(&mut self, slot: usize) -> Turn {
        self.load();
        let (topology, mover) = (self.run.topology(), slot as Slot);
        let description = self.run.description();
        if description.model.daemon().is_some()
            && self.protocol.enabled_by(topology, mover).is_none()
        {
            return DISABLED;
        }
        self.outcomes.clear();
        let attempt = self
            .protocol
            .wake(topology, 1, &[mover], &mut self.outcomes);
        let (Ok(_), &[WakeResult { sleep, .. }]) = (attempt, &*self.outcomes) else {
            return FAILS;
        };
        let written = self.protocol.get(mover);
        self.loaded[slot] = None;
        if description.model.stores_clocks()
            && let Err(error) = Patch::full(sleep, &written).check(description)
        {
            let id = topology.id(mover);
            let place = format_args!("node {id} leaves the ranges that the algorithm declares");
            self.breach = Some(error.at(place));
            return FAILS;
        }
        let to = self.nodes[slot].digit(&written);
        self.loaded[slot] = Some(to);
        Turn {
            is_enabled: true,
            fails: false,
            to,
            shift: self.shift(slot, to),
            sleep,
        }
    }

    #[inline(always)]
    pub fn is_legitimate(&mut self) -> bool {
        let table = self.soundness_table();
        for slot in 0..self.nodes.len() {
            let known = table
                .and_then(|table| self.soundness[table].as_ref())
                .and_then(|table| table.is_sound[self.keys[slot] as usize]);
            if !known.unwrap_or_else(|| self.find_soundness(table, slot)) {
                return false;
            }
        }
        true
    }

    /// The index of the table for the present totals, unless others have taken its place.
    #[inline(always)]
    fn soundness_table(&mut self) -> Option<usize> {
        let mut hash = 0usize;
        for total in 0..self.totals.len() {
            let sum = self.tabulated_sum(total);
            let sum = sum.unwrap_or_else(|| self.find_sum(total));
            // All sums that are too large mean the same to a program: null.
            self.totals[total] = sum.try_into().unwrap_or(Value::MIN);
            hash = hash.wrapping_mul(7).wrapping_add(sum as usize);
        }
        let index = hash & (self.soundness.len() - 1);
        let table = self.soundness[index].get_or_insert_with(|| Soundness {
            totals: self.totals.clone(),
            is_sound: vec![None; self.turns.len()],
        });
        table.totals.iter().eq(&self.totals).then_some(index)
    }

    #[inline(always)]
    fn tabulated_sum(&self, total: usize) -> Option<i128> {
        let summands = self.summands[total].as_slice();
        let (mut sum, mut least) = (0, 0);
        for &key in &self.keys {
            let summand = summands[key as usize];
            sum += i64::from(summand);
            least = summand.min(least);
        }
        (least != UNKNOWN_SUMMAND).then_some(sum.into())
    }

    #[inline(never)]
    fn find_sum(&mut self, total: usize) -> i128 {
        self.load();
        let mut sum = 0;
        for (slot, &key) in (0..).zip(&self.keys) {
            let summand = self.protocol.summand(self.run.topology(), slot, total);
            let summand = summand.unwrap_or(0);
            if key != UNTABULATED {
                self.summands[total][key as usize] = summand.try_into().unwrap_or(UNKNOWN_SUMMAND);
            }
            sum += i128::from(summand);
        }
        sum
    }

    #[inline(never)]
    fn find_soundness(&mut self, table: Option<usize>, slot: usize) -> bool {
        self.load();
        let flaw = self.protocol.flaw(self.run.topology(), slot as Slot);
        if self.keys[slot] != UNTABULATED
            && let Some(table) = table.and_then(|it| self.soundness[it].as_mut())
        {
            table.is_sound[self.keys[slot] as usize] = Some(flaw.is_none());
        }
        flaw.is_none()
    }

    /// The bounds for a start from here, with these clocks.
    pub fn bounds(&mut self, clock: &dyn Fn(Slot) -> u64) -> EpisodeBounds {
        self.load();
        self.protocol.bounds(self.run.topology(), clock)
    }

    /// The scenario that starts here, with these clocks.
    pub fn scenario(&self, clock: &dyn Fn(Slot) -> u64) -> Scenario {
        let patch = |(slot, node): (usize, &Node)| {
            Patch::full(clock(slot as Slot), &node.values(self.digits[slot]))
        };
        let patches: Vec<Patch> = self.nodes.iter().enumerate().map(patch).collect();
        let ids = self.run.topology().ids();
        self.run.scenario().starting_at(ids, &patches)
    }
}
