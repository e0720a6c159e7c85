//! A sweep's chart. It is drawn at the size it has on screen, so its type is the same on a phone.
//! The scene goes into the page as SVG, which gives its hotspots their tooltips.

use std::rc::Rc;

use web_sys::HtmlElement;

use super::{PLOT, size_of};
use crate::app::lab::SweepRun;
use crate::lab::{Plot, Summary};
use crate::network::Point;
use crate::scene::Theme;
use crate::ui::browser::element;

#[derive(PartialEq)]
struct Drawn {
    element: HtmlElement,
    size: Point,
    plot: Plot,
    summaries: Rc<[Summary]>,
    sweep: String,
    theme: &'static Theme,
}

/// The element that holds the chart's SVG, with what it shows.
#[derive(Default)]
pub struct PlotArea(Option<Drawn>);

impl PlotArea {
    pub fn paint(&mut self, run: &SweepRun, theme: &'static Theme) {
        let Some((element, size)) = element(PLOT).zip(size_of(PLOT)) else {
            return;
        };
        let wanted = Drawn {
            element,
            size,
            plot: run.plot(),
            summaries: run.summaries().clone(),
            sweep: run.sweep().to_string(),
            theme,
        };
        if self.0.as_ref() != Some(&wanted) {
            let scene = run.plot().scene(run.sweep(), run.summaries(), size, theme);
            wanted.element.set_inner_html(&scene.to_svg(size, None, ""));
            self.0 = Some(wanted);
        }
    }
}
