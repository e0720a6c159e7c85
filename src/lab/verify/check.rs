//! Verifies an algorithm on every connected network up to a size, smallest first.

use std::cell::OnceCell;

use super::Verification;
use super::assumptions::Assumptions;
use super::memory::MAX_BYTES;
use super::networks::SmallNetwork;
use super::plan::{LOOKING_EFFORT, Plan, SET_UP_EFFORT};
use super::verdict::Verdict;
use super::verifier::{Size, Verifier, prepare, refuse_draws};
use crate::algorithms::Runner;
use crate::engine::PreparedScenario;
use crate::error::{Error, Result, bail};
use crate::lab::{Job, Shard, Witness};
use crate::meter::Meter;
use crate::model::{Daemon, Param};
use crate::numbers::{counted, grouped};
use crate::scenario::{Scenario, Schedule};

/// What it costs to set up the tables of one verification and to make its witnesses, in work units.
const VERIFICATION_COST: u64 = 2_000;

/// The verification under way.
struct Running {
    scenario: Scenario,
    verifier: Verifier,
    /// Its share of the network's effort.
    effort: f64,
}

/// The job. It ends with the first size that has a counterexample.
pub struct Check {
    /// Only its rules, pins and daemon count.
    template: Scenario,
    shard: Shard,
    meter: Meter,
    assumptions: Assumptions,
    /// When it grades an answer: the most starts that it accepts on one network.
    grading_limit: Option<u64>,
    /// The network being verified, or else the next to look at.
    network: SmallNetwork,
    /// The networks so far on which the assumptions hold, in all shards.
    eligible: u64,
    /// What is still to be verified on this network, last first, and how many there were.
    pending: Vec<Scenario>,
    task_count: usize,
    running: Option<Running>,
    verdict: Verdict,
    counterexample: Option<Witness>,
    /// The effort behind it: in all, and in the present class of networks.
    effort: f64,
    effort_in_class: f64,
    plan: OnceCell<Plan>,
}

impl Check {
    /// Refuses at once if a network of up to `up_to` nodes is seen to be too large.
    pub fn new(template: &Scenario, up_to: u32, shard: Shard, meter: &Meter) -> Result<Self> {
        refuse_draws(template)?;
        if let Some((nodes, error)) = Self::first_too_large(template, up_to, meter) {
            let fitting = match nodes - 1 {
                0 => "not even a lone node can be checked".into(),
                _ if (1..nodes).all(|it| extremes(template, it, meter).next().is_none()) => {
                    "no network that meets its assumptions can be checked".into()
                }
                fitting => format!("up to {} can be checked", counted(fitting.into(), "node")),
            };
            bail!(
                "{fitting}; on {} it is {error}",
                counted(nodes.into(), "node")
            );
        }
        Ok(Self {
            template: template.clone(),
            shard,
            meter: meter.clone(),
            assumptions: Assumptions::of(template, meter),
            grading_limit: None,
            network: SmallNetwork::LONE_NODE,
            eligible: 0,
            pending: Vec::new(),
            task_count: 0,
            running: None,
            verdict: Verdict::new(template, up_to, shard != Shard::WHOLE),
            counterexample: None,
            effort: 0.0,
            effort_in_class: 0.0,
            plan: OnceCell::new(),
        })
    }

