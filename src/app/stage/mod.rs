//! The stage: the camera on the graph, the tools, and what pointers and keys do there.

mod gestures;
mod handles;
mod keyboard;
mod pulse;
mod viewport;

use std::f64::consts::PI;

use super::document::{Change, Selection, Workbench};
use super::editing::Edit;
use super::follow_up::FollowUp;
use super::player::Control;
use super::wheel::{Wheel, WheelGesture, WheelReader};
use crate::network::{Id, Point};
use crate::scene::{Detail, Overlay, Picture, Theme};
use pulse::Pulse;
use viewport::Viewport;

/// The factor of one press of a zoom button.
const ZOOM_STEP: f64 = 1.4;
/// The places around a node that are tried for a new one, before the picture has to make room.
const NEARBY_PLACES: usize = 84;

/// What the pointers that are down are doing. Points are in pixels.
#[derive(Clone, Debug, PartialEq)]
pub enum Gesture {
    /// Down, and not yet moved far.
    Press {
        at: Point,
        node: Option<Id>,
        extend: bool,
    },
    Pan,
    Pinch,
    /// The nodes being dragged, each with its offset from the pointer in the scenario's units.
    Move(Vec<(Id, Point)>),
    Box {
        from: Point,
        to: Point,
    },
    Edge {
        from: Id,
        to: Point,
    },
}

/// What an arrow key does on the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    Select,
    Extend,
    Move,
}

/// What a tap or a drag does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Select,
    Several,
    Draw,
    Erase,
    /// Picks the nodes that move.
    Daemon,
}

/// Points are in CSS pixels, from the canvas's corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StageCommand {
    Resize(Point),
    ChooseTool(Tool),
    ZoomIn,
    ZoomOut,
    Fit,
    ToggleHeat,
    /// Whether each node shows its share of the potential.
    ShowShares(bool),
    PointerDown {
        id: i32,
        at: Point,
        /// Shift is down.
        extend: bool,
        /// It is the middle button, which only pans.
        middle: bool,
    },
    PointerMove {
        id: i32,
        at: Point,
    },
    PointerUp {
        id: i32,
        at: Point,
        cancelled: bool,
    },
    DoubleClick(Point),
    Wheel {
        at: Point,
        wheel: Wheel,
    },
    /// Takes the keyboard to the graph.
    Enter,
    Focused {
        by_keyboard: bool,
    },
    Blurred,
    /// An arrow key, with its direction, while the keyboard is on the graph.
    Arrow(Arrow, Point),
    SelectNext,
    SelectPrevious,
    SelectAll,
    /// Selects a node and scrolls to it, and leaves the panel as it is.
    Pick(Id),
    /// As a tap on this node does with the daemon's tool.
    PickAsDaemon(Id),
    /// Adds a node in the first free place around the selected one.
    AddNodeNearby {
        joined: bool,
    },
}

/// How the graph is looked at and handled.
#[derive(Default)]
pub struct Stage {
    /// In an embedded page, nodes can be selected but not moved.
    read_only: bool,
    viewport: Viewport,
    tool: Tool,
    heat: bool,
    shares: bool,
    /// The graph was reached by keyboard, so the arrows select nodes instead of stepping.
    navigating: bool,
    gesture: Option<Gesture>,
    /// The fingers or buttons that are down, and where.
    pointers: Vec<(i32, Point)>,
    /// With the Draw tool, the node tapped first of two to join.
    first_end: Option<Id>,
    wheel: WheelReader,
    pulse: Pulse,
}

impl Stage {
    pub fn new(read_only: bool) -> Self {
        Self {
            read_only,
            ..Self::default()
        }
    }

    pub fn tool(&self) -> Tool {
        self.tool
    }

    pub fn shows_heat(&self) -> bool {
        self.heat
    }

    pub fn shows_shares(&self) -> bool {
        self.shares
    }

    pub fn is_navigating(&self) -> bool {
        self.navigating
    }

    pub fn size(&self) -> Point {
        self.viewport.frame().max
    }

