//! `cicada convert`.

use std::io::Write;
use std::sync::Arc;

use clap::{Args, ValueEnum};

use super::console::{Progress, warn};
use super::pace::SLICE;
use super::{Failure, Input, Pace, numbers};
use crate::engine::{Goal, Halt, PreparedScenario, Run};
use crate::error::Error;
use crate::formats::write::{self, Trace};
use crate::language::Program;
use crate::library::programs;
use crate::network::Point;
use crate::scenario::Scenario;
use crate::scene::figure::Figure;
use crate::scene::{self, Overlay, Theme, legend};

/// With this many nodes and edges, pdflatex uses nearly all of its default memory.
const TEX_CAPACITY: usize = 7_000;

/// The options of `cicada convert`.
#[derive(Args)]
pub struct Convert {
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Format,
    /// The round to show [default: the one that the scenario opens at]
    #[arg(long, value_name = "N", value_parser = numbers::round, allow_hyphen_values = true)]
    round: Option<u64>,
    /// Add a legend to an SVG or TikZ picture
    #[arg(long)]
    legend: bool,
    #[command(flatten)]
    pace: Pace,
    #[command(flatten)]
    pub input: Input,
}

/// What `--to` can name.
#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A scenario file with explicit nodes and edges; with --round, one that starts at that round
    Scenario,
    /// The network with its state, for Graphviz
    Dot,
    /// The network with its state, for NetworkX, Gephi and igraph
    Graphml,
    /// Two ids a line, with the state in comments
    Edgelist,
    /// The picture of the round, for slides and web pages
    Svg,
    /// The picture of the round, as a LaTeX document
    Tikz,
    /// A row for each node
    Csv,
    /// A row for each wake-up or move so far, as CSV; a scenario that opens at round 0 is run to its end
    Trace,
    /// The text of the program, as a .cicada file
    Program,
    /// The program, typeset as a LaTeX document
    Latex,
}

impl Convert {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let text = self.pace.metered(|meter| {
            let prepared = self.input.prepare(self.input.open()?, meter)?;
            self.text(prepared)
        })?;
        Ok(out.write_all(text.as_bytes())?)
    }

    fn text(&self, prepared: PreparedScenario) -> Result<String, Failure> {
        let scenario = &prepared.scenario;
        Ok(match self.to {
            Format::Scenario if self.round.is_none() => {
                let scenario = scenario.clone();
                drop(prepared);
                scenario.explicit()?.to_json()
            }
            Format::Scenario => {
                if (scenario.algorithm.draws() || scenario.has_choice()) && self.round > Some(0) {
                    warn(
                        "draws depend on the round, so from here this start will draw differently",
                    );
                }
                self.shown(prepared)?.snapshot()?.to_json()
            }
            Format::Program => program_of(scenario)?.source().into(),
            Format::Latex => write::latex(&*program_of(scenario)?),
            Format::Dot => drawn(&self.shown(prepared)?, write::dot),
            Format::Graphml => drawn(&self.shown(prepared)?, write::graphml),
            Format::Edgelist => write::edge_list(&self.shown(prepared)?),
            Format::Svg => self.figure(&self.shown(prepared)?).to_svg(),
            Format::Tikz => self.tikz(&self.shown(prepared)?),
            Format::Csv => write::nodes_csv(&self.shown(prepared)?),
            Format::Trace if self.round.is_none() && scenario.round == 0 => {
                trace(&self.reach(prepared, Goal::End)?)?
            }
            Format::Trace => trace(&self.shown(prepared)?)?,
        })
    }

    fn figure(&self, run: &Run) -> Figure {
        let mut figure = Figure::on_paper(run, &scene::positions(run), Overlay::default());
        if self.legend {
            figure.add_legend(&legend(
                run.description(),
                &Theme::PAPER,
                figure.detail(),
                false,
            ));
        }
        figure
    }

    fn tikz(&self, run: &Run) -> String {
        if run.topology().node_count() + run.topology().edge_count() > TEX_CAPACITY {
            warn("a picture this large may exhaust pdflatex's memory; use lualatex, or --to svg");
        }
        self.figure(run).to_tikz()
    }

    /// The run at the round to show.
    fn shown(&self, prepared: PreparedScenario) -> Result<Run, Failure> {
        let round = self.round.unwrap_or(prepared.scenario.round);
        self.reach(prepared, Goal::Round(round))
    }

    /// Any other round would be a wrong answer, so a spent budget fails.
    fn reach(&self, prepared: PreparedScenario, goal: Goal) -> Result<Run, Failure> {
        let mut run = Run::start(prepared)?;
        if self.pace.pursue(&mut run, goal)? == Halt::Budget {
            return Err(Failure::Unfinished(self.pace.exhausted(&run)));
        }
        if let Some(failure) = run.failure() {
            warn(format_args!(
                "this is {} {}, since the run fails {}",
                run.unit(),
                run.round(),
                failure.tell(run.unit())
            ));
        }
        Ok(run)
    }
}

/// The scenario's program, or the text of its built-in algorithm or base.
fn program_of(scenario: &Scenario) -> Result<Arc<Program>, Error> {
    let algorithm = &scenario.algorithm;
    match algorithm.rules() {
        Some(program) => Ok(program.clone()),
        None => Program::compile(programs::text_of(algorithm).unwrap_or_default()),
    }
}

/// Writes a format that holds positions, which may take a layout.
fn drawn(run: &Run, write: fn(&Run, &[Point]) -> String) -> String {
    write(run, &scene::positions(run))
}

fn trace(run: &Run) -> Result<String, Error> {
    let mut trace = Trace::new(run);
    let mut progress = Progress::new();
    while !trace.work(SLICE) {
        run.meter().check()?;
        progress.show(format_args!("tracing: {:.0}%", 100.0 * trace.progress()));
    }
    drop(progress);
    let (csv, notice) = trace.finish();
    if let Some(notice) = notice {
        warn(notice);
    }
    Ok(csv)
}
