//! A row that is worked out from every start, in place of samples.

use serde::{Deserialize, Serialize};

use super::{Quantity, SweepRow};
use crate::engine::Run;
use crate::error::Result;
use crate::lab::verify::Verification;
use crate::lab::{Ending, Finding, Witness};
use crate::model::{Expense, Keyword, Metric};

/// Which starts an exact value is of. For a program that draws, it is an expectation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exact {
    Worst,
    /// Only for a program that draws.
    Mean,
}

impl Keyword for Exact {
    const ALL: &'static [(&'static str, Self)] = &[("worst", Self::Worst), ("mean", Self::Mean)];
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ExactValues {
    /// Each with the worst start for it. There are none unless every start converges.
    pub values: Vec<(Quantity, f64, Witness)>,
    pub counterexample: Option<Witness>,
}

impl Quantity {
    /// The finding that has its exact value, for a program that draws or for one that does not.
    pub(super) fn finding(self, draws: bool, has_daemon: bool) -> Option<Finding> {
        Some(match (self, draws, has_daemon) {
            (Self::Steps, true, true) => Finding::MostExpected(Expense::Steps),
            (Self::Moves, true, true) => Finding::MostExpected(Expense::Moves),
            (Self::Rounds, true, false) => Finding::MostExpected(Expense::Rounds),
            (Self::Energy, true, false) => Finding::MostExpected(Expense::Energy),
            (Self::Steps, false, true) => Finding::most(Metric::Steps),
            (Self::Moves, false, true) => Finding::most(Metric::Moves),
            (Self::Rounds, false, _) => Finding::most(Metric::Rounds),
            (Self::Awake, false, false) => Finding::most(Metric::Awake),
            _ => return None,
        })
    }
}

impl SweepRow {
    /// `opening` is a run of the subject, at round 0. There is no `result` if the budget ran out.
    pub(super) fn exactly(
        index: u64,
        opening: &Run,
        exact: Exact,
        result: Option<&Verification>,
    ) -> Result<Self> {
        let counterexample = result.and_then(|result| {
            let ways = [Finding::Failure, Finding::Deadlock, Finding::Livelock];
            ways.into_iter().find_map(|it| result.witness(it).cloned())
        });
        let converged = result.filter(|_| counterexample.is_none());
        let values = converged.map_or(Vec::new(), |it| values_of(it, exact));
        // A transformer's bounds depend on the start.
        let mut row = match values.first() {
            Some((.., worst)) => Self::of(index, &Run::new(&worst.scenario)?),
            None => Self::of(index, opening),
        };
        row.measures.ending = match counterexample.as_ref().map(|it| it.ending) {
            Some(ending @ (Ending::Failed | Ending::Stuck)) => ending,
            Some(_) => Ending::Livelock,
            None if result.is_some() => Ending::Converged,
            None => Ending::Budget,
        };
        row.exact = Some(ExactValues {
            values,
            counterexample,
        });
        Ok(row)
    }
}

fn values_of(result: &Verification, exact: Exact) -> Vec<(Quantity, f64, Witness)> {
    let counts = &result.counts;
    let value = |quantity: Quantity| {
        let witness = result.witness(quantity.finding(counts.draws, counts.fairness.is_some())?)?;
        let value = match (&witness.average, exact) {
            (None, _) => witness.value as f64,
            (Some(average), Exact::Worst) => average.value,
            (Some(average), Exact::Mean) => {
                counts
                    .expected
                    .iter()
                    .find(|it| it.expense == average.expense)?
                    .value?
                    .mean
            }
        };
        Some((quantity, value, witness.clone()))
    };
    Quantity::ALL.into_iter().filter_map(value).collect()
}
