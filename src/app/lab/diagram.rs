//! A run with a picture of its own, which is always fitted to its canvas.

use std::rc::Rc;

use crate::app::Deadline;
use crate::app::page_limits::check_size;
use crate::engine::{Goal, Halt, Run};
use crate::error::Result;
use crate::lab::check_showable;
use crate::layout::spacing;
use crate::network::Point;
use crate::scenario::Scenario;
use crate::scene::{Camera, Marks, Overlay, Picture, Placement, Rect, Theme};

/// The most pixels between two nearest nodes.
const WIDEST: f64 = 170.0;

enum Positions {
    UnderWay(Box<Placement>),
    Done(Rc<[Point]>),
}

/// A run that can be looked at but not edited.
pub struct Diagram {
    run: Run,
    marks: Marks,
    layout: Positions,
}

impl Diagram {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        check_showable(scenario)?;
        check_size(scenario)?;
        let run = Run::new(scenario)?;
        let placement = Placement::new(&run, Placement::given(&run));
        Ok(Self {
            marks: Marks::of(&run),
            layout: Positions::UnderWay(Box::new(placement)),
            run,
        })
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    /// As of the last call of [`document`](Self::document).
    pub fn marks(&self) -> &Marks {
        &self.marks
    }

    /// By slot, once the layout is done. No two diagrams share them.
    pub fn positions(&self) -> Option<&Rc<[Point]>> {
        match &self.layout {
            Positions::UnderWay(_) => None,
            Positions::Done(positions) => Some(positions),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.positions().is_none()
    }

    pub(super) fn pursue(&mut self, goal: Goal, budget: u64) -> Halt {
        self.run.pursue(goal, budget)
    }

    /// Lays the network out, and catches up with the run.
    pub(super) fn work(&mut self, deadline: Deadline) {
        self.marks.refresh(&self.run);
        let Positions::UnderWay(placement) = &mut self.layout else {
            return;
        };
        while !placement.work() {
            if deadline.has_passed() {
                return;
            }
        }
        self.layout = Positions::Done(placement.positions().into());
    }

    /// The camera that shows all of the network in `frame`.
    pub fn fit(&self, frame: Rect) -> Option<Camera> {
        let positions = self.positions()?;
        let bounds = Rect::around(positions.iter().copied());
        Some(Camera::fit(bounds, spacing(positions), frame, WIDEST))
    }

    pub fn picture<'a>(
        &'a self,
        camera: Camera,
        frame: Rect,
        theme: &'a Theme,
        afterglow: Option<u64>,
    ) -> Option<Picture<'a>> {
        Some(Picture {
            run: &self.run,
            unwritten: None,
            marks: &self.marks,
            positions: self.positions()?,
            camera,
            frame,
            theme,
            overlay: Overlay {
                afterglow,
                ..Overlay::default()
            },
        })
    }
}
