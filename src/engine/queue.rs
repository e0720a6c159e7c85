//! The queue of wake times: a hierarchical timing wheel, so that a wake-up costs a few moves however
//! long the sleep and however large the network.

use crate::network::Slot;

const BITS: u32 = 6;
const WIDTH: usize = 1 << BITS;
const LEVELS: usize = u64::BITS.div_ceil(BITS) as usize;
const END: u32 = u32::MAX;

/// A bucket is a list threaded through the entries, so the queue never allocates as it runs.
#[derive(Clone, Copy)]
struct Entry {
    round: u64,
    next: Slot,
}

#[derive(Clone, Copy)]
struct Bucket {
    earliest: u64,
    first: Slot,
}

const EMPTY: Bucket = Bucket { earliest: u64::MAX, first: END };

/// A node waits at the level of the highest digit in which its round differs from `now`.
pub struct WakeQueue {
    now: u64,
    entries: Vec<Entry>,
    buckets: Box<[Bucket; LEVELS * WIDTH]>,
    /// A bit for each bucket in use, by level, and a bit for each level in use.
    occupied: [u64; LEVELS],
    levels: u32,
    /// Those due in the very next round skip the wheel.
    imminent: Vec<Slot>,
}

impl WakeQueue {
    pub fn new(slots: usize) -> Self {
        Self {
            now: 0,
            entries: vec![Entry { round: 0, next: END }; slots],
            buckets: Box::new([EMPTY; LEVELS * WIDTH]),
            occupied: [0; LEVELS],
            levels: 0,
            imminent: Vec::new(),
        }
    }

    pub fn reset(&mut self, now: u64) {
        while self.take_first().is_some() {}
        self.imminent.clear();
        self.now = now;
    }

    /// `round` is later than the last one popped.
    #[inline(always)]
    pub fn push(&mut self, slot: Slot, round: u64) {
        if round == self.now + 1 {
            self.imminent.push(slot);
        } else {
            self.file(slot, round);
        }
    }

    #[inline(always)]
    fn file(&mut self, slot: Slot, round: u64) {
        let level = ((round ^ self.now) | 1).ilog2() / BITS;
        let digit = (round >> (level * BITS)) as usize % WIDTH;
        let bucket = &mut self.buckets[level as usize * WIDTH + digit];
        self.entries[slot as usize] = Entry { round, next: bucket.first };
        *bucket = Bucket { earliest: bucket.earliest.min(round), first: slot };
        self.occupied[level as usize] |= 1 << digit;
        self.levels |= 1 << level;
    }

    #[inline(always)]
    fn first_bucket(&self) -> Option<(usize, usize)> {
        let level = self.levels.trailing_zeros() as usize;
        Some((level, self.occupied.get(level)?.trailing_zeros() as usize))
    }

    #[inline(always)]
    fn earliest_filed(&self) -> u64 {
        self.first_bucket().map_or(u64::MAX, |(level, digit)| self.buckets[level * WIDTH + digit].earliest)
    }

    #[inline(always)]
    fn take_first(&mut self) -> Option<Slot> {
        let (level, digit) = self.first_bucket()?;
        self.occupied[level] &= !(1 << digit);
        if self.occupied[level] == 0 {
            self.levels &= !(1 << level);
        }
        Some(std::mem::replace(&mut self.buckets[level * WIDTH + digit], EMPTY).first)
    }

    /// The next round in which anybody wakes.
    #[inline(always)]
    pub fn peek(&self) -> u64 {
        if self.imminent.is_empty() { self.earliest_filed() } else { self.now + 1 }
    }

    /// Moves on to `round`, which [`peek`](Self::peek) gave, and replaces `awake` with those due.
    #[inline(always)]
    pub fn pop(&mut self, round: u64, awake: &mut Vec<Slot>) {
        awake.clear();
        std::mem::swap(awake, &mut self.imminent);
        self.now = round;
        let Some((level, digit)) = self.first_bucket() else { return };
        // Entering a bucket's span files its nodes again at lower levels, even if none is due yet.
        let shift = level as u32 * BITS;
        if self.buckets[level * WIDTH + digit].earliest >> shift != round >> shift {
            return;
        }
        let mut slot = self.take_first().unwrap_or(END);
        while slot != END {
            let entry = self.entries[slot as usize];
            if entry.round == round {
                awake.push(slot);
            } else {
                self.file(slot, entry.round);
            }
            slot = entry.next;
        }
    }
}
