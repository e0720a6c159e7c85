//! The coloring in which smaller ids choose first.

use crate::algorithms::coloring::smallest_free;
use crate::algorithms::native::Base;
use crate::model::*;
use crate::network::Id;

pseudocode! {
    TARGET "target ← least color of no smaller neighbor"
}

/// The base in which a node takes the least color that no smaller neighbor has.
pub struct Grundy(Knowledge);

impl Base for Grundy {
    type State = u32;
    const RULE: &'static str = "Recolor";
    const PSEUDOCODE: &'static [Line] = PSEUDOCODE;
    const LEGEND: &'static [(Mark, &'static str)] = &[(Mark::Conflict, "same color")];

    fn new(network: &Knowledge, _: u64) -> Self {
        Self(*network)
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::number("color", self.0.delta())]
    }

    fn safe_t(&self) -> u64 {
        self.0.n()
    }

    #[inline]
    fn target(&self, view: &impl View<u32>, why: &mut impl Why) -> u32 {
        let free = smallest_free(|| {
            view.neighbors()
                .take_while(|&(id, _)| id < view.id())
                .map(|(_, color)| color)
        });
        why.step(TARGET, || free.to_string());
        why.say(|| {
            format!("found {free} to be the first color that no neighbor of smaller id has,")
        });
        free
    }

    fn look(&self, view: &impl View<u32>) -> Look {
        Look::filled(Fill::Category(view.me()))
    }

    fn caption(color: u32) -> String {
        format!("color {color}")
    }

    fn conflict(a: u32, b: u32) -> bool {
        a == b
    }

    fn clash(&self, [(_, color), _]: [(Id, u32); 2]) -> [u32; 2] {
        [color, color]
    }
}
