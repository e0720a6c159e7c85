//! The two-round handshake by which MIS and matching let one node of a neighborhood into the set.

use crate::model::*;

/// The handshake's lines in the pseudocode of the algorithm that uses it.
pub struct Handshake {
    pub flag_down: Line,
    pub raise: Line,
    pub lower: Line,
    pub alone: Line,
    pub join: Line,
    pub retry: Line,
}

/// What one step of the handshake decides.
pub struct Attempt {
    pub flag: bool,
    pub joins: bool,
    pub sleep: Sleep,
}

impl Handshake {
    /// The step of a node that may join: raise the flag, then join if no neighbor's is up.
    #[inline]
    pub fn attempt<S>(
        &self,
        view: &impl View<S>,
        flag: impl Fn(S) -> bool + Copy,
        why: &mut impl Why,
    ) -> Attempt {
        if why.test(self.flag_down, !flag(view.me())) {
            why.say(|| {
                "saw nobody in the set nearby, so it raised its flag and wakes next round to see who else did"
                    .into()
            });
            return Attempt {
                flag: true,
                joins: false,
                sleep: why.sleep(self.raise, 1),
            };
        }
        why.step(self.lower, || lowered(true));
        let joins = why.test(self.alone, !view.any(flag));
        if joins {
            why.step(self.join, || "joins".into());
            why.say(|| "had the only raised flag nearby, so it joined the set,".into());
        } else {
            why.say(|| {
                format!(
                    "saw a flag up at {} too, so it stayed out,",
                    list_nodes(view, flag)
                )
            });
        }
        let rounds = view.prime() - 1;
        why.say(|| {
            format!(
                "and sleeps {rounds}, which with the flag's round makes its own prime, {}",
                view.prime()
            )
        });
        Attempt {
            flag: false,
            joins,
            sleep: why.sleep(self.retry, rounds),
        }
    }
}

/// How lowering the flag reads in an explanation.
pub fn lowered(was_up: bool) -> String {
    if was_up {
        "up → down"
    } else {
        "already down"
    }
    .into()
}
