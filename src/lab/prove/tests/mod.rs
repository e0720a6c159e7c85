//! Proofs against the exhaustive checker, and on programs that are wrong only where no check reaches.

mod mistakes;
mod random_programs;
mod rare_faults;
mod wording;

use super::{Budget, Conjecture, Decision, Proof, Property};
use crate::algorithms::AlgorithmSpec;
use crate::lab::testing::assert_replays;
use crate::lab::{Check, Finding, Verification};
use crate::language::Program;
use crate::meter::Meter;
use crate::network::{Graph, Shape, Topology, Vertex};
use crate::scenario::Scenario;

fn template(text: &str) -> Scenario {
    let algorithm = AlgorithmSpec::of_program(Program::compile(text).unwrap(), None);
    let vertices = vec![Vertex::new(1)];
    Check::template_of(&Scenario::on_graph(
        algorithm,
        Graph {
            vertices,
            edges: Vec::new(),
        },
    ))
}

/// A witness is held to all that a proof says of it.
fn decide(conjecture: &Conjecture, property: Property) -> Decision {
    let meter = &Meter::unlimited();
    let is_spent = &|| meter.has_reached(2_000_000_000);
    let decision = conjecture.decide(property, Budget { meter, is_spent });
    if let Some(seen) = decision.witness() {
        let scenario = &seen.what.scenario;
        let topology = Topology::new(&scenario.graph().unwrap(), &[], &[]).unwrap();
        let degrees = topology
            .nodes()
            .map(|it| topology.neighbors(it).len() as u32);
        assert!(degrees.max() <= Some(conjecture.degree) && Shape::of(&topology).connected);
        assert_eq!(scenario.pins, conjecture.template.pins);
        assert_replays(&seen.what);
    }
    decision
}

pub fn proof_of(text: &str, degree: u32) -> Proof {
    let conjecture = Conjecture::new(&template(text), degree).unwrap();
    let properties = conjecture.properties().into_iter();
    Proof {
        decisions: properties.map(|it| (it, decide(&conjecture, it))).collect(),
        conjecture,
    }
}

/// The properties that a verification refutes. A proof does not examine sleeps.
fn refuted_by(result: &Verification, conjecture: &Conjecture) -> Vec<Property> {
    let is_refuted = |&property: &Property| {
        let witness = result.witness(Finding::from(property));
        witness.is_some_and(|it| !it.scenario.caption.contains("would sleep"))
    };
    conjecture
        .properties()
        .into_iter()
        .filter(is_refuted)
        .collect()
}

fn is_proved(conjecture: &Conjecture, property: Property) -> bool {
    let meter = &Meter::unlimited();
    let is_spent = &|| meter.has_reached(50_000_000);
    crate::formula::prove(
        conjecture.subject().unwrap(),
        property,
        Budget { meter, is_spent },
    )
    .is_ok()
}

/// Each connected shape of up to four nodes, with these ids, as far as it has few starts and meets the assumptions.
fn small_verifications(template: &Scenario, ids: [u32; 4], most_starts: u64) -> Vec<Verification> {
    const SHAPES: [&[[usize; 2]]; 10] = [
        &[],
        &[[0, 1]],
        &[[0, 1], [1, 2]],
        &[[0, 1], [1, 2], [0, 2]],
        &[[0, 1], [1, 2], [2, 3]],
        &[[0, 1], [0, 2], [0, 3]],
        &[[0, 1], [1, 2], [2, 3], [0, 3]],
        &[[0, 1], [1, 2], [0, 2], [2, 3]],
        &[[0, 1], [1, 2], [2, 3], [0, 3], [0, 2]],
        &[[0, 1], [1, 2], [2, 3], [0, 3], [0, 2], [1, 3]],
    ];
    let verified = |edges: &[[usize; 2]]| {
        let last = edges.as_flattened().iter().max().map_or(0, |&it| it);
        let graph = Graph {
            vertices: ids[..=last].iter().map(|&it| Vertex::new(it)).collect(),
            edges: edges.iter().map(|edge| edge.map(|it| ids[it])).collect(),
        };
        let scenario = crate::lab::verify::with_rules_of(template, graph);
        let scenario = scenario.with_random_inputs(None, ids[0].into());
        crate::engine::Run::new(&scenario)
            .ok()
            .filter(|it| it.broken_assumption().is_none())?;
        let verifier =
            crate::lab::Verifier::new(&scenario, Default::default(), &Meter::unlimited());
        verifier.ok().filter(|it| it.progress().1 <= most_starts)?;
        crate::verify(&scenario).ok()
    };
    SHAPES.into_iter().filter_map(verified).collect()
}
