//! The chart. Only its cursor is drawn again as the round changes.

use super::WAKE_CHART;
use super::surface::Surface;
use crate::app::App;
use crate::scene::Theme;

/// All that the chart without its cursor depends on.
#[derive(PartialEq)]
struct Backdrop {
    surface: Surface,
    revision: u64,
    theme: &'static Theme,
}

/// The canvas, with what it shows.
#[derive(Default)]
pub struct TimelineCanvas {
    /// With an offscreen copy of its picture.
    backdrop: Option<(Backdrop, Surface)>,
    /// The round at which the cursor was drawn.
    cursor: Option<u64>,
}

impl TimelineCanvas {
    pub fn paint(&mut self, app: &App) {
        let Some(surface) = Surface::magnified(WAKE_CHART) else {
            return;
        };
        let timeline = app.timeline();
        let Some(chart) = timeline.chart(app.workbench(), app.theme()) else {
            *self = Self::default();
            return surface.clear(app.theme().background);
        };
        let wanted = Backdrop {
            surface: surface.clone(),
            revision: timeline.revision(),
            theme: app.theme(),
        };
        if self
            .backdrop
            .as_ref()
            .is_none_or(|(kept, _)| *kept != wanted)
        {
            let Some(copy) = Surface::offscreen(surface.size, surface.scale) else {
                return;
            };
            copy.clear(app.theme().background);
            copy.paint(&chart.scene(timeline.axis()));
            self.backdrop = Some((wanted, copy));
            self.cursor = None;
        }
        let cursor = chart.run.round();
        if let Some((_, copy)) = self
            .backdrop
            .as_ref()
            .filter(|_| self.cursor != Some(cursor))
        {
            surface.copy(copy);
            surface.paint(&chart.cursor(timeline.axis()));
            self.cursor = Some(cursor);
        }
    }
}
