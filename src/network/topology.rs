//! The network as the engine reads it: compact adjacency lists that events edit in place.

mod inputs;

use super::{Graph, Id};
use crate::error::{Error, Result, bail};

/// A node's index. Every id that a run will ever hold has one, in id order, from the start.
pub type Slot = u32;

/// A list this short is scanned sooner than it is halved.
const MOST_SCANNED: usize = 8;

/// Where one node's neighbors are in [`Topology::adjacent`].
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u32,
    len: u32,
}

/// The nodes and edges of one round, by slot.
#[derive(Clone, Debug, Default)]
pub struct Topology {
    ids: Vec<Id>,
    /// Slots by id; empty when the ids are too sparse for that to pay.
    slots: Vec<Slot>,
    present: Vec<bool>,
    spans: Vec<Span>,
    /// Each node's neighbors in id order, followed by room for those that events add.
    adjacent: Vec<Slot>,
    node_count: usize,
    edge_count: usize,
    /// How many nodes have more than two neighbors.
    fork_count: usize,
    /// One for each of the program's inputs.
    inputs: Vec<inputs::Column>,
}

impl Topology {
    /// Indexes and checks `graph`, with room for the nodes and edges that come later.
    pub fn new(graph: &Graph, later_nodes: &[Id], later_edges: &[[Id; 2]]) -> Result<Self> {
        let mut topology = Self::vacant(
            graph
                .vertices
                .iter()
                .map(|v| v.id)
                .chain(later_nodes.iter().copied()),
        );
        if graph.vertices.is_empty() {
            bail!("nodes: the list is empty; a network needs at least one node");
        }
        for (index, vertex) in graph.vertices.iter().enumerate() {
            topology
                .add_node(vertex.id)
                .map_err(|error| error.at(format_args!("nodes[{index}].id")))?;
        }
        topology.reserve(graph.edges.iter().chain(later_edges));
        for (index, &edge) in graph.edges.iter().enumerate() {
            let [a, b] = topology
                .ends(edge)
                .map_err(|error| error.at(format_args!("edges[{index}]")))?;
            topology.append(a, b);
            topology.append(b, a);
        }
        topology.edge_count = graph.edges.len();
        for slot in 0..topology.ids.len() as Slot {
            topology.list_mut(slot).sort_unstable();
            if let Some(pair) = topology
                .neighbors(slot)
                .windows(2)
                .find(|pair| pair[0] == pair[1])
            {
                return Err(repeated_edge(
                    graph,
                    topology.id(slot),
                    topology.id(pair[0]),
                ));
            }
        }
        Ok(topology)
    }

    /// A slot for each id, with no node in it yet.
    fn vacant(ids: impl Iterator<Item = Id>) -> Self {
        let mut ids: Vec<Id> = ids.collect();
        ids.sort_unstable();
        ids.dedup();
        let largest = ids.last().map_or(0, |&id| id as usize);
        let mut slots = Vec::new();
        if largest <= 16 * ids.len() {
            slots.resize(largest + 1, Slot::MAX);
            for (slot, &id) in (0..).zip(&ids) {
                slots[id as usize] = slot;
            }
        }
        let present = vec![false; ids.len()];
        let spans = vec![Span::default(); ids.len()];
        Self {
            ids,
            slots,
            present,
            spans,
            adjacent: Vec::new(),
            node_count: 0,
            edge_count: 0,
            fork_count: 0,
            inputs: Vec::new(),
        }
    }

