//! The keyboard. One table gives both the behavior and the help.

use super::Command;
use super::editing::{Edit, FaultCommand, FaultKind};
use super::lesson::LessonCommand;
use super::map::{LookCommand, MapCommand};
use super::overlays::Dialog;
use super::player::{Control, SeekTarget};
use super::stage::{Arrow, StageCommand, Tool};
use crate::network::Point;

/// A key going down, as the browser reports it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct KeyPress {
    /// What the key means in the user's layout: `n`, `т` or `ArrowLeft`.
    pub key: String,
    /// Where the key is, by its name on a US keyboard: `KeyN`.
    pub code: String,
    /// Ctrl, or a Mac's Command.
    pub ctrl: bool,
    pub shift: bool,
    pub alt: bool,
    /// An input method is using the key.
    pub composing: bool,
    pub on: Focused,
}

/// The kind of element that has the focus. Each has its own use for some keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Focused {
    #[default]
    Nothing,
    Dialog,
    Field,
    FieldInMenu,
    /// A field among the run controls, where a clicker still works.
    FieldInTransport,
    Button,
    /// A button in a part that scrolls.
    ButtonInPanel,
    /// A tab, a divider or an event's marker.
    Movable,
    Panel,
    Graph,
    Map,
}

/// The shortcuts that make sense on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Everything,
    /// The run controls, as in an embedded page.
    RunOnly,
    RunAndHelp,
    HelpOnly,
}

/// A row of the table.
pub struct Shortcut {
    /// In lower case, after `ctrl+` and `shift+`.
    keys: &'static [&'static str],
    pub shown: &'static str,
    pub meaning: &'static str,
    command: Command,
}

macro_rules! shortcuts {
    ($($keys:expr, $shown:literal, $meaning:literal => $command:expr;)*) => {
        &[$(Shortcut { keys: &$keys, shown: $shown, meaning: $meaning, command: $command }),*]
    };
}

const fn seek(target: SeekTarget) -> Command {
    Command::Run(Control::Seek(target))
}

const fn tool(tool: Tool) -> Command {
    Command::Stage(StageCommand::ChooseTool(tool))
}

const fn strike(kind: FaultKind) -> Command {
    Command::Fault(FaultCommand::Strike(kind))
}

/// Moving through time.
pub const RUN: &[Shortcut] = shortcuts! {
    [" "], "Space", "Play or pause" => Command::Run(Control::TogglePlay);
    ["arrowright", "."], "Right", "Next round or step" => Command::Run(Control::NextRound);
    ["arrowleft", ","], "Left", "Back one round or step" => Command::Run(Control::Back);
    ["shift+arrowright", "w"], "Shift+Right", "Next wake-up or move" => seek(SeekTarget::NextWake);
    ["shift+arrowleft"], "Shift+Left", "Previous wake-up or move" => seek(SeekTarget::PreviousWake);
    ["c"], "C", "Next change" => seek(SeekTarget::NextChange);
    ["end", "l"], "End", "Run to legitimate" => seek(SeekTarget::Legitimate);
    ["home", "r"], "Home", "Restart" => Command::Run(Control::RESTART);
    ["pagedown"], "Page Down", "Next caption, or next wake-up"
        => Command::Lesson(LessonCommand::ClickForward);
    ["pageup"], "Page Up", "Previous caption or wake-up"
        => Command::Lesson(LessonCommand::ClickBack);
};

/// Looking, with no change to the scenario.
pub const LOOK: &[Shortcut] = shortcuts! {
    ["g"], "G", "Go to the graph: arrows then select nodes" => Command::Stage(StageCommand::Enter);
    ["]"], "]", "Select the next node" => Command::Stage(StageCommand::SelectNext);
    ["["], "[", "Select the previous node" => Command::Stage(StageCommand::SelectPrevious);
    ["+", "="], "+", "Zoom in" => Command::Stage(StageCommand::ZoomIn);
    ["-"], "−", "Zoom out" => Command::Stage(StageCommand::ZoomOut);
    ["0"], "0", "Fit the graph" => Command::Stage(StageCommand::Fit);
    ["h"], "H", "Heat map of wake-ups or moves" => Command::Stage(StageCommand::ToggleHeat);
    ["a"], "A", "Map of all configurations" => Command::Map(MapCommand::Toggle);
    ["p"], "P", "Present" => Command::TogglePresenting;
    ["?"], "?", "This help" => HELP;
};

