//! Places a few configurations on a map that is too large to be kept. Only what they lead to is searched.

use super::gauge::Gauge;
use super::heights::Search;
use super::{Configuration, Measure, Reading};
use crate::engine::{Goal, Run};
use crate::error::Result;
use crate::lab::verify::memory::{MAX_BYTES, Memory};
use crate::lab::verify::verifier::{is_determined, prepare};
use crate::meter::Meter;
use crate::scenario::Scenario;

/// There is none for a configuration that is not on the map, as when a pointer names no neighbor.
pub fn readings(
    scenario: &Scenario,
    measure: Measure,
    configurations: &[Configuration],
) -> Result<Vec<Option<Reading>>> {
    let (prepared, memory) = (
        prepare(scenario, &Meter::unlimited())?,
        &Memory::new(MAX_BYTES),
    );
    if is_determined(&prepared) {
        let mut run = Run::start(prepared)?;
        let follow = |configuration: &Configuration| {
            run.restart_with(&configuration.patches(&run));
            run.pursue(Goal::End, u64::MAX);
            Some(Reading {
                height: run.legitimate_at(),
                potential: Vec::new(),
            })
        };
        return Ok(configurations.iter().map(follow).collect());
    }
    let by_potential = scenario.map.as_ref().is_some_and(|it| it.by_potential);
    let mut gauge = by_potential
        .then(|| Gauge::of_potential(&prepared, memory))
        .transpose()?
        .flatten();
    let mut search = Search::new(prepared, memory)?;
    let read = |configuration| {
        let Some(index) = search.space.index_of(configuration) else {
            return Ok(None);
        };
        Ok(Some(Reading {
            height: search.height(index, measure)?,
            potential: gauge.as_mut().map_or(Vec::new(), |it| it.sums(index)),
        }))
    };
    configurations.iter().map(read).collect()
}