    /// Gives each node room for all the edges that it will ever have.
    fn reserve<'a>(&mut self, edges: impl Iterator<Item = &'a [Id; 2]>) {
        for &id in edges.flatten() {
            if let Some(slot) = self.reserved_slot(id) {
                self.spans[slot as usize].len += 1;
            }
        }
        let mut start = 0;
        for span in &mut self.spans {
            let room = span.len;
            *span = Span { start, len: 0 };
            start += room;
        }
        self.adjacent = vec![0; start as usize];
    }

    fn append(&mut self, slot: Slot, neighbor: Slot) {
        let span = &mut self.spans[slot as usize];
        self.adjacent[(span.start + span.len) as usize] = neighbor;
        span.len += 1;
        self.fork_count += usize::from(span.len == 3);
    }

    fn list_mut(&mut self, slot: Slot) -> &mut [Slot] {
        let Span { start, len } = self.spans[slot as usize];
        &mut self.adjacent[start as usize..(start + len) as usize]
    }

    /// Takes `neighbor` off the list of `slot`.
    fn detach(&mut self, slot: Slot, neighbor: Slot) {
        if let Ok(index) = self.neighbors(slot).binary_search(&neighbor) {
            self.list_mut(slot).copy_within(index + 1.., index);
            for values in self.edge_inputs_mut(slot) {
                values.copy_within(index + 1.., index);
            }
            self.fork_count -= usize::from(self.spans[slot as usize].len == 3);
            self.spans[slot as usize].len -= 1;
        }
    }

    /// The slot kept for `id`, whether or not that node is present now.
    pub fn reserved_slot(&self, id: Id) -> Option<Slot> {
        if self.slots.is_empty() {
            return self.ids.binary_search(&id).ok().map(|slot| slot as Slot);
        }
        self.slots
            .get(id as usize)
            .copied()
            .filter(|&slot| slot != Slot::MAX)
    }

    /// The slot of `id`, if it is one of `slots`, which are in order.
    #[inline]
    pub fn among(&self, slots: &[Slot], id: Id) -> Option<Slot> {
        // Ids usually run from 1 without a gap, which saves a read from far away.
        let dense = self
            .ids
            .last()
            .is_some_and(|&last| last as usize == self.ids.len());
        let slot = if dense {
            id.checked_sub(1)?
        } else {
            self.reserved_slot(id)?
        };
        let is_among = if slots.len() <= MOST_SCANNED {
            slots.contains(&slot)
        } else {
            slots.binary_search(&slot).is_ok()
        };
        is_among.then_some(slot)
    }

    /// The slot of `id`, if that node is present.
    pub fn slot(&self, id: Id) -> Option<Slot> {
        self.reserved_slot(id).filter(|&slot| self.is_present(slot))
    }

    /// Like [`slot`](Self::slot), with an error for the user.
    pub fn require(&self, id: Id) -> Result<Slot> {
        self.slot(id).ok_or_else(|| {
            Error::new(format!(
                "there is no node {id}; use the id of an existing node"
            ))
        })
    }

    fn ends(&self, [a, b]: [Id; 2]) -> Result<[Slot; 2]> {
        if a == b {
            bail!("[{a}, {b}] is a self-loop; an edge joins two different nodes");
        }
        Ok([self.require(a)?, self.require(b)?])
    }

    /// The ends of an edge that is there, or an error for the user.
    pub fn require_edge(&self, edge: [Id; 2]) -> Result<[Slot; 2]> {
        let [a, b] = self.ends(edge)?;
        if !self.are_adjacent(a, b) {
            bail!("there is no edge {edge:?}; name an existing edge");
        }
        Ok([a, b])
    }

    pub fn add_node(&mut self, id: Id) -> Result<Slot> {
        let Some(slot) = self
            .reserved_slot(id)
            .filter(|&slot| !self.is_present(slot))
        else {
            bail!("id {id} is used twice; ids must be distinct");
        };
        self.present[slot as usize] = true;
        self.node_count += 1;
        Ok(slot)
    }

    /// Removes a node with its edges, and returns its former neighbors.
    pub fn remove_node(&mut self, id: Id) -> Result<Vec<Slot>> {
        let slot = self.require(id)?;
        if self.node_count == 1 {
            bail!("node {id} is the last one; a network needs at least one node");
        }
        let neighbors = self.neighbors(slot).to_vec();
        for &neighbor in &neighbors {
            self.detach(neighbor, slot);
        }
        self.fork_count -= usize::from(neighbors.len() > 2);
        self.spans[slot as usize].len = 0;
        self.present[slot as usize] = false;
        self.node_count -= 1;
        self.edge_count -= neighbors.len();
        Ok(neighbors)
    }

    /// Adds one of the edges announced to [`Topology::new`].
    pub fn add_edge(&mut self, edge: [Id; 2]) -> Result<[Slot; 2]> {
        let [a, b] = self.ends(edge)?;
        if self.are_adjacent(a, b) {
            bail!("the edge {edge:?} is already there; two nodes share at most one edge");
        }
        for (slot, neighbor) in [(a, b), (b, a)] {
            let index = self
                .neighbors(slot)
                .partition_point(|&other| other < neighbor);
            self.append(slot, neighbor);
            self.list_mut(slot)[index..].rotate_right(1);
            for values in self.edge_inputs_mut(slot) {
                values[index..].rotate_right(1);
            }
        }
        self.edge_count += 1;
        Ok([a, b])
    }

    pub fn remove_edge(&mut self, edge: [Id; 2]) -> Result<[Slot; 2]> {
        let [a, b] = self.require_edge(edge)?;
        self.detach(a, b);
        self.detach(b, a);
        self.edge_count -= 1;
        Ok([a, b])
    }

    #[inline]
    pub fn id(&self, slot: Slot) -> Id {
        self.ids[slot as usize]
    }

    /// The id of every slot, present or not.
    #[inline]
    pub fn ids(&self) -> &[Id] {
        &self.ids
    }

    #[inline]
    pub fn is_present(&self, slot: Slot) -> bool {
        self.present[slot as usize]
    }

    #[inline]
    pub fn neighbors(&self, slot: Slot) -> &[Slot] {
        let Span { start, len } = self.spans[slot as usize];
        &self.adjacent[start as usize..(start + len) as usize]
    }

    /// The place of `neighbor` among the neighbors of `slot`, if it is one.
    #[inline]
    pub fn port(&self, slot: Slot, neighbor: Slot) -> Option<usize> {
        let neighbors = self.neighbors(slot);
        if neighbors.len() <= MOST_SCANNED {
            neighbors.iter().position(|&it| it == neighbor)
        } else {
            neighbors.binary_search(&neighbor).ok()
        }
    }

    pub fn are_adjacent(&self, a: Slot, b: Slot) -> bool {
        self.neighbors(a).binary_search(&b).is_ok()
    }

    /// The nodes present, in id order.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Slot> + Clone + '_ {
        (0..self.ids.len() as Slot).filter(|&slot| self.is_present(slot))
    }

    /// Each edge once, smaller id first.
    pub fn edges(&self) -> impl Iterator<Item = [Slot; 2]> + '_ {
        self.nodes().flat_map(|a| {
            self.neighbors(a)
                .iter()
                .filter(move |&&b| a < b)
                .map(move |&b| [a, b])
        })
    }

    pub fn slot_count(&self) -> usize {
        self.ids.len()
    }

    #[inline]
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// Whether it is one ring or one path, provided that it is connected. That takes no search.
    pub fn may_be_ring_or_path(&self) -> bool {
        self.fork_count == 0 && self.edge_count + 1 >= self.node_count
    }

    /// The memory that a copy takes.
    pub fn bytes(&self) -> usize {
        let inputs: usize = self.inputs.iter().map(inputs::Column::bytes).sum();
        13 * self.ids.len() + 4 * (self.slots.len() + self.adjacent.len()) + inputs
    }
}

fn repeated_edge(graph: &Graph, a: Id, b: Id) -> Error {
    let index = graph
        .edges
        .iter()
        .rposition(|&edge| edge == [a, b] || edge == [b, a])
        .unwrap_or(0);
    Error::new(format!(
        "edges[{index}]: the edge [{a}, {b}] is listed twice; list each edge once"
    ))
}
