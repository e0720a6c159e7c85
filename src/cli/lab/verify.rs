//! `cicada verify`.

use std::io::Write;

use clap::Args;

use super::{SLICE, shard, warn_of_events};
use crate::cli::console::{Progress, printable, warn};
use crate::cli::{Failure, Input, numbers};
use crate::error::{Error, Result};
use crate::lab::{Check, Shard, Verifier, Witness, json};
use crate::limits::MAX_NODES_CHECKED;
use crate::link::{self, Target};

/// The options of `cicada verify`.
#[derive(Args)]
#[command(mut_arg("input", |input| input.required(false).required_unless_present("up_to")))]
pub struct Options {
    /// Print the counts, the worst cases and their witnesses as JSON
    #[arg(long)]
    json: bool,
    /// Under a daemon, find the most asynchronous rounds even above a million starts
    #[arg(long)]
    rounds: bool,
    /// Check every connected network of up to N nodes instead, smallest first. INPUT may be left out
    #[arg(long, value_name = "N", value_parser = size)]
    up_to: Option<u32>,
    /// Check only the i-th of n shares of those networks, counting from 1
    #[arg(long, value_name = "i/n", value_parser = shard, requires = "up_to")]
    shard: Option<Shard>,
    #[command(flatten)]
    pub input: Input,
}

fn size(text: &str) -> Result<u32> {
    Ok(numbers::whole(text, 1..=MAX_NODES_CHECKED.into())? as u32)
}

/// Without the caption, which would make it longer.
fn link_to(witness: &Witness) -> String {
    let mut scenario = witness.scenario.clone();
    scenario.caption.clear();
    link::encode(&Target::Run(scenario))
}

impl Options {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        match self.up_to {
            Some(up_to) => self.check(up_to, out),
            None => self.verify(out),
        }
    }

    fn verify(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let run = self.input.run()?;
        let mut verifier = Verifier::with_rounds(run.scenario(), self.rounds)?;
        let mut progress = Progress::new();
        warn_of_events(run.scenario());
        if let Some(reason) = &run.description().broken_assumption {
            warn(reason);
        }
        while !verifier.is_done() {
            verifier.work(SLICE)?;
            let (checked, starts) = verifier.progress();
            progress.show(format_args!("verifying: {checked} of {starts} starts"));
        }
        drop(progress);
        let result = verifier.result();
        let conventions = Verifier::conventions(&run.scenario().algorithm);
        if self.json {
            return Ok(writeln!(
                out,
                "{}",
                json::verification(&result, &conventions)
            )?);
        }
        for line in result.to_string().lines().chain(conventions) {
            writeln!(out, "{}", printable(line))?;
        }
        writeln!(out, "\nWitnesses, as links:")?;
        for (finding, witness) in result.witnesses() {
            writeln!(out, "{:<16}{}", finding.title(), link_to(witness))?;
        }
        Ok(())
    }

    fn check(&self, up_to: u32, out: &mut dyn Write) -> Result<(), Failure> {
        let input = &self.input;
        let names_rules =
            input.program.is_some() || input.algorithm.is_some() || input.base.is_some();
        if input.input.is_none() && !names_rules {
            let message = "--up-to: name what to check, with --program, --base or --algorithm";
            return Err(Error::new(message).into());
        }
        let template = input.scenario(input.open()?)?;
        let mut check = Check::new(&template, up_to, self.shard.unwrap_or(Shard::WHOLE))?;
        let mut progress = Progress::new();
        while !check.is_done() {
            check.work(SLICE)?;
            let (size, networks) = (check.verdict().reached, check.verdict().networks);
            progress.show(format_args!(
                "checking {size} nodes: {networks} networks done"
            ));
        }
        drop(progress);
        let conventions = Verifier::conventions(&template.algorithm);
        if self.json {
            return Ok(writeln!(out, "{}", json::check(&check, &conventions))?);
        }
        writeln!(out, "{}", check.verdict().headline())?;
        let details = check.verdict().details();
        for line in details.iter().map(String::as_str).chain(conventions) {
            writeln!(out, "{}", printable(line))?;
        }
        if let Some(witness) = check.counterexample() {
            writeln!(
                out,
                "\nThe counterexample, as a link:\n{}",
                link_to(witness)
            )?;
        }
        Ok(())
    }
}
