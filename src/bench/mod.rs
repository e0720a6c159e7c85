//! The native half of `make bench`. Each call takes one measurement and prints it as JSON.

mod budget;
mod engine;
mod proofs;
mod scale;

use std::process::ExitCode;
use std::time::Instant;

use serde_json::Value;

use crate::error::{Error, Result, bail};
use crate::scenario::Scenario;

/// Takes a measurement's name, a scenario as JSON, and that measurement's numbers.
pub fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match measure(&arguments) {
        Ok(figures) => {
            println!("{figures}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn measure(arguments: &[String]) -> Result<Value> {
    let [name, scenario, numbers @ ..] = arguments else {
        bail!("usage: NAME SCENARIO NUMBER...")
    };
    let scenario = Scenario::from_json(scenario)?;
    let number = |text: &String| {
        text.parse()
            .map_err(|_| Error::new(format!("{text:?} is not a number")))
    };
    let numbers = numbers.iter().map(number).collect::<Result<Vec<u64>>>()?;
    match (name.as_str(), numbers.as_slice()) {
        ("converge", &[prefix]) => engine::converge(&scenario, prefix),
        ("rounds", &[rounds]) => engine::rounds(&scenario, rounds),
        ("steps", &[steps]) => engine::steps(&scenario, steps),
        ("verify", []) => proofs::verify(&scenario),
        ("spend-on-run", &[units]) => budget::run(&scenario, units),
        ("spend-on-verify", &[units]) => budget::verify(&scenario, units),
        ("spend-on-check", &[units]) => budget::check(&scenario, units),
        ("spend-on-search", &[units]) => budget::search(&scenario, units),
        ("jump", &[rounds, jumps]) => engine::jump(&scenario, rounds, jumps),
        ("changes", &[from, to]) => engine::changes(&scenario, from, to),
        ("memory", []) => scale::memory(&scenario),
        ("edges", []) => scale::edges(&scenario),
        ("stages", []) => scale::stages(&scenario),
        _ => bail!("{name:?} with {} numbers is no measurement", numbers.len()),
    }
}

/// The result of `work`, and the seconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The largest resident size so far. Only Linux tells it.
fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.split_whitespace().next()?.parse::<u64>().ok()?)
}
