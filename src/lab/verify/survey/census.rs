//! Counts the configurations of each row.

use std::collections::BTreeMap;

use super::heights::Starts;
use super::{Reading, Row};
use crate::error::Result;
use crate::lab::verify::memory::Memory;
use crate::model::Value;

pub struct Census {
    /// By height: how many more configurations it has than the one below, wrapping. So a whole stretch of
    /// heights is counted at once.
    changes: Vec<Row>,
    by_potential: BTreeMap<Vec<Value>, Row>,
    pub trapped: Row,
    memory: Memory,
}

impl Row {
    #[inline]
    fn add(&mut self, count: u64, is_shaded: bool) {
        self.count = self.count.wrapping_add(count);
        self.shaded = self.shaded.wrapping_add(if is_shaded { count } else { 0 });
    }
}

impl Census {
    pub fn new(memory: &Memory) -> Self {
        Self {
            changes: vec![Row::default(); 2],
            by_potential: BTreeMap::new(),
            trapped: Row::default(),
            memory: memory.clone(),
        }
    }

    /// A configuration, and `delays` more that each take a round longer than the last to do the same.
    #[inline]
    pub fn count(&mut self, reading: Reading, delays: u64, is_shaded: bool) -> Result<()> {
        let (first, last, each) = match reading.height {
            None => {
                self.trapped.add(1 + delays, is_shaded);
                return Ok(());
            }
            Some(0) => (0, 0, 1 + delays),
            Some(_) if !reading.potential.is_empty() => {
                self.by_potential
                    .entry(reading.potential)
                    .or_default()
                    .add(1, is_shaded);
                return Ok(());
            }
            Some(height) => (height, height + delays, 1),
        };
        let end = usize::try_from(last + 2).unwrap_or(usize::MAX);
        if let Some(missing @ 1..) = end.checked_sub(self.changes.len()) {
            self.memory.reserve(&mut self.changes, missing)?;
            self.changes.resize(end, Row::default());
        }
        self.changes[first as usize].add(each, is_shaded);
        self.changes[end - 1].add(each.wrapping_neg(), is_shaded);
        Ok(())
    }

    pub fn rows(&self) -> Vec<Row> {
        let changes = self.changes[..self.changes.len() - 1].iter();
        let by_height = changes.scan(Row::default(), |row, change| {
            row.count = row.count.wrapping_add(change.count);
            row.shaded = row.shaded.wrapping_add(change.shaded);
            Some(*row)
        });
        by_height
            .chain(self.by_potential.values().copied())
            .collect()
    }

    pub fn potentials(&self) -> Vec<Vec<Value>> {
        self.by_potential.keys().cloned().collect()
    }
}

/// Of the configurations with the same variables, the one that takes longest.
#[derive(Clone, Default)]
pub struct Slowest {
    /// Nothing if it is trapped.
    pub height: Option<u64>,
    /// By slot. Empty until one has been offered.
    pub clocks: Vec<u64>,
}

impl Slowest {
    #[inline]
    pub fn offer(&mut self, starts: &Starts, nodes: usize) {
        let delay = if starts.height > Some(0) {
            starts.delays
        } else {
            0
        };
        let height = starts.height.map(|it| it + delay);
        if self.clocks.is_empty() || height.unwrap_or(u64::MAX) > self.height.unwrap_or(u64::MAX) {
            self.height = height;
            self.clocks = (0..nodes)
                .map(|slot| (starts.clock)(slot) + delay)
                .collect();
        }
    }
}
