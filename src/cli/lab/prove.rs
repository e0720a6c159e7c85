//! `cicada prove`.

use std::io::Write;
use std::time::{Duration, Instant};

use clap::Args;

use super::verify::link_to;
use super::watch::{catch_interrupt, is_interrupted};
use crate::cli::console::{Progress, printable};
use crate::cli::threads::{in_order, thread_count};
use crate::cli::{Failure, Input, numbers};
use crate::error::{Error, Result};
use crate::lab::prove::{
    Budget, Conjecture, DEFAULT_DEGREE, DEFAULT_SECONDS, Decision, Proof, Property,
};
use crate::lab::{Finding, Standing, Verifier};
use crate::limits::MAX_DEGREE_PROVED;
use crate::meter::Meter;

/// The options of `cicada prove`.
#[derive(Args)]
#[command(mut_arg("input", |input| input.required(false)))]
pub struct Options {
    /// The most neighbors that a node may have
    #[arg(long, value_name = "N", default_value_t = DEFAULT_DEGREE, allow_hyphen_values = true, value_parser = degree)]
    degree: u32,
    /// How long one statement may take, before it is left unknown [default: 60]
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = numbers::seconds)]
    seconds: Option<Duration>,
    /// Print each statement's result, with its witness or its reason, as JSON
    #[arg(long)]
    json: bool,
    /// Exit with 3 if a statement is refuted
    #[arg(long)]
    fail: bool,
    /// How many statements to work on at a time [default: one for each core]
    #[arg(long, value_name = "N", value_parser = thread_count)]
    threads: Option<usize>,
    #[command(flatten)]
    pub input: Input,
}

fn degree(text: &str) -> Result<u32> {
    Ok(numbers::whole(text, 1..=MAX_DEGREE_PROVED.into())? as u32)
}

/// Nothing if the user has interrupted it.
fn decide(conjecture: &Conjecture, property: Property, time: Duration) -> Option<Decision> {
    let began = Instant::now();
    let budget = Budget {
        meter: &Meter::unlimited(),
        is_spent: &|| began.elapsed() >= time || is_interrupted(),
    };
    let decision = (!is_interrupted()).then(|| conjecture.decide(property, budget));
    decision.filter(|it| it.holds().is_some() || !is_interrupted())
}

impl Options {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        if !self.input.names_rules() {
            let message = "name what to prove, with --program, --base or --algorithm";
            return Err(Error::new(message).into());
        }
        let scenario = self.input.scenario(self.input.open()?)?;
        let proof = self.prove(Conjecture::new(&scenario, self.degree)?)?;
        let conventions = Verifier::conventions(&proof.conjecture.template.algorithm);
        match self.json {
            true => writeln!(out, "{}", proof.to_json(&conventions)?)?,
            false => write_proof(&proof, &conventions, out)?,
        }
        out.flush()?;
        if is_interrupted() {
            return Err(Failure::Interrupted("interrupted before the end".into()));
        }
        match self.fail && proof.refutations().next().is_some() {
            true => Err(Failure::Refuted),
            false => Ok(()),
        }
    }

    fn prove(&self, conjecture: Conjecture) -> Result<Proof, Failure> {
        catch_interrupt();
        let time = self
            .seconds
            .unwrap_or(Duration::from_secs(DEFAULT_SECONDS.into()));
        let (properties, mut progress) = (conjecture.properties(), Progress::new());
        let (count, mut proof) = (properties.len() as u64, Proof::begin(conjecture.clone()));
        let work = move |index: u64| {
            let property = properties[index as usize];
            Some((property, decide(&conjecture, property, time)?))
        };
        let mut take = |decided: Option<(Property, Decision)>| {
            proof.decisions.extend(decided);
            Ok(())
        };
        let mut show = |done| progress.show(format_args!("proving: {done} of {count} statements"));
        show(0);
        in_order(count, self.threads, work, &mut take, &mut show)?;
        Ok(proof)
    }
}

fn write_proof(proof: &Proof, conventions: &[&str], out: &mut dyn Write) -> Result<(), Failure> {
    let mut sentences = vec![proof.headline()];
    for line in proof.lines(None) {
        sentences.push(format!("  {}: {}", line.title, line.standing.label()));
        let seen = match line.standing {
            // The line on convergence shares the witness of a later one.
            Standing::Broken(seen) if line.finding != Finding::Livelock => Some(seen.sentence()),
            _ => None,
        };
        sentences.extend(seen.or(line.note).map(|it| format!("    {it}")));
    }
    sentences.extend(proof.details());
    for sentence in sentences
        .iter()
        .map(String::as_str)
        .chain(conventions.iter().copied())
    {
        writeln!(out, "{}", printable(sentence))?;
    }
    for (property, seen) in proof.refutations() {
        let title = Finding::from(property).title(&proof.conjecture.template.algorithm);
        writeln!(out, "\n{title}, as a link:\n{}", link_to(&seen.what))?;
    }
    Ok(())
}
