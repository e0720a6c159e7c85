//! Makes a counterexample smaller, cut by cut, for as long as the referee finds the same fault in it.

use std::sync::Arc;

use super::cuts::{Cut, cuts};
use super::referee::referee;
use crate::engine::{PreparedScenario, illegal_choice};
use crate::error::Result;
use crate::lab::verify::is_excused;
use crate::lab::{Finding, Witness};
use crate::meter::Meter;
use crate::network::{Graph, Shape, Topology};
use crate::scenario::Scenario;

/// The work units for one run.
pub const TRIAL_BUDGET: u64 = 2_000_000;
/// The steps that a long run may take, for each node.
pub const STEPS_PER_NODE: u64 = 100;

/// Runs some work with a budget of its own, since it may overdraw that, and charges it to `meter`. An error
/// means only that there is no result.
pub fn metered<T>(meter: &Meter, work: impl FnOnce(&Meter) -> Result<T>) -> Option<T> {
    let own = Meter::with_budget(TRIAL_BUDGET);
    let result = work(&own).ok();
    meter.charge(100 + own.spent());
    result
}

/// A witness on its way to being as small as it can be.
pub struct Reduction {
    pub finding: Finding,
    pub best: Witness,
    /// No cut may give a node more neighbors than this.
    most_degree: u32,
    /// What is left of this pass, last first.
    cuts: Vec<Cut>,
    /// Whether this pass has gained anything.
    gained: bool,
}

/// Smaller is simpler.
fn bulk(scenario: &Scenario) -> Option<(usize, usize, u64, i128)> {
    let graph = scenario.graph().ok()?;
    let last_choice = scenario.schedule.choices().cues().last().map(|it| it.step);
    let last_pick = scenario.schedule.picks().cues().last().map(|it| it.round);
    let length = scenario.round.max(last_choice.max(last_pick).unwrap_or(0));
    let numbers = scenario.initial.iter().flat_map(|(_, patch)| {
        let values = patch.values().map(|it| i128::from(it.1));
        values.chain(patch.clock().map(i128::from))
    });
    Some((
        graph.vertices.len(),
        graph.edges.len(),
        length,
        numbers.sum(),
    ))
}

impl Reduction {
    pub fn new(finding: Finding, witness: Witness, most_degree: u32) -> Self {
        Self {
            finding,
            best: witness,
            most_degree,
            cuts: Vec::new(),
            gained: true,
        }
    }

    pub fn is_done(&self) -> bool {
        self.cuts.is_empty() && !self.gained
    }

    /// Tries one cut, and tells whether the witness has become smaller. Passes repeat while they gain.
    pub fn try_cut(&mut self, meter: &Meter) -> Result<bool> {
        let best = &self.best.scenario;
        let graph = best.graph()?;
        meter.charge((graph.vertices.len() + graph.edges.len()) as u64);
        let Some(cut) = self.cuts.pop() else {
            let length = bulk(best).map_or(0, |it| it.2);
            let later =
                std::iter::successors(Some(1), |it| Some(2 * it)).take_while(|&it| it <= length);
            self.cuts = cuts(best, &graph);
            self.cuts
                .extend(graph.edges.iter().map(|&edge| Cut::Contract(edge)));
            self.cuts
                .extend(later.chain([length.saturating_sub(1)]).map(Cut::BeginAt));
            self.gained = false;
            return Ok(false);
        };
        let found = metered(meter, |meter| self.witness_after(cut, &graph, meter));
        let Some(smaller) = found.flatten().filter(|it| bulk(&it.scenario) < bulk(best)) else {
            return Ok(false);
        };
        (self.best, self.gained) = (smaller, true);
        Ok(true)
    }

    fn witness_after(&self, cut: Cut, graph: &Graph, meter: &Meter) -> Result<Option<Witness>> {
        let best = &self.best.scenario;
        let prepared = PreparedScenario::new(best, meter)?;
        let Some(smaller) = cut.apply(best, graph, &prepared.description().storage) else {
            return Ok(None);
        };
        let Some(smaller) = fitted(smaller, self.most_degree, meter)? else {
            return Ok(None);
        };
        let most_steps = STEPS_PER_NODE * graph.vertices.len() as u64;
        Ok(referee(&smaller, most_steps, meter, TRIAL_BUDGET)?.remove(&self.finding))
    }
}

/// The scenario with its start within the ranges of its network, unless a check would not speak of it.
pub fn fitted(mut scenario: Scenario, most_degree: u32, meter: &Meter) -> Result<Option<Scenario>> {
    let topology = Topology::new(&*scenario.graph()?, &[], &[])?;
    if !Shape::of(&topology).connected
        || (topology.nodes()).any(|it| topology.neighbors(it).len() > most_degree as usize)
        || illegal_choice(&scenario, &topology, [0, u64::MAX]).is_some()
        || is_excused(&scenario, meter)?
    {
        return Ok(None);
    }
    (scenario.round, scenario.selected) = (0, None);
    let blank = PreparedScenario::new(&scenario.starting_at(&[], &[]), meter)?;
    for (id, patch) in Arc::make_mut(&mut scenario.initial) {
        *patch = patch.clamped(blank.description(), &topology, topology.require(*id)?);
    }
    Ok(blank.broken_assumption().is_none().then_some(scenario))
}
