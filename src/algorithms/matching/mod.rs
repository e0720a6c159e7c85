//! Maximal matching. Members of an independent set seduce free neighbors, who accept and wait.

mod predicates;

use predicates::Status::*;
use predicates::{Node, Predicates, STATUS_NAMES};

use super::handshake::{Handshake, lowered};
use crate::model::*;
use crate::network::Id;

pseudocode! {
    CAN_JOIN    "if canJoinMIS"
    FLAG_DOWN   "  if my flag, justWokeUp, is down"
    RAISE       "    raise it; sleep 1"
    LOWER       "  else lower it"
    ALONE       "    if no neighbor's flag is up"
    JOIN        "      status ← inMIS"
    RETRY       "    sleep p_M(id) − 1"
    OTHERWISE   "else lower my flag"
    BROKEN      "  if mustLeaveMIS or badMatching"
    RESET       "    status ← outMIS"
    GOT_MATCH   "  else if gotMatch"
    MARRY       "    matched; partner ← seducing"
    GOT_SEDUCED "  else if gotSeduced"
    ACCEPT      "    matched; partner ← first suitor"
    CAN_SEDUCE  "  else if canSeduce"
    SEDUCE      "    seducing ← first free neighbor"
    REST        "  sleep p_M(id)"
}

const HANDSHAKE: Handshake = Handshake {
    flag_down: FLAG_DOWN,
    raise: RAISE,
    lower: LOWER,
    alone: ALONE,
    join: JOIN,
    retry: RETRY,
};

/// The paper's matching. A node always sleeps for its own prime.
pub struct Matching {
    network: Knowledge,
    /// All within a factor of two, so a node never waits long for an answer.
    primes: Primes,
    /// p_M(M).
    largest_prime: u64,
}

impl Algorithm for Matching {
    type State = Node;

    fn new(network: &Knowledge) -> Self {
        let primes = Primes::band(network.m());
        Self {
            network: *network,
            primes,
            largest_prime: primes.nth(network.m()),
        }
    }

    fn variables(&self) -> Vec<Variable> {
        vec![
            Variable::choice("status", STATUS_NAMES),
            Variable::pointer("partner", self.network.m()),
            Variable::pointer("seducing", self.network.m()),
            Variable::boolean("justWokeUp"),
        ]
    }

    #[inline]
    fn wake(&self, view: &impl View<Node>, why: &mut impl Why) -> (Node, Sleep) {
        report_predicates(view, why);
        let mut me = view.me();
        if why.test(CAN_JOIN, view.can_join_mis()) {
            let attempt = HANDSHAKE.attempt(view, |v: Node| v.just_woke_up, why);
            me.status = if attempt.joins { InMis } else { OutMis };
            return (
                Node {
                    just_woke_up: attempt.flag,
                    ..me
                },
                attempt.sleep,
            );
        }
        why.step(OTHERWISE, || lowered(me.just_woke_up));
        me.just_woke_up = false;
        if why.test(BROKEN, view.must_leave_mis() || view.bad_matching()) {
            me.status = OutMis;
            why.step(RESET, || "outMIS".into());
            why.say(|| {
                if view.is(InMis) {
                    format!(
                        "was in the set together with {}, so it left,",
                        list_nodes(view, |v| v.status == InMis)
                    )
                } else {
                    "was matched to no neighbor that wants it, so it became free again,".into()
                }
            });
        } else if why.test(GOT_MATCH, view.got_match()) {
            me.status = Matched;
            me.partner = me.seducing;
            why.step(MARRY, || me.partner.to_string());
            why.say(|| {
                format!(
                    "saw that node {} had accepted it, so it married that node,",
                    me.partner
                )
            });
        } else if let Some(suitor) = test_found(GOT_SEDUCED, view.got_seduced(), why) {
            me.status = Matched;
            me.partner = suitor;
            why.step(ACCEPT, || suitor.to_string());
            why.say(|| {
                format!(
                    "was seduced by {}, so it accepted node {suitor},",
                    list_nodes(view, |v| view.is_seduced_by(v))
                )
            });
        } else if let Some(target) = test_found(CAN_SEDUCE, view.can_seduce(), why) {
            me.seducing = target;
            why.step(SEDUCE, || target.to_string());
            why.say(|| {
                format!(
                    "was in the set with nobody to wait for, so it seduced node {target}, its \
                     first free neighbor,"
                )
            });
        } else {
            why.say(|| format!("had nothing to do, being {},", standing(view)));
        }
        why.say(|| {
            format!(
                "and sleeps {} rounds, its own prime, as it always does",
                view.prime()
            )
        });
        (me, why.sleep(REST, view.prime()))
    }

