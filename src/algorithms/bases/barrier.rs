//! Counting to D + 1 all together, and starting over when out of step at the end. It converges only
//! when every node moves in every round.

use crate::algorithms::native::Base;
use crate::model::*;
use crate::network::Id;

pseudocode! {
    LEAST   "m ← least count nearby, mine too"
    UNEVEN  "if m ≥ D and those counts differ"
    RESET   "  target ← 0"
    ADVANCE "else target ← min(m + 1, D + 1)"
}

/// The barrier base. Its count ends at `d + 1`.
pub struct Barrier {
    d: u64,
}

impl Base for Barrier {
    type State = u64;
    const DAEMON: Daemon = Daemon::Synchronous;
    const RULE: &'static str = "Count";
    const PSEUDOCODE: &'static [Line] = PSEUDOCODE;
    const LEGEND: &'static [(Mark, &'static str)] =
        &[(Mark::Fill(Fill::Level(255)), "deeper near the barrier")];

    fn new(_: &Knowledge, d: u64) -> Self {
        Self { d }
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::number("count", self.d + 1)]
    }

    fn safe_t(&self) -> u64 {
        3 * self.d + 1
    }

    #[inline]
    fn target(&self, view: &impl View<u64>, why: &mut impl Why) -> u64 {
        let me = view.me();
        let (least, most) = view.neighbors().fold((me, me), |(least, most), (_, v)| {
            (least.min(v), most.max(v))
        });
        why.step(LEAST, || least.to_string());
        if why.test(UNEVEN, least >= self.d && least != most) {
            why.step(RESET, || "0".into());
            why.say(|| {
                format!(
                    "saw counts of both {least} and {most} at the barrier, which calls for a fresh start,"
                )
            });
            return 0;
        }
        let target = (least + 1).min(self.d + 1);
        why.step(ADVANCE, || target.to_string());
        why.say(|| {
            format!(
                "found {least} to be the least count nearby, on the way to {},",
                self.d + 1
            )
        });
        target
    }

    fn look(&self, view: &impl View<u64>) -> Look {
        Look::filled(Fill::level(view.me(), self.d + 1))
    }

    fn caption(count: u64) -> String {
        format!("count {count}")
    }

    fn clash(&self, _: [(Id, u64); 2]) -> [u64; 2] {
        [self.d, self.d + 1]
    }
}
