//! Finds each node a spot that no other node is close to.

use super::adjacency::NONE;
use super::jitter;
use super::pacer::{LOOKUP, Pacer};
use crate::network::Point;
use crate::random::Random;

/// The least distance from a placed node to any other.
pub const CLEARANCE: f64 = 0.8;

/// The spots taken, in a hashed grid.
pub struct Occupancy {
    /// The last spot of each bucket. Their number is a power of two.
    last: Vec<u32>,
    /// Each spot, with the one before it in its bucket.
    spots: Vec<(Point, u32)>,
}

impl Occupancy {
    pub fn new(nodes: usize) -> Self {
        Self {
            last: vec![NONE; 2 * nodes.next_power_of_two()],
            spots: Vec::with_capacity(nodes),
        }
    }

    /// Cells are two clearances wide, so whatever is close to a point lies in one of four.
    fn bucket(&self, point: Point, right: u64, down: u64) -> usize {
        let cell = |value: f64| libm::floor(value / (2.0 * CLEARANCE)) as i64 as u64;
        let row = cell(point.y)
            .wrapping_add(down)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            >> 32;
        row.wrapping_add(cell(point.x)).wrapping_add(right) as usize & (self.last.len() - 1)
    }

    /// Takes `spot`, whether or not it is free.
    pub fn take(&mut self, spot: Point) {
        let bucket = self.bucket(spot, 0, 0);
        self.spots.push((spot, self.last[bucket]));
        self.last[bucket] = self.spots.len() as u32 - 1;
    }

    /// Takes a free spot near `wish`.
    pub async fn settle(&mut self, wish: Point, random: &mut Random, pacer: &Pacer) -> Point {
        let mut spot = wish;
        let mut reach = 0.3;
        while !self.is_free(spot, pacer).await {
            spot = wish + jitter(random) * reach;
            reach *= 1.06;
        }
        self.take(spot);
        spot
    }

    async fn is_free(&self, spot: Point, pacer: &Pacer) -> bool {
        for cell in 0..4 {
            let mut next =
                self.last[self.bucket(spot - Point::new(CLEARANCE, CLEARANCE), cell % 2, cell / 2)];
            pacer.spend(2 * LOOKUP).await;
            while let Some(&(other, before)) = self.spots.get(next as usize) {
                if other.distance(spot) < CLEARANCE {
                    return false;
                }
                next = before;
                pacer.spend(LOOKUP).await;
            }
        }
        true
    }
}
