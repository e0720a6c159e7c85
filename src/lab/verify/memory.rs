//! All of a verification's memory, counted before it is taken.

use std::cell::Cell;
use std::rc::Rc;

use crate::error::{Error, Result};

/// The most that the tables of results may take at first. A larger space is refused before any work.
pub const MAX_TABLE_BYTES: u64 = 384 << 20;
/// The most that everything may take: those tables as they widen, the tables of turns, the search's
/// stack and the witnesses.
pub const MAX_BYTES: usize = 1 << 30;

/// The bytes that a verification may still take. Its clones share them.
#[derive(Clone)]
pub struct Memory {
    left: Rc<Cell<usize>>,
}

impl Memory {
    pub fn new(bytes: usize) -> Self {
        Self {
            left: Rc::new(Cell::new(bytes)),
        }
    }

    pub fn left(&self) -> usize {
        self.left.get()
    }

    /// Counts memory that the caller is about to take.
    pub fn take(&self, bytes: usize) -> Result<()> {
        let left = self.left().checked_sub(bytes).ok_or_else(too_much)?;
        self.left.set(left);
        Ok(())
    }

    /// Fails if so many bytes could not be taken.
    pub fn check(&self, bytes: usize) -> Result<()> {
        Self::new(self.left()).take(bytes)
    }

    /// A list that is filled with one value.
    pub fn table<T: Clone>(&self, len: usize, fill: T) -> Result<Vec<T>> {
        let mut table = Vec::new();
        self.reserve(&mut table, len)?;
        table.resize(len, fill);
        Ok(table)
    }

    /// Makes room for so many more items. A list must grow only through this, or it is not counted.
    #[inline]
    pub fn reserve<T>(&self, list: &mut Vec<T>, more: usize) -> Result<()> {
        if list.capacity() - list.len() >= more {
            return Ok(());
        }
        self.grow(list, more)
    }

    /// Doubling a long list would count much that is never used, so it grows by an eighth.
    #[cold]
    fn grow<T>(&self, list: &mut Vec<T>, more: usize) -> Result<()> {
        let more = more.max(list.len() / 8);
        let added = list.len() + more - list.capacity();
        self.take(added.saturating_mul(size_of::<T>()))?;
        list.try_reserve_exact(more)
            .map_err(|_| Error::new("not enough memory to verify this network"))
    }

    /// Frees a list, and gives its memory back.
    pub fn release<T>(&self, list: Vec<T>) {
        self.left
            .set(self.left() + list.capacity() * size_of::<T>());
    }
}

fn too_much() -> Error {
    Error::new(format!(
        "too large to verify: following its runs takes more than the limit of {} MiB. Use fewer nodes \
         or smaller ranges",
        MAX_BYTES >> 20
    ))
}

/// A number for each configuration, in as few bytes as the largest one needs.
pub struct CompactTable {
    /// The lowest byte of each number.
    low: Vec<u8>,
    /// The next byte of each, and so on. A list is added when a number first needs it, so widening
    /// copies nothing.
    higher: Vec<Vec<u8>>,
    memory: Memory,
}

impl CompactTable {
    /// All its numbers are 0.
    pub fn new(len: usize, memory: &Memory) -> Result<Self> {
        Ok(Self {
            low: memory.table(len, 0)?,
            higher: Vec::new(),
            memory: memory.clone(),
        })
    }

    #[inline]
    pub fn get(&self, index: u32) -> u32 {
        let index = index as usize;
        let higher = self.higher.iter().rev();
        let high = higher.fold(0, |high, bytes| high << 8 | u32::from(bytes[index]));
        high << 8 | u32::from(self.low[index])
    }

    /// Fails if the table must widen, and memory is short.
    #[inline]
    pub fn set(&mut self, index: u32, value: u32) -> Result<()> {
        let index = index as usize;
        self.low[index] = value as u8;
        let mut rest = value >> 8;
        for bytes in &mut self.higher {
            bytes[index] = rest as u8;
            rest >>= 8;
        }
        while rest > 0 {
            let mut bytes = self.memory.table(self.low.len(), 0)?;
            bytes[index] = rest as u8;
            self.higher.push(bytes);
            rest >>= 8;
        }
        Ok(())
    }
}
