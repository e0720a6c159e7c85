//! Between the space and the engine: an index as the values that it stands for, and a path as a scenario.

use super::network::NetworkSpace;
use super::turns::{Outcome, items_toward};
use super::{ConfigIndex, NodeSet, Path, Space, Step, members};
use crate::error::Result;
use crate::lab::survey::Configuration;
use crate::lab::{Ending, Metric, Witness};
use crate::limits::MAX_EVENTS;
use crate::model::EpisodeBounds;
use crate::network::Slot;
use crate::scenario::{Choice, Pick, Scenario, Schedule};

/// A longer witness leaves out the steps in which the daemon has only one choice.
const MOST_STEPS_WRITTEN_OUT: usize = 100_000;
/// What one stored choice or pick takes, over all the witnesses that may hold it and their copies.
const BYTES_PER_CUE: usize = 512;

/// What the adversary does along a path.
#[derive(Default)]
struct Cues {
    choices: Vec<Choice>,
    picks: Vec<Pick>,
    /// The last step that they cover, if there was no room for all.
    cut_after: Option<u64>,
}

impl NetworkSpace {
    pub fn witness(
        &mut self,
        path: &Path,
        ending: Ending,
        (metric, cost): (Metric, u32),
    ) -> Result<Witness> {
        let mut cues = self.cues(path)?;
        let last = path.steps.len() as u64;
        let period = path.period.filter(|_| cues.cut_after.is_none());
        let repeat = period.map(|period| [last + 1 - period as u64, last]);
        let mut pick_loop = repeat;
        if self.has_clocks() && repeat.is_none() && self.enabled(path.end())? == 0 {
            // Sleepers go on picking, and the engine sees their rest only if the picks repeat.
            for slot in members(self.everyone()) {
                cues.picks.extend(self.pick(last + 1, slot, 0, |_| true)?);
            }
            pick_loop = Some([last + 1; 2]);
        }
        let pick_loop = pick_loop.filter(|_| !cues.picks.is_empty());
        let daemon = self.variables.prepared.model.daemon();
        let schedule = Schedule::new(daemon, cues.choices, daemon.and(repeat))?;

        let clocks = self.first_clocks(path);
        self.go_to(path.start);
        let scenario = Scenario {
            schedule: schedule.with_picks(cues.picks, pick_loop)?,
            ..self.variables.scenario(&|slot| clocks[slot as usize])
        };
        let bounds = match self.variables.bounds(&|slot| clocks[slot as usize]) {
            // Those of a program that draws are not tested.
            EpisodeBounds::Holds(_) if scenario.algorithm.has_random() => {
                EpisodeBounds::Holds(Vec::new())
            }
            bounds => bounds,
        };
        let witness = Witness::new(scenario, metric, ending, cost.into(), bounds);
        Ok(match cues.cut_after {
            Some(step) => witness.cut_after(step),
            None => witness,
        })
    }

    /// 0 where the space has no clocks.
    pub fn clock(&self, index: ConfigIndex, slot: usize) -> u64 {
        self.timers.map_or(0, |timers| timers.clock(index, slot))
    }

    pub fn configuration(&mut self, index: ConfigIndex) -> Configuration {
        self.go_to(index);
        let node = |slot| {
            (
                self.clock(index, slot),
                self.variables.numbering.values(slot).to_vec(),
            )
        };
        Configuration(members(self.everyone()).map(node).collect())
    }

    /// Nothing if a value is none that the space has.
    pub fn index_of(&mut self, configuration: &Configuration) -> Option<ConfigIndex> {
        let numbering = &mut self.variables.numbering;
        let mut clocks = 0;
        for (slot, (clock, values)) in configuration.0.iter().enumerate() {
            numbering.replace(slot, numbering.state_of(slot, values));
            if *numbering.values(slot) != **values {
                numbering.replace(slot, 0);
                return None;
            }
            clocks += self
                .timers
                .map_or(0, |it| (*clock as u32 - 1) * it.weight(slot));
        }
        Some(numbering.index() + clocks)
    }

    /// The bounds for a run that starts here.
    pub fn bounds(&mut self, start: ConfigIndex) -> EpisodeBounds {
        let clocks = self.first_clocks(&Path::new(start, Vec::new()));
        self.go_to(start);
        self.variables.bounds(&|slot| clocks[slot as usize])
    }

    /// It then stands at that configuration.
    pub fn enabled(&mut self, index: ConfigIndex) -> Result<NodeSet> {
        Ok(self.expand(index, &mut Vec::new())?.vertex.enabled)
    }

    /// By slot. Where the space leaves them out, they wake the movers of the first step.
    fn first_clocks(&self, path: &Path) -> Vec<u64> {
        let movers = path.steps.first().map_or(0, |step| step.movers);
        let clock = |slot| match self.timers {
            Some(timers) => timers.clock(path.start, slot),
            None if self.variables.prepared.model.has_daemon() => 0,
            None => 1 + u64::from(self.may_idle() && movers >> slot & 1 == 0),
        };
        members(self.everyone()).map(clock).collect()
    }

    fn cues(&mut self, path: &Path) -> Result<Cues> {
        let prepared = &self.variables.prepared;
        let (has_daemon, draws) = (prepared.model.has_daemon(), prepared.description().draws);
        let topology = prepared.topology.clone();
        let room = MAX_EVENTS.min(self.memory.left() / BYTES_PER_CUE);
        let keeps_forced = path.steps.len() <= MOST_STEPS_WRITTEN_OUT;
        let mut cues = Cues::default();
        for (taken, &step) in path.steps.iter().enumerate() {
            let (from, number) = (path.after(taken), taken as u64 + 1);
            if cues.choices.len() + cues.picks.len() >= room {
                cues.cut_after = Some(taken as u64);
                break;
            }
            if has_daemon && (keeps_forced || !self.is_forced(from)?) {
                let nodes = members(step.movers).map(|slot| topology.id(slot as Slot));
                cues.choices.push(Choice {
                    step: number,
                    nodes: nodes.collect(),
                });
            }
            if draws {
                cues.picks.extend(self.picks(number, from, step)?);
            }
        }
        Ok(cues)
    }

    fn is_forced(&mut self, index: ConfigIndex) -> Result<bool> {
        let enabled = self.enabled(index)?;
        Ok(self.next_movers(enabled, self.next_movers(enabled, 0)) == 0)
    }

    /// What the movers must pick for this step.
    pub fn picks(&mut self, round: u64, from: ConfigIndex, step: Step) -> Result<Vec<Pick>> {
        self.go_to(step.to);
        let states = self.variables.numbering.states().to_vec();
        self.go_to(from);
        let timers = self.timers;
        let mut picks = Vec::new();
        for slot in members(step.movers) {
            let is_wanted = |outcome: Outcome| {
                outcome.state == states[slot]
                    && timers.is_none_or(|it| it.clock(step.to, slot) == outcome.sleep)
            };
            picks.extend(self.pick(round, slot, step.movers, is_wanted)?);
        }
        Ok(picks)
    }

    /// Nothing if the node has nothing to pick, where the space stands.
    fn pick(
        &mut self,
        round: u64,
        slot: usize,
        waking: NodeSet,
        is_wanted: impl Fn(Outcome) -> bool,
    ) -> Result<Option<Pick>> {
        let items = items_toward(&mut self.variables, slot, waking, is_wanted)?;
        let node = self.variables.prepared.topology.id(slot as Slot);
        Ok((!items.is_empty()).then_some(Pick { round, node, items }))
    }
}
