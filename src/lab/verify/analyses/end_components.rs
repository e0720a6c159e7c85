//! Can the adversary keep a run within a component for ever, whatever is drawn?
//!
//! It can if the component holds an *end component*: configurations that all lead to one another by gambles
//! that are sure to stay among them. With probability 1, a run that never converges ends in one. To find the
//! largest, it leaves out the gambles that may leave, splits what remains into components, and does the same
//! to each of those, until one does not split (de Alfaro, 1997).

use super::livelock::{Cycles, Livelocks};
use crate::error::Result;
use crate::lab::verify::components::{ComponentSearch, Label, Visitor};
use crate::lab::verify::memory::Memory;
use crate::lab::verify::space::{
    ConfigIndex, Enclosure, Expansion, Gambles, NetworkSpace, Step, Vertex,
};

/// Collects the components of an enclosure that have a cycle.
#[derive(Default)]
struct Parts {
    cycles: Cycles,
    found: Vec<(Vec<ConfigIndex>, Cycles)>,
}

impl Visitor for Parts {
    fn discover(&mut self, _: &Expansion) -> bool {
        true
    }

    fn member(&mut self, vertex: Vertex) {
        self.cycles.released |= !vertex.enabled;
    }

    fn step(&mut self, step: Step, label: Option<Label>) {
        if label.is_none() {
            self.cycles.inner_step(step);
        }
    }

    fn finish(&mut self, members: &[ConfigIndex]) -> Result<Label> {
        let cycles = std::mem::take(&mut self.cycles);
        if cycles.is_cyclic {
            self.found.push((members.to_vec(), cycles));
        }
        Ok(0)
    }
}

/// What is known of a component, once all its end components have been found.
pub struct Examined {
    pub members: Vec<ConfigIndex>,
    /// Nothing if it has none. Else whether one of them is weakly fair.
    pub is_fair: Option<bool>,
}

#[derive(Default)]
pub struct EndComponents {
    component: Option<Examined>,
    /// Sets that may yet hold one. The last is being split, and is then in order.
    candidates: Vec<Vec<ConfigIndex>>,
    search: Option<ComponentSearch<Step>>,
    parts: Parts,
    gambles: Gambles,
}

impl EndComponents {
    pub fn begin(&mut self, members: &[ConfigIndex]) {
        self.candidates.push(members.to_vec());
        self.component = Some(Examined {
            members: members.to_vec(),
            is_fair: None,
        });
    }

    #[inline]
    pub fn is_busy(&self) -> bool {
        self.component.is_some()
    }

    /// Does a little work, and offers `livelocks` each end component.
    pub fn advance(
        &mut self,
        space: &mut NetworkSpace,
        livelocks: &mut Livelocks,
        memory: &Memory,
    ) -> Result<Option<Examined>> {
        let Some(members) = self.candidates.last_mut() else {
            return Ok(self.component.take());
        };
        let meter = space.variables.prepared.meter.clone();
        if self.search.is_none() {
            members.sort_unstable();
        }
        let enclosure = &mut Enclosure {
            space,
            gambles: &mut self.gambles,
            members,
        };
        let Some(search) = &mut self.search else {
            // The search gives all of its memory back. The lists here hold each member up to three times.
            let memory = Memory::new(memory.left());
            memory.take(3 * size_of_val(enclosure.members))?;
            self.search = Some(ComponentSearch::new(enclosure, &memory, &meter)?);
            return Ok(None);
        };
        if !search.is_done() {
            search.advance(enclosure, &mut self.parts)?;
            return Ok(None);
        }
        self.search = None;
        let mut smaller = Vec::new();
        for (places, cycles) in self.parts.found.drain(..) {
            if places.len() < enclosure.members.len() {
                smaller.push(
                    places
                        .iter()
                        .map(|&it| enclosure.members[it as usize])
                        .collect(),
                );
            } else if let Some(component) = &mut self.component {
                component.is_fair = component.is_fair.max(Some(livelocks.is_fair(cycles)));
                livelocks.offer_enclosure(enclosure, cycles)?;
            }
        }
        self.candidates.pop();
        self.candidates.extend(smaller);
        Ok(None)
    }
}
