//! Random programs that draw, against plain methods: fixed points over sets, and policy iteration with
//! Gaussian elimination. Each step is a run of the engine.

use std::collections::BTreeSet;

use super::naive::{Configuration, Nodes, combinations, configurations_in};
use crate::engine::Run;
use crate::lab::testing::assert_replays;
use crate::lab::verify::{ClaimStatus, verify};
use crate::language::tests::setting;
use crate::model::{Daemon, Keyword};
use crate::random::Random;
use crate::scenario::{Pick, Scenario, Schedule};

/// The movers, and where each of the equally likely draws leads.
type Gamble = (Nodes, Vec<usize>);

struct Process {
    all: Vec<Configuration>,
    gambles: Vec<Vec<Gamble>>,
    nodes: u32,
}

/// Each turn begins with an `any` of `options` items, and a `random` of `sides`.
fn process(scenario: &Scenario, options: u64, sides: u64) -> Process {
    let ids = Run::new(scenario).unwrap().topology().ids().to_vec();
    let each_node = |count| combinations(vec![(0..count).collect::<Vec<u64>>(); ids.len()]);
    let stepped = |chosen: &[u64], drawn: Vec<u64>| {
        let pick = |slot: usize| Pick {
            round: 1,
            node: ids[slot],
            items: vec![chosen[slot], drawn[slot]],
        };
        let picks = (0..ids.len()).map(pick).collect();
        let schedule = scenario.schedule.clone().with_picks(picks, None).unwrap();
        configurations_in(
            &mut Run::new(&Scenario {
                schedule,
                ..scenario.clone()
            })
            .unwrap(),
        )
        .unwrap()
    };
    let all = stepped(&vec![0; ids.len()], vec![0; ids.len()]);
    let mut gambles = vec![Vec::new(); all.len()];
    for chosen in each_node(options) {
        let outcomes: Vec<_> = each_node(sides)
            .map(|drawn| stepped(&chosen, drawn))
            .collect();
        for (from, here) in all.iter().enumerate() {
            for (step, (movers, _)) in here.steps.iter().enumerate() {
                let targets = outcomes.iter().map(|it| it[from].steps[step].1);
                gambles[from].push((movers.clone(), targets.collect()));
            }
        }
    }
    Process {
        all,
        gambles,
        nodes: ids.len() as u32,
    }
}

type Set = BTreeSet<usize>;

impl Process {
    /// Those of `within` that have a way to `goals`, by the gambles that are allowed.
    fn reaching(&self, mut goals: Set, within: &Set, allows: impl Fn(&Gamble) -> bool) -> Set {
        loop {
            let leads_in = |it: &Gamble| allows(it) && it.1.iter().any(|to| goals.contains(to));
            let mut rest = within.difference(&goals);
            match rest.find(|&&from| self.gambles[from].iter().any(leads_in)) {
                Some(&from) => goals.insert(from),
                None => return goals,
            };
        }
    }

    /// Those from which a run may stay among `open` for ever, with a positive probability.
    fn trapped(&self, open: &Set, is_fair: bool) -> Set {
        let mut safe = open.clone();
        loop {
            let stays = |it: &Gamble| it.1.iter().all(|to| safe.contains(to));
            let can_stay = |&from: &usize| {
                self.gambles[from].is_empty() || self.gambles[from].iter().any(stays)
            };
            let mut kept: Set = safe.iter().copied().filter(can_stay).collect();
            for slot in (0..self.nodes).filter(|_| is_fair) {
                let releases = |&from: &usize| {
                    let moves = |it: &Gamble| stays(it) && it.0.contains(&slot);
                    !self.all[from].enabled.contains(&slot) || self.gambles[from].iter().any(moves)
                };
                kept = &kept
                    & &self.reaching(
                        safe.iter().copied().filter(releases).collect(),
                        &safe,
                        stays,
                    );
            }
            if kept == safe {
                return self.reaching(safe, open, |_| true);
            }
            safe = kept;
        }
    }

    /// By configuration. Only those of `open` cost anything, and they must be sure to be left.
    fn most_expected(&self, open: &Set, cost: fn(&Gamble) -> f64) -> Vec<f64> {
        let size = self.all.len();
        let mut policy = vec![0; size];
        loop {
            let mut rows = vec![vec![0.0; size + 1]; size];
            for (from, row) in rows.iter_mut().enumerate() {
                row[from] = 1.0;
                if open.contains(&from) {
                    let gamble = &self.gambles[from][policy[from]];
                    gamble
                        .1
                        .iter()
                        .for_each(|&to| row[to] -= 1.0 / gamble.1.len() as f64);
                    row[size] = cost(gamble);
                }
            }
            let values = solve(rows);
            let worth = |it: &Gamble| {
                cost(it) + it.1.iter().map(|&to| values[to]).sum::<f64>() / it.1.len() as f64
            };
            let better = |&from: &usize| {
                let choice = self.gambles[from]
                    .iter()
                    .position(|it| worth(it) > values[from] + 1e-9)?;
                Some((from, choice))
            };
            let changes: Vec<_> = open.iter().filter_map(better).collect();
            if changes.is_empty() {
                return values;
            }
            changes
                .into_iter()
                .for_each(|(from, choice)| policy[from] = choice);
        }
    }
}

/// Each row ends with its right-hand side. The diagonal dominates, so no rows need be swapped.
fn solve(mut rows: Vec<Vec<f64>>) -> Vec<f64> {
    for column in 0..rows.len() {
        let pivot: Vec<f64> = rows[column]
            .iter()
            .map(|it| it / rows[column][column])
            .collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(it, part)| *it -= factor * part);
        }
        rows[column] = pivot;
    }
    rows.iter().map(|row| row[rows.len()]).collect()
}

