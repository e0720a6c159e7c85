//! Faults at one press, now or in a later round.

use super::plan::{EditNote, EditPlan, EditResult};
use crate::app::Host;
use crate::app::document::Workbench;
use crate::app::storage::VisitId;
use crate::edit::Fault;
use crate::engine::{Goal, Halt};
use crate::error::{Result, bail};
use crate::network::{Id, Slot};
use crate::random::Random;

/// The steps that may be spent on running ahead to a scheduled fault.
const LOOKAHEAD: u64 = 50_000_000;

/// From the Fault menu, or a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultCommand {
    Strike(FaultKind),
    SetCount(u64),
    SetRadius(u64),
    SetRound(Option<u64>),
}

/// What a fault corrupts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// The selection, or with none, one random node.
    Selection,
    Node(Id),
    RandomNodes,
    /// The nodes around the selected one, or around any.
    Ball,
    /// The clocks of the selection, or of all.
    Clocks,
    Everything,
    /// The selected edge, or one at the selected node, or any.
    Conflict,
}

/// The settings of the Fault menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FaultForm {
    count: u64,
    radius: u64,
    /// When the next fault is to strike, if not now.
    round: Option<u64>,
    /// The one that the round was given for.
    visit: Option<VisitId>,
}

impl Default for FaultForm {
    fn default() -> Self {
        Self {
            count: 3,
            radius: 1,
            round: None,
            visit: None,
        }
    }
}

impl FaultForm {
    pub fn count(self) -> u64 {
        self.count
    }

    pub fn radius(self) -> u64 {
        self.radius
    }

    pub fn round(self) -> Option<u64> {
        self.round
    }

    /// A round of one run means nothing in another that is opened.
    pub fn follow(&mut self, visit: VisitId) {
        if self.visit.replace(visit) != Some(visit) {
            self.round = None;
        }
    }

    pub fn apply(
        &mut self,
        command: FaultCommand,
        workbench: &Workbench,
        host: &dyn Host,
    ) -> Result<EditResult> {
        match command {
            FaultCommand::Strike(kind) => return self.strike(kind, workbench, host),
            FaultCommand::SetCount(count) => self.count = count,
            FaultCommand::SetRadius(radius) => self.radius = radius,
            FaultCommand::SetRound(round) => self.round = round,
        }
        Ok(EditResult::Nothing)
    }

    fn strike(
        &mut self,
        kind: FaultKind,
        workbench: &Workbench,
        host: &dyn Host,
    ) -> Result<EditResult> {
        let random = &mut Random::new(host.fresh_seed());
        let Some(fault) = self.fault(kind, workbench, random) else {
            return Ok(match kind {
                FaultKind::Conflict => {
                    EditResult::Advise("A conflict needs an edge, and there is none here.")
                }
                _ => EditResult::Nothing,
            });
        };
        let plan = match self.round {
            Some(round) if round > workbench.round() => schedule(&fault, round, workbench, random)?,
            Some(round) if round < workbench.round() => {
                let unit = workbench.run().unit();
                bail!(
                    "the run is past {}; give a later one as “Strike at {unit}”, or clear that field",
                    unit.at(round)
                );
            }
            // Nobody expects a fault to be anything but an event.
            _ => EditPlan {
                note: None,
                ..EditPlan::acting(fault.actions(workbench.run(), random), workbench)?
            },
        };
        self.round = None;
        Ok(plan.into())
    }

    fn fault(self, kind: FaultKind, workbench: &Workbench, random: &mut Random) -> Option<Fault> {
        let topology = workbench.topology();
        let selected = workbench.selected();
        Some(match kind {
            FaultKind::Selection if selected.is_empty() => Fault::RandomNodes(1),
            FaultKind::Selection => Fault::Nodes(selected),
            FaultKind::Node(id) => Fault::Nodes(vec![topology.slot(id)?]),
            FaultKind::RandomNodes => Fault::RandomNodes(self.count as usize),
            FaultKind::Ball => {
                let any = || topology.nodes().nth(random.index(topology.node_count()));
                Fault::Ball {
                    center: workbench.inspected().or_else(any)?,
                    radius: self.radius as u32,
                }
            }
            FaultKind::Clocks if selected.is_empty() => Fault::Clocks(topology.nodes().collect()),
            FaultKind::Clocks => Fault::Clocks(selected),
            FaultKind::Everything => Fault::Everything,
            FaultKind::Conflict => Fault::Conflict(edge_for_conflict(workbench, random)?),
        })
    }
}

fn edge_for_conflict(workbench: &Workbench, random: &mut Random) -> Option<[Slot; 2]> {
    let topology = workbench.topology();
    if let Some(edge) = workbench.selection().implied_edge(topology) {
        return Some(edge);
    }
    let inspected = workbench.inspected();
    let is_near = |edge: &[Slot; 2]| inspected.is_none_or(|slot| edge.contains(&slot));
    let edges: Vec<_> = topology.edges().filter(is_near).collect();
    edges.get(random.index(edges.len())).copied()
}

/// The fault is drawn against the configuration that it will strike.
fn schedule(
    fault: &Fault,
    round: u64,
    workbench: &Workbench,
    random: &mut Random,
) -> Result<EditPlan> {
    let mut ahead = workbench.run().fork();
    let halt = ahead.pursue(Goal::Round(round), LOOKAHEAD);
    if let Some(failure) = ahead.failure() {
        bail!(
            "the run never gets there: it fails {}",
            failure.tell(ahead.unit())
        );
    }
    if halt != Halt::Reached {
        bail!(
            "{} is too much work away; run closer to it first",
            ahead.unit().at(round)
        );
    }
    let scenario = workbench.run().scenario();
    let edited = scenario.schedule(round, fault.actions(&ahead, random))?;
    Ok(EditPlan {
        note: Some(EditNote::Scheduled(round)),
        ..EditPlan::in_place(edited, workbench)
    })
}
