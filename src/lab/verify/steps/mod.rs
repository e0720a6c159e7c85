//! The job that runs every start of one network against an adversary: under every schedule of a daemon,
//! and with every item of each `any` and `random`. It sets the [`analyses`](super::analyses) on the network's space.

mod expected;
mod size;
mod witnesses;

pub use size::{StepsSize, count_starts};

use super::analyses::Height;
use super::exploration::Exploration;
use super::memory::Memory;
use super::space::{ConfigIndex, Goal, NetworkSpace, Space};
use crate::engine::PreparedScenario;
use crate::error::Result;
use crate::lab::Job;
use crate::meter::Meter;

pub struct StepVerifier {
    pub space: NetworkSpace,
    exploration: Exploration,
    /// Asks whether some execution stays legitimate for ever. It begins last, if it matters.
    perpetuity: Option<Exploration>,
    /// That has looked at the configurations before this one.
    next_legitimate: ConfigIndex,
    size: StepsSize,
    meter: Meter,
}

impl StepVerifier {
    pub fn new(prepared: PreparedScenario, always_rounds: bool, memory: &Memory) -> Result<Self> {
        let size = StepsSize::of(&prepared, always_rounds)?;
        let meter = prepared.meter.clone();
        let mut space = NetworkSpace::new(prepared, memory)?;
        space.include_clocks();
        let mut exploration =
            Exploration::new(&space, &size.metrics, memory)?.weighing_draws(&space);
        if space
            .variables
            .prepared
            .scenario
            .algorithm
            .has_expectations()
        {
            exploration = exploration.with_expectations(&space)?;
        }
        Ok(Self {
            exploration,
            perpetuity: None,
            next_legitimate: 0,
            space,
            size,
            meter,
        })
    }

    /// The starts that the search has come to, and all starts.
    pub fn progress(&self) -> (u64, u64) {
        (self.exploration.progress(), self.space.size().into())
    }

    /// Whether some execution is known to stay among the legitimate configurations for ever.
    fn is_perpetual(&self) -> bool {
        let livelocks = self.perpetuity.as_ref().map(|it| &it.analyses.livelocks);
        livelocks.is_some_and(|it| it.fair.is_some() || it.unfair.is_some())
    }

    /// Whether legitimate configurations may yet turn out to freeze.
    fn may_freeze(&self) -> bool {
        let closure = &self.exploration.analyses.closure;
        let is_mixed = closure.is_restless && closure.resting > 0 && !self.space.has_clocks();
        is_mixed && !self.is_perpetual() && self.next_legitimate < self.space.size()
    }

    fn look_for_perpetuity(&mut self) -> Result<()> {
        self.meter.charge(1);
        let Some(perpetuity) = &mut self.perpetuity else {
            let memory = &self.exploration.memory;
            self.perpetuity = Some(Exploration::new(&self.space, &[], memory)?);
            return Ok(());
        };
        let root = self.next_legitimate;
        self.space.goal = Goal::Illegitimate;
        if self.exploration.height(root) != Some(Height::LEGITIMATE)
            || perpetuity.settle(root, &mut self.space)?.is_some()
        {
            self.next_legitimate += 1;
        }
        Ok(())
    }
}

impl Job for StepVerifier {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        let Exploration {
            search, analyses, ..
        } = &self.exploration;
        analyses.failure.is_some()
            || (search.is_done() && analyses.closure.is_done(&self.space) && !self.may_freeze())
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until) && !self.is_done() {
            let Exploration {
                search, analyses, ..
            } = &mut self.exploration;
            if !search.is_done() {
                self.exploration.advance(&mut self.space)?;
            } else if !analyses.closure.is_done(&self.space) {
                let is_legitimate = |index| search.label(index) == Some(Height::LEGITIMATE.label());
                let closure = &mut analyses.closure;
                closure.advance(&mut self.space, is_legitimate, &self.meter)?;
            } else {
                self.look_for_perpetuity()?;
            }
        }
        Ok(())
    }
}
