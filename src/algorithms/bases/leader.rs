//! Election of the smallest id. A leader that does not exist dies out, as its distance passes D.

use crate::algorithms::native::Base;
use crate::model::*;
use crate::network::Id;

pseudocode! {
    MINE   "offer (id, 0) myself"
    THEIRS "each v with dist < D offers (leader, dist + 1)"
    TARGET "target ← the least offer"
}

/// A leader and its distance. The least claim wins, by leader first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Claim {
    leader: Id,
    dist: u32,
}

impl State for Claim {
    const LEN: usize = 2;

    fn load(values: &[u64]) -> Self {
        Self {
            leader: values[0] as Id,
            dist: values[1] as u32,
        }
    }

    fn store(self, values: &mut [u64]) {
        values.copy_from_slice(&[self.leader.into(), self.dist.into()]);
    }
}

/// The election base. Distances stop at `d`, and leaders are ids below `m`.
pub struct Leader {
    d: u32,
    m: u64,
}

impl Base for Leader {
    type State = Claim;
    const RULE: &'static str = "Follow";
    const PSEUDOCODE: &'static [Line] = PSEUDOCODE;
    const LEGEND: &'static [(Mark, &'static str)] = &[
        (Mark::Fill(Fill::Member), "claims to lead"),
        (Mark::Fill(Fill::Category(1)), "a color per leader"),
    ];

    fn new(network: &Knowledge, d: u64) -> Self {
        Self {
            d: d as u32,
            m: network.m(),
        }
    }

    fn variables(&self) -> Vec<Variable> {
        vec![
            Variable::number("leader", self.m - 1),
            Variable::number("dist", self.d.into()),
        ]
    }

    fn safe_t(&self) -> u64 {
        2 * u64::from(self.d) + 1
    }

    #[inline]
    fn target(&self, view: &impl View<Claim>, why: &mut impl Why) -> Claim {
        let show = |claim: Claim| format!("({}, {})", claim.leader, claim.dist);
        let mine = Claim {
            leader: view.id(),
            dist: 0,
        };
        let offers = view
            .neighbors()
            .filter(|(_, v)| v.dist < self.d)
            .map(|(_, v)| Claim {
                dist: v.dist + 1,
                ..v
            });
        let best_offer = offers.min();
        let target = best_offer.map_or(mine, |offer| offer.min(mine));
        why.step(MINE, || show(mine));
        why.step(THEIRS, || best_offer.map_or("none".into(), show));
        why.step(TARGET, || show(target));
        why.say(|| {
            if target == mine {
                "heard of no leader smaller than itself,".into()
            } else {
                format!(
                    "heard of leader {} at distance {}, the best offer,",
                    target.leader, target.dist
                )
            }
        });
        target
    }

    fn look(&self, view: &impl View<Claim>) -> Look {
        let leader = view.me().leader;
        Look::filled(if leader == view.id() {
            Fill::Member
        } else {
            Fill::Category(leader)
        })
    }

    fn caption(claim: Claim) -> String {
        format!("leader {} at {}", claim.leader, claim.dist)
    }

    fn clash(&self, ends: [(Id, Claim); 2]) -> [Claim; 2] {
        ends.map(|(leader, _)| Claim { leader, dist: 0 })
    }
}
