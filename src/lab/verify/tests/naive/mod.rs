//! What verifying should find, by the definitions alone. It takes any small scenario that does not draw.

mod graph;
mod rounds;

pub use graph::{count_starts, starts};

use crate::engine::Run;
use crate::lab::testing::assert_replays;
use crate::lab::verify::{Finding, Verification, verify};
use crate::lab::{Ending, Witness};
use crate::model::Metric;
use crate::scenario::Scenario;
use graph::{Configuration, Nodes};

#[derive(Debug, PartialEq)]
pub struct Answer {
    pub starts: u64,
    pub converged: u64,
    deadlocks: u64,
    has_livelock: bool,
    is_closed: bool,
    is_silent: bool,
    exceeds_bound: bool,
    /// For each of the model's metrics, the most that a converging start costs.
    worst: Vec<Option<u64>>,
    /// Under a daemon.
    pub is_fair: Option<bool>,
    /// Over all starts, if every fair schedule converges.
    fair_rounds: Option<u64>,
}

/// Verifies the scenario, replays each witness, and holds the result to the definitions. There is no
/// answer if some step fails.
pub fn assert_agrees(scenario: &Scenario) -> (Verification, Option<Answer>) {
    let result = verify(scenario).unwrap();
    let expected = answer(&mut Run::new(scenario).unwrap());
    let found = answer_in(&result, scenario.model().metrics());
    assert_eq!(found, expected, "{}", scenario.to_json());
    result.witnesses().for_each(|(_, it)| replay(it));
    (result, expected)
}

/// A sleeping program may relapse or fail after it was legitimate, where a run to convergence would stop.
fn replay(witness: &Witness) {
    let is_late = matches!(witness.ending, Ending::Relapsed | Ending::Failed);
    if !is_late || witness.scenario.daemon().is_some() {
        return assert_replays(witness);
    }
    let file = witness.scenario.to_json();
    let mut run = Run::new(&Scenario::from_json(&file).unwrap()).unwrap();
    run.go_to(1_000);
    match witness.ending {
        Ending::Failed => assert!(run.failure().is_some(), "{file}"),
        _ => assert!(run.episode().relapse.is_some(), "{file}"),
    }
}

fn answer_in(result: &Verification, metrics: &[Metric]) -> Option<Answer> {
    let counts = result.counts;
    let has = |finding| result.witness(finding).is_some();
    let worst = metrics.iter().map(|metric| match metric {
        Metric::Rounds => result.worst_rounds(),
        Metric::Awake => result.worst_awake(),
        Metric::Steps => result.worst_steps(),
        Metric::Moves => result.worst_moves(),
    });
    if has(Finding::Failure) {
        return None;
    }
    assert_eq!(has(Finding::Deadlock), counts.deadlocks > 0);
    Some(Answer {
        starts: counts.starts,
        converged: counts.converged,
        deadlocks: counts.deadlocks,
        has_livelock: has(Finding::Livelock),
        is_closed: !has(Finding::Relapse),
        is_silent: counts.is_silent,
        exceeds_bound: has(Finding::PastBound),
        worst: worst.map(|it| Some(it?.0)).collect(),
        is_fair: counts.fairness.map(|it| it.is_fair),
        fair_rounds: counts.fairness.and_then(|it| it.rounds),
    })
}

/// The most that each start costs, where every schedule from it comes to an end.
fn worst_costs(
    all: &[Configuration],
    is_end: fn(&Configuration) -> bool,
    cost: impl Fn(&Nodes) -> u64,
) -> Vec<Option<u64>> {
    let mut worst: Vec<_> = all.iter().map(|it| is_end(it).then_some(0)).collect();
    loop {
        let known = worst.clone();
        for (index, here) in all.iter().enumerate().filter(|(_, it)| !is_end(it)) {
            let steps = here.steps.iter();
            let costs = steps.map(|(movers, to)| Some(worst[*to]? + cost(movers)));
            let costs: Option<Vec<u64>> = costs.collect();
            worst[index] = costs.and_then(|costs| costs.into_iter().max());
        }
        if worst == known {
            return worst;
        }
    }
}

fn answer(run: &mut Run) -> Option<Answer> {
    let all = graph::configurations(run)?;
    let count = |test: &dyn Fn(&Configuration) -> bool| all.iter().filter(|it| test(it)).count();
    let to_legitimacy =
        |cost: &dyn Fn(&Nodes) -> u64| worst_costs(&all, |it| it.is_legitimate, cost);
    let steps = to_legitimacy(&|_| 1);
    let rounds = run.model().daemon().map(|_| rounds::most_begun(&all));
    let costs_in = |metric| match (metric, &rounds) {
        (Metric::Steps, _) | (Metric::Rounds, None) => steps.clone(),
        (Metric::Rounds, Some(rounds)) => {
            steps.iter().zip(rounds).map(|(a, b)| a.and(*b)).collect()
        }
        (Metric::Moves, _) => to_legitimacy(&|movers| movers.len() as u64),
        (Metric::Awake, _) => {
            let of_node = |slot| to_legitimacy(&|movers| movers.contains(&slot).into());
            let by_node: Vec<_> = run.topology().nodes().map(of_node).collect();
            let most = |start: usize| by_node.iter().map(|wakes| wakes[start]).max()?;
            (0..all.len()).map(most).collect()
        }
    };

    let mut worst = Vec::new();
    let mut exceeds_bound = false;
    for &metric in run.model().metrics() {
        let costs = costs_in(metric);
        for (start, cost) in all.iter().zip(&costs) {
            let bounded = cost.zip(start.bounds.limit(metric));
            exceeds_bound |= bounded.is_some_and(|(cost, bound)| bound < cost.into());
        }
        worst.push(costs.into_iter().max()?);
    }
    let deadlocks = count(&|it| !it.is_legitimate && it.enabled.is_empty()) as u64;
    let to_any_end = worst_costs(&all, |it| it.is_legitimate || it.enabled.is_empty(), |_| 1);
    let leaves = |here: &Configuration| here.steps.iter().any(|&(_, to)| !all[to].is_legitimate);
    // A schedule is weakly fair just if it has no last round.
    let is_fair = rounds
        .as_ref()
        .map(|it| deadlocks == 0 && !it.contains(&None));
    let fair_rounds = rounds.filter(|_| is_fair == Some(true));
    Some(Answer {
        starts: all.len() as u64,
        converged: steps.iter().flatten().count() as u64,
        deadlocks,
        has_livelock: to_any_end.contains(&None),
        is_closed: count(&|it| it.is_legitimate && leaves(it)) == 0,
        is_silent: count(&|it| it.is_legitimate && !it.enabled.is_empty()) == 0,
        exceeds_bound,
        worst,
        is_fair,
        fair_rounds: fair_rounds.and_then(|it| it.into_iter().max()?),
    })
}
