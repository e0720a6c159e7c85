//! What verifying one network finds.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::expectation::{self, ExpectedCost};
use super::{untested, warnings};
use crate::algorithms::AlgorithmSpec;
use crate::lab::Witness;
use crate::language::code::Claim;
use crate::model::{Daemon, Expense, Keyword, Metric};
use crate::numbers::{counted, grouped};
use crate::scenario::Scenario;

/// A kind of witness. Later ones are the greater surprise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Finding {
    MostExpected(Expense),
    MostRounds,
    MostWakeups,
    MostMoves,
    MostSteps,
    /// Only a warning.
    Frozen,
    /// An index into the program's claims.
    Claim(usize),
    Livelock,
    PastBound(Metric),
    PastExpected(Expense),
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

    /// How grave it is, the gravest first, if it shows that the algorithm does not stabilize as it says.
    pub fn gravity(self) -> Option<u8> {
        Some(match self {
            Self::Failure => 0,
            Self::Deadlock => 1,
            Self::Livelock => 2,
            Self::Relapse => 3,
            Self::PastBound(Metric::Steps) => 4,
            Self::PastBound(Metric::Moves) => 5,
            Self::PastBound(_) => 6,
            Self::PastExpected(_) => 7,
            _ => return None,
        })
    }

    pub fn title(self, algorithm: &AlgorithmSpec) -> String {
        let title = match self {
            Self::MostExpected(expense) => return format!("Expected {}", expense.keyword()),
            Self::MostRounds => "Most rounds",
            Self::MostWakeups => "Most wake-ups",
            Self::MostMoves => "Most moves",
            Self::MostSteps => "Most steps",
            Self::Frozen => "Frozen",
            Self::Claim(index) => {
                let claim = algorithm.claims().get(index);
                return claim.map_or(String::new(), |it| format!("Breaks the {}", it.title()));
            }
            Self::Livelock => "Livelock",
            Self::PastBound(_) => "Exceeds its bound",
            Self::PastExpected(expense) => return format!("Too many expected {}s", expense.unit()),
            Self::Deadlock => "Stuck",
            Self::Relapse => "Not closed",
            Self::Failure => "Failure",
        };
        title.into()
    }
}

/// What is known of a claim on one network.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ClaimStatus {
    /// Its turn has not come.
    Open,
    Holds,
    Broken,
    /// With the reason, as a clause.
    Unchecked(String),
}

impl ClaimStatus {
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Holds => Some(true),
            Self::Broken => Some(false),
            Self::Open | Self::Unchecked(_) => None,
        }
    }
}

/// What is known of all schedules of a daemon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fairness {
    pub daemon: Daemon,
    /// Whether the program is made for weakly fair schedules only.
    pub is_presumed: bool,
    /// There is no deadlock, and every weakly fair schedule converges.
    pub is_fair: bool,
    /// If so, the most asynchronous rounds that any schedule begins, if those were counted.
    pub rounds: Option<u64>,
}

/// All of a verification but its witnesses.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    pub starts: u64,
    pub converged: u64,
    pub deadlocks: u64,
    pub is_silent: bool,
    /// Under a daemon, and only then.
    pub fairness: Option<Fairness>,
    /// The legitimate configurations with no enabled node, if some execution stays legitimate for ever.
    pub frozen: u64,
    pub unused_rules: Vec<String>,
    /// Whether to converge means to do so with probability 1.
    pub draws: bool,
    /// None unless the program draws or has a `bound expected`.
    pub expected: Vec<ExpectedCost>,
    /// One for each claim in the program's text.
    pub claims: Vec<ClaimStatus>,
}

/// Continues "every start converges, ".
pub fn whatever_picks(daemon: Daemon, is_fair: bool) -> String {
    let fair = if is_fair { "fair " } else { "" };
    format!("whatever the {fair}{} daemon picks", daemon.keyword())
}

/// Continues "every start converges".
pub fn how_surely(draws: bool) -> &'static str {
    if draws { " with probability 1" } else { "" }
}

impl Counts {
    /// What it all comes to, in sentences. It presumes that no start fails.
    pub fn sentences(&self) -> Vec<String> {
        let Self {
            starts, converged, ..
        } = *self;
        let surely = how_surely(self.draws);
        let tally = match starts {
            1 => format!("{converged} of 1 start converges{surely}"),
            _ => format!("{converged} of {starts} starts converge{surely}"),
        };
        let mut sentences = vec![match self.fairness {
            None => format!("{tally}."),
            Some(it) => format!("{tally}, {}.", whatever_picks(it.daemon, it.is_presumed)),
        }];
        sentences.extend(self.fairness_sentence().map(String::from));
        sentences.extend(self.expected_sentence());
        if !self.is_silent {
            sentences.push("It is not silent: some legitimate configurations keep moving.".into());
        }
        sentences
    }

    pub fn expected_sentence(&self) -> Option<String> {
        let costs: Vec<_> = self
            .expected
            .iter()
            .map(|it| (it.expense, it.value))
            .collect();
        let sentence = expectation::sentence(&costs).filter(|_| self.converged > 0)?;
        Some(match self.worst_case_scope() {
            Some(_) => format!("{sentence} That counts only the starts that converge."),
            None => sentence,
        })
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
            "Only an unfair daemon can keep it from converging: under a fair one, every start does. \
             If it is made for a fair daemon, end its “daemon” line with “fair”."
        } else {
            "Even a fair daemon can keep it from converging."
        })
    }
}

