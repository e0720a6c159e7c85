//! A position for every node that a run will ever hold.

use crate::engine::Run;
use crate::layout::Layout;
use crate::network::{Point, Slot};
use crate::scenario::Action;

/// Lays out the start first, and only then the nodes that events add, so no event moves anything.
pub struct Placement {
    known: Vec<Option<Point>>,
    edges: Vec<[Slot; 2]>,
    /// The slots that the layout under way covers.
    slots: Vec<Slot>,
    layout: Layout,
}

impl Placement {
    /// `known` has a position, or none, for each slot.
    pub fn new(run: &Run, known: Vec<Option<Point>>) -> Self {
        let start = run.initial_topology();
        if known.iter().all(Option::is_some) {
            return Self {
                layout: Layout::new(&known, &[]),
                slots: (0..).take(known.len()).collect(),
                known,
                edges: Vec::new(),
            };
        }
        let slots: Vec<Slot> = start.nodes().collect();
        let mut index = vec![0; known.len()];
        for (rank, &slot) in (0..).zip(&slots) {
            index[slot as usize] = rank;
        }
        let mut edges: Vec<_> = start.edges().collect();
        let layout = Layout::new(
            &slots
                .iter()
                .map(|&slot| known[slot as usize])
                .collect::<Vec<_>>(),
            &edges
                .iter()
                .map(|edge| edge.map(|slot| index[slot as usize]))
                .collect::<Vec<_>>(),
        );
        edges.extend(
            run.scenario()
                .events
                .iter()
                .filter_map(|event| match event.action {
                    Action::AddEdge([a, b]) => {
                        Some([start.reserved_slot(a)?, start.reserved_slot(b)?])
                    }
                    _ => None,
                }),
        );
        Self {
            known,
            edges,
            slots,
            layout,
        }
    }

    /// The positions that the scenario itself gives.
    pub fn given(run: &Run) -> Vec<Option<Point>> {
        (0..run.topology().slot_count() as Slot)
            .map(|slot| run.position(slot))
            .collect()
    }

    /// Does a small slice of work, and tells whether all is done.
    pub fn work(&mut self) -> bool {
        if !self.layout.work() {
            return false;
        }
        if self.slots.len() == self.known.len() {
            return true;
        }
        for (&slot, point) in self.slots.iter().zip(self.layout.positions()) {
            self.known[slot as usize] = Some(point);
        }
        self.slots = (0..).take(self.known.len()).collect();
        self.layout = Layout::new(&self.known, &self.edges);
        false
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn progress(&self) -> f64 {
        self.layout.progress()
    }

    /// By slot. Usable at any time.
    pub fn positions(&self) -> Vec<Point> {
        let mut positions: Vec<_> = self
            .known
            .iter()
            .map(|point| point.unwrap_or_default())
            .collect();
        for (&slot, point) in self.slots.iter().zip(self.layout.positions()) {
            positions[slot as usize] = point;
        }
        positions
    }
}

/// Every slot's position, as the page shows it.
#[cfg(any(test, not(target_arch = "wasm32")))]
pub fn positions(run: &Run) -> Vec<Point> {
    let mut placement = Placement::new(run, Placement::given(run));
    while !placement.work() {}
    placement.positions()
}
