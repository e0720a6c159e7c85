//! The edge list as text that a person can type in.

use crate::engine::Run;
use crate::error::{Result, bail};
use crate::formats::read::{Format, typed_graph};
use crate::limits::MAX_ID;
use crate::network::{Graph, Id, Vertex};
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
        let Listing {
            nodes,
            edges,
            labels,
        } = self.listing(text)?;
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
            .map(|&id| Vertex {
                label: labels
                    .iter()
                    .find(|it| it.0 == id)
                    .map(|it| it.1.as_str().into()),
                ..Vertex::new(id)
            })
            .map(|vertex| Action::AddNode(vertex, Patch::default()))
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

    /// Lines with tabs are cells from a spreadsheet: a table of edges. Any other line of ids is a path, and
    /// the rest are read as a typed graph.
    fn listing(&self, text: &str) -> Result<Listing> {
        let mut listing = Listing::default();
        // Both keep every line's end, so that a mistake is found on its own line.
        let (mut typed, mut cells) = (String::new(), String::new());
        let is_literal = text.trim_start().starts_with(['[', '{']);
        for (number, line) in (1..).zip(text.lines()) {
            match path(line) {
                _ if !is_literal && line.trim().contains('\t') && !is_typed_with_tabs(line) => {
                    cells += line
                }
                Ok(path) if !is_literal => listing
                    .add_path(&path)
                    .map_err(|it| it.at(format!("line {number}")))?,
                Err(error) if !is_literal && !is_typed(line) => {
                    return Err(error.at(format!("line {number}")));
                }
                _ => typed += line,
            }
            typed.push('\n');
            cells.push('\n');
        }
        for (text, format) in [(cells, Format::Edges), (typed, Format::Shorthand)] {
            if !text.trim().is_empty() {
                self.add_typed(&typed_graph(&text, format)?, &mut listing)?;
            }
        }
        if listing.nodes.is_empty() {
            bail!("a network needs at least one node; type its id, or an edge such as 1 2");
        }
        listing.nodes.sort_unstable();
        listing.nodes.dedup();
        listing.edges.sort_unstable();
        listing.edges.dedup();
        Ok(listing)
    }

    /// A name is an id, or else the label of a node, which is new if none has it.
    fn add_typed(&self, graph: &Graph, listing: &mut Listing) -> Result<()> {
        let topology = self.topology();
        let known = |vertex: &Vertex| {
            let Some(name) = vertex.label.as_deref() else {
                return Some(vertex.id);
            };
            let named = || {
                topology
                    .nodes()
                    .find(|&slot| self.label(slot) == Some(name))
            };
            let added = listing.labels.iter().find(|it| it.1 == name).map(|it| it.0);
            named()
                .map(|slot| topology.id(slot))
                .or(added)
                .or_else(|| id(name))
        };
        let known: Vec<Option<Id>> = graph.vertices.iter().map(known).collect();
        let mut taken: Vec<Id> = known
            .iter()
            .flatten()
            .chain(&listing.nodes)
            .copied()
            .collect();
        taken.sort_unstable();
        let mut fresh = (1..=MAX_ID)
            .filter(|id| taken.binary_search(id).is_err() && topology.reserved_slot(*id).is_none());
        let mut ids = Vec::new();
        for (vertex, known) in graph.vertices.iter().zip(known) {
            let Some(id) = known.or_else(|| fresh.next()) else {
                bail!("every id up to {MAX_ID} is taken");
            };
            if let (None, Some(label)) = (known, &vertex.label) {
                listing.labels.push((id, label.to_string()));
            }
            ids.push(id);
        }
        let own_id = |id: Id| ids[graph.vertices.partition_point(|it| it.id < id)];
        for edge in &graph.edges {
            listing.add_path(&edge.map(own_id))?;
        }
        listing.nodes.extend(ids);
        Ok(())
    }
}

/// The network that a text lists.
#[derive(Default)]
struct Listing {
    nodes: Vec<Id>,
    edges: Vec<[Id; 2]>,
    /// Of the nodes that are new.
    labels: Vec<(Id, String)>,
}

impl Listing {
    fn add_path(&mut self, path: &[Id]) -> Result<()> {
        for pair in path.windows(2) {
            if pair[0] == pair[1] {
                bail!(
                    "an edge joins two different nodes, not {} to itself",
                    pair[0]
                );
            }
            self.edges.push(ordered([pair[0], pair[1]]));
        }
        self.nodes.extend(path);
        Ok(())
    }
}

/// The edge with its smaller id first.
pub(super) fn ordered([a, b]: [Id; 2]) -> [Id; 2] {
    [a.min(b), a.max(b)]
}

fn id(word: &str) -> Option<Id> {
    word.parse().ok().filter(|id| (1..=MAX_ID).contains(id))
}

/// Whether a line that has tabs was typed all the same, as `0:` and its neighbors or `a -> b` may be.
fn is_typed_with_tabs(line: &str) -> bool {
    let mut cells = line.split('\t').map(str::trim);
    cells
        .any(|cell| cell.ends_with(':') || ["->", "→", "--"].iter().any(|link| cell.contains(link)))
}

/// Whether the line has a bracket, a colon, an arrow, or a dash that is no minus sign.
fn is_typed(line: &str) -> bool {
    let line = line.split('#').next().unwrap_or("");
    let has_dash = line
        .split_whitespace()
        .any(|word| word == "-" || word.chars().skip(1).any(|c| c == '-'));
    has_dash || line.contains(['(', '[', '{', ':', '>', '→', '↔', '–', '—'])
}

/// The ids on a line that has nothing else, but for dashes and commas between them.
fn path(line: &str) -> Result<Vec<Id>> {
    let line = line.split('#').next().unwrap_or("").replace("--", " ");
    let joins = |at: usize| line[..at].ends_with(|c: char| c.is_ascii_digit());
    let spaced: String = line
        .char_indices()
        .map(|(at, c)| if c == '-' && joins(at) { ' ' } else { c })
        .collect();
    let words = spaced.split(|c: char| c.is_whitespace() || ",;–".contains(c));
    let checked = |word: &str| match id(word) {
        Some(id) => Ok(id),
        None => bail!("“{word}” is not an id; allowed: an integer from 1 to {MAX_ID}"),
    };
    words
        .filter(|word| !["", "-"].contains(word))
        .map(checked)
        .collect()
}
