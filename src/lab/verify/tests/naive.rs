//! Every start and schedule by the definitions alone. Each step is a run of the engine.

use std::collections::{BTreeMap, BTreeSet};

use crate::engine::Run;
use crate::model::Value;
use crate::network::Slot;
use crate::scenario::Patch;

type Nodes = BTreeSet<Slot>;

struct Configuration {
    is_legitimate: bool,
    enabled: Nodes,
    /// The movers of each step, and where it leads.
    steps: Vec<(Nodes, usize)>,
}

#[derive(Debug, PartialEq)]
pub struct Answer {
    pub starts: u64,
    pub converged: u64,
    pub deadlocks: u64,
    pub is_fair: bool,
    pub is_closed: bool,
    pub is_silent: bool,
    /// Steps, moves and rounds.
    pub worst: [Option<u64>; 3],
    /// Over all starts, if every fair schedule converges.
    pub fair_rounds: Option<u64>,
}

/// For a program with one variable, from 0. Nothing if some step fails.
fn configurations(run: &mut Run) -> Option<Vec<Configuration>> {
    let nodes = run.topology().node_count() as u32;
    let size = run.description().variables[0].size() as usize;
    let mut all = Vec::new();
    for code in 0..size.pow(nodes) {
        let digit = |node| Patch::full(0, &[(code / size.pow(node) % size) as Value]);
        let start: Vec<Patch> = (0..nodes).map(digit).collect();
        run.restart_with(&start);
        let mut here = Configuration {
            is_legitimate: run.is_legitimate(),
            enabled: run.enabled().collect(),
            steps: Vec::new(),
        };
        for subset in 1..1u32 << nodes {
            let movers: Vec<Slot> = (0..nodes).filter(|slot| subset >> slot & 1 == 1).collect();
            run.restart_with(&start);
            if run.check_pick(&movers).is_ok() {
                run.dictate(&movers, false);
                if run.failure().is_some() {
                    return None;
                }
                let to = (0..nodes).map(|node| run.values(node)[0] as usize * size.pow(node));
                here.steps.push((movers.into_iter().collect(), to.sum()));
            }
        }
        all.push(here);
    }
    Some(all)
}

/// The most that each start costs, where every schedule converges.
fn worst_costs(all: &[Configuration], cost: impl Fn(&Nodes) -> u64) -> Vec<Option<u64>> {
    let mut worst: Vec<_> = all.iter().map(|it| it.is_legitimate.then_some(0)).collect();
    for _ in all {
        for (index, here) in all.iter().enumerate().filter(|(_, it)| !it.is_legitimate) {
            let costs = here
                .steps
                .iter()
                .map(|(movers, to)| Some(worst[*to]? + cost(movers)));
            let costs: Option<Vec<u64>> = costs.collect();
            worst[index] = costs.and_then(|costs| costs.into_iter().max());
        }
    }
    worst
}

/// The most rounds that any schedule from each start begins, or `endless` if that is no fewer.
fn most_rounds(all: &[Configuration], endless: u64) -> Vec<u64> {
    // By configuration, and the nodes that its round still waits for.
    let mut known: BTreeMap<(usize, Nodes), u64> = (0..all.len())
        .map(|index| ((index, Nodes::new()), 0))
        .collect();
    loop {
        let mut next = known.clone();
        for (index, awaited) in known.keys().filter(|(index, _)| !all[*index].is_legitimate) {
            let here = &all[*index];
            let waiting = if awaited.is_empty() {
                &here.enabled
            } else {
                awaited
            };
            for (movers, to) in &here.steps {
                let still = &(waiting - movers) & &all[*to].enabled;
                let rounds = *next.entry((*to, still)).or_default() + u64::from(awaited.is_empty());
                let entry = next.entry((*index, awaited.clone())).or_default();
                *entry = rounds.max(*entry).min(endless);
            }
        }
        if next == known {
            return (0..all.len())
                .map(|index| known[&(index, Nodes::new())])
                .collect();
        }
        known = next;
    }
}

/// Nothing if some step fails.
pub fn answer(run: &mut Run) -> Option<Answer> {
    let all = configurations(run)?;
    let count =
        |test: &dyn Fn(&Configuration) -> bool| all.iter().filter(|it| test(it)).count() as u64;
    let leaves = |here: &Configuration| here.steps.iter().any(|&(_, to)| !all[to].is_legitimate);
    let steps = worst_costs(&all, |_| 1);
    let moves = worst_costs(&all, |movers| movers.len() as u64);
    // A schedule is weakly fair just if it has no last round. One that begins more rounds than there
    // are configurations begins two at the same one, and can go on like that.
    let endless = all.len() as u64 + 1;
    let rounds = most_rounds(&all, endless);
    let deadlocks = count(&|it| !it.is_legitimate && it.enabled.is_empty());
    let is_fair = deadlocks == 0 && !rounds.contains(&endless);
    let converging = rounds
        .iter()
        .zip(&steps)
        .filter_map(|(&rounds, steps)| steps.and(Some(rounds)));
    Some(Answer {
        starts: all.len() as u64,
        converged: steps.iter().flatten().count() as u64,
        deadlocks,
        is_fair,
        is_closed: count(&|it| it.is_legitimate && leaves(it)) == 0,
        is_silent: count(&|it| it.is_legitimate && !it.enabled.is_empty()) == 0,
        worst: [
            steps.iter().flatten().max().copied(),
            moves.iter().flatten().max().copied(),
            converging.max(),
        ],
        fair_rounds: rounds.iter().max().copied().filter(|_| is_fair),
    })
}
