//! Is there an endless execution that is never legitimate, and is one of those weakly fair?
//!
//! Every component with a cycle has one. It has a weakly fair one if every node is *released* in it: the
//! node moves within the component, or is disabled somewhere in it.

use std::rc::Rc;

use crate::error::Result;
use crate::lab::verify::memory::Memory;
use crate::lab::verify::space::{ConfigIndex, NodeSet, Space, Step, Vertex};

/// What is known of the cycles in one component.
#[derive(Clone, Copy, Default)]
pub struct Cycles {
    pub is_cyclic: bool,
    pub released: NodeSet,
}

/// An endless execution: these steps lead back to the start.
pub struct Lasso {
    pub start: ConfigIndex,
    pub steps: Vec<Step>,
}

/// The livelock to report: the first fair one, or else the first.
struct Livelock {
    /// Its component, in order.
    members: Vec<ConfigIndex>,
    is_fair: bool,
    /// Worked out when it is first asked for.
    lasso: Option<Rc<Lasso>>,
}

pub struct Livelocks {
    everyone: NodeSet,
    /// Of the next component, as far as it has been shown.
    cycles: Cycles,
    found: Option<Livelock>,
    memory: Memory,
}

impl Livelocks {
    pub fn new(everyone: NodeSet, memory: &Memory) -> Self {
        Self {
            everyone,
            cycles: Cycles::default(),
            found: None,
            memory: memory.clone(),
        }
    }

    pub fn has_fair_one(&self) -> bool {
        self.found.as_ref().is_some_and(|it| it.is_fair)
    }

    #[inline]
    pub fn member(&mut self, vertex: Vertex) {
        self.cycles.released |= self.everyone & !vertex.enabled;
    }

    #[inline]
    pub fn inner_step(&mut self, step: Step) {
        self.cycles.is_cyclic = true;
        self.cycles.released |= step.movers;
    }

    #[inline]
    pub fn finish(&mut self, members: &[ConfigIndex]) -> Result<Cycles> {
        let cycles = std::mem::take(&mut self.cycles);
        if cycles.is_cyclic {
            self.offer(members, cycles.released == self.everyone)?;
        }
        Ok(cycles)
    }

    fn offer(&mut self, component: &[ConfigIndex], is_fair: bool) -> Result<()> {
        if self.found.is_some() && (self.has_fair_one() || !is_fair) {
            return Ok(());
        }
        let mut members = self.memory.table(component.len(), 0)?;
        members.copy_from_slice(component);
        members.sort_unstable();
        self.found = Some(Livelock {
            members,
            is_fair,
            lasso: None,
        });
        Ok(())
    }

    /// A cycle that shows the livelock, if there is one. A fair cycle releases every node.
    pub fn lasso(&mut self, space: &mut impl Space) -> Result<Option<Rc<Lasso>>> {
        let Some(livelock) = &mut self.found else {
            return Ok(None);
        };
        if livelock.lasso.is_none() {
            let awaited = if livelock.is_fair { self.everyone } else { 0 };
            livelock.lasso =
                Some(find_cycle(space, &livelock.members, awaited, &self.memory)?.into());
        }
        Ok(livelock.lasso.clone())
    }
}

/// A cycle through the first member of a component, which releases all the `awaited` nodes.
fn find_cycle(
    space: &mut impl Space,
    members: &[ConfigIndex],
    mut awaited: NodeSet,
    memory: &Memory,
) -> Result<Lasso> {
    let start = members[0];
    let mut steps = Vec::new();
    let mut at = start;
    while awaited != 0 || at != start || steps.is_empty() {
        let is_goal = |hop: &Hop| match awaited {
            0 => hop.step.to == start,
            _ => hop.released & awaited != 0,
        };
        let way = shortest_way(space, members, at, is_goal, memory)?;
        memory.reserve(&mut steps, way.len())?;
        for hop in way.iter().rev() {
            steps.push(hop.step);
            awaited &= !hop.released;
            at = hop.step.to;
        }
        memory.release(way);
    }
    Ok(Lasso { start, steps })
}

/// A step of a breadth-first search.
#[derive(Clone, Copy)]
struct Hop {
    step: Step,
    /// The nodes that move in it, or were disabled before it.
    released: NodeSet,
    /// The place in the queue of the hop before it.
    previous: u32,
}

/// The fewest steps within the component from `from` through one that `is_goal`, last first.
fn shortest_way(
    space: &mut impl Space,
    members: &[ConfigIndex],
    from: ConfigIndex,
    is_goal: impl Fn(&Hop) -> bool,
    memory: &Memory,
) -> Result<Vec<Hop>> {
    let mut is_reached = memory.table(members.len(), false)?;
    // Its first entry only stands for `from`.
    let origin = Hop {
        step: Step {
            movers: 0,
            to: from,
        },
        released: 0,
        previous: 0,
    };
    let mut queue = memory.table(1, origin)?;
    let (mut moves, mut last, mut next) = (Vec::new(), None, 0);
    while last.is_none() && next < queue.len() {
        moves.clear();
        let vertex = space.expand(queue[next].step.to, &mut moves)?.vertex;
        for step in space.steps(vertex, &moves) {
            let Ok(member) = members.binary_search(&step.to) else {
                continue;
            };
            let hop = Hop {
                step,
                released: step.movers | !vertex.enabled,
                previous: next as u32,
            };
            if is_goal(&hop) {
                last = Some(hop);
                break;
            }
            if step.to != from && !std::mem::replace(&mut is_reached[member], true) {
                memory.reserve(&mut queue, 1)?;
                queue.push(hop);
            }
        }
        next += 1;
    }
    let mut way = Vec::new();
    while let Some(hop) = last {
        memory.reserve(&mut way, 1)?;
        way.push(hop);
        last = (hop.previous > 0).then(|| queue[hop.previous as usize]);
    }
    memory.release(is_reached);
    memory.release(queue);
    Ok(way)
}
