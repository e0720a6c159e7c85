//! Turning events into part of the start.

use std::sync::Arc;

use super::Edited;
use crate::engine::Run;
use crate::error::Result;
use crate::network::Point;
use crate::scenario::{Action, Event, Scenario};

impl Run {
    /// Takes a round's changes to the network at round 0 instead, and perhaps its faults too.
    /// If they build on changes of earlier rounds, those go with them. All other events stay.
    pub(crate) fn move_to_start(
        &self,
        round: u64,
        with_faults: bool,
        positions: &[Point],
    ) -> Result<Edited> {
        let reshapes = |event: &Event| !matches!(event.action, Action::Set(..));
        let of_the_round = |event: &Event| event.round == round && (with_faults || reshapes(event));
        let or_earlier =
            |event: &Event| of_the_round(event) || (event.round < round && reshapes(event));
        self.take_at_start(&of_the_round, positions)
            .or_else(|_| self.take_at_start(&or_earlier, positions))
    }

    fn take_at_start(
        &self,
        is_moved: &dyn Fn(&Event) -> bool,
        positions: &[Point],
    ) -> Result<Edited> {
        let source = self.scenario();
        let in_order = source.event_order().into_iter();
        let later = in_order.filter(|&(round, _)| round > 0);
        let (moved, kept): (Vec<Event>, Vec<Event>) = later
            .map(|(_, index)| source.events[index].clone())
            .partition(is_moved);

        let mut start = self.fork();
        start.go_to(0);
        let actions = moved.into_iter().map(|event| event.action).collect();
        let scenario = Scenario {
            events: Arc::new(kept),
            schedule: source.schedule.clone(),
            ..start.act(actions, positions)?.scenario
        };
        scenario.repaired()
    }
}
