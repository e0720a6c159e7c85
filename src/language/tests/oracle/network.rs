//! What a program can know of its network, and of chance.

use std::collections::{BTreeMap, BTreeSet};

use crate::network::{Holder, Id};

pub struct Network {
    /// In id order.
    pub neighbors: BTreeMap<Id, Vec<Id>>,
    /// The model's upper bounds Δ, M and D.
    pub degree_bound: i128,
    pub id_bound: i128,
    pub diameter_bound: i128,
    pub seed: u64,
    pub inputs: BTreeMap<(String, Holder), i64>,
}

impl Network {
    pub fn ids(&self) -> impl Iterator<Item = Id> {
        self.neighbors.keys().copied()
    }

    pub fn degree(&self, id: Id) -> usize {
        self.neighbors[&id].len()
    }

    pub fn node_count(&self) -> usize {
        self.neighbors.len()
    }

    pub fn edge_count(&self) -> usize {
        self.ids().map(|id| self.degree(id)).sum::<usize>() / 2
    }

    pub fn root(&self) -> Id {
        self.ids().min().unwrap()
    }

    pub fn hops(&self, from: Id, to: Id) -> Option<i128> {
        let widen = |reached: &BTreeSet<Id>| {
            let next = reached.iter().flat_map(|id| &self.neighbors[id]);
            Some(reached | &next.copied().collect())
        };
        let mut balls =
            std::iter::successors(Some(BTreeSet::from([from])), widen).take(self.node_count());
        balls.position(|it| it.contains(&to)).map(|it| it as i128)
    }

    pub fn is_connected(&self) -> bool {
        self.ids().all(|id| self.hops(self.root(), id).is_some())
    }

    pub fn is_tree(&self) -> bool {
        self.edge_count() == self.node_count() - 1 && self.is_connected()
    }

    pub fn is_ring(&self) -> bool {
        self.ids().all(|id| self.degree(id) == 2) && self.is_connected()
    }

    pub fn is_path(&self) -> bool {
        self.ids().all(|id| self.degree(id) <= 2) && self.is_tree()
    }

    /// Each node of a ring or a path, with its successor.
    pub fn successions(&self) -> Vec<(Id, Id)> {
        let mut order = match self.ids().find(|&id| self.degree(id) < 2) {
            None if self.is_ring() => vec![self.root()],
            Some(end) if self.is_path() => vec![end],
            _ => return Vec::new(),
        };
        while let Some(&next) = self.neighbors[order.last().unwrap()]
            .iter()
            .find(|id| !order.contains(id))
        {
            order.push(next);
        }
        if self.is_ring() {
            order.push(order[0]);
        }
        order.windows(2).map(|pair| (pair[0], pair[1])).collect()
    }

    /// `p(x)`: the x-th prime above Δ + 1.
    pub fn prime(&self, x: i128) -> Option<i128> {
        self.prime_from(self.degree_bound + 2, x)
    }

    /// `p_M(x)`: the x-th prime of the first interval from B to 2B that has M primes.
    pub fn band_prime(&self, x: i128) -> Option<i128> {
        let has_enough = |&b: &i128| (b..=2 * b).filter(is_prime).count() as i128 >= self.id_bound;
        self.prime_from((1..).find(has_enough)?, x)
    }

    fn prime_from(&self, least: i128, x: i128) -> Option<i128> {
        let rank = (1..=self.id_bound).position(|it| it == x)?;
        (least..).filter(is_prime).nth(rank)
    }

    /// Which of `size` items a node's k-th draw of a round takes.
    pub fn draw(&self, round: u64, id: Id, k: u64, size: u128) -> u128 {
        let bits = mix(mix(mix(mix(self.seed) ^ round) ^ u64::from(id)) ^ k);
        (u128::from(bits) * size) >> 64
    }
}

fn is_prime(&number: &i128) -> bool {
    number > 1 && (2..=number.isqrt()).all(|divisor| number % divisor != 0)
}

/// One step of SplitMix64.
fn mix(state: u64) -> u64 {
    let stir = |bits: u64, shift: u32, factor: u64| (bits ^ (bits >> shift)).wrapping_mul(factor);
    let bits = stir(
        state.wrapping_add(0x9E3779B97F4A7C15),
        30,
        0xBF58476D1CE4E5B9,
    );
    stir(stir(bits, 27, 0x94D049BB133111EB), 31, 1)
}
