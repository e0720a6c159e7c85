//! The export dialog: figures of the run, and its data.

mod figures;
mod format;
mod job;

pub use figures::FigureSource;
pub use format::{DataFormat, ImageFormat};
pub use job::MOST_FRAMES;

use super::effect::{AnimationEffect, Effect, Outbox, Timer};
use super::storage::VisitId;
use super::{Deadline, Host};
use crate::error::{Error, Result, bail};
use crate::formats::write::{self, Trace};
use crate::limits::MAX_ROUND;
use crate::numbers::{grouped, in_ascii, whole};
use crate::scene::ChartView;
use crate::scene::figure::{Figure, Strip};
use figures::Styling;
use job::{Animation, ExportJob, StripJob};

/// An export runs in slices of this long, on a timer, so that it goes on in a hidden tab.
const SLICE_MS: f64 = 25.0;
/// A preview is drawn at every change in the dialog, so it is for networks and work up to these.
const PREVIEWED_SIZE: usize = 3_000;
const PREVIEW_BUDGET: u64 = 500_000;

/// What a figure shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FigureKind {
    #[default]
    Picture,
    Chart(ChartView),
    Strip,
    Animation,
    Map,
}

/// From the export dialog.
#[derive(Clone, Debug, PartialEq)]
pub enum ExportCommand {
    Choose(FigureKind),
    OnPaper(bool),
    WithLegend(bool),
    SetStripRounds(Vec<u64>),
    SetAnimationStart(u64),
    SetAnimationEnd(u64),
    SaveImage(ImageFormat),
    SaveAnimation,
    SaveData(DataFormat),
    Cancel,
    /// The browser could not make an image.
    DrawingFailed,
}

/// Rounds that the user typed. They hold until something else is opened.
#[derive(Default)]
struct TypedRounds {
    visit: Option<VisitId>,
    strip: Option<Vec<u64>>,
    animation: Option<[u64; 2]>,
}

/// The dialog's choices, and the export under way.
pub struct Export {
    outbox: Outbox,
    kind: FigureKind,
    styling: Styling,
    typed: TypedRounds,
    /// With the workbench's revision, since another run cancels it.
    job: Option<(ExportJob, u64)>,
    /// The page's notices would lie behind the dialog.
    problem: Option<String>,
}

impl Export {
    pub fn new(outbox: Outbox) -> Self {
        Self {
            outbox,
            kind: FigureKind::default(),
            styling: Styling {
                on_paper: false,
                with_legend: true,
            },
            typed: TypedRounds::default(),
            job: None,
            problem: None,
        }
    }

    pub fn kind(&self) -> FigureKind {
        self.kind
    }

    pub fn is_on_paper(&self) -> bool {
        self.styling.on_paper
    }

    pub fn has_legend(&self) -> bool {
        self.styling.with_legend
    }

    pub fn problem(&self) -> Option<&str> {
        self.problem.as_deref()
    }

    /// What is under way, and the share of it that is done.
    pub fn progress(&self) -> Option<(String, f64)> {
        self.job.as_ref().map(|(job, _)| job.progress())
    }

    pub fn follow(&mut self, visit: VisitId) {
        if self.typed.visit != Some(visit) {
            self.typed = TypedRounds {
                visit: Some(visit),
                ..TypedRounds::default()
            };
        }
    }

    pub fn strip_rounds(&self, source: &FigureSource) -> Vec<u64> {
        let typed = self.typed.strip.clone();
        typed.unwrap_or_else(|| source.telling_rounds())
    }

    /// The first and the last round of the animation.
    pub fn animation_rounds(&self, source: &FigureSource) -> [u64; 2] {
        let typed = self.typed.animation;
        typed.unwrap_or_else(|| source.main_rounds())
    }

