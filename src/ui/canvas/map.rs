//! The map. As the run goes on, only its marks are drawn again.

use super::MAP;
use super::surface::Surface;
use crate::app::App;
use crate::map::Lens;
use crate::scene::{Scene, Theme};

/// All that the map without its marks depends on.
#[derive(PartialEq)]
struct Backdrop {
    surface: Surface,
    revision: u64,
    lens: Lens,
    lights_worst_path: bool,
    theme: &'static Theme,
}

/// The canvas, with what it shows.
#[derive(Default)]
pub struct MapCanvas {
    painted: Option<(Backdrop, Scene)>,
    /// The backdrop's picture, kept offscreen.
    copy: Option<Surface>,
}

impl MapCanvas {
    pub fn paint(&mut self, app: &App) {
        let (map, workbench, theme) = (app.map(), app.workbench(), app.theme());
        let Some(surface) = Surface::magnified(MAP) else {
            *self = Self::default();
            return;
        };
        let Some(picture) = map.picture(workbench, theme) else {
            self.painted = None;
            return surface.clear(theme.background);
        };
        let backdrop = Backdrop {
            surface: surface.clone(),
            revision: map.revision(),
            lens: picture.lens,
            lights_worst_path: picture.lights_worst_path,
            theme,
        };
        let marks = map.marks(&picture, workbench);
        self.copy
            .take_if(|it| (it.size, it.scale) != (surface.size, surface.scale));
        self.copy = self
            .copy
            .take()
            .or_else(|| Surface::offscreen(surface.size, surface.scale));
        let Some(copy) = &self.copy else {
            return;
        };
        match &self.painted {
            Some(painted) if painted.0 == backdrop && painted.1 == marks => return,
            Some(painted) if painted.0 == backdrop => {}
            _ => {
                copy.clear(theme.background);
                copy.paint(&picture.scene());
            }
        }
        surface.copy(copy);
        surface.paint(&marks);
        self.painted = Some((backdrop, marks));
    }
}
