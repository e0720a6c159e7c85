//! The configurations of a small network whose nodes sleep and pick nothing. Each has one successor.

use super::NodeSet;
use super::legitimacy::LegitimacyCache;
use super::numbering::LocalState;
use super::patterns::ClockPatterns;
use super::turns::Turns;
use super::variables::Variables;
use crate::engine::PreparedScenario;
use crate::error::{Result, bail};
use crate::lab::verify::memory::Memory;
use crate::network::Slot;

/// What the variables alone say of a configuration, whatever its clocks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// Not legitimate, and some node would move.
    Converging,
    /// Not legitimate, and no node would move.
    Stuck,
    /// Legitimate, and no node would move.
    Silent,
    /// Legitimate, and some node would move.
    Restless,
}

/// Stands at one configuration in which some node is about to wake.
pub struct ClockSpace {
    pub patterns: ClockPatterns,
    pub variables: Variables,
    /// By slot.
    pub clocks: Vec<u64>,
    hears_awake: bool,
    turns: Turns,
    legitimacy: LegitimacyCache,
    /// By the index of the variables, as far as they have come up.
    standings: Vec<Option<Standing>>,
}

impl ClockSpace {
    /// Stands at the first configuration. Refuses a network that is too large.
    pub fn new(prepared: PreparedScenario, memory: &Memory) -> Result<Self> {
        let patterns = ClockPatterns::new(&prepared)?;
        let variables = Variables::new(prepared);
        Ok(Self {
            clocks: patterns.clocks(0),
            hears_awake: variables.prepared.description().hears_awake,
            turns: Turns::new(&variables, memory)?,
            legitimacy: LegitimacyCache::new(&variables, memory)?,
            standings: memory.table(patterns.states as usize, None)?,
            patterns,
            variables,
        })
    }

    /// How many configurations have a number.
    pub fn size(&self) -> u64 {
        self.patterns.states * self.patterns.count()
    }

    /// The number of the configuration with the present variables, and this pattern of clocks.
    #[inline]
    pub fn number_with(&self, pattern: u64) -> u64 {
        pattern * self.patterns.states + u64::from(self.variables.numbering.index())
    }

    /// The number of the present configuration.
    #[inline]
    pub fn number(&self) -> u64 {
        self.number_with(self.patterns.number(&self.clocks))
    }

    /// Fails if an algorithm in Rust is not silent, or leaves its own ranges.
    #[inline]
    pub fn standing(&mut self) -> Result<Standing> {
        match self.standings[self.variables.numbering.index() as usize] {
            Some(known) => Ok(known),
            None => self.find_standing(),
        }
    }

    #[inline(never)]
    fn find_standing(&mut self) -> Result<Standing> {
        let restless = self.find_restless()?;
        let is_legitimate = self.legitimacy.is_legitimate(&mut self.variables);
        let prepared = &self.variables.prepared;
        let is_assumed_silent = prepared.description().assumed_silent;
        let standing = match (is_legitimate, restless) {
            (true, Some(slot)) if is_assumed_silent => bail!(
                "the algorithm is not silent: node {} changes a variable although no node has a flaw",
                prepared.topology.id(slot)
            ),
            (true, Some(_)) => Standing::Restless,
            (true, None) => Standing::Silent,
            (false, None) if !is_assumed_silent => Standing::Stuck,
            (false, _) => Standing::Converging,
        };
        self.standings[self.variables.numbering.index() as usize] = Some(standing);
        Ok(standing)
    }

    /// The first node that would change a variable or fail on waking.
    fn find_restless(&mut self) -> Result<Option<Slot>> {
        for slot in 0..self.clocks.len() {
            if self.turns.get(&mut self.variables, slot, 0)?.is_enabled {
                return Ok(Some(slot as Slot));
            }
        }
        Ok(None)
    }

    /// Runs one round, and then those in which nobody wakes. Gives the number of those idle rounds, and
    /// appends each node that woke to `woken`, with the state that it had. If the round fails it gives
    /// nothing, and only the clocks have changed.
    #[inline]
    pub fn run_round(&mut self, woken: &mut Vec<(usize, LocalState)>) -> Result<Option<u64>> {
        let first = woken.len();
        let mut least = u64::MAX;
        let mut waking = 0;
        if self.hears_awake {
            let bits = self
                .clocks
                .iter()
                .rev()
                .map(|&clock| NodeSet::from(clock == 1));
            waking = bits.fold(0, |set, bit| set << 1 | bit);
        }
        for (slot, clock) in self.clocks.iter_mut().enumerate() {
            *clock -= 1;
            if *clock == 0 {
                let turn = self.turns.get(&mut self.variables, slot, waking)?;
                if turn.fails {
                    woken.truncate(first);
                    return Ok(None);
                }
                woken.push((slot, turn.first.state));
                *clock = turn.first.sleep;
            }
            least = least.min(*clock);
        }
        for (slot, state) in &mut woken[first..] {
            *state = self.variables.numbering.replace(*slot, *state);
        }
        let idle = least - 1;
        for clock in &mut self.clocks {
            *clock -= idle;
        }
        Ok(Some(idle))
    }
}
