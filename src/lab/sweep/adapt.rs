//! Changes of one setting that take others along, so that the sweep can still run.

use super::{Axis, Exact, RunKey, Sweep};
use crate::algorithms::AlgorithmSpec;
use crate::engine::Run;
use crate::error::Result;
use crate::generate::{Family, Recipe};
use crate::scenario::Scenario;

impl Sweep {
    /// Those that it could vary.
    #[cfg(target_arch = "wasm32")]
    pub fn axes(&self) -> Vec<Axis> {
        let mut axes = self.all_axes();
        // A parameter of the model that has no axis of its own can be named in a link.
        axes.extend((!axes.contains(&self.axis)).then(|| self.axis.clone()));
        axes.retain(|it| self.check_axis(it).is_ok());
        axes.sort_by_key(|it| *it == Axis::Nothing);
        axes
    }

    /// This sweep along another axis, with values that suit it.
    pub fn varying(&self, axis: Axis) -> Result<Self> {
        let largest_id = self.largest_id(self.n);
        let doubling =
            |first: f64, count| (0..count).map(|it| first * f64::from(1 << it)).collect();
        let values = match &axis {
            Axis::N if self.exact.is_some() => (2..=7).map(f64::from).collect(),
            Axis::N => doubling(8.0, 5),
            Axis::Delta => vec![2.0, 4.0, 6.0, 8.0, 10.0],
            Axis::M => doubling((largest_id + 1).next_power_of_two() as f64, 6),
            Axis::Sp => doubling(1.0, 7),
            Axis::Faults => doubling(1.0, 6),
            Axis::Option => self.options(),
            Axis::Param(name) => self.values_around(name),
            Axis::Nothing => self.values.clone(),
        };
        Self {
            axis,
            values,
            ..self.clone()
        }
        .fitted()
    }

    /// Fractions, or else whole numbers if the family takes more of those.
    fn options(&self) -> Vec<f64> {
        let fits = |option: &f64| {
            let recipe = Recipe::new(self.family, self.n as u32);
            Recipe {
                option: Some(*option),
                ..recipe
            }
            .check()
            .is_ok()
        };
        let lists = [
            [1.0, 2.0, 3.0, 4.0, 6.0, 8.0],
            [0.1, 0.2, 0.3, 0.4, 0.6, 0.8],
        ];
        let lists = lists.map(|it| Vec::from_iter(it.into_iter().filter(fits)));
        lists.into_iter().max_by_key(Vec::len).unwrap_or_default()
    }

    /// Seven, around the value that the parameter has now.
    fn values_around(&self, name: &str) -> Vec<f64> {
        let present = (0..self.series_count()).find_map(|series| {
            let key = RunKey {
                series,
                ..self.key(0)
            };
            Run::new(&self.opening_at(key).ok()?)
                .ok()?
                .description()
                .params
                .value(name)
        });
        let present = present.unwrap_or(1).clamp(-1_000_000, 1_000_000);
        let step = (present.abs() / 5).max(1);
        let first = (present - 3 * step).max(present.min(1));
        (0..7).map(|it| (first + it * step) as f64).collect()
    }

    /// This sweep on another family, at the nearest sizes that it has.
    pub fn on_family(&self, family: Family) -> Result<Self> {
        let sweep = Self {
            family,
            option: None,
            own_network: None,
            ..self.clone()
        };
        match (&self.axis, family.option()) {
            // Another family's option means something else.
            (Axis::Option, Some(_)) => sweep.varying(Axis::Option),
            (Axis::Option, None) => sweep.varying(Axis::N),
            (axis, _) => sweep
                .clone()
                .fitted()
                .or_else(|_| sweep.varying(axis.clone())),
        }
    }

    /// This sweep on one network. If that rules out its axis, it varies a program's parameter, SP or nothing.
    pub fn on_network_of(&self, scenario: &Scenario) -> Result<Self> {
        let sweep = self.with_network_of(scenario)?;
        if sweep.check_axis(&self.axis).is_ok() {
            return sweep.fitted();
        }
        let own = sweep.own_axes().into_iter();
        let varied = own.chain([Axis::Sp]).find_map(|it| sweep.varying(it).ok());
        varied.map_or_else(|| sweep.varying(Axis::Nothing), Ok)
    }

    /// This sweep of other algorithms. If they rule out its axis, it varies n or nothing.
    pub fn of_algorithms(&self, algorithms: &[AlgorithmSpec]) -> Result<Self> {
        let mut sweep = self.clone();
        sweep
            .kept
            .retain(|kept| algorithms.iter().any(|it| it.program() == Some(kept)));
        if let Axis::Param(name) = &self.axis
            && algorithms.iter().all(|it| it.pin_range(name).is_none())
        {
            sweep = sweep.varying(self.family().map_or(Axis::Nothing, |_| Axis::N))?;
        }
        sweep.with(&[("algorithms", &sweep.list_of(algorithms))])
    }

    /// This sweep with samples or with exact values. For those, it makes generated networks small enough.
    pub fn by_method(&self, exact: Option<Exact>) -> Result<Self> {
        let budget = self.budget.max(Self::defaults()?.budget);
        let sweep = Self {
            exact,
            budget,
            ..self.clone()
        };
        let Err(error) = sweep.check() else {
            return Ok(sweep);
        };
        if self.axis == Axis::N {
            return sweep.varying(Axis::N);
        }
        // Some rings must be odd.
        let [five, three, two] = [5, 3, 2].map(|n| Self { n, ..sweep.clone() });
        let whole = [five, three].into_iter().find(|it| it.check().is_ok());
        whole.or_else(|| two.fitted().ok()).ok_or(error)
    }

    /// Moves sizes to those that the family has, and drops the values that still cannot be run.
    fn fitted(mut self) -> Result<Self> {
        let family = self.family;
        let nearest = |n: u64| family.nearest_size(n.try_into().unwrap_or(u32::MAX));
        if self.option.is_none() {
            self.n = nearest(self.n).into();
            if self.axis == Axis::N {
                for n in &mut self.values {
                    *n = nearest(*n as u64).into();
                }
            }
        }
        let mut possible = Vec::new();
        for &x in self.values.iter().filter(|&&x| self.check_value(x).is_ok()) {
            if possible.last().is_none_or(|&last| last < x) {
                possible.push(x);
            }
        }
        if !possible.is_empty() {
            self.values = possible;
        }
        self.check()?;
        Ok(self)
    }
}
