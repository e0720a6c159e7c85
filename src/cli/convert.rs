//! `cicada convert`.

use std::io::Write;

use clap::{Args, ValueEnum};

use super::{Failure, Input, Pace, numbers};
use crate::engine::{Goal, Halt, Run};

#[derive(Args)]
pub struct Convert {
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Format,
    /// The round to show [default: the one that the scenario opens at]
    #[arg(long, value_name = "N", value_parser = numbers::round, allow_hyphen_values = true)]
    round: Option<u64>,
    #[command(flatten)]
    pace: Pace,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A scenario file with explicit nodes and edges; with --round, one that starts at that round
    Scenario,
}

impl Convert {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let mut run = self.input.run()?;
        let text = match self.to {
            Format::Scenario if self.round.is_none() => run.scenario().explicit()?.to_json(),
            Format::Scenario => self.shown(&mut run)?.snapshot()?.to_json(),
        };
        Ok(out.write_all(text.as_bytes())?)
    }

    /// Moves to the round to show. Any other round would be a wrong answer, so a spent budget fails.
    fn shown<'a>(&self, run: &'a mut Run) -> Result<&'a Run, Failure> {
        let round = self.round.unwrap_or(run.scenario().round);
        match self.pace.pursue(run, Goal::Round(round)) {
            Halt::Budget => Err(Failure::Unfinished(self.pace.exhausted(run))),
            _ => Ok(run),
        }
    }
}
