//! Entry points for scripts: tests and benchmarks reach the wasm engine through these.

use wasm_bindgen::prelude::wasm_bindgen;

use crate::algorithms::CATALOG;
use crate::engine::Run;
use crate::link::Target;
use crate::open::open;
use crate::scenario::Start;

/// The JSON report of a scenario file or a link at `round`, as `cicada run --json` prints it.
#[wasm_bindgen]
pub fn report(input: &str, round: f64) -> Result<String, String> {
    let opened = open(input.as_bytes(), None, CATALOG[0], Start::Clean, &mut |_| {})
        .map_err(|error| error.to_string())?;
    let Target::Run(scenario) = opened.target else { return Err("this link holds no single run".into()) };
    let mut run = Run::new(&scenario).map_err(|error| error.to_string())?;
    run.go_to(round as u64);
    Ok(run.report().to_string())
}
