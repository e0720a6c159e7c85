//! The nodes' names, and the index from a name to its node.

use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroU64;

/// A node's rank in order of first mention.
pub type Node = u32;

/// Integer names below this are looked up directly, which is several times faster than hashing.
const DIRECT_NUMBERS: u32 = 1 << 21;

/// A node's name. A small number needs no allocation.
#[derive(Clone)]
pub enum Name {
    Number(u32),
    Text(Box<str>),
}

impl Name {
    pub fn into_text(self) -> Box<str> {
        match self {
            Self::Number(number) => number.to_string().into(),
            Self::Text(text) => text,
        }
    }
}

/// A short name itself, or the hash of a longer one.
type Key = NonZeroU64;
const SHORT_NAME: usize = 7;

/// Every name met so far, in order, with an index.
#[derive(Default)]
pub struct Names {
    list: Vec<Name>,
    by_number: Vec<Option<Node>>,
    /// Keys and nodes, open-addressed and at most half full. Cache misses decide the speed, and unlike a
    /// `HashMap` this finds a short name with one, and grows without reading any name.
    slots: Vec<Option<(Key, Node)>>,
    texts: usize,
    hasher: RandomState,
}

impl Names {
    /// The names 1 to `nodes`, without an index.
    pub fn numbered(nodes: u32) -> Self {
        Self {
            list: (1..=nodes).map(Name::Number).collect(),
            ..Self::default()
        }
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn name(&self, node: Node) -> Box<str> {
        let name = self.list.get(node as usize).cloned();
        name.map(Name::into_text).unwrap_or_default()
    }

    pub fn into_list(self) -> Vec<Name> {
        self.list
    }

    pub fn find(&self, name: &str) -> Option<Node> {
        if let Some(number) = direct_number(name) {
            return *self.by_number.get(number as usize)?;
        }
        let key = self.key(name);
        let is_named = |node| matches!(self.list.get(node as usize), Some(Name::Text(text)) if **text == *name);
        let mut taken = self.probes(key).map_while(|slot| *self.slots.get(slot)?);
        taken
            .find(|&(other, node)| other == key && (name.len() <= SHORT_NAME || is_named(node)))
            .map(|(_, node)| node)
    }

    /// Adds a name that [`Self::find`] does not know.
    pub fn add(&mut self, name: &str) -> Node {
        let node = self.list.len() as Node;
        if let Some(number) = direct_number(name) {
            *get_or_grow(&mut self.by_number, number) = Some(node);
            self.list.push(Name::Number(number));
            return node;
        }
        self.texts += 1;
        if self.texts * 2 > self.slots.len() {
            let larger = vec![None; (self.slots.len() * 2).max(64)];
            for (key, node) in std::mem::replace(&mut self.slots, larger)
                .into_iter()
                .flatten()
            {
                self.insert(key, node);
            }
        }
        self.insert(self.key(name), node);
        self.list.push(Name::Text(name.into()));
        node
    }

    fn key(&self, name: &str) -> Key {
        // The leading 1 marks the length, and only hashes reach the top bit.
        let key = if name.len() <= SHORT_NAME {
            name.bytes().fold(1, |key, byte| key << 8 | u64::from(byte))
        } else {
            self.hasher.hash_one(name) | 1 << 63
        };
        Key::new(key).unwrap_or(Key::MAX)
    }

    fn insert(&mut self, key: Key, node: Node) {
        if let Some(slot) = self.probes(key).find(|&slot| self.slots[slot].is_none()) {
            self.slots[slot] = Some((key, node));
        }
    }

    /// Every slot once, from the key's own. Their number is a power of two.
    fn probes(&self, key: Key) -> impl Iterator<Item = usize> + use<> {
        let size = self.slots.len();
        let start = self.hasher.hash_one(key) as usize;
        (0..size).map(move |step| start.wrapping_add(step) & (size - 1))
    }
}

/// The number that prints as exactly this name, if it is small enough.
fn direct_number(name: &str) -> Option<u32> {
    if !matches!(name.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) {
        return None;
    }
    name.parse().ok().filter(|&number| number < DIRECT_NUMBERS)
}

/// The item at `index`, after filling the list up to it.
pub fn get_or_grow<T: Default>(items: &mut Vec<T>, index: u32) -> &mut T {
    let index = index as usize;
    if items.len() <= index {
        items.resize_with(index + 1, T::default);
    }
    &mut items[index]
}
