//! Makes a bad start simpler while it stays as bad: fewer nodes and edges, and smaller values.

use super::cuts::{Cut, cuts};
use super::{FIRST_CAP, SearchGoal, cap_after};
use crate::engine::{PreparedScenario, Run};
use crate::error::Result;
use crate::lab::measure::advance;
use crate::lab::{Ending, Job, Witness};
use crate::meter::Meter;
use crate::model::Storage;
use crate::scenario::Scenario;

/// The job that shrinks the start of a scenario. Events play no part.
///
/// It pins the parameters, so that losing a node changes no sleep, and drops the pins that it can.
pub struct Shrink {
    aim: SearchGoal,
    /// The parameters that were pinned here, and not by the scenario.
    added_pins: Vec<String>,
    /// Values are lowered toward the least of these ranges.
    storage: Storage,
    meter: Meter,
    trial: Option<Run>,
    cap: u64,
    best: Option<Witness>,
    /// What is left of this pass, last first.
    cuts: Vec<Cut>,
    /// Whether this pass has gained anything.
    gained: bool,
    /// Whether the passes that remove nodes and edges are over.
    tidying: bool,
}

impl Job for Shrink {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        self.trial.is_none()
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until)
            && let Some(mut run) = self.trial.take()
        {
            match advance(&mut run, self.cap, until) {
                Some(ending) => self.judge(&run, ending),
                None => self.trial = Some(run),
            }
        }
        Ok(())
    }
}

impl Shrink {
    pub fn new(scenario: &Scenario, aim: SearchGoal) -> Result<Self> {
        let mut scenario = scenario.bare().explicit()?;
        let meter = Meter::with_budget(FIRST_CAP);
        let description = PreparedScenario::new(&scenario, &meter)?
            .description()
            .clone();
        let mut added_pins = Vec::new();
        for (name, value) in description.params.iter() {
            let can_pin = scenario
                .algorithm
                .pin_range(name)
                .is_some_and(|range| range.contains(&value));
            if can_pin && scenario.pins.value(name).is_none() {
                added_pins.push(name.to_owned());
                scenario.pins.set_value(name.to_owned(), Some(value));
            }
        }
        let trial = Some(Run::metered(&scenario, &meter)?);
        Ok(Self {
            aim,
            added_pins,
            storage: description.storage,
            meter,
            trial,
            cap: FIRST_CAP,
            best: None,
            cuts: Vec::new(),
            gained: false,
            tidying: false,
        })
    }

    /// The simplest start so far; nothing until the given one has been run.
    pub fn best(&self) -> Option<&Witness> {
        self.best.as_ref()
    }

    /// Keeps the trial that has just ended if it is as bad as the best, and sets the next one going.
    fn judge(&mut self, run: &Run, ending: Ending) {
        let mut in_cycle = None;
        if self.best.is_none() {
            self.cap = cap_after(run.work_done());
            // Within its cycle, a livelock no longer needs the nodes that only led it there.
            if ending == Ending::Livelock {
                in_cycle = run.snapshot().and_then(|start| self.begin(&start)).ok();
            }
        }
        let trial = self.aim.witness(run.scenario().clone(), run, ending);
        if self
            .best
            .as_ref()
            .is_none_or(|best| is_as_bad(self.aim, &trial, best))
        {
            self.best = Some(trial);
            self.gained = true;
        }
        self.trial = in_cycle.or_else(|| self.next_trial());
    }

    fn begin(&self, scenario: &Scenario) -> Result<Run> {
        self.meter.renew(self.cap);
        Run::metered(scenario, &self.meter)
    }

    /// The run of the next cut that applies. Passes repeat while they gain, and then the pins are
    /// tried.
    fn next_trial(&mut self) -> Option<Run> {
        let scenario = &self
            .best
            .as_ref()
            .filter(|best| best.ending != Ending::Budget)?
            .scenario;
        let graph = scenario.graph().ok()?;
        loop {
            let Some(cut) = self.cuts.pop() else {
                if self.tidying {
                    return None;
                }
                if self.gained {
                    self.gained = false;
                    self.cuts = cuts(scenario, &graph);
                } else {
                    self.tidying = true;
                    self.cuts = self.added_pins.iter().cloned().map(Cut::Unpin).collect();
                }
                continue;
            };
            // A cut that leaves no node, or a value out of range, gives no run.
            if let Some(run) = cut
                .apply(scenario, &graph, &self.storage)
                .and_then(|smaller| self.begin(&smaller).ok())
            {
                return Some(run);
            }
        }
    }
}

/// A cut must not buy its score by breaking the algorithm's assumptions, nor lose an exceeded bound.
fn is_as_bad(aim: SearchGoal, trial: &Witness, best: &Witness) -> bool {
    let standing = |witness: &Witness| {
        (
            witness.bounds.void().is_none(),
            witness.bounds.bound(aim.metric).is_some(),
            witness.exceeds_bound(),
        )
    };
    aim.score(trial) >= aim.score(best) && standing(trial) >= standing(best)
}
