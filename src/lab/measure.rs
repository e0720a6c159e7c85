//! What the lab reads off a run.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::engine::{Goal, Halt, Run};
use crate::model::{Metric, Param};
use crate::network::Id;
use crate::scenario::{Patch, Scenario, Start};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    Converged,
    Livelock,
    /// A livelock in which every node, again and again, moves or is disabled. Only verification tells.
    FairLivelock,
    /// A livelock in which some node stays enabled and never moves. Only verification tells.
    UnfairLivelock,
    /// It was stopped with the question open.
    Budget,
    Stuck,
    Failed,
    /// It was legitimate, and then it was not. Only verification looks that far.
    Relapsed,
    /// An unfair livelock of a program that is made for a fair daemon. It breaks only a bound.
    Starved,
    /// It is legitimate and at rest, where other legitimate runs never are. That is only a warning.
    Frozen,
    /// It breaks a claim, as the witness's breach tells.
    Breach,
}

impl Ending {
    pub fn name(self) -> &'static str {
        match self {
            Self::Converged => "converged",
            Self::Livelock | Self::FairLivelock | Self::UnfairLivelock | Self::Starved => {
                "livelock"
            }
            Self::Frozen => "frozen",
            Self::Breach => "breach",
            Self::Budget => "budget",
            Self::Stuck => "stuck",
            Self::Failed => "failed",
            Self::Relapsed => "relapsed",
        }
    }

    /// Whether it shows the algorithm to be wrong, which is worse than any number.
    pub fn is_refutation(self) -> bool {
        !matches!(self, Self::Converged | Self::Budget | Self::Frozen)
    }
}

/// The costs of a run's current episode. Unless it converged, they are the costs so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Measures {
    pub ending: Ending,
    pub nodes: u64,
    /// Under a daemon, these are asynchronous.
    pub rounds: u64,
    /// With clocks, these are the rounds.
    pub steps: u64,
    pub awake: u64,
    /// The wake-ups or moves of all nodes together.
    pub energy: u128,
    /// The shortest sleep after convergence: the awake frequency is its inverse.
    pub period: Option<u64>,
    pub rounds_bound: Option<u128>,
    pub awake_bound: Option<u128>,
    pub steps_bound: Option<u128>,
    pub moves_bound: Option<u128>,
    /// The shortest such sleep that the paper promises: SP, or else the first prime. A program that
    /// sleeps by itself promises none.
    pub period_bound: Option<u64>,
}

impl Measures {
    pub fn of(run: &Run) -> Self {
        let episode = run.episode();
        let description = run.description();
        let unconverged = |ending| (ending, run.round(), run.wakeups());
        let (ending, round, (awake, energy)) = match (episode.convergence, episode.livelock) {
            _ if run.failure().is_some() => unconverged(Ending::Failed),
            (Some(end), _) => (Ending::Converged, end.round, (end.awake, end.wakeups)),
            (None, Some(_)) => unconverged(Ending::Livelock),
            (None, None) if run.is_at_rest() => unconverged(Ending::Stuck),
            (None, None) => unconverged(Ending::Budget),
        };
        let steps = round - episode.start;
        let algorithm = &run.scenario().algorithm;
        let is_papers = algorithm.is_transformer() || algorithm.rules().is_none();
        // A node with no period is restless, and `None` is the least.
        let periods = run.topology().nodes().map(|slot| run.period(slot));
        Self {
            ending,
            nodes: run.topology().node_count() as u64,
            rounds: if run.model().daemon().is_none() {
                steps
            } else {
                run.cost(Metric::Rounds)
            },
            steps,
            awake,
            energy,
            period: run
                .is_legitimate()
                .then(|| periods.min().flatten())
                .flatten(),
            rounds_bound: episode.bounds.limit(Metric::Rounds),
            awake_bound: episode.bounds.limit(Metric::Awake),
            steps_bound: episode.bounds.limit(Metric::Steps),
            moves_bound: episode.bounds.limit(Metric::Moves),
            period_bound: description
                .params
                .get(Param::Sp)
                .or_else(|| Some(description.primes?.nth(1)))
                .filter(|_| {
                    is_papers && !algorithm.is_classic() && episode.bounds.void().is_none()
                }),
        }
    }
}

/// Takes a run toward its end, and gives up once it has done `cap` units of work. Gives nothing if its
/// meter reaches `until` first.
pub fn advance(run: &mut Run, cap: u64, until: u64) -> Option<Ending> {
    let slice = until.saturating_sub(run.meter().spent());
    let halt = run.pursue(Goal::End, cap.saturating_sub(run.work_done()).min(slice));
    match halt {
        Halt::Reached | Halt::Silent => Some(Ending::Converged),
        Halt::Livelock(_) => Some(Ending::Livelock),
        Halt::Stuck => Some(Ending::Stuck),
        Halt::Failed => Some(Ending::Failed),
        Halt::Budget if run.work_done() < cap && !run.meter().is_overdrawn() => None,
        Halt::Budget | Halt::Horizon => Some(Ending::Budget),
    }
}

impl Scenario {
    /// The algorithm and the network of round 0, without the events and the words about them.
    pub(crate) fn bare(&self) -> Self {
        Self {
            pins: self.pins.clone(),
            seed: self.seed,
            schedule: self.schedule.clone(),
            start: self.start,
            initial: self.initial.clone(),
            inputs: self.inputs.without_spare(),
            ..Self::on(self.algorithm.clone(), self.network.clone())
        }
    }

    /// This scenario on a listed network, with these patches for the ids as its whole start.
    pub(super) fn starting_at(&self, ids: &[Id], patches: &[Patch]) -> Self {
        let mut scenario = Self {
            start: Start::Clean,
            initial: Arc::default(),
            ..self.clone()
        };
        scenario.set_initial(ids.iter().copied().zip(patches.iter().cloned()).collect());
        scenario
    }
}
