//! Reading a run at its current round.

use std::sync::Arc;

use super::configuration::Outlook;
use super::timer::Timer;
use super::{Episode, Run};
use crate::algorithms::{Description, Protocol};
use crate::model::chance::Draws;
use crate::model::{
    ExecutionModel, Failure, Flaw, InputSpec, Knowledge, Layout, Look, Metric, Unit, Value, Values,
};
use crate::network::{Graph, Holder, Id, Point, Slot, Topology, Vertex};
use crate::scenario::{Action, Patch, Scenario};

impl Run {
    /// The round at which the run stands.
    pub fn round(&self) -> u64 {
        self.now.round
    }

    /// The first legitimate round of the current episode, once it has been reached.
    pub fn legitimate_at(&self) -> Option<u64> {
        self.now
            .episode
            .convergence
            .map(|convergence| convergence.round)
    }

    /// The most wake-ups that any node needed in the current episode, once it has converged.
    pub fn awake_before_convergence(&self) -> Option<u64> {
        self.now
            .episode
            .convergence
            .map(|convergence| convergence.awake)
    }

    /// The variable called `name` of node `id`, as [`State::store`](crate::State::store) writes it.
    /// A program's variable may be negative: read it `as i64`. A cell is named as in `bit[7]`.
    pub fn variable(&self, id: Id, name: &str) -> Option<u64> {
        let slot = self.topology().slot(id)?;
        let address = self.description().storage.address(name)?;
        Some(self.values(slot)[self.layout(slot).place(address)?] as u64)
    }

    pub(crate) fn scenario(&self) -> &Scenario {
        &self.prepared.scenario
    }

    /// The network of round 0 before any event, with a recipe built.
    pub(crate) fn initial_graph(&self) -> &Arc<Graph> {
        &self.prepared.graph
    }

    pub(crate) fn prepared(&self) -> &super::PreparedScenario {
        &self.prepared
    }

    pub(crate) fn initial_topology(&self) -> &Topology {
        &self.prepared.topology
    }

    pub(crate) fn topology(&self) -> &Topology {
        &self.now.topology
    }

    pub(crate) fn protocol(&self) -> &dyn Protocol {
        &*self.now.protocol
    }

    pub(crate) fn description(&self) -> &Description {
        self.now.protocol.description()
    }

    /// What the program's author assumes, if that is false now.
    pub(crate) fn broken_assumption(&self) -> Option<String> {
        let constant = self.description().broken_assumption.clone();
        constant.or_else(|| self.protocol().broken_premise(self.topology()))
    }

    pub(crate) fn label(&self, slot: Slot) -> Option<&str> {
        self.prepared.vertex(slot)?.label.as_deref()
    }

    /// The position that the scenario gives, if any.
    pub(crate) fn position(&self, slot: Slot) -> Option<Point> {
        self.prepared.vertex(slot)?.position
    }

    pub(crate) fn values(&self, slot: Slot) -> Values {
        self.now.protocol.get(slot)
    }

