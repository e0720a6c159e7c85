//! What verifying one network finds.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::untested;
use crate::lab::Witness;
use crate::model::{Daemon, Keyword, Metric};
use crate::numbers::{counted, grouped};
use crate::scenario::Scenario;

/// A kind of witness. Later ones are the greater surprise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Finding {
    MostRounds,
    MostWakeups,
    MostMoves,
    MostSteps,
    Livelock,
    PastBound,
    Deadlock,
    Relapse,
    Failure,
}

impl Finding {
    /// The worst case of a metric.
    pub fn most(metric: Metric) -> Self {
        match metric {
            Metric::Rounds => Self::MostRounds,
            Metric::Awake => Self::MostWakeups,
            Metric::Steps => Self::MostSteps,
            Metric::Moves => Self::MostMoves,
        }
    }

    /// Whether it is the most of some cost, and so says nothing against the algorithm.
    pub fn is_worst_case(self) -> bool {
        self <= Self::MostSteps
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::MostRounds => "Most rounds",
            Self::MostWakeups => "Most wake-ups",
            Self::MostMoves => "Most moves",
            Self::MostSteps => "Most steps",
            Self::Livelock => "Livelock",
            Self::PastBound => "Exceeds its bound",
            Self::Deadlock => "Stuck",
            Self::Relapse => "Not closed",
            Self::Failure => "Failure",
        }
    }
}

/// What is known of all schedules of a daemon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fairness {
    pub daemon: Daemon,
    /// There is no deadlock, and every weakly fair schedule converges.
    pub is_fair: bool,
    /// If so, the most asynchronous rounds that any schedule begins, if those were counted.
    pub rounds: Option<u64>,
}

/// All of a verification but its witnesses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counts {
    pub starts: u64,
    pub converged: u64,
    pub deadlocks: u64,
    pub is_silent: bool,
    /// Under a daemon, and only then.
    pub fairness: Option<Fairness>,
}

impl Counts {
    /// What it all comes to, in sentences. It presumes that no start fails.
    pub fn sentences(&self) -> Vec<String> {
        let Self {
            starts, converged, ..
        } = *self;
        let tally = match starts {
            1 => format!("{converged} of 1 start converges"),
            _ => format!("{converged} of {starts} starts converge"),
        };
        let mut sentences = vec![match self.fairness {
            None => format!("{tally}."),
            Some(Fairness { daemon, .. }) => {
                format!("{tally}, whatever the {} daemon picks.", daemon.keyword())
            }
        }];
        sentences.extend(self.fairness_sentence().map(String::from));
        if !self.is_silent {
            sentences.push("It is not silent: some legitimate configurations keep moving.".into());
        }
        sentences
    }

    /// The starts that a worst case is taken over, unless those are all.
    pub fn worst_case_scope(&self) -> Option<String> {
        (self.converged < self.starts).then(|| match self.converged {
            1 => "of the one start that converges".into(),
            count => format!("of the {} that converge", counted(count, "start")),
        })
    }

    /// Tells the ways of not converging apart.
    pub fn fairness_sentence(&self) -> Option<&'static str> {
        let fairness = self.fairness.filter(|_| self.converged < self.starts)?;
        Some(if self.deadlocks > 0 {
            "It can deadlock: some configurations are not legitimate, and have no enabled node."
        } else if fairness.is_fair {
            "Only an unfair daemon can keep it from converging: under a fair one, every start does."
        } else {
            "Even a fair daemon can keep it from converging."
        })
    }
}

/// What [`verify`](crate::verify) found. It displays as a short report.
#[derive(Clone, Debug, PartialEq)]
pub struct Verification {
    pub(crate) counts: Counts,
    witnesses: BTreeMap<Finding, Witness>,
}

impl Verification {
    pub(crate) fn new(counts: Counts, found: impl IntoIterator<Item = (Finding, Witness)>) -> Self {
        let mut witnesses = BTreeMap::from_iter(found);
        // A failure ends the check, so all else is known only in part.
        if witnesses.contains_key(&Finding::Failure) {
            witnesses.retain(|&kind, _| kind == Finding::Failure);
        }
        Self { counts, witnesses }
    }

