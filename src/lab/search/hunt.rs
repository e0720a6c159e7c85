//! Looks for counterexamples on networks that are too large to check: over graphs, ids, starts and
//! schedules together. It shrinks what it finds. Finding nothing proves nothing.

use std::collections::BTreeSet;
use std::ops::{ControlFlow, RangeInclusive};

use super::reduction::{Reduction, STEPS_PER_NODE, TRIAL_BUDGET, metered};
use super::referee::referee;
use super::{Search, SearchGoal, trials};
use crate::engine::Run;
use crate::error::Result;
use crate::lab::job::drive_within;
use crate::lab::verify::{Seen, Site, is_excused, with_rules_of};
use crate::lab::{Finding, Job, Searched, Verdict, Witness};
use crate::meter::Meter;
use crate::random::Random;
use crate::scenario::Scenario;

/// Each network gets so many runs at random, and then a climb toward a costly start.
const TRIALS_PER_NETWORK: u32 = 40;
/// In work units.
const CLIMB_BUDGET: u64 = 1_000_000;
/// After so many networks, it allows one node more.
const NETWORKS_PER_SIZE: u64 = 10;

/// The job. Only a counterexample to stabilization ends it; a false claim does not.
pub struct Hunt {
    template: Scenario,
    sizes: RangeInclusive<u32>,
    /// What it need not look for.
    known: BTreeSet<Finding>,
    checks_claims: bool,
    random: Random,
    /// Counts all work. Each trial has a meter of its own, since one may be overdrawn.
    meter: Meter,
    /// The graphs drawn, whether or not they met the assumptions.
    drawn: u64,
    /// The rules on the present network, and how many trials that has had.
    network: Option<(Run, u32)>,
    shrinking: Vec<Reduction>,
    is_winding_up: bool,
    searched: Searched,
}

impl Hunt {
    /// Goes on from a check, and from any earlier search, to networks of up to `up_to` nodes.
    pub fn beyond(verdict: &Verdict, up_to: u32, checks_claims: bool, seed: u64) -> Self {
        Self {
            template: verdict.template.clone(),
            sizes: (verdict.finished_up_to + 1).min(up_to)..=up_to,
            known: verdict.total().witnesses.into_keys().collect(),
            checks_claims,
            random: Random::new(seed),
            meter: Meter::unlimited(),
            drawn: 0,
            network: None,
            shrinking: Vec::new(),
            is_winding_up: false,
            searched: verdict.searched.clone().unwrap_or_default(),
        }
    }

    pub fn searched(&self) -> &Searched {
        &self.searched
    }

    /// Makes it end, as soon as what it has found is shrunk.
    pub fn wind_up(&mut self) {
        self.is_winding_up = true;
    }

    fn draw_network(&mut self) {
        let (fewest, most) = self.sizes.clone().into_inner();
        let allowed = u64::from(most - fewest).min(self.drawn / NETWORKS_PER_SIZE);
        let nodes = fewest + self.random.below(allowed + 1) as u32;
        self.drawn += 1;
        let mut scenario = with_rules_of(&self.template, trials::graph(&mut self.random, nodes));
        if !scenario.algorithm.inputs().is_empty() {
            scenario = scenario.with_random_inputs(None, self.random.bits());
        }
        let run = metered(&self.meter, |meter| match is_excused(&scenario, meter)? {
            true => Ok(None),
            false => Run::metered(&scenario.with_inputs_spelled_out()?, meter).map(Some),
        });
        let run = run.flatten().filter(|it| it.broken_assumption().is_none());
        self.network = run.map(|run| (run, 0));
        if self.network.is_some() {
            let [fewest, most] = self.searched.sizes.unwrap_or([nodes; 2]);
            self.searched.sizes = Some([fewest.min(nodes), most.max(nodes)]);
            self.searched.found.networks += 1;
        }
    }

    /// The costliest run that a short climb from this one finds.
    fn climb(&mut self, from: &Scenario) -> Option<Scenario> {
        let metrics = from.model().metrics();
        let aim = SearchGoal {
            metric: metrics[self.random.index(metrics.len())],
            against_bound: true,
        };
        let mut search = Search::new(from, aim, true, self.random.bits()).ok()?;
        let climbed = drive_within(CLIMB_BUDGET, &mut search, |_| ControlFlow::Continue(()));
        self.meter.charge(search.meter().spent());
        self.searched.runs += search.tries();
        Some(climbed.ok().and(search.best())?.scenario.clone())
    }

    fn try_on(&mut self, run: Run, tried: u32) -> Result<()> {
        let mut scenario = trials::trial(&mut self.random, &run)?;
        let is_last = tried == TRIALS_PER_NETWORK;
        if is_last {
            scenario = self.climb(&scenario).unwrap_or(scenario);
        }
        // A claim about one step needs many starts, and no long run.
        let most_steps = match is_last || self.random.below(2) == 0 {
            true => STEPS_PER_NODE * run.topology().node_count() as u64,
            false => 3,
        };
        let found = metered(&self.meter, |meter| {
            referee(&scenario, most_steps, meter, TRIAL_BUDGET)
        });
        self.searched.runs += 1;
        self.network = (!is_last).then_some((run, tried + 1));
        for (finding, witness) in found.unwrap_or_default() {
            let is_asked = self.checks_claims || finding.gravity().is_some();
            if is_asked && self.known.insert(finding) {
                self.keep(finding, witness.clone())?;
                self.shrinking
                    .push(Reduction::new(finding, witness, u32::MAX));
            }
        }
        Ok(())
    }

    fn keep(&mut self, finding: Finding, witness: Witness) -> Result<()> {
        let site = Site::new(&*witness.scenario.graph()?, 0, false);
        self.searched
            .found
            .witnesses
            .insert(finding, Seen::at(&site, 1, witness));
        Ok(())
    }

    fn shrink(&mut self, mut reduction: Reduction) -> Result<()> {
        if reduction.try_cut(&self.meter)? {
            self.keep(reduction.finding, reduction.best.clone())?;
        }
        self.shrinking
            .extend((!reduction.is_done()).then_some(reduction));
        Ok(())
    }
}

impl Job for Hunt {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        let is_refuted = self.known.iter().any(|it| it.gravity().is_some());
        self.shrinking.is_empty() && (is_refuted || self.is_winding_up)
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until) && !self.is_done() {
            if let Some(shrinking) = self.shrinking.pop() {
                self.shrink(shrinking)?;
            } else if let Some((run, tried)) = self.network.take() {
                self.try_on(run, tried)?;
            } else {
                self.draw_network();
            }
        }
        Ok(())
    }
}
