//! A network in the lab.

use std::rc::Rc;

use super::network::NetworkPainter;
use super::surface::Surface;
use crate::app::lab::Diagram;
use crate::network::Point;
use crate::scene::{Camera, Rect, Scene, Theme};

/// All that the camera and the edges depend on.
struct Backdrop {
    surface: Surface,
    /// Tells one diagram from another.
    positions: Rc<[Point]>,
    theme: &'static Theme,
    episode: u64,
}

impl PartialEq for Backdrop {
    fn eq(&self, other: &Self) -> bool {
        self.surface == other.surface
            && Rc::ptr_eq(&self.positions, &other.positions)
            && self.theme == other.theme
            && self.episode == other.episode
    }
}

/// The canvas, with what it shows.
#[derive(Default)]
pub struct DiagramCanvas {
    backdrop: Option<Backdrop>,
    camera: Camera,
    /// The round and the afterglow.
    moment: Option<(u64, Option<u64>)>,
    painter: NetworkPainter,
}

impl DiagramCanvas {
    pub fn paint(
        &mut self,
        id: &str,
        diagram: &Diagram,
        afterglow: Option<u64>,
        theme: &'static Theme,
    ) {
        let Some(surface) = Surface::on_page(id) else {
            return;
        };
        let Some(positions) = diagram.positions() else {
            return surface.clear(theme.background);
        };
        let frame = Rect::new(0.0, 0.0, surface.size.x, surface.size.y);
        let backdrop = Some(Backdrop {
            surface: surface.clone(),
            positions: positions.clone(),
            theme,
            episode: diagram.run().episode().start,
        });
        let moment = Some((diagram.run().round(), afterglow));
        let has_moved = self.backdrop != backdrop;
        if has_moved {
            self.camera = diagram.fit(frame).unwrap_or_default();
        } else if self.moment == moment {
            return;
        }
        let Some(picture) = diagram.picture(self.camera, frame, theme, afterglow) else {
            return;
        };
        if has_moved {
            self.painter.set_edges(picture.edges());
        }
        self.painter.paint(&surface, &picture, Scene::default());
        self.backdrop = backdrop;
        self.moment = moment;
    }
}
