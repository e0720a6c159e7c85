//! Small changes to a start. They know the algorithm only through its description.
//!
//! Bad runs are those in which neighbors wake together, and uniform clocks almost never do. So most
//! moves set a clock from another one, give or take some sleeps.

use crate::engine::Run;
use crate::model::{Address, Domain, Param, Value, VariableSpec};
use crate::network::Slot;
use crate::random::Random;
use crate::scenario::{Patch, draw_node};

/// Makes random changes to one start.
pub struct Mutator<'a> {
    pub random: &'a mut Random,
    /// Lends the network and the description.
    pub run: &'a Run,
    /// A full patch for each slot.
    pub start: &'a mut [Patch],
}

impl Mutator<'_> {
    /// Changes the start at `slot` or around it.
    pub fn change(&mut self, slot: Slot) {
        let other = self.neighbor(slot);
        if !self.run.model().stores_clocks() {
            return self.change_without_clocks(slot, other);
        }
        let longest = self.run.description().longest_sleep;
        let mine = self.clock(slot);
        let theirs = self.clock(other);
        match self.random.below(16) {
            0 => self.set_clock(slot, theirs),
            1..=3 => {
                // A later wake-up of mine then falls on a later one of theirs.
                let clock = theirs + self.sleeps(other) - self.sleeps(slot) + self.nudge();
                self.set_clock(slot, clock);
            }
            4 => {
                let shift = self.shift(slot);
                self.set_clock(slot, mine + shift);
            }
            5 => {
                let clock = [1, longest, 1 + self.random.below(longest)][self.random.index(3)];
                self.set_clock(slot, clock.into());
            }
            6 => self.shift_group(slot),
            7 => self.push_clocks(),
            8 => self.start[slot as usize] = self.start[other as usize].clone(),
            9 => {
                self.start[slot as usize] =
                    self.start[other as usize].clone().with_clock(mine as u64)
            }
            10 => self.redraw(slot),
            11 => {
                self.change_variable(slot, other);
                self.change_variable(other, slot);
            }
            _ => self.change_variable(slot, other),
        }
    }

    /// Here bad runs come of the pattern of values, so some changes keep that and rearrange it.
    fn change_without_clocks(&mut self, slot: Slot, other: Slot) {
        let anywhere = self.random.index(self.start.len());
        match self.random.below(8) {
            0 => self.start[slot as usize] = self.start[other as usize].clone(),
            1 => self.redraw(slot),
            2 => self.start.swap(slot as usize, other as usize),
            3 => self.start.swap(slot as usize, anywhere),
            4 => self.shift_along(slot),
            5 => {
                self.redraw(slot);
                self.start[other as usize] = self.start[slot as usize].clone();
            }
            _ => self.change_variable(slot, other),
        }
    }

    /// Each node of a walk takes the state of the next, and the last gets an arbitrary one.
    fn shift_along(&mut self, slot: Slot) {
        let mut walk = vec![slot];
        let mut at = slot;
        for _ in 0..self.random.below(self.start.len().min(32) as u64) {
            let neighbors = self.run.topology().neighbors(at).iter().copied();
            let ahead: Vec<Slot> = neighbors.filter(|it| !walk.contains(it)).collect();
            let Some(&next) = ahead.get(self.random.index(ahead.len())) else {
                break;
            };
            self.start.swap(at as usize, next as usize);
            walk.push(next);
            at = next;
        }
        self.redraw(at);
    }

    /// A state that came from another node has cells for that one's neighbors. This deals their values out
    /// to the node's own.
    pub fn fit_cells(&mut self) {
        if self.run.description().storage.neighbor_arrays() == 0 {
            return;
        }
        for (slot, state) in (0..).zip(self.start.iter_mut()) {
            let value = |(address, spec): (Address, &VariableSpec)| {
                let dealt = || {
                    let Address::Cell(array, index) = address else {
                        return None;
                    };
                    let mut cells = state.cells().filter(|it| it.0 == array).map(|it| it.2);
                    let count = state.cells().filter(|it| it.0 == array).count();
                    cells.nth(usize::try_from(index).ok()?.checked_rem(count)?)
                };
                (
                    address,
                    state.value(address).or_else(dealt).unwrap_or(spec.min),
                )
            };
            *state = Patch::of(
                state.clock().unwrap_or(0),
                self.run.layout(slot).entries().map(value),
            );
        }
    }

    /// Gives the node an arbitrary state and clock.
    pub fn redraw(&mut self, slot: Slot) {
        self.start[slot as usize] = draw_node(
            self.random,
            self.run.description(),
            self.run.topology(),
            slot,
        );
    }

    /// A neighbor, or the node itself if it has none.
    pub fn neighbor(&mut self, slot: Slot) -> Slot {
        let neighbors = self.run.topology().neighbors(slot);
        neighbors
            .get(self.random.index(neighbors.len()))
            .copied()
            .unwrap_or(slot)
    }

    fn clock(&self, slot: Slot) -> i128 {
        self.start[slot as usize].clock().unwrap_or(1).into()
    }

    /// A clock out of range is brought back by the node's own sleep, which keeps its phase.
    fn set_clock(&mut self, slot: Slot, clock: i128) {
        let longest = i128::from(self.run.description().longest_sleep);
        let sleep = self
            .run
            .protocol()
            .prime(slot)
            .map_or(longest, i128::from)
            .min(longest);
        let clock = match clock {
            ..=0 => 1 + (clock - 1).rem_euclid(sleep),
            _ if clock > longest => longest - (longest - clock).rem_euclid(sleep),
            _ => clock,
        };
        self.start[slot as usize].set_clock(clock as u64);
    }

    /// The length of a few sleeps of this node, perhaps of none.
    fn sleeps(&mut self, slot: Slot) -> i128 {
        let description = self.run.description();
        let rest = description
            .params
            .get(Param::Sp)
            .unwrap_or(description.longest_sleep);
        let own = self.run.protocol().prime(slot).unwrap_or(1);
        let retries = self
            .random
            .below(2 + self.run.topology().neighbors(slot).len() as u64);
        i128::from(own * retries)
            + if self.random.below(6) == 0 {
                rest.into()
            } else {
                0
            }
    }

    /// Mostly 0, and sometimes a round either way.
    fn nudge(&mut self) -> i128 {
        [0, 0, 0, 0, -1, 1][self.random.index(6)]
    }

    /// A round or some sleeps, either way.
    fn shift(&mut self, slot: Slot) -> i128 {
        let size = if self.random.below(2) == 0 {
            1
        } else {
            self.sleeps(slot).max(2)
        };
        if self.random.below(2) == 0 {
            size
        } else {
            -size
        }
    }

    /// Shifts the nodes of a short walk alike, so that they still meet each other.
    fn shift_group(&mut self, slot: Slot) {
        let shift = self.shift(slot);
        let mut group = vec![slot];
        let mut at = slot;
        for _ in 0..=self.random.below(6) {
            at = self.neighbor(at);
            if !group.contains(&at) {
                group.push(at);
            }
        }
        for slot in group {
            self.set_clock(slot, self.clock(slot) + shift);
        }
    }

    /// Plays the same run as early or as late as the clocks allow.
    fn push_clocks(&mut self) {
        let slots = self.run.topology().nodes();
        let longest = self.run.description().longest_sleep;
        let early = self.random.below(2) == 0;
        let clocks = slots.clone().map(|slot| self.clock(slot));
        let shift = if early {
            1 - clocks.min().unwrap_or(1)
        } else {
            i128::from(longest) - clocks.max().unwrap_or(1)
        };
        for slot in slots {
            self.set_clock(slot, self.clock(slot) + shift);
        }
    }

    /// Changes one variable of `slot`, often to suit that of its neighbor `other`.
    fn change_variable(&mut self, slot: Slot, other: Slot) {
        let mut entries = self.run.layout(slot).entries();
        let index = self.random.index(entries.clone().count());
        let Some((address, variable)) = entries.nth(index) else {
            return;
        };
        // What a node stores for a neighbor is best suited to what that stores for it.
        let counterpart = match address {
            Address::Cell(array, _) if self.run.layout(other).place(address).is_none() => {
                Address::Cell(array, self.run.topology().id(slot).into())
            }
            _ => address,
        };
        let [mine, theirs] = [(slot, address), (other, counterpart)]
            .map(|(slot, address)| self.start[slot as usize].value(address).unwrap_or(0));
        let value = match (&variable.domain, self.random.below(6)) {
            (Domain::Boolean, _) => 1 - mine,
            (Domain::Pointer, 0..=2) => self.run.topology().id(other).into(),
            (_, 0) => theirs,
            (_, 1) => [mine, theirs][self.random.index(2)] + 1,
            (_, 2) => [mine, theirs][self.random.index(2)] - 1,
            (_, 3) => [variable.min, variable.max][self.random.index(2)],
            _ => variable.min + self.random.below(variable.size()) as Value,
        };
        self.start[slot as usize].set(address, value.clamp(variable.min, variable.max));
    }
}
