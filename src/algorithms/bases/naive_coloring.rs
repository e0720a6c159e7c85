//! Coloring with no way to break ties: neighbors that move together collide again.

use crate::algorithms::coloring::smallest_free;
use crate::algorithms::native::Base;
use crate::model::*;
use crate::network::Id;

pseudocode! {
    CONFLICT "if a neighbor has my color"
    RECOLOR  "  target ← smallest free color"
    KEEP     "else target ← my color"
}

/// The base that shows what goes wrong without a central scheduler.
pub struct NaiveColoring(Knowledge);

impl Base for NaiveColoring {
    type State = u32;
    const DAEMON: Daemon = Daemon::Central;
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
        let color = view.me();
        let conflict = why.test(CONFLICT, view.any(|other| other == color));
        let target = if conflict {
            smallest_free(|| view.neighbors().map(|(_, color)| color))
        } else {
            color
        };
        why.step(if conflict { RECOLOR } else { KEEP }, || target.to_string());
        why.say(|| {
            format!(
                "shared color {color} with {},",
                list_nodes(view, |other| other == color)
            )
        });
        target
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
