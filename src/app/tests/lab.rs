//! The lab and the exports, with their jobs.

use super::browser::Tab;
use crate::app::Command;
use crate::app::export::{DataFormat, ExportCommand};
use crate::app::jobs::Report;
use crate::app::lab::{LabCommand, LabTab, SubjectCommand, SweepCommand, VerifyCommand};
use crate::app::navigation::Screen;
use crate::app::overlays::Dialog;
use crate::app::player::{Control, Pace, SeekTarget};
use crate::error::Error;
use crate::lab::{Batch, Job, Shard};

fn lab(tab_shown: LabTab) -> Tab {
    let mut tab = Tab::new();
    tab.send(Command::Show(Screen::Lab));
    tab.send(LabCommand::Show(tab_shown));
    tab
}

fn rounds_of_sides(tab: &Tab) -> [u64; 2] {
    let sides = tab.app.lab().compare().unwrap().sides();
    sides.each_ref().map(|side| side.run().round())
}

#[test]
fn the_run_controls_move_both_sides_and_leave_explore_alone() {
    let mut tab = lab(LabTab::Compare);
    tab.send(Control::GoTo(5));
    tab.send(Control::NextRound);
    assert_eq!((rounds_of_sides(&tab), tab.round()), ([6, 6], 1));

    tab.send(Control::Seek(SeekTarget::Legitimate));
    let sides = tab.app.lab().compare().unwrap().sides();
    let round = sides[0].run().round();
    assert!(
        sides
            .iter()
            .any(|side| side.run().legitimate_at() == Some(round))
    );
}

#[test]
fn a_comparison_plays_to_its_end_and_then_starts_over() {
    let mut tab = lab(LabTab::Compare);
    tab.send(Control::SetPace(Pace {
        speed: 6,
        ..Pace::default()
    }));
    tab.send(Control::TogglePlay);
    while tab.app.is_busy() {
        tab.frame();
    }
    let horizon = tab.app.lab().compare().unwrap().horizon();
    assert_eq!(rounds_of_sides(&tab), [horizon; 2]);
    tab.send(Control::TogglePlay);
    assert_eq!(rounds_of_sides(&tab), [0; 2]);
}

#[test]
fn a_sweep_shared_among_workers_gives_the_rows_of_one() {
    let mut tab = lab(LabTab::Sweep);
    tab.send(LabCommand::Sweep(SweepCommand::Set("values", "6,9".into())));
    assert_eq!(tab.jobs.len(), 2, "the first sweep's workers are stopped");
    tab.finish_jobs();
    tab.send(LabCommand::Sweep(SweepCommand::ExportCsv));

    let run = tab.app.lab().sweep().unwrap();
    assert!(!run.is_working());
    assert_eq!(run.sweep().values_in_brief(), "6,9");
    let mut batch = Batch::new(run.sweep().clone(), Shard::new(1, 1).unwrap());
    while !batch.is_done() {
        batch.work(100_000).unwrap();
    }
    assert_eq!(tab.downloads[0].text, run.sweep().csv(batch.rows()));
}

#[test]
fn one_failed_worker_stops_the_others_and_a_late_report_is_ignored() {
    let mut tab = lab(LabTab::Sweep);
    let id = *tab.jobs.keys().next().unwrap();
    tab.send(Command::JobReported(
        id,
        Box::new(Err(Error::new("out of memory"))),
    ));
    assert!(tab.says("The lab had to stop: out of memory") && tab.jobs.is_empty());
    tab.send(Command::JobReported(id, Box::new(Ok(Report::Done))));
    assert!(!tab.app.lab().sweep().unwrap().is_working());
}

#[test]
fn findings_are_still_there_after_opening_one_and_going_back() {
    let mut tab = lab(LabTab::Verify);
    tab.send(LabCommand::Subject(SubjectCommand::ChooseNetwork(7)));
    tab.send(LabCommand::Verify(VerifyCommand::Toggle));
    tab.finish_jobs();
    let checked = |tab: &Tab| tab.app.lab().verify().unwrap().counts().unwrap().starts;
    let starts = checked(&tab);
    assert_eq!(tab.app.lab().verify().unwrap().starts(), &Ok(starts));

    tab.send(LabCommand::Verify(VerifyCommand::Open(
        crate::lab::Finding::MostRounds,
    )));
    assert_eq!((tab.app.screen(), tab.node_count()), (Screen::Explore, 2));
    tab.go(-1);
    assert_eq!((tab.app.screen(), checked(&tab)), (Screen::Lab, starts));
}

#[test]
fn closing_the_export_dialog_cancels_its_job() {
    for closes in [false, true] {
        let mut tab = Tab::new();
        tab.send(Command::OpenDialog(Dialog::Export));
        tab.send(ExportCommand::SaveAnimation);
        assert!(tab.app.export().progress().is_some());
        if closes {
            tab.send(Command::CloseDialog);
        }
        assert_eq!(tab.app.export().progress().is_none(), closes);
        tab.fire_timers();
        assert!(tab.app.export().progress().is_none());
    }
}

#[test]
fn an_export_is_named_after_the_title_and_the_round() {
    let mut tab = Tab::new();
    tab.entitle("Anneau à dix");
    tab.send(ExportCommand::SaveData(DataFormat::NodesCsv));
    assert_eq!(tab.downloads[0].name, "anneau-à-dix-round-1-nodes.csv");
}
