//! Every way to give a small network its inputs.

use crate::engine::PreparedScenario;
use crate::error::{Result, bail};
use crate::model::{InputSpec, Value};
use crate::network::Holder;
use crate::numbers::grouped;
use crate::scenario::Scenario;

const MOST_INPUT_SETS: u64 = 1 << 14;

/// Each input, at each node or edge that has it.
fn entries(prepared: &PreparedScenario) -> impl Iterator<Item = (&InputSpec, Holder)> {
    let inputs = prepared.description().inputs.iter();
    inputs.flat_map(|it| {
        prepared
            .graph
            .holders(it.is_on_edges)
            .map(move |holder| (it, holder))
    })
}

/// How many there are, whatever the program assumes of them. Refuses too many.
pub fn count(prepared: &PreparedScenario) -> Result<u64> {
    let sizes = entries(prepared).map(|(input, _)| input.values.size());
    let count = sizes.fold(1, u64::saturating_mul);
    if count > MOST_INPUT_SETS {
        bail!(
            "too large to verify: its inputs can be given in more than {} ways. Use fewer nodes, or \
             smaller ranges for the inputs",
            grouped(MOST_INPUT_SETS)
        );
    }
    Ok(count)
}

/// The scenario with each of those that meet the program's assumptions, the clean inputs first.
pub fn all(prepared: &PreparedScenario) -> Result<Vec<Scenario>> {
    let mut scenarios = Vec::new();
    for number in 0..count(prepared)? {
        let (mut scenario, mut rest) = (prepared.scenario.clone(), number);
        for (input, holder) in entries(prepared) {
            let value = input.values.min + (rest % input.values.size()) as Value;
            scenario
                .inputs
                .give(input.name(), holder, input.datum(value));
            rest /= input.values.size();
        }
        let is_excused = prepared.description().has_premises
            && PreparedScenario::new(&scenario, &prepared.meter)?
                .broken_assumption()
                .is_some();
        if !is_excused {
            scenarios.push(scenario);
        }
    }
    Ok(scenarios)
}