fn program(random: &mut Random, sleeps: bool, options: u64, sides: u64) -> String {
    const GUARDS: [&str; 6] = [
        "twin",
        "twin",
        "x < 2",
        "twin or x = 0",
        "exists v in N: v.x > x",
        "twin and not root",
    ];
    const VALUES: [&str; 7] = [
        "d",
        "(x + d) mod 3",
        "(x + c + d) mod 3",
        "min(2, x + d)",
        "max(c, d)",
        "if d = c then x else 2",
        "2 * c",
    ];
    const GOALS: [&str; 4] = ["not twin", "not twin", "x = 2", "total(x) >= n + 1"];
    let mut pick = |words: &[&'static str]| words[random.index(words.len())];
    let picks = format!(
        "let c = any(0..{}); let d = random(0..{})",
        options - 1,
        sides - 1
    );
    let mut text = format!(
        "var x: 0..2\ndef twin = exists v in N: v.x = x\nlegitimate: {}\nlemma Top: eventually x = 2\n",
        pick(&GOALS)
    );
    if sleeps {
        let naps = ["1", "2", "1 + (d mod 2)", "1 + ((c + d) mod 2)", "1 + c"];
        let (guard, value, nap, rest) = (pick(&GUARDS), pick(&VALUES), pick(&naps), pick(&naps));
        return text
            + &format!(
                "clock: 1..2\non wake:\n  {picks}\n  if {guard}:\n    x := {value}; sleep {nap}\n  else:\n    sleep {rest}\n"
            );
    }
    text += pick(&["", "daemon distributed fair\n"]);
    for name in ["A", "B"] {
        text += &format!(
            "rule {name}: {} -> {picks}; x := {}\n",
            pick(&GUARDS),
            pick(&VALUES)
        );
    }
    text
}

/// Tells which of these it is a case of: all converge, only some do, and the expectation has no bound.
fn assert_agrees(scenario: &Scenario, process: &Process) -> [bool; 3] {
    let (result, file) = (verify(scenario).unwrap(), scenario.to_json());
    let where_not = |is_goal: &dyn Fn(&Configuration) -> bool| -> Set {
        (0..process.all.len())
            .filter(|&it| !is_goal(&process.all[it]))
            .collect()
    };
    let (open, is_presumed) = (
        where_not(&|it| it.is_legitimate),
        scenario.algorithm.is_fair(),
    );
    let trapped = process.trapped(&open, is_presumed);
    let converged = process.all.len() - trapped.len();
    assert_eq!(result.converged(), converged as u64, "{file}");
    assert_eq!(result.livelock().is_some(), !trapped.is_empty(), "{file}");
    if let Some(fairness) = result.counts.fairness {
        assert_eq!(
            fairness.is_fair,
            process.trapped(&open, true).is_empty(),
            "{file}"
        );
    }
    let is_late = |slot: usize| {
        !process
            .trapped(&where_not(&|it| it.values[slot][0] == 2), is_presumed)
            .is_empty()
    };
    let is_broken = (0..process.nodes as usize).any(is_late);
    assert_eq!(
        result.counts.claims[0] == ClaimStatus::Broken,
        is_broken,
        "{file}"
    );
    result
        .witnesses()
        .filter(|it| it.0.gravity().is_some())
        .for_each(|it| assert_replays(it.1));

    let is_unbounded = process.trapped(&open, false) != trapped;
    let costs: [fn(&Gamble) -> f64; 2] = [|_| 1.0, |it| it.0.len() as f64];
    assert_eq!(result.counts.expected.len(), 2);
    for (found, cost) in result.counts.expected.iter().zip(costs) {
        assert_eq!(
            found.value.is_none(),
            is_unbounded || converged == 0,
            "{file}"
        );
        if let Some(found) = found.value {
            let values = process.most_expected(&(&open - &trapped), cost);
            let worst = values.iter().copied().fold(0.0, f64::max);
            for (found, exact) in [
                (found.worst, worst),
                (found.mean, values.iter().sum::<f64>() / converged as f64),
            ] {
                assert!(
                    (found - exact).abs() <= 3e-7 * exact,
                    "{found} is not {exact}: {file}"
                );
            }
        }
    }
    [
        trapped.is_empty() && !is_unbounded,
        !trapped.is_empty() && trapped != open,
        is_unbounded,
    ]
}

/// Each kind of case must come up often, or the programs would prove little.
fn assert_random_programs_agree(sleeps: bool, programs: u64, kinds: usize) {
    const NETWORKS: [&[[u32; 2]]; 3] = [&[[1, 2]], &[[1, 2], [2, 3]], &[[1, 2], [2, 3], [3, 1]]];
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    let mut counts = [0; 3];
    for _ in 0..setting("FUZZ_PROGRAMS", programs) {
        let edges = NETWORKS[if sleeps { 0 } else { random.index(3) }];
        let (options, sides) = (1 + random.below(2), if edges.len() > 1 { 2 } else { 3 });
        let mut scenario =
            Scenario::from_program(&program(random, sleeps, options, sides), edges).unwrap();
        if !sleeps {
            scenario.schedule = Schedule::of(Some(Daemon::ALL[random.index(4)].1));
        }
        let cases = assert_agrees(&scenario, &process(&scenario, options, sides));
        counts
            .iter_mut()
            .zip(cases)
            .for_each(|(count, is)| *count += u32::from(is));
    }
    assert!(counts[..kinds].iter().all(|&it| it >= 10), "{counts:?}");
}

#[test]
fn random_rules_that_draw_get_the_answers_of_plain_methods() {
    assert_random_programs_agree(false, 600, 3);
}

#[test]
fn random_sleepers_that_draw_get_the_answers_of_plain_methods() {
    assert_random_programs_agree(true, 300, 2);
}
