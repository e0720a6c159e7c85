//! A run stopped at one round, with short ways to ask what a caption may say of it. Ids are plain
//! numbers here, since a caption mixes them with rounds and counts.

use crate::algorithms::AlgorithmSpec;
use crate::engine::{Convergence, Goal, Halt, Run};
use crate::lab::Monitor;
use crate::lab::survey::Map;
use crate::lab::testing::mapped;
use crate::model::{Metric, MetricBound, Param};
use crate::network::{Id, Slot, distances};
use crate::scenario::Scenario;

const BUDGET: u64 = 10_000_000;

/// A run that stays at its round. Moving gives a new one.
pub struct Stage(pub Run);

/// The list, which must be exactly as long as the pattern that takes it apart.
#[track_caller]
pub fn exactly<const N: usize>(list: Vec<u64>) -> [u64; N] {
    list.try_into().unwrap()
}

/// The value that the whole list shares.
#[track_caller]
pub fn common(list: Vec<u64>) -> u64 {
    assert!(list.iter().all(|&value| value == list[0]), "{list:?}");
    list[0]
}

impl Stage {
    pub fn new(scenario: &Scenario, round: u64) -> Self {
        let mut run = Run::new(scenario).unwrap();
        run.go_to(round);
        Self(run)
    }

    pub fn at(&self, round: u64) -> Self {
        Self::new(self.0.scenario(), round)
    }

    pub fn later(&self, rounds: u64) -> Self {
        self.at(self.round() + rounds)
    }

    pub fn before(&self) -> Self {
        self.at(self.round() - 1)
    }

    /// The start of a variation on this scenario.
    pub fn varied(&self, change: impl FnOnce(&mut Scenario)) -> Self {
        let mut scenario = self.0.scenario().clone();
        change(&mut scenario);
        Self::new(&scenario, 0)
    }

    /// The same start and base under the simple transformer.
    pub fn simplified(&self) -> Self {
        self.varied(|scenario| {
            scenario.algorithm =
                AlgorithmSpec::find("simple", scenario.algorithm.base.map(|base| base.name))
                    .unwrap();
        })
    }

    /// Runs from random starts on this network, each stopped where it converges.
    pub fn random_ends(&self) -> impl Iterator<Item = Self> {
        (0..100).map(|seed| {
            self.varied(|scenario| *scenario = scenario.with_random_start(seed))
                .settled()
        })
    }

    #[track_caller]
    fn reach(&self, goal: Goal) -> Self {
        let mut stage = self.later(0);
        assert_eq!(stage.0.pursue(goal, BUDGET), Halt::Reached);
        stage
    }

    /// The first legitimate configuration from here on.
    #[track_caller]
    pub fn settled(&self) -> Self {
        self.reach(Goal::LegitimateFrom(self.round()))
    }

    pub fn next_wake_up(&self) -> Self {
        self.reach(Goal::WakeAfter(self.round()))
    }

    /// The first round from this one on that passes `test`.
    #[track_caller]
    pub fn first(&self, test: impl Fn(&Self) -> bool) -> Self {
        (0..1_000)
            .map(|rounds| self.later(rounds))
            .find(test)
            .unwrap()
    }

    /// The map that the scenario opens with.
    pub fn map(&self) -> Map {
        assert!(self.0.scenario().map.is_some());
        mapped(self.0.scenario())
    }

    /// The name, the node and the round of each claim that the run has broken by now.
    pub fn breaches(&self) -> Vec<(String, u64, u64)> {
        let mut run = self.at(0).0;
        let mut monitor = Monitor::new(&run).unwrap().unwrap();
        for round in 0..=self.round() {
            run.go_to(round);
            monitor.observe(&run);
        }
        let claims = run.scenario().algorithm.claims();
        let breaches = monitor.breaches.iter();
        breaches
            .map(|it| (claims[it.claim].name.clone(), it.node.into(), it.round))
            .collect()
    }

    pub fn livelock(&self) -> Option<u64> {
        match self.later(0).0.pursue(Goal::End, BUDGET) {
            Halt::Livelock(period) => Some(period),
            _ => None,
        }
    }

    pub fn round(&self) -> u64 {
        self.0.round()
    }

    pub fn is_legitimate(&self) -> bool {
        self.0.is_legitimate()
    }

    /// The measures of an episode that converges in this very round.
    #[track_caller]
    pub fn converged(&self) -> Convergence {
        assert_eq!(self.0.legitimate_at(), Some(self.round()));
        self.0.episode().convergence.unwrap()
    }

    /// The rounds that such an episode took.
    #[track_caller]
    pub fn took(&self) -> u64 {
        self.converged().round - self.0.episode().start
    }

