//! Puts the picture of a network on a canvas. The edges are kept from one round to the next.

use super::surface::Surface;
use crate::scene::{Picture, Raster, Scene};

/// Past this many edges in view, they are rasterized once instead of stroked in every frame.
pub const STROKED_EDGES: usize = 600;

/// Holds the edges, and the buffers that a large network needs.
#[derive(Default)]
pub struct NetworkPainter {
    edges: Scene,
    /// Whether `backdrop` holds the edges. Both buffers are kept, so that playing allocates none.
    is_rasterized: bool,
    backdrop: Raster,
    frame: Raster,
}

impl NetworkPainter {
    /// Call whenever the camera, the topology, the theme or the surface changes.
    pub fn set_edges(&mut self, edges: Scene) {
        self.edges = edges;
        self.is_rasterized = false;
    }

    /// Paints the edges and the nodes, with `extra` shapes among them.
    pub fn paint(&mut self, surface: &Surface, picture: &Picture, extra: Scene) {
        let dots = picture.dots();
        if dots.is_none() && self.edges.shape_count() <= STROKED_EDGES {
            surface.clear(picture.theme.background);
            surface.paint(&self.edges);
        } else {
            if !self.is_rasterized {
                surface.clear_raster(&mut self.backdrop, picture.theme.background);
                self.backdrop.draw(&self.edges);
                self.is_rasterized = true;
            }
            self.frame.copy_from(&self.backdrop);
            if let Some(dots) = &dots {
                dots.stamp(&mut self.frame);
            }
            surface.put(&self.frame);
        }
        let mut nodes = dots.map_or_else(|| picture.nodes(), |dots| dots.names);
        nodes.merge(extra);
        surface.paint(&nodes);
    }
}
