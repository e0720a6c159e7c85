//! Changes of one setting that take others along, so that the sweep can still run.

use super::{Axis, Sweep};
use crate::error::Result;
use crate::generate::{Family, IdOrder};

impl Sweep {
    /// This sweep along another axis, with values that suit it.
    pub fn varying(&self, axis: Axis) -> Result<Self> {
        let largest_id = if self.ids == IdOrder::Sparse {
            10 * self.n
        } else {
            self.n
        };
        let first_m = (largest_id + 1).next_power_of_two();
        let values = match axis {
            Axis::N => vec![8, 16, 32, 64, 128],
            Axis::Delta => vec![2, 4, 6, 8, 10],
            Axis::M => (0..6).map(|doublings| first_m << doublings).collect(),
            Axis::Sp => vec![1, 2, 4, 8, 16, 32, 64],
            Axis::Faults => vec![1, 2, 4, 8, 16, 32],
        };
        Self {
            axis,
            values,
            ..self.clone()
        }
        .fitted()
    }

    /// This sweep on another family, at the nearest sizes that it has.
    pub fn on_family(&self, family: Family) -> Result<Self> {
        let sweep = Self {
            family,
            option: None,
            ..self.clone()
        };
        sweep.clone().fitted().or_else(|_| sweep.varying(self.axis))
    }

    /// Moves sizes to those that the family has, and drops the values that still cannot be run.
    fn fitted(mut self) -> Result<Self> {
        let family = self.family;
        let nearest = |n: u64| family.nearest_size(n.try_into().unwrap_or(u32::MAX)).into();
        if self.option.is_none() {
            self.n = nearest(self.n);
            if self.axis == Axis::N {
                for n in &mut self.values {
                    *n = nearest(*n);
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
