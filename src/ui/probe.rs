//! Entry points for scripts: tests and benchmarks reach the wasm engine through these.

use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;

use super::browser::BrowserHost;
use crate::algorithms::CATALOG;
use crate::app::Host;
use crate::app::player::SLICE;
use crate::engine::{Goal, Halt, Run};
use crate::error::Error;
use crate::lab::prove::{Budget, Conjecture, Proof};
use crate::lab::{Verifier, json};
use crate::link::Target;
use crate::meter::Meter;
use crate::open::open;
use crate::scenario::{Scenario, Start};

/// The JSON report of a scenario file or a link at `round`, as `cicada run --json` prints it.
#[wasm_bindgen]
pub fn report(input: &str, round: f64) -> Result<String, String> {
    let mut run = start(input)?;
    run.go_to(round as u64);
    Ok(run.report().to_string())
}

/// The verification of a scenario file or a link, as `cicada verify --json` prints it.
#[wasm_bindgen]
pub fn verification(input: &str) -> Result<String, String> {
    let run = start(input)?;
    let result = crate::verify(run.scenario()).map_err(|error| error.to_string())?;
    let conventions = Verifier::conventions(&run.scenario().algorithm);
    json::verification(&result, &conventions).map_err(|error| error.to_string())
}

/// The proof of a program, as `cicada prove --json` prints it, with no limit on its time.
#[wasm_bindgen]
pub fn proof(program: &str, degree: u32) -> Result<String, String> {
    let proved = || {
        let conjecture = Conjecture::new(&Scenario::from_program(program, &[])?, degree)?;
        let conventions = Verifier::conventions(&conjecture.template.algorithm);
        let budget = Budget {
            meter: &Meter::unlimited(),
            is_spent: &|| false,
        };
        let decide = |it| (it, conjecture.decide(it, budget));
        let decisions = conjecture.properties().into_iter().map(decide).collect();
        Proof {
            conjecture,
            decisions,
        }
        .to_json(&conventions)
    };
    proved().map_err(|error: Error| error.to_string())
}

/// How long a run took to reach its end.
#[derive(Serialize)]
struct Timing {
    seconds: f64,
    round: u64,
}

/// Runs to the end in slices, as the page does, and gives its [`Timing`] as JSON.
#[wasm_bindgen]
pub fn time_to_end(input: &str) -> Result<String, String> {
    let mut run = start(input)?;
    let clock = BrowserHost::new();
    let began = clock.now();
    while run.pursue(Goal::End, SLICE) == Halt::Budget {}
    let timing = Timing {
        seconds: (clock.now() - began) / 1_000.0,
        round: run.round(),
    };
    serde_json::to_string(&timing).map_err(|error| error.to_string())
}

fn start(input: &str) -> Result<Run, String> {
    let opened = open(
        input.as_bytes(),
        None,
        &Default::default(),
        CATALOG[0].clone(),
        Start::Clean,
        &mut |_| {},
    );
    let Target::Run(scenario) = opened.map_err(|error| error.to_string())?.target else {
        return Err("this link holds no single run".into());
    };
    Run::new(&scenario).map_err(|error| error.to_string())
}
