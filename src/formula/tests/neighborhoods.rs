//! Gives the unknowns the values that a real step intends. The facts must then be true, and each expression of a
//! random program must have the oracle's value.

use std::collections::BTreeMap;

use super::is;
use crate::algorithms::AlgorithmSpec;
use crate::engine::Run;
use crate::formula::circuit::{Bit, Circuit};
use crate::formula::expressions::Scope;
use crate::formula::solver::Solver;
use crate::formula::state::{Index, Location};
use crate::formula::symbol::Symbol;
use crate::formula::tree::{CENTER, Site};
use crate::formula::{Budget, Doubt, Subject, Translation};
use crate::language::code::Declared;
use crate::language::tests::oracle::{Configuration, Step, step};
use crate::language::tests::{generator, setting};
use crate::language::{Program, Tense};
use crate::meter::Meter;
use crate::model::{Address, Daemon, Domain, Keyword, Param};
use crate::network::{Graph, Holder, Id, Orientation, Slot, Vertex, diameter};
use crate::random::Random;
use crate::scenario::{Scenario, Schedule};

/// A path, a ring or any connected graph, on up to five of the ids below 12.
fn network(random: &mut Random) -> Graph {
    let mut ids: Vec<Id> = (1..12).collect();
    random.shuffle(&mut ids);
    ids.truncate(1 + random.index(5));
    let kind = random.below(4);
    let mut edges = Vec::new();
    for later in 1..ids.len() {
        let parent = if kind < 2 {
            later - 1
        } else {
            random.index(later)
        };
        for earlier in 0..later {
            let closes_ring = kind == 1 && earlier == 0 && later + 1 == ids.len();
            if earlier == parent || closes_ring || (kind >= 2 && random.below(3) == 0) {
                edges.push([ids[earlier], ids[later]]);
            }
        }
    }
    let vertices = ids.into_iter().map(Vertex::new).collect();
    Graph { vertices, edges }
}

/// A real configuration, and a step from it.
struct World {
    run: Run,
    now: Configuration,
    movers: Vec<Id>,
    step: Step,
}

impl World {
    fn new(source: &str, random: &mut Random) -> Option<Self> {
        let program = Program::compile(source).unwrap();
        (!program.is_synchronous()).then_some(())?;
        let spec = AlgorithmSpec::of_program(program, None);
        let mut scenario =
            Scenario::on_graph(spec, network(random)).with_random_start(random.bits());
        scenario.seed = Some(random.bits());
        scenario.schedule = Schedule::of(scenario.daemon().map(|_| Daemon::ALL[random.index(4)].1));
        if random.below(4) == 0 {
            let pin = ["K", Param::Delta.key(), Param::M.key()][random.index(3)];
            scenario
                .pins
                .set_value(pin, Some(1 + random.below(10) as i64));
        }
        let run = Run::new(&scenario.with_random_inputs(None, random.bits())).unwrap();
        run.broken_assumption().is_none().then_some(())?;

        let topology = run.topology();
        let values = |slot: Slot| {
            let entries = run.description().storage.at(topology, slot).entries();
            let is_neighbor = |id| topology.among(topology.neighbors(slot), id as Id).is_some();
            let kept = entries.zip(run.values(slot)).map(|((_, spec), value)| {
                if spec.domain != Domain::Pointer || is_neighbor(value) {
                    value
                } else {
                    0
                }
            });
            (topology.id(slot), kept.collect())
        };
        let now: Configuration = topology.nodes().map(values).collect();
        let enabled = step(&run, &now, &[]).values;
        let mut movers: Vec<Slot> = Vec::new();
        for slot in topology.nodes() {
            let is_enabled = enabled[&topology.id(slot)][1] == Some(1);
            let is_chosen = random.below(3) > 0;
            let is_clear = !topology
                .neighbors(slot)
                .iter()
                .any(|it| movers.contains(it));
            let moves = match scenario.daemon() {
                None => is_chosen || run.description().longest_sleep == 1,
                Some(Daemon::Synchronous) => is_enabled,
                Some(Daemon::Distributed) => is_enabled && is_chosen,
                Some(Daemon::LocallyCentral) => is_enabled && is_chosen && is_clear,
                Some(Daemon::Central) => is_enabled && is_chosen && movers.is_empty(),
            };
            movers.extend(moves.then_some(slot));
        }
        let movers: Vec<Id> = movers.into_iter().map(|it| topology.id(it)).collect();
        let step = step(&run, &now, &movers);
        Some(Self {
            run,
            now,
            movers,
            step,
        })
    }

