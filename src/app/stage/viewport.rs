//! The camera, and when it follows the graph rather than the user.

use crate::app::document::Workbench;
use crate::layout::{SPACING, spacing};
use crate::network::Point;
use crate::scene::{Camera, Rect};

/// Zoomed in on a network larger than this, most nodes are out of view by choice.
const ALL_IN_VIEW: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Framing {
    /// The whole graph is fitted, and is fitted again if it or the stage changes size.
    Fitted(Option<Fit>),
    /// As it was fitted before an edit, until the stage changes size.
    Held(Fit),
    /// As the user left it, unless a node has ended up out of view.
    Checking,
    Free,
}

impl Default for Framing {
    fn default() -> Self {
        Self::Fitted(None)
    }
}

/// What the camera was fitted to.
#[derive(Clone, Copy, PartialEq)]
struct Fit {
    positions: [u64; 2],
    size: Point,
    presenting: bool,
}

/// The part of the graph that is in view.
#[derive(Default)]
pub struct Viewport {
    camera: Camera,
    /// In CSS pixels.
    size: Point,
    framing: Framing,
}

impl Viewport {
    pub fn camera(&self) -> Camera {
        self.camera
    }

    pub fn frame(&self) -> Rect {
        Rect::new(0.0, 0.0, self.size.x, self.size.y)
    }

    /// Keeps the middle where it is.
    pub fn resize(&mut self, size: Point) {
        self.camera.offset = self.camera.offset + (size - self.size) * 0.5;
        self.size = size;
    }

    pub fn refit(&mut self) {
        self.framing = Framing::Fitted(None);
    }

    pub fn keep_in_view(&mut self) {
        self.framing = match self.framing {
            Framing::Free | Framing::Checking => Framing::Checking,
            Framing::Fitted(_) | Framing::Held(_) => Framing::Fitted(None),
        };
    }

    /// An edit leaves the picture where it is.
    pub fn hold_fit(&mut self) {
        if let Framing::Fitted(Some(fit)) = self.framing {
            self.framing = Framing::Held(fit);
        }
    }

    /// The picture must not move under the user's hand.
    pub fn hold_still(&mut self) {
        self.framing = Framing::Free;
    }

    pub fn pan(&mut self, by: Point) {
        self.hold_still();
        self.camera.offset = self.camera.offset + by;
    }

    pub fn zoom_at(&mut self, pixel: Point, factor: f64) {
        self.hold_still();
        self.camera.zoom_at(pixel, factor);
    }

    /// Centers a position that is out of view.
    pub fn scroll_to(&mut self, position: Point) {
        if !matches!(self.framing, Framing::Fitted(_)) && !self.shows(position) {
            let shift = self.size * 0.5 - self.camera.project(position);
            self.camera.offset = self.camera.offset + shift;
        }
    }

    pub fn shows(&self, position: Point) -> bool {
        let inner = self.frame().grown(-self.camera.radius());
        inner.contains(self.camera.project(position))
    }

    /// Whole numbers keep links short, wherever the units are fine enough for them.
    pub fn snapped(&self, position: Point) -> Point {
        if self.camera.spacing < SPACING / 5.0 {
            return position;
        }
        // Adding zero turns −0 into 0.
        Point::new(position.x.round() + 0.0, position.y.round() + 0.0)
    }

    pub fn aim(&mut self, workbench: &Workbench, presenting: bool) {
        let positions = workbench.positions();
        if self.framing == Framing::Checking {
            let seen = positions.iter().filter(|&&at| self.shows(at)).count();
            let is_lost = seen == 0 || (seen < positions.len() && positions.len() <= ALL_IN_VIEW);
            self.framing = if is_lost {
                Framing::Fitted(None)
            } else {
                Framing::Free
            };
        }
        if matches!(self.framing, Framing::Held(fit) if fit.size != self.size) {
            self.refit();
        }
        let wanted = Some(Fit {
            positions: workbench.positions_revision(),
            size: self.size,
            presenting,
        });
        if matches!(self.framing, Framing::Fitted(fit) if fit != wanted) {
            // The most pixels between two nearest nodes.
            let widest = match positions.len() {
                1 => 100.0,
                _ if presenting => (self.size.x / 3.0).max(300.0),
                _ => 150.0,
            };
            let bounds = Rect::around(positions.iter().copied());
            self.camera = Camera::fit(bounds, spacing(positions), self.frame(), widest);
            self.framing = Framing::Fitted(wanted);
        }
    }
}