    /// Nothing if it would take too long to draw.
    pub fn preview(&self, source: &FigureSource) -> Option<Figure> {
        match self.kind {
            FigureKind::Chart(view) => source.chart(view, self.styling),
            FigureKind::Map => source.map(self.styling),
            _ if source.workbench.size() > PREVIEWED_SIZE => None,
            FigureKind::Picture => Some(source.picture(ImageFormat::Svg, self.styling)),
            FigureKind::Strip => {
                let mut job = self.strip_job(ImageFormat::Svg, source);
                let is_done = (0..Strip::MAX_ROUNDS).any(|_| job.work(PREVIEW_BUDGET));
                is_done.then(|| source.with_legend(job.figure(), self.styling))
            }
            FigureKind::Animation => {
                let mut animation =
                    Animation::new(source.workbench.run(), self.animation_rounds(source));
                Some(source.still(animation.advance(PREVIEW_BUDGET)?, self.styling))
            }
        }
    }

    pub fn apply(&mut self, command: ExportCommand, source: &FigureSource, host: &dyn Host) {
        self.problem = None;
        match self.try_apply(command, source) {
            Ok(Some(job)) => {
                self.cancel();
                self.job = Some((job, source.workbench.revision()));
                self.work(source, host);
            }
            Ok(None) => {}
            Err(error) => self.problem = Some(error.to_string()),
        }
    }

    /// Gives a job, if the command needs one.
    fn try_apply(
        &mut self,
        command: ExportCommand,
        source: &FigureSource,
    ) -> Result<Option<ExportJob>> {
        let [from, to] = self.animation_rounds(source);
        match command {
            ExportCommand::Choose(kind) => self.kind = kind,
            ExportCommand::OnPaper(on) => self.styling.on_paper = on,
            ExportCommand::WithLegend(on) => self.styling.with_legend = on,
            ExportCommand::SetStripRounds(rounds) => self.typed.strip = Some(rounds),
            ExportCommand::SetAnimationStart(from) => {
                self.typed.animation = Some([from, to]);
            }
            ExportCommand::SetAnimationEnd(to) => {
                self.typed.animation = Some([from, to]);
            }
            ExportCommand::SaveImage(format) => return self.save_image(format, source),
            ExportCommand::SaveAnimation if to <= from => {
                let unit = source.workbench.run().unit();
                bail!("To {unit}: {to} is not allowed; allowed: a {unit} after {from}");
            }
            ExportCommand::SaveAnimation => {
                let animation = Animation::new(source.workbench.run(), [from, to]);
                return Ok(Some(ExportJob::Animation(Box::new(animation))));
            }
            ExportCommand::SaveData(format) => return Ok(self.save_data(format, source)),
            ExportCommand::Cancel => self.cancel(),
            ExportCommand::DrawingFailed => {
                self.cancel();
                bail!("This browser could not draw so large an image. Try SVG.");
            }
        }
        Ok(None)
    }

    pub fn cancel(&mut self) {
        self.job = None;
        self.outbox.send(Effect::Animation(AnimationEffect::Clear));
    }

    fn save_image(&self, format: ImageFormat, source: &FigureSource) -> Result<Option<ExportJob>> {
        let styling = self.styling.suited_to(format);
        let (figure, suffix) = match self.kind {
            FigureKind::Strip => {
                return Ok(Some(ExportJob::Strip(Box::new(
                    self.strip_job(format, source),
                ))));
            }
            FigureKind::Chart(view) => {
                let absent =
                    || Error::new("The chart is still being worked out. Try again in a moment.");
                let suffix = match view {
                    ChartView::Rows => "-wake-chart",
                    ChartView::Convergence => "-convergence",
                };
                (
                    source.chart(view, styling).ok_or_else(absent)?,
                    suffix.into(),
                )
            }
            FigureKind::Map => {
                let absent = || Error::new("There is no map on screen to export.");
                (source.map(styling).ok_or_else(absent)?, "-map".into())
            }
            FigureKind::Picture | FigureKind::Animation => {
                (source.picture(format, styling), source.round_suffix())
            }
        };
        self.save_figure(figure, source.file_name(&suffix), format);
        Ok(None)
    }

    fn strip_job(&self, format: ImageFormat, source: &FigureSource) -> StripJob {
        let rounds = self.strip_rounds(source);
        let strip = source.empty_strip(rounds.len(), self.styling.suited_to(format));
        StripJob::new(source.workbench.run(), rounds, strip, format)
    }

