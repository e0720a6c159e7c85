//! The buttons on the welcome's card.

use crate::app::editing::{FaultCommand, FaultKind};
use crate::app::player::Control;
use crate::app::welcome::WelcomeCommand;
use crate::app::{App, Open};
use crate::engine::{Goal, Halt};
use crate::error::Result;
use crate::library::lessons;
use crate::scenario::course::Item;

/// Far more steps than the first example ever needs.
const LOOKAHEAD: u64 = 1_000_000;

impl App {
    pub(super) fn use_welcome(&mut self, command: WelcomeCommand) -> Result<()> {
        match command {
            WelcomeCommand::Watch => self.watch_repair(),
            WelcomeCommand::Break => {
                self.control(Control::Stop);
                self.fault(FaultCommand::Strike(FaultKind::Everything))?;
                self.catch_up();
                self.watch_repair();
            }
            WelcomeCommand::TakeLesson => {
                self.welcome.end_for_good();
                self.open(Open::Item(Item::Lesson(lessons()[0].name.into())))?;
            }
            WelcomeCommand::Dismiss => self.welcome.end_for_good(),
        }
        Ok(())
    }

    /// A second press skips to the end, as in a lesson.
    fn watch_repair(&mut self) {
        if let Some(end) = self.workbench().player().tour_end() {
            return self.control(Control::GoTo(end));
        }
        let mut scout = self.workbench().run().fork();
        if scout.pursue(Goal::LegitimateFrom(scout.round()), LOOKAHEAD) == Halt::Reached {
            self.tour_to(scout.round());
        }
    }
}
