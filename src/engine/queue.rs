//! The queue of wake times: a radix heap, so that a wake-up costs a few moves however long the sleep
//! and however large the network. The next few wake-ups wait in a sorted batch.

use crate::network::Slot;

const BITS: u32 = 6;
const WIDTH: usize = 1 << BITS;
const LEVELS: usize = u64::BITS.div_ceil(BITS) as usize;
/// A bucket of at most this many is sorted instead of split, and a batch is filled to about as many.
const BATCH: usize = 32;

/// A node, and the round in which it wakes.
#[derive(Clone, Copy)]
struct Entry {
    round: u64,
    slot: Slot,
}

/// Wake-ups whose rounds agree down to one digit, in no order.
#[derive(Clone)]
struct Bucket {
    earliest: u64,
    entries: Vec<Entry>,
}

/// Every node, by the round in which it next wakes.
pub struct WakeQueue {
    now: u64,
    /// Those due in the very next round skip the heap.
    imminent: Vec<Slot>,
    /// Sorted, and earlier than all in the buckets. The first `served` have woken.
    batch: Vec<Entry>,
    served: usize,
    /// A node waits at the level of the highest digit in which its round differs from `base`.
    base: u64,
    buckets: Vec<Bucket>,
    /// A bit for each bucket in use, by level, and a bit for each level in use.
    occupied: [u64; LEVELS],
    levels: u32,
}

impl WakeQueue {
    pub fn new() -> Self {
        Self {
            now: 0,
            imminent: Vec::new(),
            batch: Vec::new(),
            served: 0,
            base: 0,
            buckets: vec![
                Bucket {
                    earliest: u64::MAX,
                    entries: Vec::new()
                };
                LEVELS * WIDTH
            ],
            occupied: [0; LEVELS],
            levels: 0,
        }
    }

    /// Empties the queue, and sets it to round `now`.
    pub fn reset(&mut self, now: u64) {
        while let Some(index) = self.first_bucket() {
            self.drain_bucket(index, |_, _| {});
        }
        self.imminent.clear();
        self.batch.clear();
        self.now = now;
        self.base = now;
        self.served = 0;
    }

    /// `round` is later than the last one popped.
    #[inline]
    pub fn push(&mut self, slot: Slot, round: u64) {
        if round == self.now + 1 {
            self.imminent.push(slot);
        } else if self.batch.last().is_some_and(|last| round <= last.round) {
            self.join_batch(Entry { round, slot });
        } else {
            self.push_to_bucket(Entry { round, slot });
        }
    }

    /// All of `slots`, and nobody else, sleep for one round.
    pub fn push_everyone(&mut self, slots: &[Slot]) {
        self.imminent.extend_from_slice(slots);
    }

    /// Inserts an entry at its place in the sorted batch.
    fn join_batch(&mut self, entry: Entry) {
        let place = self
            .batch
            .partition_point(|other| other.round <= entry.round);
        self.batch.insert(place, entry);
        // Inserting into a long list would take quadratic time.
        if self.batch.len() > 4 * BATCH {
            for index in self.served..self.batch.len() {
                self.push_to_bucket(self.batch[index]);
            }
            self.batch.clear();
            self.served = 0;
        }
    }

    #[inline]
    fn push_to_bucket(&mut self, entry: Entry) {
        let level = (63 - ((entry.round ^ self.base) | 1).leading_zeros()) / BITS;
        let digit = (entry.round >> (level * BITS)) as usize % WIDTH;
        let bucket = &mut self.buckets[level as usize * WIDTH + digit];
        bucket.earliest = bucket.earliest.min(entry.round);
        bucket.entries.push(entry);
        self.occupied[level as usize] |= 1 << digit;
        self.levels |= 1 << level;
    }

    /// The index of the bucket with the earliest rounds.
    #[inline]
    fn first_bucket(&self) -> Option<usize> {
        let level = self.levels.trailing_zeros() as usize;
        self.occupied
            .get(level)
            .map(|digits| level * WIDTH + digits.trailing_zeros() as usize)
    }

