//! Draws that keep no state, so that any round replays exactly. Stored seeds depend on all of it.

use crate::network::Id;

/// Decides a program's draws. A run supplies its [`Seed`], and the checker tries each item in turn.
pub trait Draws {
    /// The item, from 0 and below `size`, that a node's `k`-th draw in a round takes. With no item, 0.
    fn pick(&self, round: u64, id: Id, k: u64, size: u64) -> u64;

    /// The same, for an `any`. Only the checker tells the two apart.
    fn choose(&self, round: u64, id: Id, k: u64, size: u64) -> u64 {
        self.pick(round, id, k, size)
    }
}

/// The draws of a scenario with this seed.
#[derive(Clone, Copy)]
pub struct Seed(pub u64);

impl Draws for Seed {
    fn pick(&self, round: u64, id: Id, k: u64, size: u64) -> u64 {
        below(draw(self.0, round, id, k), size)
    }
}

/// One step of SplitMix64.
fn mix(value: u64) -> u64 {
    let mut z = value.wrapping_add(0x9E37_79B9_7F4A_7C15);
    z = (z ^ (z >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    z ^ (z >> 31)
}

/// The bits of a node's `k`-th draw in a round.
pub fn draw(seed: u64, round: u64, id: Id, k: u64) -> u64 {
    mix(mix(mix(mix(seed) ^ round) ^ u64::from(id)) ^ k)
}

/// A number in `0..size`, or 0 if that is empty.
pub fn below(bits: u64, size: u64) -> u64 {
    ((u128::from(bits) * u128::from(size)) >> 64) as u64
}