    /// What each of the node's [`values`](Self::values) is.
    pub(crate) fn layout(&self, slot: Slot) -> Layout<'_> {
        self.now.layout(slot)
    }

    /// Each input that a node or an edge has, with its value.
    pub(crate) fn inputs(&self, holder: Holder) -> impl Iterator<Item = (&InputSpec, Value)> {
        let inputs = self.description().inputs.iter().enumerate();
        inputs.filter_map(move |(index, it)| Some((it, self.topology().input(index, holder)?)))
    }

    /// What is stored, who moves, and how time and cost are counted.
    pub(crate) fn model(&self) -> ExecutionModel {
        self.prepared.model
    }

    pub(crate) fn draws(&self) -> &dyn Draws {
        &self.prepared.draws
    }

    /// What the run's time is counted in.
    pub(crate) fn unit(&self) -> Unit {
        self.model().unit()
    }

    /// The nodes that the daemon may pick, in id order. There are none in a run with clocks.
    pub(crate) fn enabled(&self) -> impl Iterator<Item = Slot> + '_ {
        let daemon = self.scheduler.daemon();
        daemon.into_iter().flat_map(|it| it.enabled().iter())
    }

    pub(crate) fn enabled_count(&self) -> usize {
        self.scheduler.daemon().map_or(0, |it| it.enabled().len())
    }

    pub(crate) fn is_enabled(&self, slot: Slot) -> bool {
        let daemon = self.scheduler.daemon();
        daemon.is_some_and(|it| it.enabled().contains(slot))
    }

    /// The name of the rule by which the node is enabled, if it is.
    pub(crate) fn enabled_by(&self, slot: Slot) -> Option<&str> {
        self.now.protocol.enabled_by(self.topology(), slot)
    }

    /// Whether this step has ended an asynchronous round.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn ends_async_round(&self) -> bool {
        let rounds = self.now.async_rounds.as_ref();
        rounds.is_some_and(|it| it.begun > 0 && it.last_end == self.now.round)
    }

    /// What this episode has cost up to convergence, or else so far.
    pub(crate) fn cost(&self, metric: Metric) -> u64 {
        let elapsed = self.round() - self.episode().start;
        self.episode().cost(metric).unwrap_or_else(|| match metric {
            Metric::Rounds => self
                .now
                .async_rounds
                .as_ref()
                .map_or(elapsed, |it| it.begun),
            Metric::Steps => elapsed,
            Metric::Awake => self.wakeups().0,
            Metric::Moves => self.wakeups().1.try_into().unwrap_or(u64::MAX),
        })
    }

    /// 0 under a daemon.
    pub(crate) fn clock(&self, slot: Slot) -> u64 {
        self.now.clock(slot)
    }

    /// The node's clock and all its variables.
    pub(crate) fn state(&self, slot: Slot) -> Patch {
        self.now.state(slot)
    }

    #[inline]
    pub(crate) fn timer(&self, slot: Slot) -> &Timer {
        &self.now.timers[slot as usize]
    }

    /// Whether the node woke in this very round.
    pub(crate) fn is_awake(&self, slot: Slot) -> bool {
        self.now.round > 0 && self.timer(slot).last_wake == self.now.round
    }

    /// The nodes that woke in this very round, in no particular order.
    pub(crate) fn awake(&self) -> &[Slot] {
        if self.awake_in == self.now.round {
            &self.awake
        } else {
            &[]
        }
    }

    pub(crate) fn look(&self, slot: Slot) -> Look {
        self.now.protocol.look(self.topology(), slot)
    }

    pub(crate) fn caption(&self, slot: Slot) -> String {
        self.now.protocol.caption(self.topology(), slot)
    }

    /// The caption, or else the variables, for someone who cannot see how the node is drawn.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn state_in_words(&self, slot: Slot) -> String {
        let caption = self.caption(slot);
        if !caption.is_empty() {
            return caption;
        }
        let values = self.values(slot);
        let variables = self.layout(slot).named().zip(values.iter());
        let words = variables.map(|(it, &value)| format!("{} {}", it.name, it.show(value)));
        words.collect::<Vec<_>>().join(" · ")
    }

    pub(crate) fn flaw(&self, slot: Slot) -> Option<Flaw> {
        if self.is_legitimate() {
            None
        } else {
            self.now.protocol.flaw(self.topology(), slot)
        }
    }

    /// Whether the configuration is legitimate now. Not every algorithm stays so.
    pub fn is_legitimate(&self) -> bool {
        self.now.is_legitimate
    }

    /// Whether no node would change a variable, draw or fail, however often it woke.
    pub(crate) fn is_at_rest(&self) -> bool {
        if self.now.outlook != Outlook::Open {
            return self.now.outlook == Outlook::Rest;
        }
        if self.model().has_daemon() {
            return self.enabled_count() == 0;
        }
        let restless = self.now.find_restless(self.restless.get());
        self.restless.set(restless.unwrap_or(0));
        restless.is_none()
    }

    /// The round since which nothing has changed, if the run is at rest but not legitimate.
    pub(crate) fn stuck_since(&self) -> Option<u64> {
        let changes = self
            .topology()
            .nodes()
            .map(|slot| self.timer(slot).last_change);
        (!self.is_legitimate() && self.is_at_rest())
            .then(|| changes.fold(self.episode().start, u64::max))
    }

    /// What kept the run from its last goal, if the next round fails.
    pub(crate) fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// How the run ends, if any cursor on it has come to a failure.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn failure_ahead(&self) -> Option<Failure> {
        self.history.borrow().failure.clone()
    }

    /// How often a node wakes for ever, if the run is at rest.
    pub(crate) fn period(&self, slot: Slot) -> Option<u64> {
        self.now.period(slot)
    }

    /// What the nodes know now.
    pub(crate) fn knowledge(&self) -> &Knowledge {
        let done = &self.prepared.batches[..self.now.batches_done];
        let latest = done.iter().rev().find_map(|batch| batch.knowledge.last());
        latest.map_or(&self.prepared.knowledge, |(_, knowledge)| knowledge)
    }

    pub(crate) fn episode(&self) -> &Episode {
        &self.now.episode
    }

    /// Every episode up to this round, the current one last.
    pub(crate) fn episodes(&self) -> Vec<Episode> {
        let history = self.history.borrow();
        let ended = history
            .episodes
            .iter()
            .take_while(|episode| episode.start < self.now.episode.start);
        ended.chain([&self.now.episode]).cloned().collect()
    }

    /// Whether an episode converged in this round, be it the one that this round's events ended.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn converged_now(&self) -> bool {
        let history = self.history.borrow();
        let round = self.now.round;
        let ended = history.episodes[..history
            .episodes
            .partition_point(|episode| episode.start < round)]
            .last();
        ended
            .into_iter()
            .chain([&self.now.episode])
            .any(|episode| episode.convergence.is_some_and(|end| end.round == round))
    }

    /// The wake-ups of the busiest node, and of all together, so far in this episode.
    pub(crate) fn wakeups(&self) -> (u64, u128) {
        let wakes = self.topology().nodes().map(|slot| self.timer(slot).wakes);
        wakes.fold((0, 0), |(most, total), wakes| {
            (most.max(wakes), total + u128::from(wakes))
        })
    }

    /// Each round that has events, with them and the nodes that they touch.
    pub(crate) fn event_rounds(
        &self,
    ) -> impl Iterator<Item = (u64, impl ExactSizeIterator<Item = &Action>, &[Slot])> {
        let events = &self.prepared.scenario.events;
        self.prepared.batches.iter().map(|batch| {
            (
                batch.round,
                batch.events.iter().map(|&i| &events[i].action),
                &*batch.sites,
            )
        })
    }

    /// The memory that checkpoints take.
    #[cfg(any(test, feature = "bench"))]
    pub(crate) fn history_bytes(&self) -> usize {
        self.history.borrow().bytes()
    }

    /// The network as it is now.
    pub(crate) fn graph(&self) -> Graph {
        let topology = self.topology();
        let vertex = |slot| {
            self.prepared
                .vertex(slot)
                .cloned()
                .unwrap_or_else(|| Vertex::new(topology.id(slot)))
        };
        Graph {
            vertices: topology.nodes().map(vertex).collect(),
            edges: topology
                .edges()
                .map(|edge| edge.map(|slot| topology.id(slot)))
                .collect(),
        }
    }
}
