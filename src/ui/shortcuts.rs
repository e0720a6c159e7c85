//! The keyboard. One table gives both the behavior and the help.

use web_sys::KeyboardEvent;

use super::app::{App, Dialog, Message, Screen};
use super::listeners::target_is;
use super::stage::{Arrow, Tool};
use crate::network::Point;

pub struct Shortcut {
    /// As `KeyboardEvent.key` names them, in lower case, after `ctrl+` and `shift+`.
    keys: &'static [&'static str],
    pub shown: &'static str,
    pub meaning: &'static str,
    act: fn(&mut App),
}

const fn key(
    keys: &'static [&'static str],
    shown: &'static str,
    meaning: &'static str,
    act: fn(&mut App),
) -> Shortcut {
    Shortcut {
        keys,
        shown,
        meaning,
        act,
    }
}

pub const RUN: &[Shortcut] = &[
    key(&[" "], "Space", "Play or pause", App::toggle_play),
    key(&["arrowright", "."], "Right", "Next round", App::next_round),
    key(&["arrowleft", ","], "Left", "Back one round", App::back),
    key(
        &["shift+arrowright", "w"],
        "Shift+Right",
        "Next wake-up",
        App::next_wake,
    ),
    key(
        &["shift+arrowleft"],
        "Shift+Left",
        "Previous wake-up",
        App::previous_wake,
    ),
    key(&["c"], "C", "Next change", App::next_change),
    key(
        &["end", "l"],
        "End",
        "Run to legitimate",
        App::run_to_legitimate,
    ),
    key(&["home", "r"], "Home", "Restart", App::restart),
    key(
        &["pagedown"],
        "Page Down",
        "Next caption, or next wake-up",
        |app| app.click_through(true),
    ),
    key(
        &["pageup"],
        "Page Up",
        "Previous caption or wake-up",
        |app| app.click_through(false),
    ),
];

pub const VIEW: &[Shortcut] = &[
    key(
        &["g"],
        "G",
        "Go to the graph: arrows then select nodes",
        |app| app.enter_graph(),
    ),
    key(&["]"], "]", "Select the next node", |app| {
        app.select_in_order(true)
    }),
    key(&["["], "[", "Select the previous node", |app| {
        app.select_in_order(false)
    }),
    key(&["+", "="], "+", "Zoom in", |app| app.stage.zoom(1.4)),
    key(&["-"], "−", "Zoom out", |app| app.stage.zoom(1.0 / 1.4)),
    key(&["0"], "0", "Fit the graph", |app| app.stage.refit()),
    key(&["h"], "H", "Heat map of wake-ups", |app| {
        app.stage.heat ^= true
    }),
    key(&["p"], "P", "Present", |app| app.present(!app.presenting)),
    key(&["?"], "?", "This help", |app| {
        app.open_dialog(Dialog::Help)
    }),
];

pub const EDIT: &[Shortcut] = &[
    key(
        &["n"],
        "N",
        "Add a node, joined to the selected one",
        |app| app.add_node_nearby(true),
    ),
    key(&["shift+n"], "Shift+N", "Add a node on its own", |app| {
        app.add_node_nearby(false)
    }),
    key(
        &["e"],
        "E",
        "Join or part the selected nodes",
        App::toggle_edges,
    ),
    key(
        &["delete", "backspace"],
        "Delete",
        "Delete the selection",
        App::delete_selection,
    ),
    key(
        &["f2"],
        "F2",
        "Rename the node, or set its variables",
        App::edit_inspected,
    ),
    key(
        &["f"],
        "F",
        "Corrupt the selection, or one node",
        App::corrupt_selection,
    ),
    key(
        &["shift+f"],
        "Shift+F",
        "Force a conflict on an edge",
        App::force_conflict,
    ),
    key(&["ctrl+a"], "Ctrl+A", "Select all nodes", |app| {
        app.bench.select(
            app.bench
                .run
                .topology()
                .nodes()
                .map(|slot| app.bench.id(slot))
                .collect(),
        );
    }),
    key(&["t"], "T", "Tidy the layout", App::tidy),
    key(&["ctrl+z"], "Ctrl+Z", "Undo", App::undo),
    key(
        &["ctrl+shift+z", "ctrl+y"],
        "Ctrl+Shift+Z",
        "Redo",
        App::redo,
    ),
    key(&["v"], "V", "Select tool", |app| {
        app.choose_tool(Tool::Select)
    }),
    key(&["b"], "B", "Several tool", |app| {
        app.choose_tool(Tool::Several)
    }),
    key(&["d"], "D", "Draw tool", |app| app.choose_tool(Tool::Draw)),
    key(&["x"], "X", "Erase tool", |app| {
        app.choose_tool(Tool::Erase)
    }),
    key(
        &["ctrl+s"],
        "Ctrl+S",
        "Save the scenario as a file",
        App::save_file,
    ),
];