/// What [`verify`](crate::verify) found. It displays as a short report.
#[derive(Clone, Debug, PartialEq)]
pub struct Verification {
    /// The rules on their network.
    pub(crate) subject: Scenario,
    pub(crate) counts: Counts,
    witnesses: BTreeMap<Finding, Witness>,
}

impl Verification {
    pub(crate) fn new(
        subject: &Scenario,
        counts: Counts,
        found: impl IntoIterator<Item = (Finding, Witness)>,
    ) -> Self {
        let mut witnesses = BTreeMap::from_iter(found);
        // A failure ends the check, so all else is known only in part.
        if witnesses.contains_key(&Finding::Failure) {
            witnesses.retain(|&kind, _| kind == Finding::Failure);
        }
        Self {
            subject: subject.clone(),
            counts,
            witnesses,
        }
    }

    /// The same, with what has been found of the program's claims.
    pub(super) fn with_claims(
        mut self,
        statuses: Vec<ClaimStatus>,
        witnesses: &[(Finding, Witness)],
    ) -> Self {
        self.counts.claims = statuses;
        self.witnesses.extend(witnesses.iter().cloned());
        self
    }

    /// The claims in the program's text, each with what is known of it.
    pub(crate) fn claims(&self) -> impl Iterator<Item = (&Claim, &ClaimStatus)> {
        let claims = self.subject.algorithm.written_claims();
        claims.iter().zip(&self.counts.claims)
    }

    /// How many starts were checked.
    pub fn starts(&self) -> u64 {
        self.counts.starts
    }

    /// How many of them reach a legitimate configuration, whatever a daemon picks. If the program
    /// draws, they do so with probability 1.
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

    /// For a program that draws: the expected steps from the worst start that converges, against the worst
    /// daemon, and such a start. With clocks they are rounds.
    pub fn worst_expected_steps(&self) -> Option<(f64, &Scenario)> {
        let [steps, _] = Expense::under(self.subject.model());
        let witness = self.witness(Finding::MostExpected(steps))?;
        Some((witness.average.as_ref()?.value, &witness.scenario))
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

    /// Whether every start is legitimate already.
    pub(super) fn has_no_work(&self) -> bool {
        let costs = || self.witnesses().filter(|it| it.0.is_worst_case());
        self.converged() == self.starts()
            && costs().next().is_some()
            && costs().all(|(_, it)| {
                it.value == 0 && it.average.as_ref().is_none_or(|it| it.value == 0.0)
            })
    }

    /// What is suspect without being wrong, in sentences.
    pub(crate) fn warnings(&self) -> Vec<String> {
        if self.failure().is_some() {
            return Vec::new();
        }
        let frozen = (self.counts.frozen > 0).then(|| warnings::frozen(self.counts.frozen));
        let no_work = self.has_no_work().then(|| warnings::NO_WORK.into());
        let unused = warnings::unused_rules(&self.counts.unused_rules);
        [unused, frozen, no_work].into_iter().flatten().collect()
    }

    /// What it did not test, in sentences.
    pub(crate) fn untested(&self) -> Vec<String> {
        if self.failure().is_some() {
            return Vec::new();
        }
        let mut sentences = untested::of_rules(&self.subject.algorithm, self.subject.model());
        if !self.subject.algorithm.inputs().is_empty() {
            sentences.push("Only this network's own values of the inputs were tried.".into());
        }
        let unbounded = untested::on_network_of(self);
        sentences.extend(unbounded.map(|it| format!("On this network, {it}.")));
        if self.worst_steps().is_some() && self.worst_rounds().is_none() {
            let starts = grouped(self.starts());
            sentences.push(format!(
                "With {starts} starts, the most rounds are not reported."
            ));
        }
        let unchecked = self.claims().filter_map(|(claim, status)| match status {
            ClaimStatus::Unchecked(reason) => Some((claim, reason.clone())),
            _ => None,
        });
        sentences.extend(untested::claims(unchecked));
        sentences
    }

    /// The gravest witness against stabilization. That of a false claim is none.
    #[cfg(any(test, not(target_arch = "wasm32")))]
    pub(crate) fn counterexample(&self) -> Option<&Witness> {
        let graded = self
            .witnesses()
            .filter_map(|(it, witness)| Some((it.gravity()?, witness)));
        graded.min_by_key(|it| it.0).map(|it| it.1)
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
            let title = match finding {
                Finding::Claim(_) => "False".into(),
                _ => finding.title(&self.subject.algorithm),
            };
            write!(f, "\n{title}{scope}: a {subject} {verdict}.")?;
            if let Some(note) = &witness.note {
                write!(f, " {note}")?;
            }
        }
        for (claim, _) in self.claims().filter(|it| *it.1 == ClaimStatus::Holds) {
            write!(f, "\nThe {} holds.", claim.title())?;
        }
        let remarks = [self.warnings(), self.untested()].concat();
        remarks.iter().try_for_each(|it| write!(f, "\n{it}"))
    }
}
