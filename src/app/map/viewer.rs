//! Looking around on a map: its frame, the pan and the zoom, and the dot that is pointed at.

use crate::app::wheel::{Wheel, WheelGesture, WheelReader};
use crate::map::{Drawing, Layout, Lens, MapPicture};
use crate::network::Point;
use crate::scene::Theme;

const ZOOM_STEP: f64 = 1.6;
const MOST_ZOOM: f64 = 400.0;
/// A pointer that moves farther than this, in pixels, drags and does not press.
const SLOP: f64 = 6.0;

/// Points are in the map's own pixels, from its corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LookCommand {
    Resize(Point),
    ZoomIn,
    ZoomOut,
    Fit,
    Wheel(Point, Wheel),
    PointerDown(i32, Point),
    PointerMove(i32, Point),
    PointerUp(i32),
    /// The pointer or the focus has left.
    Leave,
    /// An arrow key, with its direction.
    Walk(Point),
    /// Enter, on the dot that is pointed at.
    Press,
}

#[derive(Default)]
pub struct Viewer {
    pub size: Point,
    layout: Layout,
    /// Counts the layouts, so that a picture of one knows when it is stale.
    pub revision: u64,
    pub lens: Lens,
    pub pointed: Option<usize>,
    /// The fingers or buttons that are down, and where.
    pointers: Vec<(i32, Point)>,
    has_dragged: bool,
    wheel: WheelReader,
}

impl Viewer {
    pub fn picture<'a>(
        &'a self,
        drawing: &'a Drawing,
        theme: &'a Theme,
        lights_worst_path: bool,
    ) -> MapPicture<'a> {
        MapPicture {
            drawing,
            layout: &self.layout,
            lens: self.lens,
            theme,
            lights_worst_path,
        }
    }

    /// The picture, for questions that its colors have no part in.
    pub fn geometry<'a>(&'a self, drawing: &'a Drawing) -> MapPicture<'a> {
        self.picture(drawing, &Theme::LIGHT, false)
    }

    /// A map with as many dots as the last one is seen through the same lens.
    pub fn lay_out(&mut self, drawing: &Drawing) {
        if drawing.map.dots.len() != self.layout.spots.len() || self.size != self.layout.size {
            self.lens = Lens::default();
        }
        self.layout = Layout::new(drawing, self.size);
        self.revision += 1;
        self.pointed = None;
    }

    /// Gives the dot that was pressed, if one was. A walk begins at `present`.
    pub fn apply(
        &mut self,
        command: LookCommand,
        drawing: Option<&Drawing>,
        present: Option<usize>,
    ) -> Option<usize> {
        if let LookCommand::Resize(size) = command {
            self.size = size;
            self.lay_out(drawing?);
        }
        let drawing = drawing.filter(|it| !it.map.dots.is_empty())?;
        match command {
            LookCommand::Resize(_) => {}
            LookCommand::ZoomIn | LookCommand::ZoomOut => {
                let focus = self
                    .pointed
                    .or(present)
                    .map(|dot| self.geometry(drawing).body(dot).center());
                let is_in_view = |at: &Point| {
                    (0.0..self.size.x).contains(&at.x) && (0.0..self.size.y).contains(&at.y)
                };
                let factor = if command == LookCommand::ZoomIn {
                    ZOOM_STEP
                } else {
                    1.0 / ZOOM_STEP
                };
                self.zoom_at(focus.filter(is_in_view).unwrap_or(self.size * 0.5), factor);
            }
            LookCommand::Fit => self.lens = Lens::default(),
            LookCommand::Wheel(at, wheel) => self.turn_wheel(at, wheel),
            LookCommand::PointerDown(id, at) => {
                self.pointers.push((id, at));
                self.has_dragged = self.pointers.len() > 1;
                self.pointed = self.geometry(drawing).dot_at(at);
            }
            LookCommand::PointerMove(_, at) if self.pointers.is_empty() => {
                self.pointed = self.geometry(drawing).dot_at(at);
            }
            LookCommand::PointerMove(id, at) => self.drag(id, at),
            LookCommand::PointerUp(id) => {
                let index = self.pointers.iter().position(|it| it.0 == id)?;
                self.pointers.remove(index);
                return self.pointed.take().filter(|_| !self.has_dragged);
            }
            LookCommand::Leave => {
                self.pointers.clear();
                self.pointed = None;
            }
            LookCommand::Walk(direction) => self.walk(direction, drawing, present),
            LookCommand::Press => return self.pointed.take(),
        }
        None
    }

    fn turn_wheel(&mut self, at: Point, wheel: Wheel) {
        self.pointed = None;
        match self.wheel.read(wheel) {
            WheelGesture::Swipe(delta) => self.pan(delta * -1.0),
            zooming => self.zoom_at(at, zooming.zoom()),
        }
    }

    fn drag(&mut self, id: i32, to: Point) {
        let Some(index) = self.pointers.iter().position(|it| it.0 == id) else {
            return;
        };
        let from = self.pointers[index].1;
        self.has_dragged |= from.distance(to) > SLOP;
        if !self.has_dragged {
            return;
        }
        self.pointed = None;
        self.pointers[index].1 = to;
        match self.pointers.iter().find(|it| it.0 != id) {
            Some(&(_, other)) => {
                self.zoom_at(other, other.distance(to) / other.distance(from).max(1.0))
            }
            None => self.pan(to - from),
        }
    }

    fn walk(&mut self, direction: Point, drawing: &Drawing, present: Option<usize>) {
        let picture = self.geometry(drawing);
        let from = self.pointed.or(present).unwrap_or(0);
        let dot = picture.dot_toward(from, direction).unwrap_or(from);
        let at = picture.body(dot).center();
        self.pointed = Some(dot);
        if !crate::scene::Rect::around([Point::default(), self.size])
            .grown(-30.0)
            .contains(at)
        {
            self.pan(self.size * 0.5 - at);
        }
    }

    fn zoom_at(&mut self, pixel: Point, factor: f64) {
        let zoom = (self.lens.zoom * factor).clamp(1.0, MOST_ZOOM);
        let offset = pixel + (self.lens.offset - pixel) * (zoom / self.lens.zoom);
        self.lens = Lens { offset, zoom };
        self.pan(Point::default());
    }

    /// The map always fills its frame.
    fn pan(&mut self, by: Point) {
        let (offset, least) = (self.lens.offset + by, self.size * (1.0 - self.lens.zoom));
        self.lens.offset = Point::new(offset.x.clamp(least.x, 0.0), offset.y.clamp(least.y, 0.0));
    }
}
