//! A set of nodes that can be counted, listed and indexed in id order without a pass over the network.

use crate::network::Slot;

/// The enabled nodes: a bit for each slot, under a Fenwick tree that counts each word's bits.
#[derive(Default)]
pub struct EnabledSet {
    words: Vec<u64>,
    /// Entry i, from 1, counts the words from i − lowbit(i) up to i − 1.
    counts: Vec<u32>,
    len: usize,
}

impl EnabledSet {
    /// Empties it, and makes room for so many slots.
    pub fn reset(&mut self, slots: usize) {
        let words = slots.div_ceil(64);
        self.words.clear();
        self.words.resize(words, 0);
        self.counts.clear();
        self.counts.resize(words + 1, 0);
        self.len = 0;
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn contains(&self, slot: Slot) -> bool {
        self.words[slot as usize / 64] >> (slot % 64) & 1 == 1
    }

    pub fn set(&mut self, slot: Slot, is_enabled: bool) {
        if self.contains(slot) == is_enabled {
            return;
        }
        let change = if is_enabled { 1 } else { -1 };
        self.words[slot as usize / 64] ^= 1 << (slot % 64);
        self.len = self.len.wrapping_add_signed(change as isize);
        let mut index = slot as usize / 64 + 1;
        while let Some(count) = self.counts.get_mut(index) {
            *count = count.wrapping_add_signed(change);
            index += 1 << index.trailing_zeros();
        }
    }

    /// The word that holds the member of this rank, and its rank within that word.
    fn locate(&self, mut rank: usize) -> (usize, usize) {
        let mut word = 0;
        let mut stride = self.counts.len().next_power_of_two() / 2;
        while stride > 0 {
            if let Some(&count) = self.counts.get(word + stride)
                && count as usize <= rank
            {
                rank -= count as usize;
                word += stride;
            }
            stride /= 2;
        }
        (word, rank)
    }

    fn members_of(&self, word: usize) -> impl Iterator<Item = Slot> + use<> {
        let bits = Some(self.words[word]).filter(|&bits| bits != 0);
        std::iter::successors(bits, |bits| {
            Some(bits & (bits - 1)).filter(|&rest| rest != 0)
        })
        .map(move |bits| 64 * word as Slot + bits.trailing_zeros())
    }

    /// The member with `rank` others before it.
    pub fn nth(&self, rank: usize) -> Option<Slot> {
        if rank >= self.len {
            return None;
        }
        let (word, rank) = self.locate(rank);
        self.members_of(word).nth(rank)
    }

    /// In order.
    pub fn iter(&self) -> impl Iterator<Item = Slot> + '_ {
        let mut rank = 0;
        let next_word = move || {
            (rank < self.len).then(|| {
                let (word, _) = self.locate(rank);
                rank += self.words[word].count_ones() as usize;
                word
            })
        };
        std::iter::from_fn(next_word).flat_map(|word| self.members_of(word))
    }
}
