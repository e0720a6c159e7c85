//! The expected costs of one network, held to the program's `bound expected` lines.

use super::StepVerifier;
use crate::error::Result;
use crate::lab::verify::Finding;
use crate::lab::verify::expectation::{Average, Expectation, ExpectedCost};
use crate::lab::verify::space::Path;
use crate::lab::{Ending, Witness};
use crate::model::Expense;

impl StepVerifier {
    /// None until every start is settled.
    pub(super) fn expected_costs(&self) -> Vec<ExpectedCost> {
        let analyses = &self.exploration.analyses;
        let is_done = self.exploration.search.is_done();
        let Some(expectations) = analyses.expectations.as_ref().filter(|_| is_done) else {
            return Vec::new();
        };
        let prepared = &self.space.variables.prepared;
        let are_promised = prepared
            .protocol
            .bounds(&prepared.topology, &|_| 1)
            .void()
            .is_none()
            && !prepared.scenario.algorithm.is_transformer();
        let converged = analyses.convergence.converged;
        let cost = |(measure, expense)| {
            let mut bounds = prepared.description().expected_bounds.iter();
            let bound = bounds.find(|it| it.0 == expense && are_promised);
            let is_finite = converged > 0 && !analyses.convergence.has_unbounded;
            let (worst, _): (f64, _) = expectations.worst[measure];
            ExpectedCost {
                expense,
                value: is_finite.then(|| Expectation {
                    worst,
                    mean: expectations.sums[measure] / converged as f64,
                }),
                bound: bound.map(|it| it.1.clone()),
                has_choice: expectations.has_choice,
            }
        };
        (0_usize..)
            .zip(Expense::under(prepared.model))
            .map(cost)
            .collect()
    }

    /// The worst start for each cost, and a witness against each bound that is broken.
    pub(super) fn expected_witnesses(&mut self) -> Result<Vec<(Finding, Option<Witness>)>> {
        let mut witnesses = Vec::new();
        let starts = self
            .exploration
            .analyses
            .expectations
            .iter()
            .flat_map(|it| it.worst);
        let starts: Vec<_> = starts.map(|(_, start)| start).collect();
        for (cost, start) in self.expected_costs().into_iter().zip(starts) {
            let (expense, metric) = (cost.expense, self.first_metric());
            let Some(Expectation { worst, .. }) = cost.value else {
                if cost.bound.is_some() && self.exploration.analyses.convergence.has_unbounded {
                    witnesses.push((
                        Finding::PastExpected(expense),
                        self.livelock(Ending::Starved, metric)?,
                    ));
                }
                continue;
            };
            let average = Average {
                expense,
                value: worst,
                bound: cost.bound,
                has_choice: cost.has_choice,
            };
            let is_broken = average.exceeds_bound();
            let witness = self.space.witness(
                &Path::new(start, Vec::new()),
                Ending::Converged,
                (metric, 0),
            )?;
            let witness = Some(witness.costing(average));
            witnesses.push((
                Finding::PastExpected(expense),
                witness.clone().filter(|_| is_broken),
            ));
            witnesses.push((Finding::MostExpected(expense), witness));
        }
        Ok(witnesses)
    }
}
