//! Whether every start and schedule of a network can be checked.

use super::fates::Fates;
use super::graph::Nodes;
use super::rounds::Ahead;
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::lab::verify::MAX_BYTES;
use crate::lab::verify::ranges::{Range, magnitude, state_digits};
use crate::lab::verify::states::Number;
use crate::model::{Daemon, Metric};
use crate::numbers::{counted, grouped};

/// Above so many starts, the most rounds are reported only on request.
const MOST_STARTS_WITH_ROUNDS: u64 = 1_000_000;
/// About ten minutes of work.
const MOST_STEPS: f64 = 2e10;

/// A network that is small enough.
pub struct Size {
    pub starts: Number,
    pub reports_rounds: bool,
    /// They are also counted to hold them to a bound.
    pub counts_rounds: bool,
}

impl Size {
    pub fn of(run: &Run, always_rounds: bool) -> Result<Self> {
        let nodes = run.topology().node_count();
        let ranges = run.topology().nodes().flat_map(|it| Range::all(run, it));
        let starts = ranges.fold(1u64, |starts, range| starts.saturating_mul(range.size()));
        let reports_rounds = always_rounds || starts <= MOST_STARTS_WITH_ROUNDS;
        let counts_rounds = reports_rounds || run.episode().bounds.limit(Metric::Rounds).is_some();
        let daemon = run.description().model.daemon().unwrap_or_default();
        let bytes = Fates::bytes_each(daemon) + usize::from(counts_rounds) * size_of::<Ahead>();
        // With half of the nodes enabled, there are 1.5ⁿ sets of them on average.
        let branching = match daemon {
            Daemon::Synchronous | Daemon::Central => 1.0,
            _ => 1.5,
        };
        let room = |nodes: usize| match nodes {
            _ if nodes > Nodes::BITS as usize => 0,
            _ => (MAX_BYTES / bytes as u64)
                .min((MOST_STEPS / libm::pow(branching, nodes as f64)) as u64),
        };
        if starts <= room(nodes) {
            return Ok(Self {
                starts: starts as Number,
                reports_rounds,
                counts_rounds,
            });
        }
        let each = state_digits(run) / nodes as f64;
        let fits = |&count: &usize| {
            libm::round(libm::pow(10.0, each * count as f64)) <= room(count) as f64
        };
        let fitting = (1..nodes).take_while(fits).count();
        let what_fits = match fitting {
            0 => "no node like these would fit, only".into(),
            count => format!("{} like these would fit, or", counted(count as u64, "node")),
        };
        bail!(
            "too large to verify: {nodes} nodes, each with {} states, make {} starts; {what_fits} \
             up to {} starts. Use fewer nodes or smaller ranges, or search for a worst \
             case instead",
            magnitude(each),
            magnitude(each * nodes as f64),
            grouped(room(fitting)),
        );
    }
}
