//! Expected costs: of one start, of one network, and of many.

use serde::{Deserialize, Serialize};

use crate::model::{Expense, MetricBound};

/// The part of itself to which an expectation is said to be right.
pub const PRECISION: f64 = 1e-6;

/// Over the starts that converge, each against its worst adversary.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Expectation {
    pub worst: f64,
    pub mean: f64,
}

/// One measure on one network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExpectedCost {
    pub expense: Expense,
    /// Nothing if no start converges, or an unfair daemon can put that off for ever.
    pub value: Option<Expectation>,
    /// The program's, if it has one that applies there.
    pub bound: Option<MetricBound>,
    /// Whether the daemon or an `any` has a choice on the way.
    pub has_choice: bool,
}

/// What one start costs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Average {
    pub expense: Expense,
    pub value: f64,
    pub bound: Option<MetricBound>,
    pub has_choice: bool,
}

impl Average {
    pub fn exceeds_bound(&self) -> bool {
        let limit = self.bound.as_ref().and_then(|it| it.value);
        limit.is_some_and(|it| self.value > it as f64 * (1.0 + PRECISION))
    }
}

/// The expectations of many networks. Its sum is a whole number, so that the order of merging does not matter.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pool {
    worst: f64,
    sum: u128,
    starts: u128,
}

impl Pool {
    const SCALE: f64 = (1_u64 << 40) as f64;

    /// For so many networks, each with so many starts that converge.
    pub fn of(Expectation { worst, mean }: Expectation, starts: u64, networks: u64) -> Self {
        Self {
            worst,
            sum: ((mean * starts as f64 * Self::SCALE) as u128).saturating_mul(networks.into()),
            starts: u128::from(starts) * u128::from(networks),
        }
    }

    pub fn merged(self, other: Self) -> Self {
        Self {
            worst: self.worst.max(other.worst),
            sum: self.sum.saturating_add(other.sum),
            starts: self.starts + other.starts,
        }
    }

    pub fn expectation(self) -> Expectation {
        let mean = self.sum as f64 / Self::SCALE / self.starts as f64;
        Expectation {
            worst: self.worst,
            mean,
        }
    }
}

/// What these come to, in a sentence. Nothing if there are none.
pub fn sentence(costs: &[(Expense, Option<Expectation>)]) -> Option<String> {
    costs.first()?;
    let listed = |part: fn(Expectation) -> f64| {
        let each = costs
            .iter()
            .map(|&(expense, value)| Some(expense.count(part(value?))));
        Some(each.collect::<Option<Vec<_>>>()?.join(" and "))
    };
    Some(match listed(|it| it.worst).zip(listed(|it| it.mean)) {
        Some((worst, mean)) => format!("Expected from the worst start: {worst}. From an average one: {mean}."),
        None => "The expected cost has no bound, since an unfair daemon can put convergence off for ever.".into(),
    })
}