    fn save_figure(&self, figure: Figure, stem: String, format: ImageFormat) {
        let outbox = &self.outbox;
        match format {
            ImageFormat::Svg => outbox.download(stem + ".svg", "image/svg+xml", figure.to_svg()),
            ImageFormat::Tikz => {
                outbox.download(stem + ".tex", "application/x-tex", figure.to_tikz())
            }
            ImageFormat::Png => outbox.send(Effect::DownloadPng {
                name: stem + ".png",
                figure: Box::new(figure),
            }),
        }
    }

    fn save_data(&self, format: DataFormat, source: &FigureSource) -> Option<ExportJob> {
        let run = source.workbench.run();
        let positions = source.workbench.positions();
        let (ending, media_type, text) = match format {
            DataFormat::Dot => (".dot", "text/vnd.graphviz", write::dot(run, positions)),
            DataFormat::GraphMl => (
                ".graphml",
                "application/graphml+xml",
                write::graphml(run, positions),
            ),
            DataFormat::EdgeList => (".edgelist", "text/plain", write::edge_list(run)),
            DataFormat::NodesCsv => ("-nodes.csv", "text/csv", write::nodes_csv(run)),
            DataFormat::Report => (
                "-report.json",
                "application/json",
                format!("{}\n", run.report()),
            ),
            DataFormat::TraceCsv => {
                // Nobody has woken by round 0, so the trace then tells the whole story.
                let last = match source.workbench.round() {
                    0 => source.main_rounds()[1],
                    round => round,
                };
                return Some(ExportJob::Trace(Box::new(Trace::until(run, last))));
            }
        };
        let name = source.file_name(&source.round_suffix()) + ending;
        self.outbox.download(name, media_type, text);
        None
    }

    /// Does a slice of the export under way.
    pub fn work(&mut self, source: &FigureSource, host: &dyn Host) {
        let Some((mut job, revision)) = self.job.take() else {
            return;
        };
        if revision != source.workbench.revision() {
            return self.cancel();
        }
        let deadline = Deadline::after(SLICE_MS, host);
        if job.work(source, self.styling, &self.outbox, deadline) {
            self.finish(job, source);
        } else {
            self.job = Some((job, revision));
            self.outbox.send(Effect::SetTimer(Timer::Export, 0));
        }
    }

    fn finish(&mut self, job: ExportJob, source: &FigureSource) {
        match job {
            ExportJob::Trace(trace) => {
                let (csv, notice) = trace.finish();
                self.outbox
                    .download(source.file_name("-trace.csv"), "text/csv", csv);
                self.problem = notice;
            }
            ExportJob::Strip(job) => {
                let format = job.format();
                let figure = source.with_legend(job.figure(), self.styling);
                self.save_figure(figure, source.file_name("-strip"), format);
            }
            ExportJob::Animation(animation) => {
                let [from, to] = animation.rounds();
                let last = animation.round();
                let name = source.file_name(&format!("-rounds-{from}-to-{last}.gif"));
                self.outbox
                    .send(Effect::Animation(AnimationEffect::Download { name }));
                if last < to {
                    self.problem = Some(format!(
                        "The animation stops at round {}, at the limit of {MOST_FRAMES} frames.",
                        grouped(last)
                    ));
                }
            }
        }
    }
}

/// The rounds of a strip, from a list as typed.
pub fn parse_rounds(typed: &str) -> Result<Vec<u64>> {
    let mut rounds = Vec::new();
    for word in in_ascii(typed)
        .split([',', ';', ' '])
        .filter(|it| !it.is_empty())
    {
        rounds.push(whole(word, 0..=MAX_ROUND)?);
    }
    rounds.sort_unstable();
    rounds.dedup();
    if !(1..=Strip::MAX_ROUNDS).contains(&rounds.len()) {
        bail!(
            "{} were given; allowed: 1 to {}, as in 0, 5, 40",
            rounds.len(),
            Strip::MAX_ROUNDS
        );
    }
    Ok(rounds)
}
