//! Spares working out a claim for each step.
//!
//! A claim reads little of a configuration: who is married, say, or three sums. That is the configuration's
//! *signature*, and steps between the same two signatures break the claim at the same nodes.

use foldhash::HashMap;

use crate::error::Result;
use crate::lab::verify::memory::{CompactTable, Memory};
use crate::lab::verify::space::{ConfigIndex, NodeSet};
use crate::language::{Needed, Sheet, Tense};
use crate::model::Value;

/// Further signatures are not kept, and further pairs take the place of all before them.
const MOST_SIGNATURES: usize = u16::MAX as usize;
const MOST_PAIRS: usize = 1 << 19;
const UNSIGNED: u32 = 0;

pub struct StepMemo {
    /// For each configuration, the number of its signature.
    signatures: CompactTable,
    numbers: HashMap<Vec<Value>, u32>,
    /// The nodes at which the condition is true, by a pair of those numbers.
    known: HashMap<u32, NodeSet>,
    /// Scratch space.
    signature: Vec<Value>,
}

impl StepMemo {
    pub fn new(size: ConfigIndex, memory: &Memory) -> Result<Self> {
        Ok(Self {
            signatures: CompactTable::new(size as usize, memory)?,
            numbers: HashMap::default(),
            known: HashMap::default(),
            signature: Vec::new(),
        })
    }

    /// Takes in the configuration that the sheet holds.
    pub fn sign(&mut self, index: ConfigIndex, sheet: &Sheet, needed: &Needed) -> Result<()> {
        self.signature.clear();
        sheet.push_step_inputs(Tense::Now, needed, &mut self.signature);
        let number = match self.numbers.get(&self.signature) {
            Some(&number) => number,
            None if self.numbers.len() == MOST_SIGNATURES => UNSIGNED,
            None => {
                let number = self.numbers.len() as u32 + 1;
                self.numbers.insert(self.signature.clone(), number);
                number
            }
        };
        self.signatures.set(index, number)
    }

    /// What `work_out` gives for this step, or gave for one like it.
    #[inline]
    pub fn recall(
        &mut self,
        step: [ConfigIndex; 2],
        work_out: impl FnOnce() -> NodeSet,
    ) -> NodeSet {
        let [from, to] = step.map(|index| self.signatures.get(index));
        if from == UNSIGNED || to == UNSIGNED {
            return work_out();
        }
        if self.known.len() == MOST_PAIRS {
            self.known.clear();
        }
        *self.known.entry(from << 16 | to).or_insert_with(work_out)
    }
}
