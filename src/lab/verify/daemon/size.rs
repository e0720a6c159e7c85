//! Whether every start and schedule of a network can be checked.

use crate::engine::PreparedScenario;
use crate::error::{Result, bail};
use crate::lab::verify::analyses::MostRounds;
use crate::lab::verify::memory::MAX_TABLE_BYTES;
use crate::lab::verify::space::{
    ConfigIndex, NodeSet, count_states, magnitude, nodes_make, state_digits,
};
use crate::model::{Daemon, Metric};
use crate::numbers::{counted, grouped};

/// Above so many starts, the most rounds are reported only on request.
const MOST_STARTS_WITH_ROUNDS: u64 = 1_000_000;
/// About ten minutes of work.
const MOST_STEPS: f64 = 2e10;

/// A network that is small enough.
pub struct DaemonSize {
    pub starts: ConfigIndex,
    /// About how many steps leave a configuration.
    pub steps_each: f64,
    /// Whether a step can be several moves.
    pub counts_moves: bool,
    pub reports_rounds: bool,
    /// They are also counted to hold them to a bound.
    pub counts_rounds: bool,
}

impl DaemonSize {
    pub fn of(prepared: &PreparedScenario, daemon: Daemon, always_rounds: bool) -> Result<Self> {
        let nodes = prepared.topology.node_count();
        let starts = count_states(prepared);
        let counts_moves = daemon != Daemon::Central;
        let reports_rounds = always_rounds || starts <= MOST_STARTS_WITH_ROUNDS;
        let bounds = prepared.protocol.bounds(&prepared.topology, &|_| 0);
        let counts_rounds = reports_rounds || bounds.limit(Metric::Rounds).is_some();
        // The search and the count of moves each begin with a byte.
        let bytes =
            1 + usize::from(counts_moves) + usize::from(counts_rounds) * MostRounds::BYTES_EACH;
        // With half of the nodes enabled, there are 1.5ⁿ sets of them on average.
        let branching = match daemon {
            Daemon::Synchronous | Daemon::Central => 1.0,
            _ => 1.5,
        };
        let room = |nodes: usize| match nodes {
            _ if nodes > NodeSet::BITS as usize => 0,
            _ => (MAX_TABLE_BYTES / bytes as u64)
                .min((MOST_STEPS / libm::pow(branching, nodes as f64)) as u64),
        };
        if starts <= room(nodes) {
            return Ok(Self {
                starts: starts as ConfigIndex,
                steps_each: libm::pow(branching, nodes as f64),
                counts_moves,
                reports_rounds,
                counts_rounds,
            });
        }
        let each = state_digits(prepared) / nodes as f64;
        let fits = |&count: &usize| {
            libm::round(libm::pow(10.0, each * count as f64)) <= room(count) as f64
        };
        let fitting = (1..nodes).take_while(fits).count();
        let what_fits = match fitting {
            0 => "no node like these would fit, only".into(),
            count => format!("{} like these would fit, or", counted(count as u64, "node")),
        };
        bail!(
            "too large to verify: {} {} starts; {what_fits} up to {} starts. Use fewer nodes or \
             smaller ranges, or search for a worst case instead",
            nodes_make(nodes, &format!("{} states", magnitude(each))),
            magnitude(each * nodes as f64),
            grouped(room(fitting)),
        );
    }
}
