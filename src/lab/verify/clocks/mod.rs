//! Runs every start of nodes with clocks. Each configuration has one successor, so a start is followed
//! only until it meets the run of an earlier one.

mod findings;
mod memo;
mod space;

pub use space::Space;

use std::cell::Cell;

use super::states::{Digit, States};
use super::{out_of_memory, table};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::network::Slot;
use findings::{Case, Findings, Limits, limits};
use memo::{Ahead, Memo, NEVER, STUCK};

/// What the variables alone say of a configuration.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// Not legitimate, and some node would move.
    Open,
    Stuck,
    AtRest,
    /// Legitimate, and some node would move.
    Restless,
}

/// A round on the path being followed.
struct Step {
    /// The configuration before it: its pattern and its state, as one number.
    from: u64,
    /// The rounds after it in which nobody wakes.
    idle: u64,
    /// Where its waking nodes begin in `woken`.
    woken_from: usize,
}

/// Runs every start of a network whose nodes sleep.
pub struct ClockVerifier {
    space: Space,
    /// These two are the configuration at the end of the path, or with no path, the next start.
    states: States,
    clocks: Vec<u64>,
    /// That start's pattern, its clocks, and by how much they can all be raised.
    pattern: u64,
    start_clocks: Vec<u64>,
    slack: u64,
    path: Vec<Step>,
    /// Each wake-up on the path, with the digit that it replaced.
    woken: Vec<(usize, Digit)>,
    ahead: Ahead,
    /// By state, as far as they have come up.
    standings: Vec<Option<Standing>>,
    memo: Memo,
    /// The bounds, unless they depend on the start.
    fixed_limits: Option<Limits>,
    findings: Findings,
}

impl ClockVerifier {
    /// `run` stands at round 0 of a listed network. The results kept take at most `memo_bytes`.
    pub fn new(run: Run, memo_bytes: u64) -> Result<Self> {
        let space = Space::new(&run)?;
        let mut states = States::new(run);
        let nodes = states.node_count();
        let reads_start = Cell::new(false);
        let bounds = states.bounds(&|_| {
            reads_start.set(true);
            1
        });
        let clocks = space.clocks(0);
        Ok(Self {
            states,
            pattern: 0,
            start_clocks: clocks.clone(),
            slack: space.slack(&clocks),
            clocks,
            path: Vec::new(),
            woken: Vec::new(),
            ahead: Ahead {
                rounds: 0,
                wakes: vec![0; nodes],
            },
            standings: table(space.states as usize, None)?,
            memo: Memo::new(space.states * space.patterns(), nodes, memo_bytes)?,
            fixed_limits: (!reads_start.get()).then(|| limits(&bounds)),
            findings: Findings::default(),
            space,
        })
    }

    pub fn is_done(&self) -> bool {
        self.pattern == self.space.patterns() || self.findings.failure.is_some()
    }

    /// The starts checked, and all starts.
    pub fn progress(&self) -> (u64, u64) {
        (self.findings.checked, self.space.starts())
    }

    /// Fails if an algorithm that vouches for itself breaks its word; the job is then of no further use.
    pub fn work(&mut self, mut steps: u64) -> Result<()> {
        let run = &self.states.run;
        let (_, operations) = run.protocol().operations(run.topology());
        let cost = 4 * self.states.node_count() as u64 + operations / 4;
        while steps > 0 && !self.is_done() {
            steps = steps.saturating_sub(cost);
            if self.look_ahead()? {
                self.unwind();
                self.count();
                self.next_start();
            }
        }
        Ok(())
    }

    /// The start of the path, once that is unwound.
    #[inline(always)]
    fn start(&self, delay: u64) -> Case {
        Case {
            state: self.states.number(),
            pattern: self.pattern,
            delay,
        }
    }

    #[inline(always)]
    fn next_start(&mut self) {
        self.states.count_up();
        if self.states.number() == 0 {
            self.pattern += 1;
            if !self.is_done() {
                self.start_clocks = self.space.clocks(self.pattern);
                self.slack = self.space.slack(&self.start_clocks);
            }
        }
        self.clocks.copy_from_slice(&self.start_clocks);
    }

