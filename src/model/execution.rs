//! The execution model: what a configuration holds, who moves, and how time and cost are counted.

use super::{Daemon, Metric, Unit};

/// How the nodes of a run take their turns.
///
/// Ask it the question that you have, such as [`unit`](Self::unit), and do not infer one answer from
/// another. A further model may answer them in a new combination.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ExecutionModel {
    /// The paper's model: a node wakes when its clock runs out.
    #[default]
    Sleeping,
    /// The classical model: in each step, the daemon picks some of the enabled nodes.
    Classic(Daemon),
}

impl ExecutionModel {
    /// What is stored: whether a configuration has a clock for each node, beside its variables.
    pub fn stores_clocks(self) -> bool {
        self == Self::Sleeping
    }

    /// Who moves: the daemon that picks among the enabled nodes, or nothing if nodes wake by themselves.
    pub fn daemon(self) -> Option<Daemon> {
        match self {
            Self::Sleeping => None,
            Self::Classic(daemon) => Some(daemon),
        }
    }

    /// Whether a daemon picks who moves. Only then can a node be enabled and still not move.
    pub fn has_daemon(self) -> bool {
        self.daemon().is_some()
    }

    /// The unit of time.
    pub fn unit(self) -> Unit {
        match self {
            Self::Sleeping => Unit::Round,
            Self::Classic(_) => Unit::Step,
        }
    }

    /// The measures that apply, in the order in which they are shown.
    pub fn metrics(self) -> &'static [Metric] {
        match self {
            Self::Sleeping => &Metric::WITH_CLOCKS,
            Self::Classic(_) => &Metric::UNDER_DAEMON,
        }
    }

    /// Whether this is one of the [`metrics`](Self::metrics).
    pub fn measures(self, metric: Metric) -> bool {
        self.metrics().contains(&metric)
    }
}

impl From<Option<Daemon>> for ExecutionModel {
    fn from(daemon: Option<Daemon>) -> Self {
        daemon.map_or(Self::Sleeping, Self::Classic)
    }
}
