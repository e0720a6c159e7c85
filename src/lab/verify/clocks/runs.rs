//! Follows the run from every start of a space in which each configuration has one successor. That needs
//! no search for components: a start is followed until it meets the run of an earlier one.

use super::memo::{Cost, Memo, NEVER, STUCK};
use crate::error::Result;
use crate::lab::verify::memory::Memory;
use crate::lab::verify::space::{ClockSpace, ConfigIndex, LocalState, Standing};

/// A start: a state of the variables, and a pattern with every clock raised by `delay`.
#[derive(Clone, Copy)]
pub struct Start {
    pub state: ConfigIndex,
    pub pattern: u64,
    pub delay: u64,
}

/// What one call of [`Runs::advance`] comes to.
pub enum Progress {
    /// The path has grown by a round.
    Followed,
    /// The space is back at the start, whose [`cost`](Runs::cost) is now known.
    Finished,
    /// The round from this configuration fails.
    Failed(Start),
}

/// A round on the path being followed.
struct Round {
    /// The number of the configuration before it.
    from: u64,
    /// The rounds after it in which nobody wakes.
    idle: u64,
    /// Where its waking nodes begin in `woken`.
    first_woken: usize,
}

pub struct Runs {
    /// It stands at the end of the path, or with no path, at the present start.
    pub space: ClockSpace,
    /// That start's pattern, its clocks, and by how much they can all be raised.
    pattern: u64,
    pub start_clocks: Vec<u64>,
    pub slack: u64,
    pub cost: Cost,
    finished: u64,
    path: Vec<Round>,
    /// Each wake-up on the path, with the state that it replaced.
    woken: Vec<(usize, LocalState)>,
    memo: Memo,
    memory: Memory,
}

impl Runs {
    /// The costs that it keeps take at most `memo_bytes`.
    pub fn new(space: ClockSpace, memo_bytes: u64, memory: &Memory) -> Result<Self> {
        let nodes = space.clocks.len();
        Ok(Self {
            pattern: 0,
            finished: 0,
            start_clocks: space.clocks.clone(),
            slack: space.patterns.slack(&space.clocks),
            cost: Cost {
                rounds: 0,
                wakes: vec![0; nodes],
            },
            path: Vec::new(),
            woken: Vec::new(),
            memo: Memo::new(space.size(), nodes, memo_bytes, memory)?,
            memory: memory.clone(),
            space,
        })
    }

    pub fn is_done(&self) -> bool {
        self.pattern == self.space.patterns.count()
    }

    /// How many numbered configurations it has finished with, as starts.
    pub fn finished(&self) -> u64 {
        self.finished
    }

    /// The present start, while the space stands at it.
    #[inline]
    pub fn start(&self, delay: u64) -> Start {
        Start {
            state: self.space.variables.numbering.index(),
            pattern: self.pattern,
            delay,
        }
    }

    #[inline]
    pub fn next_start(&mut self) {
        self.finished += 1;
        let numbering = &mut self.space.variables.numbering;
        numbering.count_up();
        if numbering.index() == 0 {
            self.pattern += 1;
            if !self.is_done() {
                self.start_clocks = self.space.patterns.clocks(self.pattern);
                self.slack = self.space.patterns.slack(&self.start_clocks);
            }
        }
        self.space.clocks.copy_from_slice(&self.start_clocks);
    }

    /// Runs one more round of the present start, unless its cost is known by now.
    #[inline]
    pub fn advance(&mut self) -> Result<Progress> {
        match self.space.standing()? {
            Standing::Converging => {}
            Standing::Stuck => return Ok(self.end_with(STUCK)),
            Standing::Silent | Standing::Restless => return Ok(self.end_with(0)),
        }
        if self.path.is_empty() {
            return self.run_round(self.space.number_with(self.pattern));
        }
        let here = self.space.number();
        if self.memo.recall(here, &mut self.cost) {
            return Ok(self.unwind());
        }
        // Brent's method: a cycle comes back to the round at the last power of two.
        if self.path[(1 << self.path.len().ilog2()) - 1].from == here {
            return Ok(self.end_with(NEVER));
        }
        self.run_round(here)
    }

    /// The standing after one round from the present start, to which the space then returns. Nothing if
    /// that round fails.
    pub fn standing_after_one_round(&mut self) -> Result<Option<Standing>> {
        if self.space.run_round(&mut self.woken)?.is_none() {
            return Ok(None);
        }
        let standing = self.space.standing()?;
        for (slot, state) in self.woken.drain(..) {
            self.space.variables.numbering.replace(slot, state);
        }
        Ok(Some(standing))
    }

    #[inline]
    fn run_round(&mut self, from: u64) -> Result<Progress> {
        // A wrong program can make the path longer than there are configurations.
        self.memory.reserve(&mut self.path, 1)?;
        self.memory
            .reserve(&mut self.woken, self.start_clocks.len())?;
        let first_woken = self.woken.len();
        let Some(idle) = self.space.run_round(&mut self.woken)? else {
            return Ok(Progress::Failed(Start {
                pattern: from / self.space.patterns.states,
                ..self.start(0)
            }));
        };
        self.path.push(Round {
            from,
            idle,
            first_woken,
        });
        Ok(Progress::Followed)
    }

    /// The path ends at a configuration that takes so many rounds, and no wake-ups.
    #[inline]
    fn end_with(&mut self, rounds: u64) -> Progress {
        self.cost.rounds = rounds;
        self.cost.wakes.fill(0);
        self.unwind()
    }

    /// Goes back to the start of the path, and adds each round to the cost.
    #[inline]
    fn unwind(&mut self) -> Progress {
        while let Some(round) = self.path.pop() {
            self.cost.rounds = match self.cost.rounds {
                mark @ (NEVER | STUCK) => mark,
                0 => 1,
                rounds => 1 + round.idle + rounds,
            };
            for &(slot, state) in &self.woken[round.first_woken..] {
                self.space.variables.numbering.replace(slot, state);
                self.cost.wakes[slot] += 1;
            }
            self.woken.truncate(round.first_woken);
            // Most starts are on no other's way.
            if !self.path.is_empty() {
                self.memo.keep(round.from, &self.cost);
            }
        }
        Progress::Finished
    }
}
