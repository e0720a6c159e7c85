//! A run that shows a cost or a fault, and what to say of it.

use serde::{Deserialize, Serialize};

use super::Ending;
use super::breach::Breach;
use crate::engine::{Goal, Run};
use crate::model::{EpisodeBounds, Metric};
use crate::numbers::grouped;
use crate::scenario::{Scenario, as_file};

/// A start, with what it costs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Witness {
    /// Its caption states the cost.
    #[serde(with = "as_file")]
    pub scenario: Scenario,
    pub metric: Metric,
    pub ending: Ending,
    /// Meaningful if it converged.
    pub value: u64,
    /// The bounds for this very start.
    pub bounds: EpisodeBounds,
    /// The last step whose choice is stored, if the daemon made too many for a scenario to hold.
    pub cut_after: Option<u64>,
    pub breach: Option<Breach>,
}

impl Witness {
    pub fn new(
        scenario: Scenario,
        metric: Metric,
        ending: Ending,
        value: u64,
        bounds: EpisodeBounds,
    ) -> Self {
        let witness = Self {
            scenario,
            metric,
            ending,
            value,
            bounds,
            cut_after: None,
            breach: None,
        };
        witness.captioned()
    }

    fn captioned(mut self) -> Self {
        let note = self.note().map_or(String::new(), |it| format!(" {it}"));
        self.scenario.caption = format!("This {} {}.{note}", self.subject(), self.verdict());
        self
    }

    /// The same witness, whose scenario has the adversary's choices only up to this step.
    pub fn cut_after(mut self, step: u64) -> Self {
        self.cut_after = Some(step);
        self.captioned()
    }

    /// The same witness, which opens where the claim breaks.
    pub fn showing(mut self, breach: Breach) -> Self {
        self.scenario.round = breach.round;
        self.scenario.selected = Some(breach.node);
        self.breach = Some(breach);
        self.captioned()
    }

    /// A sentence that says so, if its scenario does not play all of it.
    pub fn note(&self) -> Option<String> {
        Some(format!(
            "The witness is too long to store: after step {}, its daemon picks at random, so the \
             stored run may end otherwise.",
            grouped(self.cut_after?)
        ))
    }

    /// What it is a witness of: a start, or under a daemon a start and a schedule.
    pub fn subject(&self) -> &'static str {
        if self.scenario.algorithm.is_classic()
            || self.scenario.schedule.has_picks()
            || self.breach.is_some()
        {
            "run"
        } else {
            "start"
        }
    }

    pub fn exceeds_bound(&self) -> bool {
        let exceeds = |limit| {
            matches!(
                self.ending,
                Ending::Livelock | Ending::FairLivelock | Ending::Stuck | Ending::Starved
            ) || u128::from(self.value) > limit
        };
        self.bounds.limit(self.metric).is_some_and(exceeds)
    }

    /// Where and why it fails, found by running it again.
    fn failure(&self) -> String {
        const BUDGET: u64 = 1_000_000;
        let told = Run::new(&self.scenario).ok().and_then(|mut run| {
            run.pursue(Goal::Round(u64::MAX), BUDGET);
            Some(format!("fails {}", run.failure()?.tell(run.unit())))
        });
        told.unwrap_or("fails: a node would write what the program rules out".into())
    }

    /// The cost against the bound, as a clause without its subject.
    pub fn verdict(&self) -> String {
        let cost = match self.ending {
            Ending::Converged => format!("takes {}", self.metric.count(self.value)),
            Ending::Livelock => "never converges".into(),
            Ending::FairLivelock => {
                return "never converges, though its daemon is fair: no node stays enabled for ever \
                        without moving"
                    .into();
            }
            Ending::UnfairLivelock => {
                return "never converges, but only because its daemon is unfair: a node stays \
                        enabled for ever, and is never picked"
                    .into();
            }
            Ending::Starved => format!(
                "takes {}s without end while its daemon is unfair",
                self.metric.unit()
            ),
            Ending::Frozen => {
                return "is legitimate and frozen: no node is enabled, though other legitimate runs go on for ever".into();
            }
            Ending::Breach => return self.breach.as_ref().map_or(String::new(), Breach::tell),
            Ending::Stuck => "gets stuck: it is not legitimate, and no node will ever move".into(),
            Ending::Failed => return self.failure(),
            Ending::Relapsed => return "is legitimate, and does not stay so".into(),
            Ending::Budget => "had not converged when it was stopped".into(),
        };
        let bound = match (&self.bounds, self.bounds.bound(self.metric)) {
            (EpisodeBounds::Void(reason), _) => {
                return format!("{cost}; no guarantee applies: {reason}");
            }
            (_, Some(bound)) => bound,
            (_, None) => return cost,
        };
        let value = bound
            .value
            .filter(|value| value.to_string() != bound.formula);
        let value = value.map_or(String::new(), |value| format!(" = {value}"));
        let relation = if self.exceeds_bound() {
            ", which exceeds the bound"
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
