//! A plain interpreter of the syntax tree, and the test that holds compiled programs to it.
//!
//! It shares only the parser with the product. It looks names up as it meets them, and works nothing out
//! ahead. `FUZZ_PROGRAMS` and `FUZZ_SEED` choose another search.

mod claims;
mod comparison;
mod coverage;
mod evaluation;
mod network;
mod program;
mod repair;
mod step;
mod trace;
mod value;

pub use program::Configuration;
pub use step::{Step, step};
pub use value::Value;

use std::sync::Arc;

use super::{generator, setting};
use crate::algorithms::AlgorithmSpec;
use crate::language::Program;
use crate::language::instruction::Instruction;
use crate::link::{self, Target};
use crate::model::{Daemon, Param};
use crate::network::{Graph, Holder, Id, Vertex};
use crate::random::Random;
use crate::scenario::{Action, Event, Patch, Scenario, Schedule};
use comparison::{Tally, compare};

/// A path, a ring or any graph on up to six of the ids below 9, and an event that changes it.
fn network(random: &mut Random) -> (Graph, Action) {
    let mut ids: Vec<Id> = (1..9).collect();
    random.shuffle(&mut ids);
    let newcomer = ids[7];
    ids.truncate(1 + random.index(6));
    let mut edges: Vec<[Id; 2]> = ids.windows(2).map(|it| [it[0], it[1]]).collect();
    match (random.below(4), &ids[..]) {
        (0, _) => {}
        (1, &[first, _, .., last]) => edges.push([last, first]),
        _ => {
            let pairs = ids.iter().flat_map(|&a| ids.iter().map(move |&b| [a, b]));
            edges = pairs
                .filter(|[a, b]| a < b && random.below(5) < 3)
                .collect();
        }
    }
    let ends = [ids[0], ids[ids.len() - 1]];
    let can_join = ends[0] != ends[1]
        && edges
            .iter()
            .all(|&it| Holder::edge(it) != Holder::edge(ends));
    let action = match (random.below(4), edges.first()) {
        (2, _) if can_join => Action::AddEdge(ends),
        (0, Some(&edge)) => Action::RemoveEdge(edge),
        (1, Some(&[id, _])) => Action::RemoveNode(id),
        _ => Action::AddNode(Vertex::new(newcomer), Patch::default()),
    };
    let vertices = ids.into_iter().map(Vertex::new).collect();
    (Graph { vertices, edges }, action)
}

fn scenario(program: &Arc<Program>, random: &mut Random) -> Scenario {
    let (graph, action) = network(random);
    let spec = AlgorithmSpec::of_program(program.clone(), None);
    let mut scenario = Scenario::on_graph(spec, graph).with_random_start(random.bits());
    scenario.seed = Some(random.bits());
    scenario.events = Arc::new(vec![Event { round: 3, action }]);
    if !program.sleeps() {
        let daemon = [Daemon::Synchronous, Daemon::Distributed][random.index(2)];
        scenario.schedule = Schedule::of(Some(daemon));
    }
    if random.below(4) == 0 {
        let pin = ["K", Param::Delta.key(), Param::M.key()][random.index(3)];
        scenario
            .pins
            .set_value(pin, Some(1 + random.below(10) as i64));
    }
    scenario.with_random_inputs(None, random.bits())
}

#[test]
fn both_compiled_forms_of_random_programs_do_what_the_oracle_does() {
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    let mut tally = Tally::default();
    for _ in 0..setting("FUZZ_PROGRAMS", 2_000) {
        let source = generator::program(random);
        let program = Program::compile(&source).unwrap_or_else(|it| panic!("{it}\n{source}"));
        let compiled = &program.compiled;
        for instruction in &compiled.instructions {
            if let Instruction::Cell { kind, .. } = coverage::reach(instruction) {
                coverage::reach(kind);
            }
        }
        compiled.notes.iter().for_each(|it| _ = coverage::reach(it));
        for _ in 0..2 {
            let scenario = scenario(&program, random);
            let attempt = std::panic::AssertUnwindSafe(|| compare(&scenario, &mut tally));
            std::panic::catch_unwind(attempt)
                .unwrap_or_else(|_| panic!("{source}\n{}", scenario.to_json()));
        }
    }
    assert_eq!(coverage::missed(), []);
    assert!(tally.counts().iter().all(|&count| count >= 50), "{tally:?}");
}

#[test]
fn files_and_links_hold_the_cells_and_inputs_of_random_programs() {
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    let mut with_values = 0;
    for _ in 0..setting("FUZZ_PROGRAMS", 600) {
        let program = Program::compile(&generator::program(random)).unwrap();
        let Ok(spelled_out) = scenario(&program, random).explicit() else {
            continue;
        };
        let file = spelled_out.to_json();
        assert_eq!(Scenario::from_json(&file).unwrap().to_json(), file);
        let Target::Run(linked) =
            link::decode(&link::encode(&Target::Run(spelled_out.clone()))).unwrap()
        else {
            panic!("{file}");
        };
        assert_eq!(
            (&linked.initial, &linked.inputs),
            (&spelled_out.initial, &spelled_out.inputs),
            "{file}"
        );
        with_values += u32::from(file.contains("]\": ") && file.contains("\"input\""));
    }
    assert!(with_values >= 20, "{with_values}");
}
