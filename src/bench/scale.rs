//! Time and memory against size. Each measurement has a process to itself, so the peak is its own.

use std::io::Read;

use serde_json::{Value, json};

use super::{peak_bytes, timed};
use crate::engine::{Goal, Halt, Run};
use crate::error::{Error, Result, bail};
use crate::link::{self, Target};
use crate::open::open;
use crate::scenario::Scenario;
use crate::{formats, scene};

/// What `cicada run` does, and the memory that it takes.
pub fn memory(scenario: &Scenario) -> Result<Value> {
    let mut run = Run::new(scenario)?;
    to_legitimacy(&mut run)?;
    Ok(json!({ "peak": peak_bytes() }))
}

/// The network as an edge list, for [`stages`] to read in another process.
pub fn edges(scenario: &Scenario) -> Result<Value> {
    Ok(formats::write::edge_list(&Run::new(scenario)?).into())
}

/// Reads a graph from standard input, and takes it through each stage with the scenario's algorithm and start.
pub fn stages(like: &Scenario) -> Result<Value> {
    let mut file = Vec::new();
    std::io::stdin()
        .read_to_end(&mut file)
        .map_err(|error| Error::new(error.to_string()))?;
    let (opened, reading) = timed(|| {
        open(
            &file,
            None,
            &Default::default(),
            like.algorithm.clone(),
            like.start,
            &mut |_| {},
        )
    });
    let target = opened?.target;
    drop(file);
    let (decoded, linking) = timed(|| link::decode(&link::encode(&target)));
    decoded?;
    let Target::Run(scenario) = target else {
        bail!("the input is no graph")
    };
    let (run, running) = timed(|| {
        let mut run = Run::new(&scenario)?;
        to_legitimacy(&mut run).map(|()| run)
    });
    let run = run?;
    let (_, layout) = timed(|| scene::positions(&run));
    Ok(json!({
        "seconds": { "reading": reading, "link": linking, "run": running, "layout": layout },
        "peak": peak_bytes(),
    }))
}

fn to_legitimacy(run: &mut Run) -> Result<()> {
    match run.pursue(Goal::End, u64::MAX) {
        Halt::Reached => Ok(()),
        halt => bail!("the run stopped short of legitimacy: {halt:?}"),
    }
}
