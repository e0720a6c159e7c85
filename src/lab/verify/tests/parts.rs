//! The search, the space and the tables, each by itself.

use std::collections::BTreeSet;

use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;

use crate::engine::{PreparedScenario, Run};
use crate::error::Result;
use crate::generate::Family;
use crate::lab::testing::classic;
use crate::lab::verify::components::{ComponentSearch, Label, Visitor};
use crate::lab::verify::memory::{CompactTable, MAX_BYTES, Memory};
use crate::lab::verify::space::*;
use crate::meter::Meter;
use crate::model::Daemon;
use crate::random::Random;
use crate::scenario::{Scenario, Schedule};

/// A space that lists each configuration's successors.
struct Listed(Vec<Vec<ConfigIndex>>);

impl Space for Listed {
    type Move = ConfigIndex;

    fn size(&self) -> ConfigIndex {
        self.0.len() as ConfigIndex
    }

    fn expand(&mut self, index: ConfigIndex, moves: &mut Vec<ConfigIndex>) -> Result<Expansion> {
        moves.extend(&self.0[index as usize]);
        Ok(Expansion {
            vertex: Vertex { index, enabled: 1 },
            is_goal: false,
            failing: 0,
        })
    }

    fn next_step(&self, _: Vertex, moves: &[ConfigIndex], cursor: &mut StepCursor) -> Option<Step> {
        let to = *moves.get(cursor.outcomes as usize)?;
        cursor.outcomes += 1;
        Some(Step { movers: 1, to })
    }
}

/// Labels each component with its place in the order, and keeps all that it is shown.
#[derive(Default)]
struct Recorder {
    components: Vec<BTreeSet<ConfigIndex>>,
    member: ConfigIndex,
    steps: Vec<(ConfigIndex, ConfigIndex, Option<Label>)>,
}

impl Visitor for Recorder {
    fn discover(&mut self, _: &Expansion) -> bool {
        true
    }

    fn member(&mut self, vertex: Vertex) {
        self.member = vertex.index;
    }

    fn step(&mut self, step: Step, label: Option<Label>) {
        self.steps.push((self.member, step.to, label));
    }

    fn finish(&mut self, members: &[ConfigIndex]) -> Result<Label> {
        self.components.push(members.iter().copied().collect());
        Ok(self.components.len() as Label - 1)
    }
}

#[test]
fn the_search_shows_each_component_and_step_once_and_successors_first() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let size = 1 + random.index(400);
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<_> = (0..size).map(|_| graph.add_node(())).collect();
        let mut space = Listed(vec![Vec::new(); size]);
        let edges = random.index(3 * size);
        for _ in 0..edges {
            let (from, to) = (random.index(size), random.index(size));
            graph.add_edge(nodes[from], nodes[to], ());
            space.0[from].push(to as ConfigIndex);
        }
        let mut recorder = Recorder::default();
        let memory = Memory::new(MAX_BYTES);
        let mut search = ComponentSearch::new(&space, &memory, &Meter::unlimited()).unwrap();
        while !search.is_done() {
            search.advance(&mut space, &mut recorder).unwrap();
        }

        let as_set = |component: Vec<_>| {
            component
                .into_iter()
                .map(|it: petgraph::graph::NodeIndex| it.index() as u32)
                .collect()
        };
        let expected: BTreeSet<BTreeSet<_>> = tarjan_scc(&graph).into_iter().map(as_set).collect();
        assert_eq!(recorder.components.len(), expected.len());
        assert_eq!(BTreeSet::from_iter(recorder.components), expected);
        assert_eq!(recorder.steps.len(), edges);
        for (from, to, label) in recorder.steps {
            let [own, target] = [from, to].map(|index| search.label(index).unwrap());
            assert!(target <= own);
            assert_eq!(label, Some(target).filter(|_| target != own));
        }
    }
}

#[test]
fn a_compact_table_widens_a_byte_at_a_time_within_its_memory() {
    let memory = Memory::new(350);
    let mut table = CompactTable::new(100, &memory).unwrap();
    for (index, value, left) in [(0, 255, 250), (1, 256, 150), (2, 70_000, 50), (1, 7, 50)] {
        table.set(index, value).unwrap();
        assert_eq!((table.get(index), memory.left()), (value, left));
    }
    assert_eq!([0, 1, 2, 3].map(|it| table.get(it)), [255, 7, 70_000, 0]);
    assert!(table.set(3, 1 << 24).is_err());
}

/// Each step from a configuration, as its movers and all variables after it.
type Steps = BTreeSet<(NodeSet, Vec<i64>)>;

fn variables(run: &Run) -> Vec<i64> {
    run.topology()
        .nodes()
        .flat_map(|slot| run.values(slot))
        .collect()
}

fn steps_by_engine(start: &Scenario, seeds: u64) -> Steps {
    let mut steps = Steps::new();
    for seed in 0..seeds {
        let mut run = Run::new(&Scenario {
            seed: Some(seed),
            ..start.clone()
        })
        .unwrap();
        run.go_to(1);
        let movers = run.awake().iter().fold(0, |set, slot| set | 1 << slot);
        steps.extend((movers != 0).then(|| (movers, variables(&run))));
    }
    steps
}

/// `verify` refuses these programs, but their spaces are whole. Enough seeds make every draw and pick.
#[test]
fn a_turn_has_an_outcome_for_each_way_in_which_its_draws_can_come_out() {
    // How many draws it makes depends on the first, and two of its outcomes can be equal.
    let source = "var x: 0..2\ndaemon central\n\
        rule Toss: exists v in N: v.x = x ->\n  let coin = random(0..1)\n  \
        if coin = 0: x := random(v.x for v in N)\n  else: x := 2";
    let typed = Scenario::from_program(source, &[[1, 2], [2, 3]]).unwrap();
    let distributed = Scenario {
        schedule: Schedule::of(Some(Daemon::Distributed)),
        ..typed.clone()
    };
    let herman = classic("herman-ring", Daemon::Synchronous, Family::Ring, 3);
    for scenario in [typed, distributed, herman] {
        let prepared = PreparedScenario::new(&scenario, &Meter::unlimited()).unwrap();
        let mut space = NetworkSpace::new(prepared, &Memory::new(MAX_BYTES)).unwrap();
        let mut has_branched = false;
        for index in 0..space.size() {
            let mut moves = Vec::new();
            let vertex = space.expand(index, &mut moves).unwrap().vertex;
            let start = space.variables.scenario(&|_| 0);
            let steps: Vec<Step> = space.steps(vertex, &moves).collect();
            has_branched |= steps.windows(2).any(|it| it[0].movers == it[1].movers);
            let mut found = Steps::new();
            for step in steps {
                let numbering = &mut space.variables.numbering;
                numbering.go_to(step.to);
                let values = (0..3).flat_map(|slot| numbering.values(slot)).collect();
                assert!(found.insert((step.movers, values)), "a step comes twice");
            }
            assert_eq!(found, steps_by_engine(&start, 600), "{}", start.to_json());
        }
        assert!(has_branched);
    }
}
