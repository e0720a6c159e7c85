//! What each kind of figure shows.

use super::format::ImageFormat;
use crate::app::document::Workbench;
use crate::app::file_name::file_stem;
use crate::app::map::MapPane;
use crate::app::stage::Stage;
use crate::app::timeline::Timeline;
use crate::engine::Run;
use crate::layout::spacing;
use crate::network::Point;
use crate::scene::figure::{Figure, Strip, whole_view};
use crate::scene::{
    Camera, Chart, ChartData, ChartOptions, ChartView, Marks, Overlay, Picture, Rect, Theme, legend,
};

/// With more nodes than this, no bitmap has room for their labels.
const LABELLED_NODES: usize = 2_000;
/// In CSS pixels.
const FILM_WIDTH: f64 = 800.0;
const FILM_HEIGHT: f64 = 460.0;
const PLOT_SIZE: Point = Point::new(Figure::WIDTH, 320.0);

/// The user's choices for a figure.
#[derive(Clone, Copy)]
pub struct Styling {
    pub on_paper: bool,
    pub with_legend: bool,
}

impl Styling {
    /// TikZ is always on white.
    pub fn suited_to(self, format: ImageFormat) -> Self {
        Self {
            on_paper: self.on_paper || format == ImageFormat::Tikz,
            ..self
        }
    }
}

/// The Explore screen, as far as figures are made from it.
pub struct FigureSource<'a> {
    pub workbench: &'a Workbench,
    pub stage: &'a Stage,
    pub map: &'a MapPane,
    pub timeline: &'a Timeline,
    pub theme: &'static Theme,
}

impl FigureSource<'_> {
    pub(super) fn file_name(&self, ending: &str) -> String {
        file_stem(&self.workbench.run().scenario().title) + ending
    }

    pub(super) fn round_suffix(&self) -> String {
        format!(
            "-{}-{}",
            self.workbench.run().unit(),
            self.workbench.round()
        )
    }

    fn theme(&self, styling: Styling) -> &'static Theme {
        if styling.on_paper {
            &Theme::PAPER
        } else {
            self.theme
        }
    }

    fn overlay(&self) -> Overlay {
        Overlay {
            heat: self.stage.shows_heat(),
            shares: self.stage.shows_shares(),
            ..Overlay::default()
        }
    }

    fn chart_data(&self) -> Option<&ChartData> {
        Some(self.timeline.chart(self.workbench, self.theme)?.chart_data)
    }

    pub(super) fn with_legend(&self, mut figure: Figure, styling: Styling) -> Figure {
        let mut swatches = Vec::new();
        if styling.with_legend {
            let description = self.workbench.run().description();
            swatches = legend(
                description,
                &figure.theme,
                figure.detail(),
                self.stage.shows_heat(),
            );
        }
        figure.add_legend(&swatches);
        figure
    }

    /// The round on screen.
    pub(super) fn picture(&self, format: ImageFormat, styling: Styling) -> Figure {
        let run = self.workbench.run();
        let positions = self.workbench.positions();
        if format == ImageFormat::Tikz {
            return self.with_legend(Figure::on_paper(run, positions, self.overlay()), styling);
        }
        let mut picture = Picture {
            overlay: self.overlay(),
            ..self.stage.picture(self.workbench, self.theme(styling))
        };
        let has_room_for_labels = positions.len() <= LABELLED_NODES;
        // A small screen leaves out detail that a figure has room for.
        let (camera, frame) = whole_view(run, positions, Figure::WIDTH);
        let is_cramped = picture.shows_every_node() && picture.camera.pitch() < camera.pitch();
        if (is_cramped && has_room_for_labels) || picture.frame.width() == 0.0 {
            picture.camera = camera;
            picture.frame = frame;
        }
        let every_label = format == ImageFormat::Svg || has_room_for_labels;
        self.with_legend(Figure::round(&picture, every_label), styling)
    }

    /// The chart, once it is recorded.
    pub(super) fn chart(&self, view: ChartView, styling: Styling) -> Option<Figure> {
        let shown = self.timeline.chart(self.workbench, self.theme(styling))?;
        let size = match view {
            ChartView::Rows => shown.size(),
            ChartView::Convergence => PLOT_SIZE,
        };
        let options = ChartOptions {
            size,
            view,
            ..shown.options
        };
        let chart = Chart::new(shown.run, shown.chart_data, shown.theme, options);
        Some(Figure::chart(&chart))
    }

    /// The map, once it is drawn.
    pub(super) fn map(&self, styling: Styling) -> Option<Figure> {
        self.map.figure(self.workbench, self.theme(styling))
    }

    pub(super) fn empty_strip(&self, rounds: usize, styling: Styling) -> Strip {
        let run = self.workbench.run();
        Strip::new(
            run,
            self.workbench.positions(),
            rounds,
            self.theme(styling),
            self.overlay(),
        )
    }

    /// The frame of an animation for the round at which `run` stands.
    pub(super) fn still(&self, run: &Run, styling: Styling) -> Figure {
        let positions = self.workbench.positions();
        let bounds = Rect::around(positions.iter().copied());
        let room = Rect::new(16.0, 0.0, FILM_WIDTH - 32.0, FILM_HEIGHT);
        let mut camera = Camera::fit(bounds, spacing(positions), room, 140.0);
        // A flat network gets a flat frame, with room for captions above and below.
        let height = (bounds.height() * camera.zoom + 3.2 * camera.radius() + 76.0).round();
        camera.offset.y += (height - FILM_HEIGHT) / 2.0;
        let picture = Picture {
            run,
            unwritten: None,
            marks: &Marks::of(run),
            positions,
            camera,
            frame: Rect::new(0.0, 0.0, FILM_WIDTH, height + 14.0),
            theme: self.theme(styling),
            overlay: self.overlay(),
        };
        self.with_legend(Figure::still(&picture), styling)
    }

    /// The stretch that the wake chart shows, up to the last convergence in it.
    pub(super) fn main_rounds(&self) -> [u64; 2] {
        let Some(chart_data) = self.chart_data() else {
            return [0, self.workbench.round().max(1)];
        };
        let last = chart_data.convergences.last().copied();
        let end = last.filter(|&round| round > chart_data.from);
        [chart_data.from, end.unwrap_or(chart_data.to)]
    }

    /// The first and last of the main rounds, and between them the round on screen or else the middle change.
    pub(super) fn telling_rounds(&self) -> Vec<u64> {
        let [from, to] = self.main_rounds();
        let is_inside = |round: &u64| from < *round && *round < to;
        let rows = self.chart_data().into_iter().flat_map(|it| &it.rows);
        let mut changes: Vec<u64> = rows
            .flat_map(|row| &row.wakes)
            .filter(|wake| wake.changed)
            .map(|wake| wake.round)
            .filter(is_inside)
            .collect();
        changes.sort_unstable();
        let now = Some(self.workbench.round()).filter(is_inside);
        let middle = now.or(changes.get(changes.len() / 2).copied());
        [Some(from), middle, Some(to)]
            .into_iter()
            .flatten()
            .collect()
    }
}
