//! Positions for nodes that have none, and searches among positions.
//!
//! Each connected component is drawn alone: a small one by stress and then polished, a large one by
//! multilevel forces. The drawings are then packed, or fitted to the nodes that already have a place.
//! Inside this module lengths are in spacings.

mod adjacency;
mod anchor;
mod components;
mod connected;
mod frame;
#[cfg(any(test, target_arch = "wasm32"))]
mod index;
mod multilevel;
mod occupancy;
mod pacer;
mod polish;
mod repulsion;
mod spatial;
mod stress;
#[cfg(test)]
mod tests;

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

pub use frame::snake;
#[cfg(any(test, target_arch = "wasm32"))]
pub use index::SpatialIndex;
pub use spatial::spacing;

use crate::network::Point;
use pacer::Pacer;

/// The usual distance between neighbors.
pub const SPACING: f64 = 100.0;

/// A layout that is computed a slice at a time. The same input always gives the same result.
pub struct Layout {
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        expect(dead_code, reason = "only the page shows progress")
    )]
    pacer: Rc<Pacer>,
    state: State,
}

/// A layout under way, or its result.
enum State {
    /// The future is only a way to pause between slices: it never waits for anything.
    Working {
        fixed: Rc<[Option<Point>]>,
        rest: Pin<Box<dyn Future<Output = Vec<Point>>>>,
    },
    Finished(Vec<Point>),
}

impl Layout {
    /// Nodes with a position stay exactly there. Edges name their ends by index.
    pub fn new(fixed: &[Option<Point>], edges: &[[u32; 2]]) -> Self {
        let pacer = Rc::new(Pacer::new(fixed.len()));
        let state = match fixed.iter().copied().collect() {
            Some(points) => State::Finished(points),
            None => {
                let fixed: Rc<[_]> = fixed.into();
                let rest = Box::pin(components::arrange(
                    fixed.clone(),
                    edges.to_vec(),
                    pacer.clone(),
                ));
                State::Working { fixed, rest }
            }
        };
        Self { pacer, state }
    }

    /// Works for a millisecond or two, and returns whether the layout is finished.
    pub fn work(&mut self) -> bool {
        if let State::Working { rest, .. } = &mut self.state {
            match rest.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(points) => self.state = State::Finished(points),
                Poll::Pending => return false,
            }
        }
        true
    }

    /// Rises from 0, and is 1 only when finished.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn progress(&self) -> f64 {
        match self.state {
            State::Working { .. } => self.pacer.progress().min(0.99),
            State::Finished(_) => 1.0,
        }
    }

    /// Until the layout is finished, nodes without a position wait in rows.
    pub fn positions(&self) -> Vec<Point> {
        match &self.state {
            State::Working { fixed, .. } => frame::waiting_rows(fixed),
            State::Finished(points) => points.clone(),
        }
    }
}

fn dot(a: Point, b: Point) -> f64 {
    a.x * b.x + a.y * b.y
}

fn cross(a: Point, b: Point) -> f64 {
    a.x * b.y - a.y * b.x
}

/// A uniform point of the unit disk.
fn jitter(random: &mut crate::random::Random) -> Point {
    loop {
        let point = Point::new(2.0 * random.unit() - 1.0, 2.0 * random.unit() - 1.0);
        if dot(point, point) <= 1.0 {
            return point;
        }
    }
}
