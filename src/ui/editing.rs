//! The user's edits: each makes a new scenario, as one step of undo.

use super::app::App;
use super::browser;
use super::documents::Custody;
use super::storage::WorkId;
use crate::algorithms::Entry;
use crate::edit::{Edited, Fault};
use crate::engine::{Goal, Halt};
use crate::error::{Error, Result};
use crate::layout::SPACING;
use crate::library::example_for;
use crate::network::{Id, Point, Slot, Vertex};
use crate::numbers::{counted, grouped};
use crate::random::Random;
use crate::scenario::{Action, Patch, Scenario};

const REFUSED: &str = "Could not make this change";

impl App {
    /// Applies an edit, keeping the selection. Tells whether it was applied.
    pub fn commit(&mut self, edited: Result<Edited>) -> bool {
        let selection = self.bench.selection.clone();
        let custody = match self.documents.custody {
            Custody::Own(id) => Custody::Own(id),
            _ => Custody::Own(WorkId::fresh()),
        };
        let applied = edited.and_then(|edited| {
            self.replace(&edited.scenario, custody)
                .map(|()| edited.dropped)
        });
        let Some(dropped) = self.attempt(REFUSED, applied) else {
            return false;
        };
        self.bench.selection = selection;
        if dropped > 0 {
            self.offer(
                format!(
                    "The run forks here: {} dropped.",
                    counted(dropped as u64, "later event")
                ),
                "Bring back",
                App::undo,
            );
        }
        true
    }

    /// Applies an edit that leaves the run at the round on screen, and playing if it was.
    pub fn amend(&mut self, change: impl FnOnce(&Scenario) -> Result<Edited>) -> bool {
        let edited = change(&self.scenario());
        self.commit_in_place(edited)
    }

    fn commit_in_place(&mut self, edited: Result<Edited>) -> bool {
        let (round, playing) = (self.round(), self.player.is_playing());
        let applied = self.commit(edited.map(|edited| Edited {
            scenario: Scenario {
                round,
                ..edited.scenario
            },
            ..edited
        }));
        if applied && playing {
            self.pursue(browser::now() + 50.0);
            if !self.player.is_busy() {
                self.toggle_play();
            }
        }
        applied
    }

    /// An edit belongs to the round on screen, so it waits until the run is there.
    fn arrived(&self) -> Result<()> {
        let late = self
            .player
            .destination()
            .filter(|&round| round != self.bench.run.round());
        late.map_or(Ok(()), |round| {
            Err(Error::new(format!(
                "the run is still on its way to round {}",
                grouped(round)
            )))
        })
    }

    pub fn act(&mut self, actions: Vec<Action>) -> bool {
        let edited = self
            .arrived()
            .and_then(|()| self.bench.run.act(actions, self.bench.positions()));
        self.commit_in_place(edited)
    }

    /// Adds a node, joined to `neighbor` if there is one, and selects it.
    pub fn add_node(&mut self, at: Point, neighbor: Option<Id>) {
        let Some(id) = self.attempt(REFUSED, self.bench.run.fresh_id()) else {
            return;
        };
        let vertex = Vertex {
            position: Some(self.snapped(at)),
            ..Vertex::new(id)
        };
        let edge = neighbor.map(|neighbor| Action::AddEdge([neighbor, id]));
        if self.act(
            [Action::AddNode(vertex, Patch::default())]
                .into_iter()
                .chain(edge)
                .collect(),
        ) {
            self.bench.select(vec![id]);
        }
    }

    /// Adds a node in the first free place around the selected one.
    pub fn add_node_nearby(&mut self, joined: bool) {
        let (bench, spacing) = (&self.bench, self.stage.camera.spacing);
        let anchor = bench.inspected();
        let center = bench.positions()[anchor
            .or(bench.run.topology().nodes().next_back())
            .unwrap_or(0) as usize];
        let directions = [
            (1.0, 0.0),
            (0.5, 0.87),
            (0.5, -0.87),
            (-1.0, 0.0),
            (-0.5, 0.87),
            (-0.5, -0.87),
        ];
        let mut places = (1..1_000).flat_map(|ring| {
            directions.map(|(x, y)| center + Point::new(x, y) * (1.1 * spacing * f64::from(ring)))
        });
        let free = places
            .find(|&place| bench.node_at(place, 0.9 * spacing).is_none())
            .unwrap_or(center);
        self.add_node(
            free,
            anchor.filter(|_| joined).map(|slot| self.bench.id(slot)),
        );
        self.stage.keep_in_view();
    }

