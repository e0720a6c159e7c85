//! What the engine and the plain stepper must agree on, in a form that compares.

use crate::engine::{Run, Stepper};
use crate::model::Values;
use crate::network::Id;
use crate::scenario::{Action, Scenario};

/// One round of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub round: u64,
    pub nodes: Vec<Node>,
    pub is_legitimate: bool,
    pub legitimate_at: Option<u64>,
    pub awake_before_convergence: Option<u64>,
}

/// One node in a frame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub id: Id,
    pub values: Values,
    pub clock: u64,
    pub wakes: u64,
}

impl Frame {
    pub fn of_run(run: &Run) -> Self {
        let node = |slot| Node {
            id: run.topology().id(slot),
            values: run.values(slot),
            clock: run.clock(slot),
            wakes: run.timer(slot).wakes,
        };
        Self {
            round: run.round(),
            nodes: run.topology().nodes().map(node).collect(),
            is_legitimate: run.is_legitimate(),
            legitimate_at: run.legitimate_at(),
            awake_before_convergence: run.awake_before_convergence(),
        }
    }

    pub fn of_stepper(stepper: &Stepper) -> Self {
        let node = |slot| Node {
            id: stepper.now.topology.id(slot),
            values: stepper.now.protocol.get(slot),
            clock: stepper.clocks[slot as usize],
            wakes: stepper.wakes[slot as usize],
        };
        Self {
            round: stepper.round(),
            nodes: stepper.now.topology.nodes().map(node).collect(),
            is_legitimate: stepper.is_legitimate,
            legitimate_at: stepper.legitimate_at,
            awake_before_convergence: stepper.awake_before_convergence,
        }
    }

    pub fn node(&self, id: Id) -> Option<&Node> {
        self.nodes.iter().find(|node| node.id == id)
    }

    pub fn variables(&self) -> Vec<Values> {
        self.nodes.iter().map(|node| node.values.clone()).collect()
    }

    /// All that decides the future.
    pub fn configuration(&self) -> Vec<(Values, u64)> {
        self.nodes
            .iter()
            .map(|node| (node.values.clone(), node.clock))
            .collect()
    }
}

/// The stepper's frames, from round 0 on.
pub fn frames(scenario: &Scenario) -> impl Iterator<Item = Frame> + use<> {
    let mut stepper = Stepper::new(&Run::new(scenario).unwrap());
    std::iter::repeat_with(move || {
        let frame = Frame::of_stepper(&stepper);
        stepper.step();
        frame
    })
}

/// A scenario's first rounds, as the stepper has them.
pub struct Film<'a> {
    scenario: &'a Scenario,
    frames: Vec<Frame>,
}

impl<'a> Film<'a> {
    pub fn new(scenario: &'a Scenario, last: u64) -> Self {
        Self {
            scenario,
            frames: frames(scenario).take(last as usize + 1).collect(),
        }
    }

    pub fn at(&self, round: u64) -> &Frame {
        &self.frames[round as usize]
    }

    pub fn has_event(&self, round: u64) -> bool {
        self.scenario
            .events
            .iter()
            .any(|event| event.round == round)
    }

    /// Whether this node woke in `round`. One that is added in that round is a new node.
    fn woke(&self, id: Id, round: u64) -> bool {
        let added =
            |action: &Action| matches!(action, Action::AddNode(vertex, _) if vertex.id == id);
        round > 0
            && self
                .at(round - 1)
                .node(id)
                .is_some_and(|node| node.clock == 1)
            && !self
                .scenario
                .events
                .iter()
                .any(|event| event.round == round && added(&event.action))
    }

    /// Checks the run at the round where it stands.
    #[track_caller]
    pub fn check(&self, run: &Run) {
        let round = run.round();
        let topology = run.topology();
        assert_eq!(&Frame::of_run(run), self.at(round));
        let woke: Vec<_> = topology
            .nodes()
            .filter(|&slot| self.woke(topology.id(slot), round))
            .collect();
        let mut listed = run.awake().to_vec();
        listed.sort_unstable();
        assert_eq!(listed, woke, "awake in round {round}");
        assert!(
            topology.nodes().filter(|&slot| run.is_awake(slot)).eq(woke),
            "awake in round {round}"
        );
    }
}
