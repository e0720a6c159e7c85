//! What the lab reads off a run.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::engine::{Goal, Halt, Run};
use crate::model::{Bound, Guarantee, Param};
use crate::network::Id;
use crate::scenario::{Patch, Scenario, Start};

/// A cost that has a worst case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Metric {
    Rounds,
    /// The wake-ups of the busiest node.
    Awake,
}

impl Metric {
    pub const ALL: [Self; 2] = [Self::Rounds, Self::Awake];

    #[cfg(not(target_arch = "wasm32"))]
    pub fn name(self) -> &'static str {
        match self {
            Self::Rounds => "rounds",
            Self::Awake => "awake",
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn from_name(name: &str) -> crate::error::Result<Self> {
        super::choose(name, &Self::ALL, Self::name)
    }

    pub fn unit(self) -> &'static str {
        match self {
            Self::Rounds => "round",
            Self::Awake => "wake-up",
        }
    }

    /// "5 wake-ups".
    pub fn count(self, value: u64) -> String {
        crate::numbers::counted(value, self.unit())
    }

    pub fn bound(self, guarantee: &Guarantee) -> Option<&Bound> {
        match (self, guarantee) {
            (Self::Rounds, Guarantee::Holds { rounds, .. }) => Some(rounds),
            (Self::Awake, Guarantee::Holds { awake, .. }) => Some(awake),
            (_, Guarantee::Void(_)) => None,
        }
    }

    pub fn limit(self, guarantee: &Guarantee) -> Option<u128> {
        self.bound(guarantee)?.value
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    Converged,
    Livelock,
    /// It was stopped with the question open.
    Budget,
}

impl Ending {
    pub fn name(self) -> &'static str {
        match self {
            Self::Converged => "converged",
            Self::Livelock => "livelock",
            Self::Budget => "budget",
        }
    }
}

/// The costs of a run's current episode. Unless it converged, they are the costs so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Measures {
    pub ending: Ending,
    pub nodes: u64,
    pub rounds: u64,
    pub awake: u64,
    /// The wake-ups of all nodes together.
    pub energy: u128,
    /// The shortest sleep after convergence: the awake frequency is its inverse.
    pub period: Option<u64>,
    pub rounds_bound: Option<u128>,
    pub awake_bound: Option<u128>,
    /// The shortest such sleep that the parameters allow: SP, or else the first prime.
    pub period_bound: Option<u64>,
}

impl Measures {
    pub fn of(run: &Run) -> Self {
        let episode = run.episode();
        let description = run.description();
        let (ending, round, (awake, energy)) = match (episode.convergence, episode.livelock) {
            (Some(end), _) => (Ending::Converged, end.round, (end.awake, end.wakeups)),
            (None, Some(_)) => (Ending::Livelock, run.round(), run.wakeups()),
            (None, None) => (Ending::Budget, run.round(), run.wakeups()),
        };
        Self {
            ending,
            nodes: run.topology().node_count() as u64,
            rounds: round - episode.start,
            awake,
            energy,
            period: run
                .topology()
                .nodes()
                .filter_map(|slot| run.period(slot))
                .min(),
            rounds_bound: Metric::Rounds.limit(&episode.guarantee),
            awake_bound: Metric::Awake.limit(&episode.guarantee),
            period_bound: description
                .params
                .get(Param::Sp)
                .or_else(|| Some(description.primes?.nth(1))),
        }
    }
}

/// Takes a run toward its end, paying from `fuel`, and gives up once its steps reach `cap`. Gives
/// nothing if the fuel runs out first.
pub fn advance(run: &mut Run, cap: u64, fuel: &mut u64) -> Option<Ending> {
    let before = run.steps();
    let halt = run.pursue(Goal::End, cap.saturating_sub(before).min(*fuel));
    *fuel = fuel.saturating_sub(run.steps() - before);
    match halt {
        Halt::Reached | Halt::Silent => Some(Ending::Converged),
        Halt::Livelock(_) => Some(Ending::Livelock),
        Halt::Budget if run.steps() < cap => None,
        Halt::Budget | Halt::Horizon => Some(Ending::Budget),
    }
}

/// About what it costs to set this run up, in steps.
pub fn setup_steps(run: &Run) -> u64 {
    200 + 4 * (run.topology().node_count() + run.topology().edge_count()) as u64
}

impl Scenario {
    /// The algorithm and the network of round 0, without the events and the words about them.
    pub(crate) fn bare(&self) -> Self {
        Self {
            pins: self.pins,
            start: self.start,
            initial: self.initial.clone(),
            ..Self::on(self.algorithm, self.network.clone())
        }
    }

    /// This scenario on a listed network, with these patches for the ids as its whole start.
    pub(super) fn starting_at(&self, ids: &[Id], patches: &[Patch]) -> Self {
        let mut scenario = Self {
            start: Start::Clean,
            initial: Arc::default(),
            ..self.clone()
        };
        scenario.set_initial(ids.iter().copied().zip(patches.iter().copied()).collect());
        scenario
    }
}

/// A start, with what it costs.
#[derive(Clone, Debug, PartialEq)]
pub struct Witness {
    /// Its caption states the cost.
    pub scenario: Scenario,
    pub metric: Metric,
    pub ending: Ending,
    /// Meaningful if it converged.
    pub value: u64,
    /// The bounds for this very start.
    pub guarantee: Guarantee,
}

impl Witness {
    pub fn new(
        scenario: Scenario,
        metric: Metric,
        ending: Ending,
        value: u64,
        guarantee: Guarantee,
    ) -> Self {
        let mut witness = Self {
            scenario,
            metric,
            ending,
            value,
            guarantee,
        };
        witness.scenario.caption = format!("This start {}.", witness.verdict());
        witness
    }

    pub fn passes_bound(&self) -> bool {
        let passes = |limit| self.ending == Ending::Livelock || u128::from(self.value) > limit;
        self.metric.limit(&self.guarantee).is_some_and(passes)
    }

    /// The cost against the bound, as a clause without its subject.
    pub fn verdict(&self) -> String {
        let cost = match self.ending {
            Ending::Converged => format!("takes {}", self.metric.count(self.value)),
            Ending::Livelock => "never converges".into(),
            Ending::Budget => "had not converged when it was stopped".into(),
        };
        let bound = match (&self.guarantee, self.metric.bound(&self.guarantee)) {
            (Guarantee::Void(reason), _) => {
                return format!("{cost}; no guarantee applies: {reason}");
            }
            (_, Some(bound)) => bound,
            (_, None) => return cost,
        };
        let value = bound
            .value
            .map_or(String::new(), |value| format!(" = {value}"));
        let relation = if self.passes_bound() {
            ", which passes the bound"
        } else {
            "; the bound is"
        };
        format!(
            "{cost}{relation} {}{value} ({})",
            bound.formula,
            bound.provenance()
        )
    }
}
