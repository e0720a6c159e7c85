//! Is there an endless execution that is never legitimate, and is one of those weakly fair?
//!
//! Every component with a cycle has one. It has a weakly fair one if every node is *released* in it: the
//! node moves within the component, or is disabled somewhere in it.

use super::ways::shortest_way;
use crate::error::Result;
use crate::lab::verify::memory::Memory;
use crate::lab::verify::space::{ConfigIndex, Enclosure, NodeSet, Path, Space, Step};

/// What is known of the cycles in one component.
#[derive(Clone, Copy, Default)]
pub struct Cycles {
    pub is_cyclic: bool,
    pub released: NodeSet,
}

impl Cycles {
    #[inline]
    pub fn inner_step(&mut self, step: Step) {
        self.is_cyclic = true;
        self.released |= step.movers;
    }
}

/// A component with a cycle.
pub struct Livelock {
    /// In order.
    members: Vec<ConfigIndex>,
    /// The nodes that its cycle must release.
    awaited: NodeSet,
    /// Worked out when it is first asked for.
    cycle: Option<Path>,
}

pub struct Livelocks {
    /// The nodes to which a daemon could be unfair. With clocks there are none.
    pub starvable: NodeSet,
    /// The first of each kind.
    pub fair: Option<Livelock>,
    pub unfair: Option<Livelock>,
    memory: Memory,
}

impl Livelocks {
    pub fn new(starvable: NodeSet, memory: &Memory) -> Self {
        Self {
            starvable,
            fair: None,
            unfair: None,
            memory: memory.clone(),
        }
    }

    pub fn is_fair(&self, cycles: Cycles) -> bool {
        self.starvable & !cycles.released == 0
    }

    /// Keeps a component with these cycles, if it is the first of its kind, and then gives it.
    pub fn offer(
        &mut self,
        component: impl ExactSizeIterator<Item = ConfigIndex>,
        cycles: Cycles,
    ) -> Result<Option<&mut Livelock>> {
        let (first, awaited) = match self.is_fair(cycles) {
            true => (&mut self.fair, self.starvable),
            false => (&mut self.unfair, 0),
        };
        if first.is_some() {
            return Ok(None);
        }
        let mut members = Vec::new();
        self.memory.reserve(&mut members, component.len())?;
        members.extend(component);
        members.sort_unstable();
        Ok(Some(first.insert(Livelock {
            members,
            awaited,
            cycle: None,
        })))
    }

    /// The same for an end component. Its cycle is found at once, since it may take only the enclosure's steps.
    pub fn offer_enclosure(&mut self, enclosure: &mut Enclosure, cycles: Cycles) -> Result<()> {
        let memory = Memory::new(self.memory.left());
        if let Some(livelock) = self.offer(0..enclosure.size(), cycles)? {
            let mut cycle = livelock.find_cycle(enclosure, &memory)?;
            for index in cycle
                .steps
                .iter_mut()
                .map(|it| &mut it.to)
                .chain([&mut cycle.start])
            {
                *index = enclosure.members[*index as usize];
            }
            livelock.cycle = Some(cycle);
        }
        Ok(())
    }
}

impl Livelock {
    /// A cycle through its first member. If the livelock is fair, so is the cycle.
    pub fn cycle(&mut self, space: &mut impl Space, memory: &Memory) -> Result<&Path> {
        let cycle = match self.cycle.take() {
            Some(known) => known,
            None => self.find_cycle(space, memory)?,
        };
        Ok(self.cycle.insert(cycle))
    }

    fn find_cycle(&self, space: &mut impl Space, memory: &Memory) -> Result<Path> {
        let start = self.members[0];
        let mut cycle = Path::new(start, Vec::new());
        let mut awaited = self.awaited;
        while awaited != 0 || cycle.end() != start || cycle.steps.is_empty() {
            let place = |index| self.members.binary_search(&index).ok();
            let is_last = |step: Step, released: NodeSet| match awaited {
                0 => step.to == start,
                _ => released & awaited != 0,
            };
            let region = (self.members.len(), place);
            let (way, released) = shortest_way(space, region, cycle.end(), is_last, memory)?;
            memory.reserve(&mut cycle.steps, way.len())?;
            cycle.steps.extend(&way);
            awaited &= !released;
            memory.release(way);
        }
        cycle.period = Some(cycle.steps.len());
        Ok(cycle)
    }
}
