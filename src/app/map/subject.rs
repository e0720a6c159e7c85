//! Which map a run is on, and which network would have one if its own is too large.

use crate::engine::Run;
use crate::error::{Result, bail};
use crate::generate::{Family, Recipe};
use crate::lab::Verifier;
use crate::lab::survey::MOST_DOTS;
use crate::network::{Graph, Vertex};
use crate::scenario::{MapView, Network, Scenario, Schedule};

/// No verifier takes more.
const MOST_NODES: usize = 32;

/// All that the map depends on: the rules, and the network as it is now.
pub fn subject_of(run: &Run, view: &MapView) -> Result<Scenario> {
    if run.topology().node_count() > MOST_NODES {
        bail!("too large: the network has more than {MOST_NODES} nodes");
    }
    let graph = run.graph();
    let mut vertices: Vec<Vertex> = graph.vertices.iter().map(|it| Vertex::new(it.id)).collect();
    vertices.sort_by_key(|it| it.id);
    let scenario = run.scenario();
    Ok(Scenario {
        pins: match scenario.events.is_empty() {
            true => scenario.pins.clone(),
            false => run.snapshot()?.pins,
        },
        schedule: Schedule::of(scenario.daemon()),
        map: Some(MapView {
            worst_path: false,
            ..view.clone()
        }),
        ..Scenario::on_graph(
            scenario.algorithm.clone(),
            Graph {
                vertices,
                edges: graph.edges,
            },
        )
    })
}

/// The largest ring or path that suits the algorithm and is drawn dot by dot, or else the smallest that
/// has a map at all.
pub fn fitting_network(scenario: &Scenario) -> Option<Recipe> {
    let starts = |recipe: Recipe| {
        recipe.check().ok()?;
        let on_it = scenario.with_network(Network::Recipe(recipe.clone()));
        let is_suited = Run::new(&on_it)
            .ok()?
            .description()
            .broken_assumption
            .is_none();
        Some((Verifier::starts(&on_it).ok().filter(|_| is_suited)?, recipe))
    };
    let recipes =
        (2..=5).flat_map(|n| [Family::Path, Family::Ring].map(|family| Recipe::new(family, n)));
    let fitting: Vec<(u64, Recipe)> = recipes.filter_map(starts).collect();
    let drawn = fitting.iter().rfind(|it| it.0 <= MOST_DOTS);
    Some(drawn.or(fitting.first())?.1.clone())
}
