//! Plays one scenario, and holds it to all that a check would: convergence, closure, bounds and claims.
//!
//! It writes down each choice and pick. So once a configuration comes back, by chance or not, the steps
//! between can be repeated for ever, and that is a witness. A program that draws need only converge with
//! probability 1, so neither its cycles nor its costs count against it.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

use crate::algorithms::Round;
use crate::engine::Run;
use crate::error::Result;
use crate::lab::monitor::{Monitor, Starvation};
use crate::lab::{Ending, Finding, Metric, Witness};
use crate::meter::Meter;
use crate::model::Value;
use crate::model::chance::Draws;
use crate::network::Id;
use crate::scenario::{Choice, Pick, Scenario, Schedule};

/// A run that has come to one configuration so often has shown what it can.
const MOST_VISITS: usize = 4;

/// Passes a run's draws on, and keeps the items that they take.
struct Recorder<'a> {
    draws: &'a dyn Draws,
    items: RefCell<Vec<u64>>,
}

impl Draws for Recorder<'_> {
    fn pick(&self, round: u64, id: Id, k: u64, size: u64) -> u64 {
        let item = self.draws.pick(round, id, k, size);
        let mut items = self.items.borrow_mut();
        // A turn that fails is run again, to tell why.
        items.truncate(k as usize - 1);
        items.push(item);
        item
    }
}

struct Referee {
    run: Run,
    monitor: Option<Monitor>,
    starvation: Starvation,
    choices: Vec<Choice>,
    picks: Vec<Pick>,
    /// The rounds in which it stood at each configuration.
    visits: HashMap<Vec<Value>, Vec<u64>>,
    last_legitimate: Option<u64>,
    found: BTreeMap<Finding, Witness>,
}

/// The first witness of each kind, in a run of at most so many steps, or rounds in which somebody wakes.
/// The scenario has no events. It stops too once `meter` reads `until`.
pub fn referee(
    scenario: &Scenario,
    most_steps: u64,
    meter: &Meter,
    until: u64,
) -> Result<BTreeMap<Finding, Witness>> {
    let run = Run::metered(scenario, meter)?;
    let mut referee = Referee {
        monitor: Monitor::new(&run)?,
        run,
        starvation: Starvation::default(),
        choices: Vec::new(),
        picks: Vec::new(),
        visits: HashMap::new(),
        last_legitimate: None,
        found: BTreeMap::new(),
    };
    let mut steps = 0;
    while referee.judge()? && steps < most_steps && !meter.has_reached(until) && referee.step()? {
        steps += 1;
    }
    meter.check()?;
    Ok(referee.found)
}

impl Referee {
    /// Goes on by one step, and tells whether that could be done.
    fn step(&mut self) -> Result<bool> {
        let round = self.run.next_wake();
        if round > self.run.round() + 1 {
            self.run.go_to(round - 1);
            self.watch_claims(None)?;
        }
        let movers = self.run.next_movers();
        let (run, topology) = (&self.run, self.run.topology());
        if run.model().has_daemon() {
            let nodes = movers.iter().map(|&slot| topology.id(slot)).collect();
            self.choices.push(Choice { step: round, nodes });
        }
        for &slot in movers.iter().filter(|_| run.description().draws) {
            let recorder = Recorder {
                draws: run.draws(),
                items: RefCell::default(),
            };
            let next = Round {
                number: round,
                draws: &recorder,
                company: &movers,
            };
            run.protocol().preview(topology, next, slot, None).ok();
            let (node, items) = (topology.id(slot), recorder.items.take());
            self.picks
                .extend((!items.is_empty()).then_some(Pick { round, node, items }));
        }
        self.run.go_to(round);
        if self.run.failure().is_some() {
            self.report(Finding::Failure, Ending::Failed, None)?;
        }
        Ok(self.run.round() == round)
    }

