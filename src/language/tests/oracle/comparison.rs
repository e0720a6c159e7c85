//! Follows a run, and holds all that it says of each configuration to the oracle.

use super::claims::compare_claims;
use super::network::Network;
use super::program::{Configuration, Oracle, Turn, Violation};
use super::trace::TotalUse;
use super::value::Value;
use crate::engine::Run;
use crate::language::syntax::Feature;
use crate::language::{lexer, parser};
use crate::model::{Explanation, Fill, Flaw, LineKey};
use crate::network::{Id, Slot};
use crate::scenario::Scenario;

/// How many rounds with a move are followed, at most.
const ROUNDS: usize = 6;

/// How often the rarer outcomes came up.
#[derive(Debug, Default)]
pub struct Tally {
    changes: u32,
    failures: u32,
    overflows: u32,
    legitimate_configurations: u32,
    blamed_neighbors: u32,
    blamed_totals: u32,
}

impl Tally {
    pub fn counts(&self) -> [u32; 6] {
        [
            self.changes,
            self.failures,
            self.overflows,
            self.legitimate_configurations,
            self.blamed_neighbors,
            self.blamed_totals,
        ]
    }
}

pub fn compare(scenario: &Scenario, tally: &mut Tally) {
    let source = scenario.text().unwrap();
    let declarations = parser::parse(source, &lexer::tokens(source)).declarations;
    let oracle_of = |run: &Run| Oracle::new(source, &declarations, network(run), &scenario.pins);
    let mut run = Run::new(scenario).unwrap();
    let layers = oracle_of(&run).layers;
    for _ in 0..ROUNDS {
        // Nothing happens in the rounds before the next wake-up, move or event.
        match run.next_activity() {
            u64::MAX => {}
            round => run.go_to(round - 1),
        }
        let mut oracle = oracle_of(&run);
        oracle.assumptions_hold &= oracle.layers <= layers;
        oracle.layers = layers;
        let now = configuration(&run);
        compare_constants(&run, &oracle);
        compare_legitimacy(&run, &oracle, &now, tally);
        for slot in run.topology().nodes() {
            compare_look(&run, &oracle, &now, slot);
        }
        if !compare_round(&mut run, &oracle, &now, tally) {
            break;
        }
        if run.next_event().is_some() {
            compare_claims(&run, &oracle, [&now, &configuration(&run)]);
        }
    }
}

fn network(run: &Run) -> Network {
    let (topology, knowledge) = (run.topology(), run.knowledge());
    let ids = |slots: &[Slot]| slots.iter().map(|&it| topology.id(it)).collect();
    let entry = |slot| (topology.id(slot), ids(topology.neighbors(slot)));
    Network {
        neighbors: topology.nodes().map(entry).collect(),
        degree_bound: knowledge.delta().into(),
        id_bound: knowledge.m().into(),
        diameter_bound: knowledge.diameter().into(),
        seed: run.scenario().seed_of_draws(),
    }
}

fn configuration(run: &Run) -> Configuration {
    let entry = |slot| (run.topology().id(slot), run.values(slot).to_vec());
    run.topology().nodes().map(entry).collect()
}

fn compare_constants(run: &Run, oracle: &Oracle) {
    let description = run.description();
    for &(name, value) in &oracle.params {
        let found = description.params.value(name).map(i128::from);
        assert_eq!(found, value.number(), "param {name}");
    }
    let in_layer = |layer| {
        oracle
            .variables
            .iter()
            .map(move |it| match oracle.is_synchronous() {
                true => (format!("{}@{layer}", it.name), it.low, it.high),
                false => (it.name.into(), it.low, it.high),
            })
    };
    let expected: Vec<_> = (1..=oracle.layers).flat_map(in_layer).collect();
    let variables = description.variables.iter();
    let found: Vec<_> = variables
        .map(|it| (it.name.to_string(), it.min, it.max))
        .collect();
    assert_eq!(found, expected);
    assert_eq!(description.longest_sleep, oracle.longest_sleep);
    assert_eq!(
        description.broken_assumption.is_none(),
        oracle.assumptions_hold
    );
    let limits = oracle.expected_bounds.iter().filter_map(|it| it.number());
    let found = description.expected_bounds.iter().map(|it| it.1.value);
    assert!(limits.map(|it| Some(it.max(0) as u128)).eq(found));
    let bounds = &run.episode().bounds;
    for &(metric, most) in oracle.bounds.iter().filter(|_| bounds.void().is_none()) {
        assert_eq!(
            bounds.limit(metric),
            most.number().map(|it| it.max(0) as u128)
        );
    }
}

