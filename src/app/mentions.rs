//! The controls that a lesson's task names. Each name leads to its control, even one out of sight.

use super::Command;
use super::menu::Menu;
use super::navigation::Screen;
use super::overlays::Dialog;
use super::stage::{StageCommand, Tool};

const CONTROLS: [(&str, Command); 10] = [
    ("Shade menu", Command::ToggleMenu(Menu::Shade)),
    ("Fault menu", Command::ToggleMenu(Menu::Fault)),
    ("Network menu", Command::ToggleMenu(Menu::Network)),
    ("Start menu", Command::ToggleMenu(Menu::Start)),
    ("Parameters menu", Command::ToggleMenu(Menu::Parameters)),
    ("Algorithm menu", Command::OpenDialog(Dialog::Algorithms)),
    (
        "Draw tool",
        Command::Stage(StageCommand::ChooseTool(Tool::Draw)),
    ),
    (
        "Erase tool",
        Command::Stage(StageCommand::ChooseTool(Tool::Erase)),
    ),
    ("Write screen", Command::Show(Screen::Write)),
    ("the Lab", Command::Show(Screen::Lab)),
];

/// The text in pieces, each with the command of the control that it names, if it does.
pub fn mentions(text: &str) -> Vec<(&str, Option<Command>)> {
    let mut pieces = Vec::new();
    let mut rest = text;
    while let Some((start, name, command)) = first_mention(rest) {
        pieces.push((&rest[..start], None));
        pieces.push((name, Some(command)));
        rest = &rest[start + name.len()..];
    }
    pieces.push((rest, None));
    pieces
}

fn first_mention(text: &str) -> Option<(usize, &'static str, Command)> {
    let found = CONTROLS.into_iter().filter_map(|(name, command)| {
        let is_whole =
            |&start: &usize| !text[start + name.len()..].starts_with(char::is_alphabetic);
        let start = text
            .match_indices(name)
            .map(|(start, _)| start)
            .find(is_whole)?;
        Some((start, name, command))
    });
    found.min_by_key(|&(start, ..)| start)
}

#[test]
fn a_task_keeps_its_words_and_leads_to_what_it_names() {
    let text = "Skip the Labyrinth. Use the Start menu, then the Lab, then the Fault menu.";
    let pieces = mentions(text);
    assert_eq!(pieces.iter().map(|it| it.0).collect::<String>(), text);
    let named: Vec<_> = pieces
        .iter()
        .filter(|it| it.1.is_some())
        .map(|it| it.0)
        .collect();
    assert_eq!(named, ["Start menu", "the Lab", "Fault menu"]);
}
