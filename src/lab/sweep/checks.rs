//! What no single setting of a sweep shows to be wrong.

use super::{Axis, Exact, MAX_RUNS, RunKey, Sweep};
use crate::algorithms::AlgorithmSpec;
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::generate::{Family, IdOrder, Recipe};
use crate::lab::Verifier;
use crate::model::Param;
use crate::scenario::{Network, Scenario};

impl Sweep {
    /// Checks that every run can be built.
    pub(super) fn check(&self) -> Result<()> {
        if self.runs() > MAX_RUNS {
            bail!(
                "the sweep has {} runs; at most {MAX_RUNS} are allowed",
                self.runs()
            );
        }
        self.check_axis(&self.axis)?;
        if self.exact.is_some() && (self.faults > 0 || self.axis == Axis::Faults) {
            bail!("an exact value covers every start, and so every fault; leave the faults out");
        }
        let undrawn = self.algorithms.iter().find(|it| !it.has_random());
        if let Some(spec) = undrawn.filter(|_| self.exact == Some(Exact::Mean)) {
            bail!(
                "only a program that draws has an exact mean, and {} does not; take the worst start",
                spec.title()
            );
        }
        for &x in self.values() {
            self.check_value(x).map_err(|error| match self.axis {
                Axis::Nothing => error,
                _ => error.at(format_args!("at {}", self.value_in_words(x))),
            })?;
        }
        Ok(())
    }

    /// Checks that the axis makes a difference.
    pub(super) fn check_axis(&self, axis: &Axis) -> Result<()> {
        match (axis, self.family()) {
            (Axis::N | Axis::Option, None) => {
                bail!(
                    "{} cannot vary on a network that is given; vary a parameter, the faults or nothing",
                    axis.name()
                )
            }
            (Axis::Option, Some(family)) if family.option().is_none() => {
                bail!(
                    "the family {} has no option; vary something else",
                    family.name()
                )
            }
            (Axis::Param(name), _)
                if self
                    .algorithms
                    .iter()
                    .all(|it| it.pin_range(name).is_none()) =>
            {
                let axes = self.all_axes();
                let names: Vec<_> = axes.iter().map(Axis::name).collect();
                bail!("vary: {name:?} is unknown; allowed: {}", names.join(", "))
            }
            _ => {}
        }
        if *axis == Axis::Sp && self.algorithms.iter().all(AlgorithmSpec::is_classic) {
            bail!(
                "SP is a length of sleep, and nothing sleeps under a daemon; vary something else"
            );
        }
        if *axis == Axis::Sp && !self.algorithms.iter().any(has_sp) {
            let titles: Vec<_> = self.algorithms.iter().map(AlgorithmSpec::title).collect();
            bail!(
                "there is no SP in {}, so every value would give the same runs; vary something else",
                titles.join(" or ")
            );
        }
        Ok(())
    }

    pub(super) fn all_axes(&self) -> Vec<Axis> {
        [Axis::FIXED.into(), self.own_axes()].concat()
    }

    /// The programs' own parameters.
    pub(super) fn own_axes(&self) -> Vec<Axis> {
        let mut axes = Vec::new();
        for name in self.algorithms.iter().flat_map(AlgorithmSpec::pinnable) {
            let axis = Axis::Param(name.into());
            if Param::named(name).is_none() && !axes.contains(&axis) {
                axes.push(axis);
            }
        }
        axes
    }

    /// On its own network, or else on a generated one of `n` nodes.
    pub(super) fn largest_id(&self, n: u64) -> u64 {
        match &self.own_network {
            Some(own) => own.largest_id,
            None if self.ids == IdOrder::Sparse => 10 * n,
            None => n,
        }
    }

    /// Checks that the runs at the value `x` can be built.
    pub(super) fn check_value(&self, x: f64) -> Result<()> {
        self.axis.check(x)?;
        let (recipe, pins) = self.setting(x, self.first_seed);
        let n = match &self.own_network {
            Some(own) => own.nodes,
            None => recipe.check().map(|()| recipe.n.into())?,
        };
        let largest_id = self.largest_id(n);
        let is_out_of_range = |param: &Param| {
            pins.get(*param)
                .is_some_and(|it| !param.range().contains(&it))
        };
        if let Some(param) = Param::ALL.into_iter().find(is_out_of_range) {
            bail!(
                "{} must be from {} to {}",
                param.key(),
                param.range().start(),
                param.range().end()
            );
        }
        let faults = self.faults_at(x);
        if faults > n || self.axis == Axis::Faults && faults == 0 {
            bail!("the number of faults must be from 1 to {n}, the number of nodes");
        }
        if self.axis == Axis::M && x <= largest_id as f64 {
            bail!("M must be above the ids, which go up to {largest_id}");
        }
        for series in (0..self.series_count()).filter(|_| self.exact.is_some()) {
            Verifier::starts(&self.opening_at(RunKey {
                x,
                series,
                seed: self.first_seed,
            })?)?;
        }
        Ok(())
    }
}

/// Whether a pinned SP changes how its nodes sleep.
fn has_sp(algorithm: &AlgorithmSpec) -> bool {
    match algorithm.rules() {
        _ if algorithm.base.is_some() => algorithm.is_transformer(),
        Some(program) => program.params().any(|name| name == Param::Sp.key()),
        None => {
            let edge = Network::Recipe(Recipe::new(Family::Path, 2));
            let run = Run::new(&Scenario::on(algorithm.clone(), edge));
            run.is_ok_and(|it| it.description().params.get(Param::Sp).is_some())
        }
    }
}