const HELP: Command = Command::OpenDialog(Dialog::Help);

/// Changing the scenario.
pub const EDIT: &[Shortcut] = shortcuts! {
    ["n"], "N", "Add a node, joined to the selected one"
        => Command::Stage(StageCommand::AddNodeNearby { joined: true });
    ["shift+n"], "Shift+N", "Add a node on its own"
        => Command::Stage(StageCommand::AddNodeNearby { joined: false });
    ["e"], "E", "Join or part the selected nodes" => Command::Edit(Edit::ToggleSelectedEdges);
    ["delete", "backspace"], "Delete", "Delete the selection"
        => Command::Edit(Edit::DeleteSelection);
    ["f2"], "F2", "Rename the node, or set its variables" => Command::EditNode;
    ["f"], "F", "Corrupt the selection, or one node" => strike(FaultKind::Selection);
    ["shift+f"], "Shift+F", "Force a conflict on an edge" => strike(FaultKind::Conflict);
    ["m"], "M", "As the daemon, move the selected nodes" => Command::Edit(Edit::MoveSelection);
    ["ctrl+a"], "Ctrl+A", "Select all nodes" => Command::Stage(StageCommand::SelectAll);
    ["t"], "T", "Tidy the layout" => Command::Tidy;
    ["ctrl+z"], "Ctrl+Z", "Undo" => Command::Undo;
    ["ctrl+shift+z", "ctrl+y"], "Ctrl+Shift+Z", "Redo" => Command::Redo;
    ["v"], "V", "Select tool" => tool(Tool::Select);
    ["b"], "B", "Several tool" => tool(Tool::Several);
    ["d"], "D", "Draw tool" => tool(Tool::Draw);
    ["x"], "X", "Erase tool" => tool(Tool::Erase);
    ["ctrl+s"], "Ctrl+S", "Save the scenario as a file" => Command::SaveFile;
};

/// For the help: what [`KeyPress::command`] makes of the keys while the keyboard is on the graph.
pub const ON_THE_GRAPH: [(&str, &str); 4] = [
    ("Arrows", "Select the node in that direction"),
    ("Shift+Arrows", "Add it to the selection"),
    ("Alt+Arrows", "Move the selection"),
    ("Esc", "Let go of the selection and the graph"),
];

/// The same for the map, which Tab leads to.
pub const ON_THE_MAP: [(&str, &str); 2] = [
    ("Arrows", "Point at the configuration in that direction"),
    ("Enter", "Start there"),
];

impl KeyPress {
    /// What the key asks for, unless the focused element has a use for it.
    pub fn command(&self, scope: Scope, navigating: bool) -> Option<Command> {
        if self.composing || self.on == Focused::Dialog {
            return None;
        }
        let key = self.plain_key();
        if key == "escape" {
            return Some(match self.on {
                Focused::Field | Focused::FieldInTransport => Command::LeaveField,
                _ => Command::Escape,
            });
        }
        if self.on.uses(&key) {
            return None;
        }
        if self.on == Focused::Graph
            && navigating
            && let Some(direction) = direction_of(&key)
        {
            return Some(StageCommand::Arrow(self.arrow(), direction).into());
        }
        if let Some(command) = on_the_map(&key).filter(|_| self.on == Focused::Map && !self.ctrl) {
            return Some(MapCommand::Look(command).into());
        }
        let name = self.name(&key)?;
        let mut table = RUN.iter().chain(LOOK).chain(EDIT);
        let shortcut = table.find(|shortcut| shortcut.keys.contains(&name.as_str()))?;
        Some(shortcut.command.clone()).filter(|command| scope.allows(command))
    }

