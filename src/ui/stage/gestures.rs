//! Mouse, touchpad and finger on the graph.

use web_sys::Element;
use yew::prelude::*;

use super::{Framing, Tool};
use crate::network::{Point, Slot};
use crate::scenario::Action;
use crate::scene::Rect;
use crate::ui::app::{App, Message};
use crate::ui::browser::point_in;
use crate::ui::panel::Tab;
use crate::ui::workbench::Selection;

/// Pixels that a pointer may wander and still tap, and that it may miss a small target by.
const SLOP: f64 = 6.0;
const REACH: f64 = 14.0;

/// Points are in pixels.
#[derive(Clone, PartialEq)]
pub enum Gesture {
    /// Down, and not yet moved far.
    Press {
        at: Point,
        node: Option<Slot>,
        extend: bool,
    },
    Pan,
    Pinch,
    /// The nodes being dragged, each with its offset from the pointer.
    Move(Vec<(Slot, Point)>),
    Box {
        from: Point,
        to: Point,
    },
    Edge {
        from: Slot,
        to: Point,
    },
}

pub struct Handlers {
    pub down: Callback<PointerEvent>,
    pub moved: Callback<PointerEvent>,
    pub up: Callback<PointerEvent>,
    pub wheel: Callback<WheelEvent>,
    pub double: Callback<MouseEvent>,
}

fn locate(event: &MouseEvent) -> Point {
    point_in(&event.target_unchecked_into(), event)
}

impl App {
    pub(super) fn stage_handlers(&self) -> Handlers {
        Handlers {
            down: self.scope.batch_callback(|event: PointerEvent| {
                let (id, at, extend, middle) = (
                    event.pointer_id(),
                    locate(&event),
                    event.shift_key(),
                    event.button() == 1,
                );
                _ = event
                    .target_unchecked_into::<Element>()
                    .set_pointer_capture(id);
                (event.button() <= 1)
                    .then(|| Message::change(move |app| app.pointer_down(id, at, extend, middle)))
            }),
            moved: self.scope.batch_callback(|event: PointerEvent| {
                let (id, at) = (event.pointer_id(), locate(&event));
                (event.buttons() != 0)
                    .then(|| Message::Sketch(Box::new(move |app| app.pointer_moved(id, at))))
            }),
            up: self.scope.callback(|event: PointerEvent| {
                let (id, at, cancelled) = (
                    event.pointer_id(),
                    locate(&event),
                    event.type_() == "pointercancel",
                );
                Message::change(move |app| app.pointer_up(id, at, cancelled))
            }),
            wheel: self.scope.callback(|event: WheelEvent| {
                event.prevent_default();
                let (at, by_line) = (
                    locate(&event),
                    event.delta_mode() != WheelEvent::DOM_DELTA_PIXEL,
                );
                let delta =
                    Point::new(event.delta_x(), event.delta_y()) * if by_line { 33.0 } else { 1.0 };
                let pinch = event.ctrl_key() || event.meta_key();
                // A mouse wheel moves in large notches along one axis; a touchpad does not.
                let notched = by_line || delta.x == 0.0 && delta.y.abs() >= 50.0;
                Message::Sketch(Box::new(move |app| {
                    app.wheel(at, delta, pinch, notched, event.time_stamp())
                }))
            }),
            double: self.with(|app, event: MouseEvent| {
                let at = locate(&event);
                match app.node_under(at) {
                    _ if app.stage.tool != Tool::Select || app.embedded => {}
                    Some(_) => app.edit_inspected(),
                    None => app.add_node_under(at, None),
                }
            }),
        }
    }

    fn wheel(&mut self, at: Point, delta: Point, pinch: bool, notched: bool, time: f64) {
        let stage = &mut self.stage;
        stage.framing = Framing::Free;
        // A fast swipe has large steps too, so a swipe stays one until it pauses.
        if !pinch && (!notched || time - stage.last_swipe < 200.0) {
            stage.last_swipe = time;
            stage.camera.offset = stage.camera.offset - delta;
        } else {
            stage.camera.zoom_at(
                at,
                libm::exp(-delta.y.clamp(-150.0, 150.0) * if notched { 0.002 } else { 0.01 }),
            );
        }
    }

    fn node_under(&self, at: Point) -> Option<Slot> {
        let camera = &self.stage.camera;
        self.bench.node_at(
            camera.unproject(at),
            (1.15 * camera.radius()).max(REACH) / camera.zoom,
        )
    }

    fn edge_under(&self, at: Point) -> Option<[u32; 2]> {
        let camera = &self.stage.camera;
        self.bench
            .edge_at(camera.unproject(at), 10.0 / camera.zoom)
            .map(|edge| edge.map(|slot| self.bench.id(slot)))
    }

    fn add_node_under(&mut self, at: Point, neighbor: Option<u32>) {
        self.stage.framing = Framing::Free;
        self.add_node(self.stage.camera.unproject(at), neighbor);
    }

    fn pointer_down(&mut self, id: i32, at: Point, extend: bool, middle: bool) {
        self.stage.navigating = false;
        self.stage.pointers.retain(|pointer| pointer.0 != id);
        self.stage.pointers.push((id, at));
        let gesture = match self.stage.pointers.len() {
            1 if middle => Gesture::Pan,
            1 => Gesture::Press {
                at,
                node: self.node_under(at),
                extend: extend || self.stage.tool == Tool::Several,
            },
            _ => Gesture::Pinch,
        };
        if let Some(Gesture::Move(_)) = self.stage.gesture.replace(gesture) {
            self.commit_positions();
        }
    }

