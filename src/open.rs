//! Opens a scenario file, a link or a graph file, for the page and the commands alike.

use crate::algorithms::AlgorithmSpec;
use crate::error::{Result, bail};
use crate::formats::read::{self, Interpretation, ReadOptions};
use crate::link::{self, Target};
use crate::scenario::course::Course;
use crate::scenario::hand_in::HandIn;
use crate::scenario::{Scenario, Start};

/// A longer text is a file, and not a message with a link in it.
const LONGEST_MESSAGE: usize = 16 << 20;

/// An input that has been read.
#[derive(Debug)]
pub struct Opened {
    /// A file gives a run or a course; only a link can give anything else.
    pub target: Target,
    /// What was dropped or assumed, a sentence each.
    pub notices: Vec<String>,
    /// How it was read, if this was a bare graph.
    pub interpretation: Option<Interpretation>,
}

/// Tells the kind of input from its content. A bare graph gets `algorithm` and `start`, and `progress`
/// the fraction read. [`Run::new`](crate::Run::new) then checks a scenario against the model.
pub fn open(
    bytes: &[u8],
    file_name: Option<&str>,
    options: &ReadOptions,
    algorithm: AlgorithmSpec,
    start: Start,
    progress: &mut dyn FnMut(f64),
) -> Result<Opened> {
    let decoded = read::decode(bytes)?;
    let (text, mut notices) = (&*decoded.text, Vec::from_iter(decoded.notice));
    let may_be_own = options.format.is_none();
    let mut interpretation = None;
    let target = if may_be_own && link::looks_like_link(text) {
        link::decode(text).or_else(|error| link::find_in(text).next().unwrap_or(Err(error)))?
    } else if may_be_own && Course::is_file(text) {
        Target::Course(Course::from_json(text)?)
    } else if may_be_own && HandIn::is_file(text) {
        bail!(
            "this is a hand-in with a student's answers; open it under Grade hand-ins, or with cicada grade"
        )
    } else if may_be_own && read::is_scenario(text) {
        Target::Run(Scenario::from_json(text)?)
    } else {
        let import = read::graph(text, file_name, options, progress);
        // A graph file may cite a link, so only what is not clearly a graph is searched for one.
        let is_clear = import
            .as_ref()
            .is_ok_and(|it| it.interpretation.ambiguity.is_none());
        let may_hold_link = may_be_own && !is_clear && text.len() <= LONGEST_MESSAGE;
        if let Some(linked) = may_hold_link.then(|| link::find_in(text).next()).flatten() {
            linked?
        } else {
            let import = import?;
            notices.extend(import.notices);
            interpretation = Some(import.interpretation);
            Target::Run(Scenario {
                start,
                title: import.title.unwrap_or_default(),
                range: import.range,
                inputs: import.inputs,
                ..Scenario::on_graph(algorithm, import.graph)
            })
        }
    };
    Ok(Opened {
        target,
        notices,
        interpretation,
    })
}
