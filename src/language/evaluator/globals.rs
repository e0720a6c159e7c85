//! What every node knows of the network, and the functions that depend on it.

use crate::language::code::{NULL, Unary, Value};
use crate::language::vocabulary::Fact;
use crate::model::{Knowledge, Param, Primes};

/// What constants are worked out from.
pub struct Globals {
    pub network: Knowledge,
    pub primes: Primes,
    pub band: Option<Primes>,
}

impl Globals {
    pub(super) fn fact(&self, fact: Fact) -> Value {
        let network = &self.network;
        match fact {
            Fact::Delta => network.delta() as Value,
            Fact::M => network.m() as Value,
            Fact::Diameter => network.pinned(Param::D).unwrap_or(network.diameter()) as Value,
            Fact::Nodes => network.nodes_now.into(),
            Fact::Edges => network.edges_now.into(),
            Fact::Connected => network.shape.connected.into(),
            Fact::Tree => network.shape.tree.into(),
            Fact::Ring => network.shape.ring.into(),
            Fact::Path => network.shape.path.into(),
        }
    }

    pub(super) fn unary(&self, unary: Unary, operand: Value) -> Value {
        let prime = |primes: Option<Primes>| match primes {
            Some(primes) if (1..=self.fact(Fact::M)).contains(&operand) => {
                primes.nth(operand as u64) as Value
            }
            _ => NULL,
        };
        match unary {
            Unary::Not => (operand != 1).into(),
            Unary::Negate => operand.checked_neg().unwrap_or(NULL),
            Unary::Abs => operand.checked_abs().unwrap_or(NULL),
            Unary::Prime => prime(Some(self.primes)),
            Unary::BandPrime => prime(self.band),
        }
    }
}
