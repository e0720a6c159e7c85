//! Mouse, touchpad and finger on the graph.

use super::{Gesture, Stage, Tool};
use crate::app::document::{Selection, Workbench, edge_between};
use crate::app::editing::Edit;
use crate::app::follow_up::FollowUp;
use crate::app::panel::PanelCommand;
use crate::model::Daemon;
use crate::network::{Id, Point};
use crate::scene::Rect;

/// Pixels that a pointer may wander and still tap.
const SLOP: f64 = 6.0;
/// Pixels by which it may miss a small node, and an edge.
const NODE_REACH: f64 = 14.0;
const EDGE_REACH: f64 = 10.0;

impl Stage {
    fn node_under(&self, at: Point, workbench: &Workbench) -> Option<Id> {
        let camera = self.viewport.camera();
        let reach = (1.15 * camera.radius()).max(NODE_REACH) / camera.zoom;
        let arrangement = workbench.arrangement();
        let slot = arrangement.node_at(workbench.topology(), camera.unproject(at), reach)?;
        Some(workbench.id(slot))
    }

    fn edge_under(&self, at: Point, workbench: &Workbench) -> Option<[Id; 2]> {
        let camera = self.viewport.camera();
        let reach = EDGE_REACH / camera.zoom;
        let arrangement = workbench.arrangement();
        let edge = arrangement.edge_at(workbench.topology(), camera.unproject(at), reach)?;
        Some(edge.map(|slot| workbench.id(slot)))
    }

    fn add_node_under(&self, at: Point, neighbor: Option<Id>) -> FollowUp {
        let at = self.viewport.snapped(self.viewport.camera().unproject(at));
        Edit::AddNode { at, neighbor }.into()
    }

    pub(super) fn double_click(&mut self, at: Point, workbench: &Workbench) -> Option<FollowUp> {
        if self.tool != Tool::Select || self.read_only {
            return None;
        }
        Some(match self.node_under(at, workbench) {
            Some(_) => FollowUp::EditNode,
            None => self.add_node_under(at, None),
        })
    }

    pub(super) fn pointer_down(
        &mut self,
        id: i32,
        at: Point,
        extend: bool,
        middle: bool,
        workbench: &Workbench,
    ) -> Option<FollowUp> {
        self.navigating = false;
        self.pointers.retain(|&(other, _)| other != id);
        self.pointers.push((id, at));
        let gesture = match self.pointers.len() {
            1 if middle => Gesture::Pan,
            1 => Gesture::Press {
                at,
                node: self.node_under(at, workbench),
                extend: extend || self.tool == Tool::Several,
            },
            _ => Gesture::Pinch,
        };
        // A second finger ends a drag.
        let was_moving = matches!(self.gesture.replace(gesture), Some(Gesture::Move(_)));
        was_moving.then(|| Edit::KeepPositions.into())
    }

    pub(super) fn pointer_move(&mut self, id: i32, to: Point, workbench: &mut Workbench) {
        let Some(index) = self.pointers.iter().position(|&(other, _)| other == id) else {
            return;
        };
        let mut from = std::mem::replace(&mut self.pointers[index].1, to);
        if let Some(Gesture::Press { at, node, extend }) = self.gesture {
            if at.distance(to) < SLOP {
                return;
            }
            from = at;
            self.viewport.hold_still();
            self.gesture = Some(self.begin_drag(at, node, extend, workbench));
        }
        match &mut self.gesture {
            Some(Gesture::Pan) => self.viewport.pan(to - from),
            Some(Gesture::Pinch) if index < 2 && self.pointers.len() >= 2 => {
                let (_, other) = self.pointers[1 - index];
                let factor = to.distance(other).max(1.0) / from.distance(other).max(1.0);
                self.viewport.pan((to - from) * 0.5);
                self.viewport.zoom_at((to + other) * 0.5, factor);
            }
            Some(Gesture::Box { to: end, .. } | Gesture::Edge { to: end, .. }) => *end = to,
            Some(Gesture::Move(nodes)) => {
                let pointer = self.viewport.camera().unproject(to);
                for &(id, offset) in nodes.iter() {
                    if let Some(slot) = workbench.topology().slot(id) {
                        workbench.move_node(slot, self.viewport.snapped(pointer + offset));
                    }
                }
            }
            _ => {}
        }
    }

