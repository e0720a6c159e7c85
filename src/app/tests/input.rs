//! Other people's keyboards, wheels and alphabets.

use super::browser::Tab;
use crate::app::Command;
use crate::app::file_name::file_stem;
use crate::app::overlays::Dialog;
use crate::app::player::Control;
use crate::app::shortcuts::{Focused, KeyPress, Scope};
use crate::app::stage::StageCommand;
use crate::app::wheel::Wheel;
use crate::network::Point;

/// `keys` is what the layout makes of the key, after any of `ctrl+`, `shift+` and `alt+`.
fn press(keys: &str, code: &str) -> KeyPress {
    let key = keys
        .replace("ctrl+", "")
        .replace("shift+", "")
        .replace("alt+", "");
    KeyPress {
        key,
        code: code.into(),
        ctrl: keys.contains("ctrl+"),
        shift: keys.contains("shift+"),
        alt: keys.contains("alt+"),
        ..KeyPress::default()
    }
}

fn command(press: &KeyPress) -> Option<Command> {
    press.command(Scope::Everything, false)
}

#[test]
fn shortcuts_work_in_any_layout() {
    let add_node = StageCommand::AddNodeNearby { joined: true };
    let cases: [(&str, &str, &str, Command); 9] = [
        ("Russian", "ctrl+я", "KeyZ", Command::Undo),
        ("Russian", "т", "KeyN", add_node.into()),
        ("Greek", "ctrl+shift+Ζ", "KeyZ", Command::Redo),
        ("German", "ctrl+z", "KeyY", Command::Undo),
        (
            "German AltGr",
            "ctrl+alt+]",
            "Digit9",
            StageCommand::SelectNext.into(),
        ),
        ("French", "à", "Digit0", StageCommand::Fit.into()),
        (
            "French Mac",
            "alt+shift+[",
            "Digit5",
            StageCommand::SelectPrevious.into(),
        ),
        (
            "Arabic",
            "shift+؟",
            "Slash",
            Command::OpenDialog(Dialog::Help),
        ),
        ("Dvorak", "n", "KeyL", add_node.into()),
    ];
    for (layout, keys, code, expected) in cases {
        assert_eq!(command(&press(keys, code)), Some(expected), "{layout}");
    }
}

#[test]
fn the_browsers_own_keys_are_left_to_it() {
    let keys = [
        ("alt+ArrowLeft", "ArrowLeft"),
        ("alt+ƒ", "KeyF"),
        ("alt+-", "Minus"),
        ("ctrl+r", "KeyR"),
        ("ctrl+[", "BracketLeft"),
    ];
    for (keys, code) in keys {
        assert_eq!(command(&press(keys, code)), None, "{keys}");
    }
}

#[test]
fn a_field_and_an_input_method_keep_their_keys() {
    let on = |on, keys| KeyPress {
        on,
        ..press(keys, "")
    };
    assert_eq!(command(&on(Focused::Field, "n")), None);
    assert_eq!(
        command(&on(Focused::Field, "Escape")),
        Some(Command::LeaveField)
    );
    assert_eq!(command(&on(Focused::Button, " ")), None);
    assert_eq!(
        command(&on(Focused::Nothing, " ")),
        Some(Control::TogglePlay.into())
    );
    let composing = KeyPress {
        composing: true,
        ..on(Focused::Field, "Escape")
    };
    assert_eq!(command(&composing), None);
}

#[test]
fn an_embedded_page_takes_only_the_run_controls() {
    assert_eq!(press("n", "KeyN").command(Scope::RunOnly, false), None);
    assert!(
        press("ArrowRight", "ArrowRight")
            .command(Scope::RunOnly, false)
            .is_some()
    );
}

/// The factor by which these steps zoom, if they come so many milliseconds apart.
fn zoom_by(steps: &[f64], interval: f64) -> f64 {
    let mut tab = Tab::new();
    let zoom = |tab: &Tab| {
        tab.app
            .stage()
            .picture(tab.app.workbench(), tab.app.theme())
            .camera
            .zoom
    };
    let before = zoom(&tab);
    for (index, &step) in steps.iter().enumerate() {
        let wheel = Wheel {
            delta: Point::new(0.0, step),
            time: index as f64 * interval,
            ..Wheel::default()
        };
        let at = Point::new(100.0, 100.0);
        tab.send(StageCommand::Wheel { at, wheel });
    }
    zoom(&tab) / before
}

#[test]
fn a_macs_slow_wheel_zooms_like_any_other_and_a_swipe_does_not() {
    let two_notches = zoom_by(&[-100.0, -100.0], 80.0);
    assert!(two_notches > 1.4);
    assert_eq!(
        zoom_by(&[-4.000_244_140_625, -12.000_732_421_875], 80.0),
        two_notches
    );
    assert_eq!(zoom_by(&[-1.0, -2.0, -4.0, -12.0, -60.0, -4.0], 16.0), 1.0);
}

#[test]
fn file_names_keep_their_alphabet_and_nothing_that_a_path_could_misread() {
    let cases = [
        ("Кольцо Дейкстры", "кольцо-дейкстры"),
        ("自己安定、第1回", "自己安定-第1回"),
        ("Élection d’un chef", "élection-d-un-chef"),
        ("स्व-स्थिरीकरण", "स्व-स्थिरीकरण"),
        ("../a\\b:c\u{202e}.exe", "a-b-c-exe"),
        ("?!", "cicada"),
    ];
    for (title, stem) in cases {
        assert_eq!(file_stem(title), stem);
    }
    assert!(file_stem(&"長".repeat(500)).len() <= 120);
}