    fn pointer_moved(&mut self, id: i32, to: Point) {
        let Some(index) = self
            .stage
            .pointers
            .iter()
            .position(|pointer| pointer.0 == id)
        else {
            return;
        };
        let mut from = std::mem::replace(&mut self.stage.pointers[index].1, to);
        if let Some(Gesture::Press { at, node, extend }) = self.stage.gesture {
            if at.distance(to) < SLOP {
                return;
            }
            (from, self.stage.framing) = (at, Framing::Free);
            self.stage.gesture = Some(self.begin_drag(at, node, extend));
        }
        let stage = &mut self.stage;
        match &mut stage.gesture {
            Some(Gesture::Pan) => {
                (stage.framing, stage.camera.offset) =
                    (Framing::Free, stage.camera.offset + to - from)
            }
            Some(Gesture::Pinch) if index < 2 && stage.pointers.len() >= 2 => {
                let other = stage.pointers[1 - index].1;
                (stage.framing, stage.camera.offset) =
                    (Framing::Free, stage.camera.offset + (to - from) * 0.5);
                stage.camera.zoom_at(
                    (to + other) * 0.5,
                    to.distance(other).max(1.0) / from.distance(other).max(1.0),
                );
            }
            Some(Gesture::Box { to: end, .. } | Gesture::Edge { to: end, .. }) => *end = to,
            Some(Gesture::Move(nodes)) => {
                let pointer = stage.camera.unproject(to);
                for (slot, offset) in nodes.clone() {
                    let at = self.snapped(pointer + offset);
                    self.bench.positions_mut()[slot as usize] = at;
                }
            }
            _ => {}
        }
    }

    fn begin_drag(&mut self, at: Point, node: Option<Slot>, extend: bool) -> Gesture {
        match (self.stage.tool, node.filter(|_| !self.embedded)) {
            (Tool::Draw, Some(from)) => Gesture::Edge { from, to: at },
            (Tool::Select | Tool::Several, Some(slot)) => {
                if !self.bench.selected().contains(&slot) {
                    self.bench.select(vec![self.bench.id(slot)]);
                }
                let (pointer, positions) =
                    (self.stage.camera.unproject(at), self.bench.positions());
                Gesture::Move(
                    self.bench
                        .selected()
                        .into_iter()
                        .map(|slot| (slot, positions[slot as usize] - pointer))
                        .collect(),
                )
            }
            (_, None) if extend => Gesture::Box { from: at, to: at },
            _ => Gesture::Pan,
        }
    }

    fn pointer_up(&mut self, id: i32, at: Point, cancelled: bool) {
        self.stage.pointers.retain(|pointer| pointer.0 != id);
        match self.stage.gesture.take() {
            Some(Gesture::Pinch) if !self.stage.pointers.is_empty() => {
                self.stage.gesture = Some(Gesture::Pan)
            }
            Some(Gesture::Move(_)) => self.commit_positions(),
            _ if cancelled => {}
            Some(Gesture::Press { at, node, extend }) => self.tap(at, node, extend),
            Some(Gesture::Box { from, to }) => {
                let mut slots = self.bench.selected();
                self.bench.nodes_in(
                    Rect::around([from, to].map(|pixel| self.stage.camera.unproject(pixel))),
                    &mut |slot| slots.push(slot),
                );
                slots.sort_unstable();
                slots.dedup();
                self.bench
                    .select(slots.into_iter().map(|slot| self.bench.id(slot)).collect());
            }
            Some(Gesture::Edge { from, .. }) => match self.node_under(at) {
                Some(to) => self.join(from, to),
                None if self.stage.frame().contains(at) => {
                    self.add_node_under(at, Some(self.bench.id(from)))
                }
                None => {}
            },
            _ => {}
        }
    }

    fn join(&mut self, from: Slot, to: Slot) {
        self.stage.first_end = None;
        if from != to && !self.bench.run.topology().are_adjacent(from, to) {
            self.act(vec![Action::AddEdge(
                [from, to].map(|slot| self.bench.id(slot)),
            )]);
        }
    }

    fn tap(&mut self, at: Point, node: Option<Slot>, extend: bool) {
        let first_end = self
            .stage
            .first_end
            .take()
            .and_then(|id| self.bench.run.topology().slot(id));
        match (
            self.stage.tool,
            node.map(|slot| (slot, self.bench.id(slot))),
        ) {
            (Tool::Draw, None) => self.add_node_under(at, None),
            (Tool::Draw, Some((slot, id))) => {
                self.bench.select(vec![id]);
                match first_end {
                    Some(first) => self.join(first, slot),
                    None => self.stage.first_end = Some(id),
                }
            }
            (Tool::Erase, node) => {
                self.stage.framing = Framing::Free;
                let action = node
                    .map(|(_, id)| Action::RemoveNode(id))
                    .or_else(|| self.edge_under(at).map(Action::RemoveEdge));
                action
                    .into_iter()
                    .for_each(|action| _ = self.act(vec![action]));
            }
            (_, Some((_, id))) if extend => self.bench.toggle(id),
            (_, Some((_, id))) => {
                self.bench.select(vec![id]);
                if self.panel.tab != Tab::Captions {
                    self.panel.tab = Tab::Node;
                }
            }
            (_, None) => {
                self.bench.selection = Selection {
                    nodes: Vec::new(),
                    edge: self.edge_under(at),
                }
            }
        }
    }
}
