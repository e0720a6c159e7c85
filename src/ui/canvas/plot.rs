//! A sweep's chart. It is drawn at the size it has on screen, so its type is the same on a phone.
//! The scene goes into the page as SVG, which gives its hotspots their tooltips.

use std::rc::Rc;

use web_sys::HtmlElement;

use super::{PLOT, size_of};
use crate::app::lab::{Lab, LabTab};
use crate::lab::{Odds, Plot, Summary};
use crate::network::Point;
use crate::scene::{Scene, Theme};
use crate::ui::browser::element;

#[derive(PartialEq)]
enum Content {
    /// With the sweep's text.
    Sweep(String, Plot, [Rc<[Summary]>; 2]),
    /// With the number of samples.
    Odds(Rc<Odds>, usize),
}

#[derive(PartialEq)]
struct Drawn {
    element: HtmlElement,
    size: Point,
    content: Content,
    theme: &'static Theme,
}

/// The element that holds the chart's SVG, with what it shows.
#[derive(Default)]
pub struct PlotArea(Option<Drawn>);

impl PlotArea {
    pub fn paint(&mut self, lab: &Lab, theme: &'static Theme) {
        match (lab.tab(), lab.sweep(), lab.verify().map(|it| it.odds())) {
            (LabTab::Sweep, Some(run), _) => {
                let (sweep, summaries) = (run.sweep(), [run.summaries_across(), run.summaries()]);
                let content =
                    Content::Sweep(sweep.to_string(), run.plot(), summaries.map(Rc::clone));
                let scene = |size| {
                    run.plot()
                        .scene(sweep, summaries.map(|it| &**it), size, theme)
                        .0
                };
                self.show(content, theme, scene);
            }
            (LabTab::Verify, _, Some(pane)) => {
                if let Some((odds, plot)) = pane.odds().zip(pane.plot()) {
                    let content = Content::Odds(odds.clone(), plot.samples.len());
                    self.show(content, theme, |size| plot.scene(size, theme));
                }
            }
            _ => {}
        }
    }

    fn show(
        &mut self,
        content: Content,
        theme: &'static Theme,
        scene: impl FnOnce(Point) -> Scene,
    ) {
        let Some((element, size)) = element(PLOT).zip(size_of(PLOT)) else {
            return;
        };
        let wanted = Drawn {
            element,
            size,
            content,
            theme,
        };
        if self.0.as_ref() != Some(&wanted) {
            wanted
                .element
                .set_inner_html(&scene(size).to_svg(size, None, ""));
            self.0 = Some(wanted);
        }
    }
}