    /// Judges the configuration at which the run stands, and tells whether it is worth going on.
    fn judge(&mut self) -> Result<bool> {
        let (round, is_legitimate) = (self.run.round(), self.run.is_legitimate());
        self.starvation.observe(&self.run);
        self.watch_claims(None)?;
        match (is_legitimate, self.last_legitimate) {
            (true, None) if !self.run.scenario().algorithm.has_random() => self.weigh()?,
            (false, Some(_)) => self.report(Finding::Relapse, Ending::Relapsed, None)?,
            _ => {}
        }
        self.last_legitimate = is_legitimate.then_some(round).or(self.last_legitimate);
        if self.run.is_at_rest() {
            if self.last_legitimate.is_none() {
                self.report(Finding::Deadlock, Ending::Stuck, None)?;
            }
            return Ok(false);
        }
        let run = &self.run;
        let state = |slot| {
            run.values(slot)
                .into_iter()
                .chain([run.clock(slot) as Value])
        };
        let configuration: Vec<Value> = run.topology().nodes().flat_map(state).collect();
        run.meter().charge(10 + configuration.len() as u64);
        let visits = self.visits.entry(configuration).or_default();
        let earlier = visits.clone();
        visits.push(round);
        let draws = run.scenario().algorithm.has_random();
        for &first in earlier.iter().rev().filter(|_| !draws) {
            self.close_cycle(first)?;
        }
        Ok(earlier.len() < MOST_VISITS)
    }

    fn close_cycle(&mut self, first: u64) -> Result<()> {
        let ending = match self.starvation.has_released_all_since(first) {
            _ if !self.run.model().has_daemon() => Ending::Livelock,
            true => Ending::FairLivelock,
            false if self.run.scenario().algorithm.is_fair() => return Ok(()),
            false => Ending::UnfairLivelock,
        };
        if self.last_legitimate.is_none() {
            self.report(Finding::Livelock, ending, Some(first))?;
        }
        self.watch_claims(Some(first))
    }

    /// Shows the monitor the run, or else a cycle that began in this round.
    fn watch_claims(&mut self, cycle: Option<u64>) -> Result<()> {
        let Some(monitor) = &mut self.monitor else {
            return Ok(());
        };
        match cycle {
            Some(first) => monitor.close_cycle(&self.run, first),
            None => monitor.observe(&self.run),
        }
        for breach in std::mem::take(&mut monitor.breaches) {
            let witness = self.witness(Ending::Breach, self.run.model().metrics()[0], cycle)?;
            self.found
                .insert(Finding::Claim(breach.claim), witness.showing(breach));
        }
        Ok(())
    }

    /// Holds a run that has just converged to its bounds.
    fn weigh(&mut self) -> Result<()> {
        let episode = self.run.episode();
        for &metric in self.run.model().metrics() {
            let cost = episode.cost(metric).unwrap_or(0);
            if episode
                .bounds
                .limit(metric)
                .is_some_and(|limit| limit < cost.into())
            {
                let witness = self.witness(Ending::Converged, metric, None)?;
                self.found.insert(Finding::PastBound(metric), witness);
            }
        }
        Ok(())
    }

    fn report(&mut self, finding: Finding, ending: Ending, cycle: Option<u64>) -> Result<()> {
        if !self.found.contains_key(&finding) {
            let witness = self.witness(ending, self.run.model().metrics()[0], cycle)?;
            self.found.insert(finding, witness);
        }
        Ok(())
    }

    /// The run so far. All after the round `cycle` repeats.
    fn witness(&self, ending: Ending, metric: Metric, cycle: Option<u64>) -> Result<Witness> {
        let (given, episode) = (self.run.scenario(), self.run.episode());
        let repeat = cycle.map(|first| [first + 1, self.run.round()]);
        let schedule = Schedule::new(
            given.daemon(),
            self.choices.clone(),
            given.daemon().and(repeat),
        )?;
        let pick_loop = repeat.filter(|_| !self.picks.is_empty());
        let scenario = Scenario {
            schedule: schedule.with_picks(self.picks.clone(), pick_loop)?,
            ..given.clone()
        };
        let cost = episode.cost(metric).filter(|_| ending == Ending::Converged);
        Ok(Witness::new(
            scenario,
            metric,
            ending,
            cost.unwrap_or(0),
            episode.bounds.clone(),
        ))
    }
}
