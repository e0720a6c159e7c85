//! Runs under a daemon, held to the definitions: a pass over all nodes in every step.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::cases::{events, network, pick, stored};
use crate::algorithms::AlgorithmSpec;
use crate::engine::configuration::{Configuration, Outlook};
use crate::engine::{Goal, Halt, Run};
use crate::generate::{Family, Recipe};
use crate::language::Program;
use crate::language::tests::generator;
use crate::model::chance::{below, draw};
use crate::model::{Daemon, Keyword, Metric, Values};
use crate::network::{Id, Slot};
use crate::random::Random;
use crate::scenario::{Choice, Network, Scenario, Schedule};

const STEPS: u64 = 600;

/// All that can be seen of one step.
#[derive(Clone, Debug, PartialEq)]
struct Still {
    /// Each node's variables, its moves, whether it has just moved, and whether it is enabled.
    nodes: Vec<(Values, u64, bool, bool)>,
    is_legitimate: bool,
    ends_round: bool,
    /// Steps, moves and rounds: up to convergence, or else so far.
    costs: [u64; 3],
}

impl Still {
    fn of(run: &Run) -> Self {
        let node = |slot| {
            (
                run.values(slot),
                run.timer(slot).wakes,
                run.is_awake(slot),
                run.is_enabled(slot),
            )
        };
        Self {
            nodes: run.topology().nodes().map(node).collect(),
            is_legitimate: run.is_legitimate(),
            ends_round: run.ends_async_round(),
            costs: Metric::UNDER_DAEMON.map(|metric| run.cost(metric)),
        }
    }
}

fn enabled(now: &Configuration) -> BTreeSet<Slot> {
    let is_enabled = |&slot: &Slot| now.protocol.enabled_by(&now.topology, slot).is_some();
    now.topology.nodes().filter(is_enabled).collect()
}

fn picked(scenario: &Scenario, now: &Configuration, step: u64) -> Vec<Slot> {
    let topology = &now.topology;
    let mut all = Vec::from_iter(enabled(now));
    let stands_for = match scenario.schedule.choices().repeat() {
        Some([a, b]) if step > b => a + (step - a) % (b - a + 1),
        _ => step,
    };
    let is_chosen = |slot: &Slot| {
        let mut choices = scenario.schedule.choices().cues().iter();
        choices.any(|it| it.step == stands_for && it.nodes.contains(&topology.id(*slot)))
    };
    if all.is_empty() || all.iter().any(is_chosen) {
        return all.into_iter().filter(is_chosen).collect();
    }
    let bits = |id: Id| draw(scenario.seed_of_draws(), step, id, 0);
    let one = vec![all[below(bits(0), all.len() as u64) as usize]];
    match scenario.daemon().unwrap() {
        Daemon::Synchronous => all,
        Daemon::Central => one,
        Daemon::Distributed => {
            all.retain(|&slot| below(bits(topology.id(slot)), 2) == 1);
            if all.is_empty() { one } else { all }
        }
        Daemon::LocallyCentral => {
            all.sort_by_key(|&slot| bits(topology.id(slot)));
            let mut taken: Vec<Slot> = Vec::new();
            for slot in all {
                if !taken
                    .iter()
                    .any(|&other| topology.are_adjacent(slot, other))
                {
                    taken.push(slot);
                }
            }
            taken
        }
    }
}

