//! The maximal independent set that smaller ids choose first.

use crate::algorithms::native::Base;
use crate::model::*;
use crate::network::Id;

pseudocode! {
    TARGET "target ← no smaller neighbor is in"
}

/// The greedy base, which settles at least one of the `n` nodes each round.
pub struct GreedyMis {
    n: u64,
}

impl Base for GreedyMis {
    type State = bool;
    const RULE: &'static str = "Decide";
    const PSEUDOCODE: &'static [Line] = PSEUDOCODE;
    const LEGEND: &'static [(Mark, &'static str)] = &[
        (Mark::Fill(Fill::Member), "in the set"),
        (Mark::Conflict, "both in"),
    ];

    fn new(network: &Knowledge, _: u64) -> Self {
        Self { n: network.n() }
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::boolean("inMIS")]
    }

    fn safe_t(&self) -> u64 {
        self.n
    }

    #[inline]
    fn target(&self, view: &impl View<bool>, why: &mut impl Why) -> bool {
        let senior = view.find(|in_mis| in_mis).filter(|&id| id < view.id());
        why.step(TARGET, || {
            if senior.is_none() { "in" } else { "out" }.into()
        });
        why.say(|| match senior {
            Some(id) => format!("saw node {id}, which has a smaller id, in the set,"),
            None => "saw no neighbor of smaller id in the set,".into(),
        });
        senior.is_none()
    }

    fn look(&self, view: &impl View<bool>) -> Look {
        Look::filled(if view.me() { Fill::Member } else { Fill::Plain })
    }

    fn caption(in_mis: bool) -> String {
        if in_mis { "in" } else { "out" }.into()
    }

    fn conflict(a: bool, b: bool) -> bool {
        a && b
    }

    fn clash(&self, _: [(Id, bool); 2]) -> [bool; 2] {
        [true, true]
    }
}