    /// Tells whether it is known what lies ahead of the path's end. If not, the path grows by a round.
    #[inline(always)]
    fn look_ahead(&mut self) -> Result<bool> {
        let standing = self.standing()?;
        if standing != Standing::Open {
            if self.path.is_empty() {
                self.note_ending(standing)?;
            }
            self.ahead.rounds = if standing == Standing::Stuck {
                STUCK
            } else {
                0
            };
            self.ahead.wakes.fill(0);
            return Ok(true);
        }
        let state = u64::from(self.states.number());
        let mut here = self.pattern * self.space.states + state;
        if !self.path.is_empty() {
            here = self.space.pattern(&self.clocks) * self.space.states + state;
            if self.memo.recall(here, &mut self.ahead) {
                return Ok(true);
            }
            // Brent's method: a cycle comes back to the step at the last power of two.
            if self.path[(1 << self.path.len().ilog2()) - 1].from == here {
                self.ahead.rounds = NEVER;
                self.ahead.wakes.fill(0);
                return Ok(true);
            }
        }
        self.run_round(here)?;
        Ok(false)
    }

    #[inline(always)]
    fn standing(&mut self) -> Result<Standing> {
        match self.standings[self.states.number() as usize] {
            Some(known) => Ok(known),
            None => self.find_standing(),
        }
    }

    #[inline(never)]
    fn find_standing(&mut self) -> Result<Standing> {
        let states = &mut self.states;
        let restless = (0..states.node_count()).find(|&slot| {
            let turn = states.turn(slot);
            turn.fails || turn.shift != 0
        });
        if let Some(breach) = states.breach.take() {
            return Err(breach);
        }
        let vouches = states.run.description().assumed_silent;
        let standing = match (states.is_legitimate(), restless) {
            (true, Some(slot)) if vouches => bail!(
                "the algorithm is not silent: node {} changes a variable although no node has a flaw",
                states.run.topology().id(slot as Slot)
            ),
            (true, Some(_)) => Standing::Restless,
            (true, None) => Standing::AtRest,
            (false, None) if !vouches => Standing::Stuck,
            (false, _) => Standing::Open,
        };
        self.standings[states.number() as usize] = Some(standing);
        Ok(standing)
    }

    /// Takes in a start at which every path ends.
    fn note_ending(&mut self, standing: Standing) -> Result<()> {
        let start = self.start(0);
        if standing == Standing::Stuck {
            self.findings.deadlocks += self.slack + 1;
            self.findings.deadlock.get_or_insert(start);
        } else if standing == Standing::Restless {
            self.findings.is_noisy = true;
            self.run_round(self.pattern * self.space.states + u64::from(start.state))?;
            if matches!(self.standing()?, Standing::Open | Standing::Stuck) {
                self.findings.relapse.get_or_insert(start);
            }
            self.unwind();
        }
        Ok(())
    }

    /// Runs one round, and then those in which nobody wakes, and adds them to the path.
    #[inline(always)]
    fn run_round(&mut self, from: u64) -> Result<()> {
        let nodes = self.clocks.len();
        let woken_from = self.woken.len();
        // A wrong program can make the path longer than there are configurations.
        self.path.try_reserve(1).map_err(out_of_memory)?;
        self.woken.try_reserve(nodes).map_err(out_of_memory)?;
        let mut least = u64::MAX;
        for slot in 0..nodes {
            let mut clock = self.clocks[slot] - 1;
            if clock == 0 {
                let turn = self.states.turn(slot);
                if turn.fails {
                    return self.fail(from, woken_from);
                }
                self.woken.push((slot, turn.to));
                clock = turn.sleep;
            }
            self.clocks[slot] = clock;
            least = least.min(clock);
        }
        for (slot, digit) in &mut self.woken[woken_from..] {
            *digit = self.states.replace(*slot, *digit);
        }
        let idle = least - 1;
        for clock in &mut self.clocks {
            *clock -= idle;
        }
        self.path.push(Step {
            from,
            idle,
            woken_from,
        });
        Ok(())
    }

    /// The round from this configuration fails. That ends the job, and is an error unless it is a program's.
    #[cold]
    fn fail(&mut self, from: u64, woken_from: usize) -> Result<()> {
        self.woken.truncate(woken_from);
        self.findings.failure = Some(Case {
            state: self.states.number(),
            pattern: from / self.space.states,
            delay: 0,
        });
        self.states.breach.take().map_or(Ok(()), Err)
    }

    /// Goes back to the start of the path, and brings what lies ahead along.
    #[inline(always)]
    fn unwind(&mut self) {
        while let Some(step) = self.path.pop() {
            self.ahead.rounds = match self.ahead.rounds {
                mark @ (NEVER | STUCK) => mark,
                0 => 1,
                rounds => 1 + step.idle + rounds,
            };
            for &(slot, digit) in &self.woken[step.woken_from..] {
                self.states.replace(slot, digit);
                self.ahead.wakes[slot] += 1;
            }
            self.woken.truncate(step.woken_from);
            // Most starts are on no other's way.
            if !self.path.is_empty() {
                self.memo.keep(step.from, &self.ahead);
            }
        }
    }
}