    /// The key in lower case. One outside ASCII stands for the US key in the same place.
    fn plain_key(&self) -> String {
        let is_foreign = !self.key.is_ascii() || matches!(&*self.key, "Process" | "Unidentified");
        match us_key(&self.code, self.shift) {
            Some(key) if is_foreign && !self.alt => key.into(),
            _ => self.key.to_ascii_lowercase(),
        }
    }

    /// As the table spells it.
    fn name(&self, key: &str) -> Option<String> {
        // Shift is already part of a sign such as "?". So is AltGr, which shows as Ctrl and Alt.
        let is_sign = key.len() == 1 && key.starts_with(|c: char| c.is_ascii_punctuation());
        if self.alt {
            return (is_sign && us_key(&self.code, self.shift) != key.chars().next())
                .then(|| key.into());
        }
        let is_shifted = self.shift && key.starts_with(|c: char| c.is_ascii_alphabetic());
        let ctrl = if self.ctrl { "ctrl+" } else { "" };
        let shift = if is_shifted { "shift+" } else { "" };
        Some(format!("{ctrl}{shift}{key}"))
    }

    fn arrow(&self) -> Arrow {
        if self.alt {
            Arrow::Move
        } else if self.shift {
            Arrow::Extend
        } else {
            Arrow::Select
        }
    }
}

/// What the key in this place types on a US keyboard, as far as the shortcuts care.
fn us_key(code: &str, shift: bool) -> Option<char> {
    if let Some(sign) = code.strip_prefix("Key").or(code.strip_prefix("Digit")) {
        return sign.chars().next().map(|c| c.to_ascii_lowercase());
    }
    match code {
        "BracketLeft" => Some('['),
        "BracketRight" => Some(']'),
        "Comma" => Some(','),
        "Period" => Some('.'),
        "Minus" => Some('-'),
        "Equal" => Some('='),
        "Slash" if shift => Some('?'),
        "Space" => Some(' '),
        _ => None,
    }
}

fn on_the_map(key: &str) -> Option<LookCommand> {
    Some(match key {
        "enter" => LookCommand::Press,
        "+" | "=" => LookCommand::ZoomIn,
        "-" => LookCommand::ZoomOut,
        "0" => LookCommand::Fit,
        _ => LookCommand::Walk(direction_of(key)?),
    })
}

fn direction_of(key: &str) -> Option<Point> {
    match key {
        "arrowleft" => Some(Point::new(-1.0, 0.0)),
        "arrowright" => Some(Point::new(1.0, 0.0)),
        "arrowup" => Some(Point::new(0.0, -1.0)),
        "arrowdown" => Some(Point::new(0.0, 1.0)),
        _ => None,
    }
}

impl Focused {
    fn uses(self, key: &str) -> bool {
        let pages = matches!(key, "pageup" | "pagedown");
        let ends = matches!(key, "home" | "end");
        match self {
            Self::Dialog | Self::Field | Self::FieldInMenu => true,
            Self::FieldInTransport => !pages,
            Self::Button => key == " ",
            Self::ButtonInPanel => key == " " || pages || ends,
            Self::Movable => {
                ends || direction_of(key).is_some() || matches!(key, " " | "delete" | "backspace")
            }
            Self::Panel => pages || ends,
            Self::Nothing | Self::Graph | Self::Map => false,
        }
    }
}

impl Scope {
    fn allows(self, command: &Command) -> bool {
        match self {
            Self::Everything => true,
            Self::RunOnly => matches!(command, Command::Run(_) | Command::Lesson(_)),
            Self::RunAndHelp => matches!(command, Command::Run(_)) || *command == HELP,
            Self::HelpOnly => *command == HELP,
        }
    }
}
