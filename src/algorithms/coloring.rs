//! (Δ+1)-coloring. Neighbors in conflict retry after different primes, so one soon recolors alone.

use super::retry::Retry;
use crate::model::*;

pseudocode! {
    CONFLICT "if a neighbor has my color"
    RECOLOR  "  color ← smallest free color"
    RETRY    "  sleep p(id)"
    REST     "else sleep SP"
}

/// The paper's coloring. A node's one variable is its color.
pub struct Coloring(Retry);

impl Algorithm for Coloring {
    type State = u32;

    fn new(network: &Knowledge) -> Self {
        Self(Retry::new(network))
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::number("color", self.0.network.delta())]
    }

    #[inline]
    fn wake(&self, view: &impl View<u32>, why: &mut impl Why) -> (u32, Sleep) {
        let color = view.me();
        if why.test(CONFLICT, view.any(|other| other == color)) {
            let free = smallest_free(|| view.neighbors().map(|(_, color)| color));
            why.step(RECOLOR, || format!("{color} → {free}"));
            why.say(|| {
                let rivals = list_nodes(view, |other| other == color);
                let prime = view.prime();
                format!(
                    "shared color {color} with {rivals}, so it took {free}, the smallest free color, and \
                     checks again in {prime} rounds, a prime that no other node uses"
                )
            });
            (free, why.sleep(RETRY, view.prime()))
        } else {
            why.say(|| {
                format!(
                    "found no neighbor with color {color}, so it kept it and sleeps SP = {} rounds",
                    self.0.sp
                )
            });
            (color, why.sleep(REST, self.0.sp))
        }
    }

    #[inline]
    fn flaw(&self, view: &impl View<u32>) -> Option<Flaw> {
        let color = view.me();
        view.find(|other| other == color)
            .map(|rival| Flaw::new("has the same color as").with(rival))
    }

    fn guarantee(&self, _: &mut dyn Iterator<Item = (u32, u64)>) -> Guarantee {
        let delta = u128::from(self.0.network.delta());
        self.0.guarantee(
            Bound::paper(u128::from(self.0.sp) + self.0.all_retries(), "SP + Δ·p(M)"),
            Bound::unproved(delta + 3, "Δ + 3").correcting(delta + 2, "Δ + 2"),
        )
    }

    fn longest_sleep(&self) -> u64 {
        self.0.longest_sleep()
    }

    fn params(&self) -> Params {
        self.0.params()
    }

    fn primes(&self) -> Option<Primes> {
        Some(self.0.primes)
    }

    fn pseudocode() -> Vec<Line> {
        PSEUDOCODE.to_vec()
    }

    fn look(&self, view: &impl View<u32>) -> Look {
        Look::filled(Fill::Category(view.me()))
    }

    fn caption(&self, view: &impl View<u32>) -> String {
        format!("color {}", view.me())
    }

    fn legend() -> Vec<(Mark, &'static str)> {
        vec![(Mark::Conflict, "same color"), (Mark::Wrong, "in conflict")]
    }

    fn conflict(a: u32, b: u32) -> bool {
        a == b
    }
}

/// The smallest color that `used` does not give. It rarely passes 63, which needs no allocation.
#[inline]
pub fn smallest_free<I: Iterator<Item = u32>>(used: impl Fn() -> I) -> u32 {
    let low = used().fold(0u64, |set, color| {
        set | 1u64.checked_shl(color).unwrap_or(0)
    });
    if low != u64::MAX {
        return low.trailing_ones();
    }
    let mut taken = vec![false; used().count()];
    for color in used() {
        if let Some(is_taken) = taken.get_mut(color as usize) {
            *is_taken = true;
        }
    }
    taken.iter().take_while(|&&taken| taken).count() as u32
}
