//! The edge list as text that a person can type in.

use crate::engine::Run;
use crate::error::{Result, bail};
use crate::limits::MAX_ID;
use crate::network::{Id, Vertex};
use crate::scenario::{Action, Patch};

impl Run {
    /// An edge a line, and then each node that has none.
    pub(crate) fn edge_text(&self) -> String {
        let topology = self.topology();
        let edges = topology
            .edges()
            .map(|[a, b]| format!("{} {}\n", topology.id(a), topology.id(b)));
        let lone = topology
            .nodes()
            .filter(|&slot| topology.neighbors(slot).is_empty());
        edges
            .chain(lone.map(|slot| format!("{}\n", topology.id(slot))))
            .collect()
    }

    /// The actions that turn the current network into the one that `text` lists.
    pub(crate) fn actions_to_match(&self, text: &str) -> Result<Vec<Action>> {
        let (nodes, edges) = parse(text)?;
        let topology = self.topology();
        let listed = |id: &Id| nodes.binary_search(id).is_ok();
        let current = topology
            .edges()
            .map(|edge| edge.map(|slot| topology.id(slot)));
        let exists = |[a, b]: [Id; 2]| {
            topology
                .slot(a)
                .zip(topology.slot(b))
                .is_some_and(|(a, b)| topology.are_adjacent(a, b))
        };

        // Nodes come first and go next, so the network is never empty and no degree overshoots.
        let new_nodes = nodes.iter().filter(|&&id| topology.slot(id).is_none());
        let mut actions: Vec<_> = new_nodes
            .map(|&id| Action::AddNode(Vertex::new(id), Patch::default()))
            .collect();
        actions.extend(
            topology
                .nodes()
                .map(|slot| topology.id(slot))
                .filter(|id| !listed(id))
                .map(Action::RemoveNode),
        );
        let gone = |&edge: &[Id; 2]| {
            edge.iter().all(listed) && edges.binary_search(&ordered(edge)).is_err()
        };
        actions.extend(current.filter(gone).map(Action::RemoveEdge));
        actions.extend(
            edges
                .iter()
                .copied()
                .filter(|&edge| !exists(edge))
                .map(Action::AddEdge),
        );
        Ok(actions)
    }
}

/// The edge with its smaller id first.
fn ordered([a, b]: [Id; 2]) -> [Id; 2] {
    [a.min(b), a.max(b)]
}

/// The ids and the edges, each sorted and listed once. A line of several ids is a path.
fn parse(text: &str) -> Result<(Vec<Id>, Vec<[Id; 2]>)> {
    let mut nodes = Vec::new();
    let mut edges = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let mut previous = None;
        let line = line.split('#').next().unwrap_or("").replace("--", " ");
        let line: String = line
            .char_indices()
            .map(|(i, c)| {
                if c == '-' && line[..i].ends_with(|c: char| c.is_ascii_digit()) {
                    ' '
                } else {
                    c
                }
            })
            .collect();
        for word in line
            .split(|c: char| c.is_whitespace() || ",;–".contains(c))
            .filter(|word| !["", "-"].contains(word))
        {
            let Some(id) = word.parse().ok().filter(|id| (1..=MAX_ID).contains(id)) else {
                bail!(
                    "line {number}: “{word}” is not an id; allowed: an integer from 1 to {MAX_ID}"
                );
            };
            if previous == Some(id) {
                bail!("line {number}: an edge joins two different nodes, not {id} to itself");
            }
            if let Some(previous) = previous {
                edges.push(ordered([previous, id]));
            }
            previous = Some(id);
            nodes.push(id);
        }
    }
    if nodes.is_empty() {
        bail!("a network needs at least one node; type its id, or an edge such as 1 2");
    }
    nodes.sort_unstable();
    nodes.dedup();
    edges.sort_unstable();
    edges.dedup();
    Ok((nodes, edges))
}
