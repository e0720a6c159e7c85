//! The graph on the Explore screen.

use super::GRAPH;
use super::network::{NetworkPainter, STROKED_EDGES};
use super::surface::Surface;
use crate::app::App;
use crate::app::document::Selection;
use crate::app::stage::Gesture;
use crate::scene::{Camera, Overlay, Scene, Theme};

/// All that the edges depend on.
#[derive(PartialEq)]
struct Backdrop {
    surface: Surface,
    positions: [u64; 2],
    /// A large network is being laid out. Until then its edges would be a costly tangle.
    is_unplaced: bool,
    episode: u64,
    camera: Camera,
    theme: &'static Theme,
}

/// All that the rest depends on.
#[derive(PartialEq)]
struct Foreground {
    round: u64,
    progress: Option<f64>,
    overlay: Overlay,
    selection: Selection,
    gesture: Option<Gesture>,
}

/// The canvas, with what it shows.
#[derive(Default)]
pub struct StageCanvas {
    painted: Option<(Backdrop, Foreground)>,
    painter: NetworkPainter,
}

impl StageCanvas {
    pub fn paint(&mut self, app: &App) {
        let Some(surface) = Surface::on_page(GRAPH) else {
            return;
        };
        let workbench = app.workbench();
        let mut picture = app.stage().picture(workbench, app.theme());
        let breach = app
            .breaches()
            .find(|it| it.round == workbench.run().round());
        picture.overlay.breach = breach.map(|it| it.node);
        let backdrop = Backdrop {
            surface: surface.clone(),
            positions: workbench.positions_revision(),
            is_unplaced: workbench.arrangement().progress().is_some()
                && workbench.topology().edge_count() > STROKED_EDGES,
            episode: workbench.run().episode().start,
            camera: picture.camera,
            theme: app.theme(),
        };
        let foreground = Foreground {
            round: workbench.run().round(),
            progress: app.stage().progress(),
            overlay: picture.overlay,
            selection: workbench.selection().clone(),
            gesture: app.stage().gesture().cloned(),
        };
        match &self.painted {
            Some(painted) if painted.0 == backdrop && painted.1 == foreground => return,
            Some(painted) if painted.0 == backdrop => {}
            _ if backdrop.is_unplaced => self.painter.set_edges(Scene::default()),
            _ => self.painter.set_edges(picture.edges()),
        }
        self.painted = Some((backdrop, foreground));
        let handles = app.stage().handles(&picture, workbench);
        self.painter.paint(&surface, &picture, handles);
    }
}
