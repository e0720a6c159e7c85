//! The user's edits. Each is worked out against the workbench, and gives a new scenario.

mod faults;
mod plan;
mod words;

pub use faults::{FaultCommand, FaultForm, FaultKind};
pub use plan::{EditNote, EditPlan, EditResult, check_arrived};
pub use words::{CaptionEdit, TypedText};

use super::Host;
use super::document::{Change, Selection, Workbench, edge_between};
use crate::algorithms::AlgorithmSpec;
use crate::error::{Result, bail};
use crate::limits::MAX_ROUND;
use crate::model::{Daemon, Datum, InputSpec, Text, Unit, Value};
use crate::network::{Holder, Id, Point, Slot, Vertex};
use crate::scenario::{Action, Patch, Scenario, Start};

/// A change to the scenario. Nodes go by id, since a field may commit after the run has changed.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Adds a node, joined to `neighbor` if there is one, and selects it.
    AddNode {
        at: Point,
        neighbor: Option<Id>,
    },
    RemoveNode(Id),
    AddEdge([Id; 2]),
    RemoveEdge([Id; 2]),
    ToggleEdge([Id; 2]),
    /// Joins the selected nodes in a path, in the order chosen; if they all are joined, parts them.
    ToggleSelectedEdges,
    DeleteSelection,
    Set(Id, Patch),
    SetInput(Holder, Text, Datum),
    /// Gives an input of the start its values everywhere.
    FillInput(InputSpec, InputFill),
    Renumber {
        from: Id,
        to: Id,
    },
    /// Writes the positions on screen into the scenario. In a field of sensors, edges follow.
    KeepPositions,
    /// Makes the network a field of sensors, or leaves its edges as they are from now on.
    FollowPositions(bool),
    /// The radio range, or else the smallest that connects the sensors.
    SetRange(Option<f64>),
    /// Moves the events of one round to another, or removes them.
    MoveEvents {
        from: u64,
        to: Option<u64>,
    },
    /// Makes a round's changes to the network part of the start, and perhaps its faults too.
    MoveToStart {
        round: u64,
        with_faults: bool,
    },
    Caption(CaptionEdit),
    Pin(String, Option<Value>),
    /// As the daemon, moves these nodes in the next step.
    Move(Vec<Id>),
    MoveSelection,
    /// As the adversary, sets what a node's `any` and `random` take in its next turn.
    Pick(Id, Vec<u64>),
    ForgetPicks,
    /// As the adversary, takes a step of the map: these nodes move, with these picks.
    Step(Vec<Id>, Vec<(Id, Vec<u64>)>),
    /// Starts from a configuration of the map.
    StartAt(Vec<Patch>),
    /// Leaves the run to this daemon, from the start.
    SetDaemon(Daemon),
    /// Gives a program or a daemon other draws.
    Reseed(u64),
    SwitchAlgorithm(AlgorithmSpec),
    StartFrom(Start),
    /// The same kind of start, with a fresh seed.
    StartAfresh(Start),
}

/// Where the values of an input come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputFill {
    Random,
    Lengths,
    Clean,
}

impl Edit {
    /// Works the edit out, and changes nothing.
    pub fn plan(self, workbench: &Workbench, host: &dyn Host) -> Result<EditResult> {
        let run = workbench.run();
        let act = |action| EditPlan::acting(vec![action], workbench);
        let in_place = |edited| EditPlan::in_place(edited, workbench);
        let restart_from =
            |start| EditPlan::restart(workbench.scenario().restarted_from(start).into());
        let plan = match self {
            Self::AddNode { at, neighbor } => add_node(at, neighbor, workbench)?,
            Self::RemoveNode(id) => act(Action::RemoveNode(id))?,
            Self::AddEdge(ends) => act(Action::AddEdge(ends))?,
            Self::RemoveEdge(ends) => act(Action::RemoveEdge(ends))?,
            Self::ToggleEdge(ends) => match edge_between(workbench.topology(), ends) {
                Some(_) => act(Action::RemoveEdge(ends))?,
                None => act(Action::AddEdge(ends))?,
            },
            Self::ToggleSelectedEdges => return toggle_selected_edges(workbench),
            Self::DeleteSelection => return delete_selection(workbench),
            Self::Set(id, patch) => act(Action::Set(id, patch))?,
            Self::SetInput(holder, name, datum) => {
                act(Action::SetInputs(holder, vec![(name, datum)]))?
            }
            Self::FillInput(input, fill) => in_place(match fill {
                InputFill::Random => run
                    .scenario()
                    .with_input_drawn(input.name(), host.fresh_seed())?,
                InputFill::Lengths => run.with_lengths_as(&input, workbench.positions())?,
                InputFill::Clean => run.scenario().with_input_cleared(&input)?,
            }),
            Self::Renumber { from, to } => match workbench.topology().slot(from) {
                Some(slot) if from != to => renumber(slot, to, workbench)?,
                _ => return Ok(EditResult::Nothing),
            },
            Self::KeepPositions => EditPlan::moving(run, workbench)?,
            Self::FollowPositions(true) => in_place(run.as_field(workbench.positions())?),
            Self::FollowPositions(false) => in_place(
                Scenario {
                    range: None,
                    ..workbench.scenario()
                }
                .into(),
            ),
            Self::SetRange(range) => in_place(run.with_range(range, workbench.positions())?),
            Self::MoveEvents { from, to } => {
                let to = to.map(|round| round.min(MAX_ROUND));
                in_place(run.scenario().reschedule(from, to)?)
            }
            Self::MoveToStart { round, with_faults } => {
                in_place(run.move_to_start(round, with_faults, workbench.positions())?)
            }
            Self::Caption(edit) => return Ok(edit.plan(workbench)),
            Self::Pin(name, value) => in_place(run.scenario().with_pin(&name, value)?),
            Self::Move(ids) => return move_nodes(&Selection::Nodes(ids), workbench),
            Self::MoveSelection => return move_nodes(workbench.selection(), workbench),
            Self::Pick(node, items) => {
                check_arrived(workbench)?;
                in_place(run.dictate_picks(node, items)?)
            }
            Self::Step(ids, picks) => {
                check_arrived(workbench)?;
                let movers = Selection::Nodes(ids).slots(workbench.topology());
                EditPlan::to(run.take_step(&movers, &picks)?, Change::Edited)
            }
            Self::StartAt(patches) => EditPlan::restart(run.start_at(&patches)?),
            Self::ForgetPicks => in_place(run.scenario().without_picks()?),
            Self::SetDaemon(_) if !run.model().has_daemon() => {
                bail!("these nodes wake by their clocks, and have no daemon")
            }
            Self::SetDaemon(daemon) => EditPlan::restart(workbench.scenario().with_daemon(daemon)),
            Self::Reseed(seed) => in_place(
                Scenario {
                    seed: Some(seed),
                    ..workbench.scenario()
                }
                .into(),
            ),
            Self::SwitchAlgorithm(spec) => {
                EditPlan::restart(workbench.scenario().with_algorithm(spec)?)
            }
            Self::StartFrom(start) => restart_from(start),
            Self::StartAfresh(kind) => {
                restart_from(Start::from_name(kind.name(), host.fresh_seed())?)
            }
        };
        Ok(plan.into())
    }
}

