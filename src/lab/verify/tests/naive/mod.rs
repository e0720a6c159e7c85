//! What verifying should find, by the definitions alone. It takes any small scenario that does not draw.

mod graph;
mod rounds;

pub use graph::{
    Configuration, Nodes, combinations, configurations, configurations_in, count_starts, starts,
};

use crate::engine::Run;
use crate::lab::testing::assert_replays;
use crate::lab::verify::{Finding, Verification, verify};
use crate::model::Metric;
use crate::scenario::Scenario;

#[derive(Debug, PartialEq)]
pub struct Answer {
    pub starts: u64,
    pub converged: u64,
    deadlocks: u64,
    has_livelock: bool,
    is_closed: bool,
    is_silent: bool,
    frozen: u64,
    unused_rules: Vec<String>,
    exceeded_bounds: Vec<Metric>,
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
    let expected = answer(scenario);
    let found = answer_in(&result, scenario.model().metrics());
    assert_eq!(found, expected, "{}", scenario.to_json());
    result.witnesses().for_each(|(_, it)| assert_replays(it));
    (result, expected)
}

fn answer_in(result: &Verification, metrics: &[Metric]) -> Option<Answer> {
    let counts = &result.counts;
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
    assert_eq!(has(Finding::Frozen), counts.frozen > 0);
    Some(Answer {
        starts: counts.starts,
        converged: counts.converged,
        deadlocks: counts.deadlocks,
        has_livelock: has(Finding::Livelock),
        is_closed: !has(Finding::Relapse),
        is_silent: counts.is_silent,
        frozen: counts.frozen,
        unused_rules: counts.unused_rules.clone(),
        exceeded_bounds: metrics
            .iter()
            .copied()
            .filter(|&it| has(Finding::PastBound(it)))
            .collect(),
        worst: worst.map(|it| Some(it?.0)).collect(),
        is_fair: counts.fairness.map(|it| it.is_fair),
        fair_rounds: counts.fairness.and_then(|it| it.rounds),
    })
}

/// The most that each start costs, where every schedule from it comes to an end.
pub fn worst_costs(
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

/// Those that have a property, and keep it whichever step is taken, or with `any`, for some step.
fn kept(all: &[Configuration], mut has: Vec<bool>, any: bool) -> Vec<bool> {
    loop {
        let keeps = |(index, here): (usize, &Configuration)| {
            let mut targets = here.steps.iter().map(|&(_, to)| has[to]);
            has[index]
                && if any {
                    targets.any(|it| it)
                } else {
                    here.is_legitimate || targets.all(|it| it)
                }
        };
        let still: Vec<bool> = all.iter().enumerate().map(keeps).collect();
        if still == has {
            return has;
        }
        has = still;
    }
}

/// The most rounds that each start takes to become legitimate, if it does.
pub fn rounds_to_legitimacy(all: &[Configuration], scenario: &Scenario) -> Vec<Option<u64>> {
    let steps = worst_costs(all, |it| it.is_legitimate, |_| 1);
    if scenario.daemon().is_none() {
        return steps;
    }
    let is_alive = all
        .iter()
        .map(|it| it.is_legitimate || !it.enabled.is_empty());
    let converges = match scenario.algorithm.is_fair() {
        // A schedule is weakly fair just if it has no last round, so the rounds tell the rest.
        true => kept(all, is_alive.collect(), false),
        false => steps.iter().map(Option::is_some).collect(),
    };
    let rounds = rounds::most_begun(all).into_iter().zip(converges);
    rounds
        .map(|(rounds, converges)| rounds.filter(|_| converges))
        .collect()
}

fn answer(scenario: &Scenario) -> Option<Answer> {
    let (all, run) = (configurations(scenario)?, Run::new(scenario).unwrap());
    let converging = rounds_to_legitimacy(&all, scenario);
    let count = |test: &dyn Fn(&Configuration) -> bool| all.iter().filter(|it| test(it)).count();
    let to_legitimacy =
        |cost: &dyn Fn(&Nodes) -> u64| worst_costs(&all, |it| it.is_legitimate, cost);
    let steps = to_legitimacy(&|_| 1);
    let rounds = run.model().daemon().map(|_| rounds::most_begun(&all));
    let costs_in = |metric| match metric {
        Metric::Steps => steps.clone(),
        Metric::Rounds => converging.clone(),
        Metric::Moves => to_legitimacy(&|movers| movers.len() as u64),
        Metric::Awake => {
            let of_node = |slot| to_legitimacy(&|movers| movers.contains(&slot).into());
            let by_node: Vec<_> = run.topology().nodes().map(of_node).collect();
            let most = |start: usize| by_node.iter().map(|wakes| wakes[start]).max()?;
            (0..all.len()).map(most).collect()
        }
    };

    let mut worst = Vec::new();
    let mut exceeded_bounds = Vec::new();
    for &metric in run.model().metrics() {
        // Nothing here is a cost without a bound.
        let costs = costs_in(metric).into_iter().zip(&all).zip(&converging);
        let costs: Vec<_> = costs.filter(|it| it.1.is_some()).map(|it| it.0).collect();
        let exceeds = |(cost, start): &(Option<u64>, &Configuration)| {
            let limit = start.bounds.limit(metric);
            limit.is_some_and(|limit| cost.is_none_or(|it| limit < it.into()))
        };
        exceeded_bounds.extend(costs.iter().any(exceeds).then_some(metric));
        let bounded: Option<Vec<u64>> = costs.iter().map(|it| it.0).collect();
        worst.push(bounded.and_then(|it| it.into_iter().max()));
    }
    let is_perpetual =
        kept(&all, all.iter().map(|it| it.is_legitimate).collect(), true).contains(&true);
    let resting = count(&|it| it.is_legitimate && it.enabled.is_empty()) as u64;
    let program = scenario.algorithm.rules().filter(|_| rounds.is_some());
    let mut unused_rules = program.map_or(Vec::new(), |it| it.rule_names());
    unused_rules.retain(|rule| count(&|it| it.rules.contains(rule)) == 0);
    let deadlocks = count(&|it| !it.is_legitimate && it.enabled.is_empty()) as u64;
    let to_any_end = worst_costs(&all, |it| it.is_legitimate || it.enabled.is_empty(), |_| 1);
    let leaves = |here: &Configuration| here.steps.iter().any(|&(_, to)| !all[to].is_legitimate);
    // A schedule is weakly fair just if it has no last round.
    let is_fair = rounds
        .as_ref()
        .map(|it| deadlocks == 0 && !it.contains(&None));
    let has_livelock = match &rounds {
        Some(rounds) if scenario.algorithm.is_fair() => rounds.contains(&None),
        _ => to_any_end.contains(&None),
    };
    let frozen = resting * u64::from(is_perpetual && rounds.is_some());
    let fair_rounds = rounds.filter(|_| is_fair == Some(true));
    Some(Answer {
        starts: all.len() as u64,
        converged: converging.iter().flatten().count() as u64,
        deadlocks,
        has_livelock,
        is_closed: count(&|it| it.is_legitimate && leaves(it)) == 0,
        is_silent: count(&|it| it.is_legitimate && !it.enabled.is_empty()) == 0,
        frozen,
        unused_rules,
        exceeded_bounds,
        worst,
        is_fair,
        fair_rounds: fair_rounds.and_then(|it| it.into_iter().max()?),
    })
}
