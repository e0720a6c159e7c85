//! Fills the sheet of a program's claims from the configurations of a space.

use crate::error::Result;
use crate::lab::verify::memory::Memory;
use crate::lab::verify::space::{ConfigIndex, LocalState, NetworkSpace, NodeSet, UNTABULATED};
use crate::language::code::DerivedId;
use crate::language::{Needed, Sheet, Tense};
use crate::model::Value;
use crate::network::Slot;

/// Where this is a true value, it is merely worked out each time.
const UNKNOWN: Value = Value::MAX;

pub struct Reader {
    pub sheet: Sheet,
    /// For each derived value that a closed neighborhood decides, its values by key.
    tables: Vec<Option<Vec<Value>>>,
    /// By tense, the states that the sheet holds.
    loaded: [Vec<Option<LocalState>>; 2],
}

impl Reader {
    pub fn new(sheet: Sheet, space: &NetworkSpace, memory: &Memory) -> Result<Self> {
        let keys = space.variables.numbering.key_count();
        let ids = (0..sheet.program().code().derived.len()).map(DerivedId);
        let table = |id| sheet.is_local(id).then(|| memory.table(keys, UNKNOWN));
        let nothing = vec![None; space.variables.node_count()];
        Ok(Self {
            tables: ids.map(|id| table(id).transpose()).collect::<Result<_>>()?,
            loaded: [nothing.clone(), nothing],
            sheet,
        })
    }

    /// Works out what is needed of one configuration.
    pub fn read(
        &mut self,
        tense: Tense,
        index: ConfigIndex,
        needed: &Needed,
        space: &mut NetworkSpace,
    ) {
        space.go_to(index);
        self.sheet.set_legitimate(tense, space.is_legitimate());
        let numbering = &space.variables.numbering;
        for (slot, &state) in numbering.states().iter().enumerate() {
            if self.loaded[tense as usize][slot].replace(state) != Some(state) {
                let values = numbering.values(slot);
                self.sheet.set_variables(tense, slot as Slot, &values);
            }
        }
        let cells = needed.states.len() * numbering.keys().len();
        space.variables.prepared.meter.charge(4 + cells as u64 / 2);
        for &id in &needed.states {
            let Some(table) = &mut self.tables[id.0] else {
                self.sheet.derive(tense, id);
                continue;
            };
            for (slot, &key) in numbering.keys().iter().enumerate() {
                let mut value = table[key as usize];
                if value == UNKNOWN {
                    value = self.sheet.value_at(tense, id, slot as Slot);
                    if key != UNTABULATED {
                        table[key as usize] = value;
                    }
                }
                self.sheet.cells_mut(tense, id)[slot] = value;
            }
        }
    }

    /// Works out what is needed of a step.
    pub fn read_step(
        &mut self,
        [from, to]: [ConfigIndex; 2],
        needed: &Needed,
        space: &mut NetworkSpace,
    ) {
        self.read(Tense::Now, from, needed, space);
        self.read(Tense::Next, to, needed, space);
        for &id in &needed.steps {
            self.sheet.derive(Tense::Now, id);
        }
    }

    /// The nodes at which a condition is true.
    #[inline]
    pub fn nodes_with(&self, id: DerivedId) -> NodeSet {
        let cells = self.sheet.cells(Tense::Now, id).iter().rev();
        cells.fold(0, |set, &value| set << 1 | NodeSet::from(value == 1))
    }
}
