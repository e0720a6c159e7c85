//! Follows a run, and holds all that it says of each configuration to the oracle.

use super::claims::compare_claims;
use super::network::Network;
use super::program::{Configuration, Oracle, Turn, Violation};
use super::trace::TotalUse;
use super::value::Value;
use crate::algorithms::Round;
use crate::engine::Run;
use crate::language::bases::Composition;
use crate::language::syntax::{Declaration, Feature};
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

/// The text with its bases, and its declarations.
pub fn parse(source: &str) -> (String, Vec<Declaration>) {
    let mut declarations = parser::parse(source, &lexer::tokens(source)).declarations;
    let (composition, _) = Composition::read(source, &mut declarations, &mut Vec::new());
    (composition.text, declarations)
}

pub fn compare(scenario: &Scenario, tally: &mut Tally) {
    let (text, declarations) = parse(scenario.text().unwrap());
    let oracle_of = |run: &Run| Oracle::new(&text, &declarations, network(run), &scenario.pins);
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
        let Some(next) = compare_round(&mut run, &oracle, &now, tally) else {
            break;
        };
        if run.episode().start == run.round() {
            let mut after = oracle_of(&run);
            after.layers = layers;
            compare_event(&run, [&oracle, &after], &next);
        }
        if run.next_event().is_some() {
            compare_claims(&run, &oracle, [&now, &configuration(&run)]);
        }
    }
}

pub fn network(run: &Run) -> Network {
    let (topology, knowledge) = (run.topology(), run.knowledge());
    let ids = |slots: &[Slot]| slots.iter().map(|&it| topology.id(it)).collect();
    let entry = |slot| (topology.id(slot), ids(topology.neighbors(slot)));
    let graph = run.graph();
    let holders = graph.holders(false).chain(graph.holders(true));
    let inputs = |holder| {
        run.inputs(holder)
            .map(move |(it, value)| ((it.name().into(), holder), value))
    };
    Network {
        neighbors: topology.nodes().map(entry).collect(),
        degree_bound: knowledge.delta().into(),
        id_bound: knowledge.m().into(),
        diameter_bound: knowledge.diameter().into(),
        seed: run.scenario().seed_of_draws(),
        inputs: holders.flat_map(inputs).collect(),
    }
}

/// After a change of the network, what was there before has moved to the nearest end of its range, and all
/// else is clean. `stored` is what the nodes had before it.
fn compare_event(run: &Run, [before, after]: [&Oracle; 2], stored: &Configuration) {
    for (id, found) in configuration(run) {
        let old = |name: &str| {
            let values = stored.get(&id)?;
            Some(values[before.stored(id).iter().position(|it| it.0 == name)?])
        };
        let expected = after.stored(id).into_iter();
        let expected = expected.map(|(name, low, high)| old(&name).unwrap_or(low).clamp(low, high));
        assert_eq!(
            found,
            expected.collect::<Vec<_>>(),
            "node {id} after the event"
        );
    }
    for (key, &found) in &after.network.inputs {
        let input = after.inputs.iter().find(|it| it.name == key.0).unwrap();
        let old = before.network.inputs.get(key).unwrap_or(&input.low);
        assert_eq!(
            found,
            *old.clamp(&input.low, &input.high),
            "{key:?} after the event"
        );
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
    for slot in run.topology().nodes() {
        let found = run
            .layout(slot)
            .named()
            .map(|it| (it.name.to_string(), it.min, it.max));
        assert_eq!(
            found.collect::<Vec<_>>(),
            oracle.stored(run.topology().id(slot))
        );
    }
    assert_eq!(description.longest_sleep, oracle.longest_sleep);
    assert_eq!(run.broken_assumption().is_none(), oracle.assumptions_hold);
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
fn compare_preview(run: &Run, oracle: &Oracle, slot: Slot, company: &[Slot], turn: &Turn) {
    let id = run.topology().id(slot);
    let mut explanation = Explanation::default();
    let round = Round {
        number: run.round() + 1,
        draws: run.draws(),
        company,
    };
    let found = run
        .protocol()
        .preview(run.topology(), round, slot, Some(&mut explanation));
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

/// The quiet form, as the next round runs it. Gives what the nodes store before any event, if that round happens.
fn compare_round(
    run: &mut Run,
    oracle: &Oracle,
    now: &Configuration,
    tally: &mut Tally,
) -> Option<Configuration> {
    let round = run.round() + 1;
    let movers = run.next_movers();
    let company: Vec<Id> = movers.iter().map(|&it| run.topology().id(it)).collect();
    let mut moves: Vec<(Slot, Id, Turn)> = Vec::new();
    for slot in run.topology().nodes() {
        let id = run.topology().id(slot);
        let turn = oracle.turn(now, id, round, &company);
        assert_eq!(
            run.enabled_by(slot),
            turn.rule.as_deref(),
            "rule of node {id}"
        );
        compare_preview(run, oracle, slot, &movers, &turn);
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
        return None;
    }
    let mut next = now.clone();
    for (slot, id, turn) in moves {
        if !has_event {
            assert_eq!(
                run.clock(slot),
                turn.sleep.unwrap_or(0),
                "sleep of node {id}"
            );
        }
        next.insert(id, turn.stored);
    }
    if !has_event {
        assert_eq!(configuration(run), next, "round {round}");
    }
    tally.changes += u32::from(next != *now);
    Some(next)
}
