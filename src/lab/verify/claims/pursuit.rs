//! Decides an `eventually`. It is convergence once more, with the claim's condition as the goal.

use std::rc::Rc;

use crate::error::Result;
use crate::lab::breach::Lapse;
use crate::lab::verify::analyses::Height;
use crate::lab::verify::exploration::{Exploration, awaited_among};
use crate::lab::verify::memory::{CompactTable, Memory};
use crate::lab::verify::space::{ConfigIndex, Goal, NetworkSpace, NodeSet, Path, Space, members};
use crate::model::Metric;

/// A path on which some nodes wait too long.
pub struct Delay {
    pub path: Path,
    pub nodes: NodeSet,
    pub lapse: Lapse,
    /// After so many steps it shows.
    pub steps: usize,
}

pub struct Pursuit {
    /// By the index of the variables: the nodes at which the claim is made, and at which its goal is met.
    premises: CompactTable,
    goals: Rc<CompactTable>,
    deadline: Option<u64>,
    /// Sets of nodes that meet their goals together, each with a search of its own. The last is next.
    groups: Vec<NodeSet>,
    exploration: Option<Exploration>,
    /// The present search has dealt with the configurations before this one.
    next: ConfigIndex,
}

impl Pursuit {
    pub fn new(
        premises: CompactTable,
        goals: CompactTable,
        deadline: Option<u64>,
        space: &NetworkSpace,
    ) -> Self {
        let everyone = space.everyone();
        let mut states = 0..space.variables.numbering.size();
        let mut groups = match states.all(|it| [0, everyone].contains(&goals.get(it))) {
            true => vec![everyone],
            false => members(everyone).map(|slot| 1 << slot).collect(),
        };
        groups.reverse();
        Self {
            premises,
            goals: Rc::new(goals),
            deadline,
            groups,
            exploration: None,
            next: 0,
        }
    }

    pub fn is_done(&self) -> bool {
        self.groups.is_empty()
    }

    /// From 0 to 1.
    pub fn share_done(&self, space: &NetworkSpace) -> f64 {
        let group = self.groups.last().map_or(0, |it| it.trailing_zeros());
        let within = f64::from(self.next) / f64::from(space.size());
        (f64::from(group) + within) / (f64::from(group) + self.groups.len() as f64).max(1.0)
    }

    /// Does a little work. A delay ends the pursuit.
    pub fn advance(&mut self, space: &mut NetworkSpace, memory: &Memory) -> Result<Option<Delay>> {
        let Some(&group) = self.groups.last() else {
            return Ok(None);
        };
        let Some(exploration) = &mut self.exploration else {
            space.goal = Goal::Marked(self.goals.clone(), group);
            let metrics = self.deadline.map(|_| Metric::Rounds);
            // Each search gives all of its memory back.
            let memory = Memory::new(memory.left());
            let exploration = Exploration::new(space, metrics.as_slice(), &memory)?;
            // A deadline must be met whatever is drawn.
            self.exploration = Some(match self.deadline {
                Some(_) => exploration,
                None => exploration.weighing_draws(space),
            });
            return Ok(None);
        };
        let (start, state) = (self.next, space.state_of(self.next));
        let nodes = self.premises.get(state) & group & !self.goals.get(state);
        space.variables.prepared.meter.charge(1);
        if nodes != 0 {
            let Some(height) = exploration.settle(start, space)? else {
                return Ok(None);
            };
            let is_missed = |&it: &u64| it < exploration.cost(Metric::Rounds, start).into();
            if height == Height::Trapped {
                let path = exploration.escape(start, space)?;
                let steps = path.steps.len() - path.period.unwrap_or(0);
                return Ok(Some(Delay {
                    path,
                    nodes,
                    lapse: Lapse::Never,
                    steps,
                }));
            } else if let Some(deadline) = self.deadline.filter(is_missed) {
                let path = exploration.costliest(Metric::Rounds, start, space)?;
                let steps = steps_in(deadline, &path, space)?;
                return Ok(Some(Delay {
                    path,
                    nodes,
                    lapse: Lapse::Late(deadline),
                    steps,
                }));
            }
        }
        self.next += 1;
        if self.next == space.size() {
            self.groups.pop();
            (self.next, self.exploration) = (0, None);
        }
        Ok(None)
    }
}

/// How many steps the first so many rounds of a path take. It begins more than those.
fn steps_in(rounds: u64, path: &Path, space: &mut NetworkSpace) -> Result<usize> {
    if space.has_clocks() {
        return Ok(rounds as usize);
    }
    let (mut awaited, mut begun) = (0, 0);
    for (taken, step) in path.steps.iter().enumerate() {
        let (waiting, begins) = awaited_among(space.enabled(path.after(taken))?, awaited);
        begun += u64::from(begins);
        if begun > rounds {
            return Ok(taken);
        }
        awaited = waiting & !step.movers;
    }
    Ok(path.steps.len())
}