fn add_node(at: Point, neighbor: Option<Id>, workbench: &Workbench) -> Result<EditPlan> {
    let id = workbench.run().fresh_id()?;
    let vertex = Vertex {
        position: Some(at),
        ..Vertex::new(id)
    };
    let mut actions = vec![Action::AddNode(vertex, Patch::default())];
    let mut neighbors = workbench.run().within_range(at, workbench.positions());
    neighbors.extend(neighbor.filter(|it| !neighbors.contains(it)));
    actions.extend(
        neighbors
            .into_iter()
            .map(|neighbor| Action::AddEdge([neighbor, id])),
    );
    Ok(EditPlan::acting(actions, workbench)?.selecting(Selection::node(id)))
}

fn move_nodes(nodes: &Selection, workbench: &Workbench) -> Result<EditResult> {
    check_arrived(workbench)?;
    let movers = nodes.slots(workbench.topology());
    if movers.is_empty() && workbench.run().unit() == Unit::Step {
        return Ok(EditResult::Advise(
            "Select the enabled nodes that are to move first.",
        ));
    }
    let mut edited = workbench.run().choose(&movers)?;
    edited.scenario.selected = None;
    Ok(EditPlan {
        edited,
        change: Change::Edited,
        select: Some(Selection::NONE),
        focus: None,
        note: None,
    }
    .into())
}

fn toggle_selected_edges(workbench: &Workbench) -> Result<EditResult> {
    let slots = workbench.selected();
    let pairs = slots.windows(2);
    let path = pairs.map(|pair| [workbench.id(pair[0]), workbench.id(pair[1])]);
    let (present, missing): (Vec<_>, Vec<_>) =
        path.partition(|&ends| edge_between(workbench.topology(), ends).is_some());
    let actions: Vec<Action> = if missing.is_empty() {
        present.into_iter().map(Action::RemoveEdge).collect()
    } else {
        missing.into_iter().map(Action::AddEdge).collect()
    };
    if actions.is_empty() {
        return Ok(EditResult::Advise(
            "Select two or more nodes first: hold Shift to add to the selection.",
        ));
    }
    Ok(EditPlan::acting(actions, workbench)?.into())
}

fn delete_selection(workbench: &Workbench) -> Result<EditResult> {
    let actions: Vec<Action> = match *workbench.selection() {
        Selection::Edge(ends) => vec![Action::RemoveEdge(ends)],
        Selection::Nodes(_) => {
            let ids = workbench
                .selected()
                .into_iter()
                .map(|slot| workbench.id(slot));
            ids.map(Action::RemoveNode).collect()
        }
    };
    if actions.is_empty() {
        return Ok(EditResult::Nothing);
    }
    let plan = EditPlan::acting(actions, workbench)?;
    Ok(plan.selecting(Selection::NONE).into())
}

fn renumber(slot: Slot, id: Id, workbench: &Workbench) -> Result<EditPlan> {
    check_arrived(workbench)?;
    let edited = workbench.run().renumber(slot, id, workbench.positions())?;
    let round = workbench.round();
    // Neighbors that pointed to the old id are set to point to the new one.
    let note = (round > 0).then_some(EditNote::BecameEvent {
        round,
        sets_values: true,
    });
    Ok(EditPlan {
        note,
        select: Some(Selection::node(id)),
        ..EditPlan::in_place(edited, workbench)
    })
}