    pub fn param(&self, param: Param) -> u64 {
        self.0.description().params.get(param).unwrap()
    }

    pub fn sp(&self) -> u64 {
        self.param(Param::Sp)
    }

    /// The bounds on rounds and on wake-ups.
    #[track_caller]
    pub fn bounds(&self) -> [MetricBound; 2] {
        let bounds = &self.0.episode().bounds;
        assert_eq!(bounds.void(), None);
        Metric::WITH_CLOCKS.map(|metric| bounds.bound(metric).unwrap().clone())
    }

    pub fn round_bound(&self) -> u64 {
        self.bounds()[0].value.unwrap() as u64
    }

    /// The largest value of a variable.
    pub fn top(&self, name: &str) -> u64 {
        self.0
            .description()
            .storage
            .variables
            .iter()
            .find(|variable| variable.name == name)
            .unwrap()
            .max as u64
    }

    fn slot(&self, id: u64) -> Slot {
        self.0.topology().slot(id as Id).unwrap()
    }

    fn ids(&self, slots: impl Iterator<Item = Slot>) -> Vec<u64> {
        slots
            .map(|slot| self.0.topology().id(slot).into())
            .collect()
    }

    pub fn nodes(&self) -> Vec<u64> {
        self.ids(self.0.topology().nodes())
    }

    pub fn those(&self, test: impl Fn(u64) -> bool) -> Vec<u64> {
        self.nodes().into_iter().filter(|&id| test(id)).collect()
    }

    pub fn each(&self, value: impl Fn(u64) -> u64) -> Vec<u64> {
        self.nodes().into_iter().map(value).collect()
    }

    pub fn root(&self) -> u64 {
        self.nodes()[0]
    }

    pub fn neighbors(&self, id: u64) -> Vec<u64> {
        self.ids(self.0.topology().neighbors(self.slot(id)).iter().copied())
    }

    /// The true distance from the root.
    pub fn depth(&self, id: u64) -> u64 {
        distances(self.0.topology(), &[self.slot(self.root())])[self.slot(id) as usize]
            .unwrap()
            .into()
    }

    pub fn has_true_distances(&self) -> bool {
        self.all("dist") == self.each(|id| self.depth(id))
    }

    pub fn awake(&self) -> Vec<u64> {
        self.those(|id| self.0.is_awake(self.slot(id)))
    }

    pub fn enabled(&self) -> Vec<u64> {
        self.ids(self.0.enabled())
    }

    pub fn tokens(&self) -> Vec<u64> {
        self.those(|id| self.0.look(self.slot(id)).token)
    }

    pub fn flawed(&self) -> Vec<u64> {
        self.those(|id| self.0.flaw(self.slot(id)).is_some())
    }

    /// The nodes that changed a variable in this round.
    pub fn moved(&self) -> Vec<u64> {
        self.those(|id| self.last_move(id) == self.round())
    }

    /// The nodes that this episode's faults hit.
    pub fn struck(&self) -> Vec<u64> {
        self.ids(self.0.episode().sites.iter().copied())
    }

    /// The nodes at which a boolean is true, or a number is not 0.
    pub fn with(&self, name: &str) -> Vec<u64> {
        self.those(|id| self.get(id, name) != 0)
    }

    /// The number of edges that are in conflict.
    pub fn clashes(&self) -> u64 {
        self.0
            .topology()
            .edges()
            .filter(|&edge| self.0.protocol().conflict(self.0.topology(), edge))
            .count() as u64
    }

    pub fn get(&self, id: u64, name: &str) -> u64 {
        self.0.variable(id as Id, name).unwrap()
    }

    pub fn all(&self, name: &str) -> Vec<u64> {
        self.each(|id| self.get(id, name))
    }

    /// The words beneath the node.
    pub fn standing(&self, id: u64) -> String {
        self.0.caption(self.slot(id))
    }

    pub fn clock(&self, id: u64) -> u64 {
        self.0.clock(self.slot(id))
    }

    /// The round of the node's next wake-up.
    pub fn due(&self, id: u64) -> u64 {
        self.round() + self.clock(id)
    }

    pub fn last_wake(&self, id: u64) -> u64 {
        self.0.timer(self.slot(id)).last_wake
    }

    pub fn last_move(&self, id: u64) -> u64 {
        self.0.timer(self.slot(id)).last_change
    }

    pub fn wakes(&self, id: u64) -> u64 {
        self.0.timer(self.slot(id)).wakes
    }

    pub fn prime(&self, id: u64) -> u64 {
        self.0.protocol().prime(self.slot(id)).unwrap()
    }

    pub fn period(&self, id: u64) -> u64 {
        self.0.period(self.slot(id)).unwrap()
    }
}
