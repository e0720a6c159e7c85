//! Lists of nodes in one block of memory: the neighbors of each node, or the members of each group.

use super::pacer::{LOOKUP, Pacer};

/// Stands for no node, and for no path.
pub const NONE: u32 = u32::MAX;

/// List `i` is `items[first[i]..first[i + 1]]`.
pub struct Adjacency {
    first: Vec<u32>,
    items: Vec<u32>,
}

impl Adjacency {
    pub fn new() -> Self {
        Self {
            first: vec![0],
            items: Vec::new(),
        }
    }

    /// Sorts the entries `0..count`, each a list and an item for it, into their lists.
    pub async fn group(
        lists: usize,
        count: usize,
        entry: &dyn Fn(usize) -> [u32; 2],
        pacer: &Pacer,
    ) -> Self {
        let mut first = vec![0; lists + 1];
        for index in 0..count {
            first[entry(index)[0] as usize] += 1;
            pacer.spend(LOOKUP).await;
        }
        for list in 0..lists {
            first[list + 1] += first[list];
        }
        let mut items = vec![0; count];
        for index in (0..count).rev() {
            let [list, item] = entry(index);
            first[list as usize] -= 1;
            items[first[list as usize] as usize] = item;
            pacer.spend(2 * LOOKUP).await;
        }
        Self { first, items }
    }

    /// Adds to the list that the next [`Self::end_list`] ends.
    pub fn push(&mut self, item: u32) {
        self.items.push(item);
    }

    pub fn end_list(&mut self) {
        self.first.push(self.items.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.first.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.items.len() / 2
    }

    /// The items of one list.
    pub fn of(&self, list: usize) -> impl ExactSizeIterator<Item = usize> {
        self.items[self.first[list] as usize..self.first[list + 1] as usize]
            .iter()
            .map(|&item| item as usize)
    }

    /// Searches breadth first from the nodes of `order`, and appends the others as it reaches them.
    /// Returns each node's number of hops.
    pub async fn search(&self, order: &mut Vec<usize>, pacer: &Pacer) -> Vec<u32> {
        let mut hops = vec![NONE; self.len()];
        for &source in order.iter() {
            hops[source] = 0;
        }
        let mut next = 0;
        while let Some(&node) = order.get(next) {
            for neighbor in self.of(node) {
                if hops[neighbor] == NONE {
                    hops[neighbor] = hops[node] + 1;
                    order.push(neighbor);
                }
            }
            next += 1;
            pacer.spend(LOOKUP * (1 + self.of(node).len())).await;
        }
        hops
    }
}
