//! Verifies an algorithm on every connected network up to a size, smallest first.

use std::sync::Arc;

use super::networks::SmallNetwork;
use super::verdict::Verdict;
use super::{Verifier, refuse_draws};
use crate::algorithms::Runner;
use crate::engine::{Run, first_knowledge};
use crate::error::{Error, Result, bail};
use crate::lab::{Shard, Witness};
use crate::language::Instance;
use crate::model::{Daemon, Param};
use crate::network::{Graph, Topology};
use crate::numbers::counted;
use crate::scenario::{Network, Scenario, Schedule};

/// About what it costs to look at a network, in steps.
const NETWORK_COST: u64 = 2_000;

/// The job. It ends with the first size that has a counterexample.
pub struct Check {
    /// Only its rules, pins and daemon count.
    template: Scenario,
    shard: Shard,
    /// The network being verified, or else the next to look at.
    network: SmallNetwork,
    /// The networks so far on which the assumptions hold, in all shards.
    eligible: u64,
    /// What is still to be verified on this network, last first.
    pending: Vec<Scenario>,
    verifier: Option<(Scenario, Verifier)>,
    verdict: Verdict,
    counterexample: Option<Witness>,
}

impl Check {
    /// Refuses at once if a network of up to `up_to` nodes is seen to be too large.
    pub fn new(template: &Scenario, up_to: u32, shard: Shard) -> Result<Self> {
        refuse_draws(template)?;
        if let Some((nodes, error)) = Self::first_too_large(template, up_to) {
            let mut smaller = (1..nodes).flat_map(SmallNetwork::extremes);
            let fitting = match nodes - 1 {
                0 => "not even a lone node can be checked".into(),
                _ if smaller.all(|it| on(template, it).is_none()) => {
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
            network: SmallNetwork::LONE_NODE,
            eligible: 0,
            pending: Vec::new(),
            verifier: None,
            verdict: Verdict::new(template, up_to, shard != Shard::WHOLE),
            counterexample: None,
        })
    }

    /// All that a check takes from a scenario, its rules, pins and daemon, on another graph.
    pub fn rules_on(template: &Scenario, graph: Arc<Graph>) -> Scenario {
        Scenario {
            pins: template.pins.clone(),
            schedule: Schedule::of(template.daemon()),
            ..Scenario::on(template.algorithm.clone(), Network::Listed(graph))
        }
    }

    /// The least size up to `up_to` at which a network is seen to be too large, and why.
    pub fn first_too_large(template: &Scenario, up_to: u32) -> Option<(u32, Error)> {
        let mut networks = (1..=up_to).flat_map(SmallNetwork::extremes);
        networks.find_map(|network| {
            // A network that the program rejects is reported in its turn.
            let scenario = on(template, network).filter(|it| Run::new(it).is_ok())?;
            Some((network.nodes, Verifier::starts(&scenario, true).err()?))
        })
    }

    /// Whether no network of this size is seen to have more than so many starts.
    pub fn has_at_most(starts: u64, template: &Scenario, nodes: u32) -> bool {
        let networks = SmallNetwork::extremes(nodes).into_iter();
        let mut scenarios = networks.filter_map(|it| on(template, it));
        scenarios.all(|it| Verifier::starts(&it, true).is_ok_and(|count| count <= starts))
    }

    /// The largest size, from 2 to 4, whose check takes only a moment.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn quick_size(template: &Scenario) -> u32 {
        const QUICK_STARTS: u64 = 200_000;
        let is_quick = |&nodes: &u32| Self::has_at_most(QUICK_STARTS, template, nodes);
        (3..=4).take_while(is_quick).last().unwrap_or(2)
    }

    /// The same check, which leaves out what the transformers assume.
    pub fn without_transformers(mut self) -> Self {
        self.verdict.assumptions.clear();
        self
    }

    pub fn is_done(&self) -> bool {
        self.network.nodes > self.verdict.up_to
    }

    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The one on the fewest nodes, and then on the fewest edges.
    pub fn counterexample(&self) -> Option<&Witness> {
        self.counterexample.as_ref()
    }

    /// Does about so many steps of work.
    pub fn work(&mut self, steps: u64) -> Result<()> {
        let network = self.network;
        self.work_on_network(steps)
            .map_err(|error| error.at(format_args!("the check on {}", network.name())))
    }

    fn work_on_network(&mut self, steps: u64) -> Result<()> {
        if self.verifier.is_none() {
            let Some(scenario) = self.pending.pop() else {
                self.find_network(steps);
                return Ok(());
            };
            let verifier = Verifier::with_rounds(&scenario, true)?;
            self.verifier = Some((scenario, verifier));
        }
        if let Some((_, verifier)) = &mut self.verifier {
            verifier.work(steps)?;
        }
        if let Some((scenario, mut verifier)) = self.verifier.take_if(|(_, it)| it.is_done()) {
            let result = verifier.result();
            if scenario.algorithm == self.template.algorithm
                && scenario.daemon() == self.template.daemon()
            {
                self.verdict.add(&result, self.network);
                if self.counterexample.is_none() {
                    self.counterexample = result.counterexample().cloned();
                }
            }
            if self.verdict.open_daemons().next().is_some() {
                let given_t = given_t(&scenario);
                self.verdict
                    .add_to_assumptions(&result, self.network, given_t);
            }
            if self.pending.is_empty() {
                self.verdict.networks += 1;
                self.leave_network();
            }
        }
        Ok(())
    }

    fn leave_network(&mut self) {
        self.network = self.network.next();
        self.verdict.is_complete = self.is_done();
        self.verdict.reached = self.network.nodes.min(self.verdict.up_to);
    }

    /// Moves on to a network that is to be verified, and lists what to verify on it.
    fn find_network(&mut self, mut steps: u64) {
        while steps > 0 && !self.is_done() && self.pending.is_empty() {
            steps = steps.saturating_sub(NETWORK_COST);
            let network = Some(self.network).filter(|it| it.is_connected());
            let Some(scenario) = network.and_then(|it| on(&self.template, it)) else {
                self.verdict.excused += u64::from(network.is_some());
                self.leave_network();
                continue;
            };
            self.eligible += 1;
            if self.shard.has(self.eligible - 1) {
                self.pending = self.tasks(scenario);
            } else {
                self.leave_network();
            }
        }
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
}

/// The template's rules on this network, unless their assumptions are false there.
fn on(template: &Scenario, network: SmallNetwork) -> Option<Scenario> {
    let graph = Arc::new(network.graph());
    let scenario = Check::rules_on(template, graph.clone());
    if let Some(program) = scenario.algorithm.rules() {
        let knowledge = first_knowledge(&scenario, &Topology::new(&graph, &[], &[]).ok()?);
        if Instance::is_excused(program, &knowledge, &scenario.pins) {
            return None;
        }
    }
    Some(scenario)
}

/// The T with which a transformer would run this scenario's base.
fn given_t(scenario: &Scenario) -> Option<u64> {
    let asleep = Scenario {
        algorithm: scenario.algorithm.under(Runner::Simple)?,
        schedule: Schedule::default(),
        ..scenario.clone()
    };
    Run::new(&asleep).ok()?.description().params.get(Param::T)
}
