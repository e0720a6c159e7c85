//! The lab's commands. They add threads and time limits to the lab's jobs.

mod check;
mod map;
mod prove;
mod sweep;
mod table;
mod verify;
mod watch;
mod worst;

use std::io::Write;
use std::path::PathBuf;

use clap::Subcommand;

use super::console::warn;
use super::{Failure, numbers};
use crate::error::{Result, bail};
use crate::lab::Shard;
use crate::scenario::Scenario;

/// The commands that do many runs.
#[derive(Subcommand)]
pub enum Command {
    /// Run a batch that varies n, delta, M, SP or the number of faults, and print it as CSV
    Sweep(Box<sweep::Options>),
    /// Search for the start with the most rounds, wake-ups, steps or moves, and print it as a scenario
    Worst(worst::Options),
    /// Run every start and schedule of a small network, or of all up to a size
    Verify(verify::Options),
    /// Prove closure, lemmas and a potential for networks of every size, up to a degree
    Prove(prove::Options),
    /// Show all configurations of a small network, in rows by how far each is from being legitimate
    Map(map::Options),
}

impl Command {
    /// The file of `--program`.
    pub fn program(&self) -> Option<PathBuf> {
        match self {
            Self::Sweep(options) => match &options.program[..] {
                [only] => Some(only.clone()),
                _ => None,
            },
            Self::Worst(options) => options.input.program.clone(),
            Self::Verify(options) => options.input.program.clone(),
            Self::Prove(options) => options.input.program.clone(),
            Self::Map(options) => options.input.program.clone(),
        }
    }
}

pub fn run(command: Command, out: &mut dyn Write) -> Result<(), Failure> {
    match command {
        Command::Sweep(options) => options.run(out),
        Command::Worst(options) => options.run(out),
        Command::Verify(options) => options.run(out),
        Command::Prove(options) => options.run(out),
        Command::Map(options) => options.run(out),
    }
}

fn warn_of_events(scenario: &Scenario) {
    if !scenario.events.is_empty() {
        let events = numbers::counted(scenario.events.len() as u64, "event");
        warn(format_args!(
            "leaving out the scenario's {events}; for the network after them, first run \
             cicada convert INPUT --to scenario --round N"
        ));
    }
}

fn shard(text: &str) -> Result<Shard> {
    match text.split_once('/').map(|(i, n)| (i.parse(), n.parse())) {
        Some((Ok(i), Ok(n))) => Shard::new(i, n),
        _ => bail!("{text:?} is not a shard; allowed: i/n with i from 1 to n"),
    }
}
