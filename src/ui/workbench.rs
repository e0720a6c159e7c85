//! The run on screen, with its positions and selection.

use std::cell::OnceCell;

use super::{RESCUE, browser};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::layout::SpatialIndex;
use crate::limits::MAX_ROUND;
use crate::network::{Id, Point, Slot};
use crate::numbers::grouped;
use crate::scenario::{Network, Scenario};
use crate::scene::{Marks, Placement, Rect};

/// Larger networks are for the command line: a browser tab would crawl, or run out of memory.
pub const PAGE_NODES: usize = 250_000;
pub const PAGE_EDGES: usize = 2_500_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    /// The last one is the one inspected. Some may be absent in this round.
    pub nodes: Vec<Id>,
    pub edge: Option<[Id; 2]>,
}

pub struct Workbench {
    pub run: Run,
    pub marks: Marks,
    pub selection: Selection,
    /// Counts the runs shown, so that caches know when they are stale.
    pub revision: u64,
    /// Counts changes of position in the same way.
    pub arrangement: u64,
    /// By slot.
    positions: Vec<Point>,
    index: OnceCell<SpatialIndex>,
    placing: Option<Placing>,
}

struct Placing {
    placement: Placement,
    /// The result is an edit, to be written into the scenario.
    tidying: bool,
}

/// Refuses what the page cannot hold, if possible before it is built.
pub fn check_size(scenario: &Scenario) -> Result<()> {
    let (nodes, edges) = match &scenario.network {
        Network::Listed(graph) => (graph.vertices.len(), graph.edges.len()),
        Network::Recipe(recipe) => (recipe.n as usize, 0),
    };
    check_counts(nodes, edges)
}

fn check_counts(nodes: usize, edges: usize) -> Result<()> {
    for (count, limit, what) in [(nodes, PAGE_NODES, "nodes"), (edges, PAGE_EDGES, "edges")] {
        if count > limit {
            let [count, limit] = [count, limit].map(|number| grouped(number as u64));
            bail!(
                "this network has {count} {what}, and the page takes {limit}; the cicada command takes more"
            );
        }
    }
    Ok(())
}

impl Workbench {
    /// Stands at round 0. `previous` lends its layout if it has the same network.
    pub fn new(scenario: &Scenario, previous: Option<&Self>) -> Result<Self> {
        check_size(scenario)?;
        let run = Run::new(scenario)?;
        check_counts(run.topology().node_count(), run.topology().edge_count())?;
        let mut known = Placement::given(&run);
        if let Some(old) = previous
            .filter(|old| old.placing.is_none() && old.run.scenario().network == scenario.network)
        {
            for slot in run.initial_topology().nodes() {
                let laid_out = old.run.topology().reserved_slot(run.topology().id(slot));
                known[slot as usize] = laid_out.map(|slot| old.positions[slot as usize]);
            }
        }
        let placement = Placement::new(&run, known);
        let revision = previous.map_or(0, |old| old.revision.max(old.arrangement) + 1);
        let mut bench = Self {
            marks: Marks::of(&run),
            run,
            selection: Selection {
                nodes: scenario.selected.into_iter().collect(),
                edge: None,
            },
            revision,
            arrangement: revision,
            positions: placement.positions(),
            index: OnceCell::new(),
            placing: Some(Placing {
                placement,
                tidying: false,
            }),
        };
        // A small layout is worth a short wait, so that it is never seen unfinished.
        bench.place_until(
            browser::now()
                + if bench.positions.len() <= 2_000 {
                    60.0
                } else {
                    0.0
                },
        );
        RESCUE.set(Some(scenario.clone()));
        Ok(bench)
    }

    /// The scenario, set to open as it is shown now.
    pub fn scenario(&self) -> Scenario {
        let selected = self.selection.nodes.last().copied();
        Scenario {
            round: self.run.round().min(MAX_ROUND),
            selected,
            ..self.run.scenario().clone()
        }
    }

