//! `cicada verify`.

use std::io::Write;

use clap::Args;

use super::{SLICE, warn_of_events};
use crate::cli::console::Progress;
use crate::cli::{Failure, Input};
use crate::lab::Verifier;
use crate::link::{self, Target};

/// The options of `cicada verify`.
#[derive(Args)]
pub struct Options {
    /// Print the counts, the worst cases and their witnesses as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pub input: Input,
}

impl Options {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let run = self.input.run()?;
        let mut verifier = Verifier::new(run.scenario())?;
        let mut progress = Progress::new();
        warn_of_events(run.scenario());
        while !verifier.is_done() {
            verifier.work(SLICE)?;
            let (checked, starts) = verifier.progress();
            progress.show(format_args!("verifying: {checked} of {starts} starts"));
        }
        drop(progress);
        let result = verifier.result();
        if self.json {
            return Ok(writeln!(out, "{}", result.to_json())?);
        }
        writeln!(out, "{result}\n\nWitnesses, as links:")?;
        for (finding, witness) in result.witnesses() {
            let mut scenario = witness.scenario.clone();
            scenario.caption.clear();
            writeln!(
                out,
                "{:<16}{}",
                finding.title(),
                link::encode(&Target::Run(scenario))
            )?;
        }
        Ok(())
    }
}