    pub fn gesture(&self) -> Option<&Gesture> {
        self.gesture.as_ref()
    }

    pub fn detail(&self, workbench: &Workbench) -> Detail {
        Detail::of(
            workbench.topology().node_count(),
            self.viewport.camera().pitch(),
        )
    }

    /// How far the wake-ups of this round have got, while they are shown in motion.
    pub fn progress(&self) -> Option<f64> {
        self.pulse.motion().map(|motion| motion.progress)
    }

    /// Ends that motion. With `is_cued`, the step that is about to be taken gets one.
    pub fn come_to_rest(&mut self, is_cued: bool) {
        self.pulse.reset(is_cued);
    }

    pub fn animate(&mut self, workbench: &Workbench, reduced_motion: bool, now: f64) {
        let may_move = !reduced_motion && self.detail(workbench) == Detail::Full;
        self.pulse.work(workbench, may_move, now);
    }

    /// The current round as the stage shows it.
    pub fn picture<'a>(&'a self, workbench: &'a Workbench, theme: &'a Theme) -> Picture<'a> {
        let reading = self.pulse.motion().filter(|motion| motion.is_reading());
        Picture {
            run: workbench.run(),
            unwritten: reading.map(|motion| &motion.before),
            marks: reading.map_or(workbench.marks(), |motion| &motion.marks),
            positions: workbench.positions(),
            camera: self.viewport.camera(),
            frame: self.viewport.frame(),
            theme,
            overlay: Overlay {
                heat: self.heat,
                shares: self.shares || workbench.map_view().is_some_and(|it| it.by_potential),
                breach: None,
                afterglow: workbench.player().afterglow(workbench.run()),
            },
        }
    }

    /// Gives what else is to be done, such as an edit.
    pub fn apply(&mut self, command: StageCommand, workbench: &mut Workbench) -> Option<FollowUp> {
        match command {
            StageCommand::Resize(size) => self.viewport.resize(size),
            StageCommand::ChooseTool(tool) => {
                // The daemon's tool keeps its picks in the selection.
                if tool == Tool::Daemon && self.tool != tool {
                    workbench.select(Selection::NONE);
                    workbench.control(Control::Stop);
                }
                self.choose_tool(tool);
            }
            StageCommand::ZoomIn => self.viewport.zoom_at(self.size() * 0.5, ZOOM_STEP),
            StageCommand::ZoomOut => self.viewport.zoom_at(self.size() * 0.5, 1.0 / ZOOM_STEP),
            StageCommand::Fit => self.viewport.refit(),
            StageCommand::ToggleHeat => self.heat = !self.heat,
            StageCommand::ShowShares(on) => self.shares = on,
            StageCommand::PointerDown {
                id,
                at,
                extend,
                middle,
            } => {
                return self.pointer_down(id, at, extend, middle, workbench);
            }
            StageCommand::PointerMove { id, at } => self.pointer_move(id, at, workbench),
            StageCommand::PointerUp { id, at, cancelled } => {
                return self.pointer_up(id, at, cancelled, workbench);
            }
            StageCommand::DoubleClick(at) => return self.double_click(at, workbench),
            StageCommand::Wheel { at, wheel } => self.turn_wheel(at, wheel),
            StageCommand::Enter => {
                self.navigating = true;
                if workbench.inspected().is_none() {
                    return keyboard::select_next(workbench);
                }
            }
            // A pointer goes down before it gives the focus.
            StageCommand::Focused { by_keyboard } => {
                self.navigating |= by_keyboard && self.pointers.is_empty();
            }
            StageCommand::Blurred => self.navigating = false,
            StageCommand::Arrow(arrow, direction) => {
                return self.press_arrow(arrow, direction, workbench);
            }
            StageCommand::SelectNext => return keyboard::select_next(workbench),
            StageCommand::SelectPrevious => return keyboard::select_previous(workbench),
            StageCommand::SelectAll => {
                let slots = workbench.topology().nodes();
                let ids = slots.map(|slot| workbench.id(slot)).collect();
                workbench.select(Selection::Nodes(ids));
            }
            StageCommand::Pick(id) => self.select_and_show(vec![id], workbench),
            StageCommand::PickAsDaemon(id) => return gestures::pick(id, workbench),
            StageCommand::AddNodeNearby { joined } => {
                return Some(self.add_node_nearby(joined, workbench).into());
            }
        }
        None
    }

    pub fn choose_tool(&mut self, tool: Tool) {
        self.tool = tool;
        self.first_end = None;
    }

    /// Once the run moves, a stray tap must not draw or erase.
    pub fn put_down_pen(&mut self) {
        if matches!(self.tool, Tool::Draw | Tool::Erase) {
            self.choose_tool(Tool::Select);
        }
    }

    /// Puts the daemon's tool away where a daemon has nothing to decide.
    pub fn suit_tool(&mut self, workbench: &Workbench) {
        if self.tool == Tool::Daemon && !workbench.run().scenario().has_adversary() {
            self.choose_tool(Tool::Select);
        }
    }

    /// Lets go of the tool and of the graph.
    pub fn let_go(&mut self) {
        self.choose_tool(Tool::Select);
        self.navigating = false;
    }

    /// Selects nodes, and brings the last of them into view.
    pub fn select_and_show(&mut self, ids: Vec<Id>, workbench: &mut Workbench) {
        workbench.select(Selection::Nodes(ids));
        if let Some(slot) = workbench.inspected() {
            self.viewport
                .scroll_to(workbench.positions()[slot as usize]);
        }
    }

    pub fn follow(&mut self, change: Change) {
        match change {
            Change::Opened => {
                self.first_end = None;
                self.gesture = None;
                self.viewport.refit();
            }
            Change::Revisited => self.viewport.keep_in_view(),
            Change::Edited => self.viewport.hold_fit(),
            Change::Restarted => {}
        }
    }

    pub fn refit(&mut self) {
        self.viewport.refit();
    }

    /// For a change that may have put nodes where the user is not looking.
    pub fn keep_in_view(&mut self) {
        self.viewport.keep_in_view();
    }

    /// Brings the camera up to date with the positions.
    pub fn aim(&mut self, workbench: &Workbench, presenting: bool) {
        self.viewport.aim(workbench, presenting);
    }

    fn turn_wheel(&mut self, at: Point, wheel: Wheel) {
        match self.wheel.read(wheel) {
            WheelGesture::Swipe(delta) => self.viewport.pan(delta * -1.0),
            zooming => self.viewport.zoom_at(at, zooming.zoom()),
        }
    }

    fn add_node_nearby(&mut self, joined: bool, workbench: &Workbench) -> Edit {
        let topology = workbench.topology();
        let spacing = self.viewport.camera().spacing;
        let selected = workbench.inspected();
        let anchor = selected.or(topology.nodes().next_back()).unwrap_or(0);
        let center = workbench.positions()[anchor as usize];

        // Rings of twelve places, each from the right, and by turns below and above.
        let mut places = (2..2_000).flat_map(|ring| {
            let radius = 0.55 * spacing * f64::from(ring);
            [0, 2, -2, 6, 4, -4, 1, -1, 3, -3, 5, -5].map(|hours| {
                let (sin, cos) = libm::sincos(f64::from(hours) * PI / 6.0);
                center + Point::new(cos, sin) * radius
            })
        });
        let arrangement = workbench.arrangement();
        let is_free = |&at: &Point| arrangement.node_at(topology, at, 0.8 * spacing).is_none();
        // A place in view spares moving the picture.
        let mut nearby = places.clone().take(NEARBY_PLACES);
        let free = nearby.find(|at| self.viewport.shows(*at) && is_free(at));
        if free.is_none() {
            self.viewport.keep_in_view();
        }
        let free = free.or_else(|| places.find(is_free));
        Edit::AddNode {
            at: self.viewport.snapped(free.unwrap_or(center)),
            neighbor: selected.filter(|_| joined).map(|slot| workbench.id(slot)),
        }
    }
}
