//! How much work a check of every small network is, from samples of its networks.
//!
//! This is only for telling the user how long it will take. No verdict and no budget depends on it.

use super::assumptions::Assumptions;
use super::ids::{stores_ids, tells_ids_apart, with_spare_ids};
use super::networks::with_rules_of;
use super::shapes::{Shape, Shapes};
use super::verifier::{Size, prepare};
use crate::lab::Shard;
use crate::meter::Meter;
use crate::scenario::Scenario;

/// The effort of setting up a verification.
pub const SET_UP_EFFORT: f64 = 3_000.0;

/// So many shapes of each class are measured.
const MOST_MEASURED: usize = 4;
/// The work after which costly constants are no longer worked out. All further networks then count as
/// the last one did.
const BUDGET: u64 = 30_000_000;

/// The effort of each size from 1, in the unit of [`Size::effort`].
pub struct Plan(Vec<f64>);

impl Plan {
    pub fn new(template: &Scenario, up_to: u32, shard: Shard) -> Self {
        let meter = Meter::unlimited();
        let mut assumptions = Assumptions::of(template, &meter);
        let mut shapes = Shapes::new(&Meter::unlimited());
        let runs = |shape: &Shape| {
            if tells_ids_apart(template) {
                shape.count
            } else {
                1
            }
        };
        let mut each = SET_UP_EFFORT;
        let mut efforts = Vec::new();
        for nodes in 1..=up_to {
            let (eligible, _) = assumptions.eligible(nodes, &mut shapes);
            let mut effort = 0.0;
            for class in eligible.chunk_by(|a, b| a.network.class() == b.network.class()) {
                if meter.spent() < BUDGET {
                    each = mean_effort(template, class, &meter).unwrap_or(each);
                }
                effort += each * class.iter().map(runs).sum::<u64>() as f64;
            }
            efforts.push(effort * shard.fraction());
        }
        Self(efforts)
    }

    /// The effort of the sizes from `first` to `last`.
    pub fn effort(&self, first: u32, last: u32) -> f64 {
        self.0
            .iter()
            .take(last as usize)
            .skip(first as usize - 1)
            .sum()
    }
}

/// Nothing if none of these can be verified.
fn mean_effort(template: &Scenario, shapes: &[Shape], meter: &Meter) -> Option<f64> {
    let effort_on = |scenario: Scenario| {
        let size = Size::with_all_inputs(&prepare(&scenario, meter).ok()?).ok()?;
        Some(SET_UP_EFFORT + size.effort)
    };
    let effort = |shape: &Shape| {
        let spare = stores_ids(template).then(|| with_spare_ids(template, shape.network));
        let own = effort_on(with_rules_of(template, shape.network.graph()))?;
        Some(own + spare.and_then(effort_on).unwrap_or(0.0))
    };
    let samples = shapes.iter().step_by(shapes.len().div_ceil(MOST_MEASURED));
    let efforts: Vec<f64> = samples.filter_map(effort).collect();
    (!efforts.is_empty()).then(|| efforts.iter().sum::<f64>() / efforts.len() as f64)
}