    /// The node that each site stands for, if it is present.
    fn unfold(&self, translation: &Translation, center: Slot) -> BTreeMap<Site, Slot> {
        let tree = &translation.tree;
        let mut nodes = BTreeMap::from([(CENTER, center)]);
        for site in tree.sites() {
            let Some(&slot) = nodes.get(&site) else {
                continue;
            };
            let behind = tree.parent(site).map(|it| nodes[&it]);
            let ahead = self.run.topology().neighbors(slot).iter().copied();
            let children = tree.sites().filter(|&it| tree.parent(it) == Some(site));
            nodes.extend(children.zip(ahead.filter(|&it| Some(it) != behind)));
        }
        nodes
    }

    /// What a node holds there, if there is such a place.
    fn held(
        &self,
        configuration: &Configuration,
        nodes: &BTreeMap<Site, Slot>,
        (site, Location(declared, index)): (Site, Location),
    ) -> Option<Option<i128>> {
        let (topology, slot) = (self.run.topology(), *nodes.get(&site)?);
        let id = topology.id(slot);
        let index = match index {
            Some(Index::Neighbor(other)) => Some(topology.id(*nodes.get(&other)?).into()),
            Some(Index::Number(number)) => Some(number as i64),
            None => None,
        };
        let address = match declared {
            Declared::Input(input) => {
                let holder = index.map_or(Holder::Node(id), |it| Holder::edge([id, it as Id]));
                return Some(topology.input(input, holder).map(i128::from));
            }
            Declared::Variable(variable) => Address::Variable(variable),
            Declared::Array(array) => Address::Cell(array, index?),
        };
        let storage = &self.run.description().storage;
        let value = configuration[&id][storage.at(topology, slot).place(address)?];
        let is_null = value == 0 && storage.spec(address)?.domain == Domain::Pointer;
        Some((!is_null).then_some(value.into()))
    }

    /// The intended values of all unknowns but the draws, the primes and what is gathered.
    fn intended(&self, it: &mut Translation, center: Slot) -> Vec<Bit> {
        let (c, topology) = (it.circuit, self.run.topology());
        let orientation = Orientation::of(topology);
        let sides: Vec<_> = it
            .tree
            .sites()
            .map(|site| (site, it.tree.pred_and_succ(site)))
            .collect();
        let nodes = self.unfold(it, center);

        let network = &it.tree.network;
        let degrees = topology.nodes().map(|it| topology.neighbors(it).len());
        let numbers = [
            (&network.nodes, topology.node_count()),
            (&network.edges, topology.edge_count()),
            (&network.largest_degree, degrees.max().unwrap()),
            (
                &network.smallest_id,
                *self.now.keys().next().unwrap() as usize,
            ),
            (
                &network.largest_id,
                *self.now.keys().next_back().unwrap() as usize,
            ),
            (&network.diameter, diameter(topology).max(1) as usize),
        ];
        let mut pins = Vec::from(numbers.map(|(it, value)| c.equal(it, &(value as i128).into())));
        for site in it.tree.sites() {
            let id = nodes.get(&site).map(|&slot| topology.id(slot));
            pins.push(c.xor(it.tree.is_present(site), id.is_none().into()));
            pins.extend(id.map(|id| c.equal(&it.tree.id(site), &i128::from(id).into())));
            let rests = !id.is_some_and(|id| self.movers.contains(&id));
            pins.extend(
                it.movers
                    .get(&site)
                    .map(|&moves| c.xor(moves, rests.into())),
            );
        }
        for (site, ports) in sides.into_iter().filter(|it| nodes.contains_key(&it.0)) {
            let real = [
                orientation.pred(nodes[&site]),
                orientation.succ(nodes[&site]),
            ];
            for (ports, slot) in ports.into_iter().zip(real) {
                let id = slot.map(|it| topology.id(it).into());
                pins.push(self.has_value(it, &nodes, &Symbol::Node(ports), id));
            }
        }
        for (&place, symbol) in &it.held {
            let value = self.held(&self.now, &nodes, place);
            pins.extend(value.map(|value| self.has_value(it, &nodes, symbol, value)));
        }
        pins
    }

    fn has_value(
        &self,
        it: &Translation,
        nodes: &BTreeMap<Site, Slot>,
        symbol: &Symbol,
        value: Option<i128>,
    ) -> Bit {
        let id = |site| nodes.get(site).map(|&it| self.run.topology().id(it).into());
        match symbol {
            Symbol::Integer(integer) => is(it.circuit, integer, value),
            Symbol::Node(_) if value.is_none() => it.is_null(symbol),
            Symbol::Node(sites) => {
                let right = sites.iter().filter(|it| id(&it.0) == value);
                let wrong = sites.iter().filter(|it| id(&it.0) != value);
                let c = it.circuit;
                c.and(c.any(right.map(|it| it.1)), !c.any(wrong.map(|it| it.1)))
            }
        }
    }
}

