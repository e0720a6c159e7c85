//! Goes through all starts of a network, and tells the height of each.

use super::Measure;
use crate::engine::PreparedScenario;
use crate::error::{Error, Result, bail};
use crate::lab::verify::analyses::Height;
use crate::lab::verify::clocks::{Progress, Runs};
use crate::lab::verify::expectation::PRECISION;
use crate::lab::verify::exploration::Exploration;
use crate::lab::verify::memory::{MAX_TABLE_BYTES, Memory};
use crate::lab::verify::space::{ClockSpace, ConfigIndex, NetworkSpace, Space};
use crate::lab::verify::steps::StepsSize;
use crate::model::Metric;

/// A start, and the starts that have all its clocks raised by up to `delays`.
pub struct Starts<'a> {
    /// The index of its variables.
    pub state: ConfigIndex,
    /// By slot.
    pub clock: &'a dyn Fn(usize) -> u64,
    /// Nothing if it is trapped.
    pub height: Option<u64>,
    pub delays: u64,
}

/// The heights that a search of the whole space finds.
pub struct Search {
    pub space: NetworkSpace,
    exploration: Exploration,
    /// It has told of the configurations before this one.
    next: ConfigIndex,
}

impl Search {
    pub fn new(prepared: PreparedScenario, memory: &Memory) -> Result<Self> {
        let is_fair = prepared.scenario.algorithm.is_fair();
        StepsSize::of(&prepared, is_fair)?;
        let mut space = NetworkSpace::new(prepared, memory)?;
        space.include_clocks();
        let exploration = if space.variables.prepared.scenario.algorithm.has_random() {
            Exploration::new(&space, &[], memory)?
                .weighing_draws(&space)
                .with_expectations(&space)?
        } else {
            Exploration::new(&space, is_fair.then_some(Metric::Rounds).as_slice(), memory)?
        };
        Ok(Self {
            exploration,
            space,
            next: 0,
        })
    }

    fn measure(&self) -> Measure {
        let analyses = &self.exploration.analyses;
        match (analyses.expectations.is_some(), self.space.has_clocks()) {
            (true, true) => Measure::ExpectedRounds,
            (true, false) => Measure::ExpectedSteps,
            (false, true) => Measure::Rounds,
            (false, false) if analyses.convergence.has_unbounded => Measure::AsyncRounds,
            (false, false) => Measure::Steps,
        }
    }

    /// It first searches as far as that takes. Nothing if the configuration is trapped.
    #[inline]
    pub fn height(&mut self, index: ConfigIndex, measure: Measure) -> Result<Option<u64>> {
        let height = loop {
            if let Some(height) = self.exploration.settle(index, &mut self.space)? {
                break height;
            }
        };
        Ok(match (height, &self.exploration.analyses.expectations) {
            (Height::Trapped, _) => None,
            (Height::Unbounded, Some(_)) => {
                bail!(
                    "an unfair daemon can put convergence off for ever, so the expected steps have no bound"
                )
            }
            (_, Some(it)) => Some((it.steps_from(index) * (1.0 - PRECISION)).ceil() as u64),
            (_, None) => Some(self.exploration.cost(measure.metric(), index).into()),
        })
    }

    /// The configurations of the longest run that converges. With draws there is none.
    pub fn worst_path(&mut self) -> Result<Vec<ConfigIndex>> {
        let metric = self.measure().metric();
        let Some((_, start)) = self
            .exploration
            .worst(metric)
            .filter(|_| !self.measure().is_expected())
        else {
            return Ok(Vec::new());
        };
        let path = self.exploration.costliest(metric, start, &mut self.space)?;
        Ok((0..=path.steps.len())
            .map(|steps| path.after(steps))
            .collect())
    }

    #[inline]
    fn advance(&mut self, tell: impl FnOnce(Starts) -> Result<()>) -> Result<()> {
        if self.exploration.analyses.failure.is_some() {
            return Err(can_fail());
        }
        // The measure is known only at the search's end.
        if !self.exploration.search.is_done() {
            return self.exploration.advance(&mut self.space);
        }
        let index = self.next;
        self.next += 1;
        tell(Starts {
            height: self.height(index, self.measure())?,
            state: self.space.state_of(index),
            clock: &|slot| self.space.clock(index, slot),
            delays: 0,
        })
    }
}

impl Measure {
    pub fn is_expected(self) -> bool {
        matches!(self, Self::ExpectedSteps | Self::ExpectedRounds)
    }

    fn metric(self) -> Metric {
        match self {
            Self::AsyncRounds => Metric::Rounds,
            _ => Metric::Steps,
        }
    }
}

pub enum Heights {
    Searched(Box<Search>),
    /// Where each configuration has one successor, following the runs is far quicker.
    Followed(Box<Runs>),
}

impl Heights {
    pub fn followed(prepared: PreparedScenario, memory: &Memory) -> Result<Self> {
        let runs = Runs::new(ClockSpace::new(prepared, memory)?, MAX_TABLE_BYTES, memory)?;
        Ok(Self::Followed(runs.into()))
    }

    /// Once it is done.
    pub fn measure(&self) -> Measure {
        match self {
            Self::Searched(search) => search.measure(),
            Self::Followed(_) => Measure::Rounds,
        }
    }

    pub fn is_done(&self) -> bool {
        match self {
            Self::Searched(search) => search.next == search.space.size(),
            Self::Followed(runs) => runs.is_done(),
        }
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f64 {
        match self {
            Self::Searched(search) => {
                let discovered = search.exploration.progress() as f64;
                (0.9 * discovered + 0.1 * f64::from(search.next)) / f64::from(search.space.size())
            }
            Self::Followed(runs) => runs.finished() as f64 / runs.space.size() as f64,
        }
    }

    /// Does a little work, and perhaps tells of some starts.
    #[inline]
    pub fn advance(&mut self, tell: impl FnOnce(Starts) -> Result<()>) -> Result<()> {
        let runs = match self {
            Self::Searched(search) => return search.advance(tell),
            Self::Followed(runs) => runs,
        };
        match runs.advance()? {
            Progress::Followed => {}
            Progress::Failed(_) => return Err(can_fail()),
            Progress::Finished => {
                tell(Starts {
                    state: runs.start(0).state,
                    clock: &|slot| runs.start_clocks[slot],
                    height: runs.cost.finite_rounds(),
                    delays: runs.slack,
                })?;
                runs.next_start();
            }
        }
        Ok(())
    }
}

pub fn can_fail() -> Error {
    Error::new("a move can fail on this network; verify it to see where")
}
