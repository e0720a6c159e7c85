//! What a run's claims are worked out on, and its potential and its plot as they stand.

use std::rc::Rc;

use super::{PreparedScenario, Run};
use crate::error::Result;
use crate::language::code::{Derived, NULL};
use crate::language::{Instance, Needed, Sheet, Tense};
use crate::model::{Knowledge, Value};
use crate::network::{Slot, Topology};

impl PreparedScenario {
    /// An empty sheet for the first network. Nothing if no claim speaks of its runs.
    pub fn sheet(&self) -> Result<Option<Sheet>> {
        self.sheet_on(&self.topology, &self.knowledge)
    }

    fn sheet_on(&self, topology: &Rc<Topology>, knowledge: &Knowledge) -> Result<Option<Sheet>> {
        let algorithm = &self.scenario.algorithm;
        let Some(program) = algorithm.rules().filter(|_| !algorithm.claims().is_empty()) else {
            return Ok(None);
        };
        let instance = Instance::new(program, knowledge, &self.scenario.pins, None, &self.meter)?;
        Ok(Some(Sheet::new(instance, topology.clone())))
    }
}

impl Run {
    /// The same, for the network as it is now.
    pub(crate) fn sheet(&self) -> Result<Option<Sheet>> {
        self.prepared()
            .sheet_on(&self.now.topology, self.knowledge())
    }

    /// The sum that `show plot` asks for, if there is one.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn plotted(&self) -> Option<f64> {
        let code = self.scenario().algorithm.rules()?.code();
        let summand = |slot| {
            self.protocol()
                .summand(self.topology(), slot, code.totals.len())
        };
        let summands = || self.topology().nodes().filter_map(summand);
        code.plot
            .as_ref()
            .map(|_| summands().fold(0.0, |sum, it| sum + it as f64))
    }
}

/// A run's potential, within one episode.
pub struct Potential {
    sheet: Sheet,
    needed: Needed,
}

impl Potential {
    /// Nothing if the program has none. It has read the run's round.
    pub fn of(run: &Run) -> Option<Self> {
        let parts = &run.scenario().algorithm.potential()?.parts;
        let sheet = run.sheet().ok()??;
        let needed = sheet.needed(parts.iter().map(|part| part.value));
        let is_affordable = sheet.operations(&needed) <= crate::language::MAX_OPERATIONS;
        let mut potential = is_affordable.then_some(Self { sheet, needed })?;
        potential.read(run);
        Some(potential)
    }

    pub fn read(&mut self, run: &Run) {
        for slot in run.topology().nodes() {
            self.sheet
                .set_variables(Tense::Now, slot, &run.values(slot));
        }
        for &id in &self.needed.states {
            self.sheet.derive(Tense::Now, id);
        }
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn sums(&self) -> Vec<Value> {
        let parts = self
            .sheet
            .program()
            .code()
            .potential()
            .into_iter()
            .flat_map(|it| &it.parts);
        parts
            .map(|part| self.sheet.cells(Tense::Now, part.value)[0])
            .collect()
    }

    /// What the node adds to each sum, as in "1, 0".
    pub fn share(&self, slot: Slot) -> String {
        share(&self.sheet, Tense::Now, slot)
    }
}

/// What a node adds to each sum of the potential, which the sheet has worked out.
pub fn share(sheet: &Sheet, tense: Tense, slot: Slot) -> String {
    let code = sheet.program().code();
    let parts = code.potential().into_iter().flat_map(|it| &it.parts);
    let terms = parts.filter_map(|part| match code.derived[part.value.0] {
        Derived::Total(term) => Some(sheet.cells(tense, term)[slot as usize]),
        _ => None,
    });
    let shown = |value: Value| if value == NULL { 0 } else { value }.to_string();
    terms.map(shown).collect::<Vec<_>>().join(", ")
}
