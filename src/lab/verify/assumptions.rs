//! Which small networks meet a program's assumptions.
//!
//! An assumption is a constant, so it sees only a few facts of a network. It is worked out once for each
//! combination of those. That also tells when no network with so many edges can meet it, so that a program
//! for rings never makes the denser networks.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::networks::{EdgeClass, SmallNetwork};
use super::shapes::{Shape, Shapes};
use crate::engine::first_knowledge;
use crate::error::Result;
use crate::language::{Instance, Program};
use crate::meter::Meter;
use crate::model::{Knowledge, NamedParams};
use crate::network::{self, Topology};
use crate::scenario::Scenario;

/// What it costs to find a network's facts, in work units.
const FACTS_COST: u64 = 20;

/// All that the constants can know of a connected network on the ids 1..n.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Facts {
    class: EdgeClass,
    largest_degree: u32,
    /// 0 if the program does not read it.
    diameter: u32,
}

pub struct Assumptions {
    /// Nothing if there are no assumptions.
    program: Option<Arc<Program>>,
    reads_diameter: bool,
    pins: NamedParams,
    known: BTreeMap<Facts, bool>,
    meter: Meter,
}

impl Assumptions {
    /// Those of the template's rules, with its pins.
    pub fn of(template: &Scenario, meter: &Meter) -> Self {
        let program = template.algorithm.rules();
        Self {
            program: program
                .filter(|it| !it.code().assumptions.is_empty())
                .cloned(),
            reads_diameter: program.is_some_and(|it| it.needs().diameter),
            pins: template.pins.clone(),
            known: BTreeMap::new(),
            meter: meter.clone(),
        }
    }

    /// The shapes of this size on which they hold, those with fewer edges first, and whether any other
    /// is left out.
    pub fn eligible(&mut self, nodes: u32, shapes: &mut Shapes) -> (Vec<Shape>, bool) {
        let (mut eligible, mut has_excused) = (Vec::new(), false);
        for edges in nodes - 1..=nodes * (nodes - 1) / 2 {
            let class = EdgeClass { nodes, edges };
            if !self.may_hold_in(class) {
                has_excused = true;
                continue;
            }
            for &shape in shapes.of(class) {
                match self.hold_on(shape.network) {
                    true => eligible.push(shape),
                    false => has_excused = true,
                }
            }
        }
        (eligible, has_excused)
    }

    /// Whether they hold on this network, which is connected.
    pub fn hold_on(&mut self, network: SmallNetwork) -> bool {
        self.meter.charge(FACTS_COST);
        let adjacency = network.adjacency();
        let diameter = self.reads_diameter.then(|| adjacency.diameter());
        self.hold_with(Facts {
            class: network.class(),
            largest_degree: adjacency.largest_degree(),
            diameter: diameter.flatten().unwrap_or(0),
        })
    }

    /// False only if they hold on no network of the class.
    fn may_hold_in(&mut self, class: EdgeClass) -> bool {
        let diameters = if self.reads_diameter { class.nodes } else { 1 };
        let mut degrees = (2 * class.edges).div_ceil(class.nodes)..class.nodes;
        degrees.any(|largest_degree| {
            (0..diameters).any(|diameter| {
                self.hold_with(Facts {
                    class,
                    largest_degree,
                    diameter,
                })
            })
        })
    }

    fn hold_with(&mut self, facts: Facts) -> bool {
        let Some(program) = &self.program else {
            return true;
        };
        *self.known.entry(facts).or_insert_with(|| {
            let knowledge = facts.knowledge(&self.pins);
            !Instance::is_excused(program, &knowledge, &self.pins, &self.meter)
        })
    }
}

/// Whether an assumption is false on the scenario's network, which may be any.
pub fn is_excused(scenario: &Scenario, meter: &Meter) -> Result<bool> {
    let Some(program) = scenario
        .algorithm
        .rules()
        .filter(|it| !it.code().assumptions.is_empty())
    else {
        return Ok(false);
    };
    let knowledge = first_knowledge(scenario, &Topology::new(&*scenario.graph()?, &[], &[])?);
    Ok(Instance::is_excused(
        program,
        &knowledge,
        &scenario.pins,
        meter,
    ))
}

impl Facts {
    fn knowledge(self, pins: &NamedParams) -> Knowledge {
        let EdgeClass { nodes, edges } = self.class;
        let (tree, is_thin) = (edges + 1 == nodes, self.largest_degree <= 2);
        Knowledge {
            pins: pins.of_model(),
            largest_degree: self.largest_degree,
            largest_id: nodes,
            node_count: nodes,
            diameter: self.diameter,
            smallest_id: 1,
            nodes_now: nodes,
            edges_now: edges,
            shape: network::Shape {
                connected: true,
                tree,
                ring: is_thin && !tree,
                path: is_thin && tree,
            },
        }
    }
}
