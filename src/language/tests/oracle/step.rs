//! What the oracle says of one step, for the tests of the formula.

use std::collections::BTreeMap;

use super::claims::expected;
use super::comparison::{network, parse};
use super::program::{Configuration, Oracle};
use super::value::Value;
use crate::engine::Run;
use crate::language::syntax::Feature;
use crate::network::Id;

pub struct Step {
    /// Nothing if some move or sleep fails.
    pub next: Option<Configuration>,
    /// Whether a write fails, for each mover whose sleep does not.
    pub fails: BTreeMap<Id, bool>,
    /// For each node, with a node as its id. Before the step and then after it: whether the node is legitimate, whether
    /// it is enabled, and each `show` line. Then each claim's `when` and condition.
    pub values: BTreeMap<Id, Vec<Option<i128>>>,
}

/// The step in which these nodes move, on the run's network.
pub fn step(run: &Run, now: &Configuration, movers: &[Id]) -> Step {
    let (text, declarations) = parse(run.scenario().text().unwrap());
    let oracle = Oracle::new(&text, &declarations, network(run), &run.scenario().pins);
    let (mut next, mut fails, mut happens) = (now.clone(), BTreeMap::new(), true);
    for &id in movers {
        let turn = oracle.turn(now, id, 1, movers);
        if turn.sleep.is_some() || turn.rule.is_some() {
            fails.insert(id, turn.bad_line.is_some());
        }
        happens &= turn.bad_line.is_none();
        next.insert(id, turn.stored);
    }
    let values_at = |id: Id| {
        let mut values = Vec::new();
        for configuration in [now, &next] {
            let mut texts = 0..oracle.texts.len();
            let is_enabled = texts.any(|it| oracle.is_enabled(it, configuration, id));
            values.extend(
                [oracle.violation(configuration, id).is_none(), is_enabled].map(Value::Boolean),
            );
            let shows = oracle.shows.iter().filter(|it| it.0 != Feature::Plot);
            values.extend(shows.map(|it| oracle.observer(configuration, id).value(it.1)));
        }
        for claim in &oracle.claims {
            let (when, condition) = expected(&oracle, claim, [now, &next], id);
            values.extend(when.into_iter().chain([condition]).map(Value::Boolean));
        }
        (id, values.into_iter().map(Value::number).collect())
    };
    Step {
        values: now.keys().copied().map(values_at).collect(),
        next: happens.then_some(next),
        fails,
    }
}
