//! The command line. Results go to standard output, and all else to standard error.

mod console;
mod convert;
mod examples;
mod grade;
mod input;
mod lab;
mod numbers;
mod pace;
mod program;
mod share;
mod source;
mod summary;
mod threads;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};

use crate::engine::{Goal, Halt, Run};
use crate::meter::Meter;
use console::Failure;
use input::Input;
use pace::Pace;
#[cfg(test)]
pub use program::render;

const EXAMPLES: &str = "\
Examples:
  cicada run example:mis                            run a built-in example to its end
  cicada run grid:100 --algorithm matching          run on a generated network
  cicada run network.gml --start alike --json       run on your own graph
  cicada run ring:9 --program mine.cicada           run your own algorithm
  cicada run ring:5 --base dijkstra-ring            run a classic under a daemon
  cicada verify --program mine.cicada --up-to 4     check it on all small networks, or refute it
  cicada prove --base hsu-huang --degree 4          prove it for networks of every size
  cicada map ring:3 --base dijkstra-ring --to svg   draw all its configurations
  cicada grade exercise:independent-set *.json      check homework
  cicada run scenario.json --round 1e12             report any round
  cicada link scenario.json --round 40              make a link that opens at round 40
  cicada convert ring:8 --to scenario > ring.json   write a scenario file to edit

Exit status: 0 for any result, a livelock or a failed round included; 2 for bad input; 1 if the work could not be finished; 3 if verify or prove, with --fail, finds a counterexample or a false claim.";

/// Simulates self-stabilizing algorithms whose nodes sleep.
#[derive(Parser)]
#[command(name = "cicada", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Every command. The comments on the variants are the help.
#[derive(Subcommand)]
enum Command {
    /// Run to the first legitimate configuration after the last event, or to a given round
    Run(Report),
    /// Print a link that opens the scenario in the page
    Link(share::Share),
    /// Write the scenario, or one round of its run, in another format
    Convert(convert::Convert),
    /// List the built-in examples, lessons and exercises
    Examples,
    /// Check students' answers to an exercise, and print the verdicts as CSV
    Grade(grade::Options),
    #[command(flatten)]
    Lab(lab::Command),
}

impl Command {
    /// The file of `--program`.
    fn program(&self) -> Option<PathBuf> {
        match self {
            Self::Run(report) => report.input.program.clone(),
            Self::Link(share) => share.input.program.clone(),
            Self::Convert(convert) => convert.input.program.clone(),
            Self::Examples | Self::Grade(_) => None,
            Self::Lab(command) => command.program(),
        }
    }
}

/// The options of `cicada run`.
#[derive(Args)]
struct Report {
    /// Report this round, up to 1e15
    #[arg(long, value_name = "N", value_parser = numbers::round, allow_hyphen_values = true)]
    round: Option<u64>,
    /// Print every node's state and the measures as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pace: Pace,
    #[command(flatten)]
    input: Input,
}

impl Report {
    fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let report = self.pace.metered(|meter| self.report(meter))?;
        Ok(out.write_all(&report)?)
    }

    fn report(&self, meter: &Meter) -> Result<Vec<u8>, Failure> {
        let mut run = Run::start(self.input.prepare(self.input.open()?, meter)?)?;
        let goal = self.round.map_or(Goal::End, Goal::Round);
        let stopped_early = self.pace.pursue(&mut run, goal)? == Halt::Budget;
        if stopped_early {
            console::warn(self.pace.exhausted(&run));
        }
        let mut report = Vec::new();
        if self.json {
            writeln!(report, "{}", run.report_with(stopped_early))?;
        } else {
            summary::write(&mut report, &run, stopped_early)?;
        }
        Ok(report)
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    let program = command.program();
    let out = &mut BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let done = match command {
        Command::Run(report) => report.run(out),
        Command::Link(share) => share.run(out),
        Command::Convert(convert) => convert.run(out),
        Command::Examples => examples::list(out),
        Command::Grade(options) => options.run(out),
        Command::Lab(command) => lab::run(command, out),
    };
    match done.and_then(|()| Ok(out.flush()?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(program.as_deref()),
    }
}
