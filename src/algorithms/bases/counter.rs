//! Counting to D² + 2 in step with the neighbors: slow on purpose, to give the elaborate transformer
//! something to win.

use crate::algorithms::native::Base;
use crate::model::*;
use crate::network::Id;

pseudocode! {
    LEAST  "m ← least count nearby, mine too"
    TARGET "target ← min(W, m + 1)"
}

/// The counting base. Its count ends at `w`.
pub struct Counter {
    w: u64,
}

impl Base for Counter {
    type State = u64;
    const RULE: &'static str = "Count";
    const PSEUDOCODE: &'static [Line] = PSEUDOCODE;
    const LEGEND: &'static [(Mark, &'static str)] =
        &[(Mark::Fill(Fill::Level(255)), "deeper as it counts")];

    fn new(_: &Knowledge, d: u64) -> Self {
        Self { w: d * d + 2 }
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::number("count", self.w)]
    }

    fn safe_t(&self) -> u64 {
        self.w
    }

    #[inline]
    fn target(&self, view: &impl View<u64>, why: &mut impl Why) -> u64 {
        let least = view
            .neighbors()
            .fold(view.me(), |least, (_, count)| least.min(count));
        let target = self.w.min(least + 1);
        why.fact("W", || self.w.to_string());
        why.step(LEAST, || least.to_string());
        why.step(TARGET, || target.to_string());
        why.say(|| {
            format!(
                "found {least} to be the least count nearby, on the way to {},",
                self.w
            )
        });
        target
    }

    fn look(&self, view: &impl View<u64>) -> Look {
        Look::filled(Fill::level(view.me(), self.w))
    }

    fn caption(count: u64) -> String {
        format!("count {count}")
    }

    fn clash(&self, _: [(Id, u64); 2]) -> [u64; 2] {
        [0, self.w]
    }
}
