//! Maximal independent set. Leaving is free; joining takes a handshake that only one neighbor wins.

use super::handshake::{Handshake, lowered};
use super::retry::Retry;
use crate::model::*;
use crate::network::Id;

pseudocode! {
    CAN_JOIN   "if neither I nor a neighbor is in"
    FLAG_DOWN  "  if my flag, justWokeUp, is down"
    RAISE      "    raise it; sleep 1"
    LOWER      "  else lower it"
    ALONE      "    if no neighbor's flag is up"
    JOIN       "      inMIS ← true"
    RETRY      "    sleep p(id) − 1"
    COVERED    "else lower my flag"
    MUST_LEAVE "  if a neighbor and I are both in"
    LEAVE      "    inMIS ← false"
    REST       "  sleep SP"
}

const HANDSHAKE: Handshake = Handshake {
    flag_down: FLAG_DOWN,
    raise: RAISE,
    lower: LOWER,
    alone: ALONE,
    join: JOIN,
    retry: RETRY,
};

/// Whether a node is in the set, and whether its flag is up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node {
    in_mis: bool,
    just_woke_up: bool,
}

impl State for Node {
    const LEN: usize = 2;

    fn load(values: &[u64]) -> Self {
        Self {
            in_mis: values[0] != 0,
            just_woke_up: values[1] != 0,
        }
    }

    fn store(self, values: &mut [u64]) {
        values.copy_from_slice(&[self.in_mis.into(), self.just_woke_up.into()]);
    }
}

/// The paper's maximal independent set.
pub struct Mis(Retry);

impl Algorithm for Mis {
    type State = Node;

    fn new(network: &Knowledge) -> Self {
        Self(Retry::new(network))
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::boolean("inMIS"), Variable::boolean("justWokeUp")]
    }

    #[inline]
    fn wake(&self, view: &impl View<Node>, why: &mut impl Why) -> (Node, Sleep) {
        let me = view.me();
        let neighbor_in = view.any(|v| v.in_mis);
        if why.test(CAN_JOIN, !me.in_mis && !neighbor_in) {
            let attempt = HANDSHAKE.attempt(view, |v: Node| v.just_woke_up, why);
            return (
                Node {
                    in_mis: attempt.joins,
                    just_woke_up: attempt.flag,
                },
                attempt.sleep,
            );
        }
        why.step(COVERED, || lowered(me.just_woke_up));
        let members = || list_nodes(view, |v| v.in_mis);
        let leaves = why.test(MUST_LEAVE, me.in_mis && neighbor_in);
        if leaves {
            why.step(LEAVE, || "leaves".into());
            why.say(|| {
                format!(
                    "was in the set together with {}, so it left the set,",
                    members()
                )
            });
        } else if me.in_mis {
            why.say(|| "was in the set with no neighbor in it, so it stayed in,".into());
        } else {
            why.say(|| format!("saw {} in the set, so it stayed out,", members()));
        }
        why.say(|| format!("and sleeps SP = {} rounds", self.0.sp));
        (
            Node {
                in_mis: me.in_mis && !leaves,
                just_woke_up: false,
            },
            why.sleep(REST, self.0.sp),
        )
    }

    #[inline]
    fn flaw(&self, view: &impl View<Node>) -> Option<Flaw> {
        match (view.me().in_mis, view.find(|v| v.in_mis)) {
            (true, Some(rival)) => Some(Flaw::new("is in the set together with").with(rival)),
            (false, None) => Some(Flaw::new("is uncovered: no member is nearby")),
            _ => view
                .me()
                .just_woke_up
                .then(|| Flaw::in_progress("still has its flag up")),
        }
    }

    fn guarantee(&self, mut start: &mut dyn Iterator<Item = (Node, u64)>) -> Guarantee {
        let sp = u128::from(self.0.sp);
        let delta = u128::from(self.0.network.delta());
        let stale_flag = (&mut start).any(|(node, clock)| node.just_woke_up && clock > 1);
        let awake = if stale_flag {
            // A sleeper's flag blocks its neighbor, and the smallest id retries most often.
            let prime = self.0.smallest_prime;
            Bound::unproved(
                2 * sp.div_ceil(prime.into()) + 2 * delta + 4,
                "2⌈SP/p(id)⌉ + 2Δ + 4",
            )
        } else {
            Bound::unproved(2 * delta + 5, "2Δ + 5")
        };
        self.0.guarantee(
            Bound::paper(2 * sp + self.0.all_retries(), "2SP + Δ·p(M)"),
            awake.correcting(2 * delta + 4, "2Δ + 4"),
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

    fn look(&self, view: &impl View<Node>) -> Look {
        let me = view.me();
        Look {
            flag: me.just_woke_up,
            ..Look::filled(if me.in_mis { Fill::Member } else { Fill::Plain })
        }
    }

    fn caption(&self, view: &impl View<Node>) -> String {
        if view.me().in_mis { "in" } else { "out" }.into()
    }

    fn legend() -> Vec<(Mark, &'static str)> {
        vec![
            (Mark::Fill(Fill::Member), "in the set"),
            (Mark::Flag, "flag up"),
            (Mark::Conflict, "both in"),
            (Mark::Wrong, "wrong"),
        ]
    }

    fn conflict(a: Node, b: Node) -> bool {
        a.in_mis && b.in_mis
    }

    fn clash(&self, ends: [(Id, Node); 2]) -> [Node; 2] {
        ends.map(|(_, node)| Node {
            in_mis: true,
            ..node
        })
    }
}
