//! The shapes of small connected networks: one network for all that differ only in who has which id.
//!
//! A tree is a smaller tree and a leaf, and any other connected network is one with an edge less and that
//! edge. So each class is made from the one before, and what comes out twice is told by its canonical form.

use std::collections::{BTreeMap, BTreeSet};

use super::networks::{EdgeClass, SmallNetwork, pairs};
use crate::limits::MAX_NODES_CHECKED;
use crate::meter::Meter;
use crate::network::Id;

/// What it costs to find one canonical form, in work units.
const CANONICAL_COST: u64 = 300;

/// The slots that take the ids 1, 2, and so on.
type Order = [u8; MAX_NODES_CHECKED as usize];

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// In canonical form.
    pub network: SmallNetwork,
    /// How many networks on the ids 1..n have this shape.
    pub count: u64,
}

fn renumbered(network: SmallNetwork, order: &Order) -> SmallNetwork {
    let adjacency = network.adjacency();
    let slot = |id: Id| usize::from(order[id as usize - 1]);
    SmallNetwork::with_edges(network.nodes, |[a, b]| adjacency.joins(slot(a), slot(b)))
}

impl Shape {
    /// Each id in turn goes to a node that is joined to the lowest ids, and then has the highest degree.
    /// All orders that tie are kept, so those left at the end are the network's symmetries.
    fn of(network: SmallNetwork) -> Self {
        let (adjacency, nodes) = (network.adjacency(), network.nodes as usize);
        let mut orders = vec![Order::default()];
        for placed in 0..nodes {
            let (mut best, mut longer) = ((0, 0), Vec::new());
            for mut order in orders {
                for slot in 0..nodes {
                    let earlier = &order[..placed];
                    if earlier.contains(&(slot as u8)) {
                        continue;
                    }
                    let joined = earlier.iter().map(|&it| adjacency.joins(it.into(), slot));
                    let row = joined.fold(0, |row, is_joined| row << 1 | u32::from(is_joined));
                    let merit = (row, adjacency.degree(slot));
                    if merit > best {
                        best = merit;
                        longer.clear();
                    }
                    if merit == best {
                        order[placed] = slot as u8;
                        longer.push(order);
                    }
                }
            }
            orders = longer;
        }
        Self {
            network: renumbered(network, &orders[0]),
            count: (1..=nodes as u64).product::<u64>() / orders.len() as u64,
        }
    }

    /// All networks of this shape, in order. Swapping two successive ids again and again reaches each.
    pub fn networks(self) -> BTreeSet<SmallNetwork> {
        let mut found = BTreeSet::from([self.network]);
        let mut pending = vec![self.network];
        while let Some(network) = pending.pop() {
            for slot in 1..network.nodes as usize {
                let mut order: Order = std::array::from_fn(|slot| slot as u8);
                order.swap(slot - 1, slot);
                let other = renumbered(network, &order);
                if found.insert(other) {
                    pending.push(other);
                }
            }
        }
        found
    }
}

/// Makes the shapes class by class. It goes no further within a size than it is asked to.
pub struct Shapes {
    /// Both have the nodes of `class`.
    trees: Vec<Shape>,
    members: Vec<Shape>,
    class: EdgeClass,
    meter: Meter,
}

impl Shapes {
    pub fn new(meter: &Meter) -> Self {
        let lone = vec![Shape::of(SmallNetwork::LONE_NODE)];
        Self {
            trees: lone.clone(),
            members: lone,
            class: SmallNetwork::LONE_NODE.class(),
            meter: meter.clone(),
        }
    }

    /// Classes must be asked for in order.
    pub fn of(&mut self, class: EdgeClass) -> &[Shape] {
        while self.class.nodes < class.nodes {
            let nodes = self.class.nodes + 1;
            self.trees = self.grown(&self.trees, nodes, |[_, b]| b == nodes);
            self.members.clone_from(&self.trees);
            self.class = EdgeClass {
                nodes,
                edges: nodes - 1,
            };
        }
        while self.class.edges < class.edges {
            self.members = self.grown(&self.members, class.nodes, |_| true);
            self.class.edges += 1;
        }
        &self.members
    }

    /// What these shapes become on so many nodes, with one more edge that `may_add` allows.
    fn grown(&self, shapes: &[Shape], nodes: u32, may_add: impl Fn([Id; 2]) -> bool) -> Vec<Shape> {
        let mut found = BTreeMap::new();
        for shape in shapes {
            let adjacency = shape.network.adjacency();
            let has = |[a, b]: [Id; 2]| adjacency.joins(a as usize - 1, b as usize - 1);
            for added in pairs(nodes).filter(|&pair| may_add(pair) && !has(pair)) {
                self.meter.charge(CANONICAL_COST);
                let grown = Shape::of(SmallNetwork::with_edges(nodes, |it| it == added || has(it)));
                found.insert(grown.network, grown);
            }
        }
        found.into_values().collect()
    }
}