    /// Whole numbers keep links short, wherever the units are fine enough for them.
    pub fn snapped(&self, at: Point) -> Point {
        if self.stage.camera.spacing < SPACING / 5.0 {
            at
        } else {
            Point::new(at.x.round() + 0.0, at.y.round() + 0.0)
        }
    }

    /// Joins the selected nodes in a path, in the order chosen; if they all are joined, parts them.
    pub fn toggle_edges(&mut self) {
        let (slots, topology) = (self.bench.selected(), self.bench.run.topology());
        let pairs = || {
            slots.windows(2).map(|pair| {
                (
                    topology.are_adjacent(pair[0], pair[1]),
                    [pair[0], pair[1]].map(|s| topology.id(s)),
                )
            })
        };
        let mut actions: Vec<_> = pairs()
            .filter(|pair| !pair.0)
            .map(|pair| Action::AddEdge(pair.1))
            .collect();
        if actions.is_empty() {
            actions.extend(pairs().map(|pair| Action::RemoveEdge(pair.1)));
        }
        match actions.is_empty() {
            true => {
                self.notify("Select two or more nodes first: hold Shift to add to the selection.")
            }
            false => _ = self.act(actions),
        }
    }

    pub fn delete_selection(&mut self) {
        let actions: Vec<_> = match self.bench.selection.edge {
            Some(edge) => vec![Action::RemoveEdge(edge)],
            None => self
                .bench
                .selected()
                .into_iter()
                .map(|slot| Action::RemoveNode(self.bench.id(slot)))
                .collect(),
        };
        if !actions.is_empty() && self.act(actions) {
            self.bench.select(Vec::new());
        }
    }

    /// Writes the positions on screen into the scenario.
    pub fn commit_positions(&mut self) {
        self.commit_in_place(Ok(self.bench.run.placed_at(self.bench.positions()).into()));
    }

    pub fn lay_out(&mut self, deadline: f64) {
        let Some(tidied) = self.bench.place_until(deadline) else {
            return;
        };
        if tidied {
            self.commit_positions();
        }
        if tidied {
            self.stage.refit()
        } else {
            self.stage.keep_in_view()
        }
    }

    pub fn tidy(&mut self) {
        self.bench.tidy();
        self.close_menu();
    }

    pub fn rename(&mut self, slot: Slot, name: &str) {
        let label = Some(name.trim()).filter(|name| !name.is_empty());
        let renamed = self.bench.run.restyle(&|other, vertex| {
            if other == slot {
                vertex.label = label.map(Into::into);
            }
        });
        self.commit_in_place(Ok(renamed.into()));
    }

    pub fn renumber(&mut self, slot: Slot, id: Id) {
        let edited = self
            .arrived()
            .and_then(|()| self.bench.run.renumber(slot, id, self.bench.positions()));
        if self.commit_in_place(edited) {
            self.bench.select(vec![id]);
        }
    }

    /// Strikes now, or at the round that the fault menu names.
    pub fn inject(&mut self, fault: &Fault) {
        let mut random = Random::new(browser::fresh_seed());
        self.close_menu();
        let Some(round) = self
            .fault_form
            .round
            .take()
            .filter(|&round| round > self.round())
        else {
            self.act(fault.actions(&self.bench.run, &mut random));
            return;
        };
        let mut ahead = self.bench.run.fork();
        if ahead.pursue(Goal::Round(round), 50_000_000) != Halt::Reached {
            return self.complain(format!(
                "{REFUSED}: round {} is too much work away; run closer to it first",
                grouped(round)
            ));
        }
        if self.amend(|scenario| scenario.schedule(round, fault.actions(&ahead, &mut random))) {
            self.notify(format!(
                "The fault will strike in round {}.",
                grouped(round)
            ));
        }
    }

    /// Corrupts the selection, or with none, one random node.
    pub fn corrupt_selection(&mut self) {
        let slots = self.bench.selected();
        self.inject(&if slots.is_empty() {
            Fault::RandomNodes(1)
        } else {
            Fault::Nodes(slots)
        });
    }

    pub fn switch_algorithm(&mut self, algorithm: Entry) {
        if self.commit(self.scenario().with_algorithm(algorithm)) {
            self.timeline.reset();
            self.script = None;
        }
    }

    pub fn open_own_example(&mut self) {
        example_for(self.bench.run.scenario().algorithm)
            .into_iter()
            .for_each(|example| self.borrow(example.scenario()));
    }
}
