//! A run that shows a cost or a fault, and what to say of it.

use serde::{Deserialize, Serialize};

use super::Ending;
use super::breach::Breach;
use super::verify::Average;
use crate::engine::{Goal, Run};
use crate::model::{EpisodeBounds, Metric, MetricBound};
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
    /// A sentence on how its scenario falls short of what is said of it.
    pub note: Option<String>,
    pub breach: Option<Breach>,
    /// If it stands for all the runs from its start. Its own value then means nothing.
    pub average: Option<Average>,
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
            note: None,
            breach: None,
            average: None,
        };
        witness.captioned()
    }

    fn captioned(mut self) -> Self {
        let note = self
            .note
            .as_ref()
            .map_or(String::new(), |it| format!(" {it}"));
        self.scenario.caption = format!("This {} {}.{note}", self.subject(), self.verdict());
        self
    }

    /// The same witness, whose scenario has the adversary's choices only up to this step.
    pub fn cut_after(mut self, step: u64) -> Self {
        self.note = Some(format!(
            "The witness is too long to store: after step {}, its daemon picks at random, so the \
             stored run may end otherwise.",
            grouped(step)
        ));
        self.captioned()
    }

    /// The same witness, of a livelock that owes nothing to the draws that it stores.
    pub fn whatever_is_drawn(mut self) -> Self {
        if self.scenario.algorithm.has_random() && self.scenario.schedule.has_picks() {
            let note =
                "The stored run repeats its draws, but the same can happen whatever is drawn.";
            self.note.get_or_insert(note.into());
        }
        self.captioned()
    }

    /// The same start, with its expected cost.
    pub fn costing(mut self, average: Average) -> Self {
        let note = "In the stored run, the adversary picks at random.";
        self.note = average.has_choice.then(|| note.into());
        self.average = Some(average);
        self.captioned()
    }

    /// The same witness, which opens where the claim breaks.
    pub fn showing(mut self, breach: Breach) -> Self {
        self.scenario.round = breach.round;
        self.scenario.selected = Some(breach.node);
        self.breach = Some(breach);
        self.captioned()
    }

    /// What it is a witness of: a start, or under a daemon a start and a schedule.
    pub fn subject(&self) -> &'static str {
        let has_adversary =
            self.scenario.algorithm.is_classic() || self.scenario.schedule.has_picks();
        if (has_adversary || self.breach.is_some()) && self.average.is_none() {
            "run"
        } else {
            "start"
        }
    }

    /// The bound that its cost is held to.
    pub fn bound(&self) -> Option<&MetricBound> {
        match &self.average {
            Some(average) => average.bound.as_ref(),
            None => self.bounds.bound(self.metric),
        }
    }

    /// What it costs, if it converges: "5 wake-ups", or "3.2 steps on average".
    pub fn cost(&self) -> String {
        match &self.average {
            Some(it) => format!("{} on average", it.expense.count(it.value)),
            None => self.metric.count(self.value),
        }
    }

    pub fn exceeds_bound(&self) -> bool {
        if let Some(average) = &self.average {
            return average.exceeds_bound();
        }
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
            Ending::Converged if self.average.as_ref().is_some_and(|it| it.has_choice) => {
                format!("takes {} against the worst adversary", self.cost())
            }
            Ending::Converged => format!("takes {}", self.cost()),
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
        let bound = match (&self.bounds, self.bound()) {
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
