//! Goes through all starts of a network, and tells the height of each.

use super::Measure;
use crate::engine::PreparedScenario;
use crate::error::{Error, Result};
use crate::lab::verify::analyses::Height;
use crate::lab::verify::clocks::{Progress, Runs};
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
        let metrics = is_fair.then_some(Metric::Rounds);
        Ok(Self {
            exploration: Exploration::new(&space, metrics.as_slice(), memory)?,
            space,
            next: 0,
        })
    }

    fn measure(&self) -> Measure {
        match self.exploration.analyses.convergence.has_unbounded {
            _ if self.space.has_clocks() => Measure::Rounds,
            true => Measure::AsyncRounds,
            false => Measure::Steps,
        }
    }

    /// It first searches as far as that takes. Nothing if the configuration is trapped.
    #[inline]
    pub fn height(&mut self, index: ConfigIndex, measure: Measure) -> Result<Option<u64>> {
        loop {
            match self.exploration.settle(index, &mut self.space)? {
                Some(Height::Trapped) => return Ok(None),
                Some(_) => return Ok(Some(self.exploration.cost(measure.metric(), index).into())),
                None => {}
            }
        }
    }

    /// The configurations of the longest run that converges.
    pub fn worst_path(&mut self) -> Result<Vec<ConfigIndex>> {
        let metric = self.measure().metric();
        let Some((_, start)) = self.exploration.worst(metric) else {
            return Ok(Vec::new());
        };
        let path = self.exploration.costliest(metric, start, &mut self.space)?;
        Ok((0..=path.steps.len())
            .map(|steps| path.after(steps))
            .collect())
    }

    #[inline]
    fn advance(&mut self, tell: impl FnOnce(Starts) -> Result<()>) -> Result<()> {
        let Exploration {
            search, analyses, ..
        } = &mut self.exploration;
        if analyses.failure.is_some() {
            return Err(can_fail());
        }
        // The measure is known only at the search's end.
        if !search.is_done() {
            return search.advance(&mut self.space, analyses);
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
    fn metric(self) -> Metric {
        match self {
            Self::AsyncRounds => Metric::Rounds,
            Self::Steps | Self::Rounds => Metric::Steps,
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
                let discovered = search.exploration.search.discovered() as f64;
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
