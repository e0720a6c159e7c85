//! Opening the map, and what is done on it.

use crate::app::App;
use crate::app::map::MapCommand;
use crate::app::navigation::Screen;
use crate::error::{Result, bail};
use crate::lab::survey::{shadable_program, with_condition};
use crate::scenario::{MapView, Network};

impl App {
    /// Nothing unless the map is on screen.
    pub fn map_view(&self) -> Option<&MapView> {
        let has_stage = matches!(self.screen(), Screen::Explore | Screen::Write);
        self.workbench()
            .map_view()
            .filter(|_| has_stage && self.may_show_map())
    }

    /// It would give away a prediction, or the run that a student is to find.
    pub fn may_show_map(&self) -> bool {
        self.exercise()
            .is_none_or(|it| it.task.specification().is_some())
    }

    pub(super) fn use_map(&mut self, command: MapCommand) -> Result<()> {
        match command {
            MapCommand::Toggle if !self.may_show_map() => {
                bail!("The map would give this exercise away")
            }
            MapCommand::Toggle => {
                self.overlays.finish_menu();
                let view = self.workbench().map_view().is_none().then(MapView::default);
                self.document.workbench_mut().show_map(view);
            }
            MapCommand::Show(view) => {
                let is_known = self.map_view().is_some_and(|it| it.shade == view.shade);
                if !is_known && !view.shade.is_empty() {
                    let program = shadable_program(&self.workbench().run().scenario().algorithm);
                    let checked = program.and_then(|it| with_condition(&it, &view.shade));
                    checked.map_err(|error| error.at("Condition"))?;
                    self.overlays.finish_menu();
                }
                self.document.workbench_mut().show_map(Some(view));
            }
            MapCommand::Cancel => self.map.cancel(),
            MapCommand::Resume => self.map.resume(),
            MapCommand::Generate(recipe) => {
                let start = self.workbench().run().scenario().start;
                self.open_network(Network::Recipe(recipe), start)?;
            }
            MapCommand::Look(command) => {
                let next = self.map.look(command);
                self.dispatch_next(next)?;
            }
        }
        Ok(())
    }
}
