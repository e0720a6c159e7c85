//! The primes from which nodes take their sleeps.

use std::cell::RefCell;

use primal::Sieve;

use crate::network::Id;

thread_local! {
    /// Grown on demand and kept, since searches and sweeps derive parameters over and over.
    static SIEVE: RefCell<Sieve> = RefCell::new(Sieve::new(1 << 12));
}

/// Asks `question` of ever larger sieves, from a limit of `estimate`, until one can answer it.
fn with_sieve<T>(estimate: u64, question: impl Fn(&Sieve) -> Option<T>) -> T {
    SIEVE.with_borrow_mut(|sieve| {
        let mut limit = estimate as usize;
        loop {
            if sieve.upper_bound() < limit {
                *sieve = Sieve::new(limit + limit / 8);
            }
            match question(sieve) {
                Some(answer) => return answer,
                None => limit = sieve.upper_bound() + sieve.upper_bound() / 2,
            }
        }
    })
}

/// The primes from some number on. The node with id x owns the x-th.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Primes {
    floor: u64,
}

impl Primes {
    /// The primes strictly greater than `bound`.
    pub fn above(bound: u64) -> Self {
        Self { floor: bound + 1 }
    }

    /// The primes from B(m), the smallest B with at least `m` primes in [B, 2B].
    pub(crate) fn band(m: u64) -> Self {
        // The count is not monotone in B, but it rises by one at most, so B can skip as far as it falls short.
        let floor = with_sieve(2 * primal::estimate_nth_prime(m).0, |sieve| {
            let mut b = 1;
            while 2 * b <= sieve.upper_bound() {
                match (m as usize).saturating_sub(sieve.prime_pi(2 * b) - sieve.prime_pi(b - 1)) {
                    0 => return Some(b as u64),
                    deficit => b += deficit,
                }
            }
            None
        });
        Self { floor }
    }

    /// The x-th of these primes, counting from 1.
    pub fn nth(self, x: u64) -> u64 {
        let rank = with_sieve(self.floor, |sieve| {
            Some(sieve.prime_pi(self.floor as usize - 1))
        }) + x.max(1) as usize;
        with_sieve(primal::estimate_nth_prime(rank as u64).1, |sieve| {
            Some(sieve.nth_prime(rank) as u64)
        })
    }

    /// The prime of each id, in one pass. The ids are in ascending order.
    pub(crate) fn for_ids(self, ids: &[Id]) -> Vec<u32> {
        let last = self.nth(ids.last().map_or(1, |&id| id.into()));
        with_sieve(last, |sieve| {
            let mut primes = sieve.primes_from(self.floor as usize);
            let mut taken = 0;
            let mut found = Vec::with_capacity(ids.len());
            for &id in ids {
                let skipped = (id - taken - 1) as usize;
                found.push(primes.nth(skipped)? as u32);
                taken = id;
            }
            Some(found)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_start_where_the_model_says() {
        let floors = [1, 2, 3, 4, 5, 6, 1_000, 100_000].map(|m| Primes::band(m).floor);
        assert_eq!(floors, [1, 2, 7, 10, 16, 22, 9_696, 1_458_270]);
    }

    #[test]
    fn skipping_ahead_passes_over_no_band() {
        let count = |b: u64| {
            (b..=2 * b)
                .filter(|&number| primal::is_prime(number))
                .count() as u64
        };
        let counts: Vec<u64> = (1..1_500).map(count).collect();
        for m in 1..=180 {
            let first = counts.iter().position(|&count| count >= m).unwrap() as u64 + 1;
            assert_eq!(Primes::band(m).floor, first, "B({m})");
        }
    }

    #[test]
    fn each_id_gets_the_prime_of_its_rank() {
        let primes = Primes::above(5);
        assert_eq!(primes.for_ids(&[1, 2, 6, 10]), [7, 11, 23, 41]);
        assert_eq!([1, 11].map(|x| primes.nth(x)), [7, 43]);
        assert_eq!(Primes::above(1).for_ids(&[1, 10_000]), [2, 104_729]);
    }
}
