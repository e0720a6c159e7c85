//! A sweep's chart. It is drawn at the size it has on screen, so its type is the same on a phone.

use std::rc::Rc;

use web_sys::HtmlElement;

use super::{PLOT, size_of};
use crate::app::lab::SweepRun;
use crate::lab::{Plot, Summary};
use crate::network::Point;
use crate::ui::browser::element;

#[derive(PartialEq)]
struct Drawn {
    element: HtmlElement,
    size: Point,
    plot: Plot,
    summaries: Rc<[Summary]>,
    sweep: String,
}

/// The element that holds the chart's SVG, with what it shows.
#[derive(Default)]
pub struct PlotArea(Option<Drawn>);

impl PlotArea {
    pub fn paint(&mut self, run: &SweepRun) {
        let Some((element, size)) = element(PLOT).zip(size_of(PLOT)) else {
            return;
        };
        let wanted = Drawn {
            element,
            size,
            plot: run.plot(),
            summaries: run.summaries().clone(),
            sweep: run.sweep().to_string(),
        };
        if self.0.as_ref() != Some(&wanted) {
            let svg = run
                .plot()
                .inline(run.sweep(), run.summaries(), [size.x, size.y]);
            wanted.element.set_inner_html(&svg);
            self.0 = Some(wanted);
        }
    }
}
