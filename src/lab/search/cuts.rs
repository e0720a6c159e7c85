//! The ways to make a scenario simpler.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::engine::Run;
use crate::model::{Address, Storage, Value};
use crate::network::{Graph, Id, Topology};
use crate::scenario::{Network, Patch, Scenario};

/// One simplification. Each of [`cuts`] makes the scenario strictly smaller, so shrinking ends.
pub enum Cut {
    /// Removes the nodes with ids in this closed range.
    Nodes(Id, Id),
    /// Removes all nodes but the ends of this edge.
    AllBut([Id; 2]),
    Edge([Id; 2]),
    /// Removes the second end of this edge, and gives its other edges to the first. A ring stays a ring.
    Contract([Id; 2]),
    /// Begins where the run stands in this round.
    BeginAt(u64),
    /// Lowers all clocks alike, until one is 1.
    Wait,
    /// Lowers a variable, or else the clock: to the least value, or to about half.
    Value {
        id: Id,
        variable: Option<Address>,
        halve: bool,
    },
    Unpin(String),
}

/// One pass, last first: blocks of nodes from large to small, then edges, then values.
pub fn cuts(scenario: &Scenario, graph: &Graph) -> Vec<Cut> {
    let mut ids: Vec<Id> = graph.vertices.iter().map(|vertex| vertex.id).collect();
    ids.sort_unstable();
    let mut cuts = Vec::new();
    let mut size = ids.len() / 2;
    while size > 0 {
        for block in ids.chunks(size) {
            cuts.push(Cut::Nodes(block[0], block[block.len() - 1]));
        }
        size /= 2;
    }
    cuts.extend(
        graph
            .edges
            .iter()
            .flat_map(|&edge| [Cut::AllBut(edge), Cut::Edge(edge)]),
    );
    cuts.push(Cut::Wait);
    for &(id, ref patch) in scenario.initial.iter() {
        for variable in patch.values().map(|(index, _)| Some(index)).chain([None]) {
            cuts.extend([false, true].map(|halve| Cut::Value {
                id,
                variable,
                halve,
            }));
        }
    }
    cuts.reverse();
    cuts
}

impl Cut {
    /// Nothing if it would change nothing.
    pub fn apply(self, scenario: &Scenario, graph: &Graph, storage: &Storage) -> Option<Scenario> {
        let mut smaller = scenario.clone();
        let clock = |patch: &Patch| patch.clock().unwrap_or(1);
        match self {
            Self::Nodes(first, last) => {
                keep(&mut smaller, graph, &|id| !(first..=last).contains(id))?;
            }
            Self::AllBut(ends) => keep(&mut smaller, graph, &|id| ends.contains(id))?,
            Self::Edge(edge) => {
                let index = graph.edges.iter().position(|&other| other == edge)?;
                let mut graph = graph.clone();
                graph.edges.remove(index);
                smaller.network = Network::Listed(Arc::new(graph));
            }
            Self::Contract([kept, gone]) => {
                let renamed = |edge: &[Id; 2]| {
                    let [a, b] = edge.map(|id| if id == gone { kept } else { id });
                    (a != b).then_some([a.min(b), a.max(b)])
                };
                let edges: BTreeSet<_> = graph.edges.iter().filter_map(renamed).collect();
                let joined = Graph {
                    vertices: graph.vertices.clone(),
                    edges: edges.into_iter().collect(),
                };
                graph.edges.iter().find(|&&edge| edge == [kept, gone])?;
                keep(&mut smaller, &joined, &|&id| id != gone)?;
            }
            Self::BeginAt(round) => {
                let mut run = Run::new(scenario).ok()?;
                run.go_to(round);
                smaller = run.snapshot().ok()?;
            }
            Self::Wait => {
                let clocks = graph
                    .vertices
                    .iter()
                    .map(|vertex| clock(&scenario.initial_patch(vertex.id)));
                let wait = clocks.min().filter(|&least| least > 1)? - 1;
                for (_, patch) in Arc::make_mut(&mut smaller.initial) {
                    patch.set_clock(clock(patch) - wait);
                }
            }
            Self::Value {
                id,
                variable,
                halve,
            } => {
                let index = scenario
                    .initial
                    .binary_search_by_key(&id, |&(id, _)| id)
                    .ok()?;
                let patch = &mut Arc::make_mut(&mut smaller.initial)[index].1;
                let (value, least) = match variable {
                    Some(variable) => (patch.value(variable)?, storage.spec(variable)?.min),
                    None => (clock(patch) as Value, 1),
                };
                // Halving 1 would repeat the cut to the least value.
                if value <= least || (halve && value == least + 1) {
                    return None;
                }
                let lower = if halve {
                    least + (value - least) / 2
                } else {
                    least
                };
                match variable {
                    Some(variable) => patch.set(variable, lower),
                    None => patch.set_clock(lower as u64),
                }
            }
            Self::Unpin(name) => smaller.pins.set_value(name, None),
        }
        drop_loose_ends(&mut smaller, storage)?;
        Some(smaller)
    }
}

/// Drops the cells and the inputs of the nodes and edges that are gone.
fn drop_loose_ends(scenario: &mut Scenario, storage: &Storage) -> Option<()> {
    if storage.arrays.is_empty() && scenario.inputs.columns().is_empty() {
        return Some(());
    }
    let topology = Topology::new(&*scenario.graph().ok()?, &[], &[]).ok()?;
    scenario.inputs.keep_within(&topology);
    for (id, patch) in Arc::make_mut(&mut scenario.initial) {
        let layout = storage.at(&topology, topology.slot(*id)?);
        let kept = patch.values().filter(|it| layout.place(it.0).is_some());
        *patch = Patch::of(patch.clock().unwrap_or(0), kept);
    }
    Some(())
}

/// Removes the nodes that do not stay; nothing if all do.
fn keep(scenario: &mut Scenario, graph: &Graph, stays: &dyn Fn(&Id) -> bool) -> Option<()> {
    if graph.vertices.iter().all(|vertex| stays(&vertex.id)) {
        return None;
    }
    let vertices = graph
        .vertices
        .iter()
        .filter(|vertex| stays(&vertex.id))
        .cloned()
        .collect();
    let edges = graph
        .edges
        .iter()
        .filter(|edge| edge.iter().all(stays))
        .copied()
        .collect();
    scenario.network = Network::Listed(Arc::new(Graph { vertices, edges }));
    Arc::make_mut(&mut scenario.initial).retain(|(id, _)| stays(id));
    Some(())
}
