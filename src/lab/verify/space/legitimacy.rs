//! Whether a state of the network is legitimate. Each node's answer is kept by the state of its closed
//! neighborhood, and by the values of the program's totals.

use super::numbering::UNTABULATED;
use super::variables::Variables;
use crate::error::Result;
use crate::lab::verify::memory::Memory;
use crate::model::Value;
use crate::network::Slot;

/// Also stands for a summand that does not fit the table.
const UNKNOWN_SUMMAND: i32 = i32::MIN;
/// Limits on the tables of flaws, of which there is one for each value of the totals.
const MOST_TABLES: usize = 64;
const MOST_TABLE_BYTES: usize = 32 << 20;

/// Which nodes have a flaw, by key, while the totals have these values.
#[derive(Clone)]
struct FlawTable {
    totals: Vec<Value>,
    has_flaw: Vec<Option<bool>>,
}

pub struct LegitimacyCache {
    /// By total, and then by key.
    summands: Vec<Vec<i32>>,
    /// By a hash of the totals.
    tables: Vec<Option<FlawTable>>,
    /// Those of the last state that was asked about.
    totals: Vec<Value>,
}

impl LegitimacyCache {
    pub fn new(variables: &Variables, memory: &Memory) -> Result<Self> {
        let keys = variables.numbering.key_count();
        let totals = variables.prepared.description().totals;
        let tables = match totals {
            0 => 1,
            _ => 1 << (MOST_TABLE_BYTES / keys).clamp(1, MOST_TABLES).ilog2(),
        };
        memory.take(tables * keys)?;
        let summands = (0..totals).map(|_| memory.table(keys, UNKNOWN_SUMMAND));
        Ok(Self {
            summands: summands.collect::<Result<_>>()?,
            tables: vec![None; tables],
            totals: vec![0; totals],
        })
    }

    /// Whether the state at which `variables` stands is legitimate.
    pub fn is_legitimate(&mut self, variables: &mut Variables) -> bool {
        let mut table = self.table(variables);
        for slot in 0..variables.node_count() {
            let key = variables.numbering.keys()[slot];
            let mut untabulated = None;
            let known = match &mut table {
                Some(table) if key != UNTABULATED => &mut table.has_flaw[key as usize],
                _ => &mut untabulated,
            };
            if *known.get_or_insert_with(|| has_flaw(variables, slot)) {
                return false;
            }
        }
        true
    }

    /// The table for the present totals, unless others have taken its place.
    fn table(&mut self, variables: &mut Variables) -> Option<&mut FlawTable> {
        let mut hash = 0usize;
        for total in 0..self.totals.len() {
            let sum = self.tabulated_sum(variables, total);
            let sum = sum.unwrap_or_else(|| self.find_sum(variables, total));
            // All sums that are too large mean the same to a program: null.
            self.totals[total] = sum.try_into().unwrap_or(Value::MIN);
            hash = hash.wrapping_mul(7).wrapping_add(sum as usize);
        }
        let index = hash & (self.tables.len() - 1);
        let table = self.tables[index].get_or_insert_with(|| FlawTable {
            totals: self.totals.clone(),
            has_flaw: vec![None; variables.numbering.key_count()],
        });
        table.totals.iter().eq(&self.totals).then_some(table)
    }

    fn tabulated_sum(&self, variables: &Variables, total: usize) -> Option<i128> {
        let summands = self.summands[total].as_slice();
        let (mut sum, mut least) = (0, 0);
        for &key in variables.numbering.keys() {
            let summand = summands[key as usize];
            sum += i64::from(summand);
            least = summand.min(least);
        }
        (least != UNKNOWN_SUMMAND).then_some(sum.into())
    }

    #[inline(never)]
    fn find_sum(&mut self, variables: &mut Variables, total: usize) -> i128 {
        let mut sum = 0;
        for slot in 0..variables.node_count() {
            let (protocol, topology) = variables.ask(slot);
            let summand = protocol.summand(topology, slot as Slot, total).unwrap_or(0);
            let key = variables.numbering.keys()[slot];
            if key != UNTABULATED {
                self.summands[total][key as usize] = summand.try_into().unwrap_or(UNKNOWN_SUMMAND);
            }
            sum += i128::from(summand);
        }
        sum
    }
}

#[inline(never)]
fn has_flaw(variables: &mut Variables, slot: usize) -> bool {
    let (protocol, topology) = variables.ask(slot);
    protocol.flaw(topology, slot as Slot).is_some()
}
