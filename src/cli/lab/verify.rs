//! `cicada verify`.

use std::io::Write;
use std::time::Duration;

use clap::{ArgGroup, Args};

use super::watch::{Watch, is_interrupted};
use super::{check, shard, warn_of_events};
use crate::cli::console::{printable, warn};
use crate::cli::input::DEFAULT_SEED;
use crate::cli::threads::{cores, thread_count};
use crate::cli::{Failure, Input, numbers, source};
use crate::error::{Error, Result};
use crate::lab::{
    Assignment, Finding, Hunt, Job, Questions, Shard, Standing, Verdict, Verifier, Witness, drive,
    json, stop_if,
};
use crate::limits::{MAX_NODES_CHECKED, MAX_NODES_SEARCHED};
use crate::link::{self, Target};
use crate::meter::Meter;
use crate::numbers::{counted, grouped};

/// The options of `cicada verify`.
#[derive(Args)]
#[command(mut_arg("input", |input| input.required(false).required_unless_present("up_to")))]
#[command(group = ArgGroup::new("many").args(["up_to", "every_graph"]))]
pub struct Options {
    /// Print the counts, the worst cases, the claims and their witnesses as JSON
    #[arg(long)]
    json: bool,
    /// Under a daemon, find the most asynchronous rounds even above a million starts
    #[arg(long)]
    rounds: bool,
    /// Skip the program's specs, lemmas and potential
    #[arg(long)]
    no_claims: bool,
    /// Exit with 3 if there is a counterexample or a false claim
    #[arg(long)]
    fail: bool,
    /// Check every connected network of up to N nodes instead, smallest first. INPUT may be left out
    #[arg(long, value_name = "N", value_parser = checked_size)]
    up_to: Option<u32>,
    /// Check each graph of INPUT, a file in graph6 or sparse6 such as nauty's geng writes
    #[arg(long)]
    every_graph: bool,
    /// Check only the i-th of n shares of those networks, counting from 1
    #[arg(long, value_name = "i/n", value_parser = shard, requires = "many")]
    shard: Option<Shard>,
    /// How many networks to check at a time [default: one for each core]
    #[arg(long, value_name = "N", value_parser = thread_count, requires = "many")]
    threads: Option<usize>,
    /// After --up-to, search networks of up to N nodes for a counterexample. Finding none proves nothing
    #[arg(long, value_name = "N", value_parser = searched_size, requires = "up_to")]
    search_to: Option<u32>,
    /// How long that search lasts
    #[arg(long, value_name = "S", default_value = "5", allow_hyphen_values = true, value_parser = numbers::seconds, requires = "search_to")]
    seconds: Duration,
    #[command(flatten)]
    pub input: Input,
}

fn checked_size(text: &str) -> Result<u32> {
    Ok(numbers::whole(text, 1..=MAX_NODES_CHECKED.into())? as u32)
}

fn searched_size(text: &str) -> Result<u32> {
    Ok(numbers::whole(text, 1..=MAX_NODES_SEARCHED.into())? as u32)
}

/// Without the caption, which would make it longer, unless that tells how a claim breaks.
pub fn link_to(witness: &Witness) -> String {
    let mut scenario = witness.scenario.clone();
    if witness.breach.is_none() {
        scenario.caption.clear();
    }
    link::encode(&Target::Run(scenario))
}

