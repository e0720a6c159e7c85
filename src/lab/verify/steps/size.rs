//! Whether every start and schedule of a network can be checked.

use crate::engine::PreparedScenario;
use crate::error::{Result, bail};
use crate::lab::verify::analyses::{Expectations, MostRounds};
use crate::lab::verify::memory::MAX_TABLE_BYTES;
use crate::lab::verify::space::{
    ConfigIndex, NodeSet, count_states, magnitude, nodes_make, state_digits,
};
use crate::model::{Daemon, Metric};
use crate::numbers::{counted, grouped};

/// Above so many starts, the most asynchronous rounds are reported only on request.
const MOST_STARTS_WITH_ROUNDS: u64 = 1_000_000;
/// About ten minutes of work.
const MOST_STEPS: f64 = 2e10;

/// A network that is small enough.
pub struct StepsSize {
    pub starts: ConfigIndex,
    /// About how many steps leave a configuration.
    pub steps_each: f64,
    /// Those that are counted. Rounds may be only to hold them to a bound. A program that draws has none.
    pub metrics: Vec<Metric>,
    pub reports_rounds: bool,
}

fn count_clocks(prepared: &PreparedScenario) -> u64 {
    match prepared.model.stores_clocks() {
        true => prepared.description().longest_sleep,
        false => 1,
    }
}

/// The combinations of all variables and clocks, or `u64::MAX` if there are more.
pub fn count_starts(prepared: &PreparedScenario) -> u64 {
    let nodes = prepared.topology.node_count() as u32;
    count_states(prepared).saturating_mul(count_clocks(prepared).saturating_pow(nodes))
}

impl StepsSize {
    pub fn of(prepared: &PreparedScenario, always_rounds: bool) -> Result<Self> {
        let (nodes, daemon) = (prepared.topology.node_count(), prepared.model.daemon());
        let starts = count_starts(prepared);
        let reports_rounds = always_rounds || daemon.is_none() || starts <= MOST_STARTS_WITH_ROUNDS;
        let has_bound = || {
            let bounds = prepared.protocol.bounds(&prepared.topology, &|_| 0);
            bounds.limit(Metric::Rounds).is_some()
        };
        let algorithm = &prepared.scenario.algorithm;
        let counts_rounds = reports_rounds || has_bound();
        let expectations = usize::from(algorithm.has_expectations()) * Expectations::BYTES_EACH;
        // The search and each count of moves begin with a byte.
        let bytes = |nodes: usize| match daemon {
            _ if algorithm.has_random() => 1,
            None => 1 + nodes,
            Some(daemon) => {
                let rounds = usize::from(counts_rounds) * MostRounds::BYTES_EACH;
                1 + usize::from(daemon != Daemon::Central) + rounds
            }
        };
        // With half of the nodes enabled, there are 1.5ⁿ sets of them on average.
        let branching = match daemon {
            Some(Daemon::LocallyCentral | Daemon::Distributed) => 1.5,
            _ => 1.0,
        };
        let room = |nodes: usize| match nodes {
            _ if nodes > NodeSet::BITS as usize => 0,
            _ => (MAX_TABLE_BYTES / (bytes(nodes) + expectations) as u64)
                .min((MOST_STEPS / libm::pow(branching, nodes as f64)) as u64),
        };
        if starts <= room(nodes) {
            let mut metrics = prepared.model.metrics().to_vec();
            metrics.retain(|&metric| {
                !algorithm.has_random() && (metric != Metric::Rounds || counts_rounds)
            });
            return Ok(Self {
                starts: starts as ConfigIndex,
                steps_each: libm::pow(branching, nodes as f64),
                metrics,
                reports_rounds,
            });
        }
        let clock_digits = libm::log10(count_clocks(prepared) as f64);
        let each = state_digits(prepared) / nodes as f64 + clock_digits;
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
