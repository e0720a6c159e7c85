//! Which sizes of network a check can take. Nodes have the most states on a few extreme networks, so
//! those tell.

use super::assumptions::Assumptions;
use super::ids::with_spare_ids;
use super::networks::{SmallNetwork, with_rules_of};
use super::verifier::{Size, prepare};
use crate::error::{Error, Result, bail};
use crate::meter::Meter;
use crate::numbers::counted;
use crate::scenario::Scenario;

/// The extreme networks of this size that meet the assumptions.
fn extremes(
    template: &Scenario,
    nodes: u32,
    meter: &Meter,
) -> impl Iterator<Item = SmallNetwork> + use<> {
    let mut assumptions = Assumptions::of(template, meter);
    let networks = SmallNetwork::extremes(nodes).into_iter();
    networks.filter(move |&it| assumptions.hold_on(it))
}

/// Nothing if the program rejects the network, which is reported in its turn.
fn size_of(scenario: &Scenario, meter: &Meter) -> Option<Result<Size>> {
    Some(Size::with_all_inputs(&prepare(scenario, meter).ok()?))
}

/// The least size up to `up_to` at which a network is seen to be too large, and why.
pub fn first_too_large(template: &Scenario, up_to: u32, meter: &Meter) -> Option<(u32, Error)> {
    let refusal = |it: SmallNetwork| size_of(&with_rules_of(template, it.graph()), meter)?.err();
    (1..=up_to).find_map(|nodes| Some((nodes, extremes(template, nodes, meter).find_map(refusal)?)))
}

/// Fails if a network of up to so many nodes is seen to be too large.
pub fn admit(template: &Scenario, up_to: u32, meter: &Meter) -> Result<()> {
    let Some((nodes, error)) = first_too_large(template, up_to, meter) else {
        return Ok(());
    };
    let fitting = match nodes - 1 {
        0 => "not even a lone node can be checked".into(),
        _ if (1..nodes).all(|it| extremes(template, it, meter).next().is_none()) => {
            "no network that meets its assumptions can be checked".into()
        }
        fitting => format!("up to {} can be checked", counted(fitting.into(), "node")),
    };
    bail!(
        "{fitting}; on {} it is {error}",
        counted(nodes.into(), "node")
    )
}

pub fn fits_spare_ids(template: &Scenario, nodes: u32, meter: &Meter) -> bool {
    let mut sizes =
        extremes(template, nodes, meter).map(|it| size_of(&with_spare_ids(template, it), meter));
    !sizes.any(|size| matches!(size, Some(Err(_))))
}

/// Whether no network of this size is seen to have more than so many starts.
pub fn has_at_most(starts: u64, template: &Scenario, nodes: u32, meter: &Meter) -> bool {
    let size = |it: SmallNetwork| size_of(&with_rules_of(template, it.graph()), meter);
    let mut sizes = extremes(template, nodes, meter).map(size);
    sizes.all(|size| matches!(size, Some(Ok(it)) if it.starts <= starts))
}

/// The largest size, from 2 to `most`, whose networks each take only a moment.
pub fn quick_size(template: &Scenario, most: u32) -> u32 {
    const QUICK_STARTS: u64 = 200_000;
    let is_quick = |&nodes: &u32| has_at_most(QUICK_STARTS, template, nodes, &Meter::unlimited());
    (3..=most).take_while(is_quick).last().unwrap_or(2)
}