/// Every step up to [`STEPS`], or up to the one before a failure.
fn film(scenario: &Scenario) -> Vec<Still> {
    let run = Run::new(scenario).unwrap();
    let mut now = run.now.clone();
    let mut moves = vec![0; now.timers.len()];
    let (mut awaited, mut movers) = (BTreeSet::new(), Vec::new());
    let (mut costs, mut has_converged, mut ends_round) = ([0; 3], false, false);
    let mut stills = Vec::new();
    for step in 1..=STEPS + 1 {
        let (topology, before) = (now.topology.clone(), enabled(&now));
        let is_legitimate = topology
            .nodes()
            .all(|slot| now.protocol.flaw(&topology, slot).is_none());
        has_converged |= is_legitimate;
        let node = |slot| {
            (
                now.protocol.get(slot),
                moves[slot as usize],
                movers.contains(&slot),
                before.contains(&slot),
            )
        };
        stills.push(Still {
            nodes: topology.nodes().map(node).collect(),
            is_legitimate,
            ends_round,
            costs,
        });

        movers = picked(scenario, &now, step);
        if now
            .protocol
            .wake(
                &topology,
                step,
                &crate::model::chance::Seed(scenario.seed_of_draws()),
                &movers,
                &mut Vec::new(),
            )
            .is_err()
        {
            break;
        }
        now.round = step;
        let begins_round = awaited.is_empty() && !movers.is_empty();
        if begins_round {
            awaited = before;
        }
        awaited = &awaited & &enabled(&now);
        for slot in &movers {
            moves[*slot as usize] += 1;
            awaited.remove(slot);
        }
        ends_round = awaited.is_empty() && !movers.is_empty();
        if !has_converged {
            costs = [
                costs[0] + 1,
                costs[1] + movers.len() as u64,
                costs[2] + u64::from(begins_round),
            ];
        }
        if run
            .prepared
            .batches
            .get(now.batches_done)
            .is_some_and(|it| it.round == step)
        {
            for &slot in &movers {
                now.timers[slot as usize].last_wake = step;
            }
            now.apply_batch(&run.prepared);
            // A node that has been removed and added again has not moved.
            movers.retain(|&slot| now.timers[slot as usize].last_wake == step);
            moves.fill(0);
            awaited.clear();
            (costs, has_converged, ends_round) = ([0; 3], false, false);
        }
    }
    stills
}

fn random_schedule(random: &mut Random, ids: &[Id]) -> Schedule {
    let mut choices = Vec::new();
    let mut step = 0;
    for _ in 0..random.below(2) * random.below(8) {
        step += pick(random, &[1, 1, 1, 2, 90]);
        let nodes = (0..=random.below(3)).map(|_| pick(random, ids)).collect();
        choices.push(Choice { step, nodes });
    }
    let first = 1 + random.below(step + 2);
    let repeat = (random.below(3) == 0).then(|| [first, first + random.below(6)]);
    Schedule::new(Some(pick(random, Daemon::ALL).1), choices, repeat).unwrap()
}

fn random_scenario(random: &mut Random) -> Scenario {
    let built_in: Vec<&AlgorithmSpec> = AlgorithmSpec::all().filter(|it| it.is_classic()).collect();
    let typed =
        AlgorithmSpec::of_program(Program::compile(&generator::program(random)).unwrap(), None);
    let spec = if typed.is_classic() && random.below(2) == 0 {
        typed
    } else {
        pick(random, &built_in).clone()
    };
    let graph = match random.below(3) {
        0 => Recipe::new(Family::Ring, 3 + random.below(4) as u32)
            .build()
            .unwrap(),
        _ => network(random, 7),
    };
    let mut scenario = Scenario::on_graph(spec, graph).with_random_start(random.bits());
    let run = Run::new(&scenario).unwrap();
    scenario.seed = Some(random.bits());
    scenario.schedule = random_schedule(random, run.topology().ids());
    if random.below(2) == 0 {
        scenario.events = Arc::new(events(&run, random));
    }
    // Events can narrow the ranges in which later ones were drawn.
    scenario
        .with_rules(scenario.algorithm.clone(), scenario.pins.clone())
        .unwrap()
}

