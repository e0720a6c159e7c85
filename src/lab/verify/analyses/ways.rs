//! The breadth-first search from which witnesses are made.

use crate::error::Result;
use crate::lab::verify::memory::Memory;
use crate::lab::verify::space::{ConfigIndex, NodeSet, Space, Step};

#[derive(Clone, Copy)]
struct Hop {
    step: Step,
    /// The nodes that move in it, or were disabled before it.
    released: NodeSet,
    /// The place in the queue of the hop before it.
    previous: u32,
}

/// The fewest steps within a region from `from` through one that `is_last`, and the nodes that they
/// release. A region is how many places it has, and the place of each of its configurations.
pub fn shortest_way(
    space: &mut impl Space,
    (places, place): (usize, impl Fn(ConfigIndex) -> Option<usize>),
    from: ConfigIndex,
    is_last: impl Fn(Step, NodeSet) -> bool,
    memory: &Memory,
) -> Result<(Vec<Step>, NodeSet)> {
    let mut is_reached = memory.table(places, false)?;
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
            let Some(place) = place(step.to) else {
                continue;
            };
            let hop = Hop {
                step,
                released: step.movers | !vertex.enabled,
                previous: next as u32,
            };
            if is_last(step, hop.released) {
                last = Some(hop);
                break;
            }
            if step.to != from && !std::mem::replace(&mut is_reached[place], true) {
                memory.reserve(&mut queue, 1)?;
                queue.push(hop);
            }
        }
        next += 1;
    }
    let (mut way, mut released) = (Vec::new(), 0);
    while let Some(hop) = last {
        memory.reserve(&mut way, 1)?;
        way.push(hop.step);
        released |= hop.released;
        last = (hop.previous > 0).then(|| queue[hop.previous as usize]);
    }
    way.reverse();
    memory.release(is_reached);
    memory.release(queue);
    Ok((way, released))
}
