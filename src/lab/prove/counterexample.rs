//! Looks for a real network on which a property is false, and has the engine confirm it.

use super::Conjecture;
use crate::error::Result;
use crate::formula::{self, Budget, Candidate, Property, Subject};
use crate::lab::job::drive_within;
use crate::lab::search::reduction::{Reduction, fitted};
use crate::lab::search::referee::referee;
use crate::lab::verify::{Seen, Site, sizes, with_rules_of};
use crate::lab::{Assignment, Finding, Job, Witness, stop_if};
use crate::meter::Meter;
use crate::scenario::{Choice, Patch, Pick, Scenario, Schedule};

/// The work units for each of the searches, for one candidate's run, and for shrinking. That is under a second each.
const BUDGET: u64 = 60_000_000;
/// The most hops from the center of a candidate, the most nodes of one, and the most of a small network.
const DEEPEST: u32 = 4;
const MOST_NODES: usize = 100_000;
const MOST_SMALL_NODES: u32 = 6;

/// The solver suggests only trees, so the small networks are there for what needs a cycle.
pub fn find(
    conjecture: &Conjecture,
    subject: Subject,
    property: Property,
    meter: &Meter,
) -> Option<Seen<Witness>> {
    let witness = among_trees(conjecture, subject, property, meter)
        .or_else(|| among_small_networks(conjecture, property.into(), meter))?;
    let mut reduction = Reduction::new(property.into(), witness, conjecture.degree);
    let end = meter.after(BUDGET);
    while !reduction.is_done() && !meter.has_reached(end) && reduction.try_cut(meter).is_ok() {}
    let site = Site::new(&*reduction.best.scenario.graph().ok()?, 0, false);
    Some(Seen::at(&site, 1, reduction.best))
}

fn among_trees(
    conjecture: &Conjecture,
    subject: Subject,
    property: Property,
    meter: &Meter,
) -> Option<Witness> {
    let end = meter.after(BUDGET);
    let budget = Budget {
        meter,
        is_spent: &|| meter.has_reached(end),
    };
    let candidates =
        (0..=DEEPEST).map_while(|depth| formula::candidate(subject, property, depth, budget).ok());
    let mut candidates = candidates
        .flatten()
        .filter(|it| it.graph.vertices.len() <= MOST_NODES);
    candidates.find_map(|candidate| {
        let own = Meter::with_budget(BUDGET);
        let found = confirmed(conjecture, candidate, property.into(), &own);
        meter.charge(own.spent());
        found.ok()?
    })
}

/// The witness, if the engine takes the candidate's step and sees the fault.
fn confirmed(
    conjecture: &Conjecture,
    candidate: Candidate,
    finding: Finding,
    meter: &Meter,
) -> Result<Option<Witness>> {
    let scenario = scenario_of(&conjecture.template, candidate)?;
    match fitted(scenario, conjecture.degree, meter)? {
        Some(scenario) => Ok(referee(&scenario, 1, meter, BUDGET)?.remove(&finding)),
        None => Ok(None),
    }
}

fn scenario_of(template: &Scenario, mut candidate: Candidate) -> Result<Scenario> {
    let daemon = template.daemon();
    let patches = candidate.graph.vertices.iter().map(|vertex| {
        let values = candidate.values.remove(&vertex.id).unwrap_or_default();
        let clock = match daemon {
            Some(_) => 0,
            None if candidate.movers.contains_key(&vertex.id) => 1,
            None => 2,
        };
        (vertex.id, Patch::of(clock, values.into_iter()))
    });
    let patches = patches.collect();
    let mut scenario = with_rules_of(template, candidate.graph);
    scenario.set_initial(patches);

    let inputs = template.algorithm.inputs();
    for (index, holder, value) in candidate.inputs {
        let input = &inputs[index];
        scenario
            .inputs
            .give(input.name(), holder, input.datum(value));
    }
    let nodes: Vec<_> = candidate.movers.keys().copied().collect();
    let choice = (daemon.is_some() && !nodes.is_empty()).then_some(Choice { step: 1, nodes });
    let draws = candidate.movers.into_iter().filter(|it| !it.1.is_empty());
    let picks = draws.map(|(node, items)| Pick {
        round: 1,
        node,
        items,
    });
    let schedule = Schedule::new(daemon, Vec::from_iter(choice), None)?;
    scenario.schedule = schedule.with_picks(picks.collect(), None)?;
    Ok(scenario)
}

fn among_small_networks(
    conjecture: &Conjecture,
    finding: Finding,
    meter: &Meter,
) -> Option<Witness> {
    let template = &conjecture.template;
    let assignment = Assignment::up_to(template, sizes::quick_size(template, MOST_SMALL_NODES));
    let own = Meter::with_budget(BUDGET);
    let mut check = assignment.part(0, 1, &own).for_proof(conjecture.degree);
    // What it has found stands, even if a later network stops it with an error.
    let _ = drive_within(BUDGET, &mut check, |check| {
        stop_if(check.verdict().witness(finding).is_some())
    });
    meter.charge(check.meter().spent());
    own.check().ok()?;
    check.verdict().witness(finding)
}