    /// Hands each entry of a bucket to `take`, which must not push any in that bucket.
    #[inline]
    fn drain_bucket(&mut self, index: usize, mut take: impl FnMut(&mut Self, Entry)) {
        let level = index / WIDTH;
        let bucket = &mut self.buckets[index];
        let mut entries = std::mem::take(&mut bucket.entries);
        bucket.earliest = u64::MAX;
        self.occupied[level] &= !(1 << (index % WIDTH));
        if self.occupied[level] == 0 {
            self.levels &= !(1 << level);
        }
        for &entry in &entries {
            take(self, entry);
        }
        // Small lists are used again. Keeping large ones would let memory grow with the length of a run.
        if entries.capacity() <= 16 * BATCH {
            entries.clear();
            self.buckets[index].entries = entries;
        }
    }

    /// The next round in which anybody wakes.
    #[inline]
    pub fn peek(&self) -> u64 {
        if !self.imminent.is_empty() {
            return self.now + 1;
        }
        match self.batch.get(self.served) {
            Some(next) => next.round,
            None => self
                .first_bucket()
                .map_or(u64::MAX, |index| self.buckets[index].earliest),
        }
    }

    /// Moves on to `round`, which [`peek`](Self::peek) gave, and replaces `awake` with those due.
    /// Tells whether a new batch has begun.
    #[inline]
    pub fn pop(&mut self, round: u64, awake: &mut Vec<Slot>) -> bool {
        awake.clear();
        if !self.imminent.is_empty() {
            std::mem::swap(awake, &mut self.imminent);
        }
        self.now = round;
        let fresh = self.served == self.batch.len() && self.refill(awake);
        while let Some(entry) = self.batch.get(self.served)
            && entry.round == round
        {
            awake.push(entry.slot);
            self.served += 1;
        }
        fresh
    }

    /// The nodes of the batch.
    #[inline]
    pub fn batch(&self) -> impl Iterator<Item = Slot> {
        self.batch.iter().map(|entry| entry.slot)
    }

    /// If the first bucket is due, splits it or sorts it, and takes the small buckets that follow.
    fn refill(&mut self, awake: &mut Vec<Slot>) -> bool {
        let now = self.now;
        let Some(first) = self
            .first_bucket()
            .filter(|&index| self.buckets[index].earliest == now)
        else {
            return false;
        };
        self.batch.clear();
        self.base = now;
        self.served = 0;
        if self.buckets[first].entries.len() > BATCH {
            self.drain_bucket(first, |queue, entry| {
                if entry.round == now {
                    awake.push(entry.slot);
                } else {
                    queue.push_to_bucket(entry);
                }
            });
        }
        while self.batch.len() < BATCH
            && let Some(index) = self.first_bucket()
            && self.buckets[index].entries.len() <= BATCH
        {
            self.drain_bucket(index, |queue, entry| {
                // An insertion sort: earlier buckets hold earlier rounds, so no entry moves far.
                let mut place = queue.batch.len();
                queue.batch.push(entry);
                while place > 0 && queue.batch[place - 1].round > entry.round {
                    queue.batch[place] = queue.batch[place - 1];
                    place -= 1;
                }
                queue.batch[place] = entry;
            });
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn nodes_wake_exactly_when_due_however_their_sleeps_are_spread() {
        let mut random = Random::new(5);
        for (nodes, longest) in [
            (3, 9),
            (40, 5_000),
            (700, 3),
            (700, 90),
            (700, 20_000),
            (700, 1 << 45),
        ] {
            let mut queue = WakeQueue::new();
            let mut awake = Vec::new();
            // A few sleepers make a batch that spans long, and the crowd then joins it.
            let mut due: Vec<u64> = (0..nodes)
                .map(|slot| if slot < 3 { 2 + slot * longest } else { 1 })
                .collect();
            for (slot, &round) in (0..).zip(&due) {
                queue.push(slot, round);
            }
            for turn in 0..3_000 {
                let round = *due.iter().min().unwrap();
                assert_eq!(queue.peek(), round);
                queue.pop(round, &mut awake);
                awake.sort_unstable();
                assert!(
                    awake
                        .iter()
                        .copied()
                        .eq((0..nodes as Slot).filter(|&slot| due[slot as usize] == round))
                );
                for &slot in &awake {
                    let short = turn == 0 || random.below(4) == 0;
                    due[slot as usize] = round + 1 + if short { 0 } else { random.below(longest) };
                    queue.push(slot, due[slot as usize]);
                }
            }
        }
    }
}
