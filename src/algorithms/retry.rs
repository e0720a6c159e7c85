//! The parameters that coloring and MIS share: retry after a prime of one's own, else sleep SP.

use crate::model::{Bound, Guarantee, Knowledge, Param, Params, Primes};

/// The primes for retries, and the long sleep SP.
pub struct Retry {
    pub network: Knowledge,
    /// p(x) is the x-th prime above Δ + 1, so Δ + 1 retries meet each neighbor's at most once.
    pub primes: Primes,
    /// That of the smallest id.
    pub smallest_prime: u64,
    /// p(M).
    pub largest_prime: u64,
    pub sp: u64,
}

impl Retry {
    pub fn new(network: &Knowledge) -> Self {
        let primes = Primes::above(network.delta() + 1);
        let largest_prime = primes.nth(network.m());
        let sp = network
            .pinned(Param::Sp)
            .unwrap_or(network.delta().max(1) * largest_prime + 1);
        Self {
            network: *network,
            primes,
            smallest_prime: primes.nth(network.smallest_id.into()),
            largest_prime,
            sp,
        }
    }

    pub fn params(&self) -> Params {
        self.network.params().with(Param::Sp, self.sp)
    }

    pub fn longest_sleep(&self) -> u64 {
        self.sp.max(self.largest_prime)
    }

    /// Δ·p(M): the rounds in which every node gets a retry to itself.
    pub fn all_retries(&self) -> u128 {
        u128::from(self.network.delta() * self.largest_prime)
    }

    /// These bounds, unless SP is too short for them to hold.
    pub fn guarantee(&self, rounds: Bound, awake: Bound) -> Guarantee {
        let needed = self.network.delta().max(1) * self.largest_prime;
        if self.sp < needed {
            return Guarantee::Void(format!(
                "SP = {} is below max(Δ, 1)·p(M) = {needed}",
                self.sp
            ));
        }
        Guarantee::Holds { rounds, awake }
    }
}
