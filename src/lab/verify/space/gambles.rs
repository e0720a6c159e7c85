//! The steps from a configuration, as the adversary sees them. It picks who moves and every `any`, and then
//! chance decides where the step leads.

use std::ops::Range;

use super::{ConfigIndex, NetworkSpace, NodeSet, Vertex, members};
use crate::error::Result;

/// One choice of the adversary.
pub struct Gamble<'a> {
    /// With clocks, the nodes that wake.
    pub movers: NodeSet,
    /// All differ, and each has the probability at its own place.
    pub targets: &'a [ConfigIndex],
    pub probabilities: &'a [f64],
}

/// What one outcome of one node's turn adds to the index.
#[derive(Clone, Copy)]
struct Lot {
    option: u32,
    shift: ConfigIndex,
    probability: f64,
}

/// Scratch space for going through gambles, which are too many to store.
#[derive(Default)]
pub struct Gambles {
    /// By slot, and then by option.
    lots: Vec<Lot>,
    /// Where the lots of each slot begin, and where the last end.
    firsts: Vec<usize>,
    /// The lots of each mover whose outcome is left to chance.
    uncertain: Vec<Range<usize>>,
    targets: Vec<ConfigIndex>,
    probabilities: Vec<f64>,
}

impl Gambles {
    /// Shows `visit` each gamble from a configuration in which no move can fail.
    #[inline]
    pub fn each(
        &mut self,
        space: &mut NetworkSpace,
        index: ConfigIndex,
        mut visit: impl FnMut(Gamble),
    ) -> Result<Vertex> {
        let waking = space.timers.map(|it| it.waking(index));
        let enabled = self.list_lots(space, index, waking.unwrap_or(NodeSet::MAX))?;
        let (mut movers, mut work) = (space.next_movers(enabled, 0), self.lots.len());
        while movers != 0 {
            let options = members(movers).map(|slot| self.options(slot));
            for combination in 0..options.fold(1, u64::saturating_mul) {
                let certain = self.choose(movers, combination);
                let count = self.multiply_out(index.wrapping_add(certain), space)?;
                work += 1 + count / 4;
                visit(Gamble {
                    movers: waking.unwrap_or(movers),
                    targets: &self.targets[..count],
                    probabilities: &self.probabilities[..count],
                });
            }
            movers = space.next_movers(enabled, movers);
        }
        space.variables.prepared.meter.charge(work as u64);
        Ok(Vertex { index, enabled })
    }

    /// Gives the enabled nodes.
    #[inline]
    fn list_lots(
        &mut self,
        space: &mut NetworkSpace,
        index: ConfigIndex,
        waking: NodeSet,
    ) -> Result<NodeSet> {
        space.go_to(index);
        self.lots.clear();
        self.firsts.clear();
        let mut enabled = 0;
        let certain = |shift| Lot {
            option: 0,
            shift,
            probability: 1.0,
        };
        for slot in members(space.everyone()) {
            self.firsts.push(self.lots.len());
            let turn = space.turns.get(&mut space.variables, slot, waking)?;
            enabled |= NodeSet::from(turn.is_enabled) << slot;
            let tick = space.timers.map_or(0, |timers| timers.weight(slot));
            match space.turns.tickets(turn) {
                _ if waking >> slot & 1 == 0 => self.lots.push(certain(tick.wrapping_neg())),
                [] => self.lots.push(certain(turn.first.shift_with(tick))),
                tickets => self.lots.extend(tickets.iter().map(|ticket| Lot {
                    option: ticket.option,
                    shift: ticket.outcome.shift_with(tick),
                    probability: ticket.probability,
                })),
            }
        }
        self.firsts.push(self.lots.len());
        Ok(enabled)
    }

    #[inline]
    fn options(&self, slot: usize) -> u64 {
        u64::from(self.lots[self.firsts[slot + 1] - 1].option) + 1
    }

    /// Takes an option of each mover. Gives what those add that leave nothing to chance.
    #[inline]
    fn choose(&mut self, movers: NodeSet, mut combination: u64) -> ConfigIndex {
        self.uncertain.clear();
        let mut certain: ConfigIndex = 0;
        for slot in members(movers) {
            let mut lots = self.firsts[slot]..self.firsts[slot + 1];
            if let options @ 2.. = self.options(slot) {
                let option = (combination % options) as u32;
                combination /= options;
                let before = |end| {
                    lots.start + self.lots[lots.clone()].partition_point(|it| it.option < end)
                };
                lots = before(option)..before(option + 1);
            }
            match lots.len() {
                1 => certain = certain.wrapping_add(self.lots[lots.start].shift),
                _ => self.uncertain.push(lots),
            }
        }
        certain
    }

    /// Lists every combination of the uncertain movers' outcomes, and tells how many there are.
    #[inline]
    fn multiply_out(&mut self, origin: ConfigIndex, space: &NetworkSpace) -> Result<usize> {
        let all: usize = self.uncertain.iter().map(Range::len).product();
        if let Some(more @ 1..) = all.checked_sub(self.targets.len()) {
            space.memory.reserve(&mut self.targets, more)?;
            space.memory.reserve(&mut self.probabilities, more)?;
            self.targets.resize(all, 0);
            self.probabilities.resize(all, 0.0);
        }
        (self.targets[0], self.probabilities[0]) = (origin, 1.0);
        let mut count = 1;
        for lots in self.uncertain.iter().map(|it| &self.lots[it.clone()]) {
            spread(&mut self.targets, count, lots, |target, lot| {
                target.wrapping_add(lot.shift)
            });
            spread(&mut self.probabilities, count, lots, |it, lot| {
                it * lot.probability
            });
            count *= lots.len();
        }
        Ok(count)
    }
}

/// Puts in the place of the first `count` items one copy of them for each lot, combined with that lot.
#[inline]
fn spread<T: Copy>(items: &mut [T], count: usize, lots: &[Lot], combine: impl Fn(T, &Lot) -> T) {
    let (given, copies) = items.split_at_mut(count);
    for (copy, lot) in copies.chunks_mut(count).zip(&lots[1..]) {
        for (new, &item) in copy.iter_mut().zip(&*given) {
            *new = combine(item, lot);
        }
    }
    for item in given {
        *item = combine(*item, &lots[0]);
    }
}
