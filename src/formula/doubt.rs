//! Why a property is not proved.

use std::fmt;

/// Something of which the formula knows less than the engine does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Approximation {
    pub line: u32,
    /// Such as "a distance".
    pub what: &'static str,
}

/// Each number is a line of the program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The solver has found a way to break it, which may be of no real network.
    Candidate(Option<Approximation>),
    /// The same for a potential, with whether the terms were summed around a lone mover.
    PotentialMethod(bool),
    Spent,
    TooLarge,
    Synchronous,
    Eventually(u32),
    LongRange(u32),
    LargeTerms(u32),
    /// With what may be wrong, as in "the range of `x` is empty".
    MayNotRun(u32, String),
    NoNetwork,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Candidate(None) => f.write_str(
                "A few hops around one node do not settle it, and no network was found on which it is false.",
            ),
            Self::Candidate(Some(Approximation { line, what })) => write!(
                f,
                "Line {line} reads {what}, of which a proof knows only bounds, and those do not settle it."
            ),
            Self::PotentialMethod(true) => f.write_str(
                "A proof needs every move to lower the potential, even where all is legitimate, and some move may not.",
            ),
            Self::PotentialMethod(false) => f.write_str(
                "Where neighbors move together, or terms read past the neighbors, a proof needs each mover's own terms \
                 to fall and no node's to rise. That may not be so.",
            ),
            Self::Spent => f.write_str("Its time ran out. A lower degree is quicker."),
            Self::TooLarge => f.write_str("Its formula is too large. A lower degree makes it smaller."),
            Self::Synchronous => f.write_str("Proofs for every size do not take synchronous programs."),
            Self::Eventually(line) => write!(
                f,
                "Line {line} says `eventually`, and a proof for every size looks only one step ahead."
            ),
            Self::LongRange(line) => write!(
                f,
                "Line {line} goes over a range that may have more than 1,024 numbers, too many to write out."
            ),
            Self::LargeTerms(line) => write!(
                f,
                "The terms of line {line} are so large that their sum may overflow on a large network."
            ),
            Self::MayNotRun(line, fault) => write!(
                f,
                "There may be a network on which the program does not run, because {fault} (line {line}). \
                 An `assume` line can leave it out."
            ),
            Self::NoNetwork => f.write_str(
                "No network of this degree meets the program's assumptions and lets it run.",
            ),
        }
    }
}