/// The quiet form of `legitimate` says whether a node has a flaw, and the traced form says why.
fn compare_legitimacy(run: &Run, oracle: &Oracle, now: &Configuration, tally: &mut Tally) {
    let mut is_legitimate = true;
    for slot in run.topology().nodes() {
        let id = run.topology().id(slot);
        let (flaw, violation) = (run.flaw(slot), oracle.violation(now, id));
        assert_eq!(flaw.is_some(), violation.is_some(), "flaw of node {id}");
        let Some((flaw, violation)) = flaw.zip(violation) else {
            continue;
        };
        is_legitimate = false;
        match violation {
            Violation::Enabled => assert_eq!(flaw, Flaw::ENABLED),
            Violation::Overflow(line) => {
                assert_eq!(flaw.line, Some(line), "overflow at node {id}");
                tally.overflows += 1;
            }
            Violation::Unmet(line, trace) => {
                assert_eq!((flaw.line, flaw.with), (Some(line), trace.witness));
                if trace.witness.is_none() && trace.total != TotalUse::Perhaps {
                    assert_eq!(flaw.is_global(), trace.total == TotalUse::Yes);
                }
                tally.blamed_neighbors += u32::from(flaw.with.is_some());
                tally.blamed_totals += u32::from(flaw.is_global());
            }
        }
    }
    assert_eq!(run.is_legitimate(), is_legitimate);
    tally.legitimate_configurations += u32::from(is_legitimate);
}

fn compare_look(run: &Run, oracle: &Oracle, now: &Configuration, slot: Slot) {
    if oracle.shows.iter().all(|it| it.0 == Feature::Plot) {
        return;
    }
    let (id, look) = (run.topology().id(slot), run.look(slot));
    let shown = |feature| {
        let show = oracle.shows.iter().find(|it| it.0 == feature);
        show.map_or(Value::Null, |it| oracle.observer(now, id).value(it.1))
    };
    match (
        shown(Feature::Member).is_true(),
        shown(Feature::Color).number(),
    ) {
        (true, _) => assert_eq!(look.fill, Fill::Member),
        (_, Some(color)) => assert_eq!(look.fill, Fill::Category(color as u32)),
        _ if shown(Feature::Shade) == Value::Null => assert_eq!(look.fill, Fill::Plain),
        // The scale of shades is the picture's business.
        _ => assert!(matches!(look.fill, Fill::Level(_))),
    }
    assert_eq!(look.flag, shown(Feature::Flag).is_true());
    assert_eq!(look.token, shown(Feature::Token).is_true());
    let target = look.pointer.map_or(Value::Null, |it| Value::Node(it.0));
    assert_eq!(target, shown(Feature::Arrow));
}

/// The line at which this turn fails a run.
fn failure(oracle: &Oracle, turn: &Turn) -> Option<u32> {
    turn.bad_line.filter(|_| !oracle.is_synchronous())
}

/// The traced form, which every node runs here whether it is its turn or not.
fn compare_preview(run: &Run, oracle: &Oracle, slot: Slot, turn: &Turn) {
    let id = run.topology().id(slot);
    let mut explanation = Explanation::default();
    let (protocol, round) = (run.protocol(), run.round() + 1);
    let found = protocol.preview(
        run.topology(),
        round,
        run.draws(),
        slot,
        Some(&mut explanation),
    );
    let found = found.map(|(values, sleep)| (values.to_vec(), sleep));
    let expected = (turn.stored.clone(), turn.sleep.unwrap_or(1));
    let expected = failure(oracle, turn).map_or(Ok(expected), Err);
    assert_eq!(
        found.map_err(|it| it.line),
        expected,
        "preview of node {id}"
    );
    let lines = turn.trace.lines.iter().cloned();
    let lines: Vec<_> = lines.map(|it| (LineKey::Source(it.0), it.1)).collect();
    assert_eq!(explanation.lines, lines, "explanation of node {id}");
}

/// The quiet form, as the next round runs it. Tells whether that round happens.
fn compare_round(run: &mut Run, oracle: &Oracle, now: &Configuration, tally: &mut Tally) -> bool {
    let round = run.round() + 1;
    let movers = run.next_movers();
    let mut moves: Vec<(Slot, Id, Turn)> = Vec::new();
    for slot in run.topology().nodes() {
        let id = run.topology().id(slot);
        let turn = oracle.turn(now, id, round);
        assert_eq!(run.enabled_by(slot), turn.rule, "rule of node {id}");
        compare_preview(run, oracle, slot, &turn);
        if movers.contains(&slot) {
            moves.push((slot, id, turn));
        }
    }
    let has_event = run.next_event() == Some(round);
    run.go_to(round);

    let fails = |(_, id, turn): &(Slot, Id, Turn)| Some((round, *id, failure(oracle, turn)?));
    let expected = moves.iter().find_map(fails);
    assert_eq!(
        run.failure().map(|it| (it.round, it.node, it.line)),
        expected
    );
    if expected.is_some() {
        assert_eq!(
            configuration(run),
            *now,
            "a round that fails must not happen"
        );
        tally.failures += 1;
    } else if !has_event {
        let mut next = now.clone();
        for (slot, id, turn) in moves {
            assert_eq!(
                run.clock(slot),
                turn.sleep.unwrap_or(0),
                "sleep of node {id}"
            );
            next.insert(id, turn.stored);
        }
        assert_eq!(configuration(run), next, "round {round}");
        tally.changes += u32::from(next != *now);
    }
    expected.is_none()
}
