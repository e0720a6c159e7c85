//! What is drawn rather than rendered. Nothing is painted unless it has changed.

mod diagram;
pub mod gif;
pub mod image;
mod map;
mod network;
mod plot;
mod stage;
mod surface;
mod timeline;

use gloo::utils::window;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, MouseEvent, ResizeObserver};
use yew::Callback;

use super::browser::element;
use super::browser::input::point_in;
use crate::app::map::{LookCommand, MapCommand};
use crate::app::navigation::Screen;
use crate::app::stage::StageCommand;
use crate::app::timeline::TimelineCommand;
use crate::app::{App, Command};
use crate::network::Point;
use diagram::DiagramCanvas;
use map::MapCanvas;
use plot::PlotArea;
use stage::StageCanvas;
use surface::Surface;
use timeline::TimelineCanvas;

/// The ids of the elements that are painted.
pub const GRAPH: &str = "graph";
pub const MAP: &str = "map";
pub const WAKE_CHART: &str = "wake-chart";
pub const DIAGRAMS: [&str; 2] = ["diagram-a", "diagram-b"];
pub const PLOT: &str = "plot";

/// The size of an element in CSS pixels, unless it is absent or hidden.
fn size_of(id: &str) -> Option<Point> {
    let element = element(id)?;
    let size = Point::new(
        element.client_width().into(),
        element.client_height().into(),
    );
    (size.x > 0.0 && size.y > 0.0).then_some(size)
}

/// The size of the page's text, in CSS pixels.
pub const PLAIN_FONT_SIZE: f64 = 14.0;

/// How much larger than usual the style sheet has an element's text. The chart grows with it.
pub fn magnification(element: &Element) -> f64 {
    let font_size = || {
        let style = window().get_computed_style(element).ok()??;
        let size = style.get_property_value("font-size").ok()?;
        size.strip_suffix("px")?.parse::<f64>().ok()
    };
    font_size().map_or(1.0, |size| (size / PLAIN_FONT_SIZE).max(1.0))
}

/// Where an event is, in the own pixels of a canvas that grows so.
pub fn magnified_point(canvas: &Element, event: &MouseEvent) -> Point {
    point_in(canvas, event) * (1.0 / magnification(canvas))
}

/// Every canvas of the page, with what it last showed.
pub struct Canvases {
    stage: StageCanvas,
    map: MapCanvas,
    timeline: TimelineCanvas,
    diagrams: [DiagramCanvas; 2],
    plot: PlotArea,
    observer: Option<ResizeObserver>,
    observed: Vec<Element>,
    _on_resize: Closure<dyn Fn()>,
}

impl Canvases {
    pub fn new(on_resize: Callback<()>) -> Self {
        let on_resize = Closure::<dyn Fn()>::new(move || on_resize.emit(()));
        Self {
            stage: StageCanvas::default(),
            map: MapCanvas::default(),
            timeline: TimelineCanvas::default(),
            diagrams: Default::default(),
            plot: PlotArea::default(),
            observer: ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok(),
            observed: Vec::new(),
            _on_resize: on_resize,
        }
    }

    /// Gives the commands that tell the app of sizes that it does not yet know.
    pub fn measure(&mut self, app: &App) -> Vec<Command> {
        self.observe();
        let mut commands = Vec::new();
        if let Some(size) = size_of(GRAPH).filter(|&size| size != app.stage().size()) {
            commands.push(StageCommand::Resize(size).into());
        }
        if let Some(map) = Surface::magnified(MAP).filter(|it| it.size != app.map().size()) {
            commands.push(MapCommand::Look(LookCommand::Resize(map.size)).into());
        }
        // On other screens the chart keeps its size, for an export.
        let size = Surface::magnified(WAKE_CHART).map(|surface| surface.size);
        if app.screen() == Screen::Explore && size != app.timeline().size() {
            commands.push(TimelineCommand::Resize(size).into());
        }
        commands
    }

    fn observe(&mut self) {
        let present = [GRAPH, MAP, WAKE_CHART].into_iter().filter_map(element);
        let elements: Vec<Element> = present.map(Element::from).collect();
        if let Some(observer) = self.observer.as_ref().filter(|_| elements != self.observed) {
            observer.disconnect();
            for element in &elements {
                observer.observe(element);
            }
            self.observed = elements;
        }
    }

    pub fn paint(&mut self, app: &App) {
        self.map.paint(app);
        match app.screen() {
            Screen::Explore => {
                self.stage.paint(app);
                self.timeline.paint(app);
            }
            Screen::Write => self.stage.paint(app),
            Screen::Lessons | Screen::Course | Screen::Grades => {}
            Screen::Lab => {
                for (index, (diagram, afterglow)) in app.lab().diagrams().into_iter().enumerate() {
                    self.diagrams[index].paint(DIAGRAMS[index], diagram, afterglow, app.theme());
                }
                self.plot.paint(app.lab(), app.theme());
            }
        }
    }
}