    /// All that a check takes from a scenario, its rules, pins and daemon, on a lone node.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn template_of(scenario: &Scenario) -> Scenario {
        SmallNetwork::LONE_NODE.with_rules_of(scenario)
    }

    /// The least size up to `up_to` at which a network is seen to be too large, and why.
    pub fn first_too_large(template: &Scenario, up_to: u32, meter: &Meter) -> Option<(u32, Error)> {
        (1..=up_to).find_map(|nodes| {
            // A network that the program rejects is reported in its turn.
            let mut accepted = extremes(template, nodes, meter).flatten();
            Some((nodes, accepted.find_map(|it| Size::of(&it, true).err())?))
        })
    }

    /// The largest size, from 2 to 4, whose check takes only a moment.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn quick_size(template: &Scenario) -> u32 {
        const QUICK_STARTS: u64 = 200_000;
        let is_quick =
            |&nodes: &u32| has_at_most(QUICK_STARTS, template, nodes, &Meter::unlimited());
        (3..=4).take_while(is_quick).last().unwrap_or(2)
    }

    /// The same check, as grading needs it. It leaves out what the transformers assume, ends at its first
    /// counterexample, and refuses a size on which a network has over `most_starts`.
    pub fn for_grading(mut self, most_starts: u64) -> Self {
        self.verdict.assumptions.clear();
        self.grading_limit = Some(most_starts);
        self
    }

    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The one on the fewest nodes, and then on the fewest edges.
    pub fn counterexample(&self) -> Option<&Witness> {
        self.counterexample.as_ref()
    }

    /// About how much of its work is done, from 0 to 1. The first call samples the networks to come.
    pub fn share_done(&self) -> f64 {
        let up_to = self.verdict.up_to;
        let plan = self
            .plan
            .get_or_init(|| Plan::new(&self.template, up_to, self.shard));
        let (whole, share) = match &self.running {
            Some(running) => (running.effort, running.verifier.share_done()),
            None => (0.0, 0.0),
        };
        let class = self.network.class();
        let on_network = whole * (1 + self.pending.len()) as f64;
        let in_class = on_network.max(plan.effort_of(class) - self.effort_in_class);
        let all = self.effort + in_class + plan.effort_after(class, up_to);
        (self.effort + whole * share) / all.max(1.0)
    }

    fn add_effort(&mut self, effort: f64) {
        self.effort += effort;
        self.effort_in_class += effort;
    }

    /// Looks at the next network, and lists what is to be verified on it, if anything.
    fn look_at_network(&mut self) -> Result<()> {
        let (network, class) = (self.network, self.network.class());
        if network == class.first() {
            if class.edges + 1 == class.nodes {
                self.admit_size(class.nodes)?;
            }
            if !self.assumptions.may_hold_in(class) {
                self.verdict.has_excused = true;
                self.go_to(class.next().first());
                return Ok(());
            }
        }
        self.add_effort(LOOKING_EFFORT);
        let holds = self.assumptions.hold_on(network);
        self.verdict.has_excused |= holds == Some(false);
        self.eligible += u64::from(holds == Some(true));
        if holds == Some(true) && self.shard.has(self.eligible - 1) {
            self.pending = self.tasks(network.with_rules_of(&self.template));
            self.task_count = self.pending.len();
        } else {
            self.go_to(network.next());
        }
        Ok(())
    }

    fn admit_size(&self, nodes: u32) -> Result<()> {
        match self.grading_limit {
            Some(most) if !has_at_most(most, &self.template, nodes, &self.meter) => bail!(
                "on {} it has over {} starts, too many for the budget; use fewer or smaller variables",
                counted(nodes.into(), "node"),
                grouped(most)
            ),
            _ => Ok(()),
        }
    }

    fn go_to(&mut self, network: SmallNetwork) {
        if network.class() != self.network.class() {
            self.effort_in_class = 0.0;
        }
        if network.nodes > self.network.nodes {
            self.verdict.finish_size();
        }
        self.network = network;
    }

    /// A base is also verified as each transformer assumes it to run, until that has been refuted.
    fn tasks(&self, own: Scenario) -> Vec<Scenario> {
        let mut tasks = Vec::new();
        if let Some(algorithm) = own.algorithm.under(Runner::Classic) {
            let is_other = |&daemon: &Daemon| own.daemon() != Some(daemon);
            let under = |daemon| Scenario {
                algorithm: algorithm.clone(),
                schedule: Schedule::of(Some(daemon)),
                ..own.clone()
            };
            tasks.extend(self.verdict.open_daemons().filter(is_other).map(under));
        }
        tasks.push(own);
        tasks
    }

    /// Works on the verification under way, or else begins the next.
    fn verify_until(&mut self, until: u64) -> Result<()> {
        let Some(running) = &mut self.running else {
            self.running = self.pending.pop().map(|it| self.begin(it)).transpose()?;
            return Ok(());
        };
        running.verifier.work_until(until)?;
        if let Some(mut running) = self.running.take_if(|it| it.verifier.is_done()) {
            let result = running.verifier.result()?;
            self.add_effort(running.effort);
            self.take_in(&running.scenario, &result);
            if self.pending.is_empty() {
                self.verdict.networks += 1;
                self.go_to(self.network.next());
            }
        }
        Ok(())
    }

    fn begin(&self, scenario: Scenario) -> Result<Running> {
        self.meter.charge(VERIFICATION_COST);
        let prepared = prepare(&scenario, &self.meter)?;
        let effort = SET_UP_EFFORT + Size::of(&prepared, true)?.effort;
        Ok(Running {
            scenario,
            verifier: Verifier::within(prepared, true, MAX_BYTES)?,
            effort: effort / self.task_count as f64,
        })
    }

    fn take_in(&mut self, scenario: &Scenario, result: &Verification) {
        if scenario.algorithm == self.template.algorithm
            && scenario.daemon() == self.template.daemon()
        {
            self.verdict.add(result, self.network);
            if self.counterexample.is_none() {
                self.counterexample = result.counterexample().cloned();
            }
        }
        if self.verdict.open_daemons().next().is_some() {
            let given_t = given_t(scenario, &self.meter);
            self.verdict
                .add_to_assumptions(result, self.network, given_t);
        }
    }
}

impl Job for Check {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        self.verdict.is_complete || (self.grading_limit.is_some() && self.counterexample.is_some())
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until) && !self.is_done() {
            let network = self.network;
            if self.running.is_none() && self.pending.is_empty() {
                self.look_at_network()?;
            } else {
                let place =
                    |error: Error| error.at(format_args!("the check on {}", network.name()));
                self.verify_until(until).map_err(place)?;
            }
        }
        Ok(())
    }
}

/// The template's rules on the extreme networks of this size that meet their assumptions.
fn extremes(
    template: &Scenario,
    nodes: u32,
    meter: &Meter,
) -> impl Iterator<Item = Result<PreparedScenario>> {
    let mut assumptions = Assumptions::of(template, meter);
    let networks = SmallNetwork::extremes(nodes).into_iter();
    let eligible = networks.filter(move |&it| assumptions.hold_on(it) == Some(true));
    eligible.map(|it| prepare(&it.with_rules_of(template), meter))
}

/// Whether no network of this size is seen to have more than so many starts.
fn has_at_most(starts: u64, template: &Scenario, nodes: u32, meter: &Meter) -> bool {
    let mut sizes = extremes(template, nodes, meter).map(|it| Size::of(&it?, true));
    sizes.all(|size| size.is_ok_and(|it| it.starts <= starts))
}

/// The T with which a transformer would run this scenario's base.
fn given_t(scenario: &Scenario, meter: &Meter) -> Option<u64> {
    let asleep = Scenario {
        algorithm: scenario.algorithm.under(Runner::Simple)?,
        schedule: Schedule::default(),
        ..scenario.clone()
    };
    let prepared = PreparedScenario::new(&asleep, meter).ok()?;
    prepared.description().params.get(Param::T)
}
