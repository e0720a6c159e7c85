//! Random programs of the whole language, against the definitions. `FUZZ_PROGRAMS` and `FUZZ_SEED`
//! choose another search.

use super::naive;
use crate::algorithms::{AlgorithmSpec, Runner};
use crate::engine::Run;
use crate::lab::verify::Finding::{self, *};
use crate::language::Program;
use crate::language::tests::{generator, setting};
use crate::model::{Daemon, Keyword, Metric, Param};
use crate::network::{Graph, Id, Vertex};
use crate::random::Random;
use crate::scenario::{Scenario, Schedule};

const MOST_STARTS: usize = 800;

/// Up to four nodes, with gaps between their ids, and not always connected.
fn network(random: &mut Random) -> Graph {
    let mut ids: Vec<Id> = (1..=5).collect();
    random.shuffle(&mut ids);
    ids.truncate([1, 2, 2, 3, 3, 3, 4, 4][random.index(8)]);
    let mut edges = Vec::new();
    for (index, &id) in ids.iter().enumerate() {
        let others = ids[..index].iter().filter(|_| random.below(4) > 0);
        edges.extend(others.map(|&other| [other, id]));
    }
    let vertices = ids.into_iter().map(Vertex::new).collect();
    Graph { vertices, edges }
}

/// Nothing if the program that was drawn does not suit the model, or has too many starts.
pub fn scenario(random: &mut Random, has_clocks: bool) -> Option<Scenario> {
    let program = Program::compile(&generator::small_program(random)).unwrap();
    let mut scenario =
        Scenario::on_graph(AlgorithmSpec::of_program(program, None), network(random));
    if !has_clocks {
        scenario.daemon()?;
        scenario.schedule = Schedule::of(Some(Daemon::ALL[random.index(4)].1));
    } else if scenario.algorithm.is_classic() {
        let runner = [Runner::Simple, Runner::Elaborate][random.index(2)];
        scenario.algorithm = scenario.algorithm.under(runner).unwrap();
        for param in [Param::Sp, Param::T] {
            scenario.pins.set(param, Some(1 + random.below(2)));
        }
    }
    scenario = scenario.with_random_inputs(None, random.bits());
    (naive::count_starts(&Run::new(&scenario).unwrap()) <= MOST_STARTS).then_some(scenario)
}

/// Each of the `findings` must come up often, or the programs would prove little.
fn assert_random_programs_agree(has_clocks: bool, findings: &[Finding]) {
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    let scenarios = std::iter::repeat_with(|| scenario(random, has_clocks)).flatten();
    let mut counts = vec![0; findings.len()];
    for scenario in scenarios.take(setting("FUZZ_PROGRAMS", 2_600) as usize) {
        let (result, _) = naive::assert_agrees(&scenario);
        for (count, &finding) in counts.iter_mut().zip(findings) {
            let is_trivial = |value| value == 0 && finding <= MostSteps;
            *count += u32::from(
                result
                    .witness(finding)
                    .is_some_and(|it| !is_trivial(it.value)),
            );
        }
    }
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn random_programs_under_each_daemon_get_the_answers_of_the_definitions() {
    let findings = [
        MostSteps,
        Livelock,
        PastBound(Metric::Rounds),
        Deadlock,
        Relapse,
        Failure,
    ];
    assert_random_programs_agree(false, &findings);
}

#[test]
fn random_programs_with_clocks_get_the_answers_of_the_definitions() {
    let findings = [
        MostWakeups,
        Livelock,
        PastBound(Metric::Rounds),
        Deadlock,
        Relapse,
        Failure,
    ];
    assert_random_programs_agree(true, &findings);
}
