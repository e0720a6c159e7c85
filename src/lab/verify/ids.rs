//! Which ids a check gives to a network.

use super::networks::{SmallNetwork, with_rules_of};
use super::verifier::prepare;
use crate::meter::Meter;
use crate::model::{Domain, Param};
use crate::network::{Graph, Vertex};
use crate::scenario::Scenario;

/// Whether it may matter who has which id. If not, one network stands for all of its shape.
pub fn tells_ids_apart(template: &Scenario) -> bool {
    let algorithm = &template.algorithm;
    algorithm.is_transformer() || algorithm.rules().is_none_or(|it| it.code().reads_ids)
}

/// Whether the range of some variable depends on M, so that it could hold an id that nobody has.
pub fn stores_ids(template: &Scenario) -> bool {
    if let Some(program) = template.algorithm.rules() {
        return program.code().stores_ids;
    }
    // Rules in Rust tell only by their ranges. A transformer's own variables hold no ids.
    let base = template.algorithm.under(crate::algorithms::Runner::Classic);
    let algorithm = base.unwrap_or(template.algorithm.clone());
    let ranges = |m| {
        let mut lone = Scenario::on_graph(algorithm.clone(), SmallNetwork::LONE_NODE.graph());
        lone.pins.set(Param::M, Some(m));
        let mut variables = prepare(&lone, &Meter::unlimited())
            .ok()?
            .description()
            .storage
            .variables
            .clone();
        variables.retain(|it| it.domain != Domain::Pointer);
        Some(variables)
    };
    ranges(2) != ranges(9)
}

/// The network with the ids 2..n + 1, and an M that leaves one more to spare above those.
pub fn with_spare_ids(template: &Scenario, network: SmallNetwork) -> Scenario {
    let Graph { vertices, edges } = network.graph();
    let graph = Graph {
        vertices: vertices.iter().map(|it| Vertex::new(it.id + 1)).collect(),
        edges: edges.iter().map(|edge| edge.map(|id| id + 1)).collect(),
    };
    let mut scenario = with_rules_of(template, graph);
    let least = Some(u64::from(network.nodes) + 3);
    scenario
        .pins
        .set(Param::M, least.max(template.pins.get(Param::M)));
    scenario
}
