//! What lies over the page: a menu, a dialog, or the definition of a term.

use super::effect::{Effect, Focus, Outbox};
use super::menu::Menu;
use crate::network::Point;

/// A modal window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Examples,
    Algorithms,
    SavedWork,
    Share,
    HandIn,
    /// For the part of the course with this index.
    HandInPart(usize),
    MakeExercise,
    Export,
    Import,
    Help,
}

/// A tooltip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Definition {
    pub text: &'static str,
    /// The middles of the term's top and bottom edges, in the window.
    pub top: Point,
    pub bottom: Point,
}

/// At most one of each is open, and never a menu under a dialog.
pub struct Overlays {
    outbox: Outbox,
    menu: Option<Menu>,
    dialog: Option<Dialog>,
    definition: Option<Definition>,
}

impl Overlays {
    pub fn new(outbox: Outbox) -> Self {
        Self {
            outbox,
            menu: None,
            dialog: None,
            definition: None,
        }
    }

    pub fn menu(&self) -> Option<Menu> {
        self.menu
    }

    pub fn dialog(&self) -> Option<Dialog> {
        self.dialog
    }

    pub fn definition(&self) -> Option<Definition> {
        self.definition
    }

    pub fn toggle_menu(&mut self, menu: Menu) {
        self.menu = (self.menu != Some(menu)).then_some(menu);
    }

    /// Closes the menu, and leaves the focus where it has gone.
    pub fn abandon_menu(&mut self) {
        self.menu = None;
    }

    /// Closes the menu, and hands the focus back to its button.
    pub fn finish_menu(&mut self) {
        if let Some(menu) = self.menu.take() {
            self.outbox.send(Effect::Focus(Focus::MenuButton(menu)));
        }
    }

    pub fn open_dialog(&mut self, dialog: Dialog) {
        self.finish_menu();
        self.dialog = Some(dialog);
    }

    pub fn close_dialog(&mut self) {
        self.dialog = None;
    }

    pub fn define(&mut self, definition: Option<Definition>) {
        self.definition = definition;
    }

    pub fn close_all(&mut self) {
        self.finish_menu();
        self.dialog = None;
        self.definition = None;
    }

    /// Closes the definition, or else the menu. Tells whether either was open.
    pub fn escape(&mut self) -> bool {
        let had_menu = self.menu.is_some();
        if self.definition.take().is_some() {
            return true;
        }
        self.finish_menu();
        had_menu
    }
}
