//! What is known of each configuration, in a byte or two for as long as the numbers are small.

use crate::error::Result;
use crate::lab::verify::states::Number;
use crate::lab::verify::table;
use crate::model::Daemon;

/// What is known of the schedules from a configuration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Unseen,
    /// It waits at this place among the open configurations.
    Open(u32),
    /// All of them converge, in at most so many steps and moves.
    Converges {
        steps: u32,
        moves: u32,
    },
    /// Some never do.
    Diverges,
}

pub const LEGITIMATE: Fate = Fate::Converges { steps: 0, moves: 0 };

enum Cells {
    Narrow(Vec<u8>),
    Wide(Vec<u32>),
}

/// A fate's first cell is 0 if it is unseen and 1 if it diverges. From there on, even cells count
/// steps and odd ones places. A second cell has the moves, unless they equal the steps.
pub struct Fates {
    cells: Cells,
    daemon: Daemon,
}

impl Fates {
    /// The bytes that a configuration takes, until some number needs more.
    #[inline(always)]
    pub fn bytes_each(daemon: Daemon) -> usize {
        if daemon == Daemon::Central { 1 } else { 2 }
    }

    pub fn unseen(count: usize, daemon: Daemon) -> Result<Self> {
        Ok(Self {
            cells: Cells::Narrow(table(count * Self::bytes_each(daemon), 0)?),
            daemon,
        })
    }

    #[inline(always)]
    fn cell(&self, index: usize) -> u32 {
        match &self.cells {
            Cells::Narrow(cells) => cells[index] as u32,
            Cells::Wide(cells) => cells[index],
        }
    }

    #[inline(always)]
    fn set_cell(&mut self, index: usize, value: u32) -> Result<()> {
        match &mut self.cells {
            Cells::Narrow(cells) if value <= u8::MAX as u32 => cells[index] = value as u8,
            Cells::Narrow(cells) => self.cells = widened(cells, index, value)?,
            Cells::Wide(cells) => cells[index] = value,
        }
        Ok(())
    }

    #[inline(always)]
    pub fn get(&self, number: Number) -> Fate {
        self.get_under(self.daemon, number)
    }

    /// The same, for a caller that knows the daemon when it is compiled.
    #[inline(always)]
    pub fn get_under(&self, daemon: Daemon, number: Number) -> Fate {
        let cells_each = Self::bytes_each(daemon);
        let index = number as usize * cells_each;
        match self.cell(index) {
            0 => Fate::Unseen,
            1 => Fate::Diverges,
            odd if odd % 2 == 1 => Fate::Open(odd / 2 - 1),
            even => {
                let steps = even / 2 - 1;
                let moves = match cells_each {
                    1 => steps,
                    _ => self.cell(index + 1),
                };
                Fate::Converges { steps, moves }
            }
        }
    }

    /// Fails if memory is short.
    #[inline(always)]
    pub fn set(&mut self, number: Number, fate: Fate) -> Result<()> {
        let cells_each = Self::bytes_each(self.daemon);
        let index = number as usize * cells_each;
        let first = match fate {
            Fate::Unseen => 0,
            Fate::Diverges => 1,
            Fate::Open(place) => 2 * place + 3,
            Fate::Converges { steps, moves } => {
                if cells_each == 2 {
                    self.set_cell(index + 1, moves)?;
                }
                2 * steps + 2
            }
        };
        self.set_cell(index, first)
    }
}

/// The same cells with room for any number, and `value` at `index`.
#[cold]
fn widened(narrow: &[u8], index: usize, value: u32) -> Result<Cells> {
    let mut wide = table(narrow.len(), 0)?;
    for (wide, &narrow) in wide.iter_mut().zip(narrow) {
        *wide = narrow.into();
    }
    wide[index] = value;
    Ok(Cells::Wide(wide))
}
