//! At most how many moves or wake-ups, of some nodes together, does a converging start take?

use super::Worst;
use crate::error::Result;
use crate::lab::verify::memory::{CompactTable, Memory};
use crate::lab::verify::space::{ConfigIndex, NodeSet, Step};

pub struct MostMoves {
    counted: NodeSet,
    /// For each configuration that converges.
    table: CompactTable,
    pub worst: Worst,
    /// For the next component, as far as its steps have been shown.
    most: u32,
}

impl MostMoves {
    pub fn new(size: ConfigIndex, counted: NodeSet, memory: &Memory) -> Result<Self> {
        Ok(Self {
            counted,
            table: CompactTable::new(size as usize, memory)?,
            worst: Worst::default(),
            most: 0,
        })
    }

    pub fn from(&self, start: ConfigIndex) -> u32 {
        self.table.get(start)
    }

    /// The most moves of an execution that begins with this step.
    #[inline]
    pub fn through(&self, step: Step) -> u32 {
        self.table.get(step.to) + (step.movers & self.counted).count_ones()
    }

    #[inline]
    pub fn exit(&mut self, step: Step) {
        self.most = self.most.max(self.through(step));
    }

    /// A component that `is_bounded` has one member.
    #[inline]
    pub fn finish(&mut self, members: &[ConfigIndex], is_bounded: bool) -> Result<()> {
        let most = std::mem::take(&mut self.most);
        if is_bounded {
            self.worst.offer(most, members[0]);
            self.table.set(members[0], most)?;
        }
        Ok(())
    }
}
