//! `cicada verify`.

use std::io::Write;

use clap::Args;

use super::watch::watch;
use super::{shard, warn_of_events};
use crate::cli::console::{printable, warn};
use crate::cli::{Failure, Input, numbers};
use crate::error::{Error, Result};
use crate::lab::{Check, Job, Shard, Verifier, Witness, json};
use crate::limits::MAX_NODES_CHECKED;
use crate::link::{self, Target};
use crate::meter::Meter;
use crate::numbers::{counted, grouped};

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
        let prepared = self.input.checked(self.input.open()?)?;
        let scenario = &prepared.scenario;
        let mut verifier = Verifier::new(scenario, self.rounds, &Meter::unlimited())?;
        warn_of_events(scenario);
        if let Some(reason) = &prepared.description().broken_assumption {
            warn(reason);
        }
        let status = |verifier: &Verifier| {
            let (checked, starts) = verifier.progress();
            format!("{} of {}", grouped(checked), counted(starts, "start"))
        };
        watch(&mut verifier, Verifier::share_done, status)?;
        if !verifier.is_done() {
            let reached = status(&verifier);
            return Err(Failure::Interrupted(format!(
                "interrupted after {reached}, so there is no verdict"
            )));
        }
        let result = verifier.result()?;
        let conventions = Verifier::conventions(&scenario.algorithm);
        if self.json {
            let report = json::verification(&result, &conventions)?;
            return Ok(writeln!(out, "{report}")?);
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
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let mut check = Check::new(&template, up_to, shard, &Meter::unlimited())?;
        watch(&mut check, Check::share_done, |check| {
            let verdict = check.verdict();
            let networks = counted(verdict.networks, "network");
            format!(
                "at {}, after {networks}",
                counted(verdict.reached.into(), "node")
            )
        })?;
        self.write_verdict(&check, &Verifier::conventions(&template.algorithm), out)?;
        if !check.is_done() {
            out.flush()?;
            return Err(Failure::Interrupted("interrupted before the end".into()));
        }
        Ok(())
    }

    fn write_verdict(
        &self,
        check: &Check,
        conventions: &[&str],
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        if self.json {
            return Ok(writeln!(out, "{}", json::check(check, conventions)?)?);
        }
        writeln!(out, "{}", check.verdict().headline())?;
        let details = check.verdict().details();
        for line in details
            .iter()
            .map(String::as_str)
            .chain(conventions.iter().copied())
        {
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
