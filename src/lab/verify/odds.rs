//! The probability of having converged by each round, where no adversary has a choice.

use serde::{Deserialize, Serialize};

use super::memory::{MAX_BYTES, Memory};
use super::space::{Gambles, NetworkSpace, Space};
use super::steps::StepsSize;
use super::survey::Configuration;
use super::verifier::prepare;
use crate::engine::{Goal, Run};
use crate::error::{Result, bail};
use crate::meter::Meter;
use crate::model::Unit;
use crate::scenario::Scenario;

/// The curves end once so little is still to converge, or after so many rounds.
const REMAINDER: f64 = 0.003;
const MOST_ROUNDS: u64 = 5_000;
/// A configuration that is less likely than this is not followed. All of those together stay below 10⁻⁴.
const NEGLIGIBLE: f64 = 1e-15;
/// In work units, for the scenario's own run.
const RUN_BUDGET: u64 = 10_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Odds {
    pub unit: Unit,
    /// By round, from 0: from the scenario's own start, and from one that is drawn at random.
    pub converged: Vec<[f64; 2]>,
    /// The round in which the scenario's own run converges, if it is seen to.
    pub own_round: Option<u64>,
}

/// For a network on which no move can fail. It stops after `rounds` at the latest, unless the scenario's
/// own run takes longer.
pub fn odds(scenario: &Scenario, rounds: u64) -> Result<Odds> {
    let (prepared, memory) = (
        prepare(scenario, &Meter::unlimited())?,
        &Memory::new(MAX_BYTES),
    );
    StepsSize::of(&prepared, false)?;
    let mut space = NetworkSpace::new(prepared, memory)?;
    space.include_clocks();
    let mut run = Run::new(&scenario.bare())?;
    let Some(own) = space.index_of(&Configuration::of(&run)) else {
        bail!("a pointer of this start names no neighbor");
    };
    run.pursue(Goal::End, RUN_BUDGET);
    let own_round = run.legitimate_at();

    let size = space.size() as usize;
    let mut is_legitimate = memory.table(size, false)?;
    for (index, entry) in (0..).zip(&mut is_legitimate) {
        space.go_to(index);
        *entry = space.is_legitimate();
    }
    let mut masses = memory.table(size, [0.0, 1.0 / size as f64])?;
    masses[own as usize][0] = 1.0;
    let mut next = memory.table(size, [0.0; 2])?;
    let (mut converged, mut so_far, mut gambles) = (Vec::new(), [0.0; 2], Gambles::default());
    for round in 0..=MOST_ROUNDS {
        for (index, mass) in (0..).zip(&mut masses) {
            let mass = std::mem::take(mass);
            if is_legitimate[index as usize] {
                add(&mut so_far, mass, 1.0);
            } else if mass[0].max(mass[1]) > NEGLIGIBLE {
                gambles.each(&mut space, index, |gamble| {
                    for (&target, &probability) in gamble.targets.iter().zip(gamble.probabilities) {
                        add(&mut next[target as usize], mass, probability);
                    }
                })?;
            }
        }
        std::mem::swap(&mut masses, &mut next);
        converged.push(so_far);
        let is_over = round >= rounds || so_far.iter().all(|&it| it > 1.0 - REMAINDER);
        if is_over && round > own_round.unwrap_or(0) {
            break;
        }
    }
    Ok(Odds {
        unit: run.unit(),
        converged,
        own_round,
    })
}

#[inline]
fn add(sums: &mut [f64; 2], masses: [f64; 2], probability: f64) {
    *sums = [
        sums[0] + probability * masses[0],
        sums[1] + probability * masses[1],
    ];
}
