//! What each kind of export shows.

use yew::prelude::*;

use super::job::{Film, Job, StripJob};
use super::{Format, Subject, image};
use crate::engine::Run;
use crate::error::Error;
use crate::layout::spacing;
use crate::scene::figure::{Figure, Strip, whole_view};
use crate::scene::{Camera, Chart, Marks, Overlay, Picture, Rect, Swatch, Theme, legend};
use crate::ui::app::App;
use crate::ui::browser;
use crate::ui::widgets::text;

/// A preview is drawn at every change in the dialog, so it is for networks and work up to these.
const PREVIEWED_SIZE: usize = 3_000;
const PREVIEW_STEPS: u64 = 500_000;
/// With more nodes than this, no bitmap has room for their labels.
const LABELLED_NODES: usize = 2_000;
/// In CSS pixels.
const FILM_WIDTH: f64 = 800.0;
const FILM_HEIGHT: f64 = 460.0;

impl App {
    fn export_theme(&self, format: Format) -> &'static Theme {
        if self.export.on_paper || format == Format::Tikz {
            &Theme::PAPER
        } else {
            self.theme
        }
    }

    fn export_overlay(&self) -> Overlay {
        Overlay {
            heat: self.stage.heat,
            ..Overlay::default()
        }
    }

    fn swatches(&self, theme: &Theme) -> Vec<Swatch> {
        match self.export.without_legend {
            true => Vec::new(),
            false => legend(self.bench.run.description(), theme, self.stage.heat),
        }
    }

    pub(super) fn with_legend(&self, mut figure: Figure) -> Figure {
        figure.add_legend(&self.swatches(&figure.theme));
        figure
    }

    fn picture_figure(&self, format: Format) -> Figure {
        let (run, positions, overlay) = (
            &self.bench.run,
            self.bench.positions(),
            self.export_overlay(),
        );
        if format == Format::Tikz {
            return self.with_legend(Figure::on_paper(run, positions, overlay));
        }
        let mut picture = Picture {
            theme: self.export_theme(format),
            overlay,
            ..self.picture()
        };
        let every_label = format == Format::Svg || positions.len() <= LABELLED_NODES;
        // A small screen leaves out detail that a figure has room for.
        let (camera, frame) = whole_view(run, positions, Figure::WIDTH);
        let is_cramped = picture.shows_every_node() && picture.camera.pitch() < camera.pitch();
        if is_cramped && positions.len() <= LABELLED_NODES || picture.frame.width() == 0.0 {
            (picture.camera, picture.frame) = (camera, frame);
        }
        self.with_legend(Figure::round(&picture, every_label))
    }

    fn chart_figure(&self, format: Format) -> Option<Figure> {
        let (chart, axis) = self.chart()?;
        Some(Figure::chart(
            &Chart {
                theme: self.export_theme(format),
                ..chart
            },
            axis,
            self.awaits_answer(),
        ))
    }

    /// The stretch that the wake chart shows, up to the last convergence in it.
    pub(super) fn story_rounds(&self) -> [u64; 2] {
        let Some((Chart { chronicle, .. }, _)) = self.chart() else {
            return [0, self.round().max(1)];
        };
        let converged = chronicle
            .convergences
            .last()
            .copied()
            .filter(|&round| round > chronicle.from);
        [chronicle.from, converged.unwrap_or(chronicle.to)]
    }

    pub(super) fn film_stretch(&self) -> [u64; 2] {
        self.export
            .stretch
            .filter(|typed| typed.0 == self.bench.revision)
            .map_or(self.story_rounds(), |typed| typed.1)
    }

    /// Unless the user chose: the story's ends, and between them this round or else the middle change.
    pub(super) fn strip_rounds(&self) -> Vec<u64> {
        if let Some((_, rounds)) = self
            .export
            .rounds
            .as_ref()
            .filter(|typed| typed.0 == self.bench.revision)
        {
            return rounds.clone();
        }
        let [from, to] = self.story_rounds();
        let is_inside = |round: &u64| from < *round && *round < to;
        let rows = self
            .chart()
            .map_or(&[][..], |(chart, _)| &chart.chronicle.rows);
        let wakes = rows.iter().flat_map(|row| &row.wakes);
        let mut changes: Vec<u64> = wakes
            .filter(|wake| wake.changed)
            .map(|wake| wake.round)
            .filter(is_inside)
            .collect();
        changes.sort_unstable();
        let middle = Some(self.round())
            .filter(is_inside)
            .or(changes.get(changes.len() / 2).copied());
        [Some(from), middle, Some(to)]
            .into_iter()
            .flatten()
            .collect()
    }

    fn strip_job(&self, format: Format) -> StripJob {
        let (run, rounds, theme) = (
            &self.bench.run,
            self.strip_rounds(),
            self.export_theme(format),
        );
        let strip = Strip::new(
            run,
            self.bench.positions(),
            rounds.len(),
            theme,
            self.export_overlay(),
        );
        StripJob {
            cursor: run.fork(),
            rounds,
            strip,
            format,
        }
    }

    /// The frame of the film for the round at which `run` stands.
    pub(super) fn still(&self, run: &Run) -> Figure {
        let (positions, marks) = (self.bench.positions(), &Marks::of(run));
        let (bounds, spacing) = (Rect::around(positions.iter().copied()), spacing(positions));
        let mut camera = Camera::fit(
            bounds,
            spacing,
            Rect::new(16.0, 0.0, FILM_WIDTH - 32.0, FILM_HEIGHT),
            140.0,
        );
        // A flat network gets a flat frame, with room for captions above and below.
        let height = (bounds.height() * camera.zoom + 3.2 * camera.radius() + 76.0).round();
        camera.offset.y += (height - FILM_HEIGHT) / 2.0;
        let frame = Rect::new(0.0, 0.0, FILM_WIDTH, height + 14.0);
        let (theme, overlay) = (self.export_theme(Format::Png), self.export_overlay());
        self.with_legend(Figure::still(&Picture {
            run,
            marks,
            positions,
            camera,
            frame,
            theme,
            overlay,
        }))
    }

    pub(super) fn export_film(&mut self) {
        let [from, to] = self.film_stretch();
        if to <= from {
            self.export.problem = Some(format!(
                "To round: {to} is not allowed; allowed: a round after {from}"
            ));
        } else {
            self.start_job(Job::Film(Film::new(&self.bench.run, from, to)));
        }
    }

    pub(super) fn export_figure(&mut self, format: Format) {
        match self.export.subject {
            Subject::Strip => self.start_job(Job::Strip(self.strip_job(format))),
            Subject::Chart => {
                let figure = self
                    .chart_figure(format)
                    .ok_or_else(|| Error::new("it is not on screen yet"));
                if let Some(figure) = self.accept("Wake chart", figure) {
                    self.save_figure(&figure, "-wake-chart", format);
                }
            }
            _ => self.save_figure(
                &self.picture_figure(format),
                &format!("-round-{}", self.round()),
                format,
            ),
        }
    }

    pub(super) fn save_figure(&self, figure: &Figure, suffix: &str, format: Format) {
        let name = |extension| self.file_name(&format!("{suffix}.{extension}"));
        match format {
            Format::Svg => {
                browser::download(&name("svg"), "image/svg+xml", figure.to_svg().as_bytes())
            }
            Format::Tikz => browser::download(
                &name("tex"),
                "application/x-tex",
                figure.to_tikz().as_bytes(),
            ),
            Format::Png => {
                let failed = self.on(|app| app.export.problem = Some(image::TOO_LARGE.into()));
                image::download_png(figure, name("png"), failed);
            }
        }
    }

    fn preview_figure(&self) -> Option<Figure> {
        let (run, topology) = (&self.bench.run, self.bench.run.topology());
        match self.export.subject {
            Subject::Chart => self.chart_figure(Format::Svg),
            _ if topology.node_count() + topology.edge_count() > PREVIEWED_SIZE => None,
            Subject::Picture => Some(self.picture_figure(Format::Svg)),
            Subject::Strip => {
                let mut job = self.strip_job(Format::Svg);
                let is_done = (0..job.rounds.len()).any(|_| job.work(PREVIEW_STEPS));
                is_done.then(|| self.with_legend(job.strip.figure()))
            }
            Subject::Film => {
                let [from, to] = self.film_stretch();
                Film::new(run, from, to)
                    .advance(PREVIEW_STEPS)
                    .map(|run| self.still(run))
            }
        }
    }

    pub(super) fn preview(&self) -> Html {
        let Some(figure) = self.preview_figure() else {
            return text("p", "", "No preview for this one.");
        };
        let source = format!(
            "data:image/svg+xml,{}",
            String::from(js_sys::encode_uri_component(&figure.to_svg()))
        );
        html! { <img alt="Preview" src={source} style={format!("background:{}", figure.theme.background)} /> }
    }
}