    pub fn positions(&self) -> &[Point] {
        &self.positions
    }

    pub fn positions_mut(&mut self) -> &mut Vec<Point> {
        self.arrangement += 1;
        self.index.take();
        &mut self.positions
    }

    /// Lays the whole graph out afresh.
    pub fn tidy(&mut self) {
        self.placing = Some(Placing {
            placement: Placement::new(&self.run, vec![None; self.positions.len()]),
            tidying: true,
        });
    }

    pub fn layout_progress(&self) -> Option<f64> {
        self.placing
            .as_ref()
            .map(|placing| placing.placement.progress())
    }

    pub fn cancel_layout(&mut self) {
        self.placing = None;
    }

    /// Works on the layout. When it ends, tells whether it was a tidying.
    pub fn place_until(&mut self, deadline: f64) -> Option<bool> {
        let placing = self.placing.as_mut()?;
        while !placing.placement.work() {
            if browser::now() > deadline {
                return None;
            }
        }
        let Placing { placement, tidying } = self.placing.take()?;
        *self.positions_mut() = placement.positions();
        Some(tidying)
    }

    /// Visits the nodes present in `area`.
    pub fn nodes_in(&self, area: Rect, visit: &mut dyn FnMut(Slot)) {
        let index = self
            .index
            .get_or_init(|| SpatialIndex::new(&self.positions));
        index.inside(area.min, area.max, &mut |slot| {
            if self.run.topology().is_present(slot) {
                visit(slot);
            }
        });
    }

    pub fn node_at(&self, at: Point, within: f64) -> Option<Slot> {
        let mut nearest = (within, None);
        self.nodes_in(Rect::around([at]).grown(within), &mut |slot| {
            let distance = at.distance(self.positions[slot as usize]);
            if distance <= nearest.0 {
                nearest = (distance, Some(slot));
            }
        });
        nearest.1
    }

    /// Only asked on a click, so a pass over the edges is cheap enough.
    pub fn edge_at(&self, at: Point, within: f64) -> Option<[Slot; 2]> {
        let mut nearest = (within, None);
        for edge in self.run.topology().edges() {
            let [from, to] = edge.map(|slot| self.positions[slot as usize]);
            let (along, offset) = (to - from, at - from);
            let share = (along.x * offset.x + along.y * offset.y)
                / (along.x * along.x + along.y * along.y).max(1e-300);
            let distance = at.distance(from + along * share.clamp(0.0, 1.0));
            if distance <= nearest.0 {
                nearest = (distance, Some(edge));
            }
        }
        nearest.1
    }

    pub fn id(&self, slot: Slot) -> Id {
        self.run.topology().id(slot)
    }

    /// The selected nodes that are present.
    pub fn selected(&self) -> Vec<Slot> {
        self.selection
            .nodes
            .iter()
            .filter_map(|&id| self.run.topology().slot(id))
            .collect()
    }

    pub fn inspected(&self) -> Option<Slot> {
        self.selection
            .nodes
            .iter()
            .rev()
            .find_map(|&id| self.run.topology().slot(id))
    }

    /// The selected edge, or the one between two selected nodes.
    pub fn selected_edge(&self) -> Option<[Slot; 2]> {
        let topology = self.run.topology();
        let [a, b] = self
            .selection
            .edge
            .or_else(|| self.selection.nodes.as_slice().try_into().ok())?;
        Some([topology.slot(a)?, topology.slot(b)?]).filter(|&[a, b]| topology.are_adjacent(a, b))
    }

    pub fn select(&mut self, nodes: Vec<Id>) {
        self.selection = Selection { nodes, edge: None };
    }

    pub fn toggle(&mut self, id: Id) {
        self.selection.edge = None;
        match self
            .selection
            .nodes
            .iter()
            .position(|&selected| selected == id)
        {
            Some(index) => _ = self.selection.nodes.remove(index),
            None => self.selection.nodes.push(id),
        }
    }
}
