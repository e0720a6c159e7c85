//! How much of a check of every small network is still to come, from samples of its networks.
//!
//! This is only for telling the user how long it will take. No verdict and no budget depends on it.

use std::collections::BTreeMap;

use super::assumptions::Assumptions;
use super::networks::{EdgeClass, SmallNetwork};
use super::verifier::{Size, prepare};
use crate::lab::Shard;
use crate::meter::Meter;
use crate::random::Random;
use crate::scenario::Scenario;

/// The effort of looking at a network, and of setting up its verification.
pub const LOOKING_EFFORT: f64 = 20.0;
pub const SET_UP_EFFORT: f64 = 3_000.0;

/// Sampling a class ends after so many networks, or so many that are to be verified. It takes that many
/// to find rings, which are one in a thousand.
const MOST_SAMPLES: u64 = 20_000;
const MOST_HITS: u64 = 40;
/// Of those, so many are measured.
const MOST_MEASURED: usize = 3;
/// The work after which costly constants are no longer worked out. All further networks then count as
/// the last one did.
const BUDGET: u64 = 30_000_000;

/// The effort of each class of networks, in the unit of [`Size::effort`].
pub struct Plan(BTreeMap<EdgeClass, f64>);

impl Plan {
    pub fn new(template: &Scenario, up_to: u32, shard: Shard) -> Self {
        let meter = Meter::unlimited();
        let mut assumptions = Assumptions::of(template, &meter);
        let mut random = Random::new(1);
        let mut efforts = BTreeMap::new();
        let (mut class, mut each) = (SmallNetwork::LONE_NODE.class(), SET_UP_EFFORT);
        while class.nodes <= up_to {
            let is_affordable = meter.spent() < BUDGET;
            if !is_affordable || assumptions.may_hold_in(class) {
                let (share, networks) = match is_affordable {
                    true => sample(class, &mut assumptions, &mut random),
                    false => (1.0, Vec::new()),
                };
                each = mean_effort(template, &networks, &meter).unwrap_or(each);
                let verified = shard.share_of((share * class.size() as f64).ceil() as u64);
                efforts.insert(
                    class,
                    class.size() as f64 * LOOKING_EFFORT + verified as f64 * each,
                );
            }
            class = class.next();
        }
        Self(efforts)
    }

    pub fn effort_of(&self, class: EdgeClass) -> f64 {
        self.0.get(&class).copied().unwrap_or(0.0)
    }

    /// The effort of the later classes, of up to so many nodes.
    pub fn effort_after(&self, class: EdgeClass, up_to: u32) -> f64 {
        let later = self.0.range(class.next()..);
        later
            .filter(|(class, _)| class.nodes <= up_to)
            .map(|(_, effort)| effort)
            .sum()
    }
}

/// The share of the class's networks that are to be verified, and a few of those.
fn sample(
    class: EdgeClass,
    assumptions: &mut Assumptions,
    random: &mut Random,
) -> (f64, Vec<SmallNetwork>) {
    let (mut samples, mut hits, mut networks) = (0, 0, Vec::new());
    while samples < MOST_SAMPLES && hits < MOST_HITS {
        let network = class.sample(random);
        samples += 1;
        if assumptions.hold_on(network) == Some(true) {
            hits += 1;
            networks.push(network);
        }
    }
    networks.truncate(MOST_MEASURED);
    (hits as f64 / samples as f64, networks)
}

/// Nothing if none of these networks can be verified.
fn mean_effort(template: &Scenario, networks: &[SmallNetwork], meter: &Meter) -> Option<f64> {
    let effort = |network: &SmallNetwork| {
        let prepared = prepare(&network.with_rules_of(template), meter).ok()?;
        Some(SET_UP_EFFORT + Size::of(&prepared, true).ok()?.effort)
    };
    let efforts: Vec<f64> = networks.iter().filter_map(effort).collect();
    (!efforts.is_empty()).then(|| efforts.iter().sum::<f64>() / efforts.len() as f64)
}
