//! Opens a scenario file, a link or a graph file, for the page and the commands alike.

use crate::algorithms::Entry;
use crate::error::Result;
use crate::formats::read;
use crate::link::{self, Target};
use crate::scenario::{Scenario, Start};

#[derive(Debug)]
pub struct Opened {
    /// A file always gives [`Target::Run`]; only a link can give anything else.
    pub target: Target,
    /// What was dropped or assumed, a sentence each.
    pub notices: Vec<String>,
    /// The name of its format, if this was a bare graph.
    #[cfg_attr(
        target_arch = "wasm32",
        expect(dead_code, reason = "only the commands ask")
    )]
    pub graph_format: Option<&'static str>,
}

/// Tells the kind of input from its content. A bare graph gets `algorithm` and `start`, and `progress`
/// the fraction read. [`Run::new`](crate::Run::new) then checks a scenario against the model.
pub fn open(
    bytes: &[u8],
    file_name: Option<&str>,
    algorithm: Entry,
    start: Start,
    progress: &mut dyn FnMut(f64),
) -> Result<Opened> {
    let decoded = read::decode(bytes)?;
    let (text, mut notices) = (&*decoded.text, Vec::from_iter(decoded.notice));
    let mut graph_format = None;
    let target = if link::looks_like_link(text) {
        link::decode(text)?
    } else if read::is_scenario(text) {
        Target::Run(Scenario::from_json(text)?)
    } else {
        let import = read::graph(text, file_name, progress)?;
        notices.extend(import.notices);
        graph_format = Some(import.format);
        let title = import.title.unwrap_or_default();
        Target::Run(Scenario {
            start,
            title,
            ..Scenario::on_graph(algorithm, import.graph)
        })
    };
    Ok(Opened {
        target,
        notices,
        graph_format,
    })
}
