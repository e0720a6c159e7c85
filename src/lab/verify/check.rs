//! Verifies an algorithm on many networks: every connected one up to a size, smallest first, or those of
//! a file.

use std::cell::OnceCell;
use std::sync::Arc;

use super::assumptions::{Assumptions, is_excused};
use super::ids::{tells_ids_apart, with_spare_ids};
use super::memory::MAX_BYTES;
use super::networks::{SmallNetwork, with_rules_of};
use super::plan::{Plan, SET_UP_EFFORT};
use super::shapes::{Shape, Shapes};
use super::tally::{Site, Tally};
use super::transformers::{Suitability, TRANSFORMERS};
use super::verdict::{Scope, Verdict};
use super::verifier::{Questions, Size, Verifier, prepare};
use super::{Verification, input_sets, sizes};
use crate::algorithms::Runner;
use crate::error::{Error, Result, bail};
use crate::lab::{Job, Shard};
use crate::meter::Meter;
use crate::network::Graph;
use crate::numbers::{counted, grouped};
use crate::scenario::{Scenario, Schedule};

/// What it costs to set up the tables of one verification and to make its witnesses, in work units.
const VERIFICATION_COST: u64 = 2_000;

/// So many graphs, and how to read the one with an index.
#[derive(Clone)]
pub struct GraphFile(pub u64, pub Arc<dyn Fn(u64) -> Result<Graph> + Send + Sync>);

/// A check that is yet to be done. Each thread or worker makes its own [`Check`] of a part.
#[derive(Clone)]
pub struct Assignment {
    /// Only its rules, pins and daemon count.
    pub template: Scenario,
    /// Without a file, the check is of every network up to this size.
    pub up_to: u32,
    pub file: Option<GraphFile>,
    pub shard: Shard,
    pub checks_claims: bool,
}

impl Assignment {
    pub fn up_to(template: &Scenario, up_to: u32) -> Self {
        Self {
            template: Check::template_of(template),
            up_to,
            file: None,
            shard: Shard::WHOLE,
            checks_claims: true,
        }
    }

    /// Refuses at once if a network is seen to be too large.
    pub fn admit(&self, meter: &Meter) -> Result<()> {
        match self.file {
            Some(_) => Ok(()),
            None => sizes::admit(&self.template, self.up_to, meter),
        }
    }

    pub fn whole(&self, meter: &Meter) -> Result<Check> {
        self.admit(meter)?;
        Ok(self.part(0, 1, meter))
    }

    /// One of so many parts, counting from 0. Their verdicts [merge](Verdict::merged) to the whole's.
    pub fn part(&self, index: u32, parts: u32, meter: &Meter) -> Check {
        let scope = self
            .file
            .as_ref()
            .map_or(Scope::UpTo(self.up_to), |_| Scope::File);
        let verdict = Verdict::new(self.template.clone(), scope, self.shard != Shard::WHOLE);
        Check {
            assignment: Self {
                shard: self.shard.part(index, parts),
                ..self.clone()
            },
            meter: meter.clone(),
            assumptions: Assumptions::of(&self.template, meter),
            shapes: Shapes::new(meter),
            grading_limit: None,
            most_degree: None,
            networks: Box::new(std::iter::empty()),
            ordinal: 0,
            tries_spare_ids: verdict.wants_spare_ids(),
            tries_inputs: (self.template.algorithm.rules())
                .is_some_and(|it| !(it.code().inputs.is_empty() && it.code().premises.is_empty())),
            on_network: Default::default(),
            is_refuted_as_base: [!verdict.tests_transformers(); 2],
            pending: Vec::new(),
            running: None,
            verdict,
            effort: 0.0,
            effort_in_size: 0.0,
            plan: OnceCell::new(),
        }
    }
}

/// One verification.
struct Task {
    scenario: Scenario,
    site: Site,
    /// How many networks it stands for.
    networks: u64,
    /// Whether it is of the algorithm as it runs, and not only as a transformer assumes it to.
    is_own: bool,
    /// How many share the effort of its network.
    sharers: usize,
}