    fn begin_drag(
        &self,
        at: Point,
        node: Option<Id>,
        extend: bool,
        workbench: &mut Workbench,
    ) -> Gesture {
        match (self.tool, node) {
            (Tool::Draw, Some(from)) => Gesture::Edge { from, to: at },
            (Tool::Select | Tool::Several, Some(id)) if !self.read_only => {
                if !workbench.selection().ids().contains(&id) {
                    workbench.select(Selection::node(id));
                }
                let pointer = self.viewport.camera().unproject(at);
                let held = |slot| {
                    (
                        workbench.id(slot),
                        workbench.positions()[slot as usize] - pointer,
                    )
                };
                Gesture::Move(workbench.selected().into_iter().map(held).collect())
            }
            (_, None) if extend => Gesture::Box { from: at, to: at },
            _ => Gesture::Pan,
        }
    }

    pub(super) fn pointer_up(
        &mut self,
        id: i32,
        at: Point,
        cancelled: bool,
        workbench: &mut Workbench,
    ) -> Option<FollowUp> {
        self.pointers.retain(|&(other, _)| other != id);
        match self.gesture.take()? {
            Gesture::Pinch if !self.pointers.is_empty() => self.gesture = Some(Gesture::Pan),
            Gesture::Move(_) => return Some(Edit::KeepPositions.into()),
            _ if cancelled => {}
            Gesture::Press { at, node, extend } => return self.tap(at, node, extend, workbench),
            Gesture::Box { from, to } => self.select_box([from, to], workbench),
            Gesture::Edge { from, .. } => return self.drop_edge(from, at, workbench),
            Gesture::Pan | Gesture::Pinch => {}
        }
        None
    }

    /// Adds the nodes in the box to the selection.
    fn select_box(&self, corners: [Point; 2], workbench: &mut Workbench) {
        let area = Rect::around(corners.map(|pixel| self.viewport.camera().unproject(pixel)));
        let mut slots = workbench.selected();
        slots.extend(workbench.arrangement().nodes_in(workbench.topology(), area));
        slots.sort_unstable();
        slots.dedup();
        let ids = slots.into_iter().map(|slot| workbench.id(slot)).collect();
        workbench.select(Selection::Nodes(ids));
    }

    /// An edge dropped on empty space gets a new node at its end.
    fn drop_edge(&mut self, from: Id, at: Point, workbench: &Workbench) -> Option<FollowUp> {
        self.first_end = None;
        match self.node_under(at, workbench) {
            Some(to) => join([from, to], workbench),
            None if self.viewport.frame().contains(at) => Some(self.add_node_under(at, Some(from))),
            None => None,
        }
    }

    fn tap(
        &mut self,
        at: Point,
        node: Option<Id>,
        extend: bool,
        workbench: &mut Workbench,
    ) -> Option<FollowUp> {
        let is_present = |&id: &Id| workbench.topology().slot(id).is_some();
        let first_end = self.first_end.take().filter(is_present);
        match (self.tool, node) {
            (Tool::Draw, None) => return Some(self.add_node_under(at, None)),
            (Tool::Draw, Some(id)) => {
                workbench.select(Selection::node(id));
                match first_end {
                    Some(first) => return join([first, id], workbench),
                    None => self.first_end = Some(id),
                }
            }
            (Tool::Erase, _) => {
                let edge = || self.edge_under(at, workbench).map(Edit::RemoveEdge);
                return node.map(Edit::RemoveNode).or_else(edge).map(FollowUp::from);
            }
            (Tool::Daemon, Some(id)) => return pick(id, workbench),
            (Tool::Daemon, None) => workbench.select(Selection::NONE),
            (_, Some(id)) if extend => workbench.select(workbench.selection().toggled(id)),
            (_, Some(id)) => {
                workbench.select(Selection::node(id));
                return Some(FollowUp::Panel(PanelCommand::NodeTapped));
            }
            (_, None) => {
                let edge = self.edge_under(at, workbench);
                workbench.select(edge.map_or(Selection::NONE, Selection::Edge));
            }
        }
        None
    }
}

fn join([from, to]: [Id; 2], workbench: &Workbench) -> Option<FollowUp> {
    let is_new = from != to && edge_between(workbench.topology(), [from, to]).is_none();
    is_new.then(|| Edit::AddEdge([from, to]).into())
}

/// The central daemon's pick moves at once. Any other gathers nodes, as long as they may move together.
pub(super) fn pick(id: Id, workbench: &mut Workbench) -> Option<FollowUp> {
    let run = workbench.run();
    if !run.scenario().has_choice() {
        return None;
    }
    let is_central = run.scenario().daemon() == Some(Daemon::Central);
    let picked = if is_central {
        Selection::node(id)
    } else {
        workbench.selection().toggled(id)
    };
    let is_taken_back = !picked.ids().contains(&id);
    match run.check_pick(&picked.slots(run.topology())) {
        Err(error) if !is_taken_back => {
            return Some(FollowUp::Advise(format!("Not that one: {error}.")));
        }
        _ if is_central => return Some(Edit::Move(vec![id]).into()),
        _ => workbench.select(picked),
    }
    None
}
