//! The run on the Explore screen, with its player, positions and selection.

use super::arrangement::{Arrangement, LayoutPurpose};
use super::selection::Selection;
use crate::app::page_limits::{check_counts, check_size};
use crate::app::player::{Control, Pace, Player, Stopped, Tour};
use crate::app::storage::ViewState;
use crate::app::{Deadline, Host};
use crate::engine::Run;
use crate::error::Result;
use crate::network::{Id, Point, Slot, Topology};
use crate::scenario::{MapView, Scenario};
use crate::scene::{Marks, Placement};

/// A layout of up to so many nodes is worth a short wait, so that it is never seen unfinished.
const SMALL_LAYOUT: usize = 2_000;
const LAYOUT_WAIT_MS: f64 = 60.0;

/// One scenario on screen. An edit makes a new workbench.
pub struct Workbench {
    run: Run,
    /// Always those of the run's round.
    marks: Marks,
    player: Player,
    arrangement: Arrangement,
    selection: Selection,
    map: Option<MapView>,
    revision: u64,
}

impl Workbench {
    /// Heads for the scenario's opening round. `previous` lends its pace, and perhaps its layout.
    pub(super) fn new(
        scenario: &Scenario,
        previous: Option<&Self>,
        host: &dyn Host,
    ) -> Result<Self> {
        check_size(scenario)?;
        let run = Run::new(scenario)?;
        check_counts(run.topology().node_count(), run.topology().edge_count())?;

        let mut arrangement = Arrangement::new(&run, known_positions(&run, previous));
        let is_small = arrangement.positions().len() <= SMALL_LAYOUT;
        let wait = if is_small { LAYOUT_WAIT_MS } else { 0.0 };
        arrangement.work(Deadline::after(wait, host));

        let pace = previous.map_or(Pace::default(), |old| old.player.pace());
        Ok(Self {
            marks: Marks::of(&run),
            player: Player::heading_for(scenario.round, pace, &run),
            run,
            arrangement,
            selection: Selection::Nodes(scenario.selected.into_iter().collect()),
            map: scenario.map.clone(),
            revision: previous.map_or(0, |old| old.revision + 1),
        })
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    pub fn topology(&self) -> &Topology {
        self.run.topology()
    }

    /// The number of nodes and edges.
    pub fn size(&self) -> usize {
        self.topology().node_count() + self.topology().edge_count()
    }

    pub fn marks(&self) -> &Marks {
        &self.marks
    }

    pub fn player(&self) -> &Player {
        &self.player
    }

    /// Counts the scenarios shown, so that what was derived from one knows when it is stale.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The round on screen, or the one about to be.
    pub fn round(&self) -> u64 {
        self.player.round(&self.run)
    }

    pub fn view(&self) -> ViewState {
        ViewState {
            round: self.round(),
            selected: self.selection.ids().last().copied(),
            map: self.map.clone(),
        }
    }

    /// The scenario, set to open as it is shown.
    pub fn scenario(&self) -> Scenario {
        self.view().onto(self.run.scenario().clone())
    }

    pub fn control(&mut self, control: Control) {
        self.player.apply(control, &mut self.run);
        self.marks.refresh(&self.run);
    }

    /// Plays on to a later round, in a few seconds.
    pub fn tour_to(&mut self, round: u64) {
        self.player.begin_tour(Tour::plan(&self.run, round));
    }

    pub(super) fn play_on_arrival(&mut self) {
        self.player.play_on_arrival();
    }

    /// Plays or seeks until the deadline.
    pub fn advance(&mut self, reduced_motion: bool, deadline: Deadline) -> Option<Stopped> {
        let stopped = self.player.work(&mut self.run, reduced_motion, deadline);
        self.marks.refresh(&self.run);
        stopped
    }

    pub fn arrangement(&self) -> &Arrangement {
        &self.arrangement
    }

    /// By slot.
    pub fn positions(&self) -> &[Point] {
        self.arrangement.positions()
    }

    /// Changes whenever any position may have.
    pub fn positions_revision(&self) -> [u64; 2] {
        [self.revision, self.arrangement.moves()]
    }

    /// Moves a node on screen only, until an edit writes the positions down.
    pub fn move_node(&mut self, slot: Slot, to: Point) {
        self.arrangement.move_node(slot, to);
    }

    pub fn tidy(&mut self) {
        self.arrangement.tidy(&self.run);
    }

    pub fn cancel_layout(&mut self) {
        self.arrangement.cancel_layout();
    }

    /// Works on the layout. When it ends, tells what it was for.
    pub fn lay_out(&mut self, deadline: Deadline) -> Option<LayoutPurpose> {
        self.arrangement.work(deadline)
    }

    pub fn is_busy(&self) -> bool {
        self.player.is_busy() || self.arrangement.progress().is_some()
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    pub fn select(&mut self, selection: Selection) {
        self.selection = selection;
    }

    /// Nothing while the map is closed.
    pub fn map_view(&self) -> Option<&MapView> {
        self.map.as_ref()
    }

    pub fn show_map(&mut self, view: Option<MapView>) {
        self.map = view;
    }

    /// The selected nodes that are present.
    pub fn selected(&self) -> Vec<Slot> {
        self.selection.slots(self.topology())
    }

    pub fn inspected(&self) -> Option<Slot> {
        self.selection.inspected(self.topology())
    }

    pub fn id(&self, slot: Slot) -> Id {
        self.topology().id(slot)
    }
}

/// The scenario's own positions, or those of a finished layout of the same network.
fn known_positions(run: &Run, previous: Option<&Workbench>) -> Vec<Option<Point>> {
    let mut known = Placement::given(run);
    if let Some(old) = previous
        && old.arrangement.progress().is_none()
        && old.run.scenario().network == run.scenario().network
    {
        for slot in run.initial_topology().nodes() {
            let old_slot = old.topology().reserved_slot(run.topology().id(slot));
            known[slot as usize] = old_slot.map(|slot| old.positions()[slot as usize]);
        }
    }
    known
}
