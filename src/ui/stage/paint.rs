//! Painting the stage. Nothing is painted unless it changed, and edges are kept apart from states.

use super::Framing;
use super::gestures::Gesture;
use crate::layout::spacing;
use crate::network::Point;
use crate::scene::{Camera, Overlay, Owner, Picture, Rect, Scene, Shape, Style, Theme, depth};
use crate::ui::app::App;
use crate::ui::canvas::Surface;
use crate::ui::painter::{Painter, STROKED_EDGES};
use crate::ui::workbench::Selection;

/// All that the edges depend on.
#[derive(Clone, PartialEq)]
struct Backdrop {
    arrangement: u64,
    /// A large network is being laid out. Until then its edges would be a costly tangle.
    unplaced: bool,
    episode: u64,
    camera: Camera,
    size: Point,
    scale: f64,
    theme: &'static Theme,
    canvas: web_sys::HtmlCanvasElement,
}

/// All that the rest depends on.
#[derive(PartialEq)]
struct Foreground {
    round: u64,
    overlay: Overlay,
    selection: Selection,
    gesture: Option<Gesture>,
}

#[derive(Default)]
pub struct Cache {
    backdrop: Option<Backdrop>,
    foreground: Option<Foreground>,
    painter: Painter,
}

impl App {
    /// The current round as the stage shows it.
    pub fn picture(&self) -> Picture<'_> {
        Picture {
            run: &self.bench.run,
            marks: &self.bench.marks,
            positions: self.bench.positions(),
            camera: self.stage.camera,
            frame: self.stage.frame(),
            theme: self.theme,
            overlay: Overlay {
                heat: self.stage.heat,
                afterglow: self.player.afterglow(&self.bench.run),
            },
        }
    }

    fn aim_camera(&mut self, size: Point) {
        let (stage, positions) = (&mut self.stage, self.bench.positions());
        stage.camera.offset =
            stage.camera.offset + (size - std::mem::replace(&mut stage.size, size)) * 0.5;
        if stage.framing == Framing::Checking {
            let (camera, inner) = (stage.camera, stage.frame().grown(-stage.camera.radius()));
            let seen = positions
                .iter()
                .filter(|&&point| inner.contains(camera.project(point)))
                .count();
            // Zoomed in on a large network, most nodes are out of view by choice.
            let lost = seen == 0 || seen < positions.len() && positions.len() <= 60;
            (stage.framing, stage.fitted_to) =
                (if lost { Framing::Fitted } else { Framing::Free }, None);
        }
        if stage.framing == Framing::Fitted
            && stage.fitted_to.replace((self.bench.arrangement, size)) != stage.fitted_to
        {
            let widest = if self.presenting { 300.0 } else { 150.0 };
            let widest = if positions.len() == 1 { 100.0 } else { widest };
            stage.camera = Camera::fit(
                Rect::around(positions.iter().copied()),
                spacing(positions),
                stage.frame(),
                widest,
            );
        }
    }

    pub fn paint_stage(&mut self) {
        let Some(surface) = Surface::on_page(&self.stage.canvas) else {
            return;
        };
        self.aim_camera(surface.size);
        let mut cache = std::mem::take(&mut self.stage.cache);
        self.paint_with(&surface, &mut cache);
        self.stage.cache = cache;
    }

    fn paint_with(&self, surface: &Surface, cache: &mut Cache) {
        let (picture, run) = (self.picture(), &self.bench.run);
        let unplaced =
            self.bench.layout_progress().is_some() && run.topology().edge_count() > STROKED_EDGES;
        let backdrop = Some(Backdrop {
            unplaced,
            arrangement: self.bench.arrangement,
            episode: run.episode().start,
            camera: picture.camera,
            size: surface.size,
            scale: surface.scale,
            theme: self.theme,
            canvas: surface.canvas.clone(),
        });
        let (selection, gesture) = (self.bench.selection.clone(), self.stage.gesture.clone());
        let foreground = Some(Foreground {
            round: run.round(),
            overlay: picture.overlay,
            selection,
            gesture,
        });
        if cache.backdrop != backdrop {
            cache.painter.set_edges(if unplaced {
                Scene::default()
            } else {
                picture.edges()
            });
        } else if cache.foreground == foreground {
            return;
        }
        (cache.backdrop, cache.foreground) = (backdrop, foreground);
        cache
            .painter
            .paint(surface, &picture, self.handles(&picture));
    }

    /// The selection, and the box or edge being dragged out.
    fn handles(&self, picture: &Picture) -> Scene {
        let (mut scene, accent, radius) =
            (Scene::default(), self.theme.accent, picture.camera.radius());
        let ring = scene.pen(
            depth::BODY,
            Style::stroked("selected", accent, (0.12 * radius).clamp(2.0, 5.0)),
        );
        for slot in self
            .bench
            .selected()
            .into_iter()
            .filter(|&slot| picture.frame.grown(radius).contains(picture.at(slot)))
            .take(3_000)
        {
            scene.draw(
                ring,
                Owner::Nobody,
                Shape::Circle(picture.at(slot), (1.56 * radius).max(radius + 4.0)),
            );
        }
        if let Some([a, b]) = self
            .bench
            .selected_edge()
            .filter(|_| self.bench.selection.edge.is_some())
        {
            scene.add(
                depth::EDGE,
                Style::stroked("selected edge", accent.faded(0.4), 10.0),
                Shape::Line(picture.at(a), picture.at(b)),
            );
        }
        match self.stage.gesture {
            Some(Gesture::Box { from, to }) => {
                scene.add(
                    depth::BADGE,
                    Style::filled("box", accent.faded(0.1)).outlined(accent, 1.0),
                    Shape::Rect(Rect::around([from, to])),
                );
            }
            Some(Gesture::Edge { from, to }) => {
                scene.add(
                    depth::TIE,
                    Style::stroked("new edge", accent, 3.0).dashed(6.0),
                    Shape::Line(picture.at(from), to),
                );
            }
            _ => {}
        }
        scene
    }
}
