//! A run on a canvas of its own, always fitted to it.

use yew::prelude::*;

use crate::engine::Run;
use crate::error::Result;
use crate::lab::check_showable;
use crate::layout::spacing;
use crate::network::Point;
use crate::numbers::counted;
use crate::scenario::Scenario;
use crate::scene::{
    Camera, Marks, Overlay, Picture, Placement, Rect, Scene, Swatch, Theme, legend,
};
use crate::ui::browser;
use crate::ui::canvas::Surface;
use crate::ui::painter::Painter;
use crate::ui::widgets::{legend_list, tag};

/// All that the camera and the edges depend on.
type Backdrop = (web_sys::HtmlCanvasElement, Point, f64, &'static Theme, u64);

pub struct Diagram {
    pub run: Run,
    pub marks: Marks,
    canvas: NodeRef,
    placement: Option<Placement>,
    positions: Vec<Point>,
    camera: Camera,
    painted: Option<(Backdrop, u64, Overlay)>,
    painter: Painter,
}

impl Diagram {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        check_showable(scenario)?;
        let run = Run::new(scenario)?;
        Ok(Self {
            marks: Marks::of(&run),
            placement: Some(Placement::new(&run, Placement::given(&run))),
            run,
            canvas: NodeRef::default(),
            positions: Vec::new(),
            camera: Camera::default(),
            painted: None,
            painter: Painter::default(),
        })
    }

    pub fn is_busy(&self) -> bool {
        self.placement.is_some()
    }

    /// Lays the network out, and catches up with the run.
    pub fn work(&mut self, deadline: f64) {
        self.marks.refresh(&self.run);
        let Some(placement) = &mut self.placement else {
            return;
        };
        while !placement.work() {
            if browser::now() > deadline {
                return;
            }
        }
        (self.positions, self.placement) = (placement.positions(), None);
    }

    pub fn paint(&mut self, theme: &'static Theme, afterglow: Option<u64>) {
        let Some(surface) = Surface::on_page(&self.canvas) else {
            return;
        };
        if self.is_busy() {
            return surface.clear(theme.background);
        }
        let (frame, overlay) = (
            Rect {
                min: Point::default(),
                max: surface.size,
            },
            Overlay {
                afterglow,
                ..Overlay::default()
            },
        );
        let backdrop = (
            surface.canvas.clone(),
            surface.size,
            surface.scale,
            theme,
            self.run.episode().start,
        );
        let moved = self
            .painted
            .as_ref()
            .is_none_or(|painted| painted.0 != backdrop);
        if moved {
            let bounds = Rect::around(self.positions.iter().copied());
            self.camera = Camera::fit(bounds, spacing(&self.positions), frame, 170.0);
        }
        let wanted = Some((backdrop, self.run.round(), overlay));
        if self.painted == wanted {
            return;
        }
        self.painted = wanted;

        let Self {
            run,
            marks,
            positions,
            painter,
            ..
        } = self;
        let picture = Picture {
            run,
            marks,
            positions,
            camera: self.camera,
            frame,
            theme,
            overlay,
        };
        if moved {
            painter.set_edges(picture.edges());
        }
        painter.paint(&surface, &picture, Scene::default());
    }

    pub fn view(&self) -> Html {
        let (run, topology) = (&self.run, self.run.topology());
        let name = format!(
            "{} on {} and {}, in round {}",
            run.scenario().algorithm.title(),
            counted(topology.node_count() as u64, "node"),
            counted(topology.edge_count() as u64, "edge"),
            run.round()
        );
        tag(
            "div",
            "view",
            [html! { <canvas ref={&self.canvas} role="img" aria-label={name} /> }],
        )
    }

    /// One legend for all of these.
    pub fn legend(diagrams: &[&Self], theme: &Theme) -> Html {
        let mut swatches: Vec<Swatch> = Vec::new();
        for swatch in diagrams
            .iter()
            .flat_map(|it| legend(it.run.description(), theme, false))
        {
            if swatches.iter().all(|seen| seen.meaning != swatch.meaning) {
                swatches.push(swatch);
            }
        }
        legend_list(swatches)
    }
}
