//! The engine beside its baselines. The sides take turns, and each keeps its best time.

use serde_json::{Value, json};

use super::timed;
use crate::engine::{Goal, Halt, MEMORY_CAP, Run, Stepper};
use crate::error::{Result, bail};
use crate::random::Random;
use crate::scenario::Scenario;

const TRIES: usize = 7;

/// The seconds that the stepper takes for so many rounds.
fn time_steps(stepper: &mut Stepper, rounds: u64) -> f64 {
    let ((), seconds) = timed(|| {
        for _ in 0..rounds {
            stepper.step();
        }
    });
    seconds
}

/// A run to legitimacy, and the stepper's first `prefix` rounds.
pub fn converge(scenario: &Scenario, prefix: u64) -> Result<Value> {
    let mut engine = f64::INFINITY;
    let mut stepping = f64::INFINITY;
    let (mut rounds, mut wakeups) = (0, 0);
    for _ in 0..TRIES {
        let mut run = Run::new(scenario)?;
        stepping = stepping.min(time_steps(&mut Stepper::new(&run), prefix));
        let (halt, seconds) = timed(|| run.pursue(Goal::End, u64::MAX));
        if halt != Halt::Reached {
            bail!("the run stopped short of legitimacy: {halt:?}");
        }
        engine = engine.min(seconds);
        (rounds, wakeups) = (run.round(), run.wakeups().1);
    }
    Ok(json!({ "rounds": rounds, "wakeups": wakeups, "engine": engine, "prefix": stepping }))
}

/// So many steps of a daemon, in each of which somebody moves.
pub fn steps(scenario: &Scenario, steps: u64) -> Result<Value> {
    let mut fastest = f64::INFINITY;
    for _ in 0..TRIES {
        let mut run = Run::new(scenario)?;
        fastest = fastest.min(timed(|| run.go_to(steps)).1);
        if run.wakeups().1 < steps.into() {
            bail!("the run came to rest within {steps} steps");
        }
    }
    Ok(json!({ "seconds": fastest }))
}

/// The engine and the stepper over the same first rounds.
pub fn rounds(scenario: &Scenario, rounds: u64) -> Result<Value> {
    let mut engine = f64::INFINITY;
    let mut stepping = f64::INFINITY;
    let mut awake = 0.0;
    for _ in 0..TRIES {
        let mut run = Run::new(scenario)?;
        let mut stepper = Stepper::new(&run);
        engine = engine.min(timed(|| run.go_to(rounds)).1);
        stepping = stepping.min(time_steps(&mut stepper, rounds));
        if run
            .topology()
            .nodes()
            .any(|slot| stepper.wakes[slot as usize] != run.timer(slot).wakes)
        {
            bail!("the engine and the stepper disagree");
        }
        awake = run.wakeups().1 as f64 / rounds as f64 / run.topology().node_count() as f64;
    }
    Ok(json!({ "engine": engine, "stepper": stepping, "awake": awake }))
}

/// From the end of a long run to random earlier rounds, and a new run from round 0 to the same rounds.
pub fn jump(scenario: &Scenario, rounds: u64, jumps: u64) -> Result<Value> {
    let mut run = Run::new(scenario)?;
    let mut random = Random::new(1);
    let mut jumping = 0.0;
    let mut rerunning = 0.0;
    for _ in 0..jumps {
        let round = random.below(rounds);
        let mut fresh = Run::new(scenario)?;
        run.go_to(rounds);
        jumping += timed(|| run.go_to(round)).1;
        rerunning += timed(|| fresh.go_to(round)).1;
        if run
            .topology()
            .nodes()
            .any(|slot| run.state(slot) != fresh.state(slot))
        {
            bail!("going back to round {round} did not give what running there gives");
        }
    }
    Ok(
        json!({ "jump": jumping, "rerun": rerunning, "history": run.history_bytes(), "cap": MEMORY_CAP }),
    )
}

/// How many wake-ups change a variable after round `from`, up to round `to`.
pub fn changes(scenario: &Scenario, from: u64, to: u64) -> Result<Value> {
    let mut run = Run::new(scenario)?;
    let mut changes = 0;
    run.go_to(from);
    while run.next_wake() <= to {
        run.go_to(run.next_wake());
        changes += run
            .awake()
            .iter()
            .filter(|&&slot| run.timer(slot).last_change == run.round())
            .count();
    }
    Ok(json!({ "changes": changes }))
}