struct Running {
    task: Task,
    verifier: Verifier,
    effort: f64,
}

/// The job. It ends with the first size that has a counterexample.
pub struct Check {
    assignment: Assignment,
    meter: Meter,
    assumptions: Assumptions,
    shapes: Shapes,
    /// When it grades an answer: the most starts that it accepts on one network.
    grading_limit: Option<u64>,
    /// When it serves a proof: it leaves out the networks with a higher degree.
    most_degree: Option<u32>,
    /// The rest of the present size in all shards, each with how many networks it stands for.
    networks: Box<dyn Iterator<Item = (SmallNetwork, u64)>>,
    /// How many it has passed, in all shards.
    ordinal: u64,
    tries_spare_ids: bool,
    /// Whether the program has inputs, or assumes something that only a whole network can tell.
    tries_inputs: bool,
    /// What the present network has come to with the inputs so far, and how many networks it stands for.
    on_network: (Tally, u64),
    /// For each transformer, whether there is no need to test its assumption any more.
    is_refuted_as_base: [bool; 2],
    /// What is still to be verified on the present network, last first.
    pending: Vec<Task>,
    running: Option<Running>,
    verdict: Verdict,
    /// The effort behind it: in all, and in the present size.
    effort: f64,
    effort_in_size: f64,
    plan: OnceCell<Plan>,
}

impl Check {
    /// All that a check takes from a scenario, its rules, pins and daemon, on a lone node.
    pub fn template_of(scenario: &Scenario) -> Scenario {
        with_rules_of(scenario, SmallNetwork::LONE_NODE.graph())
    }

    /// The same check, as grading needs it. It leaves out spare ids and what the transformers assume, ends
    /// at its first refutation, and refuses a size on which a network has over `most_starts`.
    pub fn for_grading(mut self, most_starts: u64) -> Self {
        self.verdict.is_of_answer = true;
        self.is_refuted_as_base = [true; 2];
        self.tries_spare_ids = false;
        self.grading_limit = Some(most_starts);
        self
    }

    /// The same check, of only those networks that a proof for this degree speaks of. It goes on past a
    /// counterexample, since the proof may be of something else.
    pub fn for_proof(mut self, most_degree: u32) -> Self {
        self.is_refuted_as_base = [true; 2];
        self.tries_spare_ids = false;
        self.most_degree = Some(most_degree);
        self
    }

    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// About how much of its work is done, from 0 to 1. The first call samples the networks to come.
    pub fn share_done(&self) -> f64 {
        let Assignment {
            template,
            up_to,
            shard,
            file,
            ..
        } = &self.assignment;
        if let Some(GraphFile(count, _)) = file {
            return self.ordinal as f64 / (*count).max(1) as f64;
        }
        let plan = self
            .plan
            .get_or_init(|| Plan::new(template, *up_to, *shard));
        let (whole, share) = match &self.running {
            Some(running) => (running.effort, running.verifier.share_done()),
            None => (0.0, 0.0),
        };
        let size = self.verdict.finished_up_to + 1;
        let last = self.verdict.up_to();
        let on_network = whole * (1 + self.pending.len()) as f64;
        let in_size = on_network.max(plan.effort(size, size.min(last)) - self.effort_in_size);
        let all = self.effort + in_size + plan.effort(size + 1, last);
        (self.effort + whole * share) / all.max(1.0)
    }

    fn add(&mut self, tally: &Tally) {
        if let Some(present) = self.verdict.sizes.last_mut() {
            present.merge(tally);
        }
    }

