//! Dragging a sensor: its edges come and go under the pointer, as events of the round on screen.

use super::App;
use super::editing::{Edit, Plan, TextField, check_arrived};
use super::stage::{Gesture, StageCommand};
use crate::engine::Run;
use crate::error::Result;

/// Each change of edges runs the scenario again, so a larger field is rewired when the sensor is dropped.
const MOST_NODES: usize = 3_000;

/// Each move edits the run as it was when this round's walk began, so an edge that came and went
/// leaves no trace.
pub struct Walk {
    before: Run,
    /// The workbench's revision after the last move. Any other change begins the walk anew.
    revision: u64,
    /// The later events and choices that the drag has cost, which each move must say again.
    dropped: [usize; 2],
}

impl App {
    pub(super) fn is_walking(&self) -> bool {
        let run = self.workbench().run();
        matches!(self.stage.gesture(), Some(Gesture::Move(_)))
            && run.scenario().range.is_some()
            && run.topology().node_count() <= MOST_NODES
    }

    pub(super) fn use_stage(&mut self, command: StageCommand) -> Result<()> {
        let was_walking = self.is_walking();
        self.walk.take_if(|_| !was_walking);
        let next = self.stage.apply(command, self.work.workbench_mut());
        if was_walking && next == Some(Edit::KeepPositions.into()) {
            let result = self.walk_on(true);
            self.work.finish_typing();
            return result;
        }
        let workbench = self.workbench();
        if was_walking
            && check_arrived(workbench).is_ok()
            && !workbench.run().rewiring(workbench.positions())?.is_empty()
        {
            self.walk_on(false)?;
        }
        self.route_next(next)
    }

    fn walk_on(&mut self, is_dropped: bool) -> Result<()> {
        let workbench = self.work.workbench();
        // Dropping later events may take away nodes that they added, and so shift the slots.
        let goes_on = |walk: &Walk| {
            walk.revision == workbench.revision()
                && walk.before.round() == workbench.round()
                && walk.before.topology().slot_count() == workbench.topology().slot_count()
        };
        let [events, choices] = self.walk.as_ref().map_or([0, 0], |walk| walk.dropped);
        let before = match self.walk.take().filter(goes_on) {
            Some(walk) => walk.before,
            None => workbench.run().fork(),
        };
        let mut plan = Plan::moving(&before, workbench)?;
        plan.remark = plan.remark.filter(|_| is_dropped);
        let edited = &mut plan.edited;
        edited.dropped = edited.dropped.max(events);
        edited.dropped_choices = edited.dropped_choices.max(choices);
        let dropped = [edited.dropped, edited.dropped_choices];
        self.take_plan(plan, Some(TextField::Position))?;
        let revision = self.workbench().revision();
        self.walk = Some(Walk {
            before,
            revision,
            dropped,
        });
        Ok(())
    }
}