#[test]
fn any_run_under_a_daemon_follows_the_definitions_forward_back_and_from_its_link() {
    let random = &mut Random::new(70);
    let [mut failed, mut cycled, mut looped, mut livelocked] = [0; 4];
    for _ in 0..1_500 {
        let scenario = random_scenario(random);
        let (file, linked) = stored(&scenario);
        assert_eq!(linked.schedule, scenario.schedule);
        let stills = film(&scenario);
        let mut run = Run::new(&linked).unwrap();
        let jumps: Vec<u64> = (0..10).map(|_| random.below(STEPS)).collect();
        for step in jumps.into_iter().chain(0..25).chain([STEPS]) {
            let budget = pick(random, &[30, u64::MAX]);
            while run.pursue(Goal::Round(step), budget) == Halt::Budget {}
            let reached = step.min(stills.len() as u64 - 1);
            assert_eq!(
                (run.round(), run.failure().is_some()),
                (reached, reached < step),
                "{file}"
            );
            assert_eq!(
                Still::of(&run),
                stills[reached as usize],
                "step {step} of {file}"
            );
        }
        let is_cycle = matches!(run.now.outlook, Outlook::Cycle(_));
        failed += u32::from(run.failure().is_some());
        cycled += u32::from(is_cycle);
        looped += u32::from(is_cycle && scenario.schedule.choices().repeat().is_some());

        // A livelock is only ever announced for good.
        let mut run = Run::new(&scenario).unwrap();
        if let Halt::Livelock(period) = run.pursue(Goal::End, 20_000) {
            livelocked += 1;
            let values = |still: &Still| Vec::from_iter(still.nodes.iter().map(|it| it.0.clone()));
            let later = stills.get(run.round() as usize..).unwrap_or_default();
            assert!(later.iter().all(|it| !it.is_legitimate), "{file}");
            let mut laps = later.iter().zip(later.iter().skip(period as usize));
            assert!(
                laps.all(|(one, next)| values(one) == values(next)),
                "{file}"
            );
        }
    }
    let counts = [failed, cycled, looped, livelocked];
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn a_schedule_cut_at_any_step_keeps_the_choices_on_either_side() {
    let random = &mut Random::new(71);
    for _ in 0..2_000 {
        let schedule = random_schedule(random, &[1, 2, 3]);
        let cut = random.below(30);
        let (past, future) = (schedule.until(cut, cut).unwrap(), schedule.after(cut));
        for step in 1..=cut {
            assert_eq!(past.chosen(step), schedule.chosen(step), "{schedule:?}");
        }
        for step in 1..200 {
            assert_eq!(
                future.chosen(step),
                schedule.chosen(cut + step),
                "{cut} in {schedule:?}"
            );
            assert!(past.chosen(cut + step).is_empty());
        }
    }
}

fn token_ring(nodes: u32, daemon: Daemon) -> Scenario {
    let spec = AlgorithmSpec::find("classic", Some("dijkstra-ring")).unwrap();
    Scenario {
        schedule: Schedule::of(Some(daemon)),
        ..Scenario::on(spec, Network::Recipe(Recipe::new(Family::Ring, nodes)))
    }
}

#[test]
fn a_step_costs_no_more_work_on_a_large_network() {
    for &(_, daemon) in Daemon::ALL {
        let work = |nodes| {
            let mut run = Run::new(&token_ring(nodes, daemon)).unwrap();
            run.go_to(10);
            let before = run.work_done();
            run.go_to(500);
            run.work_done() - before
        };
        assert_eq!(work(1_000), work(50_000));
    }
}

#[test]
fn a_far_step_is_reached_at_once_even_with_a_choice_on_the_way() {
    let mut scenario = token_ring(5, Daemon::Distributed);
    let choice = Choice {
        step: 1_000_000_000,
        nodes: vec![1, 2, 3, 4, 5],
    };
    scenario.schedule = scenario.schedule.followed_by(choice);
    let mut run = Run::new(&scenario).unwrap();
    assert_eq!(
        run.pursue(Goal::Round(1_000_000_000_002), 100_000),
        Halt::Reached
    );
    // The one token passes a node in each step, and the root counts once in five.
    assert_eq!(Vec::from_iter(run.enabled()), [2]);
    assert_eq!(run.variable(1, "x"), Some(200_000_000_001 % 5));
}