/// In the order of `Step::values`.
fn values(it: &mut Translation) -> Result<Vec<Symbol>, Doubt> {
    let mut values = Vec::new();
    for tense in [Tense::Now, Tense::Next] {
        values.push(it.is_legitimate(CENTER, tense)?.into());
        values.push(it.is_enabled(CENTER, tense)?.into());
        for show in &it.code.shows {
            values.push(it.term(&mut Scope::at(CENTER, tense), &show.term)?);
        }
    }
    for claim in &it.code.claims {
        for id in claim.when.into_iter().chain([claim.assertion.condition()]) {
            values.push(it.derived(id, CENTER, Tense::Now)?);
        }
    }
    Ok(values)
}

/// Tells whether the formula was exact.
fn compare(world: &World, center: Slot, degree: u32) -> Result<bool, Doubt> {
    let scenario = world.run.scenario();
    let subject = Subject {
        program: scenario.algorithm.rules().unwrap(),
        pins: &scenario.pins,
        daemon: scenario.daemon(),
        degree,
    };
    let meter = &Meter::unlimited();
    let budget = Budget {
        meter,
        is_spent: &|| meter.has_reached(30_000_000),
    };
    let (c, id) = (&Circuit::new(), world.run.topology().id(center));
    let it = &mut Translation::new(c, subject, None, budget)?;
    let mut symbols = Vec::new();
    let mut expected = Vec::new();
    if world.step.next.is_some() {
        symbols = values(it)?;
        expected.clone_from(&world.step.values[&id]);
        assert_eq!(symbols.len(), expected.len());
        it.narrow_gathered(0)?;
    } else if let Some(&fails) = world.step.fails.get(&id) {
        let turn = it.turn(CENTER)?;
        symbols.push(it.fails(CENTER, &turn)?.into());
        expected.push(Some(fails.into()));
    }
    let mut pins = world.intended(it, center);
    pins.extend(it.preconditions.iter().map(|it| it.is_met));
    let nodes = world.unfold(it, center);

    let mut written = Vec::new();
    for (site, step) in it.steps.clone() {
        for &location in step.writes.keys() {
            let next = world.step.next.as_ref().unwrap();
            if let Some(value) = world.held(next, &nodes, (site, location)) {
                let symbol = it.held(site, location, Tense::Next)?;
                written.push(world.has_value(it, &nodes, &symbol, value));
            }
        }
    }
    let agreements = symbols.iter().zip(expected);
    let agreements = agreements.map(|(symbol, value)| world.has_value(it, &nodes, symbol, value));
    let agreements: Vec<Bit> = agreements.collect();

    let mut solver = Solver::new(c, budget);
    assert!(
        solver.find(&pins)?.is_some(),
        "a fact is false at node {id}"
    );
    let all = [&pins[..], &written, &agreements].concat();
    assert!(
        solver.find(&all)?.is_some(),
        "the true values are ruled out at node {id}"
    );

    // The draws are known only by what they write.
    let draws = scenario.algorithm.draws();
    let is_exact =
        it.gathered.is_empty() && it.approximation.is_none() && it.tree.network.is_exact();
    if !is_exact || (draws && world.step.next.is_none()) {
        return Ok(false);
    }
    pins.extend(written.iter().filter(|_| draws));
    for (index, &agrees) in agreements.iter().chain(&written).enumerate() {
        let other = solver.find(&[&pins[..], &[!agrees]].concat())?;
        assert!(other.is_none(), "value {index} may differ at node {id}");
    }
    Ok(true)
}

#[test]
fn the_formula_of_a_real_neighborhood_has_the_oracles_values() {
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    let (programs, mut compared, mut exact) = (setting("FUZZ_PROGRAMS", 600), 0, 0);
    for index in 0..programs {
        let source = [generator::program, generator::small_program][index as usize % 2](random);
        let Some(world) = World::new(&source, random) else {
            continue;
        };
        let topology = world.run.topology();
        let center = random.index(topology.node_count()) as Slot;
        let degrees = topology
            .nodes()
            .map(|it| topology.neighbors(it).len() as u32);
        let degree = degrees.max().unwrap().max(1 + random.below(2) as u32);
        let attempt = std::panic::AssertUnwindSafe(|| compare(&world, center, degree));
        let outcome = std::panic::catch_unwind(attempt).unwrap_or_else(|_| {
            let file = world.run.scenario().to_json();
            panic!(
                "{source}\n{file}\n{:?} move from {:?}",
                world.movers, world.now
            )
        });
        compared += u64::from(outcome.is_ok());
        exact += u64::from(outcome == Ok(true));
    }
    println!("{compared} compared, and {exact} of those exactly");
    assert!(
        compared * 3 >= programs && exact * 8 >= programs,
        "{compared}, {exact}"
    );
}
