//! Faults at one press. Each becomes plain `set` events, so a link needs no seed to replay it.

use crate::engine::Run;
use crate::model::Values;
use crate::network::{Slot, distances};
use crate::random::Random;
use crate::scenario::{Action, Patch, draw_node};

/// A fault that breaks nothing shows nothing, so a harmless draw is tried again this often.
const DRAWS: usize = 24;

/// Which nodes to corrupt, and how.
#[derive(Clone, Debug)]
pub enum Fault {
    Nodes(Vec<Slot>),
    RandomNodes(usize),
    Ball {
        center: Slot,
        radius: u32,
    },
    /// Only the clocks of these nodes.
    Clocks(Vec<Slot>),
    Everything,
    Conflict([Slot; 2]),
}

impl Fault {
    /// The events of this fault, drawn again if they would break nothing.
    pub fn actions(&self, run: &Run, random: &mut Random) -> Vec<Action> {
        let topology = run.topology();
        let mut patches = self.draw(run, random);
        let second_try = match self {
            Self::Clocks(_) => None,
            // A program's conflict is two equal states, which not every program minds.
            Self::Conflict(edge) => run
                .scenario()
                .algorithm
                .rules()
                .map(|_| Self::Nodes(edge.to_vec())),
            _ => Some(self.clone()),
        };
        if let Some(fault) = second_try {
            for _ in 1..DRAWS {
                if breaks_something(run, &patches) {
                    break;
                }
                patches = fault.draw(run, random);
            }
        }
        patches
            .into_iter()
            .map(|(slot, patch)| Action::Set(topology.id(slot), patch))
            .collect()
    }

    fn draw(&self, run: &Run, random: &mut Random) -> Vec<(Slot, Patch)> {
        let topology = run.topology();
        let description = run.description();
        let mut victims: Vec<Slot> = match self {
            Self::Nodes(slots) | Self::Clocks(slots) => slots.clone(),
            Self::RandomNodes(_) | Self::Everything => topology.nodes().collect(),
            Self::Ball { center, radius } => {
                let hops = distances(topology, &[*center]);
                topology
                    .nodes()
                    .filter(|&slot| hops[slot as usize].is_some_and(|hops| hops <= *radius))
                    .collect()
            }
            Self::Conflict(edge) => {
                let states = run.protocol().clash(topology, *edge);
                // Both are laid out as the first end is, whose cells for its neighbors the second lacks.
                let patch = |(slot, values): (Slot, Values)| {
                    let patch = Patch::full(0, run.layout(edge[0]), &values);
                    (slot, patch.clamped(description, topology, slot))
                };
                return edge.iter().copied().zip(states).map(patch).collect();
            }
        };
        if let Self::RandomNodes(count) = *self {
            random.shuffle(&mut victims);
            victims.truncate(count);
        }
        let corrupt = |slot| {
            let drawn = draw_node(random, description, topology, slot);
            match self {
                Self::Clocks(_) => (
                    slot,
                    Patch::default().with_clock(drawn.clock().unwrap_or(1)),
                ),
                _ => (slot, drawn),
            }
        };
        victims.into_iter().map(corrupt).collect()
    }
}

/// Whether the patches leave a total wrong, or a node plainly so, at them or beside them.
fn breaks_something(run: &Run, patches: &[(Slot, Patch)]) -> bool {
    let topology = run.topology();
    let mut protocol = run.protocol().duplicate();
    for (slot, patch) in patches {
        protocol.set(*slot, &patch.apply(run.layout(*slot), run.values(*slot)));
    }
    let mut near = patches
        .iter()
        .flat_map(|(slot, _)| topology.neighbors(*slot).iter().chain([slot]));
    near.any(|&slot| {
        protocol
            .flaw(topology, slot)
            .is_some_and(|flaw| !flaw.in_progress || flaw.is_global())
    })
}
