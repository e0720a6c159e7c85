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
        let next = self.stage.apply(command, self.work.workbench_mut());
        if was_walking && next == Some(Edit::KeepPositions.into()) {
            let dropped = self.walk_on(true);
            self.walk = None;
            self.work.finish_typing();
            return dropped;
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
        let goes_on = |walk: &Walk| {
            walk.revision == workbench.revision() && walk.before.round() == workbench.round()
        };
        let before = match self.walk.take().filter(goes_on) {
            Some(walk) => walk.before,
            None => workbench.run().fork(),
        };
        let mut plan = Plan::moving(&before, workbench)?;
        plan.remark = plan.remark.filter(|_| is_dropped);
        self.take_plan(plan, Some(TextField::Position))?;
        let revision = self.workbench().revision();
        self.walk = Some(Walk { before, revision });
        Ok(())
    }
}