    fn begin_size(&mut self) -> Result<()> {
        self.verdict.sizes.push(Tally::default());
        self.effort_in_size = 0.0;
        if self.assignment.file.is_some() {
            return Ok(());
        }
        let (template, nodes) = (&self.assignment.template, self.verdict.sizes.len() as u32);
        if let Some(most) = self.grading_limit
            && !sizes::has_at_most(most, template, nodes, &self.meter)
        {
            bail!(
                "on {} it has over {} starts, too many for the budget; use fewer or smaller variables",
                counted(nodes.into(), "node"),
                grouped(most)
            );
        }
        self.tries_spare_ids =
            self.tries_spare_ids && sizes::fits_spare_ids(template, nodes, &self.meter);
        let (mut shapes, has_excused) = self.assumptions.eligible(nodes, &mut self.shapes);
        if let Some(most) = self.most_degree {
            shapes.retain(|it| it.network.adjacency().largest_degree() <= most);
        }
        self.networks = match tells_ids_apart(template) {
            true => Box::new(
                shapes
                    .into_iter()
                    .flat_map(Shape::networks)
                    .map(|it| (it, 1)),
            ),
            false => Box::new(shapes.into_iter().map(|it| (it.network, it.count))),
        };
        let lacks_spare = !self.tries_spare_ids;
        self.add(&Tally {
            has_excused,
            lacks_spare,
            ..Tally::default()
        });
        Ok(())
    }

    /// Looks at the next network, and lists what is to be verified on it, if anything.
    fn look_at_network(&mut self) -> Result<()> {
        self.meter.charge(1);
        let Assignment {
            template,
            shard,
            file,
            ..
        } = self.assignment.clone();
        let ordinal = self.ordinal;
        if let Some((network, count)) = self.networks.next() {
            if shard.has(ordinal) {
                let spare = self
                    .tries_spare_ids
                    .then(|| with_spare_ids(&template, network));
                if let Some(spare) = spare.filter(|it| is_excused(it, &self.meter) == Ok(false)) {
                    let site = Site::new(&*spare.graph()?, ordinal, true);
                    self.list_tasks(spare, &site, count)?;
                }
                let graph = network.graph();
                let site = Site::new(&graph, ordinal, false);
                self.list_tasks(with_rules_of(&template, graph), &site, count)?;
            }
        } else if let Some(GraphFile(_, read)) = file.filter(|it| ordinal < it.0) {
            if shard.has(ordinal) {
                self.look_at_graph(read(ordinal)?)?;
            }
        } else {
            self.verdict.finished_up_to += 1;
            return Ok(());
        }
        self.ordinal += 1;
        Ok(())
    }

    fn look_at_graph(&mut self, graph: Graph) -> Result<()> {
        let mut site = Site::new(&graph, self.ordinal, false);
        site.name = format!("graph {} ({})", grouped(self.ordinal + 1), site.name);
        let scenario = with_rules_of(&self.assignment.template, graph);
        match is_excused(&scenario, &self.meter)? {
            true => self.add(&Tally {
                has_excused: true,
                ..Tally::default()
            }),
            false => self.list_tasks(scenario, &site, 1)?,
        }
        Ok(())
    }

    /// Lists the network with each way to give its inputs.
    fn list_tasks(&mut self, scenario: Scenario, site: &Site, networks: u64) -> Result<()> {
        if !self.tries_inputs {
            self.list_runners(scenario, site, networks);
            return Ok(());
        }
        let all = prepare(&scenario, &self.meter).and_then(|it| input_sets::all(&it));
        let scenarios = match all {
            Ok(scenarios) => scenarios,
            Err(error) => return self.give_up_on(site, error),
        };
        self.add(&Tally {
            has_excused: scenarios.is_empty() && !site.rank.has_spare_ids,
            ..Tally::default()
        });
        for scenario in scenarios.into_iter().rev() {
            self.list_runners(scenario, site, networks);
        }
        Ok(())
    }

    /// A base is also verified as each transformer assumes it to run, until that has been refuted.
    fn list_runners(&mut self, own: Scenario, site: &Site, networks: u64) {
        let mut scenarios = Vec::new();
        for (transformer, is_refuted) in TRANSFORMERS.iter().zip(self.is_refuted_as_base) {
            let is_wanted = !is_refuted && own.daemon() != Some(transformer.daemon);
            let base = is_wanted.then(|| own.algorithm.under(Runner::Classic));
            scenarios.extend(base.flatten().map(|algorithm| Scenario {
                algorithm,
                schedule: Schedule::of(Some(transformer.daemon)),
                ..own.clone()
            }));
        }
        scenarios.push(own);
        let sharers = scenarios.len();
        self.pending
            .extend((1..).zip(scenarios).map(|(place, scenario)| Task {
                scenario,
                site: site.clone(),
                networks,
                is_own: place == sharers,
                sharers,
            }));
    }