    /// How many starts were checked.
    pub fn starts(&self) -> u64 {
        self.counts.starts
    }

    /// How many of them reach a legitimate configuration, whatever a daemon picks.
    pub fn converged(&self) -> u64 {
        self.counts.converged
    }

    /// The most rounds that a converging start takes, and such a start. Under a daemon they are
    /// asynchronous, and are counted only up to a million starts.
    pub fn worst_rounds(&self) -> Option<(u64, &Scenario)> {
        self.worst(Finding::MostRounds)
    }

    /// The most wake-ups of one node that a converging start takes, and such a start.
    pub fn worst_awake(&self) -> Option<(u64, &Scenario)> {
        self.worst(Finding::MostWakeups)
    }

    /// Under a daemon, the most steps that a converging start takes, and such a run.
    pub fn worst_steps(&self) -> Option<(u64, &Scenario)> {
        self.worst(Finding::MostSteps)
    }

    /// Under a daemon, the most moves that a converging start takes, and such a run.
    pub fn worst_moves(&self) -> Option<(u64, &Scenario)> {
        self.worst(Finding::MostMoves)
    }

    /// A start that never converges, if there is one.
    pub fn livelock(&self) -> Option<&Scenario> {
        let witness = self
            .witness(Finding::Livelock)
            .or(self.witness(Finding::Deadlock));
        witness.map(|witness| &witness.scenario)
    }

    /// A start from which a program fails, if there is one. The check stops there, so the counts are
    /// then of only some starts.
    pub fn failure(&self) -> Option<&Scenario> {
        self.witness(Finding::Failure)
            .map(|witness| &witness.scenario)
    }

    fn worst(&self, finding: Finding) -> Option<(u64, &Scenario)> {
        self.witness(finding)
            .map(|witness| (witness.value, &witness.scenario))
    }

    pub(crate) fn witness(&self, finding: Finding) -> Option<&Witness> {
        self.witnesses.get(&finding)
    }

    pub(crate) fn witnesses(&self) -> impl Iterator<Item = (Finding, &Witness)> {
        self.witnesses.iter().map(|(&kind, it)| (kind, it))
    }

    /// What it did not test, in sentences.
    pub(crate) fn untested(&self) -> Vec<String> {
        let Some(witness) = self
            .witnesses
            .values()
            .next()
            .filter(|_| self.failure().is_none())
        else {
            return Vec::new();
        };
        let mut sentences =
            untested::of_rules(&witness.scenario.algorithm, witness.scenario.model());
        sentences
            .extend(untested::on_network_of(witness).map(|it| format!("On this network, {it}.")));
        if self.worst_steps().is_some() && self.worst_rounds().is_none() {
            let starts = grouped(self.starts());
            sentences.push(format!(
                "With {starts} starts, the most rounds are not reported."
            ));
        }
        sentences
    }

    /// The gravest witness against the algorithm.
    pub(crate) fn counterexample(&self) -> Option<&Witness> {
        use Finding::{Deadlock, Failure, Livelock, PastBound, Relapse};
        [Failure, Deadlock, Livelock, Relapse, PastBound]
            .into_iter()
            .find_map(|finding| self.witness(finding))
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.failure().is_some() {
            f.write_str("The program can fail, so the check stopped.")?;
        } else {
            f.write_str(&self.counts.sentences().join("\n"))?;
        }
        for (finding, witness) in self.witnesses() {
            let (subject, verdict) = (witness.subject(), witness.verdict());
            let scope = self
                .counts
                .worst_case_scope()
                .filter(|_| finding.is_worst_case());
            let scope = scope.map_or(String::new(), |it| format!(", {it}"));
            write!(f, "\n{}{scope}: a {subject} {verdict}.", finding.title())?;
            if let Some(note) = witness.note() {
                write!(f, " {note}")?;
            }
        }
        self.untested()
            .iter()
            .try_for_each(|it| write!(f, "\n{it}"))
    }
}
