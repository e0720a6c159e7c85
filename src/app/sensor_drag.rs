//! Dragging a sensor: its edges come and go under the pointer, as events of the round on screen.

use super::App;
use super::editing::{Edit, EditPlan, check_arrived};
use super::stage::{Gesture, StageCommand};
use super::text_field::TextField;
use crate::engine::Run;
use crate::error::Result;

/// Each change of edges runs the scenario again, so a larger field is rewired when the sensor is dropped.
const MOST_NODES: usize = 3_000;

/// Each move edits the run as it was when this round's drag began, so an edge that came and went
/// leaves no trace.
pub struct SensorDrag {
    before: Run,
    /// The workbench's revision after the last move. Any other change begins the drag anew.
    revision: u64,
    /// The later events and choices that the drag has cost, which each move must say again.
    dropped: [usize; 2],
}

impl App {
    pub(super) fn is_dragging_sensor(&self) -> bool {
        let run = self.workbench().run();
        matches!(self.stage.gesture(), Some(Gesture::Move(_)))
            && run.scenario().range.is_some()
            && run.topology().node_count() <= MOST_NODES
    }

    pub(super) fn use_stage(&mut self, command: StageCommand) -> Result<()> {
        let was_dragging = self.is_dragging_sensor();
        self.sensor_drag.take_if(|_| !was_dragging);
        let next = self.stage.apply(command, self.document.workbench_mut());
        if was_dragging && next == Some(Edit::KeepPositions.into()) {
            let result = self.drag_sensor(true);
            self.document.finish_typing();
            return result;
        }
        let workbench = self.workbench();
        if was_dragging
            && check_arrived(workbench).is_ok()
            && !workbench.run().rewiring(workbench.positions())?.is_empty()
        {
            self.drag_sensor(false)?;
        }
        self.dispatch_next(next)
    }

    fn drag_sensor(&mut self, is_dropped: bool) -> Result<()> {
        let workbench = self.document.workbench();
        // Dropping later events may take away nodes that they added, and so shift the slots.
        let goes_on = |drag: &SensorDrag| {
            drag.revision == workbench.revision()
                && drag.before.round() == workbench.round()
                && drag.before.topology().slot_count() == workbench.topology().slot_count()
        };
        let [events, choices] = self
            .sensor_drag
            .as_ref()
            .map_or([0, 0], |drag| drag.dropped);
        let before = match self.sensor_drag.take().filter(goes_on) {
            Some(drag) => drag.before,
            None => workbench.run().fork(),
        };
        let mut plan = EditPlan::moving(&before, workbench)?;
        plan.note = plan.note.filter(|_| is_dropped);
        let edited = &mut plan.edited;
        edited.dropped = edited.dropped.max(events);
        edited.dropped_choices = edited.dropped_choices.max(choices);
        let dropped = [edited.dropped, edited.dropped_choices];
        self.take_plan(plan, Some(TextField::Position))?;
        let revision = self.workbench().revision();
        self.sensor_drag = Some(SensorDrag {
            before,
            revision,
            dropped,
        });
        Ok(())
    }
}
