//! Prove for every size, on the Write screen.

use super::browser::Tab;
use crate::app::Command;
use crate::app::navigation::Screen;
use crate::app::writer::WriteCommand;
use crate::lab::Finding;

const CALM: &str = "daemon central\nvar x: 0..1\nrule Calm: x = 1 -> x := 0\n";

fn checked(text: &str) -> Tab {
    let mut tab = Tab::new();
    tab.send(Command::Show(Screen::Write));
    tab.retype(text);
    tab.send(WriteCommand::Check(None));
    tab.finish_jobs();
    tab
}

fn labels(tab: &Tab) -> Vec<String> {
    let lines = tab.app.writer().checking().unwrap().lines.iter();
    lines.map(|it| it.standing.label()).collect()
}

#[test]
fn a_proof_follows_the_text_and_is_never_shown_for_another() {
    let mut tab = checked(&format!("{CALM}potential: x"));
    tab.send(WriteCommand::Prove(5));
    assert!(
        labels(&tab)
            .iter()
            .all(|it| it == "checked only up to 4 nodes")
    );
    tab.finish_jobs();
    assert!(
        labels(&tab)
            .iter()
            .all(|it| it == "proved for every size, degree ≤ 5")
    );

    tab.retype(&format!("{CALM}potential: if degree < 5 then x else 0"));
    let checking = tab.app.writer().checking().unwrap();
    assert!(checking.proving().is_none() && labels(&tab).iter().all(|it| !it.contains("proved")));
    tab.finish_jobs();
    assert_eq!(labels(&tab)[0], "checked only up to 4 nodes");
    assert_eq!(labels(&tab)[4], "false on 6 nodes");
    tab.send(WriteCommand::PlayCounterexample(Some(Finding::Claim(0))));
    assert_eq!(tab.app.workbench().run().topology().node_count(), 6);
}

#[test]
fn nothing_is_proved_after_a_check_that_fails_or_a_cancel() {
    let mut tab = checked(&format!("{CALM}potential: 0"));
    tab.send(WriteCommand::Prove(4));
    assert!(tab.jobs.is_empty());

    let mut tab = checked(&format!("{CALM}potential: x"));
    tab.send(WriteCommand::Prove(4));
    tab.send(WriteCommand::CancelCheck);
    tab.finish_jobs();
    let proving = tab.app.writer().checking().unwrap().proving().unwrap();
    assert_eq!(
        proving.proof.headline(),
        "Nothing is proved for every size."
    );
}