    #[inline]
    fn flaw(&self, view: &impl View<Node>) -> Option<Flaw> {
        let me = view.me();
        if view.married() || view.isolated() {
            return me
                .just_woke_up
                .then(|| Flaw::in_progress("still has its flag up"));
        }
        Some(match me.status {
            Matched if view.waiting() => Flaw::in_progress("is waiting for").with(me.partner),
            Matched => Flaw::new("is matched to no neighbor that wants it"),
            InMis => match view.find(|v| v.status == InMis) {
                Some(rival) => Flaw::new("is in the set together with").with(rival),
                None => Flaw::in_progress("is still looking for a partner"),
            },
            OutMis => Flaw::in_progress("is free: neither married nor isolated"),
        })
    }

    fn guarantee(&self, _: &mut dyn Iterator<Item = (Node, u64)>) -> Guarantee {
        let prime = u128::from(self.largest_prime);
        let delta = u128::from(self.network.delta());
        let rounds = match delta {
            0 => Bound::unproved(2 * prime + 1, "2p_M(M) + 1").correcting(prime, "p_M(M)"),
            _ => Bound::paper(
                prime * (delta * (5 * delta + 4) + 1) + delta * (delta + 2),
                "p_M(M)·(Δ(5Δ + 4) + 1) + Δ(Δ + 2)",
            ),
        };
        Guarantee::Holds {
            rounds,
            awake: Bound::order("O(Δ²)"),
        }
    }

    fn longest_sleep(&self) -> u64 {
        self.largest_prime
    }

    fn params(&self) -> Params {
        self.network.params()
    }

    fn primes(&self) -> Option<Primes> {
        Some(self.primes)
    }

    fn pseudocode() -> Vec<Line> {
        PSEUDOCODE.to_vec()
    }

    fn look(&self, view: &impl View<Node>) -> Look {
        let me = view.me();
        let (fill, target, tie) = match me.status {
            OutMis => (Fill::Plain, 0, Tie::Broken),
            // A pointer left over from a lost suit means nothing, so it is not drawn.
            InMis if view.isolated() => (Fill::Member, 0, Tie::Proposal),
            InMis => (Fill::Member, me.seducing, Tie::Proposal),
            Matched if view.married() => (Fill::Paired, me.partner, Tie::Bond),
            Matched if view.waiting() => (Fill::Paired, me.partner, Tie::Acceptance),
            Matched => (Fill::Paired, me.partner, Tie::Broken),
        };
        Look {
            fill,
            flag: me.just_woke_up,
            pointer: (target != 0).then_some((target, tie)),
            ..Look::default()
        }
    }

    fn caption(&self, view: &impl View<Node>) -> String {
        standing(view)
    }

    fn legend() -> Vec<(Mark, &'static str)> {
        vec![
            (Mark::Fill(Fill::Member), "in set"),
            (Mark::Flag, "flag"),
            (Mark::Tie(Tie::Proposal), "seduces"),
            (Mark::Tie(Tie::Acceptance), "waits"),
            (Mark::Tie(Tie::Bond), "married"),
            (Mark::Wrong, Mark::UNSETTLED),
        ]
    }

    fn conflict(a: Node, b: Node) -> bool {
        a.status == InMis && b.status == InMis
    }

    fn clash(&self, ends: [(Id, Node); 2]) -> [Node; 2] {
        ends.map(|(_, node)| Node {
            status: InMis,
            ..node
        })
    }
}

/// Reports whether a predicate found a neighbor, and hands that neighbor back.
#[inline]
fn test_found(line: Line, neighbor: Option<Id>, why: &mut impl Why) -> Option<Id> {
    why.test(line, neighbor.is_some());
    neighbor
}

#[inline]
fn report_predicates(view: &impl View<Node>, why: &mut impl Why) {
    why.fact("canJoinMIS", || view.can_join_mis().to_string());
    why.fact("mustLeaveMIS", || view.must_leave_mis().to_string());
    why.fact("married", || view.married().to_string());
    why.fact("waiting", || view.waiting().to_string());
    why.fact("badMatching", || view.bad_matching().to_string());
    why.fact("gotMatch", || view.got_match().to_string());
    why.fact("gotSeduced", || view.got_seduced().is_some().to_string());
    why.fact("canSeduce", || view.can_seduce().is_some().to_string());
}

/// Where a node stands in the courtship, in a word or three.
fn standing(view: &impl View<Node>) -> String {
    let me = view.me();
    match me.status {
        OutMis => "free".into(),
        InMis if view.isolated() => "isolated".into(),
        InMis if view.neighbor(me.seducing).is_some() => format!("seducing {}", me.seducing),
        InMis => "in the set".into(),
        Matched if view.married() => format!("married to {}", me.partner),
        Matched if view.waiting() => format!("waiting for {}", me.partner),
        Matched => "badly matched".into(),
    }
}
