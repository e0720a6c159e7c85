//! Where the nodes stand, and the layout that is finding them places.

use std::cell::OnceCell;

use crate::app::Deadline;
use crate::engine::Run;
use crate::layout::SpatialIndex;
use crate::network::{Point, Slot, Topology};
use crate::scene::{Placement, Rect};

/// Why a layout was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutPurpose {
    /// The scenario gave no position to some nodes.
    Filling,
    /// The user asked for it, so its result is an edit.
    Tidying,
}

/// A position for every slot.
pub struct Arrangement {
    positions: Vec<Point>,
    /// Counts the moves, so that a picture knows when it is stale.
    moves: u64,
    index: OnceCell<SpatialIndex>,
    layout: Option<(Placement, LayoutPurpose)>,
}

impl Arrangement {
    /// `known` has a position, or none, for each slot.
    pub fn new(run: &Run, known: Vec<Option<Point>>) -> Self {
        let placement = Placement::new(run, known);
        Self {
            positions: placement.positions(),
            moves: 0,
            index: OnceCell::new(),
            layout: Some((placement, LayoutPurpose::Filling)),
        }
    }

    /// By slot.
    pub fn positions(&self) -> &[Point] {
        &self.positions
    }

    pub fn moves(&self) -> u64 {
        self.moves
    }

    pub fn move_node(&mut self, slot: Slot, to: Point) {
        self.positions[slot as usize] = to;
        self.note_move();
    }

    fn note_move(&mut self) {
        self.moves += 1;
        self.index.take();
    }

    /// Lays the whole graph out afresh.
    pub fn tidy(&mut self, run: &Run) {
        let placement = Placement::new(run, vec![None; self.positions.len()]);
        self.layout = Some((placement, LayoutPurpose::Tidying));
    }

    /// The share done of the layout under way.
    pub fn progress(&self) -> Option<f64> {
        let (placement, _) = self.layout.as_ref()?;
        Some(placement.progress())
    }

    pub fn cancel_layout(&mut self) {
        self.layout = None;
    }

    /// Works on the layout. When it ends, tells what it was for.
    pub fn work(&mut self, deadline: Deadline) -> Option<LayoutPurpose> {
        let (placement, _) = self.layout.as_mut()?;
        while !placement.work() {
            if deadline.has_passed() {
                return None;
            }
        }
        let (placement, purpose) = self.layout.take()?;
        self.positions = placement.positions();
        self.note_move();
        Some(purpose)
    }

    /// The nodes present in `area`.
    pub fn nodes_in(&self, topology: &Topology, area: Rect) -> Vec<Slot> {
        let index = self
            .index
            .get_or_init(|| SpatialIndex::new(&self.positions));
        let mut found = Vec::new();
        index.inside(area.min, area.max, &mut |slot| {
            if topology.is_present(slot) {
                found.push(slot);
            }
        });
        found
    }

    /// The nearest node within reach of `at`.
    pub fn node_at(&self, topology: &Topology, at: Point, reach: f64) -> Option<Slot> {
        let near = self.nodes_in(topology, Rect::around([at]).grown(reach));
        nearest(near.into_iter(), reach, |&slot| {
            at.distance(self.positions[slot as usize])
        })
    }

    /// The nearest edge within reach. It is asked only on a click, so a pass over all will do.
    pub fn edge_at(&self, topology: &Topology, at: Point, reach: f64) -> Option<[Slot; 2]> {
        nearest(topology.edges(), reach, |edge| {
            distance_to_segment(at, edge.map(|slot| self.positions[slot as usize]))
        })
    }
}

fn nearest<T>(
    items: impl Iterator<Item = T>,
    reach: f64,
    distance: impl Fn(&T) -> f64,
) -> Option<T> {
    let mut least = reach;
    let mut found = None;
    for item in items {
        let distance = distance(&item);
        if distance <= least {
            least = distance;
            found = Some(item);
        }
    }
    found
}

fn distance_to_segment(point: Point, [from, to]: [Point; 2]) -> f64 {
    let along = to - from;
    let offset = point - from;
    let length_squared = (along.x * along.x + along.y * along.y).max(1e-300);
    let share = (along.x * offset.x + along.y * offset.y) / length_squared;
    point.distance(from + along * share.clamp(0.0, 1.0))
}
