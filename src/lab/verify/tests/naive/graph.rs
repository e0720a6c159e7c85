//! Every configuration, and every step out of each. Each step is a run of the engine.

use std::collections::{BTreeMap, BTreeSet};

use crate::engine::Run;
use crate::model::{Daemon, Domain, EpisodeBounds, Value, Values};
use crate::network::Slot;
use crate::scenario::{Patch, Pick, Scenario};

pub type Nodes = BTreeSet<Slot>;

#[derive(Clone)]
pub struct Configuration {
    /// By slot.
    pub values: Vec<Values>,
    /// The names of the rules by which nodes are enabled.
    pub rules: Vec<String>,
    pub is_legitimate: bool,
    /// With clocks, these are the nodes that would change a variable if they woke.
    pub enabled: Nodes,
    /// The movers of each step, and the index of where it leads. With clocks a step is a round.
    pub steps: Vec<(Nodes, usize)>,
    /// Of a run that starts here.
    pub bounds: EpisodeBounds,
}

/// Each way to take one item from every list.
pub fn combinations<T: Clone>(lists: Vec<Vec<T>>) -> impl Iterator<Item = Vec<T>> {
    (0..lists.iter().map(Vec::len).product()).map(move |mut rest: usize| {
        let take = |list: &Vec<T>| {
            let item = list[rest % list.len()].clone();
            rest /= list.len();
            item
        };
        lists.iter().map(take).collect()
    })
}

/// All that a node's clock may be, and then each of its variables.
fn ranges(run: &Run, slot: Slot) -> Vec<Vec<Value>> {
    let (description, topology) = (run.description(), run.topology());
    let mut ranges = vec![match run.model().stores_clocks() {
        true => (1..=description.longest_sleep as Value).collect(),
        false => vec![0],
    }];
    for (_, variable) in run.layout(slot).entries() {
        let mut values: Vec<Value> = (variable.min..=variable.max).collect();
        if variable.domain == Domain::Pointer && description.has_local_pointers {
            let ids = topology.neighbors(slot).iter().map(|&it| topology.id(it));
            values = ids.chain([0]).map(Value::from).collect();
        }
        ranges.push(values);
    }
    ranges
}

pub fn count_starts(run: &Run) -> usize {
    let ranges = run.topology().nodes().flat_map(|slot| ranges(run, slot));
    ranges.map(|it| it.len()).fold(1, usize::saturating_mul)
}

/// Each has a patch for every node.
pub fn starts(run: &Run) -> impl Iterator<Item = Vec<Patch>> + use<> {
    let states = |slot| {
        let patch =
            |values: Vec<Value>| Patch::full(values[0] as u64, run.layout(slot), &values[1..]);
        combinations(ranges(run, slot)).map(patch).collect()
    };
    combinations(run.topology().nodes().map(states).collect())
}

/// The sets of the enabled nodes that the daemon may pick.
fn picks(run: &Run, daemon: Daemon) -> Vec<Vec<Slot>> {
    let topology = run.topology();
    let in_or_out = run.enabled().map(|slot| vec![None, Some(slot)]).collect();
    let subsets = combinations(in_or_out).map(|it| it.into_iter().flatten().collect());
    let is_allowed = |pick: &Vec<Slot>| match daemon {
        Daemon::Synchronous => pick.len() == run.enabled_count(),
        Daemon::Central => pick.len() == 1,
        Daemon::LocallyCentral => !topology
            .edges()
            .any(|it| it.iter().all(|it| pick.contains(it))),
        Daemon::Distributed => true,
    };
    subsets
        .filter(|it| is_allowed(it) && !it.is_empty())
        .collect()
}

/// The nodes whose variables change if all wake, or where only the awake are heard, if any set of them does.
fn restless(run: &mut Run, start: &[Patch]) -> Nodes {
    let description = run.description();
    let latest = if description.hears_awake {
        description.longest_sleep.min(2)
    } else {
        1
    };
    let clocked = |state: &Patch| {
        (1..=latest)
            .map(|it| state.clone().with_clock(it))
            .collect()
    };
    let mut restless = Nodes::new();
    for states in combinations(start.iter().map(clocked).collect()) {
        run.restart_with(&states);
        run.go_to(1);
        let has_changed = |&slot: &Slot| {
            run.state(slot).with_clock(1) != start[slot as usize].clone().with_clock(1)
        };
        restless.extend(run.topology().nodes().filter(has_changed));
    }
    restless
}

/// A run for each way in which the nodes can pick. A turn has at most two `any`, of at most two items.
fn runs_of(scenario: &Scenario) -> Vec<Run> {
    let plain = Run::new(scenario).unwrap();
    if !scenario.algorithm.has_any() {
        return vec![plain];
    }
    let draws = scenario.text().unwrap().matches("any(").count().min(2);
    let picks_of = |&node| -> Vec<Pick> {
        let sequences = combinations(vec![vec![0, 1]; draws]);
        sequences
            .map(|items| Pick {
                round: 1,
                node,
                items,
            })
            .collect()
    };
    let ids = plain.topology().ids().iter();
    let with = |picks| {
        let schedule = scenario.schedule.clone().with_picks(picks, None).unwrap();
        Run::new(&Scenario {
            schedule,
            ..scenario.clone()
        })
        .unwrap()
    };
    combinations(ids.map(picks_of).collect())
        .map(with)
        .collect()
}

/// Nothing if some step fails.
pub fn configurations(scenario: &Scenario) -> Option<Vec<Configuration>> {
    let mut runs = runs_of(scenario).into_iter();
    let mut all = configurations_in(&mut runs.next()?)?;
    for mut run in runs {
        for (here, other) in all.iter_mut().zip(configurations_in(&mut run)?) {
            here.enabled.extend(other.enabled);
            here.steps.extend(other.steps);
            here.steps.sort();
            here.steps.dedup();
        }
    }
    Some(all)
}

/// With the picks that this run dictates.
pub fn configurations_in(run: &mut Run) -> Option<Vec<Configuration>> {
    let key = |run: &Run| -> Vec<_> {
        let nodes = run.topology().nodes();
        nodes
            .map(|slot| (run.clock(slot), run.values(slot)))
            .collect()
    };
    let mut indices = BTreeMap::new();
    for (index, start) in starts(run).enumerate() {
        run.restart_with(&start);
        indices.insert(key(run), index);
    }
    let arrival = |run: &Run| run.failure().is_none().then(|| indices[&key(run)]);
    let mut all = Vec::new();
    for start in starts(run) {
        run.restart_with(&start);
        let rules = run.enabled().filter_map(|slot| run.enabled_by(slot));
        let mut here = Configuration {
            values: run
                .topology()
                .nodes()
                .map(|slot| run.values(slot))
                .collect(),
            rules: rules.map(String::from).collect(),
            is_legitimate: run.is_legitimate(),
            enabled: run.enabled().collect(),
            steps: Vec::new(),
            bounds: run.episode().bounds.clone(),
        };
        if let Some(daemon) = run.model().daemon() {
            for movers in picks(run, daemon) {
                run.restart_with(&start);
                run.dictate(&movers, false);
                here.steps
                    .push((movers.into_iter().collect(), arrival(run)?));
            }
        } else {
            let due = run.topology().nodes().filter(|&slot| run.clock(slot) == 1);
            let movers = due.collect();
            run.go_to(1);
            here.steps.push((movers, arrival(run)?));
            here.enabled = restless(run, &start);
        }
        all.push(here);
    }
    Some(all)
}
