//! What the lab's tests share.

use super::search::referee::referee;
use super::survey::{MOST_DOTS, Map, Survey};
use super::{Assignment, Ending, Finding, Job, Measures, Metric, Verdict, Witness};
use crate::algorithms::AlgorithmSpec;
use crate::engine::{Goal, Halt, Run, illegal_choice};
use crate::generate::{Family, Recipe};
use crate::meter::Meter;
use crate::model::{Daemon, NamedParams, Param};
use crate::network::{Graph, Id, Slot, Vertex};
use crate::scenario::{Network, Scenario, Schedule};

/// The clean start of `algorithm` or `algorithm:base` on a path with these ids.
pub fn path(name: &str, ids: &[Id], sp: Option<u64>) -> Scenario {
    let (algorithm, base) = name
        .split_once(':')
        .map_or((name, None), |(name, base)| (name, Some(base)));
    let graph = Graph {
        vertices: ids.iter().map(|&id| Vertex::new(id)).collect(),
        edges: ids.windows(2).map(|pair| [pair[0], pair[1]]).collect(),
    };
    let pins = sp.map_or(NamedParams::default(), |sp| {
        NamedParams::default().with(Param::Sp, sp)
    });
    Scenario {
        pins,
        ..Scenario::on_graph(AlgorithmSpec::find(algorithm, base).unwrap(), graph)
    }
}

/// Runs the scenario as a user would: from its file.
pub fn replay(scenario: &Scenario) -> Measures {
    let mut run = Run::new(&Scenario::from_json(&scenario.to_json()).unwrap()).unwrap();
    run.pursue(Goal::End, 100_000_000);
    Measures::of(&run)
}

/// What a check of every network up to this size comes to. Each witness is replayed.
pub fn checked_up_to(template: &Scenario, up_to: u32) -> Verdict {
    let mut check = Assignment::up_to(template, up_to)
        .whole(&Meter::unlimited())
        .unwrap();
    check.work(u64::MAX).unwrap();
    for seen in check.verdict().total().witnesses.values() {
        assert_replays(&seen.what);
    }
    check.verdict().clone()
}

/// The engine plays the witness from its file, and the run does what is said of it.
pub fn assert_replays(witness: &Witness) {
    let file = witness.scenario.to_json();
    let scenario = Scenario::from_json(&file).unwrap();
    if let Some(breach) = &witness.breach {
        assert_eq!(
            (scenario.round, scenario.selected),
            (breach.round, Some(breach.node))
        );
        assert_eq!(
            illegal_choice(
                &scenario,
                Run::new(&scenario).unwrap().topology(),
                [0, u64::MAX]
            ),
            None
        );
        let found = referee(&scenario, 100_000, &Meter::unlimited(), u64::MAX).unwrap();
        let seen = found.get(&Finding::Claim(breach.claim));
        let seen = seen
            .and_then(|it| it.breach.as_ref())
            .unwrap_or_else(|| panic!("not broken: {file}"));
        return assert!(
            seen.round <= breach.round || breach.clause.contains("for ever"),
            "{file}"
        );
    }
    // It stands for all the runs from its start.
    if witness.average.is_some() {
        return assert!(!Run::new(&scenario).unwrap().is_legitimate(), "{file}");
    }
    if scenario.algorithm.is_classic() {
        return assert_plays_its_claim(witness);
    }
    // A program may relapse or fail after it was legitimate, where a run to convergence would stop.
    if matches!(witness.ending, Ending::Relapsed | Ending::Failed) {
        let mut run = Run::new(&scenario).unwrap();
        run.go_to(100_000);
        let has_relapsed = witness.ending == Ending::Relapsed && run.episode().relapse.is_some();
        return assert!(has_relapsed || run.failure().is_some(), "{file}");
    }
    let measures = replay(&witness.scenario);
    // To the engine, sleepers that keep picking are never at rest.
    let picks_in_vain = witness.ending == Ending::Stuck && scenario.schedule.has_picks();
    // Nor are those whose sleep depends on whom they hear.
    let waits_in_vain = witness.ending == Ending::Stuck && {
        let mut run = Run::new(&scenario).unwrap();
        run.go_to(measures.rounds);
        run.description().hears_awake && !run.is_at_rest()
    };
    let ending = if picks_in_vain || waits_in_vain {
        Ending::Livelock
    } else {
        witness.ending
    };
    assert_eq!(measures.ending, ending, "{file}");
    let (value, bound) = match witness.metric {
        Metric::Rounds => (measures.rounds, measures.rounds_bound),
        _ => (measures.awake, measures.awake_bound),
    };
    assert_eq!(bound, witness.bounds.limit(witness.metric));
    if witness.ending == Ending::Converged {
        assert_eq!(value, witness.value, "{}", witness.scenario.to_json());
    }
}

/// Every choice is one that the daemon may make, and the run then does what is claimed of it.
fn assert_plays_its_claim(witness: &Witness) {
    let file = witness.scenario.to_json();
    let mut run = Run::new(&Scenario::from_json(&file).unwrap()).unwrap();
    let was_legitimate = run.is_legitimate();
    let mut starved: Vec<Slot> = run.topology().nodes().collect();
    for choice in witness.scenario.schedule.choices().cues() {
        let slots = choice
            .nodes
            .iter()
            .map(|&id| run.topology().slot(id).unwrap());
        let movers: Vec<Slot> = slots.collect();
        assert_eq!(run.check_pick(&movers), Ok(()), "{file}");
        starved.retain(|slot| run.is_enabled(*slot) && !movers.contains(slot));
        run.go_to(choice.step);
    }
    if witness.ending == Ending::Failed && run.failure().is_some() {
        return;
    }
    if witness.ending == Ending::Relapsed {
        return assert!(was_legitimate && !run.is_legitimate(), "{file}");
    }
    let halt = run.pursue(Goal::End, 10_000_000);
    let is_as_claimed = match (witness.ending, halt) {
        (Ending::Converged, Halt::Reached) => run.cost(witness.metric) == witness.value,
        (Ending::FairLivelock, Halt::Livelock(_)) => starved.is_empty(),
        (Ending::Frozen, Halt::Reached) => run.round() == 0 && run.enabled_count() == 0,
        (Ending::UnfairLivelock | Ending::Starved, Halt::Livelock(_)) => !starved.is_empty(),
        (Ending::Livelock, Halt::Livelock(_)) => true,
        (Ending::Stuck, Halt::Stuck) | (Ending::Failed, Halt::Failed) => true,
        _ => false,
    };
    assert!(
        is_as_claimed,
        "{:?} ends in {halt:?}: {file}",
        witness.ending
    );
}

/// The clean start of a built-in base under a daemon, on a network of this family.
pub fn classic(base: &str, daemon: Daemon, family: Family, nodes: u32) -> Scenario {
    let spec = AlgorithmSpec::find("classic", Some(base)).unwrap();
    Scenario {
        schedule: Schedule::of(Some(daemon)),
        ..Scenario::on(spec, Network::Recipe(Recipe::new(family, nodes)))
    }
}

/// The map that the scenario asks for, with as many dots as a picture takes.
pub fn mapped(scenario: &Scenario) -> Map {
    mapped_within(scenario, MOST_DOTS).unwrap()
}

pub fn mapped_within(scenario: &Scenario, most_dots: u64) -> crate::error::Result<Map> {
    let mut survey = Survey::new(scenario, most_dots, &Meter::unlimited())?;
    survey.work(u64::MAX)?;
    survey.finish()
}