impl Options {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let is_refuted = match self.up_to.is_some() || self.every_graph {
            true => self.check(out)?,
            false => self.verify(out)?,
        };
        if is_refuted && self.fail {
            out.flush()?;
            return Err(Failure::Refuted);
        }
        Ok(())
    }

    /// Tells whether there is a counterexample or a false claim, as does [`check`](Self::check).
    fn verify(&self, out: &mut dyn Write) -> Result<bool, Failure> {
        let prepared = self.input.checked(self.input.open()?)?;
        let scenario = &prepared.scenario;
        let questions = Questions {
            rounds: self.rounds,
            claims: !self.no_claims,
        };
        let mut verifier = Verifier::new(scenario, questions, &Meter::unlimited())?;
        warn_of_events(scenario);
        if let Some(reason) = prepared.broken_assumption() {
            warn(reason);
        }
        let status = |verifier: &Verifier| {
            let (checked, starts) = verifier.progress();
            format!("{} of {}", grouped(checked), counted(starts, "start"))
        };
        let mut watch = Watch::begin();
        drive(&mut verifier, |verifier| {
            watch.show(|| verifier.share_done(), || status(verifier));
            stop_if(is_interrupted())
        })?;
        drop(watch);
        if !verifier.is_done() {
            let reached = status(&verifier);
            return Err(Failure::Interrupted(format!(
                "interrupted after {reached}, so there is no verdict"
            )));
        }
        let result = verifier.result()?;
        let conventions = Verifier::conventions(&scenario.algorithm);
        if self.json {
            writeln!(out, "{}", json::verification(&result, &conventions)?)?;
        } else {
            for line in result.to_string().lines().chain(conventions) {
                writeln!(out, "{}", printable(line))?;
            }
            writeln!(out, "\nWitnesses, as links:")?;
            for (finding, witness) in result.witnesses() {
                writeln!(
                    out,
                    "{:<15} {}",
                    finding.title(&scenario.algorithm),
                    link_to(witness)
                )?;
            }
        }
        let is_claim_false = result.witnesses().any(|it| it.1.breach.is_some());
        Ok(result.counterexample().is_some() || is_claim_false)
    }

    fn assignment(&self) -> Result<Assignment> {
        let mut input = self.input.clone();
        let path = input.input.take_if(|_| self.every_graph);
        if !input.names_rules() {
            let option = if self.every_graph {
                "--every-graph"
            } else {
                "--up-to"
            };
            return Err(
                Error::new("name what to check, with --program, --base or --algorithm").at(option),
            );
        }
        Ok(Assignment {
            shard: self.shard.unwrap_or(Shard::WHOLE),
            checks_claims: !self.no_claims,
            file: path.as_deref().map(source::open_each).transpose()?,
            ..Assignment::up_to(&input.scenario(input.open()?)?, self.up_to.unwrap_or(0))
        })
    }

    fn check(&self, out: &mut dyn Write) -> Result<bool, Failure> {
        let mut verdict = check::check(&self.assignment()?, self.threads.unwrap_or_else(cores))?;
        let is_open = verdict.is_complete() && verdict.counterexample().is_none();
        if let Some(up_to) = self.search_to.filter(|_| is_open) {
            let seed = self.input.seed.unwrap_or(DEFAULT_SEED);
            let mut hunt = Hunt::beyond(&verdict, up_to, !self.no_claims, seed);
            check::search(&mut hunt, self.seconds)?;
            verdict = verdict.after(hunt.searched().clone());
        }
        let conventions = Verifier::conventions(&verdict.template.algorithm);
        match self.json {
            true => writeln!(out, "{}", json::check(&verdict, &conventions)?)?,
            false => write_verdict(&verdict, &conventions, out)?,
        }
        if !verdict.is_complete() || (is_interrupted() && self.search_to.is_some()) {
            out.flush()?;
            return Err(Failure::Interrupted("interrupted before the end".into()));
        }
        Ok(verdict.counterexample().is_some() || !verdict.false_claims().is_empty())
    }
}

fn write_verdict(
    verdict: &Verdict,
    conventions: &[&str],
    out: &mut dyn Write,
) -> Result<(), Failure> {
    writeln!(out, "{}", verdict.headline())?;
    let mut sentences = Vec::new();
    for line in verdict.lines() {
        sentences.push(format!("  {}: {}", line.title, line.standing.label()));
        if let (Finding::Claim(_), Standing::Broken(seen)) = (line.finding, line.standing) {
            sentences.push(format!("    {}", seen.sentence()));
        }
    }
    sentences.extend(verdict.warnings().iter().map(|it| format!("Warning: {it}")));
    sentences.extend(verdict.details());
    for sentence in sentences
        .iter()
        .map(String::as_str)
        .chain(conventions.iter().copied())
    {
        writeln!(out, "{}", printable(sentence))?;
    }
    if let Some(seen) = verdict.counterexample() {
        writeln!(
            out,
            "\nThe counterexample, as a link:\n{}",
            link_to(&seen.what)
        )?;
    }
    for (finding, seen) in verdict
        .total()
        .witnesses
        .iter()
        .filter(|it| it.0.gravity().is_none())
    {
        let title = finding.title(&verdict.template.algorithm);
        writeln!(out, "\n{title}, as a link:\n{}", link_to(&seen.what))?;
    }
    Ok(())
}
