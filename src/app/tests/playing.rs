//! Playback.

use super::browser::Tab;
use crate::app::Command;
use crate::app::editing::{FaultCommand, FaultKind};
use crate::app::navigation::Screen;
use crate::app::player::{Control, Pace, SeekTarget};

#[test]
fn a_page_that_has_opened_is_idle() {
    let tab = Tab::new();
    assert!(!tab.app.is_busy());
    assert!(
        tab.app
            .timeline()
            .chart(tab.app.workbench(), tab.app.theme())
            .is_some()
    );
}

#[test]
fn at_true_pace_a_round_takes_a_quarter_of_a_second() {
    let mut tab = Tab::new();
    tab.send(Control::SetPace(Pace {
        true_pace: true,
        ..Pace::default()
    }));
    tab.send(Control::TogglePlay);
    // Five seconds.
    for _ in 0..313 {
        tab.frame();
    }
    assert_eq!(tab.round(), 1 + 20);
}

#[test]
fn play_goes_on_through_a_fault_and_stops_out_of_sight() {
    let mut tab = Tab::new();
    tab.send(Control::TogglePlay);
    tab.send(FaultCommand::Strike(FaultKind::Everything));
    assert!(tab.app.workbench().player().is_playing());
    tab.send(Command::Show(Screen::Lessons));
    assert!(!tab.app.is_busy());
}

#[test]
fn a_seek_with_no_end_says_so() {
    let mut tab = Tab::new();
    tab.send(Control::Seek(SeekTarget::Legitimate));
    tab.send(Control::Seek(SeekTarget::NextChange));
    assert!(tab.says("No variable will ever change"));
}
