//! Which small networks meet a program's assumptions.
//!
//! An assumption is a constant, so it sees only a few facts of a network. It is worked out once for each
//! combination of those. That also tells when no network with so many edges can meet it, so that a program
//! for rings never looks at the millions of denser networks.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::networks::{EdgeClass, SmallNetwork};
use crate::language::{Instance, Program};
use crate::meter::Meter;
use crate::model::{Knowledge, NamedParams};
use crate::network::Shape;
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

    /// Whether they hold on this network, or nothing if it is not connected.
    pub fn hold_on(&mut self, network: SmallNetwork) -> Option<bool> {
        self.meter.charge(FACTS_COST);
        let adjacency = network.adjacency();
        adjacency.eccentricity(0)?;
        Some(self.hold_with(Facts {
            class: network.class(),
            largest_degree: adjacency.largest_degree(),
            diameter: if self.reads_diameter {
                adjacency.diameter()?
            } else {
                0
            },
        }))
    }

    /// False only if they hold on no network of the class.
    pub fn may_hold_in(&mut self, class: EdgeClass) -> bool {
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
            shape: Shape {
                connected: true,
                tree,
                ring: is_thin && !tree,
                path: is_thin && tree,
            },
        }
    }
}