/// What a key press asks for, unless the focused control has a use for it.
pub fn interpret(event: &KeyboardEvent) -> Option<Message> {
    let key = event.key().to_ascii_lowercase();
    if target_is(event, "dialog") {
        return None;
    }
    let typing = target_is(event, "input:not([type=checkbox]), textarea, select");
    if key == "escape" && typing && !target_is(event, ".popover") {
        // Out of the field, to where the shortcuts work.
        return Some(Message::change(|app| app.focus = Some("graph")));
    }
    if key == "escape" {
        return Some(Message::change(App::escape));
    }
    let is_arrow = key.starts_with("arrow");
    let taken = typing && !(key.starts_with("page") && target_is(event, ".transport"))
        || key == " " && target_is(event, "button, a, input")
        || (is_arrow || ["home", "end", "delete", "backspace"].contains(&key.as_str()))
            && target_is(event, "[role=tab], .marker")
        || (key.starts_with("page") || ["home", "end"].contains(&key.as_str()))
            && target_is(event, ".scroll");
    if taken || super::browser::element("graph").is_none() && key != "?" {
        return None;
    }
    if is_arrow && target_is(event, "#graph.navigating") {
        event.prevent_default();
        let arrow = if event.alt_key() {
            Arrow::Move
        } else if event.shift_key() {
            Arrow::Extend
        } else {
            Arrow::Select
        };
        let axis = |less, more| f64::from(i8::from(key == more) - i8::from(key == less));
        let direction = Point::new(
            axis("arrowleft", "arrowright"),
            axis("arrowup", "arrowdown"),
        );
        return Some(Message::change(move |app| {
            app.press_arrow(arrow, direction)
        }));
    }
    // Shift is already part of a key such as "?".
    let shift = event.shift_key() && key.starts_with(|c: char| c.is_ascii_alphabetic());
    let name = format!(
        "{}{}{key}",
        if event.ctrl_key() || event.meta_key() {
            "ctrl+"
        } else {
            ""
        },
        if shift { "shift+" } else { "" }
    );
    let groups: &[_] = if target_is(event, "body:has(.embedded)") {
        &[RUN]
    } else {
        &[RUN, VIEW, EDIT]
    };
    let shortcut = groups
        .iter()
        .copied()
        .flatten()
        .find(|shortcut| shortcut.keys.contains(&name.as_str()) && !event.alt_key())?;
    event.prevent_default();
    Some(Message::change(shortcut.act))
}

impl App {
    /// Backs out of one thing at a time.
    fn escape(&mut self) {
        if self.tooltip.take().is_some() {
            return;
        }
        if self.menu.is_some() {
            self.close_menu();
        } else if self.presenting {
            self.present(false);
        } else if self.screen == Screen::Explore {
            self.player.pause();
            self.bench.select(Vec::new());
            self.choose_tool(Tool::Select);
            self.stage.navigating = false;
        }
    }
}
