//! The verifiers, held to plainer ways of finding the same, and to published values.

mod chance;
mod check;
mod claims;
mod clocks;
mod daemons;
mod limits;
mod naive;
mod naive_chance;
mod naive_claims;
mod naive_programs;
mod parts;
mod shapes;
mod survey;
mod untested;