    fn begin(&self, task: Task) -> Result<Running> {
        self.meter.charge(VERIFICATION_COST);
        let prepared = prepare(&task.scenario, &self.meter)?;
        let effort = SET_UP_EFFORT + Size::of(&prepared, true)?.effort;
        let questions = Questions {
            rounds: true,
            claims: task.is_own && self.assignment.checks_claims,
        };
        Ok(Running {
            verifier: Verifier::within(prepared, questions, MAX_BYTES)?,
            effort: effort / task.sharers as f64,
            task,
        })
    }

    /// Works on this verification, and keeps it unless it is done.
    fn verify_until(&mut self, mut running: Running, until: u64) -> Result<()> {
        running.verifier.work_until(until)?;
        if !running.verifier.is_done() {
            self.running = Some(running);
            return Ok(());
        }
        self.effort += running.effort;
        self.effort_in_size += running.effort;
        self.take_in(&running.task, &running.verifier.result()?);
        Ok(())
    }

    fn take_in(&mut self, task: &Task, result: &Verification) {
        let mut tally = match task.is_own {
            true => Tally::of(result, &task.site, task.networks),
            false => Tally::default(),
        };
        for (index, transformer) in TRANSFORMERS.iter().enumerate() {
            if !self.is_refuted_as_base[index] && task.scenario.daemon() == Some(transformer.daemon)
            {
                tally.transformers[index] = Suitability::of(result, &task.site, &self.meter);
                // Only by size is the first objection the smallest.
                self.is_refuted_as_base[index] = tally.transformers[index].objection().is_some()
                    && self.assignment.file.is_none()
                    && !task.site.rank.has_spare_ids;
            }
        }
        self.on_network.0.merge(&tally);
        self.on_network.1 = task.networks;
    }

    /// Adds a network to the verdict, once nothing is left to verify on it.
    fn finish_network(&mut self, site: &Site) {
        if self.running.is_none() && self.pending.last().is_none_or(|next| next.site != *site) {
            let (mut tally, networks) = std::mem::take(&mut self.on_network);
            tally.count_as(networks);
            self.add(&tally);
        }
    }

    /// A failure with spare ids only limits how far those go.
    fn give_up_on(&mut self, site: &Site, error: Error) -> Result<()> {
        if !site.rank.has_spare_ids {
            return Err(error.at(format_args!("the check on {}", site.name)));
        }
        self.add(&Tally {
            lacks_spare: true,
            ..Tally::default()
        });
        Ok(())
    }
}

impl Job for Check {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        if self.most_degree.is_some() {
            return self.verdict.finished_up_to >= self.assignment.up_to;
        }
        let has_witness = || {
            let findings = self.verdict.sizes.iter().flat_map(|it| it.witnesses.keys());
            findings.copied().any(|it| it != super::Finding::Frozen)
        };
        self.verdict.is_complete() || (self.grading_limit.is_some() && has_witness())
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until) && !self.is_done() {
            if let Some(running) = self.running.take() {
                let site = running.task.site.clone();
                self.verify_until(running, until)
                    .or_else(|it| self.give_up_on(&site, it))?;
                self.finish_network(&site);
            } else if let Some(task) = self.pending.pop() {
                let site = task.site.clone();
                match self.begin(task) {
                    Ok(running) => self.running = Some(running),
                    Err(error) => self.give_up_on(&site, error)?,
                }
                self.finish_network(&site);
            } else if self.verdict.sizes.len() == self.verdict.finished_up_to as usize {
                self.begin_size()?;
            } else {
                self.look_at_network()?;
            }
        }
        Ok(())
    }
}
