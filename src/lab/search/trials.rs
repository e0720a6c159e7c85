//! Networks, starts and adversaries at random, for a search that goes over all of them together.

use super::moves::Mutator;
use crate::engine::Run;
use crate::error::Result;
use crate::model::Daemon;
use crate::network::{Graph, Id, Slot, Vertex};
use crate::random::Random;
use crate::scenario::{Choice, Patch, Pick, Scenario, Schedule};

/// Seeds stay below this, where every reader of JSON keeps them exact.
pub const SEEDS: u64 = 1 << 32;

/// A connected graph. The kinds that programs assume, and those on which they go wrong, come often.
pub fn graph(random: &mut Random, nodes: u32) -> Graph {
    let has_gaps = random.below(3) == 0;
    let mut ids: Vec<Id> = (1..=nodes + u32::from(has_gaps) * nodes).collect();
    if has_gaps || random.below(4) > 0 {
        random.shuffle(&mut ids);
    }
    ids.truncate(nodes as usize);
    let kind = random.below(10);
    let density = match kind {
        6 => 1.0,
        7.. => random.unit() * random.unit(),
        _ => 0.0,
    };
    let mut edges = Vec::new();
    for later in 1..ids.len() {
        let parent = match kind {
            0..=2 => later - 1,
            3 => 0,
            _ => random.index(later),
        };
        let closes_ring = matches!(kind, 1 | 2) && later + 1 == ids.len();
        for earlier in 0..later {
            if earlier == parent || (closes_ring && earlier == 0) || random.unit() < density {
                edges.push([ids[earlier], ids[later]]);
            }
        }
    }
    let vertices = ids.into_iter().map(Vertex::new).collect();
    Graph { vertices, edges }
}

/// The scenario of this run, with another start and another adversary.
pub fn trial(random: &mut Random, run: &Run) -> Result<Scenario> {
    let (given, ids) = (run.scenario(), run.topology().ids());
    Ok(Scenario {
        seed: Some(random.below(SEEDS)),
        schedule: schedule(random, given, ids)?,
        ..given.starting_at(ids, &start(random, run))
    })
}

fn start(random: &mut Random, run: &Run) -> Vec<Patch> {
    let nodes = run.topology().node_count();
    let mut start = vec![Patch::default(); nodes];
    let mut mutator = Mutator {
        random,
        run,
        start: &mut start,
    };
    for slot in run.topology().nodes() {
        mutator.redraw(slot);
    }
    if mutator.random.below(4) == 0 {
        let first = mutator.start[0].clone();
        mutator.start.fill(first);
    }
    if run.model().stores_clocks() && mutator.random.below(2) == 0 {
        // Faults come of neighbors that wake together.
        for patch in mutator.start.iter_mut() {
            patch.set_clock(1 + mutator.random.below(run.description().longest_sleep.min(2)));
        }
    }
    for _ in 0..mutator.random.index(nodes) {
        let slot = mutator.random.index(nodes) as Slot;
        mutator.change(slot);
    }
    mutator.fit_cells();
    start
}

/// A daemon and an `any` that are left to chance seldom keep a livelock going, so half of them get a habit.
fn schedule(random: &mut Random, given: &Scenario, ids: &[Id]) -> Result<Schedule> {
    let mut choices = Vec::new();
    let period = match given.daemon() {
        None | Some(Daemon::Synchronous) => 0,
        Some(_) => random.below(2) * (1 + random.below(ids.len() as u64)),
    };
    for step in 1..=period {
        let mut nodes = ids.to_vec();
        random.shuffle(&mut nodes);
        nodes.truncate(match given.daemon() {
            Some(Daemon::Distributed) => 1 + random.index(2 * ids.len()),
            _ => 1,
        });
        choices.push(Choice { step, nodes });
    }
    let schedule = Schedule::new(given.daemon(), choices, (period > 0).then_some([1, period]))?;
    if !given.algorithm.has_any() || random.below(2) == 0 {
        return Ok(schedule);
    }
    let habit = |&node: &Id| Pick {
        round: 1,
        node,
        items: (0..4).map(|_| random.below(3)).collect(),
    };
    schedule.with_picks(ids.iter().map(habit).collect(), Some([1, 1]))
}
