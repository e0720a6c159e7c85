//! What is known of the whole network, which is connected and within Cicada's limits.

use super::Subject;
use super::circuit::{Bit, Circuit};
use super::integer::Integer;
use super::number::Number;
use crate::language::code::{Fact, Unary};
use crate::limits::{MAX_EDGES, MAX_ID, MAX_NODES};
use crate::model::Param;

/// No `p` or `p_M` within the limits on ids and degrees is as large.
const PRIME_BOUND: i128 = 1 << 30;

pub struct Network<'a> {
    circuit: &'a Circuit,
    pub nodes: Number,
    pub edges: Number,
    pub largest_degree: Number,
    pub smallest_id: Number,
    pub largest_id: Number,
    /// Of over 2,000 nodes, the engine takes an estimate that may be twice the true one.
    pub diameter: Number,
    /// Δ, M and D, as the pins make them.
    bounds: [Number; 3],
    /// Each use of `p` or `p_M` so far, with its argument and its result.
    primes: Vec<(Unary, Integer, Integer)>,
}

impl<'a> Network<'a> {
    pub fn new(c: &'a Circuit, subject: Subject) -> Self {
        let most_nodes = MAX_NODES as i128;
        let nodes = c.unknown_number([1, most_nodes]);
        let edges = c.unknown_number([0, MAX_EDGES as i128]);
        let largest_degree = c.unknown_number([0, subject.degree.into()]);
        let [smallest_id, largest_id] = [(); 2].map(|()| c.unknown_number([1, MAX_ID.into()]));
        let diameter = c.unknown_number([1, 2 * most_nodes]);

        let id_bound = c.add(&largest_id, &1.into());
        c.require(c.at_most(&c.add(&smallest_id, &nodes), &id_bound));
        c.require(c.at_most(&nodes, &largest_id));
        c.require(c.at_most(&nodes, &c.add(&edges, &1.into())));
        c.require(c.less(&largest_degree, &nodes));
        c.require(c.less(&diameter, &c.add(&nodes, &nodes)));
        // Without a node of degree 1, 2 or 3, it is a lone node, an edge, or else a path or a ring.
        let has_degree = |least: i128| c.at_most(&least.into(), &largest_degree);
        c.require_if(!has_degree(1), c.equal(&edges, &0.into()));
        c.require_if(!has_degree(2), c.at_most(&edges, &1.into()));
        c.require_if(!has_degree(2), c.less(&edges, &nodes));
        c.require_if(!has_degree(3), c.at_most(&edges, &nodes));

        let pins = subject.pins.of_model();
        let pin = |param| pins.get(param).map(|it| Number::from(i128::from(it)));
        let raised = |own: &Number, param| pin(param).map_or(own.clone(), |it| c.larger(own, &it));
        Self {
            circuit: c,
            bounds: [
                raised(&largest_degree, Param::Delta),
                raised(&id_bound, Param::M),
                pin(Param::D).unwrap_or(diameter.clone()),
            ],
            primes: Vec::new(),
            nodes,
            edges,
            largest_degree,
            smallest_id,
            largest_id,
            diameter,
        }
    }

    pub fn is_ring_or_path(&self) -> Bit {
        self.circuit.at_most(&self.largest_degree, &2.into())
    }

    pub fn is_tree(&self) -> Bit {
        self.circuit.less(&self.edges, &self.nodes)
    }

    pub fn is_ring(&self) -> Bit {
        self.circuit.and(self.is_ring_or_path(), !self.is_tree())
    }

    pub fn fact(&self, fact: Fact) -> Number {
        let [delta, m, d] = &self.bounds;
        match fact {
            Fact::Delta => delta.clone(),
            Fact::M => m.clone(),
            Fact::Diameter => d.clone(),
            Fact::Nodes => self.nodes.clone(),
            Fact::Edges => self.edges.clone(),
            Fact::Connected => Bit::TRUE.into(),
            Fact::Tree => self.is_tree().into(),
            Fact::Ring => self.is_ring().into(),
            Fact::Path => (self.circuit.and(self.is_ring_or_path(), self.is_tree())).into(),
        }
    }

    /// Whether nothing has asked for a prime.
    #[cfg(test)]
    pub fn is_exact(&self) -> bool {
        self.primes.is_empty()
    }

    /// `p` or `p_M`. All that is known is where it is null, that it rises, and that `p` exceeds Δ + 1.
    pub fn prime(&mut self, sequence: Unary, rank: &Integer) -> Integer {
        let c = self.circuit;
        let earlier = self.primes.iter().filter(|it| it.0 == sequence);
        let is_same = |it: &Integer| (it.is_null, &it.number) == (rank.is_null, &rank.number);
        if let Some((_, _, prime)) = earlier.clone().find(|it| is_same(&it.1)) {
            return prime.clone();
        }
        let is_in_range = c.is_between(&rank.number, [&1.into(), &self.fact(Fact::M)]);
        let prime = Integer {
            is_null: c.or(rank.is_null, !is_in_range),
            number: c.unknown_number([2, PRIME_BOUND]),
        };
        if sequence == Unary::Prime {
            c.require(c.less(&c.add(&self.fact(Fact::Delta), &1.into()), &prime.number));
        }
        for (_, other_rank, other) in earlier {
            let are_both = c.and(!prime.is_null, !other.is_null);
            for relation in [Circuit::less, Circuit::equal] {
                let of_ranks = relation(c, &rank.number, &other_rank.number);
                let of_primes = relation(c, &prime.number, &other.number);
                c.require_if(are_both, !c.xor(of_ranks, of_primes));
            }
        }
        self.primes.push((sequence, rank.clone(), prime.clone()));
        prime
    }
}
